//! The order of the rows of a heat map: by cluster, and with like rows together within each.

use super::Analysis;
use crate::graph::{Node, sets};
use crate::similarity::Items;
use crate::similarity::preparation::standardised;
use crate::similarity::splitting::Splitting;
use crate::{Monitor, Result};

/// The main axis needs only to be roughly right.
const POWER_STEPS: usize = 12;

pub(super) struct Ordered {
    pub nodes: Vec<Node>,
    /// For each of those, the cluster under which it stands.
    pub clusters: Vec<Option<usize>>,
}

impl Ordered {
    pub fn evenly_sampled(&self, most: usize) -> Self {
        let count = self.nodes.len().min(most);
        let places = || (0..count).map(|index| index * self.nodes.len() / count);
        Self {
            nodes: places().map(|place| self.nodes[place]).collect(),
            clusters: places().map(|place| self.clusters[place]).collect(),
        }
    }
}

/// These nodes or all, each once: under the `only` cluster if one is given, or else under the
/// largest that holds it. Those in none come last.
pub(super) fn by_cluster(
    analysis: &Analysis,
    nodes: Option<&[Node]>,
    only: Option<usize>,
    monitor: &Monitor,
) -> Result<Ordered> {
    let data = &analysis.data;
    let count = analysis.node_count();
    let mut cluster_of = vec![only; count];
    let clusters = analysis.run().filter(|_| only.is_none()).map_or(&[][..], |run| &run.clusters);
    for (index, cluster) in clusters.iter().enumerate().filter(|(_, own)| own.members.len() > 1) {
        for &node in cluster.members() {
            cluster_of[node as usize].get_or_insert(index);
        }
    }
    // A tree has an order already. Without any clusters, the groups that split off make one.
    let given = match analysis.run() {
        Some(run) => run.dendrogram.as_ref().map(|tree| tree.leaves().order),
        None if nodes.is_some() => None,
        None => Some(Splitting::compute(&data.network, data.levels(None)?, monitor)?.order),
    };
    let has_order = given.is_some();
    let mut order = given.unwrap_or_else(|| (0..count as Node).collect());
    order.retain(|&node| nodes.is_none_or(|nodes| sets::contains(nodes, node)));
    order.sort_by_key(|&node| cluster_of[node as usize].unwrap_or(usize::MAX));
    if let Some(Items::Profiles { rows, .. }) = data.items.as_deref().filter(|_| !has_order) {
        for group in order.chunk_by_mut(|&a, &b| cluster_of[a as usize] == cluster_of[b as usize]) {
            monitor.check()?;
            let own: Vec<_> =
                group.iter().map(|&node| standardised(&rows[node as usize])).collect();
            let sorted: Vec<Node> =
                along_main_axis(&own).into_iter().map(|place| group[place as usize]).collect();
            group.copy_from_slice(&sorted);
        }
    }
    let clusters = order.iter().map(|&node| cluster_of[node as usize]).collect();
    Ok(Ordered { nodes: order, clusters })
}

/// The places of the rows, sorted along the direction in which they differ most.
pub(super) fn along_main_axis(rows: &[Vec<f64>]) -> Vec<u32> {
    let width = rows.first().map_or(0, Vec::len);
    let known = |value: &f64| if value.is_nan() { 0.0 } else { *value };
    // Any start will do that is not at right angles to the answer.
    let mut axis: Vec<f64> = (1..=width).map(|column| (column as f64).sin()).collect();
    let mut scores = vec![0.0; rows.len()];
    for _ in 0..POWER_STEPS {
        for (score, row) in scores.iter_mut().zip(rows) {
            *score = row.iter().zip(&axis).map(|(value, along)| known(value) * along).sum();
        }
        let weights = standardised(&scores);
        axis.fill(0.0);
        for (weight, row) in weights.iter().zip(rows) {
            for (along, value) in axis.iter_mut().zip(row) {
                *along += weight * known(value);
            }
        }
    }
    let mut order: Vec<u32> = (0..rows.len() as u32).collect();
    order.sort_by(|&a, &b| scores[a as usize].total_cmp(&scores[b as usize]));
    order
}
