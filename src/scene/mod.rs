//! What to draw, apart from where it is drawn. The screen, PNG, SVG and PDF are all made from one
//! `Scene`.

mod camera;
mod captions;
mod cards;
pub(crate) mod chart;
pub(crate) mod colouring;
mod composer;
pub(crate) mod dot_plot;
mod edges;
pub(crate) mod figure;
pub(crate) mod glyphs;
pub(crate) mod labels;
pub(crate) mod legend;
mod map;
mod network;
pub(crate) mod outline;
pub(crate) mod palette;
mod paths;
mod pdf;
mod picture;
pub(crate) mod profiles;
pub(crate) mod raster;
pub(crate) mod ruler;
mod spots;
pub(crate) mod structure;
mod styled;
mod svg;
mod tags;
mod targets;
#[cfg(test)]
mod tests;
pub(crate) mod threshold_charts;
pub(crate) mod tree_charts;
pub(crate) mod web;

use glam::Vec2;

pub(crate) use camera::{Camera, Viewport};
pub(crate) use composer::Composer;
pub(crate) use palette::{Colour, Theme};
pub(crate) use picture::{Arrangement, Clustering, Deck, Detail, Focus, MovedTag, Picture};
pub(crate) use styled::{Presence, Styled, in_reading_order};
pub(crate) use targets::Targets;
#[cfg(feature = "gui")]
pub(crate) use targets::{DiscTarget, EdgeTarget, TagTarget};

use crate::layout::Bounds;

const PLATE_MARGIN: Vec2 = Vec2::new(4.0, 1.0);

/// Lengths are in points, from the top left.
#[derive(Clone, Debug)]
pub(crate) struct Scene {
    pub size: Vec2,
    pub background: Colour,
    /// The background is left unpainted. Halos and plates still have its colour.
    pub is_transparent: bool,
    /// From back to front.
    pub shapes: Vec<Shape>,
    pub cut: Option<Cut>,
    /// In front of all the shapes.
    pub texts: Vec<Text>,
    /// Some edges were left out.
    pub is_sampled: bool,
    /// The nodes in view whose names found no room right beside them, and those that found none.
    pub displaced: usize,
    pub unnamed: usize,
    pub targets: Targets,
}

/// Keeps a picture out of the room of its title and legend: so many of the first shapes show only
/// within the bounds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cut {
    pub shape_count: usize,
    pub bounds: Bounds,
}

#[derive(Clone, Debug)]
pub(crate) enum Shape {
    /// Closed curves, drawn smoothly past the midpoints of their sides.
    Region {
        contours: Vec<Vec<Vec2>>,
        fill: Colour,
        rim: Stroke,
    },
    Line {
        ends: [Vec2; 2],
        stroke: Stroke,
    },
    Path {
        points: Vec<Vec2>,
        stroke: Stroke,
        is_dashed: bool,
    },
    /// Equal slices, clockwise from the top.
    Disc {
        centre: Vec2,
        radius: f32,
        slices: Vec<Colour>,
        rim: Stroke,
    },
    Box {
        bounds: Bounds,
        fill: Colour,
    },
}

impl Shape {
    /// The edge of a region, with nothing inside it.
    pub fn rim(contours: Vec<Vec<Vec2>>, rim: Stroke) -> Self {
        Self::Region { contours, fill: Colour::CLEAR, rim }
    }

