//! How a figure is set up for print. It is saved with the analysis.

use std::ops::RangeInclusive;

use super::{FigureFormat, FigureSize};
use crate::scene::Theme;
use crate::scene::captions::LABEL_SIZE;

const MILLIMETRES_PER_INCH: f32 = 25.4;
const POINTS_PER_INCH: f32 = 72.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Setup {
    pub format: FigureFormat,
    /// In millimetres.
    pub width: f32,
    pub height: f32,
    /// That of a node's label, in printer's points.
    pub type_size: f32,
    pub dots_per_inch: u32,
    pub ground: Ground,
    pub title: String,
    pub legend: Legend,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ground {
    White,
    Dark,
    Transparent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Legend {
    pub place: Place,
    /// The size of the network, the threshold, the edits and the run.
    pub has_facts: bool,
    pub has_clusters: bool,
    pub has_style: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    /// Beside a network, and below a map.
    Usual,
    Beside,
    Below,
    Nowhere,
}

impl Default for Legend {
    fn default() -> Self {
        Self { place: Place::Usual, has_facts: true, has_clusters: true, has_style: true }
    }
}

impl Default for Setup {
    /// Two columns of a journal.
    fn default() -> Self {
        Self {
            format: FigureFormat::Png,
            width: 180.0,
            height: 130.0,
            type_size: 6.0,
            dots_per_inch: 300,
            ground: Ground::White,
            title: String::new(),
            legend: Legend::default(),
        }
    }
}

impl Setup {
    pub const SIDES: RangeInclusive<f32> = 40.0..=500.0;
    pub const TYPE_SIZES: RangeInclusive<f32> = 4.0..=16.0;
    pub const RESOLUTIONS: [u32; 2] = [300, 600];

    pub fn is_valid(&self) -> bool {
        Self::SIDES.contains(&self.width)
            && Self::SIDES.contains(&self.height)
            && Self::TYPE_SIZES.contains(&self.type_size)
            && Self::RESOLUTIONS.contains(&self.dots_per_inch)
    }

    pub fn theme(&self) -> Theme {
        if self.ground == Ground::Dark { Theme::Dark } else { Theme::Light }
    }

    pub fn pixels(&self) -> FigureSize {
        let dots =
            |side: f32| (side / MILLIMETRES_PER_INCH * self.dots_per_inch as f32).round() as u32;
        FigureSize { width: dots(self.width), height: dots(self.height) }
    }

    /// The size of the scene in which a label of the usual size comes out at the type size.
    pub(super) fn scene_size(&self) -> glam::Vec2 {
        let points =
            glam::Vec2::new(self.width, self.height) / MILLIMETRES_PER_INCH * POINTS_PER_INCH;
        points * LABEL_SIZE / self.type_size
    }
}
