//! Heat maps and plots of profiles that share the selection, for the dock and the inspector.

use std::sync::Arc;

use egui::{Rect, Response, Sense, Ui};
use glam::Vec2;

use crate::analysis::profiles::{self, Subject};
use crate::app::kit::jobs::{Derived, Progress, QUIET, Same, same};
use crate::app::kit::plate::Plate;
use crate::app::kit::theme::{colour, from_egui, to_egui};
use crate::app::kit::widgets;
use crate::app::state::command::Command;
use crate::app::state::selection::Selection;
use crate::app::state::view::View;
use crate::cluster::Cluster;
use crate::graph::{Column, Node};
use crate::layout::Bounds;
use crate::scene::profiles::{Bundle, HeatMap, Lines, Setting};
use crate::wording::short;
use crate::{Monitor, Result};

/// In points, as are the other lengths.
const GLANCE_LINES_HEIGHT: f32 = 96.0;
const GLANCE_ROW_HEIGHT: f32 = 10.0;
const GLANCE_MAP_HEIGHTS: [f32; 2] = [44.0, 130.0];
const MARK_WIDTH: f32 = 3.0;
/// How much of the background lies over the rows that are not selected.
const VEIL: f32 = 0.6;

/// All that a figure of profiles depends on, within one data set.
#[derive(PartialEq)]
pub(crate) struct Key {
    clusters: Option<Same<Vec<Cluster>>>,
    colours: Option<Same<Vec<u8>>>,
    names: Option<Same<Vec<String>>>,
    joined: Same<Vec<Column>>,
    selected: Option<Same<Vec<Node>>>,
    is_scaled: bool,
}

/// It is given the selection, for a figure of that, and the cluster that the selection is.
type Maker<T> = fn(&Subject, Option<&[Node]>, Option<usize>, &Monitor) -> Result<T>;

/// A figure that is made in the background. The last one stands until the next is there.
pub(crate) struct Figure<T>(Derived<Key, T>);

impl<T> Default for Figure<T> {
    fn default() -> Self {
        Self(Derived::default())
    }
}

impl<T: Send + 'static> Figure<T> {
    pub fn get(
        &mut self,
        view: &View<'_>,
        is_scaled: bool,
        is_of_selection: bool,
        make: Maker<T>,
    ) -> Progress<T> {
        let analysis = view.analysis;
        let names = view.showing.table(analysis).map(|table| table.names.clone());
        let nodes = is_of_selection.then(|| view.selection.nodes.clone());
        let cluster = view.selection.cluster(analysis).filter(|_| is_of_selection);
        let key = Key {
            clusters: analysis.run().map(|run| same(&run.clusters)),
            colours: analysis.run().map(|run| same(&run.colours)),
            names: names.as_ref().map(same),
            joined: same(&analysis.joined),
            selected: nodes.as_ref().map(same),
            is_scaled,
        };
        let mut progress = None;
        if !self.0.is_busy() {
            progress = self.0.get(&view.cache.runner, QUIET, key, || {
                let cluster_names = names.unwrap_or_default();
                let subject = Subject { analysis: analysis.clone(), cluster_names, is_scaled };
                move |monitor| make(&subject, nodes.as_deref().map(Vec::as_slice), cluster, monitor)
            });
        }
        progress.or_else(|| self.0.latest.clone().map(Ok))
    }
}

fn on_screen(area: Bounds, rect: Rect) -> Rect {
    Rect::from_min_size(rect.min + to_egui(area.min), to_egui(area.size()))
}

/// The place, among `count` even parts of a length, that a distance falls in.
fn part_at(distance: f32, length: f32, count: usize) -> usize {
    ((distance / length * count as f32) as usize).min(count.saturating_sub(1))
}

#[derive(Default)]
pub(crate) struct HeatMapView {
    plate: Plate<Same<HeatMap>, (Arc<HeatMap>, Bounds)>,
    /// The row at which a drag began, and the last row that it selected.
    dragged: Option<[usize; 2]>,
}

impl HeatMapView {
    pub fn ui(
        &mut self,
        ui: &mut Ui,
        view: &mut View<'_>,
        map: &Arc<HeatMap>,
        size: egui::Vec2,
        setting: Setting,
    ) {
        let (rect, response) = ui.allocate_exact_size(size, Sense::click_and_drag());
        let name = if map.is_matrix { "Matrix of similarities" } else { "Map of values" };
        let response = response.accessible_name(name);
        let theme = view.theme;
        let own = map.clone();
        let draw = move |size| {
            let (sheet, area) = own.draw(size, setting, theme);
            (sheet, (own, area))
        };
        let Some(drawn) = self.plate.ui(ui, &view.cache.runner, rect, (same(map), theme), draw)
        else {
            return;
        };
        let (map, area) = &drawn.places;
        if !map.nodes.is_empty() {
            let area = on_screen(*area, rect);
            mark_selected(&ui.painter_at(rect), view, map, area);
            self.follow_pointer(response, view, map, area);
        }
    }

