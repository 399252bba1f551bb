//! MCL's matrix: for each node, where a random walk from it may be.

use petgraph::unionfind::UnionFind;
use rayon::prelude::*;

use crate::cluster::rows::grouped_by;
use crate::graph::Node;
use crate::{Monitor, Network, Result};

/// Where a walk may be, and how likely that is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Place {
    pub node: Node,
    pub flow: f32,
}

/// All the places of a walk from one node.
type Walk = Vec<Place>;

/// Pruning keeps the matrix sparse: at most this many places for each walk.
const MAX_PLACES: usize = 1100;
/// A place is dropped when, after inflation, it has less than this share of the likeliest one's
/// flow.
const NEGLIGIBLE: f32 = 1e-5;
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
        let count = self.walks.len();
        monitor.begin("Spreading flow", count);
        let step = |flow: &mut Vec<f32>, walk: &Walk| {
            monitor.advance(1)?;
            Ok(inflated(expanded(walk, &self.walks, flow), inflation as f32))
        };
        let walks = self.walks.par_iter().map_init(|| vec![0.0; count], step);
        Ok(Self { walks: walks.collect::<Result<_>>()? })
    }

    pub fn is_settled(&self) -> bool {
        self.walks.iter().all(is_settled)
    }

    pub fn walk_from(&self, node: Node) -> &[Place] {
        &self.walks[node as usize]
    }

    /// The walk as the next round expands it, before inflation.
    pub fn spread_from(&self, node: Node) -> Vec<Place> {
        expanded(&self.walks[node as usize], &self.walks, &mut vec![0.0; self.walks.len()])
    }

    pub fn basins(&self) -> Vec<Vec<Node>> {
        basins(&self.walks)
    }
}

fn inflated(mut walk: Walk, power: f32) -> Walk {
    let likeliest = likeliest_flow(&walk);
    let cutoff = likeliest * NEGLIGIBLE.powf(1.0 / power);
    walk.retain(|place| place.flow >= cutoff);
    if walk.len() > MAX_PLACES {
        walk.select_nth_unstable_by(MAX_PLACES, |a, b| {
            b.flow.total_cmp(&a.flow).then(a.node.cmp(&b.node))
        });
        walk.truncate(MAX_PLACES);
    }
    walk.sort_unstable_by_key(|place| place.node);
    // Into a new vector, since this one may still have room for all that was pruned.
    let inflate = |&place: &Place| Place { flow: (place.flow / likeliest).powf(power), ..place };
    normalised(walk.iter().map(inflate).collect())
}

fn likeliest_flow(walk: &Walk) -> f32 {
    walk.iter().map(|place| place.flow).fold(0.0, f32::max)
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

fn normalised(mut walk: Walk) -> Walk {
    let total: f32 = walk.iter().map(|place| place.flow).sum();
    for place in &mut walk {
        place.flow /= total;
    }
    walk
}

/// The walk taken twice. `flow` is all zeros before and after.
fn expanded(walk: &Walk, walks: &[Walk], flow: &mut [f32]) -> Walk {
    let mut work = 0;
    for &via in walk {
        let onward = &walks[via.node as usize];
        for place in onward {
            flow[place.node as usize] += via.flow * place.flow;
        }
        work += onward.len();
    }
    let count = flow.len();
    let take = |node: Node| {
        let flow = std::mem::take(&mut flow[node as usize]);
        (flow > 0.0).then_some(Place { node, flow })
    };
    // The flow is gathered by whichever way is shorter: over all nodes, or retracing the steps.
    if work > count {
        (0..count as Node).filter_map(take).collect()
    } else {
        let reached = walk.iter().flat_map(|via| &walks[via.node as usize]);
        reached.map(|place| place.node).filter_map(take).collect()
    }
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
