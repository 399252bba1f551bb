//! The names of nodes. The selected come first, then those that are always labelled, the extreme
//! and the central.

use std::cmp::Reverse;

use glam::Vec2;

use super::labels::{Room, Taken};
use super::spots::{Emphasis, Hole, Looks, Spot, shows_neighbours};
use super::{PLATE_MARGIN, Scene, Shape, Stroke, Text};
use crate::graph::sets;
use crate::layout::Bounds;
use crate::wording::clipped;

pub(super) const LABEL_SIZE: f32 = 11.0;
pub(super) const MOST_LETTERS: usize = 24;
const MOST_LABELS: usize = 400;
/// A scene larger than a screen, as for a web page, may have that many for each screenful.
const SCREENFUL: f32 = 1920.0 * 1200.0;
/// Up to this many nodes, every one is named, by a leader if need be.
pub(super) const ALL_NAMED: usize = 150;
/// So many of the nodes whose data stands out are named early, and so many of the hubs.
const MOST_EXTREME: usize = 30;
const MOST_LED: usize = 20;
const MOST_CENTRAL: usize = 12;
const LEAST_PROMINENCE: f32 = 0.75;
/// A selection up to this size is named whole, with leaders where there is no room beside it.
const MOST_CALLED_OUT: usize = 80;
/// How far from its node a name may be led, in steps of about a line.
const LEADER_LENGTHS: [f32; 6] = [6.0, 15.0, 27.0, 41.0, 57.0, 79.0];
const LEADER_WIDTH: f32 = 0.7;
const LEADER_DIRECTIONS: usize = 12;
/// The share of a disc's radius that a name must keep clear of.
const SOLID_SHARE: f32 = 0.85;

const SIDES: [Vec2; 4] = [Vec2::Y, Vec2::NEG_Y, Vec2::X, Vec2::NEG_X];
const CORNERS: [Vec2; 4] =
    [Vec2::new(0.8, 0.8), Vec2::new(-0.8, -0.8), Vec2::new(0.8, -0.8), Vec2::new(-0.8, 0.8)];

pub(super) struct Captions<'a> {
    looks: &'a Looks<'a>,
    spots: &'a [Spot],
    size: f32,
    /// For each spot, whether it has been named.
    is_named: Vec<bool>,
}

impl<'a> Captions<'a> {
    /// `size` is the view's own size of type.
    pub fn new(looks: &'a Looks<'a>, spots: &'a [Spot], size: f32) -> Self {
        let size = looks.picture.styled.type_size(size);
        let mut captions = Self { looks, spots, size, is_named: Vec::new() };
        let is_called_out =
            |spot: &Spot| captions.calls_out() && spot.emphasis == Emphasis::Selected;
        captions.is_named = spots.iter().map(is_called_out).collect();
        captions
    }

    pub fn take_room_for_discs(&self, room: &mut Room) {
        for spot in self.spots {
            room.take(
                Bounds::around([spot.centre]).grown(SOLID_SHARE * spot.radius),
                Taken::ByNode,
            );
        }
    }

    fn text(&self, spot: &Spot) -> Text {
        let picture = self.looks.picture;
        let colour = match spot.emphasis {
            Emphasis::Receded => picture.theme.faint_ink().towards(picture.theme.background(), 0.3),
            Emphasis::Plain | Emphasis::Selected => picture.theme.ink(),
        };
        let label = clipped(picture.styled.label(&picture.network, spot.node), MOST_LETTERS);
        Text::centred(label, Vec2::ZERO, self.size, colour)
    }

    fn calls_out(&self) -> bool {
        self.looks.marks_selected_nodes() && self.looks.picture.focus.nodes.len() <= MOST_CALLED_OUT
    }

    /// Names a short list of selected nodes, each on a plate.
    pub fn call_out_selected(&self, room: &mut Room, scene: &mut Scene) {
        if !self.calls_out() {
            return;
        }
        let selected = || self.spots.iter().filter(|spot| spot.emphasis == Emphasis::Selected);
        // No plate may cover another of the selected.
        for spot in selected() {
            room.take(Bounds::around([spot.centre]).grown(spot.radius), Taken::ByText);
        }
        let ink = Stroke::new(self.looks.picture.theme.ink(), 1.0);
        let view = scene.bounds();
        let mut plates = Vec::new();
        for spot in selected().filter(|spot| view.contains(spot.centre)) {
            let Some(text) = self.call_out(spot, room) else { continue };
            let plate = text.bounds().padded(PLATE_MARGIN);
            let end = spot.centre.clamp(plate.min, plate.max);
            let start = spot.centre.move_towards(end, spot.radius);
            scene.shapes.push(Shape::Line { ends: [start, end], stroke: ink });
            plates.push(text);
        }
        for text in plates {
            scene.add_on_plate(vec![text], ink);
        }
    }

