//! The flat view of a graph that hot loops use.

use std::ops::Range;

use super::tournament::Tournament;
use super::{NONE, Node};

/// Each node's neighbours, in rising order.
#[derive(Clone, Debug)]
pub(crate) struct Adjacency {
    starts: Vec<usize>,
    targets: Vec<Node>,
}

/// Where each row starts, and last of all where they end.
fn starts_from(degrees: impl ExactSizeIterator<Item = usize>) -> Vec<usize> {
    let mut starts = Vec::with_capacity(degrees.len() + 1);
    let mut total = 0;
    starts.push(total);
    for degree in degrees {
        total += degree;
        starts.push(total);
    }
    starts
}

impl Adjacency {
    /// Also gives, for each arc, the index of the pair that it came from.
    pub fn from_pairs(
        node_count: usize,
        pairs: impl Iterator<Item = (Node, Node)> + Clone,
    ) -> (Self, Vec<u32>) {
        let mut degrees = vec![0; node_count];
        for (a, b) in pairs.clone() {
            degrees[a as usize] += 1;
            degrees[b as usize] += 1;
        }
        let starts = starts_from(degrees.into_iter());
        let mut next = starts.clone();
        let mut arcs = vec![(0, 0); starts[node_count]];
        for (index, (a, b)) in pairs.enumerate() {
            for (from, to) in [(a, b), (b, a)] {
                arcs[next[from as usize]] = (to, index as u32);
                next[from as usize] += 1;
            }
        }
        for row in starts.windows(2) {
            arcs[row[0]..row[1]].sort_unstable_by_key(|&(target, _)| target);
        }
        let (targets, pair_of_arc) = arcs.into_iter().unzip();
        (Self { starts, targets }, pair_of_arc)
    }

    pub fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn nodes(&self) -> Range<Node> {
        0..self.node_count() as Node
    }

    /// The nodes and all their neighbours, as a set.
    pub fn neighbourhood(&self, nodes: &[Node]) -> Vec<Node> {
        let mut is_near = super::sets::flags(nodes, self.node_count());
        for &node in nodes {
            for &neighbour in self.neighbours(node) {
                is_near[neighbour as usize] = true;
            }
        }
        self.nodes().filter(|&node| is_near[node as usize]).collect()
    }

    pub fn arc_count(&self) -> usize {
        self.targets.len()
    }

    #[inline]
    pub fn arcs(&self, node: Node) -> Range<usize> {
        self.starts[node as usize]..self.starts[node as usize + 1]
    }

    #[inline]
    pub fn target(&self, arc: usize) -> Node {
        self.targets[arc]
    }

    #[inline]
    pub fn neighbours(&self, node: Node) -> &[Node] {
        &self.targets[self.arcs(node)]
    }

    #[inline]
    pub fn degree(&self, node: Node) -> usize {
        self.arcs(node).len()
    }

    /// The first of the node's arcs that leads to a higher node.
    pub fn first_later_arc(&self, node: Node) -> usize {
        self.arcs(node).start + self.neighbours(node).partition_point(|&other| other < node)
    }

    pub fn arc(&self, from: Node, to: Node) -> Option<usize> {
        self.neighbours(from).binary_search(&to).ok().map(|offset| self.arcs(from).start + offset)
    }

    /// The connected components, each sorted, in the order of their first nodes.
    pub fn components(&self) -> Vec<Vec<Node>> {
        let mut component_of = vec![NONE; self.node_count()];
        let mut components: Vec<Vec<Node>> = Vec::new();
        let mut stack = Vec::new();
        for first in self.nodes() {
            if component_of[first as usize] == NONE {
                component_of[first as usize] = components.len() as u32;
                stack.push(first);
                while let Some(node) = stack.pop() {
                    for &other in self.neighbours(node) {
                        if component_of[other as usize] == NONE {
                            component_of[other as usize] = components.len() as u32;
                            stack.push(other);
                        }
                    }
                }
                components.push(Vec::new());
            }
            components[component_of[first as usize] as usize].push(first);
        }
        components
    }

    /// Removes a node of least degree (the lowest on a tie) until none is left.
    /// Gives the nodes in that order, and the degree of each when it went.
    pub fn peel(&self) -> (Vec<Node>, Vec<u32>) {
        let mut left = Tournament::new(self.nodes().map(|node| self.degree(node)));
        let mut order = Vec::with_capacity(self.node_count());
        let mut degrees = Vec::with_capacity(self.node_count());
        while let Some((node, degree)) = left.least() {
            left.peel(node, self.neighbours(node));
            order.push(node);
            degrees.push(degree);
        }
        (order, degrees)
    }

    /// For each node, the largest k for which it is in a subgraph of minimum degree k.
    pub fn core_numbers(&self) -> Vec<u32> {
        let (order, degrees) = self.peel();
        let mut cores = vec![0; order.len()];
        let mut core = 0;
        for (node, degree) in order.into_iter().zip(degrees) {
            core = degree.max(core);
            cores[node as usize] = core;
        }
        cores
    }

    /// The subgraph on `nodes`, renumbered by their places in that list.
    pub fn induced(&self, nodes: &[Node]) -> Self {
        Inducer::new(self).induce(nodes)
    }
}

/// Takes many subgraphs of one graph, each at the cost of its own size.
pub(crate) struct Inducer<'a> {
    graph: &'a Adjacency,
    place: Vec<Node>,
}

impl<'a> Inducer<'a> {
    pub fn new(graph: &'a Adjacency) -> Self {
        Self { graph, place: vec![NONE; graph.node_count()] }
    }

    pub fn induce(&mut self, nodes: &[Node]) -> Adjacency {
        for (place, &node) in nodes.iter().enumerate() {
            self.place[node as usize] = place as Node;
        }
        let kept = |node| {
            self.graph
                .neighbours(node)
                .iter()
                .map(|&to| self.place[to as usize])
                .filter(|&to| to != NONE)
        };
        let mut starts;
        let mut targets;
        if nodes.is_sorted() {
            targets = Vec::with_capacity(nodes.iter().map(|&node| self.graph.degree(node)).sum());
            starts = Vec::with_capacity(nodes.len() + 1);
            starts.push(0);
            for &node in nodes {
                targets.extend(kept(node));
                starts.push(targets.len());
            }
        } else {
            starts = starts_from(nodes.iter().map(|&node| kept(node).count()));
            targets = vec![0; starts[nodes.len()]];
            let mut next = starts.clone();
            // Writing each node into its neighbours' rows leaves every row sorted.
            for (place, &node) in nodes.iter().enumerate() {
                for other in kept(node) {
                    targets[next[other as usize]] = place as Node;
                    next[other as usize] += 1;
                }
            }
        }
        for &node in nodes {
            self.place[node as usize] = NONE;
        }
        Adjacency { starts, targets }
    }
}
