//! The tree that hierarchical clustering builds, and the ways to cut it.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::Cluster;
use super::Linkage;
use super::steps::{Observer, Step};
use crate::error::require;
use crate::graph::triangles::pairs_among;
use crate::graph::{Node, reaches};
use crate::similarity::{Kernel, require_at_most};
use crate::{Monitor, Result};

const MAX_ITEMS: usize = 20_000;
/// A cut into one cluster is drawn midway to an imagined join this much above the root.
const ABOVE_THE_ROOT: f64 = 1.06;

/// Subtrees are numbered as in SciPy: the leaves first, then the joins in order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Join {
    pub children: [u32; 2],
    pub height: f64,
    /// The sum of the distances between the two sides.
    pub distance_sum: f64,
    /// The least similarity between the two sides; minus infinity if some pair has none.
    pub least_similarity: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Dendrogram {
    pub joins: Vec<Join>,
}

/// The leaves from left to right, and where each subtree lies among them.
pub(crate) struct Leaves {
    pub order: Vec<Node>,
    pub spans: Vec<std::ops::Range<usize>>,
}

impl Leaves {
    pub fn of(&self, subtree: usize) -> &[Node] {
        &self.order[self.spans[subtree].clone()]
    }
}

/// The right side of a join, as a run of leaves.
#[derive(Clone, Copy, Default)]
struct RightSide {
    join: usize,
    length: usize,
}

/// What one block of rows adds to a join's measures.
struct Share {
    distance_sum: f64,
    least_similarity: f64,
}

/// The distances between all pairs of a subtree's leaves.
#[derive(Clone, Copy)]
struct Spread {
    size: usize,
    sum: f64,
    mean: f64,
}

/// A pair with no similarity is as far apart as one with a similarity of 0.
#[inline]
pub(super) fn distance(similarity: f64, ceiling: f64) -> f64 {
    if similarity.is_nan() { ceiling } else { ceiling - similarity }
}

impl Dendrogram {
    pub(super) fn require_few(count: usize) -> Result<()> {
        require_at_most(count, MAX_ITEMS, "items to cluster hierarchically")
    }

