//! Changing the network and its clusters, and asking about them.

use super::*;
use crate::app::state::selection::Selection;

/// A square with a diagonal, and a tail.
const EVIDENCE: &str = "source\ttarget\tweight\texperiments\tmethod\n\
                        A\tB\t0.9\t0.5\tY2H\nB\tC\t0.8\t0\tAP-MS\nC\tD\t0.7\t0.4\tY2H\n\
                        D\tA\t0.6\t0.6\tY2H\nB\tD\t0.5\t0\tAP-MS\nC\tE\t0.4\t0.9\tAP-MS\n";

impl Window {
    pub(super) fn with_evidence() -> Self {
        let mut window = Self::new();
        let path = window.file("evidence.tsv", EVIDENCE);
        window.choose(path).click("Open a file…");
        window
    }

    fn size(&self) -> (usize, usize) {
        let picture = self.workspace().state.showing.picture.as_ref().unwrap();
        (picture.network.node_count(), picture.network.edge_count())
    }

    pub(super) fn pick(&mut self, names: &[&str]) -> &mut Self {
        let nodes: Vec<Node> = names.iter().map(|name| self.node(name)).collect();
        self.command(Command::select(Selection::of(nodes)))
    }
}

#[test]
fn a_deleted_node_outdates_the_run_is_listed_and_comes_back() {
    let mut window = Window::clustered();
    let before = window.size();
    let member = window.analysis().run().unwrap().clusters[0].members()[0];
    let name = window.analysis().data.network.name(member).to_owned();
    window.click("Nodes tab").pick(&[&name]).key(Modifiers::NONE, Key::Delete);
    assert_eq!(window.size().0, before.0 - 1);
    assert!(window.analysis().current_run().is_none());
    window.expect("before the network was changed").expect("Filter value");
    window.click("Run again");
    assert!(window.analysis().current_run().is_some());
    window.click("1 node removed").expect("Changes to the network");
    window.click(name.leak());
    assert_eq!(window.size(), before);
    window.key(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.size().0, before.0 - 1);
}

#[test]
fn contaminants_and_hubs_are_removed_by_list_and_by_degree() {
    let mut window = Window::with_evidence();
    window.clicks(&["Edit", "Remove by degree…"]).expect("0 of 5 nodes would go");
    window.type_into("Degree", "2").key(Modifiers::NONE, Key::Tab).expect("3 of 5 nodes would go");
    window.click("Remove").expect("3 nodes of degree above 2 removed");
    assert_eq!(window.size(), (2, 0));
    window.click("Take back: 3 nodes of degree above 2 removed");
    window.clicks(&["Edit", "Remove a list of names…"]).type_into("List of names", "e, KRT1");
    window.expect("Not found: KRT1").click("Remove");
    assert_eq!(window.size(), (4, 5));
}

#[test]
fn edges_that_fail_a_filter_leave_the_picture_from_the_table_or_the_dialog() {
    let mut window = Window::with_evidence();
    window.clicks(&["Edges tab", "Column to filter by", "experiments"]);
    window.type_into("Filter value", "0.4").clicks(&["Rows", "Keep only these edges"]);
    assert_eq!(window.size(), (5, 4));
    window.expect("Edges with experiments ≥ 0.4");
    window.clicks(&["Edit", "Filter the edges…", "Column of the edges", "method"]);
    window.type_into("Value to test for", "y2h").expect("3 of the 4 edges pass").click("Filter");
    assert_eq!(window.size(), (5, 3));
    window.clicks(&["Edit", "Choose the weight…", "Use it"]);
    assert_eq!(window.analysis().network().weight_range(), Some((0.4, 0.6)));
    window.click("Run");
    let methods = window.copied_by("Copy methods");
    for said in ["experiments ≥ 0.4", "method contains \"y2h\"", "weighted by experiments"] {
        assert!(methods.contains(said), "{methods}");
    }
}

#[test]
fn another_network_is_merged_in_after_a_forecast() {
    let mut window = Window::with_evidence();
    let other = window.file("other.tsv", "A\tB\t0.3\nE\tF\t0.3\n");
    window.choose(other).clicks(&["Edit", "Merge another network in…"]);
    window.expect("3 of the 4 nodes of other.tsv are here too").click("Merge");
    assert_eq!(window.size(), (6, 7));
    window.click("Edges tab").expect("Sort by Found in");
}

#[test]
fn clusters_are_made_changed_and_united_by_hand() {
    let mut window = Window::with_evidence();
    window.pick(&["A", "B"]).clicks(&["Curate", "Make these a cluster"]);
    window.pick(&["C", "E"]).clicks(&["Edit", "Make the selection a cluster"]);
    window.pick(&["D"]).clicks(&["Curate", "Add to 1: A"]);
    assert_eq!(window.selected(), ["A", "B", "D"]);
    let both = Selection::of_clusters(window.analysis().run().unwrap(), vec![0, 1]);
    window.command(Command::select(both)).click("Unite").expect("Curated by hand");
    assert_eq!((window.cluster_count(), window.selected().len()), (1, 5));
    assert!(window.copied_by("Copy methods").contains("D added to \"A\""));
}

#[test]
fn an_edge_shows_its_evidence_and_paths_and_the_summary_are_found() {
    let mut window = Window::with_evidence();
    let middle = window.place_of("C").lerp(window.place_of("E"), 0.5);
    window.click_at(middle).expect("C – E").expect("AP-MS").expect("1 edge selected");
    window.key(Modifiers::NONE, Key::Delete);
    assert_eq!(window.size(), (5, 5));
    window.key(Modifiers::COMMAND, Key::Z).clicks(&["Network", "Find the shortest paths"]);
    window.type_into("List of names", "A E").click("Find").expect("A – B – C – E");
    let edges = window.workspace().state.selection.edges.to_vec();
    assert_eq!(edges, [[0, 1], [0, 3], [1, 2], [2, 3], [2, 4]]);
    window.pick(&["A"]).expect("UniProt").clicks(&["Network", "Summary of the network"]);
    let figures = window.expect("Degree distribution").copied_by("Copy these figures");
    assert!(
        figures.contains("Mean degree\t2.4\n") && figures.contains("Diameter\t3\n"),
        "{figures}"
    );
}

#[test]
fn a_saint_list_is_asked_about_filtered_by_its_fdr_and_rid_of_every_albumin() {
    let mut rows = "Bait\tPrey\tPreyGene\tSaintScore\tBFDR\nMOB1\t11\tLATS1\t1\t0\n\
                    LATS1\t12\tALB\t1\t0\nLATS1\t13\tALB\t1\t0\nLATS1\t14\tYAP1\t1\t0\n"
        .to_owned();
    rows.extend((20..30).map(|prey| format!("MOB1\t{prey}\tKRT{prey}\t0\t0.9\n")));
    let mut window = Window::new();
    window.choose(window.file("list.txt", rows)).click("Open a file…");
    window.expect("such as LATS1").expect("14 nodes");
    window.clicks(&["Unite nodes that have one gene name", "Open"]);
    window.clicks(&["Edit", "Remove by degree…"]).type_into("Degree", "1");
    window.key(Modifiers::NONE, Key::Tab).expect("0 of 16 nodes would go").click("Cancel");
    window.clicks(&["Edit", "Filter the edges…", "Column of the edges", "BFDR"]);
    window.type_into("Value to test for", "0.01").expect("4 of the 14 edges").click("Filter");
    assert_eq!(window.size(), (6, 4));
    window.clicks(&["Edit", "Remove a list of names…"]).type_into("List of names", "ALB");
    assert_eq!(window.click("Remove").size(), (4, 2));
}
