//! Version 2 of the file, which is the one that is written.
//!
//! To change a part, take it out of the list below, define it here, and extend `step_1_to_2`.

use serde::{Deserialize, Serialize};

pub(super) use super::version_1::{
    Camera, ClusterOne, Column, Conversion, Dendrogram, Gene, Group, Groups, Hcs, Items, Join,
    Layout, Lincs, Linkage, Mcl, Measure, Measures, Merge, Nodes, Noise, Overlap, Percolation,
    Report, Seeds, Values,
};
pub(super) use super::version_2_data::{Data, Format, ReadOptions};
use super::version_2_edits::Editing;
use super::version_2_genes::{Annotations, Aspect, Background, Picking};
use super::version_2_methods::{Algorithm, Cluster};
pub(super) use super::version_2_style::Style;
use super::version_2_style::{MovedTag, Setup};
use super::version_2_views::{Custom, Map, Viewing};

#[derive(Serialize, Deserialize)]
pub(super) struct Analysis {
    pub data: Data,
    #[serde(default)]
    pub editing: Option<Editing>,
    pub threshold: Option<f64>,
    pub positions: Vec<[f32; 2]>,
    pub layout: Layout,
    pub pinned: Vec<u32>,
    pub hidden: Vec<u32>,
    pub algorithm: Algorithm,
    pub runs: Vec<Run>,
    pub shown_run: Option<usize>,
    pub style: Style,
    pub joined: Vec<Column>,
    #[serde(default)]
    pub joined_files: Vec<[String; 2]>,
    pub reference: Option<Groups>,
    pub annotations: Vec<AnnotationFile>,
    pub aspect: Aspect,
    pub term_file: Option<String>,
    pub background: Background,
    pub picking: Option<Picking>,
    pub viewing: Viewing,
    pub camera: Option<Camera>,
    #[serde(default)]
    pub figure: Option<Setup>,
    pub parent: Option<Box<Analysis>>,
    pub parts: Vec<Analysis>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Run {
    pub title: String,
    pub algorithm: Option<Algorithm>,
    pub threshold: Option<f64>,
    pub clusters: Vec<Cluster>,
    pub measures: Vec<Measures>,
    pub colours: Vec<u8>,
    pub covered: usize,
    pub dendrogram: Option<Dendrogram>,
    pub stability: Option<Stability>,
    pub is_provisional: bool,
    pub imported_names: Vec<String>,
    pub custom: Vec<Custom>,
    #[serde(default)]
    pub tags: Vec<MovedTag>,
    pub map: Option<Map>,
    #[serde(default)]
    pub outdated: Option<Outdated>,
    #[serde(default)]
    pub curated: Option<Curated>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Outdated {
    pub digest: u64,
    pub node_count: usize,
    pub run: Box<Run>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Curated {
    pub algorithm: Option<Algorithm>,
    pub source: String,
    pub changes: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Stability {
    pub noise: Noise,
    pub values: Vec<f64>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct AnnotationFile {
    pub path: Option<String>,
    pub contents: Annotations,
}