    fn call_out(&self, spot: &Spot, room: &mut Room) -> Option<Text> {
        let text =
            Text { size: self.looks.picture.styled.type_size(LABEL_SIZE), ..self.text(spot) };
        let disc = Bounds::around([spot.centre]).grown(spot.radius + 2.0);
        let beside =
            |may_cover, room: &mut Room| room.place_plate(text.clone(), disc, &SIDES, may_cover);
        if let Some(placed) = beside(Taken::ByOutline, room).or_else(|| beside(Taken::ByNode, room))
        {
            return Some(placed);
        }
        leader_ends(spot).find_map(|(end, direction)| {
            room.place_plate(text.clone(), end, &[direction], Taken::ByNode)
        })
    }

    fn prominence(&self, place: usize) -> f32 {
        let all = &self.looks.picture.styled.prominence;
        all.get(self.spots[place].node as usize).copied().unwrap_or(0.0)
    }

    fn degree(&self, place: usize) -> usize {
        self.looks.picture.network.adjacency().degree(self.spots[place].node)
    }

    /// The places of the spots in view that are still to be named, the most extreme first, and then
    /// the most central.
    fn waiting(&self, least: Emphasis, view: Bounds) -> Vec<usize> {
        let is_waiting = |&place: &usize| {
            let spot = &self.spots[place];
            !self.is_named[place] && spot.emphasis >= least && view.contains(spot.centre)
        };
        let mut places: Vec<usize> = (0..self.spots.len()).filter(is_waiting).collect();
        places.sort_by_cached_key(|&place| {
            // In tenths, so that among much the same values a hub comes first.
            let prominence = (10.0 * self.prominence(place)) as u32;
            Reverse((self.spots[place].emphasis, prominence, self.degree(place)))
        });
        places
    }

    /// Names those that are always labelled, and the most extreme, at any zoom.
    pub fn label_the_notable(&mut self, room: &mut Room, scene: &mut Scene) {
        let styled = &self.looks.picture.styled;
        if styled.always_labelled.is_empty() && styled.prominence.is_empty() {
            return;
        }
        let mut others = self.waiting(Emphasis::Receded, scene.bounds());
        others.retain(|&place| self.spots[place].hole != Hole::StandIn);
        let is_always =
            |place: &mut usize| sets::contains(&styled.always_labelled, self.spots[*place].node);
        let always: Vec<usize> = others.extract_if(.., is_always).take(MOST_LABELS).collect();
        others.retain(|&place| {
            self.spots[place].emphasis > Emphasis::Receded
                && self.prominence(place) >= LEAST_PROMINENCE
        });
        let sides = [SIDES, CORNERS].concat();
        for place in always {
            if !self.label_beside(place, &sides, room, scene)
                && !self.label_by_leader(place, Taken::ByOutline, room, scene)
            {
                self.label_by_leader(place, Taken::ByNode, room, scene);
            }
        }
        for place in others.into_iter().take(MOST_EXTREME) {
            if !self.label_beside(place, &sides, room, scene) {
                self.label_by_leader(place, Taken::ByOutline, room, scene);
            }
        }
    }

