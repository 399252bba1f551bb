//! The part of version 2 that holds the data, and how it was read.

use serde::{Deserialize, Serialize};

use super::version_1::{Column, Conversion, Items, Measure, Nodes, Report};
use super::version_2_basis::{Basis, Compared, Fingerprint};

#[derive(Serialize, Deserialize)]
pub(super) struct Data {
    pub title: String,
    pub path: Option<String>,
    pub options: ReadOptions,
    pub report: Report,
    pub nodes: Nodes,
    pub weighted: bool,
    pub edges: Vec<(u32, u32, f64)>,
    pub edge_columns: Vec<Column>,
    pub items: Option<Items>,
    #[serde(default)]
    pub basis: Option<Basis>,
    pub floor: f64,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct ReadOptions {
    pub format: Option<Format>,
    pub source: Option<String>,
    pub target: Option<String>,
    pub weight: Option<String>,
    pub sheet: Option<String>,
    pub header: Option<bool>,
    pub transpose: Option<bool>,
    pub measure: Option<Measure>,
    pub absolute: bool,
    pub convert: Option<Conversion>,
    pub names: Option<String>,
    pub samples: Option<String>,
    pub log: bool,
    pub all_rows: bool,
    pub unite: bool,
    pub without_samples: Vec<String>,
    pub cpm: bool,
    pub min_seen: Option<usize>,
    pub most_variable: Option<usize>,
    pub min_overlap: Option<usize>,
    pub nodes: Option<Compared>,
    pub fingerprint: Option<Fingerprint>,
    pub strip_salts: bool,
    pub unite_compounds: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Format {
    Edges,
    Sif,
    Mitab,
    Matrix,
    Distances,
    Expression,
    Smiles,
    Sdf,
    Fps,
    Graphml,
    Xgmml,
    Gml,
    Cyjs,
    Cx,
    Pajek,
    Gexf,
    NodeLink,
    MatrixMarket,
}
