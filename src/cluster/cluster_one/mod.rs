//! Clustering with overlapping neighbourhood expansion (Nepusz, Yu and Paccanaro 2012).

mod descriptor;
mod growth;
mod leaves;
mod merging;
mod rules;
mod twins;

use std::sync::atomic::{AtomicUsize, Ordering};

use foldhash::HashMap;
use indexmap::IndexSet;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use self::growth::Growth;
use self::rules::Rules;
use super::Cluster;
use super::steps::{Observer, Step};
use crate::error::require;
use crate::graph::cliques::{Cliques, DEFAULT_MAX_CLIQUES};
use crate::graph::{Node, sets, triangles};
use crate::{Error, Monitor, Network, Result};

/// Parameters of ClusterONE, which grows seeds greedily for cohesiveness,
/// `inside / (inside + boundary + penalty * size)`, and merges the results that nearly coincide.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct ClusterOne {
    /// The fewest members that a cluster may have.
    pub min_size: usize,
    /// The least density. `None` is 0.3 if weights differ; otherwise 0.5, or 0.6 below a
    /// transitivity of 0.1.
    pub min_density: Option<f64>,
    /// The weight of undiscovered outside edges that each member is assumed to have.
    pub penalty: f64,
    /// Clusters that overlap this much are merged.
    pub max_overlap: f64,
    /// How overlap is scored.
    pub similarity: Overlap,
    /// How overlapping clusters are merged.
    pub merge: Merge,
    /// Drop members whose inside weight is below this share of the members' mean; 0 is off.
    pub haircut: f64,
    /// Add outside nodes that are adjacent to two thirds of a cluster of five or more.
    pub fluff: bool,
    /// Keep only clusters that hold a k-core for this k; 0 is off.
    pub k_core: u32,
    /// Never remove a seed's nodes while it grows.
    pub keep_initial_seeds: bool,
    /// Where growth starts.
    pub seeds: Seeds,
}

/// Where ClusterONE starts to grow.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Seeds {
    /// Nodes by falling degree, skipping those already in a cluster.
    UnusedNodes,
    /// Every node.
    Nodes,
    /// Every edge.
    Edges,
    /// Every maximal clique.
    Cliques,
    /// These sets of node names. A set of `*` alone stands for each node that is in no other.
    Given(Vec<Vec<String>>),
}

/// A score for the overlap of sets A and B that share t nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Overlap {
    /// t² / (|A| |B|)
    Match,
    /// t / min(|A|, |B|)
    Simpson,
    /// t / |A ∪ B|
    Jaccard,
    /// 2t / (|A| + |B|)
    Dice,
}

impl Overlap {
    pub(crate) fn score(self, shared: usize, a: usize, b: usize) -> f64 {
        let shared = shared as f64;
        let a = a as f64;
        let b = b as f64;
        match self {
            Self::Match => shared * shared / (a * b),
            Self::Simpson => shared / a.min(b),
            Self::Jaccard => shared / (a + b - shared),
            Self::Dice => 2.0 * shared / (a + b),
        }
    }
}

/// How ClusterONE merges overlapping clusters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Merge {
    /// Unite each group that is connected by high overlaps.
    Single,
    /// Unite the best pair, score again, and repeat.
    Multi,
    /// Merge nothing.
    Never,
}

impl Default for ClusterOne {
    fn default() -> Self {
        Self {
            min_size: 3,
            min_density: None,
            penalty: 2.0,
            max_overlap: 0.8,
            similarity: Overlap::Match,
            merge: Merge::Single,
            haircut: 0.0,
            fluff: false,
            k_core: 0,
            keep_initial_seeds: false,
            seeds: Seeds::UnusedNodes,
        }
    }
}

/// Seeds grown side by side. One that an earlier seed of its batch uses up is grown in vain, so
/// batches are short.
const SEEDS_PER_THREAD: usize = 8;
/// Where no seed can use up another, longer batches keep the threads busier.
const INDEPENDENT_SEEDS_PER_THREAD: usize = 16 * SEEDS_PER_THREAD;

/// The automatic minimum densities. See [`ClusterOne::min_density`].
const WEIGHTED_DENSITY: f64 = 0.3;
const UNWEIGHTED_DENSITY: f64 = 0.5;
const LOW_TRANSITIVITY_DENSITY: f64 = 0.6;
const LOW_TRANSITIVITY: f64 = 0.1;

