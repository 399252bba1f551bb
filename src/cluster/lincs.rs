//! Level-independent clique selection (Zahoránszky et al. 2009).

use multiversion::multiversion;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::Cluster;
use super::descriptor::{Descriptor, Family, Field, Input, Method, Weights};
use super::parameter::Value;
use super::percolation::{ALL_LEVELS, Forest, MAX_CLIQUES};
use super::steps::{Observer, Step};
use crate::graph::cliques::DEFAULT_MAX_CLIQUES;
use crate::graph::sets;
use crate::{Monitor, Network, Result};

/// The quick test tries this many cliques, each against so many others.
const PROBES: usize = 3;
const PARTNERS_PER_PROBE: usize = 20_000;

/// Parameters of LInCS, which takes each k-clique community at the lowest k at which it is
/// cohesive: any two of its maximal cliques, and each one alone, cover fewer than 2k nodes (the
/// paper's Theorem 7).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Lincs {
    /// Stop with [`Error::Limit`](crate::Error::Limit) beyond this many maximal cliques.
    pub max_cliques: usize,
}

impl Default for Lincs {
    fn default() -> Self {
        Self { max_cliques: DEFAULT_MAX_CLIQUES }
    }
}

impl Method for Lincs {
    const DESCRIPTOR: Descriptor = Descriptor {
        id: "lincs",
        title: "LInCS",
        in_prose: "LInCS",
        gist: "overlapping, each at its own k",
        summary: "Finds clique communities at whichever k each is cohesive. There is nothing to \
                  tune.",
        citation: "Zahoránszky et al. (2009), Algorithms for Molecular Biology 4:12",
        family: Family::Cliques,
        input: Input::Edges,
        weights: Weights::Ignored,
        overlaps: true,
        can_explain: true,
    };

    const FIELDS: &'static [Field<Self>] = &[Field {
        parameter: MAX_CLIQUES,
        get: |settings| Value::Whole(settings.max_cliques as u64),
        set: |settings, value| settings.max_cliques = value.whole().unwrap_or_default(),
    }];

    fn find(
        &self,
        network: &Network,
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Cluster>> {
        let forest = Forest::grow(network, ALL_LEVELS, self.max_cliques, monitor, observer)?;
        let chosen = Self::choose(&forest, monitor, observer)?;
        Ok(chosen.into_iter().map(|index| forest.communities[index].cluster()).collect())
    }
}

impl Lincs {
    /// The cohesive communities that have no cohesive ancestor.
    pub(crate) fn choose(
        forest: &Forest,
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<usize>> {
        monitor.begin("Testing communities", forest.communities.len());
        let mut taken = vec![false; forest.communities.len()];
        let mut chosen = Vec::new();
        for (index, community) in forest.communities.iter().enumerate().rev() {
            monitor.advance(1)?;
            taken[index] = community.parent.is_some_and(|parent| taken[parent]);
            if !taken[index] {
                let failing = failing_pair(forest, index, monitor)?;
                observer.report(Step::Tested { forest, community: index, failing });
                if failing.is_none() {
                    taken[index] = true;
                    chosen.push(index);
                }
            }
        }
        Ok(chosen)
    }
}

/// Two cliques of the community (perhaps the same one twice) that cover 2k nodes or more.
fn failing_pair(forest: &Forest, index: usize, monitor: &Monitor) -> Result<Option<[u32; 2]>> {
    let cliques = &forest.cliques;
    let community = &forest.communities[index];
    let limit = 2 * community.k as usize;
    if community.members.len() < limit {
        return Ok(None);
    }
    // A sprawling community fails against almost any of its cliques, so try a few before setting up
    // for all pairs.
    for probe in forest.cliques_of(index).take(PROBES) {
        let nodes = cliques.get(probe);
        let covered = |other| {
            nodes.len()
                + cliques.get(other).iter().filter(|&&node| !sets::contains(nodes, node)).count()
        };
        let mut partners = forest.cliques_of(index).take(PARTNERS_PER_PROBE);
        if let Some(other) = partners.find(|&other| covered(other) >= limit) {
            return Ok(Some([probe, other]));
        }
    }
    // Each clique as a row of bits. The largest come first, since they are likeliest to fail.
    let mut ids: Vec<u32> = forest.cliques_of(index).collect();
    ids.sort_by_key(|&id| std::cmp::Reverse(cliques.get(id).len()));
    let words = community.members.len().div_ceil(64);
    let mut rows = vec![0_u64; words * ids.len()];
    for (row, &id) in rows.chunks_mut(words).zip(&ids) {
        monitor.check()?;
        for &node in cliques.get(id) {
            let bit = community
                .members
                .partition_point(|&member| member < cliques.original[node as usize]);
            row[bit / 64] |= 1 << (bit % 64);
        }
    }
    let failing = (0..ids.len()).into_par_iter().by_exponential_blocks().find_map_first(|first| {
        if let Err(cancelled) = monitor.check() {
            return Some(Err(cancelled));
        }
        first_covering(&rows[first * words..], words, limit as u32)
            .map(|offset| Ok([ids[first], ids[first + offset]]))
    });
    failing.transpose()
}

/// The first row that, with row 0, has `limit` bits or more.
#[multiversion(targets("x86_64+avx2+popcnt", "x86_64+popcnt"))]
fn first_covering(rows: &[u64], words: usize, limit: u32) -> Option<usize> {
    let first = &rows[..words];
    rows.chunks_exact(words).position(|row| {
        row.iter().zip(first).map(|(a, b)| (a | b).count_ones()).sum::<u32>() >= limit
    })
}
