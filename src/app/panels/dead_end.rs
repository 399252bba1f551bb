//! The strip that offers a way on, where a run has stopped at its limit on cliques.

use egui::{Frame, Panel, Ui};

use crate::app::kit::theme::colour;
use crate::app::state::actions::Action;
use crate::app::state::command::{Command, DeadEnd, Edit};
use crate::cluster::{Algorithm, Leiden};
use crate::scene::Theme;
use crate::wording::exact;

const TINT: f32 = 0.12;

pub(crate) fn ui(ui: &mut Ui, dead_end: &DeadEnd, theme: Theme, commands: &mut Vec<Command>) {
    let frame = Frame::new()
        .fill(colour(theme.background().towards(theme.warning(), TINT)))
        .inner_margin(egui::Margin::symmetric(12, 8));
    let threshold = dead_end.finishes_at;
    Panel::top("dead end").frame(frame).show(ui, |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.label(format!(
                "{} stopped: this network has too many cliques to list. It finishes at a threshold \
                 of {}.",
                dead_end.algorithm.title(),
                exact(threshold)
            ));
            if ui.button(format!("Run at {}", exact(threshold))).clicked() {
                commands.extend([Command::threshold(Some(threshold)), Command::Act(Action::Run)]);
            }
            let tip = "Leiden divides all the nodes into modules, however dense the network";
            if ui.button("Run Leiden here").on_hover_text(tip).clicked() {
                let leiden = Algorithm::Leiden(Leiden::default());
                commands.extend([Command::parameters(leiden), Command::Act(Action::Run)]);
            }
            if ui.button("Dismiss").clicked() {
                commands.push(Command::Edit(Edit::Offer(None)));
            }
        });
    });
}
