//! Files for other programs, and figures, through the real program.

mod common;

use common::*;
use serde_json::{Value, json};

const TWO_CLIQUES: &str = "A\tB\nB\tC\nA\tC\nC\tD\nD\tE\nC\tE\nE\tF\n";

fn exported(name: &str, contents: &str, ending: &str, flags: &[&str]) -> String {
    let scratch = Scratch::new();
    let (input, out) = (scratch.path(name), scratch.path(&format!("out.{ending}")));
    std::fs::write(&input, contents).unwrap();
    output(&[&["export", &input, "-o", &out], flags].concat());
    std::fs::read_to_string(out).unwrap()
}

fn aspect(cx2: &str, name: &str) -> Value {
    let aspects: Vec<Value> = serde_json::from_str(cx2).unwrap();
    aspects.iter().find_map(|aspect| aspect.get(name)).unwrap().clone()
}

#[test]
fn cx2_has_a_style_and_memberships_as_a_list_beside_the_released_column() {
    let cx2 = exported("two.tsv", TWO_CLIQUES, "cx2", &["-a", "cpm", "-k", "3"]);
    let shared = &aspect(&cx2, "nodes")[2]["v"];
    assert_eq!([&shared["clusters"], &shared["cluster_list"]], [&json!("1|2"), &json!([1, 2])]);
    let declared = &aspect(&cx2, "attributeDeclarations")[0]["nodes"];
    assert_eq!(declared["cluster_list"]["d"], "list_of_integer");
    let style = &aspect(&cx2, "visualProperties")[0];
    for mapping in style["nodeMapping"].as_object().unwrap().values() {
        let definition = &mapping["definition"];
        assert_eq!(declared[definition["attribute"].as_str().unwrap()]["d"], definition["type"]);
    }
    let fills = &style["nodeMapping"]["NODE_BACKGROUND_COLOR"]["definition"]["map"];
    assert_eq!(
        (&fills[1]["v"], &style["default"]["node"]["NODE_WIDTH"]),
        (&json!(2), &json!(10.0))
    );
    assert_ne!(fills[0]["vp"], fills[1]["vp"]);
}

#[test]
fn no_column_of_a_cx2_clashes_with_one_of_cytoscape() {
    let table = "source,target,interaction,selected,SUID,note,Note\nA,B,1,false,7,x,y\n";
    let cx2 = exported("edges.csv", table, "cx2", &["--weight", "none"]);
    let expected = json!({
        "interaction": "1", "selected_": "false", "SUID_": 7.0, "note": "x", "Note_": "y",
    });
    assert_eq!(aspect(&cx2, "edges")[0]["v"], expected);
}

#[test]
fn cyjs_and_graphml_carry_gene_names_and_colours_and_read_back_as_they_were() {
    let table = "ID A\tID B\tSymbol A\tSymbol B\nP1\tP2\tTP53\tMDM2\nP2\tP3\tMDM2\tUSP7\n";
    let cyjs = exported("labels.tsv", table, "cyjs", &[]);
    let root: Value = serde_json::from_str(&cyjs).unwrap();
    let node = &root["elements"]["nodes"][0]["data"];
    assert_eq!([&node["gene name"], &node["gene_name"]], ["TP53"; 2]);
    assert_eq!(root["style"][0]["style"]["label"], "data(display_label)");
    assert_eq!([&node["display_label"], &root["layout"]["name"]], ["TP53", "preset"]);
    let graphml = exported("labels.tsv", table, "graphml", &[]);
    assert!(graphml.contains("<data key=\"label\">TP53</data><data key=\"r\">79</data>"));
    let edges = exported("labels.tsv", table, "tsv", &[]);
    for (name, text) in [("again.cyjs", &cyjs), ("again.graphml", &graphml)] {
        assert_eq!(exported(name, text, "tsv", &[]), edges);
    }
}

