//! One open analysis, with all that the window keeps about it.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;

use super::actions::Needs;
use super::cache::Cache;
use super::command::{Command, DeadEnd, Edit, Undo};
use super::loading;
use super::motion::Motion;
use super::requests::{Cue, Load, LoadRequest, Matter};
use super::rework::{Finished, Rework};
use super::selection::Selection;
use super::showing::{Showing, Sources};
use super::tasks::{Task, Tasks};
use crate::analysis::history::History;
use crate::analysis::viewing::{self, ViewKind};
use crate::analysis::{Analysis, Dataset, MAX_SUBNETWORK_DEPTH, Run, clustering, dead_end};
use crate::app::kit::canvas::Subject;
use crate::app::kit::jobs::{Runner, Same, same};
use crate::cluster::Algorithm;
use crate::graph::{Column, Node};
use crate::lessons::Lesson;
use crate::scene::{Camera, Theme, Viewport};
use crate::{Monitor, Result};

pub(crate) struct Workspace {
    pub history: History,
    pub saved_as: Option<PathBuf>,
    /// Rerun the algorithm whenever the threshold or a parameter changes.
    pub follows: bool,
    pub state: DataState,
    /// What was selected in the networks that this one is a subnetwork of.
    outer_selections: Vec<(Same<Dataset>, Selection)>,
    /// Each starts from the analysis that the one before it gave.
    waiting_reworks: VecDeque<Rework>,
}

/// What makes sense for one data set only, and starts anew with a subnetwork or the way back.
pub(crate) struct DataState {
    data: Same<Dataset>,
    pub selection: Selection,
    pub cache: Cache,
    pub motion: Motion,
    pub showing: Showing,
    pub tasks: Tasks<Vec<Command>>,
    /// Each load builds on the one before, as an ontology does on its annotations, so they queue.
    waiting_loads: VecDeque<LoadRequest>,
    /// What was last run to follow the sliders, so that a failure is not tried again and again.
    followed: Option<Followed>,
    framed: Option<Framed>,
    pub dead_end: Option<DeadEnd>,
    /// What the canvas showed in the last frame.
    pub viewport: Viewport,
    /// For the panels to take.
    pub cues: Vec<Cue>,
}

struct Followed {
    algorithm: Algorithm,
    threshold: Option<f64>,
}

impl Followed {
    fn of(analysis: &Analysis) -> Self {
        Self { algorithm: analysis.algorithm.clone(), threshold: analysis.threshold }
    }

    fn is_that_of(&self, analysis: &Analysis) -> bool {
        self.algorithm == analysis.algorithm && self.threshold == analysis.threshold
    }
}

/// What was last zoomed to. The camera stays on it as the layout moves, until the camera is moved
/// some other way.
struct Framed {
    nodes: Arc<Vec<Node>>,
    /// The picture in which they were last framed, which keeps them from being sought each frame.
    picture: Option<Subject>,
}

impl DataState {
    fn new(analysis: &Analysis, runner: &Runner) -> Self {
        Self {
            data: same(&analysis.data),
            selection: Selection::default(),
            cache: Cache::new(runner.clone()),
            motion: Motion::default(),
            showing: Showing::default(),
            tasks: Tasks::new(runner.clone()),
            waiting_loads: VecDeque::new(),
            followed: None,
            framed: None,
            dead_end: None,
            viewport: Viewport::default(),
            cues: Vec::new(),
        }
    }
}

impl Workspace {
    pub fn new(analysis: Analysis, saved_as: Option<PathBuf>, runner: &Runner) -> Self {
        Self {
            state: DataState::new(&analysis, runner),
            follows: false,
            history: History::new(analysis),
            saved_as,
            outer_selections: Vec::new(),
            waiting_reworks: VecDeque::new(),
        }
    }

    pub fn analysis(&self) -> &Analysis {
        self.history.present()
    }

    /// Whether the analysis is of this data, or of a subnetwork of it.
    pub fn is_within(&self, data: &Same<Dataset>) -> bool {
        std::iter::successors(Some(self.analysis()), |analysis| analysis.parent.as_deref())
            .any(|analysis| same(&analysis.data) == *data)
    }

    /// A run that the user asked for is under way.
    pub fn is_clustering(&self) -> bool {
        self.state.tasks.is_doing(Task::Clustering) && !self.follows
    }

