//! What lies under the threshold's curve, on its axis: small pictures, and the groups splitting.

use std::sync::Arc;

use egui::{Align2, FontId, Rangef, Rect, Sense, Ui};
use glam::Vec2;

use crate::analysis::thumbnails::{self, COUNT, MOST_NODES};
use crate::app::kit::jobs::{Derived, QUIET, Same, same};
use crate::app::kit::plate::Plate;
use crate::app::kit::theme::colour;
use crate::app::state::command::Command;
use crate::app::state::selection::Selection;
use crate::app::state::view::View;
use crate::graph::Node;
use crate::layout::Bounds;
use crate::scene::threshold_charts::{self, Thumbnail};
use crate::scene::{Scene, Shape};
use crate::similarity::curve::Levels;
use crate::similarity::splitting::{Group, Splitting};
use crate::wording::{counted, exact, grouped};

/// In points.
const CAPTION_SIZE: f32 = 10.0;
const CAPTION_HEIGHT: f32 = 12.0;
/// A thin group can still be pointed at from this far.
const REACH: f32 = 3.0;
/// How far the groups that are not selected fade.
const FADING: f32 = 0.7;

/// Where thresholds lie on the screen.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Axis {
    pub across: Rangef,
    pub thresholds: [f64; 2],
}

impl Axis {
    fn share(self, threshold: f64) -> f32 {
        let [low, high] = self.thresholds;
        ((threshold - low) / (high - low)) as f32
    }

    fn threshold_at(self, x: f32) -> f64 {
        let [low, high] = self.thresholds;
        low + (high - low) * f64::from((x - self.across.min) / self.across.span())
    }

    fn row(self, ui: &mut Ui, height: f32) -> Rect {
        let (row, _) = ui.allocate_exact_size(egui::vec2(1.0, height), Sense::hover());
        Rect::from_x_y_ranges(self.across, row.y_range())
    }
}

type DiagramKey = (Same<Splitting>, [f64; 2], Option<Same<Vec<Node>>>);

#[derive(Default)]
pub(crate) struct UnderCurve {
    splitting: Derived<Levels, Splitting>,
    thumbnails: Derived<Same<Splitting>, Vec<Thumbnail>>,
    strip: Plate<Same<Vec<Thumbnail>>, ()>,
    diagram: Plate<DiagramKey, ()>,
}

impl UnderCurve {
    pub fn splitting(&mut self, view: &View<'_>, levels: &Levels) -> Option<Arc<Splitting>> {
        self.splitting.get(&view.cache.runner, QUIET, levels.clone(), || {
            let network = view.analysis.data.network.clone();
            let levels = levels.clone();
            move |monitor| Splitting::compute(&network, levels, monitor)
        });
        self.splitting.latest.clone()
    }

    /// Gives the threshold of a picture that was clicked.
    pub fn pictures_ui(
        &mut self,
        ui: &mut Ui,
        view: &View<'_>,
        levels: &Levels,
        axis: Axis,
        height: f32,
    ) -> Option<f64> {
        let rect = axis.row(ui, height);
        let splitting = self.splitting(view, levels)?;
        self.thumbnails.get(&view.cache.runner, QUIET, same(&splitting), || {
            let data = view.analysis.data.clone();
            move |monitor| thumbnails::of(&data, &splitting, monitor)
        });
        let all = self.thumbnails.latest.clone()?;
        let theme = view.theme;
        let own = all.clone();
        let draw = move |size: Vec2| {
            let mut scene = Scene::new(size, theme);
            let slot = Vec2::new(size.x / COUNT as f32, size.y - CAPTION_HEIGHT + 3.0);
            for (place, thumbnail) in own.iter().enumerate() {
                thumbnail.draw(
                    Bounds::at(Vec2::X * slot.x * place as f32, slot),
                    theme,
                    &mut scene,
                );
            }
            (scene.into(), ())
        };
        self.strip.ui(ui, &view.cache.runner, rect, (same(&all), theme), draw);
        let size = egui::vec2(rect.width() / COUNT as f32, height);
        let mut clicked = None;
        for (place, thumbnail) in all.iter().enumerate() {
            let slot = Rect::from_min_size(rect.min + egui::vec2(size.x * place as f32, 0.0), size);
            if picture_ui(ui, view, slot, place, thumbnail.threshold) {
                clicked = Some(thumbnail.threshold);
            }
        }
        clicked
    }

