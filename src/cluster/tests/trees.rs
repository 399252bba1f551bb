use super::*;
use crate::cluster::Linkage;
use crate::cluster::dendrogram::Dendrogram;
use crate::cluster::silhouette::Silhouettes;
use crate::cluster::steps::Observer;
use crate::graph::sets;
use crate::similarity::{Items, Kernel};

fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let values: Vec<f64> = values.into_iter().collect();
    values.iter().sum::<f64>() / values.len() as f64
}

struct Points(Vec<glam::DVec2>);

impl Points {
    fn new(count: usize, seed: u64) -> Self {
        let random = &mut rand_pcg::Pcg64::seed_from_u64(seed);
        Self((0..count).map(|_| glam::DVec2::new(random.random(), random.random()) * 0.7).collect())
    }

    fn distances(&self, a: &[Node], b: &[Node]) -> Vec<f64> {
        a.iter()
            .flat_map(|&a| {
                b.iter()
                    .filter(move |&&b| a != b)
                    .map(move |&b| self.0[a as usize].distance(self.0[b as usize]))
            })
            .collect()
    }

    fn items(&self) -> Items {
        let row = |(index, a): (usize, &glam::DVec2)| {
            self.0[..index].iter().map(|b| 1.0 - a.distance(*b)).collect()
        };
        Items::Matrix { rows: self.0.iter().enumerate().map(row).collect() }
    }

    fn tree(&self, linkage: Linkage) -> Dendrogram {
        let items = self.items();
        Dendrogram::build(
            Kernel::of_items(&items, &Monitor::default()).unwrap(),
            linkage,
            &Monitor::default(),
            &mut Observer::default(),
        )
        .unwrap()
    }

    fn between(&self, a: &[Node], b: &[Node], linkage: Linkage) -> f64 {
        let centre = |group: &[Node]| {
            group.iter().map(|&node| self.0[node as usize]).sum::<glam::DVec2>()
                / group.len() as f64
        };
        match linkage {
            Linkage::Single => self.distances(a, b).into_iter().fold(f64::INFINITY, f64::min),
            Linkage::Complete => self.distances(a, b).into_iter().fold(0.0, f64::max),
            Linkage::Average => mean(self.distances(a, b)),
            Linkage::Ward => {
                (2.0 * (a.len() * b.len()) as f64 / (a.len() + b.len()) as f64).sqrt()
                    * centre(a).distance(centre(b))
            }
        }
    }
}

fn members(clusters: Vec<Cluster>) -> Vec<Vec<Node>> {
    clusters.into_iter().map(|cluster| cluster.members).collect()
}

fn assert_closest_groups_join(points: &Points, linkage: Linkage) {
    let tree = points.tree(linkage);
    let count = points.0.len();
    for (done, join) in tree.joins.iter().enumerate() {
        let groups = members(tree.cut_into(count - done));
        assert_eq!(groups.len(), count - done);
        let pairs = (0..groups.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        let closest = pairs
            .map(|(a, b)| points.between(&groups[a], &groups[b], linkage))
            .fold(f64::INFINITY, f64::min);
        assert!((closest - join.height).abs() < 1e-9);
    }
}

const LINKAGES: [Linkage; 4] =
    [Linkage::Ward, Linkage::Single, Linkage::Complete, Linkage::Average];

#[test]
fn a_chain_through_every_item_is_unwound() {
    let ever_closer = Points((0..70).map(|step| glam::DVec2::X * 0.95_f64.powi(step)).collect());
    for linkage in LINKAGES {
        assert_closest_groups_join(&ever_closer, linkage);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn each_join_is_of_the_closest_groups(
        count in 1..25_usize,
        seed: u64,
        linkage in prop::sample::select(&LINKAGES[..]),
    ) {
        assert_closest_groups_join(&Points::new(count, seed), linkage);
    }

    #[test]
    fn kelleys_penalty_is_the_formula(count in 4..90_usize, seed: u64) {
        let points = Points::new(count, seed);
        let tree = points.tree(Linkage::Ward);
        let spread_at = |k: usize| {
            let mut groups = members(tree.cut_into(k));
            groups.retain(|group| group.len() > 1);
            mean(groups.iter().map(|group| mean(points.distances(group, group))))
        };
        let spreads: Vec<f64> = (1..count).map(spread_at).collect();
let low = spreads.iter().copied().fold(f64::INFINITY, f64::min);
let high = spreads.iter().copied().fold(0.0, f64::max);
        for ((k, spread), penalty) in (1..).zip(spreads).zip(tree.kelley_penalties()) {
            let scaled = (count - 2) as f64 * (spread - low) / (high - low) + 1.0;
            prop_assert!((scaled + f64::from(k) - penalty).abs() < 1e-7);
        }
    }

    #[test]
    fn the_silhouette_is_the_formula(count in 3..70_usize, seed: u64) {
        let points = Points::new(count, seed);
        let tree = points.tree(Linkage::Ward);
        let items = points.items();
        let kernel = Kernel::of_items(&items, &Monitor::default()).unwrap();
        let widths = Silhouettes::of(&tree, &kernel, &Monitor::default()).unwrap().0;
        prop_assert_eq!(widths.len(), count - 2);
        for (k, width) in (2..).zip(widths) {
            let groups = members(tree.cut_into(k));
            let mut sum = 0.0;
            for group in groups.iter().filter(|group| group.len() > 1) {
                for &item in group {
                    let to = |other: &Vec<Node>| mean(points.distances(&[item], other));
                    let others = groups.iter().filter(|&other| other != group);
                    let nearest = others.map(to).fold(f64::INFINITY, f64::min);
                    sum += (nearest - to(group)) / nearest.max(to(group));
                }
            }
            prop_assert!((sum / count as f64 - width).abs() < 1e-9);
        }
    }

    #[test]
    fn the_cohesive_cut_takes_the_largest_subtrees_that_are_close_throughout(
        count in 2..40_usize,
        seed: u64,
        threshold in 0.5..0.95,
    ) {
        let points = Points::new(count, seed);
        let tree = points.tree(Linkage::Average);
        let leaves = tree.leaves();
        let close: Vec<Vec<Node>> = (0..2 * count - 1)
            .map(|subtree| sets::sorted(leaves.of(subtree).iter().copied()))
            .filter(|set| points.distances(set, set).iter().all(|far| 1.0 - far >= threshold))
            .collect();
        let is_in_a_larger = |set: &[Node]| {
            close.iter().any(|other| other.len() > set.len() && other.contains(&set[0]))
        };
        let largest: Vec<_> = close.iter().filter(|set| !is_in_a_larger(set)).cloned().collect();
        prop_assert_eq!(members(tree.cohesive_cut(Some(threshold))), largest);
    }
}
