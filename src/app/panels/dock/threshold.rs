//! The clustering coefficient against the threshold, with the line that sets it.

use std::sync::Arc;

use egui::Ui;
use egui::containers::menu::{MenuButton, MenuConfig};

use super::tab::{Entry, Tab};
use crate::analysis::Analysis;
use crate::app::controls::splitting::{Axis, UnderCurve};
use crate::app::controls::{plot, threshold};
use crate::app::kit::jobs::{Derived, QUIET};
use crate::app::kit::widgets::{self, at_right};
use crate::app::state::command::Command;
use crate::app::state::requests::Matter;
use crate::app::state::view::View;
use crate::scene::Theme;
use crate::scene::chart::Chart;
use crate::scene::threshold_charts::{self, Extra};
use crate::similarity::chance;
use crate::similarity::curve::{Curve, Levels};
use crate::similarity::suggestion::Rule;
use crate::wording::exact;

/// In points, as are the other lengths. The slider takes what the rest of its row leaves.
const ROOM_BESIDE_SLIDER: f32 = 560.0;
/// The pictures and the groups each take this share of the room, within these limits.
const BAND_SHARE: f32 = 0.27;
const PICTURE_HEIGHTS: [f32; 2] = [44.0, 96.0];
const ZOOM_STEP: f64 = 3.0;
/// Of the whole range. Closer than this, thresholds would have too many digits to read.
const CLOSEST_ZOOM: f64 = 1e-5;

pub(super) const TAB: Entry = Entry {
    label: "Threshold",
    applies_to: |analysis| analysis.data.has_threshold(),
    shows: Some(Matter::Threshold),
    height: 0.5,
    new: || Box::<ThresholdTab>::default(),
};

/// What is shown with the curve.
struct Shown {
    extras: Vec<Extra>,
    pictures: bool,
    groups: bool,
}

#[derive(Default)]
struct ThresholdTab {
    /// `None` until there is a curve, on which the usual choice depends.
    shown: Option<Shown>,
    /// The range of thresholds in view; `None` for all.
    zoom: Option<[f64; 2]>,
    /// The curve at the finer step of that range.
    closer: Derived<Levels, Curve>,
    under: UnderCurve,
}

impl ThresholdTab {
    /// The curve to plot, which for a moment after zooming is still the one before.
    fn plotted(&mut self, view: &View<'_>, whole: &Arc<Curve>) -> Arc<Curve> {
        let data = &view.analysis.data;
        let levels = self.zoom.and_then(|[low, high]| data.levels_between(low, high, None).ok());
        let Some(levels) = levels else {
            self.closer = Derived::default();
            return whole.clone();
        };
        self.closer.get(&view.cache.runner, QUIET, levels.clone(), || {
            let data = data.clone();
            move |monitor| data.curve_at(levels, monitor)
        });
        self.closer.latest.clone().unwrap_or_else(|| whole.clone())
    }

    /// By `factor` about the threshold `fixed`, and then along by `shift`.
    fn zoom_by(&mut self, whole: &Levels, factor: f64, fixed: f64, shift: f64) {
        let [least, most] = whole.ends();
        let [low, high] = self.zoom.unwrap_or([least, most]);
        let span = ((high - low) / factor).max(CLOSEST_ZOOM * (most - least));
        self.zoom = (span < (most - least) * (1.0 - 1e-9)).then(|| {
            let share = ((fixed - low) / (high - low)).clamp(0.0, 1.0);
            let start = (fixed - share * span + shift).clamp(least, most - span);
            [start, start + span]
        });
    }

    fn chart(&self, analysis: &Analysis, whole: &Curve, plotted: &Curve, theme: Theme) -> Chart {
        let suggestion = analysis.data.suggestion_of(whole);
        let extras = self.shown.as_ref().map_or(&[][..], |shown| &shown.extras);
        let measure = analysis.measure_title();
        Chart {
            x_rule: analysis.threshold.or(whole.levels.thresholds.first().copied()),
            x_range: self.zoom,
            ..threshold_charts::curve(plotted, suggestion, extras, &measure, theme)
        }
    }

