use proptest::prelude::*;
use rand::{RngExt, SeedableRng};

use super::curve::{Curve, Levels, most_prominent};
use super::fingerprint::Fingerprint;
use super::*;
use crate::cluster::tests::{clumpy, seeded};
use crate::graph::Edge;
use crate::graph::triangles::local_coefficients;
use crate::{Monitor, Network};

fn fingerprint(text: &str) -> Vec<u64> {
    smiles::parse(text)
        .and_then(|molecule| Fingerprint::Path.of(&molecule))
        .unwrap_or_else(|cause| panic!("{text}: {cause}"))
}

fn ranks(values: &[f64]) -> Vec<f64> {
    let rank = |value: &f64| {
        let below = values.iter().filter(|&other| other < value).count();
        let equal = values.iter().filter(|&other| other == value).count();
        below as f64 + equal as f64 / 2.0
    };
    values.iter().map(rank).collect()
}

/// One pair, straight from the definition. For Euclidean, the distance.
fn plainly(a: &[f64], b: &[f64], measure: Measure) -> f64 {
    let (x, y): (Vec<f64>, Vec<f64>) =
        a.iter().zip(b).filter(|(x, y)| !x.is_nan() && !y.is_nan()).unzip();
    let dot = |x: &[f64], y: &[f64]| x.iter().zip(y).map(|(x, y)| x * y).sum::<f64>();
    let centred = |x: &[f64]| {
        x.iter().map(|value| value - x.iter().sum::<f64>() / x.len() as f64).collect::<Vec<_>>()
    };
    match measure {
        Measure::Euclidean => {
            let squares: f64 = x.iter().zip(&y).map(|(x, y)| (x - y).powi(2)).sum();
            (squares * a.len() as f64 / x.len() as f64).sqrt()
        }
        _ if x.len() < 3 => f64::NAN,
        Measure::Pearson => plainly(&centred(&x), &centred(&y), Measure::Cosine),
        Measure::Spearman => plainly(&ranks(&x), &ranks(&y), Measure::Pearson),
        _ => dot(&x, &y) / (dot(&x, &x) * dot(&y, &y)).sqrt(),
    }
}

fn table(rows: usize, gaps: f64, seed: u64) -> Vec<Vec<f64>> {
    let random = &mut rand_pcg::Pcg64::seed_from_u64(seed);
    let mut cell =
        || if random.random_bool(gaps) { f64::NAN } else { f64::from(random.random_range(-3..4)) };
    (0..rows).map(|_| (0..6).map(|_| cell()).collect()).collect()
}

/// Every pair that has a similarity.
fn plain_edges(rows: &[Vec<f64>], measure: Measure, absolute: bool) -> Vec<Edge> {
    let mut edges = Vec::new();
    for a in 0..rows.len() {
        for b in a + 1..rows.len() {
            let weight = plainly(&rows[a], &rows[b], measure);
            if !weight.is_nan() {
                edges.push(Edge { a: a as u32, b: b as u32, weight });
            }
        }
    }
    let largest = edges.iter().map(|edge| edge.weight).fold(0.0, f64::max);
    for edge in &mut edges {
        if measure == Measure::Euclidean {
            edge.weight = 1.0 - edge.weight / largest;
        } else if absolute {
            edge.weight = edge.weight.abs();
        }
    }
    edges
}

const MEASURES: [Measure; 4] =
    [Measure::Pearson, Measure::Spearman, Measure::Cosine, Measure::Euclidean];

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn measures_use_the_columns_that_both_rows_have(
        seed: u64,
        has_gaps: bool,
        absolute: bool,
        measure in prop::sample::select(&MEASURES[..]),
    ) {
        let rows = table(70, if has_gaps { 0.25 } else { 0.0 }, seed);
        let expected = plain_edges(&rows, measure, absolute);
        let items = Items::Profiles { rows, measure, absolute, min_overlap: 0 };
        let monitor = &Monitor::default();
        let kernel = Kernel::of_items(&items, monitor).unwrap();
        let (found, _) = pairs_above(&kernel, -1.0, monitor).unwrap();
        prop_assert_eq!(found.len(), expected.len());
        for (edge, plain) in found.iter().zip(expected) {
            prop_assert_eq!([edge.a, edge.b], [plain.a, plain.b]);
            prop_assert!((edge.weight - plain.weight).abs() < 1e-9, "{edge:?} for {plain:?}");
        }
    }
}

#[test]
fn the_curve_is_each_threshold_counted_afresh() {
    // The larger spans two bands of the counting, and overflows their tallies many times.
    for network in [clumpy(30, 1), clumpy(9, 2), clumpy(700, 3)] {
        let monitor = &Monitor::default();
        let levels = Levels::spanning(0.0, 1.0, Some(0.125)).unwrap();
        for point in Curve::compute(&network, levels, monitor).unwrap().points {
            let there = network.at_threshold(point.threshold);
            let mean = local_coefficients(there.adjacency(), monitor).unwrap().iter().sum::<f64>()
                / there.node_count() as f64;
            let singletons =
                there.node_ids().filter(|&node| there.adjacency().degree(node) == 0).count();
            assert_eq!(
                (point.edges, point.components, point.singletons),
                (there.edge_count(), there.component_count(), singletons)
            );
            assert!((point.clustering_coefficient - mean).abs() < 1e-12);
        }
    }
}

