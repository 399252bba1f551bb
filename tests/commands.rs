//! The command line, through the real program, on the bundled examples.

mod common;

use common::*;

const BOW_TIE: &str = "a b 1\nb c 1\na c 1\nc d 0.5\nd e 0.5\nc e 0.5\ne e 1\nb a 0.2\n";

#[test]
fn info_gives_counts_and_warnings() {
    let scratch = Scratch::new();
    let file = scratch.file("bow.txt", BOW_TIE);
    let info = json(&["info", &file, "--json"]);
    assert_eq!(
        ["nodes", "edges", "weighted", "self_loops", "duplicates"].map(|key| info[key].to_string()),
        ["5", "6", "true", "1", "1"]
    );
    assert!(info["warnings"][0].as_str().unwrap().contains("line 7"));
    assert!(output(&["info", &file, "--threshold", "0.6"]).contains("Edges         3\n"));
}

#[test]
fn clusters_come_in_five_formats_that_score_reads_back() {
    let scratch = Scratch::new();
    let file = scratch.file("bow.txt", BOW_TIE);
    let reference = scratch.file("known.txt", "a b c\nc d e\n");
    let expected = [
        ("plain", "a\tb\tc\nc\td\te\n"),
        ("gmt", "cluster_1\tcpm cluster\ta\tb\tc\n"),
        ("genepro", "CID\tORF\nComplex 1\ta\n"),
        ("json", "{\n  \"algorithm\": \"cpm\""),
        (
            "csv",
            "Cluster,Size,Density,Internal weight,Boundary weight,Quality,P-value,Members,k\n\
             1,3,1,3,1,0.3,0.0296732,a b c,3\n",
        ),
    ];
    for (format, start) in expected {
        let out = scratch.path("clusters");
        assert_eq!(
            output(&["cluster", &file, "-a", "cpm", "-k", "3", "-F", format, "-o", &out]),
            ""
        );
        let written = std::fs::read_to_string(&out).unwrap();
        assert!(written.starts_with(start), "{written}");
        let scores = json(&["score", &out, "--reference", &reference, "--json"]);
        assert_eq!(scores["mmr"], 1.0, "{format}");
        let scores =
            json(&["score", &out, "--reference", &reference, "--network", &file, "--json"]);
        assert_eq!(scores["sensitivity"], 1.0, "{format}");
    }
}

#[test]
fn the_examples_planted_groups_are_found() {
    let scratch = Scratch::new();
    for (data, key, algorithm) in [
        ("complexes.tsv", "complexes", "clusterone"),
        ("molecules.smi", "molecules", "lincs"),
        ("expression.tsv", "expression", "hcs"),
    ] {
        let clusters =
            scratch.file("clusters.txt", output(&["cluster", &example(data), "-a", algorithm]));
        let scores = json(&[
            "score",
            &clusters,
            "--reference",
            &example(&format!("{key}.key.txt")),
            "--network",
            &example(data),
            "--json",
        ]);
        assert!(
            scores["sensitivity"].as_f64() > Some(0.9)
                && scores["specificity"].as_f64() > Some(0.99),
            "{data}: {scores}"
        );
    }
}

#[test]
fn bad_input_is_status_1_and_bad_usage_status_2() {
    let scratch = Scratch::new();
    let good = scratch.file("bow.txt", BOW_TIE);
    let bad = scratch.file("bad.txt", "a b 1\nb c x\n");
    assert!(
        refusal(&["cluster", &bad, "-a", "hcs"], 1)
            .contains("bad.txt, line 2: the weight \"x\" is not a number")
    );
    assert!(refusal(&["info", &scratch.path("absent.txt")], 1).contains("no such file"));
    assert!(refusal(&["curve", &example("hcs.gml")], 1).contains("no weights"));
    assert!(
        refusal(&["cluster", &good, "-a", "lincs", "--max-cliques", "1"], 1)
            .contains("too many maximal cliques")
    );
    assert!(
        refusal(&["cluster", &good, "-a", "lincs", "--max-cliques", "1"], 1)
            .contains("(--max-cliques")
    );
    assert!(refusal(&["export", &good, "-o", &scratch.path("c.gmt")], 1).contains("-a"));
    let misuses: [&[&str]; 7] = [
        &["-a", "louvain"],
        &["-a", "hcs", "-k", "3"],
        &["-a", "cpm", "-k", "all"],
        &["-a", "cpm", "-k", "1"],
        &["-a", "hcs", "--min-degrees", "2,5"],
        &["-a", "mcl", "--inflation", "1"],
        &[],
    ];
    for flags in misuses {
        assert!(refusal(&[&["cluster", &good], flags].concat(), 2).starts_with("error: "));
    }
    assert!(refusal(&["export", &good, "-o", "out.jpg"], 2).contains(".svg"));
    assert!(refusal(&["clustre"], 2).contains("neither a command nor a file"));
}

#[test]
fn standard_input_works_and_a_closed_pipe_is_no_error() {
    coterie(&["cluster", "-", "-a", "hcs"])
        .write_stdin("a b\nb c\na c\n")
        .assert()
        .success()
        .stdout("a\tb\tc\n")
        .stderr("");
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let result = std::process::Command::new(env!("CARGO_BIN_EXE_coterie"))
        .args(["cluster", &example("complexes.tsv"), "-a", "hcs"])
        .stdout(writer)
        .output()
        .unwrap();
    assert!(result.status.success() && result.stderr.is_empty());
}

