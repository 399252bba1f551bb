//! Makes runs: by an algorithm, or from clusters that were found elsewhere.

use std::sync::Arc;

use foldhash::HashMap;
use rayon::prelude::*;

use super::{Analysis, Custom, Run, annotating, recipe};
use crate::cluster::dendrogram::Dendrogram;
use crate::cluster::descriptor::Input;
use crate::cluster::measures::Measures;
use crate::cluster::steps::Observer;
use crate::cluster::{
    Algorithm, Cluster, ClusterOne, Linkage, Overlap, best_matches, covered, in_order,
};
use crate::evaluate::Groups;
use crate::graph::Node;
use crate::scene::colouring;
use crate::similarity::Kernel;
use crate::{Monitor, Network, Result};

pub(crate) struct Found {
    pub clusters: Vec<Cluster>,
    pub dendrogram: Option<Arc<Dendrogram>>,
}

/// The clusters, not yet measured or coloured. `network` is the analysis's at its threshold.
pub(crate) fn find(
    analysis: &Analysis,
    algorithm: &Algorithm,
    network: &Network,
    monitor: &Monitor,
) -> Result<Found> {
    let Algorithm::Hierarchical(settings) = algorithm else {
        let clusters =
            algorithm.run_with_items(analysis.data.items.as_deref(), network, monitor)?;
        return Ok(Found { clusters, dendrogram: None });
    };
    algorithm.validate()?;
    let tree = dendrogram(analysis, settings.linkage, network, monitor)?;
    let kernel = || kernel(analysis, network, monitor);
    let clusters =
        in_order(network, settings.clusters_of(&tree, analysis.threshold, kernel, monitor)?);
    Ok(Found { clusters, dendrogram: Some(tree) })
}

/// The similarities that a dendrogram is built from.
pub(crate) fn kernel<'a>(
    analysis: &'a Analysis,
    network: &'a Network,
    monitor: &Monitor,
) -> Result<Kernel<'a>> {
    match &analysis.data.items {
        Some(items) => Kernel::of_items(items, monitor),
        None => Ok(Kernel::of_network(network)),
    }
}

/// That of an earlier run if it is the same, so that moving the cut costs nothing.
fn dendrogram(
    analysis: &Analysis,
    linkage: Linkage,
    network: &Network,
    monitor: &Monitor,
) -> Result<Arc<Dendrogram>> {
    let items = analysis.data.items.as_ref();
    for run in &analysis.runs {
        // Similarity data is linked on all its pairs, so its tree is the same at any threshold.
        if let (Some(Algorithm::Hierarchical(earlier)), Some(tree)) =
            (&run.algorithm, &run.dendrogram)
            && earlier.linkage == linkage
            && (items.is_some() || run.threshold == analysis.threshold)
        {
            return Ok(tree.clone());
        }
    }
    let kernel = kernel(analysis, network, monitor)?;
    Ok(Arc::new(Dendrogram::build(kernel, linkage, monitor, &mut Observer::default())?))
}

pub(crate) fn run(
    analysis: &Analysis,
    algorithm: &Algorithm,
    network: &Network,
    monitor: &Monitor,
) -> Result<Run> {
    let Found { clusters, dendrogram } = find(analysis, algorithm, network, monitor)?;
    Ok(Run { dendrogram, ..run_of(analysis, Some(algorithm), clusters, network, monitor)? })
}

/// Also says how many of the file's names matched.
pub(crate) fn import(
    analysis: &Analysis,
    groups: &Groups,
    network: &Network,
    monitor: &Monitor,
) -> Result<(Run, String)> {
    let matched = annotating::matched(analysis, groups)?;
    let present = matched.groups.iter().filter(|group| !group.members.is_empty());
    let clusters = present.map(|group| Cluster::new(group.members.iter().copied(), None));
    let run = run_of(analysis, None, in_order(network, clusters.collect()), network, monitor)?;
    // The clusters have been put in order, so each finds its group again by its members.
    let names: HashMap<&[Node], &String> =
        matched.groups.iter().rev().map(|group| (&group.members[..], &group.name)).collect();
    let imported_names =
        Arc::new(run.clusters.iter().map(|cluster| names[cluster.members()].clone()).collect());
    Ok((Run { title: groups.title.clone(), imported_names, ..run }, matched.summary()))
}

