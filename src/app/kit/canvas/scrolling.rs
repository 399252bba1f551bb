//! A wheel zooms, and two fingers on a trackpad pan. Both arrive as scrolling.

use egui::{Event, InputState, MouseWheelUnit};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Device {
    #[default]
    Wheel,
    Trackpad,
}

impl Device {
    /// macOS and Wayland measure a trackpad in points. Elsewhere it gives itself away by straying
    /// sideways, and a wheel by turning in whole notches.
    pub fn follow(&mut self, input: &InputState) {
        for event in &input.events {
            let Event::MouseWheel { unit, delta, .. } = event else { continue };
            if *unit == MouseWheelUnit::Point || delta.x.fract() != 0.0 {
                *self = Self::Trackpad;
            } else if delta.y != 0.0 && delta.y.fract() == 0.0 {
                *self = Self::Wheel;
            }
        }
    }
}