    pub fn meets(&self, needs: Needs) -> bool {
        let analysis = self.analysis();
        let has_selection = !self.state.selection.nodes.is_empty();
        let kind = viewing::shown_kind(analysis);
        let is_network = kind == ViewKind::Network;
        let edge_columns = &analysis.data.network.edge_columns;
        match needs {
            Needs::Nothing | Needs::Analysis => true,
            Needs::TableFile => analysis.data.report.is_table && analysis.data.path.is_some(),
            Needs::StepToUndo => self.history.undo_action().is_some(),
            Needs::StepToRedo => self.history.redo_action().is_some(),
            Needs::Selection => has_selection,
            Needs::PlacedSelection => has_selection && is_network && !analysis.positions.is_empty(),
            Needs::RoomForSubnetwork => has_selection && analysis.depth() < MAX_SUBNETWORK_DEPTH,
            Needs::SeveralNodes => self.state.selection.nodes.len() > 1,
            Needs::SeveralClusters => self.state.selection.clusters(analysis).len() > 1,
            Needs::OwnEdges => analysis.data.items.is_none(),
            Needs::EdgeValues => {
                analysis.data.items.is_none()
                    && (analysis.data.has_threshold() || !edge_columns.is_empty())
            }
            Needs::EdgeNumbers => edge_columns.iter().any(Column::is_numeric),
            Needs::Edits => analysis.is_edited(),
            Needs::Run => analysis.run().is_some(),
            Needs::Plane => kind != ViewKind::Cards,
            Needs::NetworkView => is_network,
            Needs::RunInNetworkView => is_network && analysis.current_run().is_some(),
            Needs::CurrentRun => analysis.current_run().is_some(),
            Needs::RepeatableRun => analysis.current_run().is_some_and(|run| {
                clustering::stability_obstacle(analysis, run.algorithm.as_ref()).is_none()
            }),
            Needs::NoRunUnderWay => !self.is_clustering(),
            Needs::MovingLayout => is_network && !analysis.layout.is_settled,
            Needs::PinnedNodes => !analysis.pinned.is_empty(),
            Needs::HiddenNodes => !analysis.hidden.is_empty(),
            Needs::Parent => analysis.parent.is_some(),
            Needs::GeneList => analysis.gene_list().is_some(),
            Needs::SourceOfPartners => analysis.can_gain_partners(),
            Needs::SelectionAndTerms => has_selection && !analysis.annotations.is_empty(),
        }
    }

    pub fn apply(&mut self, edit: Edit) {
        match edit {
            Edit::Change(name, undo, change) => self.change(name, undo, change),
            Edit::Start(task, work) => self.state.tasks.start(task, work),
            Edit::Cancel(task) => self.state.tasks.cancel(task),
            Edit::Rework(rework) => self.waiting_reworks.push_back(rework),
            Edit::Adopt(finished) => self.adopt(*finished),
            Edit::Follow(algorithm) => self.run(algorithm, true),
            Edit::Offer(dead_end) => self.state.dead_end = dead_end,
            Edit::KeepFollowing(follows) => self.follows = follows,
            Edit::View(kind) => self.switch_view(kind),
            Edit::Select(selection) => self.select(selection),
            Edit::Look(camera) => self.look(camera),
            Edit::ZoomTo(nodes) => self.zoom_to(nodes),
            Edit::Explain(cluster) => self.explain(cluster),
            Edit::Cue(cue) => self.state.cues.push(cue),
        }
    }

    pub fn change(&mut self, name: &'static str, undo: Undo, change: impl FnOnce(&mut Analysis)) {
        let depth = self.analysis().depth();
        change(match undo {
            Undo::Step => self.history.step(name),
            Undo::Dragging => self.history.continued_step(name),
            Undo::Typing
                if self.history.undo_action() == Some(name)
                    && self.history.redo_action().is_none() =>
            {
                self.history.amend()
            }
            Undo::Typing => self.history.step(name),
            // With no step to go with, it could never be undone.
            Undo::WithLastStep if self.history.undo_action().is_none() => self.history.step(name),
            Undo::WithLastStep => self.history.amend(),
        });
        self.restart_if_data_changed();
        // What waits was meant for the network that the user has just left.
        if self.analysis().depth() != depth {
            self.waiting_reworks.clear();
        }
    }

