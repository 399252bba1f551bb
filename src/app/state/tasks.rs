//! Work that the user started, and that ends in commands.

use crate::app::kit::jobs::{Job, Runner};
use crate::{Monitor, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    ChoosingFile,
    Opening,
    Loading,
    Preparing,
    Picking,
    ClearingCache,
    Saving,
    Exporting,
    PreparingLesson,
    Clustering,
    Trying,
    Stability,
    Growing,
    Selecting,
    Arranging,
    Subnetwork,
    Reworking,
    CopyingFigure,
    Grouping,
    WritingTable,
}

impl Task {
    /// `None` for one that has no place in the status bar.
    fn title(self) -> Option<&'static str> {
        Some(match self {
            Self::ChoosingFile => return None,
            Self::Opening => "Opening",
            Self::Loading => "Loading",
            Self::Preparing => "Preparing the data",
            Self::Picking => "Looking up the genes",
            Self::ClearingCache => "Clearing the cache",
            Self::Saving => "Saving",
            Self::Exporting => "Exporting",
            Self::PreparingLesson => "Preparing the lesson",
            Self::Clustering => "Clustering",
            Self::Trying => "Trying every method",
            Self::Stability => "Measuring stability",
            Self::Growing => "Growing a cluster",
            Self::Selecting => "Selecting",
            Self::Arranging => "Laying out",
            Self::Subnetwork => "Making the subnetwork",
            Self::Reworking => "Making the change",
            Self::CopyingFigure => "Drawing the figure",
            Self::Grouping => "Grouping the nodes",
            Self::WritingTable => "Writing the table",
        })
    }

    /// A file that is being written is finished even on quitting, and nothing else cancels it.
    pub fn writes_a_file(self) -> bool {
        matches!(self, Self::Saving | Self::Exporting)
    }

    /// Whether a newer task of this kind makes an older one pointless.
    fn replaces_its_like(self) -> bool {
        !self.writes_a_file() && self != Self::ChoosingFile
    }
}

/// Dropping a task cancels it.
pub(crate) struct Tasks<Outcome> {
    runner: Runner,
    running: Vec<(Task, Job<Outcome>)>,
}

impl<Outcome: Send + 'static> Tasks<Outcome> {
    pub fn new(runner: Runner) -> Self {
        Self { runner, running: Vec::new() }
    }

    pub fn start(
        &mut self,
        task: Task,
        work: impl FnOnce(&Monitor) -> Result<Outcome> + Send + 'static,
    ) {
        if task.replaces_its_like() {
            self.cancel(task);
        }
        let job = if task.writes_a_file() {
            self.runner.spawn_write(task.title(), work)
        } else {
            self.runner.spawn(task.title(), work)
        };
        self.running.push((task, job));
    }

    pub fn is_empty(&self) -> bool {
        self.running.is_empty()
    }

    pub fn is_doing(&self, wanted: Task) -> bool {
        self.running.iter().any(|(task, _)| *task == wanted)
    }

    pub fn cancel(&mut self, unwanted: Task) {
        self.running.retain(|(task, _)| *task != unwanted);
    }

    pub fn cancel_all_but_writes(&mut self) {
        self.running.retain(|(task, _)| task.writes_a_file());
    }

    /// One task that has ended. Only one is taken a frame, since its commands may replace the data
    /// that the others belong to, and must drop those before they land.
    pub fn take_finished(&mut self) -> Option<Result<Outcome>> {
        for (index, (task, job)) in self.running.iter().enumerate() {
            // The last save that is reported must be the last that was written.
            let waits = *task == Task::Saving
                && self.running[..index].iter().any(|(earlier, _)| *earlier == Task::Saving);
            if !waits && let Some(outcome) = job.poll() {
                self.running.remove(index);
                self.runner.ctx.request_repaint();
                return Some(outcome);
            }
        }
        None
    }
}
