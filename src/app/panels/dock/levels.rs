//! Clique percolation at every k, and the forest of communities from which LInCS chooses.

use std::sync::Arc;

use egui::{RichText, Ui};

use super::tab::{Entry, Tab, USUAL_HEIGHT};
use crate::Error;
use crate::analysis::dead_end;
use crate::analysis::levels::{Level, Levels, Standing};
use crate::analysis::{Run, clustering};
use crate::app::controls::plot;
use crate::app::kit::jobs::{Derived, Same, same};
use crate::app::kit::theme::colour;
use crate::app::kit::widgets;
use crate::app::kit::widgets::{at_right, split};
use crate::app::state::command::Command;
use crate::app::state::selection::Selection;
use crate::app::state::tasks::Task;
use crate::app::state::view::View;
use crate::cluster::Lincs;
use crate::cluster::{Algorithm, Percolation, in_order};
use crate::graph::sets;
use crate::scene::Theme;
use crate::scene::chart::{Chart, Kind, Series};
use crate::wording::exact;
use crate::wording::{counted, listed};

const LOWEST_K: u32 = 3;
const MOST_NAMES: usize = 4;
/// In points, as are the other lengths.
const ROW_HEIGHT: f32 = 18.0;
const INDENT: f32 = 7.0;
/// Deeper rows are indented no further, or they would leave the panel.
const MOST_INDENTS: usize = 16;
const ROOM_BESIDE_SLIDER: f32 = 130.0;
const SHORTEST_SLIDER: f32 = 40.0;

/// A line of the forest, read from top to bottom.
#[derive(Clone, Copy)]
struct Row {
    community: usize,
    depth: usize,
}

pub(super) const TAB: Entry = Entry {
    label: "Levels",
    applies_to: |analysis| {
        matches!(analysis.algorithm, Algorithm::Percolation(_) | Algorithm::Lincs(_))
    },
    shows: None,
    height: USUAL_HEIGHT,
    new: || Box::<LevelsTab>::default(),
};

#[derive(Default)]
struct LevelsTab {
    /// What `rows` were listed from.
    listed: Option<Same<Levels>>,
    rows: Vec<Row>,
    chosen: Option<usize>,
    /// A threshold at which the cliques can be listed, by the one at which they cannot.
    way_out: Derived<Option<f64>, Option<f64>>,
}

fn chart(levels: &Levels, node_count: usize, k: Option<u32>, theme: Theme) -> Chart {
    let clusters = levels.counts.iter().map(|at| [at.k.into(), at.clusters as f64]);
    let coverage =
        levels.counts.iter().map(|at| [at.k.into(), at.covered as f64 / node_count as f64]);
    let series = vec![
        Series::new("Clusters", Kind::Line, theme.cluster(0), clusters).normalised(),
        Series::new("Coverage", Kind::Line, theme.cluster(1), coverage),
    ];
    Chart {
        x_rule: k.map(f64::from),
        ..Chart::new("Clique percolation at each k", "Clique size k", "Share", series)
    }
}

fn depth_first(levels: &Levels) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut waiting: Vec<Row> =
        levels.roots.iter().rev().map(|&community| Row { community, depth: 0 }).collect();
    while let Some(row) = waiting.pop() {
        rows.push(row);
        for &community in levels.communities[row.community].children.iter().rev() {
            waiting.push(Row { community, depth: row.depth + 1 });
        }
    }
    rows
}

/// Shows one level as a run, from the communities that are already known.
fn show_level(view: &mut View<'_>, levels: &Arc<Levels>, k: u32) {
    let algorithm = Algorithm::Percolation(Percolation {
        k: Some(k),
        max_cliques: view.analysis.algorithm.max_cliques(),
    });
    let analysis = view.analysis.clone();
    let network = view.network.clone();
    let levels = levels.clone();
    let chosen = algorithm.clone();
    view.emit(Command::drag("change of k", |analysis| analysis.algorithm = chosen));
    view.emit(Command::start(Task::Clustering, move |monitor| {
        let run = clustering::run_of(
            &analysis,
            Some(&algorithm),
            in_order(&network, levels.clusters_at(k)),
            &network,
            monitor,
        )?;
        Ok(vec![Command::show_new_run(Run { is_provisional: true, ..run })])
    }));
}

/// Why LInCS did or did not choose a community.
fn verdict(level: &Level, view: &View<'_>) -> String {
    let limit = 2 * level.cluster.k.unwrap_or(0);
    match &level.standing {
        Standing::Chosen => {
            format!("Chosen: any two of its cliques cover fewer than 2k = {limit} nodes.")
        }
        Standing::InsideChosen => "Inside a community that LInCS took at a lower k.".to_owned(),
        Standing::Fails([a, b]) => {
            let names =
                |clique: &[u32]| listed(clique.iter().map(|&node| view.label(node)), MOST_NAMES);
            let culprits = if a == b {
                format!("The clique {} alone covers", names(a))
            } else {
                format!("The cliques ({}) and ({}) cover", names(a), names(b))
            };
            let covered = sets::sorted([&a[..], b].concat()).len();
            format!("{culprits} {covered} nodes, not fewer than 2k = {limit}.")
        }
    }
}