    /// From right to left.
    fn menus_ui(&mut self, ui: &mut Ui, view: &mut View<'_>, whole: &Curve, plotted: &Curve) {
        let analysis = view.analysis;
        let shows_groups = self.shown.as_ref().is_some_and(|shown| shown.groups);
        let splitting = shows_groups.then(|| self.under.splitting(view, &plotted.levels)).flatten();
        plot::export_menu(ui, view.commands, |theme| {
            let mut charts = vec![self.chart(analysis, whole, plotted, theme)];
            if let Some(splitting) = splitting {
                let groups = threshold_charts::groups(&splitting, &analysis.measure_title(), theme);
                charts.push(Chart { x_rule: analysis.threshold, ..groups });
            }
            charts
        });
        let Some(shown) = &mut self.shown else { return };
        // It stays open, so that several can be ticked.
        let menu = MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
        MenuButton::new("Show").config(menu).ui(ui, |ui| {
            ui.checkbox(&mut shown.pictures, "Small pictures");
            ui.checkbox(&mut shown.groups, "Groups splitting");
            ui.separator();
            for extra in Extra::ALL.into_iter().rev().filter(|extra| extra.applies_to(whole)) {
                let mut is_on = shown.extras.contains(&extra);
                if ui.checkbox(&mut is_on, extra.label()).changed() {
                    shown.extras.retain(|&other| other != extra);
                    shown.extras.extend(is_on.then_some(extra));
                }
            }
        });
        let out = ui.add_enabled(self.zoom.is_some(), egui::Button::new("−"));
        if out.accessible_name("Show all thresholds").on_hover_text("Show all thresholds").clicked()
        {
            self.zoom = None;
        }
        let tip = "Zoom in round the threshold, with finer steps. The wheel zooms too";
        if ui.button("+").accessible_name("Zoom the plot").on_hover_text(tip).clicked() {
            let [low, high] = self.zoom.unwrap_or(whole.levels.ends());
            let middle = low.midpoint(high);
            let shift = analysis.threshold.map_or(0.0, |threshold| threshold - middle);
            self.zoom_by(&whole.levels, ZOOM_STEP, middle, shift);
        }
        threshold::follow_ui(ui, view);
    }

    /// Gives a threshold that was pointed at.
    fn plots_ui(
        &mut self,
        ui: &mut Ui,
        view: &mut View<'_>,
        whole: &Curve,
        plotted: &Curve,
    ) -> Option<f64> {
        let (has_pictures, has_groups) =
            self.shown.as_ref().map(|own| (own.pictures, own.groups))?;
        let gap = 2.0;
        ui.spacing_mut().item_spacing.y = gap;
        let band =
            BAND_SHARE * ui.available_height() * if has_pictures && has_groups { 0.8 } else { 1.0 };
        let pictures = band.clamp(PICTURE_HEIGHTS[0], PICTURE_HEIGHTS[1]);
        let below =
            f32::from(has_pictures) * (pictures + gap) + f32::from(has_groups) * (band + gap);
        let mut chart = self.chart(view.analysis, whole, plotted, view.theme);
        // The plot is too low for the label of a figure.
        "Coefficient".clone_into(&mut chart.y_label);
        let data = &view.analysis.data;
        if data.items.is_some() && data.floor > 0.0 {
            chart.x_label += &format!(" (pairs below {} are too many to hold)", exact(data.floor));
        }
        let room = ui.available_size() - egui::vec2(0.0, below);
        let pointer = ui.allocate_ui(room, |ui| plot::ui(ui, &chart, view.theme)).inner;
        if let Some(wheel) = pointer.wheel {
            self.zoom_by(&whole.levels, wheel.factor, wheel.at, wheel.shift);
        }
        let mut pointed = pointer.held_at.map(|[x, _]| plotted.levels.snapped(x));
        let axis = Axis { across: pointer.across, thresholds: pointer.x_ends };
        if has_groups {
            self.under.groups_ui(ui, view, &plotted.levels, axis, band);
        }
        if has_pictures {
            pointed = pointed.or(self.under.pictures_ui(ui, view, &plotted.levels, axis, pictures));
        }
        pointed
    }
}

