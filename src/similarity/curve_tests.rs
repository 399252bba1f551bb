use super::curve::{Curve, Levels};
use super::splitting::Splitting;
use super::suggestion::{Rule, Suggestion};
use crate::cluster::tests::clumpy;
use crate::graph::sets;
use crate::{Monitor, Network};

#[test]
fn the_groups_at_each_level_are_the_components_there() {
    let network = clumpy(90, 4);
    let levels = Levels::spanning(0.0, 1.0, Some(0.02)).unwrap();
    let splitting = Splitting::compute(&network, levels, &Monitor::default()).unwrap();
    assert!(splitting.branches.len() > 3);
    for (level, groups) in splitting.groups.iter().enumerate() {
        let there = network.at_threshold(splitting.levels.thresholds[level]);
        let components = there.adjacency().components().into_iter();
        let mut expected: Vec<_> = components.filter(|c| c.len() > 1).map(sets::sorted).collect();
        let members = |group| sets::sorted(splitting.members(group).iter().copied());
        let mut found: Vec<_> = groups.iter().map(members).collect();
        expected.sort();
        found.sort();
        assert_eq!(found, expected);
        for group in groups.iter().filter(|_| level > 0) {
            let parent = &splitting.groups[level - 1][group.parent.unwrap()];
            assert!(sets::is_subset(&members(group), &members(parent)));
            let is_only_child = groups.iter().filter(|own| own.parent == group.parent).count() == 1;
            assert_eq!(group.branch == parent.branch, is_only_child);
        }
    }
}

#[test]
fn without_a_peak_the_middle_of_a_flat_top_is_suggested() {
    // Two triangles until 0.8, and one complete graph until 0.2: the coefficient is 1 throughout.
    let names = ["a", "b", "c", "d", "e", "f"];
    let pairs = (0..6).flat_map(|a| (0..a).map(move |b| (a, b)));
    let edge =
        |(a, b): (usize, usize)| (names[a], names[b], if a / 3 == b / 3 { 0.8 } else { 0.2 });
    let network = Network::from_edges(pairs.map(edge)).unwrap();
    let levels = Levels::spanning(0.0, 1.0, Some(0.05)).unwrap();
    let curve = Curve::compute(&network, levels, &Monitor::default()).unwrap();
    assert_eq!(curve.points[10].above_density, 1.0 - 6.0 / 15.0);
    let suggestion = |threshold, rule| Suggestion { threshold, rule };
    assert_eq!(curve.suggestion(1.0, false), suggestion(0.5, Rule::AboveDensity));
    assert_eq!(curve.suggestion(1.0, true), suggestion(0.5, Rule::UsualTanimoto));
    assert_eq!(curve.suggestion(0.5, true), suggestion(0.35, Rule::AboveDensity));
}
