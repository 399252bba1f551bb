//! Leiden's three steps, on one level of its ever smaller graphs.

use std::collections::VecDeque;

use rand::seq::SliceRandom;
use rand_pcg::Pcg64;

use crate::cluster::rows::{Rows, Tally};
use crate::graph::Node;
use crate::{Monitor, Result};

/// A move must gain more than this share of its node's links, or rounding could undo it for ever.
const ROUNDING: f64 = 1e-10;

/// Both objectives are the weight within communities, less `cost` times the product of the sizes
/// for each pair of nodes in one. Weight within a node moves with it, and so is left out.
pub(super) struct Level {
    pub graph: Rows,
    /// A node's strength for modularity, and its number of members for the Potts model.
    pub sizes: Vec<f64>,
    pub cost: f64,
}

impl Level {
    pub fn strength(&self, node: Node) -> f64 {
        self.graph.of(node).iter().map(|link| link.weight).sum()
    }

    fn shuffled_nodes(&self, random: &mut Pcg64) -> Vec<Node> {
        let mut nodes: Vec<Node> = self.graph.nodes().collect();
        nodes.shuffle(random);
        nodes
    }

    fn sizes_by(&self, labels: &[u32], label_count: usize) -> Vec<f64> {
        let mut sums = vec![0.0; label_count];
        for (&label, size) in labels.iter().zip(&self.sizes) {
            sums[label as usize] += size;
        }
        sums
    }

    /// Moves each node to the community where it gains most, and looks again only at the
    /// neighbours that it leaves behind. Gives the whole gain.
    pub fn move_nodes(
        &self,
        labels: &mut [u32],
        random: &mut Pcg64,
        monitor: &Monitor,
    ) -> Result<f64> {
        let count = labels.len();
        let mut sizes = self.sizes_by(labels, count);
        let mut member_counts = vec![0_u32; count];
        for &label in labels.iter() {
            member_counts[label as usize] += 1;
        }
        let mut unused: Vec<u32> =
            self.graph.nodes().filter(|&label| member_counts[label as usize] == 0).collect();
        let mut waiting = VecDeque::from(self.shuffled_nodes(random));
        let mut is_waiting = vec![true; count];
        let mut tally = Tally::new(count);
        let mut whole_gain = 0.0;
        while let Some(node) = waiting.pop_front() {
            monitor.check()?;
            is_waiting[node as usize] = false;
            let size = self.sizes[node as usize];
            let home = labels[node as usize];
            member_counts[home as usize] -= 1;
            sizes[home as usize] -= size;
            if member_counts[home as usize] == 0 {
                // Exactly, whatever the sums have rounded to.
                sizes[home as usize] = 0.0;
            }
            for link in self.graph.of(node) {
                tally.add(labels[link.node as usize], link.weight);
            }
            let worth = |label: u32, weight: f64| weight - self.cost * size * sizes[label as usize];
            let at_home = worth(home, tally.sum(home));
            // To be alone is worth 0.
            let mut best_label = None;
            let mut best_worth = 0.0;
            let mut strength = 0.0;
            for link in tally.drain() {
                strength += link.weight;
                if worth(link.node, link.weight) > best_worth {
                    best_label = Some(link.node);
                    best_worth = worth(link.node, link.weight);
                }
            }
            let mut label = home;
            if best_worth - at_home > ROUNDING * strength {
                label = best_label.or_else(|| unused.pop()).unwrap_or(home);
            }
            labels[node as usize] = label;
            member_counts[label as usize] += 1;
            sizes[label as usize] += size;
            if label == home {
                continue;
            }
            whole_gain += best_worth - at_home;
            if member_counts[home as usize] == 0 {
                unused.push(home);
            }
            for link in self.graph.of(node) {
                if !is_waiting[link.node as usize] && labels[link.node as usize] != label {
                    is_waiting[link.node as usize] = true;
                    waiting.push_back(link.node);
                }
            }
        }
        Ok(whole_gain)
    }

    /// Splits each community into parts. A node that is still alone joins the part where it gains
    /// most, if both are well connected to the rest of their community.
    pub fn refine(&self, labels: &[u32], random: &mut Pcg64) -> Vec<u32> {
        let count = labels.len();
        let community_sizes = self.sizes_by(labels, count);
        let within_community = |node: Node| {
            let label = labels[node as usize];
            self.graph.of(node).iter().filter(move |link| labels[link.node as usize] == label)
        };
        let mut parts: Vec<u32> = self.graph.nodes().collect();
        let mut sizes = self.sizes.clone();
        let mut is_alone = vec![true; count];
        // For each part, its weight to the rest of its community.
        let mut outward: Vec<f64> = (self.graph.nodes())
            .map(|node| within_community(node).map(|link| link.weight).sum())
            .collect();
        let mut tally = Tally::new(count);
        for node in self.shuffled_nodes(random) {
            let community_size = community_sizes[labels[node as usize] as usize];
            let is_well_connected = |part: u32| {
                let size = sizes[part as usize];
                outward[part as usize] >= self.cost * size * (community_size - size)
            };
            if !is_alone[node as usize] || !is_well_connected(node) {
                continue;
            }
            for link in within_community(node) {
                tally.add(parts[link.node as usize], link.weight);
            }
            let size = self.sizes[node as usize];
            let mut best = None;
            let mut best_gain = 0.0;
            for link in tally.drain() {
                let gain = link.weight - self.cost * size * sizes[link.node as usize];
                if gain >= best_gain && is_well_connected(link.node) {
                    best = Some(link);
                    best_gain = gain;
                }
            }
            if let Some(link) = best {
                let part = link.node as usize;
                parts[node as usize] = link.node;
                sizes[part] += size;
                outward[part] += outward[node as usize] - 2.0 * link.weight;
                is_alone[part] = false;
            }
        }
        parts
    }

    /// The next level, with a node for each part.
    pub fn shrunk(&self, parts: &[u32], part_count: usize) -> Self {
        let mut nodes: Vec<Node> = self.graph.nodes().collect();
        nodes.sort_by_key(|&node| parts[node as usize]);
        let mut graph = Rows::default();
        let mut tally = Tally::new(part_count);
        for members in nodes.chunk_by(|&a, &b| parts[a as usize] == parts[b as usize]) {
            for &member in members {
                for link in self.graph.of(member) {
                    tally.add(parts[link.node as usize], link.weight);
                }
            }
            let own = parts[members[0] as usize];
            graph.push_row(tally.drain().filter(|link| link.node != own));
        }
        Self { graph, sizes: self.sizes_by(parts, part_count), cost: self.cost }
    }
}
