//! Where the panels of an open analysis stand.

use egui::{CentralPanel, Frame, Margin, Panel, Ui};

use crate::analysis::Dataset;
use crate::app::kit::jobs::{Same, same};
use crate::app::kit::widgets;
use crate::app::panels::clusters::ClustersPanel;
use crate::app::panels::dock::Dock;
use crate::app::panels::finder::Finder;
use crate::app::panels::inspector::Inspector;
use crate::app::panels::stage::Stage;
use crate::app::panels::{dead_end, side};
use crate::app::state::command::Command;
use crate::app::state::requests::{Cue, Matter};
use crate::app::state::view::View;
use crate::app::state::workspace::Workspace;
use crate::scene::Theme;

/// From this width of window on, the side panels are wider too.
const WIDE_WINDOW: f32 = 1600.0;
const SIDE_WIDTH: f32 = 236.0;
const WIDE_SIDE_WIDTH: f32 = 264.0;
const RESULTS_WIDTH: f32 = 320.0;
const WIDE_RESULTS_WIDTH: f32 = 440.0;
const LEAST_RESULTS_WIDTH: f32 = 260.0;
/// Shares of the room, which keep the canvas and the table from being squeezed out.
const MOST_RESULTS_SHARE: f32 = 0.45;
const INSPECTOR_SHARE: f32 = 0.56;
const MOST_INSPECTOR_SHARE: f32 = 0.8;
const LEAST_INSPECTOR_HEIGHT: f32 = 120.0;

/// What the panels keep, such as a table's order, belongs to one data set.
#[derive(Default)]
pub(crate) struct Panels {
    pub stage: Stage,
    pub clusters: ClustersPanel,
    pub inspector: Inspector,
    pub finder: Finder,
    pub dock: Dock,
}

#[derive(Default)]
pub(crate) struct Workbench {
    data: Option<Same<Dataset>>,
    unedited: Option<Same<Dataset>>,
    pub panels: Panels,
    /// The tabs that were open in the networks that this one is a subnetwork of.
    outer_tabs: Vec<(Same<Dataset>, Option<usize>)>,
}

impl Workbench {
    /// Starts the panels anew if the data has changed, and gives them the workspace's cues.
    pub fn match_to(&mut self, workspace: Option<&mut Workspace>) {
        let Some(workspace) = workspace else {
            if self.data.is_some() {
                *self = Self::default();
            }
            return;
        };
        let data = same(&workspace.analysis().data);
        if self.data.as_ref() != Some(&data) {
            let left = std::mem::take(&mut self.panels);
            let left_data = self.data.replace(data.clone());
            self.outer_tabs.extend(left_data.map(|data| (data, left.dock.open)));
            self.outer_tabs.retain(|(outer, _)| workspace.is_within(outer));
            let unedited = same(workspace.analysis().unedited());
            let before = self.unedited.replace(unedited.clone());
            if before.is_some_and(|old| old == unedited || old.0.is_from_same_raw(&unedited.0)) {
                // Only an edit or another preparation, so the user is still where they were.
                self.panels.dock.open = left.dock.open;
                self.panels.stage.canvas = left.stage.canvas.with_only_its_image();
            } else if let Some(index) = self.outer_tabs.iter().position(|(outer, _)| *outer == data)
            {
                let (_, tab) = self.outer_tabs.remove(index);
                self.panels.dock.open = tab;
            } else if data.0.items.is_some() || workspace.analysis().string_address().is_some() {
                self.panels.dock.show(Matter::Threshold);
            }
        }
        for cue in workspace.state.cues.drain(..) {
            match cue {
                Cue::Find => self.panels.finder.wants_focus = true,
                Cue::Reveal => self.panels.stage.wants_reveal = true,
                Cue::Show(matter) => self.panels.dock.show(matter),
                Cue::ShowOrHide(matter) => self.panels.dock.show_or_hide(matter),
            }
        }
    }

    pub fn ui(
        &mut self,
        ui: &mut Ui,
        workspace: &mut Workspace,
        theme: Theme,
        commands: &mut Vec<Command>,
    ) {
        if let Some(offer) = &workspace.state.dead_end {
            dead_end::ui(ui, offer, theme, commands);
        }
        let centre = CentralPanel::default().frame(widgets::bare(theme));
        let Some(view) = &mut View::of(workspace, theme, commands) else {
            centre.show(ui, |ui| widgets::waiting(ui, "Preparing the network…"));
            return;
        };
        let panels = &mut self.panels;
        let is_wide = ui.available_width() > WIDE_WINDOW;
        let frame = Frame::side_top_panel(ui.style()).inner_margin(Margin::symmetric(12, 10));
        Panel::left("settings")
            .frame(frame)
            .resizable(false)
            .exact_size(if is_wide { WIDE_SIDE_WIDTH } else { SIDE_WIDTH })
            .show(ui, |ui| side::ui(ui, view));
        let widest = (MOST_RESULTS_SHARE * ui.available_width()).max(LEAST_RESULTS_WIDTH);
        Panel::right(("results", is_wide))
            .frame(frame)
            .default_size(if is_wide { WIDE_RESULTS_WIDTH } else { RESULTS_WIDTH })
            .size_range(LEAST_RESULTS_WIDTH..=widest)
            .show(ui, |ui| panels.results_ui(ui, view));
        panels.dock.ui(ui, view);
        let gains = panels.inspector.gain_colours(view);
        centre.show(ui, |ui| panels.stage.ui(ui, view, gains));
        workspace.state.viewport = panels.stage.canvas.viewport();
    }
}

impl Panels {
    fn results_ui(&mut self, ui: &mut Ui, view: &mut View<'_>) {
        let has_selection = !view.selection.nodes.is_empty();
        if has_selection && view.analysis.run().is_none() {
            self.inspector.ui(ui, view);
            return;
        }
        if has_selection {
            let height = ui.available_height();
            let tallest = (MOST_INSPECTOR_SHARE * height).max(LEAST_INSPECTOR_HEIGHT);
            Panel::bottom("inspector")
                .frame(Frame::new().inner_margin(Margin { top: 10, ..Margin::ZERO }))
                .resizable(true)
                .default_size(INSPECTOR_SHARE * height)
                .size_range(LEAST_INSPECTOR_HEIGHT..=tallest)
                .show(ui, |ui| self.inspector.ui(ui, view));
        }
        self.clusters.ui(ui, view);
    }
}
