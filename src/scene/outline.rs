//! A soft outline that follows a cluster's members: a contour of a field that is high round each of
//! them, and along a spanning tree between them. Members too far off to be bridged get an island of
//! their own.

use foldhash::fast::RandomState;
use foldhash::{HashMap, HashSet};
use glam::{IVec2, Vec2};
use indexmap::IndexMap;

use super::Camera;
use crate::layout::Bounds;

/// How far a member's field reaches, and the level at which the contour runs. A lone member's is 10
/// from its centre.
const REACH: f32 = 19.0;
const LEVEL: f32 = 0.52;
const BRIDGE_REACH: f32 = 12.0;
/// Lower than a member's 1, so that an outline narrows between members.
const BRIDGE_HEIGHT: f32 = 0.85;
const LONGEST_BRIDGE: f32 = 85.0;
/// Points in one square of this side share a bridge. Many points get larger squares.
const FINE_SQUARE: f32 = 4.0;
const COARSE_SQUARE: f32 = 30.0;
const MOST_FINE_POINTS: usize = 300;
/// Along the longer side of a field.
const MOST_SAMPLES: f32 = 500.0;
const FINEST_STEP: f32 = 3.0;
/// With a longer step the reaches grow too, or a member could fall between the samples.
const COARSE_STEP: f32 = 6.0;
/// In steps. Closer points would only make the curve wobble.
const SHORTEST_SIDE: f32 = 0.7;
const LARGEST_FILLED_HOLE: f32 = 6000.0;

pub(crate) fn contours(points: &[Vec2]) -> Vec<Vec<Vec2>> {
    islands(points)
        .iter()
        .flat_map(|island| Field::over(island).contours(LARGEST_FILLED_HOLE))
        .collect()
}

/// One shape round the points and the given bridges, however long those are.
pub(crate) fn contours_along(points: &[Vec2], bridges: Vec<[Vec2; 2]>) -> Vec<Vec<Vec2>> {
    Field::over(&Island { points: points.to_vec(), bridges }).contours(LARGEST_FILLED_HOLE)
}

/// The contours round the part of the area in which `depth` is positive, sampled `step` apart.
pub(super) fn level_contours(
    area: Bounds,
    step: f32,
    depth: impl Fn(Vec2) -> f32,
) -> Vec<Vec<Vec2>> {
    let samples = (area.size() / step).ceil().as_uvec2() + 1;
    let mut values = Vec::new();
    for row in 0..samples.y {
        for column in 0..samples.x {
            values.push(LEVEL + depth(area.min + Vec2::new(column as f32, row as f32) * step));
        }
    }
    Field { origin: area.min, step, columns: samples.x as usize, values }.contours(0.0)
}

/// Those of the contours that a camera sees, as it sees them in a scene of this size.
pub(super) fn in_view(contours: &[Vec<Vec2>], camera: Camera, size: Vec2) -> Vec<Vec<Vec2>> {
    let view =
        Bounds::around([Vec2::ZERO, size].map(|corner| camera.world_from_screen(corner, size)));
    let seen =
        contours.iter().filter(|contour| Bounds::around(contour.iter().copied()).meets(view));
    seen.map(|contour| contour.iter().map(|&point| camera.screen_from_world(point, size)).collect())
        .collect()
}

struct Island {
    points: Vec<Vec2>,
    bridges: Vec<[Vec2; 2]>,
}

/// The points of one square, not yet on an island.
struct Waiting {
    points: Vec<Vec2>,
    /// The first of them, which stands for all.
    at: Vec2,
    /// The nearest point that is on an island.
    nearest: Vec2,
    distance_squared: f32,
}

/// Prim's algorithm, on one point for each small square so that a huge cluster stays cheap.
fn islands(points: &[Vec2]) -> Vec<Island> {
    let side = if points.len() > MOST_FINE_POINTS { COARSE_SQUARE } else { FINE_SQUARE };
    let mut squares = IndexMap::<IVec2, Vec<Vec2>, RandomState>::default();
    for &point in points {
        squares.entry((point / side).floor().as_ivec2()).or_default().push(point);
    }
    let wait = |points: Vec<Vec2>| Waiting {
        at: points[0],
        points,
        nearest: Vec2::ZERO,
        distance_squared: f32::INFINITY,
    };
    let mut waiting: Vec<Waiting> = squares.into_values().map(wait).collect();
    let mut islands = Vec::<Island>::new();
    let mut next = 0;
    while !waiting.is_empty() {
        let Waiting { points, at, nearest, distance_squared } = waiting.swap_remove(next);
        match islands.last_mut() {
            Some(island) if distance_squared <= LONGEST_BRIDGE * LONGEST_BRIDGE => {
                island.bridges.push([nearest, at]);
                island.points.extend(points);
            }
            _ => islands.push(Island { points, bridges: Vec::new() }),
        }
        let mut least = f32::INFINITY;
        next = 0;
        for (index, other) in waiting.iter_mut().enumerate() {
            let distance_squared = other.at.distance_squared(at);
            if distance_squared < other.distance_squared {
                other.distance_squared = distance_squared;
                other.nearest = at;
            }
            if other.distance_squared < least {
                least = other.distance_squared;
                next = index;
            }
        }
    }
    islands
}

