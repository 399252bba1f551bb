//! MCL's matrix: for each node, where a random walk from it may be.

use petgraph::unionfind::UnionFind;

use super::round::next_walks;
pub(crate) use super::walk::Place;
use super::walk::{Sums, Walk, likeliest_flow, normalised};
use crate::cluster::rows::grouped_by;
use crate::graph::Node;
use crate::{Monitor, Network, Result};

const SETTLED: f32 = 1e-4;
/// Less flow than this is only what has not yet drained away.
const ATTRACTING: f32 = 1e-3;

pub(crate) struct Flow {
    walks: Vec<Walk>,
}

impl Flow {
    pub(super) fn new(network: &Network) -> Self {
        Self { walks: network.node_ids().map(|node| first_step(network, node)).collect() }
    }

    /// Expanded, and then inflated.
    pub(super) fn next(&self, inflation: f64, monitor: &Monitor) -> Result<Self> {
        monitor.begin("Spreading flow", self.walks.len());
        Ok(Self { walks: next_walks(&self.walks, inflation as f32, monitor)? })
    }

    pub fn is_settled(&self) -> bool {
        self.walks.iter().all(is_settled)
    }

    pub fn walk_from(&self, node: Node) -> &[Place] {
        &self.walks[node as usize]
    }

    /// The walk as the next round expands it, before inflation.
    pub fn spread_from(&self, node: Node) -> Vec<Place> {
        Sums::new(self.walks.len()).expanded(&self.walks[node as usize], &self.walks, 0.0)
    }

    pub fn basins(&self) -> Vec<Vec<Node>> {
        basins(&self.walks)
    }
}

/// The node's edges, and a loop as heavy as the heaviest.
fn first_step(network: &Network, node: Node) -> Walk {
    let heaviest = network.weighted_neighbours(node).map(|(_, weight)| weight).fold(0.0, f64::max);
    let edges = network
        .weighted_neighbours(node)
        .filter(|&(_, weight)| weight > 0.0)
        .map(|(other, weight)| Place { node: other, flow: (weight / heaviest) as f32 });
    normalised(edges.chain([Place { node, flow: 1.0 }]).collect())
}

/// A walk that is spread evenly over its places no longer changes.
fn is_settled(walk: &Walk) -> bool {
    let squares: f32 = walk.iter().map(|place| place.flow * place.flow).sum();
    (likeliest_flow(walk) - squares) * (walk.len() as f32) < SETTLED
}

/// Attractors that reach each other are one cluster, and every other node joins its likeliest
/// attractor.
fn basins(walks: &[Walk]) -> Vec<Vec<Node>> {
    let mut basins = UnionFind::<Node>::new(walks.len());
    for (node, walk) in (0..).zip(walks) {
        let is_attractor = walk.iter().any(|place| place.node == node && place.flow > ATTRACTING);
        // By `min_by` in falling order, so that the first of equals wins.
        let likeliest = walk.iter().min_by(|a, b| b.flow.total_cmp(&a.flow));
        for place in walk {
            if Some(place) == likeliest || (is_attractor && place.flow > ATTRACTING) {
                basins.union(node, place.node);
            }
        }
    }
    grouped_by(&basins.into_labeling())
}
