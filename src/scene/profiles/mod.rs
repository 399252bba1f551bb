//! The values behind the nodes: as lines, as a heat map, or as a matrix of similarities.
//!
//! Each figure is plain data that knows no theme or size, so one serves the window and a file.

mod heat_map;
mod lines;
mod sheet;
mod tracks;

pub(crate) use heat_map::{Band, HeatMap, Scale};
pub(crate) use lines::{Bundle, Lines};
#[cfg(feature = "gui")]
pub(crate) use sheet::Sheet;
pub(crate) use tracks::Track;

/// Lengths are in points, here and in the files beside this one.
pub(crate) const PAGE_WIDTH: f32 = 900.0;
const SMALL_TYPE: f32 = 10.0;
const TITLE_TYPE: f32 = 13.5;
const TITLE_HEIGHT: f32 = 30.0;
const MARGIN: f32 = 6.0;
const MOST_LETTERS: usize = 24;

/// Where a figure is to be seen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Setting {
    /// Small, beside other things: it has no key and no names.
    Glance,
    Window,
    /// With its title.
    Page,
}