    fn start_next_rework(&mut self) {
        if !self.state.tasks.is_doing(Task::Reworking)
            && let Some(rework) = self.waiting_reworks.pop_front()
        {
            let analysis = self.analysis().clone();
            let state = self.history.state();
            self.state.tasks.start(Task::Reworking, move |monitor| {
                let finished = rework.finish(&analysis, state, monitor)?;
                let news = Command::Tell(finished.outcome.news.clone());
                Ok(vec![Command::Edit(Edit::Adopt(Box::new(finished))), news])
            });
        }
    }

    fn adopt(&mut self, Finished { rework, from_state, outcome }: Finished) {
        // Taking it now would lose what the user has done in the meantime.
        if from_state != self.history.state() {
            self.waiting_reworks.push_front(rework);
            return;
        }
        self.change(rework.name, Undo::Step, |analysis| {
            *analysis = Analysis { camera: analysis.camera, ..outcome.analysis };
        });
        self.state.motion.restart();
        let cluster = self.analysis().run().zip(outcome.cluster);
        self.select(cluster.map(|(run, at)| Selection::of_cluster(run, at)).unwrap_or_default());
    }

    pub fn undo_or_redo(&mut self, step: fn(&mut History)) {
        let camera = self.analysis().camera;
        let kind = viewing::shown_kind(self.analysis());
        step(&mut self.history);
        // Where the user looks is no part of their work, so it stays if it still means anything.
        if same(&self.analysis().data) == self.state.data
            && viewing::shown_kind(self.analysis()) == kind
        {
            self.history.present_mut().camera = camera;
        }
        self.restart_if_data_changed();
        self.state.motion.restart();
        // What was under way would land on a state that it was not started from.
        self.state.tasks.cancel_all_but_writes();
        self.state.waiting_loads.clear();
        self.waiting_reworks.clear();
        self.state.followed = Some(Followed::of(self.analysis()));
    }

    fn select(&mut self, selection: Selection) {
        // A dialog may have been opened on the network as it was before an edit.
        if selection.nodes.last().is_some_and(|&last| last as usize >= self.analysis().node_count())
        {
            return;
        }
        // The places of a selection depend on what is selected, and a click must not move the
        // camera.
        self.state
            .framed
            .take_if(|framed| framed.picture.is_some() || framed.nodes != selection.nodes);
        self.state.selection = selection;
    }

    /// With no camera, the whole picture is fitted to the canvas.
    pub fn look(&mut self, camera: Option<Camera>) {
        self.history.present_mut().camera = camera;
        self.state.framed = None;
    }

    fn switch_view(&mut self, kind: ViewKind) {
        if viewing::shown_kind(self.analysis()) == kind {
            return;
        }
        self.change("change of view", Undo::Step, |analysis| {
            viewing::switch_to(analysis, kind);
            analysis.viewing.is_chosen = true;
        });
        // What was zoomed to is still what the user is looking at.
        if let Some(framed) = self.state.framed.take() {
            self.zoom_to(framed.nodes);
        }
    }

    /// The camera moves once the picture that has these nodes is ready.
    pub fn zoom_to(&mut self, nodes: Arc<Vec<Node>>) {
        if !nodes.is_empty() {
            self.state.framed = Some(Framed { nodes, picture: None });
            self.state.cues.push(Cue::Reveal);
        }
    }

    fn keep_framed(&mut self) {
        let analysis = self.history.present_mut();
        let showing = &self.state.showing;
        let (Some(framed), Some(picture)) = (&mut self.state.framed, &showing.picture) else {
            return;
        };
        let subject = Subject::Network(Box::new(picture.clone()));
        let is_wanted = framed
            .picture
            .as_ref()
            .is_none_or(|before| analysis.camera.is_some() && *before != subject);
        if showing.is_current && is_wanted {
            let places = picture.places_of(&framed.nodes);
            if !places.is_empty() {
                analysis.camera = picture.camera_on(places, self.state.viewport.size);
            }
            framed.picture = Some(subject);
        }
    }

    fn restart_if_data_changed(&mut self) {
        if same(&self.analysis().data) == self.state.data {
            return;
        }
        let fresh = DataState::new(self.analysis(), &self.state.cache.runner);
        let left = std::mem::replace(&mut self.state, fresh);
        let mut selections = std::mem::take(&mut self.outer_selections);
        selections.push((left.data, left.selection));
        for (data, selection) in selections {
            if data == self.state.data {
                self.state.selection = selection;
            } else if self.is_within(&data) {
                self.outer_selections.push((data, selection));
            }
        }
    }

