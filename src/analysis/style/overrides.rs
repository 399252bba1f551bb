//! Looks that the user has given to a selection, which overrule every mapping. They are kept by
//! name, so they outlast edits and reach into subnetworks.

use std::mem::discriminant;

use foldhash::{HashMap, HashSet};

use crate::Network;
use crate::graph::{Node, sets};
use crate::scene::glyphs::Glyph;
use crate::scene::palette::CLUSTER_COLOURS;
use crate::scene::{Colour, Styled, Theme};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Override {
    pub nodes: Vec<String>,
    pub edges: Vec<[String; 2]>,
    pub look: Look,
}

/// A colour is a place among those that [`paint`] gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Look {
    Colour(u8),
    Border(u8),
    Shape(Glyph),
    /// In hundredths of the usual size.
    Size(u32),
    Labelled(bool),
    Dashed(bool),
}

/// The clusters' colours, then ink and grey.
pub(crate) const PAINTS: u8 = CLUSTER_COLOURS as u8 + 2;

pub(crate) fn paint(place: u8, theme: Theme) -> Colour {
    match usize::from(place).checked_sub(CLUSTER_COLOURS) {
        None => theme.cluster(place.into()),
        Some(0) => theme.ink(),
        Some(_) => theme.unclustered(),
    }
}

impl Override {
    /// Of the edges if there are any, and otherwise of the nodes.
    pub fn of(network: &Network, nodes: &[Node], edges: &[[Node; 2]], look: Look) -> Self {
        let name = |node: Node| network.name(node).to_owned();
        let nodes = if edges.is_empty() { nodes } else { &[] };
        let sorted_names = |ends: &[Node; 2]| {
            let mut names = ends.map(name);
            names.sort();
            names
        };
        let edges = edges.iter().map(sorted_names).collect();
        Self { nodes: nodes.iter().copied().map(name).collect(), edges, look }
    }

    /// Takes the place of any look of the same kind that its nodes and edges had.
    pub fn add_to(self, all: &mut Vec<Self>) {
        self.take_from(all, |look| discriminant(look) == discriminant(&self.look));
        if self.look != Look::Labelled(false) {
            all.push(self);
        }
    }

    /// Leaves its nodes and edges with no look of their own.
    pub fn clear_from(&self, all: &mut Vec<Self>) {
        self.take_from(all, |_| true);
    }

    fn take_from(&self, all: &mut Vec<Self>, is_meant: impl Fn(&Look) -> bool) {
        let nodes: HashSet<&String> = self.nodes.iter().collect();
        let edges: HashSet<&[String; 2]> = self.edges.iter().collect();
        for earlier in all.iter_mut().filter(|earlier| is_meant(&earlier.look)) {
            earlier.nodes.retain(|name| !nodes.contains(name));
            earlier.edges.retain(|names| !edges.contains(names));
        }
        all.retain(|earlier| !earlier.nodes.is_empty() || !earlier.edges.is_empty());
    }
}

pub(super) fn apply(all: &[Override], network: &Network, theme: Theme, styled: &mut Styled) {
    if all.is_empty() {
        return;
    }
    let count = network.node_count();
    let by_name: HashMap<&String, Node> = network.nodes.names.iter().zip(0..).collect();
    let find = |name: &String| by_name.get(name).copied();
    for Override { nodes, edges, look } in all {
        for node in nodes.iter().filter_map(find) {
            let row = node as usize;
            match *look {
                Look::Colour(place) => {
                    styled.painted.insert(node, paint(place, theme));
                }
                Look::Border(place) => {
                    styled.borders.resize(count, None);
                    styled.borders[row] = Some(paint(place, theme));
                }
                Look::Shape(glyph) => {
                    styled.glyphs.resize(count, Glyph::default());
                    styled.glyphs[row] = glyph;
                }
                Look::Size(hundredths) => {
                    styled.sizes.resize(count, 1.0);
                    styled.sizes[row] = hundredths.clamp(20, 400) as f32 / 100.0;
                }
                Look::Labelled(true) => styled.always_labelled.push(node),
                Look::Labelled(false) | Look::Dashed(_) => {}
            }
        }
        for (a, b) in edges.iter().filter_map(|[a, b]| find(a).zip(find(b))) {
            let edge = styled.edges.entry([a.min(b), a.max(b)]).or_default();
            match *look {
                Look::Colour(place) => edge.colour = Some(paint(place, theme)),
                Look::Dashed(is_dashed) => edge.is_dashed = is_dashed,
                Look::Border(_) | Look::Shape(_) | Look::Size(_) | Look::Labelled(_) => {}
            }
        }
    }
    styled.always_labelled = sets::sorted(std::mem::take(&mut styled.always_labelled));
}
