//! Leiden and Girvan-Newman.

use proptest::prelude::*;

use super::*;
use crate::cluster::{GirvanNewman, Leiden, Objective};

fn labels_of(network: &Network, clusters: &[Cluster]) -> Vec<usize> {
    let home = |node| clusters.iter().position(|cluster| cluster.members.contains(&node)).unwrap();
    assert_eq!(clusters.iter().map(|it| it.members.len()).sum::<usize>(), network.node_count());
    network.node_ids().map(home).collect()
}

/// As a share of all the weight, from the definitions.
fn quality(network: &Network, labels: &[usize], objective: Objective, resolution: f64) -> f64 {
    let strength = |node| network.weighted_neighbours(node).map(|(_, weight)| weight).sum::<f64>();
    let total: f64 = network.node_ids().map(strength).sum::<f64>().max(1e-9);
    let mut sum = 0.0;
    for a in network.node_ids() {
        for b in network.node_ids().filter(|&b| labels[a as usize] == labels[b as usize]) {
            sum += network.weighted_neighbours(a).find(|link| link.0 == b).map_or(0.0, |it| it.1);
            sum -= match objective {
                Objective::Modularity => resolution * strength(a) * strength(b) / total,
                Objective::Cpm => resolution * f64::from(a != b),
            };
        }
    }
    sum / total
}

/// Every shortest path is listed.
fn plain_betweenness(count: usize, edges: &[[Node; 2]]) -> Vec<f64> {
    let mut sums = vec![0.0; edges.len()];
    for source in 0..count as Node {
        let mut reached = vec![source];
        let mut paths = vec![(source, Vec::new())];
        while !paths.is_empty() {
            let mut longer: Vec<(Node, Vec<usize>)> = Vec::new();
            for (end, path) in &paths {
                for (index, &[a, b]) in edges.iter().enumerate().filter(|it| it.1.contains(end)) {
                    if !reached.contains(&(a + b - end)) {
                        longer.push((a + b - end, [&path[..], &[index]].concat()));
                    }
                }
            }
            for (end, path) in &longer {
                let alike = longer.iter().filter(|(other, _)| other == end).count();
                for &edge in path {
                    sums[edge] += 0.5 / alike as f64;
                }
                reached.push(*end);
            }
            paths = longer;
        }
    }
    sums
}

/// The components at the start, and after each split. Ties go to the component with the first
/// name, and then to the edge with the first names.
fn plain_divisions(network: &Network) -> Vec<Vec<usize>> {
    let count = network.node_count();
    let mut edges: Vec<[Node; 2]> = network.edges().map(|edge| [edge.a, edge.b]).collect();
    let mut divisions: Vec<Vec<usize>> = Vec::new();
    loop {
        let is_edge = |a: usize, b: usize| edges.contains(&[a.min(b) as Node, a.max(b) as Node]);
        let pieces = groups(count, is_edge);
        let piece_of = |node: usize| pieces.iter().position(|it| it.contains(&node)).unwrap();
        divisions.push((0..count).map(piece_of).collect());
        let sums = plain_betweenness(count, &edges);
        let highest = sums.iter().copied().fold(0.0, f64::max);
        let precedence = |&index: &usize| {
            let [a, b] = edges[index].map(|node| network.name(node));
            let piece = &pieces[piece_of(edges[index][0] as usize)];
            (piece.iter().map(|&node| network.name(node as Node)).min(), a.min(b), a.max(b))
        };
        let tied = (0..edges.len()).filter(|&index| sums[index] > highest - 1e-9);
        let Some(removed) = tied.min_by_key(precedence) else { break };
        edges.remove(removed);
    }
    divisions.dedup();
    divisions
}

fn is_same_division(a: &[usize], b: &[usize]) -> bool {
    (0..a.len()).all(|x| (0..x).all(|y| (a[x] == a[y]) == (b[x] == b[y])))
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn leidens_communities_are_connected_and_gain_by_no_merger(
        network in networks(30),
        is_potts in any::<bool>(),
        resolution in 0.05..1.5,
    ) {
        let objective = if is_potts { Objective::Cpm } else { Objective::Modularity };
        let settings = Leiden { objective, resolution: Some(resolution), seed: 3 };
        let clusters = run(Algorithm::Leiden(settings), &network);
        let labels = labels_of(&network, &clusters);
        let found = quality(&network, &labels, objective, resolution);
        for (index, cluster) in clusters.iter().enumerate() {
            prop_assert_eq!(network.adjacency().induced(&cluster.members).components().len(), 1);
            for other in 0..index {
                let merged: Vec<usize> =
                    labels.iter().map(|&own| if own == index { other } else { own }).collect();
                prop_assert!(quality(&network, &merged, objective, resolution) <= found + 1e-9);
            }
        }
    }

    #[test]
    fn girvan_newman_follows_its_definition(network in networks(13)) {
        let plain = network.edges().map(|edge| Edge { weight: 1.0, ..edge });
        let network = Network::new(network.nodes.clone(), plain, false);
        let divisions = plain_divisions(&network);
        let divided = |clusters| {
            let settings = GirvanNewman { clusters, ..GirvanNewman::default() };
            labels_of(&network, &run(Algorithm::GirvanNewman(settings), &network))
        };
        for division in &divisions {
            let count = division.iter().max().unwrap() + 1;
            prop_assert!(is_same_division(&divided(Some(count)), division));
        }
        let modularity = |labels: &Vec<usize>| quality(&network, labels, Objective::Modularity, 1.0);
        let best = divisions.iter().map(modularity).fold(f64::MIN, f64::max);
        prop_assert!((modularity(&divided(None)) - best).abs() < 1e-8);
    }
}

#[test]
fn modularity_joins_small_cliques_in_a_long_ring_and_the_potts_model_does_not() {
    let triangle = |at: u32| format!("a{at}-b{at}-c{at} c{at}-a{}", (at + 1) % 30);
    let ring = drawn(&(0..30).map(triangle).collect::<Vec<_>>().join(" "));
    assert!(run(Algorithm::Leiden(Leiden::default()), &ring).len() < 16);
    let potts = Leiden { objective: Objective::Cpm, ..Leiden::default() };
    let clusters = run(Algorithm::Leiden(potts), &ring);
    assert_eq!(clusters.iter().map(|it| it.members.len()).collect::<Vec<_>>(), [3; 30]);
}

#[test]
fn girvan_newmans_limit_is_on_the_largest_component() {
    let network = drawn("a-b-c-d e-f-g-h");
    let within = |max_edges| {
        Algorithm::GirvanNewman(GirvanNewman { max_edges, clusters: None })
            .run(&network, &Monitor::default())
    };
    assert_eq!(within(6).unwrap().len(), 2);
    assert!(matches!(within(5), Err(Error::Limit(why)) if why.contains("one with 6")));
}