struct Field {
    origin: Vec2,
    step: f32,
    columns: usize,
    values: Vec<f32>,
}

impl Field {
    fn over(island: &Island) -> Self {
        let bounds = Bounds::around(island.points.iter().copied());
        let step = (bounds.size().max_element() / MOST_SAMPLES).max(FINEST_STEP);
        let coarseness = (step / COARSE_STEP).max(1.0);
        // A border of empty samples lets every contour close.
        let bounds = bounds.grown(REACH * coarseness + 2.0 * step);
        let samples = (bounds.size() / step).ceil().as_uvec2() + 1;
        let mut field = Self {
            origin: bounds.min,
            step,
            columns: samples.x as usize,
            values: vec![0.0; samples.element_product() as usize],
        };
        for &point in &island.points {
            field.raise([point; 2], REACH * coarseness, |value, height| value + height);
        }
        // Bridges add up less than members do, or the outline would bulge where they meet.
        for &ends in &island.bridges {
            field.raise(ends, BRIDGE_REACH * coarseness, |value, height| {
                value.hypot(height * BRIDGE_HEIGHT)
            });
        }
        field
    }

    /// Adds a ridge along a segment, which falls from 1 to 0 at `reach` from it.
    fn raise(&mut self, [a, b]: [Vec2; 2], reach: f32, combine: impl Fn(f32, f32) -> f32) {
        let area = Bounds::around([a, b]).grown(reach).moved(-self.origin);
        let first = (area.min / self.step).ceil().as_uvec2();
        let last = (area.max / self.step).as_uvec2();
        let along = (b - a) / (b - a).length_squared().max(1e-6);
        for row in first.y..=last.y {
            for column in first.x..=last.x {
                let point = self.origin + Vec2::new(column as f32, row as f32) * self.step;
                let on_segment = a.lerp(b, (point - a).dot(along).clamp(0.0, 1.0));
                let nearness = 1.0 - point.distance_squared(on_segment) / (reach * reach);
                let sample = row as usize * self.columns + column as usize;
                if nearness > 0.0
                    && let Some(value) = self.values.get_mut(sample)
                {
                    *value = combine(*value, nearness * nearness);
                }
            }
        }
    }

    /// Marching squares.
    fn contours(&self, largest_filled_hole: f32) -> Vec<Vec<Vec2>> {
        let is_inside = |sample: usize| self.values[sample] >= LEVEL;
        // A crossing is named by its inside and outside samples, and leads to the next one
        // clockwise.
        let mut next: HashMap<[usize; 2], [usize; 2]> = HashMap::default();
        let mut starts = Vec::new();
        for first in 0..self.values.len() - self.columns - 1 {
            let corners = [first, first + 1, first + self.columns + 1, first + self.columns];
            let inside = corners.map(is_inside);
            for leaving in (0..4).filter(|&side| inside[side] && !inside[(side + 1) % 4]) {
                let Some(entering) = (leaving + 1..leaving + 4).find(|side| inside[(side + 1) % 4])
                else {
                    continue;
                };
                let from = [corners[leaving], corners[(leaving + 1) % 4]];
                next.insert(from, [corners[(entering + 1) % 4], corners[entering % 4]]);
                starts.push(from);
            }
        }
        let place = |sample: usize| {
            let column = sample % self.columns;
            let row = sample / self.columns;
            self.origin + Vec2::new(column as f32, row as f32) * self.step
        };
        let crossing = |[a, b]: [usize; 2]| {
            place(a).lerp(place(b), (self.values[a] - LEVEL) / (self.values[a] - self.values[b]))
        };
        let mut contours = Vec::new();
        let mut seen = HashSet::default();
        for start in starts {
            let mut contour = Vec::new();
            let mut following = Some(start);
            while let Some(at) = following
                && seen.insert(at)
            {
                contour.push(crossing(at));
                following = next.get(&at).copied();
            }
            contour.dedup_by(|a, b| a.distance(*b) < SHORTEST_SIDE * self.step);
            // A hole's contour runs the other way round, so its area is negative.
            let area: f32 =
                sides(&contour).map(|(a, b)| (a - contour[0]).perp_dot(b - contour[0]) / 2.0).sum();
            let is_small_hole = (-largest_filled_hole..=0.0).contains(&area);
            if contour.len() > 2 && !is_small_hole {
                contours.push(smoothed(&smoothed(&contour)));
            }
        }
        contours
    }
}

/// Each point of a closed curve with the one after it.
pub(super) fn sides(contour: &[Vec2]) -> impl Iterator<Item = (Vec2, Vec2)> + '_ {
    contour.iter().copied().zip(contour.iter().copied().cycle().skip(1))
}

fn smoothed(contour: &[Vec2]) -> Vec<Vec2> {
    sides(contour).map(|(a, b)| a.midpoint(b)).collect()
}

/// The contour without the corners that lie too near the one before to be seen.
pub(super) fn thinned(contour: &[Vec2]) -> Vec<Vec2> {
    const LEAST_SIDE: f32 = 3.0;
    /// With so few, as in a rounded box, each corner counts.
    const FEW: usize = 12;
    let mut kept = contour.to_vec();
    kept.dedup_by(|next, last| next.distance(*last) < LEAST_SIDE);
    if contour.len() <= FEW || kept.len() < FEW / 2 { contour.to_vec() } else { kept }
}
