//! Reads an edge list by its plan.

use std::borrow::Cow;

use super::headings;
use super::plan::EdgePlan;
use super::shape::too_wide;
use super::split::is_spreadsheet_error;
use super::{Delimiter, Shape, Table, cell, sense};
use crate::formats::collector::Collector;
use crate::formats::{Content, Imported, ReadOptions, Remedy, Report, baits};
use crate::graph::{Node, Repeats, is_missing};
use crate::wording::clipped;
use crate::{Error, Monitor, Result};

pub(super) fn read(
    table: Table,
    shape: &Shape,
    plan: &EdgePlan,
    options: &ReadOptions,
    mut report: Report,
    monitor: &Monitor,
) -> Result<Imported> {
    check_stray_cells(&table, shape, plan)?;
    plan.describe(shape, &mut report)?;
    if options.header.is_none() {
        doubt_the_first_row(shape, plan, &mut report);
    }
    let weight_column = plan.weight_column();
    let divisor = if plan.is_per_thousand { 1000.0 } else { 1.0 };
    let mut others = plan.edge_columns(shape);
    others.retain(|&column| Some(column) != weight_column);
    let numbers = table.numbers;
    let mut nodes = NodeReader {
        plan,
        columns: plan.end_columns(),
        may_be_short: table.is_sheet(),
        bait_side: baits::side_of(plan.end_columns().map(|column| &shape.headings[column][..])),
        last_source: None,
    };
    let mut collector = Collector::new(report);
    let mut lone = Repeats::default();
    let end_mark = shape.export.and_then(|export| export.ends_at());
    let mut has_ended = false;
    let commented = table.for_each(shape.first_line(), monitor, |line, cells| {
        has_ended |= end_mark.is_some_and(|mark| mark == cell(cells, 0));
        if has_ended {
            return Ok(());
        }
        shape.check_width(line, cells)?;
        let [Some(a), Some(b)] = nodes.ends(line, cells, &mut collector)? else {
            lone.add(line);
            return Ok(());
        };
        let weight = match weight_column {
            Some(column) => numbers.read(cell(cells, column), "weight", line)?,
            None => None,
        };
        let value = |&at: &usize| (&shape.headings[at][..], numbers.with_point(cell(cells, at)));
        collector.edge(
            [a, b],
            weight.map(|weight| weight / divisor),
            line,
            others.iter().map(value),
        )
    })?;
    collector.report.warn(lone, "row", " with a name missing: no edge, but the other node is kept");
    collector.report.warn_of_comments(commented);
    let mut imported = collector.finish(weight_column.is_some(), plan.conversion, None)?;
    if let Content::Network { network, .. } = &imported.content {
        sense::of_edge_list(network, plan.ends.evidence, &mut imported.report);
    }
    Ok(imported)
}

/// Finds or adds the two nodes of each row.
struct NodeReader<'a> {
    plan: &'a EdgePlan,
    columns: [usize; 2],
    may_be_short: bool,
    bait_side: Option<usize>,
    /// Downloads are sorted by their first column, so half of all look-ups can be skipped.
    last_source: Option<Node>,
}

