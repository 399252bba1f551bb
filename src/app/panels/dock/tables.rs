//! The node and edge tables.

use std::sync::Arc;

use egui::Ui;

use super::tab::{Entry, Tab, USUAL_HEIGHT};
use crate::analysis::Analysis;
use crate::analysis::editing::NetworkEdit;
use crate::analysis::style;
use crate::analysis::style::{NAME, computed_columns};
use crate::app::controls::sheet::{self, Listing, Sheet, SheetView};
use crate::app::kit::jobs::{Derived, Same, same};
use crate::app::kit::widgets;
use crate::app::kit::widgets::at_right;
use crate::app::state::actions::Action;
use crate::app::state::command::Command;
use crate::app::state::requests::Matter;
use crate::app::state::rework::Rework;
use crate::app::state::selection::Selection;
use crate::app::state::tasks::Task;
use crate::app::state::view::View;
use crate::cluster::Cluster;
use crate::graph::filter::Filter;
use crate::graph::{Column, Edge, Node, sets};
use crate::scene::Styled;
use crate::wording::grouped;
use crate::{Error, Monitor, Network, Result};

const MAX_EDGE_ROWS: usize = 2_000_000;

type Key = (Same<Network>, Same<Styled>, Option<Same<Vec<Cluster>>>);

pub(super) const NODES: Entry = Entry {
    label: "Nodes",
    applies_to: |_| true,
    shows: Some(Matter::Nodes),
    height: USUAL_HEIGHT,
    new: || Box::<TablesTab>::default(),
};

pub(super) const EDGES: Entry = Entry {
    label: "Edges",
    shows: None,
    new: || Box::new(TablesTab { lists_edges: true, ..TablesTab::default() }),
    ..NODES
};

#[derive(Default)]
struct TablesTab {
    lists_edges: bool,
    sheet: Derived<Key, Sheet>,
    table: SheetView,
    shows_only_selected: bool,
    last_selection: Option<Same<Vec<Node>>>,
}

fn node_sheet(
    analysis: &Analysis,
    network: &Network,
    styled: &Styled,
    monitor: &Monitor,
) -> Result<Sheet> {
    let mut columns = vec![Column::texts(NAME, &network.nodes.names)];
    if network.node_ids().any(|node| styled.label(network, node) != network.name(node)) {
        columns.push(Column::texts(
            "Label",
            network.node_ids().map(|node| styled.label(network, node)),
        ));
    }
    columns.extend(computed_columns(network, monitor)?);
    columns.extend(
        style::membership_column(analysis)
            .map(|column| Column { name: "Clusters".to_owned(), ..column }),
    );
    columns.extend(analysis.joined.iter().chain(&network.nodes.columns).cloned());
    Ok(Sheet { nodes: network.node_ids().map(|node| [node; 2]).collect(), ..Sheet::of(columns) })
}

fn edge_sheet(network: &Network, styled: &Styled) -> Result<Sheet> {
    if network.edge_count() > MAX_EDGE_ROWS {
        return Err(Error::Limit(format!(
            "the table holds up to {} edges. Raise the threshold, or export the network",
            grouped(MAX_EDGE_ROWS)
        )));
    }
    let nodes: Vec<[Node; 2]> = network.edges().map(|edge| [edge.a, edge.b]).collect();
    let mut columns = [("Source", 0), ("Target", 1)]
        .map(|(name, end)| {
            Column::texts(name, nodes.iter().map(|ends| styled.label(network, ends[end])))
        })
        .to_vec();
    columns.extend(network.weight_column());
    columns.extend(network.edge_columns.iter().cloned());
    Ok(Sheet { nodes, ..Sheet::of(columns) })
}

