//! Measures text, and places it where there is room.

use std::ops::Range;
use std::sync::LazyLock;

use glam::Vec2;

use super::{Colour, PLATE_MARGIN, Text};
use crate::layout::Bounds;

/// The one typeface, on the screen and in figures.
pub(crate) static FONT: &[u8] = damascene_fonts_inter::INTER_VARIABLE;
/// The height of a line, in ems.
pub(super) const LINE_HEIGHT: f32 = 1.15;

/// Advances in ems, for the alphabets that names are written in, and for signs and subscripts.
static ADVANCES: LazyLock<Vec<f32>> = LazyLock::new(|| {
    let face = ttf_parser::Face::parse(FONT, 0).expect("the bundled font is valid");
    let advance = |code| face.glyph_hor_advance(face.glyph_index(char::from_u32(code)?)?);
    let in_ems = |units| f32::from(units) / f32::from(face.units_per_em());
    (0..0x2300).map(|code| advance(code).map_or(1.0, in_ems)).collect()
});

pub(crate) fn width(text: &str, size: f32) -> f32 {
    size * text.chars().map(|c| ADVANCES.get(c as usize).copied().unwrap_or(1.0)).sum::<f32>()
}

/// The text in lines no wider than `most`, unless one word is.
pub(crate) fn wrapped(text: &str, size: f32, most: f32) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut().filter(|line| width(&format!("{line} {word}"), size) <= most) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.to_owned()),
        }
    }
    lines
}

/// Lines of text that have no place yet.
pub(super) struct Block {
    lines: Vec<String>,
    widths: Vec<f32>,
    text_size: f32,
    pub size: Vec2,
}

impl Block {
    pub fn wrapped(text: &str, text_size: f32, most_width: f32) -> Self {
        let mut lines = wrapped(text, text_size, most_width);
        // Narrower for as long as that takes no more lines, so that the last is not left short.
        for share in [0.85, 0.7, 0.55] {
            let narrower = wrapped(text, text_size, share * most_width);
            if narrower.len() == lines.len() {
                lines = narrower;
            }
        }
        let widths: Vec<f32> = lines.iter().map(|line| width(line, text_size)).collect();
        let widest = widths.iter().copied().fold(0.0, f32::max);
        let size = Vec2::new(widest, LINE_HEIGHT * text_size * lines.len() as f32);
        Self { lines, widths, text_size, size }
    }

    pub fn at(&self, centre: Vec2, colour: Colour) -> Vec<Text> {
        self.flush_at(centre, 0.0, colour)
    }

    /// `flush` is -1 for lines that start together, 0 for centred ones, and 1 for lines that end
    /// together.
    pub fn flush_at(&self, centre: Vec2, flush: f32, colour: Colour) -> Vec<Text> {
        let text = |(line, area): (&String, Bounds)| {
            Text::centred(line, area.centre(), self.text_size, colour)
        };
        self.lines.iter().zip(self.line_areas(centre, flush)).map(text).collect()
    }

    pub fn line_areas(&self, centre: Vec2, flush: f32) -> impl Iterator<Item = Bounds> + Clone {
        let height = LINE_HEIGHT * self.text_size;
        self.widths.iter().enumerate().map(move |(row, &width)| {
            let across = flush * (self.size.x - width) / 2.0 - width / 2.0;
            let down = row as f32 * height - self.size.y / 2.0;
            Bounds::at(centre + Vec2::new(across, down), Vec2::new(width, height))
        })
    }
}

/// The side of the squares in which room is counted.
const CELL: f32 = 1.5;
/// Kept free round any text.
pub(super) const TEXT_CLEARANCE: f32 = 1.0;

/// Which parts of a scene are taken, and by what.
pub(crate) struct Room {
    bounds: Bounds,
    columns: usize,
    cells: Vec<Taken>,
}

/// In the order of how bad it is to cover them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Taken {
    Free,
    ByOutline,
    ByNode,
    ByText,
}

