//! The numbers and names of clusters in the network view, each on a plate beside its cluster.

use glam::Vec2;

use super::captions::LABEL_SIZE;
use super::labels::{Block, Room, Taken};
use super::legend::LISTED_CLUSTERS;
use super::network::OUTLINE_MARGIN;
use super::spots::{Emphasis, Looks};
use super::targets::TagTarget;
use super::{Camera, PLATE_MARGIN, Scene, Shape, Stroke};
use crate::layout::Bounds;

/// A cluster gets a tag once its members would fill a disc this many points wide.
const TAGGED_FROM_WIDTH: f32 = 48.0;
/// A name is never cut. It is wrapped at each of these widths in turn, until it finds room.
const WRAPPINGS: [f32; 2] = [190.0, 110.0];
const SIDES: [[f32; 2]; 8] = [
    [0.0, -1.0],
    [0.0, 1.0],
    [1.0, 0.0],
    [-1.0, 0.0],
    [0.7, -1.0],
    [-0.7, -1.0],
    [0.7, 1.0],
    [-0.7, 1.0],
];

/// A tag that the user has dragged.
pub(super) struct Moved {
    pub cluster: usize,
    pub block: Block,
    /// The middle of its cluster in the scene, and the way from there.
    pub anchor: Vec2,
    pub offset: Vec2,
}

impl Moved {
    /// A line leads from it to `gap` short of the nearest of the cluster's `points`.
    pub fn draw(
        &self,
        looks: &Looks<'_>,
        points: impl Iterator<Item = Vec2>,
        gap: f32,
        room: &mut Room,
        scene: &mut Scene,
    ) {
        let Self { cluster, anchor, .. } = *self;
        let centre = anchor + self.offset;
        let size = self.block.size + 2.0 * PLATE_MARGIN;
        let area = Bounds::at(centre - size / 2.0, size);
        if !area.meets(scene.bounds()) {
            return;
        }
        let stroke = Stroke::new(looks.cluster_colour(cluster), 1.0);
        let nearest = points.min_by(|a, b| a.distance(centre).total_cmp(&b.distance(centre)));
        let nearest = nearest.unwrap_or(anchor);
        let start = nearest.clamp(area.min, area.max);
        scene.shapes.push(Shape::Line { ends: [start, nearest.move_towards(start, gap)], stroke });
        scene.add_on_plate(self.block.at(centre, looks.picture.theme.ink()), stroke);
        room.take(area, Taken::ByText);
        scene.targets.add_tag(TagTarget { cluster, area, anchor });
    }
}

fn named(looks: &Looks<'_>, cluster: usize) -> String {
    format!("{}: {}", cluster + 1, looks.clustering.name(cluster))
}

fn places_of(looks: &Looks<'_>, cluster: usize, points: &[Vec2]) -> Vec<Vec2> {
    looks.clustering.clusters[cluster].members().iter().map(|&node| points[node as usize]).collect()
}

fn mean(points: &[Vec2]) -> Vec2 {
    points.iter().sum::<Vec2>() / points.len() as f32
}

/// The tags that the user has dragged, each where it was put.
pub(super) fn draw_moved(
    looks: &Looks<'_>,
    clusters: &[usize],
    points: &[Vec2],
    camera: Camera,
    room: &mut Room,
    scene: &mut Scene,
) {
    for &cluster in clusters {
        let Some(offset) = looks.clustering.tag_offset(cluster, false) else { continue };
        let own = places_of(looks, cluster, points);
        let size = looks.picture.styled.type_size(LABEL_SIZE);
        let block = Block::wrapped(&named(looks, cluster), size, WRAPPINGS[0]);
        let moved = Moved { cluster, block, anchor: mean(&own), offset: offset * camera.zoom };
        moved.draw(looks, own.into_iter(), OUTLINE_MARGIN * camera.zoom, room, scene);
    }
}

/// The others. `clusters` are those in view, largest first, and `points` the nodes' places in the scene.
pub(super) fn draw(
    looks: &Looks<'_>,
    clusters: &[usize],
    points: &[Vec2],
    camera: Camera,
    room: &mut Room,
    scene: &mut Scene,
) {
    let margin = OUTLINE_MARGIN * camera.zoom;
    for (rank, &cluster) in clusters.iter().enumerate() {
        if looks.clustering.tag_offset(cluster, false).is_some() {
            continue;
        }
        let members = looks.clustering.clusters[cluster].members();
        let width = 2.0 * margin * (members.len() as f32 / 2.0).sqrt();
        let is_leading = match looks.cluster_emphasis(cluster) {
            Emphasis::Receded => continue,
            Emphasis::Plain => rank < LISTED_CLUSTERS,
            Emphasis::Selected => true,
        };
        if !is_leading && width < TAGGED_FROM_WIDTH {
            continue;
        }
        let own = places_of(looks, cluster, points);
        let bulk = bulk_of(&own).grown(margin - 2.5);
        let number = (cluster + 1).to_string();
        let named = named(looks, cluster);
        let size = looks.picture.styled.type_size(LABEL_SIZE);
        let [wide, narrow] = WRAPPINGS.map(|most| Block::wrapped(&named, size, most));
        let bare = Block::wrapped(&number, size, f32::INFINITY);
        let mut tries = vec![(&wide, Taken::ByOutline), (&narrow, Taken::ByOutline)];
        if looks.picture.is_in_focus(cluster) {
            tries.push((&wide, Taken::ByNode));
        }
        tries.push((&bare, Taken::ByOutline));
        if is_leading {
            tries.push((&bare, Taken::ByNode));
        }
        for (block, may_cover) in tries {
            let size = block.size + 2.0 * PLATE_MARGIN;
            let areas = SIDES.map(|side| beside(bulk, size, side.into()));
            if let Some(area) = room.take_first_free(areas, may_cover) {
                let lines = block.at(area.centre(), looks.picture.theme.ink());
                scene.add_on_plate(lines, Stroke::new(looks.cluster_colour(cluster), 1.0));
                scene.targets.add_tag(TagTarget { cluster, area, anchor: mean(&own) });
                break;
            }
        }
    }
}

fn beside(subject: Bounds, size: Vec2, side: Vec2) -> Bounds {
    const GAP: Vec2 = Vec2::new(3.5, 2.5);
    let centre = subject.centre() + side * ((subject.size() + size) / 2.0 + GAP);
    Bounds::at(centre - size / 2.0, size)
}

/// The box round most of the points, without the stragglers that would draw a tag away.
fn bulk_of(points: &[Vec2]) -> Bounds {
    const STRAGGLER: f32 = 1.6;
    let median = |value: &dyn Fn(&Vec2) -> f32| {
        let mut values: Vec<f32> = points.iter().map(value).collect();
        *values.select_nth_unstable_by(points.len() / 2, f32::total_cmp).1
    };
    let middle = Vec2::new(median(&|point| point.x), median(&|point| point.y));
    let reach = STRAGGLER * median(&|point| point.distance(middle));
    Bounds::around(points.iter().copied().filter(|point| point.distance(middle) <= reach))
}
