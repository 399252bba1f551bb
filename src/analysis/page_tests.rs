//! An exported page, in a real browser.

use serde_json::{Value, json};

use super::export::as_web_page;
use super::tests::{clustered_example, open, run};
use super::viewing::{self, ViewKind};
use super::{Analysis, annotating};
use crate::Monitor;
use crate::cluster::{Algorithm, ClusterOne};
use crate::formats::annotations;
use crate::formats::tests::memory;
use crate::scene::Theme;
use crate::scene::web::browser::evaluate;

const MARKUP: [&str; 5] = [
    "<b>bold</b>",
    "</script><script>faults.push(1)",
    "<img src=x onerror=faults.push(2)>",
    "<!--",
    "a&amp;b",
];
const TERM: &str = "</template><i>term</i>";

fn page_of(mut analysis: Analysis, kind: ViewKind) -> String {
    viewing::switch_to(&mut analysis, kind);
    as_web_page(&analysis, Theme::Light, &Monitor::default()).unwrap()
}

/// Three cliques of five. The first has markup for its names, and for its term.
fn with_markup() -> Analysis {
    let plain = |letter: char| [1, 2, 3, 4, 5].map(|number| format!("{letter}{number}"));
    let cliques = [MARKUP.map(str::to_owned), plain('A'), plain('B')];
    let mut edges = "source\ttarget\n".to_owned();
    let mut sets = String::new();
    for (names, term) in cliques.iter().zip([TERM, "second", "third"]) {
        for (place, name) in names.iter().enumerate() {
            edges.extend(names[..place].iter().map(|other| format!("{other}\t{name}\n")));
        }
        sets += &format!("{term}\t\t{}\n", names.join("\t"));
    }
    let mut analysis = open(&memory("<u>title.tsv", edges)).unwrap();
    let (sets, monitor) = (memory("sets.gmt", sets), &Monitor::default());
    annotating::add(&mut analysis, &sets, annotations::read(&sets, monitor).unwrap(), monitor)
        .unwrap();
    run(&mut analysis, Algorithm::ClusterOne(ClusterOne::default()));
    analysis
}

fn sorted(texts: &Value) -> Vec<&str> {
    let mut texts: Vec<&str> = texts.as_array().unwrap().iter().flat_map(Value::as_str).collect();
    texts.sort_unstable();
    texts
}

#[test]
#[ignore = "needs Chromium"]
fn names_that_look_like_markup_stay_text() {
    for kind in [ViewKind::Map, ViewKind::Network] {
        let seen = evaluate(
            &page_of(with_markup(), kind),
            r##"labelled(".row .name", "</template><i>term</i>").click();
            const seen = { members: texts(".member"), terms: texts(".term"), title: document.title };
            seen.labels = texts("#picture text");
            labelled(".member", "<!--").click();
            send("pointermove", middle($("#stage")));
            seen.tip = texts("#tip div");
            seen.elements = texts("b, i, u, img").length;
            return seen;"##,
        );
        assert_eq!(sorted(&seen["members"]), sorted(&json!(MARKUP)));
        assert!(seen["terms"][0].as_str().unwrap().starts_with(&format!("{TERM}5 of 5 members")));
        assert!(sorted(&seen["labels"]).contains(&MARKUP[0]), "{seen}");
        assert_eq!(seen["tip"], json!(["<!--", format!("In {TERM}")]));
        assert_eq!((&seen["title"], &seen["elements"]), (&json!("<u>title.tsv"), &json!(0)));
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_map_pans_zooms_and_finds() {
    let analysis = clustered_example();
    let network = analysis.network();
    let clusters = &analysis.run().unwrap().clusters;
    let node = network.node_ids().find(|&node| network.name(node) == "QAU10").unwrap();
    let holders: Vec<_> = clusters.iter().filter(|it| it.members().contains(&node)).collect();
    let seen = evaluate(
        &page_of(analysis.clone(), ViewKind::Cards),
        r##"const box = () => $("#picture svg").getBoundingClientRect();
        const seen = { rows: texts(".row").length, far: texts("#picture text").includes("QAU10") };
        const before = box();
        send("pointerdown", [300, 300]);
        send("pointermove", [340, 325]);
        send("pointerup", [340, 325]);
        seen.pan = [box().x - before.x, box().y - before.y].map(Math.round);
        const share = () => ((500 - box().x) / box().width).toFixed(3);
        const under = share();
        send("wheel", [500, 300], { deltaY: -400 });
        seen.zoom = [(box().width / before.width).toFixed(1), share() === under];

        $("#find").value = "qau10";
        $("#find").dispatchEvent(new Event("input"));
        seen.found = texts(".member");
        seen.holders = texts(".row").length;
        labelled(".member", "QAU10").click();
        seen.near = texts("#picture text").includes("QAU10");
        $(".row").click();
        seen.members = texts(".member");
        const name = $("h2").textContent;
        labelled("button", "← Show all").click();
        click(middle(labelled("#picture text", name)));
        seen.clicked = $("h2").textContent === name;
        return seen;"##,
    );
    assert_eq!(seen["rows"], clusters.len());
    assert_eq!((&seen["pan"], &seen["zoom"]), (&json!([40, 25]), &json!(["2.7", true])));
    assert_eq!((&seen["found"], &seen["holders"]), (&json!(["QAU10"]), &json!(holders.len())));
    assert_eq!((&seen["far"], &seen["near"]), (&json!(false), &json!(true)));
    let names: Vec<&str> = holders[0].members().iter().map(|&it| network.name(it)).collect();
    assert_eq!(sorted(&seen["members"]), sorted(&json!(names)));
    assert_eq!(seen["clicked"], true);
}
