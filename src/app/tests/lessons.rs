use super::*;
use crate::app::panels::player::Player;
use crate::app::state::selection::Selection;
use crate::lessons::{Answer, Topic};

impl Window {
    fn player(&self) -> &Player {
        self.app().player.as_ref().expect("no lesson is open")
    }

    fn in_lesson(&self, node: Node) -> Pos2 {
        let Player { canvas, lesson, step, .. } = self.player();
        canvas.on_screen(lesson.frames[*step].positions[node as usize])
    }

    fn step_forward(&mut self) {
        self.harness.key_press(Key::ArrowRight);
        self.harness.run_steps(1);
    }

    /// Goes to the next question, and answers it. False if there was none.
    fn answer(&mut self, rightly: bool) -> bool {
        while self.player().lesson.frames[self.player().step].quiz.is_none() {
            if self.player().step + 1 == self.player().lesson.frames.len() {
                return false;
            }
            self.step_forward();
        }
        let step = self.player().step;
        let quiz = self.player().lesson.frames[step].quiz.clone().unwrap();
        self.step_forward();
        assert_eq!(
            self.settle().expect(&quiz.question).player().step,
            step,
            "the lesson waits for the answer"
        );
        match &quiz.answer {
            Answer::YesOrNo(right) => self.click(if *right == rightly { "Yes" } else { "No" }),
            Answer::Node(right) => self.click_at(
                self.in_lesson((0..).find(|node| right.contains(node) == rightly).unwrap()),
            ),
        };
        self.expect(if rightly { "Right." } else { "Not quite." })
            .expect(&quiz.reason)
            .step_forward();
        true
    }
}

#[test]
fn every_lesson_is_stepped_through_and_back() {
    let mut window = Window::new();
    window.click("HCS");
    for topic in Topic::ALL {
        let frames = window.player().lesson.frames.clone();
        assert_eq!(window.player().lesson.topic, Some(topic));
        for frame in &frames {
            window.expect(&frame.text).step_forward();
        }
        window
            .click("Back")
            .expect(&frames[frames.len() - 2].text)
            .key(Modifiers::NONE, Key::Home)
            .expect(&frames[0].text);
        if topic.next().is_some() {
            window.click("Next lesson");
        }
    }
}

#[test]
fn every_lessons_quiz_is_answered_wrongly_and_rightly() {
    let mut window = Window::new();
    window
        .command(Command::OpenLesson(Topic::LincsNothing))
        .click("Quiz me")
        .key(Modifiers::NONE, Key::End)
        .expect("0 of 0 right");
    for topic in Topic::ALL {
        for rightly in [false, true] {
            assert!(window.command(Command::OpenLesson(topic)).answer(rightly), "{topic:?}");
        }
    }
}

#[test]
fn a_lesson_plays_is_scrubbed_presented_and_exported() {
    let mut window = Window::new();
    window
        .clicks(&["ClusterONE", "Speed", "4 ×", "Play"])
        .until(|window| window.player().step >= 3)
        .click("Pause");
    let step = window.player().step;
    assert_eq!(window.settle().settle().player().step, step);
    window.control("Step").set_value_accesskit(2.0);
    window.settle().click("Present");
    assert_eq!(window.player().step, 2);
    assert!(!window.shows("Help"));
    window.choose(window.path("step.svg")).clicks(&["Export", "This step as SVG…"]);
    assert!(
        std::fs::read_to_string(window.path("step.svg"))
            .unwrap()
            .contains("Cohesiveness is inside")
    );
}

#[test]
fn an_edited_graph_is_replayed() {
    let mut window = Window::new();
    window.command(Command::OpenLesson(Topic::LincsNothing)).click("Edit the graph");
    window.click_at(window.in_lesson(0));
    window.click_at(window.in_lesson(3));
    window.click_at(window.in_lesson(7)).key(Modifiers::NONE, Key::Delete);
    window.click_at(window.in_lesson(0) + egui::vec2(0.0, 120.0));
    window.click_at(window.in_lesson(4).lerp(window.in_lesson(6), 0.5));
    window
        .harness
        .get_by_role_and_label(egui::accesskit::Role::SpinButton, "Weight")
        .set_value_accesskit(0.3);
    window
        .settle()
        .click("Replay on this graph")
        .key(Modifiers::NONE, Key::End)
        .expect("The result is 1 cluster");
    let lesson = &window.player().lesson;
    assert_eq!(lesson.board.names.len(), 8);
    assert_eq!(lesson.frames.last().unwrap().clusters, [[0, 1, 2, 3]]);
    assert!(lesson.board.edges.iter().any(|edge| edge.weight == 0.3));
}

#[test]
fn edits_are_undone_kept_and_restored() {
    let mut window = Window::new();
    let nodes = |window: &mut Window| window.settle().player().lesson.board.names.len();
    window.command(Command::OpenLesson(Topic::LincsNothing)).click("Edit the graph");
    window.click_at(window.in_lesson(7)).key(Modifiers::NONE, Key::Delete);
    assert_eq!(nodes(&mut window), 7);
    assert_eq!(nodes(window.key(Modifiers::COMMAND, Key::Z)), 8);
    assert_eq!(nodes(window.click("Redo")), 7);
    assert_eq!(
        nodes(window.click("← Leave the lesson").command(Command::OpenLesson(Topic::LincsNothing))),
        7
    );
    assert_eq!(nodes(window.clicks(&["Edit the graph", "Restore the lesson's graph"])), 8);
}

#[test]
fn explaining_a_cluster_leaves_the_analysis_as_it_was() {
    let mut window = Window::clustered();
    let run = window.analysis().run().unwrap().clone();
    window.command(Command::select(Selection::of_cluster(&run, 5)));
    let saved_before = as_saved(window.analysis());
    let state_before = window.workspace().history.state();
    window
        .click("Explain")
        .expect("Why cluster 6")
        .key(Modifiers::COMMAND, Key::Z)
        .key(Modifiers::NONE, Key::End)
        .expect("That is the cluster")
        .key(Modifiers::NONE, Key::Escape);
    assert!(window.app().player.is_none());
    assert_eq!(window.workspace().state.selection.cluster(window.analysis()), Some(5));
    assert!(as_saved(window.analysis()) == saved_before);
    assert_eq!(window.workspace().history.state(), state_before);
}
