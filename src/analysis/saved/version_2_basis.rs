//! The part of version 2 that holds what lies behind similarity data: the raw values.

use serde::{Deserialize, Serialize};

use super::version_1::Nodes;

#[derive(Serialize, Deserialize)]
pub(super) struct Basis {
    pub raw: Option<Raw>,
    pub features: Nodes,
    pub compared: Compared,
    pub min_overlap: usize,
    pub fingerprint: Option<Fingerprint>,
    pub salts: usize,
    pub repeats: usize,
    pub raised: usize,
    pub remarks: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Raw {
    pub nodes: Nodes,
    pub lines: Vec<usize>,
    pub values: RawValues,
}

#[derive(Serialize, Deserialize)]
pub(super) enum RawValues {
    Table {
        samples: Nodes,
        /// `None` where they are the items themselves.
        rows: Option<Vec<Vec<f64>>>,
        usually_compared: Compared,
        has_genes_in_columns: bool,
    },
    Smiles(Vec<String>),
}

#[derive(Serialize, Deserialize)]
pub(super) enum Compared {
    Genes,
    Samples,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Fingerprint {
    Path,
    Morgan,
}
