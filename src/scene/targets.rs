//! What can be pointed at in a scene. The window asks this, and so never has to look through the
//! nodes, and what is clicked is always what was drawn.

use std::sync::Arc;

use glam::Vec2;

use super::cards::Grid;
use super::{Colour, outline};
use crate::graph::Node;
use crate::layout::Bounds;

/// A node can be hit this far outside its disc.
const SLACK: f32 = 3.0;
/// An edge is hit within the first of these distances, if no other is within the second.
const EDGE_REACH: f32 = 2.5;
const EDGE_CLEARANCE: f32 = 4.5;

#[derive(Clone, Debug, Default)]
pub(crate) struct Targets {
    /// From left to right.
    discs: Vec<DiscTarget>,
    widest: f32,
    edges: Vec<EdgeTarget>,
    tags: Vec<TagTarget>,
    /// From back to front.
    areas: Vec<Area>,
    /// Where every card lies, in view or not.
    pub grid: Option<Arc<Grid>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct DiscTarget {
    pub node: Node,
    pub centre: Vec2,
    pub radius: f32,
    pub colour: Colour,
    /// False for one that is too small to be drawn, or to be pointed at.
    pub is_drawn: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct EdgeTarget {
    pub nodes: [Node; 2],
    pub ends: [Vec2; 2],
    pub is_lit: bool,
}

/// A cluster's name, which can be dragged.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TagTarget {
    pub cluster: usize,
    pub area: Bounds,
    /// The middle of the cluster.
    pub anchor: Vec2,
}

impl EdgeTarget {
    fn distance(&self, point: Vec2) -> f32 {
        let [from, to] = self.ends;
        let along = (point - from).dot(to - from) / from.distance_squared(to).max(f32::EPSILON);
        point.distance(from.lerp(to, along.clamp(0.0, 1.0)))
    }
}

#[derive(Clone, Debug)]
struct Area {
    cluster: usize,
    bounds: Bounds,
    /// None, if the area is all of its box.
    contours: Vec<Vec<Vec2>>,
}

impl Targets {
    pub(super) fn add_discs(&mut self, discs: impl IntoIterator<Item = DiscTarget>) {
        self.discs.extend(discs);
        self.discs.sort_by(|a, b| a.centre.x.total_cmp(&b.centre.x));
        self.widest = self.discs.iter().map(|disc| disc.radius).fold(0.0, f32::max);
    }

    pub(super) fn add_edges(&mut self, edges: impl IntoIterator<Item = EdgeTarget>) {
        self.edges.extend(edges);
    }

    pub(super) fn add_outline(&mut self, cluster: usize, contours: Vec<Vec<Vec2>>) {
        let bounds = Bounds::around(contours.iter().flatten().copied());
        self.areas.push(Area { cluster, bounds, contours });
    }

    pub(super) fn add_box(&mut self, cluster: usize, bounds: Bounds) {
        self.areas.push(Area { cluster, bounds, contours: Vec::new() });
    }

    pub(super) fn add_tag(&mut self, tag: TagTarget) {
        self.add_box(tag.cluster, tag.area);
        self.tags.push(tag);
    }

    pub fn tag_at(&self, point: Vec2) -> Option<TagTarget> {
        self.tags.iter().find(|tag| tag.area.contains(point)).copied()
    }

    pub(super) fn tags(&self) -> &[TagTarget] {
        &self.tags
    }

    /// Each cluster's contours, from back to front.
    pub(super) fn outlines(&self) -> impl Iterator<Item = (usize, &[Vec<Vec2>])> {
        let outlined = self.areas.iter().filter(|area| !area.contours.is_empty());
        outlined.map(|area| (area.cluster, &area.contours[..]))
    }

    pub fn discs(&self) -> &[DiscTarget] {
        &self.discs
    }

    fn discs_between(&self, left: f32, right: f32) -> impl Iterator<Item = &DiscTarget> {
        let first = self.discs.partition_point(|disc| disc.centre.x < left);
        self.discs[first..].iter().take_while(move |disc| disc.centre.x <= right)
    }

    pub fn disc_at(&self, point: Vec2) -> Option<DiscTarget> {
        let reach = self.widest + SLACK;
        let distance = |disc: &DiscTarget| disc.centre.distance(point);
        let near = self.discs_between(point.x - reach, point.x + reach);
        let hit = near.filter(|disc| disc.is_drawn && distance(disc) <= disc.radius + SLACK);
        hit.min_by(|a, b| distance(a).total_cmp(&distance(b))).copied()
    }

    /// Where edges crowd, a click is meant for the cluster and not for one of them.
    pub fn edge_at(&self, point: Vec2) -> Option<EdgeTarget> {
        if self.tag_at(point).is_some() {
            return None;
        }
        let mut near: Vec<&EdgeTarget> =
            self.edges.iter().filter(|edge| edge.distance(point) <= EDGE_CLEARANCE).collect();
        near.sort_by(|a, b| a.distance(point).total_cmp(&b.distance(point)));
        let only = near.first().filter(|_| near.len() == 1);
        let edge = near.iter().find(|edge| edge.is_lit).or(only)?;
        (edge.distance(point) <= EDGE_REACH).then_some(**edge)
    }

    pub fn nodes_in(&self, area: Bounds) -> impl Iterator<Item = Node> + '_ {
        let discs = self.discs_between(area.min.x, area.max.x);
        discs.filter(move |disc| area.contains(disc.centre)).map(|disc| disc.node)
    }

    /// The frontmost, which is the smallest, and so the hardest to reach any other way.
    pub fn cluster_at(&self, point: Vec2) -> Option<usize> {
        let holds = |area: &&Area| {
            area.bounds.contains(point)
                && (area.contours.is_empty() || encloses(&area.contours, point))
        };
        self.areas.iter().rfind(holds).map(|area| area.cluster)
    }
}

/// A point is inside if a ray from it crosses the contours an odd number of times.
pub(super) fn encloses(contours: &[Vec<Vec2>], point: Vec2) -> bool {
    let crosses = |&(a, b): &(Vec2, Vec2)| {
        (a.y > point.y) != (b.y > point.y)
            && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y)
    };
    contours.iter().flat_map(|contour| outline::sides(contour)).filter(crosses).count() % 2 == 1
}
