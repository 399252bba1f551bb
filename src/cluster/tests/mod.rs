//! The algorithms against brute force from their definitions, on seeded random graphs.

mod cliques;
mod communities;
mod growth;
mod hcs;
mod items;
mod ranked;
mod shortcuts;
mod trees;

use std::collections::BTreeSet;
use std::sync::Arc;

use proptest::prelude::*;
use rand::{RngExt, SeedableRng};

use super::{Algorithm, Cluster};
use crate::graph::{Edge, Node, Nodes};
use crate::{Error, Monitor, Network};

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(2009),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..ProptestConfig::default()
    }
}

/// Dense groups that may overlap, on a sparse background. Weights are sixteenths, whose sums are
/// exact.
pub(crate) fn clumpy(count: u32, seed: u64) -> Network {
    let random = &mut rand_pcg::Pcg64::seed_from_u64(seed);
    let groups = random.random_range(1..=count.div_ceil(4));
    let within = random.random_range(0.5..1.0);
    let between = random.random_range(0.0..2.0 / f64::from(count.max(4)));
    let first_homes: Vec<u32> = (0..count).map(|_| random.random_range(0..groups)).collect();
    let homes: Vec<[u32; 2]> = first_homes
        .into_iter()
        .map(|home| {
            [home, if random.random_bool(0.15) { random.random_range(0..groups) } else { home }]
        })
        .collect();
    let mut edges = Vec::new();
    for (a, b) in (0..count).flat_map(|b| (0..b).map(move |a| (a, b))) {
        let are_together = homes[a as usize].iter().any(|home| homes[b as usize].contains(home));
        if random.random_bool(if are_together { within } else { between }) {
            edges.push(Edge { a, b, weight: f64::from(random.random_range(1..=16)) / 16.0 });
        }
    }
    Network::new(
        Arc::new(Nodes {
            names: (0..count).map(|node| format!("n{:03}", (node * 37 + 11) % 997)).collect(),
            ..Nodes::default()
        }),
        edges,
        true,
    )
}

/// Groups of `size` that are nearly complete, and so many light `links` between any two nodes.
pub(crate) fn linked_groups(count: u32, size: u32, links: u32, seed: u64) -> Network {
    let random = &mut rand_pcg::Pcg64::seed_from_u64(seed);
    let mut edges = Vec::new();
    for (a, b) in (0..count).flat_map(|b| (b - b % size..b).map(move |a| (a, b))) {
        if random.random_bool(0.85) {
            edges.push((a, b, random.random_range(0.5..1.0)));
        }
    }
    for _ in 0..links {
        let weight = random.random_range(0.05..0.5);
        edges.push((random.random_range(0..count), random.random_range(0..count), weight));
    }
    let name = |node: u32| format!("n{:03}", (node * 37 + 11) % 997);
    Network::from_edges(edges.into_iter().map(|(a, b, weight)| (name(a), name(b), weight))).unwrap()
}

/// The network with leaves on its first two nodes, a few of them on both. By the seed, the weights
/// are all 1, or the leaves' are of three values, or they all differ.
pub(crate) fn with_hubs(network: &Network, leaves: u32, seed: u64) -> Network {
    let random = &mut rand_pcg::Pcg64::seed_from_u64(seed);
    let name = |node| network.name(node).to_owned();
    let mut edges: Vec<_> =
        network.edges().map(|edge| (name(edge.a), name(edge.b), edge.weight)).collect();
    for leaf in 0..leaves {
        let hubs = [0..1, 0..1, 0..1, 1..2, 1..2, 0..2][random.random_range(0..6)].clone();
        for hub in hubs {
            let weight = match seed % 3 {
                1 => [0.1, 0.3, 0.7][random.random_range(0..3)],
                _ => random.random_range(0.05..1.0),
            };
            edges.push((name(hub), format!("leaf{leaf}"), weight));
        }
    }
    let weighed = |weight| if seed.is_multiple_of(3) { 1.0 } else { weight };
    Network::from_edges(edges.into_iter().map(|(a, b, weight)| (a, b, weighed(weight)))).unwrap()
}

