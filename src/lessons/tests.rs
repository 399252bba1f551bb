use glam::Vec2;
use proptest::prelude::*;

use super::*;
use crate::analysis::Analysis;
use crate::analysis::clustering;
use crate::cluster::tests::{networks, seeded};
use crate::cluster::{
    ClusterOne, Contrast, GirvanNewman, Hcs, Hierarchical, Lincs, Mcl, Mcode, Merge, Percolation,
    Seeds,
};
use crate::graph::Node;
use crate::scene::{Shape, Theme};

fn lesson(topic: Topic) -> Lesson {
    Lesson::of(topic, &Monitor::default()).unwrap()
}

fn ending(lesson: &Lesson) -> Vec<Vec<Node>> {
    let mut clusters = lesson.frames.last().unwrap().clusters.clone();
    clusters.sort();
    clusters
}

fn spelled(lesson: &Lesson, clusters: &[Vec<Node>]) -> Vec<String> {
    clusters
        .iter()
        .map(|cluster| {
            cluster.iter().map(|&node| lesson.board.names[node as usize].as_str()).collect()
        })
        .collect()
}

fn says(lesson: &Lesson, words: &str) -> bool {
    lesson.frames.iter().any(|frame| frame.text.contains(words))
}

fn algorithms() -> Vec<Algorithm> {
    let mut algorithms = vec![
        Algorithm::Hcs(Hcs::default()),
        Algorithm::Hcs(Hcs { min_degrees: vec![4, 2], adopt: Some(1), iterate: false }),
        Algorithm::Lincs(Lincs::default()),
        Algorithm::Mcl(Mcl::default()),
        Algorithm::Mcode(Mcode::default()),
        Algorithm::Mcode(Mcode { fluff: true, node_score_cutoff: 0.6, ..Mcode::default() }),
        Algorithm::Contrast(Contrast::default()),
        Algorithm::GirvanNewman(GirvanNewman::default()),
        Algorithm::GirvanNewman(GirvanNewman { clusters: Some(4), ..GirvanNewman::default() }),
        Algorithm::Hierarchical(Hierarchical::default()),
    ];
    algorithms.extend(
        [2, 3, 4]
            .map(|k| Algorithm::Percolation(Percolation { k: Some(k), ..Percolation::default() })),
    );
    algorithms.extend([(Merge::Single, Seeds::UnusedNodes), (Merge::Multi, Seeds::Nodes)].map(
        |(merge, seeds)| {
            Algorithm::ClusterOne(ClusterOne {
                merge,
                seeds,
                max_overlap: 0.5,
                ..ClusterOne::default()
            })
        },
    ));
    algorithms
}

/// The last frame's clusters are built up from the steps, and never copied from the result.
fn check_replays(network: &Network) {
    let monitor = &Monitor::default();
    let ring = network.node_ids().map(|node| Vec2::from_angle(node as f32) * 80.0).collect();
    let board = Board::of(network, ring);
    for algorithm in algorithms() {
        let clusters = algorithm.run(network, monitor).unwrap();
        let mut plain: Vec<Vec<Node>> =
            clusters.into_iter().map(|cluster| cluster.members).collect();
        plain.sort();
        let method = Method::Algorithm(algorithm.clone());
        let lesson = Lesson::record(Topic::Hcs, board.clone(), method, monitor).unwrap();
        assert_eq!(ending(&lesson), plain, "{algorithm:?}");
        // Arriving at a step from the one after it shows what arriving from the one before it does.
        for frames in lesson.frames.windows(3).step_by(5) {
            let arriving_from =
                |from| Still::between(&board, [from, &frames[1]], 1.0, true, Theme::Light, 1.0);
            assert_eq!(arriving_from(&frames[0]), arriving_from(&frames[2]));
        }
    }
    let lesson =
        Lesson::record(Topic::Threshold, board.clone(), Method::Threshold, monitor).unwrap();
    assert!(lesson.frames.len() > 1);
    let lesson = Lesson::record(Topic::SideBySide, board, Method::SideBySide, monitor).unwrap();
    assert_eq!(lesson.frames.last().unwrap().panels.len(), Algorithm::all().len());
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn replaying_the_steps_gives_the_plain_result(network in networks(16)) {
        check_replays(&network);
    }
}

#[test]
fn every_lesson_lights_real_lines_and_has_a_quiz() {
    for lesson in Topic::ALL.map(lesson) {
        let Lesson { title, frames, code, .. } = lesson;
        for frame in &frames {
            assert!(!frame.text.is_empty(), "{title}");
            assert!(frame.line.is_none_or(|line| line < code.len()), "{title}");
        }
        assert!(frames.iter().any(|frame| frame.quiz.is_some()), "{title}");
        assert!(frames.iter().any(|frame| frame.inset.is_some()), "{title}");
    }
}

