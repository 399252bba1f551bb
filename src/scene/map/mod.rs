//! The map view. Zooming in reveals shapes and names, then nodes, then their edges and labels.

mod hull;
mod names;

use std::ops::Range;
use std::sync::Arc;

use glam::Vec2;

use self::names::Outlined;
use super::captions::Captions;
use super::edges::{self, Strand};
use super::labels::{Room, Taken};
use super::network::NEUTRAL_TINTING;
use super::spots::{Emphasis, Hole, Looks, Spot, shows_neighbours};
use super::{Camera, Detail, Picture, Presence, Scene, Shape, Stroke, outline};
use crate::graph::Node;
use crate::graph::sets::{self, Memberships};
use crate::layout::Bounds;
use crate::layout::map::guests::Guest;
use crate::layout::map::{Disc, Map};
use crate::{Monitor, Result};

/// The zooms over which nodes, and then their edges, fade in.
const NODES_APPEAR: Range<f32> = 0.26..0.36;
const EDGES_APPEAR: Range<f32> = 1.3..2.0;
const LABELS_FROM_ZOOM: f32 = 2.4;
const RECEDED_LABELS_FROM_ZOOM: f32 = 3.6;
const MEMBER_LABEL_SIZE: f32 = 9.5;
/// The margin of the innermost outline of a family. Each larger cluster's runs a little farther
/// out, so that outlines which would coincide are seen side by side.
const LEAST_MARGIN: f32 = 8.0;
const MARGIN_STEP: f32 = 1.4;
const MOST_MARGIN: f32 = 12.0;
/// The share of a cluster's colour in its fill, while nodes are hidden and once they are shown.
const BOLD_TINT: f32 = 0.6;
const PALE_TINT: f32 = 0.2;
/// A band longer than this, in the units of positions, joins clusters that are not side by side.
const LONG_BAND: f32 = 130.0;
const LEAST_GUEST_RADIUS: f32 = 3.5;

type Contours = Vec<Vec<Vec2>>;

/// An outline for each patch, kept for as long as the map is the same.
#[derive(Default)]
pub(super) struct MapOutlines {
    map: Arc<Map>,
    outlines: Vec<Contours>,
}

impl MapOutlines {
    pub fn of(&mut self, map: &Arc<Map>, monitor: &Monitor) -> Result<&[Contours]> {
        if !Arc::ptr_eq(&self.map, map) {
            self.outlines = outlines_of(map, monitor)?;
            self.map = map.clone();
        }
        Ok(&self.outlines)
    }
}

fn outlines_of(map: &Map, monitor: &Monitor) -> Result<Vec<Contours>> {
    let mut order: Vec<usize> = (0..map.patches.len()).collect();
    order.sort_by_key(|&patch| (map.patches[patch].family, map.patches[patch].discs.len()));
    let mut outlines = vec![Vec::new(); map.patches.len()];
    for family in order.chunk_by(|&a, &b| map.patches[a].family == map.patches[b].family) {
        monitor.check()?;
        let all = sets::sorted(family.iter().flat_map(|&patch| map.patches[patch].discs.clone()));
        let step = MARGIN_STEP.min((MOST_MARGIN - LEAST_MARGIN) / family.len() as f32);
        for (rank, &place) in family.iter().enumerate() {
            let patch = &map.patches[place];
            let members: Vec<Vec2> = map.points_of(patch).collect();
            let others = sets::difference(&all, &patch.discs);
            let strangers: Vec<Vec2> =
                others.iter().map(|&disc| map.discs[disc as usize].position).collect();
            outlines[place] =
                hull::contours(&members, &strangers, LEAST_MARGIN + step * rank as f32);
        }
    }
    Ok(outlines)
}

fn progress(zoom: f32, over: &Range<f32>) -> f32 {
    ((zoom - over.start) / (over.end - over.start)).clamp(0.0, 1.0)
}

struct Drawing<'a> {
    looks: &'a Looks<'a>,
    map: &'a Map,
    guests: &'a [Guest],
    /// For each disc, the clusters that it is drawn in.
    holders: Memberships,
    camera: Camera,
    size: Vec2,
}

