//! Edge betweenness clustering (Girvan and Newman 2002), stopped by modularity (Newman and Girvan
//! 2004).
//!
//! Each removal costs nodes times edges of the component that it is in, so the time grows with the
//! cube of the largest component's size.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::Cluster;
use super::descriptor::{Descriptor, Family, Field, Input, Method, Weights};
use super::parameter::{Kind, Parameter, Range, Role, Value};
use super::rows::ByName;
use super::steps::{Observer, Step};
use crate::graph::{Adjacency, Inducer, NONE, Node};
use crate::wording::grouped;
use crate::{Error, Monitor, Network, Result};

/// Sums that differ by less than this share are equal but for rounding.
const ROUNDING: f64 = 1e-9;
/// The sources are summed in fixed parts, so that the threads cannot change the rounding.
const SOURCES_IN_A_PART: usize = 64;

/// Parameters of Girvan-Newman, which keeps removing the edge that lies on most shortest paths.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct GirvanNewman {
    /// Stop at this many components, single nodes included; `None` takes the division with the
    /// highest modularity.
    pub clusters: Option<usize>,
    /// Stop with [`Error::Limit`] if a connected component has more edges.
    pub max_edges: usize,
}

impl Default for GirvanNewman {
    fn default() -> Self {
        Self { clusters: None, max_edges: 3000 }
    }
}

impl Method for GirvanNewman {
    const DESCRIPTOR: Descriptor = Descriptor {
        id: "girvan-newman",
        title: "Girvan-Newman",
        in_prose: "the Girvan-Newman algorithm",
        gist: "by cutting bridges; slow",
        summary: "Removes the edges that carry most shortest paths. For small networks only.",
        citation: "Newman and Girvan (2004), Physical Review E 69:026113",
        family: Family::Modules,
        input: Input::Edges,
        weights: Weights::Ignored,
        overlaps: false,
        can_explain: true,
    };

    const FIELDS: &'static [Field<Self>] = &[
        Field {
            parameter: Parameter {
                flag: "clusters",
                short: None,
                label: "Clusters",
                help: "Stops at this many pieces, single nodes included. Auto takes the division \
                       with the highest modularity",
                kind: Kind::NumberOr(Range::count_from(1), "auto"),
                role: Role::Main,
            },
            get: |settings| {
                settings.clusters.map_or(Value::Word("auto"), |count| Value::Whole(count as u64))
            },
            set: |settings, value| settings.clusters = value.whole(),
        },
        Field {
            parameter: Parameter {
                flag: "max-edges",
                short: None,
                label: "Most edges",
                help: "Refuses a connected component with more edges. Twice as many take about \
                       eight times as long",
                kind: Kind::Number(Range::count_from(0)),
                role: Role::Limit,
            },
            get: |settings| Value::Whole(settings.max_edges as u64),
            set: |settings, value| settings.max_edges = value.whole().unwrap_or_default(),
        },
    ];

    fn find(
        &self,
        network: &Network,
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Cluster>> {
        self.require_small(network)?;
        monitor.begin("Removing edges", network.edge_count());
        let names = ByName::new(network);
        let whole = network.adjacency().induced(&names.original);
        let mut division = Division::new(&whole, monitor)?;
        let mut best_modularity = division.modularity();
        observer.report(Step::Undivided { modularity: best_modularity });
        // The best division is that of the pieces made by then, less those that were split by then.
        let mut best_piece_count = division.pieces.len();
        let component_count = division.pieces.len();
        let mut count = component_count;
        // No later division can have more modularity than this one has edges within its pieces.
        while self.clusters.map_or(division.share_inside > best_modularity, |most| count < most)
            && let Some(has_split) = division.remove_an_edge(&names, monitor, observer)?
        {
            if has_split {
                count += 1;
                let modularity = division.modularity();
                if self.clusters.is_some() || modularity > best_modularity + ROUNDING {
                    best_modularity = modularity;
                    best_piece_count = division.pieces.len();
                }
            }
        }
        observer.report(Step::Chosen { splits: (best_piece_count - component_count) / 2 });
        let pieces = division.pieces[..best_piece_count].iter();
        let whole_then = pieces.filter(|piece| piece.split_at > best_piece_count);
        Ok(whole_then.map(|piece| names.cluster(&piece.nodes)).collect())
    }
}

