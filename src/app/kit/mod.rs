//! What any window would need: threads, type, widgets and a canvas. Nothing here knows what is
//! open.

pub(crate) mod canvas;
pub(crate) mod jobs;
pub(crate) mod plate;
pub(crate) mod sketch;
pub(crate) mod theme;
pub(crate) mod timings;
pub(crate) mod widgets;
