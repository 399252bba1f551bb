//! Every run against the known complexes.

use std::sync::Arc;

use egui::Ui;

use super::tab::{Entry, Tab, USUAL_HEIGHT};
use crate::analysis::{Run, comparison, join};
use crate::app::controls::sheet::{self, Sheet, SheetView};
use crate::app::kit::jobs::{Derived, QUIET, Same, same};
use crate::app::kit::widgets;
use crate::app::kit::widgets::at_right;
use crate::app::state::actions::Action;
use crate::app::state::cache::SameClusters;
use crate::app::state::command::Command;
use crate::app::state::requests::Matter;
use crate::app::state::tasks::Task;
use crate::app::state::view::View;
use crate::cluster::count_without_singletons;
use crate::evaluate::names::Matched;
use crate::evaluate::scores::{Scores, findable};
use crate::graph::Column;
use crate::wording::counted;
use crate::{Monitor, Result};

/// A longer menu would run off the screen.
const MOST_COLUMNS_OFFERED: usize = 40;
const MATCHED: &str = "Matched";
const COMPLEXES: &str = "Complexes";

pub(super) const TAB: Entry = Entry {
    label: "Scores",
    applies_to: |analysis| analysis.reference.is_some() || !analysis.runs.is_empty(),
    shows: Some(Matter::Scores),
    height: USUAL_HEIGHT,
    new: || Box::<ScoresTab>::default(),
};

#[derive(Default)]
struct ScoresTab {
    sheet: Derived<(Same<Matched>, Vec<SameClusters>), Sheet>,
    table: SheetView,
}

fn sheet_of(
    runs: &[Arc<Run>],
    node_count: usize,
    reference: &Matched,
    monitor: &Monitor,
) -> Result<Sheet> {
    let complexes = findable(reference);
    let scores = runs
        .iter()
        .map(|run| Scores::new(node_count, &run.clusters, reference, &complexes, monitor))
        .collect::<Result<Vec<_>>>()?;
    let column =
        |name: &str, value: fn(&Scores) -> f64| Column::numbers(name, scores.iter().map(value));
    let columns = vec![
        Column::texts("Run", runs.iter().map(|run| run.full_title())),
        Column::counts("Clusters", runs.iter().map(|run| count_without_singletons(&run.clusters))),
        column("Composite", |s| s.composite),
        column("One-to-one F", |s| s.f_one_to_one),
        column("F", |s| s.f_measure),
        column("Precision", |s| s.precision),
        column(MATCHED, |s| s.fraction_matched),
        column("Accuracy", |s| s.accuracy),
        column("MMR", |s| s.mmr),
        column("Sensitivity", |s| s.sensitivity),
        column("Specificity", |s| s.specificity),
        column("Coverage", |s| s.coverage),
        Column::counts(COMPLEXES, scores.iter().map(|s| s.complexes)),
    ];
    Ok(Sheet::of(comparison::blank_where_outdated(columns, runs)))
}

/// Accuracy alone can give a fair composite to runs that have found nothing.
fn lack_of_matches(sheet: &Sheet) -> Option<String> {
    let highest = |name| sheet.columns.iter().find(|it| it.name == name)?.finite_range();
    let ((_, matched), (_, complexes)) = (highest(MATCHED)?, highest(COMPLEXES)?);
    (matched == 0.0).then(|| {
        let complexes = counted(complexes as usize, "known group");
        format!("No run matches any of the {complexes} in reach, so the scores say little.")
    })
}

fn reference_buttons(ui: &mut Ui, view: &mut View<'_>) {
    let analysis = view.analysis;
    if ui.button(Action::LoadReference.label()).clicked() {
        view.emit(Command::Act(Action::LoadReference));
    }
    if analysis.columns().next().is_none() {
        return;
    }
    ui.menu_button("Use a node column", |ui| {
        for (index, column) in analysis.columns().enumerate().take(MOST_COLUMNS_OFFERED) {
            if ui.button(&column.name).clicked() {
                let analysis = analysis.clone();
                view.emit(Command::start(Task::Grouping, move |_| {
                    let groups = analysis
                        .columns()
                        .nth(index)
                        .map(|column| Arc::new(join::groups_by(&analysis, column)));
                    Ok(vec![Command::change("choice of reference", |analysis| {
                        analysis.reference = groups;
                    })])
                }));
            }
        }
    });
}

impl ScoresTab {
    /// The table of runs. The last one stays while a new one is scored, so that it does not
    /// flicker.
    fn listing(
        &mut self,
        view: &View<'_>,
        reference: &Arc<Matched>,
    ) -> Option<Arc<sheet::Listing>> {
        let analysis = view.analysis;
        let runner = &view.cache.runner;
        let clusters = analysis.runs.iter().map(|run| same(&run.clusters)).collect();
        self.sheet.get(runner, QUIET, (same(reference), clusters), || {
            let runs = analysis.runs.clone();
            let count = analysis.node_count();
            let reference = reference.clone();
            move |monitor| sheet_of(&runs, count, &reference, monitor)
        });
        self.table.listing(runner, self.sheet.latest.as_ref()?, None)
    }
}

impl Tab for ScoresTab {
    fn ui(&mut self, ui: &mut Ui, view: &mut View<'_>, retry: &mut bool) {
        let analysis = view.analysis;
        if analysis.reference.is_none() {
            widgets::hint(
                ui,
                "Score the runs against groups that you trust: a complex on each line, GMT, a \
                 two-column list, CORUM, Complex Portal, or a column of the nodes.",
            );
            ui.horizontal(|ui| reference_buttons(ui, view));
            return;
        }
        let Some(reference) = widgets::ready(ui, view.cache.reference(analysis), retry) else {
            reference_buttons(ui, view);
            return;
        };
        let listing = self.listing(view, &reference);
        ui.horizontal(|ui| {
            at_right(ui, |ui| {
                if let Some(listing) = &listing {
                    sheet::export_menu(ui, "Export", listing, view.commands);
                }
                ui.menu_button("Reference", |ui| reference_buttons(ui, view));
                ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                    widgets::hint(ui, reference.summary());
                });
            });
        });
        match listing.as_ref().and_then(|listing| lack_of_matches(&listing.sheet)) {
            Some(warning) => {
                ui.colored_label(ui.visuals().warn_fg_color, warning);
            }
            None => widgets::hint(
                ui,
                "The composite is matched + accuracy + MMR. It favours many clusters; the \
                 one-to-one F does not.",
            ),
        }
        if analysis.runs.is_empty() {
            widgets::hint(ui, "Each run will get a row of scores here.");
        } else if let Some(listing) = listing {
            let is_shown = |row| analysis.shown_run == Some(row);
            if let Some(picked) = self.table.ui(ui, "scores", &listing, is_shown) {
                view.emit(Command::show_run(picked.row));
            }
        }
    }
}
