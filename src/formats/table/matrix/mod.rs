//! Square matrices of similarities, of distances, or of a network's edges.

mod layout;
mod phylip;

use foldhash::HashMap;

use self::layout::Layout;
use super::Table;
use super::plan::direction::{self, Direction, at};
use super::plan::{Choice, Evidence};
use crate::formats::collector::Collector;
use crate::formats::options::ADJACENCY_MATRIX;
use crate::formats::{Content, Format, Imported, ReadOptions, Remedy, Report};
use crate::graph::{Nodes, Repeats};
use crate::similarity::{Items, MAX_MATRIX_ITEMS, require_at_most};
use crate::wording::{clipped, short};
use crate::{Error, Monitor, Result};

/// The columns are in the order of the rows. NaN stands where there is no value.
#[derive(Default)]
struct Matrix {
    names: Vec<String>,
    lines: Vec<usize>,
    rows: Vec<Vec<f64>>,
}

pub(super) fn recognises(table: &Table, options: &ReadOptions) -> bool {
    phylip::size(table).is_some() || Layout::find(table, options.header, false).is_some()
}

/// The format that would have the matrix read as it is read with none given.
pub(super) fn detected_format(table: Table, options: &ReadOptions, monitor: &Monitor) -> Format {
    let options = ReadOptions { format: None, ..options.clone() };
    match read_with_direction(table, &options, &mut Report::default(), monitor) {
        Ok((_, Choice { value: Direction::Distances, .. })) => Format::Distances,
        _ => Format::Matrix,
    }
}

fn read_with_direction(
    table: Table,
    options: &ReadOptions,
    report: &mut Report,
    monitor: &Monitor,
) -> Result<(Matrix, Choice<Direction>)> {
    let phylip_size = phylip::size(&table);
    let mut matrix = match phylip_size {
        Some(size) => phylip::read(table, size, monitor)?,
        None => read_rows(table, options, report, monitor)?,
    };
    matrix.check_names()?;
    blank_zero_triangle(&mut matrix.rows);
    // All the rows are judged, since the first may be unlike the rest, as when hubs come first.
    let direction = match options.format {
        Some(Format::Distances) => Evidence::Given.for_choosing(Direction::Distances),
        Some(_) if direction::is_sparse(&matrix.rows) => {
            Evidence::Given.for_choosing(Direction::Adjacency)
        }
        Some(_) => Evidence::Given.for_choosing(Direction::Similarities),
        None => direction::of_matrix(&matrix.rows, phylip_size.is_some()),
    };
    Ok((matrix, direction))
}

pub(super) fn read(
    table: Table,
    options: &ReadOptions,
    mut report: Report,
    monitor: &Monitor,
) -> Result<Imported> {
    let (mut matrix, direction) = read_with_direction(table, options, &mut report, monitor)?;
    describe(direction, &mut report);
    let closer = match direction.value {
        Direction::Distances => f64::min,
        _ if options.absolute => |a: f64, b: f64| a.abs().max(b.abs()),
        _ => f64::max,
    };
    let asymmetric = matrix.fold_into_lower_triangle(closer, monitor)?;
    let outcome = " with two values, as the matrix is asymmetric: the closer one is kept";
    report.warn(asymmetric, "pair", outcome);
    match direction.value {
        Direction::Adjacency => return matrix.into_network(options, report),
        Direction::Distances => report.notes.push(matrix.turn_distances_round()),
        Direction::Similarities => {}
    }
    report.check_names(&matrix.names, &matrix.lines);
    let nodes = Nodes { names: matrix.names, ..Nodes::default() };
    let items = Items::Matrix { rows: matrix.rows };
    Ok(Imported { content: Content::Items { nodes, items, basis: Default::default() }, report })
}

fn describe(direction: Choice<Direction>, report: &mut Report) {
    let (title, taken, other) = match direction.value {
        Direction::Similarities => (Format::Matrix.title(), "similarities", Format::Distances),
        Direction::Distances => (Format::Distances.title(), "distances", Format::Matrix),
        Direction::Adjacency => (ADJACENCY_MATRIX, "edges", Format::Distances),
    };
    title.clone_into(&mut report.format);
    if direction.evidence == Evidence::Guess {
        let cause = format!(
            "neither the diagonal nor the other values show for sure what the matrix holds, and \
             it was read as {taken}"
        );
        report.doubt(cause, Remedy::ReadAs(other));
    }
    report.explain(taken, direction.evidence);
}

fn read_rows(
    table: Table,
    options: &ReadOptions,
    report: &mut Report,
    monitor: &Monitor,
) -> Result<Matrix> {
    let find = |is_known| Layout::find(&table, options.header, is_known);
    let layout = find(false).or_else(|| find(true)).ok_or_else(|| {
        Error::invalid("this is not a square matrix of numbers: it needs as many rows as columns")
    })?;
    let within_limit = |count| require_at_most(count, MAX_MATRIX_ITEMS, "rows in this matrix");
    within_limit(layout.size.unwrap_or(0))?;
    let mut matrix = Matrix::default();
    let numbers = table.numbers;
    let commented = table.for_each(layout.first_line, monitor, |line, cells| {
        let index = matrix.rows.len();
        within_limit(cells.len().saturating_sub(layout.leading + 1).max(index + 1))?;
        let mut values = Vec::with_capacity(cells.len());
        for cell in cells.iter().skip(layout.leading) {
            values.push(numbers.read(cell, "value", line)?.unwrap_or(f64::NAN));
        }
        let own_name = layout.leading.checked_sub(1).map(|at| super::cell(cells, at).to_owned());
        let column_name = || layout.column_names.as_ref()?.get(index).cloned();
        let name = own_name.or_else(column_name).unwrap_or_else(|| (index + 1).to_string());
        matrix.push(name, line, layout.placed(index, values));
        Ok(())
    })?;
    report.warn_of_comments(commented);
    matrix.check_square(layout.size.unwrap_or(matrix.rows.len()))?;
    if let Some(column_names) = &layout.column_names {
        matrix.order_columns_like_rows(column_names);
    }
    Ok(matrix)
}

