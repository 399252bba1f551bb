//! The part of version 2 that holds the edits of the network, and the curation of clusters.

use serde::{Deserialize, Serialize};

use super::version_1::{Column, Conversion, Nodes};
use super::version_2_data::Data;

#[derive(Serialize, Deserialize)]
pub(super) struct Editing {
    pub original: Option<Data>,
    pub steps: Vec<Step>,
    pub shelf: Shelf,
    pub inherited: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Shelf {
    pub nodes: Nodes,
    pub joined: Vec<Column>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Step {
    pub edit: NetworkEdit,
    pub title: String,
    pub sentence: String,
}

#[derive(Serialize, Deserialize)]
pub(super) enum NetworkEdit {
    RemoveNodes(Removal),
    RemoveEdges(Vec<[String; 2]>),
    KeepEdges(Filter),
    Reweight(Reweighting),
    Merge(Merging),
}

#[derive(Serialize, Deserialize)]
pub(super) struct Removal {
    pub names: Vec<String>,
    pub reason: Reason,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Reason {
    Selected,
    Listed,
    DegreeAbove(usize),
    DegreeBelow(usize),
}

#[derive(Serialize, Deserialize)]
pub(super) struct Filter {
    pub column: String,
    pub test: Test,
    pub value: String,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Test {
    AtLeast,
    AtMost,
    Equal,
    Unequal,
    Contains,
    Lacks,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Reweighting {
    pub column: String,
    pub conversion: Option<Conversion>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Merging {
    pub operation: SetOperation,
    pub other: Box<Data>,
}

#[derive(Serialize, Deserialize)]
pub(super) enum SetOperation {
    Union,
    Intersection,
    Difference,
}
