//! Ties what lies behind similarity data to its form in the newest version of the file.

use std::sync::Arc;

use super::form::{Saved, same_variants};
use super::version_2_basis as file;
use crate::Result;
use crate::error::require;
use crate::formats::prepare::{Basis, Measurements, Raw, RawValues};
use crate::graph::Nodes;
use crate::similarity::Items;
use crate::similarity::fingerprint::Fingerprint;
use crate::similarity::preparation::Compared;

const MISFIT: &str = "the raw values do not fit their names";

same_variants!(Compared => file::Compared { Genes, Samples });
same_variants!(Fingerprint => file::Fingerprint { Path, Morgan });

fn profiles_of(items: &Items) -> &[Vec<f64>] {
    if let Items::Profiles { rows, .. } = items { rows } else { &[] }
}

pub(super) fn to_form(basis: &Basis, items: &Items) -> file::Basis {
    file::Basis {
        raw: basis.raw.as_ref().map(|raw| raw_to_form(raw, profiles_of(items))),
        features: basis.features.to_form(),
        compared: basis.compared.to_form(),
        min_overlap: if let Items::Profiles { min_overlap, .. } = items { *min_overlap } else { 0 },
        fingerprint: basis.fingerprint.to_form(),
        salts: basis.salts,
        repeats: basis.repeats,
        raised: basis.raised,
        remarks: basis.remarks.clone(),
    }
}

fn raw_to_form(raw: &Raw, profiles: &[Vec<f64>]) -> file::Raw {
    // By their bits, since a missing value equals nothing.
    let bits = |value: &f64| value.to_bits();
    let values = match &raw.values {
        RawValues::Table(table) => {
            let is_untouched = table.rows.len() == profiles.len()
                && table.rows.iter().flatten().map(bits).eq(profiles.iter().flatten().map(bits));
            file::RawValues::Table {
                samples: table.samples.to_form(),
                rows: (!is_untouched).then(|| table.rows.to_vec()),
                usually_compared: table.usually_compared.to_form(),
                has_genes_in_columns: table.has_genes_in_columns,
            }
        }
        RawValues::Smiles(smiles) => file::RawValues::Smiles(smiles.to_vec()),
    };
    file::Raw { nodes: raw.nodes.to_form(), lines: raw.lines.clone(), values }
}

/// Also gives the items what their own form has no place for.
pub(super) fn from_form(form: file::Basis, items: &mut Items) -> Result<Basis> {
    let features = even_nodes(form.features)?;
    if let Items::Profiles { rows, min_overlap, .. } = items {
        let width = rows.first().map_or(0, Vec::len);
        require([0, width].contains(&features.names.len()) && form.min_overlap <= width, MISFIT)?;
        *min_overlap = form.min_overlap;
    }
    let raw = form.raw.map(|raw| raw_from_form(raw, profiles_of(items))).transpose()?;
    Ok(Basis {
        raw: raw.map(Arc::new),
        features: Arc::new(features),
        compared: Saved::from_form(form.compared)?,
        fingerprint: Saved::from_form(form.fingerprint)?,
        salts: form.salts,
        repeats: form.repeats,
        raised: form.raised,
        remarks: form.remarks,
    })
}

fn raw_from_form(form: file::Raw, profiles: &[Vec<f64>]) -> Result<Raw> {
    let nodes = even_nodes(form.nodes)?;
    let count = nodes.names.len();
    require(form.lines.len() == count, MISFIT)?;
    let values = match form.values {
        file::RawValues::Table { samples, rows, usually_compared, has_genes_in_columns } => {
            let samples = even_nodes(samples)?;
            let rows = rows.unwrap_or_else(|| profiles.to_vec());
            let fits = |row: &Vec<f64>| !row.is_empty() && row.len() == samples.names.len();
            require(rows.len() == count && rows.iter().all(fits), MISFIT)?;
            let mut table = Measurements::new(samples, rows, Saved::from_form(usually_compared)?);
            table.has_genes_in_columns = has_genes_in_columns;
            RawValues::Table(table)
        }
        file::RawValues::Smiles(smiles) => {
            require(smiles.len() == count, MISFIT)?;
            RawValues::Smiles(Arc::new(smiles))
        }
    };
    Ok(Raw { nodes, lines: form.lines, values })
}

fn even_nodes(form: <Nodes as Saved>::Form) -> Result<Nodes> {
    let nodes = Nodes::from_form(form)?;
    let count = nodes.names.len();
    let columns_fit = nodes.columns.iter().all(|column| column.len() == count);
    require(columns_fit && [0, count].contains(&nodes.labels.len()), MISFIT)?;
    Ok(nodes)
}
