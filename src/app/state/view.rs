//! What a panel may see of the open analysis, and its way to ask for changes.

use std::sync::Arc;

use super::actions::{ACTIONS, Action, Needs};
use super::cache::Cache;
use super::command::Command;
use super::motion::Motion;
use super::rework::Rework;
use super::selection::Selection;
use super::showing::Showing;
use super::tasks::Task;
use super::workspace::Workspace;
use crate::Network;
use crate::analysis::Analysis;
use crate::analysis::curation::Curation;
use crate::app::kit::canvas::Canvas;
use crate::graph::Node;
use crate::scene::{Styled, Theme};

/// The actions that can be taken now.
pub(crate) struct Possible(Vec<Action>);

impl Possible {
    pub fn of(workspace: Option<&Workspace>) -> Self {
        let is_met = |needs| workspace.map_or(needs == Needs::Nothing, |open| open.meets(needs));
        Self(ACTIONS.iter().filter(|row| is_met(row.needs)).map(|row| row.action).collect())
    }

    pub fn allows(&self, action: Action) -> bool {
        self.0.contains(&action)
    }
}

pub(crate) struct View<'a> {
    pub analysis: &'a Analysis,
    /// During a drag of the threshold this may be a moment behind it; then `is_current` is false.
    pub network: Arc<Network>,
    pub is_current: bool,
    pub styled: Arc<Styled>,
    pub selection: &'a Selection,
    pub cache: &'a mut Cache,
    pub motion: &'a Motion,
    pub showing: &'a Showing,
    pub possible: Possible,
    pub is_clustering: bool,
    pub is_trying: bool,
    pub follows: bool,
    pub theme: Theme,
    pub commands: &'a mut Vec<Command>,
}

impl<'a> View<'a> {
    /// `None` until the first network is ready.
    pub fn of(
        workspace: &'a mut Workspace,
        theme: Theme,
        commands: &'a mut Vec<Command>,
    ) -> Option<Self> {
        let possible = Possible::of(Some(workspace));
        let is_clustering = workspace.is_clustering();
        let analysis = workspace.history.present();
        let state = &mut workspace.state;
        let ready = state.cache.network(analysis)?;
        Some(Self {
            analysis,
            styled: state.cache.styled(analysis, &ready.network, theme),
            network: ready.network,
            is_current: ready.is_current,
            selection: &state.selection,
            cache: &mut state.cache,
            motion: &state.motion,
            showing: &state.showing,
            possible,
            is_clustering,
            is_trying: state.tasks.is_doing(Task::Trying),
            follows: workspace.follows,
            theme,
            commands,
        })
    }

    pub fn emit(&mut self, command: Command) {
        self.commands.push(command);
    }

    pub fn curate(&mut self, curation: Curation) {
        let table = self.showing.table(self.analysis);
        self.emit(Rework::curation(self.analysis, table, curation).into());
    }

    pub fn label(&self, node: Node) -> &str {
        self.styled.label(&self.network, node)
    }

    /// Its number and its name.
    pub fn cluster_title(&self, cluster: usize) -> String {
        format!("{}: {}", cluster + 1, self.showing.cluster_name(self.analysis, cluster))
    }

    pub fn can_explain(&self) -> bool {
        let algorithm = self.analysis.current_run().and_then(|run| run.algorithm.as_ref());
        algorithm.is_some_and(|algorithm| algorithm.descriptor().can_explain)
    }

    /// For a moment after a run, the canvas still shows the clusters of the one before.
    pub fn cluster_shown_at(&self, canvas: &Canvas, pointer: egui::Pos2) -> Option<usize> {
        let count = self.analysis.run()?.clusters.len();
        canvas.cluster_at(pointer).filter(|&cluster| cluster < count)
    }

    /// Selects, and moves the camera there.
    pub fn reveal(&mut self, selection: Selection) {
        let nodes = selection.nodes.clone();
        self.emit(Command::select(selection));
        self.emit(Command::zoom_to(nodes));
    }

    pub fn reveal_cluster(&mut self, index: usize) {
        if let Some(run) = self.analysis.run() {
            self.reveal(Selection::of_cluster(run, index));
        }
    }
}
