//! The network view: every node where the force layout put it, with an outline round each cluster.

use std::sync::Arc;

use foldhash::HashMap;
use glam::{IVec2, Vec2};

use super::captions::{Captions, LABEL_SIZE};
use super::edges::{self, Strand};
use super::labels::Room;
use super::spots::{Emphasis, Hole, Looks, Spot};
use super::{Camera, Clustering, Detail, Picture, Presence, Scene, Shape, Stroke, outline, tags};
use crate::cluster::Cluster;
use crate::graph::sets::{self, Memberships};
use crate::graph::{Edge, Node};
use crate::layout::Bounds;
use crate::{Monitor, Result};

/// Nodes smaller than this are too many to name.
const LABELLED_FROM_RADIUS: f32 = 5.0;
const FEW_LABELLED_FROM_RADIUS: f32 = 3.0;
/// From farther away, nobody means one edge.
const EDGES_AIMED_AT_FROM_RADIUS: f32 = 3.0;
const RECEDED_LABELS_FROM_ZOOM: f32 = 3.0;
const MOST_OUTLINES: usize = 3000;
/// How far an outline runs from a member, in the units of positions.
pub(super) const OUTLINE_MARGIN: f32 = 11.0;
/// An outline is filled with a pale tint at this opacity, and not with its colour made thin. Any
/// number of them then stack up to a tint, and never to a dark blot.
const FILL_OPACITY: f32 = 0.6;
/// The edges of a selection up to this size are drawn in ink.
const MOST_LIT: usize = 50;
/// A grey outline is paler than a coloured one, so that no node's colour is lost against it.
pub(super) const NEUTRAL_TINTING: f32 = 0.55;
const FADED_OPACITY: f32 = 0.25;

type Contours = Vec<Vec<Vec2>>;

/// The outlines, kept for as long as nothing moves.
#[derive(Default)]
pub(super) struct NetworkOutlines {
    /// Largest cluster first.
    outlines: Vec<(usize, Contours)>,
    positions: Arc<Vec<Vec2>>,
    clusters: Arc<Vec<Cluster>>,
    drawn: Arc<Vec<usize>>,
    hidden: Arc<Vec<Node>>,
}

impl NetworkOutlines {
    fn update(&mut self, looks: &Looks<'_>, sets: &Clustering, monitor: &Monitor) -> Result<()> {
        let picture = looks.picture;
        if sets.is_stale || picture.styled.hides_outlines {
            *self = Self::default();
            return Ok(());
        }
        if Arc::ptr_eq(&self.positions, &picture.positions)
            && Arc::ptr_eq(&self.clusters, &sets.clusters)
            && Arc::ptr_eq(&self.hidden, &picture.hidden)
            && self.drawn == sets.drawn
        {
            return Ok(());
        }
        let mut outlines = Vec::new();
        for cluster in sets.by_size().into_iter().take(MOST_OUTLINES) {
            monitor.check()?;
            let shown =
                sets.clusters[cluster].members.iter().filter(|&&node| !looks.is_hidden(node));
            let points: Vec<Vec2> = shown.map(|&node| picture.positions[node as usize]).collect();
            outlines.push((cluster, outline::contours(&points)));
        }
        *self = Self {
            outlines,
            positions: picture.positions.clone(),
            clusters: sets.clusters.clone(),
            drawn: sets.drawn.clone(),
            hidden: picture.hidden.clone(),
        };
        Ok(())
    }
}

struct Drawing<'a> {
    looks: &'a Looks<'a>,
    /// The run's clusters, or the overlay that stands in their place.
    sets: &'a Clustering,
    memberships: Memberships,
    camera: Camera,
    /// Each node's place in the scene.
    points: Vec<Vec2>,
}

pub(super) fn compose(
    picture: &Picture,
    kept: &mut NetworkOutlines,
    camera: Camera,
    size: Vec2,
    detail: Detail,
    monitor: &Monitor,
) -> Result<Scene> {
    let looks = &Looks::new(picture);
    let sets = picture.focus.overlay.as_ref().unwrap_or(&looks.clustering);
    kept.update(looks, sets, monitor)?;
    let drawing = Drawing {
        looks,
        sets,
        memberships: sets.memberships(picture.network.node_count()),
        camera,
        points: picture.positions.iter().map(|&at| camera.screen_from_world(at, size)).collect(),
    };
    let mut scene = Scene::new(size, picture.theme);
    let outlined = drawing.outlines(&kept.outlines, &mut scene);
    drawing.edges(detail, &mut scene, monitor)?;
    let mut spots = drawing.spots(scene.bounds());
    looks.draw(&mut spots, 1.0, &mut scene);
    if !picture.styled.hides_labels {
        drawing.captions(&spots, &outlined, &mut scene);
    }
    Ok(scene)
}

