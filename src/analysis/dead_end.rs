//! Where a network has too many cliques to list, finds a threshold at which it has not.

use super::Analysis;
use crate::cluster::Algorithm;
use crate::{Error, Monitor, Result};

/// A trial gives up beyond this many cliques. So the search is short, and so is the run after it.
const CLIQUES_IN_A_TRIAL: usize = 100_000;

/// The algorithm with no higher limit than this; `None` if it lists no cliques.
fn limited(algorithm: &Algorithm, most: usize) -> Option<Algorithm> {
    let mut limited = algorithm.clone();
    let limit = match &mut limited {
        Algorithm::Lincs(settings) => &mut settings.max_cliques,
        Algorithm::Percolation(settings) => &mut settings.max_cliques,
        _ => return None,
    };
    *limit = most.min(*limit);
    Some(limited)
}

/// A higher threshold at which the algorithm, which has stopped with this error, was seen to finish
/// with some edges left.
pub(crate) fn way_out(
    analysis: &Analysis,
    algorithm: &Algorithm,
    error: &Error,
    monitor: &Monitor,
) -> Result<Option<f64>> {
    let data = &analysis.data;
    let is_at_limit = matches!(error, Error::Limit(_)) && data.has_threshold();
    let Some(quick) = limited(algorithm, CLIQUES_IN_A_TRIAL).filter(|_| is_at_limit) else {
        return Ok(None);
    };
    monitor.begin("Looking for a threshold at which it finishes", 0);
    let Some((lightest, heaviest)) = data.network.weight_range() else { return Ok(None) };
    let failed = analysis.threshold.unwrap_or(lightest).max(lightest);
    let mut thresholds = data.levels(None)?.thresholds;
    thresholds.retain(|&own| own > failed && crate::graph::reaches(heaviest, own));
    // Failing that, the full limit may still allow the very top.
    let trials = [(&quick, 0), (algorithm, thresholds.len().saturating_sub(1))];
    for (trial, mut low) in trials {
        let mut high = thresholds.len();
        while low < high {
            let middle = low.midpoint(high);
            match trial.run(&data.at(Some(thresholds[middle])), &monitor.silent()) {
                Ok(_) => high = middle,
                Err(Error::Limit(_)) => low = middle + 1,
                Err(other) => return Err(other),
            }
        }
        if let Some(&threshold) = thresholds.get(high) {
            return Ok(Some(threshold));
        }
    }
    Ok(None)
}
