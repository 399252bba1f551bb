//! How strongly two nodes belong together: by their edge, and by how alike their neighbours are.

use rayon::prelude::*;

use crate::cluster::rows::{ByName, Link, Rows};
use crate::graph::Node;
use crate::{Monitor, Network, Result};

/// The weight at this place among all counts as certain, as do those above it.
const CERTAIN_QUANTILE: f64 = 0.9;
const LEAST_MEDIAN: f64 = 0.5;
/// What stands for the squared weight where two nodes have no edge, but look as if they had.
pub(crate) const UNSEEN_EDGE: f64 = 0.3;
const FEWEST_WITNESSES: usize = 2;
const LEAST_COSINE_UNSEEN: f64 = 0.25;
/// So many products are tested at once.
const LANES: usize = 32;
const ROUNDING: f64 = 1e-6;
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
        let vectors = Vectors::new(&weights);
        let compare = |comparer: &mut Comparer<'_>, node: Node| {
            monitor.advance(1)?;
            Ok(comparer.earlier_affinities(node))
        };
        let nodes = weights.nodes().into_par_iter();
        let earlier: Vec<Vec<Link>> =
            nodes.map_init(|| Comparer::new(&weights, &vectors), compare).collect::<Result<_>>()?;
        let pairs = (0..).zip(&earlier).flat_map(|(a, row)| row.iter().map(move |&link| (a, link)));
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
    let mut at = |share: f64| {
        let place = (share * weights.len() as f64) as usize;
        (!weights.is_empty()).then(|| *weights.select_nth_unstable_by(place, f64::total_cmp).1)
    };
    let certain = at(CERTAIN_QUANTILE).unwrap_or(1.0);
    let median = at(0.5).unwrap_or(1.0) / certain;
    let power = if median < LEAST_MEDIAN { LEAST_MEDIAN.ln() / median.ln() } else { 1.0 };
    move |weight| {
        let share = (weight / certain).clamp(0.0, 1.0);
        if power == 1.0 || share == 0.0 { share } else { share.powf(power) }
    }
}

/// The weights again, in half the room. Every path of two edges is walked, so the time is that of
/// reading these.
struct Vectors {
    rows: Vec<Vec<Entry>>,
    /// A node's vector holds its weights, and a 1 for itself.
    lengths: Vec<f64>,
    /// For each node, what another's dot product with it must reach, for each unit of its length.
    least_products: Vec<f32>,
}

#[derive(Clone, Copy)]
struct Entry {
    node: Node,
    weight: f32,
}

impl Vectors {
    fn new(weights: &Rows) -> Self {
        let entry = |link: &Link| Entry { node: link.node, weight: link.weight as f32 };
        let length = |node: Node| {
            let squares = weights.of(node).iter().map(|link| link.weight * link.weight);
            (1.0 + squares.sum::<f64>()).sqrt()
        };
        let lengths: Vec<f64> = weights.nodes().map(length).collect();
        let least_product = |length| ((LEAST_COSINE_UNSEEN - ROUNDING) * length) as f32;
        Self {
            rows: weights
                .nodes()
                .map(|node| weights.of(node).iter().map(entry).collect())
                .collect(),
            least_products: lengths.iter().map(least_product).collect(),
            lengths,
        }
    }
}

struct Comparer<'a> {
    weights: &'a Rows,
    vectors: &'a Vectors,
    /// The dot product of the node in hand with each other, over their shared neighbours. All
    /// zeros in between nodes.
    products: Vec<f32>,
    /// Which nodes are witnesses for the node in hand. All false in between nodes.
    is_witness: Vec<bool>,
}

impl<'a> Comparer<'a> {
    fn new(weights: &'a Rows, vectors: &'a Vectors) -> Self {
        let count = weights.node_count();
        Self { weights, vectors, products: vec![0.0; count], is_witness: vec![false; count] }
    }

    /// The node's affinities to the nodes before it, in rising order of those.
    fn earlier_affinities(&mut self, node: Node) -> Vec<Link> {
        let Vectors { rows, lengths, .. } = self.vectors;
        // A node with one neighbour shares none with it, and has too few for an unseen edge. So
        // the leaves of a huge star cost nothing.
        let own = if rows[node as usize].len() > 1 { &rows[node as usize][..] } else { &[] };
        let products = &mut self.products[..node as usize];
        let mut work = 0;
        for via in own {
            let onward = &rows[via.node as usize];
            self.is_witness[via.node as usize] = onward.len() <= MOST_NEIGHBOURS_OF_A_WITNESS;
            work += onward.len();
            for entry in onward {
                let Some(product) = products.get_mut(entry.node as usize) else { break };
                *product += via.weight * entry.weight;
            }
        }
        let cosine = |other: Node, product: f64| {
            product / (lengths[node as usize] * lengths[other as usize])
        };
        let mut affinities = Vec::new();
        for edge in self.weights.of(node).iter().take_while(|edge| edge.node < node) {
            // The edge meets each end's 1 for itself.
            let shared = std::mem::take(&mut products[edge.node as usize]);
            let cosine = cosine(edge.node, f64::from(shared) + 2.0 * edge.weight);
            affinities.push(Link { node: edge.node, weight: trust(edge.weight) * cosine });
        }
        for Entry { node: other, weight: product } in self.take_large_products(node, own, work) {
            let mut witnesses =
                rows[other as usize].iter().filter(|entry| self.is_witness[entry.node as usize]);
            if witnesses.nth(FEWEST_WITNESSES - 1).is_some() {
                let weight = UNSEEN_EDGE * cosine(other, product.into());
                affinities.push(Link { node: other, weight });
            }
        }
        for via in own {
            self.is_witness[via.node as usize] = false;
        }
        // The square of a tiny weight may come to nothing.
        affinities.retain(|link| link.weight > 0.0);
        affinities.sort_unstable_by_key(|link| link.node);
        affinities
    }

    /// Those that make the least cosine; all are zeros afterwards. They are gathered by whichever
    /// way is quicker: over all nodes, or by retracing the `work` steps from `own`.
    fn take_large_products(&mut self, node: Node, own: &[Entry], work: usize) -> Vec<Entry> {
        let Vectors { rows, lengths, least_products } = self.vectors;
        let length = lengths[node as usize] as f32;
        let products = &mut self.products[..node as usize];
        let mut large = Vec::new();
        if work * LANES > products.len() {
            let chunks = products.chunks_exact(LANES).zip(least_products.chunks_exact(LANES));
            // `|` makes no branch, as `||` would, so that a chunk is tested at once.
            let any_is_large = |(products, leasts): (&[f32], &[f32])| {
                let pairs = products.iter().zip(leasts);
                pairs.fold(false, |any, (&product, least)| any | (product >= length * least))
            };
            // The last chunk is short, and always looked into.
            let are_large = chunks.map(any_is_large).chain([true]);
            for (start, _) in (0..).step_by(LANES).zip(are_large).filter(|&(_, is_large)| is_large)
            {
                for other in start..products.len().min(start + LANES) {
                    if products[other] >= length * least_products[other] {
                        large.push(Entry { node: other as Node, weight: products[other] });
                    }
                }
            }
            products.fill(0.0);
            return large;
        }
        for via in own {
            for entry in rows[via.node as usize].iter().take_while(|entry| entry.node < node) {
                let product = std::mem::take(&mut products[entry.node as usize]);
                if product >= length * least_products[entry.node as usize] {
                    large.push(Entry { node: entry.node, weight: product });
                }
            }
        }
        large
    }
}
