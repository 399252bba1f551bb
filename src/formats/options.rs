//! What a user can say about a file, in the window or by flags. Anything left unsaid is detected.
//!
//! A column is given by its heading, or by its number from 1. A list of columns may also hold
//! ranges and patterns, as [`Shape::columns_named`](super::table::Shape::columns_named) takes them.

use super::{Content, Imported, Remedy};
use crate::error::require;
use crate::similarity::fingerprint::Fingerprint;
use crate::similarity::preparation::{Compared, Proposal};
use crate::similarity::{Items, Measure};
use crate::{Error, Result};

/// For a network or similarity data.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct ReadOptions {
    pub format: Option<Format>,
    /// The column of an edge's first node.
    pub source: Option<String>,
    /// The column of its second node.
    pub target: Option<String>,
    /// The column or edge attribute that holds the weight, or "none".
    pub weight: Option<String>,
    /// The sheet of a workbook, the file in an archive, or the network of a session.
    pub sheet: Option<String>,
    /// Whether the first row names the columns.
    pub header: Option<bool>,
    /// Whether an expression table has its genes in columns.
    pub transpose: Option<bool>,
    pub measure: Option<Measure>,
    /// Whether a negative correlation counts as much as a positive one.
    pub absolute: bool,
    pub convert: Option<Conversion>,
    /// The column that names the rows of an expression table, or the molecules.
    pub names: Option<String>,
    /// The list of the columns that are measurements.
    pub samples: Option<String>,
    /// Whether each measurement x is taken as log2(x + 1).
    pub log: bool,
    /// Whether rows of totals, decoys and contaminants are kept.
    pub all_rows: bool,
    /// Whether nodes with one gene name become one node.
    pub unite: bool,
    /// The names of samples that are read, but not used.
    pub without_samples: Vec<String>,
    /// Whether each sample is scaled to a total of a million.
    pub cpm: bool,
    /// Keeps the genes that have a value other than 0 in this many samples.
    pub min_seen: Option<usize>,
    /// Keeps this many genes, of the greatest variance.
    pub most_variable: Option<usize>,
    /// The fewest values that two profiles must share to have a similarity.
    pub min_overlap: Option<usize>,
    pub nodes: Option<Compared>,
    pub fingerprint: Option<Fingerprint>,
    pub strip_salts: bool,
    /// Whether molecules of one structure become one node.
    pub unite_compounds: bool,
}

/// For a table of groups, of terms, of aliases, or of columns to join.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct ListOptions {
    pub sheet: Option<String>,
    pub header: Option<bool>,
    /// The list of the columns that name genes.
    pub names: Option<String>,
    /// The list of the columns of groups or terms. It is empty for a table of aliases.
    pub groups: Option<String>,
    /// Whether each row is a group, with a member in each cell.
    pub by_rows: bool,
    /// As the table's own column calls it, or "all".
    pub organism: Option<String>,
}

impl ReadOptions {
    pub(super) fn wants_no_weights(&self) -> bool {
        self.weight.as_deref().is_some_and(|name| name.eq_ignore_ascii_case("none"))
    }

    /// Whether an option is given that only an expression table can have.
    pub(super) fn asks_for_profiles(&self) -> bool {
        self.measure.is_some() || self.transpose.is_some() || self.prepares_profiles()
    }

    fn prepares_profiles(&self) -> bool {
        let counts = [self.min_seen, self.most_variable, self.min_overlap];
        self.samples.is_some()
            || !self.without_samples.is_empty()
            || self.cpm
            || self.log
            || self.nodes.is_some()
            || counts.iter().any(Option::is_some)
    }

    /// These options with the usual steps added. What the user has set already stays.
    pub fn following(&self, proposal: Proposal) -> Self {
        Self {
            log: true,
            cpm: self.cpm || proposal.are_counts,
            min_seen: self.min_seen.or(proposal.min_seen),
            most_variable: self.most_variable.or(proposal.most_variable),
            ..self.clone()
        }
    }

    /// Fails on an option that the reader had no use for, which the user would otherwise believe
    /// was followed.
    pub(super) fn require_all_used(&self, imported: &Imported) -> Result<()> {
        let chooses_columns =
            self.source.is_some() || self.target.is_some() || self.names.is_some();
        require(
            imported.report.is_table || !(chooses_columns || self.header.is_some()),
            "this is not a table, so it has no columns or header to choose",
        )?;
        let has_structures = matches!(
            &imported.content,
            Content::Items { basis, .. } if basis.fingerprint.is_some()
        );
        require(
            has_structures
                || !(self.fingerprint.is_some() || self.strip_salts || self.unite_compounds),
            "only SMILES and SDF have structures to make fingerprints of, strip or unite",
        )?;
        let is_for_profiles =
            self.transpose == Some(true) || self.prepares_profiles() || self.all_rows;
        let not_profiles = || {
            let cause = "only an expression table has samples to choose, transpose or compare";
            Err(Error::doubt(cause, Remedy::ReadAs(Format::Expression)))
        };
        let Content::Items { items, .. } = &imported.content else {
            if is_for_profiles || self.measure.is_some() || self.names.is_some() {
                return not_profiles();
            }
            return self.require_absolute_applies(imported.report.format == ADJACENCY_MATRIX);
        };
        require(
            self.convert.is_none() && self.weight.is_none() && !self.unite,
            "this is similarity data, which has no weights to choose or convert, nor nodes to \
             unite",
        )?;
        let own_measure = match items {
            Items::Profiles { .. } => return Ok(()),
            _ if is_for_profiles => return not_profiles(),
            Items::Fingerprints { .. } => Some(Measure::Tanimoto),
            Items::Matrix { .. } => None,
        };
        self.require_absolute_applies(imported.report.format == Format::Matrix.title())?;
        require(
            self.measure.is_none() || self.measure == own_measure,
            "that measure does not apply: molecules are compared by tanimoto, and a matrix holds \
             its own values",
        )
    }