    fn follow_pointer(
        &mut self,
        response: Response,
        view: &mut View<'_>,
        map: &HeatMap,
        area: Rect,
    ) {
        let Some(pointer) = response.interact_pointer_pos().or(response.hover_pos()) else {
            return;
        };
        let row_at = |y: f32| part_at(y - area.top(), area.height(), map.nodes.len());
        let row = row_at(pointer.y);
        if response.dragged() {
            let origin = response.ctx.input(|input| input.pointer.press_origin());
            let start =
                self.dragged.map_or(row_at(origin.unwrap_or(pointer).y), |[start, _]| start);
            self.dragged = Some([start, row]);
            let pitch = area.height() / map.nodes.len() as f32;
            let [top, bottom] = [start.min(row), start.max(row) + 1].map(|at| at as f32 * pitch);
            let rows =
                Rect::from_x_y_ranges(area.x_range(), area.top() + top..=area.top() + bottom);
            let rim = egui::Stroke::new(1.5, colour(view.theme.ink()));
            let painter = response.ctx.layer_painter(response.layer_id);
            painter.rect_stroke(rows, 0.0, rim, egui::StrokeKind::Inside);
            return;
        }
        // Only now, since a map of the selection would otherwise change under the pointer.
        if let Some([start, end]) = self.dragged.take()
            && let Some(nodes) = map.nodes.get(start.min(end)..=start.max(end))
        {
            view.emit(Command::select(Selection::of(nodes.iter().copied())));
        }
        if !area.y_range().contains(pointer.y) || pointer.x > area.right() {
            return;
        }
        let band = map.bands.iter().find(|band| band.rows.contains(&row));
        let is_on_band = pointer.x < area.left();
        if response.clicked() {
            let cluster = band.and_then(|band| band.cluster).filter(|_| is_on_band);
            let adds = response.ctx.input(|input| input.modifiers.shift || input.modifiers.command);
            let selection = match cluster.zip(view.analysis.run()) {
                Some(((cluster, _), run)) => Selection::of_cluster(run, cluster),
                None if adds => view.selection.toggled([map.nodes[row]]),
                None => Selection::of([map.nodes[row]]),
            };
            view.emit(Command::select(selection));
        }
        let mut lines = vec![map.row_names[row].clone()];
        lines.extend(band.map(|band| band.name.clone()));
        lines.extend(map.row_tracks.iter().map(|own| format!("{}: {}", own.name, own.texts[row])));
        if !is_on_band {
            let column = part_at(pointer.x - area.left(), area.width(), map.column_names.len());
            let value = map.values[row][column];
            let value = if value.is_nan() { "missing".to_owned() } else { short(value.into()) };
            lines.push(format!("{}: {value}", map.column_names[column]));
            let tracks = map.column_tracks.iter();
            lines.extend(tracks.map(|own| format!("{}: {}", own.name, own.texts[column])));
        }
        response.on_hover_text_at_pointer(lines.join("\n"));
    }
}

/// Veils the rows that are not selected, and marks those that are at the side.
fn mark_selected(painter: &egui::Painter, view: &View<'_>, map: &HeatMap, area: Rect) {
    if view.selection.nodes.is_empty() {
        return;
    }
    // By lines of the screen, of which there are far fewer than there may be rows.
    let lines = (area.height() as usize).clamp(1, map.nodes.len());
    let mut is_selected = vec![false; lines];
    for (row, &node) in map.nodes.iter().enumerate() {
        is_selected[row * lines / map.nodes.len()] |= view.selection.holds(node);
    }
    if !is_selected.contains(&true) || !is_selected.contains(&false) {
        return;
    }
    let mut top = area.top();
    for run in is_selected.chunk_by(|a, b| a == b) {
        let bottom = top + area.height() * run.len() as f32 / lines as f32;
        let rows = Rect::from_x_y_ranges(area.x_range(), top..=bottom);
        if run[0] {
            let mark = rows.with_min_x(area.right()).with_max_x(area.right() + MARK_WIDTH);
            painter.rect_filled(mark, 0.0, colour(view.theme.ink()));
        } else {
            painter.rect_filled(rows, 0.0, colour(view.theme.background().with_opacity(VEIL)));
        }
        top = bottom;
    }
}