/// What shows the verdict: the cliques that fail, or else the community.
fn evidence(level: &Level) -> Selection {
    match &level.standing {
        Standing::Fails([a, b]) if a == b => Selection::of_sets(&[a]),
        Standing::Fails([a, b]) => Selection::of_sets(&[a, b]),
        Standing::Chosen | Standing::InsideChosen => Selection::of_sets(&[&level.cluster.members]),
    }
}

fn row_text(level: &Level, theme: Theme) -> RichText {
    let text = format!(
        "k = {}: {}, {}",
        level.cluster.k.unwrap_or(0),
        counted(level.cluster.members.len(), "node"),
        counted(level.cliques, "clique")
    );
    match level.standing {
        Standing::Chosen => widgets::strong(format!("✓ {text}")).color(colour(theme.accent())),
        Standing::InsideChosen => RichText::new(text).weak(),
        Standing::Fails(_) => RichText::new(format!("× {text}")),
    }
}

impl LevelsTab {
    fn dead_end_ui(&mut self, ui: &mut Ui, view: &mut View<'_>, error: &Error, retry: &mut bool) {
        ui.label("This network has too many cliques to list.");
        let title = "Looking for a threshold";
        let search = self.way_out.get(&view.cache.runner, title, view.analysis.threshold, || {
            let analysis = view.analysis.clone();
            let error = error.clone();
            let max_cliques = analysis.algorithm.max_cliques();
            let every_k = Algorithm::Lincs(Lincs { max_cliques });
            move |monitor| dead_end::way_out(&analysis, &every_k, &error, monitor)
        });
        if let Some(&Some(threshold)) = widgets::ready(ui, search, retry).as_deref()
            && ui.button(format!("Raise the threshold to {}", exact(threshold))).clicked()
        {
            view.emit(Command::threshold(Some(threshold)));
        }
    }

    fn forest_ui(&mut self, ui: &mut Ui, view: &mut View<'_>, levels: &Arc<Levels>) {
        if self.listed != Some(same(levels)) {
            self.listed = Some(same(levels));
            self.rows = depth_first(levels);
            self.chosen = None;
        }
        if let Some(index) = self.chosen {
            widgets::hint(ui, verdict(&levels.communities[index], view));
        } else {
            let text =
                "Communities nest as k rises. Click one to see why LInCS did or did not choose it.";
            widgets::hint(ui, text);
        }
        // Only the rows in sight are laid out, which needs them all to be of one height.
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.spacing_mut().interact_size.y = ROW_HEIGHT;
        ui.spacing_mut().button_padding.y = 0.0;
        let area = egui::ScrollArea::both().auto_shrink(false);
        area.show_rows(ui, ROW_HEIGHT, self.rows.len(), |ui, range| {
            for &Row { community, depth } in &self.rows[range] {
                let level = &levels.communities[community];
                ui.horizontal(|ui| {
                    ui.add_space(INDENT * depth.min(MOST_INDENTS) as f32);
                    let is_chosen = self.chosen == Some(community);
                    if ui.selectable_label(is_chosen, row_text(level, view.theme)).clicked() {
                        self.chosen = Some(community);
                        view.reveal(evidence(level));
                    }
                });
            }
        });
    }
}

impl Tab for LevelsTab {
    fn ui(&mut self, ui: &mut Ui, view: &mut View<'_>, retry: &mut bool) {
        let analysis = view.analysis;
        let network = view.network.clone();
        let progress = view.cache.levels(analysis, &network);
        // Until the network has caught up with the threshold, its levels would mislead.
        let progress = if view.is_current { progress } else { None };
        if let Some(Err(error @ Error::Limit(_))) = &progress {
            return self.dead_end_ui(ui, view, error, retry);
        }
        let Some(levels) = widgets::ready(ui, progress, retry) else { return };
        let Some(highest) = levels.counts.last() else {
            widgets::hint(ui, "This network has no triangle, and so no community at any k.");
            return;
        };
        let shown = if let Algorithm::Percolation(settings) = &analysis.algorithm {
            settings.k
        } else {
            None
        };
        let chart_in = |theme| chart(&levels, analysis.node_count(), shown, theme);
        let [left, right] = &mut split(ui, 0.5);
        let mut wanted = None;
        left.horizontal(|ui| {
            let mut k = shown.unwrap_or(LOWEST_K);
            ui.label("k");
            ui.spacing_mut().slider_width =
                (ui.available_width() - ROOM_BESIDE_SLIDER).max(SHORTEST_SLIDER);
            let slider = widgets::slider(ui, &mut k, LOWEST_K..=highest.k, 1.0);
            if slider.accessible_name("Step through k").changed() {
                wanted = Some(k);
            }
            ui.label(shown.map_or_else(String::new, |k| k.to_string()));
            at_right(ui, |ui| plot::export_menu(ui, view.commands, |theme| vec![chart_in(theme)]));
        });
        let held = plot::ui(left, &chart_in(view.theme), view.theme).held_at;
        let wanted = wanted.or(held.map(|[k, _]| k.round() as u32));
        if wanted != shown
            && let Some(k) = wanted
        {
            show_level(view, &levels, k);
        }
        self.forest_ui(right, view, &levels);
    }
}
