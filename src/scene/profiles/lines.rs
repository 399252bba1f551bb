//! Profiles as faint lines under their mean, in one plot or in a grid with one for each cluster.

use glam::Vec2;

use super::heat_map::{fitted, mean, room_for, write_below};
use super::sheet::Sheet;
use super::tracks::{self, Track};
use super::{MARGIN, SMALL_TYPE, Setting, TITLE_HEIGHT, TITLE_TYPE};
use crate::graph::Node;
use crate::layout::Bounds;
use crate::scene::{Colour, Scene, Shape, Stroke, Text, Theme, labels, legend};
use crate::similarity::curve::round_step;
use crate::wording::short;

/// More lines than this are an even wash, so a sample of them stands for all. The mean is of all.
const MOST_LINES: usize = 150;
const MEAN_WIDTH: f32 = 2.0;
const AXIS_WIDTH: f32 = 30.0;
const HEADING_HEIGHT: f32 = 15.0;
const TICK_GAP: f32 = 16.0;
/// The plots of a grid are about this wide for their height.
const PLOT_SHAPE: f32 = 2.0;
const MOST_NAME_SHARE: f32 = 0.24;

/// The profiles of some nodes.
#[derive(Clone, Debug)]
pub(crate) struct Bundle {
    pub name: String,
    /// With its place in the palette.
    pub cluster: Option<(usize, u8)>,
    /// Those that are drawn, with their rows.
    pub nodes: Vec<Node>,
    pub rows: Vec<Vec<f32>>,
    pub mean: Vec<f32>,
}

#[derive(Clone, Debug)]
pub(crate) struct Lines {
    pub title: String,
    pub value_name: String,
    pub bundles: Vec<Bundle>,
    pub column_names: Vec<String>,
    pub tracks: Vec<Track>,
}

impl Bundle {
    /// There is a row for each node, and one at least.
    pub fn new(name: String, nodes: &[Node], rows: Vec<Vec<f32>>) -> Self {
        let width = rows.first().map_or(0, Vec::len);
        let means = (0..width).map(|column| mean(rows.iter().map(|row| row[column]))).collect();
        let stride = rows.len().div_ceil(MOST_LINES).max(1);
        Self {
            name,
            cluster: None,
            nodes: nodes.iter().copied().step_by(stride).collect(),
            rows: rows.into_iter().step_by(stride).collect(),
            mean: means,
        }
    }

    /// The lowest and highest value, which differ.
    pub fn range(&self) -> [f32; 2] {
        let values = || self.rows.iter().flatten().chain(&self.mean).copied();
        let low = values().fold(f32::INFINITY, f32::min);
        let high = values().fold(f32::NEG_INFINITY, f32::max);
        match low.partial_cmp(&high) {
            Some(std::cmp::Ordering::Less) => [low, high],
            Some(std::cmp::Ordering::Equal) => [low - 1.0, high + 1.0],
            Some(std::cmp::Ordering::Greater) | None => [0.0, 1.0],
        }
    }

    /// The runs of a row's points between its missing values.
    pub fn runs(row: &[f32], area: Bounds, range: [f32; 2]) -> Vec<Vec<Vec2>> {
        let point = |(column, &value): (usize, &f32)| {
            let x = area.min.x + area.size().x * (column as f32 + 0.5) / row.len() as f32;
            Vec2::new(x, height_of(value, area, range))
        };
        let points: Vec<Vec2> = row.iter().enumerate().map(point).collect();
        let runs = points.split(|point| point.is_nan()).filter(|run| run.len() > 1);
        runs.map(<[Vec2]>::to_vec).collect()
    }

    pub fn draw(&self, area: Bounds, colour: Colour, mean_ink: Colour, scene: &mut Scene) {
        let range = self.range();
        let opacity = (1.1 / (self.rows.len() as f32).sqrt()).min(0.6);
        let faint = Stroke::new(colour.with_opacity(opacity), 1.0);
        let rows = self.rows.iter().map(|row| (row, faint));
        for (row, stroke) in rows.chain([(&self.mean, Stroke::new(mean_ink, MEAN_WIDTH))]) {
            let path = |points| Shape::Path { points, stroke, is_dashed: false };
            scene.shapes.extend(Self::runs(row, area, range).into_iter().map(path));
        }
    }
}

fn height_of(value: f32, area: Bounds, [low, high]: [f32; 2]) -> f32 {
    area.max.y - area.size().y * (value - low) / (high - low)
}

