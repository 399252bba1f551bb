//! Changes a lesson's graph and parameters, and records the lesson again after each change.

use egui::{Button, Key, Modifiers, Response, Ui};

use crate::app::controls::parameters::{self, SeedSources, Wish};
use crate::app::kit::canvas::Canvas;
use crate::app::kit::jobs::{Derived, QUIET, Runner};
use crate::app::kit::widgets::{field, hint, number, section, sentence};
use crate::graph::Node;
use crate::lessons::{Board, EdgeLook, Frame, Ink, Lesson, Method, Still, Topic};
use crate::scene::Theme;

pub(super) const HELP: &str = "Click empty space to add a node. Click one node and then another to \
                               add or remove the edge between them. Click an edge to change its \
                               weight. Drag a node to move it, and press Delete to remove what is \
                               selected.";

/// How near to an edge a click hits it, in points.
const EDGE_REACH: f32 = 6.0;
const WEIGHTS: std::ops::RangeInclusive<f64> = 0.01..=1.0;
const WEIGHT_PER_POINT: f64 = 0.005;

#[derive(Clone, Copy, PartialEq)]
enum Picked {
    Node(Node),
    Edge(usize),
}

/// All that a lesson is recorded from.
#[derive(Clone, PartialEq)]
struct Setup {
    board: Board,
    method: Method,
}

impl Setup {
    fn of(lesson: &Lesson) -> Self {
        Self { board: lesson.board.clone(), method: lesson.method.clone() }
    }
}

pub(super) struct Editor {
    topic: Topic,
    setup: Setup,
    picked: Option<Picked>,
    dragged: Option<Node>,
    recording: Derived<Setup, Lesson>,
    /// What the player's lesson was recorded from.
    replayed: Setup,
    fault: Option<String>,
    /// Every setup so far, and the one that is shown.
    history: Vec<Setup>,
    present: usize,
    original: Derived<(), Lesson>,
    wants_original: bool,
}

impl Editor {
    pub fn new(topic: Topic, lesson: &Lesson) -> Self {
        let setup = Setup::of(lesson);
        Self {
            topic,
            replayed: setup.clone(),
            history: vec![setup.clone()],
            present: 0,
            original: Derived::default(),
            wants_original: false,
            setup,
            picked: None,
            dragged: None,
            recording: Derived::default(),
            fault: None,
        }
    }

    pub fn is_replayed(&self) -> bool {
        self.replayed == self.setup
    }

    /// The lesson for the graph as it now is, once, when that is ready.
    pub fn replayed(&mut self, runner: &Runner) -> Option<Lesson> {
        self.fault = None;
        let topic = self.topic;
        if self.wants_original
            && let Some(Ok(lesson)) =
                self.original.get(runner, QUIET, (), || move |monitor| Lesson::of(topic, monitor))
        {
            self.show(Setup::of(&lesson));
            self.replayed = self.setup.clone();
            self.wants_original = false;
            return Some(Lesson::clone(&lesson));
        }
        if self.is_replayed() {
            return None;
        }
        let recorded = self.recording.get(runner, QUIET, self.setup.clone(), || {
            let Setup { board, method } = self.setup.clone();
            move |monitor| Lesson::record(topic, board, method, monitor)
        })?;
        match recorded {
            Ok(lesson) => {
                self.replayed = self.setup.clone();
                Some(Lesson::clone(&lesson))
            }
            Err(error) => {
                self.fault = Some(error.to_string());
                None
            }
        }
    }

    pub fn still(&self, theme: Theme) -> Still {
        let board = &self.setup.board;
        let mut frame = Frame { shows_weights: board.is_weighted, ..Frame::plain(board) };
        match self.picked {
            Some(Picked::Node(node)) => frame.nodes[node as usize].fill = Ink::Accent,
            Some(Picked::Edge(edge)) => frame.edges[edge] = EdgeLook::thick(Ink::Accent),
            None => {}
        }
        Still::between(board, [&frame; 2], 1.0, false, theme, 1.0)
    }

    /// A node comes before the edges that end in it.
    fn under(&self, pointer: egui::Pos2, canvas: &Canvas) -> Option<Picked> {
        let Board { positions, edges, .. } = &self.setup.board;
        if let Some(node) = super::node_under(pointer, positions, canvas) {
            return Some(Picked::Node(node));
        }
        let point = canvas.in_world(pointer);
        let distance = |index: usize| {
            let [a, b] = [edges[index].a, edges[index].b].map(|end| positions[end as usize]);
            let along = (point - a).dot(b - a) / a.distance_squared(b).max(1e-6);
            point.distance(a.lerp(b, along.clamp(0.0, 1.0))) * canvas.camera().zoom
        };
        let near = (0..edges.len()).filter(|&index| distance(index) < EDGE_REACH);
        near.min_by(|&a, &b| distance(a).total_cmp(&distance(b))).map(Picked::Edge)
    }

