//! The clustering algorithms. Each gives the same answer on every run and for any number of
//! threads.

mod algorithm;
pub(crate) mod cluster_one;
pub(crate) mod contrast;
pub(crate) mod dendrogram;
pub(crate) mod descriptor;
mod girvan_newman;
mod hcs;
mod hierarchical;
mod jarvis_patrick;
mod kmeans;
mod leiden;
mod lincs;
mod linkage;
pub(crate) mod mcl;
pub(crate) mod mcode;
pub(crate) mod measures;
pub(crate) mod parameter;
pub(crate) mod percolation;
mod rows;
pub(crate) mod silhouette;
pub(crate) mod steps;
#[cfg(test)]
pub(crate) mod tests;

use serde::{Deserialize, Serialize};

pub use algorithm::Algorithm;
pub(crate) use algorithm::Setting;
pub use cluster_one::{ClusterOne, Merge, Overlap, Seeds};
pub use contrast::Contrast;
pub use girvan_newman::GirvanNewman;
pub use hcs::Hcs;
pub use hierarchical::{Cut, Hierarchical, Linkage};
pub use jarvis_patrick::JarvisPatrick;
pub use kmeans::Kmeans;
pub use leiden::{Leiden, Objective};
pub use lincs::Lincs;
pub use mcl::Mcl;
pub use mcode::Mcode;
pub use percolation::Percolation;

use crate::graph::sets::{self, Memberships};
use crate::graph::{Network, Node};

/// A group of nodes. Clusters of one run may overlap.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cluster {
    pub(crate) members: Vec<Node>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) k: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) score: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) seed: Option<Node>,
}

// A score is never NaN.
impl Eq for Cluster {}

impl Cluster {
    pub(crate) fn new(members: impl IntoIterator<Item = Node>, k: Option<u32>) -> Self {
        Self { members: sets::sorted(members), k, score: None, seed: None }
    }

    /// The members' node numbers, in rising order. [`Network::name`] gives their names.
    pub fn members(&self) -> &[u32] {
        &self.members
    }

    /// The clique size at which clique percolation or LInCS found the cluster.
    pub fn k(&self) -> Option<u32> {
        self.k
    }

    /// What Contrast or MCODE ranks the cluster by. Higher is better.
    pub fn score(&self) -> Option<f64> {
        self.score
    }

    /// The node from which MCODE grew the cluster. The haircut may have trimmed it off.
    pub fn seed(&self) -> Option<u32> {
        self.seed
    }

    pub(crate) fn sorted_names<'a>(&self, network: &'a Network) -> Vec<&'a str> {
        let mut names: Vec<&str> = self.members.iter().map(|&node| network.name(node)).collect();
        names.sort_unstable();
        names
    }
}

impl AsRef<[u32]> for Cluster {
    fn as_ref(&self) -> &[u32] {
        &self.members
    }
}

/// Those with a score first, by rank, and ties as they came. The others largest first and then by
/// name, so that the numbering does not follow the order of the file's rows.
pub(crate) fn in_order(network: &Network, clusters: Vec<Cluster>) -> Vec<Cluster> {
    let is_ranked = |cluster: &Cluster| cluster.score.is_some() && cluster.members.len() > 1;
    let (mut ranked, mut others): (Vec<_>, Vec<_>) = clusters.into_iter().partition(is_ranked);
    ranked.sort_by(|a, b| b.score.unwrap_or_default().total_cmp(&a.score.unwrap_or_default()));
    others.sort_by_cached_key(|cluster| {
        (std::cmp::Reverse(cluster.members.len()), cluster.sorted_names(network), cluster.k)
    });
    ranked.extend(others);
    ranked
}

/// A node alone is no cluster. Such nodes stand last in `clusters`, as in a run's.
pub(crate) fn count_without_singletons(clusters: &[Cluster]) -> usize {
    clusters.partition_point(|cluster| cluster.members.len() > 1)
}

/// The number of nodes that are in a cluster of two or more.
pub(crate) fn covered<T: AsRef<[Node]>>(clusters: impl IntoIterator<Item = T>) -> usize {
    let mut nodes = Vec::new();
    for cluster in clusters {
        if cluster.as_ref().len() > 1 {
            nodes.extend(cluster.as_ref());
        }
    }
    sets::sorted(nodes).len()
}

/// For each of `groups`, the one of `others` that it overlaps best, and by how much.
pub(crate) fn best_matches<A: AsRef<[Node]>, B: AsRef<[Node]>>(
    node_count: usize,
    groups: &[A],
    others: &[B],
    overlap: Overlap,
) -> Vec<Option<(usize, f64)>> {
    let memberships = Memberships::new(node_count, others);
    let best = |group: &[Node]| {
        let scored = memberships.overlaps(group).into_iter().map(|(other, shared)| {
            (other, overlap.score(shared, group.len(), others[other].as_ref().len()))
        });
        // By `min_by` in falling order, so that the first of equals wins.
        scored.min_by(|(_, a), (_, b)| b.total_cmp(a))
    };
    groups.iter().map(|group| best(group.as_ref())).collect()
}
