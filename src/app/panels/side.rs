//! The left panel: the data, the algorithm, the runs so far and the style.

use std::sync::Arc;

use egui::{Align, Button, Label, Layout, RichText, Ui};

use crate::analysis::subnetwork;
use crate::analysis::{Analysis, Run, recipe};
use crate::app::kit::widgets::{hint, section, strong, with_detail};
use crate::app::state::actions::Action;
use crate::app::state::command::Command;
use crate::app::state::view::View;
use crate::cluster::count_without_singletons;
use crate::wording::{counted, exact};

/// More would push the style out of sight, so only the newest and the shown one are listed then.
const MOST_RUNS_UNFOLDED: usize = 4;
const NEWEST_RUNS: usize = 2;

pub(crate) fn ui(ui: &mut Ui, view: &mut View<'_>) {
    // Outside what scrolls, so that the way back is always in sight.
    if view.analysis.parent.is_some() && ui.button("← Back to the whole network").clicked() {
        view.emit(Command::Act(Action::Back));
    }
    // A floating bar would lie over the crosses at the right.
    ui.spacing_mut().scroll.floating_allocated_width = ui.spacing().scroll.bar_width;
    egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        data_ui(ui, view);
        super::preparing::ui(ui, view);
        ui.separator();
        super::chooser::ui(ui, view);
        if !view.analysis.runs.is_empty() {
            runs_ui(ui, view);
        }
        ui.separator();
        egui::CollapsingHeader::new(strong("Style"))
            .show_unindented(ui, |ui| super::style::ui(ui, view));
    });
}

fn data_ui(ui: &mut Ui, view: &mut View<'_>) {
    let (analysis, data) = (view.analysis, &view.analysis.data);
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
    let count = analysis.runs.len();
    let memory = ui.scope_id().with("lists all runs");
    let mut lists_all = ui.data(|data| data.get_temp(memory)).unwrap_or(false);
    let is_listed = |&(index, _): &(usize, &Arc<Run>)| {
        lists_all
            || count <= MOST_RUNS_UNFOLDED
            || index + NEWEST_RUNS >= count
            || analysis.shown_run == Some(index)
    };
    for (index, run) in analysis.runs.iter().enumerate().rev().filter(is_listed) {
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
    let label = if lists_all { "Fewer".to_owned() } else { format!("All {count} runs") };
    if count > MOST_RUNS_UNFOLDED && ui.link(RichText::new(label).small()).clicked() {
        lists_all = !lists_all;
        ui.data_mut(|data| data.insert_temp(memory, lists_all));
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
