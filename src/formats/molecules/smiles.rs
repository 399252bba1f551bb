//! Tables with a column of SMILES.

use std::borrow::Cow;

use rayon::prelude::*;

use super::{Record, from_smiles, names_molecules};
use crate::formats::document::Values;
use crate::formats::table::{Delimiter, Kind, Row, Shape, Table, cell, headings};
use crate::formats::{Imported, ReadOptions, Report};
use crate::graph::Repeats;
use crate::similarity::{MAX_ITEMS, require_at_most, smiles};
use crate::{Monitor, Result};

const ROWS_TO_JUDGE: usize = 50;

/// Gene names such as COP1 or SOS are nearly SMILES, so without a heading or an extension most must
/// be unmistakable.
pub(in crate::formats) fn column(shape: &Shape, has_extension: bool) -> Option<usize> {
    let rows = &shape.rows[..shape.rows.len().min(ROWS_TO_JUDGE)];
    let is_unmistakable =
        |cell: &str| cell.contains(['(', '=', '[', '#', '1']) && smiles::parse(cell).is_ok();
    let holds_smiles = |&column: &usize| {
        2 * rows.iter().filter(|row| is_unmistakable(row.cell(column))).count() > rows.len()
    };
    let named = shape.headings.iter().position(|heading| headings::names_smiles(heading));
    named.or_else(|| (0..shape.width().min(3)).find(holds_smiles)).or(has_extension.then_some(0))
}

pub(in crate::formats) fn name_column(shape: &Shape, given: &ReadOptions) -> Result<Option<usize>> {
    if let Some(name) = &given.names {
        return shape.column(name).map(Some);
    }
    let smiles_at = column(shape, true);
    let others = || (0..shape.width()).filter(|&column| Some(column) != smiles_at);
    // An assay's or a target's id is the same on every row, and names no molecule.
    let is_name = |&column: &usize| {
        names_molecules(&shape.headings[column])
            && (shape.profiles[column].distinct > 1 || shape.rows.len() < 3)
    };
    let could_be_name = |&column: &usize| shape.kind(column) != Kind::Fractions;
    Ok(others().find(is_name).or_else(|| others().find(could_be_name)))
}

pub(in crate::formats) fn read(
    table: Table,
    shape: &Shape,
    options: &ReadOptions,
    mut report: Report,
    monitor: &Monitor,
) -> Result<Imported> {
    let smiles_at = column(shape, true).unwrap_or(0);
    let name_at = name_column(shape, options)?;
    // A first molecule with a word for a name, above others with numbers, passes for a header.
    let is_header = |row: &Row| {
        Some(row.line) == shape.header_line && smiles::parse(row.cell(smiles_at)).is_err()
    };
    let has_header = table.sample.iter().chain(&table.commented).any(is_header);
    let first_line = if has_header { shape.first_line() } else { 0 };
    // Without a header, all that follows the SMILES and a space is the molecule's title.
    let has_titles = !has_header && table.delimiter == Delimiter::Spaces && smiles_at == 0;
    let others: Vec<(usize, String)> = (0..shape.width())
        .filter(|&column| !has_titles && column != smiles_at && Some(column) != name_at)
        .map(|at| {
            (at, if has_header { shape.headings[at].clone() } else { format!("column {}", at + 1) })
        })
        .collect();
    let mut records = Vec::new();
    let mut seen = foldhash::HashSet::default();
    let mut repeats = Repeats::default();
    // A SMILES never starts like a comment, so no row can have been taken for one.
    table.for_each(first_line, monitor, |line, cells| {
        require_at_most(records.len() + 1, MAX_ITEMS, "molecules")?;
        let mut values = Values::default();
        values.set("SMILES", cell(cells, smiles_at));
        for (column, heading) in &others {
            values.set(heading, cell(cells, *column));
        }
        let name = match name_at {
            _ if has_titles => title(&cells[1..]),
            Some(column) => cell(cells, column).to_owned(),
            None => String::new(),
        };
        // A table of assays has a row for each measurement of a compound.
        if name.is_empty() || seen.insert((name.clone(), cell(cells, smiles_at).to_owned())) {
            records.push(Record { line, name, values, structure: Ok(String::new()) });
        } else {
            repeats.add(line);
        }
        Ok(())
    })?;
    report.warn(repeats, "row", " with the name and the SMILES of an earlier one: left out");
    monitor.begin("Reading molecules", records.len());
    records.par_iter_mut().try_for_each(|record| {
        // ChemAxon's extensions follow a space.
        let text = record.values.get("SMILES").and_then(|text| text.split(' ').next());
        let text = text.unwrap_or_default();
        let checked = smiles::parse(text).and_then(|molecule| molecule.check());
        record.structure = checked.map(|()| text.to_owned());
        monitor.advance(1)
    })?;
    from_smiles(records, options, report, monitor)
}

/// Without ChemAxon's extensions, which stand between bars.
fn title(words: &[Cow<'_, str>]) -> String {
    let words: Vec<&str> =
        words.iter().map(|word| &**word).filter(|w| !w.starts_with('|')).collect();
    words.join(" ")
}