impl Drawing<'_> {
    fn is_overlaid(&self) -> bool {
        self.looks.picture.focus.overlay.is_some()
    }

    fn is_unclustered(&self, node: Node) -> bool {
        self.looks.picture.clustering.is_some()
            && !self.is_overlaid()
            && self.memberships.of(node).is_empty()
    }

    /// A node that is selected, or next to one, is shown whatever the style says.
    fn presence(&self, node: Node) -> Presence {
        let picture = self.looks.picture;
        let is_wanted =
            !picture.focus.nodes.is_empty() && self.looks.emphasis(node) > Emphasis::Receded;
        if self.looks.is_hidden(node) {
            Presence::Hidden
        } else if self.is_unclustered(node) && !is_wanted {
            picture.styled.unclustered_nodes
        } else {
            Presence::Shown
        }
    }

    /// Gives the clusters that are in view.
    fn outlines(&self, outlines: &[(usize, Contours)], scene: &mut Scene) -> Vec<usize> {
        let mut in_view = Vec::new();
        let mut rims = Vec::new();
        for &(cluster, ref contours) in outlines {
            let contours = outline::in_view(contours, self.camera, scene.size);
            if contours.is_empty() {
                continue;
            }
            in_view.push(cluster);
            let emphasis = if self.is_overlaid() {
                Emphasis::Plain
            } else {
                self.looks.cluster_emphasis(cluster)
            };
            let (tint, rim_strength, width) = match emphasis {
                Emphasis::Selected => (0.34, 1.0, 2.0),
                Emphasis::Plain => (0.27, 0.62, (0.5 + 0.7 * self.camera.zoom).min(1.3)),
                Emphasis::Receded => (0.08, 0.2, 1.0),
            };
            let colour = self.sets.colour(cluster, self.looks.picture.theme);
            let tint = if self.sets.is_neutral { NEUTRAL_TINTING * tint } else { tint };
            let fill = scene.background.towards(colour, tint).with_opacity(FILL_OPACITY);
            scene.shapes.push(Shape::Region {
                contours: contours.clone(),
                fill,
                rim: Stroke::NONE,
            });
            if !self.is_overlaid() {
                scene.targets.add_outline(cluster, contours.clone());
            }
            let rim = Stroke::new(scene.background.towards(colour, rim_strength), width);
            rims.push((emphasis, Shape::rim(contours, rim)));
        }
        rims.sort_by_key(|(emphasis, _)| *emphasis);
        scene.shapes.extend(rims.into_iter().map(|(_, rim)| rim));
        in_view
    }

    fn edges(&self, detail: Detail, scene: &mut Scene, monitor: &Monitor) -> Result<()> {
        let picture = self.looks.picture;
        let network = &picture.network;
        let view = scene.bounds();
        let (mut plain, mut coloured, mut lit) = (Vec::new(), Vec::new(), Vec::new());
        let step = network.edge_count().div_ceil(detail.most_edges()).max(1);
        for (index, edge) in network.edges().enumerate() {
            let is_lit = self.is_lit(edge);
            if index % step != 0 && !is_lit {
                continue;
            }
            let ends = view.clip(self.points[edge.a as usize], self.points[edge.b as usize]);
            let Some(strand) = ends.and_then(|ends| self.strand(edge, ends.into())) else {
                continue;
            };
            match (is_lit, self.memberships.shared(edge.a, edge.b)) {
                (true, _) => lit.push(strand),
                (false, Some(_)) => coloured.push(strand),
                (false, None) => plain.push(strand),
            }
        }
        monitor.check()?;
        scene.is_sampled = step > 1;
        plain.append(&mut coloured);
        edges::draw(&plain, scene);
        edges::draw(&lit, scene);
        if self.camera.node_radius() >= EDGES_AIMED_AT_FROM_RADIUS && !scene.is_sampled {
            edges::add_targets(&plain, false, scene);
        }
        edges::add_targets(&lit, true, scene);
        monitor.check()
    }

    /// All the edges of a few selected nodes, or those among a longer list.
    fn is_lit(&self, edge: Edge) -> bool {
        let picture = self.looks.picture;
        if !picture.focus.edges.is_empty() {
            return picture.focus.edges.binary_search(&edge.pair()).is_ok();
        }
        if !(1..=MOST_LIT).contains(&picture.focus.nodes.len())
            || !self.looks.marks_selected_nodes()
        {
            return false;
        }
        let ends = [edge.a, edge.b].map(|node| self.looks.emphasis(node));
        ends.contains(&Emphasis::Selected) && !ends.contains(&Emphasis::Receded)
    }

    /// `None` for an edge that is not drawn.
    fn strand(&self, edge: Edge, ends: [Vec2; 2]) -> Option<Strand> {
        let Picture { theme, styled, clustering, focus, .. } = self.looks.picture;
        let shared = self.memberships.shared(edge.a, edge.b).map(|cluster| cluster as usize);
        let is_lit = self.is_lit(edge);
        let is_between = clustering.is_some() && !self.is_overlaid() && shared.is_none() && !is_lit;
        let own_presence = if is_between { styled.edges_between_clusters } else { Presence::Shown };
        let presences = [own_presence, self.presence(edge.a), self.presence(edge.b)];
        if presences.contains(&Presence::Hidden) {
            return None;
        }
        let (colour, opacity) = match shared {
            _ if is_lit && !focus.edges.is_empty() => (theme.ink(), 1.0),
            // The edges of many nodes would bury the picture if each were as dark as those of one.
            _ if is_lit => (theme.ink(), (0.9 / (focus.nodes.len() as f32).powf(0.35)).max(0.3)),
            Some(_) if self.sets.is_neutral => (theme.edge(), 0.5),
            Some(first) => {
                let holders = self.memberships.of(edge.a).iter().map(|&cluster| cluster as usize);
                let holds_both = |cluster: &usize| {
                    sets::contains(self.sets.clusters[*cluster].members(), edge.b)
                };
                let in_focus = holders
                    .filter(|&cluster| self.looks.picture.is_in_focus(cluster))
                    .find(holds_both);
                let is_small = self.camera.node_radius() < LABELLED_FROM_RADIUS;
                (
                    self.sets.colour(in_focus.unwrap_or(first), *theme),
                    if is_small { 0.75 } else { 0.55 },
                )
            }
            None => (theme.edge(), if clustering.is_some() { 0.4 } else { 0.55 }),
        };
        let mut strength = 1.0;
        if [edge.a, edge.b].iter().any(|&node| self.looks.emphasis(node) == Emphasis::Receded) {
            strength *= 0.3;
        }
        if presences.contains(&Presence::Faded) {
            strength *= FADED_OPACITY;
        }
        let mut width = edges::width(edge.weight, styled, self.camera);
        if is_lit && !focus.edges.is_empty() {
            width += edges::SELECTED_WIDENING;
        }
        let opacity = opacity * strength;
        let plain = Strand { nodes: edge.pair(), ends, colour, width, opacity, is_dashed: false };
        Some(plain.styled(styled, strength))
    }

    fn spots(&self, view: Bounds) -> Vec<Spot> {
        let picture = self.looks.picture;
        let radius = self.camera.node_radius();
        let view = view.grown(3.0 * radius);
        let mut spots = Vec::new();
        for node in picture.network.node_ids() {
            let centre = self.points[node as usize];
            let presence = self.presence(node);
            if presence == Presence::Hidden || !view.contains(centre) {
                continue;
            }
            let mut spot = self.looks.spot(node, centre, radius, self.memberships.of(node));
            if presence == Presence::Faded {
                spot.emphasis = Emphasis::Receded;
            }
            if sets::contains(&picture.pinned, node) {
                spot.hole = Hole::Pin;
            }
            spots.push(spot);
        }
        spots
    }

    /// The selection comes first, then the nodes that matter most, the clusters, and the rest.
    fn captions(&self, spots: &[Spot], outlined: &[usize], scene: &mut Scene) {
        let mut captions = Captions::new(self.looks, spots, LABEL_SIZE);
        let room = &mut Room::new(scene.bounds());
        let outlined = if self.is_overlaid() { &[] } else { outlined };
        captions.take_room_for_discs(room);
        tags::draw_moved(self.looks, outlined, &self.points, self.camera, room, scene);
        captions.call_out_selected(room, scene);
        captions.label_the_notable(room, scene);
        tags::draw(self.looks, outlined, &self.points, self.camera, room, scene);
        let least_radius =
            if captions.names_all() { FEW_LABELLED_FROM_RADIUS } else { LABELLED_FROM_RADIUS };
        let has_room =
            self.camera.node_radius() >= least_radius || self.looks.picture.styled.labels_all;
        let has_much_room = self.camera.zoom > RECEDED_LABELS_FROM_ZOOM;
        let Some(least) = captions.least_named(has_room, has_much_room) else { return };
        let margin = OUTLINE_MARGIN * self.camera.zoom;
        let square_at = |point: Vec2| (point / margin.max(4.0)).floor().as_ivec2();
        let clustered = spots.iter().filter(|spot| spot.holders > 0);
        let holders: HashMap<IVec2, &Spot> =
            clustered.map(|spot| (square_at(spot.centre), spot)).collect();
        // A name inside the outline of another cluster would seem to belong to it.
        let is_astray = |spot: &Spot, area: Bounds| {
            let (first, last) = (square_at(area.min - margin), square_at(area.max + margin));
            let squares =
                (first.x..=last.x).flat_map(|x| (first.y..=last.y).map(move |y| IVec2::new(x, y)));
            squares.filter_map(|square| holders.get(&square)).any(|other| {
                other.centre.distance(other.centre.clamp(area.min, area.max)) < margin
                    && self.memberships.shared(spot.node, other.node).is_none()
            })
        };
        captions.label_the_rest(least, is_astray, room, scene);
    }
}
