//! A table that sorts and filters in the background, and draws only the rows in view.

mod cells;
mod picking;
mod query;

use std::sync::Arc;

use egui::{Align, Layout, Sense, Ui};
use egui_extras::TableBuilder;

use self::cells::Cells;
pub(crate) use self::cells::Sheet;
pub(crate) use self::picking::Picked;
use self::query::Query;
use crate::analysis::sorting::Sort;
use crate::app::kit::jobs::{Derived, QUIET, Runner, Same, same};
use crate::app::kit::widgets::{self};
use crate::app::state::command::Command;
use crate::app::state::requests::Export;
use crate::app::state::tasks::Task;
use crate::graph::filter::{Filter, Test};
use crate::graph::{Column, Node};
use crate::wording::grouped;

const ROW_HEIGHT: f32 = 20.0;
const COLUMN_GAP: f32 = 6.0;
const MOST_PADDING: f32 = 14.0;
const SCROLL_BAR_ROOM: f32 = 10.0;

/// From each column's least and most useful width. The room ends between two columns, as half a
/// number misleads.
fn column_widths(ranges: &[[f32; 2]], room: f32) -> Vec<f32> {
    let mut widths: Vec<f32> = ranges.iter().map(|range| range[0]).collect();
    let spare = |widths: &[f32]| {
        room + COLUMN_GAP - widths.iter().map(|width| width + COLUMN_GAP).sum::<f32>()
    };
    let in_view = (1..=widths.len()).take_while(|&count| spare(&widths[..count]) >= 0.0).count();
    for index in 0..in_view {
        widths[index] = ranges[index][1].min(widths[index] + spare(&widths[..in_view]));
    }
    let most_share = if in_view < widths.len() { room } else { MOST_PADDING };
    let share = (spare(&widths[..in_view]) / in_view as f32).min(most_share);
    for width in &mut widths[..in_view] {
        *width += share;
    }
    // Cells that start between two pixels would be blurred.
    widths.into_iter().map(f32::floor).collect()
}

/// A sheet with the rows that pass the filter, in order.
pub(crate) struct Listing {
    pub sheet: Arc<Sheet>,
    pub rows: Vec<u32>,
}

type ListingKey = (Same<Sheet>, Query, Option<Same<Vec<Node>>>);

#[derive(Default)]
pub(crate) struct SheetView {
    query: Query,
    listing: Derived<ListingKey, Listing>,
    /// A row to bring into view.
    pub wanted_row: Option<usize>,
    /// The row from which a click with Shift selects a range.
    anchor: Option<usize>,
}

impl SheetView {
    /// The latest listing that is ready. `only` keeps the rows whose nodes are all among these.
    pub fn listing(
        &mut self,
        runner: &Runner,
        sheet: &Arc<Sheet>,
        only: Option<&Arc<Vec<Node>>>,
    ) -> Option<Arc<Listing>> {
        self.listing.get(runner, QUIET, (same(sheet), self.query.clone(), only.map(same)), || {
            let (sheet, query, only) = (sheet.clone(), self.query.clone(), only.cloned());
            move |monitor| {
                Ok(Listing {
                    rows: query.rows(
                        &sheet.columns,
                        &sheet.nodes,
                        only.as_deref().map(Vec::as_slice),
                        monitor,
                    )?,
                    sheet,
                })
            }
        });
        self.listing.latest.clone()
    }

    pub fn sort(&self) -> Option<&Sort> {
        self.query.sort.as_ref()
    }

    pub fn set_sort(&mut self, sort: Option<Sort>) {
        self.query.sort = sort;
    }

    /// The rule that the rows are listed by, if it is about one column.
    pub fn filter(&self, sheet: &Sheet) -> Option<Filter> {
        let is_filtered = |column: &&Column| Some(&column.name) == self.query.column.as_ref();
        let filter = self.query.filter_of(sheet.columns.iter().find(is_filtered)?);
        (!filter.value.is_empty()).then_some(filter)
    }

    pub fn filter_ui(&mut self, ui: &mut Ui, listing: &Listing) {
        let columns = &listing.sheet.columns;
        let options =
            columns.iter().map(|column| (Some(column.name.clone()), column.name.as_str()));
        widgets::choice(
            ui,
            "Column to filter by",
            110.0,
            &mut self.query.column,
            [(None, "Any text")].into_iter().chain(options),
        );
        if columns
            .iter()
            .any(|column| Some(&column.name) == self.query.column.as_ref() && column.is_numeric())
        {
            widgets::choice(
                ui,
                "Comparison",
                44.0,
                &mut self.query.test,
                Test::for_column(true).map(|test| (test, test.title())),
            );
        }
        ui.add(
            egui::TextEdit::singleline(&mut self.query.value)
                .hint_text("Filter")
                .desired_width(84.0),
        )
        .accessible_name("Filter value");
        ui.weak(format!("{} rows", grouped(listing.rows.len())));
    }