pub(super) fn compose(
    picture: &Picture,
    map: &Map,
    guests: &[Guest],
    outlines: &[Contours],
    camera: Camera,
    size: Vec2,
    detail: Detail,
) -> Scene {
    let looks = &Looks::new(picture);
    let mut by_size: Vec<usize> = (0..map.patches.len()).collect();
    by_size.sort_by_key(|&patch| map.patches[patch].cluster);
    let mut holders = Memberships::new::<&[u32]>(map.discs.len(), []);
    for patch in by_size.iter().map(|&patch| &map.patches[patch]) {
        holders.add(patch.cluster, &patch.discs);
    }
    let drawing = Drawing { looks, map, guests, holders, camera, size };
    let outlined: Vec<Outlined<'_>> =
        by_size.iter().filter_map(|&patch| drawing.outlined(patch, &outlines[patch])).collect();

    let mut scene = Scene::new(size, picture.theme);
    drawing.bands(&mut scene);
    drawing.shapes(&outlined, &mut scene);
    drawing.inner_edges(&outlined, detail, &mut scene);
    drawing.selected_edges(&mut scene);
    let (mut members, mut visitors) = drawing.spots();
    looks.draw(&mut members, drawing.node_opacity(), &mut scene);
    looks.draw(&mut visitors, 1.0, &mut scene);
    if !picture.styled.hides_labels {
        drawing.captions(&outlined, members, &visitors, &mut scene);
    }
    scene
}

impl<'a> Drawing<'a> {
    fn on_screen(&self, point: Vec2) -> Vec2 {
        self.camera.screen_from_world(point, self.size)
    }

    /// Nodes that show data, or that have no shape round them, are shown at any zoom.
    fn node_opacity(&self) -> f32 {
        let styled = &self.looks.picture.styled;
        let are_needed = styled.hides_outlines || styled.shows_data() || !styled.painted.is_empty();
        if are_needed { 1.0 } else { progress(self.camera.zoom, &NODES_APPEAR) }
    }

    fn is_shown(&self, patch: usize) -> bool {
        let discs = self.map.patches[patch].discs.iter();
        discs
            .map(|&disc| self.map.discs[disc as usize].node)
            .any(|node| !self.looks.is_hidden(node))
    }

