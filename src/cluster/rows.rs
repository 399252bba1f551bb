//! A bare weighted graph for the algorithms that renumber, reweigh or shrink their network.

use super::Cluster;
use crate::Network;
use crate::graph::Node;

#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub node: Node,
    pub weight: f64,
}

/// For each node, its links.
#[derive(Clone, Debug)]
pub(super) struct Rows {
    starts: Vec<usize>,
    links: Vec<Link>,
}

impl Default for Rows {
    fn default() -> Self {
        Self { starts: vec![0], links: Vec::new() }
    }
}

impl Rows {
    /// Links both ends of each pair. Pairs in rising order give rows in rising order.
    pub fn from_pairs(count: usize, pairs: impl Iterator<Item = (Node, Link)> + Clone) -> Self {
        let mut starts = vec![0; count + 1];
        for (node, link) in pairs.clone() {
            starts[node as usize + 1] += 1;
            starts[link.node as usize + 1] += 1;
        }
        for node in 0..count {
            starts[node + 1] += starts[node];
        }
        let mut next = starts.clone();
        let mut links = vec![Link { node: 0, weight: 0.0 }; starts[count]];
        for (node, link) in pairs {
            for (from, link) in [(node, link), (link.node, Link { node, ..link })] {
                links[next[from as usize]] = link;
                next[from as usize] += 1;
            }
        }
        Self { starts, links }
    }

    pub fn push_row(&mut self, links: impl IntoIterator<Item = Link>) {
        self.links.extend(links);
        self.starts.push(self.links.len());
    }

    pub fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn nodes(&self) -> std::ops::Range<Node> {
        0..self.node_count() as Node
    }

    #[inline]
    pub fn of(&self, node: Node) -> &[Link] {
        &self.links[self.starts[node as usize]..self.starts[node as usize + 1]]
    }

    /// 0 where there is no link. The row must rise.
    pub fn weight(&self, from: Node, to: Node) -> f64 {
        let row = self.of(from);
        row.binary_search_by_key(&to, |link| link.node).map_or(0.0, |place| row[place].weight)
    }
}

/// The nodes numbered in the order of their names. Work that is done in these numbers cannot
/// depend on the order of a file's rows, not even by its rounding.
pub(super) struct ByName {
    /// The network's own number for each node.
    pub original: Vec<Node>,
    /// The other way round.
    pub rank: Vec<Node>,
}

impl ByName {
    pub fn new(network: &Network) -> Self {
        let mut original: Vec<Node> = network.node_ids().collect();
        original.sort_by_key(|&node| network.name(node));
        let mut rank = vec![0; original.len()];
        for (place, &node) in (0..).zip(&original) {
            rank[node as usize] = place;
        }
        Self { original, rank }
    }

    /// The edges to which `weigh` gives more than 0, in rows that rise.
    pub fn rows(&self, network: &Network, weigh: impl Fn(f64) -> f64) -> Rows {
        let graph = network.adjacency();
        let mut starts = vec![0];
        for &node in &self.original {
            starts.push(starts[starts.len() - 1] + graph.degree(node));
        }
        let mut next = starts.clone();
        let mut links = vec![Link { node: 0, weight: 0.0 }; graph.arc_count()];
        // Writing each node into its neighbours' rows leaves every row sorted.
        for (rank, &node) in (0..).zip(&self.original) {
            for (other, weight) in network.weighted_neighbours(node) {
                let place = &mut next[self.rank[other as usize] as usize];
                links[*place] = Link { node: rank, weight: weigh(weight) };
                *place += 1;
            }
        }
        let all = Rows { starts, links };
        if all.links.iter().all(|link| link.weight > 0.0) {
            return all;
        }
        let mut kept = Rows::default();
        for node in all.nodes() {
            kept.push_row(all.of(node).iter().copied().filter(|link| link.weight > 0.0));
        }
        kept
    }

    pub fn originals(&self, nodes: &[Node]) -> Vec<Node> {
        nodes.iter().map(|&node| self.original[node as usize]).collect()
    }

    pub fn cluster(&self, members: &[Node]) -> Cluster {
        Cluster::new(self.originals(members), None)
    }
}

/// Adds up positive weights by node, at the cost of the nodes that are met.
pub(super) struct Tally {
    sums: Vec<f64>,
    /// The nodes with a sum, in the order in which they were met.
    met: Vec<Node>,
}

impl Tally {
    pub fn new(count: usize) -> Self {
        Self { sums: vec![0.0; count], met: Vec::new() }
    }

    #[inline]
    pub fn add(&mut self, node: Node, weight: f64) {
        let sum = &mut self.sums[node as usize];
        if *sum == 0.0 {
            self.met.push(node);
        }
        *sum += weight;
    }

    pub fn sum(&self, node: Node) -> f64 {
        self.sums[node as usize]
    }

    /// Gives the sums, and is empty once all have been taken.
    #[inline]
    pub fn drain(&mut self) -> impl Iterator<Item = Link> + '_ {
        let Self { sums, met } = self;
        met.drain(..).map(|node| Link { node, weight: std::mem::take(&mut sums[node as usize]) })
    }
}

/// The nodes with each label, for the labels that some node has. Labels are below the number of
/// nodes.
pub(super) fn grouped_by(labels: &[u32]) -> Vec<Vec<Node>> {
    let mut groups = vec![Vec::new(); labels.len()];
    for (node, &label) in (0..).zip(labels) {
        groups[label as usize].push(node);
    }
    groups.retain(|members| !members.is_empty());
    groups
}
