//! The tabs that show the values behind the nodes: the selection's, and those of the whole run.

use std::sync::Arc;

use egui::Ui;

use super::tab::{Entry, Tab};
use crate::analysis::profiles::{self, Subject};
use crate::app::controls::profiles::{Figure, HeatMapView, LinesView, make_lines};
use crate::app::controls::{plot, threshold};
use crate::app::kit::widgets::{self, at_right, split};
use crate::app::state::command::Command;
use crate::app::state::requests::Export;
use crate::app::state::tasks::Task;
use crate::app::state::view::View;
use crate::formats::cells::spreadsheet;
use crate::scene::Theme;
use crate::scene::figure::FigureSize;
use crate::scene::profiles::{HeatMap, Lines, PAGE_WIDTH, Setting};
use crate::similarity::preparation::Compared;

const HEIGHT: f32 = 0.5;
/// In points. The slider takes what the rest of its row leaves.
const ROOM_BESIDE_SLIDER: f32 = 500.0;

pub(super) const PROFILES: Entry = Entry {
    label: "Profiles",
    applies_to: profiles::has_profiles,
    shows: None,
    height: HEIGHT,
    new: || Box::<ProfilesTab>::default(),
};

pub(super) const HEAT_MAP: Entry = Entry {
    label: "Heat map",
    applies_to: |analysis| analysis.data.items.is_some(),
    shows: None,
    height: HEIGHT,
    new: || Box::<HeatMapTab>::default(),
};

fn scaling_ui(ui: &mut Ui, is_unscaled: &mut bool) {
    let tip = "Show each gene as its distance from its own mean, in standard deviations";
    if ui.checkbox(&mut !*is_unscaled, "Scale each gene").on_hover_text(tip).clicked() {
        *is_unscaled = !*is_unscaled;
    }
}

fn export_ui(ui: &mut Ui, view: &mut View<'_>, lines: Option<&Lines>, map: Option<&HeatMap>) {
    let size = FigureSize::default();
    let page = size.in_points(PAGE_WIDTH);
    ui.menu_button("Export", |ui| {
        if let Some(lines) = lines {
            ui.weak("Profiles");
            plot::figure_buttons_ui(ui, view.commands, size, || {
                lines.draw(page, Setting::Page, Theme::Light).0.into_scene()
            });
        }
        let Some(map) = map else { return };
        ui.weak(if map.is_matrix { "Matrix" } else { "Heat map" });
        plot::figure_buttons_ui(ui, view.commands, size, || {
            map.draw(page, Setting::Page, Theme::Light).0.into_scene()
        });
        if !map.is_matrix && ui.button("Values as CSV…").clicked() {
            let analysis = view.analysis.clone();
            let nodes = map.nodes.clone();
            view.emit(Command::start(Task::WritingTable, move |_| {
                let table = spreadsheet(profiles::table(&analysis, &nodes), b',');
                Ok(vec![Command::export(Export::Table(Arc::new(table)))])
            }));
        }
    });
}

#[derive(Default)]
struct ProfilesTab {
    is_unscaled: bool,
    lines: Figure<Lines>,
    map: Figure<HeatMap>,
    lines_view: LinesView,
    map_view: HeatMapView,
}

impl Tab for ProfilesTab {
    fn ui(&mut self, ui: &mut Ui, view: &mut View<'_>, retry: &mut bool) {
        let has_selection = !view.selection.nodes.is_empty();
        if !has_selection && view.analysis.run().is_none() {
            return widgets::waiting(ui, "Select some nodes, or run, to see their profiles.");
        }
        let is_scaled = !self.is_unscaled;
        let lines = self.lines.get(view, is_scaled, has_selection, make_lines);
        let Some(lines) = widgets::ready(ui, lines, retry) else { return };
        let map = has_selection.then(|| self.map.get(view, is_scaled, true, Subject::heat_map));
        let map = map.flatten().and_then(Result::ok);
        ui.horizontal(|ui| {
            at_right(ui, |ui| {
                export_ui(ui, view, Some(&lines), map.as_deref());
                scaling_ui(ui, &mut self.is_unscaled);
                ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                    ui.add(egui::Label::new(egui::RichText::new(&lines.title).weak()).truncate());
                });
            });
        });
        if !has_selection {
            return self.lines_view.ui(ui, view, &lines, ui.available_size(), Setting::Window);
        }
        let [left, right] = &mut split(ui, 0.45);
        self.lines_view.ui(left, view, &lines, left.available_size(), Setting::Window);
        if let Some(map) = &map {
            self.map_view.ui(right, view, map, right.available_size(), Setting::Window);
        }
    }
}

#[derive(Default)]
struct HeatMapTab {
    /// `None` until the user has chosen.
    shows_matrix: Option<bool>,
    is_unscaled: bool,
    wants_unclustered: bool,
    values: Figure<HeatMap>,
    clustered_values: Figure<HeatMap>,
    matrix: Figure<HeatMap>,
    map_view: HeatMapView,
}

impl Tab for HeatMapTab {
    fn ui(&mut self, ui: &mut Ui, view: &mut View<'_>, retry: &mut bool) {
        let analysis = view.analysis;
        let has_profiles = profiles::has_profiles(analysis);
        let are_samples = analysis.data.basis.compared == Compared::Samples;
        let shows_matrix = self.shows_matrix.unwrap_or(are_samples || !has_profiles);
        // Where most nodes are in no cluster, they would squeeze the clusters into a sliver.
        let is_mostly_unclustered = !shows_matrix
            && analysis
                .run()
                .is_some_and(|run| (1..analysis.node_count() / 2).contains(&run.covered));
        let map = match shows_matrix {
            true => self.matrix.get(view, false, false, |all, _, _, monitor| all.matrix(monitor)),
            false if is_mostly_unclustered && !self.wants_unclustered => {
                self.clustered_values.get(view, !self.is_unscaled, false, |all, _, _, monitor| {
                    all.heat_map_of_the_clustered(monitor)
                })
            }
            false => self.values.get(view, !self.is_unscaled, false, Subject::heat_map),
        };
        ui.horizontal(|ui| {
            if let Some(Ok(curve)) = view.cache.curve(analysis) {
                let mut wanted = analysis.threshold;
                threshold::slider_ui(ui, &curve.levels, ROOM_BESIDE_SLIDER, &mut wanted);
                if wanted != analysis.threshold {
                    view.emit(Command::threshold(wanted));
                }
            }
            threshold::follow_ui(ui, view);
            at_right(ui, |ui| {
                export_ui(ui, view, None, map.as_ref().and_then(|map| map.as_deref().ok()));
                for (is_matrix, label) in [(true, "Similarities"), (false, "Values")] {
                    if has_profiles
                        && ui.selectable_label(shows_matrix == is_matrix, label).clicked()
                    {
                        self.shows_matrix = Some(is_matrix);
                    }
                }
                if !shows_matrix {
                    scaling_ui(ui, &mut self.is_unscaled);
                }
            });
        });
        let Some(map) = widgets::ready(ui, map, retry) else { return };
        if is_mostly_unclustered {
            ui.checkbox(&mut self.wants_unclustered, "Also those in no cluster");
        } else if map.nodes.len() < analysis.node_count() {
            widgets::hint(ui, &map.title);
        }
        self.map_view.ui(ui, view, &map, ui.available_size(), Setting::Window);
    }
}
