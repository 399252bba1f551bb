//! The names of clusters on the map. Each has its shape's colour, and touches it or has a line to
//! it. One that finds no room is left out until zooming makes some.

use foldhash::HashSet;
use glam::Vec2;

use crate::layout::Bounds;
use crate::layout::map::Patch;
use crate::scene::labels::{Block, Room, TEXT_CLEARANCE, Taken};
use crate::scene::spots::{Emphasis, Looks};
use crate::scene::tags::Moved;
use crate::scene::targets::TagTarget;
use crate::scene::{Colour, PLATE_MARGIN, Scene, Shape, Stroke, Text};

const LEAST_SIZE: f32 = 9.5;
const MOST_SIZE: f32 = 14.0;
/// The points of type that a name gains for each point of its shape's width.
const GROWTH: f32 = 0.075;
/// A narrower shape is a speck, and no name would be seen to belong to it.
const LEAST_WIDTH: f32 = 11.0;
const LEAST_RECEDED_WIDTH: f32 = 44.0;
/// The widths at which a name is wrapped, in ems, in the order in which they are tried.
const WRAPPINGS: [f32; 3] = [10.0, 6.5, 16.0];
const GAP: f32 = 1.8;
/// A name keeps this much farther from other shapes than from its own.
const DISTINCT_BY: f32 = 1.8;
/// Kept free before and after a name, or two in one line would read as one.
const WORD_ROOM: f32 = 3.0;
/// From afar, a cluster is named only if this share of it is in no cluster that is named already.
const LEAST_OWN_SHARE: f32 = 0.5;
const ALL_NAMED_FROM_ZOOM: f32 = 2.0;
/// So many of the largest in view are named even if that takes a line to the name, of one of these
/// lengths, or a plate on the shape itself.
const ALWAYS_NAMED: usize = 24;
const LEADER_LENGTHS: [f32; 3] = [6.0, 12.0, 20.0];
const MOST_NAMES: usize = 400;
/// A name stays this far from the edge of the picture.
const EDGE_ROOM: f32 = 5.0;
/// An unselected cluster's plate may hide this share of it at most.
const MOST_HIDDEN: f32 = 0.22;

/// A way to set a name against its shape.
#[derive(Clone, Copy)]
struct Side {
    /// The direction of the point of the outline that it touches.
    outward: Vec2,
    /// From that point to the name's middle, in halves of the name's size.
    offset: Vec2,
}

const fn side(outward: [f32; 2], offset: [f32; 2]) -> Side {
    Side { outward: Vec2::from_array(outward), offset: Vec2::from_array(offset) }
}

/// Plainest first. The layout has left room below.
const SIDES: [Side; 4] = [
    side([0.0, 1.0], [0.0, 1.0]),
    side([0.0, -1.0], [0.0, -1.0]),
    side([1.0, 0.0], [1.0, 0.0]),
    side([-1.0, 0.0], [-1.0, 0.0]),
];
/// Each of these is also tried mirrored, left to right and top to bottom.
const OFF_CENTRE: [Side; 3] =
    [side([0.0, 1.0], [0.5, 1.0]), side([0.96, 0.28], [1.0, 0.6]), side([0.28, 0.96], [0.8, 1.0])];
const MIRRORS: [[f32; 2]; 4] = [[1.0, 1.0], [-1.0, 1.0], [1.0, -1.0], [-1.0, -1.0]];

/// A cluster in view, with its outline in the scene.
pub(super) struct Outlined<'a> {
    pub patch: &'a Patch,
    pub contours: Vec<Vec<Vec2>>,
    pub emphasis: Emphasis,
}

impl Outlined<'_> {
    fn centre(&self) -> Vec2 {
        Bounds::around(self.contours.iter().flatten().copied()).centre()
    }

    fn tag(&self, area: Bounds) -> TagTarget {
        TagTarget { cluster: self.patch.cluster, area, anchor: self.centre() }
    }
}

