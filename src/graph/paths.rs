//! Shortest paths, counted in edges.

use rayon::prelude::*;

use super::{Adjacency, NONE, Node};
use crate::{Monitor, Result};

/// So many paths are spelt out. All of them are counted, and all their edges found.
const MOST_ROUTES: usize = 12;

/// Every shortest path between each two of some nodes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Paths {
    /// The edges on any of them, each with its lower node first, in rising order.
    pub edges: Vec<[Node; 2]>,
    /// The first few, from end to end.
    pub routes: Vec<Vec<Node>>,
    /// A float, since a lattice has more than any integer holds.
    pub count: f64,
    pub longest: usize,
    pub unconnected_pairs: usize,
}

/// A breadth-first search from one node.
struct Spread {
    distances: Vec<u32>,
    /// In the order in which they were reached.
    reached: Vec<Node>,
}

impl Spread {
    fn from(graph: &Adjacency, source: Node) -> Self {
        let mut distances = vec![NONE; graph.node_count()];
        distances[source as usize] = 0;
        let mut reached = vec![source];
        let mut next = 0;
        while let Some(&node) = reached.get(next) {
            next += 1;
            for &other in graph.neighbours(node) {
                if distances[other as usize] == NONE {
                    distances[other as usize] = distances[node as usize] + 1;
                    reached.push(other);
                }
            }
        }
        Self { distances, reached }
    }

    /// A reached node's neighbours that are one step nearer to the source.
    fn nearer<'a>(&'a self, graph: &'a Adjacency, node: Node) -> impl Iterator<Item = Node> + 'a {
        let own = self.distances[node as usize];
        let neighbours = graph.neighbours(node).iter().copied();
        neighbours.filter(move |&other| self.distances[other as usize] < own)
    }

    /// Adds the paths from the source to `target`, until there are enough routes.
    fn spell_out(&self, graph: &Adjacency, target: Node, routes: &mut Vec<Vec<Node>>) {
        let mut unfinished = vec![vec![target]];
        while routes.len() < MOST_ROUTES
            && let Some(mut route) = unfinished.pop()
        {
            let last = route[route.len() - 1];
            if self.distances[last as usize] == 0 {
                route.reverse();
                routes.push(route);
                continue;
            }
            for node in self.nearer(graph, last).take(MOST_ROUTES) {
                unfinished.push([&route[..], &[node]].concat());
            }
        }
    }
}

impl Paths {
    pub fn among(graph: &Adjacency, ends: &[Node], monitor: &Monitor) -> Result<Self> {
        monitor.begin("Following shortest paths", ends.len());
        let mut paths = Self::default();
        for (place, &source) in ends.iter().enumerate() {
            monitor.advance(1)?;
            paths.add(graph, source, &ends[place + 1..]);
        }
        Ok(paths)
    }

    fn add(&mut self, graph: &Adjacency, source: Node, targets: &[Node]) {
        let spread = Spread::from(graph, source);
        // For each node, the number of shortest paths that lead on from it to a target.
        let mut onward = vec![0.0; graph.node_count()];
        for &target in targets {
            let distance = spread.distances[target as usize];
            if distance == NONE {
                self.unconnected_pairs += 1;
                continue;
            }
            onward[target as usize] = 1.0;
            self.longest = self.longest.max(distance as usize);
            spread.spell_out(graph, target, &mut self.routes);
        }
        for &node in spread.reached.iter().rev() {
            if onward[node as usize] > 0.0 {
                for before in spread.nearer(graph, node) {
                    onward[before as usize] += onward[node as usize];
                    self.edges.push([before.min(node), before.max(node)]);
                }
            }
        }
        self.count += onward[source as usize];
        self.edges.sort_unstable();
        self.edges.dedup();
    }
}

/// Over the pairs of nodes that some path joins.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Distances {
    pub mean: f64,
    pub longest: usize,
}

impl Distances {
    /// `None` without an edge.
    pub fn of(graph: &Adjacency, monitor: &Monitor) -> Result<Option<Self>> {
        monitor.begin("Following shortest paths", graph.node_count());
        let count_by_distance = |source: Node| {
            monitor.advance(1)?;
            let spread = Spread::from(graph, source);
            let distances = spread.reached.iter().map(|&node| spread.distances[node as usize]);
            let distances: Vec<u32> = distances.collect();
            Ok(distances.chunk_by(|a, b| a == b).map(<[u32]>::len).collect())
        };
        let rows: Vec<Vec<usize>> =
            graph.nodes().into_par_iter().map(count_by_distance).collect::<Result<_>>()?;
        let counts = || rows.iter().flat_map(|row| row.iter().copied().enumerate().skip(1));
        let pairs: usize = counts().map(|(_, count)| count).sum();
        let total: usize = counts().map(|(distance, count)| distance * count).sum();
        let longest = counts().map(|(distance, _)| distance).max();
        Ok(longest.map(|longest| Self { mean: total as f64 / pairs as f64, longest }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Network;

    #[test]
    fn every_shortest_path_is_found_and_no_other_edge() {
        // A square with a tail, a longer way round, and an edge apart.
        let pairs = ["ab", "bc", "cd", "da", "ce", "af", "fg", "gc", "hi"];
        let network = Network::from_edges(pairs.map(|pair| (&pair[..1], &pair[1..], 1.0))).unwrap();
        let (graph, monitor) = (network.adjacency(), &Monitor::default());
        let paths = Paths::among(graph, &[0, 4, 7], monitor).unwrap();
        assert_eq!(paths.edges, [[0, 1], [0, 3], [1, 2], [2, 3], [2, 4]]);
        assert_eq!(paths.routes, [[0, 3, 2, 4], [0, 1, 2, 4]]);
        assert_eq!((paths.count, paths.longest, paths.unconnected_pairs), (2.0, 3, 2));
        let distances = Distances::of(graph, monitor).unwrap().unwrap();
        assert_eq!(distances, Distances { mean: 37.0 / 22.0, longest: 3 });
    }
}
