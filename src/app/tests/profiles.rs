use super::*;
use crate::cluster::{Algorithm, Lincs};

impl Window {
    fn in_control(&self, label: &'static str, x: f32, y: f32) -> Pos2 {
        self.control(label).rect().lerp_inside(egui::vec2(x, y))
    }

    /// Three clusters of 16 genes.
    fn with_clustered_counts() -> Self {
        let mut window = Self::with_counts();
        window.clicks(&["Take the usual steps", "Run"]);
        window
    }

    fn exported(&mut self, name: &str, button: &'static str) -> String {
        self.choose(self.path(name)).clicks(&["Export", button]);
        std::fs::read_to_string(self.path(name)).unwrap()
    }
}

#[test]
fn a_small_picture_sets_the_threshold_and_a_group_selects_its_nodes() {
    let mut window = Window::with_clustered_counts();
    assert_eq!(window.click("The network at 0.64").analysis().threshold, Some(0.64));
    let mut groups = Vec::new();
    for height in [0.15, 0.5, 0.85] {
        window.click_at(window.in_control("Groups against threshold", 0.6, height));
        let thirds = window.workspace().state.selection.nodes.iter().map(|node| node / 16);
        groups.push(thirds.collect::<Vec<_>>());
    }
    groups.sort();
    assert_eq!(groups, [[0; 16], [1; 16], [2; 16]]);
    assert!(window.exported("groups.svg", "Figure as SVG…").contains("Connected groups"));
}

#[test]
fn zooming_the_plot_gives_finer_steps() {
    const PLOT: &str = "Clustering coefficient against threshold";
    let mut window = Window::opening(example("molecules.smi"));
    let peak = window.analysis().threshold.unwrap();
    window.clicks(&["Zoom the plot", "Zoom the plot", "Zoom the plot"]);
    window.click_at(window.in_control(PLOT, 0.6, 0.5));
    let moved = window.analysis().threshold.unwrap() - peak;
    assert!(0.0 < moved && moved < 0.009, "{moved}");
    window.click("Show all thresholds");
    window.click_at(window.in_control(PLOT, 0.9, 0.5));
    assert!(window.analysis().threshold > Some(0.85));
}

#[test]
fn the_heat_map_is_in_the_order_of_the_clusters_and_shares_the_selection() {
    const MAP: &str = "Map of values";
    let mut window = Window::with_clustered_counts();
    let last = window.analysis().run().unwrap().clusters[2].members.clone();
    let map = window.click("Heat map tab").control(MAP).rect();
    let at = |height: f32| map.lerp_inside(egui::vec2(0.5, height));
    window.click_at(at(0.75));
    let selected = window.workspace().state.selection.nodes.clone();
    assert!(selected.len() == 1 && last.contains(&selected[0]));
    window.drag(at(0.01), at(0.99), Modifiers::NONE);
    assert_eq!(window.selected().len(), 48);

    let svg = window.exported("map.svg", "Figure as SVG…");
    assert!([">By name<", ">lung<", ">lung_2<", ">g47<"].iter().all(|text| svg.contains(text)));
    assert_eq!(window.exported("values.csv", "Values as CSV…").lines().count(), 49);
    let svg = window.click("Similarities").exported("matrix.svg", "Figure as SVG…");
    assert!(svg.contains("Pearson correlation among 48 genes"));
}

#[test]
fn a_click_on_a_clusters_profiles_selects_it_and_then_one_of_its_genes() {
    const LINES: &str = "Profiles with their mean";
    let mut window = Window::with_clustered_counts();
    let plots = window.click("Profiles tab").control(LINES).rect();
    window.click_at(plots.lerp_inside(egui::vec2(0.2, 0.3)));
    assert_eq!(window.workspace().state.selection.cluster(window.analysis()), Some(0));
    window.expect("16 genes of counts.tsv").expect("Profiles, as z-scores");
    assert_eq!(window.click_at(plots.lerp_inside(egui::vec2(0.2, 0.3))).selected().len(), 1);
}

