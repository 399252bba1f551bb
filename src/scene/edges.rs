//! Edges, fading where they crowd so that a dense region shows its shape and not a blot.

use glam::Vec2;

use super::targets::EdgeTarget;
use super::{Camera, Colour, Scene, Shape, Stroke, Styled};
use crate::graph::Node;

/// The side of the squares in which crowding is measured, in points.
const SQUARE: f32 = 14.0;
/// The most points at which one strand's crowding is measured.
const SAMPLES: usize = 6;
/// The number of ways in which samples are staggered, and how far the first is from the end.
const PHASES: usize = 7;
const FIRST_PHASE: f32 = 0.07;
const CROWDING_PER_INK: f32 = 1.6;
/// Below 1, so that a denser region still looks somewhat darker.
const FADING_POWER: f32 = 0.85;
/// Below this, 8-bit blending would round an edge away.
const FAINTEST: f32 = 0.022;
/// With fewer strands none is left out, however faint.
pub(super) const ALL_DRAWN_BELOW: usize = 15_000;

pub(super) const SELECTED_WIDENING: f32 = 1.2;

pub(super) struct Strand {
    /// The lower first.
    pub nodes: [Node; 2],
    pub ends: [Vec2; 2],
    pub colour: Colour,
    pub width: f32,
    /// Its opacity with nothing near it.
    pub opacity: f32,
    pub is_dashed: bool,
}

impl Strand {
    /// With any look that the style gives this edge. One that it colours takes this opacity.
    pub fn styled(self, styled: &Styled, opacity: f32) -> Self {
        let look = styled.edge(self.nodes);
        match look.colour {
            Some(colour) => {
                let width = 1.25 * self.width;
                Self { colour, width, opacity, is_dashed: look.is_dashed, ..self }
            }
            None => Self { is_dashed: look.is_dashed, ..self },
        }
    }

    pub fn shape(&self, opacity: f32) -> Shape {
        let stroke = Stroke::new(self.colour.with_opacity(opacity), self.width);
        match self.is_dashed {
            true => Shape::Path { points: self.ends.to_vec(), stroke, is_dashed: true },
            false => Shape::Line { ends: self.ends, stroke },
        }
    }

    /// Points along the strand, staggered by `index` so that those of a fan do not line up.
    fn samples(&self, index: usize) -> impl ExactSizeIterator<Item = Vec2> + '_ {
        let count = ((self.ends[0].distance(self.ends[1]) / SQUARE) as usize).clamp(1, SAMPLES);
        let phase = (index % PHASES) as f32 / PHASES as f32 + FIRST_PHASE;
        (0..count)
            .map(move |step| self.ends[0].lerp(self.ends[1], (step as f32 + phase) / count as f32))
    }
}

/// `strands` lie inside the scene.
pub(super) fn draw(strands: &[Strand], scene: &mut Scene) {
    let squares = (scene.size / SQUARE).as_uvec2() + 1;
    let square_at = |point: Vec2| {
        let square = (point / SQUARE).as_uvec2().min(squares - 1);
        (square.y * squares.x + square.x) as usize
    };
    // How many times over each square is covered.
    let mut ink = vec![0.0_f32; squares.element_product() as usize];
    for (index, strand) in strands.iter().enumerate() {
        let samples = strand.samples(index);
        let share = strand.ends[0].distance(strand.ends[1]) * strand.width
            / (SQUARE * SQUARE * samples.len() as f32);
        for point in samples {
            ink[square_at(point)] += share;
        }
    }
    for (index, strand) in strands.iter().enumerate() {
        let samples = strand.samples(index);
        let weight = CROWDING_PER_INK / samples.len() as f32;
        let crowding = 1.0 + weight * samples.map(|point| ink[square_at(point)]).sum::<f32>();
        let opacity = strand.opacity / crowding.powf(FADING_POWER);
        // Edges that are too faint to draw would add up to a blot if all were drawn darker, so only
        // a share is. The lot is a hash, so that the same ones are drawn each time.
        let lot = (index as u32).wrapping_mul(0x9e37_79b9) as f32 / u32::MAX as f32;
        if strands.len() < ALL_DRAWN_BELOW || lot * FAINTEST <= opacity {
            scene.shapes.push(strand.shape(opacity.max(FAINTEST)));
        } else {
            scene.is_sampled = true;
        }
    }
}

/// The width of an edge of this weight.
pub(super) fn width(weight: f64, styled: &Styled, camera: Camera) -> f32 {
    let usual = (0.45 + 0.45 * camera.zoom).min(1.25);
    match styled.widths {
        Some((low, high)) => usual * (0.5 + 3.0 * ((weight - low) / (high - low)) as f32),
        None => usual,
    }
}

/// Lets the strands be pointed at, unless they are too many to tell apart. Those that are `lit`
/// stand out, and so are found first.
pub(super) fn add_targets(strands: &[Strand], is_lit: bool, scene: &mut Scene) {
    if strands.len() < ALL_DRAWN_BELOW {
        let target = |&Strand { nodes, ends, .. }: &Strand| EdgeTarget { nodes, ends, is_lit };
        scene.targets.add_edges(strands.iter().map(target));
    }
}
