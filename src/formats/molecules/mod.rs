//! SMILES tables, SDF and chemfp's FPS, all to fingerprints. A molecule that cannot be read is
//! reported and skipped.

pub(super) mod fps;
pub(super) mod sdf;
pub(super) mod smiles;

use std::sync::Arc;

use super::document::Values;
use super::prepare::{self, Basis, Raw, RawValues, report_faults};
use super::{Content, Imported, ReadOptions, Report};
use crate::graph::{Builder, Nodes};
use crate::similarity::Items;
use crate::{Monitor, Result};

/// Why a molecule cannot be read.
type Fault = String;

/// `Structure` is a molecule's SMILES, or its fingerprint where the file has no more.
struct Record<Structure> {
    line: usize,
    name: String,
    values: Values,
    structure: std::result::Result<Structure, Fault>,
}

/// The records that could be read.
struct Gathered<Structure> {
    nodes: Nodes,
    lines: Vec<usize>,
    structures: Vec<Structure>,
}

fn gathered<S>(records: Vec<Record<S>>, report: &mut Report) -> Result<Gathered<S>> {
    let mut builder = Builder::default();
    let mut names = Vec::new();
    let mut lines = Vec::new();
    let mut structures = Vec::new();
    let mut faults = Vec::new();
    for (number, Record { line, name, values, structure }) in (1..).zip(records) {
        let structure = match structure {
            Ok(structure) => structure,
            Err(cause) => {
                faults.push((line, cause));
                continue;
            }
        };
        let node = builder.node(&number.to_string());
        for (column, value) in &values.0 {
            builder.set_node_value(node, column, value);
        }
        names.push(if name.is_empty() { format!("molecule {number}") } else { name });
        lines.push(line);
        structures.push(structure);
    }
    report_faults(&faults, structures.len(), report)?;
    let mut nodes = Arc::unwrap_or_clone(builder.finish(false).0.nodes);
    nodes.names = report.made_unique(names, &lines);
    Ok(Gathered { nodes, lines, structures })
}

fn from_fingerprints(records: Vec<Record<Vec<u64>>>, mut report: Report) -> Result<Imported> {
    let Gathered { nodes, structures: rows, .. } = gathered(records, &mut report)?;
    let items = Items::Fingerprints { rows };
    Ok(Imported { content: Content::Items { nodes, items, basis: Basis::default() }, report })
}

fn from_smiles(
    records: Vec<Record<String>>,
    options: &ReadOptions,
    mut report: Report,
    monitor: &Monitor,
) -> Result<Imported> {
    let Gathered { nodes, lines, structures } = gathered(records, &mut report)?;
    let raw = Raw { nodes, lines, values: RawValues::Smiles(Arc::new(structures)) };
    prepare::imported(Arc::new(raw), options, report, monitor)
}

/// Whether a heading, or the name of an SDF field, says that it identifies a molecule.
fn names_molecules(heading: &str) -> bool {
    let words = super::table::headings::words(heading);
    words.iter().any(|word| ["id", "cid", "name", "title", "compound"].contains(&word.as_str()))
}
