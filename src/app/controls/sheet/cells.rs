//! What a table holds, and how its cells are written.

use egui::{Align, Layout, RichText, Ui};

use crate::analysis::sorting::Sort;
use crate::app::kit::theme::TEXT_SIZE;
use crate::app::kit::widgets::{self, strong};
use crate::formats::cells::spreadsheet;
use crate::graph::{Column, Node};
use crate::scene::{Colour, labels};
use crate::wording::{clipped, without_noise};

/// So many rows are looked at, to choose a column's width and its decimals.
const SAMPLE: usize = 24;
const MOST_LETTERS: usize = 300;
/// Keeps left-aligned text off the right-aligned numbers before it.
const TEXT_INDENT: f32 = 8.0;
const SWATCH_ROOM: f32 = 20.0;
/// Beside a heading, for the arrow that shows the order.
const ARROW_ROOM: f32 = 14.0;
/// What a column of text gets at most: before others get any, and once all have theirs.
const FIRST_TEXT_WIDTH: f32 = 98.0;
const MAIN_COLUMN_WIDTH: f32 = 300.0;
const MOST_TEXT_WIDTH: f32 = 420.0;
/// The first click on these sorts from low to high, and on any other number from high to low.
const BETTER_LOW: [&str; 3] = ["#", "P-value", "q"];

#[derive(Default)]
pub(crate) struct Sheet {
    pub columns: Vec<Column>,
    /// The column that says what a row is, and so gets the most room.
    pub main_column: usize,
    /// Drawn in the first column; may be empty.
    pub swatches: Vec<Colour>,
    /// For each row, whether it is written faintly; may be empty.
    pub is_faint: Vec<bool>,
    /// The two nodes that each row stands for (a node's own twice), if rows stand for nodes.
    pub nodes: Vec<[Node; 2]>,
}

impl Sheet {
    pub fn of(columns: Vec<Column>) -> Self {
        Self { columns, ..Self::default() }
    }

    pub(super) fn text(&self, rows: &[u32], delimiter: u8) -> String {
        let header = self.columns.iter().map(|column| column.name.clone()).collect();
        let cell = |column: &Column, row: usize| {
            column.number(row).map_or_else(|| column.text(row), without_noise)
        };
        let line = |&row: &u32| self.columns.iter().map(|it| cell(it, row as usize)).collect();
        spreadsheet(std::iter::once(header).chain(rows.iter().map(line)), delimiter)
    }
}

pub(super) struct Cells<'a> {
    sheet: &'a Sheet,
    has_fractions: Vec<bool>,
}

fn sample(column: &Column) -> impl Iterator<Item = usize> {
    (0..column.len()).step_by(column.len() / SAMPLE + 1)
}

impl<'a> Cells<'a> {
    pub fn of(sheet: &'a Sheet) -> Self {
        let has_fractions = |column: &Column| {
            sample(column).filter_map(|row| column.number(row)).any(|value| value.fract() != 0.0)
        };
        Self { sheet, has_fractions: sheet.columns.iter().map(has_fractions).collect() }
    }

    fn text(&self, column: usize, row: usize) -> String {
        let is_ordinary = |value: f64| value == 0.0 || (1e-3..1e6).contains(&value.abs());
        match self.sheet.columns[column].number(row) {
            // The same decimals all the way down, so that the points line up.
            Some(value) if self.has_fractions[column] && is_ordinary(value) => {
                format!("{value:.3}")
            }
            _ => clipped(&self.sheet.columns[column].brief(row), MOST_LETTERS),
        }
    }

    fn indent(&self, column: usize) -> f32 {
        if column > 0 && !self.sheet.columns[column].is_numeric() { TEXT_INDENT } else { 0.0 }
    }

    fn layout(&self, column: usize) -> Layout {
        if column > 0 && self.sheet.columns[column].is_numeric() {
            Layout::right_to_left(Align::Center)
        } else {
            Layout::left_to_right(Align::Center)
        }
    }

    /// Each column's least and most useful width.
    pub fn width_ranges(&self) -> Vec<[f32; 2]> {
        let range = |(index, column): (usize, &Column)| {
            let widths = sample(column).map(|row| labels::width(&self.text(index, row), TEXT_SIZE));
            let widest = widths.fold(0.0, f32::max);
            let swatch =
                if index == 0 && !self.sheet.swatches.is_empty() { SWATCH_ROOM } else { 0.0 };
            // Bold type is a little wider.
            let heading = 1.04 * labels::width(&column.name, TEXT_SIZE) + ARROW_ROOM;
            let at_first =
                if index == self.sheet.main_column { MAIN_COLUMN_WIDTH } else { FIRST_TEXT_WIDTH };
            let least = (widest + 6.0 + swatch).min(at_first).max(heading);
            // The sample may have missed a wider text.
            let most = if column.is_numeric() {
                least
            } else {
                (1.2 * widest + swatch).min(MOST_TEXT_WIDTH).max(least)
            };
            [least, most].map(|width| width + self.indent(index))
        };
        self.sheet.columns.iter().enumerate().map(range).collect()
    }

    pub fn heading_ui(&self, ui: &mut Ui, index: usize, sort: &mut Option<Sort>) {
        let column = &self.sheet.columns[index];
        let falls = sort.as_ref().filter(|sort| sort.column == column.name).map(|sort| sort.falls);
        let arrow = falls.map_or("", |falls| if falls { " ↓" } else { " ↑" });
        let button = egui::Button::new(strong(format!("{}{arrow}", column.name))).frame(false);
        ui.add_space(self.indent(index));
        ui.with_layout(self.layout(index), |ui| {
            if ui.add(button).accessible_name(format!("Sort by {}", column.name)).clicked() {
                let is_better_high =
                    column.is_numeric() && !BETTER_LOW.contains(&column.name.as_str());
                let falls = falls.map_or(is_better_high, |fell| !fell);
                *sort = Some(Sort { column: column.name.clone(), falls });
            }
        });
    }

    pub fn cell_ui(&self, ui: &mut Ui, column: usize, row: usize) {
        if !ui.is_rect_visible(ui.max_rect()) {
            return;
        }
        ui.add_space(self.indent(column));
        if column == 0
            && let Some(&fill) = self.sheet.swatches.get(row)
        {
            widgets::swatch(ui, fill);
        }
        let mut text = RichText::new(self.text(column, row));
        if self.sheet.is_faint.get(row) == Some(&true) {
            text = text.weak();
        }
        ui.with_layout(self.layout(column), |ui| ui.add(egui::Label::new(text).truncate()));
    }
}