pub(crate) fn networks(most_nodes: u32) -> impl Strategy<Value = Arc<Network>> {
    (1..=most_nodes, any::<u64>()).prop_map(|(count, seed)| Arc::new(clumpy(count, seed)))
}

/// `a-b-c c-d` is a triangle and an edge.
pub(crate) fn drawn(cliques: &str) -> Network {
    let pairs = cliques.split(' ').flat_map(|clique| {
        clique.split('-').flat_map(move |a| {
            clique.split('-').take_while(move |&b| b != a).map(move |b| (b, a, 1.0))
        })
    });
    Network::from_edges(pairs).unwrap()
}

fn run(algorithm: Algorithm, network: &Network) -> Vec<Cluster> {
    algorithm.run(network, &Monitor::default()).unwrap()
}

/// Each cluster as its names run together.
fn spelled(algorithm: Algorithm, network: &Network) -> Vec<String> {
    run(algorithm, network).iter().map(|cluster| cluster.sorted_names(network).concat()).collect()
}

fn joined(network: &Network, a: Node, b: Node) -> bool {
    network.adjacency().arc(a, b).is_some()
}

/// The connected groups of `0..count` under `linked`.
fn groups(count: usize, linked: impl Fn(usize, usize) -> bool) -> Vec<Vec<usize>> {
    let mut left: BTreeSet<usize> = (0..count).collect();
    let mut groups: Vec<Vec<usize>> = Vec::new();
    while let Some(first) = left.pop_first() {
        let mut group = vec![first];
        let mut next = 0;
        while let Some(&member) = group.get(next) {
            group.extend(left.extract_if(.., |&other| linked(member, other)));
            next += 1;
        }
        groups.push(group);
    }
    groups
}

#[test]
fn every_algorithm_stops_when_cancelled() {
    let monitor = Monitor::default();
    monitor.cancel();
    for algorithm in Algorithm::all() {
        assert_eq!(algorithm.run(&clumpy(60, 1), &monitor), Err(Error::Cancelled), "{algorithm:?}");
    }
}

#[test]
fn a_network_without_edges_has_no_clusters_but_singletons() {
    let network = Network::from_edges([("a", "a", 1.0), ("b", "b", 1.0), ("c", "c", 1.0)]).unwrap();
    for algorithm in Algorithm::all()
        .into_iter()
        .filter(|algorithm| !matches!(algorithm, Algorithm::Hierarchical(_) | Algorithm::Kmeans(_)))
    {
        assert_eq!(super::covered(run(algorithm, &network)), 0);
    }
}

#[test]
fn the_order_of_the_rows_does_not_matter_where_ties_go_by_name() {
    use rand::seq::SliceRandom;
    for (seed, id) in
        (0..24).zip(["contrast", "leiden", "girvan-newman", "jarvis-patrick"].iter().cycle())
    {
        let network = clumpy(50, seed);
        // Half of them have equal weights, and so ties everywhere.
        let weight = |edge: Edge| if seed % 8 < 4 { edge.weight } else { 1.0 };
        let row = |edge: Edge| (network.name(edge.a), network.name(edge.b), weight(edge));
        let mut rows: Vec<_> = network.edges().map(row).collect();
        let algorithm = Algorithm::all().into_iter().find(|it| it.descriptor().id == *id).unwrap();
        let found = spelled(algorithm.clone(), &Network::from_edges(rows.clone()).unwrap());
        rows.shuffle(&mut rand_pcg::Pcg64::seed_from_u64(seed));
        let turned = rows.into_iter().map(|(a, b, weight)| (b, a, weight));
        assert_eq!(spelled(algorithm, &Network::from_edges(turned).unwrap()), found, "{id}");
    }
}

#[test]
fn mcl_splits_two_cliques_at_their_bridge() {
    assert_eq!(
        spelled(Algorithm::Mcl(super::Mcl::default()), &drawn("a-b-c-d d-e e-f-g-h x-y")),
        ["abcd", "efgh", "xy"]
    );
}