    /// `None` for a patch that is out of view, or whose members are all hidden.
    fn outlined(&self, place: usize, contours: &Contours) -> Option<Outlined<'a>> {
        let patch = &self.map.patches[place];
        let contours = outline::in_view(contours, self.camera, self.size);
        (!contours.is_empty() && self.is_shown(place)).then(|| Outlined {
            patch,
            contours,
            emphasis: self.looks.cluster_emphasis(patch.cluster),
        })
    }

    fn bands(&self, scene: &mut Scene) {
        let picture = self.looks.picture;
        let strength = match picture.styled.edges_between_clusters {
            Presence::Shown => 1.0,
            Presence::Faded => 0.4,
            Presence::Hidden => return,
        };
        for band in self.map.bands.iter().rev() {
            if !band.patches.iter().all(|&patch| self.is_shown(patch as usize)) {
                continue;
            }
            let patches = band.patches.map(|patch| &self.map.patches[patch as usize]);
            let [from, to] = patches
                .map(|patch| self.map.points_of(patch).sum::<Vec2>() / patch.discs.len() as f32);
            let is_lit = patches.iter().any(|patch| picture.is_in_focus(patch.cluster));
            // A long band crosses shapes that it has nothing to do with, so it is fainter.
            let nearness = (LONG_BAND / from.distance(to)).min(1.0);
            let opacity = match (is_lit, picture.focus.nodes.is_empty()) {
                (true, _) => 0.5,
                (false, true) => 0.06 + 0.2 * nearness,
                (false, false) => 0.06,
            };
            let colour = picture.theme.edge().with_opacity(opacity * strength);
            let stroke = Stroke::new(colour, band_width(band.edges, self.camera));
            let ends =
                scene.bounds().grown(stroke.width).clip(self.on_screen(from), self.on_screen(to));
            if let Some(ends) = ends {
                scene.shapes.push(Shape::Line { ends: ends.into(), stroke });
            }
        }
    }

    /// `outlined` stand largest first.
    fn shapes(&self, outlined: &[Outlined<'_>], scene: &mut Scene) {
        let styled = &self.looks.picture.styled;
        let zoom = self.camera.zoom;
        let shown = self.node_opacity();
        let usual_tint = BOLD_TINT * (1.0 - shown) + PALE_TINT * shown;
        let usual_width = (0.55 + 0.45 * zoom).min(1.4);
        let mut overlaps = Vec::new();
        let mut rims = Vec::new();
        for Outlined { patch, contours, emphasis } in outlined {
            scene.targets.add_outline(patch.cluster, contours.clone());
            if styled.hides_outlines {
                continue;
            }
            let (tint, rim_strength, width) = match emphasis {
                Emphasis::Selected => (PALE_TINT + 0.06, 1.0, usual_width + 0.9),
                Emphasis::Plain => (usual_tint, 0.85, usual_width),
                Emphasis::Receded => (0.3 * usual_tint, 0.22, usual_width),
            };
            let colour = self.looks.cluster_colour(patch.cluster);
            let tint = if styled.shows_data() { NEUTRAL_TINTING * tint } else { tint };
            let fill = scene.background.towards(colour, tint);
            // Opaque, to hide the bands. The larger of two that overlap is then laid thinly over
            // the smaller, so that the part which they share has a colour between theirs.
            scene.shapes.push(Shape::Region {
                contours: contours.clone(),
                fill,
                rim: Stroke::NONE,
            });
            if patch.discs.iter().any(|&disc| self.holders.of(disc).len() > 1) {
                let opacity = if *emphasis == Emphasis::Selected { 0.9 } else { 0.45 };
                let fill = fill.with_opacity(opacity);
                let region = Shape::Region { contours: contours.clone(), fill, rim: Stroke::NONE };
                overlaps.push((*emphasis, region));
            }
            let rim = Stroke::new(scene.background.towards(colour, rim_strength), width);
            rims.push((*emphasis, Shape::rim(contours.clone(), rim)));
        }
        overlaps.reverse();
        for mut layer in [overlaps, rims] {
            layer.sort_by_key(|(emphasis, _)| *emphasis);
            scene.shapes.extend(layer.into_iter().map(|(_, shape)| shape));
        }
    }

    fn inner_edges(&self, outlined: &[Outlined<'_>], detail: Detail, scene: &mut Scene) {
        let Picture { network, styled, .. } = self.looks.picture;
        let shown = progress(self.camera.zoom, &EDGES_APPEAR);
        if shown == 0.0 {
            return;
        }
        let mut strands = Vec::new();
        for &Outlined { patch, emphasis, .. } in outlined {
            let colour = self.looks.cluster_colour(patch.cluster);
            let opacity = shown * if emphasis == Emphasis::Receded { 0.15 } else { 0.55 };
            let members = self.looks.clustering.clusters[patch.cluster].members();
            for (&node, &disc) in members.iter().zip(&patch.discs) {
                for (other, weight) in
                    network.weighted_neighbours(node).filter(|&(other, _)| other > node)
                {
                    let Ok(place) = members.binary_search(&other) else { continue };
                    let discs = [disc, patch.discs[place]];
                    // An edge that several clusters hold is drawn once, for the largest.
                    let is_own = emphasis == Emphasis::Selected
                        || self.holders.shared(discs[0], discs[1]) == Some(patch.cluster as u32);
                    let [from, to] =
                        discs.map(|disc| self.on_screen(self.map.discs[disc as usize].position));
                    if is_own
                        && !self.looks.is_hidden(node)
                        && !self.looks.is_hidden(other)
                        && let Some(ends) = scene.bounds().clip(from, to)
                    {
                        let width = edges::width(weight, styled, self.camera);
                        let nodes = [node, other];
                        let ends = ends.into();
                        let plain =
                            Strand { nodes, ends, colour, width, opacity, is_dashed: false };
                        strands.push(plain.styled(styled, (1.6 * opacity).min(1.0)));
                    }
                }
            }
        }
        let step = strands.len().div_ceil(detail.most_edges()).max(1);
        scene.is_sampled = step > 1;
        if shown == 1.0 {
            edges::add_targets(&strands, false, scene);
        }
        edges::draw(&strands.into_iter().step_by(step).collect::<Vec<_>>(), scene);
    }

    /// Every place of a node on the map, as a member or as a guest.
    fn places_of(&self, node: Node) -> Vec<Vec2> {
        if self.looks.is_hidden(node) {
            return Vec::new();
        }
        let copies = self.map.copies_of(node).iter().map(|disc| disc.position);
        let visits =
            self.guests.iter().filter(|guest| guest.node == node).map(|guest| guest.position);
        copies.chain(visits).map(|place| self.on_screen(place)).collect()
    }

    /// The selected edges, or all those of a few selected nodes. Of a larger selection, those to its guests.
    fn selected_edges(&self, scene: &mut Scene) {
        let picture = self.looks.picture;
        let is_selected = |node| self.looks.emphasis(node) == Emphasis::Selected;
        let shows_all = shows_neighbours(picture);
        let chosen = &picture.focus.edges;
        let starts: Vec<Node> = match shows_all || !chosen.is_empty() {
            true => picture.focus.nodes.to_vec(),
            false => self.guests.iter().map(|guest| guest.node).collect(),
        };
        let mut strands = Vec::new();
        for node in starts {
            let own_places = self.places_of(node);
            for (other, weight) in picture.network.weighted_neighbours(node) {
                let nodes = [node.min(other), node.max(other)];
                let is_meant = match chosen.is_empty() {
                    true => shows_all || is_selected(other),
                    false => node < other && chosen.binary_search(&nodes).is_ok(),
                };
                if !is_meant {
                    continue;
                }
                // Between the two nearest copies.
                let theirs = self.places_of(other);
                let pairs =
                    own_places.iter().flat_map(|&from| theirs.iter().map(move |&to| [from, to]));
                let nearest =
                    pairs.min_by(|a, b| a[0].distance(a[1]).total_cmp(&b[0].distance(b[1])));
                if let Some(ends) = nearest.and_then(|[from, to]| scene.bounds().clip(from, to)) {
                    let (opacity, widening) = match (chosen.is_empty(), shows_all) {
                        (false, _) => (1.0, edges::SELECTED_WIDENING),
                        (true, true) => (0.55, 0.0),
                        (true, false) => (0.3, 0.0),
                    };
                    let plain = Strand {
                        is_dashed: false,
                        nodes,
                        ends: ends.into(),
                        colour: picture.theme.ink(),
                        width: edges::width(weight, &picture.styled, self.camera) + widening,
                        opacity,
                    };
                    strands.push(plain.styled(&picture.styled, 1.0));
                }
            }
        }
        edges::draw(&strands, scene);
        edges::add_targets(&strands, true, scene);
    }

    /// The discs in view, and the guests.
    fn spots(&self) -> (Vec<Spot>, Vec<Spot>) {
        let radius = self.camera.node_radius();
        let view = Bounds::at(Vec2::ZERO, self.size).grown(3.0 * radius);
        let mut members = Vec::new();
        for (place, &Disc { node, position, is_stand_in }) in (0..).zip(&self.map.discs) {
            let centre = self.on_screen(position);
            if !view.contains(centre) || self.looks.is_hidden(node) {
                continue;
            }
            let clusters = self.holders.of(place);
            let mut spot = self.looks.spot(node, centre, radius, clusters);
            let picture = self.looks.picture;
            let is_elsewhere = match picture.has_cluster_focus() {
                true => !clusters.iter().any(|&cluster| picture.is_in_focus(cluster as usize)),
                false => is_stand_in,
            };
            if spot.emphasis == Emphasis::Selected && is_elsewhere {
                spot.emphasis = Emphasis::Plain;
            }
            if is_stand_in {
                spot.hole = Hole::StandIn;
            }
            members.push(spot);
        }
        let mut visitors = Vec::new();
        for guest in self.guests.iter().filter(|guest| !self.looks.is_hidden(guest.node)) {
            let radius = radius.max(LEAST_GUEST_RADIUS);
            let mut spot = self.looks.spot(guest.node, self.on_screen(guest.position), radius, &[]);
            spot.emphasis = spot.emphasis.max(Emphasis::Plain);
            visitors.push(spot);
        }
        (members, visitors)
    }

    fn captions(
        &self,
        outlined: &[Outlined<'_>],
        mut spots: Vec<Spot>,
        visitors: &[Spot],
        scene: &mut Scene,
    ) {
        let zoom = self.camera.zoom;
        let room = &mut Room::new(scene.bounds());
        for spot in &spots {
            room.take_disc(spot.centre, (LEAST_MARGIN + 0.5) * zoom, Taken::ByOutline);
        }
        spots.extend_from_slice(visitors);
        let size =
            (MEMBER_LABEL_SIZE + 0.5 * (zoom - LABELS_FROM_ZOOM)).clamp(MEMBER_LABEL_SIZE, 11.5);
        let mut captions = Captions::new(self.looks, &spots, size);
        captions.take_room_for_discs(room);
        names::draw_moved(self.looks, outlined, zoom, room, scene);
        captions.call_out_selected(room, scene);
        captions.label_the_notable(room, scene);
        names::draw(self.looks, outlined, zoom, room, scene);
        let least =
            captions.least_named(zoom >= LABELS_FROM_ZOOM, zoom >= RECEDED_LABELS_FROM_ZOOM);
        if let Some(least) = least {
            captions.label_the_rest(least, |_, _| false, room, scene);
        }
    }
}

fn band_width(edges: u32, camera: Camera) -> f32 {
    ((edges as f32).sqrt().min(16.0) * camera.zoom.powf(0.6)).max(0.8)
}
