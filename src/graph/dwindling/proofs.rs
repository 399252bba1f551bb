//! For each node, paths to the nodes after it, which prove that no small cut parts it from them.

use super::paths::Paths;
use crate::graph::tournament::Tournament;
use crate::graph::{Adjacency, Node};
use crate::{Monitor, Result};

pub(super) struct Proofs {
    pub paths: Paths,
    /// The last node that is left, which has nothing to prove.
    pub last: Node,
    /// For each other node, a number of paths that it is sure to have.
    assured: Tournament,
    proofs: Vec<Proof>,
    /// For each node, the proofs that lose a path if it goes.
    users: Vec<Vec<User>>,
}

#[derive(Clone, Default)]
struct Proof {
    arcs: Vec<u32>,
    /// The side of the cut that allows no more paths, while nothing has touched either.
    side: Option<Vec<Node>>,
    version: u32,
}

#[derive(Clone, Copy)]
struct User {
    source: Node,
    version: u32,
}

/// Minimum cuts, by their sides that lack the last node. They include all the smallest such sides.
/// Each starts with its own last node.
pub(super) struct Weakest {
    pub size: u32,
    pub sides: Vec<Vec<Node>>,
}

impl Proofs {
    pub fn new(graph: Adjacency) -> Self {
        let count = graph.node_count();
        let last = count as Node - 1;
        let later_edges = |node| graph.arcs(node).end - graph.first_later_arc(node);
        let mut assured = Tournament::new(graph.nodes().map(later_edges));
        assured.remove(last);
        let proofs = vec![Proof::default(); count];
        Self { paths: Paths::new(graph), last, assured, proofs, users: vec![Vec::new(); count] }
    }

    pub fn remove(&mut self, node: Node) {
        self.paths.is_gone[node as usize] = true;
        while self.last > 0 && self.paths.is_gone[self.last as usize] {
            self.last -= 1;
        }
        self.assured.remove(node);
        self.assured.remove(self.last);
        let mut users = std::mem::take(&mut self.users[node as usize]);
        users.retain(|user| user.version == self.proofs[user.source as usize].version);
        let neighbours = self.paths.graph.neighbours(node).iter().copied();
        let earlier_neighbours = neighbours.take_while(|&other| other < node);
        for source in earlier_neighbours.chain(users.iter().map(|user| user.source)) {
            self.assured.lower(source);
            self.proofs[source as usize].side = None;
        }
    }

    /// The minimum cuts, if they have fewer than `degree` edges.
    pub fn weakest(&mut self, degree: u32, monitor: &Monitor) -> Result<Option<Weakest>> {
        let mut too_large = degree;
        let mut sources = Vec::new();
        let mut sides = Vec::new();
        while let Some((source, assured)) = self.assured.least()
            && assured < too_large
        {
            monitor.check()?;
            if let Some(side) = &self.proofs[source as usize].side {
                too_large = assured + 1;
                sides.push(side.clone());
                sources.push(source);
                self.assured.remove(source);
            } else {
                self.mend(source, degree);
            }
        }
        for &source in &sources {
            self.assured.set(source, too_large - 1);
        }
        Ok((!sides.is_empty()).then(|| Weakest { size: too_large - 1, sides }))
    }

    /// Whether these are surely one cut and no more. Any other would have a side that holds this
    /// one and ends in the same node, or it would have been listed too.
    pub fn is_one_cut(&mut self, sides: &[Vec<Node>]) -> bool {
        let [side] = sides else { return false };
        let source = side[0];
        self.paths.is_largest(side, &self.proofs[source as usize].arcs, |node| node > source)
    }

    fn mend(&mut self, source: Node, wanted: u32) {
        let old = &self.proofs[source as usize];
        let found = self.paths.find(source, |node| node > source, &old.arcs, wanted);
        let user = User { source, version: old.version + 1 };
        self.proofs[source as usize].version = user.version;
        let on_paths = found.arcs.iter().map(|&arc| self.paths.target(arc));
        // A side changes with any of its nodes, so they count as used too.
        for node in on_paths.chain(found.side.iter().flatten().copied()) {
            let users = &mut self.users[node as usize];
            // Outdated entries are dropped whenever the list would have to grow.
            if users.len() == users.capacity() {
                users.retain(|user| user.version == self.proofs[user.source as usize].version);
                users.reserve(users.len() + 1);
            }
            users.push(user);
        }
        self.assured.set(source, found.count);
        self.proofs[source as usize] =
            Proof { arcs: found.arcs, side: found.side, version: user.version };
    }
}
