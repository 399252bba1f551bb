//! A scene's shapes as pixels, on the CPU, so that the window is as quick without a graphics card
//! as with one.
//!
//! tiny-skia draws the curves. Edges and nodes, of which there may be a million, have plain loops
//! of their own.

use glam::Vec2;
use resvg::tiny_skia::{self, FillRule, Paint, Pixmap, Transform};

use super::paths::{self, DASHES, Painted};
use super::{Colour, Scene, Shape, Stroke};
use crate::layout::Bounds;
use crate::{Error, Monitor, Result};

/// The weight with which a blended colour hides what is under it.
const OPAQUE: u32 = 256;
/// Lines are stepped in whole numbers with this many binary places, which is quicker than floats.
const PLACES: u32 = 16;
const ONE_PIXEL: i64 = 1 << PLACES;

/// `scale` is the number of pixels in a point.
pub(crate) fn paint(scene: &Scene, scale: f32, monitor: &Monitor) -> Result<Pixmap> {
    let size = (scene.size * scale).round().max(Vec2::ONE).as_uvec2();
    let mut pixmap =
        Pixmap::new(size.x, size.y).ok_or_else(|| Error::invalid("the picture is too large"))?;
    let ground = if scene.is_transparent { Colour::CLEAR } else { scene.background };
    Pixels::of(&mut pixmap).pixels.fill(ground.0);
    for (shapes, bounds) in scene.layers() {
        paint_shapes(shapes, scale, &mut pixmap, monitor)?;
        if let Some(Bounds { min, max }) = bounds {
            Pixels::of(&mut pixmap)
                .fill_outside(Bounds { min: min * scale, max: max * scale }, ground);
        }
    }
    Ok(pixmap)
}

fn paint_shapes(
    shapes: &[Shape],
    scale: f32,
    pixmap: &mut Pixmap,
    monitor: &Monitor,
) -> Result<()> {
    let transform = Transform::from_scale(scale, scale);
    for shape in shapes {
        monitor.check()?;
        match shape {
            Shape::Line { ends, stroke } => Pixels::of(pixmap).line(
                ends.map(|end| end * scale),
                stroke.width * scale,
                stroke.colour,
            ),
            Shape::Disc { centre, radius, slices, rim } => Pixels::of(pixmap).disc(
                *centre * scale,
                radius * scale,
                slices,
                Stroke::new(rim.colour, rim.width * scale),
            ),
            curved => {
                for painted in paths::of(curved) {
                    paint_path(pixmap, &painted, transform);
                }
            }
        }
    }
    Ok(())
}

fn paint_path(pixmap: &mut Pixmap, painted: &Painted, transform: Transform) {
    if let Some(fill) = painted.fill {
        pixmap.fill_path(&painted.path, &paint_of(fill), FillRule::EvenOdd, transform, None);
    }
    if let Some(Stroke { colour, width }) = painted.stroke {
        let pen = pen(width, painted.is_dashed);
        pixmap.stroke_path(&painted.path, &paint_of(colour), &pen, transform, None);
    }
}

fn paint_of(Colour([red, green, blue, opacity]): Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, opacity);
    paint
}

fn pen(width: f32, is_dashed: bool) -> tiny_skia::Stroke {
    let dash = if is_dashed { tiny_skia::StrokeDash::new(DASHES.to_vec(), 0.0) } else { None };
    tiny_skia::Stroke { width, dash, line_join: tiny_skia::LineJoin::Round, ..Default::default() }
}

struct Pixels<'a> {
    pixels: &'a mut [[u8; 4]],
    size: [usize; 2],
}

/// Blends two channels with each multiplication. `weight` runs to [`OPAQUE`].
#[inline(always)]
fn blend(pixel: &mut [u8; 4], colour: Colour, weight: u32) {
    // Every other byte, so that each has room for its product.
    const PAIR: u32 = 0x00ff_00ff;
    const ROUNDING: u32 = 0x0080_0080;
    const FULL_ALPHA: u32 = 0xff00_0000;
    let under = u32::from_le_bytes(*pixel);
    let over = u32::from_le_bytes(colour.0) | FULL_ALPHA;
    let mixed = |shift: u32| {
        let sum = (under >> shift & PAIR) * (OPAQUE - weight) + (over >> shift & PAIR) * weight;
        ((sum + ROUNDING) / OPAQUE) & PAIR
    };
    *pixel = (mixed(0) | mixed(8) << 8).to_le_bytes();
}

