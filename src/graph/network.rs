//! The simple, undirected, weighted graph that everything else works on.

use std::sync::{Arc, OnceLock};

use petgraph::graph::UnGraph;

use super::{Adjacency, Builder, Column, NONE, Node};
use crate::Result;
use crate::error::require;

/// Sums and squares of larger weights could overflow.
pub(crate) const MAX_WEIGHT: f64 = 1e100;

/// What the weights are called among the columns of the edges.
pub(crate) const WEIGHT: &str = "Weight";

/// Whether a weight is at or above a threshold. The slack lets 37/100 count at 0.37 however either
/// is stored.
#[inline]
pub(crate) fn reaches(weight: f64, threshold: f64) -> bool {
    weight >= threshold - 1e-9 * threshold.abs()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Edge {
    pub a: Node,
    pub b: Node,
    pub weight: f64,
}

impl Edge {
    /// Its ends, the lower first.
    pub fn pair(self) -> [Node; 2] {
        [self.a.min(self.b), self.a.max(self.b)]
    }
}

/// What is known of the nodes. Every threshold of one data set shares it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Nodes {
    /// Unique, and what results are written in.
    pub names: Vec<String>,
    /// Gene names to show in their place: none at all, or one (perhaps empty) for each node.
    pub labels: Vec<String>,
    pub columns: Vec<Column>,
}

impl Nodes {
    pub fn select(&self, nodes: &[Node]) -> Self {
        let pick = |texts: &[String]| {
            nodes.iter().filter_map(|&node| texts.get(node as usize).cloned()).collect()
        };
        let columns = self.columns.iter().map(|column| column.select(nodes)).collect();
        Self { names: pick(&self.names), labels: pick(&self.labels), columns }
    }

    /// These nodes and then the others, with the columns that these have.
    pub fn stacked(&self, others: &Self) -> Self {
        let counts = [self.names.len(), others.names.len()];
        let mut labels = self.labels.clone();
        if !labels.is_empty() {
            labels.extend_from_slice(&others.labels);
            labels.resize(counts[0] + counts[1], String::new());
        }
        let columns = Column::stacked([&self.columns, &others.columns], counts);
        Self { names: [&self.names[..], &others.names].concat(), labels, columns }
    }
}

/// A simple undirected network. Nodes are numbered from 0 in the order in which they were first
/// named.
#[derive(Debug)]
pub struct Network {
    pub(crate) nodes: Arc<Nodes>,
    graph: UnGraph<(), f64>,
    weighted: bool,
    pub(crate) edge_columns: Vec<Column>,
    flat: OnceLock<Flat>,
}

/// The graph as hot loops want it.
#[derive(Debug)]
struct Flat {
    adjacency: Adjacency,
    /// One for each arc.
    weights: Vec<f64>,
}

impl Network {
    /// Builds a weighted network. Self-loops are dropped, and a repeated pair keeps its largest
    /// weight.
    pub fn from_edges<S: AsRef<str>>(edges: impl IntoIterator<Item = (S, S, f64)>) -> Result<Self> {
        let mut builder = Builder::default();
        for (index, (a, b, weight)) in edges.into_iter().enumerate() {
            require(
                weight.abs() <= MAX_WEIGHT,
                "a weight is not a finite number, or is beyond 1e100",
            )?;
            let a = builder.node(a.as_ref());
            let b = builder.node(b.as_ref());
            builder.edge(a, b, weight, index + 1);
        }
        let (network, _repeats) = builder.finish(true);
        Ok(network)
    }

    /// The caller vouches that the edges are distinct pairs of distinct nodes.
    pub(crate) fn new(
        nodes: Arc<Nodes>,
        edges: impl IntoIterator<Item = Edge>,
        weighted: bool,
    ) -> Self {
        let edges = edges.into_iter();
        let mut graph = UnGraph::with_capacity(nodes.names.len(), edges.size_hint().0);
        for _ in &nodes.names {
            graph.add_node(());
        }
        for edge in edges {
            graph.add_edge(edge.a.into(), edge.b.into(), edge.weight);
        }
        Self { nodes, graph, weighted, edge_columns: Vec::new(), flat: OnceLock::new() }
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.graph.node_count()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.graph.edge_count()
    }

    /// The name of a node.
    ///
    /// # Panics
    /// If `node` is not below [`node_count`](Self::node_count).
    pub fn name(&self, node: u32) -> &str {
        &self.nodes.names[node as usize]
    }

    /// The node of that name. This looks through all the names.
    pub fn find(&self, name: &str) -> Option<u32> {
        self.node_ids().find(|&node| self.name(node) == name)
    }

    /// The gene name where there is one, and otherwise the name.
    pub(crate) fn label(&self, node: Node) -> &str {
        self.nodes
            .labels
            .get(node as usize)
            .filter(|label| !label.is_empty())
            .map_or(self.name(node), String::as_str)
    }

    pub(crate) fn node_ids(&self) -> std::ops::Range<Node> {
        0..self.node_count() as Node
    }

    pub(crate) fn is_weighted(&self) -> bool {
        self.weighted
    }

    #[inline]
    pub(crate) fn edge(&self, index: usize) -> Edge {
        let edge = &self.graph.raw_edges()[index];
        Edge {
            a: edge.source().index() as Node,
            b: edge.target().index() as Node,
            weight: edge.weight,
        }
    }

