use std::path::{Path, PathBuf};

use proptest::prelude::*;

use super::export::FigureOptions;
use super::history::History;
use super::viewing::{Keep, ViewKind};
use super::*;
use super::{arranging, clustering, export, join, style, subnetwork};
use crate::cluster::tests::seeded;
use crate::cluster::{Hierarchical, Percolation};
use crate::evaluate::stability::Noise;
use crate::formats::tests::{garbled, memory};
use crate::formats::{annotations, groups};

pub(crate) fn as_saved(analysis: &Analysis) -> String {
    saved::to_text(analysis, &Monitor::default()).unwrap()
}

pub(crate) fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub(crate) fn shared(path: &str) -> PathBuf {
    std::env::var_os("COTERIE_SHARED")
        .map_or_else(|| in_project("../shared"), PathBuf::from)
        .join(path)
}

pub(crate) fn open(source: &Source) -> Result<Analysis> {
    Analysis::open(source, &ReadOptions::default(), 0.0, &Monitor::default()).map(|opened| opened.0)
}

pub(crate) fn opened(path: PathBuf) -> Analysis {
    open(&Source::File(path)).unwrap()
}

pub(crate) fn example(name: &str) -> Analysis {
    open(&memory(name, std::fs::read(in_project("assets/examples").join(name)).unwrap())).unwrap()
}

pub(crate) fn run(analysis: &mut Analysis, algorithm: Algorithm) {
    let (network, monitor) = (analysis.network(), &Monitor::default());
    analysis.add_run(clustering::run(analysis, &algorithm, &network, monitor).unwrap());
    arranging::settle(analysis, &network, monitor).unwrap();
}

pub(crate) fn clustered_example() -> Analysis {
    let mut analysis = example("complexes.tsv");
    run(&mut analysis, Algorithm::ClusterOne(ClusterOne::default()));
    analysis
}

/// Some of everything that can be saved, on top of the given data.
fn worked_on(mut analysis: Analysis) -> Analysis {
    let (monitor, names) = (&Monitor::default(), analysis.data.nodes().names.clone());
    analysis.threshold = Some(0.5);
    for mut algorithm in Algorithm::all() {
        if let Algorithm::Kmeans(settings) = &mut algorithm {
            settings.k = 2;
        }
        if algorithm.require_fit(analysis.data.items.as_deref(), &analysis.network()).is_ok() {
            run(&mut analysis, algorithm);
        }
    }
    let run_to_test = analysis.run_mut().unwrap();
    let values = Arc::new(vec![0.5; run_to_test.clusters.len()]);
    run_to_test.stability = Some(Stability { noise: Noise::default(), values });
    analysis.joined = Arc::new(
        join::columns(
            &analysis,
            &memory(
                "levels.csv",
                format!("gene,level,kind\n{},1.5,x\n{},NA,\"y \"\"z\"\"\"\n", names[0], names[1]),
            ),
            &Default::default(),
            monitor,
        )
        .unwrap()
        .value
        .columns,
    );
    let sets = memory("sets.gmt", format!("first\t\t{}\n", names[..3].join("\t")));
    annotating::add(&mut analysis, &sets, annotations::read(&sets, monitor).unwrap(), monitor)
        .unwrap();
    analysis.reference =
        Some(Arc::new(groups::read(&sets, groups::Purpose::Reference, monitor).unwrap()));
    analysis.pinned = Arc::new(vec![1]);
    analysis.hidden = Arc::new(vec![2]);
    analysis.camera = Some(Camera { centre: Vec2::new(0.1, -7.0), zoom: 1.7 });
    analysis.style = Style {
        colour_by: Some("level".to_owned()),
        size_by: Some("Degree".to_owned()),
        width_by_weight: true,
        ..Style::default()
    };
    let mut part = analysis.clone();
    subnetwork::enter(&mut part, subnetwork::of(&analysis, &[0, 1, 2, 3], "A part".to_owned()));
    run(&mut part, Algorithm::Percolation(Percolation { k: Some(3), ..Percolation::default() }));
    part
}

