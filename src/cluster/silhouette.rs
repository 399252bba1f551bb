//! The mean silhouette width of each cut of a dendrogram.
//!
//! An item's distances are summed once, for each cluster of the finest cut. Every coarser cut only
//! adds two of those sums.

use rayon::prelude::*;

use super::dendrogram::{Dendrogram, distance};
use crate::similarity::Kernel;
use crate::{Monitor, Result};

/// The finest cut that is weighed.
const MOST_CLUSTERS: usize = 200;
const BLOCKS_AT_ONCE: usize = 8;

/// The widths for 2, 3, ... clusters.
pub(crate) struct Silhouettes(pub Vec<f64>);

impl Silhouettes {
    /// `kernel` is the one that the tree was built from.
    pub fn of(tree: &Dendrogram, kernel: &Kernel<'_>, monitor: &Monitor) -> Result<Self> {
        let count = tree.leaf_count();
        let finest = MOST_CLUSTERS.min(count - 1);
        if finest < 2 {
            return Ok(Self(Vec::new()));
        }
        let clusters = tree.cut_into(finest);
        let mut cluster_of = vec![0; count];
        for (index, cluster) in clusters.iter().enumerate() {
            for &item in cluster.members() {
                cluster_of[item as usize] = index;
            }
        }
        // A subtree goes by the cluster of its first leaf, so a join keeps its left side's.
        let leaves = tree.leaves();
        let named = |subtree: u32| cluster_of[leaves.of(subtree as usize)[0] as usize];
        let merges: Vec<[usize; 2]> =
            tree.joins[count - finest..].iter().map(|join| join.children.map(named)).collect();
        let sizes: Vec<f64> = clusters.iter().map(|own| own.members.len() as f64).collect();
        let mut sums = distance_sums(kernel, &cluster_of, finest, monitor)?;
        let of_item = |(sums, &own): (&mut [f64], &usize)| {
            monitor.check().map(|()| widths(own, sums, sizes.clone(), &merges))
        };
        let by_item: Vec<Vec<f64>> =
            sums.par_chunks_mut(finest).zip(&cluster_of).map(of_item).collect::<Result<_>>()?;
        let mean = |level: usize| by_item.iter().map(|own| own[level]).sum::<f64>() / count as f64;
        Ok(Self((0..merges.len()).rev().map(mean).collect()))
    }

    /// The number of clusters with the greatest width, and the smaller on a tie.
    pub fn best_count(&self) -> usize {
        let places = self.0.iter().enumerate().rev();
        places.max_by(|(_, a), (_, b)| a.total_cmp(b)).map_or(1, |(place, _)| place + 2)
    }
}

/// For each item in turn, the sum of its distances to each cluster.
fn distance_sums(
    kernel: &Kernel<'_>,
    cluster_of: &[usize],
    clusters: usize,
    monitor: &Monitor,
) -> Result<Vec<f64>> {
    monitor.begin("Measuring silhouettes", kernel.pair_count());
    let mut sums = vec![0.0; cluster_of.len() * clusters];
    for wave in kernel.blocks().chunks(BLOCKS_AT_ONCE) {
        let blocks = wave.par_iter().map(|rows| kernel.block(rows.clone(), monitor));
        // Added in order, so that rounding does not depend on the threads.
        for block in blocks.collect::<Result<Vec<_>>>()? {
            for (a, similarities) in block.rows() {
                for (b, &similarity) in (a + 1..).zip(similarities) {
                    let apart = distance(similarity, kernel.ceiling);
                    sums[a * clusters + cluster_of[b]] += apart;
                    sums[b * clusters + cluster_of[a]] += apart;
                }
            }
        }
    }
    Ok(sums)
}

/// One item's width before each of the merges. Alone in its cluster, it has 0.
fn widths(
    mut own: usize,
    sums: &mut [f64],
    mut sizes: Vec<f64>,
    merges: &[[usize; 2]],
) -> Vec<f64> {
    let mut widths = Vec::with_capacity(merges.len());
    for &[kept, gone] in merges {
        let inside = sums[own] / (sizes[own] - 1.0);
        let others = (0..sizes.len()).filter(|&other| other != own && sizes[other] > 0.0);
        let nearest = others.map(|other| sums[other] / sizes[other]).fold(f64::INFINITY, f64::min);
        let width = (nearest - inside) / nearest.max(inside);
        widths.push(if sizes[own] > 1.0 && width.is_finite() { width } else { 0.0 });
        sums[kept] += sums[gone];
        sizes[kept] += std::mem::take(&mut sizes[gone]);
        if own == gone {
            own = kept;
        }
    }
    widths
}
