//! Seeds that need not be grown, because one just like them has been.
//!
//! Each leaf of a hub takes in the hub, which means weighing all the other leaves, and is then
//! rejected as too sparse: a time that goes as the square of the leaves. But two nodes with the
//! same neighbours, by the same weights, are twins. Swapping them changes nothing in the network,
//! so what grows from one is what grows from the other, with the two swapped. If one is rejected,
//! so is the other.
//!
//! That fails only where the nodes' numbers matter. They settle the haircut's ties, and the order
//! of moves made together, which can change how the sums round. A growth notes whether it met
//! either, and only one that did not speaks for the twins. So skipping a seed never changes the
//! answer, whichever thread came first.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use foldhash::HashMap;

use crate::Network;
use crate::graph::{NONE, Node};

/// Twins are sought only beside a node with this many times their degree. Elsewhere a growth
/// costs little more than the search would.
const HUB_FACTOR: usize = 16;

/// The default knows of none.
#[derive(Default)]
pub(super) struct Twins {
    /// For each node, the first of its twins; [`NONE`] if it is beside no hub.
    first: Vec<Node>,
    /// By the first of the twins.
    is_rejected: Vec<AtomicBool>,
    /// Whether all weights are 1, so that sums are exact in any order.
    sums_are_exact: bool,
}

/// Weights are held as their bits. The strength is here since it was summed in the file's order.
#[derive(PartialEq, Eq, Hash)]
struct Surroundings {
    edges: Vec<(Node, u64)>,
    strength: u64,
}

impl Twins {
    pub fn new(network: &Network, strengths: &[f64]) -> Self {
        let graph = network.adjacency();
        let mut first = vec![NONE; graph.node_count()];
        let mut first_with = HashMap::default();
        for node in graph.nodes() {
            let is_hub = |&other: &Node| graph.degree(other) >= HUB_FACTOR * graph.degree(node);
            if graph.neighbours(node).iter().any(is_hub) {
                let edges = network.weighted_neighbours(node);
                let surroundings = Surroundings {
                    edges: edges.map(|(other, weight)| (other, weight.to_bits())).collect(),
                    strength: strengths[node as usize].to_bits(),
                };
                first[node as usize] = *first_with.entry(surroundings).or_insert(node);
            }
        }
        Self {
            first,
            is_rejected: graph.nodes().map(|_| AtomicBool::new(false)).collect(),
            sums_are_exact: network.edges().all(|edge| edge.weight == 1.0),
        }
    }

    /// The first twin of a seed of one node.
    fn first_of(&self, seed: &[Node]) -> Option<Node> {
        let &[node] = seed else { return None };
        self.first.get(node as usize).copied().filter(|&first| first != NONE)
    }

    pub fn are_rejected(&self, seed: &[Node]) -> bool {
        self.first_of(seed).is_some_and(|first| self.is_rejected[first as usize].load(Relaxed))
    }

    pub fn reject(&self, seed: &[Node]) {
        if let Some(first) = self.first_of(seed) {
            self.is_rejected[first as usize].store(true, Relaxed);
        }
    }

    /// Whether moving these nodes in the order of their numbers could round otherwise if the seed
    /// were swapped with a twin. It cannot if they are all its twins, or if none is.
    pub fn order_matters(&self, seed: &[Node], moved: &[Node]) -> bool {
        let Some(first) = self.first_of(seed) else { return false };
        let twins = moved.iter().filter(|&&node| self.first[node as usize] == first).count();
        !self.sums_are_exact && 0 < twins && twins < moved.len()
    }
}
