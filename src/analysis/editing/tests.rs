use super::*;
use crate::analysis::curation::{self, Curation};
use crate::analysis::tests::{as_saved, clustered_example, in_project, open, opened, run};
use crate::analysis::{join, recipe, subnetwork};
use crate::formats::tests::memory;
use crate::graph::merging::SetOperation;

const EVIDENCE: &str = "source\ttarget\tweight\texperiments\tlog p\n\
                        A\tB\t0.9\t0.5\tInf\nB\tC\t0.8\t0\t4\nA\tC\t0.7\t0.4\t2\nC\tD\t0.2\t0.9\tNA\n";

fn table(name: &str, text: &str) -> Analysis {
    open(&memory(name, text)).unwrap()
}

fn edited(analysis: &Analysis, edit: NetworkEdit) -> Analysis {
    with_edit(analysis, edit, &Monitor::default()).unwrap().0
}

fn restored(analysis: &Analysis) -> Analysis {
    with_edits(analysis, Vec::new(), &Monitor::default()).unwrap()
}

fn reopened(analysis: &Analysis) -> Analysis {
    table("saved.coterie", &as_saved(analysis))
}

fn removal(names: &[&str]) -> NetworkEdit {
    let names = names.iter().map(|name| name.to_string()).collect();
    NetworkEdit::RemoveNodes(Removal { names, reason: Reason::Listed })
}

/// Each edge at the threshold, with its weight or its value in a column.
fn edges(analysis: &Analysis, column: &str) -> String {
    let network = analysis.network();
    let column = network.edge_column(column).unwrap();
    let words = network.edges().enumerate().map(|(row, edge)| {
        format!("{}{} {}", network.name(edge.a), network.name(edge.b), column.text(row))
    });
    words.collect::<Vec<_>>().join(", ")
}

#[test]
fn a_filter_holds_for_the_network_the_curve_and_the_methods() {
    let whole = table("evidence.tsv", EVIDENCE);
    whole.data.curve(&Monitor::default()).unwrap();
    let filter = Filter { column: "experiments".into(), test: Test::AtLeast, value: "0.4".into() };
    let mut analysis = edited(&whole, NetworkEdit::KeepEdges(filter));
    assert_eq!(edges(&analysis, WEIGHT), "AB 0.9, AC 0.7, CD 0.2");
    assert!(analysis.data.curve.get().is_none());
    run(&mut analysis, whole.algorithm.clone());
    let methods = recipe::methods(&analysis, analysis.run().unwrap(), 3).unwrap();
    assert!(
        methods.contains("Only the edges with experiments ≥ 0.4 were kept (3 of 4)."),
        "{methods}"
    );
    let part = subnetwork::of(&analysis, &[0, 1, 2], "part".to_owned());
    assert_eq!(part.edit_sentences(), analysis.edit_sentences());
}

#[test]
fn another_weight_keeps_the_edges_that_were_seen_and_takes_infinity_as_the_largest() {
    let whole = table("evidence.tsv", EVIDENCE);
    let reweight =
        || NetworkEdit::Reweight(Reweighting { column: "log p".into(), conversion: None });
    let (analysis, news) = with_edit(&whole, reweight(), &Monitor::default()).unwrap();
    assert_eq!(edges(&analysis, WEIGHT), "AB 4, BC 4, AC 2");
    assert_eq!(edges(&analysis, "Former weight"), "AB 0.9, BC 0.8, AC 0.7");
    assert!(news.contains("1 infinite value") && news.contains("1 edge with no value"), "{news}");
    let cut = edited(&Analysis { threshold: Some(0.75), ..whole }, reweight());
    assert_eq!((edges(&cut, WEIGHT).as_str(), cut.threshold), ("AB 4, BC 4", None));
    assert_eq!(cut.measure_title(), "log p");
}

