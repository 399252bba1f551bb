//! The figures by which a network is described in a paper.

use std::collections::BTreeMap;

use crate::graph::triangles;
use crate::wording::{grouped, percent, short};
use crate::{Monitor, Network, Result};

pub(crate) struct Summary {
    /// Each with its name.
    pub facts: Vec<(&'static str, String)>,
    /// For each degree that occurs, the number of nodes that have it.
    pub degrees: BTreeMap<usize, usize>,
}

impl Summary {
    pub fn of(network: &Network, monitor: &Monitor) -> Result<Self> {
        let graph = network.adjacency();
        let nodes = network.node_count();
        let edges = network.edge_count();
        let mut sorted: Vec<usize> = graph.nodes().map(|node| graph.degree(node)).collect();
        sorted.sort_unstable();
        let median = (sorted[(nodes - 1) / 2] + sorted[nodes / 2]) as f64 / 2.0;
        let degrees: BTreeMap<usize, usize> =
            sorted.chunk_by(|a, b| a == b).map(|equal| (equal[0], equal.len())).collect();
        let components = graph.components();
        let largest = components.iter().map(Vec::len).max().unwrap_or(0);
        let coefficients = triangles::local_coefficients(graph, monitor)?;
        let pairs = (nodes * (nodes - 1) / 2).max(1);
        let mut facts = vec![
            ("Nodes", grouped(nodes)),
            ("Edges", grouped(edges)),
            ("Components", grouped(components.len())),
            ("Largest", format!("{} ({})", grouped(largest), percent(largest, nodes))),
            ("With no edge", grouped(degrees.get(&0).copied().unwrap_or(0))),
            ("Mean degree", short(2.0 * edges as f64 / nodes as f64)),
            ("Median degree", short(median)),
            ("Highest degree", grouped(sorted[nodes - 1])),
            ("Density", short(edges as f64 / pairs as f64)),
            ("Mean clustering", short(coefficients.iter().sum::<f64>() / nodes as f64)),
        ];
        if let Some((low, high)) = network.weight_range().filter(|_| network.is_weighted()) {
            facts.push(("Weights", format!("{} to {}", short(low), short(high))));
        }
        Ok(Self { facts, degrees })
    }
}