impl GirvanNewman {
    pub(crate) fn require_small(&self, network: &Network) -> Result<()> {
        let graph = network.adjacency();
        let edges_of = |nodes: &Vec<Node>| total_degree(graph, nodes) / 2;
        let most = graph.components().iter().map(edges_of).max().unwrap_or(0);
        if most <= self.max_edges {
            return Ok(());
        }
        Err(Error::Limit(format!(
            "Girvan-Newman is limited to {} edges in one connected component, and this network \
             has one with {}. Take a subnetwork or a higher threshold, raise the limit and wait, \
             or use Leiden",
            grouped(self.max_edges),
            grouped(most)
        )))
    }
}

fn total_degree(graph: &Adjacency, nodes: &[Node]) -> usize {
    nodes.iter().map(|&node| graph.degree(node)).sum()
}

/// A connected component of what is left.
struct Piece {
    nodes: Vec<Node>,
    /// What is left of its edges, in rising order, by their ends' places in `nodes`.
    edges: Vec<(Node, Node)>,
    /// One for each edge.
    betweenness: Vec<f64>,
    /// Of the whole network's edges, the share that lies within it, and the share that chance would
    /// put there.
    share_inside: f64,
    share_expected: f64,
    /// The number of pieces that had been made once it was split.
    split_at: usize,
}

struct Division<'a> {
    whole: &'a Adjacency,
    inducer: Inducer<'a>,
    /// All that there have been.
    pieces: Vec<Piece>,
    /// The pieces that have edges: by their highest betweenness, and then by their first node.
    waiting: BinaryHeap<(u32, Reverse<Node>, usize)>,
    share_inside: f64,
    share_expected: f64,
}

impl<'a> Division<'a> {
    fn new(whole: &'a Adjacency, monitor: &Monitor) -> Result<Self> {
        let mut division = Self {
            whole,
            inducer: Inducer::new(whole),
            pieces: Vec::new(),
            waiting: BinaryHeap::new(),
            share_inside: 0.0,
            share_expected: 0.0,
        };
        for nodes in whole.components() {
            let graph = division.inducer.induce(&nodes);
            division.add_piece(nodes, &graph, monitor)?;
        }
        Ok(division)
    }

    /// Always on the whole network's edges, removed or not.
    fn modularity(&self) -> f64 {
        self.share_inside - self.share_expected
    }

    /// `graph` has what is left of the edges among the nodes.
    fn add_piece(&mut self, nodes: Vec<Node>, graph: &Adjacency, monitor: &Monitor) -> Result<()> {
        let all_arcs = self.whole.arc_count().max(1) as f64;
        let share_inside = self.inducer.induce(&nodes).arc_count() as f64 / all_arcs;
        let share_expected = (total_degree(self.whole, &nodes) as f64 / all_arcs).powi(2);
        self.share_inside += share_inside;
        self.share_expected += share_expected;
        let later = |a: Node| graph.neighbours(a).iter().filter(move |&&b| a < b);
        self.pieces.push(Piece {
            nodes,
            edges: graph.nodes().flat_map(|a| later(a).map(move |&b| (a, b))).collect(),
            betweenness: Vec::new(),
            share_inside,
            share_expected,
            split_at: usize::MAX,
        });
        self.measure(self.pieces.len() - 1, monitor)
    }

    fn measure(&mut self, index: usize, monitor: &Monitor) -> Result<()> {
        let piece = &mut self.pieces[index];
        piece.betweenness = edge_betweenness(piece.nodes.len(), &piece.edges, monitor)?;
        if let Some(highest) = piece.betweenness.iter().copied().reduce(f64::max) {
            // Positive floats rise as their bits do, and single precision drops the rounding.
            self.waiting.push(((highest as f32).to_bits(), Reverse(piece.nodes[0]), index));
        }
        Ok(())
    }