    pub fn build(
        mut kernel: Kernel<'_>,
        linkage: Linkage,
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Self> {
        Self::require_few(kernel.len())?;
        require(kernel.len() > 0, "there is nothing to cluster")?;
        let joins = super::linkage::joins(&kernel, linkage, monitor, |similarity| {
            distance(similarity, kernel.ceiling)
        })?;
        let join = |(children, height)| Join {
            children,
            height,
            distance_sum: 0.0,
            least_similarity: f64::INFINITY,
        };
        let mut tree = Self { joins: joins.into_iter().map(join).collect() };
        let leaves = tree.leaves();
        for join in &tree.joins {
            observer.report(Step::Joined {
                groups: join.children.map(|child| leaves.of(child as usize)),
                height: join.height,
            });
        }
        kernel.reorder(leaves.order.clone());
        tree.measure_joins(&kernel, &leaves, monitor)?;
        Ok(tree)
    }

    pub fn leaf_count(&self) -> usize {
        self.joins.len() + 1
    }

    pub fn is_well_formed(&self) -> bool {
        let mut used = vec![false; 2 * self.leaf_count()];
        for (join, id) in self.joins.iter().zip(self.leaf_count() as u32..) {
            for child in join.children {
                if !join.height.is_finite() || child >= id || used[child as usize] {
                    return false;
                }
                used[child as usize] = true;
            }
        }
        true
    }

    pub fn leaves(&self) -> Leaves {
        let count = self.leaf_count();
        let mut spans = vec![0..1; count];
        for join in &self.joins {
            spans.push(0..join.children.iter().map(|&child| spans[child as usize].len()).sum());
        }
        for (index, join) in self.joins.iter().enumerate().rev() {
            let whole = spans[count + index].clone();
            let [left, right] = join.children.map(|child| child as usize);
            let middle = whole.start + spans[left].len();
            spans[left] = whole.start..middle;
            spans[right] = middle..whole.end;
        }
        let mut order = vec![0; count];
        for leaf in 0..count {
            order[spans[leaf].start] = leaf as Node;
        }
        Leaves { order, spans }
    }

    /// Linkage used up the distances, so they are computed again, with the items in leaf order.
    /// Then the items after any one fall into consecutive runs, one for each join at which it is on
    /// the left.
    fn measure_joins(
        &mut self,
        kernel: &Kernel<'_>,
        leaves: &Leaves,
        monitor: &Monitor,
    ) -> Result<()> {
        monitor.begin("Measuring the clusters", kernel.pair_count());
        let mut right_side_at = vec![RightSide::default(); self.leaf_count()];
        for (index, join) in self.joins.iter().enumerate() {
            let right = &leaves.spans[join.children[1] as usize];
            right_side_at[right.start] = RightSide { join: index, length: right.len() };
        }
        let measure = |rows| {
            let mut shares = BTreeMap::new();
            for (item, mut values) in kernel.block(rows, monitor)?.rows() {
                let mut place = item + 1;
                while let Some(&RightSide { join, length }) = right_side_at.get(place) {
                    let empty = Share { distance_sum: 0.0, least_similarity: f64::INFINITY };
                    let Share { distance_sum: sum, least_similarity: least } =
                        shares.entry(join).or_insert(empty);
                    for &value in &values[..length] {
                        *sum += distance(value, kernel.ceiling);
                        // NaN fails the comparison, and `max` turns it into minus infinity.
                        *least =
                            if value >= *least { *least } else { value.max(f64::NEG_INFINITY) };
                    }
                    place += length;
                    values = &values[length..];
                }
            }
            Ok(shares)
        };
        // Added up in the order of the blocks, so that rounding does not depend on the threads.
        let by_block: Vec<_> =
            kernel.blocks().into_par_iter().map(measure).collect::<Result<_>>()?;
        for (index, share) in by_block.into_iter().flatten() {
            let join = &mut self.joins[index];
            join.distance_sum += share.distance_sum;
            join.least_similarity = join.least_similarity.min(share.least_similarity);
        }
        Ok(())
    }

    /// Kelley's penalty for 1, 2, ... N - 1 clusters.
    pub fn kelley_penalties(&self) -> Vec<f64> {
        let count = self.leaf_count();
        let mut subtrees = vec![Spread { size: 1, sum: 0.0, mean: 0.0 }; count];
        let mut sum_of_means = 0.0;
        let mut groups = 0.0;
        let mut spreads = Vec::new();
        for join in &self.joins {
            let [a, b] = join.children.map(|child| subtrees[child as usize]);
            let size = a.size + b.size;
            let sum = a.sum + b.sum + join.distance_sum;
            let mean = sum / pairs_among(size);
            subtrees.push(Spread { size, sum, mean });
            sum_of_means += mean - a.mean - b.mean;
            // Singletons have no spread, and are not counted.
            groups += 1.0 - f64::from(a.size > 1) - f64::from(b.size > 1);
            spreads.push(sum_of_means / groups);
        }
        let low = spreads.iter().copied().fold(f64::INFINITY, f64::min);
        let high = spreads.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        let scale = if high - low > 1e-12 { (count as f64 - 2.0) / (high - low) } else { 0.0 };
        spreads
            .iter()
            .rev()
            .zip(1..)
            .map(|(spread, clusters)| scale * (spread - low) + 1.0 + f64::from(clusters))
            .collect()
    }

    pub fn kelley_count(&self) -> usize {
        self.kelley_penalties()
            .into_iter()
            .zip(1..)
            .min_by(|(a, _), (b, _)| a.total_cmp(b))
            .map_or(1, |(_, count)| count)
    }

    /// A height midway between the joins that a cut into `count` clusters keeps and undoes.
    pub fn height_of_cut(&self, count: usize) -> f64 {
        let kept = self.leaf_count().saturating_sub(count.max(1));
        let below = kept.checked_sub(1).map_or(0.0, |last| self.joins[last].height);
        let above = self.joins.get(kept).map_or(below * ABOVE_THE_ROOT, |join| join.height);
        (below + above) / 2.0
    }

    pub fn count_at(&self, height: f64) -> usize {
        self.leaf_count() - self.joins.partition_point(|join| join.height <= height)
    }

    /// Singletons included, here and in the next.
    pub fn cut_into(&self, clusters: usize) -> Vec<Cluster> {
        let kept = self.leaf_count().saturating_sub(clusters);
        self.largest_subtrees(|index, _| index < kept)
    }

    pub fn cohesive_cut(&self, threshold: Option<f64>) -> Vec<Cluster> {
        self.largest_subtrees(|_, join| {
            join.least_similarity.is_finite()
                && threshold.is_none_or(|t| reaches(join.least_similarity, t))
        })
    }

    /// Those in which every join is kept.
    fn largest_subtrees(&self, is_kept: impl Fn(usize, &Join) -> bool) -> Vec<Cluster> {
        let mut is_cluster = vec![true; self.leaf_count()];
        for (index, join) in self.joins.iter().enumerate() {
            let holds = is_kept(index, join)
                && join.children.iter().all(|&child| is_cluster[child as usize]);
            if holds {
                for child in join.children {
                    is_cluster[child as usize] = false;
                }
            }
            is_cluster.push(holds);
        }
        let leaves = self.leaves();
        (0..is_cluster.len())
            .filter(|&subtree| is_cluster[subtree])
            .map(|subtree| Cluster::new(leaves.of(subtree).iter().copied(), None))
            .collect()
    }
}
