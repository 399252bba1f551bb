//! All runs in one table, and where the shown one agrees with another.

use std::sync::Arc;

use egui::Ui;

use super::tab::{Entry, Tab};
use crate::analysis::comparison::{self, ALIKE, Judges};
use crate::analysis::naming::BestMatches;
use crate::analysis::{Analysis, Run};
use crate::app::controls::sheet::{self, Sheet, SheetView};
use crate::app::kit::jobs::{Derived, QUIET, same};
use crate::app::kit::widgets;
use crate::app::kit::widgets::at_right;
use crate::app::state::cache::{JudgesKey, SameClusters};
use crate::app::state::command::Command;
use crate::app::state::requests::Matter;
use crate::app::state::selection::Selection;
use crate::app::state::view::View;
use crate::cluster::{Overlap, best_matches};
use crate::graph::{Column, Node, sets};
use crate::{Monitor, Result};

/// Room for a row for each method.
const HEIGHT: f32 = 0.44;

#[derive(PartialEq)]
struct Key {
    runs: Vec<SameClusters>,
    shown: usize,
    other: Option<usize>,
    judges: JudgesKey,
}

struct Comparison {
    sheet: Arc<Sheet>,
    /// Of the shown run's clusters in the other run; `None` for the table of all runs.
    matches: Option<BestMatches>,
}

pub(super) const TAB: Entry = Entry {
    label: "Compare",
    applies_to: |analysis| analysis.runs.len() > 1,
    shows: Some(Matter::Comparison),
    height: HEIGHT,
    new: || Box::<CompareTab>::default(),
};

#[derive(Default)]
struct CompareTab {
    /// The run to set the shown one against; `None` lists all runs.
    other: Option<usize>,
    comparison: Derived<Key, Comparison>,
    table: SheetView,
    /// The rows whose clusters are overlaid on the canvas.
    picked: Vec<usize>,
}

fn compare(
    analysis: &Analysis,
    shown: usize,
    other: Option<usize>,
    judges: &Judges,
    monitor: &Monitor,
) -> Result<Comparison> {
    let (runs, count) = (&analysis.runs, analysis.node_count());
    let Some(other) = other else {
        let mut columns = comparison::overview(runs, count, judges, monitor)?;
        columns.extend(comparison::agreement(runs, &runs[shown], count, monitor)?);
        return Ok(Comparison { sheet: Arc::new(Sheet::of(columns)), matches: None });
    };
    let matches =
        best_matches(count, &runs[shown].clusters, &runs[other].clusters, Overlap::Jaccard);
    let sheet = Arc::new(differences(&runs[shown], &runs[other], &matches));
    Ok(Comparison { sheet, matches: Some(matches) })
}

fn explanation(comparison: &Comparison, judges: &Judges) -> String {
    let Some(matches) = &comparison.matches else {
        let judged = match (&judges.reference, &judges.population) {
            (None, None) => "Load known complexes or annotations to score them.",
            (_, Some(_)) => "Enriched is the share of clusters with a term at q ≤ 0.05.",
            (Some(_), None) => "Read the composite with the one-to-one F.",
        };
        return format!("Click a run to show it. {judged}");
    };
    let count = |least: f64| matches.iter().flatten().filter(|best| best.1 >= least).count();
    format!(
        "{} are the same, {} alike and {} different. Click a row to see this run's in blue and \
         the other's in orange.",
        count(1.0),
        count(ALIKE) - count(1.0),
        matches.len() - count(ALIKE)
    )
}

fn differences(shown: &Run, other: &Run, matches: &BestMatches) -> Sheet {
    let rows = || {
        shown.clusters.iter().zip(matches).map(|(cluster, best)| {
            (cluster.members(), best.map_or(&[][..], |best| other.clusters[best.0].members()))
        })
    };
    Sheet::of(vec![
        Column::counts("#", 1..=matches.len()),
        Column::counts("Size", rows().map(|(ours, _)| ours.len())),
        Column::numbers(
            "Other run's #",
            matches.iter().map(|best| best.map_or(f64::NAN, |best| (best.0 + 1) as f64)),
        ),
        Column::numbers("Jaccard", matches.iter().map(|best| best.map_or(0.0, |best| best.1))),
        Column::counts(
            "Shared",
            rows().map(|(ours, theirs)| sets::intersection(ours, theirs).len()),
        ),
        Column::counts(
            "Only here",
            rows().map(|(ours, theirs)| sets::difference(ours, theirs).len()),
        ),
        Column::counts(
            "Only in other",
            rows().map(|(ours, theirs)| sets::difference(theirs, ours).len()),
        ),
    ])
}

