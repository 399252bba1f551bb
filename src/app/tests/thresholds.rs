use super::*;

const PLOT: &str = "Clustering coefficient against threshold";

impl Window {
    /// A point of the plot, near the given threshold.
    fn on_plot(&self, threshold: f32) -> Pos2 {
        self.control(PLOT).rect().lerp_inside(egui::vec2(threshold, 0.5))
    }

    fn edges_shown(&self) -> usize {
        let edges = self.analysis().network().edge_count();
        assert!(self.shows(&crate::wording::counted(edges, "edge")));
        edges
    }
}

#[test]
fn dragging_the_line_changes_the_edges_and_the_clusters_and_is_one_step() {
    let mut window = Window::opening(example("molecules.smi"));
    window
        .expect("At the peak")
        .clicks(&["Follow", "Show", "Histogram", "Components"])
        .key(Modifiers::NONE, Key::Escape)
        .expect("Components (1 = ");
    let peak = window.analysis().threshold.unwrap();
    let edges = window.edges_shown();
    let run = window.analysis().run().unwrap().clone();
    assert_eq!(run.clusters.len(), 6);

    let from = window.on_plot(peak as f32);
    let near = window.on_plot(peak as f32 + 0.03);
    let far = window.on_plot(0.8);
    window.hold(from, near, Modifiers::NONE);
    assert!(window.analysis().threshold > Some(peak));
    let colours = &window.analysis().current_run().unwrap().colours;
    assert_eq!(colours[..6], run.colours[..], "colours stay with their clusters");
    window.harness.hover_at(far);
    window.settle();
    assert!(
        window.edges_shown() < edges / 2 && window.cluster_count() > 6,
        "the network follows while the button is still down"
    );
    window.press(far, false, Modifiers::NONE);
    assert_eq!(window.settle().analysis().runs.len(), 1);

    window.key(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.analysis().threshold, Some(peak));
    assert_eq!(window.edges_shown(), edges);
    assert_eq!(window.analysis().current_run().unwrap().clusters, run.clusters);
}

#[test]
fn a_followed_run_stays_to_be_compared_with_another_algorithms() {
    let mut window = Window::opening(example("molecules.smi"));
    window.clicks(&["Follow", "Algorithm to run", "Hierarchical"]).expect("Compare tab");
    assert_eq!(
        window.analysis().runs.iter().map(|run| run.title.as_str()).collect::<Vec<_>>(),
        ["LInCS", "Hierarchical, Ward, Kelley's cut"]
    );
}

#[test]
fn a_result_from_another_threshold_is_marked_and_not_exported() {
    let mut window = Window::opening(example("expression.tsv"));
    window.click("Run").control("Threshold").set_value_accesskit(0.855);
    window.settle().expect("Out of date").expect("clusters are out of date");
    assert_eq!(window.analysis().threshold, Some(0.855));
    assert!(!Possible::of(Some(window.workspace())).allows(Action::ExportClusters));
    window.harness.get_by_label_contains("Go to the peak").click();
    assert!(!window.settle().shows("Out of date"));
}

#[test]
fn a_matrix_with_no_peak_opens_most_above_its_density_and_says_so() {
    let mut window = Window::new();
    // Points on a line: the nearer, the more alike, with no groups among them.
    let row = |a: u8| {
        (0..40).map(|b| format!(",{}", 1.0 - f64::from(a.abs_diff(b)) / 40.0)).collect::<String>()
    };
    let rows: String = (0..40).map(|a| format!("g{a}{}\n", row(a))).collect();
    window
        .choose(window.file("line.csv", rows))
        .click("Open a file…")
        .expect("No peak: furthest from random");
    assert!((1..=200).contains(&window.edges_shown()));
}

#[test]
fn a_weighted_network_is_cut_over_its_own_range_and_its_plot_is_exported() {
    let mut window = Window::new();
    window
        .choose(window.file("scores.txt", "a b 200\nb c 600\na c 700\nc d 900\n"))
        .clicks(&["Open a file…", "Threshold tab"]);
    window.click_at(window.on_plot(0.5));
    assert_eq!(window.analysis().threshold, Some(550.0));
    assert_eq!(window.edges_shown(), 3);
    window.click_at(window.on_plot(0.005));
    assert_eq!(window.analysis().threshold, None);
    window.choose(window.path("plot")).clicks(&["Export", "Table as CSV…"]);
    window.choose(window.path("plot.svg")).clicks(&["Export", "Figure as SVG…"]);
    assert!(
        std::fs::read_to_string(window.path("plot.csv"))
            .unwrap()
            .contains("Clustering coefficient,200,0.58333")
    );
    assert!(std::fs::read_to_string(window.path("plot.svg")).unwrap().contains(PLOT));
}

#[test]
fn the_dendrograms_cut_is_dragged() {
    let mut window = Window::opening(example("molecules.smi"));
    window.clicks(&["Algorithm to run", "Hierarchical", "Run", "Tree tab"]);
    let by_kelley = window.cluster_count();
    let plot = window.control("Dendrogram").rect();
    window.drag(
        plot.lerp_inside(egui::vec2(0.5, 0.9)),
        plot.lerp_inside(egui::vec2(0.5, 0.55)),
        Modifiers::NONE,
    );
    assert_eq!(window.cluster_count(), 6);
    assert_ne!(by_kelley, 6);
    assert_eq!(window.click("Kelley's cut").cluster_count(), by_kelley);
}