/// The names that the user has dragged, each where it was put.
pub(super) fn draw_moved(
    looks: &Looks<'_>,
    outlined: &[Outlined<'_>],
    zoom: f32,
    room: &mut Room,
    scene: &mut Scene,
) {
    for shape in outlined {
        let cluster = shape.patch.cluster;
        let Some(offset) = looks.clustering.tag_offset(cluster, true) else { continue };
        let size = LEAST_SIZE + 1.5;
        let block = Block::wrapped(looks.clustering.name(cluster), size, WRAPPINGS[2] * size);
        let moved = Moved { cluster, block, anchor: shape.centre(), offset: offset * zoom };
        moved.draw(looks, shape.contours.iter().flatten().copied(), 0.0, room, scene);
    }
}

/// `outlined` stand largest first.
pub(super) fn draw(
    looks: &Looks<'_>,
    outlined: &[Outlined<'_>],
    zoom: f32,
    room: &mut Room,
    scene: &mut Scene,
) {
    let mut order: Vec<&Outlined<'_>> = outlined.iter().collect();
    order.retain(|shape| looks.clustering.tag_offset(shape.patch.cluster, true).is_none());
    order.sort_by_key(|shape| std::cmp::Reverse(shape.emphasis));
    let mut named_discs: HashSet<u32> = HashSet::default();
    let mut named = 0;
    for shape in order {
        let discs = &shape.patch.discs;
        let own = discs.iter().filter(|disc| !named_discs.contains(disc)).count();
        let is_own_shape = own as f32 >= LEAST_OWN_SHARE * discs.len() as f32;
        let is_selected = shape.emphasis == Emphasis::Selected;
        let width = Bounds::around(shape.contours.iter().flatten().copied()).size().max_element();
        let least_width = match shape.emphasis {
            Emphasis::Selected => 0.0,
            Emphasis::Plain => LEAST_WIDTH,
            Emphasis::Receded => LEAST_RECEDED_WIDTH,
        };
        if width < least_width || !(is_own_shape || is_selected || zoom >= ALL_NAMED_FROM_ZOOM) {
            continue;
        }
        let size = (LEAST_SIZE + GROWTH * (width - 35.0)).clamp(LEAST_SIZE, MOST_SIZE);
        let is_prominent = shape.emphasis == Emphasis::Plain && named < ALWAYS_NAMED;
        let must_show = is_selected || is_prominent;
        if beside(looks, shape, size, &[0.0], room, scene)
            || (must_show && beside(looks, shape, size, &LEADER_LENGTHS, room, scene))
            || (must_show && on_top(looks, shape, room, scene))
        {
            named_discs.extend(discs);
            named += 1;
        }
        if named == MOST_NAMES {
            break;
        }
    }
}

fn beside(
    looks: &Looks<'_>,
    shape: &Outlined<'_>,
    size: f32,
    distances: &[f32],
    room: &mut Room,
    scene: &mut Scene,
) -> bool {
    let cluster = shape.patch.cluster;
    let theme = looks.picture.theme;
    let mut colour = theme.as_text(looks.cluster_colour(cluster));
    if shape.emphasis == Emphasis::Receded {
        colour = colour.towards(theme.background(), 0.55);
    }
    let mirrored = |side: &Side| {
        let Side { outward, offset } = *side;
        MIRRORS.map(Vec2::from).map(|by| Side { outward: outward * by, offset: offset * by })
    };
    let off_centre: Vec<Side> = OFF_CENTRE.iter().flat_map(mirrored).collect();
    let name = looks.clustering.name(cluster);
    let mut blocks = Vec::new();
    for size in [size, LEAST_SIZE] {
        blocks.extend(WRAPPINGS.map(|ems| Block::wrapped(name, size, ems * size)));
    }
    blocks.dedup_by_key(|block| block.size);
    for &distance in distances {
        for sides in [&SIDES[..], &off_centre] {
            let points: Vec<Vec2> =
                sides.iter().map(|side| farthest(&shape.contours, side.outward)).collect();
            for block in &blocks {
                let mut places = sides.iter().zip(&points).map(|(&side, &point)| Place {
                    block,
                    side,
                    point,
                    distance,
                });
                if let Some(place) = places.find(|place| place.is_clear(room, scene.bounds())) {
                    place.take(shape, colour, room, scene);
                    return true;
                }
            }
        }
    }
    false
}

/// A name, set at some distance from a point of its shape's outline.
struct Place<'a> {
    block: &'a Block,
    side: Side,
    point: Vec2,
    distance: f32,
}

impl Place<'_> {
    fn along(&self, distance: f32) -> Vec2 {
        self.point + self.side.outward * distance
    }

    fn centre(&self) -> Vec2 {
        self.along(self.distance + GAP) + self.side.offset * self.block.size / 2.0
    }

    /// The lines are flush on the side of the shape, so that each of them is near it.
    fn flush(&self) -> f32 {
        -self.side.offset.x.round()
    }

    fn is_clear(&self, room: &Room, picture: Bounds) -> bool {
        let inside = picture.grown(-EDGE_ROOM);
        let is_clear = |area: Bounds| {
            // Letters do not fill the height of their line.
            let inked = area.padded(Vec2::new(0.0, -1.0));
            inside.contains(area.min)
                && inside.contains(area.max)
                && room
                    .is_free(inked.union(inked.moved(self.side.outward * DISTINCT_BY)), Taken::Free)
                && room.is_free(area.padded(Vec2::X * WORD_ROOM), Taken::ByOutline)
        };
        let leader = Bounds::around([self.along(GAP), self.along(self.distance)]);
        self.block.line_areas(self.centre(), self.flush()).all(is_clear)
            && (self.distance == 0.0 || room.is_free(leader, Taken::ByOutline))
    }

    fn take(&self, shape: &Outlined<'_>, colour: Colour, room: &mut Room, scene: &mut Scene) {
        for area in self.block.line_areas(self.centre(), self.flush()) {
            room.take(area.grown(TEXT_CLEARANCE), Taken::ByText);
        }
        let size = self.block.size;
        scene.targets.add_tag(shape.tag(Bounds::at(self.centre() - size / 2.0, size)));
        if self.distance > 0.0 {
            let ends = [self.point, self.along(self.distance + GAP)];
            room.take(Bounds::around(ends), Taken::ByText);
            scene.shapes.push(Shape::Line { ends, stroke: Stroke::new(colour, 0.9) });
        }
        let lines = self.block.flush_at(self.centre(), self.flush(), colour).into_iter();
        scene.texts.extend(lines.map(|line| Text { has_halo: true, ..line }));
    }
}

