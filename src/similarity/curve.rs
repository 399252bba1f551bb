//! The average clustering coefficient against the threshold, exactly, in one pass over the edges as
//! they arrive.

use petgraph::unionfind::UnionFind;
use serde::Serialize;

use super::closing;

use crate::error::require;
use crate::graph::triangles::{local_coefficient, pairs_among};
use crate::graph::{Node, reaches};
use crate::wording::to_digits;
use crate::{Monitor, Network, Result};

const LEAST_PROMINENCE: f64 = 0.01;
const MAX_LEVELS: f64 = 2001.0;

/// Evenly spaced round thresholds.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Levels {
    pub thresholds: Vec<f64>,
    pub step: f64,
    pub decimals: usize,
}

impl Levels {
    /// From at or below `low` to at or above `high`; about a hundred of them unless `step` says
    /// otherwise.
    pub fn spanning(low: f64, high: f64, step: Option<f64>) -> Result<Self> {
        let span = if high > low { high - low } else { high.abs().max(1.0) };
        let step = step.unwrap_or_else(|| {
            if (0.3..=1.0).contains(&span) { 0.01 } else { round_step(span / 150.0) }
        });
        require(step.is_finite() && step > 0.0, "the step must be above 0")?;
        let first = (low / step + 1e-9).floor();
        let last = (high / step - 1e-9).ceil();
        require(
            last - first < MAX_LEVELS,
            "that step gives more than 2,001 thresholds; take a larger one",
        )?;
        // Going through decimal text gives 0.37 itself, where 37 * 0.01 is a little off.
        let tidy = |value: f64| to_digits(value, 13) + 0.0;
        let decimals = tidy(step).to_string().split_once('.').map_or(0, |(_, digits)| digits.len());
        let thresholds = (0..=(last - first).max(0.0) as usize)
            .map(|index| tidy((first + index as f64) * step))
            .collect();
        Ok(Self { thresholds, step, decimals })
    }

    /// The lowest and the highest threshold.
    pub fn ends(&self) -> [f64; 2] {
        [self.thresholds[0], self.thresholds[self.thresholds.len() - 1]]
    }

    /// The place of the threshold that is nearest to the value.
    pub fn nearest(&self, value: f64) -> usize {
        let steps = ((value - self.thresholds[0]) / self.step).round();
        (steps as usize).min(self.thresholds.len() - 1)
    }

    pub fn snapped(&self, value: f64) -> f64 {
        self.thresholds[self.nearest(value)]
    }

    /// For each level, the edges that reach it and no higher one.
    pub(super) fn arrivals(
        &self,
        network: &Network,
        monitor: &Monitor,
    ) -> Result<Vec<Vec<[Node; 2]>>> {
        let mut arrivals = vec![Vec::new(); self.thresholds.len()];
        for edge in network.edges() {
            monitor.check()?;
            if let Some(level) = self.of(edge.weight) {
                arrivals[level].push([edge.a, edge.b]);
            }
        }
        Ok(arrivals)
    }

    /// The highest level that a weight reaches.
    #[inline]
    fn of(&self, weight: f64) -> Option<usize> {
        let above = (((weight - self.thresholds[0]) / self.step) as usize)
            .saturating_add(1)
            .min(self.thresholds.len() - 1);
        (0..=above).rev().find(|&level| reaches(weight, self.thresholds[level]))
    }
}

