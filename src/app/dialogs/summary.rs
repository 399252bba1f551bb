//! The network in figures, with its degree distribution.

use egui::Ui;

use super::form::{Buttons, Dialog, Form};
use crate::analysis::Analysis;
use crate::analysis::summary::Summary;
use crate::app::controls::plot;
use crate::app::kit::jobs::{Derived, QUIET};
use crate::app::kit::widgets::{at_right, facts, split, waiting};
use crate::app::state::command::Command;
use crate::graph::paths::Distances;
use crate::scene::Theme;
use crate::scene::chart::{Chart, Kind, Series};
use crate::wording::{grouped, short};

const SIZE: egui::Vec2 = egui::vec2(720.0, 290.0);
const FACTS_SHARE: f32 = 0.38;
/// With a hub of this degree, bars would all crowd at the left.
const LOGARITHMIC_FROM: usize = 100;

pub(super) struct NetworkSummary {
    analysis: Analysis,
    summary: Derived<(), Summary>,
    /// These take far longer than the rest.
    distances: Derived<(), Option<Distances>>,
    is_logarithmic: Option<bool>,
}

fn chart(summary: &Summary, is_logarithmic: bool, theme: Theme) -> Chart {
    let points = summary.degrees.iter().map(|(&degree, &count)| [degree as f64, count as f64]);
    let title = "Degree distribution";
    if !is_logarithmic {
        let bars = Series::new("", Kind::Bars { width: 0.85 }, theme.node(), points);
        return Chart::new(title, "Degree", "Nodes", vec![bars]);
    }
    let points = points.filter(|&[degree, _]| degree > 0.0).map(|point| point.map(f64::log10));
    let dots = Series::new("", Kind::Dots, theme.node(), points);
    Chart::new(title, "log10 degree", "log10 nodes", vec![dots])
}

impl NetworkSummary {
    pub fn new(analysis: Analysis) -> Self {
        let (summary, distances) = Default::default();
        Self { analysis, summary, distances, is_logarithmic: None }
    }

    fn distance_facts(&mut self, form: &Form<'_>) -> Vec<(&'static str, String)> {
        let distances = self.distances.get(form.runner, QUIET, (), || {
            let analysis = self.analysis.clone();
            move |monitor| Distances::of(analysis.network().adjacency(), monitor)
        });
        let values = match distances.map(|result| result.ok().and_then(|found| *found)) {
            Some(Some(found)) => [short(found.mean), grouped(found.longest)],
            Some(None) => return Vec::new(),
            None => ["Working…"; 2].map(str::to_owned),
        };
        ["Mean distance", "Diameter"].into_iter().zip(values).collect()
    }
}

impl Dialog for NetworkSummary {
    fn title(&self) -> &'static str {
        "Summary of the network"
    }

    fn width(&self) -> f32 {
        SIZE.x
    }

    fn ui(&mut self, ui: &mut Ui, form: &mut Form<'_>) {
        let summary = self.summary.get(form.runner, QUIET, (), || {
            let analysis = self.analysis.clone();
            move |monitor| Summary::of(&analysis.network(), monitor)
        });
        let (area, _) = ui.allocate_exact_size(SIZE, egui::Sense::hover());
        let inside = &mut ui.new_child(egui::UiBuilder::new().max_rect(area));
        if let Some(Ok(summary)) = summary {
            let [left, right] = &mut split(inside, FACTS_SHARE);
            let all = [summary.facts.clone(), self.distance_facts(form)].concat();
            facts(left, all.iter().cloned());
            if left.button("Copy these figures").clicked() {
                let lines = all.iter().map(|(name, value)| format!("{name}\t{value}\n"));
                form.commands.push(Command::Copy(lines.collect()));
            }
            let highest = summary.degrees.keys().next_back().copied().unwrap_or(0);
            let is_logarithmic = self.is_logarithmic.get_or_insert(highest >= LOGARITHMIC_FROM);
            right.horizontal(|ui| {
                ui.checkbox(is_logarithmic, "Logarithmic axes");
                let charts = |theme| vec![chart(&summary, *is_logarithmic, theme)];
                at_right(ui, |ui| plot::export_menu(ui, form.commands, charts));
            });
            plot::ui(right, &chart(&summary, *is_logarithmic, form.theme), form.theme);
        } else {
            waiting(inside, "Working…");
        }
        form.buttons(ui, Buttons::dismiss("Close"));
    }
}
