//! Preparing tables and molecules, the suggested threshold and the plots, through the commands.

mod common;

use std::collections::{BTreeMap, BTreeSet};

use common::*;
use rand::{RngExt, SeedableRng};

fn warnings(arguments: &[&str]) -> String {
    String::from_utf8(coterie(arguments).assert().success().get_output().stderr.clone()).unwrap()
}

fn python(script: &str, arguments: &[&str]) -> String {
    let python = std::env::var("COTERIE_PYTHON").unwrap_or_else(|_| "python3".to_owned());
    let script = format!("{}/tests/{script}", env!("CARGO_MANIFEST_DIR"));
    let ran = std::process::Command::new(python).arg(script).args(arguments).output().unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
    String::from_utf8(ran.stdout).unwrap()
}

/// The numbers of each row, by its first cell.
fn numbers<'a>(lines: impl Iterator<Item = &'a str>) -> BTreeMap<String, Vec<f64>> {
    let row = |line: &str| {
        let (name, cells) = line.split_once('\t').unwrap();
        (name.to_owned(), cells.split('\t').map(|cell| cell.parse().unwrap()).collect())
    };
    lines.map(row).collect()
}

/// What `export` writes to a file of this name.
fn exported(name: &str, arguments: &[&str]) -> String {
    let scratch = Scratch::new();
    output(&[&["export", "-o", &scratch.path(name)], arguments].concat());
    std::fs::read_to_string(scratch.path(name)).unwrap()
}

/// Over pairs, against the labels in one column of a table whose `names` are in another.
fn pairwise_f1(clusters: &str, table: &str, [names, labels]: [usize; 2]) -> f64 {
    let rows = table.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>());
    let label_of: BTreeMap<&str, &str> = rows.map(|row| (row[names], row[labels])).collect();
    let pairs = |count: usize| (count * count.saturating_sub(1) / 2) as f64;
    let alike = |mut labels: Vec<&str>| {
        labels.sort_unstable();
        labels.chunk_by(|a, b| a == b).map(|same| pairs(same.len())).sum::<f64>()
    };
    let mut found = 0.0;
    let mut right = 0.0;
    for cluster in sets(clusters) {
        found += pairs(cluster.len());
        right += alike(cluster.iter().map(|name| label_of[name.as_str()]).collect());
    }
    2.0 * right / (found + alike(label_of.into_values().collect()))
}

const COUNTS: &str = "gene\ts1\ts2\ts3\ts4\na\t1\t6\t0\t50\nb\t3\t2\t7\t50\nrare\t0\t0\t1\t0\n\
                      c\t4\t0\t0\t100\n";

#[test]
fn the_steps_come_in_one_order_whatever_that_of_the_flags() {
    let scratch = Scratch::new();
    let file = scratch.file("counts.tsv", COUNTS);
    let prepared = |flags: &str| {
        let flags: Vec<&str> = flags.split(' ').collect();
        let table = exported("t.tsv", &[&[&file, "--plot", "heat-map"], &flags[..]].concat());
        numbers(table.lines().skip(1))
    };
    // The rare gene counts towards its sample's total, though it is dropped.
    let found = prepared("--log --min-seen 2 --cpm --without-sample s4");
    let expected = [3.0, 2.0, 7.0].map(|count: f64| (count / 8.0 * 1e6 + 1.0).log2());
    assert_eq!(Vec::from_iter(found.keys()), ["a", "b"]);
    assert_eq!(found["b"], expected);
    assert_eq!(Vec::from_iter(prepared("--most-variable 2 --log").keys()), ["a", "c"]);
    let samples = prepared("--nodes samples --min-seen 2");
    assert_eq!((samples.len(), &samples["s1"]), (4, &vec![1.0, 3.0, 4.0]));
}

#[test]
fn a_step_that_does_not_fit_the_data_is_refused() {
    let scratch = Scratch::new();
    let counts = scratch.file("counts.tsv", COUNTS);
    let network = scratch.file("net.txt", "a b\nb c\n");
    for (file, flags, cause) in [
        (&counts, "--without-sample=s9", "no sample \"s9\""),
        (&counts, "--min-seen=5", "fewer than two genes"),
        (&counts, "--min-overlap=5", "only 4 samples"),
        (&counts, "--fingerprint=morgan", "only SMILES and SDF"),
        (&network, "--strip-salts", "only SMILES and SDF"),
        (&network, "--cpm", "only an expression table"),
        (&example("expression.tsv"), "--cpm", "these are not counts"),
        (&example("expression.tsv"), "--log", "logarithms already"),
    ] {
        let refusal = refusal(&["info", file, flags], 1);
        assert!(refusal.contains(cause), "{flags}: {refusal}");
    }
}

