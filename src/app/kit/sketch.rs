//! Scenes of a few dozen plain shapes, which egui draws directly.

use std::f32::consts::FRAC_PI_2;

use egui::epaint::TextShape;
use egui::{Align2, FontId, Pos2};

use crate::app::kit::theme::{colour, to_egui};
use crate::scene::{Scene, Shape, Stroke};

/// Leaves out dashes, and takes a region for a convex polygon. A scene that needs more goes on a
/// canvas.
pub(crate) fn paint(painter: &egui::Painter, scene: &Scene, corner: Pos2, zoom: f32) {
    let at = |point: glam::Vec2| corner + to_egui(point * zoom);
    let pen = |stroke: &Stroke| egui::Stroke::new(stroke.width * zoom, colour(stroke.colour));
    for shape in &scene.shapes {
        painter.add(match shape {
            Shape::Line { ends, stroke } => egui::Shape::line_segment(ends.map(at), pen(stroke)),
            Shape::Path { points, stroke, .. } => {
                egui::Shape::line(points.iter().copied().map(at).collect(), pen(stroke))
            }
            Shape::Disc { centre, radius, slices, rim } => egui::Shape::Vec(vec![
                pie(at(*centre), radius * zoom, slices),
                egui::Shape::circle_stroke(at(*centre), radius * zoom, pen(rim)),
            ]),
            Shape::Box { bounds, fill } => {
                let rect = egui::Rect::from_min_max(at(bounds.min), at(bounds.max));
                egui::Shape::rect_filled(rect, 0.0, colour(*fill))
            }
            Shape::Region { contours, fill, rim } => {
                let mut corners: Vec<Pos2> = contours.iter().flatten().copied().map(at).collect();
                corners.dedup();
                egui::Shape::convex_polygon(corners, colour(*fill), pen(rim))
            }
        });
    }
    for text in &scene.texts {
        let ink = colour(text.colour);
        let font = FontId::proportional(text.size * zoom);
        let galley = painter.layout_no_wrap(text.text.clone(), font, ink);
        // egui's measure of the text differs a little from the scene's, so it hangs from its
        // anchor.
        let (anchor, share) = text.anchor();
        let top_left = at(anchor) - galley.size() * egui::vec2(share, 0.5);
        let angle = if text.is_turned { -FRAC_PI_2 } else { 0.0 };
        let shape = TextShape::new(top_left, galley, ink);
        painter.add(shape.with_angle_and_anchor(angle, Align2::CENTER_CENTER));
    }
}

fn pie(centre: Pos2, radius: f32, slices: &[crate::scene::Colour]) -> egui::Shape {
    const STEPS: u8 = 10;
    let mut shapes = vec![egui::Shape::circle_filled(centre, radius, colour(slices[0]))];
    for (slice, &fill) in slices.iter().enumerate().skip(1) {
        let on_rim = |step: u8| {
            let turns = (slice as f32 + f32::from(step) / f32::from(STEPS)) / slices.len() as f32;
            centre + radius * egui::Vec2::angled(std::f32::consts::TAU * (turns - 0.25))
        };
        let corners = (0..=STEPS).map(on_rim).chain([centre]).collect();
        shapes.push(egui::Shape::convex_polygon(corners, colour(fill), egui::Stroke::NONE));
    }
    egui::Shape::Vec(shapes)
}
