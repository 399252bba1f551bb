//! The part of version 2 that holds the views: which is shown, a run's map, and the user's names.

use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub(super) struct Viewing {
    pub kind: ViewKind,
    pub is_chosen: bool,
    pub keep: Keep,
    pub search: String,
    pub sort: Option<Sort>,
}

#[derive(Serialize, Deserialize)]
pub(super) enum ViewKind {
    Network,
    Map,
    Cards,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Keep {
    Usual,
    All,
    Best(usize),
    LeastSize(usize),
    MostP(f64),
    LeastStability(f64),
}

#[derive(Serialize, Deserialize)]
pub(super) struct Sort {
    pub column: String,
    pub falls: bool,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) enum Presence {
    #[default]
    Shown,
    Faded,
    Hidden,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Custom {
    pub cluster: usize,
    pub name: String,
    pub colour: Option<u8>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Map {
    pub discs: Vec<Disc>,
    pub patches: Vec<Patch>,
    pub bands: Vec<Band>,
    pub frame: [f32; 2],
}

#[derive(Serialize, Deserialize)]
pub(super) struct Disc {
    pub node: u32,
    pub position: [f32; 2],
    pub is_stand_in: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Patch {
    pub cluster: usize,
    pub family: usize,
    pub discs: Vec<u32>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Band {
    pub patches: [u32; 2],
    pub edges: u32,
}
