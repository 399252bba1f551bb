//! The discs that stand for nodes. Every view draws them, and lets them stand out or recede, alike.

use glam::Vec2;

use super::styled::in_reading_order;
use super::targets::DiscTarget;
use super::{Clustering, Colour, Picture, Scene, Shape, Stroke};
use crate::graph::Node;
use crate::graph::sets::{self, Memberships};
use crate::layout::map::guests::FEW;

/// How far a colour that recedes is mixed with the background.
pub(super) const RECEDING: f32 = 0.72;
const MOST_SLICES: usize = 8;
/// An unclustered node's radius, as a share of the usual one.
pub(super) const UNCLUSTERED_SIZE: f32 = 0.72;
/// A list of genes must be seen at any zoom, so its discs are never smaller than this.
const LEAST_SELECTED_RADIUS: f32 = 4.5;
const MOST_ENLARGED: usize = 300;
/// The holes in a stand-in and in a pinned node, as shares of the radius.
pub(super) const STAND_IN_HOLE: f32 = 0.58;
const PIN_HOLE: f32 = 0.3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Emphasis {
    Receded,
    /// Nothing is selected, or this is a neighbour or a copy of what is.
    Plain,
    Selected,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hole {
    None,
    Pin,
    StandIn,
}

#[derive(Clone, Debug)]
pub(super) struct Spot {
    pub node: Node,
    pub centre: Vec2,
    pub radius: f32,
    pub slices: Vec<Colour>,
    pub emphasis: Emphasis,
    pub hole: Hole,
    /// The number of drawn clusters that hold it here.
    pub holders: usize,
}

/// Knows how each node of a picture looks.
pub(super) struct Looks<'a> {
    pub picture: &'a Picture,
    pub clustering: Clustering,
    is_hidden: Vec<bool>,
    emphases: Vec<Emphasis>,
    overlay: Memberships,
}

impl<'a> Looks<'a> {
    pub fn new(picture: &'a Picture) -> Self {
        let count = picture.network.node_count();
        let selected = &picture.focus.nodes;
        let rest = if selected.is_empty() { Emphasis::Plain } else { Emphasis::Receded };
        let mut emphases = vec![rest; count];
        if shows_neighbours(picture) {
            for near in picture.network.adjacency().neighbourhood(selected) {
                emphases[near as usize] = Emphasis::Plain;
            }
        }
        for &node in selected.iter() {
            emphases[node as usize] = Emphasis::Selected;
        }
        Self {
            picture,
            clustering: Clustering {
                is_neutral: picture.styled.shows_data(),
                ..picture.clustering.clone().unwrap_or_default()
            },
            is_hidden: sets::flags(&picture.hidden, count),
            emphases,
            overlay: picture
                .focus
                .overlay
                .as_ref()
                .map(|sets| sets.memberships(count))
                .unwrap_or_default(),
        }
    }

    pub fn is_hidden(&self, node: Node) -> bool {
        self.is_hidden[node as usize]
    }

    pub fn emphasis(&self, node: Node) -> Emphasis {
        self.emphases[node as usize]
    }

    /// Selected clusters stand out, and so, less, do the clusters that hold selected nodes.
    pub fn cluster_emphasis(&self, cluster: usize) -> Emphasis {
        let members = self.clustering.clusters[cluster].members();
        let holds_selected =
            || members.iter().any(|&node| self.emphasis(node) == Emphasis::Selected);
        if self.picture.is_in_focus(cluster) {
            Emphasis::Selected
        } else if self.picture.focus.nodes.is_empty()
            || (!self.picture.has_cluster_focus() && holds_selected())
        {
            Emphasis::Plain
        } else {
            Emphasis::Receded
        }
    }

    pub fn cluster_colour(&self, cluster: usize) -> Colour {
        self.clustering.colour(cluster, self.picture.theme)
    }

    pub fn receded(&self, colour: Colour) -> Colour {
        colour.towards(self.picture.theme.background(), RECEDING)
    }

    /// Single nodes are selected, and not clusters or sets, which stand out by their outlines.
    pub fn marks_selected_nodes(&self) -> bool {
        !self.picture.has_cluster_focus() && self.picture.focus.overlay.is_none()
    }