    pub fn groups_ui(
        &mut self,
        ui: &mut Ui,
        view: &mut View<'_>,
        levels: &Levels,
        axis: Axis,
        height: f32,
    ) {
        let rect = axis.row(ui, height);
        let response = ui.interact(rect, ui.scope_id().with("groups"), Sense::click());
        let response = response.accessible_name("Groups against threshold");
        let beside = rect.left_center() - egui::vec2(REACH, 0.0);
        let font = FontId::proportional(CAPTION_SIZE);
        ui.painter().text(beside, Align2::RIGHT_CENTER, "Groups", font, colour(view.theme.ink()));
        let Some(splitting) = self.splitting(view, levels) else { return };
        let theme = view.theme;
        let selected = Some(view.selection.nodes.clone()).filter(|nodes| !nodes.is_empty());
        let key = (same(&splitting), axis.thresholds, selected.as_ref().map(same));
        let own = splitting.clone();
        let draw = move |size: Vec2| {
            let scene = diagram(&own, selected.as_deref().map(Vec::as_slice), axis, size, theme);
            (scene.into(), ())
        };
        self.diagram.ui(ui, &view.cache.runner, rect, (key, theme), draw);
        if let Some(threshold) = view.analysis.threshold {
            let x = rect.left() + axis.share(threshold) * rect.width();
            ui.painter_at(rect).vline(x, rect.y_range(), (1.5, colour(theme.ink())));
        }
        let Some(pointer) = response.hover_pos() else { return };
        let level = splitting.levels.nearest(axis.threshold_at(pointer.x));
        let nodes_per_point = splitting.order.len() as f64 / f64::from(rect.height());
        let height = f64::from(rect.bottom() - pointer.y) * nodes_per_point;
        let group = group_at(&splitting, level, height, f64::from(REACH) * nodes_per_point);
        if response.clicked() {
            let members = group.map_or(&[][..], |group| splitting.members(group));
            view.emit(Command::select(Selection::of(members.iter().copied())));
        }
        response.on_hover_text_at_pointer(description(&splitting, level, group));
    }
}

/// Whether it was clicked.
fn picture_ui(ui: &Ui, view: &View<'_>, slot: Rect, place: usize, threshold: f64) -> bool {
    let theme = view.theme;
    let text = exact(threshold);
    let response = ui.interact(slot, ui.scope_id().with(("picture", place)), Sense::click());
    let response = response.accessible_name(format!("The network at {text}"));
    let is_lit = response.hovered() || response.has_focus();
    if is_lit || view.analysis.threshold == Some(threshold) {
        let rim = egui::Stroke::new(1.5, colour(theme.accent()));
        ui.painter().rect_stroke(slot, 4.0, rim, egui::StrokeKind::Inside);
    }
    let foot = slot.center_bottom() - egui::vec2(0.0, 1.0);
    let font = FontId::proportional(CAPTION_SIZE);
    ui.painter().text(foot, Align2::CENTER_BOTTOM, &text, font, colour(theme.faint_ink()));
    let mut tip = format!("Set the threshold to {text}");
    if view.analysis.node_count() > MOST_NODES {
        tip += &format!(". The picture has {MOST_NODES} of the nodes");
    }
    response.on_hover_text(tip).clicked()
}

/// A group stays strong if most of it is selected.
fn diagram(
    splitting: &Splitting,
    selected: Option<&[Node]>,
    axis: Axis,
    size: Vec2,
    theme: crate::scene::Theme,
) -> Scene {
    let mut scene = Scene::new(size, theme);
    let is_selected = |node: &&Node| selected.is_none_or(|own| own.binary_search(node).is_ok());
    let blocks = threshold_charts::groups(splitting, "", theme).blocks;
    for (block, group) in blocks.iter().zip(splitting.groups.iter().flatten()) {
        // On whole points, so that no seams show between the levels.
        let place = |[x, y]: [f64; 2]| {
            let up = (y / splitting.order.len() as f64) as f32;
            Vec2::new((axis.share(x) * size.x).round(), (1.0 - up) * size.y)
        };
        let members = splitting.members(group);
        let is_strong = 2 * members.iter().filter(is_selected).count() > members.len();
        let fill = block.colour.towards(theme.background(), if is_strong { 0.0 } else { FADING });
        scene.shapes.push(Shape::Box { bounds: Bounds::around(block.corners.map(place)), fill });
    }
    scene
}

/// `height` and `reach` count nodes.
fn group_at(splitting: &Splitting, level: usize, height: f64, reach: f64) -> Option<&Group> {
    let starts = threshold_charts::group_starts(splitting).swap_remove(level);
    let gaps = splitting.groups[level].iter().zip(starts).map(|(group, start)| {
        (group, (start - height).max(height - start - group.span.len() as f64))
    });
    let nearest = gaps.min_by(|a, b| a.1.total_cmp(&b.1));
    nearest.filter(|&(_, gap)| gap <= reach).map(|(group, _)| group)
}

fn description(splitting: &Splitting, level: usize, group: Option<&Group>) -> String {
    let at = |level: usize| exact(splitting.levels.thresholds[level]);
    let mut text = format!(
        "At {}: {} of {} nodes or more",
        at(level),
        counted(splitting.groups[level].len(), "connected group"),
        grouped(splitting.least_size)
    );
    if let Some(group) = group {
        let branch = &splitting.branches[group.branch];
        text += &format!(
            "\nThis one has {}, and holds together from {} to {}",
            counted(group.span.len(), "node"),
            at(branch.first_level),
            at(branch.last_level)
        );
    }
    text
}