const SMALL_DATA: [(&str, &str); 4] = [
    (
        "network",
        "source,target,weight,kind\na,b,0.9,x\nb,c,0.8,\na,c,0.7,y\nc,d,0.6,x\nd,e,0.1,x\ne,e,1,x\n",
    ),
    ("expression", "gene,t1,t2,t3,t4\na,1,2,3,4\nb,1,2,NA,5\nc,2,3,4,9\nd,4,3,2,1\ne,9,5,2,1\n"),
    ("molecules", "smiles id\nCCCCCO a\nCCCCCCO b\nCCCCO c\nc1ccccc1 d\nCc1ccccc1 e\n"),
    ("matrix", ",a,b,c,d\na,1,0.9,0.8,0.1\nb,0.9,1,0.7,0.2\nc,0.8,0.7,1,NA\nd,0.1,0.2,NA,1\n"),
];

#[test]
fn a_saved_analysis_reopens_identically() {
    for (name, text) in SMALL_DATA {
        let analysis = worked_on(open(&memory(name, text)).unwrap());
        let saved = as_saved(&analysis);
        let reopened = open(&memory("any name", &saved)).unwrap();
        assert_eq!(as_saved(&reopened), saved);
        let whole = |analysis: &Analysis| {
            analysis.parent.as_ref().unwrap().network().edges().collect::<Vec<_>>()
        };
        assert!(!whole(&analysis).is_empty() && whole(&reopened) == whole(&analysis));
    }
}

/// These files were written by the first release, and are never to be changed.
#[test]
fn version_1_files_open_whole() {
    for (name, edges) in [("network", 4), ("expression", 4), ("molecules", 3), ("matrix", 3)] {
        let path = in_project(&format!("tests/fixtures/version_1_{name}.coterie"));

        let part = opened(path);
        let whole = part.parent.as_ref().unwrap();
        assert_eq!(
            (part.data.title.as_str(), part.node_count(), part.runs.len()),
            ("A part", 4, 1)
        );
        assert_eq!(part.run().unwrap().clusters[0].sorted_names(&part.network()), ["a", "b", "c"]);
        assert_eq!(
            (whole.threshold, whole.network().edge_count(), whole.positions.len()),
            (Some(0.5), edges, whole.node_count()),
            "{name}"
        );
        assert_eq!(
            whole.runs.iter().map(|run| run.algorithm.clone().unwrap()).collect::<Vec<_>>(),
            Algorithm::all()[..6]
        );
        assert!(whole.runs[4].dendrogram.is_some() && whole.runs[5].stability.is_some());
        assert_eq!(
            (whole.joined[0].number(0), whole.joined[1].text(1).as_str()),
            (Some(1.5), "y \"z\"")
        );
        assert_eq!(
            (
                &*whole.pinned,
                &*whole.hidden,
                whole.camera.unwrap().zoom,
                whole.style.size_by.as_deref()
            ),
            (&vec![1], &vec![2], 1.7, Some("Degree"))
        );
        assert_eq!(
            (
                whole.annotations[0].contents.terms[0].id.as_str(),
                whole.reference.as_ref().unwrap().groups[0].members.len(),
                whole.aspect
            ),
            ("first", 3, Aspect::Sets)
        );
    }
}