/// The point of the outline that lies farthest that way; on a flat side, its middle.
fn farthest(contours: &[Vec<Vec2>], side: Vec2) -> Vec2 {
    const FLAT: f32 = 1.5;
    let points = || contours.iter().flatten().copied();
    let most = points().map(|point| point.dot(side)).fold(f32::MIN, f32::max);
    let middle = Bounds::around(points().filter(|point| point.dot(side) > most - FLAT)).centre();
    middle + side * (most - middle.dot(side))
}

/// On a plate over the part of the shape that is in view.
fn on_top(looks: &Looks<'_>, shape: &Outlined<'_>, room: &mut Room, scene: &mut Scene) -> bool {
    let cluster = shape.patch.cluster;
    let size = LEAST_SIZE + 1.0;
    let block = Block::wrapped(looks.clustering.name(cluster), size, WRAPPINGS[0] * size);
    let plate = block.size + 2.0 * PLATE_MARGIN;
    let view = scene.bounds();
    let seen = shape.contours.iter().flatten().map(|point| point.clamp(view.min, view.max));
    let seen = Bounds::around(seen);
    let hidden = plate.x.min(seen.size().x) * plate.y / 2.0;
    if shape.emphasis != Emphasis::Selected && hidden > MOST_HIDDEN * seen.size().element_product()
    {
        return false;
    }
    // At its foot or its head, where it hides the fewest members.
    let heights =
        [seen.max.y, seen.min.y, seen.max.y - plate.y, seen.min.y + plate.y, seen.centre().y];
    let areas = heights.map(|y| Bounds::at(seen.centre().with_y(y) - plate / 2.0, plate));
    let Some(area) = room.take_first_free(areas, Taken::ByNode) else { return false };
    let colour = looks.cluster_colour(cluster);
    scene.add_on_plate(
        block.at(area.centre(), looks.picture.theme.as_text(colour)),
        Stroke::new(colour, 1.0),
    );
    scene.targets.add_tag(shape.tag(area));
    true
}