    pub fn run(&mut self, algorithm: Algorithm, is_provisional: bool) {
        let analysis = self.analysis().clone();
        self.state.followed =
            Some(Followed { algorithm: algorithm.clone(), threshold: analysis.threshold });
        let ready = self.state.cache.network(&analysis).filter(|ready| ready.is_current);
        self.state.tasks.start(Task::Clustering, move |monitor| {
            let network = ready.map_or_else(|| analysis.network(), |ready| ready.network);
            let error = match clustering::run(&analysis, &algorithm, &network, monitor) {
                Ok(run) => return Ok(vec![Command::show_new_run(Run { is_provisional, ..run })]),
                Err(error) => error,
            };
            let finishes_at =
                dead_end::way_out(&analysis, &algorithm, &error, monitor)?.ok_or(error)?;
            let dead_end = DeadEnd { algorithm, stopped_at: analysis.threshold, finishes_at };
            Ok(vec![Command::Edit(Edit::Offer(Some(dead_end)))])
        });
    }

    fn explain(&mut self, cluster: usize) {
        let analysis = self.analysis().clone();
        self.state.tasks.start(Task::PreparingLesson, move |monitor: &Monitor| {
            let lesson = Lesson::explaining(&analysis, cluster, monitor)?;
            Ok(vec![Command::EnterLesson(Box::new(lesson))])
        });
    }

    pub fn load(&mut self, request: LoadRequest) {
        match request.load {
            Load::Reference => self.state.cues.push(Cue::Show(Matter::Scores)),
            Load::Join => self.state.cues.push(Cue::Show(Matter::Nodes)),
            Load::Annotations | Load::Samples | Load::Clusters | Load::Seeds => {}
        }
        self.state.waiting_loads.push_back(request);
        self.start_next_load();
    }

    fn start_next_load(&mut self) {
        if !self.state.tasks.is_doing(Task::Loading)
            && let Some(request) = self.state.waiting_loads.pop_front()
        {
            let analysis = self.analysis().clone();
            let work = move |monitor: &Monitor| loading::load(request, analysis, monitor);
            self.state.tasks.start(Task::Loading, work);
        }
    }

    /// Once a frame: brings the loads, a following run, the layout and the camera into step with
    /// the analysis.
    pub fn update(&mut self, theme: Theme) -> Result<()> {
        self.start_next_load();
        self.start_next_rework();
        let present = self.history.present();
        self.state.dead_end.take_if(|offer| {
            offer.stopped_at != present.threshold || offer.algorithm != present.algorithm
        });
        let ready = self.state.cache.network(self.history.present());
        if self.follows {
            self.follow_sliders(ready.as_ref().is_some_and(|ready| ready.is_current));
        }
        let Some(ready) = ready else { return Ok(()) };
        let analysis = self.history.present_mut();
        let was_settled = analysis.layout.is_settled;
        if viewing::shown_kind(analysis) == ViewKind::Network {
            self.state.motion.drive(analysis, &ready.network, &self.state.cache.runner)?;
        } else {
            // The force layout waits until it is looked at.
            self.state.motion.restart();
        }
        // Rest on a network that is already out of date is no rest.
        if !ready.is_current && !was_settled {
            analysis.layout.is_settled = false;
        }
        let size = self.state.viewport.size;
        let sources = Sources {
            cache: &mut self.state.cache,
            ready: &ready,
            selection: &self.state.selection,
            theme,
            aspect: (size.x / size.y).clamp(0.7, 2.6),
        };
        self.state.showing.update(analysis, sources)?;
        self.keep_framed();
        Ok(())
    }

    fn follow_sliders(&mut self, is_network_ready: bool) {
        let analysis = self.history.present();
        if self.state.followed.as_ref().is_some_and(|followed| followed.is_that_of(analysis)) {
            return;
        }
        self.state.tasks.cancel(Task::Clustering);
        let is_up_to_date = analysis.current_run().is_some_and(|run| {
            run.algorithm.as_ref().is_none_or(|algorithm| *algorithm == analysis.algorithm)
        });
        if is_up_to_date {
            self.state.followed = Some(Followed::of(analysis));
        } else if is_network_ready && analysis.algorithm.validate().is_ok() {
            self.run(analysis.algorithm.clone(), true);
        }
    }
}