#[test]
fn a_small_network_has_every_node_named_once_over_its_halo() {
    // Five stars round five hubs that all touch, which leaves the long names little room.
    let hubs = (0..5).flat_map(|hub| (0..hub).map(move |other| format!("HUB{hub}\tHUB{other}\n")));
    let leaves = (0..140).map(|leaf| format!("HUB{}\tPROTEIN{leaf}\n", leaf % 5));
    let svg = exported("stars.tsv", &hubs.chain(leaves).collect::<String>(), "svg", &[]);
    let (halos, texts) = svg.split_once("<g id=\"halos\"").unwrap().1.split_once("</g>").unwrap();
    let count = |part: &str| part.matches(">PROTEIN").count() + part.matches(">HUB").count();
    assert_eq!((count(halos), count(texts)), (145, 145));
    assert!(!texts.contains("stroke"));
}

#[test]
fn a_letter_that_no_font_has_is_warned_of_and_a_csv_is_marked_for_excel() {
    let scratch = Scratch::new();
    let (input, out) = (scratch.path("odd.tsv"), scratch.path("odd.png"));
    std::fs::write(&input, "A\u{10FFFD}\tB\n").unwrap();
    let ran = coterie(&["export", &input, "--width", "300", "-o", &out]).output().unwrap();
    assert!(String::from_utf8_lossy(&ran.stderr).contains("(U+10FFFD), drawn as boxes"));
    assert!(exported("greek.tsv", "α\tβ\n", "csv", &["-a", "mcl"]).starts_with('\u{feff}'));
    assert!(!exported("plain.tsv", "A\tB\n", "csv", &["-a", "mcl"]).starts_with('\u{feff}'));
}

#[test]
#[ignore = "needs the public data"]
fn the_figure_of_gal_filtered_names_the_genes_that_the_study_is_about() {
    let scratch = Scratch::new();
    let out = scratch.path("gal.svg");
    for flags in [&[][..], &["-a", "clusterone"]] {
        let input = shared("data/formats/cyjs/galFiltered.cyjs");
        output(&[&["export", &input, "-o", &out], flags].concat());
        let svg = std::fs::read_to_string(&out).unwrap();
        assert!([">GAL1<", ">GAL4<", ">GAL80<"].iter().all(|name| svg.contains(name)), "{flags:?}");
    }
}

/// Two cliques of four, with one edge between them.
fn two_cliques(scratch: &Scratch) -> String {
    let mut edges = "A4 B1\n".to_owned();
    for (a, b) in [(1, 2), (1, 3), (1, 4), (2, 3), (2, 4), (3, 4)] {
        edges += &format!("A{a} A{b}\nB{a} B{b}\n");
    }
    scratch.file("pair.txt", edges)
}

#[test]
fn a_command_line_written_for_the_clusterone_program_works() {
    let scratch = Scratch::new();
    let network = two_cliques(&scratch);
    let with =
        |flags: &[&str]| output(&[&["cluster", &network, "-a", "clusterone"], flags].concat());
    let both = sets("A1 A2 A3 A4\nB1 B2 B3 B4");
    let harmless = ["--no-fluff", "--no-keep-initial-seeds", "--num-threads", "1", "-n"];
    assert_eq!(sets(&with(&harmless)), both);
    assert_eq!(with(&["-F", "CSV"]), with(&["-F", "csv"]));
    let json = |flags: &[&str]| with(&[flags, &["-F", "json"]].concat());
    assert_eq!(json(&["--similarity", "meet/min"]), json(&["--similarity", "simpson"]));
    assert_ne!(json(&["--fluff"]), json(&[]));
    assert_eq!(json(&["--fluff", "--no-fluff"]), json(&[]));
    assert_eq!(json(&["--no-fluff", "--fluff"]), json(&["--fluff"]));

    assert_eq!(sets(&with(&["--seed-method", "single(A1 A2)"])), both[..1]);
    let starred = format!("file({})", scratch.file("seeds.txt", "A1 A2\n*\n"));
    assert_eq!(sets(&with(&["--seed-method", &starred])), both);
    let mut piped = coterie(&["cluster", &network, "-a", "clusterone", "--seed-method", "stdin"]);
    piped.write_stdin("B2 B3\n").assert().success().stdout("B1\tB2\tB3\tB4\n");
    let unknown = ["cluster", &network, "-a", "clusterone", "--seed-method", "single(A1 Z)"];
    assert!(refusal(&unknown, 1).contains("\"A1 Z\" is not a node"));
}
