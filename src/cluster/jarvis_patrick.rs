//! Clustering by shared near neighbours (Jarvis and Patrick 1973).

use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::Cluster;
use super::descriptor::{Descriptor, Family, Field, Input, Method, Weights};
use super::parameter::{Kind, Parameter, Range, Role, Value};
use super::rows::{Link, grouped_by};
use super::steps::Observer;
use crate::graph::{Node, reaches, sets};
use crate::similarity::{Items, Kernel};
use crate::{Monitor, Network, Result};

/// Parameters of Jarvis-Patrick. Two items are joined if each is on the other's list of nearest
/// neighbours, and their lists have enough in common. In a network, the nearest are those with the
/// heaviest edges.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct JarvisPatrick {
    /// The length of a list. All that tie for its last place are on it, and none with a similarity
    /// of 0 or less.
    pub neighbours: usize,
    /// How many others must be on both lists.
    pub shared: usize,
}

impl Default for JarvisPatrick {
    fn default() -> Self {
        Self { neighbours: 14, shared: 8 }
    }
}

impl Method for JarvisPatrick {
    const DESCRIPTOR: Descriptor = Descriptor {
        id: "jarvis-patrick",
        title: "Jarvis-Patrick",
        in_prose: "Jarvis-Patrick clustering",
        gist: "by shared neighbours",
        summary: "Joins items that have most of their nearest neighbours in common.",
        citation: "Jarvis and Patrick (1973), IEEE Transactions on Computers C-22:1025-1034",
        family: Family::Similarity,
        input: Input::AllPairs,
        weights: Weights::Similarities,
        overlaps: false,
        can_explain: false,
    };

    const FIELDS: &'static [Field<Self>] = &[
        Field {
            parameter: Parameter {
                flag: "neighbours",
                short: None,
                label: "Nearest neighbours",
                help: "The length of each item's list. Longer gives fewer and larger clusters",
                kind: Kind::Number(Range::whole_from(1)),
                role: Role::Main,
            },
            get: |settings| Value::Whole(settings.neighbours as u64),
            set: |settings, value| settings.neighbours = value.whole().unwrap_or_default(),
        },
        Field {
            parameter: Parameter {
                flag: "shared",
                short: None,
                label: "Shared neighbours",
                help: "How many must be on both lists. More gives tighter clusters, and leaves \
                       more items alone",
                kind: Kind::Number(Range::whole_from(0)),
                role: Role::Main,
            },
            get: |settings| Value::Whole(settings.shared as u64),
            set: |settings, value| settings.shared = value.whole().unwrap_or_default(),
        },
    ];

    fn find(
        &self,
        network: &Network,
        monitor: &Monitor,
        _: &mut Observer<'_>,
    ) -> Result<Vec<Cluster>> {
        let mut lists = vec![Nearest::new(self.neighbours); network.node_count()];
        for edge in monitor.until_cancelled(network.edges()) {
            offer_both(&mut lists, edge.a, edge.b, edge.weight);
        }
        self.join(lists, monitor)
    }

    fn find_among_items(
        &self,
        items: &Items,
        _: &Network,
        monitor: &Monitor,
    ) -> Option<Result<Vec<Cluster>>> {
        Some(self.nearest_of_items(items, monitor).and_then(|lists| self.join(lists, monitor)))
    }
}

impl JarvisPatrick {
    fn nearest_of_items(&self, items: &Items, monitor: &Monitor) -> Result<Vec<Nearest>> {
        let kernel = Kernel::of_items(items, monitor)?;
        monitor.begin("Finding nearest neighbours", kernel.pair_count());
        let mut lists = vec![Nearest::new(self.neighbours); kernel.len()];
        for wave in kernel.blocks().chunks(rayon::current_num_threads()) {
            let blocks = wave.par_iter().map(|rows| kernel.block(rows.clone(), monitor));
            for block in blocks.collect::<Result<Vec<_>>>()? {
                for (item, similarities) in block.rows() {
                    for (other, &similarity) in (item as Node + 1..).zip(similarities) {
                        offer_both(&mut lists, item as Node, other, similarity);
                    }
                }
            }
        }
        Ok(lists)
    }

    fn join(&self, lists: Vec<Nearest>, monitor: &Monitor) -> Result<Vec<Cluster>> {
        monitor.begin("Comparing lists of neighbours", lists.len());
        let lists: Vec<Vec<Node>> = lists.into_iter().map(Nearest::into_set).collect();
        let mut joined = UnionFind::<Node>::new(lists.len());
        for (a, own) in (0..).zip(&lists) {
            monitor.advance(1)?;
            for &b in own.iter().filter(|&&b| a < b) {
                let other = &lists[b as usize];
                if joined.find_mut(a) != joined.find_mut(b)
                    && sets::contains(other, a)
                    && sets::intersection(own, other).len() >= self.shared
                {
                    joined.union(a, b);
                }
            }
        }
        let groups = grouped_by(&joined.into_labeling());
        Ok(groups.into_iter().map(|members| Cluster::new(members, None)).collect())
    }
}

fn offer_both(lists: &mut [Nearest], a: Node, b: Node, similarity: f64) {
    // Not so for NaN, which is no similarity.
    if similarity > 0.0 {
        lists[a as usize].offer(Link { node: b, weight: similarity });
        lists[b as usize].offer(Link { node: a, weight: similarity });
    }
}

/// The nearest of those offered so far, and some that are yet to be weeded out.
#[derive(Clone)]
struct Nearest {
    wanted: usize,
    links: Vec<Link>,
    /// The similarity in the last place, as of the last weeding.
    least: f64,
    next_weeding: usize,
}

impl Nearest {
    fn new(wanted: usize) -> Self {
        Self { wanted, links: Vec::new(), least: 0.0, next_weeding: wanted }
    }

    fn offer(&mut self, link: Link) {
        if reaches(link.weight, self.least) {
            self.links.push(link);
            if self.links.len() > self.next_weeding {
                self.weed();
            }
        }
    }

    fn weed(&mut self) {
        if self.links.len() > self.wanted {
            let falling = |a: &Link, b: &Link| b.weight.total_cmp(&a.weight);
            let (_, last, _) = self.links.select_nth_unstable_by(self.wanted - 1, falling);
            self.least = last.weight;
            self.links.retain(|link| reaches(link.weight, self.least));
            self.next_weeding = 2 * self.links.len();
        }
    }

    fn into_set(mut self) -> Vec<Node> {
        self.weed();
        sets::sorted(self.links.iter().map(|link| link.node))
    }
}
