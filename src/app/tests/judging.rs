use super::*;

#[test]
fn runs_are_scored_against_a_reference_and_compared() {
    let mut window = Window::clustered();
    window
        .clicks(&["Algorithm to run", "MCL", "Run"])
        .choose(example("complexes.key.txt"))
        .clicks(&["Judge", "Load known complexes…"])
        .expect("names in complexes.key.txt matched");
    let table = window.click("Export").copied_by("Copy these rows");
    let rows: Vec<Vec<&str>> = table.lines().map(|line| line.split('\t').collect()).collect();
    assert_eq!(
        [rows[0][6], rows[1][0], rows[2][0], rows[1][12]],
        ["Matched", "ClusterONE", "MCL", "36"]
    );
    assert!(rows[1][6].parse::<f64>().unwrap() > 0.9);
    assert_eq!(rows[0][2..6], ["Composite", "One-to-one F", "F", "Precision"]);

    window
        .clicks(&["Compare tab", "What to compare", "Shown against ClusterONE"])
        .expect("are the same");
    window.expect("this run's in blue and the other's in orange").expect("Only in other");
    window.click_at(window.control("Sort by Jaccard").rect().center() + egui::vec2(0.0, 22.0));
    assert_eq!(window.workspace().state.selection.overlay.as_ref().unwrap().clusters.len(), 2);
    let run = window.analysis().run().unwrap().clone();
    window
        .command(Command::select(crate::app::state::selection::Selection::of_cluster(&run, 0)))
        .expect("Best known complex")
        .expect(" (match 0.");
}

#[test]
fn a_node_column_serves_as_the_reference() {
    let mut window = Window::opening(example("molecules.smi"));
    window
        .clicks(&["Run", "Scores tab", "Use a node column", "scaffold"])
        .expect("150 of the 150 names");
    assert!(
        window
            .click("Export")
            .copied_by("Copy these rows")
            .ends_with("\t6\t3\t1\t1\t1\t1\t1\t1\t1\t1\t1\t6\n")
    );
}

#[test]
fn annotations_name_the_clusters_and_suggest_candidates() {
    let mut window = Window::clustered();
    let key =
        std::fs::read_to_string(example("complexes.key.txt")).unwrap().replace("\tQAU7\t", "\t");
    let sets: String = (1..)
        .zip(key.lines().skip(1))
        .map(|(number, members)| format!("pathway {number}\t\t{members}\n"))
        .collect();
    window
        .choose(window.file("sets.gmt", sets))
        .clicks(&["Judge", "Load annotations or an ontology…"])
        .expect("Best term")
        .expect("pathway 1");
    window
        .clicks(&["Terms tab", "Categories"])
        .expect("Homogeneity: pathway 1")
        .click("Candidates")
        .expect("QAU7");
    let figure = window.path("named.svg");
    window.command(Command::Chosen(
        FilePurpose::Export(Export::Analysis("svg", Default::default())),
        figure.clone(),
    ));
    assert!(std::fs::read_to_string(figure).unwrap().contains(": pathway 1</text>"));
}

#[test]
fn files_that_match_nothing_are_refused_with_a_name_from_each_side() {
    let mut window = Window::clustered();
    for load in ["Load known complexes…", "Load annotations or an ontology…"] {
        window.choose(window.file("human.gmt", "set\t\tTP53\tMDM2\n")).clicks(&["Judge", load]);
        assert!(window.shows("names like \"QAU1\""));
        assert!(window.shows("\"TP53\"") || window.shows("\"MDM2\""));
    }
    assert!(window.analysis().reference.is_none());
    assert!(window.analysis().annotations.is_empty());
}

#[test]
fn stability_becomes_a_column_and_clusters_can_be_imported() {
    let mut window = Window::clustered();
    window.clicks(&["Judge", "Measure stability…", "Measure", "Sort by Stability"]);
    assert_eq!(
        window.analysis().run().unwrap().stability.as_ref().unwrap().values.len(),
        window.cluster_count()
    );
    window.choose(example("complexes.key.txt")).clicks(&["File", "Import clusters…"]);
    assert_eq!(window.cluster_count(), 36);
    assert_eq!(window.analysis().runs.len(), 2);
}
