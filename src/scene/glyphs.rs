//! The shapes that a node can have. Each can be cut into slices, as a disc is.

use std::f32::consts::{PI, TAU};

use glam::Vec2;

use super::{Colour, Shape, Stroke};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Glyph {
    #[default]
    Circle,
    Diamond,
    Square,
    Triangle,
    Vee,
    Hexagon,
}

/// A regular polygon. Angles run clockwise from the top.
struct Polygon {
    corners: u8,
    first_angle: f32,
    /// To a corner, in radii of the circle that looks as large.
    reach: f32,
}

impl Glyph {
    pub const ALL: [Self; 6] =
        [Self::Circle, Self::Diamond, Self::Square, Self::Triangle, Self::Vee, Self::Hexagon];

    pub fn title(self) -> &'static str {
        match self {
            Self::Circle => "Circle",
            Self::Diamond => "Diamond",
            Self::Square => "Square",
            Self::Triangle => "Triangle",
            Self::Vee => "Triangle, point down",
            Self::Hexagon => "Hexagon",
        }
    }

    fn polygon(self) -> Option<Polygon> {
        let (corners, first_angle, reach) = match self {
            Self::Circle => return None,
            Self::Diamond => (4, 0.0, 1.28),
            Self::Square => (4, PI / 4.0, 1.25),
            Self::Triangle => (3, 0.0, 1.38),
            Self::Vee => (3, PI / 3.0, 1.38),
            Self::Hexagon => (6, 0.0, 1.1),
        };
        Some(Polygon { corners, first_angle, reach })
    }

    /// How far it reaches from its centre, in radii.
    pub(super) fn reach(self) -> f32 {
        self.polygon().map_or(1.0, |polygon| polygon.reach)
    }

    pub(super) fn draw(
        self,
        centre: Vec2,
        radius: f32,
        slices: Vec<Colour>,
        rim: Stroke,
    ) -> Vec<Shape> {
        let Some(polygon) = self.polygon() else {
            return vec![Shape::Disc { centre, radius, slices, rim }];
        };
        let on_rim = |angle: f32| centre + radius * polygon.point_at(angle);
        let whole = sharp(polygon.corner_angles().map(on_rim));
        if let [fill] = slices[..] {
            return vec![Shape::Region { contours: whole, fill, rim }];
        }
        let mut shapes = Vec::new();
        for (slice, &fill) in slices.iter().enumerate() {
            let [from, to] = [slice, slice + 1].map(|edge| TAU * edge as f32 / slices.len() as f32);
            let corners = polygon.corner_angles().filter(|&angle| from < angle && angle < to);
            let angles = [from].into_iter().chain(corners).chain([to]);
            let contours = sharp(angles.map(on_rim).chain([centre]));
            shapes.push(Shape::Region { contours, fill, rim: Stroke::NONE });
        }
        shapes.push(Shape::rim(whole, rim));
        shapes
    }
}

impl Polygon {
    fn side_angle(&self) -> f32 {
        TAU / f32::from(self.corners)
    }

    fn corner_angles(&self) -> impl Iterator<Item = f32> {
        (0..self.corners).map(|corner| self.first_angle + f32::from(corner) * self.side_angle())
    }

    fn point_at(&self, angle: f32) -> Vec2 {
        let half = self.side_angle() / 2.0;
        let from_the_middle_of_a_side = (angle - self.first_angle).rem_euclid(2.0 * half) - half;
        let distance = self.reach * half.cos() / from_the_middle_of_a_side.cos();
        Vec2::from_angle(angle).rotate(Vec2::NEG_Y) * distance
    }
}

/// A region rounds its corners off, unless each is given twice.
fn sharp(corners: impl Iterator<Item = Vec2>) -> Vec<Vec<Vec2>> {
    vec![corners.flat_map(|corner| [corner; 2]).collect()]
}
