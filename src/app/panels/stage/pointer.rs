//! Clicks and drags on the picture.

use std::sync::Arc;

use egui::{PointerButton, Pos2, Rect, Response, Ui};

use crate::analysis::viewing::ViewKind;
use crate::app::controls::menu::Menu;
use crate::app::controls::{cluster_menu, look_menu};
use crate::app::kit::canvas::Canvas;
use crate::app::kit::theme::from_egui;
use crate::app::state::actions::Action::{self, *};
use crate::app::state::command::Command;
use crate::app::state::selection::Selection;
use crate::app::state::view::View;
use crate::graph::Node;
use crate::scene::{DiscTarget, TagTarget};

const LEAST_AIMED_RADIUS: f32 = 3.5;
const NODE_MENU: &[&[Action]] = &[
    &[Copy, Neighbours, ShortestPaths, Subnetwork],
    &[Grow, MakeCluster],
    &[Pin, Hide, HideOthers, ShowAll],
    &[Remove],
    &[Fit],
];

#[derive(Default)]
enum Drag {
    #[default]
    Pan,
    Nodes(Arc<Vec<Node>>),
    Box(Pos2),
    /// With the way from its cluster to it, in the units of positions.
    Tag {
        cluster: usize,
        offset: glam::Vec2,
    },
}

impl Drag {
    fn of_tag(tag: TagTarget, canvas: &Canvas) -> Self {
        let [from, to] =
            [tag.anchor, tag.area.centre()].map(|at| canvas.in_world(canvas.as_seen(at)));
        Self::Tag { cluster: tag.cluster, offset: to - from }
    }
}

#[derive(Default)]
pub(super) struct Pointer {
    drag: Drag,
    /// The cluster that was right-clicked, if it was a cluster.
    menu_cluster: Option<usize>,
}

fn extends(response: &Response) -> bool {
    response.ctx.input(|input| input.modifiers.shift || input.modifiers.command)
}

impl Pointer {
    pub fn pans(&self) -> bool {
        matches!(self.drag, Drag::Pan)
    }

    pub fn click(&mut self, response: &Response, canvas: &Canvas, view: &mut View<'_>) {
        let Some(pointer) = response.interact_pointer_pos() else { return };
        let cluster = view.cluster_shown_at(canvas, pointer);
        // From afar a shape on the map is all specks, and it is the shape that the user aims at.
        let is_on_a_shape = cluster.is_some() && view.analysis.viewing.kind == ViewKind::Map;
        let is_speck = |disc: &DiscTarget| is_on_a_shape && disc.radius < LEAST_AIMED_RADIUS;
        let node = canvas.disc_at(pointer).filter(|disc| !is_speck(disc)).map(|disc| disc.node);
        let edge = canvas.edge_at(pointer).filter(|_| node.is_none()).map(|edge| edge.nodes);
        if response.secondary_clicked() {
            let is_on_the_selection = edge.is_some_and(|edge| view.selection.edges.contains(&edge));
            self.menu_cluster = cluster.filter(|_| node.is_none() && !is_on_the_selection);
            if let Some(node) = node.filter(|&node| !view.selection.holds(node)) {
                view.emit(Command::select(Selection::of([node])));
            }
        } else if response.double_clicked() {
            match cluster {
                Some(cluster) => view.reveal_cluster(cluster),
                None if node.is_none() => view.emit(Command::look(None)),
                None => {}
            }
        } else if let Some(edge) = edge.filter(|_| response.clicked()) {
            let earlier = view.selection.edges.iter().copied().filter(|_| extends(response));
            view.emit(Command::select(Selection::of_edges(earlier.chain([edge]))));
        } else if response.clicked() {
            let (now, analysis) = (view.selection, view.analysis);
            let selection = match (node, cluster.zip(analysis.run()), extends(response)) {
                (Some(node), _, true) => now.toggled([node]),
                (Some(node), _, false) => Selection::of([node]),
                (None, Some((cluster, _)), true) => now.with_cluster_toggled(analysis, cluster),
                (None, Some((cluster, run)), false) => Selection::of_cluster(run, cluster),
                (None, None, true) => return,
                (None, None, false) => Selection::default(),
            };
            view.emit(Command::select(selection));
        }
    }

    pub fn menu_ui(&self, ui: &mut Ui, view: &mut View<'_>) {
        match self.menu_cluster {
            Some(cluster) => cluster_menu::ui(ui, view, cluster),
            None => {
                look_menu::ui(ui, view);
                Menu { possible: &view.possible, commands: view.commands }.groups(ui, NODE_MENU);
            }
        }
    }

    /// Gives the box that is being drawn, if one is. Only the force layout `has_movable_nodes`.
    pub fn drag(
        &mut self,
        response: &Response,
        canvas: &Canvas,
        view: &mut View<'_>,
        has_movable_nodes: bool,
    ) -> Option<Rect> {
        let pointer = response.interact_pointer_pos()?;
        let mut moved = response.drag_delta();
        if response.drag_started()
            && let Some(origin) = response.ctx.input(|input| input.pointer.press_origin())
        {
            // A drag is only known to be one after the pointer has gone some way.
            moved = pointer - origin;
            self.drag = match canvas.disc_at(origin).filter(|_| has_movable_nodes) {
                _ if !response.dragged_by(PointerButton::Primary) => Drag::Pan,
                _ if extends(response) => Drag::Box(origin),
                Some(disc) if view.selection.holds(disc.node) => {
                    Drag::Nodes(view.selection.nodes.clone())
                }
                Some(disc) => Drag::Nodes(Arc::new(vec![disc.node])),
                None => canvas.tag_at(origin).map_or(Drag::Pan, |tag| Drag::of_tag(tag, canvas)),
            };
        }
        match &self.drag {
            Drag::Nodes(nodes) if response.dragged() && moved != egui::Vec2::ZERO => {
                // A camera that fits the network would otherwise slide under the pointer.
                view.emit(Command::look(Some(canvas.camera())));
                view.emit(Command::move_nodes(
                    nodes.clone(),
                    from_egui(moved) / canvas.camera().zoom,
                ));
                None
            }
            &Drag::Tag { cluster, offset } if response.dragged() && moved != egui::Vec2::ZERO => {
                let offset = offset + from_egui(moved) / canvas.camera().zoom;
                self.drag = Drag::Tag { cluster, offset };
                view.emit(Command::move_tag(cluster, !has_movable_nodes, Some(offset)));
                None
            }
            &Drag::Box(origin) if response.drag_stopped() => {
                let mut nodes = canvas.nodes_in(Rect::from_two_pos(origin, pointer));
                nodes.extend(view.selection.nodes.iter());
                view.emit(Command::select(Selection::of(nodes)));
                None
            }
            &Drag::Box(origin) => response.dragged().then(|| Rect::from_two_pos(origin, pointer)),
            Drag::Pan | Drag::Nodes(_) | Drag::Tag { .. } => None,
        }
    }
}
