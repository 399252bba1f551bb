//! From things that can be compared to a weighted network, and the curve by which its threshold is
//! chosen.

pub(crate) mod chance;
mod closing;
pub(crate) mod curve;
#[cfg(test)]
mod curve_tests;
pub(crate) mod fingerprint;
mod kernel;
pub(crate) mod molecule;
#[cfg(test)]
mod molecule_tests;
mod morgan;
mod pairs;
pub(crate) mod preparation;
mod profiles;
pub(crate) mod salts;
pub(crate) mod smiles;
pub(crate) mod smiles_writer;
pub(crate) mod spelling;
pub(crate) mod splitting;
pub(crate) mod suggestion;
#[cfg(test)]
mod tests;

pub(crate) use kernel::{BLOCK_ROWS, Kernel, most_central};
pub(crate) use pairs::pairs_above;

use crate::wording::grouped;
use crate::{Error, Result};

pub(crate) const MAX_ITEMS: usize = 50_000;
pub(crate) const MAX_MATRIX_ITEMS: usize = 10_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Measure {
    #[default]
    Pearson,
    Spearman,
    Cosine,
    /// 1 - distance / the largest distance
    Euclidean,
    /// For molecules and fingerprints, and for tables of 0 and 1
    Tanimoto,
}

impl Measure {
    pub const ALL: [Self; 5] =
        [Self::Pearson, Self::Spearman, Self::Cosine, Self::Euclidean, Self::Tanimoto];

    /// As a flag takes it.
    pub fn word(self) -> &'static str {
        match self {
            Self::Pearson => "pearson",
            Self::Spearman => "spearman",
            Self::Cosine => "cosine",
            Self::Euclidean => "euclidean",
            Self::Tanimoto => "tanimoto",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Pearson => "Pearson correlation",
            Self::Spearman => "Spearman correlation",
            Self::Cosine => "Cosine similarity",
            Self::Euclidean => "Euclidean similarity",
            Self::Tanimoto => "Tanimoto similarity",
        }
    }
}

/// The data from which the similarity of any two nodes can be computed.
#[derive(Clone, Debug)]
pub(crate) enum Items {
    /// A row of values for each node; NaN where one is missing.
    Profiles {
        rows: Vec<Vec<f64>>,
        measure: Measure,
        absolute: bool,
        /// A pair that shares fewer columns has no similarity. A correlation needs 3 in any case.
        min_overlap: usize,
    },
    Fingerprints {
        rows: Vec<Vec<u64>>,
    },
    /// Row i holds the similarities to nodes 0 to i - 1.
    Matrix {
        rows: Vec<Vec<f64>>,
    },
}

impl Items {
    pub fn len(&self) -> usize {
        match self {
            Self::Profiles { rows, .. } | Self::Matrix { rows } => rows.len(),
            Self::Fingerprints { rows } => rows.len(),
        }
    }

    pub fn is_well_formed(&self) -> bool {
        match self {
            Self::Profiles { rows, .. } => {
                rows.iter().all(|row| !row.is_empty() && row.len() == rows[0].len())
            }
            Self::Fingerprints { rows } => rows.iter().all(|row| row.len() == rows[0].len()),
            Self::Matrix { rows } => rows.iter().enumerate().all(|(index, row)| row.len() == index),
        }
    }

    pub fn title(&self) -> String {
        match self {
            Self::Profiles { measure, absolute: true, .. } => {
                format!("{} (absolute)", measure.title())
            }
            Self::Profiles { measure, .. } => measure.title().to_owned(),
            Self::Fingerprints { .. } => Measure::Tanimoto.title().to_owned(),
            Self::Matrix { .. } => "Similarity".to_owned(),
        }
    }

    /// The similarity of identical things: 1, unless a matrix is on another scale.
    pub fn ceiling(&self) -> f64 {
        match self {
            Self::Matrix { rows } => rows.iter().flatten().copied().fold(1.0, f64::max),
            _ => 1.0,
        }
    }

    pub fn select(&self, nodes: &[u32]) -> Self {
        fn pick<T: Clone>(rows: &[T], nodes: &[u32]) -> Vec<T> {
            nodes.iter().map(|&node| rows[node as usize].clone()).collect()
        }
        match self {
            &Self::Profiles { ref rows, measure, absolute, min_overlap } => {
                Self::Profiles { rows: pick(rows, nodes), measure, absolute, min_overlap }
            }
            Self::Fingerprints { rows } => Self::Fingerprints { rows: pick(rows, nodes) },
            Self::Matrix { rows } => {
                let row = |(index, &a): (usize, &u32)| {
                    nodes[..index]
                        .iter()
                        .map(|&b| rows[a.max(b) as usize][a.min(b) as usize])
                        .collect()
                };
                Self::Matrix { rows: nodes.iter().enumerate().map(row).collect() }
            }
        }
    }
}

pub(crate) fn require_at_most(count: usize, limit: usize, what: &str) -> Result<()> {
    if count <= limit {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "there are more than {} {what}, which is the limit because every pair has to be compared. \
         Keep fewer, such as those that vary most",
        grouped(limit)
    )))
}