impl Tab for CompareTab {
    fn ui(&mut self, ui: &mut Ui, view: &mut View<'_>, _: &mut bool) {
        let (analysis, runs) = (view.analysis, &view.analysis.runs);
        let shown = analysis.shown_run.unwrap_or(0);
        let other = self.other.filter(|&other| other < runs.len() && other != shown);
        let Some(judges) = view.cache.judges(analysis) else {
            return widgets::waiting(ui, "Working…");
        };
        let clusters = runs.iter().map(|run| same(&run.clusters)).collect();
        let key = Key { runs: clusters, shown, other, judges: JudgesKey::of(&judges) };
        let mut progress = self.comparison.get(&view.cache.runner, QUIET, key, || {
            let (analysis, judges) = (analysis.clone(), judges.clone());
            move |monitor| compare(&analysis, shown, other, &judges, monitor)
        });
        // The table of all runs stays while runs are added to it, so that it does not flicker.
        if progress.is_none() && other.is_none() {
            progress = self.comparison.latest.clone().filter(|last| last.matches.is_none()).map(Ok);
        }
        let Some(comparison) = widgets::ready(ui, progress, &mut false) else { return };
        let listing = self.table.listing(&view.cache.runner, &comparison.sheet, None);
        let is_right = |listing: &Arc<sheet::Listing>| {
            let is_of_runs = |sheet: &Sheet| !sheet.columns[0].is_numeric();
            Arc::ptr_eq(&listing.sheet, &comparison.sheet)
                || (other.is_none() && is_of_runs(&listing.sheet))
        };
        let Some(listing) = listing.filter(is_right) else { return };
        ui.horizontal(|ui| {
            let others =
                runs.iter().enumerate().filter(|run| run.0 != shown).map(|(index, run)| {
                    (Some(index), format!("Shown against {}", run.full_title()))
                });
            self.other = other;
            widgets::choice(
                ui,
                "What to compare",
                280.0,
                &mut self.other,
                [(None, "All runs".to_owned())].into_iter().chain(others),
            );
            at_right(ui, |ui| {
                sheet::export_menu(ui, "Export", &listing, view.commands);
                ui.weak("What is alike?").on_hover_text(format!(
                    "Two clusters are alike from a Jaccard index of {ALIKE}.\n\nAgree, in the list \
                     of clusters, counts the other methods that found one alike.\n\nShared pairs \
                     are those that a run and the shown one both put together, over those that \
                     either does."
                ));
            });
        });
        widgets::hint(ui, explanation(&comparison, &judges));
        let overlaid = view.selection.overlay.as_ref().and_then(|overlay| overlay.clusters.first());
        let is_marked = |row: usize| match other {
            None => analysis.shown_run == Some(row),
            Some(_) => overlaid.is_some() && self.picked.contains(&row),
        };
        let Some(picked) = self.table.ui(ui, "compare", &listing, is_marked) else { return };
        let (Some(other), Some(matches)) = (other, &comparison.matches) else {
            view.emit(Command::show_run(picked.row));
            return;
        };
        let mut ours: Vec<Node> = Vec::new();
        let mut theirs: Vec<Node> = Vec::new();
        for &row in &picked.rows {
            ours.extend(runs[shown].clusters[row].members());
            if let Some((best, _)) = matches[row] {
                theirs.extend(runs[other].clusters[best].members());
            }
        }
        let both = [&ours[..], &theirs].into_iter().filter(|set| !set.is_empty());
        view.reveal(Selection::of_sets(&both.collect::<Vec<_>>()));
        self.picked = picked.rows;
    }
}