    /// Names the nodes from the `least` emphasis up that there is room for. `is_astray` marks
    /// places that a name should avoid.
    pub fn label_the_rest(
        &mut self,
        least: Emphasis,
        is_astray: impl Fn(&Spot, Bounds) -> bool,
        room: &mut Room,
        scene: &mut Scene,
    ) {
        let mut waiting = self.waiting(least, scene.bounds());
        let mut hubs = waiting.clone();
        hubs.sort_by_key(|&place| Reverse((self.spots[place].emphasis, self.degree(place))));
        hubs.truncate(MOST_CENTRAL);
        waiting.sort_by_key(|place| !hubs.contains(place));
        let most = MOST_LABELS * (scene.size.element_product() / SCREENFUL).max(1.0) as usize;
        let mut named = 0;
        // Where thousands are in view, few have room, and trying them all would take long.
        for &place in waiting.iter().take(20 * most) {
            let spot = &self.spots[place];
            let text = self.text(spot);
            let mut sides = SIDES.to_vec();
            sides.sort_by_cached_key(|&side| {
                is_astray(spot, text.area_beside(self.body(spot), side))
            });
            if spot.emphasis == Emphasis::Selected || self.spots.len() <= most {
                sides.extend(CORNERS);
            }
            let is_named = self.label_beside(place, &sides, room, scene)
                || (hubs.contains(&place)
                    && self.label_by_leader(place, Taken::ByOutline, room, scene));
            named += usize::from(is_named);
            if named == most {
                break;
            }
        }
        // On a small canvas, lines to dozens of names would bury the network. Zooming makes room.
        let left = waiting.iter().filter(|&&place| !self.is_named[place]).count();
        let may_lead = self.looks.picture.styled.labels_all || left <= MOST_LED;
        for place in waiting {
            if !self.is_named[place] {
                let is_led = self.names_all()
                    && may_lead
                    && (self.label_by_leader(place, Taken::ByOutline, room, scene)
                        || self.label_by_leader(place, Taken::ByNode, room, scene));
                scene.unnamed += usize::from(!is_led);
            }
        }
    }

    pub fn names_all(&self) -> bool {
        self.spots.len() <= ALL_NAMED || self.looks.picture.styled.labels_all
    }

    /// What a name is set against.
    fn body(&self, spot: &Spot) -> Bounds {
        let reach = self.looks.picture.styled.glyph(spot.node).reach();
        Bounds::around([spot.centre]).grown(reach * spot.radius - 1.5)
    }

    fn label_beside(
        &mut self,
        place: usize,
        sides: &[Vec2],
        room: &mut Room,
        scene: &mut Scene,
    ) -> bool {
        let spot = &self.spots[place];
        let placed = room.place(self.text(spot), self.body(spot), sides, Taken::ByOutline);
        self.is_named[place] = placed.is_some();
        scene.texts.extend(placed);
        self.is_named[place]
    }

    fn label_by_leader(
        &mut self,
        place: usize,
        may_cover: Taken,
        room: &mut Room,
        scene: &mut Scene,
    ) -> bool {
        let spot = &self.spots[place];
        let text = self.text(spot);
        for (end, direction) in leader_ends(spot) {
            let area = text.area_beside(end, direction);
            let touch = spot.centre.clamp(area.min, area.max);
            let ends = [spot.centre.move_towards(touch, spot.radius), touch];
            // A name that must be shown may cover nodes, and then its leader may cross too.
            if !room.is_free(area, may_cover)
                || (may_cover < Taken::ByNode && room.is_crossed(ends))
            {
                continue;
            }
            let Some(text) = room.place(text.clone(), end, &[direction], may_cover) else {
                continue;
            };
            room.take_leader(ends);
            scene.shapes.push(Shape::Line { ends, stroke: Stroke::new(text.colour, LEADER_WIDTH) });
            scene.texts.push(text);
            scene.displaced += 1;
            self.is_named[place] = true;
            break;
        }
        self.is_named[place]
    }

    /// The faintest nodes to name. `has_room` and `has_much_room` say how far the camera is zoomed
    /// in.
    pub fn least_named(&self, has_room: bool, has_much_room: bool) -> Option<Emphasis> {
        let picture = self.looks.picture;
        if picture.styled.hides_labels {
            None
        } else if has_much_room {
            Some(Emphasis::Receded)
        } else if has_room || shows_neighbours(picture) {
            Some(Emphasis::Plain)
        } else if self.looks.marks_selected_nodes() {
            Some(Emphasis::Selected)
        } else {
            None
        }
    }
}

/// The points to which a name may be led, the nearest first, each with the direction that it is in.
fn leader_ends(spot: &Spot) -> impl Iterator<Item = (Bounds, Vec2)> + use<> {
    let Spot { centre, radius, .. } = *spot;
    let turn = |step| std::f32::consts::TAU * step as f32 / LEADER_DIRECTIONS as f32;
    LEADER_LENGTHS.into_iter().flat_map(move |length| {
        let directions = (0..LEADER_DIRECTIONS).map(turn).map(Vec2::from_angle);
        directions.map(move |way| (Bounds::around([centre + way * (radius + length)]), way))
    })
}
