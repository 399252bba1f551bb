//! In the side panel, a line for each edit of the network, so that none is ever forgotten.

use egui::{Button, Label, RichText, Sense, Ui};

use crate::app::kit::widgets::at_right;
use crate::app::state::actions::Action;
use crate::app::state::command::Command;
use crate::app::state::rework::Rework;
use crate::app::state::view::View;

const ROW_HEIGHT: f32 = 16.0;

pub(super) fn ui(ui: &mut Ui, view: &mut View<'_>) {
    for step in &view.analysis.editing.steps {
        let row = egui::vec2(ui.available_width(), ROW_HEIGHT);
        ui.allocate_ui(row, |ui| {
            ui.spacing_mut().interact_size.y = ROW_HEIGHT;
            at_right(ui, |ui| {
                let cross = ui.add(Button::new("×").frame(false));
                let cross = cross.accessible_name(format!("Take back: {}", step.title));
                if cross.on_hover_text("Take this back").clicked() {
                    view.emit(Rework::take_back(step.edit.clone(), None).into());
                }
                ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                    let text =
                        RichText::new(&step.title).small().color(ui.visuals().hyperlink_color);
                    let link = Label::new(text).truncate().show_tooltip_when_elided(false);
                    let link = ui.add(link.sense(Sense::click())).on_hover_text(&step.sentence);
                    if link.on_hover_cursor(egui::CursorIcon::PointingHand).clicked() {
                        view.emit(Command::Act(Action::ShowEdits));
                    }
                });
            });
        });
    }
}