/// The least of 1, 2 and 5 times a power of ten that is at or above `rough`.
pub(crate) fn round_step(rough: f64) -> f64 {
    let power = 10_f64.powf(rough.log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|factor| factor * power)
        .find(|&step| step >= rough * (1.0 - 1e-9))
        .unwrap_or(10.0 * power)
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Point {
    pub threshold: f64,
    pub edges: usize,
    pub components: usize,
    pub singletons: usize,
    /// The mean over all nodes; one of degree below 2 counts as 0.
    pub clustering_coefficient: f64,
    /// Less the share of all pairs that are edges, which is what a random network would have.
    pub above_density: f64,
    /// Less that of the shuffled table, for a table of profiles.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub above_shuffled: Option<f64>,
}

#[derive(Clone, Debug)]
pub(crate) struct Curve {
    pub levels: Levels,
    /// By rising threshold.
    pub points: Vec<Point>,
    pub peak: Option<Point>,
    /// The most that a table's coefficient stands above that of its shuffled self, anywhere.
    pub structure: Option<f64>,
}

impl Curve {
    pub fn compute(network: &Network, levels: Levels, monitor: &Monitor) -> Result<Self> {
        let count = network.node_count();
        monitor.begin("Counting triangles", 0);
        let arrivals = levels.arrivals(network, monitor)?;
        let new_triangles = closing::triangles_by_level(network, &arrivals, monitor)?;

        let mut degrees = vec![0; count];
        let mut triangles = vec![0; count];
        let mut joined = UnionFind::<Node>::new(count);
        let mut edges = 0;
        let mut components = count;
        let mut points = Vec::new();
        for (level, arrived) in arrivals.iter().enumerate().rev() {
            monitor.check()?;
            for &[a, b] in arrived {
                degrees[a as usize] += 1;
                degrees[b as usize] += 1;
                if components > 1 && joined.union(a, b) {
                    components -= 1;
                }
            }
            edges += arrived.len();
            for (total, new) in triangles.iter_mut().zip(&new_triangles[level * count..]) {
                *total += new;
            }
            let sum: f64 = triangles
                .iter()
                .zip(&degrees)
                .map(|(&triangles, &degree)| local_coefficient(triangles, degree))
                .sum();
            let singletons = degrees.iter().filter(|&&degree| degree == 0).count();
            let clustering_coefficient = sum / count.max(1) as f64;
            points.push(Point {
                threshold: levels.thresholds[level],
                edges,
                components,
                singletons,
                clustering_coefficient,
                above_density: clustering_coefficient - edges as f64 / pairs_among(count.max(2)),
                above_shuffled: None,
            });
        }
        points.reverse();
        let heights: Vec<f64> = points.iter().map(|point| point.clustering_coefficient).collect();
        Ok(Self {
            peak: most_prominent(&heights).map(|level| points[level]),
            levels,
            points,
            structure: None,
        })
    }

    /// `shuffled` is the curve of the shuffled table, which may lack the lowest levels.
    pub fn compare_with(&mut self, shuffled: &Self) {
        for (own, other) in self.points.iter_mut().rev().zip(shuffled.points.iter().rev()) {
            own.above_shuffled = Some(own.clustering_coefficient - other.clustering_coefficient);
        }
        self.structure = self.points.iter().filter_map(|own| own.above_shuffled).reduce(f64::max);
    }

    pub fn has_shuffled(&self) -> bool {
        self.structure.is_some()
    }

    pub fn to_table(&self) -> String {
        let decimals = self.levels.decimals;
        let has_shuffled = self.has_shuffled();
        let mut table =
            "threshold\tedges\tcomponents\tsingletons\tclustering_coefficient\tabove_density"
                .to_owned();
        table += if has_shuffled { "\tabove_shuffled\n" } else { "\n" };
        for point in &self.points {
            let Point { threshold, edges, components, singletons, .. } = point;
            table += &format!("{threshold:.decimals$}\t{edges}\t{components}\t{singletons}\t");
            table += &format!("{:.6}\t{:.6}", point.clustering_coefficient, point.above_density);
            table += &match point.above_shuffled {
                Some(excess) => format!("\t{excess:.6}\n"),
                None if has_shuffled => "\tNA\n".to_owned(),
                None => "\n".to_owned(),
            };
        }
        table
    }
}

/// The interior local maximum that stands highest above the dips around it; the middle of a flat
/// one.
pub(super) fn most_prominent(heights: &[f64]) -> Option<usize> {
    let mut best = None;
    let mut start = 0;
    for flat in heights.chunk_by(|a, b| a == b) {
        let height = flat[0];
        let end = start + flat.len();
        let dip = |side: &mut dyn Iterator<Item = &f64>| {
            side.take_while(|&&other| other <= height).fold(height, |low, &other| low.min(other))
        };
        let prominence =
            height - dip(&mut heights[..start].iter().rev()).max(dip(&mut heights[end..].iter()));
        if prominence >= LEAST_PROMINENCE && best.is_none_or(|(_, most)| prominence > most) {
            best = Some(((start + end - 1) / 2, prominence));
        }
        start = end;
    }
    best.map(|(level, _)| level)
}
