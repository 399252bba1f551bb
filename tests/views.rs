//! The map and the cards, through the real program.

mod common;

use std::collections::{BTreeMap, BTreeSet};

use common::*;

fn texts_in(svg: &str) -> Vec<&str> {
    let is_halo = |element: &str| element.split('>').next().unwrap().contains("fill=\"none\"");
    let elements = svg.split("<text ").skip(1).filter(|element| !is_halo(element));
    elements.map(|element| element.split(['>', '<']).nth(1).unwrap()).collect()
}

#[test]
fn a_map_as_cyjs_has_each_cluster_whole_and_every_edge_among_its_nodes() {
    let scratch = Scratch::new();
    let (network, out) = (example("complexes.tsv"), scratch.path("map.cyjs"));
    output(&["export", &network, "-a", "clusterone", "--view", "map", "--top", "all", "-o", &out]);
    let map: serde_json::Value =
        serde_json::from_str(&std::fs::read_to_string(out).unwrap()).unwrap();
    let mut clusters = BTreeMap::<&str, BTreeSet<String>>::new();
    for disc in map["elements"]["nodes"].as_array().unwrap() {
        for cluster in disc["data"]["clusters"].as_str().unwrap().split('|') {
            clusters
                .entry(cluster)
                .or_default()
                .insert(disc["data"]["name"].as_str().unwrap().into());
        }
    }
    let mut clusters: Sets = clusters.into_values().collect();
    clusters.sort();
    assert_eq!(clusters, sets(&output(&["cluster", &network, "-a", "clusterone"])));

    let on_the_map: BTreeSet<&str> = clusters.iter().flatten().map(String::as_str).collect();
    let rows = std::fs::read_to_string(network).unwrap();
    let among =
        rows.lines().filter(|row| row.split('\t').take(2).all(|name| on_the_map.contains(name)));
    assert_eq!(map["elements"]["edges"].as_array().unwrap().len(), among.count());
}

#[test]
fn cards_name_every_member_and_a_pdf_has_pages_for_all() {
    let scratch = Scratch::new();
    let network = example("complexes.tsv");
    let export = |name: &str, flags: &[&str]| {
        let out = scratch.path(name);
        output(
            &[&["export", &network, "-a", "clusterone", "--view", "cards", "-o", &out], flags]
                .concat(),
        );
        String::from_utf8_lossy(&std::fs::read(out).unwrap()).into_owned()
    };
    let svg = export("all.svg", &[]);
    let texts = texts_in(&svg);
    let clusters = sets(&output(&["cluster", &network, "-a", "clusterone"]));
    assert!(clusters.iter().flatten().all(|member| texts.contains(&member.as_str())));
    let best = export("best.svg", &["--top", "2", "--width", "900", "--height", "700"]);
    assert_eq!(best.matches("density").count(), 2);
    assert!(best.contains("width=\"900\" height=\"700\"") && best.contains("The best 2 of"));
    assert!(export("all.pdf", &[]).matches("/Type /Page\n").count() > 1);
}

#[test]
fn a_view_that_cannot_be_given_is_refused() {
    let network = example("hcs.gml");
    let scratch = Scratch::new();
    let (svg, gmt) = (scratch.path("a.svg"), scratch.path("a.gmt"));
    assert!(refusal(&["export", &network, "--view", "map", "-o", &svg], 2).contains("-a"));
    assert!(
        refusal(&["export", &network, "-a", "hcs", "--top", "2", "-o", &gmt], 2).contains(".svg")
    );
    assert!(
        refusal(&["export", &network, "-a", "hcs", "--top", "0", "-o", &svg], 2).contains("all")
    );
}

#[test]
#[ignore = "needs the public data, and Python with SciPy, named by COTERIE_PYTHON"]
fn the_maps_of_four_interactomes_are_legible() {
    let scratch = Scratch::new();
    let python = std::env::var("COTERIE_PYTHON").unwrap_or_else(|_| "python3".to_owned());
    for (network, algorithm, least_neighbours) in [
        ("ppi/krogan_core.txt", "clusterone", 0.5),
        ("ppi/biogrid_physical.txt", "clusterone", 0.45),
        ("large/bioplex2.txt", "clusterone", 0.2),
        ("ppi/dip_core.txt", "lincs", 0.5),
    ] {
        let (network, out) = (shared(&format!("data/{network}")), scratch.path("map.cyjs"));
        output(&["export", &network, "-a", algorithm, "--view", "map", "--top", "all", "-o", &out]);
        let mut tool = std::process::Command::new(&python);
        let answer = tool.args([&shared("tools/legibility.py"), &out]).output().unwrap().stdout;
        let answer = String::from_utf8(answer).unwrap();
        let figure = |name: &str| -> f64 {
            answer
                .split_whitespace()
                .skip_while(|&word| word != name)
                .nth(1)
                .unwrap()
                .parse()
                .unwrap()
        };
        assert!(figure("one_piece") >= 0.98 && figure("together") >= 0.95, "{network}: {answer}");
        assert!(figure("stand_ins") <= 0.3, "{network}: {answer}");
        assert!(figure("neighbours") >= least_neighbours, "{network}: {answer}");
    }
}

#[test]
#[ignore = "needs the public data"]
fn the_default_map_of_bioplex_has_many_names_and_no_two_alike() {
    let scratch = Scratch::new();
    let out = scratch.path("map.svg");
    let network = shared("data/large/bioplex2.txt");
    output(&["export", &network, "-a", "clusterone", "--view", "map", "-o", &out]);
    let svg = std::fs::read_to_string(out).unwrap();
    let texts = texts_in(&svg);
    let names = &texts[..texts.iter().position(|&text| text == "bioplex2.txt").unwrap()];
    assert!(names.len() >= 50 && names.iter().collect::<BTreeSet<_>>().len() == names.len());
    assert!(texts.contains(&"The best 300 of 2,472 clusters"));
}
