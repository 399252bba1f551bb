//! What follows the pointer: a ring round a node and all its copies, and a tooltip.

use egui::{Pos2, Response, Ui};

use crate::app::controls::structures::Structures;
use crate::app::kit::canvas::Canvas;
use crate::app::kit::theme::colour;
use crate::app::kit::widgets::{self, strong};
use crate::app::state::view::View;
use crate::graph::{Node, sets};
use crate::scene::{Arrangement, DiscTarget, Picture};
use crate::wording::counted;

const RING_GAP: f32 = 3.0;
const RING_WIDTH: f32 = 1.5;
/// A copy far away must catch the eye, even where nodes are specks.
const LEAST_COPY_RING: f32 = 7.0;
const DASH: f32 = 5.0;
const MOST_CLUSTERS: usize = 8;
const STRUCTURE_WIDTH: f32 = 260.0;

#[derive(Default)]
pub(super) struct Hover {
    structure: Structures,
}

impl Hover {
    pub fn ui(
        &mut self,
        ui: &Ui,
        response: &Response,
        canvas: &Canvas,
        picture: &Picture,
        view: &mut View<'_>,
    ) {
        let Some(pointer) = response.hover_pos() else { return };
        if let Some(disc) = canvas.disc_at(pointer) {
            let copies = other_copies(canvas, picture, disc);
            light(
                &ui.painter_at(response.rect),
                canvas.as_seen(disc.centre),
                disc.radius,
                &copies,
                view,
            );
            tooltip(ui, response, |ui| {
                node_ui(ui, view, disc.node, copies.len());
                self.structure.one_ui(ui, view, disc.node, STRUCTURE_WIDTH);
            });
        } else if let Some(edge) = canvas.edge_at(pointer) {
            let ink = egui::Stroke::new(RING_WIDTH, colour(view.theme.ink()));
            ui.painter_at(response.rect)
                .line_segment(edge.ends.map(|end| canvas.as_seen(end)), ink);
            let [a, b] = edge.nodes.map(|node| view.label(node));
            tooltip(ui, response, |ui| {
                ui.label(format!("{a} – {b}"));
            });
        } else if let Some(cluster) = view.cluster_shown_at(canvas, pointer)
            && matches!(picture.arrangement, Arrangement::Map { .. })
        {
            // Many shapes on a map have no room for their names.
            tooltip(ui, response, |ui| cluster_ui(ui, view, cluster));
        }
    }
}

/// The other places on the screen at which the node is drawn.
fn other_copies(canvas: &Canvas, picture: &Picture, disc: DiscTarget) -> Vec<Pos2> {
    let mut places: Vec<Pos2> = match &picture.arrangement {
        Arrangement::Network => Vec::new(),
        Arrangement::Map { map, .. } => {
            map.copies_of(disc.node).iter().map(|copy| canvas.on_screen(copy.position)).collect()
        }
        Arrangement::Cards(_) => {
            let in_view = canvas.targets().map_or(&[][..], |targets| targets.discs());
            let copies = in_view.iter().filter(|other| other.node == disc.node);
            copies.map(|copy| canvas.as_seen(copy.centre)).collect()
        }
    };
    let own = canvas.as_seen(disc.centre);
    places.sort_by(|a, b| b.distance(own).total_cmp(&a.distance(own)));
    places.pop();
    places
}

fn light(painter: &egui::Painter, centre: Pos2, radius: f32, copies: &[Pos2], view: &View<'_>) {
    let ink = egui::Stroke::new(RING_WIDTH, colour(view.theme.ink()));
    let ring = radius + RING_GAP;
    painter.circle_stroke(centre, ring, ink);
    // A copy may lie many screens away, and dashes all the way there would be slow.
    let longest = painter.clip_rect().size().length();
    for &copy in copies {
        let copy_ring = ring.max(LEAST_COPY_RING);
        let way = (copy - centre).normalized();
        let length = (centre.distance(copy) - copy_ring).min(longest);
        painter.circle_stroke(copy, copy_ring, ink);
        painter.extend(egui::Shape::dashed_line(
            &[centre + way * ring, centre + way * length],
            ink,
            DASH,
            DASH * 0.7,
        ));
    }
}

fn tooltip(ui: &Ui, response: &Response, contents: impl FnOnce(&mut Ui)) {
    let anchor = egui::PopupAnchor::Pointer;
    egui::Tooltip::always_open(ui.ctx().clone(), ui.layer_id(), response.id, anchor)
        .gap(14.0)
        .show(|ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            ui.spacing_mut().interact_size.y = 14.0;
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            contents(ui);
        });
}

fn node_ui(ui: &mut Ui, view: &View<'_>, node: Node, other_copies: usize) {
    let analysis = view.analysis;
    ui.label(strong(view.label(node)));
    if view.label(node) != view.network.name(node) {
        ui.weak(view.network.name(node));
    }
    ui.weak(counted(view.network.adjacency().degree(node), "neighbour"));
    if other_copies > 0 {
        ui.weak(format!("Also drawn in {}", counted(other_copies, "other place")));
    }
    for column in analysis.columns() {
        if analysis.style.node_columns().any(|name| *name == column.name) {
            ui.weak(format!("{}: {}", column.name, column.brief(node as usize)));
        }
    }
    let Some(run) = analysis.current_run() else { return };
    let groups = 0..crate::cluster::count_without_singletons(&run.clusters);
    let holders = groups.filter(|&cluster| sets::contains(run.clusters[cluster].members(), node));
    for cluster in holders.take(MOST_CLUSTERS) {
        cluster_ui(ui, view, cluster);
    }
}

fn cluster_ui(ui: &mut Ui, view: &View<'_>, cluster: usize) {
    let Some(run) = view.analysis.run() else { return };
    ui.horizontal(|ui| {
        widgets::swatch(ui, view.theme.cluster(run.colours[cluster].into()));
        ui.label(view.cluster_title(cluster));
        ui.weak(counted(run.clusters[cluster].members().len(), "node"));
    });
}