    pub(crate) fn edges(&self) -> impl ExactSizeIterator<Item = Edge> + Clone + '_ {
        (0..self.edge_count()).map(|index| self.edge(index))
    }

    fn flat(&self) -> &Flat {
        self.flat.get_or_init(|| {
            let pairs = self.edges().map(|edge| (edge.a, edge.b));
            let (adjacency, edge_of_arc) = Adjacency::from_pairs(self.node_count(), pairs);
            let weights = edge_of_arc.into_iter().map(|edge| self.edge(edge as usize).weight);
            Flat { adjacency, weights: weights.collect() }
        })
    }

    /// Built on first use.
    pub(crate) fn adjacency(&self) -> &Adjacency {
        &self.flat().adjacency
    }

    /// A node's neighbours in rising order, each with the weight of the edge to it; 1 where there
    /// are no weights.
    ///
    /// # Panics
    /// If `node` is not below [`node_count`](Self::node_count).
    #[inline]
    pub fn weighted_neighbours(&self, node: u32) -> impl Iterator<Item = (u32, f64)> + '_ {
        let Flat { adjacency, weights } = self.flat();
        adjacency
            .neighbours(node)
            .iter()
            .copied()
            .zip(weights[adjacency.arcs(node)].iter().copied())
    }

    /// The lowest and highest weight, if there is an edge.
    pub(crate) fn weight_range(&self) -> Option<(f64, f64)> {
        let mut weights = self.edges().map(|edge| edge.weight);
        let first = weights.next()?;
        Some(
            weights.fold((first, first), |(low, high), weight| (low.min(weight), high.max(weight))),
        )
    }

    pub(crate) fn weight_column(&self) -> Option<Column> {
        self.weighted.then(|| Column::numbers(WEIGHT, self.edges().map(|edge| edge.weight)))
    }

    /// A column of the edges by its name, which may be [`WEIGHT`].
    pub(crate) fn edge_column(&self, name: &str) -> Option<Column> {
        let own = || self.edge_columns.iter().find(|column| column.name == name).cloned();
        if name == WEIGHT { self.weight_column().or_else(own) } else { own() }
    }

    pub(crate) fn into_weighted(self) -> Self {
        Self { weighted: true, ..self }
    }

    /// Whether [`Self::adjacency`] would return at once.
    pub(crate) fn has_adjacency(&self) -> bool {
        self.flat.get().is_some()
    }

    /// The same for two networks with the same names, edges and weights, in the same order. It is
    /// saved, so it is FNV-1a and must stay so.
    pub(crate) fn digest(&self) -> u64 {
        const START: u64 = 0xcbf2_9ce4_8422_2325;
        const PRIME: u64 = 0x0100_0000_01b3;
        let mut digest = START;
        let mut add = |bytes: &[u8]| {
            for &byte in bytes {
                digest = (digest ^ u64::from(byte)).wrapping_mul(PRIME);
            }
        };
        for name in &self.nodes.names {
            add(name.as_bytes());
            add(b"\n");
        }
        for edge in self.edges() {
            add(&edge.a.to_le_bytes());
            add(&edge.b.to_le_bytes());
            add(&edge.weight.to_le_bytes());
        }
        digest
    }

    pub(crate) fn component_count(&self) -> usize {
        petgraph::algo::connected_components(&self.graph)
    }

    /// All the nodes, and the edges whose weight is at or above `threshold`.
    pub fn at_threshold(&self, threshold: f64) -> Self {
        self.keeping(self.nodes.clone(), |edge| reaches(edge.weight, threshold).then_some(edge))
    }

    /// The given nodes, renumbered in that order, and the edges among them.
    pub(crate) fn subnetwork(&self, nodes: &[Node]) -> Self {
        let mut place = vec![NONE; self.node_count()];
        for (index, &node) in nodes.iter().enumerate() {
            place[node as usize] = index as Node;
        }
        self.keeping(Arc::new(self.nodes.select(nodes)), |edge| {
            let a = place[edge.a as usize];
            let b = place[edge.b as usize];
            (a != NONE && b != NONE).then_some(Edge { a, b, ..edge })
        })
    }

    /// The edges that `keep` returns, as it returns them, with their attributes.
    pub(crate) fn keeping(&self, nodes: Arc<Nodes>, keep: impl Fn(Edge) -> Option<Edge>) -> Self {
        self.keeping_rows(nodes, |_, edge| keep(edge))
    }

    /// The same, for a `keep` that is also told each edge's row in the columns.
    pub(crate) fn keeping_rows(
        &self,
        nodes: Arc<Nodes>,
        keep: impl Fn(usize, Edge) -> Option<Edge>,
    ) -> Self {
        let mut network = Self::new(nodes, [], self.weighted);
        let mut rows = Vec::new();
        for (row, edge) in self.edges().enumerate() {
            if let Some(edge) = keep(row, edge) {
                network.graph.add_edge(edge.a.into(), edge.b.into(), edge.weight);
                rows.push(row as u32);
            }
        }
        network.edge_columns =
            self.edge_columns.iter().map(|column| column.select(&rows)).collect();
        network
    }
}
