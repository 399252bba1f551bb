//! The clustering coefficient against the threshold, with the line that sets it.

use egui::Ui;
use egui::containers::menu::{MenuButton, MenuConfig};

use super::tab::{Entry, Tab, USUAL_HEIGHT};
use crate::analysis::Analysis;
use crate::app::controls::plot;
use crate::app::kit::widgets;
use crate::app::kit::widgets::at_right;
use crate::app::state::command::{Command, Edit};
use crate::app::state::requests::Matter;
use crate::app::state::view::View;
use crate::scene::Theme;
use crate::scene::chart::{Chart, Kind, Series};
use crate::similarity::curve::{Curve, Point};
use crate::similarity::suggestion::Rule;
use crate::wording::exact;

/// What can be plotted beside the coefficient.
const EXTRAS: [&str; 4] = ["Histogram", "Edges", "Components", "Singletons"];
/// Of a step, so that the bars stand apart.
const BAR_WIDTH: f64 = 0.9;
/// The slider takes what the rest of its row leaves, in points.
const ROOM_BESIDE_SLIDER: f32 = 480.0;
const SHORTEST_SLIDER: f32 = 50.0;
const LONGEST_SLIDER: f32 = 260.0;
/// How far the number is dragged for one step.
const POINTS_PER_STEP: f64 = 3.0;

pub(super) const TAB: Entry = Entry {
    label: "Threshold",
    applies_to: |analysis| analysis.data.has_threshold(),
    shows: Some(Matter::Threshold),
    height: USUAL_HEIGHT,
    new: || Box::<ThresholdTab>::default(),
};

#[derive(Default)]
struct ThresholdTab {
    extras: [bool; 4],
}

impl ThresholdTab {
    fn chart(&self, analysis: &Analysis, curve: &Curve, theme: Theme) -> Chart {
        let of = |value: fn(&Point) -> usize| {
            curve.points.iter().map(move |point| [point.threshold, value(point) as f64])
        };
        let above = curve.points.iter().skip(1).map(|point| point.edges).chain([0]);
        let histogram = curve.points.iter().zip(above).map(|(point, above)| {
            [point.threshold + curve.levels.step / 2.0, (point.edges - above) as f64]
        });
        let extras = [
            Series::new(
                "Pairs in each step",
                Kind::Bars { width: BAR_WIDTH * curve.levels.step },
                theme.unclustered(),
                histogram,
            ),
            Series::new(EXTRAS[1], Kind::Line, theme.cluster(1), of(|point| point.edges)),
            Series::new(EXTRAS[2], Kind::Line, theme.cluster(2), of(|point| point.components)),
            Series::new(EXTRAS[3], Kind::Line, theme.cluster(3), of(|point| point.singletons)),
        ];
        let mut series: Vec<Series> = extras
            .into_iter()
            .zip(self.extras)
            .filter(|(_, is_on)| *is_on)
            .map(|(series, _)| series.normalised())
            .collect();
        series.push(Series::new(
            "Clustering coefficient",
            Kind::Line,
            theme.cluster(0),
            curve.points.iter().map(|point| [point.threshold, point.clustering_coefficient]),
        ));
        if let Some(peak) = curve.peak {
            let point = [peak.threshold, peak.clustering_coefficient];
            series.push(Series::new("", Kind::Dots, theme.cluster(4), [point]));
        }
        let x_label = format!("{} threshold", analysis.measure_title());
        Chart {
            x_rule: analysis.threshold.or(curve.levels.thresholds.first().copied()),
            ..Chart::new(
                "Clustering coefficient against threshold",
                &x_label,
                "Mean clustering coefficient",
                series,
            )
        }
    }

    /// From right to left.
    fn menus_ui(&mut self, ui: &mut Ui, view: &mut View<'_>, curve: &Curve) {
        let analysis = view.analysis;
        plot::export_menu(ui, view.commands, |theme| vec![self.chart(analysis, curve, theme)]);
        // It stays open, so that several can be ticked.
        let menu = MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
        MenuButton::new("Show").config(menu).ui(ui, |ui| {
            for (is_on, label) in self.extras.iter_mut().zip(EXTRAS) {
                ui.checkbox(is_on, label);
            }
        });
        let mut follows = view.follows;
        let tip = "Run the algorithm again whenever the threshold or a parameter changes";
        if ui.checkbox(&mut follows, "Follow").on_hover_text(tip).changed() {
            view.emit(Command::Edit(Edit::KeepFollowing(follows)));
        }
    }
}