/// These files were written by the second release, and are never to be changed.
#[test]
fn version_2_files_open_whole() {
    let mapped = opened(in_project("tests/fixtures/version_2_views.coterie"));
    let run = mapped.run().unwrap();
    assert_eq!((mapped.viewing.kind, mapped.viewing.keep), (ViewKind::Map, Keep::Best(3)));
    assert_eq!(run.map.as_ref().unwrap().patches.len(), 1);
    let custom = run.custom_of(0).unwrap();
    assert_eq!((custom.name.as_str(), custom.colour), ("Mine", Some(4)));
    assert_eq!(mapped.parent.as_ref().unwrap().runs.len(), 6);

    let listed = opened(in_project("tests/fixtures/version_2_genes.coterie"));
    assert_eq!(listed.data.nodes().names, ["a", "b", "c", "d"]);
    assert_eq!(listed.picking.as_ref().unwrap().added, ["d"]);
    assert_eq!(listed.annotations[0].contents.terms[0].id, "first");
    assert!(matches!(listed.background, Background::List(_)));

    let prepared = opened(in_project("tests/fixtures/version_2_prepared.coterie"));
    assert_eq!((prepared.node_count(), prepared.run().unwrap().clusters.len()), (4, 2));
    let raw = preparing::data(&prepared.data, &ReadOptions::default(), &Monitor::default());
    assert_eq!(raw.unwrap().nodes().names, ["a", "b", "c", "d", "rare"]);
}

#[test]
fn a_newer_or_damaged_file_is_refused_clearly() {
    let saved = as_saved(&worked_on(open(&memory("network", SMALL_DATA[0].1)).unwrap()));
    let fault = |text: &str| open(&memory("a.coterie", text)).unwrap_err().to_string();
    assert!(fault("Coterie(version: 7, something: New)").contains("newer Coterie (format 7"));
    assert!(fault(&saved[..saved.len() / 2]).contains("damaged"));
    assert!(
        fault(&saved.replace("pinned:[1]", "pinned:[99]"))
            .contains("pinned or hidden nodes do not fit")
    );
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_garbled_saved_file_is_refused_or_usable(which in 0..4_usize, seed: u64) {
        let text = std::fs::read(in_project(&format!("tests/fixtures/version_1_{}.coterie", SMALL_DATA[which].0))).unwrap();
        match open(&memory("a.coterie", garbled(&text, seed))) {
            Ok(analysis) => {
                let whole = analysis.parent.as_deref().unwrap_or(&analysis);
                let folder = tempfile::tempdir().unwrap();
                let drawn = export::write(whole, &folder.path().join("a.svg"), &FigureOptions::default(), &Monitor::default()).map(drop);
                prop_assert!(matches!(drawn, Ok(()) | Err(Error::Invalid(_))), "{drawn:?}");
            }
            Err(error) => prop_assert!(error.to_string().starts_with("a.coterie")),
        }
    }
}

#[test]
fn every_network_format_comes_back_as_it_went() {
    let awkward = "source\ttarget\tweight\tnote\n<a>&b\t\"say \"\"hi\"\"\"\t0.25\tx y\n007\tNA\t1e-30\t\n\"#5\"\tα β\t-3\t=1+1\nNA\t<a>&b\t1\t;\nalone one\t\t\t\n";
    let mut analysis = open(&memory("awkward.tsv", awkward)).unwrap();
    run(&mut analysis, Algorithm::Hierarchical(Hierarchical::default()));
    let folder = tempfile::tempdir().unwrap();
    let named = |analysis: &Analysis, with_weights: bool| {
        let network = analysis.network();
        let edges: Vec<_> = network
            .edges()
            .map(|edge| {
                (
                    network.name(edge.a).to_owned(),
                    network.name(edge.b).to_owned(),
                    with_weights.then_some(edge.weight),
                )
            })
            .collect();
        (network.nodes.names.clone(), edges)
    };
    for ending in ["graphml", "cyjs", "cx2", "sif", "tsv"] {
        let path = folder.path().join("out").with_extension(ending);
        export::write(&analysis, &path, &FigureOptions::default(), &Monitor::default()).unwrap();
        let back = opened(path);
        assert_eq!(named(&back, ending != "sif"), named(&analysis, ending != "sif"), "{ending}");
        assert!(
            ending == "sif"
                || back
                    .data
                    .network
                    .edge_columns
                    .iter()
                    .any(|column| column.name == "note" && column.text(2) == "=1+1")
        );
        if !["sif", "tsv"].contains(&ending) {
            assert!(
                back.positions.len() == 7
                    && back
                        .positions
                        .iter()
                        .zip(analysis.positions.iter())
                        .all(|(a, b)| a.distance(*b) < 0.01),
                "{ending}"
            );
            let memberships =
                |column: &Column| (0..7).map(|row| column.text(row)).collect::<Vec<_>>();
            assert_eq!(
                memberships(back.columns().find(|column| column.name == "clusters").unwrap()),
                memberships(&style::membership_column(&analysis,).unwrap())
            );
        }
    }
}

