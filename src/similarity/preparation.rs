//! The steps that make a table of raw measurements fit to compare. NaN is a missing value.

use crate::wording::{counted, grouped, listed};

/// Logarithms stay far below this, and raw counts and intensities go far above it.
const LARGEST_LOGARITHM: f64 = 100.0;
/// In raw data the top hundredth of the values is at least this many times the middle one.
const LEAST_SKEW: f64 = 10.0;
/// The middle of a table of counts lies below this, and that of a mass spectrometer's above it.
const LEAST_INTENSITY: f64 = 1e5;
const MILLION: f64 = 1e6;
/// So many values tell a table's scale as well as all of them do.
const VALUES_TO_JUDGE: usize = 200_000;
const USUAL_MOST_VARIABLE: usize = 2000;
/// A gene is usually kept if it is seen in one sample of this many, and in three at least.
const USUAL_SAMPLES_PER_SIGHTING: usize = 5;
const FEWEST_SIGHTINGS: usize = 3;

/// Which side of a table becomes the nodes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Compared {
    #[default]
    Genes,
    Samples,
}

impl Compared {
    pub const ALL: [Self; 2] = [Self::Genes, Self::Samples];

    /// As a flag takes it.
    pub fn word(self) -> &'static str {
        match self {
            Self::Genes => "genes",
            Self::Samples => "samples",
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Genes => "gene",
            Self::Samples => "sample",
        }
    }

    /// The side over which this one is compared.
    pub fn other(self) -> Self {
        match self {
            Self::Genes => Self::Samples,
            Self::Samples => Self::Genes,
        }
    }
}

/// The usual steps for a table of raw counts or intensities. Logarithms are always among them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Proposal {
    /// Counts depend on how deeply each sample was read, so they are taken per million.
    pub are_counts: bool,
    pub min_seen: Option<usize>,
    pub most_variable: Option<usize>,
}

impl Proposal {
    /// `None` for a table that does not look raw.
    pub fn for_table(rows: &[Vec<f64>]) -> Option<Self> {
        let width = rows.first()?.len();
        let stride = (rows.len() * width).div_ceil(VALUES_TO_JUDGE).max(1);
        let judged = || rows.iter().step_by(stride).flatten().copied();
        let mut positive: Vec<f64> = judged().filter(|&value| value > 0.0).collect();
        positive.sort_unstable_by(f64::total_cmp);
        let middle = *positive.get(positive.len() / 2)?;
        let top = positive[positive.len() * 99 / 100];
        if !allows_logarithms(rows) || is_like_logarithms(rows) || top < LEAST_SKEW * middle {
            return None;
        }
        // Estimated counts, as Salmon's, are whole wherever a read fits one gene only.
        let whole = positive.iter().filter(|value| value.fract() == 0.0).count();
        let is_per_million = |total: &f64| (total / MILLION - 1.0).abs() < 0.01;
        let are_counts = 3 * whole > positive.len()
            && middle < LEAST_INTENSITY
            && !has_negatives(rows)
            && !column_totals(rows).iter().all(is_per_million);
        let least = (width / USUAL_SAMPLES_PER_SIGHTING).max(FEWEST_SIGHTINGS).min(width);
        let seen = rows.iter().filter(|row| sightings(row) >= least).count();
        let min_seen = (2..rows.len()).contains(&seen).then_some(least);
        let kept = if min_seen.is_some() { seen } else { rows.len() };
        let most_variable = (kept > USUAL_MOST_VARIABLE).then_some(USUAL_MOST_VARIABLE);
        Some(Self { are_counts, min_seen, most_variable })
    }

    pub fn kind(self) -> &'static str {
        if self.are_counts { "raw counts" } else { "raw intensities or abundances" }
    }

    /// For the window.
    pub fn advice(self) -> String {
        let mut steps = Vec::new();
        if self.are_counts {
            steps.push("counts per million".to_owned());
        }
        if let Some(least) = self.min_seen {
            steps.push(format!("the genes seen in {}", counted(least, "sample")));
        }
        steps.push("logarithms".to_owned());
        if let Some(count) = self.most_variable {
            steps.push(format!("the {} most variable genes", grouped(count)));
        }
        let steps = listed(&steps, steps.len());
        format!("These look like {}, which mislead. Usually one takes {steps}.", self.kind())
    }
}