#[test]
fn each_graph_shows_what_it_was_made_for() {
    let endings = [
        (Topic::Hcs, "ABCDE FGHI JKL"),
        (Topic::HcsTies, "ABC DEF"),
        (Topic::HcsLowDegree, "ABCDEK FGH"),
        (Topic::ClusterOne, "ABCDEI EFGH"),
        (Topic::Percolation, "ABCDE EFGHI"),
        (Topic::PercolationNested, "12345678910111213141516 16111617"),
        (Topic::Lincs, "ABCD AMN DEFGHI GJKL"),
        (Topic::LincsTest, "1234 4567 ABCDEFG"),
        (Topic::LincsLargeCliques, "123456 ABCDEF DEFGH"),
        (Topic::LincsNothing, ""),
        (Topic::Threshold, "ABCD EFG HIJ"),
        (Topic::Ward, "ABCD EFG HI"),
        (Topic::Mcl, "ABCDJ EFGHI"),
        (Topic::Mcode, "ABCDE GHIJ LMN"),
        (Topic::Contrast, "ABCDE EFGH IJKL"),
        (Topic::GirvanNewman, "ABCD EFG HIJ"),
    ];
    for (topic, expected) in endings {
        assert_eq!(
            spelled(&lesson(topic), &ending(&lesson(topic))).join(" "),
            expected,
            "{topic:?}"
        );
    }
    let ties = lesson(Topic::HcsTies);
    assert_eq!(
        ties.frames
            .iter()
            .filter(|frame| frame.text.starts_with("That was one pass"))
            .map(|frame| spelled(&ties, &frame.clusters))
            .collect::<Vec<_>>(),
        [["DEF"], ["ABC"]]
    );
    assert!(says(&ties, "Pass 2"));
    for words in ["set aside", "adopted"] {
        assert!(says(&lesson(Topic::HcsLowDegree), words), "{words}");
    }
    for words in ["leaves", "is dropped", "are merged"] {
        assert!(says(&lesson(Topic::ClusterOne), words), "{words}");
    }
    for words in ["no edge still count", "is skipped", "share a subunit", "is below"] {
        assert!(says(&lesson(Topic::Contrast), words), "{words}");
    }
    // By hand: A to D with E to G, H with E, and half each of H with F and of J with E.
    assert!(says(&lesson(Topic::GirvanNewman), "D and E carries the shortest paths of 14 pairs"));
    assert!(says(&lesson(Topic::Mcode), "until nothing does: F."));
    // A to E are a 4-core, whose density is 1.
    assert!(says(&lesson(Topic::Mcode), "scores 4 × 1.00 = 4.00"));
    let panels = lesson(Topic::SideBySide).frames.pop().unwrap().panels;
    let answers: std::collections::BTreeSet<_> = panels.iter().map(|it| &it.clusters).collect();
    assert!(answers.len() >= 9, "{}", answers.len());
    for words in ["taken at k = 3", "taken at k = 4", "share no node"] {
        assert!(says(&lesson(Topic::Lincs), words), "{words}");
    }
}

#[test]
fn the_hcs_lesson_ends_with_a_tree_for_each_pass() {
    let Some(inset::Inset::Tree(branches)) = lesson(Topic::ALL[0]).frames.pop().unwrap().inset
    else {
        panic!()
    };
    let roots: Vec<&str> = branches
        .iter()
        .filter(|branch| branch.parent.is_none())
        .map(|branch| &*branch.label)
        .collect();
    assert_eq!(roots, ["13", "1"]);
    assert_eq!(branches.iter().filter(|branch| matches!(branch.ink, Ink::Cluster(_))).count(), 3);
}

#[test]
fn every_gain_is_shown_on_a_plate() {
    let lesson =
        lesson(Topic::ALL.into_iter().find(|topic| topic.subject() == "ClusterONE").unwrap());
    let size = Vec2::new(950.0, 500.0);
    for frame in &lesson.frames {
        let scene = Still::between(&lesson.board, [frame; 2], 1.0, true, Theme::Light, 1.0)
            .scene(lesson.camera(size), size);
        let is_plate =
            |shape: &&Shape| matches!(shape, Shape::Region { fill, .. } if fill.opacity() > 0.9);
        let plates = scene.shapes.iter().filter(is_plate);
        assert_eq!(
            plates.count(),
            frame.nodes.iter().filter(|node| !node.note.is_empty()).count(),
            "{}",
            frame.text
        );
    }
}

fn check_explanations(mut analysis: Analysis) {
    let monitor = &Monitor::default();
    let network = analysis.network();
    let applies =
        |it: &Algorithm| it.descriptor().can_explain && it.require_fit(None, &network).is_ok();
    for algorithm in Algorithm::all().into_iter().filter(applies) {
        analysis.add_run(clustering::run(&analysis, &algorithm, &network, monitor).unwrap());
        let clusters = &analysis.run().unwrap().clusters;
        for index in [0, 1, clusters.len() / 2, clusters.len() - 1] {
            let lesson = Lesson::explaining(&analysis, index, monitor).unwrap();
            let names = |members: &[Node], name: &dyn Fn(Node) -> String| {
                members.iter().map(|&node| name(node)).collect::<Vec<_>>()
            };
            let found: Vec<_> = ending(&lesson)
                .iter()
                .map(|cluster| names(cluster, &|node| lesson.board.names[node as usize].clone()))
                .collect();
            assert_eq!(
                found,
                [names(&clusters[index].members, &|node| network.label(node).to_owned())],
                "{algorithm:?} {index}"
            );
            assert!((4..=601).contains(&lesson.frames.len()));
            assert!(lesson.board.names.len() <= clusters[index].members.len() + 25);
        }
    }
}

#[test]
fn explaining_a_cluster_ends_in_that_cluster_alone() {
    check_explanations(crate::analysis::tests::example("complexes.tsv"));
}

#[test]
#[ignore = "needs the public data"]
fn clusters_of_collins_are_explained() {
    check_explanations(crate::analysis::tests::opened(crate::analysis::tests::shared(
        "data/ppi/collins.txt",
    )));
}