impl NodeReader<'_> {
    /// Nothing for an end whose name is missing.
    #[inline]
    fn ends(
        &mut self,
        line: usize,
        cells: &[Cow<'_, str>],
        collector: &mut Collector,
    ) -> Result<[Option<Node>; 2]> {
        let mut ends = [None; 2];
        for (side, key) in self.keys(line, cells)?.into_iter().enumerate() {
            if matches!(key, "" | "-") || is_spreadsheet_error(key) {
                continue;
            }
            if side == 0 && self.last_source.is_some_and(|last| collector.builder.key(last) == key)
            {
                ends[side] = self.last_source;
                continue;
            }
            let (node, is_new) = collector.new_node(key, line)?;
            if is_new {
                self.describe(node, side, cells, collector);
            }
            if let Some(bait_side) = self.bait_side {
                baits::mark(node, side == bait_side, is_new, &mut collector.builder);
            }
            ends[side] = Some(node);
        }
        self.last_source = ends[0];
        Ok(ends)
    }

    #[inline]
    fn keys<'c>(&self, line: usize, cells: &'c [Cow<'_, str>]) -> Result<[&'c str; 2]> {
        if cells.len() <= self.columns[0].max(self.columns[1]) && !self.may_be_short {
            let row = clipped(&cells.join(" "), 40);
            let cause = format!("an edge needs two names, and this row has only \"{row}\"");
            return Err(Error::at_line(line, cause));
        }
        let [first, second] = self.columns.map(|column| cell(cells, column));
        if !self.plan.is_joined() {
            return Ok([first, second]);
        }
        let fault = || Error::at_line(line, "this edge is not named like \"A (interaction) B\"");
        first.split_once(&format!(" ({second}) ")).map(<[&str; 2]>::from).ok_or_else(fault)
    }

    fn describe(&self, node: Node, side: usize, cells: &[Cow<'_, str>], collector: &mut Collector) {
        let value =
            |column| Some(cell(cells, column)).filter(|v| !is_missing(v)).unwrap_or_default();
        let builder = &mut collector.builder;
        if let Some(names) = self.plan.names {
            builder.set_name(node, value(names[side]));
        }
        if let Some(column) = self.plan.labels[side] {
            builder.set_label(node, value(column));
        }
        for pair in &self.plan.node_columns {
            builder.set_node_value(node, &pair.heading, value(pair.columns[side]));
        }
    }
}

/// With no header to count columns by, a few rows wider than the rest are names that were split,
/// and not extra columns.
fn check_stray_cells(table: &Table, shape: &Shape, plan: &EdgePlan) -> Result<()> {
    if shape.header_line.is_some() || table.delimiter == Delimiter::Byte(b'\t') {
        return Ok(());
    }
    let is_usual = |&width: &usize| {
        let as_wide = shape.rows.iter().filter(|row| row.cells.len() >= width).count();
        2 * as_wide > shape.rows.len() || (width == 3 && plan.weight_column() == Some(2))
    };
    let expected = (2..=shape.width()).rev().find(is_usual).unwrap_or(2);
    match shape.rows.iter().find(|row| row.width() > expected) {
        Some(row) => Err(too_wide(row.line, row.width(), expected)),
        None => Ok(()),
    }
}

fn doubt_the_first_row(shape: &Shape, plan: &EdgePlan, report: &mut Report) {
    let ends = plan.end_columns();
    let from_to = |[a, b]: [&str; 2]| {
        format!("an edge from \"{}\" to \"{}\"", clipped(a, 30), clipped(b, 30))
    };
    if let Some(line) = shape.header_line {
        if header_may_be_an_edge(shape, plan) {
            let edge = from_to(ends.map(|column| shape.headings[column].as_str()));
            let cause = format!("line {line} was read as a header, but may be {edge}");
            report.doubt(cause, Remedy::Header(false));
        }
    } else if first_edge_may_be_a_header(shape, ends) {
        let first = &shape.rows[0];
        let edge = from_to(ends.map(|column| first.cell(column)));
        report.doubt(format!("line {} was read as {edge}", first.line), Remedy::Header(true));
    }
}

/// `YAL001C YBR002W high` above rows with numbers is more likely an edge with a faulty weight.
fn header_may_be_an_edge(shape: &Shape, plan: &EdgePlan) -> bool {
    let is_like_a_name = |&column: &usize| {
        let heading = &shape.headings[column];
        heading.len() > 2
            && !heading.contains(char::is_lowercase)
            && heading.contains(|c: char| c.is_ascii_digit())
    };
    plan.end_columns().iter().all(is_like_a_name)
        && headings::end_pairs(&shape.headings).is_empty()
        && !shape.headings.iter().any(|heading| headings::weight_rank(heading).is_some())
}

/// A header of unknown words cannot be told from an edge for sure, but it can look out of place.
fn first_edge_may_be_a_header(shape: &Shape, ends: [usize; 2]) -> bool {
    let Some((first, rest)) = shape.rows.split_first() else { return false };
    let is_wordy = |name: &str| name.chars().filter(|c| c.is_lowercase()).count() >= 3;
    let wordy = rest.iter().filter(|row| ends.iter().any(|&at| is_wordy(row.cell(at)))).count();
    rest.len() >= 3 && ends.iter().all(|&at| is_wordy(first.cell(at))) && 20 * wordy < rest.len()
}
