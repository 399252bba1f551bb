//! The controls of the threshold, which more than one tab has.

use egui::Ui;

use crate::app::kit::widgets;
use crate::app::state::command::{Command, Edit};
use crate::app::state::view::View;
use crate::similarity::curve::Levels;
use crate::wording::exact;

/// In points.
const SHORTEST_SLIDER: f32 = 50.0;
const LONGEST_SLIDER: f32 = 260.0;
/// How far the number is dragged for one step.
const POINTS_PER_STEP: f64 = 3.0;

/// The slider takes the width that is left, less `room_beside`.
pub(crate) fn slider_ui(ui: &mut Ui, levels: &Levels, room_beside: f32, wanted: &mut Option<f64>) {
    let [low, high] = levels.ends();
    let mut value = wanted.unwrap_or(low);
    ui.spacing_mut().slider_width =
        (ui.available_width() - room_beside).clamp(SHORTEST_SLIDER, LONGEST_SLIDER);
    let slider = widgets::slider(ui, &mut value, low..=high, levels.step);
    if slider.accessible_name("Threshold slider").changed() {
        *wanted = Some(levels.snapped(value));
    }
    let number = widgets::number(&mut value, low..=high, levels.step / POINTS_PER_STEP)
        .custom_formatter(|value, _| exact(value));
    let number = ui.add(number).accessible_name("Threshold");
    if number.changed() {
        // A typed value is taken exactly, even between two steps.
        *wanted = Some(if number.dragged() { levels.snapped(value) } else { value });
    }
}

pub(crate) fn follow_ui(ui: &mut Ui, view: &mut View<'_>) {
    let mut follows = view.follows;
    let tip = "Run the algorithm again whenever the threshold or a parameter changes";
    if ui.checkbox(&mut follows, "Follow").on_hover_text(tip).changed() {
        view.emit(Command::Edit(Edit::KeepFollowing(follows)));
    }
}
