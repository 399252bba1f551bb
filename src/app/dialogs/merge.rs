//! How another network is merged into the open one, with what each way would give.

use egui::Ui;

use super::form::{Dialog, Form};
use crate::analysis::Analysis;
use crate::analysis::editing::{self, Incoming, Merging, NetworkEdit};
use crate::app::kit::jobs::{Derived, QUIET};
use crate::app::kit::widgets::{hint, with_detail};
use crate::app::state::rework::Rework;
use crate::graph::merging::SetOperation;
use crate::wording::{clipped, counted, grouped};
use crate::{Monitor, Result};

const WAYS: [(SetOperation, &str); 3] = [
    (SetOperation::Union, "Union: what either has"),
    (SetOperation::Intersection, "Intersection: what both have"),
    (SetOperation::Difference, "Difference: the edges that only this one has"),
];

pub(super) struct Merge {
    analysis: Analysis,
    other: Analysis,
    way: usize,
    forecast: Derived<(), Forecast>,
}

struct Forecast {
    incoming: Incoming,
    /// For each of the [`WAYS`]; `None` if it would leave nothing.
    sizes: [Option<String>; 3],
}

fn edit_of(operation: SetOperation, incoming: &Incoming) -> NetworkEdit {
    NetworkEdit::Merge(Merging { operation, other: incoming.data.clone() })
}

fn forecast(analysis: &Analysis, other: &Analysis, monitor: &Monitor) -> Result<Forecast> {
    let incoming = editing::incoming(analysis, other);
    let without_runs = Analysis { runs: Vec::new(), shown_run: None, ..analysis.clone() };
    let sizes = WAYS.map(|(operation, _)| {
        let edit = edit_of(operation, &incoming);
        let network = editing::with_edit(&without_runs, edit, monitor).ok()?.0.network();
        let [nodes, edges] = [(network.node_count(), "node"), (network.edge_count(), "edge")];
        let weights = if network.is_weighted() { "" } else { ", without weights" };
        Some(format!("{}, {}{weights}", counted(nodes.0, nodes.1), counted(edges.0, edges.1)))
    });
    monitor.check().map(|()| Forecast { incoming, sizes })
}

impl Merge {
    pub fn new(analysis: Analysis, other: Analysis) -> Self {
        Self { analysis, other, way: 0, forecast: Derived::default() }
    }

    fn matches_ui(&self, ui: &mut Ui, incoming: &Incoming) {
        let count = counted(self.other.node_count(), "node");
        let title = &self.other.data.title;
        ui.label(format!("{} of the {count} of {title} are here too.", grouped(incoming.matched)));
        if incoming.matched == 0 {
            let [theirs, ours] =
                [&self.other, &self.analysis].map(|side| clipped(side.data.network.name(0), 24));
            let text = format!(
                "It has names like \"{theirs}\", and this network names like \"{ours}\". Loading \
                 annotations that give both would link them."
            );
            ui.colored_label(ui.visuals().warn_fg_color, text);
        }
    }
}

impl Dialog for Merge {
    fn title(&self) -> &'static str {
        "Merge another network in"
    }

    fn width(&self) -> f32 {
        440.0
    }

    fn ui(&mut self, ui: &mut Ui, form: &mut Form<'_>) {
        let forecast = self.forecast.get(form.runner, QUIET, (), || {
            let (analysis, other) = (self.analysis.clone(), self.other.clone());
            move |monitor| forecast(&analysis, &other, monitor)
        });
        let Some(Ok(forecast)) = forecast else {
            hint(ui, "Matching the names…");
            form.confirm(ui, "Merge", false);
            return;
        };
        self.matches_ui(ui, &forecast.incoming);
        for (way, ((_, label), size)) in WAYS.iter().zip(&forecast.sizes).enumerate() {
            let detail = format!("\n{}", size.as_deref().unwrap_or("Nothing would be left"));
            ui.radio_value(&mut self.way, way, with_detail(ui, label, &detail))
                .accessible_name(*label);
        }
        hint(ui, "The column \"Found in\" will say where each edge came from.");
        if form.confirm(ui, "Merge", forecast.sizes[self.way].is_some()) {
            form.finish([Rework::edit(edit_of(WAYS[self.way].0, &forecast.incoming)).into()]);
        }
    }
}