impl Lines {
    /// Also gives the area of each bundle's lines.
    pub fn draw(&self, size: Vec2, setting: Setting, theme: Theme) -> (Sheet, Vec<Bounds>) {
        let mut sheet = Sheet::from(Scene::new(size, theme));
        let mut room = sheet.scene.bounds().grown(-MARGIN);
        if setting == Setting::Page {
            let start = room.min + Vec2::new(MARGIN, TITLE_TYPE);
            sheet.scene.texts.push(Text::starting_at(&self.title, start, TITLE_TYPE, theme.ink()));
            room.min.y += TITLE_HEIGHT;
            let entries: Vec<_> = self.tracks.iter().flat_map(|track| track.key(theme)).collect();
            let key = legend::Column::new(&entries);
            room.max.x -= key.size().x.min(MOST_NAME_SHARE * size.x);
            key.draw(Vec2::new(room.max.x + MARGIN, room.min.y), theme, &mut sheet.scene);
        }
        if setting != Setting::Glance {
            let centre = Vec2::new(room.min.x + SMALL_TYPE / 2.0, room.centre().y);
            let name = Text::centred(&self.value_name, centre, SMALL_TYPE, theme.faint_ink());
            sheet.scene.texts.push(Text { is_turned: true, ..name });
            room.min.x += SMALL_TYPE;
        }
        let count = self.bundles.len().max(1);
        let shape = room.size().x / room.size().y.max(1.0);
        let rows = ((count as f32 * PLOT_SHAPE / shape).sqrt().round() as usize).clamp(1, count);
        let columns = count.div_ceil(rows);
        let cell = room.size() / Vec2::new(columns as f32, count.div_ceil(columns) as f32);
        let mut areas = Vec::new();
        for (place, bundle) in self.bundles.iter().enumerate() {
            let corner = Vec2::new((place % columns) as f32, (place / columns) as f32) * cell;
            let own = Bounds::at(room.min + corner, cell);
            areas.push(self.draw_plot(bundle, own, setting, theme, &mut sheet));
        }
        (sheet, areas)
    }

    fn draw_plot(
        &self,
        bundle: &Bundle,
        mut area: Bounds,
        setting: Setting,
        theme: Theme,
        sheet: &mut Sheet,
    ) -> Bounds {
        area.min.x += AXIS_WIDTH;
        let is_alone = self.bundles.len() == 1;
        if !is_alone {
            let name = fitted(&bundle.name, SMALL_TYPE, area.size().x);
            let start = area.min + Vec2::Y * HEADING_HEIGHT / 2.0;
            sheet.scene.texts.push(Text::starting_at(name, start, SMALL_TYPE, theme.ink()));
            area.min.y += HEADING_HEIGHT;
        } else if setting != Setting::Glance {
            let most = MOST_NAME_SHARE * area.size().y;
            let below = room_for(&self.column_names, area.size().x, most);
            area.max.y -= below;
            sheet.scene.texts.extend(write_below(&self.column_names, area, below, theme));
        }
        for track in &self.tracks {
            let corner = area.min.with_y(area.max.y - tracks::THICKNESS);
            let strip = Bounds::at(corner, area.size().with_y(tracks::THICKNESS));
            sheet.add_cells(strip, track.texts.len(), track.colours(theme));
            area.max.y -= tracks::PITCH;
        }
        area.max.y -= MARGIN / 2.0;
        area.max = area.max.max(area.min + 1.0);
        draw_axis(area, bundle.range(), theme, &mut sheet.scene);
        let colour = bundle.cluster.map_or(theme.node(), |(_, own)| theme.cluster(own.into()));
        bundle.draw(area, colour, theme.ink(), &mut sheet.scene);
        area
    }
}

fn draw_axis(area: Bounds, range: [f32; 2], theme: Theme, scene: &mut Scene) {
    let [low, high] = range.map(f64::from);
    let most_ticks = (area.size().y / TICK_GAP).clamp(2.0, 9.0);
    let step = round_step((high - low) / f64::from(most_ticks));
    let ticks = (0..=most_ticks as u16).map(|tick| ((low / step).ceil() + f64::from(tick)) * step);
    for tick in ticks.filter(|&tick| tick <= high) {
        let y = height_of(tick as f32, area, range);
        let ends = [Vec2::new(area.min.x, y), Vec2::new(area.max.x, y)];
        scene.shapes.push(Shape::Line { ends, stroke: Stroke::new(theme.rule(), 1.0) });
        let text = if tick.abs() < 1e4 { short(tick) } else { format!("{tick:.0e}") };
        let x = area.min.x - MARGIN / 2.0 - labels::width(&text, SMALL_TYPE) / 2.0;
        scene.texts.push(Text::centred(text, Vec2::new(x, y), SMALL_TYPE, theme.faint_ink()));
    }
}
