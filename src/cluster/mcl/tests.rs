//! Each quick way against the plain product, bit for bit.

use super::bands::{Bands, LANES};
use super::columns::Columns;
use super::flow::Flow;
use super::round::next_walks;
use super::scout::Scout;
use super::walk::{Sums, Walk, inflated, least_share};
use crate::cluster::tests::{linked_groups, with_hubs};
use crate::{Monitor, Network};

const ROUNDS: usize = 4;

/// Calls `check` with the walks before and after each plain round.
fn for_each_round(network: &Network, power: f32, mut check: impl FnMut(&[Walk], &[Walk])) {
    let flow = Flow::new(network);
    let mut walks: Vec<Walk> =
        network.node_ids().map(|node| flow.walk_from(node).to_vec()).collect();
    for _ in 0..ROUNDS {
        let mut sums = Sums::new(walks.len());
        let step = |walk: &Walk| inflated(sums.expanded(walk, &walks, 0.0), power);
        let next: Vec<Walk> = walks.iter().map(step).collect();
        check(&walks, &next);
        walks = next;
    }
}

#[test]
fn walks_side_by_side_get_the_same_bits() {
    for_each_round(&linked_groups(300, 12, 600, 1), 2.0, |walks, expected| {
        let bands = Bands::new(walks, &Monitor::default()).unwrap();
        for (block, expected) in walks.chunks(LANES).zip(expected.chunks(LANES)) {
            let expanded = bands
                .expanded(&Vec::from_iter(block), least_share(2.0), &Monitor::default())
                .unwrap();
            let next: Vec<Walk> = expanded.into_iter().map(|walk| inflated(walk, 2.0)).collect();
            assert_eq!(next, expected);
        }
    });
}

#[test]
fn the_scout_rules_out_nothing_that_is_kept() {
    let networks = [linked_groups(400, 12, 500, 2), with_hubs(&linked_groups(40, 5, 9, 3), 900, 4)];
    for (network, power) in networks.iter().zip([2.0, 3.5]) {
        let mut ruled_out = 0;
        for_each_round(network, power, |walks, expected| {
            let scout = Scout::new(walks, least_share(power), &Monitor::default()).unwrap();
            let wanted = vec![1; walks.len()];
            let columns = Columns::new(walks, &wanted, &Monitor::default()).unwrap();
            let mut sums = Sums::new(walks.len());
            let mut flow_at = vec![0.0; walks.len()];
            for (walk, expected) in walks.iter().zip(expected) {
                if let Some(nodes) = scout.survivors(walk, &mut sums, usize::MAX) {
                    let expanded = columns.expanded(walk, &nodes, &mut flow_at);
                    assert_eq!(&inflated(expanded, power), expected);
                    ruled_out += sums.expanded(walk, walks, 0.0).len() - nodes.len();
                }
            }
        });
        assert!(ruled_out > 100 * network.node_count(), "only {ruled_out} were ruled out");
    }
}

#[test]
fn a_round_is_the_same_whichever_ways_it_takes() {
    let network = with_hubs(&linked_groups(400, 16, 1500, 5), 900, 6);
    for_each_round(&network, 2.0, |walks, expected| {
        assert_eq!(next_walks(walks, 2.0, &Monitor::default()).unwrap(), expected);
    });
}
