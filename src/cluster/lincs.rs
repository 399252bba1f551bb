//! Level-independent clique selection (Zahoránszky et al. 2009).
//!
//! A community is cohesive only if every pair of its cliques passes, and it may have 100,000. But
//! cliques that are listed together differ in few nodes, so whole runs of them pass at once: see
//! [`Runs`]. That only rules pairs out, so the failing pair is still the first in order of size.

use foldhash::HashMap;
use multiversion::multiversion;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::Cluster;
use super::descriptor::{Descriptor, Family, Field, Input, Method, Weights};
use super::parameter::Value;
use super::percolation::{ALL_LEVELS, Forest, MAX_CLIQUES};
use super::steps::{Observer, Step};
use crate::graph::cliques::{Cliques, DEFAULT_MAX_CLIQUES};
use crate::graph::{Node, sets};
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
        let partners = forest.cliques_of(index).take(PARTNERS_PER_PROBE);
        if let Some(other) = first_partner(cliques, probe, partners, limit) {
            return Ok(Some([probe, other]));
        }
    }
    let mut ids: Vec<u32> = forest.cliques_of(index).collect();
    let runs = Runs::new(forest, index, monitor)?;
    // The largest come first, since they are likeliest to fail.
    ids.sort_by_key(|&id| std::cmp::Reverse(cliques.get(id).len()));
    let fails = |&id: &u32| monitor.check().is_err() || has_partner(&runs, id, limit as u32);
    let first = ids.par_iter().by_exponential_blocks().find_first(|&id| fails(id));
    monitor.check()?;
    let Some(&first) = first else { return Ok(None) };
    Ok(first_partner(cliques, first, ids.into_iter(), limit).map(|other| [first, other]))
}

/// The first of `others` that covers `limit` nodes with the clique.
fn first_partner(
    cliques: &Cliques,
    clique: u32,
    mut others: impl Iterator<Item = u32>,
    limit: usize,
) -> Option<u32> {
    let nodes = cliques.get(clique);
    let is_member = sets::flags(nodes, cliques.graph.node_count());
    others.find(|&other| {
        let added = cliques.get(other).iter().filter(|&&node| !is_member[node as usize]);
        nodes.len() + added.count() >= limit
    })
}

/// A binary tree over a community's cliques in the order of their listing. Slot 1 is the root,
/// slot s has the children 2s and 2s + 1, and the second half of the slots are the cliques.
struct Runs {
    ids: Vec<u32>,
    words: usize,
    /// For each slot, bitsets of the nodes that are in any of its cliques, and in all of them.
    in_any: Vec<u64>,
    in_all: Vec<u64>,
    /// For each slot, the size of its largest clique.
    largest: Vec<u32>,
}

impl Runs {
    fn new(forest: &Forest, index: usize, monitor: &Monitor) -> Result<Self> {
        let cliques = &forest.cliques;
        let ids = sets::sorted(forest.cliques_of(index));
        let words = forest.communities[index].members.len().div_ceil(64);
        let slots = 2 * ids.len();
        let mut in_any = vec![0_u64; slots * words];
        let mut largest = vec![0; slots];
        let mut bit_of: HashMap<Node, usize> = HashMap::default();
        for (slot, &id) in (ids.len()..).zip(&ids) {
            monitor.check()?;
            largest[slot] = cliques.get(id).len() as u32;
            for &node in cliques.get(id) {
                let next_bit = bit_of.len();
                let bit = *bit_of.entry(node).or_insert(next_bit);
                in_any[slot * words + bit / 64] |= 1 << (bit % 64);
            }
        }
        let mut in_all = in_any.clone();
        for slot in (1..ids.len()).rev() {
            largest[slot] = largest[2 * slot].max(largest[2 * slot + 1]);
            for word in 0..words {
                let left = 2 * slot * words + word;
                let right = left + words;
                in_any[slot * words + word] = in_any[left] | in_any[right];
                in_all[slot * words + word] = in_all[left] & in_all[right];
            }
        }
        Ok(Self { ids, words, in_any, in_all, largest })
    }
}

/// Whether the clique covers `limit` nodes with any other. A clique of a run adds to it no more
/// than the run's nodes outside it, nor more than its own size less the nodes that it must share.
/// For a run of one, both bounds are exact.
#[multiversion(targets("x86_64+popcnt"))]
fn has_partner(runs: &Runs, id: u32, limit: u32) -> bool {
    let words = runs.words;
    let own_slot = runs.ids.len() + runs.ids.partition_point(|&other| other < id);
    let own = &runs.in_any[own_slot * words..][..words];
    let mut waiting = vec![1];
    while let Some(slot) = waiting.pop() {
        let mut outside = 0;
        let mut shared = 0;
        for (word, own) in (slot * words..).zip(own) {
            outside += (runs.in_any[word] & !own).count_ones();
            shared += (runs.in_all[word] & own).count_ones();
        }
        if runs.largest[own_slot] + outside.min(runs.largest[slot] - shared) >= limit {
            if slot >= runs.ids.len() {
                return true;
            }
            waiting.extend([2 * slot, 2 * slot + 1]);
        }
    }
    false
}
