//! Ties the data, and how it was read, to their forms in the newest version of the file.

use std::sync::{Arc, OnceLock};

use super::basis_forms;
use super::form::{Saved, same_fields, same_variants};
use super::version_2 as file;
use crate::analysis::Dataset;
use crate::error::require;
use crate::formats::{Conversion, Format, ReadOptions, Report};
use crate::graph::{Column, Edge, Node, Nodes, Values};
use crate::similarity::{Items, MAX_ITEMS, Measure};
use crate::{Network, Result};

impl Saved for Dataset {
    type Form = file::Data;

    fn to_form(&self) -> file::Data {
        // Similarity data is saved as its items, from which the edges follow.
        let edges = match self.items {
            Some(_) => Vec::new(),
            None => self.network.edges().map(|edge| (edge.a, edge.b, edge.weight)).collect(),
        };
        file::Data {
            title: self.title.clone(),
            path: self.path.to_form(),
            options: self.options.to_form(),
            report: self.report.to_form(),
            nodes: self.network.nodes.to_form(),
            weighted: self.network.is_weighted(),
            edges,
            edge_columns: self.network.edge_columns.to_form(),
            items: self.items.to_form(),
            basis: self.items.as_ref().map(|items| basis_forms::to_form(&self.basis, items)),
            floor: self.floor,
        }
    }

    fn from_form(form: file::Data) -> Result<Self> {
        let nodes = Nodes::from_form(form.nodes)?;
        let edge_columns: Vec<Column> = Saved::from_form(form.edge_columns)?;
        let mut items: Option<Items> = Saved::from_form(form.items)?;
        let count = nodes.names.len();
        check_nodes(&nodes)?;
        check_edges(&form.edges, &edge_columns, count)?;
        if let Some(items) = &items {
            let fits = items.len() == count && count <= MAX_ITEMS && items.is_well_formed();
            require(
                fits && form.floor.is_finite() && form.weighted,
                "the similarity data does not fit the nodes",
            )?;
        }
        let basis = form.basis.zip(items.as_mut());
        let basis = basis.map(|(basis, items)| basis_forms::from_form(basis, items)).transpose()?;
        let edges = form.edges.into_iter().map(|(a, b, weight)| Edge { a, b, weight });
        let mut network = Network::new(Arc::new(nodes), edges, form.weighted);
        network.edge_columns = edge_columns;
        Ok(Self {
            title: form.title,
            path: Saved::from_form(form.path)?,
            options: Saved::from_form(form.options)?,
            report: Saved::from_form(form.report)?,
            network: Arc::new(network),
            items: items.map(Arc::new),
            basis: basis.unwrap_or_default(),
            floor: form.floor,
            curve: OnceLock::new(),
        })
    }
}

fn check_nodes(nodes: &Nodes) -> Result<()> {
    let count = nodes.names.len();
    let columns_fit = nodes.columns.iter().all(|column| column.len() == count);
    let labels_fit = [0, count].contains(&nodes.labels.len());
    require(count > 0 && labels_fit && columns_fit, "the node columns differ in length")
}

fn check_edges(edges: &[(Node, Node, f64)], columns: &[Column], node_count: usize) -> Result<()> {
    let columns_fit = columns.iter().all(|column| column.len() == edges.len());
    require(columns_fit, "the edge columns differ in length")?;
    let mut pairs = Vec::with_capacity(edges.len());
    for &(a, b, weight) in edges {
        let is_sound = a != b && (a.max(b) as usize) < node_count && weight.is_finite();
        require(is_sound, "an edge does not join two nodes")?;
        pairs.push((a.min(b), a.max(b)));
    }
    pairs.sort_unstable();
    require(pairs.is_sorted_by(|a, b| a < b), "an edge is given twice")
}

impl Saved for Items {
    type Form = file::Items;

    fn to_form(&self) -> file::Items {
        match self {
            // The least overlap is saved with the basis.
            Self::Profiles { rows, measure, absolute, min_overlap: _ } => file::Items::Profiles {
                rows: rows.clone(),
                measure: measure.to_form(),
                absolute: *absolute,
            },
            Self::Fingerprints { rows } => file::Items::Fingerprints { rows: rows.clone() },
            Self::Matrix { rows } => file::Items::Matrix { rows: rows.clone() },
        }
    }

    fn from_form(form: file::Items) -> Result<Self> {
        Ok(match form {
            file::Items::Profiles { rows, measure, absolute } => Self::Profiles {
                rows,
                measure: Saved::from_form(measure)?,
                absolute,
                min_overlap: 0,
            },
            file::Items::Fingerprints { rows } => Self::Fingerprints { rows },
            file::Items::Matrix { rows } => Self::Matrix { rows },
        })
    }
}

impl Saved for Report {
    type Form = file::Report;

    fn to_form(&self) -> file::Report {
        file::Report {
            format: self.format.clone(),
            self_loops: self.self_loops,
            duplicates: self.duplicates,
            // A doubt is settled by the time that work is saved, and stays as a warning.
            warnings: self.all_warnings(),
            notes: self.notes.clone(),
            is_table: self.is_table,
        }
    }

    fn from_form(form: file::Report) -> Result<Self> {
        let file::Report { format, self_loops, duplicates, warnings, notes, is_table } = form;
        Ok(Self { format, self_loops, duplicates, warnings, notes, is_table, ..Self::default() })
    }
}

same_fields!(Nodes => file::Nodes { names, labels, columns });
same_fields!(Column => file::Column { name, values });
same_variants!(Values => file::Values { Numbers(values), Texts(values) });
same_fields!(ReadOptions => file::ReadOptions {
    format, source, target, weight, sheet, header, transpose, measure, absolute, convert,
    names, samples, log, all_rows, unite, without_samples, cpm, min_seen, most_variable,
    min_overlap, nodes, fingerprint, strip_salts, unite_compounds,
});
same_variants!(Format => file::Format {
    Edges, Sif, Mitab, Matrix, Distances, Expression, Smiles, Sdf, Fps, Graphml, Xgmml, Gml, Cyjs,
    Cx, Pajek, Gexf, NodeLink, MatrixMarket,
});
same_variants!(Measure => file::Measure { Pearson, Spearman, Cosine, Euclidean, Tanimoto });
same_variants!(Conversion => file::Conversion { OneMinus, Inverse, NegLog10, Absolute, Rescale });