fn suggestion_ui(ui: &mut Ui, analysis: &Analysis, curve: &Curve, wanted: &mut Option<f64>) {
    if curve.has_no_triangles() {
        ui.weak("No triangles, so no suggestion");
        return;
    }
    let suggestion = analysis.data.suggestion_of(curve);
    if let Some(better) = curve.way_out_of_a_blob(suggestion) {
        let tip = format!(
            "At {}, nearly every pair is joined. At {}, the clustering coefficient stands highest \
             above the density.",
            exact(suggestion.threshold),
            exact(better)
        );
        if *wanted == Some(better) {
            ui.weak("No peak: furthest from random").on_hover_text(tip);
        } else if ui
            .button(format!("All are alike. Try {}", exact(better)))
            .on_hover_text(tip)
            .clicked()
        {
            *wanted = Some(better);
        }
        return;
    }
    let (there, way_there) = match suggestion.rule {
        Rule::Peak => ("At the peak", "Go to the peak,"),
        Rule::AboveShuffled | Rule::AboveDensity => {
            ("No peak: furthest from random", "No peak. Try")
        }
        Rule::UsualTanimoto => ("No peak: the usual threshold", "No peak. Try"),
    };
    let tip = format!(
        "The suggested threshold is {suggestion}. The coefficient is the mean over all nodes; \
         those of degree below 2 count as 0."
    );
    if *wanted == Some(suggestion.threshold) {
        ui.weak(there).on_hover_text(tip);
    } else if ui
        .button(format!("{way_there} {}", exact(suggestion.threshold)))
        .on_hover_text(tip)
        .clicked()
    {
        *wanted = Some(suggestion.threshold);
    }
}

fn noise_ui(ui: &mut Ui, analysis: &Analysis, curve: &Curve) {
    // Of the suggestion, since the plot would jump under a drag if this came and went.
    let suggested = analysis.data.suggestion_of(curve).threshold;
    let of_chance = || {
        let warning = chance::warning(analysis.data.items.as_ref()?, suggested)?;
        Some(format!("{warning}, so a higher threshold may be wiser"))
    };
    if let Some(warning) = curve.lack_of_structure().or_else(of_chance) {
        let text = egui::RichText::new(widgets::sentence(&warning)).small();
        ui.add(egui::Label::new(text.color(ui.visuals().warn_fg_color)).wrap());
    }
}

impl Tab for ThresholdTab {
    fn ui(&mut self, ui: &mut Ui, view: &mut View<'_>, retry: &mut bool) {
        let analysis = view.analysis;
        let Some(whole) = widgets::ready(ui, view.cache.curve(analysis), retry) else { return };
        let is_similarity = analysis.data.items.is_some();
        self.shown.get_or_insert_with(|| Shown {
            extras: Extra::usual(&whole, analysis.data.suggestion_of(&whole)),
            pictures: is_similarity,
            groups: is_similarity,
        });
        let plotted = self.plotted(view, &whole);
        let mut wanted = analysis.threshold;
        ui.horizontal(|ui| {
            threshold::slider_ui(ui, &plotted.levels, ROOM_BESIDE_SLIDER, &mut wanted);
            suggestion_ui(ui, analysis, &whole, &mut wanted);
            at_right(ui, |ui| self.menus_ui(ui, view, &whole, &plotted));
        });
        noise_ui(ui, analysis, &whole);
        wanted = self.plots_ui(ui, view, &whole, &plotted).or(wanted);
        // At its lowest, a network is simply whole.
        let wanted = wanted.filter(|&threshold| {
            is_similarity
                || threshold > whole.levels.thresholds[0]
                || Some(threshold) == analysis.threshold
        });
        if wanted != analysis.threshold {
            view.emit(Command::threshold(wanted));
        }
    }
}