    /// `radius` is that of an ordinary node, and `clusters` are those that hold it at this place.
    pub fn spot(&self, node: Node, centre: Vec2, radius: f32, clusters: &[u32]) -> Spot {
        let Picture { styled, theme, .. } = self.picture;
        let has_clusters = self.picture.clustering.is_some();
        let is_left_out = has_clusters && clusters.is_empty() && !styled.shows_data();
        let usual_size = if is_left_out { UNCLUSTERED_SIZE } else { 1.0 };
        let mut radius = radius * styled.sizes.get(node as usize).copied().unwrap_or(usual_size);
        let emphasis = self.emphasis(node);
        if emphasis == Emphasis::Selected
            && self.marks_selected_nodes()
            && self.picture.focus.nodes.len() <= MOST_ENLARGED
        {
            radius = radius.max(LEAST_SELECTED_RADIUS);
        }
        let overlaid = self.overlay.of(node);
        let own = in_reading_order(styled.slices(node));
        let slices = if !own.is_empty() {
            own
        } else if !overlaid.is_empty() {
            overlaid.iter().map(|&set| theme.cluster(set as usize)).collect()
        } else if !clusters.is_empty() {
            let shown = clusters.iter().take(MOST_SLICES);
            shown.map(|&cluster| self.cluster_colour(cluster as usize)).collect()
        } else {
            vec![if has_clusters { theme.unclustered() } else { theme.node() }]
        };
        Spot { node, centre, radius, slices, emphasis, hole: Hole::None, holders: clusters.len() }
    }

    /// Draws the spots, with the selected ones in front. All but those are only `opacity` opaque.
    pub fn draw(&self, spots: &mut [Spot], opacity: f32, scene: &mut Scene) {
        spots.sort_by_key(|spot| (spot.emphasis, spot.holders > 0));
        let mut targets = Vec::with_capacity(spots.len());
        for spot in spots.iter() {
            let opacity = if spot.emphasis == Emphasis::Selected { 1.0 } else { opacity };
            let fill = |&colour: &Colour| match spot.emphasis {
                Emphasis::Receded => self.receded(colour).with_opacity(opacity),
                Emphasis::Plain | Emphasis::Selected => colour.with_opacity(opacity),
            };
            let Spot { node, centre, radius, .. } = *spot;
            let slices: Vec<Colour> = spot.slices.iter().map(fill).collect();
            let colour = slices[0].with_opacity(1.0);
            targets.push(DiscTarget { node, centre, radius, colour, is_drawn: opacity > 0.5 });
            if opacity == 0.0 {
                continue;
            }
            let glyph = self.picture.styled.glyph(node);
            scene.shapes.extend(glyph.draw(centre, radius, slices, self.rim(spot)));
            let hole = match spot.hole {
                Hole::None => continue,
                Hole::Pin => PIN_HOLE,
                Hole::StandIn => STAND_IN_HOLE,
            };
            let slices = vec![scene.background.with_opacity(opacity)];
            scene.shapes.push(Shape::Disc {
                centre,
                radius: hole * radius,
                slices,
                rim: Stroke::NONE,
            });
        }
        scene.targets.add_discs(targets);
    }

    fn rim(&self, spot: &Spot) -> Stroke {
        let theme = self.picture.theme;
        if spot.emphasis == Emphasis::Selected && self.marks_selected_nodes() {
            return Stroke::new(theme.ink(), (0.3 * spot.radius).clamp(1.3, 2.2));
        }
        if let Some(&Some(border)) = self.picture.styled.borders.get(spot.node as usize) {
            let is_receded = spot.emphasis == Emphasis::Receded;
            let colour = if is_receded { self.receded(border) } else { border };
            return Stroke::new(colour, (0.32 * spot.radius).clamp(0.8, 2.6));
        }
        // A mapped colour may be as pale as the background, so it gets a rim that shows.
        let colour = match (!self.picture.styled.shows_data(), spot.emphasis) {
            (true, _) => theme.background(),
            (false, Emphasis::Receded) => self.receded(theme.faint_ink()),
            (false, _) => theme.faint_ink(),
        };
        let least = if self.picture.styled.shows_data() { 0.35 } else { 0.0 };
        Stroke::new(colour, (0.16 * spot.radius - 0.2).clamp(least, 1.0))
    }
}

/// Whoever selects a node or two wants to see what they are joined to.
pub(super) fn shows_neighbours(picture: &Picture) -> bool {
    let focus = &picture.focus;
    (1..=FEW).contains(&focus.nodes.len())
        && focus.edges.is_empty()
        && focus.clusters.is_empty()
        && focus.overlay.is_none()
}
