//! Unites grown sets that nearly coincide.
//!
//! A set meets the others through its nodes. But thousands of sets may hold one hub, and all would
//! meet. So sets of one size with the same popular nodes are of one kind, and are met as one. Only
//! those that share some other node too are scored singly.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use indexmap::map::Entry;
use indexmap::{IndexMap, IndexSet};
use petgraph::unionfind::UnionFind;

use super::{ClusterOne, Merge};
use crate::cluster::steps::{Observer, Step};
use crate::graph::Node;
use crate::graph::sets::{self, Memberships};
use crate::{Monitor, Result};

/// A node in more sets than this is popular.
const POPULAR: usize = 64;

pub(super) fn merge(
    settings: &ClusterOne,
    node_count: usize,
    grown: Vec<Vec<Node>>,
    monitor: &Monitor,
    observer: &mut Observer<'_>,
) -> Result<Vec<Vec<Node>>> {
    monitor.begin("Merging clusters", grown.len());
    let mut holders = vec![0; node_count];
    for &node in grown.iter().flatten() {
        holders[node as usize] += 1;
    }
    let index = Index {
        settings,
        is_popular: holders.into_iter().map(|count: usize| count > POPULAR).collect(),
        sets: Vec::new(),
        by_set: Overlaps::new(node_count),
        kinds: IndexMap::new(),
        kind_of: Vec::new(),
        by_kind: Overlaps::new(node_count),
    };
    let merged = match settings.merge {
        Merge::Never => grown,
        Merge::Single => connected_groups(index, grown, monitor, observer)?,
        Merge::Multi => best_pairs(index, grown, monitor, observer)?,
    };
    let distinct: IndexSet<Vec<Node>> = merged.into_iter().collect();
    Ok(distinct.into_iter().collect())
}

/// The sets so far. One that has been merged away is left empty.
struct Index<'a> {
    settings: &'a ClusterOne,
    is_popular: Vec<bool>,
    sets: Vec<Vec<Node>>,
    /// Over the nodes that are not popular.
    by_set: Overlaps,
    /// The sets of each kind.
    kinds: IndexMap<Kind, Vec<usize>>,
    kind_of: Vec<usize>,
    by_kind: Overlaps,
}

#[derive(PartialEq, Eq, Hash)]
struct Kind {
    size: usize,
    popular: Vec<Node>,
}

/// Counts the nodes that one group shares with each of those added so far.
struct Overlaps {
    memberships: Memberships,
    shared: Vec<usize>,
    /// The groups that share any.
    met: Vec<usize>,
}

impl Overlaps {
    fn new(node_count: usize) -> Self {
        let memberships = Memberships::new::<&[Node]>(node_count, []);
        Self { memberships, shared: Vec::new(), met: Vec::new() }
    }

    fn add(&mut self, nodes: &[Node]) {
        self.memberships.add(self.shared.len(), nodes);
        self.shared.push(0);
    }

    fn count(&mut self, nodes: &[Node]) {
        for other in self.met.drain(..) {
            self.shared[other] = 0;
        }
        for &other in nodes.iter().flat_map(|&node| self.memberships.of(node)) {
            if self.shared[other as usize] == 0 {
                self.met.push(other as usize);
            }
            self.shared[other as usize] += 1;
        }
    }
}

/// Two sets that overlap enough to be merged.
struct Pair {
    score: f64,
    earlier: usize,
    later: usize,
}

impl Index<'_> {
    /// Adds a set, and gives its overlaps at or above the limit.
    fn insert(&mut self, set: Vec<Node>) -> Vec<Pair> {
        let id = self.sets.len();
        let (popular, rare): (Vec<Node>, Vec<Node>) =
            set.iter().partition(|&&node| self.is_popular[node as usize]);
        self.by_set.count(&rare);
        self.by_kind.count(&popular);
        let score = |shared, size| self.settings.similarity.score(shared, set.len(), size);
        let mut met = self.by_set.met.clone();
        for &kind in &self.by_kind.met {
            if let Some((Kind { size, .. }, sets)) = self.kinds.get_index(kind)
                && score(self.by_kind.shared[kind], *size) >= self.settings.max_overlap
            {
                met.extend(sets.iter().filter(|&&other| self.by_set.shared[other] == 0));
            }
        }
        let mut overlaps = Vec::new();
        for other in met {
            let size = self.sets[other].len();
            let shared = self.by_set.shared[other] + self.by_kind.shared[self.kind_of[other]];
            let score = score(shared, size);
            if size > 0 && score >= self.settings.max_overlap {
                overlaps.push(Pair { score, earlier: other, later: id });
            }
        }
        let kind = self.kinds.entry(Kind { size: set.len(), popular });
        if let Entry::Vacant(new) = &kind {
            self.by_kind.add(&new.key().popular);
        }
        self.kind_of.push(kind.index());
        kind.or_default().push(id);
        self.by_set.add(&rare);
        self.sets.push(set);
        overlaps
    }
}

fn unite(parts: &[Vec<Node>], observer: &mut Observer<'_>) -> Vec<Node> {
    let union = sets::sorted(parts.iter().flatten().copied());
    if parts.len() > 1 {
        observer.report(Step::Merged { parts, union: &union });
    }
    union
}

fn connected_groups(
    mut index: Index<'_>,
    grown: Vec<Vec<Node>>,
    monitor: &Monitor,
    observer: &mut Observer<'_>,
) -> Result<Vec<Vec<Node>>> {
    let mut linked = UnionFind::<usize>::new(grown.len());
    for set in grown {
        monitor.advance(1)?;
        for pair in index.insert(set) {
            linked.union(pair.earlier, pair.later);
        }
    }
    let mut groups: BTreeMap<usize, Vec<Vec<Node>>> = BTreeMap::new();
    for (root, set) in linked.into_labeling().into_iter().zip(index.sets) {
        groups.entry(root).or_default().push(set);
    }
    Ok(groups.values().map(|parts| unite(parts, observer)).collect())
}

fn best_pairs(
    mut index: Index<'_>,
    grown: Vec<Vec<Node>>,
    monitor: &Monitor,
    observer: &mut Observer<'_>,
) -> Result<Vec<Vec<Node>>> {
    // Positive floats order as their bits do. Ties go to the earliest sets.
    let ranked = |pair: Pair| (pair.score.to_bits(), Reverse([pair.earlier, pair.later]));
    let mut pairs = BinaryHeap::new();
    for set in grown {
        monitor.advance(1)?;
        pairs.extend(index.insert(set).into_iter().map(ranked));
    }
    while let Some((_, Reverse(pair))) = pairs.pop() {
        monitor.check()?;
        if pair.iter().all(|&id| !index.sets[id].is_empty()) {
            let union = unite(&pair.map(|id| std::mem::take(&mut index.sets[id])), observer);
            pairs.extend(index.insert(union).into_iter().map(ranked));
        }
    }
    index.sets.retain(|set| !set.is_empty());
    Ok(index.sets)
}