impl ClusterOne {
    fn grow_and_merge(
        &self,
        network: &Network,
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Cluster>> {
        let (min_density, seeds) = rayon::join(
            || self.effective_min_density(network, monitor),
            || self.seed_sets(network, monitor),
        );
        let mut rules = Rules::new(network, self, min_density?);
        if !observer.is_watching() {
            rules = rules.with_shortcuts();
        }
        let grown = self.grow_all(&rules, &seeds?, monitor, observer)?;
        let merged = merging::merge(self, network.node_count(), grown, monitor, observer)?;
        Ok(merged.into_iter().map(|members| Cluster::new(members, None)).collect())
    }

    pub(crate) fn effective_min_density(
        &self,
        network: &Network,
        monitor: &Monitor,
    ) -> Result<f64> {
        if let Some(density) = self.min_density {
            return Ok(density);
        }
        if network.weight_range().is_some_and(|(low, high)| low < high) {
            return Ok(WEIGHTED_DENSITY);
        }
        let is_transitive =
            triangles::transitivity_reaches(network.adjacency(), LOW_TRANSITIVITY, monitor)?;
        Ok(if is_transitive { UNWEIGHTED_DENSITY } else { LOW_TRANSITIVITY_DENSITY })
    }

    fn seed_sets(&self, network: &Network, monitor: &Monitor) -> Result<Vec<Vec<Node>>> {
        Ok(match &self.seeds {
            Seeds::UnusedNodes | Seeds::Nodes => {
                let graph = network.adjacency();
                let mut seeds: Vec<Vec<Node>> = graph.nodes().map(|node| vec![node]).collect();
                seeds.sort_by_key(|seed| std::cmp::Reverse(graph.degree(seed[0])));
                seeds
            }
            Seeds::Edges => network.edges().map(|edge| vec![edge.a, edge.b]).collect(),
            Seeds::Cliques => clique_seeds(network, monitor)?,
            Seeds::Given(seeds) => named_seeds(seeds, network)?,
        })
    }

    /// The distinct accepted sets, in the order of their seeds.
    fn grow_all(
        &self,
        rules: &Rules<'_>,
        seeds: &[Vec<Node>],
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Vec<Node>>> {
        monitor.begin("Growing clusters", seeds.len());
        let skips_used = self.seeds == Seeds::UnusedNodes;
        let threads = if observer.is_watching() { 1 } else { rayon::current_num_threads() };
        let batch_size = if threads == 1 {
            1
        } else if skips_used {
            threads * SEEDS_PER_THREAD
        } else {
            threads * INDEPENDENT_SEEDS_PER_THREAD
        };
        let mut growths: Vec<Growth<'_>> = (0..threads).map(|_| Growth::new(rules)).collect();
        let mut used = vec![false; rules.network.node_count()];
        let mut accepted = IndexSet::new();
        let mut waiting = seeds.iter();
        while waiting.len() > 0 {
            let before = waiting.len();
            let batch: Vec<&[Node]> = waiting
                .by_ref()
                .filter(|seed| !(skips_used && used[seed[0] as usize]))
                .take(batch_size)
                .map(Vec::as_slice)
                .collect();
            let grown = match batch[..] {
                [seed] => {
                    observer.report(Step::Seeded { seed });
                    vec![growths[0].cluster_from(seed, monitor, observer)?]
                }
                _ => grow_side_by_side(&mut growths, &batch, monitor)?,
            };
            for (seed, members) in batch.into_iter().zip(grown) {
                let is_used_up = skips_used && used[seed[0] as usize];
                if !is_used_up && let Some(members) = members {
                    for &node in seed.iter().chain(&members) {
                        used[node as usize] = true;
                    }
                    accepted.insert(members);
                }
            }
            monitor.advance(before - waiting.len())?;
        }
        Ok(accepted.into_iter().collect())
    }

    /// The change in cohesiveness if each node joined `members`, or left it. NaN for nodes with no
    /// edge to it.
    pub(crate) fn gains(&self, network: &Network, members: &[Node]) -> Vec<f64> {
        Growth::new(&Rules::new(network, self, 0.0)).gains(members)
    }
}

fn clique_seeds(network: &Network, monitor: &Monitor) -> Result<Vec<Vec<Node>>> {
    match Cliques::find(network.adjacency(), 1, DEFAULT_MAX_CLIQUES, monitor) {
        Ok(cliques) => Ok(cliques.ids().map(|id| cliques.members(id)).collect()),
        // The usual advice is for the clique methods, and does not fit here.
        Err(Error::Limit(_)) => {
            let advice = "this network has too many maximal cliques to seed from. Seed from nodes \
                          or edges, or raise the threshold";
            Err(Error::Limit(advice.to_owned()))
        }
        Err(other) => Err(other),
    }
}

fn named_seeds(seeds: &[Vec<String>], network: &Network) -> Result<Vec<Vec<Node>>> {
    require(seeds.iter().any(|seed| !seed.is_empty()), "no seeds were given")?;
    let nodes: HashMap<&str, Node> =
        network.node_ids().map(|node| (network.name(node), node)).collect();
    // A name may hold spaces, so they part names only where the whole is none.
    let find = |name: &str| {
        let parts = || name.split(' ').filter(|part| !part.is_empty()).map(|it| nodes.get(it));
        let found: Option<Vec<&Node>> = match nodes.get(name) {
            Some(node) => Some(vec![node]),
            None => parts().collect(),
        };
        found.filter(|found| !found.is_empty()).ok_or_else(|| {
            Error::invalid(format!("the seed \"{name}\" is not a node of this network"))
        })
    };
    let is_the_rest = |seed: &&Vec<String>| seed[..] == ["*"] && !nodes.contains_key("*");
    let mut sets = Vec::new();
    for seed in seeds.iter().filter(|seed| !is_the_rest(seed)) {
        let found = seed.iter().map(|name| find(name)).collect::<Result<Vec<_>>>()?;
        sets.push(sets::sorted(found.into_iter().flatten().copied()));
    }
    if seeds.iter().any(|seed| is_the_rest(&seed)) {
        let is_seeded = sets::flags(&sets.concat(), network.node_count());
        let rest = network.node_ids().filter(|&node| !is_seeded[node as usize]);
        sets.extend(rest.map(|node| vec![node]));
    }
    Ok(sets)
}

/// Each thread keeps its own tables, and takes the next seed when it is free.
fn grow_side_by_side(
    growths: &mut [Growth<'_>],
    batch: &[&[Node]],
    monitor: &Monitor,
) -> Result<Vec<Option<Vec<Node>>>> {
    let next = AtomicUsize::new(0);
    let work = |growth: &mut Growth<'_>| {
        let mut done = Vec::new();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(seed) = batch.get(index) else { return Ok(done) };
            done.push((index, growth.cluster_from(seed, monitor, &mut Observer::default())?));
        }
    };
    let by_thread: Vec<_> = growths.par_iter_mut().map(work).collect::<Result<_>>()?;
    let mut grown = vec![None; batch.len()];
    for (index, members) in by_thread.into_iter().flatten() {
        grown[index] = members;
    }
    Ok(grown)
}
