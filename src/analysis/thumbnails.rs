//! Small pictures of the network at evenly spaced thresholds.

use std::sync::Arc;

use rand::SeedableRng;
use rand::seq::IndexedRandom;

use super::Dataset;
use crate::graph::{Edge, Node, Nodes, reaches, sets};
use crate::layout::{Plan, Simulation};
use crate::scene::threshold_charts::Thumbnail;
use crate::similarity::splitting::Splitting;
use crate::{Monitor, Network, Result};

pub(crate) const COUNT: usize = 7;
/// A picture of a few thousand pixels can show no more. Beyond these, it is of a sample.
pub(crate) const MOST_NODES: usize = 400;
const MOST_EDGES: usize = 4000;
const SHAPE: f32 = 1.4;

/// Each is at the middle of its share of the levels.
pub(crate) fn of(
    data: &Dataset,
    splitting: &Splitting,
    monitor: &Monitor,
) -> Result<Vec<Thumbnail>> {
    let random = &mut rand_pcg::Pcg64::seed_from_u64(1);
    let mut nodes: Vec<Node> = data.network.node_ids().collect();
    if data.items.is_some() {
        nodes = sets::sorted(nodes.sample(random, MOST_NODES).copied());
    } else {
        // A sample of a sparse network would have no edges, so its most tightly joined part stands.
        nodes = sets::sorted(splitting.order.iter().copied().take(MOST_NODES));
    }
    let part = data.network.subnetwork(&nodes);
    let blank = Arc::new(Nodes { names: vec![String::new(); nodes.len()], ..Nodes::default() });
    let [low, high] = splitting.levels.ends();
    let mut thumbnails = Vec::new();
    for slot in 0..COUNT {
        let level =
            splitting.levels.nearest(low + (high - low) * (slot as f64 + 0.5) / COUNT as f64);
        let threshold = splitting.levels.thresholds[level];
        let all: Vec<Edge> = part.edges().filter(|edge| reaches(edge.weight, threshold)).collect();
        let edges: Vec<Edge> = all.sample(random, MOST_EDGES).copied().collect();
        let network = Network::new(blank.clone(), edges.iter().copied(), true);
        let plan = Plan {
            network: &network,
            positions: &[],
            afresh: true,
            pinned: &[],
            clusters: &[],
            seed: 1,
            aspect: SHAPE,
        };
        let mut colour_of = vec![None; splitting.order.len()];
        for group in &splitting.groups[level] {
            for &node in splitting.members(group) {
                colour_of[node as usize] = Some(splitting.branches[group.branch].colour);
            }
        }
        thumbnails.push(Thumbnail {
            threshold,
            positions: Simulation::run(plan, monitor)?,
            edges,
            colours: nodes.iter().map(|&node| colour_of[node as usize]).collect(),
        });
    }
    Ok(thumbnails)
}
