//! Carries the user's work over to a network with other nodes or edges. Nodes are known by name.

use std::sync::Arc;

use foldhash::HashMap;
use glam::Vec2;

use super::Shelf;
use crate::analysis::regrouping::{self, Regrouped};
use crate::analysis::{Analysis, Dataset, Outdated, Run};
use crate::graph::{Column, Node, sets};
use crate::{Monitor, Network, Result};

/// Fewer edges than this share can come or go without the layout moving.
const UNSETTLING_SHARE: f64 = 0.02;

/// The analysis with `data` in place of its own.
pub(super) fn onto(old: &Analysis, data: Arc<Dataset>, monitor: &Monitor) -> Result<Analysis> {
    let known = old.present_and_shelved();
    let known_rows: HashMap<&String, usize> = known.nodes.names.iter().zip(0..).collect();
    let rows: Vec<Option<usize>> =
        data.nodes().names.iter().map(|name| known_rows.get(name).copied()).collect();
    let old_rows: Vec<Option<usize>> =
        rows.iter().map(|row| row.filter(|&row| row < old.node_count())).collect();
    let mut new_numbers: Vec<Option<Node>> = vec![None; known.nodes.names.len()];
    for (node, row) in (0..).zip(&rows) {
        if let Some(row) = *row {
            new_numbers[row] = Some(node);
        }
    }
    let absent: Vec<Node> =
        (0..new_numbers.len() as Node).filter(|&row| new_numbers[row as usize].is_none()).collect();

    let mut new = old.clone();
    new.positions = Arc::new(carried_positions(&old.positions, &old_rows, &data.network));
    new.pinned = Arc::new(renumbered(&old.pinned, &new_numbers));
    new.hidden = Arc::new(renumbered(&old.hidden, &new_numbers));
    new.joined = Arc::new(known.joined.iter().map(|column| column.rearranged(&rows)).collect());
    Arc::make_mut(&mut new.editing).shelf = Shelf {
        nodes: known.nodes.select(&absent),
        joined: known.joined.iter().map(|column: &Column| column.select(&absent)).collect(),
    };
    let [before, after] = [&old.data, &data].map(|data| data.network.edge_count());
    let has_new_nodes = old_rows.contains(&None);
    if old.layout.uses_forces
        && (has_new_nodes || before.abs_diff(after) as f64 > UNSETTLING_SHARE * before as f64)
    {
        new.layout.is_settled = false;
    }
    new.data = data;
    new.runs = carried_runs(old, &new, &new_numbers, monitor)?;
    Ok(new)
}

fn renumbered(set: &[Node], new_numbers: &[Option<Node>]) -> Vec<Node> {
    sets::sorted(set.iter().filter_map(|&node| new_numbers[node as usize]))
}

/// A run of this very network is current, and any other is kept as a faded likeness of itself.
fn carried_runs(
    old: &Analysis,
    new: &Analysis,
    new_numbers: &[Option<Node>],
    monitor: &Monitor,
) -> Result<Vec<Arc<Run>>> {
    if old.runs.is_empty() {
        return Ok(Vec::new());
    }
    let [old_digest, new_digest] = [old, new].map(|analysis| analysis.data.network.digest());
    let network = new.data.at(new.threshold);
    let mut runs = Vec::new();
    for run in &old.runs {
        let outdated = run.outdated.clone().unwrap_or_else(|| Outdated {
            digest: old_digest,
            node_count: old.node_count(),
            run: run.clone(),
        });
        if outdated.digest == new_digest && outdated.node_count == new.node_count() {
            runs.push(outdated.run);
            continue;
        }
        let groups = run.clusters.iter().enumerate().map(|(place, cluster)| Regrouped {
            origin: Some(place),
            members: renumbered(cluster.members(), new_numbers),
        });
        let likeness = regrouping::regrouped(run, groups.collect(), &network, monitor)?;
        runs.push(Arc::new(Run { outdated: Some(outdated), ..likeness }));
    }
    Ok(runs)
}

/// A new node starts beside the old one that it is most strongly linked to.
pub(crate) fn carried_positions(
    old: &[Vec2],
    rows: &[Option<usize>],
    network: &Network,
) -> Vec<Vec2> {
    // Turning by this for each node never gives one direction twice.
    const GOLDEN_ANGLE: f32 = 2.399_963;
    const DISTANCE: f32 = 12.0;
    if old.is_empty() {
        return Vec::new();
    }
    let known = |node: Node| Some(old[rows[node as usize]?]);
    let beside_partner = |node: Node| {
        let links = network.weighted_neighbours(node).filter(|&(other, _)| known(other).is_some());
        let strongest = links.max_by(|(_, a), (_, b)| a.total_cmp(b));
        let anchor = strongest.and_then(|(other, _)| known(other)).unwrap_or(old[0]);
        anchor + DISTANCE * Vec2::from_angle(GOLDEN_ANGLE * node as f32)
    };
    network.node_ids().map(|node| known(node).unwrap_or_else(|| beside_partner(node))).collect()
}