#[test]
fn a_correlation_can_be_made_to_rest_on_more_samples_and_stays_so_when_saved() {
    let scratch = Scratch::new();
    let table = "gene,s1,s2,s3,s4,s5\na,1,2,3,4,5\nb,2,4,6,8,11\nc,1,2,3,NA,NA\n";
    let file = scratch.file("gaps.csv", table);
    let edges = |flags: &[&str]| json(&[&["info", "--json"], flags].concat())["edges"].clone();
    assert_eq!(edges(&[&file, "--threshold=0.9"]), 3);
    let saved = scratch.path("gaps.coterie");
    output(&["export", &file, "--threshold=0.9", "--min-overlap=4", "-o", &saved]);
    assert_eq!(edges(&[&saved]), 1);
}

#[test]
fn noise_gets_a_suggestion_and_a_warning() {
    let scratch = Scratch::new();
    for (seed, samples) in [(1, 6), (2, 12), (3, 40)] {
        let random = &mut rand_pcg::Pcg64::seed_from_u64(seed);
        let mut table = "gene".to_owned();
        table.extend((0..samples).map(|sample| format!("\ts{sample}")));
        for gene in 0..400 {
            table += &format!("\ng{gene}");
            table.extend((0..samples).map(|_| format!("\t{:.3}", random.random_range(-1.0..1.0))));
        }
        let file = scratch.file("noise.tsv", table);
        let said = warnings(&["cluster", &file, "-a", "mcl"]);
        assert!(said.contains("note: threshold") && said.contains("than chance"), "{said}");
    }
    assert!(!warnings(&["curve", &example("expression.tsv")]).contains("warning"));
}

#[test]
fn close_genomes_have_their_peak_even_beside_an_outgroup() {
    let scratch = Scratch::new();
    for count in [12_usize, 13] {
        let distance = |a: usize, b: usize| match (a.max(b), a / 4 == b / 4) {
            _ if a == b => 0.0,
            (12, _) => 0.4,
            (_, true) => 0.0005 + 1e-5 * (a + b) as f64,
            (_, false) => 0.0039 + 1e-5 * ((a + 1) * (b + 1) % 17) as f64,
        };
        let row =
            |a: usize| (0..count).map(|b| format!("\t{}", distance(a, b))).collect::<String>();
        let rows: String = (0..count).map(|a| format!("g{a}{}\n", row(a))).collect();
        let file = scratch.file("genomes.tsv", rows);
        let peak = json(&["curve", &file, "--json"])["suggested"].as_f64().unwrap();
        assert!((0.9962..0.9994).contains(&peak), "{peak}");
    }
}

#[test]
fn a_limit_on_cliques_names_a_threshold_at_which_the_run_finishes() {
    let file = example("expression.tsv");
    let run = ["cluster", &file, "-a", "lincs", "--max-cliques", "30", "--threshold"];
    let refusal = refusal(&[&run[..], &["0.1"]].concat(), 1);
    let advice = refusal.split("It finishes at --threshold ").nth(1).expect(&refusal);
    assert!(!output(&[&run[..], &[advice.trim()]].concat()).is_empty());
}

#[test]
fn each_plot_is_a_figure_with_its_names_and_annotations() {
    let scratch = Scratch::new();
    let counts = scratch.file("counts.tsv", COUNTS);
    let sheet = scratch.file("sheet.csv", "id,tissue\ns1,liver\ns2,liver\ns3,lung\ns4,lung\n");
    let svg = exported("a.svg", &[&counts, "--plot=heat-map", "--sample-annotations", &sheet]);
    assert!([">rare<", ">s3<", ">tissue<", ">lung<"].iter().all(|text| svg.contains(text)));
    let table = example("expression.tsv");
    for (flag, text) in [
        ("--plot=profiles", ">2: "),
        ("--plot=matrix", "Pearson correlation among"),
        ("--plot=curve", "Above shuffled"),
        ("--plot=groups", "Connected groups"),
        ("--view=cards", "stroke-width=\"2.00\""),
    ] {
        assert!(exported("a.svg", &[&table, "-a", "mcl", flag]).contains(text), "{flag}");
    }
    let cards = exported("a.svg", &[&example("molecules.smi"), "-a", "lincs", "--view=cards"]);
    assert_eq!(cards.matches("Most central: ").count(), 6);
    let out = scratch.path("a.svg");
    assert!(refusal(&["export", &table, "--plot=profiles", "-o", &out], 1).contains("no clusters"));
}

#[test]
#[ignore = "needs the public data"]
fn the_excess_over_density_is_the_known_one() {
    for (name, best) in [("brown", "0.57"), ("spellman_cellcycle_genes", "0.52")] {
        let file = shared(&format!("data/expression/{name}.tsv"));
        let ours = numbers(output(&["curve", &file]).lines().skip(1));
        let known =
            numbers(read_shared(&format!("expected/curve/{name}.excess.tsv")).lines().skip(1));
        assert_eq!(ours.len(), known.len());
        for (threshold, row) in &ours {
            assert!((row[4] - known[threshold][1]).abs() <= 1e-6, "{name} at {threshold}");
            assert!(row[4] <= ours[best][4]);
        }
        assert!(!warnings(&["curve", &file]).contains("than chance"));
        let curve = json(&["curve", &file, "--json"]);
        assert_eq!(curve["suggested"].is_null(), name != "brown");
        assert_eq!(curve["fallback"].is_null(), name == "brown");
    }
}

