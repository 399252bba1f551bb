//! What can be done with one cluster. An outline, a card and a row of the table all offer it.

use egui::Ui;

use super::look_menu::swatches_ui;
use crate::analysis::curation::Curation;
use crate::analysis::viewing::ViewKind;
use crate::app::kit::widgets::strong;
use crate::app::state::actions::Action;
use crate::app::state::command::{Command, Edit};
use crate::app::state::requests::Question;
use crate::app::state::selection::Selection;
use crate::app::state::view::View;
use crate::graph::{Node, sets};
use crate::scene::palette::CLUSTER_COLOURS;

const WIDTH: f32 = 210.0;

pub(crate) fn ui(ui: &mut Ui, view: &mut View<'_>, cluster: usize) {
    let analysis = view.analysis;
    let Some(run) = analysis.run().filter(|run| cluster < run.clusters.len()) else { return };
    ui.set_max_width(WIDTH);
    ui.add(egui::Label::new(strong(view.cluster_title(cluster))).wrap());
    if ui.button("Rename…").clicked() {
        view.emit(Command::Ask(Question::Rename(cluster)));
    }
    colours_ui(ui, view, cluster, run.colours[cluster]);
    let is_on_map = analysis.viewing.kind == ViewKind::Map;
    let is_moved = run.tags.iter().any(|tag| tag.cluster == cluster && tag.is_on_map == is_on_map);
    if is_moved && ui.button("Put its tag back").clicked() {
        view.emit(Command::move_tag(cluster, is_on_map, None));
    }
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
    let theme = view.theme;
    let fills = (0..CLUSTER_COLOURS).map(|place| theme.cluster(place));
    if let Some(place) = swatches_ui(ui, "Colour", fills, Some(own), theme) {
        view.emit(Command::change("change of colour", move |analysis| {
            if let Some(run) = analysis.run_mut() {
                run.customise(cluster, |custom| custom.colour = Some(place));
            }
        }));
        ui.close();
    }
}