#[derive(Default)]
pub(crate) struct LinesView {
    plate: Plate<Same<Lines>, (Arc<Lines>, Vec<Bounds>)>,
}

impl LinesView {
    pub fn ui(
        &mut self,
        ui: &mut Ui,
        view: &mut View<'_>,
        lines: &Arc<Lines>,
        size: egui::Vec2,
        setting: Setting,
    ) {
        let (rect, response) = ui.allocate_exact_size(size, Sense::click());
        let response = response.accessible_name("Profiles with their mean");
        let theme = view.theme;
        let own = lines.clone();
        let draw = move |size| {
            let (sheet, areas) = own.draw(size, setting, theme);
            (sheet, (own, areas))
        };
        let drawn = self.plate.ui(ui, &view.cache.runner, rect, (same(lines), theme), draw);
        let (Some(drawn), Some(pointer)) = (drawn, response.hover_pos()) else { return };
        let (lines, areas) = &drawn.places;
        let point = from_egui(pointer - rect.min);
        let Some((bundle, &area)) =
            lines.bundles.iter().zip(areas).find(|own| own.1.contains(point))
        else {
            return;
        };
        if lines.bundles.len() > 1 {
            if let Some((cluster, _)) = bundle.cluster.filter(|_| response.clicked()) {
                view.reveal_cluster(cluster);
            }
            response.on_hover_text_at_pointer(&bundle.name);
            return;
        }
        let column = part_at(point.x - area.min.x, area.size().x, lines.column_names.len());
        let Some(nearest) = nearest_line(bundle, area, column, point) else { return };
        for run in Bundle::runs(&bundle.rows[nearest], area, bundle.range()) {
            let points = run.into_iter().map(|point| rect.min + to_egui(point)).collect();
            ui.painter_at(rect).line(points, egui::Stroke::new(1.5, colour(theme.fault())));
        }
        let node = bundle.nodes[nearest];
        if response.clicked() {
            view.emit(Command::select(Selection::of([node])));
        }
        response.on_hover_text_at_pointer(format!(
            "{}\n{}: {}\nMean: {}",
            view.label(node),
            lines.column_names[column],
            short(bundle.rows[nearest][column].into()),
            short(bundle.mean[column].into())
        ));
    }
}

fn nearest_line(bundle: &Bundle, area: Bounds, column: usize, point: Vec2) -> Option<usize> {
    let [low, high] = bundle.range();
    let value = low + (high - low) * (area.max.y - point.y) / area.size().y;
    let gaps = bundle.rows.iter().map(|row| (row[column] - value).abs()).enumerate();
    gaps.filter(|(_, gap)| !gap.is_nan()).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(row, _)| row)
}

pub(crate) fn make_lines(
    subject: &Subject,
    nodes: Option<&[Node]>,
    cluster: Option<usize>,
    _: &Monitor,
) -> Result<Lines> {
    match nodes {
        Some(nodes) => subject.lines(nodes, cluster),
        None => subject.lines_of_clusters(),
    }
}

/// The selection's profiles and heat map, small, for the inspector.
#[derive(Default)]
pub(crate) struct Glance {
    lines: Figure<Lines>,
    map: Figure<HeatMap>,
    lines_view: LinesView,
    map_view: HeatMapView,
}

impl Glance {
    pub fn ui(&mut self, ui: &mut Ui, view: &mut View<'_>) {
        if !profiles::has_profiles(view.analysis) {
            return;
        }
        let count = view.selection.nodes.len();
        // One gene alone needs no scale in common with others.
        let is_scaled = count > 1;
        widgets::section(ui, if is_scaled { "Profiles, as z-scores" } else { "Profile" });
        // A point to spare, or rounding could make the panel grow in every frame.
        let width = ui.available_width() - 1.0;
        if let Some(Ok(lines)) = self.lines.get(view, is_scaled, true, make_lines) {
            let size = egui::vec2(width, GLANCE_LINES_HEIGHT);
            self.lines_view.ui(ui, view, &lines, size, Setting::Glance);
        }
        if count > 1
            && let Some(Ok(map)) = self.map.get(view, true, true, Subject::heat_map)
        {
            let [least, most] = GLANCE_MAP_HEIGHTS;
            let height = (least + GLANCE_ROW_HEIGHT * count as f32).min(most);
            self.map_view.ui(ui, view, &map, egui::vec2(width, height), Setting::Glance);
        }
    }
}
