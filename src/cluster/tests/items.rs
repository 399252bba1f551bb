//! k-means and Jarvis-Patrick.

use proptest::prelude::*;

use super::*;
use crate::cluster::{JarvisPatrick, Kmeans};
use crate::similarity::{Items, Measure};

fn random_rows(count: usize, seed: u64) -> Vec<Vec<f64>> {
    let random = &mut rand_pcg::Pcg64::seed_from_u64(seed);
    let mut value =
        || if random.random_bool(0.05) { f64::NAN } else { random.random_range(0.0..9.0) };
    (0..count).map(|row| vec![(row % 3) as f64 * 4.0, value(), value(), value()]).collect()
}

fn as_sets(clusters: &[Cluster]) -> BTreeSet<Vec<usize>> {
    clusters.iter().map(|it| it.members.iter().map(|&node| node as usize).collect()).collect()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn k_means_ends_with_every_row_nearest_to_its_own_mean(
        count in 6..80_usize,
        k in 1..6_usize,
        seed in any::<u64>(),
    ) {
        let rows = random_rows(count, seed);
        let settings = Kmeans { k, restarts: 2, seed };
        let clusters = settings.run_on_rows(&rows, &Monitor::default()).unwrap();
        prop_assert_eq!(clusters.len(), k);
        // `None` where a cluster has no value in one of the row's columns.
        let distance = |row: Node, cluster: &Cluster| -> Option<f64> {
            let present = rows[row as usize].iter().enumerate().filter(|(_, own)| !own.is_nan());
            let square = |(column, own): (usize, &f64)| {
                let values = cluster.members.iter().map(|&member| rows[member as usize][column]);
                let values: Vec<f64> = values.filter(|value| !value.is_nan()).collect();
                let mean = values.iter().sum::<f64>() / values.len() as f64;
                (!values.is_empty()).then(|| (own - mean).powi(2))
            };
            present.map(square).sum()
        };
        for own in &clusters {
            for &row in &own.members {
                let least = clusters.iter().filter_map(|it| distance(row, it)).fold(1e9, f64::min);
                prop_assert!(distance(row, own).unwrap() <= least + 1e-9);
            }
        }
    }

    #[test]
    fn jarvis_patrick_follows_its_definition(
        network in networks(150),
        neighbours in 1..12_usize,
        shared in 0..6_usize,
    ) {
        let count = network.node_count();
        let mut matrix = vec![vec![0.0; count]; count];
        for edge in network.edges() {
            matrix[edge.a as usize][edge.b as usize] = edge.weight;
            matrix[edge.b as usize][edge.a as usize] = edge.weight;
        }
        let list = |row: &Vec<f64>| -> BTreeSet<usize> {
            let nearer = |b: usize| row.iter().filter(|&&other| other > row[b]).count();
            (0..count).filter(|&b| row[b] > 0.0 && nearer(b) < neighbours).collect()
        };
        let lists: Vec<_> = matrix.iter().map(list).collect();
        let are_joined = |a: usize, b: usize| {
            lists[a].contains(&b)
                && lists[b].contains(&a)
                && lists[a].intersection(&lists[b]).count() >= shared
        };
        let expected: BTreeSet<Vec<usize>> = (groups(count, are_joined).into_iter())
            .map(|group| BTreeSet::from_iter(group).into_iter().collect())
            .collect();
        let algorithm = Algorithm::JarvisPatrick(JarvisPatrick { neighbours, shared });
        prop_assert_eq!(&as_sets(&run(algorithm.clone(), &network)), &expected);

        // All pairs count, though no edge is at the threshold.
        let rows = matrix.iter().enumerate().map(|(index, row)| row[..index].to_vec()).collect();
        let items = Items::Matrix { rows };
        let bare = network.at_threshold(2.0);
        let found = algorithm.run_with_items(Some(&items), &bare, &Monitor::default()).unwrap();
        prop_assert_eq!(as_sets(&found), expected);
    }
}

#[test]
fn k_means_compares_profiles_by_the_datas_own_measure() {
    let rows = [[1, 2, 3], [101, 103, 105], [3, 2, 1], [105, 103, 101], [2, 2, 2]];
    let rows: Vec<Vec<f64>> = rows.iter().map(|row| row.map(f64::from).to_vec()).collect();
    let network = drawn("a-b-c-d-e");
    let by = |measure, absolute| {
        let items = Items::Profiles { rows: rows.clone(), measure, absolute, min_overlap: 0 };
        let algorithm = Algorithm::Kmeans(Kmeans { k: 2, ..Kmeans::default() });
        let clusters = algorithm.run_with_items(Some(&items), &network, &Monitor::default())?;
        Ok(clusters.iter().map(|it| it.sorted_names(&network).concat()).collect::<Vec<_>>())
    };
    // The flat row has no correlation with any other.
    assert_eq!(by(Measure::Pearson, false).unwrap(), ["ab", "cd"]);
    assert_eq!(by(Measure::Spearman, false).unwrap(), ["ab", "cd"]);
    assert_eq!(by(Measure::Euclidean, false).unwrap(), ["ace", "bd"]);
    assert!(matches!(by(Measure::Pearson, true), Err(Error::Invalid(_))));
}

#[test]
fn k_means_says_why_it_cannot_run() {
    let monitor = &Monitor::default();
    let usual = Kmeans::default();
    let on_edges = Algorithm::Kmeans(usual.clone()).run(&drawn("a-b"), monitor);
    assert!(on_edges.unwrap_err().to_string().contains("a network has only edges"));
    let refusal = |rows: &[Vec<f64>]| usual.run_on_rows(rows, monitor).unwrap_err().to_string();
    assert!(refusal(&random_rows(7, 1)).contains("8 clusters cannot be made of the 7 items"));
    assert!(refusal(&[vec![1.0], vec![]]).contains("one length"));
    assert!(refusal(&[vec![f64::INFINITY]]).contains("infinite"));
    assert_eq!(usual.run_on_rows(&vec![vec![1.0]; 9], monitor).unwrap().len(), 1);
}
