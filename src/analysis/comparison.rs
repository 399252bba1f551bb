//! Runs set against each other, and against what is known.

use std::sync::Arc;

use super::{Analysis, MAX_Q, Run};
use crate::cluster::{
    Algorithm, Cluster, Overlap, best_matches, count_without_singletons, covered,
};
use crate::evaluate::enrichment::Population;
use crate::evaluate::names::Matched;
use crate::evaluate::scores::{Pairs, Scores, findable};
use crate::graph::Column;
use crate::{Monitor, Result};

/// From this Jaccard index on, two clusters are much the same.
pub(crate) const ALIKE: f64 = 0.5;

/// What clusters can be judged by, as far as it has been loaded.
#[derive(Clone, Default)]
pub(crate) struct Judges {
    pub reference: Option<Arc<Matched>>,
    pub population: Option<Arc<Population>>,
}

/// The figures of one clustering. Single nodes are no clusters.
pub(crate) struct Verdict {
    pub clusters: usize,
    pub coverage: f64,
    pub scores: Option<Scores>,
    /// The share of the clusters that have an enriched term.
    pub enriched: Option<f64>,
}

impl Judges {
    /// Single nodes stand last in `clusters`, as in a run's.
    pub fn judge(
        &self,
        node_count: usize,
        clusters: &[Cluster],
        monitor: &Monitor,
    ) -> Result<Verdict> {
        let monitor = &monitor.silent();
        let count = count_without_singletons(clusters);
        let score = |reference: &Arc<Matched>| {
            Scores::new(node_count, clusters, reference, &findable(reference), monitor)
        };
        let enriched = |population: &Arc<Population>| {
            let hits = population.enrich(&clusters[..count], MAX_Q, monitor)?;
            Ok(hits.iter().filter(|hits| !hits.is_empty()).count() as f64 / count.max(1) as f64)
        };
        Ok(Verdict {
            clusters: count,
            coverage: covered(clusters) as f64 / node_count as f64,
            scores: self.reference.as_ref().map(score).transpose()?,
            enriched: self.population.as_ref().map(enriched).transpose()?,
        })
    }
}

/// The composite with its guards, and the enriched share: those that the verdicts have.
pub(crate) fn judged_columns(verdicts: &[&Verdict]) -> Vec<Column> {
    let mut columns = Vec::new();
    let scores: Vec<Scores> = verdicts.iter().filter_map(|verdict| verdict.scores).collect();
    if !scores.is_empty() {
        let column =
            |name, value: fn(&Scores) -> f64| Column::numbers(name, scores.iter().map(value));
        columns.extend([
            column("Composite", |scores| scores.composite),
            column("One-to-one F", |scores| scores.f_one_to_one),
            column("F", |scores| scores.f_measure),
            column("Precision", |scores| scores.precision),
        ]);
    }
    let enriched: Vec<f64> = verdicts.iter().filter_map(|verdict| verdict.enriched).collect();
    if !enriched.is_empty() {
        columns.push(Column::numbers("Enriched", enriched));
    }
    columns
}

/// A row for each run.
pub(crate) fn overview(
    runs: &[Arc<Run>],
    node_count: usize,
    judges: &Judges,
    monitor: &Monitor,
) -> Result<Vec<Column>> {
    let verdicts = runs.iter().map(|run| judges.judge(node_count, &run.clusters, monitor));
    let verdicts = verdicts.collect::<Result<Vec<_>>>()?;
    let mut medians = Vec::new();
    let mut largest = Vec::new();
    for (run, verdict) in runs.iter().zip(&verdicts) {
        let clusters = &run.clusters[..verdict.clusters];
        let mut sizes: Vec<usize> = clusters.iter().map(|it| it.members.len()).collect();
        sizes.sort_unstable();
        medians.push(sizes.get(sizes.len().saturating_sub(1) / 2).copied().unwrap_or(0));
        largest.push(sizes.last().copied().unwrap_or(0));
    }
    let mut columns = vec![
        Column::texts("Run", runs.iter().map(|run| run.full_title())),
        Column::counts("Clusters", verdicts.iter().map(|verdict| verdict.clusters)),
        Column::numbers("Coverage", verdicts.iter().map(|verdict| verdict.coverage)),
    ];
    columns.extend(judged_columns(&verdicts.iter().collect::<Vec<_>>()));
    columns.extend([Column::counts("Median size", medians), Column::counts("Largest", largest)]);
    Ok(blank_where_outdated(columns, runs))
}

