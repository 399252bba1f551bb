//! Filters the edges by a column, or makes a column their weight. Each says beforehand what it will
//! do.

use std::sync::Arc;

use egui::Ui;

use super::form::{Dialog, Form};
use crate::analysis::Analysis;
use crate::analysis::editing::{NetworkEdit, Reason, Reweighting};
use crate::app::controls::filter_form;
use crate::app::kit::jobs::{Derived, Progress, QUIET, Runner};
use crate::app::kit::widgets::{choice, field, hint, sentence};
use crate::app::state::rework::Rework;
use crate::formats::Conversion;
use crate::genes::headings;
use crate::graph::Column;
use crate::graph::filter::{Filter, Test};
use crate::wording::{counted, grouped, listed, short};

const LONE: Reason = Reason::DegreeBelow(1);
const WIDTH: f32 = 400.0;
const CHOICE_WIDTH: f32 = 260.0;
const MOST_EXAMPLES: usize = 8;
/// Keeps the buttons from jumping as the forecast comes and goes.
const FORECAST_HEIGHT: f32 = 36.0;

/// What a column holds, to help in choosing a limit.
#[derive(Default)]
struct Glimpse(Derived<String, String>);

impl Glimpse {
    fn ui(&mut self, ui: &mut Ui, runner: &Runner, analysis: &Analysis, column: &str) {
        self.0.get(runner, QUIET, column.to_owned(), || {
            let (network, name) = (analysis.data.network.clone(), column.to_owned());
            move |_| Ok(network.edge_column(&name).as_ref().map(glimpse).unwrap_or_default())
        });
        hint(ui, self.0.latest.as_deref().cloned().unwrap_or_default());
        let report = &analysis.data.report;
        if report.duplicates > 0 {
            let which = if analysis.unedited().has_threshold() { "heaviest" } else { "first" };
            let rows = counted(report.duplicates, "row");
            hint(
                ui,
                format!("{rows} of the file repeated a pair. Each has its {which} row's values."),
            );
        }
    }
}

fn glimpse(column: &Column) -> String {
    if let Some((low, high)) = column.finite_range() {
        return format!("It runs from {} to {}.", short(low), short(high));
    }
    let texts = (0..column.len()).map(|row| column.text(row)).filter(|text| !text.is_empty());
    let distinct: indexmap::IndexSet<String> = texts.collect();
    let examples = distinct.iter().map(|text| crate::wording::clipped(text, 24));
    format!("It holds {}.", listed(examples, MOST_EXAMPLES))
}

/// Whether the edit can be made.
fn forecast_ui(ui: &mut Ui, forecast: &Progress<String>) -> bool {
    ui.vertical(|ui| {
        ui.set_min_height(FORECAST_HEIGHT);
        match forecast {
            Some(Ok(text)) => ui.label(text.as_str()),
            Some(Err(error)) => {
                ui.colored_label(ui.visuals().warn_fg_color, sentence(&error.to_string()))
            }
            None => ui.label(""),
        };
    });
    matches!(forecast, Some(Ok(_)))
}

pub(super) struct EdgeFilter {
    analysis: Analysis,
    filter: Filter,
    glimpse: Glimpse,
    forecast: Derived<Filter, Passing>,
    /// `None` until the user has chosen.
    removes_lone_nodes: Option<bool>,
}

struct Passing {
    edges: usize,
    /// The nodes that would have no edge.
    lone_nodes: usize,
}

impl EdgeFilter {
    pub fn new(analysis: Analysis) -> Option<Self> {
        let columns = filter_form::edge_columns(&analysis.data.network);
        let filter = Filter { column: columns.first()?.0.to_owned(), ..Filter::default() };
        Some(Self {
            analysis,
            filter,
            glimpse: Glimpse::default(),
            forecast: Derived::default(),
            removes_lone_nodes: None,
        })
    }
}