#[test]
fn merging_matches_names_says_where_edges_came_from_and_leaves_the_removed_out() {
    let ours = table("ours.tsv", EVIDENCE);
    let theirs = table("theirs.tsv", "b\ta\t0.95\nd\tc\t0.1\nd\tE\t0.3\n");
    let merged = |ours: &Analysis, operation| {
        let Incoming { data, matched } = incoming(ours, &theirs);
        assert_eq!(matched, 4);
        edited(ours, NetworkEdit::Merge(Merging { operation, other: data }))
    };
    let union = reopened(&merged(&ours, SetOperation::Union));
    assert_eq!(edges(&union, WEIGHT), "AB 0.95, BC 0.8, AC 0.7, CD 0.2, DE 0.3");
    assert_eq!(
        edges(&union, "Found in"),
        "AB both, BC ours.tsv, AC ours.tsv, CD both, DE theirs.tsv"
    );
    assert_eq!(edges(&merged(&ours, SetOperation::Intersection), WEIGHT), "AB 0.9, CD 0.2");
    let difference = merged(&ours, SetOperation::Difference);
    assert_eq!(edges(&difference, WEIGHT), "BC 0.8, AC 0.7");
    assert_eq!(difference.data.nodes().names, ["A", "B", "C"]);
    let without_d = merged(&edited(&ours, removal(&["D"])), SetOperation::Union);
    assert_eq!(edges(&without_d, WEIGHT), "AB 0.95, BC 0.8, AC 0.7");

    let counts = incoming(&ours, &table("counts.tsv", "A\tB\t40\nA\tE\t7\n")).data;
    let merging = Merging { operation: SetOperation::Union, other: counts };
    assert!(!edited(&ours, NetworkEdit::Merge(merging)).data.has_threshold());
}

#[test]
fn a_run_is_out_of_date_after_an_edit_and_whole_again_once_that_is_taken_back() {
    let before = clustered_example();
    let clusters = before.run().unwrap().clusters.clone();
    let member = before.data.network.name(clusters[0].members()[0]);
    let after = reopened(&edited(&before, removal(&[member])));
    assert_eq!(after.node_count(), before.node_count() - 1);
    assert!(after.current_run().is_none());
    assert_eq!(after.run().unwrap().full_title(), "ClusterONE, before an edit");
    assert_eq!(restored(&after).current_run().unwrap().clusters, clusters);
    assert!(edited(&before, removal(&["no such node"])).current_run().is_some());

    let mut again = after;
    run(&mut again, before.algorithm.clone());
    let command = recipe::command(&again, again.current_run().unwrap()).unwrap();
    assert!(command.contains("analysis.coterie"), "{command}");
}

#[test]
fn a_node_that_comes_back_has_the_values_joined_before_and_after_it_went() {
    let join = |analysis: &mut Analysis, text: &str| {
        let source = memory("values.csv", text);
        let joined = join::columns(analysis, &source, &Default::default(), &Monitor::default());
        joined.unwrap().value.add_to(analysis);
    };
    let mut analysis = table("evidence.tsv", EVIDENCE);
    join(&mut analysis, "gene,early\nA,1\nB,2\nC,3\n");
    analysis = edited(&analysis, removal(&["B"]));
    join(&mut analysis, "gene,late\nA,4\nB,5\nD,6\n");
    let back = restored(&reopened(&analysis));
    let cells = |column: &Column| (0..4).map(|row| column.text(row)).collect::<Vec<_>>().join(",");
    assert_eq!(back.joined.iter().map(cells).collect::<Vec<_>>(), ["1,2,3,", "4,5,,6"]);
}

#[test]
fn similarity_data_loses_nodes_but_keeps_its_edges_to_itself() {
    let analysis = crate::analysis::tests::example("expression.tsv");
    let network = &analysis.data.network;
    let fewer = reopened(&edited(&analysis, removal(&[network.name(0)])));
    assert_eq!(fewer.data.items.as_ref().unwrap().len(), analysis.node_count() - 1);
    assert_eq!(restored(&fewer).data.network.digest(), network.digest());
    let edge = NetworkEdit::removal_of_edges(network, [[0, 1]].into_iter());
    assert!(with_edit(&analysis, edge, &Monitor::default()).is_err());
}