    fn require_absolute_applies(&self, applies: bool) -> Result<()> {
        if self.absolute && !applies {
            let cause = "absolute values are for correlations and similarity matrices, while a \
                         network's weights are converted";
            return Err(Error::doubt(cause, Remedy::Convert(Conversion::Absolute)));
        }
        Ok(())
    }
}

pub(super) const ADJACENCY_MATRIX: &str = "Adjacency matrix";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Edges,
    Sif,
    Mitab,
    Matrix,
    Distances,
    Expression,
    Smiles,
    Sdf,
    Fps,
    Graphml,
    Xgmml,
    Gml,
    Cyjs,
    Cx,
    Pajek,
    Gexf,
    NodeLink,
    MatrixMarket,
}

impl Format {
    pub const ALL: [Self; 18] = [
        Self::Edges,
        Self::Sif,
        Self::Mitab,
        Self::Matrix,
        Self::Distances,
        Self::Expression,
        Self::Smiles,
        Self::Sdf,
        Self::Fps,
        Self::Graphml,
        Self::Xgmml,
        Self::Gml,
        Self::Cyjs,
        Self::Cx,
        Self::Pajek,
        Self::Gexf,
        Self::NodeLink,
        Self::MatrixMarket,
    ];

    /// As a flag takes it.
    pub fn word(self) -> &'static str {
        match self {
            Self::Edges => "edges",
            Self::Sif => "sif",
            Self::Mitab => "mitab",
            Self::Matrix => "matrix",
            Self::Distances => "distances",
            Self::Expression => "expression",
            Self::Smiles => "smiles",
            Self::Sdf => "sdf",
            Self::Fps => "fps",
            Self::Graphml => "graphml",
            Self::Xgmml => "xgmml",
            Self::Gml => "gml",
            Self::Cyjs => "cyjs",
            Self::Cx => "cx",
            Self::Pajek => "pajek",
            Self::Gexf => "gexf",
            Self::NodeLink => "node-link",
            Self::MatrixMarket => "mtx",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Edges => "Edge list",
            Self::Sif => "SIF",
            Self::Mitab => "PSI-MITAB",
            Self::Matrix => "Similarity matrix",
            Self::Distances => "Distance matrix",
            Self::Expression => "Expression table",
            Self::Smiles => "SMILES",
            Self::Sdf => "SDF",
            Self::Fps => "FPS fingerprints",
            Self::Graphml => "GraphML",
            Self::Xgmml => "XGMML",
            Self::Gml => "GML",
            Self::Cyjs => "Cytoscape.js JSON",
            Self::Cx => "CX",
            Self::Pajek => "Pajek",
            Self::Gexf => "GEXF",
            Self::NodeLink => "Node-link JSON",
            Self::MatrixMarket => "Matrix Market",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Conversion {
    OneMinus,
    Inverse,
    NegLog10,
    Absolute,
    Rescale,
}

impl Conversion {
    pub const ALL: [Self; 5] =
        [Self::OneMinus, Self::Inverse, Self::NegLog10, Self::Absolute, Self::Rescale];

    /// As a flag takes it.
    pub fn word(self) -> &'static str {
        match self {
            Self::OneMinus => "one-minus",
            Self::Inverse => "inverse",
            Self::NegLog10 => "neg-log10",
            Self::Absolute => "absolute",
            Self::Rescale => "rescale",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::OneMinus => "1 − x",
            Self::Inverse => "1 / x",
            Self::NegLog10 => "−log10 x",
            Self::Absolute => "absolute value",
            Self::Rescale => "rescaled from 0 to 1",
        }
    }

    /// `range` is that of all the weights.
    pub fn apply(self, weight: f64, range: (f64, f64)) -> f64 {
        match self {
            Self::OneMinus => 1.0 - weight,
            Self::Inverse => 1.0 / weight,
            // BLAST writes an e-value too small for a float as 0.
            Self::NegLog10 if weight == 0.0 => -f64::MIN_POSITIVE.log10(),
            Self::NegLog10 => 0.0 - weight.log10(),
            Self::Absolute => weight.abs(),
            Self::Rescale if range.1 > range.0 => (weight - range.0) / (range.1 - range.0),
            Self::Rescale => 1.0,
        }
    }
}