    /// True if a drag is left for the canvas to pan with.
    pub fn interact(&mut self, response: &Response, canvas: &Canvas) -> bool {
        let is_pressed = |key| response.ctx.input(|input| input.key_pressed(key));
        if !response.ctx.text_edit_focused()
            && (is_pressed(Key::Delete) || is_pressed(Key::Backspace))
        {
            self.remove_picked();
        }
        let Some(pointer) = response.interact_pointer_pos() else { return true };
        response.ctx.request_repaint();
        if response.drag_started() {
            // By the time that it counts as a drag, the pointer may have left the node.
            let origin =
                response.ctx.input(|input| input.pointer.press_origin()).unwrap_or(pointer);
            self.dragged = if let Some(Picked::Node(node)) = self.under(origin, canvas) {
                Some(node)
            } else {
                None
            };
        }
        if response.dragged()
            && let Some(node) = self.dragged
            && let Some(position) = self.setup.board.positions.get_mut(node as usize)
        {
            *position = canvas.in_world(pointer);
        }
        if response.clicked() {
            self.picked = match (self.picked, self.under(pointer, canvas)) {
                (Some(Picked::Node(first)), Some(Picked::Node(second))) => {
                    self.setup.board.toggle_edge(first, second);
                    None
                }
                (None, None) => {
                    self.setup.board.add_node(canvas.in_world(pointer));
                    None
                }
                (_, under) => under,
            };
        }
        self.dragged.is_none()
    }

    fn remove_picked(&mut self) {
        match self.picked.take() {
            Some(Picked::Node(node)) => self.setup.board.remove_node(node),
            Some(Picked::Edge(edge)) => {
                self.setup.board.edges.remove(edge);
            }
            None => {}
        }
    }

    fn show(&mut self, setup: Setup) {
        self.setup = setup;
        self.picked = None;
        self.dragged = None;
    }

    fn history_ui(&mut self, ui: &mut Ui) {
        // A drag is one step.
        if self.setup != self.history[self.present] && !ui.input(|input| input.pointer.any_down()) {
            self.history.truncate(self.present + 1);
            self.history.push(self.setup.clone());
            self.present += 1;
        }
        ui.horizontal(|ui| {
            let take_z = |modifiers| {
                !ui.ctx().text_edit_focused()
                    && ui.input_mut(|input| input.consume_key(modifiers, Key::Z))
            };
            // Redo's keys are taken first, since Undo's would match them too.
            let redo_key = take_z(Modifiers::COMMAND | Modifiers::SHIFT);
            let undo_key = take_z(Modifiers::COMMAND);
            let earlier = self.present.checked_sub(1);
            let later = Some(self.present + 1).filter(|&step| step < self.history.len());
            self.step_button(ui, "Undo", undo_key, earlier);
            self.step_button(ui, "Redo", redo_key, later);
            if ui.button("Restore the lesson's graph").clicked() {
                self.wants_original = true;
            }
        });
    }

    /// `to` is the step of the history that the button leads to, if there is one.
    fn step_button(&mut self, ui: &mut Ui, label: &str, is_keyed: bool, to: Option<usize>) {
        let is_clicked = ui.add_enabled(to.is_some(), Button::new(label)).clicked();
        if (is_clicked || is_keyed)
            && let Some(to) = to
        {
            self.present = to;
            self.show(self.history[to].clone());
            ui.ctx().request_repaint();
        }
    }

    fn picked_ui(&mut self, ui: &mut Ui) {
        let board = &mut self.setup.board;
        match self.picked {
            None => {
                section(ui, "Nothing is selected");
                let count = board.names.len();
                hint(ui, format!("The graph has {count} of at most {} nodes.", Board::MOST_NODES));
            }
            Some(Picked::Node(node)) => {
                section(ui, &format!("Node {}", board.names[node as usize]));
                hint(ui, "Click another node to add or remove the edge to it.");
            }
            Some(Picked::Edge(index)) => {
                let edge = &mut board.edges[index];
                let [from, to] = [edge.a, edge.b].map(|end| &board.names[end as usize]);
                section(ui, &format!("Edge from {from} to {to}"));
                let weight = field(ui, "Weight", "Not every algorithm uses it", |ui| {
                    ui.add(number(&mut edge.weight, WEIGHTS, WEIGHT_PER_POINT).max_decimals(2))
                });
                if weight.changed() {
                    board.is_weighted = true;
                }
            }
        }
        if self.picked.is_some() && ui.button("Remove it").clicked() {
            self.remove_picked();
        }
    }

    pub fn side_ui(&mut self, ui: &mut Ui) {
        self.history_ui(ui);
        egui::ScrollArea::vertical().show(ui, |ui| {
            self.picked_ui(ui);
            if let Method::Algorithm(algorithm) | Method::HcsTies(algorithm) =
                &mut self.setup.method
            {
                section(ui, algorithm.title());
                if let Some(Wish::Use(changed)) = parameters::ui(ui, algorithm, SeedSources::None) {
                    *algorithm = changed;
                }
            }
            if let Some(fault) = &self.fault {
                ui.colored_label(ui.visuals().warn_fg_color, sentence(fault));
            }
        });
    }
}
