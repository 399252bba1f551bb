//! What can be done with one cluster. An outline, a card and a row of the table all offer it.

use egui::{Sense, Ui};

use crate::analysis::curation::Curation;
use crate::app::kit::theme::colour;
use crate::app::kit::widgets::strong;
use crate::app::state::actions::Action;
use crate::app::state::command::{Command, Edit};
use crate::app::state::requests::Question;
use crate::app::state::selection::Selection;
use crate::app::state::view::View;
use crate::graph::{Node, sets};
use crate::scene::palette::CLUSTER_COLOURS;

const WIDTH: f32 = 210.0;
const SWATCH_SIDE: f32 = 19.0;

pub(crate) fn ui(ui: &mut Ui, view: &mut View<'_>, cluster: usize) {
    let analysis = view.analysis;
    let Some(run) = analysis.run().filter(|run| cluster < run.clusters.len()) else { return };
    ui.set_max_width(WIDTH);
    ui.add(egui::Label::new(strong(view.cluster_title(cluster))).wrap());
    if ui.button("Rename…").clicked() {
        view.emit(Command::Ask(Question::Rename(cluster)));
    }
    colours_ui(ui, view, cluster, run.colours[cluster]);
    ui.separator();
    if ui.button("Zoom to it").clicked() {
        view.reveal_cluster(cluster);
    }
    for (label, action) in [
        ("Copy its members", Action::Copy),
        ("Select its neighbours too", Action::Neighbours),
        ("Open it as a subnetwork", Action::Subnetwork),
        ("Export a figure of it…", Action::ExportFigure),
    ] {
        if ui.button(label).clicked() {
            view.emit(Command::select(Selection::of_cluster(run, cluster)));
            view.emit(Command::Act(action));
        }
    }
    if view.can_explain() && ui.button("Explain how it was found").clicked() {
        view.emit(Command::Edit(Edit::Explain(cluster)));
    }
    ui.separator();
    curation_ui(ui, view, run.clusters[cluster].members(), cluster);
}

/// Only what the selection makes possible is offered.
fn curation_ui(ui: &mut Ui, view: &mut View<'_>, members: &[Node], cluster: usize) {
    let selection = view.selection;
    let selected_clusters = selection.clusters(view.analysis);
    if selected_clusters.is_empty() {
        let outside = sets::difference(&selection.nodes, members);
        let inside = sets::intersection(members, &selection.nodes);
        if !outside.is_empty() && ui.button("Add the selected nodes to it").clicked() {
            view.curate(Curation::Add(cluster, outside.into()));
        }
        if !inside.is_empty() && ui.button("Drop the selected nodes from it").clicked() {
            view.curate(Curation::Drop(cluster, inside.into()));
        }
    } else if selected_clusters != [cluster] && ui.button("Unite it with the selected").clicked() {
        let others = selected_clusters.iter().copied().filter(|&other| other != cluster);
        let mut all: Vec<usize> = others.chain([cluster]).collect();
        all.sort_unstable();
        view.curate(Curation::Unite(all));
    }
    if ui.button("Dissolve it").on_hover_text("Its nodes stay in the network").clicked() {
        view.curate(Curation::Dissolve(cluster));
    }
}

fn colours_ui(ui: &mut Ui, view: &mut View<'_>, cluster: usize, own: u8) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 1.0;
        for place in 0..CLUSTER_COLOURS as u8 {
            let (rect, response) =
                ui.allocate_exact_size(egui::Vec2::splat(SWATCH_SIDE), Sense::click());
            let name = format!("Colour {}", place + 1);
            response.widget_info(|| {
                egui::WidgetInfo::labeled(egui::accesskit::Role::Button, true, &name)
            });
            let fill = colour(view.theme.cluster(place.into()));
            ui.painter().circle_filled(rect.center(), SWATCH_SIDE / 2.0 - 3.0, fill);
            if place == own || response.hovered() {
                ui.painter().circle_stroke(
                    rect.center(),
                    SWATCH_SIDE / 2.0 - 1.0,
                    (1.2, colour(view.theme.ink())),
                );
            }
            if response.clicked() {
                view.emit(Command::change("change of colour", move |analysis| {
                    if let Some(run) = analysis.run_mut() {
                        run.customise(cluster, |custom| custom.colour = Some(place));
                    }
                }));
                ui.close();
            }
        }
    });
}
