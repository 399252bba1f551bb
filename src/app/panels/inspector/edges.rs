//! Selected edges: the evidence for one, or the shortest paths that they make up.

use egui::{RichText, Ui};

use crate::Network;
use crate::app::controls::look_menu;
use crate::app::kit::jobs::{Derived, QUIET, Same, same};
use crate::app::kit::widgets::{facts, hint, section};
use crate::app::state::actions::Action;
use crate::app::state::command::Command;
use crate::app::state::selection::Selection;
use crate::app::state::view::View;
use crate::graph::paths::Paths;
use crate::graph::{Node, WEIGHT};
use crate::wording::{clipped, counted, short};

const MOST_LETTERS: usize = 400;
const MOST_LISTED: usize = 40;

/// Each column's name, with the edge's value in it.
type Evidence = Vec<(String, String)>;

#[derive(Default)]
pub(super) struct EdgeDetails {
    evidence: Derived<(Same<Network>, [Node; 2]), Evidence>,
}

fn evidence(network: &Network, pair: [Node; 2]) -> Evidence {
    let Some(row) = network.edges().position(|edge| edge.pair() == pair) else { return Vec::new() };
    let weight =
        network.is_weighted().then(|| (WEIGHT.to_owned(), short(network.edge(row).weight)));
    let columns = network.edge_columns.iter();
    let values =
        columns.map(|column| (column.name.clone(), clipped(&column.brief(row), MOST_LETTERS)));
    weight.into_iter().chain(values).filter(|(_, value)| !value.is_empty()).collect()
}

fn title_of(view: &View<'_>, nodes: &[Node]) -> String {
    nodes.iter().map(|&node| clipped(view.label(node), 24)).collect::<Vec<_>>().join(" – ")
}

impl EdgeDetails {
    pub fn ui(&mut self, ui: &mut Ui, view: &mut View<'_>) {
        let selection = view.selection;
        let title = match (&selection.paths, &selection.edges[..]) {
            (Some(_), _) => "Shortest paths".to_owned(),
            (None, [only]) => title_of(view, only),
            (None, several) => counted(several.len(), "edge"),
        };
        ui.add(egui::Label::new(RichText::new(title).heading()).wrap());
        ui.horizontal_wrapped(|ui| {
            if ui.button("Select the nodes").clicked() {
                view.emit(Command::select(Selection::of(selection.nodes.iter().copied())));
            }
            look_menu::ui(ui, view);
            if view.analysis.data.items.is_none() && ui.button("Remove from the network").clicked()
            {
                view.emit(Command::Act(Action::Remove));
            }
        });
        if let Some(paths) = &selection.paths {
            paths_ui(ui, view, paths);
        }
        if let [only] = selection.edges[..] {
            return self.evidence_ui(ui, view, only);
        }
        section(ui, "Edges");
        for &edge in selection.edges.iter().take(MOST_LISTED) {
            if ui.link(title_of(view, &edge)).clicked() {
                view.emit(Command::select(Selection::of_edges([edge])));
            }
        }
        if let more @ 1.. = selection.edges.len().saturating_sub(MOST_LISTED) {
            hint(ui, format!("and {}", counted(more, "more edge")));
        }
    }

    fn evidence_ui(&mut self, ui: &mut Ui, view: &View<'_>, pair: [Node; 2]) {
        let network = &view.analysis.data.network;
        let evidence = self.evidence.get(&view.cache.runner, QUIET, (same(network), pair), || {
            let network = network.clone();
            move |_| Ok(evidence(&network, pair))
        });
        section(ui, "Evidence");
        match evidence {
            Some(Ok(values)) if values.is_empty() => {
                hint(ui, "The file says no more of this edge.");
            }
            Some(Ok(values)) => facts(ui, values.iter().cloned()),
            Some(Err(_)) | None => {}
        }
    }
}

fn paths_ui(ui: &mut Ui, view: &mut View<'_>, paths: &Paths) {
    let mut known = vec![
        ("Paths", short(paths.count)),
        ("Longest", counted(paths.longest, "edge")),
        ("On them", counted(view.selection.nodes.len(), "node")),
    ];
    if paths.unconnected_pairs > 0 {
        known.push(("With no path", counted(paths.unconnected_pairs, "pair")));
    }
    facts(ui, known);
    hint(ui, "Lengths count edges, whatever their weights.");
    for route in &paths.routes {
        if ui.link(title_of(view, route)).clicked() {
            let edges = route.windows(2).map(|step| [step[0], step[1]]);
            view.emit(Command::select(Selection::of_edges(edges)));
        }
    }
}
