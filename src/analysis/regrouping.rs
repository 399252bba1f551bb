//! A run with other members in its clusters, which keep their names and colours.

use std::cmp::Reverse;
use std::sync::Arc;

use super::{Custom, Run, clustering};
use crate::cluster::{Algorithm, Cluster, ClusterOne, covered};
use crate::graph::Node;
use crate::scene::{MovedTag, colouring};
use crate::{Monitor, Network, Result};

pub(super) struct Regrouped {
    /// The cluster of the run that this one continues.
    pub origin: Option<usize>,
    /// A set. An empty one is dropped.
    pub members: Vec<Node>,
}

/// What was measured of the old clusters, such as their stability, is left behind.
pub(super) fn regrouped(
    run: &Run,
    groups: Vec<Regrouped>,
    network: &Network,
    monitor: &Monitor,
) -> Result<Run> {
    let mut sorted: Vec<(Option<usize>, Cluster)> = Vec::new();
    for Regrouped { origin, members } in groups.into_iter().filter(|one| !one.members.is_empty()) {
        let cluster = match origin.map(|place| &run.clusters[place]) {
            Some(old) if old.members == members => old.clone(),
            // The nodes have new numbers, which its seed does not follow.
            Some(old) if old.members.len() == members.len() => {
                Cluster { members, seed: None, ..old.clone() }
            }
            _ => Cluster::new(members, None),
        };
        sorted.push((origin, cluster));
    }
    // Those with a score keep their ranks, ahead of the rest.
    sorted.sort_by_key(|(origin, cluster)| match cluster.score {
        Some(_) => (false, *origin, Reverse(0)),
        None => (true, None, Reverse(cluster.members.len())),
    });
    let (origins, clusters): (Vec<Option<usize>>, Vec<Cluster>) = sorted.into_iter().unzip();

    let mut custom = Vec::new();
    for (cluster, origin) in origins.iter().enumerate() {
        if let Some(own) = origin.and_then(|old| run.custom_of(old)) {
            custom.push(Custom { cluster, ..own.clone() });
        }
    }
    let moved_along = |tag: &MovedTag| {
        let cluster = origins.iter().position(|&origin| origin == Some(tag.cluster))?;
        Some(MovedTag { cluster, ..*tag })
    };
    let imported_name = |origin: &Option<usize>| {
        origin.and_then(|old| run.imported_names.get(old)).cloned().unwrap_or_default()
    };
    let imported_names = match run.imported_names.is_empty() {
        true => Vec::new(),
        false => origins.iter().map(imported_name).collect(),
    };
    let preferred: Vec<Option<u8>> =
        origins.iter().map(|origin| origin.map(|old| run.colours[old])).collect();
    let colours = colouring::assign(network, &clusters, &[], &preferred);
    let penalty = run.algorithm.as_ref().map_or(ClusterOne::default().penalty, Algorithm::penalty);
    let mut new = Run {
        measures: Arc::new(clustering::measure(network, &clusters, penalty, monitor)?),
        covered: covered(&clusters),
        clusters: Arc::new(clusters),
        custom: Arc::new(custom),
        imported_names: Arc::new(imported_names),
        tags: Arc::new(run.tags.iter().filter_map(moved_along).collect()),
        dendrogram: None,
        stability: None,
        map: None,
        ..run.clone()
    };
    new.set_colours(Arc::new(colours));
    Ok(new)
}
