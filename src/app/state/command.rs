//! Panels read the state and emit these. `Session::apply` is the one place that carries them out.

use std::path::PathBuf;
use std::sync::Arc;

use glam::Vec2;

use super::actions::Action;
use super::gene_requests::GeneCommand;
use super::requests::{
    Cue, Export, FilePurpose, Leaving, LoadRequest, OpenRequest, Question, Reading,
};
use super::rework::{Finished, Rework};
use super::selection::Selection;
use super::tasks::Task;
use crate::analysis::viewing::{self, ViewKind};
use crate::analysis::{Analysis, Run};
use crate::cluster::Algorithm;
use crate::graph::{Node, sets};
use crate::lessons::{Lesson, Topic};
use crate::scene::Camera;
use crate::{Error, Monitor, Result};

pub(crate) type Work = Box<dyn FnOnce(&Monitor) -> Result<Vec<Command>> + Send>;

pub(crate) enum Command {
    Act(Action),
    /// For the open analysis. With none open, it does nothing.
    Edit(Edit),
    Tell(String),
    Fail(Error),
    Copy(String),
    CopyImage(egui::ColorImage),
    Ask(Question),
    DismissQuestion,
    DismissNotice,

    Choose(FilePurpose),
    Chosen(FilePurpose, PathBuf),
    Open(OpenRequest),
    Genes(GeneCommand),
    Load(LoadRequest),
    Saved {
        path: PathBuf,
        state: u64,
        then: Option<Leaving>,
    },
    /// Asks first, if there is unsaved work.
    Leave(Leaving),
    LeaveWithoutSaving(Leaving),
    SaveAndLeave(Leaving),
    DiscardRecovery(PathBuf),

    OpenLesson(Topic),
    EnterLesson(Box<Lesson>),
    /// The user has changed the lesson's graph.
    KeepLesson(Box<Lesson>),
    LeaveLesson,
}

pub(crate) enum Edit {
    /// An undoable change, with its name for the Edit menu.
    Change(&'static str, Undo, Box<dyn FnOnce(&mut Analysis) + Send>),
    /// Background work, which is dropped if the data changes.
    Start(Task, Work),
    Cancel(Task),
    /// An undoable change that takes long to work out. These wait their turn.
    Rework(Rework),
    Adopt(Box<Finished>),
    /// A run that follows a slider.
    Follow(Algorithm),
    /// `None` takes the offer away.
    Offer(Option<DeadEnd>),
    /// Whether to run again whenever the threshold or a parameter changes.
    KeepFollowing(bool),
    View(ViewKind),
    Select(Selection),
    /// Moves the camera; `None` fits the whole picture.
    Look(Option<Camera>),
    ZoomTo(Arc<Vec<Node>>),
    Explain(usize),
    Cue(Cue),
}

/// A run that stopped at its limit, and the way on.
pub(crate) struct DeadEnd {
    pub algorithm: Algorithm,
    pub stopped_at: Option<f64>,
    pub finishes_at: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Undo {
    Step,
    /// Part of a drag, which is one step.
    Dragging,
    /// A letter of a text, all of which is one step.
    Typing,
    /// Follows from the last step, and is undone with it.
    WithLastStep,
}

impl From<Reading> for Command {
    fn from(reading: Reading) -> Self {
        match reading {
            Reading::Open(request) => Self::Open(request),
            Reading::Load(request) => Self::Load(request),
        }
    }
}

impl From<Rework> for Command {
    fn from(rework: Rework) -> Self {
        Self::Edit(Edit::Rework(rework))
    }
}

impl Command {
    pub fn change(name: &'static str, change: impl FnOnce(&mut Analysis) + Send + 'static) -> Self {
        Self::Edit(Edit::Change(name, Undo::Step, Box::new(change)))
    }

    pub fn drag(name: &'static str, change: impl FnOnce(&mut Analysis) + Send + 'static) -> Self {
        Self::Edit(Edit::Change(name, Undo::Dragging, Box::new(change)))
    }

    pub fn typing(name: &'static str, change: impl FnOnce(&mut Analysis) + Send + 'static) -> Self {
        Self::Edit(Edit::Change(name, Undo::Typing, Box::new(change)))
    }

    pub fn view(kind: ViewKind) -> Self {
        Self::Edit(Edit::View(kind))
    }

    pub fn start(
        task: Task,
        work: impl FnOnce(&Monitor) -> Result<Vec<Self>> + Send + 'static,
    ) -> Self {
        Self::Edit(Edit::Start(task, Box::new(work)))
    }

    pub fn select(selection: Selection) -> Self {
        Self::Edit(Edit::Select(selection))
    }

    pub fn look(camera: Option<Camera>) -> Self {
        Self::Edit(Edit::Look(camera))
    }

    pub fn zoom_to(nodes: Arc<Vec<Node>>) -> Self {
        Self::Edit(Edit::ZoomTo(nodes))
    }

    pub fn export(export: Export) -> Self {
        Self::Choose(FilePurpose::Export(export))
    }

    pub fn threshold(threshold: Option<f64>) -> Self {
        Self::drag("change of threshold", move |analysis| {
            analysis.threshold = threshold;
            analysis.layout.is_settled = !analysis.layout.uses_forces;
        })
    }

    pub fn parameters(algorithm: Algorithm) -> Self {
        Self::drag("change of parameters", |analysis| analysis.algorithm = algorithm)
    }

    pub fn show_run(index: usize) -> Self {
        Self::change("switch of run", move |analysis| {
            analysis.show_run(index);
            viewing::suit_the_run(analysis);
        })
    }

    /// A run that only followed a slider is undone with the move of that slider.
    pub fn show_new_run(run: Run) -> Self {
        let undo = if run.is_provisional { Undo::WithLastStep } else { Undo::Step };
        let show = |analysis: &mut Analysis| {
            // The view must not flip to and fro under a slider that is being dragged.
            let keeps_view = run.is_provisional && analysis.run().is_some();
            analysis.add_run(run);
            if !keeps_view {
                viewing::suit_the_run(analysis);
            }
        };
        Self::Edit(Edit::Change("run", undo, Box::new(show)))
    }

    pub fn move_tag(cluster: usize, is_on_map: bool, offset: Option<Vec2>) -> Self {
        Self::drag("move of a tag", move |analysis| {
            if let Some(run) = analysis.run_mut() {
                run.move_tag(cluster, is_on_map, offset);
            }
        })
    }

    /// A node that is moved by hand is pinned there.
    pub fn move_nodes(nodes: Arc<Vec<Node>>, by: Vec2) -> Self {
        Self::drag("move", move |analysis| {
            let positions = Arc::make_mut(&mut analysis.positions);
            for &node in nodes.iter() {
                if let Some(position) = positions.get_mut(node as usize) {
                    *position += by;
                }
            }
            if !sets::is_subset(&nodes, &analysis.pinned) {
                analysis.pinned = Arc::new(sets::union(&analysis.pinned, &nodes));
            }
        })
    }
}