impl Room {
    pub fn new(bounds: Bounds) -> Self {
        let cells = (bounds.max / CELL).as_uvec2() + 1;
        let count = cells.element_product() as usize;
        Self { bounds, columns: cells.x as usize, cells: vec![Taken::Free; count] }
    }

    fn rows(&self, area: Bounds) -> impl Iterator<Item = Range<usize>> + use<> {
        let cell_at = |corner: Vec2| (corner.clamp(Vec2::ZERO, self.bounds.max) / CELL).as_uvec2();
        let (first, last) = (cell_at(area.min), cell_at(area.max));
        let columns = self.columns;
        (first.y as usize..=last.y as usize)
            .map(move |row| row * columns + first.x as usize..row * columns + last.x as usize + 1)
    }

    pub fn take(&mut self, area: Bounds, by: Taken) {
        if !area.meets(self.bounds) {
            return;
        }
        for row in self.rows(area) {
            for cell in &mut self.cells[row] {
                *cell = by.max(*cell);
            }
        }
    }

    pub(super) fn take_disc(&mut self, centre: Vec2, radius: f32, by: Taken) {
        let steps = (radius / CELL) as i32;
        for down in (-steps..=steps).map(|step| step as f32 * CELL) {
            let across = (radius * radius - down * down).max(0.0).sqrt();
            let strip = Bounds::around([Vec2::new(-across, down), Vec2::new(across, down)]);
            self.take(strip.moved(centre), by);
        }
    }

    /// Whether the area lies in the scene, and covers nothing above `may_cover`.
    pub(super) fn is_free(&self, area: Bounds, may_cover: Taken) -> bool {
        self.bounds.contains(area.min)
            && self.bounds.contains(area.max)
            && self.rows(area).all(|row| self.cells[row].iter().all(|&cell| cell <= may_cover))
    }

    /// Whether a leader between these points would run through text, or across another leader.
    pub(super) fn is_crossed(&self, ends: [Vec2; 2]) -> bool {
        !along(ends).all(|point| self.is_free(point, Taken::ByNode))
    }

    pub(super) fn take_leader(&mut self, ends: [Vec2; 2]) {
        for point in along(ends) {
            self.take(point, Taken::ByText);
        }
    }

    /// Takes, for text, the first of the areas that is free.
    pub(super) fn take_first_free(
        &mut self,
        areas: impl IntoIterator<Item = Bounds>,
        may_cover: Taken,
    ) -> Option<Bounds> {
        let area = areas.into_iter().find(|&area| self.is_free(area, may_cover))?;
        self.take(area.grown(TEXT_CLEARANCE), Taken::ByText);
        Some(area)
    }

    /// Puts the text beside `subject`, on the first of the `sides` where it is free.
    pub fn place(
        &mut self,
        text: Text,
        subject: Bounds,
        sides: &[Vec2],
        may_cover: Taken,
    ) -> Option<Text> {
        let areas = sides.iter().map(|&side| text.area_beside(subject, side));
        let centre = self.take_first_free(areas, may_cover)?.centre();
        Some(Text { centre, has_halo: true, ..text })
    }

    /// The same for a text that will stand on a plate.
    pub fn place_plate(
        &mut self,
        text: Text,
        subject: Bounds,
        sides: &[Vec2],
        may_cover: Taken,
    ) -> Option<Text> {
        let subject = subject.padded(PLATE_MARGIN);
        let areas = sides.iter().map(|&side| text.area_beside(subject, side).padded(PLATE_MARGIN));
        let centre = self.take_first_free(areas, may_cover)?.centre();
        Some(Text { centre, ..text })
    }
}

/// Points along a line, no farther apart than a cell is wide.
fn along([from, to]: [Vec2; 2]) -> impl Iterator<Item = Bounds> {
    let steps = (from.distance(to) / CELL).ceil().max(1.0);
    (1..steps as usize).map(move |step| Bounds::around([from.lerp(to, step as f32 / steps)]))
}
