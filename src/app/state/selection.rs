//! The one selection that the canvas, the tables and the plots share.

use std::sync::Arc;

use crate::analysis::{Analysis, Run};
use crate::cluster::Cluster;
use crate::graph::paths::Paths;
use crate::graph::{Node, sets};
use crate::scene::{Clustering, Focus};

#[derive(Clone, Debug, Default)]
pub(crate) struct Selection {
    pub nodes: Arc<Vec<Node>>,
    /// The clusters whose members these nodes are, rising.
    clusters: Arc<Vec<usize>>,
    /// The run's clusters, among which those are places.
    among: Arc<Vec<Cluster>>,
    /// The edges among these nodes that are meant, as [`Focus`] has them.
    pub edges: Arc<Vec<[Node; 2]>>,
    /// Set if those edges are the shortest paths among some of the nodes.
    pub paths: Option<Arc<Paths>>,
    /// Sets coloured in place of the run's clusters, to make a point.
    pub overlay: Option<Clustering>,
}

impl Selection {
    pub fn of(nodes: impl IntoIterator<Item = Node>) -> Self {
        Self { nodes: Arc::new(sets::sorted(nodes)), ..Self::default() }
    }

    pub fn of_cluster(run: &Run, index: usize) -> Self {
        Self::of_clusters(run, vec![index])
    }

    pub fn of_clusters(run: &Run, mut clusters: Vec<usize>) -> Self {
        clusters.retain(|&index| index < run.clusters.len());
        clusters.sort_unstable();
        clusters.dedup();
        let members = clusters.iter().flat_map(|&index| run.clusters[index].members());
        let nodes = Arc::new(sets::sorted(members.copied()));
        Self { nodes, clusters: Arc::new(clusters), among: run.clusters.clone(), ..Self::default() }
    }

    pub fn of_edges(edges: impl IntoIterator<Item = [Node; 2]>) -> Self {
        let mut edges: Vec<[Node; 2]> =
            edges.into_iter().map(|[a, b]| [a.min(b), a.max(b)]).collect();
        edges.sort_unstable();
        edges.dedup();
        let nodes = Self::of(edges.concat());
        Self { edges: Arc::new(edges), ..nodes }
    }

    /// Shows each set in a colour of its own.
    pub fn of_sets(sets: &[&[Node]]) -> Self {
        let clusters = sets.iter().map(|set| Cluster::new(set.iter().copied(), None)).collect();
        let overlay = Clustering {
            clusters: Arc::new(clusters),
            colours: Arc::new((0..sets.len() as u8).collect()),
            drawn: Arc::new((0..sets.len()).collect()),
            ..Clustering::default()
        };
        Self { overlay: Some(overlay), ..Self::of(sets.concat()) }
    }

    /// The selected clusters, for as long as their run is shown.
    pub fn clusters(&self, analysis: &Analysis) -> &[usize] {
        let is_shown = analysis.run().is_some_and(|run| Arc::ptr_eq(&run.clusters, &self.among));
        if is_shown { &self.clusters } else { &[] }
    }

    /// The selected cluster, if there is just one.
    pub fn cluster(&self, analysis: &Analysis) -> Option<usize> {
        if let &[only] = self.clusters(analysis) { Some(only) } else { None }
    }

    pub fn focus(&self, analysis: &Analysis) -> Focus {
        let has_clusters = !self.clusters(analysis).is_empty();
        Focus {
            nodes: self.nodes.clone(),
            clusters: if has_clusters { self.clusters.clone() } else { Arc::default() },
            edges: self.edges.clone(),
            overlay: self.overlay.clone(),
        }
    }

    pub fn holds(&self, node: Node) -> bool {
        sets::contains(&self.nodes, node)
    }

    /// Adds the nodes, or takes them out if all are in already.
    pub fn toggled(&self, nodes: impl IntoIterator<Item = Node>) -> Self {
        Self::of(sets::toggled(&self.nodes, &sets::sorted(nodes)))
    }

    /// Adds a cluster of the shown run to those that are selected, or takes it out.
    pub fn with_cluster_toggled(&self, analysis: &Analysis, index: usize) -> Self {
        let mut clusters = self.clusters(analysis).to_vec();
        match clusters.binary_search(&index) {
            Ok(place) => {
                clusters.remove(place);
            }
            Err(place) => clusters.insert(place, index),
        }
        analysis.run().map(|run| Self::of_clusters(run, clusters)).unwrap_or_default()
    }
}