pub(crate) fn has_negatives(rows: &[Vec<f64>]) -> bool {
    rows.iter().flatten().any(|&value| value < 0.0)
}

fn is_like_logarithms(rows: &[Vec<f64>]) -> bool {
    !rows.iter().flatten().any(|&value| value >= LARGEST_LOGARITHM)
}

/// An array's intensities fall below 0 where a background was subtracted. Logarithms do so too,
/// but stay small; and of differences or z-scores, about half do.
pub(crate) fn allows_logarithms(rows: &[Vec<f64>]) -> bool {
    let negative = rows.iter().flatten().filter(|&&value| value < 0.0).count();
    let positive = rows.iter().flatten().filter(|&&value| value > 0.0).count();
    negative == 0 || (!is_like_logarithms(rows) && 3 * negative < 2 * positive)
}

/// The number of samples in which a gene has a value other than 0.
pub(crate) fn sightings(row: &[f64]) -> usize {
    row.iter().filter(|value| value.abs() > 0.0).count()
}

pub(crate) fn varies(row: &[f64]) -> bool {
    let mut present = row.iter().filter(|value| !value.is_nan());
    present.next().is_some_and(|first| present.any(|value| value != first))
}

fn column_totals(rows: &[Vec<f64>]) -> Vec<f64> {
    let mut totals = vec![0.0; rows.first().map_or(0, Vec::len)];
    for row in rows {
        for (total, value) in totals.iter_mut().zip(row).filter(|(_, value)| !value.is_nan()) {
            *total += value;
        }
    }
    totals
}

/// A sample with no counts at all stays as it is.
pub(crate) fn take_per_million(rows: &mut [Vec<f64>]) {
    let totals = column_totals(rows);
    for row in rows {
        for (value, &total) in row.iter_mut().zip(&totals).filter(|(_, total)| **total > 0.0) {
            *value = *value / total * MILLION;
        }
    }
}

/// log2(x + 1), with a value below 0 taken as 0. Gives the number of those.
pub(crate) fn take_logarithms(rows: &mut [Vec<f64>]) -> usize {
    let mut raised = 0;
    for value in rows.iter_mut().flatten().filter(|value| !value.is_nan()) {
        raised += usize::from(*value < 0.0);
        *value = (value.max(0.0) + 1.0).log2();
    }
    raised
}

/// The mean and the sample variance of the values that are there; 0 where they are too few.
pub(crate) fn mean_and_variance(values: &[f64]) -> (f64, f64) {
    let present = || values.iter().filter(|value| !value.is_nan());
    let count = present().count() as f64;
    let mean = present().sum::<f64>() / count.max(1.0);
    let squares: f64 = present().map(|value| (value - mean).powi(2)).sum();
    (mean, squares / (count - 1.0).max(1.0))
}

/// Each value as its distance from the mean, in standard deviations.
pub(crate) fn standardised(values: &[f64]) -> Vec<f64> {
    let (mean, variance) = mean_and_variance(values);
    let scale = if varies(values) { variance.sqrt().recip() } else { 0.0 };
    values.iter().map(|value| (value - mean) * scale).collect()
}

/// Keeps the `count` of the `kept` rows that vary most, in their order. The earlier wins a tie.
pub(crate) fn keep_most_variable(rows: &[Vec<f64>], kept: &mut Vec<u32>, count: usize) {
    let variances: Vec<f64> = rows.iter().map(|row| mean_and_variance(row).1).collect();
    kept.sort_by(|&a, &b| variances[b as usize].total_cmp(&variances[a as usize]));
    kept.truncate(count);
    kept.sort_unstable();
}

pub(crate) fn transposed(rows: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let width = rows.first().map_or(0, Vec::len);
    (0..width).map(|column| rows.iter().map(|row| row[column]).collect()).collect()
}