#[test]
fn listing_triangles_and_counting_them_in_bands_agree() {
    let network = clumpy(700, 1);
    let monitor = &Monitor::default();
    let mut arrivals = vec![Vec::new(); 5];
    // Some edges reach no level at all.
    for (index, edge) in network.edges().enumerate() {
        if let Some(level) = arrivals.get_mut(index % 6) {
            level.push([edge.a, edge.b]);
        }
    }
    let listed = closing::by_listing(&network, &arrivals, monitor).unwrap();
    assert!(listed.iter().sum::<u64>() > 1000);
    assert_eq!(listed, closing::by_bands(network.node_count(), &arrivals, monitor).unwrap());
}

#[test]
fn a_node_of_degree_below_two_counts_as_zero() {
    let network = crate::cluster::tests::drawn("a-b-c c-d");
    assert_eq!(
        local_coefficients(network.adjacency(), &Monitor::default()).unwrap(),
        [1.0, 1.0, 1.0 / 3.0, 0.0]
    );
}

#[test]
fn an_exact_ratio_reaches_its_threshold() {
    for hundredths in 1..100 {
        let network = Network::from_edges([
            ("a", "b", f64::from(hundredths) / 100.0),
            ("b", "c", 1.0 - f64::from(100 - hundredths) / 100.0),
        ])
        .unwrap();
        assert_eq!(
            [0.01 * f64::from(hundredths), 0.01 * f64::from(hundredths) + 1e-6]
                .map(|threshold| network.at_threshold(threshold).edge_count()),
            [2, 0]
        );
    }
}

#[test]
fn the_suggestion_is_the_most_prominent_interior_peak() {
    assert_eq!(most_prominent(&[1.0, 0.9, 0.95, 0.2, 0.6, 0.0]), Some(4));
    assert_eq!(most_prominent(&[0.0, 0.5, 0.5, 0.5, 0.0]), Some(2));
    assert_eq!(most_prominent(&[1.0, 0.5, 0.505, 0.2]), None);
    assert_eq!(most_prominent(&[0.1, 0.5, 0.9]), None);
}

#[test]
fn too_many_pairs_raise_the_floor_no_further_than_needed() {
    let items = Items::Profiles {
        rows: table(400, 0.0, 1),
        measure: Measure::Pearson,
        absolute: false,
        min_overlap: 0,
    };
    let monitor = &Monitor::default();
    let kernel = Kernel::of_items(&items, monitor).unwrap();
    let (kept, floor) = pairs::best_pairs(&kernel, 0.0, 5000, monitor).unwrap();
    let edges_above = |floor: f64| pairs_above(&kernel, floor, monitor).unwrap().0;
    assert_eq!(kept, edges_above(floor));
    assert!(kept.len() <= 5000);
    assert!(edges_above(floor - 0.01).len() > 5000);
}

#[test]
fn tanimoto_is_shared_over_either_and_zero_for_empty_prints() {
    let items = Items::Fingerprints { rows: vec![vec![0b1110], vec![0b0111], vec![0], vec![0]] };
    let monitor = &Monitor::default();
    let (edges, _) =
        pairs_above(&Kernel::of_items(&items, monitor).unwrap(), 0.0, monitor).unwrap();
    let weights: Vec<f64> = edges.iter().map(|edge| edge.weight).collect();
    assert_eq!(weights, [0.5, 0.0, 0.0, 0.0, 0.0, 0.0]);
}

#[test]
fn a_fingerprint_does_not_depend_on_the_spelling() {
    let molecules: [&[&str]; 9] = [
        &[
            "Cc1ccccc1O",
            "CC1=CC=CC=C1O",
            "CC1=C(O)C=CC=C1",
            "Oc1c([CH3])cccc1",
            "[H]OC1=CC=CC=C1C([H])([H])[H]",
        ],
        &["c1cc[nH]c1", "C1=CNC=C1", "[H]n1cccc1"],
        &["Cn1cnc2c1c(=O)n(C)c(=O)n2C", "CN1C=NC2=C1C(=O)N(C)C(=O)N2C"],
        &["c1ccc2ccccc2c1", "C1=CC2=CC=CC=C2C=C1", "C1=CC=CC2=C1C=CC=C2"],
        &["c1ccccc1c1ccsc1", "c1ccccc1-c1cscc1", "C1=CC=C(C=C1)C%12=CSC=C%12"],
        &["[O-][n+]1ccccc1", "[O-][N+]1=CC=CC=C1"],
        &["N[C@@H](C)C(=O)O", "OC(=O)[13CH](N)C", "C[C@H](N)C(O)=O"],
        &["C/C=C/C", "CC=CC", "C->C=C<-C"],
        &["C1CCCCC1", "C1CCCC(C1)"],
    ];
    for (index, spellings) in molecules.iter().enumerate() {
        for spelling in *spellings {
            assert_eq!(fingerprint(spelling), fingerprint(spellings[0]), "{spelling}");
        }
        for other in &molecules[..index] {
            assert_ne!(fingerprint(other[0]), fingerprint(spellings[0]));
        }
    }
}

#[test]
fn paths_run_to_six_bonds() {
    let bits = |carbons: usize| {
        fingerprint(&"C".repeat(carbons)).iter().map(|word| word.count_ones()).sum::<u32>()
    };
    assert_eq!([2, 6, 7, 8, 30].map(bits), [1, 5, 6, 6, 6]);
}

#[test]
fn a_broken_smiles_says_what_is_wrong() {
    for (text, cause) in [
        ("C1CC", "ring 1"),
        ("C(C", "branch"),
        ("C)C", "character 2"),
        ("C[Xx]", "[Xx]"),
        ("CC=", "ends with a bond"),
        ("C[N", "bracket"),
        ("Cc", "no ring"),
        ("C11", "two atoms"),
    ] {
        let fault =
            smiles::parse(text).and_then(|molecule| Fingerprint::Path.of(&molecule)).unwrap_err();
        assert!(fault.contains(cause), "{text}: {fault}");
    }
}