#[test]
fn seeds_come_from_a_flag_or_a_file() {
    let scratch = Scratch::new();
    let network = example("hcs.gml");
    let seeds = scratch.file("seeds.txt", "G H\nJ\n");
    assert_eq!(
        output(&["cluster", &network, "-a", "clusterone", "--seed-method", "single(G,H)"]),
        "F\tG\tH\tI\n"
    );
    assert_eq!(
        output(&[
            "cluster",
            &network,
            "-a",
            "clusterone",
            "--seed-method",
            &format!("file({seeds})")
        ]),
        "F\tG\tH\tI\nJ\tK\tL\n"
    );
}

#[test]
fn the_curve_and_the_measures_reach_the_commands() {
    let file = example("expression.tsv");
    let table = output(&["curve", &file, "--step", "0.25", "--measure", "spearman"]);
    assert_eq!(
        table.lines().map(|line| line.split('\t').next().unwrap()).collect::<Vec<_>>(),
        ["threshold", "0.00", "0.25", "0.50", "0.75", "1.00"]
    );
    assert_ne!(table, output(&["curve", &file, "--step", "0.25"]));
    let suggested = &json(&["curve", &file, "--json"])["suggested"];
    assert_eq!(
        &json(&["cluster", &file, "-a", "hcs", "-F", "json"])["parameters"]["threshold"],
        suggested
    );
    assert_eq!(
        output(&["cluster", &file, "-a", "hierarchical", "--linkage", "average", "--cut", "7"])
            .lines()
            .count(),
        7
    );
}

#[test]
fn enrich_and_stability_give_a_row_for_each_cluster() {
    let scratch = Scratch::new();
    let network = example("complexes.tsv");
    let key = example("complexes.key.txt");
    let sets = scratch
        .file("sets.gmt", "largest\t\tQAU1\tQAU2\tQAU3\tQAU4\nother\t\tQAV1\tQAV2\tQAV3\tQAV4\n");
    assert_eq!(
        output(&["enrich", &key, "--annotations", &sets, "--network", &network]).lines().nth(1),
        Some("1\tlargest\t4\t4\t4\t8\t1.428571e-2\t2.857143e-2\tlargest")
    );
    let with = |threads| {
        json(&[
            "cluster",
            &network,
            "-a",
            "clusterone",
            "--stability",
            "5",
            "-F",
            "json",
            "--threads",
            threads,
        ])
    };
    assert!(with("1") == with("3"));
    assert!(with("1")["clusters"][0]["stability"].as_f64() > Some(0.8));
}

#[test]
fn a_saved_analysis_is_read_by_the_commands_and_a_figure_has_the_size_asked_for() {
    let scratch = Scratch::new();
    let [saved, gmt, png] = ["work.coterie", "work.gmt", "work.png"].map(|name| scratch.path(name));
    output(&["export", &example("molecules.smi"), "-a", "lincs", "-o", &saved]);
    output(&["export", &saved, "-o", &gmt]);
    assert_eq!(
        std::fs::read_to_string(gmt).unwrap(),
        output(&["cluster", &saved, "-a", "lincs", "-F", "gmt"])
    );
    output(&["export", &saved, "-o", &png, "--width", "900", "--height", "700"]);
    assert_eq!(
        std::fs::read(png).unwrap()[16..24],
        [900_u32.to_be_bytes(), 700_u32.to_be_bytes()].concat()
    );
}

/// The system kills the program as soon as it writes past a small limit on the size of files.
#[cfg(unix)]
#[test]
fn a_save_killed_midway_leaves_the_old_file_whole() {
    let scratch = Scratch::new();
    let saved = scratch.path("work.coterie");
    output(&["export", &example("hcs.gml"), "-o", &saved]);
    let before = std::fs::read(&saved).unwrap();
    let script = "ulimit -c 0; ulimit -f 16; exec \"$0\" export \"$1\" -o \"$2\"";
    let status = std::process::Command::new("sh")
        .args(["-c", script, env!("CARGO_BIN_EXE_coterie"), &example("complexes.tsv"), &saved])
        .status()
        .unwrap();
    assert!(std::os::unix::process::ExitStatusExt::signal(&status).is_some(), "{status}");
    assert!(std::fs::read(&saved).unwrap() == before);
}

#[test]
fn completions_name_the_commands() {
    assert!(
        ["bash", "zsh", "fish"]
            .iter()
            .all(|shell| output(&["completions", shell]).contains("seed-method"))
    );
}

#[test]
#[ignore = "needs Python with networkx and igraph, named by COTERIE_PYTHON"]
fn networkx_and_igraph_read_our_graphml() {
    let scratch = Scratch::new();
    let graphml = scratch.path("bow.graphml");
    output(&[
        "export",
        &scratch.file("bow.txt", BOW_TIE.replace('a', "<a&>")),
        "-a",
        "cpm",
        "-k",
        "3",
        "-o",
        &graphml,
    ]);
    let python = std::env::var("COTERIE_PYTHON").unwrap_or_else(|_| "python3".to_owned());
    let read = std::process::Command::new(python)
        .args([concat!(env!("CARGO_MANIFEST_DIR"), "/tests/read_graphml.py"), &graphml])
        .output()
        .unwrap();
    assert_eq!(
        String::from_utf8_lossy(&read.stdout),
        "<a&> 5 6 4.5 1|2 True\n".repeat(2),
        "{}",
        String::from_utf8_lossy(&read.stderr)
    );
}
