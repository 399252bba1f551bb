//! How strongly two nodes belong together: by their edge, and by how alike their neighbours are.

use rayon::prelude::*;

use crate::cluster::rows::{ByName, Link, Rows};
use crate::graph::{Node, reaches};
use crate::{Monitor, Network, Result};

/// The weight at this place among all counts as certain, as do those above it.
const CERTAIN_QUANTILE: f64 = 0.9;
const LEAST_MEDIAN: f64 = 0.5;
/// What stands for the squared weight where two nodes have no edge, but look as if they had.
pub(crate) const UNSEEN_EDGE: f64 = 0.3;
const FEWEST_WITNESSES: u32 = 2;
const LEAST_COSINE_UNSEEN: f64 = 0.25;
/// A node with more neighbours is no witness that two of them belong together. This also bounds
/// the number of unseen edges.
const MOST_NEIGHBOURS_OF_A_WITNESS: usize = 500;

pub(crate) struct Affinities {
    pub(super) names: ByName,
    /// The edges, scaled to lie from 0 to 1.
    pub(super) weights: Rows,
    pub(super) affinities: Rows,
}

/// How a pair came by its affinity.
pub(crate) struct Likeness {
    /// Scaled; 0 where there is no edge.
    pub weight: f64,
    pub cosine: f64,
    pub affinity: f64,
}

impl Affinities {
    pub(super) fn new(network: &Network, monitor: &Monitor) -> Result<Self> {
        monitor.begin("Comparing neighbourhoods", network.node_count());
        let names = ByName::new(network);
        let weights = names.rows(network, scale_for(network));
        // A node's vector holds its weights, and a 1 for itself.
        let length = |node: Node| {
            let squares = weights.of(node).iter().map(|link| link.weight * link.weight);
            (1.0 + squares.sum::<f64>()).sqrt()
        };
        let lengths: Vec<f64> = weights.nodes().map(length).collect();
        let compare = |comparer: &mut Comparer<'_>, node: Node| {
            monitor.advance(1)?;
            Ok(comparer.later_affinities(node))
        };
        let nodes = weights.nodes().into_par_iter();
        let later: Vec<Vec<Link>> =
            nodes.map_init(|| Comparer::new(&weights, &lengths), compare).collect::<Result<_>>()?;
        let pairs = (0..).zip(&later).flat_map(|(a, row)| row.iter().map(move |&link| (a, link)));
        let affinities = Rows::from_pairs(weights.node_count(), pairs);
        Ok(Self { names, weights, affinities })
    }

    /// Of two nodes, by the network's own numbers. `None` if they have no affinity.
    pub fn likeness(&self, a: Node, b: Node) -> Option<Likeness> {
        let [a, b] = [a, b].map(|node| self.names.rank[node as usize]);
        let affinity = self.affinities.weight(a, b);
        let weight = self.weights.weight(a, b);
        (affinity > 0.0).then(|| Likeness { weight, cosine: affinity / trust(weight), affinity })
    }
}

/// The share of a pair's cosine that becomes its affinity.
fn trust(weight: f64) -> f64 {
    if weight > 0.0 { weight * weight } else { UNSEEN_EDGE }
}

/// Brings the weights of any network to one scale, on which the usual edge has 0.5 or more.
fn scale_for(network: &Network) -> impl Fn(f64) -> f64 {
    let mut weights: Vec<f64> =
        network.edges().map(|edge| edge.weight).filter(|&weight| weight > 0.0).collect();
    weights.sort_unstable_by(f64::total_cmp);
    let at = |share: f64| weights.get((share * weights.len() as f64) as usize).copied();
    let certain = at(CERTAIN_QUANTILE).unwrap_or(1.0);
    let median = at(0.5).unwrap_or(1.0) / certain;
    let power = if median < LEAST_MEDIAN { LEAST_MEDIAN.ln() / median.ln() } else { 1.0 };
    move |weight| if weight > 0.0 { (weight / certain).min(1.0).powf(power) } else { 0.0 }
}

/// What the node in hand has in common with another.
#[derive(Clone, Copy, Default)]
struct Common {
    /// The dot product over their shared neighbours.
    product: f64,
    neighbours: u32,
    witnesses: u32,
}

struct Comparer<'a> {
    weights: &'a Rows,
    lengths: &'a [f64],
    /// All zeros in between nodes.
    common: Vec<Common>,
    met: Vec<Node>,
}

impl<'a> Comparer<'a> {
    fn new(weights: &'a Rows, lengths: &'a [f64]) -> Self {
        let count = weights.node_count();
        Self { weights, lengths, common: vec![Common::default(); count], met: vec![0; count + 1] }
    }

    /// The node's affinities to the nodes after it, in rising order of those.
    fn later_affinities(&mut self, node: Node) -> Vec<Link> {
        let later = |row: &'a [Link]| &row[row.partition_point(|link| link.node <= node)..];
        let mut met_count = 0;
        for via in self.weights.of(node) {
            let onward = self.weights.of(via.node);
            let is_witness = u32::from(onward.len() <= MOST_NEIGHBOURS_OF_A_WITNESS);
            for link in later(onward) {
                let common = &mut self.common[link.node as usize];
                // Written always and kept sometimes, since a branch could not be predicted.
                self.met[met_count] = link.node;
                met_count += usize::from(common.neighbours == 0);
                common.product += via.weight * link.weight;
                common.neighbours += 1;
                common.witnesses += is_witness;
            }
        }
        let lengths = |other: Node| self.lengths[node as usize] * self.lengths[other as usize];
        let mut affinities = Vec::new();
        for edge in later(self.weights.of(node)) {
            let common = std::mem::take(&mut self.common[edge.node as usize]);
            // The edge meets each end's 1 for itself.
            let cosine = (common.product + 2.0 * edge.weight) / lengths(edge.node);
            affinities.push(Link { node: edge.node, weight: trust(edge.weight) * cosine });
        }
        for &other in &self.met[..met_count] {
            let common = std::mem::take(&mut self.common[other as usize]);
            let is_alike = reaches(common.product, LEAST_COSINE_UNSEEN * lengths(other));
            if is_alike && common.witnesses >= FEWEST_WITNESSES {
                let cosine = common.product / lengths(other);
                affinities.push(Link { node: other, weight: UNSEEN_EDGE * cosine });
            }
        }
        // The square of a tiny weight may come to nothing.
        affinities.retain(|link| link.weight > 0.0);
        affinities.sort_unstable_by_key(|link| link.node);
        affinities
    }
}