#[test]
fn a_cancelled_export_leaves_the_old_file() {
    let (analysis, folder, monitor) =
        (clustered_example(), tempfile::tempdir().unwrap(), &Monitor::default());
    monitor.cancel();
    for ending in
        ["png", "svg", "pdf", "graphml", "cyjs", "cx2", "sif", "tsv", "gmt", "csv", "coterie"]
    {
        let path = folder.path().join("old").with_extension(ending);
        std::fs::write(&path, "old").unwrap();
        assert_eq!(
            export::write(&analysis, &path, &FigureOptions::default(), monitor),
            Err(crate::Error::Cancelled),
            "{ending}"
        );
        assert_eq!(std::fs::read_to_string(path).unwrap(), "old");
    }
}

#[test]
fn a_drag_is_one_step_and_undoing_to_the_saved_state_is_clean() {
    let mut history = History::new(example("hcs.gml"));
    for threshold in [0.1, 0.2, 0.3] {
        history.continued_step("drag").threshold = Some(threshold);
    }
    history.close_step();
    history.continued_step("drag").threshold = Some(0.9);
    history.undo();
    assert_eq!((history.present().threshold, history.has_unsaved_work()), (Some(0.3), true));
    history.undo();
    assert_eq!(
        (history.present().threshold, history.has_unsaved_work(), history.undo_action()),
        (None, false, None)
    );
    history.redo();
    assert_eq!((history.present().threshold, history.redo_action()), (Some(0.3), Some("drag")));
}

#[test]
fn a_table_is_joined_by_whichever_column_names_the_nodes() {
    let analysis = open(&memory("network", SMALL_DATA[0].1)).unwrap();
    for text in [
        "rank;Gene;fold\n1;B;-1,5\n2;zz;0,5\n3;a;2,25\n",
        "A title\n\ngene\tfold\nb\t-1.5\na\t2.25\n",
        "fold\nb -1.5\na 2.25\n",
    ] {
        let (options, monitor) = (&Default::default(), &Monitor::default());
        let join::Joined { columns, summary, .. } =
            join::columns(&analysis, &memory("t.csv", text), options, monitor).unwrap().value;
        let fold =
            columns.iter().find(|column| column.name == "fold").unwrap_or_else(|| panic!("{text}"));
        assert_eq!([0, 1, 2].map(|row| fold.number(row)), [Some(2.25), Some(-1.5), None]);
        assert!(summary.starts_with("2 of 5 nodes matched"));
    }
}

#[test]
fn the_methods_paragraph_has_the_numbers_and_the_citation() {
    let analysis = clustered_example();
    let (run, edges) = (analysis.run().unwrap(), analysis.network().edge_count());
    let text = recipe::methods(&analysis, run, edges).unwrap();
    assert!(
        [&format!("{} clusters", run.clusters.len()), "Nepusz", "penalty 2", "min size 3"]
            .iter()
            .all(|part| text.contains(part)),
        "{text}"
    );
}

#[test]
fn a_version_1_file_keeps_the_subnetwork_that_was_left() {
    let mut analysis = opened(in_project("tests/fixtures/version_1_parts.coterie"));
    assert_eq!((analysis.depth(), analysis.runs.len(), analysis.parts.len()), (0, 6, 1));
    let same_nodes = subnetwork::of(&analysis, &[0, 1, 2, 3], "The same nodes".to_owned());
    subnetwork::enter(&mut analysis, same_nodes);
    assert_eq!((analysis.data.title.as_str(), analysis.depth()), ("A part", 1));
    assert_eq!(
        analysis.run().unwrap().clusters[0].sorted_names(&analysis.network()),
        ["a", "b", "c"]
    );
}
