//! Computes similarities a block of rows at a time, so that no caller needs the whole matrix.

use std::ops::Range;

use multiversion::multiversion;
use rayon::prelude::*;

use super::profiles::Profiles;
use super::{Items, Measure};
use crate::graph::Node;
use crate::{Monitor, Network, Result};

/// Fixed, so that rounding does not depend on the number of threads.
pub(crate) const BLOCK_ROWS: usize = 64;

/// Items prepared for comparison, in some order. NaN means that a pair has no similarity.
pub(crate) struct Kernel<'a> {
    source: Source<'a>,
    order: Vec<Node>,
    pub ceiling: f64,
}

enum Source<'a> {
    Profiles(Box<Profiles>),
    Fingerprints(&'a [Vec<u64>]),
    Matrix(&'a [Vec<f64>]),
    Network(&'a Network),
}

/// Similarities from each of `rows` to every item from the first of them on.
pub(crate) struct Block {
    rows: Range<usize>,
    values: Vec<f64>,
}

impl Block {
    /// Each item of the block, with its similarities to the items after it.
    pub fn rows(&self) -> impl Iterator<Item = (usize, &[f64])> {
        let rows = self.rows.clone().zip(self.values.chunks(self.values.len() / self.rows.len()));
        rows.map(|(item, values)| (item, &values[item - self.rows.start + 1..]))
    }
}

impl<'a> Kernel<'a> {
    pub fn of_items(items: &'a Items, monitor: &Monitor) -> Result<Self> {
        let source = match items {
            Items::Profiles { rows, measure, absolute, min_overlap } => {
                Source::Profiles(Box::new(Profiles::new(rows, *measure, *absolute, *min_overlap)))
            }
            Items::Fingerprints { rows } => Source::Fingerprints(rows),
            Items::Matrix { rows } => Source::Matrix(rows),
        };
        let mut kernel =
            Self { source, order: (0..items.len() as Node).collect(), ceiling: items.ceiling() };
        if let Items::Profiles { measure: Measure::Euclidean, .. } = items {
            // Until it is scaled, the similarity is 1 - distance.
            monitor.begin("Measuring distances", kernel.pair_count());
            let lowest = |rows| {
                let block = kernel.block(rows, monitor)?;
                Ok(block.rows().flat_map(|(_, values)| values).copied().fold(1.0, f64::min))
            };
            let lowest = kernel
                .blocks()
                .into_par_iter()
                .map(lowest)
                .try_reduce(|| 1.0, |a, b| Ok(a.min(b)))?;
            if let Source::Profiles(profiles) = &mut kernel.source {
                profiles.scale_distances_by(1.0 - lowest);
            }
        }
        Ok(kernel)
    }

    /// Weights as similarities; nodes with no edge between them have none.
    pub fn of_network(network: &'a Network) -> Self {
        let ceiling = network.weight_range().map_or(1.0, |(_, heaviest)| heaviest.max(1.0));
        Self { source: Source::Network(network), order: network.node_ids().collect(), ceiling }
    }

    /// Renumbers the items by their places in `order`. Called once at most.
    pub fn reorder(&mut self, order: Vec<Node>) {
        if let Source::Profiles(profiles) = &mut self.source {
            profiles.reorder(&order);
        }
        self.order = order;
    }

    pub fn len(&self) -> usize {
        self.order.len()
    }

    pub fn pair_count(&self) -> usize {
        self.len() * self.len().saturating_sub(1) / 2
    }

    pub fn blocks(&self) -> Vec<Range<usize>> {
        (0..self.len())
            .step_by(BLOCK_ROWS)
            .map(|start| start..self.len().min(start + BLOCK_ROWS))
            .collect()
    }

    /// Advances the monitor by the number of pairs.
    pub fn block(&self, rows: Range<usize>, monitor: &Monitor) -> Result<Block> {
        let others = &self.order[rows.start..];
        let mut values = vec![f64::NAN; rows.len() * others.len()];
        let each_row = values.chunks_mut(others.len()).zip(others);
        match &self.source {
            Source::Profiles(profiles) => profiles.compare(rows.clone(), &mut values, monitor)?,
            Source::Fingerprints(prints) => {
                for (row, &item) in each_row {
                    monitor.check()?;
                    tanimoto(&prints[item as usize], prints, others, row);
                }
            }
            Source::Matrix(matrix) => {
                for (row, &a) in each_row {
                    for (value, &b) in row.iter_mut().zip(others) {
                        if a != b {
                            *value = matrix[a.max(b) as usize][a.min(b) as usize];
                        }
                    }
                }
            }
            Source::Network(network) => {
                let mut weights = vec![f64::NAN; self.len()];
                for (row, &node) in each_row {
                    for (other, weight) in network.weighted_neighbours(node) {
                        weights[other as usize] = weight;
                    }
                    for (value, &other) in row.iter_mut().zip(others) {
                        *value = weights[other as usize];
                    }
                    for (other, _) in network.weighted_neighbours(node) {
                        weights[other as usize] = f64::NAN;
                    }
                }
            }
        }
        monitor.advance(rows.clone().map(|item| self.len() - item - 1).sum())?;
        Ok(Block { rows, values })
    }
}

/// The member whose fingerprint is most like those of the others; the first on a tie.
pub(crate) fn most_central(prints: &[Vec<u64>], members: &[Node]) -> Option<Node> {
    // So many of them stand for all.
    const MOST_COMPARED: usize = 500;
    let stride = members.len().div_ceil(MOST_COMPARED).max(1);
    let others: Vec<Node> = members.iter().copied().step_by(stride).collect();
    let mut similarities = vec![0.0; others.len()];
    let totals = members.iter().rev().map(|&member| {
        tanimoto(&prints[member as usize], prints, &others, &mut similarities);
        (member, similarities.iter().sum::<f64>())
    });
    totals.max_by(|(_, a), (_, b)| a.total_cmp(b)).map(|(member, _)| member)
}

#[multiversion(targets("x86_64+avx512vpopcntdq", "x86_64+avx2+popcnt", "x86_64+popcnt"))]
fn tanimoto(print: &[u64], prints: &[Vec<u64>], others: &[Node], similarities: &mut [f64]) {
    for (similarity, &other) in similarities.iter_mut().zip(others) {
        let mut both = 0_u64;
        let mut either = 0_u64;
        for (a, b) in print.iter().zip(&prints[other as usize]) {
            both += u64::from((a & b).count_ones());
            either += u64::from((a | b).count_ones());
        }
        *similarity = both as f64 / either.max(1) as f64;
    }
}
