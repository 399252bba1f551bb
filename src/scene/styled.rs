//! How each node and edge looks, once the style has been worked out for them.

use foldhash::HashMap;

use super::Colour;
use super::captions::LABEL_SIZE;
use super::glyphs::Glyph;
use super::legend::Entry;
use super::ruler::Ruler;
use crate::Network;
use crate::graph::{Column, Node};

/// How much is seen of something that can get in the way of the clusters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Presence {
    #[default]
    Shown,
    Faded,
    Hidden,
}

/// An empty list means that nothing is mapped to that.
#[derive(Clone, Debug, Default)]
pub(crate) struct Styled {
    /// For each column that is mapped, a colour for each node. Several are a node's slices.
    pub colours: Vec<Vec<Colour>>,
    /// The scale of those colours, if they stand for numbers.
    pub ruler: Option<Ruler>,
    /// Those numbers.
    pub measured: Vec<Column>,
    /// Given by hand, which overrules both those and the clusters' colours.
    pub painted: HashMap<Node, Colour>,
    pub sizes: Vec<f32>,
    pub glyphs: Vec<Glyph>,
    pub borders: Vec<Option<Colour>>,
    pub labels: Vec<String>,
    /// `None` for the usual size.
    pub label_size: Option<f32>,
    /// Named at any zoom, and before all others. A set.
    pub always_labelled: Vec<Node>,
    /// Every node is named, however many they are and however small.
    pub labels_all: bool,
    /// How far a node's data sets it apart. From about 1 on, it is among the first to be named.
    pub prominence: Vec<f32>,
    /// The range of weights that edge widths stand for.
    pub widths: Option<(f64, f64)>,
    /// By an edge's two ends, the lower first.
    pub edges: HashMap<[Node; 2], EdgeLook>,
    pub hides_labels: bool,
    pub hides_outlines: bool,
    pub edges_between_clusters: Presence,
    pub unclustered_nodes: Presence,
    pub legend: Vec<Entry>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct EdgeLook {
    pub colour: Option<Colour>,
    pub is_dashed: bool,
}

impl Styled {
    pub const USUAL_LABEL_SIZE: f32 = LABEL_SIZE;

    pub fn label<'a>(&'a self, network: &'a Network, node: Node) -> &'a str {
        let mapped = self.labels.get(node as usize).filter(|label| !label.is_empty());
        mapped.map_or(network.label(node), String::as_str)
    }

    /// While the nodes' colours are data, no other colour may compete with them.
    pub fn shows_data(&self) -> bool {
        !self.colours.is_empty()
    }

    /// Empty for a node that has its clusters' colours.
    pub fn slices(&self, node: Node) -> Vec<Colour> {
        match self.painted.get(&node) {
            Some(&own) => vec![own],
            None => self.colours.iter().map(|column| column[node as usize]).collect(),
        }
    }

    pub fn glyph(&self, node: Node) -> Glyph {
        self.glyphs.get(node as usize).copied().unwrap_or_default()
    }

    pub(super) fn edge(&self, nodes: [Node; 2]) -> EdgeLook {
        self.edges.get(&nodes).copied().unwrap_or_default()
    }

    /// A view's own size of type, grown or shrunk as the user's is from the usual.
    pub(super) fn type_size(&self, own: f32) -> f32 {
        self.label_size.map_or(own, |size| own * size / LABEL_SIZE)
    }
}

/// Slices run clockwise from the top, which would put the first of two on the right.
pub(crate) fn in_reading_order(mut slices: Vec<Colour>) -> Vec<Colour> {
    if slices.len() == 2 {
        slices.reverse();
    }
    slices
}
