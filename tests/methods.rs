//! The commands that compare algorithms and sweep their parameters, and the flags that they share.

mod common;

use common::*;

fn rows(text: &str) -> Vec<Vec<&str>> {
    text.lines().map(|line| line.split('\t').collect()).collect()
}

/// The number of clusters of two or more, and the composite, as `cluster` and `score` give them.
fn run_alone(flags: &[&str]) -> [String; 2] {
    let [network, key] = ["complexes.tsv", "complexes.key.txt"].map(example);
    let clusters = output(&[&["cluster", &network], flags].concat());
    let count = sets(&clusters).iter().filter(|members| members.len() > 1).count();
    let scratch = Scratch::new();
    let clusters = scratch.file("clusters.txt", clusters);
    let scores = json(&["score", &clusters, "--reference", &key, "--network", &network, "--json"]);
    [count.to_string(), format!("{:.4}", scores["composite"].as_f64().unwrap())]
}

#[test]
fn compare_gives_what_each_algorithm_gives_alone() {
    let [network, key] = ["complexes.tsv", "complexes.key.txt"].map(example);
    let table = output(&["compare", &network, "--reference", &key]);
    let table = rows(&table);
    assert_eq!(table[0][..4], ["run", "clusters", "coverage", "composite"]);
    assert_eq!(table.len(), 10);
    for (title, id) in [("Contrast", "contrast"), ("MCODE", "mcode"), ("MCL", "mcl")] {
        let row = table.iter().find(|row| row[0] == title).unwrap();
        assert_eq!([row[1], row[3]], run_alone(&["-a", id]));
    }
    assert_eq!(output(&["compare", &example("expression.tsv")]).lines().count(), 13);
}

#[test]
fn compare_counts_the_other_methods_that_found_each_cluster() {
    let scratch = Scratch::new();
    let network = scratch.file("net.txt", "a b\na c\na d\nb c\nb d\nc d\nx y\n");
    let table = output(&["compare", &network, "-a", "mcl"]);
    let table = rows(&table);
    assert_eq!([table[1][2], table[1][4]], ["8", "a b c d"]);
    assert_eq!(table[2][2..], ["2", "Leiden, Girvan-Newman", "x y"]);
}

#[test]
fn each_row_of_a_sweep_is_that_run() {
    let [network, key] = ["complexes.tsv", "complexes.key.txt"].map(example);
    let cases = [
        ("mcl", "inflation", ["1.5", "2.5", "0.5"], ["1.5", "2", "2.5"]),
        ("cpm", "k", ["3", "5", "1"], ["3", "4", "5"]),
        ("hierarchical", "cut", ["10", "30", "10"], ["10", "20", "30"]),
        ("contrast", "threshold", ["0.1", "0.7", "0.3"], ["0.1", "0.4", "0.7"]),
    ];
    for (id, flag, [from, to, step], values) in cases {
        let table = output(&[
            "sweep",
            &network,
            "-a",
            id,
            "--vary",
            flag,
            "--from",
            from,
            "--to",
            to,
            "--step",
            step,
            "--reference",
            &key,
        ]);
        let dashed = format!("{}{flag}", if flag.len() == 1 { "-" } else { "--" });
        assert_eq!(table.lines().count(), 4);
        for (row, value) in rows(&table)[1..].iter().zip(values) {
            assert_eq!(row[0], value);
            assert_eq!([row[1], row[3]], run_alone(&["-a", id, &dashed, value]), "{id} {value}");
        }
    }
}

#[test]
fn a_sweep_that_makes_no_sense_is_refused() {
    let network = example("hcs.gml");
    let refused = |flags: &str| {
        let words: Vec<&str> = ["sweep", &network].into_iter().chain(flags.split(' ')).collect();
        refusal(&words, 2)
    };
    assert!(refused("-a mcl --vary k").contains("one of: inflation"));
    assert!(refused("-a contrast --vary threshold").contains("no number to vary"));
    assert!(refused("-a mcl --vary inflation --from 4 --to 2").contains("must end above"));
    assert!(refused("-a mcl --vary inflation --step 0").contains("steps"));
    assert!(refused("-a mcl --vary inflation --from 40 --to 50").contains("at most 30"));
    assert!(refused("-a cpm --vary k --step 0.5").contains("whole numbers"));
}

#[test]
fn a_shared_flag_means_what_the_algorithm_takes_it_for() {
    let [network, table] = ["complexes.tsv", "expression.tsv"].map(example);
    let leiden = json(&["cluster", &network, "-a", "leiden", "--seed", "7", "-F", "json"]);
    assert_eq!(leiden["parameters"]["seed"], 7);
    assert_eq!(leiden["parameters"]["objective"], "modularity");
    assert!(refusal(&["cluster", &network, "-a", "mcl", "--seed", "7"], 2).contains("--stability"));
    assert_eq!(output(&["cluster", &table, "-a", "kmeans", "-k", "1"]).lines().count(), 1);
    assert!(refusal(&["cluster", &table, "-a", "kmeans", "-k", "all"], 2).contains("whole number"));
    assert!(refusal(&["cluster", &network, "-a", "kmeans"], 1).contains("only edges"));
}

#[test]
fn ranked_clusters_are_written_best_first_and_read_back() {
    let [network, key] = ["complexes.tsv", "complexes.key.txt"].map(example);
    let scratch = Scratch::new();
    for id in ["contrast", "mcode"] {
        let found = json(&["cluster", &network, "-a", id, "-F", "json"]);
        let clusters = found["clusters"].as_array().unwrap();
        assert!(clusters.is_sorted_by_key(|cluster| -cluster["score"].as_f64().unwrap()));
        let scored = ["plain", "csv"].map(|format| {
            let text = output(&["cluster", &network, "-a", id, "-F", format]);
            output(&["score", &scratch.file("clusters", text), "--reference", &key])
        });
        assert_eq!(scored[0], scored[1]);
    }
}

#[test]
fn annotations_give_the_share_of_clusters_that_are_enriched() {
    let scratch = Scratch::new();
    let clique = |letter: char| -> String {
        let pairs = (0..6).flat_map(|b| (0..b).map(move |a| (a, b)));
        pairs.map(|(a, b)| format!("{letter}{a} {letter}{b}\n")).collect()
    };
    let network = scratch.file("net.txt", ['a', 'b', 'c', 'd'].map(clique).concat());
    // Only the first clique has a term to itself.
    let sets = "own\t\ta0\ta1\ta2\ta3\ta4\ta5\nspread\t\tb0\tb1\tc0\tc1\td0\td1\n";
    let table = output(&["compare", &network, "--annotations", &scratch.file("sets.gmt", sets)]);
    let table = rows(&table);
    assert_eq!([table[0][3], table[1][1], table[1][3]], ["enriched", "4", "0.2500"]);
}