    /// Says whether that split a piece; `None` if no edge is left.
    fn remove_an_edge(
        &mut self,
        names: &ByName,
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Option<bool>> {
        monitor.advance(1)?;
        let Some((_, _, index)) = self.waiting.pop() else { return Ok(None) };
        let piece = &mut self.pieces[index];
        let highest = piece.betweenness.iter().copied().fold(0.0, f64::max);
        let is_highest = |&betweenness: &f64| betweenness >= highest * (1.0 - ROUNDING);
        let removed = piece.betweenness.iter().position(is_highest).unwrap_or(0);
        if observer.is_watching() {
            let original = |place: Node| names.original[piece.nodes[place as usize] as usize];
            let edges: Vec<[Node; 2]> =
                piece.edges.iter().map(|&(a, b)| [original(a), original(b)]).collect();
            let betweenness = &piece.betweenness;
            observer.report(Step::Severed { edges: &edges, betweenness, removed });
        }
        piece.edges.remove(removed);
        let (graph, _) = Adjacency::from_pairs(piece.nodes.len(), piece.edges.iter().copied());
        let sides = graph.components();
        if sides.len() == 1 {
            self.measure(index, monitor)?;
            return Ok(Some(false));
        }
        piece.edges = Vec::new();
        piece.betweenness = Vec::new();
        self.share_inside -= piece.share_inside;
        self.share_expected -= piece.share_expected;
        for side in &sides {
            let nodes = side.iter().map(|&place| self.pieces[index].nodes[place as usize]);
            self.add_piece(nodes.collect(), &graph.induced(side), monitor)?;
        }
        let made = self.pieces.len();
        self.pieces[index].split_at = made;
        if observer.is_watching() {
            let [a, b] = [made - 2, made - 1].map(|side| names.originals(&self.pieces[side].nodes));
            observer.report(Step::Parted { sides: [&a, &b], modularity: self.modularity() });
        }
        Ok(Some(true))
    }
}

/// For each edge, the number of pairs of nodes whose shortest path runs along it. A pair with
/// several such paths counts a share for each (Brandes 2001).
fn edge_betweenness(
    node_count: usize,
    edges: &[(Node, Node)],
    monitor: &Monitor,
) -> Result<Vec<f64>> {
    let (graph, edge_of_arc) = Adjacency::from_pairs(node_count, edges.iter().copied());
    let sum_part = |sources: &[Node]| {
        monitor.check()?;
        Ok(flows_from(sources, &graph, &edge_of_arc))
    };
    let sources: Vec<Node> = graph.nodes().collect();
    let parts: Result<Vec<_>> = sources.par_chunks(SOURCES_IN_A_PART).map(sum_part).collect();
    let mut betweenness = vec![0.0; edges.len()];
    for flows in parts? {
        for (sum, flow) in betweenness.iter_mut().zip(flows) {
            // Each pair is met from both of its ends.
            *sum += flow / 2.0;
        }
    }
    Ok(betweenness)
}

/// For each edge, its share of the shortest paths that start at the sources.
fn flows_from(sources: &[Node], graph: &Adjacency, edge_of_arc: &[u32]) -> Vec<f64> {
    let count = graph.node_count();
    let mut flows = vec![0.0; graph.arc_count() / 2];
    let mut distances = vec![NONE; count];
    let mut paths = vec![0.0; count];
    // What each path to a node carries: its own pair, and the pairs beyond it.
    let mut carried = vec![0.0; count];
    let mut reached = Vec::with_capacity(count);
    // The arcs that lead one step farther out, each with the node that it leaves.
    let mut outward = Vec::with_capacity(flows.len());
    for &source in sources {
        distances.fill(NONE);
        distances[source as usize] = 0;
        paths[source as usize] = 1.0;
        reached.clear();
        reached.push(source);
        let mut next = 0;
        while let Some(&node) = reached.get(next) {
            next += 1;
            carried[node as usize] = 1.0 / paths[node as usize];
            let farther = distances[node as usize] + 1;
            for arc in graph.arcs(node) {
                let other = graph.target(arc) as usize;
                if distances[other] == NONE {
                    distances[other] = farther;
                    paths[other] = 0.0;
                    reached.push(other as Node);
                }
                if distances[other] == farther {
                    paths[other] += paths[node as usize];
                    outward.push((node as usize, arc));
                }
            }
        }
        for (node, arc) in outward.drain(..).rev() {
            let beyond = carried[graph.target(arc) as usize];
            flows[edge_of_arc[arc] as usize] += paths[node] * beyond;
            carried[node] += beyond;
        }
    }
    flows
}
