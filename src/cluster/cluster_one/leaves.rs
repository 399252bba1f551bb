//! A hub's leaves, heaviest first.
//!
//! A leaf has no edge but the one to its hub, so the heavier that is, the more the leaf gains by
//! joining, and the denser it leaves the set. Rounding cannot reverse this. So only the heaviest
//! leaves outside a set, with those that tie with them, need be weighed, and a set can take in a
//! hub without visiting the others.

use foldhash::HashMap;

use crate::Network;
use crate::graph::Node;

/// With fewer leaves, a node is no hub.
const LEAST_LEAVES: usize = 32;

/// Neighbours, each with the weight of its edge.
pub(super) struct Hub {
    pub leaves: Vec<(Node, f64)>,
    pub others: Vec<(Node, f64)>,
}

pub(super) fn hubs(network: &Network) -> HashMap<Node, Hub> {
    let graph = network.adjacency();
    let is_leaf = |node: Node| graph.degree(node) == 1;
    let mut hubs = HashMap::default();
    for node in graph.nodes().filter(|&node| graph.degree(node) >= LEAST_LEAVES) {
        if graph.neighbours(node).iter().filter(|&&other| is_leaf(other)).count() >= LEAST_LEAVES {
            let (mut leaves, others): (Vec<_>, Vec<_>) =
                network.weighted_neighbours(node).partition(|&(other, _)| is_leaf(other));
            leaves.sort_by(|(_, a), (_, b)| b.total_cmp(a));
            hubs.insert(node, Hub { leaves, others });
        }
    }
    hubs
}