impl<'a> Pixels<'a> {
    fn of(pixmap: &'a mut Pixmap) -> Self {
        let size = [pixmap.width() as usize, pixmap.height() as usize];
        Self { pixels: pixmap.data_mut().as_chunks_mut().0, size }
    }

    fn fill_outside(&mut self, bounds: Bounds, colour: Colour) {
        for (row, pixels) in self.pixels.chunks_mut(self.size[0]).enumerate() {
            for (column, pixel) in pixels.iter_mut().enumerate() {
                if !bounds.contains(Vec2::new(column as f32, row as f32) + 0.5) {
                    *pixel = colour.0;
                }
            }
        }
    }

    /// Steps along the longer axis, and shades each pixel across it by how much of it the line
    /// covers.
    fn line(&mut self, [a, b]: [Vec2; 2], width: f32, colour: Colour) {
        let size = Vec2::new(self.size[0] as f32, self.size[1] as f32);
        let Some((a, b)) = Bounds::at(Vec2::ZERO, size).clip(a, b) else { return };
        let along = usize::from((b - a).y.abs() > (b - a).x.abs());
        let across = 1 - along;
        let (a, b) = if a[along] <= b[along] { (a, b) } else { (b, a) };
        let slope = (b - a)[across] / (b - a)[along].max(1e-6);
        let strides = [1, self.size[0]];
        let opacity = (colour.opacity() * OPAQUE as f32) as i64;
        let steps = a[along].round() as usize..(b[along].round() as usize).min(self.size[along]);
        let fixed = |value: f32| (value * ONE_PIXEL as f32) as i64;
        let thickness = fixed(width * slope.hypot(1.0));
        let step = fixed(slope);
        let mut near =
            fixed(a[across] + slope * (steps.start as f32 + 0.5 - a[along])) - thickness / 2;
        for position in steps {
            let mut from = near.max(0);
            let to = (near + thickness).min(self.size[across] as i64 * ONE_PIXEL);
            while from < to {
                let next_pixel = (from | (ONE_PIXEL - 1)) + 1;
                let until = to.min(next_pixel);
                let weight = ((until - from) * opacity + ONE_PIXEL / 2) >> PLACES;
                let index = position * strides[along] + (from >> PLACES) as usize * strides[across];
                blend(&mut self.pixels[index], colour, weight as u32);
                from = until;
            }
            near += step;
        }
    }

    fn disc(&mut self, centre: Vec2, radius: f32, slices: &[Colour], rim: Stroke) {
        let inner = radius - rim.width / 2.0;
        let outer = radius + rim.width / 2.0;
        let span = |axis: usize| {
            // With room for the soft edge.
            let first = (centre[axis] - outer - 0.5) as usize;
            let end = (centre[axis] + outer + 1.5) as usize;
            first..end.min(self.size[axis])
        };
        let columns = span(0);
        for row in span(1) {
            for column in columns.clone() {
                let offset = Vec2::new(column as f32 + 0.5, row as f32 + 0.5) - centre;
                let distance = offset.length();
                let coverage = |radius: f32| (radius + 0.5 - distance).clamp(0.0, 1.0);
                if coverage(outer) == 0.0 {
                    continue;
                }
                let fill =
                    if let [only] = slices { *only } else { slice_at(offset, distance, slices) };
                let pixel = &mut self.pixels[row * self.size[0] + column];
                let on_rim = coverage(outer) - coverage(inner);
                blend(pixel, fill, (coverage(radius) * fill.opacity() * OPAQUE as f32) as u32);
                blend(pixel, rim.colour, (on_rim * rim.colour.opacity() * OPAQUE as f32) as u32);
            }
        }
    }
}

/// The colour of a pie at one pixel. The two slices at the nearest border are mixed, to smooth it.
fn slice_at(offset: Vec2, distance: f32, slices: &[Colour]) -> Colour {
    let count = slices.len();
    let turn = (offset.x.atan2(-offset.y) / std::f32::consts::TAU + 1.0) * count as f32;
    let border = turn.round();
    let pixels_past = (turn - border) * std::f32::consts::TAU / count as f32 * distance;
    let before = slices[(border as usize + count - 1) % count];
    let after = slices[border as usize % count];
    before.towards(after, (pixels_past + 0.5).clamp(0.0, 1.0))
}