    pub fn rounded_box(
        Bounds { min, max }: Bounds,
        rounding: f32,
        fill: Colour,
        rim: Stroke,
    ) -> Self {
        let corners = [min, Vec2::new(max.x, min.y), max, Vec2::new(min.x, max.y)];
        // A region's curve runs straight between the two inner points of each side.
        let side =
            |(a, b): (Vec2, Vec2)| [a, a.move_towards(b, rounding), b.move_towards(a, rounding)];
        Self::Region {
            contours: vec![outline::sides(&corners).flat_map(side).collect()],
            fill,
            rim,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stroke {
    pub colour: Colour,
    pub width: f32,
}

impl Stroke {
    pub const NONE: Self = Self::new(Colour::CLEAR, 0.0);

    pub const fn new(colour: Colour, width: f32) -> Self {
        Self { colour, width }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub text: String,
    pub centre: Vec2,
    pub size: f32,
    pub colour: Colour,
    /// A rim in the background's colour keeps text legible over edges.
    pub has_halo: bool,
    /// Reads upwards.
    pub is_turned: bool,
    /// Held by its left end, so that lines stay aligned whatever width the typesetter gives them.
    pub is_flush_left: bool,
}

impl Text {
    pub fn centred(text: impl Into<String>, centre: Vec2, size: f32, colour: Colour) -> Self {
        Self {
            text: text.into(),
            centre,
            size,
            colour,
            has_halo: false,
            is_turned: false,
            is_flush_left: false,
        }
    }

    /// `start` is the middle of its left edge.
    pub fn starting_at(text: impl Into<String>, start: Vec2, size: f32, colour: Colour) -> Self {
        let text = text.into();
        let centre = start + Vec2::X * labels::width(&text, size) / 2.0;
        Self { is_flush_left: true, ..Self::centred(text, centre, size, colour) }
    }

    /// The point at which it is held, and the share of its width that lies left of that.
    pub fn anchor(&self) -> (Vec2, f32) {
        if self.is_flush_left {
            (self.centre.with_x(self.bounds().min.x), 0.0)
        } else {
            (self.centre, 0.5)
        }
    }

    pub fn bounds(&self) -> Bounds {
        let size = Vec2::new(labels::width(&self.text, self.size), labels::LINE_HEIGHT * self.size);
        let size = if self.is_turned { Vec2::new(size.y, size.x) } else { size };
        Bounds::at(self.centre - size / 2.0, size)
    }

    /// Where it would lie on that side of the subject.
    fn area_beside(&self, subject: Bounds, side: Vec2) -> Bounds {
        let distance = (subject.size() + self.bounds().size()) / 2.0 + Vec2::new(3.5, 2.5);
        self.bounds().moved(subject.centre() + side * distance - self.centre)
    }
}

impl Scene {
    pub fn new(size: Vec2, theme: Theme) -> Self {
        Self {
            size,
            background: theme.background(),
            is_transparent: false,
            shapes: Vec::new(),
            cut: None,
            texts: Vec::new(),
            is_sampled: false,
            displaced: 0,
            unnamed: 0,
            targets: Targets::default(),
        }
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::at(Vec2::ZERO, self.size)
    }

    /// The shapes that are cut, with their bounds, and then the others.
    fn layers(&self) -> [(&[Shape], Option<Bounds>); 2] {
        let (cut, others) = self.shapes.split_at(self.cut.map_or(0, |cut| cut.shape_count));
        [(cut, self.cut.map(|cut| cut.bounds)), (others, None)]
    }

    fn ground(&self) -> Option<Shape> {
        (!self.is_transparent).then(|| Shape::Box { bounds: self.bounds(), fill: self.background })
    }

    /// A plate with round corners hides whatever would cross the lines of text.
    pub fn add_on_plate(&mut self, lines: Vec<Text>, rim: Stroke) {
        const ROUNDING: f32 = 7.0;
        let Some(bounds) = lines.iter().map(Text::bounds).reduce(Bounds::union) else { return };
        let fill = self.background.with_opacity(0.94);
        self.shapes.push(Shape::rounded_box(bounds.padded(PLATE_MARGIN), ROUNDING, fill, rim));
        self.texts.extend(lines.into_iter().map(|line| Text { has_halo: false, ..line }));
    }

    /// Draws another scene on this one, with its top left at `corner`.
    pub fn add(&mut self, mut other: Self, corner: Vec2) {
        for shape in &mut other.shapes {
            let points: Vec<&mut Vec2> = match shape {
                Shape::Region { contours, .. } => contours.iter_mut().flatten().collect(),
                Shape::Line { ends, .. } => ends.iter_mut().collect(),
                Shape::Path { points, .. } => points.iter_mut().collect(),
                Shape::Disc { centre, .. } => vec![centre],
                Shape::Box { bounds, .. } => vec![&mut bounds.min, &mut bounds.max],
            };
            for point in points {
                *point += corner;
            }
        }
        self.shapes.extend(other.shapes);
        self.texts.extend(
            other.texts.into_iter().map(|text| Text { centre: text.centre + corner, ..text }),
        );
    }
}