#[test]
fn curation_makes_one_new_run_that_says_so_and_leaves_the_first_alone() {
    let first = clustered_example();
    let found = first.run().unwrap().clusters.clone();
    let curated = |analysis: &Analysis, curation| {
        let name_of = |place| format!("number {place}");
        curation::curate(analysis, &curation, name_of, &Monitor::default()).unwrap().analysis
    };
    let united = curated(&first, Curation::Unite(vec![0, 1]));
    let all = crate::graph::sets::union(found[0].members(), found[1].members());
    let dropped = reopened(&curated(&united, Curation::Drop(0, Arc::new(vec![all[0]]))));
    let run = dropped.current_run().unwrap();
    assert_eq!((run.clusters.len(), run.clusters[0].members()), (found.len() - 1, &all[1..]));
    assert_eq!((dropped.runs.len(), &dropped.runs[0].clusters), (2, &found));
    assert_eq!(run.title, "ClusterONE, curated");
    assert_eq!(recipe::command(&dropped, run), None);
    let methods = recipe::methods(&dropped, run, 0).unwrap();
    assert!(methods.contains("found by ClusterONE"), "{methods}");
    assert!(
        methods.contains("curated by hand: \"number 0\" and \"number 1\" united; "),
        "{methods}"
    );
}

#[test]
fn a_run_from_before_an_edit_has_no_figures_beside_the_others() {
    use crate::analysis::comparison::{Judges, overview};
    let mut analysis = edited(&clustered_example(), removal(&["QAU1"]));
    run(&mut analysis, crate::cluster::Algorithm::Mcl(Default::default()));
    let judges = Judges { reference: None, population: None };
    let columns =
        overview(&analysis.runs, analysis.node_count(), &judges, &Monitor::default()).unwrap();
    assert!(columns[0].text(0).ends_with("before an edit"));
    assert!(columns[1..].iter().all(|it| it.number(0).is_none() && it.number(1).is_some()));
}

/// This file was written by the second release, and is never to be changed.
#[test]
fn a_version_2_file_keeps_its_edits_its_earlier_run_and_its_style() {
    let analysis = opened(in_project("tests/fixtures/version_2_edits.coterie"));
    assert_eq!(edges(&analysis, WEIGHT), "AB 0.95, BC 0.8, AC 0.7, DB 0.6, DE 0.3");
    let titles: Vec<String> = analysis.runs.iter().map(|run| run.full_title()).collect();
    assert!(titles[0] == "MCODE, before an edit" && titles[2].ends_with("curated"), "{titles:?}");
    assert_eq!(analysis.run().unwrap().tags[0].offset.to_array(), [3.0, 4.0]);
    let style = &analysis.style;
    assert_eq!((&style.further_slices[0][..], style.scale.high), ("logFC (late)", Some(2.0)));
    assert_eq!(style.overrides[0].nodes, ["A"]);
    assert_eq!((analysis.figure.title.as_str(), analysis.figure.width), ("Mine", 85.0));

    let before = restored(&analysis);
    assert_eq!(edges(&before, WEIGHT), "AB 0.9, BC 0.8, AC 0.7, CD 0.2, DX 0.9");
    assert_eq!(before.joined[0].number(4), Some(3.0));
    assert!(before.runs[0].outdated.is_none() && before.runs[0].clusters[0].score == Some(3.0));
}

#[test]
fn a_removal_by_degree_follows_the_filters_before_it() {
    let filter = |least: &str| {
        let (column, value) = (WEIGHT.to_owned(), least.to_owned());
        NetworkEdit::KeepEdges(Filter { column, test: Test::AtLeast, value })
    };
    let strict = edited(&table("evidence.tsv", EVIDENCE), filter("0.85"));
    let strict = edited(&strict, NetworkEdit::removal_by(Reason::DegreeBelow(1)));
    assert_eq!(strict.data.nodes().names, ["A", "B"]);
    let unfiltered = with_replaced(&strict, &strict.edits()[0], None, &Monitor::default()).unwrap();
    let loose = edited(&reopened(&unfiltered), filter("0.5"));
    assert_eq!(edges(&loose, WEIGHT), "AB 0.9, BC 0.8, AC 0.7");
    assert_eq!(loose.editing.steps[1].sentence, "1 node with no edge was removed (D).");
}
