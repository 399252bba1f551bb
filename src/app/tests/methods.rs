//! The chooser, "Try them all" and sweeps.

use super::*;
use crate::app::state::selection::Selection;
use crate::cluster::Algorithm;

impl Window {
    fn is_listed_above(&self, upper: &'static str, lower: &'static str) -> bool {
        self.control(upper).rect().top() < self.control(lower).rect().top()
    }
}

#[test]
fn the_chooser_puts_first_what_suits_the_data_and_explains_what_cannot_run() {
    let mut window = Window::opening(example("complexes.tsv"));
    assert!(window.click("Algorithm to run").is_listed_above("MCODE", "k-means"));
    window.click("k-means").expect("a network has only edges");

    let mut window = Window::opening(example("expression.tsv"));
    assert!(window.click("Algorithm to run").is_listed_above("k-means", "MCODE"));
    assert_eq!(window.clicks(&["k-means", "Run"]).cluster_count(), 8);
    assert!(!window.shows("a network has only edges"));
}

#[test]
fn trying_them_all_fills_the_table_in_one_step_and_counts_who_agrees() {
    let mut window = Window::clustered();
    window.choose(example("complexes.key.txt")).clicks(&["Judge", "Load known complexes…"]);
    window.click("Try them all").expect("Ran 8 methods.").expect("One-to-one F");
    assert_eq!((window.analysis().runs.len(), window.analysis().shown_run), (9, Some(0)));
    let table = window.click("Export").copied_by("Copy these rows");
    assert!(table.starts_with("Run\tClusters\tCoverage\tComposite\t"));
    assert_eq!(table.lines().count(), 10);

    let analysis = window.analysis().clone();
    let table = window.workspace().state.showing.table(&analysis).unwrap().clone();
    let counts = table.columns.iter().find(|column| column.name == "Agree").unwrap();
    for (index, cluster) in analysis.runs[0].clusters.iter().enumerate() {
        let is_like = |other: &crate::cluster::Cluster| {
            let shared = other.members().iter().filter(|it| cluster.members().contains(it)).count();
            3 * shared >= cluster.members().len() + other.members().len()
        };
        let finders = analysis.runs[1..].iter().filter(|run| run.clusters.iter().any(is_like));
        assert_eq!(counts.number(index), Some(finders.count() as f64));
    }
    window.command(Command::select(Selection::of_cluster(&analysis.runs[0], 3)));
    window.expect("of 8 other methods");

    window.click("Try them all").expect("There was no other method to run.");
    assert_eq!(window.command(Command::Act(Action::Undo)).analysis().runs.len(), 1);
    assert_eq!(window.command(Command::Act(Action::Redo)).analysis().runs.len(), 9);
}

#[test]
fn trying_them_all_says_what_it_left_out() {
    let mut window = Window::new();
    let path = window.file("signed.txt", "a b 0.9\nb c 0.8\na c 0.7\nc d -0.5\n");
    window.choose(path).clicks(&["Open a file…", "Try them all"]);
    window.expect("Ran 5 methods.").expect("Leiden cannot use negative weights");
    assert_eq!(window.analysis().run().unwrap().title, "MCODE");
}

#[test]
fn a_click_on_a_sweep_takes_that_value_and_is_undone() {
    let mut window = Window::opening(example("complexes.tsv"));
    window.clicks(&["Algorithm to run", "MCL", "Run", "Sweep tab"]);
    let before = window.analysis().clone();
    let plot = window.control("Clusters and coverage").rect();
    window.click_at(plot.right_center() - egui::vec2(3.0, 0.0));
    let Algorithm::Mcl(settings) = window.analysis().algorithm.clone() else { panic!() };
    assert_eq!(settings.inflation, 6.0);
    assert_eq!(window.analysis().run().unwrap().title, "MCL, inflation 6");
    assert!(window.cluster_count() > before.run().unwrap().clusters.len());
    let after = window.command(Command::Act(Action::Undo)).analysis();
    assert_eq!((&after.algorithm, after.runs.len()), (&before.algorithm, 1));

    window.choose(example("complexes.key.txt")).clicks(&["Judge", "Load known complexes…"]);
    window.clicks(&["Sweep tab", "What to vary", "Threshold"]).expect("Sensitivity");
    window.click_at(window.control("Scores").rect().center());
    assert!(window.analysis().threshold.is_some() && window.analysis().current_run().is_some());
}

#[test]
fn a_run_that_follows_is_undone_even_if_it_is_the_first_change() {
    let mut window = Window::opening(example("complexes.tsv"));
    window.command(Command::Edit(Edit::KeepFollowing(true)));
    assert_eq!(window.analysis().runs.len(), 1);
    assert!(window.command(Command::Act(Action::Undo)).analysis().runs.is_empty());
}
