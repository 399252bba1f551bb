//! The dendrogram with its cut, and Kelley's penalty or the silhouette at each level.

use std::sync::Arc;

use egui::Ui;

use super::tab::{Entry, Tab, USUAL_HEIGHT};
use crate::analysis::{Run, clustering};
use crate::app::controls::plot;
use crate::app::kit::jobs::{Derived, QUIET, Same, same};
use crate::app::kit::widgets;
use crate::app::kit::widgets::{at_right, split};
use crate::app::state::command::{Command, Edit};
use crate::app::state::view::View;
use crate::cluster::dendrogram::Dendrogram;
use crate::cluster::silhouette::Silhouettes;
use crate::cluster::{Algorithm, Cut, Hierarchical};
use crate::graph::sets::Memberships;
use crate::scene::Theme;
use crate::scene::chart::Chart;
use crate::scene::tree_charts;
use crate::wording::counted;

/// Of the tab's width.
const DENDROGRAM_SHARE: f32 = 0.62;

pub(super) const TAB: Entry = Entry {
    label: "Tree",
    applies_to: |analysis| analysis.run().is_some_and(|run| run.dendrogram.is_some()),
    shows: None,
    height: USUAL_HEIGHT,
    new: || Box::<TreeTab>::default(),
};

type ChartsKey = (Same<Run>, Option<Same<Silhouettes>>, Theme);

#[derive(Default)]
struct TreeTab {
    charts: Derived<ChartsKey, [Chart; 2]>,
    silhouettes: Derived<Same<Dendrogram>, Silhouettes>,
    /// Since the last cut by a rule was by the silhouette.
    shows_silhouettes: bool,
}

fn charts(run: &Run, silhouettes: Option<&Silhouettes>, theme: Theme) -> Option<[Chart; 2]> {
    let tree = run.dendrogram.as_ref()?;
    // A cohesive cut takes subtrees of different heights, so no one line shows it.
    let is_level = !matches!(
        run.algorithm,
        Some(Algorithm::Hierarchical(Hierarchical { cut: Cut::Cohesive, .. }))
    );
    let memberships = Memberships::new(tree.leaf_count(), run.clusters.iter());
    let count = is_level.then_some(run.clusters.len());
    let colour_of = |first, last| {
        memberships
            .shared(first, last)
            .map(|cluster| theme.cluster(run.colours[cluster as usize].into()))
    };
    let dendrogram = Chart {
        y_rule: count.map(|count| tree.height_of_cut(count)),
        ..tree_charts::dendrogram(tree, tree.joins.len(), &[], colour_of, theme)
    };
    let measure = match silhouettes {
        Some(widths) => tree_charts::silhouettes(widths, count, theme),
        None => tree_charts::kelley(tree, count, theme),
    };
    Some([dendrogram, measure])
}

impl TreeTab {
    fn silhouettes(&mut self, view: &View<'_>, cut: Cut) -> Option<Arc<Silhouettes>> {
        match cut {
            Cut::Kelley => self.shows_silhouettes = false,
            Cut::Silhouette => self.shows_silhouettes = true,
            Cut::Cohesive | Cut::Count(_) => {}
        }
        let run = view.analysis.run().filter(|_| self.shows_silhouettes)?;
        let tree = run.dendrogram.clone()?;
        let widths = self.silhouettes.get(&view.cache.runner, QUIET, same(&tree), || {
            let analysis = view.analysis.clone();
            let threshold = run.threshold;
            move |monitor| {
                let network = analysis.data.at(threshold.filter(|_| analysis.data.items.is_none()));
                Silhouettes::of(&tree, &clustering::kernel(&analysis, &network, monitor)?, monitor)
            }
        });
        widths?.ok()
    }
}

impl Tab for TreeTab {
    fn ui(&mut self, ui: &mut Ui, view: &mut View<'_>, _: &mut bool) {
        let analysis = view.analysis;
        let theme = view.theme;
        let Some(run) = analysis.run() else { return };
        let (Some(tree), Some(Algorithm::Hierarchical(settings))) =
            (&run.dendrogram, &run.algorithm)
        else {
            return;
        };
        let silhouettes = self.silhouettes(view, settings.cut);
        let key = (same(run), silhouettes.as_ref().map(same), theme);
        self.charts.get(&view.cache.runner, QUIET, key, || {
            let run = run.clone();
            let silhouettes = silhouettes.clone();
            move |_| Ok(charts(&run, silhouettes.as_deref(), theme).unwrap_or_default())
        });
        // The last charts stay while new ones are made, so that a drag is not interrupted.
        let Some([dendrogram, penalties]) = self.charts.latest.as_deref() else { return };
        let mut cut = None;
        ui.horizontal(|ui| {
            widgets::hint(
                ui,
                format!(
                    "Cut into {}. Drag in a plot to cut elsewhere.",
                    counted(run.clusters.len(), "cluster")
                ),
            );
            at_right(ui, |ui| {
                plot::export_menu(ui, view.commands, |theme| {
                    charts(run, silhouettes.as_deref(), theme).into_iter().flatten().collect()
                });
                for (rule, label) in
                    [(Cut::Silhouette, "Best silhouette"), (Cut::Kelley, "Kelley's cut")]
                {
                    if ui.add(egui::Button::new(label).selected(settings.cut == rule)).clicked() {
                        cut = Some(rule);
                    }
                }
            });
        });
        let [left, right] = &mut split(ui, DENDROGRAM_SHARE);
        let by_height =
            plot::ui(left, dendrogram, theme).held_at.map(|[_, height]| tree.count_at(height));
        let by_count =
            plot::ui(right, penalties, theme).held_at.map(|[count, _]| count.round() as usize);
        if let Some(cut) = cut.or(by_height.or(by_count).map(Cut::Count)) {
            let algorithm =
                Algorithm::Hierarchical(Hierarchical { cut, linkage: settings.linkage });
            if algorithm != analysis.algorithm {
                let chosen = algorithm.clone();
                view.commands.extend([
                    Command::drag("move of the cut", |analysis| analysis.algorithm = chosen),
                    Command::Edit(Edit::Follow(algorithm)),
                ]);
            }
        }
    }
}