/// The nearest of the curve's round thresholds.
fn snapped(curve: &Curve, value: f64) -> Option<f64> {
    let thresholds = curve.levels.thresholds.iter().copied();
    thresholds.min_by(|a, b| (a - value).abs().total_cmp(&(b - value).abs()))
}

fn slider_ui(ui: &mut Ui, curve: &Curve, wanted: &mut Option<f64>) {
    let levels = &curve.levels;
    let range = levels.thresholds[0]..=levels.thresholds[levels.thresholds.len() - 1];
    let mut value = wanted.unwrap_or(*range.start());
    ui.spacing_mut().slider_width =
        (ui.available_width() - ROOM_BESIDE_SLIDER).clamp(SHORTEST_SLIDER, LONGEST_SLIDER);
    let slider = widgets::slider(ui, &mut value, range.clone(), levels.step);
    if slider.accessible_name("Threshold slider").changed() {
        *wanted = snapped(curve, value);
    }
    let number = widgets::number(&mut value, range, levels.step / POINTS_PER_STEP)
        .custom_formatter(|value, _| exact(value));
    let number = ui.add(number).accessible_name("Threshold");
    if number.changed() {
        // A typed value is taken exactly, even between two steps.
        *wanted = if number.dragged() { snapped(curve, value) } else { Some(value) };
    }
}

fn suggestion_ui(ui: &mut Ui, analysis: &Analysis, curve: &Curve, wanted: &mut Option<f64>) {
    let suggestion = analysis.data.suggestion_of(curve);
    let (there, way_there) = match suggestion.rule {
        Rule::Peak => ("At the peak", "Go to the peak"),
        Rule::AboveShuffled => ("No peak: most above shuffled", "No peak. Try"),
        Rule::AboveDensity => ("No peak: most above density", "No peak. Try"),
        Rule::UsualTanimoto => ("No peak: the usual threshold", "No peak. Try"),
    };
    let tip = format!(
        "The suggested threshold is {suggestion}. The coefficient is the mean over all nodes; \
         those of degree below 2 count as 0."
    );
    if *wanted == Some(suggestion.threshold) {
        ui.weak(there).on_hover_text(tip);
        return;
    }
    let comma = if suggestion.rule == Rule::Peak { "," } else { "" };
    let text = format!("{way_there}{comma} {}", exact(suggestion.threshold));
    if ui.button(text).on_hover_text(tip).clicked() {
        *wanted = Some(suggestion.threshold);
    }
}

impl Tab for ThresholdTab {
    fn ui(&mut self, ui: &mut Ui, view: &mut View<'_>, retry: &mut bool) {
        let analysis = view.analysis;
        let Some(curve) = widgets::ready(ui, view.cache.curve(analysis), retry) else { return };
        let is_similarity = analysis.data.items.is_some();
        let mut wanted = analysis.threshold;
        ui.horizontal(|ui| {
            slider_ui(ui, &curve, &mut wanted);
            suggestion_ui(ui, analysis, &curve, &mut wanted);
            at_right(ui, |ui| self.menus_ui(ui, view, &curve));
        });
        if is_similarity && analysis.data.floor > 0.0 {
            let floor = exact(analysis.data.floor);
            let text = format!(
                "Pairs below {floor} are too many to hold, so the plot starts at that floor."
            );
            widgets::hint(ui, text);
        }
        let chart = self.chart(analysis, &curve, view.theme);
        if let Some([x, _]) = plot::ui(ui, &chart, view.theme).held_at {
            wanted = snapped(&curve, x);
        }
        // At its lowest, a network is simply whole.
        let wanted = wanted.filter(|&threshold| {
            is_similarity
                || threshold > curve.levels.thresholds[0]
                || Some(threshold) == analysis.threshold
        });
        if wanted != analysis.threshold {
            view.emit(Command::threshold(wanted));
        }
    }
}
