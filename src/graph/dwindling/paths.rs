//! Paths with no edge in common, from one node to a set of others, in a graph that loses nodes.

use crate::graph::{Adjacency, NONE, Node};

pub(super) struct Paths {
    pub graph: Adjacency,
    pub is_gone: Vec<bool>,
    /// The number of arcs looked at so far.
    pub work: usize,
    reverse: Vec<u32>,
    /// 1 on the arcs of the paths, and -1 on their reverses. All zeros between searches.
    on_arc: Vec<i8>,
    used_arcs: Vec<u32>,
    /// The last search's nodes, and for each node the arc by which it came there.
    reached: Vec<Node>,
    came_by: Vec<u32>,
}

pub(super) struct Found {
    /// The number of paths, with the source's direct edges to sinks.
    pub count: u32,
    /// The arcs of the other paths, end to end. A path ends at its first sink.
    pub arcs: Vec<u32>,
    /// If there were too few paths: the smallest side, round the source, of a cut of that size.
    pub side: Option<Vec<Node>>,
}

impl Paths {
    pub fn new(graph: Adjacency) -> Self {
        // Rows rise, so taking the nodes in order meets each row's arcs in order too.
        let mut next: Vec<u32> = graph.nodes().map(|node| graph.arcs(node).start as u32).collect();
        let mut reverse = Vec::with_capacity(graph.arc_count());
        for arc in 0..graph.arc_count() {
            let back = &mut next[graph.target(arc) as usize];
            reverse.push(*back);
            *back += 1;
        }
        Self {
            is_gone: vec![false; graph.node_count()],
            work: 0,
            reverse,
            on_arc: vec![0; graph.arc_count()],
            used_arcs: Vec::new(),
            reached: Vec::new(),
            came_by: vec![NONE; graph.node_count()],
            graph,
        }
    }

    pub fn target(&self, arc: u32) -> Node {
        self.graph.target(arc as usize)
    }

    /// Keeps those of the `earlier` paths that are whole, and adds more until there are `wanted`.
    pub fn find(
        &mut self,
        source: Node,
        is_sink: impl Fn(Node) -> bool,
        earlier: &[u32],
        wanted: u32,
    ) -> Found {
        let is_direct = |&&node: &&Node| is_sink(node) && !self.is_gone[node as usize];
        let mut count = self.graph.neighbours(source).iter().filter(is_direct).count() as u32;
        let mut start = 0;
        for (end, &arc) in earlier.iter().enumerate() {
            if is_sink(self.target(arc)) {
                let path = &earlier[start..=end];
                start = end + 1;
                if path.iter().all(|&arc| !self.is_gone[self.target(arc) as usize]) {
                    count += 1;
                    for &arc in path {
                        self.send(arc);
                    }
                }
            }
        }
        while count < wanted && self.add_path(source, &is_sink) {
            count += 1;
        }
        let side = (count < wanted).then(|| self.reached.clone());
        Found { count, arcs: self.take_paths(source, &is_sink), side }
    }

    /// Whether no larger side has a cut as small as this one, which the paths of `arcs` fill. It
    /// would hold a neighbour of this side, and that could have no way left to a sink.
    pub fn is_largest(
        &mut self,
        side: &[Node],
        arcs: &[u32],
        is_sink: impl Fn(Node) -> bool,
    ) -> bool {
        for &arc in arcs {
            self.send(arc);
        }
        for &node in side {
            self.is_gone[node as usize] = true;
        }
        let neighbours = side.iter().flat_map(|&node| self.graph.neighbours(node)).copied();
        let outside: Vec<Node> =
            neighbours.filter(|&node| !self.is_gone[node as usize] && !is_sink(node)).collect();
        let is_largest = outside.into_iter().all(|node| self.search(node, &is_sink).is_some());
        for &node in side {
            self.is_gone[node as usize] = false;
        }
        self.clear();
        is_largest
    }

    fn clear(&mut self) {
        for arc in self.used_arcs.drain(..) {
            self.on_arc[arc as usize] = 0;
            self.on_arc[self.reverse[arc as usize] as usize] = 0;
        }
    }

    fn send(&mut self, arc: u32) {
        self.on_arc[arc as usize] += 1;
        self.on_arc[self.reverse[arc as usize] as usize] -= 1;
        self.used_arcs.push(arc);
    }

    fn is_open(&self, arc: usize) -> bool {
        self.on_arc[arc] < 1 && !self.is_gone[self.graph.target(arc) as usize]
    }

    fn add_path(&mut self, source: Node, is_sink: &impl Fn(Node) -> bool) -> bool {
        let Some(mut arc) = self.search(source, is_sink) else { return false };
        loop {
            self.send(arc);
            let from = self.target(self.reverse[arc as usize]);
            if from == source {
                return true;
            }
            arc = self.came_by[from as usize];
        }
    }

    /// Searches breadth first, and gives the arc that enters a sink.
    fn search(&mut self, source: Node, is_sink: &impl Fn(Node) -> bool) -> Option<u32> {
        for node in self.reached.drain(..) {
            self.came_by[node as usize] = NONE;
        }
        self.reached.push(source);
        self.came_by[source as usize] = 0;
        let mut scanned = 0;
        while let Some(&from) = self.reached.get(scanned) {
            scanned += 1;
            self.work += self.graph.degree(from);
            for arc in self.graph.arcs(from).rev() {
                let node = self.graph.target(arc);
                if self.came_by[node as usize] != NONE || !self.is_open(arc) {
                    continue;
                }
                if is_sink(node) {
                    if from == source {
                        continue;
                    }
                    return Some(arc as u32);
                }
                self.came_by[node as usize] = arc as u32;
                self.reached.push(node);
                // Sinks are mostly the highest nodes, so a glance at the row's end saves a level.
                let onward = self.graph.arcs(node).rev();
                let mut to_sinks = onward.take_while(|&arc| is_sink(self.graph.target(arc)));
                if let Some(arc) = to_sinks.find(|&arc| self.is_open(arc)) {
                    return Some(arc as u32);
                }
            }
        }
        None
    }

    /// Follows the flow from the source, and clears it.
    fn take_paths(&mut self, source: Node, is_sink: &impl Fn(Node) -> bool) -> Vec<u32> {
        let mut arcs = Vec::with_capacity(self.used_arcs.len());
        let mut node = source;
        while let Some(arc) = self.graph.arcs(node).rev().find(|&arc| self.on_arc[arc] == 1) {
            self.work += self.graph.arcs(node).end - arc;
            self.on_arc[arc] = 0;
            arcs.push(arc as u32);
            let next = self.graph.target(arc);
            node = if is_sink(next) { source } else { next };
        }
        self.clear();
        arcs
    }
}
