//! An algorithm run at each value of one parameter, or of the threshold.

use std::sync::Arc;

use super::comparison::{Judges, Verdict};
use super::levels::Levels;
use super::{Analysis, clustering};
use crate::cluster::dendrogram::Dendrogram;
use crate::cluster::parameter::{Parameter, Range, Role, Value};
use crate::cluster::{Algorithm, Cluster, Percolation, in_order};
use crate::error::require;
use crate::similarity::curve::round_step;
use crate::wording::{listed, short, to_digits};
use crate::{Error, Monitor, Network, Result};

/// Steps are rounded up, so a sweep has between this many and two fifths of it.
pub(crate) const USUAL_STEPS: f64 = 20.0;
const MOST_VALUES: f64 = 1000.0;
/// The usual span reaches this many times the default.
const USUAL_REACH: f64 = 3.0;
/// For a count whose default says nothing of its scale.
const USUAL_COUNT: f64 = 40.0;
const FEWEST_WHOLE_STEPS: f64 = 8.0;
/// Enough to drop the rounding of a sum of steps.
const DIGITS: usize = 10;

/// What a sweep varies.
#[derive(Clone, Copy)]
pub(crate) enum Swept {
    Threshold,
    Parameter(&'static Parameter, Range),
}

impl PartialEq for Swept {
    fn eq(&self, other: &Self) -> bool {
        self.flag() == other.flag()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span {
    pub from: f64,
    pub to: f64,
}

pub(crate) struct Point {
    pub value: f64,
    pub verdict: Verdict,
}

pub(crate) struct Sweep {
    pub points: Vec<Point>,
    /// The values at which the algorithm could not run, each with the reason.
    pub failures: Vec<(f64, Error)>,
}

impl Swept {
    /// All that can be varied for the analysis's algorithm.
    pub fn all(analysis: &Analysis) -> Vec<Self> {
        let mut all = Vec::new();
        for setting in analysis.algorithm.settings() {
            let parameter = setting.parameter;
            if let Some(range) = parameter.kind.range()
                && !matches!(parameter.role, Role::Limit)
                && analysis.algorithm.heeds(parameter)
            {
                all.push(Self::Parameter(parameter, range));
            }
        }
        let uses_edges = analysis.data.items.is_none() || analysis.algorithm.needs_edges();
        if analysis.data.has_threshold() && uses_edges {
            all.push(Self::Threshold);
        }
        all
    }

    pub fn flag(self) -> &'static str {
        match self {
            Self::Threshold => "threshold",
            Self::Parameter(parameter, _) => parameter.flag,
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Threshold => "Threshold",
            Self::Parameter(parameter, _) => parameter.label_of_number(),
        }
    }

    /// The values that it can take.
    pub fn range(self, analysis: &Analysis) -> Range {
        match self {
            Self::Parameter(_, range) => range,
            // The pairs below the floor are not held.
            Self::Threshold if analysis.data.items.is_some() => {
                Range::real_from(analysis.data.floor)
            }
            Self::Threshold => Range::real_from(f64::MIN),
        }
    }

    /// `None` if it is set to no number, such as "auto".
    pub fn value_in(self, analysis: &Analysis) -> Option<f64> {
        match self {
            Self::Threshold => analysis.threshold,
            Self::Parameter(parameter, _) => {
                analysis.algorithm.setting(parameter.flag)?.value.number()
            }
        }
    }

    pub fn set(self, analysis: &mut Analysis, value: f64) {
        match self {
            Self::Threshold => analysis.threshold = Some(value),
            Self::Parameter(parameter, range) if range.is_whole => {
                analysis.algorithm.set(parameter, Value::Whole(value as u64));
            }
            Self::Parameter(parameter, _) => analysis.algorithm.set(parameter, Value::Real(value)),
        }
    }

    /// It follows from the default and not from the present value, so that taking a value from a
    /// sweep leaves the sweep as it is. It takes a look at every edge.
    pub fn usual_span(self, analysis: &Analysis) -> Result<Span> {
        let Self::Parameter(parameter, range) = self else {
            let thresholds = analysis.data.levels(None)?.thresholds;
            let lowest = thresholds.first().copied().unwrap_or_default();
            let to = thresholds.last().copied().unwrap_or_default();
            // Lower down, nearly every pair of similarity data is an edge.
            let from =
                if analysis.data.items.is_some() { lowest + 0.3 * (to - lowest) } else { lowest };
            return Ok(Span { from: to_digits(from, DIGITS), to });
        };
        let usual = analysis.algorithm.with_default(parameter).spelled_out(&analysis.data.network);
        let default = usual.setting(parameter.flag).and_then(|setting| setting.value.number());
        let to = match (default, range.is_whole) {
            (Some(default), true) => (USUAL_REACH * default).max(range.least + FEWEST_WHOLE_STEPS),
            (None, true) => USUAL_COUNT,
            (Some(default), false) if range.most > 1.0 => USUAL_REACH * default,
            (_, false) => 1.0,
        };
        Ok(Span { from: range.least, to: to_digits(to.min(range.most), DIGITS) })
    }
}

impl Span {
    /// Those that `range` holds: round numbers, unless the `step` is given.
    pub fn values(self, range: Range, step: Option<f64>) -> Result<Vec<f64>> {
        let Self { from, to } = self;
        require(from < to && (to - from).is_finite(), "a sweep must end above where it starts")?;
        let round = match range.is_whole {
            // No count is skipped unless they are many.
            true => round_step((to - from) / USUAL_COUNT).max(1.0),
            false => round_step((to - from) / USUAL_STEPS),
        };
        let first = if step.is_some() { from } else { (from / round - 1e-9).ceil() * round };
        let step = step.unwrap_or(round);
        let steps = ((to - first) / step + 1e-9).floor();
        require(step > 0.0 && steps < MOST_VALUES, "a sweep takes 1 to 1,000 steps upwards")?;
        // A sum of steps may only just miss 0.
        let value = |index: u32| match first + f64::from(index) * step {
            near_zero if near_zero.abs() < 1e-9 * step => 0.0,
            value => to_digits(value, DIGITS),
        };
        let mut values: Vec<f64> = (0..=steps as u32).map(value).collect();
        let are_whole = values.iter().all(|value| value.fract() == 0.0);
        require(are_whole || !range.is_whole, "this parameter takes whole numbers")?;
        values.retain(|&value| range.holds(value));
        if values.is_empty() {
            return Err(Error::invalid(format!("the values must be {}", range.in_words())));
        }
        Ok(values)
    }
}

/// What the values of one sweep have in common, and so is made once.
#[derive(Default)]
struct Shared {
    dendrogram: Option<Arc<Dendrogram>>,
    levels: Option<Result<Levels>>,
}

impl Shared {
    fn clusters(
        &mut self,
        there: &Analysis,
        network: &Network,
        monitor: &Monitor,
    ) -> Result<Vec<Cluster>> {
        match (&there.algorithm, &self.dendrogram) {
            (Algorithm::Hierarchical(settings), Some(tree)) => {
                let kernel = || clustering::kernel(there, network, monitor);
                let clusters = settings.clusters_of(tree, there.threshold, kernel, monitor)?;
                return Ok(in_order(network, clusters));
            }
            (&Algorithm::Percolation(Percolation { k: Some(k @ 4..), max_cliques }), _) => {
                let levels =
                    self.levels.get_or_insert_with(|| Levels::new(network, max_cliques, monitor));
                return Ok(levels.as_ref().map_err(Clone::clone)?.clusters_at(k));
            }
            _ => {}
        }
        let found = clustering::find(there, &there.algorithm, network, monitor)?;
        self.dendrogram = found.dendrogram;
        Ok(found.clusters)
    }
}

/// Runs the analysis's algorithm at each of the rising values. Fails if it can run at none.
pub(crate) fn run(
    analysis: &Analysis,
    swept: Swept,
    values: &[f64],
    judges: &Judges,
    monitor: &Monitor,
) -> Result<Sweep> {
    monitor.begin("Trying each value", values.len());
    let mut sweep = Sweep { points: Vec::new(), failures: Vec::new() };
    let mut network = analysis.network();
    let mut shared = Shared::default();
    // From the top, since a high threshold is quick and a low one may pass a limit.
    for &value in values.iter().rev() {
        let mut there = analysis.clone();
        swept.set(&mut there, value);
        if swept == Swept::Threshold {
            if let Some((_, limit @ Error::Limit(_))) = sweep.failures.last() {
                sweep.failures.push((value, limit.clone()));
                continue;
            }
            network = there.network();
            shared = Shared::default();
        }
        match shared.clusters(&there, &network, &monitor.silent()) {
            Ok(clusters) => {
                let verdict = judges.judge(analysis.node_count(), &clusters, monitor)?;
                sweep.points.push(Point { value, verdict });
            }
            Err(Error::Cancelled) => return Err(Error::Cancelled),
            Err(why) => sweep.failures.push((value, why)),
        }
        monitor.advance(1)?;
    }
    sweep.points.reverse();
    sweep.failures.reverse();
    match sweep.failures.pop_if(|_| sweep.points.is_empty()) {
        Some((_, why)) => Err(why),
        None => Ok(sweep),
    }
}

impl Sweep {
    /// Says which values are missing, and why one of them is.
    pub fn gaps(&self) -> Option<String> {
        let (_, why) = self.failures.last()?;
        let values = self.failures.iter().map(|&(value, _)| short(value));
        Some(format!("it could not run at {}: {why}", listed(values, 3)))
    }
}