#[test]
fn a_run_that_stops_at_its_limit_offers_a_threshold_at_which_it_finishes() {
    let mut window = Window::opening(example("expression.tsv"));
    window.command(Command::threshold(Some(0.1)));
    window.command(Command::parameters(Algorithm::Lincs(Lincs { max_cliques: 30 })));
    window.click("Levels tab").expect("Raise the threshold to").click("Run");
    assert!(window.expect("too many cliques").analysis().runs.is_empty() && !window.shows("--"));
    window.harness.get_by_label_contains("Run at ").click();
    assert!(window.settle().cluster_count() > 0 && window.analysis().threshold > Some(0.1));
    assert!(!window.shows("too many cliques"));
}

#[test]
fn the_tree_offers_the_best_silhouette_beside_kelleys_cut() {
    let mut window = Window::opening(example("molecules.smi"));
    window.clicks(&["Algorithm to run", "Hierarchical", "Run", "Tree tab", "Best silhouette"]);
    assert_eq!(window.expect("Mean silhouette width").cluster_count(), 6);
    assert!(window.copied_by("Copy methods").contains("cut silhouette"));
    let saved = window.file("tree.coterie", as_saved(window.analysis()));
    Window::opening(saved).expect("best silhouette");
}

#[test]
fn a_molecule_from_a_bare_sdf_is_drawn() {
    let molecule = |name: &str, symbol: char| {
        let atom = |symbol| format!("    0.0000    0.0000    0.0000 {symbol}   0  0\n");
        let atoms = atom('C') + &atom(symbol);
        format!(
            "{name}\n\n\n  2  1  0  0  0  0  0  0  0  0999 V2000\n{atoms}  1  2  1  0\nM  END\n$$$$\n"
        )
    };
    let mut window = Window::new();
    let file = window.file("two.sdf", molecule("methanol", 'O') + &molecule("methylamine", 'N'));
    window.choose(file).click("Open a file…");
    window.command(Command::select(crate::app::state::selection::Selection::of([0])));
    window.expect("Structure");
}

#[test]
#[ignore = "needs the public data"]
fn the_raw_leukaemia_samples_fall_into_their_two_kinds_in_four_clicks() {
    let mut window = Window::new();
    let file = crate::analysis::tests::shared("data/expression/leukemia.gct.gz");
    // At a high threshold, only so that the test need not wait for the layout of the raw genes.
    let request = crate::app::state::requests::OpenRequest::of(crate::formats::Source::File(file));
    window.command(Command::Open(crate::app::state::requests::OpenRequest {
        threshold: Some(0.99),
        ..request
    }));
    window.clicks(&["Take the usual steps", "Prepare the data", "Nodes are", "Samples", "Run"]);
    let kinds = |analysis: &Analysis| -> Vec<[usize; 2]> {
        let of = |members: &[Node], kind: &str| {
            let names = members.iter().map(|&node| analysis.data.network.name(node));
            names.filter(|name| name.starts_with(kind)).count()
        };
        let clusters = analysis.run().unwrap().clusters.iter();
        clusters.map(|it| ["ALL", "AML"].map(|kind| of(it.members(), kind))).collect()
    };
    // A table of this size starts with Leiden.
    assert_eq!(kinds(window.analysis()), [[24, 0], [0, 23], [0, 1]]);
    window.command(Command::parameters(Algorithm::Lincs(Lincs::default()))).click("Run");
    assert_eq!(kinds(window.analysis()), [[24, 0], [0, 19]]);
}

#[test]
fn a_run_that_stops_at_its_limit_offers_leiden_too() {
    let mut window = Window::opening(example("expression.tsv"));
    window.command(Command::threshold(Some(0.1)));
    window.command(Command::parameters(Algorithm::Lincs(Lincs { max_cliques: 30 })));
    window.clicks(&["Run", "Run Leiden here"]);
    assert!(window.analysis().current_run().unwrap().title.starts_with("Leiden"));
    assert!(window.analysis().threshold == Some(0.1) && !window.shows("too many cliques"));
}
