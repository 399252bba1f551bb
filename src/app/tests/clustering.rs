use super::*;

#[test]
fn an_example_opens_lays_itself_out_and_is_clustered_by_every_algorithm() {
    let mut window = Window::new();
    window.click("Protein complexes").expect("synthetic complexes.tsv");
    assert!(
        window.analysis().layout.is_settled
            && window.analysis().positions.len() == window.analysis().node_count()
    );
    for title in [
        "HCS",
        "Clique percolation",
        "LInCS",
        "Hierarchical",
        "MCL",
        "Contrast",
        "MCODE",
        "Leiden",
        "ClusterONE",
    ] {
        window.clicks(&["Algorithm to run", title, "Run"]);
        let expected = window
            .analysis()
            .algorithm
            .run(&window.analysis().network(), &Default::default())
            .unwrap();
        assert_eq!(
            (window.analysis().algorithm.title(), &*window.analysis().run().unwrap().clusters),
            (title, &expected)
        );
        window.expect(&format!("{} clusters", expected.len()));
    }
    window.click("Show Leiden, modularity");
    assert_eq!(
        (window.analysis().shown_run, window.analysis().algorithm.title()),
        (Some(7), "Leiden")
    );
    window.click("Remove Leiden, modularity");
    assert_eq!((window.analysis().runs.len(), window.analysis().shown_run), (8, None));
}

#[test]
fn a_parameter_changes_the_run_and_its_command() {
    let mut window = Window::clustered();
    let before = window.cluster_count();
    window
        .harness
        .get_by_role_and_label(egui::accesskit::Role::SpinButton, "Minimum size")
        .set_value_accesskit(8.0);
    window.settle().clicks(&["More options", "Fluff", "More options", "Run"]);
    assert!(window.cluster_count() < before);
    assert!(
        window
            .copied_by("Copy command")
            .ends_with("complexes.tsv -a clusterone --min-size 8 --fluff")
    );
}

#[test]
fn a_window_at_rest_asks_for_no_more_frames() {
    let mut window = Window::clustered();
    window.harness.remove_cursor();
    window.until(|window| {
        window.harness.output().viewport_output[&egui::ViewportId::ROOT].repaint_delay
            == Duration::MAX
            && window.harness.run() == 1
    });
    window.harness.run();
    assert!(!window.workspace().state.motion.is_running());
}

#[test]
fn cancel_stops_the_work_and_keeps_the_last_result() {
    let mut window = Window::clustered();
    let (stopped, has_stopped) = std::sync::mpsc::channel();
    window.apply(Command::start(Task::Clustering, move |monitor| {
        monitor.begin("Growing clusters", 4);
        monitor.advance(1)?;
        while monitor.check().is_ok() {
            std::thread::sleep(Duration::from_millis(1));
        }
        stopped.send(()).unwrap();
        Ok(vec![Command::change("run", |analysis| analysis.runs.clear())])
    }));
    window.until(|window| window.shows("Growing clusters 25%")).click("Cancel the run");
    has_stopped.recv().unwrap();
    window.settle();
    assert!(window.analysis().runs.len() == 1 && window.shows("Run") && !window.shows("Dismiss"));
}

#[test]
fn a_real_run_is_cancelled_or_dropped_with_its_file() {
    // One of 2^40 cliques, which would run for days without its limit.
    let pairs = (0..80).flat_map(|b| (0..b).map(move |a| (a, b))).filter(|(a, b)| a / 2 != b / 2);
    let mut window = Window::new();
    let path =
        window.file("dense.txt", pairs.map(|(a, b)| format!("n{a} n{b}\n")).collect::<String>());
    window
        .choose(path)
        .clicks(&["Open a file…", "Algorithm to run", "LInCS", "Run"])
        .expect("too many maximal cliques")
        .click("Dismiss");
    let start = |window: &mut Window| window.apply(Command::Act(Action::Run));
    start(&mut window);
    window.command(Command::Act(Action::Cancel));
    assert!(window.analysis().runs.is_empty() && !window.shows("Dismiss"));
    start(&mut window);
    let analysis = crate::analysis::tests::example("hcs.gml");
    let other = Box::new(Opened { analysis, saved_as: None, recovered_from: None });
    window.command(Command::LeaveWithoutSaving(Leaving::Replace(other)));
    assert!(
        window.analysis().node_count() == 13
            && window.analysis().runs.is_empty()
            && !window.shows("Dismiss")
    );
}

#[test]
fn a_panic_in_the_background_is_an_error_and_loses_nothing() {
    let mut window = Window::clustered();
    window
        .command(Command::start(Task::Clustering, |_| panic!("out of range")))
        .expect("(out of range)");
    assert_eq!(window.analysis().runs.len(), 1);
}

#[test]
fn the_cluster_table_sorts_and_a_click_zooms_to_the_cluster() {
    let mut window = Window::clustered();
    let (run, whole) = (window.analysis().run().unwrap().clone(), window.canvas().camera());
    window.click("Sort by Size").click("Sort by Size");
    let first_row = window.control("Sort by Size").rect().center() + egui::vec2(0.0, 22.0);
    window.click_at(first_row);
    let smallest = (0..run.clusters.len()).min_by_key(|&one| run.clusters[one].members().len());
    assert_eq!(window.workspace().state.selection.cluster(window.analysis()), smallest);
    assert!(window.analysis().camera.unwrap().zoom > 1.5 * whole.zoom);
    window.expect("Overlaps").expect("Cohesiveness");
    assert_eq!(window.copied_by("Copy members").lines().collect::<Vec<_>>(), window.selected());
}

#[test]
fn the_layout_can_be_paused_and_resumed() {
    let mut window = Window::opening(example("complexes.tsv"));
    window.apply(Command::Act(Action::Relayout));
    window.apply(Command::Act(Action::Pause));
    window.until(|window| window.shows("Resume layout")).harness.run_steps(30);
    assert!(!window.analysis().layout.is_settled);
    window.click("Resume layout");
    assert!(window.analysis().layout.is_settled);
}