/// What is left of a run after an edit is no algorithm's answer, so its row has no figures.
pub(crate) fn blank_where_outdated(mut columns: Vec<Column>, runs: &[Arc<Run>]) -> Vec<Column> {
    let rows = runs.iter().enumerate().map(|(row, run)| run.outdated.is_none().then_some(row));
    let rows: Vec<Option<usize>> = rows.collect();
    for column in columns.iter_mut().filter(|column| column.is_numeric()) {
        *column = column.rearranged(&rows);
    }
    columns
}

/// More columns for that table: how far each run agrees with the shown one.
pub(crate) fn agreement(
    runs: &[Arc<Run>],
    shown: &Run,
    node_count: usize,
    monitor: &Monitor,
) -> Result<[Column; 2]> {
    let mut alike = Vec::new();
    let mut shared_pairs = Vec::new();
    for run in runs {
        alike.push(have_likes(run, shown, node_count).into_iter().filter(|&has| has).count());
        let Pairs { both, first, second } =
            Pairs::count(node_count, &run.clusters, &shown.clusters, monitor)?;
        shared_pairs.push(both as f64 / (first + second - both).max(1) as f64);
    }
    Ok([Column::counts("Alike in shown run", alike), Column::numbers("Shared pairs", shared_pairs)])
}

/// For each cluster of `run` that is more than a single node, whether `other` has one like it.
fn have_likes(run: &Run, other: &Run, node_count: usize) -> Vec<bool> {
    let [own, others] =
        [run, other].map(|it| &it.clusters[..count_without_singletons(&it.clusters)]);
    let matches = best_matches(node_count, own, others, Overlap::Jaccard);
    matches.into_iter().map(|best| best.is_some_and(|(_, jaccard)| jaccard >= ALIKE)).collect()
}

/// Which other methods found each cluster of a run.
pub(crate) struct Consensus {
    /// For each cluster, their titles.
    pub finders: Vec<Vec<&'static str>>,
    /// How many other methods have been run.
    pub method_count: usize,
}

/// The runs that other algorithms have made of the same network.
pub(crate) fn rivals(analysis: &Analysis, run: &Run) -> Vec<Arc<Run>> {
    let curated = run.curated.as_ref().and_then(|curated| curated.algorithm.as_ref());
    let own = run.algorithm.as_ref().or(curated);
    let is_other = |algorithm: &Algorithm| own.is_none_or(|own| !own.is_same_method(algorithm));
    let is_rival = |other: &&Arc<Run>| {
        run.outdated.is_none()
            && other.is_current_at(run.threshold)
            && other.algorithm.as_ref().is_some_and(is_other)
    };
    analysis.runs.iter().filter(is_rival).cloned().collect()
}

impl Consensus {
    /// A method counts once, however many of its runs have the cluster. `None` without rivals.
    pub fn of(run: &Run, rivals: &[Arc<Run>], node_count: usize) -> Option<Self> {
        let mut finders = vec![Vec::new(); run.clusters.len()];
        let mut methods = Vec::new();
        for rival in rivals {
            let title = rival.algorithm.as_ref()?.title();
            if !methods.contains(&title) {
                methods.push(title);
            }
            for (found_by, has_like) in finders.iter_mut().zip(have_likes(run, rival, node_count)) {
                if has_like && !found_by.contains(&title) {
                    found_by.push(title);
                }
            }
        }
        (!methods.is_empty()).then_some(Self { finders, method_count: methods.len() })
    }
}
