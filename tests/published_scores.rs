//! Curves, scores and enrichment against igraph, SciPy and the papers, on the public data.

mod common;

use std::collections::BTreeMap;

use common::*;

fn rows(text: &str) -> Vec<Vec<String>> {
    text.lines().skip(1).map(|line| line.split('\t').map(str::to_owned).collect()).collect()
}

fn number(text: &str) -> f64 {
    text.parse().unwrap()
}

#[test]
#[ignore = "needs the public data"]
fn curves_are_igraphs() {
    let files = [
        ("molecules/merck_fep_8series.fps", "merck_fep_8series", Some(0.37)),
        ("expression/brown.tsv", "brown", Some(0.45)),
        ("expression/spellman_cellcycle_genes.tsv", "spellman_cellcycle_genes", None),
    ];
    for (file, name, suggested) in files {
        let file = shared(&format!("data/{file}"));
        let found = rows(&output(&["curve", &file]));
        let expected = rows(&read_shared(&format!("expected/curve/{name}.tsv")));
        assert_eq!(found.len(), expected.len());
        for (found, expected) in found.iter().zip(&expected) {
            assert_eq!(found[..4], expected[..4], "{name}");
            assert!(
                (number(&found[4]) - number(&expected[4])).abs() < 1e-6,
                "{name} at {}",
                found[0]
            );
        }
        assert_eq!(json(&["curve", &file, "--json"])["suggested"].as_f64(), suggested);
    }
    // With no peak, a command takes the next rule's threshold, and says so.
    let spellman = shared("data/expression/spellman_cellcycle_genes.tsv");
    let run = coterie(&["cluster", &spellman, "-a", "hcs"]).assert().success();
    assert!(String::from_utf8_lossy(&run.get_output().stderr).contains("which has no peak"));
}

#[test]
#[ignore = "needs the public data"]
fn scores_are_those_of_the_cluster_one_paper() {
    for row in rows(&read_shared("expected/clusterone/scores.tsv")) {
        let [clusters, reference, network] = [
            format!("expected/clusterone/{}.txt", row[0]),
            format!("data/complexes/{}.txt", row[1]),
            format!("data/ppi/{}.txt", row[0]),
        ]
        .map(|path| shared(&path));
        let scores =
            json(&["score", &clusters, "--reference", &reference, "--network", &network, "--json"]);
        assert_eq!(scores["complexes"].to_string(), row[2], "{row:?}");
        assert_eq!(
            ["fraction_matched", "accuracy", "mmr"]
                .map(|key| format!("{:.4}", scores[key].as_f64().unwrap())),
            row[3..],
            "{row:?}"
        );
    }
}

/// The number of clusters, and their sensitivity and specificity against the eight series.
fn against_the_series(file: &str, algorithm: &str) -> (usize, [f64; 2]) {
    let scratch = Scratch::new();
    let clusters =
        output(&["cluster", &shared(&format!("data/molecules/{file}")), "-a", algorithm]);
    let scores = json(&[
        "score",
        &scratch.file("clusters.txt", &clusters),
        "--reference",
        &shared("data/molecules/merck_fep_8series.groups.txt"),
        "--json",
    ]);
    (
        clusters.lines().count(),
        ["sensitivity", "specificity"]
            .map(|key| (scores[key].as_f64().unwrap() * 1e4).round() / 1e4),
    )
}

#[test]
#[ignore = "needs the public data"]
fn lincs_recovers_the_merck_series_where_ward_splits_them() {
    assert_eq!(against_the_series("merck_fep_8series.fps", "hierarchical"), (27, [0.4146, 1.0]));
    assert_eq!(against_the_series("merck_fep_8series.fps", "lincs"), (10, [0.9802, 0.998]));
    let (_, [sensitivity, specificity]) = against_the_series("merck_fep_8series.smi", "lincs");
    assert!(sensitivity >= 0.95 && specificity >= 0.99, "{sensitivity} {specificity}");
}

#[test]
#[ignore = "needs the public data"]
fn enrichment_is_scipys() {
    let by_cluster_and_term = |text: &str| {
        rows(text).into_iter().map(|row| (row[..2].to_vec(), row)).collect::<BTreeMap<_, _>>()
    };
    let [clusters, annotations, network] =
        ["expected/clusterone/collins.txt", "data/go/go_slim_mapping.tab", "data/ppi/collins.txt"]
            .map(shared);
    let found = by_cluster_and_term(&output(&[
        "enrich",
        &clusters,
        "--annotations",
        &annotations,
        "--network",
        &network,
    ]));
    let expected =
        by_cluster_and_term(&read_shared("expected/enrichment/collins_clusterone.process.tsv"));
    assert!(found.keys().eq(expected.keys()), "{} for {}", found.len(), expected.len());
    for (found, expected) in found.values().zip(expected.values()) {
        assert_eq!(found[..6], expected[..6]);
        for column in 6..8 {
            let ratio = number(&found[column]) / number(&expected[column]);
            assert!((ratio - 1.0).abs() < 1e-5, "{found:?}");
        }
    }
}

#[test]
#[ignore = "needs the public data"]
fn protein_spellings_match_genes_and_through_them_other_names() {
    let [clusters, slim, network, complexes] = [
        "expected/lincs/dip_core.txt",
        "data/go/go_slim_mapping.tab",
        "data/ppi/dip_core.txt",
        "data/complexes/CYC2008.txt",
    ]
    .map(shared);
    let notes = coterie(&["enrich", &clusters, "--annotations", &slim, "--network", &network])
        .assert()
        .success()
        .get_output()
        .stderr
        .clone();
    let notes = String::from_utf8(notes).unwrap().replace(',', "");
    let (matched, _) = notes
        .lines()
        .find_map(|line| line.strip_prefix("note: ")?.split_once(" of 2640 nodes matched"))
        .unwrap();
    assert!(number(matched) >= 2000.0, "{notes}");
    let scores = json(&[
        "score",
        &clusters,
        "--reference",
        &complexes,
        "--network",
        &network,
        "--aliases",
        &slim,
        "--json",
    ]);
    assert!(scores["fraction_matched"].as_f64().unwrap() > 0.5, "{scores}");
}

#[test]
#[ignore = "needs the public data"]
fn both_spellings_of_cyc2008_score_alike() {
    let [clusters, network] =
        ["expected/clusterone/collins.txt", "data/ppi/collins.txt"].map(shared);
    let against = |file: &str| {
        output(&[
            "score",
            &clusters,
            "--reference",
            &shared(&format!("data/complexes/{file}")),
            "--network",
            &network,
        ])
    };
    assert_eq!(against("CYC2008.txt"), against("CYC2008_named_long.txt"));
}
