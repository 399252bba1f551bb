//! The left panel: the data, the algorithm, the runs so far and the style.

use std::sync::Arc;

use egui::{Align, Button, Label, Layout, RichText, Ui};

use crate::analysis::style::{NAME, mappable};
use crate::analysis::subnetwork;
use crate::analysis::viewing::{self, ViewKind};
use crate::analysis::{Analysis, Run, recipe};
use crate::app::kit::widgets::{choice, field, hint, section, strong, with_detail};
use crate::app::state::actions::Action;
use crate::app::state::command::Command;
use crate::app::state::view::View;
use crate::cluster::count_without_singletons;
use crate::scene::Presence;
use crate::wording::{counted, exact};

pub(crate) fn ui(ui: &mut Ui, view: &mut View<'_>) {
    egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        data_ui(ui, view);
        super::preparing::ui(ui, view);
        ui.separator();
        super::chooser::ui(ui, view);
        if !view.analysis.runs.is_empty() {
            runs_ui(ui, view);
        }
        ui.separator();
        egui::CollapsingHeader::new(strong("Style")).show_unindented(ui, |ui| style_ui(ui, view));
    });
}

fn data_ui(ui: &mut Ui, view: &mut View<'_>) {
    let (analysis, data) = (view.analysis, &view.analysis.data);
    if analysis.parent.is_some() && ui.button("← Back to the whole network").clicked() {
        view.emit(Command::Act(Action::Back));
    }
    ui.add(Label::new(RichText::new(&data.title).heading()).wrap());
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.weak(format!(
        "{}  ·  {}",
        counted(analysis.node_count(), "node"),
        counted(view.network.edge_count(), "edge")
    ));
    if let Some(threshold) = analysis.threshold {
        hint(ui, format!("{} ≥ {}", analysis.measure_title(), exact(threshold)));
    }
    super::gene_summary::ui(ui, view);
    super::edit_list::ui(ui, view);
    for part in
        analysis.parts.iter().filter(|_| analysis.depth() < crate::analysis::MAX_SUBNETWORK_DEPTH)
    {
        let text = format!("→ {} ({})", part.data.title, counted(part.runs.len(), "run"));
        if ui.link(text).on_hover_text("Go back into this subnetwork").clicked() {
            let part = Analysis::clone(part);
            view.emit(Command::change("subnetwork", |whole| subnetwork::enter(whole, part)));
        }
    }
    let warnings = data.report.all_warnings().len();
    if warnings > 0
        && ui
            .link(
                RichText::new(format!("{} on reading", counted(warnings, "warning")))
                    .color(ui.visuals().warn_fg_color),
            )
            .clicked()
    {
        view.emit(Command::Act(Action::Report));
    }
    ui.spacing_mut().item_spacing.y = 6.0;
    ui.add_space(4.0);
}

fn runs_ui(ui: &mut Ui, view: &mut View<'_>) {
    let analysis = view.analysis;
    section(ui, "Runs");
    for (index, run) in analysis.runs.iter().enumerate().rev() {
        let at = run.circumstances();
        let text = with_detail(
            ui,
            &run.title,
            &format!("\n{}{at}", counted(count_without_singletons(&run.clusters), "cluster")),
        );
        ui.horizontal_top(|ui| {
            let width = ui.available_width() - 28.0;
            let button = Button::selectable(analysis.shown_run == Some(index), text)
                .right_text("")
                .wrap()
                .min_size(egui::vec2(width, 0.0));
            if ui
                .allocate_ui_with_layout(
                    egui::vec2(width, 0.0),
                    Layout::top_down(Align::Min),
                    |ui| ui.add(button),
                )
                .inner
                .accessible_name(format!("Show {}{at}", run.title))
                .clicked()
            {
                view.emit(Command::show_run(index));
            }
            if ui
                .add(Button::new("×").frame(false))
                .accessible_name(format!("Remove {}{at}", run.title))
                .on_hover_text("Remove this run")
                .clicked()
            {
                view.emit(Command::change("removal of a run", move |analysis| {
                    analysis.remove_run(index);
                }));
            }
        });
    }
    let was_made_here = |run: &&Arc<Run>| run.algorithm.is_some() || run.curated.is_some();
    let Some(run) = analysis.current_run().filter(was_made_here).filter(|_| view.is_current) else {
        return;
    };
    ui.horizontal_wrapped(|ui| {
        let mut link = |label: &str, tip: &str| {
            ui.link(RichText::new(label).small()).on_hover_text(tip).clicked()
        };
        if run.algorithm.is_some() && link("Copy command", "The command line that repeats this run")
        {
            view.commands.extend(recipe::command(analysis, run).map(Command::Copy));
        }
        if link("Copy methods", "A paragraph for a paper, with the citation") {
            view.commands.extend(
                recipe::methods(analysis, run, view.network.edge_count()).map(Command::Copy),
            );
        }
    });
}