impl Dialog for EdgeFilter {
    fn title(&self) -> &'static str {
        "Keep only some of the edges"
    }

    fn width(&self) -> f32 {
        WIDTH
    }

    fn ui(&mut self, ui: &mut Ui, form: &mut Form<'_>) {
        let data = &self.analysis.data;
        hint(ui, "The picture, the curve and every later run use only these.");
        let columns = filter_form::edge_columns(&data.network);
        let names = columns.into_iter().map(|(name, _)| (name.to_owned(), name));
        if choice(ui, "Column of the edges", WIDTH, &mut self.filter.column, names).changed() {
            // Of p-values and false discovery rates, it is the low ones that are wanted.
            let is_low_good = headings::significance(&self.filter.column).is_some();
            self.filter.test = if is_low_good { Test::AtMost } else { Test::AtLeast };
        }
        filter_form::suit_the_column(&mut self.filter, &data.network);
        let value = filter_form::rule_ui(ui, &mut self.filter, &data.network);
        self.glimpse.ui(ui, form.runner, &self.analysis, &self.filter.column);
        let edit = NetworkEdit::KeepEdges(self.filter.clone());
        let forecast = self.forecast.get(form.runner, QUIET, self.filter.clone(), || {
            let (edit, data) = (edit.clone(), data.clone());
            move |_| {
                let kept = edit.applied_to(&data)?.data.network;
                let lone_nodes = LONE.picks(&kept).unwrap_or_default().len();
                Ok(Passing { edges: kept.edge_count(), lone_nodes })
            }
        });
        let forecast = forecast.filter(|_| !self.filter.value.trim().is_empty());
        let in_words = |passing: Arc<Passing>| {
            let [kept, all] = [passing.edges, data.network.edge_count()].map(grouped);
            Arc::new(format!("{kept} of the {all} edges pass."))
        };
        let is_possible = forecast_ui(ui, &forecast.clone().map(|passing| passing.map(in_words)));

        let count = self.analysis.node_count();
        let lone = forecast.and_then(Result::ok).map_or(0, |passing| passing.lone_nodes);
        let is_lone_removal = |edit: &Arc<NetworkEdit>| matches!(&**edit, NetworkEdit::RemoveNodes(removal) if removal.reason == LONE);
        let are_removed_anyway = self.analysis.edits().iter().any(is_lone_removal);
        let is_offered = (1..count).contains(&lone) && !are_removed_anyway;
        // Where they are most of the nodes, they would bury the rest.
        let mut removes = is_offered && self.removes_lone_nodes.unwrap_or(2 * lone > count);
        let option = egui::Checkbox::new(&mut removes, "Remove the nodes left with no edge");
        if ui.add_enabled(is_offered, option).changed() {
            self.removes_lone_nodes = Some(removes);
        }
        form.is_entered |=
            value.lost_focus() && ui.input(|keys| keys.key_pressed(egui::Key::Enter));
        if form.confirm(ui, "Filter", is_possible) {
            let removal = removes.then(|| NetworkEdit::removal_by(LONE));
            form.finish([Rework::edit_and(edit, removal).into()]);
        }
    }
}

pub(super) struct Weight {
    analysis: Analysis,
    choice: Reweighting,
    glimpse: Glimpse,
    forecast: Derived<Reweighting, String>,
}

fn numeric_columns(analysis: &Analysis) -> impl Iterator<Item = &String> {
    let columns = analysis.data.network.edge_columns.iter();
    columns.filter(|column| column.is_numeric()).map(|column| &column.name)
}

impl Weight {
    pub fn new(analysis: Analysis) -> Option<Self> {
        let column = numeric_columns(&analysis).next()?.clone();
        let choice = Reweighting { column, conversion: None };
        Some(Self { analysis, choice, glimpse: Glimpse::default(), forecast: Derived::default() })
    }
}

impl Dialog for Weight {
    fn title(&self) -> &'static str {
        "Choose the weight of the edges"
    }

    fn width(&self) -> f32 {
        WIDTH
    }

    fn ui(&mut self, ui: &mut Ui, form: &mut Form<'_>) {
        let names = numeric_columns(&self.analysis).map(|name| (name.clone(), name));
        field(ui, "Column", "", |ui| {
            choice(ui, "Column", CHOICE_WIDTH, &mut self.choice.column, names)
        });
        let conversions = Conversion::ALL.map(|conversion| (Some(conversion), conversion.title()));
        let conversions = [(None, "As it is")].into_iter().chain(conversions);
        field(ui, "Taken", "A higher weight must mean a stronger link", |ui| {
            choice(ui, "Taken", CHOICE_WIDTH, &mut self.choice.conversion, conversions)
        });
        self.glimpse.ui(ui, form.runner, &self.analysis, &self.choice.column);
        let edit = NetworkEdit::Reweight(self.choice.clone());
        let forecast = self.forecast.get(form.runner, QUIET, self.choice.clone(), || {
            let (edit, data) = (edit.clone(), self.analysis.data.clone());
            move |_| Ok(format!("The methods will say: {}", edit.applied_to(&data)?.sentence))
        });
        let is_possible = forecast_ui(ui, &forecast);
        if self.analysis.threshold.is_some() {
            hint(ui, "The present threshold stays, as a filter on the present weights.");
        }
        if form.confirm(ui, "Use it", is_possible) {
            form.finish([Rework::edit(edit).into()]);
        }
    }
}