    /// Gives the rows that a click has picked.
    pub fn ui(
        &mut self,
        ui: &mut Ui,
        id: &str,
        listing: &Listing,
        is_selected: impl Fn(usize) -> bool,
    ) -> Option<Picked> {
        self.ui_with_menu(ui, id, listing, is_selected, None::<fn(&mut Ui, usize)>)
    }

    /// `menu` fills the menu of a row that is right-clicked.
    pub fn ui_with_menu(
        &mut self,
        ui: &mut Ui,
        id: &str,
        listing: &Listing,
        is_selected: impl Fn(usize) -> bool,
        mut menu: Option<impl FnMut(&mut Ui, usize)>,
    ) -> Option<Picked> {
        let Listing { sheet, rows } = listing;
        let cells = Cells::of(sheet);
        let widths = column_widths(&cells.width_ranges(), ui.available_width() - SCROLL_BAR_ROOM);
        let mut clicked = None;
        // The room ends between two columns, so a faded edge would only dim a whole one.
        ui.spacing_mut().scroll.fade.strength = 0.0;
        egui::ScrollArea::horizontal().id_salt(id).auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing = egui::vec2(COLUMN_GAP, 0.0);
            let names: Vec<&str> =
                sheet.columns.iter().map(|column| column.name.as_str()).collect();
            let mut table = TableBuilder::new(ui)
                .id_salt((id, names))
                .striped(true)
                .sense(Sense::click())
                .auto_shrink(false)
                .min_scrolled_height(0.0)
                .cell_layout(Layout::left_to_right(Align::Center));
            for width in widths {
                table = table.column(egui_extras::Column::exact(width).clip(true));
            }
            if let Some(wanted) = self.wanted_row.take()
                && let Some(place) = rows.iter().position(|&row| row as usize == wanted)
            {
                table = table.scroll_to_row(place, None);
            }
            let table = table.header(ROW_HEIGHT + 2.0, |mut header| {
                for column in 0..sheet.columns.len() {
                    header.col(|ui| cells.heading_ui(ui, column, &mut self.query.sort));
                }
            });
            table.body(|body| {
                body.rows(ROW_HEIGHT, rows.len(), |mut line| {
                    let row = rows[line.index()] as usize;
                    line.set_selected(is_selected(row));
                    for column in 0..sheet.columns.len() {
                        line.col(|ui| cells.cell_ui(ui, column, row));
                    }
                    if line.response().clicked() {
                        clicked = Some(row);
                    }
                    if let Some(menu) = &mut menu {
                        line.response().context_menu(|ui| menu(ui, row));
                    }
                });
            });
        });
        let modifiers = ui.input(|input| input.modifiers);
        clicked.map(|row| picking::pick(rows, row, &mut self.anchor, modifiers, is_selected))
    }
}

/// A menu that copies or saves the rows as they are sorted and filtered.
pub(crate) fn export_menu(
    ui: &mut Ui,
    title: &str,
    listing: &Arc<Listing>,
    commands: &mut Vec<Command>,
) {
    ui.menu_button(title, |ui| {
        for (label, is_copy) in [("Copy these rows", true), ("Save these rows as CSV…", false)] {
            if ui.button(label).clicked() {
                let listing = listing.clone();
                commands.push(Command::start(Task::WritingTable, move |_| {
                    let text =
                        listing.sheet.text(&listing.rows, if is_copy { b'\t' } else { b',' });
                    Ok(vec![if is_copy {
                        Command::Copy(text)
                    } else {
                        Command::export(Export::Table(Arc::new(text)))
                    }])
                }));
            }
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_column_is_cut_by_the_edge_and_text_takes_spare_room() {
        let ranges = [[40.0, 40.0], [100.0, 300.0], [60.0, 60.0]];
        assert_eq!(column_widths(&ranges, 180.0), [40.0, 134.0, 60.0]);
        assert_eq!(column_widths(&ranges, 70.0), [70.0, 100.0, 60.0]);
        assert_eq!(column_widths(&ranges, 900.0), [54.0, 314.0, 74.0]);
    }
}
