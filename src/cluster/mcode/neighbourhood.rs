//! MCODE's score for a node.

use crate::cluster::measures::density;
use crate::graph::{Adjacency, Inducer, Node, sets};

/// What MCODE knows of a node together with its neighbours.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Neighbourhood {
    pub density: f64,
    /// The largest k for which they hold a k-core, and that core's density.
    pub core: u32,
    pub core_density: f64,
    pub score: f64,
}

pub(super) fn density_of(graph: &Adjacency) -> f64 {
    density((graph.arc_count() / 2) as f64, graph.node_count())
}

/// Those of `nodes` whose core numbers are `k` or more.
pub(super) fn k_core(nodes: impl IntoIterator<Item = Node>, cores: &[u32], k: u32) -> Vec<Node> {
    nodes.into_iter().zip(cores).filter(|&(_, &core)| core >= k).map(|(node, _)| node).collect()
}

impl Neighbourhood {
    pub(super) fn of(
        graph: &Adjacency,
        node: Node,
        degree_cutoff: u32,
        inducer: &mut Inducer<'_>,
    ) -> Self {
        let around = inducer.induce(&sets::union(graph.neighbours(node), &[node]));
        let cores = around.core_numbers();
        let core = cores.iter().copied().max().unwrap_or(0);
        let core_density = density_of(&around.induced(&k_core(around.nodes(), &cores, core)));
        let counts = graph.degree(node) >= degree_cutoff as usize;
        let score = if counts { core_density * f64::from(core) } else { 0.0 };
        Self { density: density_of(&around), core, core_density, score }
    }
}
