//! Prepares the data of an open analysis anew, from the raw values that it keeps.

use std::sync::Arc;

use super::{Analysis, Dataset, editing};
use crate::formats::{ReadOptions, Source, prepare};
use crate::{Error, Monitor, Result};

/// The same raw data under other options, with its curve.
pub(crate) fn data(old: &Dataset, options: &ReadOptions, monitor: &Monitor) -> Result<Dataset> {
    let raw = old.basis.raw.clone();
    let raw = raw.ok_or_else(|| Error::invalid("the raw values of this data are not at hand"))?;
    let imported =
        prepare::imported(raw, options, old.basis.without_remarks(&old.report), monitor)?;
    let source = Source::Memory { name: old.title.clone(), bytes: Vec::new().into() };
    let (mut data, _) = Dataset::new(imported, &source, options, 0.0, monitor)?;
    data.title.clone_from(&old.title);
    data.path.clone_from(&old.path);
    data.curve(monitor)?;
    Ok(data)
}

/// The analysis of that data, at its own suggested threshold. Its runs are then out of date, until
/// the options are again those that they were made under.
pub(crate) fn with_data(
    analysis: &Analysis,
    data: Arc<Dataset>,
    monitor: &Monitor,
) -> Result<Analysis> {
    let old = analysis.unedited();
    let mut start = analysis.clone();
    start.threshold = Some(data.opening_threshold(monitor)?);
    start.camera = None;
    // Where the nodes are the same, the picture moves on from where it is.
    if data.nodes().names != old.nodes().names {
        start.positions = Arc::default();
        start.pinned = Arc::default();
        start.layout.uses_forces = true;
    }
    start.layout.is_settled = !start.layout.uses_forces;
    let mut fresh = editing::with_original(&start, data, monitor)?;
    // Clusters of genes have no likeness among samples.
    if fresh.run().is_some_and(|run| run.covered == 0) {
        fresh.shown_run = None;
    }
    Ok(fresh)
}

/// For the methods: how the data was read and prepared.
pub(super) fn sentences(analysis: &Analysis) -> Vec<String> {
    let data = analysis.unedited();
    let mut sentences = data.options.sentences();
    if data.basis.raised > 0 {
        sentences.push("Values below 0 were taken as 0 for the logarithm.".to_owned());
    }
    if let Some(kind) = data.basis.fingerprint
        && data.basis.raw.is_some()
        && data.options.fingerprint.is_none()
    {
        sentences.push(kind.sentence());
    }
    sentences
}

/// For the methods, if this is the threshold that was suggested.
pub(super) fn threshold_sentence(data: &Dataset, threshold: Option<f64>) -> Option<String> {
    let curve = data.curve.get()?;
    let suggestion = data.suggestion_of(curve);
    (Some(suggestion.threshold) == threshold)
        .then(|| format!("That threshold is {}.", suggestion.rule.reason()))
}