fn style_ui(ui: &mut Ui, view: &mut View<'_>) {
    let analysis = view.analysis;
    let mut style = analysis.style.clone();
    let names = |numeric_only: bool| mappable(analysis, numeric_only);
    let mappings = [
        (
            "Colour",
            "Outlines keep showing the clusters",
            &mut style.colour_by,
            "By cluster",
            names(false),
        ),
        (
            "Size",
            "A node's area follows the value",
            &mut style.size_by,
            "All the same",
            names(true),
        ),
        (
            "Label",
            "Labels appear as zooming makes room",
            &mut style.label_by,
            "Gene name",
            [NAME].into_iter().chain(names(false)).collect(),
        ),
    ];
    for (label, tip, mapped, unmapped, names) in mappings {
        let options = [(None, unmapped)]
            .into_iter()
            .chain(names.into_iter().map(|name| (Some(name.to_owned()), name)));
        field(ui, label, tip, |ui| choice(ui, label, 148.0, mapped, options));
    }
    if ui
        .button(Action::JoinTable.label())
        .on_hover_text("Expression, names or any other columns, to map or to filter by")
        .clicked()
    {
        view.emit(Command::Act(Action::JoinTable));
    }
    if analysis.data.has_threshold() {
        ui.checkbox(&mut style.width_by_weight, "Edge width by weight");
    }
    let has_terms = !analysis.annotations.is_empty();
    for (hides, label, applies) in [
        (&mut style.hides_labels, "Labels", true),
        (&mut style.hides_outlines, "Outlines", true),
        (&mut style.hides_terms, "Name clusters by their terms", has_terms),
    ] {
        if applies && ui.checkbox(&mut !*hides, label).clicked() {
            *hides = !*hides;
        }
    }
    let kind = viewing::shown_kind(analysis);
    let presences =
        [(Presence::Shown, "Shown"), (Presence::Faded, "Faded"), (Presence::Hidden, "Hidden")];
    for (label, tip, presence, applies) in [
        (
            "Outside edges",
            "The edges that lie within no cluster",
            &mut style.edges_between_clusters,
            kind != ViewKind::Cards,
        ),
        (
            "Unclustered",
            "The nodes that are in no cluster that is drawn",
            &mut style.unclustered_nodes,
            kind == ViewKind::Network,
        ),
    ] {
        if applies && analysis.run().is_some() {
            field(ui, label, tip, |ui| choice(ui, label, 100.0, presence, presences));
        }
    }
    if kind == ViewKind::Network
        && ui
            .checkbox(&mut analysis.layout.gathers.clone(), "Gather each cluster")
            .on_hover_text("Let the layout draw the members of a cluster together")
            .clicked()
    {
        view.emit(Command::Act(Action::Gather));
    }
    if style != analysis.style {
        view.emit(Command::change("change of style", |analysis| analysis.style = style));
    }
}
