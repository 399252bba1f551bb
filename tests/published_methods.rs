//! MCODE against Cytoscape's app, Contrast against ClusterONE, and the others against igraph and
//! scikit-learn, on the public data.

mod common;

use common::*;
use serde_json::Value;

const YEAST: [&str; 5] = ["collins", "gavin", "krogan_core", "krogan_extended", "biogrid_physical"];

#[test]
#[ignore = "needs the public data"]
fn mcode_gives_the_apps_clusters_scores_and_seeds_in_rank_order() {
    let cases = [
        ("collins", "ppi/collins.txt", ""),
        ("gavin", "ppi/gavin.txt", ""),
        ("dip_core", "ppi/dip_core.txt", ""),
        ("krogan_core", "ppi/krogan_core.txt", ""),
        ("krogan_core.k_core_3", "ppi/krogan_core.txt", "--k-core 3"),
        ("krogan_core.haircut_off", "ppi/krogan_core.txt", "--no-haircut"),
        ("krogan_core.fluff_on", "ppi/krogan_core.txt", "--fluff"),
        ("krogan_core.node_score_cutoff_0.1", "ppi/krogan_core.txt", "--node-score-cutoff 0.1"),
        ("galFiltered", "formats/sif/galFiltered.sif", ""),
        ("gbm_string_short", "formats/string/gbm_string_short.tsv", ""),
        ("nsclc_string_interactions", "formats/string/nsclc_string_interactions.tsv", ""),
    ];
    for (name, file, flags) in cases {
        let file = shared(&format!("data/{file}"));
        let mut words = vec!["cluster", &file, "-a", "mcode", "-F", "json"];
        words.extend(flags.split_whitespace());
        let found = json(&words);
        let found = found["clusters"].as_array().unwrap();
        let expected = read_shared(&format!("expected/mcode/{name}.tsv"));
        assert_eq!(found.len(), expected.lines().count(), "{name}");
        for (cluster, line) in found.iter().zip(expected.lines()) {
            let cells: Vec<&str> = line.split('\t').collect();
            assert_eq!(cluster["members"], Value::from(&cells[2..]), "{name}");
            assert_eq!(cluster["seed"], cells[1], "{name}");
            assert_eq!(cluster["score"].as_f64(), cells[0].parse().ok(), "{name}");
        }
    }
}

struct Judged {
    composite: f64,
    one_to_one: f64,
}

fn judged(clusters: &[&str], network: &str, reference: &str) -> Judged {
    let scratch = Scratch::new();
    let clusters = scratch.file("clusters.txt", clusters.join("\n"));
    let scores =
        json(&["score", &clusters, "--reference", reference, "--network", network, "--json"]);
    let figure = |name: &str| scores[name].as_f64().unwrap();
    Judged { composite: figure("composite"), one_to_one: figure("f_one_to_one") }
}

/// ClusterONE, Contrast, and Contrast's best clusters, no more of them than ClusterONE has.
fn contest(network: &str, reference: &str) -> [Judged; 3] {
    let [network, reference] = [network, reference].map(|path| shared(&format!("data/{path}")));
    let [theirs, ours] =
        ["clusterone", "contrast"].map(|id| output(&["cluster", &network, "-a", id]));
    let theirs: Vec<&str> = theirs.lines().collect();
    let ours: Vec<&str> = ours.lines().collect();
    let cut = &ours[..ours.len().min(theirs.len())];
    [&theirs, &ours, cut].map(|clusters| judged(clusters, &network, &reference))
}

#[test]
#[ignore = "needs the public data"]
fn contrast_is_ahead_of_cluster_one_where_it_was_tuned() {
    let all = YEAST.map(|name| contest(&format!("ppi/{name}.txt"), "complexes/mips_3_100.txt"));
    let mean = |figure: fn(&[Judged; 3]) -> f64| all.iter().map(figure).sum::<f64>() / 5.0;
    assert!(mean(|[_, ours, _]| ours.composite) >= 1.55);
    assert!(mean(|[_, ours, _]| ours.one_to_one) >= 0.35);
    assert!(mean(|[theirs, _, cut]| cut.composite - theirs.composite) > 0.0);
    assert!(mean(|[theirs, _, cut]| cut.one_to_one - theirs.one_to_one) > 0.0);
    let [theirs, ours, _] = contest("large/bioplex2.txt", "complexes/corum_allComplexes.txt.zip");
    assert!(ours.composite > theirs.composite && ours.one_to_one > theirs.one_to_one);
}

#[test]
#[ignore = "needs the public data"]
fn precision_and_both_f_measures_are_the_known_ones() {
    let baselines = read_shared("expected/complexes/baselines.tsv");
    let rows = baselines.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let mut checked = 0;
    for row in rows.filter(|row| row[3] == "clusterone") {
        let reference = if row[1] == "mips" { "mips_3_100" } else { row[1] };
        let [clusters, reference, network] = [
            format!("expected/clusterone/{}.txt", row[0]),
            format!("data/complexes/{reference}.txt"),
            format!("data/ppi/{}.txt", row[0]),
        ]
        .map(|path| shared(&path));
        let scores =
            json(&["score", &clusters, "--reference", &reference, "--network", &network, "--json"]);
        assert_eq!(scores["clusters"].to_string(), row[4]);
        let figures = ["composite", "precision", "f_measure", "f_one_to_one"];
        assert_eq!(figures.map(|key| format!("{:.4}", scores[key].as_f64().unwrap())), row[8..]);
        checked += 1;
    }
    assert_eq!(checked, 15);
}

#[test]
#[ignore = "needs the public data, and Python with igraph and scikit-learn"]
fn leiden_girvan_newman_and_k_means_agree_with_their_peers() {
    let python = std::env::var("COTERIE_PYTHON").unwrap_or_else(|_| "python3".to_owned());
    assert_cmd::Command::new(python)
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/methods.py"))
        .arg("--untimed")
        .env("COTERIE", env!("CARGO_BIN_EXE_coterie"))
        .env("COTERIE_SHARED", shared(""))
        .env("PYTHONDONTWRITEBYTECODE", "1")
        .assert()
        .success();
}
