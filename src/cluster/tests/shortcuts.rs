//! The shortcuts that only larger networks take, against the way without them.

use super::*;
use crate::cluster::descriptor::Method;
use crate::cluster::steps::{Observer, Step};
use crate::cluster::{ClusterOne, Hcs, Lincs, Merge, Overlap, Seeds};
use crate::graph::dwindling::{Dwindling, Side};
use crate::graph::{cuts, sets};

/// A run that is watched takes no shortcut. Even the order in which clusters are found must agree.
fn assert_same_when_watched(settings: &impl Method, network: &Network) -> usize {
    let find = |observer: &mut Observer<'_>| settings.find(network, &Monitor::default(), observer);
    let watched = find(&mut Observer::new(&mut |_| {})).unwrap();
    assert_eq!(find(&mut Observer::default()).unwrap(), watched);
    watched.len()
}

#[test]
fn kept_flows_find_the_cut_that_a_new_sweep_would() {
    let monitor = Monitor::default();
    let mut deep_cuts = 0;
    for seed in 0..150 {
        let network = linked_groups(70, 3 + seed as u32 % 6, 15 + seed as u32 % 40, seed);
        let components = network.adjacency().components();
        let largest = components.iter().max_by_key(|nodes| nodes.len()).unwrap();
        let graph = network.adjacency().induced(largest);
        let mut dwindling = Dwindling::new(graph.clone());
        while dwindling.node_count() > 2 {
            let nodes = dwindling.nodes();
            let left = graph.induced(&nodes);
            let (order, degrees) = left.peel();
            let swept = cuts::first_cut_below_degree(&left.induced(&order), &degrees, 1, &monitor);
            let node_at = |&time: &Node| nodes[order[time as usize] as usize];
            let expected = swept.unwrap().map(|cut| sets::sorted(cut.side.iter().map(node_at)));
            let mut cut = |side| dwindling.cut_below_degree(side, &monitor).unwrap();
            assert_eq!(cut(Side::FirstPeeled), expected, "seed {seed}");
            let other = expected.as_ref().map(|side| sets::difference(&nodes, side));
            assert!([&expected, &other].contains(&&cut(Side::Either)), "seed {seed}");
            deep_cuts += usize::from(expected.is_some());
            for node in expected.unwrap_or(vec![node_at(&0)]) {
                dwindling.remove(node);
            }
        }
    }
    assert!(deep_cuts > 500, "only {deep_cuts} cuts were more than a shave");
}

#[test]
fn hcs_finds_the_same_clusters_in_the_same_order_with_kept_flows() {
    for (size, links) in [(5, 250), (8, 250), (12, 300)] {
        let network = linked_groups(800, size, links, size.into());
        let adopting = Hcs { adopt: Some(1), ..Hcs::default() };
        assert!(assert_same_when_watched(&adopting, &network) > 50);
    }
}

#[test]
fn cluster_one_grows_the_same_clusters_round_hubs() {
    let default = ClusterOne::default;
    let variants = [
        default(),
        ClusterOne { min_density: Some(0.05), penalty: 0.0, ..default() },
        ClusterOne { seeds: Seeds::Nodes, fluff: true, haircut: 0.6, ..default() },
        ClusterOne { seeds: Seeds::Edges, keep_initial_seeds: true, min_size: 2, ..default() },
    ];
    for seed in 0..6 {
        let network = with_hubs(&linked_groups(40, 5, 20, seed), 150, seed);
        for settings in &variants {
            assert!(assert_same_when_watched(settings, &network) > 0);
        }
    }
}

#[test]
fn sets_round_a_hub_are_merged_as_if_all_pairs_were_scored() {
    let network = with_hubs(&linked_groups(20, 5, 5, 1), 250, 2);
    let unmerged = ClusterOne { seeds: Seeds::Nodes, merge: Merge::Never, ..ClusterOne::default() };
    let parts = run(Algorithm::ClusterOne(unmerged.clone()), &network);
    assert!(parts.len() > 150, "{} sets make no node popular", parts.len());
    for max_overlap in [0.3, 0.6, 0.7, 0.8] {
        let is_linked = |a: usize, b: usize| {
            let [a, b] = [a, b].map(|index| parts[index].members());
            Overlap::Match.score(sets::intersection(a, b).len(), a.len(), b.len()) >= max_overlap
        };
        let unite = |group: Vec<usize>| {
            sets::sorted(group.into_iter().flat_map(|index| parts[index].members.clone()))
        };
        let expected: BTreeSet<_> = groups(parts.len(), is_linked).into_iter().map(unite).collect();
        let settings = ClusterOne { merge: Merge::Single, max_overlap, ..unmerged.clone() };
        let merged = run(Algorithm::ClusterOne(settings), &network);
        assert_eq!(BTreeSet::from_iter(merged.into_iter().map(|found| found.members)), expected);
    }
}

#[test]
fn lincs_fails_a_community_just_when_some_pair_of_its_cliques_does() {
    let mut passed_on_pairs = 0;
    let mut check = |step: Step<'_>| {
        let Step::Tested { forest, community, failing } = step else { return };
        let limit = 2 * forest.communities[community].k as usize;
        let fails = |a, b| sets::union(forest.cliques.get(a), forest.cliques.get(b)).len() >= limit;
        if let Some([a, b]) = failing {
            assert!(fails(a, b));
        } else {
            let ids = || forest.cliques_of(community);
            assert!(ids().all(|a| ids().all(|b| !fails(a, b))));
            passed_on_pairs += usize::from(forest.communities[community].members.len() >= limit);
        }
    };
    for seed in 0..60 {
        // One group, and so nearly complete.
        let network = linked_groups(24, 24, 0, seed);
        Algorithm::Lincs(Lincs::default())
            .observe(&network, &Monitor::default(), &mut Observer::new(&mut check))
            .unwrap();
    }
    assert!(passed_on_pairs > 10, "only {passed_on_pairs} needed their pairs tested");
}
