//! Contrast and MCODE.

use proptest::prelude::*;

use super::*;
use crate::cluster::steps::{Observer, Step};
use crate::cluster::{Contrast, Mcode};

/// From dense vectors. The weights are all 1, and so need no scaling.
fn plain_affinities(network: &Network) -> Vec<Vec<f64>> {
    let is_near = |a: Node, b: Node| a == b || joined(network, a, b);
    let common = |a, b| network.node_ids().filter(|&c| is_near(a, c) && is_near(b, c)).count();
    let affinity = |a: Node, b: Node| {
        let cosine = common(a, b) as f64 / ((common(a, a) * common(b, b)) as f64).sqrt();
        match joined(network, a, b) {
            true => cosine,
            false if a != b && common(a, b) >= 2 && cosine >= 0.25 => 0.3 * cosine,
            false => 0.0,
        }
    };
    network.node_ids().map(|a| network.node_ids().map(|b| affinity(a, b)).collect()).collect()
}

fn mean_between(affinities: &[Vec<f64>], a: &[Node], b: &[Node]) -> f64 {
    let all = a.iter().flat_map(|&a| b.iter().map(move |&b| affinities[a as usize][b as usize]));
    all.sum::<f64>() / (a.len() * b.len()) as f64
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn contrast_always_joins_the_closest_groups(network in networks(24)) {
        let plain = network.edges().map(|edge| Edge { weight: 1.0, ..edge });
        let network = Network::new(network.nodes.clone(), plain, false);
        let affinities = plain_affinities(&network);
        let mut groups: Vec<Vec<Node>> = network.node_ids().map(|node| vec![node]).collect();
        let closest = |groups: &[Vec<Node>]| {
            let pairs = (0..groups.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
            pairs.map(|(a, b)| mean_between(&affinities, &groups[a], &groups[b])).fold(0.0, f64::max)
        };
        let mut check = |step: Step<'_>| {
            if let Step::Joined { groups: [a, b], height } = step {
                assert!((mean_between(&affinities, a, b) - height).abs() < 1e-6);
                assert!((closest(&groups) - height).abs() < 1e-6);
                groups.retain(|group| !a.contains(&group[0]) && !b.contains(&group[0]));
                groups.push([a, b].concat());
            }
        };
        let contrast = Algorithm::Contrast(Contrast::default());
        let observed =
            contrast.observe(&network, &Monitor::default(), &mut Observer::new(&mut check));
        prop_assert!(closest(&groups) < 0.005 + 1e-6);
        let clusters = run(contrast, &network);
        prop_assert!(clusters.is_sorted_by(|a, b| a.score >= b.score));
        prop_assert_eq!(observed.unwrap(), clusters);
    }
}

#[test]
fn contrast_lets_two_complexes_share_a_subunit() {
    let network = drawn("a-b-c-d-s e-f-g-h-s");
    let mut found = spelled(Algorithm::Contrast(Contrast::default()), &network);
    found.sort();
    assert_eq!(found, ["abcds", "efghs"]);
}

#[test]
fn contrast_is_the_same_on_any_scale_of_weights() {
    let network = clumpy(80, 5);
    let scaled = network.edges().map(|edge| Edge { weight: 1024.0 * edge.weight, ..edge });
    let scaled = Network::new(network.nodes.clone(), scaled, true);
    let found = run(Algorithm::Contrast(Contrast::default()), &network);
    assert!(found.len() > 3);
    assert_eq!(run(Algorithm::Contrast(Contrast::default()), &scaled), found);
}

#[test]
fn mcode_ranks_by_density_times_size_and_heeds_its_options() {
    let network = drawn("a-b-c-d-e e-t t-u p-q-r r-z");
    let with = |settings: Mcode| spelled(Algorithm::Mcode(settings), &network);
    let usual = Mcode::default;
    let ranks = run(Algorithm::Mcode(usual()), &network).into_iter().map(|cluster| {
        (cluster.score().unwrap(), network.name(cluster.seed().unwrap()).to_owned())
    });
    assert_eq!(ranks.collect::<Vec<_>>(), [(5.0, "e".to_owned()), (3.0, "r".to_owned())]);
    assert_eq!(with(usual()), ["abcde", "pqr"]);
    assert_eq!(with(Mcode { k_core: 3, ..usual() }), ["abcde"]);
    assert_eq!(with(Mcode { fluff: true, ..usual() }), ["abcdet", "pqrz"]);
    assert_eq!(with(Mcode { fluff: true, fluff_density: 0.7, ..usual() }), ["abcde", "pqrz"]);
    assert_eq!(with(Mcode { degree_cutoff: 3, ..usual() }), ["abcde"]);
    let loose = Mcode { node_score_cutoff: 1.0, haircut: false, ..usual() };
    assert_eq!(with(loose.clone()), ["abcdetu", "pqrz"]);
    assert_eq!(with(Mcode { max_depth: 1, ..loose }), ["abcdet", "pqrz"]);
}
