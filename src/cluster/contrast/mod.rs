//! Contrast, Coterie's own method: the groups of a tree that stand out most from what is round
//! them, each at its own level. `docs/algorithms.md` says what its constants were tuned on.
//!
//! Its time grows with the sum of the squares of the degrees.

pub(crate) mod affinity;
pub(crate) mod tree;

use foldhash::HashSet;
use serde::{Deserialize, Serialize};

use self::affinity::Affinities;
use self::tree::Tree;
use super::descriptor::{Descriptor, Family, Field, Input, Method, Weights};
use super::rows::Tally;
use super::steps::{Fate, Observer, Rating, Step};
use super::{Cluster, Overlap};
use crate::graph::sets::{self, Memberships};
use crate::graph::triangles::pairs_among;
use crate::graph::{Node, reaches};
use crate::{Monitor, Network, Result};

const LEAST_SIZE: usize = 3;
/// Of two groups that stand out equally, the larger is less likely to do so by chance.
const SIZE_POWER: f64 = 0.25;
pub(crate) const LEAST_SCORE: f64 = 0.16;
/// By the match score. A group that is more like a better one than this adds nothing to it.
pub(crate) const MOST_OVERLAP: f64 = 0.55;
/// An outsider is shared with a cluster if it has this much of the members' mean affinity.
pub(crate) const SHARING: f64 = 0.7;

/// Contrast has no parameters. It finds overlapping and nested clusters, and gives each a
/// [`score`](Cluster::score).
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Contrast {}

impl Method for Contrast {
    const DESCRIPTOR: Descriptor = Descriptor {
        id: "contrast",
        title: "Contrast",
        in_prose: "Contrast, an unpublished method",
        gist: "ranked, with nothing to tune",
        summary: "Takes the groups that stand out most, each at its own level. Coterie's own \
                  method, unpublished, with nothing to tune.",
        citation: "Coterie's own method, unpublished",
        family: Family::Complexes,
        input: Input::Edges,
        weights: Weights::Amounts,
        overlaps: true,
        can_explain: true,
    };

    const FIELDS: &'static [Field<Self>] = &[];

