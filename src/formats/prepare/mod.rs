//! From a table or molecules as they were read to the items that are compared.
//!
//! What was read is kept, so the same steps serve a flag on reading and a click long after it.

mod checks;
mod compounds;
mod measurements;

use std::sync::Arc;

pub(super) use self::compounds::report_faults;
pub(crate) use self::measurements::Measurements;
use super::{Content, Imported, ReadOptions, Report};
use crate::graph::Nodes;
use crate::similarity::Items;
use crate::similarity::fingerprint::Fingerprint;
use crate::similarity::preparation::Compared;
use crate::{Monitor, Result};

/// Genes or molecules, before any step.
#[derive(Clone, Debug)]
pub(crate) struct Raw {
    pub nodes: Nodes,
    /// Where each stood in its file.
    pub lines: Vec<usize>,
    pub values: RawValues,
}

#[derive(Clone, Debug)]
pub(crate) enum RawValues {
    Table(Measurements),
    Smiles(Arc<Vec<String>>),
}

/// What lies behind the items of similarity data.
#[derive(Clone, Debug, Default)]
pub(crate) struct Basis {
    /// `None` for what cannot be prepared anew: a matrix, bare fingerprints, or a subnetwork.
    pub raw: Option<Arc<Raw>>,
    /// What each value of a profile is of: the samples, or else the genes. Empty if unknown.
    pub features: Arc<Nodes>,
    pub compared: Compared,
    /// `None` unless the fingerprints were made here.
    pub fingerprint: Option<Fingerprint>,
    /// The number of molecules that have several pieces, and that repeat an earlier one.
    pub salts: usize,
    pub repeats: usize,
    /// The number of values below 0 that the logarithm took as 0.
    pub raised: usize,
    /// What preparing added to the report, which the next preparing takes out again.
    pub remarks: Vec<String>,
}

impl Basis {
    pub fn table(&self) -> Option<&Measurements> {
        match &self.raw.as_deref()?.values {
            RawValues::Table(table) => Some(table),
            RawValues::Smiles(_) => None,
        }
    }

    /// The report as it was before preparing.
    pub fn without_remarks(&self, report: &Report) -> Report {
        let mut report = report.clone();
        report.doubts.retain(|doubt| !self.remarks.contains(&doubt.cause));
        report.warnings.retain(|warning| !self.remarks.contains(warning));
        report.notes.retain(|note| !self.remarks.contains(note));
        report
    }
}

pub(crate) fn imported(
    raw: Arc<Raw>,
    options: &ReadOptions,
    mut report: Report,
    monitor: &Monitor,
) -> Result<Imported> {
    let mut remarks = Report::default();
    let mut basis = Basis { raw: Some(raw.clone()), ..Basis::default() };
    let (nodes, items) = match &raw.values {
        RawValues::Table(table) => {
            let done = table.prepared(&raw.nodes, &raw.lines, options, &mut remarks)?;
            basis.features = Arc::new(done.features);
            basis.compared = done.compared;
            basis.raised = done.raised;
            (done.nodes, done.items)
        }
        RawValues::Smiles(smiles) => {
            let done = compounds::prepared(
                &raw.nodes,
                smiles,
                &raw.lines,
                options,
                &mut remarks,
                monitor,
            )?;
            basis.fingerprint = Some(options.fingerprint.unwrap_or_default());
            basis.salts = done.salts;
            basis.repeats = done.repeats;
            (done.nodes, Items::Fingerprints { rows: done.fingerprints })
        }
    };
    crate::error::require(items.len() > 1, "there must be at least two things to compare")?;
    basis.remarks = [remarks.all_warnings(), remarks.notes.clone()].concat();
    report.doubts.extend(remarks.doubts);
    report.warnings.extend(remarks.warnings);
    report.notes.extend(remarks.notes);
    Ok(Imported { content: Content::Items { nodes, items, basis }, report })
}
