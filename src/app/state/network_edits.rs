//! The actions that change the network or its clusters by the selection, or ask about it.

use std::sync::Arc;

use super::command::Command;
use super::requests::{NameUse, Question};
use super::rework::Rework;
use super::selection::Selection;
use super::tasks::Task;
use super::workspace::Workspace;
use crate::analysis::curation::Curation;
use crate::analysis::editing::{NetworkEdit, Reason};
use crate::error::require;
use crate::graph::paths::Paths;
use crate::graph::sets;

pub(super) fn remove_selection(workspace: &mut Workspace) -> Vec<Command> {
    let network = &workspace.analysis().data.network;
    let selection = &workspace.state.selection;
    let edit = match selection.edges.is_empty() {
        true => NetworkEdit::removal_of(network, &selection.nodes, Reason::Selected),
        false => NetworkEdit::removal_of_edges(network, selection.edges.iter().copied()),
    };
    vec![Rework::edit(edit).into(), Command::select(Selection::default())]
}

fn curate(workspace: &Workspace, curation: Curation) -> Vec<Command> {
    let analysis = workspace.analysis();
    vec![Rework::curation(analysis, workspace.state.showing.table(analysis), curation).into()]
}

pub(super) fn make_cluster(workspace: &mut Workspace) -> Vec<Command> {
    curate(workspace, Curation::Make(workspace.state.selection.nodes.clone()))
}

pub(super) fn unite_clusters(workspace: &mut Workspace) -> Vec<Command> {
    let clusters = workspace.state.selection.clusters(workspace.analysis());
    curate(workspace, Curation::Unite(clusters.to_vec()))
}

/// Among the selected nodes. With fewer than two, it asks for their names.
pub(super) fn shortest_paths(workspace: &mut Workspace) -> Vec<Command> {
    let ends = workspace.state.selection.nodes.clone();
    if ends.len() < 2 {
        return vec![Command::Ask(Question::NameList(NameUse::Connect))];
    }
    let analysis = workspace.analysis().clone();
    vec![Command::start(Task::Selecting, move |monitor| {
        let paths = Paths::among(analysis.network().adjacency(), &ends, monitor)?;
        require(!paths.edges.is_empty(), "no path joins any two of these nodes")?;
        let mut selection = Selection::of_edges(paths.edges.iter().copied());
        selection.paths = Some(Arc::new(paths));
        let nodes = selection.nodes.clone();
        let mut commands = vec![Command::select(selection), Command::zoom_to(nodes.clone())];
        // A path with a gap in it would be no answer.
        if !sets::intersection(&analysis.hidden, &nodes).is_empty() {
            commands.push(Command::change("showing", move |analysis| {
                analysis.hidden = Arc::new(sets::difference(&analysis.hidden, &nodes));
            }));
        }
        Ok(commands)
    })]
}
