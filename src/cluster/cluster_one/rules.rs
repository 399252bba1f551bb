//! What all growths of one run share.

use foldhash::HashMap;

use super::ClusterOne;
use super::leaves::{Hub, hubs};
use super::twins::Twins;
use crate::Network;
use crate::graph::Node;

pub(super) struct Rules<'a> {
    pub network: &'a Network,
    pub settings: &'a ClusterOne,
    pub min_density: f64,
    pub strengths: Vec<f64>,
    pub twins: Twins,
    pub hubs: HashMap<Node, Hub>,
}

impl<'a> Rules<'a> {
    /// With these, a growth visits every node that it touches, as one that is shown must.
    pub fn new(network: &'a Network, settings: &'a ClusterOne, min_density: f64) -> Self {
        let mut strengths = vec![0.0; network.node_count()];
        for edge in network.edges() {
            strengths[edge.a as usize] += edge.weight;
            strengths[edge.b as usize] += edge.weight;
        }
        let twins = Twins::default();
        Self { network, settings, min_density, strengths, twins, hubs: HashMap::default() }
    }

    /// The same clusters, with less work round hubs.
    pub fn with_shortcuts(self) -> Self {
        Self { twins: Twins::new(self.network, &self.strengths), hubs: hubs(self.network), ..self }
    }
}
