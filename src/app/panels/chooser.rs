//! The side panel's choice of an algorithm, with its parameters and the buttons that run it.

use egui::{Button, RichText, Ui};

use crate::Error;
use crate::analysis::choosing::{self, Offer};
use crate::app::controls::parameters::{self, SeedSources, Wish};
use crate::app::kit::widgets::{hint, primary, sentence, strong};
use crate::app::state::actions::Action;
use crate::app::state::command::{Command, Edit};
use crate::app::state::requests::{FilePurpose, Load};
use crate::app::state::tasks::Task;
use crate::app::state::view::View;
use crate::cluster::Algorithm;
use crate::cluster::descriptor::Weights;
use crate::cluster::parameter::Value;

/// In points. The list is tall enough for all twelve, and wider than the panel for their gists.
const LIST_SIZE: egui::Vec2 = egui::vec2(340.0, 460.0);
const FAMILY_GAP: f32 = 4.0;
const BUTTON_HEIGHT: f32 = 28.0;

fn summary(algorithm: &Algorithm) -> String {
    let descriptor = algorithm.descriptor();
    let weights = if descriptor.weights == Weights::Ignored { "" } else { " Uses weights." };
    let overlap = if algorithm.may_overlap() { "may" } else { "never" };
    format!("{}{weights} Clusters {overlap} overlap.", descriptor.summary)
}

pub(super) fn ui(ui: &mut Ui, view: &mut View<'_>) {
    let algorithm = &view.analysis.algorithm;
    let offers = view.cache.offers(view.analysis, &view.network);
    let obstacle_to = |algorithm: &Algorithm| {
        let is_it = |offer: &&Offer| offer.algorithm == *algorithm;
        offers.iter().find(is_it).and_then(|offer| offer.obstacle.clone())
    };
    ui.label(strong("Algorithm"));
    egui::ComboBox::from_id_salt("algorithm")
        .width(ui.available_width())
        .height(LIST_SIZE.y)
        .selected_text(algorithm.title())
        .show_ui(ui, |ui| list_ui(ui, view, obstacle_to))
        .response
        .accessible_name("Algorithm to run");
    hint(ui, summary(algorithm));
    parameters_ui(ui, view);
    if let Some(fault) = algorithm.validate().err().or_else(|| obstacle_to(algorithm)) {
        ui.colored_label(ui.visuals().warn_fg_color, sentence(&fault.to_string()));
    }
    ui.add_space(2.0);
    buttons_ui(ui, view);
}

/// One that cannot run can still be chosen, since its parameters may be what stops it.
fn list_ui(ui: &mut Ui, view: &mut View<'_>, obstacle_to: impl Fn(&Algorithm) -> Option<Error>) {
    ui.set_min_width(LIST_SIZE.x);
    ui.spacing_mut().item_spacing.y = 1.0;
    let algorithms = choosing::algorithms(view.analysis);
    for family in algorithms.chunk_by(|a, b| a.descriptor().family == b.descriptor().family) {
        ui.add_space(FAMILY_GAP);
        ui.label(strong(family[0].descriptor().family.title()).size(11.5));
        for algorithm in family {
            let mut title = RichText::new(algorithm.title());
            let mut gist = algorithm.descriptor().gist;
            let mut tip = summary(algorithm);
            if let Some(obstacle) = obstacle_to(algorithm) {
                title = title.weak();
                let is_limit = matches!(obstacle, Error::Limit(_));
                gist = if is_limit { "this data is too large" } else { "cannot run on this data" };
                tip = sentence(&obstacle.to_string());
            }
            let is_chosen = algorithm.is_same_method(&view.analysis.algorithm);
            let row =
                Button::selectable(is_chosen, title).right_text(RichText::new(gist).small().weak());
            let response = ui.add(row).accessible_name(algorithm.title()).on_hover_text(tip);
            if response.clicked() && !is_chosen {
                view.emit(Command::parameters(algorithm.clone()));
            }
        }
    }
}

fn parameters_ui(ui: &mut Ui, view: &mut View<'_>) {
    let algorithm = &view.analysis.algorithm;
    let selected = &view.selection.nodes;
    let seeds = SeedSources::Offered { has_selection: !selected.is_empty() };
    match parameters::ui(ui, algorithm, seeds) {
        Some(Wish::Use(changed)) => view.emit(Command::parameters(changed)),
        Some(Wish::SeedFromSelection(parameter)) => {
            let names = selected.iter().map(|&node| view.network.name(node).to_owned()).collect();
            let mut seeded = algorithm.clone();
            seeded.set(parameter, Value::Sets(vec![names].into()));
            view.emit(Command::parameters(seeded));
        }
        Some(Wish::SeedsFromFile) => view.emit(Command::Choose(FilePurpose::Load(Load::Seeds))),
        None => {}
    }
}

fn buttons_ui(ui: &mut Ui, view: &mut View<'_>) {
    let width = ui.available_width();
    let keys = Action::Run.shortcut().map(|keys| ui.ctx().format_shortcut(&keys));
    let tip = format!("Find the clusters ({})", keys.unwrap_or_default());
    if view.is_clustering {
        if ui.add_sized([width, BUTTON_HEIGHT], Button::new("Cancel the run")).clicked() {
            view.emit(Command::Edit(Edit::Cancel(Task::Clustering)));
        }
    } else if primary(ui, "Run", width, view.theme).on_hover_text(tip).clicked() {
        view.emit(Command::Act(Action::Run));
    }
    ui.vertical_centered(|ui| {
        let tip = "Run every method that suits this data, and compare them in a table";
        if view.is_trying {
            if ui.link("Stop trying").clicked() {
                view.emit(Command::Edit(Edit::Cancel(Task::Trying)));
            }
        } else if ui.link(Action::TryAll.label()).on_hover_text(tip).clicked() {
            view.emit(Command::Act(Action::TryAll));
        }
    });
}