#[test]
#[ignore = "needs the public data, and Python with numpy, named by COTERIE_PYTHON"]
fn raw_counts_are_warned_of_and_prepared_as_numpy_does() {
    let file = shared("data/expression/salmon_counts_pine.tsv.gz");
    let said = warnings(&["cluster", &file, "-a", "cpm", "-k", "2", "--threshold", "0.9"]);
    assert!(said.contains("--cpm --min-seen 19 --log --most-variable 2000"), "{said}");
    assert!(said.contains("seen in at most 5 of 96 samples"), "{said}");
    let flags = "--plot heat-map --threshold 0.9 --without-sample T2_7025 --cpm --min-seen 19 \
                 --log --most-variable 500";
    let arguments: Vec<&str> = [file.as_str()].into_iter().chain(flags.split(' ')).collect();
    let ours = numbers(exported("t.tsv", &arguments).lines().skip(1));
    let theirs = numbers(python("numpy_prepared.py", &[&file, "T2_7025", "19", "500"]).lines());
    assert!(ours.keys().eq(theirs.keys()) && ours.values().all(|row| row.len() == 95));
    for (own, other) in ours.values().flatten().zip(theirs.values().flatten()) {
        assert!((own - other).abs() < 1e-9);
    }
}

#[test]
#[ignore = "needs the public data"]
fn the_leukaemia_samples_fall_into_their_two_kinds() {
    let file = shared("data/expression/leukemia.gct.gz");
    let kind = |name: &str| BTreeSet::from_iter((1..=24).map(|number| format!("{name}_{number}")));
    for nodes in ["--nodes=samples", "--transpose"] {
        let steps = ["--log", "--most-variable=1000", nodes, "-a", "hierarchical", "--cut=2"];
        let clusters = output(&[&["cluster", &file], &steps[..]].concat());
        assert_eq!(sets(&clusters), [kind("ALL"), kind("AML")]);
    }
}

#[test]
#[ignore = "needs the public data"]
fn the_silhouette_finds_the_classes_that_kelley_splits() {
    let file = shared("data/expression/brown.tsv");
    let f1 = |cut: &str| {
        let clusters = output(&["cluster", &file, "-a", "hierarchical", "--cut", cut]);
        pairwise_f1(&clusters, &read_shared("data/expression/brown.tsv"), [0, 1])
    };
    assert!(f1("kelley") < 0.4 && f1("silhouette") > 0.98, "{}", f1("silhouette"));
}

#[test]
#[ignore = "needs the public data, and Python with RDKit, named by COTERIE_PYTHON"]
fn morgan_similarities_are_those_of_rdkit_and_lift_mcl() {
    const DUD: &str = "data/molecules/dud_actives_21targets.smi";
    let scratch = Scratch::new();
    let edges = scratch.path("edges.tsv");
    output(&["export", &shared(DUD), "--fingerprint=morgan", "--threshold=0", "-o", &edges]);
    let answer = python("rdkit_molecules.py", &["morgan", &shared(DUD), &edges]);
    let (count, correlation) = answer.trim().split_once(' ').unwrap();
    assert!(count.parse::<usize>().unwrap() > 1_500_000, "{answer}");
    assert!(correlation.parse::<f64>().unwrap() >= 0.98, "{answer}");
    let f1 = |kind: &str| {
        let clusters = output(&["cluster", &shared(DUD), "-a", "mcl", "--fingerprint", kind]);
        pairwise_f1(&clusters, &read_shared(DUD), [1, 2])
    };
    assert!(f1("morgan") > f1("path"));
}

#[test]
#[ignore = "needs the public data, and Python with RDKit, named by COTERIE_PYTHON"]
fn each_molecule_of_an_aromatic_sdf_is_the_one_that_rdkit_reads() {
    let file = shared("data/molecules/bindingdb.sdf.gz");
    let graph: serde_json::Value =
        serde_json::from_str(&exported("a.cyjs", &[&file, "--threshold=1"])).unwrap();
    let ours = graph["elements"]["nodes"].as_array().unwrap();
    let mut table = "smiles\tname\n".to_owned();
    let theirs = python("rdkit_molecules.py", &["smiles", &file]);
    for (index, (own, other)) in ours.iter().zip(theirs.lines()).enumerate() {
        let own = own["data"]["flat SMILES"].as_str().unwrap();
        table += &format!("{own}\tours{index}\n{other}\ttheirs{index}\n");
    }
    let scratch = Scratch::new();
    let both = scratch.file("both.smi", table);
    for kind in ["path", "morgan"] {
        let edges = exported("a.tsv", &[&both, "--threshold=1", "--fingerprint", kind]);
        assert!((0..102).all(|index| edges.contains(&format!("ours{index}\ttheirs{index}\t"))));
    }
}