/// Measures the clusters and colours them, keeping the colours of the shown run where clusters
/// are much the same.
pub(crate) fn run_of(
    analysis: &Analysis,
    algorithm: Option<&Algorithm>,
    clusters: Vec<Cluster>,
    network: &Network,
    monitor: &Monitor,
) -> Result<Run> {
    let penalty = algorithm.map_or(ClusterOne::default().penalty, Algorithm::penalty);
    let measures = measure(network, &clusters, penalty, monitor)?;
    let inherited = analysis.run().map_or_else(Vec::new, |earlier| {
        colouring::inherited(network.node_count(), &clusters, &earlier.clusters, &earlier.colours)
    });
    // Where clusters are about to be gathered, today's neighbours say little.
    let positions = if analysis.layout.gathers { &[][..] } else { &analysis.positions };
    let mut run = Run {
        title: algorithm.map(recipe::title).unwrap_or_default(),
        algorithm: algorithm.cloned(),
        threshold: analysis.threshold,
        measures: Arc::new(measures),
        colours: Arc::new(colouring::assign(network, &clusters, positions, &inherited)),
        covered: covered(&clusters),
        clusters: Arc::new(clusters),
        dendrogram: None,
        stability: None,
        is_provisional: false,
        imported_names: Arc::default(),
        custom: Arc::default(),
        tags: Arc::default(),
        map: None,
        outdated: None,
        curated: None,
    };
    if let Some(earlier) = analysis.run() {
        inherit_customs(&mut run, earlier, network.node_count());
    }
    Ok(run)
}

/// The user's names and colours pass to the clusters that have changed little.
fn inherit_customs(run: &mut Run, earlier: &Run, node_count: usize) {
    const LEAST_LIKENESS: f64 = 0.5;
    if earlier.custom.is_empty() {
        return;
    }
    let customised: Vec<&Cluster> =
        earlier.custom.iter().map(|custom| &earlier.clusters[custom.cluster]).collect();
    let heirs = best_matches(node_count, &customised, &run.clusters, Overlap::Jaccard);
    for (custom, heir) in earlier.custom.iter().zip(heirs) {
        if let Some((cluster, likeness)) = heir
            && likeness >= LEAST_LIKENESS
            && run.custom_of(cluster).is_none()
        {
            run.customise(cluster, |own| *own = Custom { cluster, ..custom.clone() });
        }
    }
}

pub(crate) fn measure(
    network: &Network,
    clusters: &[Cluster],
    penalty: f64,
    monitor: &Monitor,
) -> Result<Vec<Measures>> {
    monitor.begin("Measuring clusters", clusters.len());
    // Built once here, or every thread would wait for the first to build it.
    network.adjacency();
    let measure_one = |cluster: &Cluster| {
        monitor.advance(1)?;
        Ok(Measures::of(network, &cluster.members, penalty))
    };
    clusters.par_iter().map(measure_one).collect()
}

/// Whether it works on the items of similarity data themselves.
pub(crate) fn uses_no_edges(analysis: &Analysis, algorithm: &Algorithm) -> bool {
    analysis.data.items.is_some() && algorithm.descriptor().input != Input::Edges
}

/// Why a run's stability cannot be measured, if it cannot.
pub(crate) fn stability_obstacle(
    analysis: &Analysis,
    algorithm: Option<&Algorithm>,
) -> Option<&'static str> {
    match algorithm {
        None => {
            Some("clusters made elsewhere or by hand cannot be made again, so have no stability")
        }
        Some(algorithm) if uses_no_edges(analysis, algorithm) => Some(
            "on similarity data this algorithm uses no edges, so noise in them says nothing about \
             it",
        ),
        Some(_) => None,
    }
}
