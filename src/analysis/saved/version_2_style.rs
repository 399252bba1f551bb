//! The part of version 2 that holds the style, and how the figure is set up.

use serde::{Deserialize, Serialize};

use super::version_2_edits::Filter;
use super::version_2_views::Presence;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Style {
    pub colour_by: Option<String>,
    pub further_slices: Vec<String>,
    pub scale: Scale,
    pub size_by: Option<String>,
    pub shape_by: Option<String>,
    pub border_by: Option<String>,
    pub label_by: Option<String>,
    pub label_size: Option<f32>,
    pub edge_colour_by: Option<String>,
    pub dashed_edges: Option<Filter>,
    pub width_by_weight: bool,
    pub overrides: Vec<Override>,
    pub hides_labels: bool,
    pub hides_outlines: bool,
    pub hides_terms: bool,
    pub edges_between_clusters: Presence,
    pub unclustered_nodes: Presence,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Scale {
    pub palette: Option<Palette>,
    pub is_logarithmic: Option<bool>,
    pub low: Option<f64>,
    pub centre: Option<f64>,
    pub high: Option<f64>,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Palette {
    BlueRed,
    PurpleOrange,
    Viridis,
    Magma,
    Reds,
    Blues,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Override {
    pub nodes: Vec<String>,
    pub edges: Vec<[String; 2]>,
    pub look: Look,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Look {
    Colour(u8),
    Border(u8),
    Shape(Glyph),
    Size(u32),
    Labelled(bool),
    Dashed(bool),
}

#[derive(Serialize, Deserialize)]
pub(super) enum Glyph {
    Circle,
    Diamond,
    Square,
    Triangle,
    Vee,
    Hexagon,
}

#[derive(Serialize, Deserialize)]
pub(super) struct MovedTag {
    pub cluster: usize,
    pub is_on_map: bool,
    pub offset: [f32; 2],
}

#[derive(Serialize, Deserialize)]
pub(super) struct Setup {
    pub format: FigureFormat,
    pub width: f32,
    pub height: f32,
    pub type_size: f32,
    pub dots_per_inch: u32,
    pub ground: Ground,
    pub title: String,
    pub legend: Legend,
}

#[derive(Serialize, Deserialize)]
pub(super) enum FigureFormat {
    Svg,
    Pdf,
    Png,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Ground {
    White,
    Dark,
    Transparent,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Legend {
    pub place: Place,
    pub has_facts: bool,
    pub has_clusters: bool,
    pub has_style: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Place {
    Usual,
    Beside,
    Below,
    Nowhere,
}