    fn find(
        &self,
        network: &Network,
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Cluster>> {
        let affinities = Affinities::new(network, monitor)?;
        observer.report(Step::Likened { affinities: &affinities });
        let tree = Tree::grow(&affinities.affinities, monitor)?;
        if observer.is_watching() {
            report_joins(&tree, &affinities, observer);
        }
        let candidates = candidates(&tree, &affinities, observer.is_watching(), monitor)?;
        choose(&candidates, &affinities, monitor, observer)
    }

    fn is_cited(&self) -> bool {
        false
    }
}

/// Closest first, which is not the order in which the chains met them.
fn report_joins(tree: &Tree, affinities: &Affinities, observer: &mut Observer<'_>) {
    let mut joins = Vec::new();
    // For each group, the least level of the joins in it, so that rounding puts none before them.
    let mut levels: Vec<f64> = Vec::new();
    for group in &tree.groups {
        let mut level = f64::INFINITY;
        if let Some(parts) = group.parts {
            let [a, b] = parts.map(|part| part as usize);
            level = tree.groups[a].absorbed_at.min(levels[a]).min(levels[b]);
            joins.push((parts, level));
        }
        levels.push(level);
    }
    joins.sort_by(|(_, a), (_, b)| b.total_cmp(a));
    for (parts, height) in joins {
        let [a, b] = parts.map(|part| affinities.names.originals(&tree.members(part)));
        observer.report(Step::Joined { groups: [&a, &b], height });
    }
}

struct Candidate {
    members: Vec<Node>,
    rating: Rating,
}

/// The tree's groups, best first. Those that cannot reach the least score matter only to a lesson.
fn candidates(
    tree: &Tree,
    affinities: &Affinities,
    keeps_faint: bool,
    monitor: &Monitor,
) -> Result<Vec<Candidate>> {
    const LARGEST_FAINT: usize = 1000;
    let mut candidates = Vec::new();
    let edge_weights = tree.weights_inside(&affinities.weights);
    for (index, group) in (0..).zip(&tree.groups).filter(|(_, group)| group.size >= LEAST_SIZE) {
        monitor.check()?;
        let inside = group.inside / pairs_among(group.size);
        let size_factor = ((group.size - 1) as f64).powf(SIZE_POWER);
        let at_best = (inside - group.absorbed_at).max(0.0) * size_factor;
        if at_best >= LEAST_SCORE || (keeps_faint && group.size <= LARGEST_FAINT) {
            let members = tree.members(index);
            // A star or a chain has fewer edges than members, and is marked down.
            let support = (edge_weights[index as usize] / group.size as f64).min(1.0);
            let outside = group.absorbed_at;
            let rating = Rating { inside, outside, size_factor, support, score: at_best * support };
            candidates.push(Candidate { members, rating });
        }
    }
    candidates.sort_by(|a, b| {
        b.rating.score.total_cmp(&a.rating.score).then_with(|| a.members.cmp(&b.members))
    });
    Ok(candidates)
}

fn choose(
    candidates: &[Candidate],
    affinities: &Affinities,
    monitor: &Monitor,
    observer: &mut Observer<'_>,
) -> Result<Vec<Cluster>> {
    monitor.begin("Choosing clusters", candidates.len());
    let names = &affinities.names;
    let count = names.original.len();
    let weights = &affinities.weights;
    let linked_count = weights.nodes().filter(|&node| !weights.of(node).is_empty()).count();
    let mut taken = Memberships::new::<&[Node]>(count, []);
    let mut tally = Tally::new(count);
    let mut known = HashSet::default();
    let mut clusters = Vec::new();
    for (index, candidate @ Candidate { members, rating }) in candidates.iter().enumerate() {
        monitor.advance(1)?;
        let mut report = |fate: Fate<'_>| {
            if observer.is_watching() {
                let members = &names.originals(members);
                observer.report(Step::Rated { members, rating: *rating, fate });
            }
        };
        // The whole network has nothing to stand out from. It is a cluster only if it is the best.
        if members.len() == linked_count && !clusters.is_empty() {
            continue;
        }
        if rating.score < LEAST_SCORE {
            report(Fate::TooFaint);
            continue;
        }
        let mut likenesses = taken.overlaps(members).into_iter().map(|(better, shared)| {
            let better = &candidates[better].members;
            (better, Overlap::Match.score(shared, members.len(), better.len()))
        });
        if let Some((better, overlap)) = likenesses.find(|&(_, overlap)| overlap > MOST_OVERLAP) {
            report(Fate::TooLike { better: &names.originals(better), overlap });
            continue;
        }
        taken.add(index, members);
        let guests = guests(candidate, affinities, &mut tally);
        let cluster = names.cluster(&sets::union(members, &guests));
        let is_new = known.insert(cluster.members.clone());
        report(Fate::Taken { guests: &names.originals(&guests), is_new });
        if is_new {
            clusters.push(Cluster { score: Some(rating.score), ..cluster });
        }
    }
    Ok(clusters)
}

/// The outsiders that are nearly as close to the members as these are to each other. A tree gives
/// each node one place, so this is how two complexes come to share a subunit.
fn guests(candidate: &Candidate, affinities: &Affinities, tally: &mut Tally) -> Vec<Node> {
    let Candidate { members, rating } = candidate;
    for link in members.iter().flat_map(|&member| affinities.affinities.of(member)) {
        tally.add(link.node, link.weight);
    }
    let needed = SHARING * rating.inside * members.len() as f64;
    let close = tally.drain().filter(|link| reaches(link.weight, needed)).map(|link| link.node);
    sets::difference(&sets::sorted(close), members)
}
