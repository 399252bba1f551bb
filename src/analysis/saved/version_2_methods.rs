//! The part of version 2 that holds the algorithms' settings, and their clusters.

use serde::{Deserialize, Serialize};

use super::version_1::{ClusterOne, Hcs, Lincs, Linkage, Mcl, Percolation};

#[derive(Serialize, Deserialize)]
pub(super) enum Algorithm {
    ClusterOne(ClusterOne),
    Hcs(Hcs),
    Percolation(Percolation),
    Lincs(Lincs),
    Hierarchical(Hierarchical),
    Mcl(Mcl),
    Contrast(Contrast),
    Mcode(Mcode),
    Leiden(Leiden),
    GirvanNewman(GirvanNewman),
    Kmeans(Kmeans),
    JarvisPatrick(JarvisPatrick),
}

#[derive(Serialize, Deserialize)]
pub(super) struct Hierarchical {
    pub linkage: Linkage,
    pub cut: Cut,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Cut {
    Kelley,
    Cohesive,
    Count(usize),
    Silhouette,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Contrast {}

#[derive(Serialize, Deserialize)]
pub(super) struct Mcode {
    pub degree_cutoff: u32,
    pub node_score_cutoff: f64,
    pub k_core: u32,
    pub max_depth: u32,
    pub haircut: bool,
    pub fluff: bool,
    pub fluff_density: f64,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Leiden {
    pub objective: Objective,
    pub resolution: Option<f64>,
    pub seed: u64,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Objective {
    Modularity,
    Cpm,
}

#[derive(Serialize, Deserialize)]
pub(super) struct GirvanNewman {
    pub clusters: Option<usize>,
    pub max_edges: usize,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Kmeans {
    pub k: usize,
    pub restarts: u32,
    pub seed: u64,
}

#[derive(Serialize, Deserialize)]
pub(super) struct JarvisPatrick {
    pub neighbours: usize,
    pub shared: usize,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Cluster {
    pub members: Vec<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub k: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub score: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed: Option<u32>,
}
