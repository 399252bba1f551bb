//! A heat map with a row for each node, in bands by cluster.

use std::ops::Range;

use glam::Vec2;

use super::sheet::Sheet;
use super::tracks::{self, Track};
use super::{MARGIN, MOST_LETTERS, SMALL_TYPE, Setting, TITLE_HEIGHT, TITLE_TYPE};
use crate::graph::Node;
use crate::layout::Bounds;
use crate::scene::legend;
use crate::scene::{Colour, Scene, Text, Theme, labels};
use crate::wording::{clipped, short, to_digits};

/// A page holds no more cells than this each way, which keeps its file small. More are averaged.
const MOST_CELLS_ON_A_PAGE: usize = 400;
/// Neighbouring cells that round to one of so many shades are one box in a file.
const SHADES: f32 = 48.0;
/// Rows and columns have names if each is at least this thick.
const LEAST_NAMED_PITCH: f32 = 7.0;
/// Of the figure's width or height, for each kind of name.
const MOST_NAME_SHARE: f32 = 0.24;
const KEY_WIDTH: f32 = 104.0;
const COLOUR_BAR: Vec2 = Vec2::new(84.0, 8.0);
const COLOUR_BAR_ROOM: f32 = 44.0;

#[derive(Clone, Debug)]
pub(crate) struct Band {
    pub rows: Range<usize>,
    pub name: String,
    /// With its place in the palette. `None` for the nodes that are in no cluster.
    pub cluster: Option<(usize, u8)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Scale {
    pub name: String,
    pub low: f32,
    pub high: f32,
    pub diverges: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct HeatMap {
    pub title: String,
    pub nodes: Vec<Node>,
    /// A row for each node; NaN where a value is missing.
    pub values: Vec<Vec<f32>>,
    pub row_names: Vec<String>,
    pub column_names: Vec<String>,
    pub bands: Vec<Band>,
    pub row_tracks: Vec<Track>,
    pub column_tracks: Vec<Track>,
    pub scale: Scale,
    /// A matrix has the same nodes along both sides.
    pub is_matrix: bool,
}

impl Scale {
    fn colour(&self, value: f32, theme: Theme) -> Colour {
        if value.is_nan() {
            return theme.faint_ink();
        }
        let share = (value - self.low) / (self.high - self.low).max(f32::MIN_POSITIVE);
        theme.ramp((share * SHADES).round() / SHADES, self.diverges)
    }
}

/// The room that these names need, or 0 if they would not be legible.
pub(super) fn room_for(names: &[String], length: f32, most: f32) -> f32 {
    let pitch = length / names.len().max(1) as f32;
    if pitch < LEAST_NAMED_PITCH {
        return 0.0;
    }
    let width = |name: &String| labels::width(&clipped(name, MOST_LETTERS), pitch.min(SMALL_TYPE));
    (names.iter().map(width).fold(0.0, f32::max) + MARGIN).min(most)
}

/// As much of the name as fits.
pub(super) fn fitted(name: &str, size: f32, room: f32) -> String {
    let shorter = (1..=MOST_LETTERS).rev().map(|letters| clipped(name, letters));
    shorter.into_iter().find(|text| labels::width(text, size) <= room + 0.01).unwrap_or_default()
}

/// Names that hang below an area, each under its column.
pub(super) fn write_below(names: &[String], area: Bounds, room: f32, theme: Theme) -> Vec<Text> {
    let pitch = area.size().x / names.len() as f32;
    let size = pitch.min(SMALL_TYPE);
    let write = |(column, name): (usize, &String)| {
        let name = fitted(name, size, room - MARGIN);
        let drop = MARGIN / 2.0 + labels::width(&name, size) / 2.0;
        let centre = Vec2::new(area.min.x + (column as f32 + 0.5) * pitch, area.max.y + drop);
        Text { is_turned: true, ..Text::centred(name, centre, size, theme.faint_ink()) }
    };
    names.iter().enumerate().filter(|_| room > 0.0).map(write).collect()
}

impl HeatMap {
    /// Also gives the area of the cells.
    pub fn draw(&self, size: Vec2, setting: Setting, theme: Theme) -> (Sheet, Bounds) {
        let mut sheet = Sheet::from(Scene::new(size, theme));
        let mut area = sheet.scene.bounds().grown(-MARGIN);
        let has_words = setting != Setting::Glance;
        if setting == Setting::Page {
            let start = area.min + Vec2::new(MARGIN, TITLE_TYPE);
            sheet.scene.texts.push(Text::starting_at(&self.title, start, TITLE_TYPE, theme.ink()));
            area.min.y += TITLE_HEIGHT;
        }
        if has_words {
            area.max.x -= KEY_WIDTH;
        }
        let key_top = area.min.y;
        let most_room = size * if has_words { MOST_NAME_SHARE } else { 0.0 };
        let side_strips = self.row_tracks.len() + usize::from(!self.bands.is_empty());
        area.min.y += self.column_tracks.len() as f32 * tracks::PITCH;
        let band_room = self.band_room(area.size().y).min(most_room.x);
        area.min.x += band_room + side_strips as f32 * tracks::PITCH;
        // A matrix needs its names only once.
        let column_names = if self.is_matrix { &[][..] } else { &self.column_names };
        let below = room_for(column_names, area.size().x, most_room.y);
        area.max.y -= if column_names.is_empty() { 0.0 } else { below };
        let beside = room_for(&self.row_names, area.size().y, MOST_NAME_SHARE * size.x);
        area.max.x -= beside;
        area.max = area.max.max(area.min + 1.0);
        if self.is_matrix && setting == Setting::Page {
            area.max = area.min + area.size().min_element();
        }
        self.draw_cells(area, setting, theme, &mut sheet);
        self.draw_strips(area, band_room, theme, &mut sheet);
        if area.size().x >= LEAST_NAMED_PITCH * column_names.len() as f32 {
            sheet.scene.texts.extend(write_below(column_names, area, below, theme));
        }
        if beside > 0.0 {
            self.write_row_names(area, beside, theme, &mut sheet.scene);
        }
        if has_words {
            let corner = Vec2::new(area.max.x + beside + 2.0 * MARGIN, key_top);
            self.draw_key(corner, theme, &mut sheet);
        }
        (sheet, area)
    }

    fn named_bands(&self, height: f32) -> impl Iterator<Item = &Band> {
        let pitch = height / self.nodes.len() as f32;
        self.bands.iter().filter(move |band| band.rows.len() as f32 * pitch >= SMALL_TYPE)
    }

    fn band_room(&self, height: f32) -> f32 {
        let width = |band: &Band| labels::width(&clipped(&band.name, MOST_LETTERS), SMALL_TYPE);
        self.named_bands(height).map(|band| width(band) + MARGIN).fold(0.0, f32::max)
    }

    fn draw_cells(&self, area: Bounds, setting: Setting, theme: Theme, sheet: &mut Sheet) {
        let most = match setting {
            Setting::Page => [MOST_CELLS_ON_A_PAGE; 2],
            Setting::Glance | Setting::Window => area.size().as_usizevec2().to_array(),
        };
        let bins = |count: usize, most: usize| -> Vec<Range<usize>> {
            let bins = count.min(most.max(1));
            (0..bins).map(|bin| bin * count / bins..(bin + 1) * count / bins).collect()
        };
        let columns = bins(self.column_names.len(), most[0]);
        let mut colours = Vec::new();
        for rows in bins(self.values.len(), most[1]) {
            for columns in &columns {
                let cells = self.values[rows.clone()].iter().flat_map(|row| &row[columns.clone()]);
                colours.push(self.scale.colour(mean(cells.copied()), theme));
            }
        }
        sheet.add_cells(area, columns.len(), colours);
    }

    fn draw_strips(&self, area: Bounds, band_room: f32, theme: Theme, sheet: &mut Sheet) {
        for (place, track) in (1..).zip(&self.column_tracks) {
            let corner = area.min - Vec2::Y * place as f32 * tracks::PITCH;
            let strip = Bounds::at(corner, area.size().with_y(tracks::THICKNESS));
            sheet.add_cells(strip, track.texts.len(), track.colours(theme));
        }
        let mut strips: Vec<Vec<Colour>> =
            self.row_tracks.iter().map(|track| track.colours(theme)).collect();
        if !self.bands.is_empty() {
            let colours = |band: &Band| {
                let own = band.cluster.map(|(_, colour)| theme.cluster(colour.into()));
                std::iter::repeat_n(own.unwrap_or(theme.unclustered()), band.rows.len())
            };
            strips.push(self.bands.iter().flat_map(colours).collect());
        }
        let mut left = area.min.x;
        for colours in strips {
            left -= tracks::PITCH;
            let strip = Bounds::at(area.min.with_x(left), area.size().with_x(tracks::THICKNESS));
            sheet.add_cells(strip, 1, colours);
        }
        let pitch = area.size().y / self.nodes.len() as f32;
        for band in self.named_bands(area.size().y).filter(|_| band_room > 0.0) {
            let name = fitted(&band.name, SMALL_TYPE, band_room - MARGIN);
            let x = left - MARGIN / 2.0 - labels::width(&name, SMALL_TYPE) / 2.0;
            let y = area.min.y + pitch * (band.rows.start + band.rows.end) as f32 / 2.0;
            sheet.scene.texts.push(Text::centred(name, Vec2::new(x, y), SMALL_TYPE, theme.ink()));
        }
    }

    fn write_row_names(&self, area: Bounds, room: f32, theme: Theme, scene: &mut Scene) {
        let pitch = area.size().y / self.nodes.len() as f32;
        let size = pitch.min(SMALL_TYPE);
        for (row, name) in self.row_names.iter().enumerate() {
            let y = area.min.y + (row as f32 + 0.5) * pitch;
            let start = Vec2::new(area.max.x + MARGIN / 2.0, y);
            let name = fitted(name, size, room - MARGIN);
            scene.texts.push(Text::starting_at(name, start, size, theme.ink()));
        }
    }

    fn draw_key(&self, corner: Vec2, theme: Theme, sheet: &mut Sheet) {
        let Scale { name, low, high, diverges } = &self.scale;
        let bar = Bounds::at(corner + Vec2::Y * 1.5 * SMALL_TYPE, COLOUR_BAR);
        let shades =
            (0..=SHADES as u8).map(|shade| theme.ramp(f32::from(shade) / SHADES, *diverges));
        sheet.add_cells(bar, SHADES as usize + 1, shades.collect());
        // Close ends, as those of genomes' identities are, need all their digits.
        let digits = if high - low > 0.1 * high.abs() { 2 } else { 4 };
        let [low, high] = [low, high].map(|&end| short(to_digits(end.into(), digits)));
        let under = bar.max.y + SMALL_TYPE * 0.8;
        let high_start = Vec2::new(bar.max.x - labels::width(&high, SMALL_TYPE), under);
        for (text, start) in [
            (name, corner + Vec2::Y * SMALL_TYPE / 2.0),
            (&low, Vec2::new(bar.min.x, under)),
            (&high, high_start),
        ] {
            sheet.scene.texts.push(Text::starting_at(text, start, SMALL_TYPE, theme.faint_ink()));
        }
        let tracks = self.column_tracks.iter().chain(&self.row_tracks);
        let entries: Vec<_> = tracks.flat_map(|track| track.key(theme)).collect();
        let corner = corner + Vec2::Y * COLOUR_BAR_ROOM;
        legend::Column::new(&entries).draw(corner, theme, &mut sheet.scene);
    }
}

/// Of the values that are there; NaN if none is.
pub(super) fn mean(values: impl Iterator<Item = f32>) -> f32 {
    let mut sum = 0.0;
    let mut count = 0.0;
    for value in values.filter(|value| !value.is_nan()) {
        sum += value;
        count += 1.0;
    }
    sum / count
}
