//! `coterie info`

use serde_json::json;

use super::input_args::{InputArgs, Needs};
use super::{Outcome, output};
use crate::analysis::Analysis;
use crate::formats::Report;
use crate::graph::Column;
use crate::wording::{exact, grouped, listed, short};
use crate::{Monitor, Network};

const MOST_COLUMNS_NAMED: usize = 12;

#[derive(clap::Args)]
pub(super) struct Info {
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputArgs,
}

impl Info {
    pub fn run(self, monitor: &Monitor) -> Outcome {
        let analysis = self.input.open_quietly(Needs::AnyEdges, monitor)?;
        let mut report = analysis.data.report.clone();
        if let Some(curve) = analysis.data.curve.get() {
            let rule = analysis.data.suggestion_of(curve).rule;
            report.notes.push(format!("the threshold is {}", rule.reason()));
            report.warnings.extend(curve.lack_of_structure());
        }
        let describe = if self.json { as_json } else { as_text };
        output::print(&describe(&analysis, &analysis.network(), &report), None)
    }
}

fn names(columns: &[Column]) -> Vec<&str> {
    columns.iter().map(|column| column.name.as_str()).collect()
}

fn weight_range(network: &Network) -> Option<(f64, f64)> {
    network.weight_range().filter(|_| network.is_weighted())
}

fn as_json(analysis: &Analysis, network: &Network, report: &Report) -> String {
    let info = json!({
        "format": report.format,
        "nodes": network.node_count(),
        "edges": network.edge_count(),
        "weighted": network.is_weighted(),
        "weight_range": weight_range(network),
        "threshold": analysis.threshold,
        "components": network.component_count(),
        "self_loops": report.self_loops,
        "duplicates": report.duplicates,
        "node_attributes": names(&network.nodes.columns),
        "edge_attributes": names(&network.edge_columns),
        "warnings": report.warnings_with_flags(),
        "notes": report.notes,
    });
    format!("{info:#}\n")
}

fn as_text(analysis: &Analysis, network: &Network, report: &Report) -> String {
    let mut text = String::new();
    let mut add = |title: &str, value: &str| {
        text += &format!("{title:<14}{}\n", value.replace(char::is_control, " "));
    };
    add("Format", &report.format);
    add("Nodes", &grouped(network.node_count()));
    add("Edges", &grouped(network.edge_count()));
    match weight_range(network) {
        Some((low, high)) => add("Weights", &format!("{} to {}", short(low), short(high))),
        None => add("Weights", "none"),
    }
    if let Some(threshold) = analysis.threshold {
        add("Threshold", &format!("{} ≥ {}", analysis.data.measure_title(), exact(threshold)));
    }
    add("Components", &grouped(network.component_count()));
    for (title, columns) in
        [("Node columns", &network.nodes.columns), ("Edge columns", &network.edge_columns)]
    {
        if !columns.is_empty() {
            add(title, &listed(names(columns), MOST_COLUMNS_NAMED));
        }
    }
    for run in &analysis.runs {
        add("Run", &format!("{}: {} clusters", run.title, grouped(run.clusters.len())));
    }
    for note in &report.notes {
        add("Note", note);
    }
    for warning in report.warnings_with_flags() {
        add("Warning", &warning);
    }
    text
}