impl Tab for TablesTab {
    fn ui(&mut self, ui: &mut Ui, view: &mut View<'_>, retry: &mut bool) {
        let (sheet, table, of_edges) = (&mut self.sheet, &mut self.table, self.lists_edges);
        let key = (
            same(&view.network),
            same(&view.styled),
            view.analysis.current_run().filter(|_| !of_edges).map(|run| same(&run.clusters)),
        );
        let progress = sheet.get(&view.cache.runner, "Filling the table", key, || {
            let (analysis, network, styled) =
                (view.analysis.clone(), view.network.clone(), view.styled.clone());
            move |monitor| {
                if of_edges {
                    edge_sheet(&network, &styled)
                } else {
                    node_sheet(&analysis, &network, &styled, monitor)
                }
            }
        });
        let Some(sheet) = widgets::ready(ui, progress.or(sheet.latest.clone().map(Ok)), retry)
        else {
            return;
        };
        let selection = view.selection;
        let Some(listing) = table.listing(
            &view.cache.runner,
            &sheet,
            self.shows_only_selected.then_some(&selection.nodes),
        ) else {
            return;
        };
        if self.last_selection.replace(same(&selection.nodes)) != Some(same(&selection.nodes))
            && !of_edges
        {
            table.wanted_row = Some(&selection.nodes[..])
                .filter(|nodes| nodes.len() == 1)
                .map(|nodes| nodes[0] as usize);
        }
        let listed = || {
            Selection::of(listing.rows.iter().flat_map(|&row| listing.sheet.nodes[row as usize]))
        };
        let filter = table.filter(&listing.sheet).filter(|_| !self.shows_only_selected);
        ui.horizontal(|ui| {
            table.filter_ui(ui, &listing);
            at_right(ui, |ui| {
                sheet::export_menu(ui, "Export", &listing, view.commands);
                ui.menu_button("Rows", |ui| match of_edges {
                    true => edge_rows_ui(ui, view, &listing, filter),
                    false => node_rows_ui(ui, view, listed()),
                });
                ui.checkbox(&mut self.shows_only_selected, "Selected")
                    .on_hover_text("List only what is selected");
            });
        });
        let nodes = &listing.sheet.nodes;
        let is_selected = |row: usize| match nodes[row] {
            [a, b] if of_edges && !selection.edges.is_empty() => {
                selection.edges.binary_search(&[a.min(b), a.max(b)]).is_ok()
            }
            ends => ends.iter().all(|&node| selection.holds(node)),
        };
        let Some(picked) = table.ui(ui, "table", &listing, is_selected) else { return };
        if of_edges {
            let edges = Selection::of_edges(picked.rows.iter().map(|&row| nodes[row]));
            return if picked.is_plain {
                view.reveal(edges);
            } else {
                view.emit(Command::select(edges));
            };
        }
        let mut chosen: Vec<Node> = picked.rows.iter().flat_map(|&row| nodes[row]).collect();
        if picked.is_plain {
            view.reveal(Selection::of(chosen));
            return;
        }
        if ui.input(|input| input.modifiers.command) {
            // What is selected and not listed stays selected.
            chosen.extend(sets::difference(&selection.nodes, &listed().nodes));
        }
        view.emit(Command::select(Selection::of(chosen)));
    }
}

fn node_rows_ui(ui: &mut Ui, view: &mut View<'_>, listed: Selection) {
    if ui.button("Select these on the canvas").clicked() {
        view.emit(Command::select(listed.clone()));
    }
    if ui.button("Hide all others").on_hover_text("Runs still use hidden nodes").clicked() {
        view.commands.extend([
            Command::select(listed.clone()),
            Command::Act(Action::HideOthers),
            Command::select(Selection::default()),
        ]);
    }
    if ui.button("Remove these from the network").clicked() {
        view.commands.extend([Command::select(listed), Command::Act(Action::Remove)]);
    }
}

/// `filter` is the rule that gave the listing, if one column's did.
fn edge_rows_ui(ui: &mut Ui, view: &mut View<'_>, listing: &Arc<Listing>, filter: Option<Filter>) {
    let listed = {
        let listing = listing.clone();
        move || {
            Selection::of_edges(listing.rows.iter().map(|&row| listing.sheet.nodes[row as usize]))
        }
    };
    if ui.button("Select these on the canvas").clicked() {
        view.emit(Command::select(listed()));
    }
    if view.analysis.data.items.is_some() {
        return;
    }
    let tip = "The picture, the curve and the next run use only these";
    if ui.button("Keep only these edges").on_hover_text(tip).clicked() {
        let whole = view.analysis.data.network.clone();
        let listed = listed.clone();
        view.emit(Command::start(Task::Selecting, move |_| {
            // A rule also holds for the edges that a lower threshold would show.
            let edit = match filter.filter(|filter| whole.edge_column(&filter.column).is_some()) {
                Some(filter) => NetworkEdit::KeepEdges(filter),
                None => {
                    let kept = listed().edges;
                    let pairs = whole.edges().map(Edge::pair);
                    let others = pairs.filter(|pair| kept.binary_search(pair).is_err());
                    NetworkEdit::removal_of_edges(&whole, others)
                }
            };
            Ok(vec![Rework::edit(edit).into()])
        }));
    }
    if ui.button("Remove these edges").clicked() {
        view.commands.extend([Command::select(listed()), Command::Act(Action::Remove)]);
    }
}