fn differ(a: f64, b: f64) -> bool {
    (a - b).abs() > 1e-6 * a.abs().max(b.abs()) + 1e-12
}

/// `numpy.tril` and its like fill the unused half with zeros, which are no values.
fn blank_zero_triangle(rows: &mut [Vec<f64>]) {
    let count = rows.len();
    let is_lower_zero = (0..count).all(|a| (0..a).all(|b| at(rows, a, b) == 0.0));
    let is_upper_zero = (0..count).all(|a| (0..a).all(|b| at(rows, b, a) == 0.0));
    if is_lower_zero == is_upper_zero {
        return;
    }
    for (index, row) in rows.iter_mut().enumerate() {
        let half = if is_lower_zero { 0..index } else { index + 1..row.len() };
        row.get_mut(half).unwrap_or_default().fill(f64::NAN);
    }
}

impl Matrix {
    fn push(&mut self, name: String, line: usize, values: Vec<f64>) {
        self.names.push(name);
        self.lines.push(line);
        self.rows.push(values);
    }

    fn check_square(&self, size: usize) -> Result<()> {
        let count = self.rows.len();
        let is_long = |row: Option<&Vec<f64>>| row.is_some_and(|row| row.len() >= size);
        let is_full = is_long(self.rows.first()) && is_long(self.rows.last());
        for (row, &line) in self.rows.iter().zip(&self.lines) {
            let is_too_long = row.iter().skip(size).any(|value| !value.is_nan());
            if count != size || is_too_long || (is_full && row.len() < size) {
                let cause = format!(
                    "the matrix is not square: it has {count} rows, and this one has {} values",
                    row.len()
                );
                return Err(Error::at_line(line, cause));
            }
        }
        Ok(())
    }

    fn check_names(&self) -> Result<()> {
        let mut seen = foldhash::HashSet::default();
        for (name, &line) in self.names.iter().zip(&self.lines) {
            if name.is_empty() || !seen.insert(name) {
                let cause =
                    format!("the name \"{}\" is empty or was used before", clipped(name, 40));
                return Err(Error::at_line(line, cause));
            }
        }
        Ok(())
    }

    /// Columns that are not named like the rows are taken to be in their order.
    fn order_columns_like_rows(&mut self, column_names: &[String]) {
        let row_of: HashMap<&String, usize> = self.names.iter().zip(0..).collect();
        let places: Option<Vec<usize>> =
            column_names.iter().map(|name| row_of.get(name).copied()).collect();
        let Some(places) = places.filter(|places| !places.is_sorted()) else { return };
        for row in &mut self.rows {
            let mut ordered = vec![f64::NAN; self.names.len()];
            for (&place, &value) in places.iter().zip(&*row) {
                ordered[place] = value;
            }
            *row = ordered;
        }
    }

    /// Leaves row i with its values for rows 0 to i - 1. Gives the pairs that had two values.
    fn fold_into_lower_triangle(
        &mut self,
        closer: fn(f64, f64) -> f64,
        monitor: &Monitor,
    ) -> Result<Repeats> {
        let mut asymmetric = Repeats::default();
        // From the bottom, since a row's upper part is needed until all below it are done.
        for a in (0..self.rows.len()).rev() {
            monitor.check()?;
            let mut lower = Vec::with_capacity(a);
            for (b, &line) in self.lines[..a].iter().enumerate() {
                let (below, above) = (at(&self.rows, a, b), at(&self.rows, b, a));
                if differ(below, above) {
                    asymmetric.add(line);
                }
                lower.push(closer(below, above));
            }
            self.rows[a] = lower;
        }
        Ok(asymmetric)
    }

    /// Gives a note on how.
    fn turn_distances_round(&mut self) -> String {
        let largest = self.rows.iter().flatten().copied().fold(1.0, f64::max);
        for value in self.rows.iter_mut().flatten() {
            *value = 1.0 - *value / largest;
        }
        let scale = if largest > 1.0 { format!(" / {}", short(largest)) } else { String::new() };
        format!("similarity is 1 − distance{scale}")
    }

    fn into_network(self, options: &ReadOptions, report: Report) -> Result<Imported> {
        let mut collector = Collector::new(report);
        let mut is_weighted = false;
        for ((name, &line), row) in self.names.iter().zip(&self.lines).zip(&self.rows) {
            let node = collector.node(name, line)?;
            for (other, &weight) in (0..).zip(row).filter(|(_, weight)| weight.abs() > 0.0) {
                is_weighted |= weight != 1.0;
                collector.edge([other, node], Some(weight), line, None::<(&str, &str)>)?;
            }
        }
        collector.finish(is_weighted, options.convert, None)
    }
}
