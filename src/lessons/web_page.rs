//! A lesson as a page for students who have only a browser. It holds a picture of each step, so
//! its script knows nothing of the algorithm.

use glam::Vec2;
use serde::Serialize;

use super::{Answer, Frame, Lesson, Still};
use crate::graph::Node;
use crate::scene::Theme;
use crate::scene::web::Page;
use crate::{Monitor, Result};

const PAGE: Page = Page {
    markup: include_str!("../../assets/web/lesson.html"),
    script: include_str!("../../assets/web/lesson.js"),
};
const GRAPH_SIZE: Vec2 = Vec2::new(900.0, 520.0);
const INSET_SIZE: Vec2 = Vec2::new(340.0, 260.0);
const THEME: Theme = Theme::Light;

#[derive(Serialize)]
struct Data<'a> {
    title: &'a str,
    code: &'a [&'a str],
    steps: Vec<Step<'a>>,
}

#[derive(Serialize)]
struct Step<'a> {
    line: Option<usize>,
    text: &'a str,
    quiz: Option<Question<'a>>,
}

#[derive(Serialize)]
struct Question<'a> {
    question: &'a str,
    reason: &'a str,
    #[serde(flatten)]
    expected: Expected<'a>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Expected<'a> {
    /// With the place of every node in the picture, to tell which was clicked.
    Node {
        nodes: &'a [Node],
        places: Vec<[f32; 2]>,
    },
    YesOrNo {
        yes: bool,
    },
}

impl Lesson {
    pub fn web_page(&self, monitor: &Monitor) -> Result<String> {
        monitor.begin("Exporting", self.frames.len());
        let camera = self.camera(GRAPH_SIZE);
        let graph = |frame: &Frame, shows_notes: bool| {
            let still = Still::between(&self.board, [frame; 2], 1.0, shows_notes, THEME, 1.0);
            still.scene(camera, GRAPH_SIZE)
        };
        let mut pictures = Vec::new();
        let mut steps = Vec::new();
        for (number, frame) in self.frames.iter().enumerate() {
            pictures.push((format!("graph-{number}"), graph(frame, true)));
            if let Some(inset) = &frame.inset {
                pictures.push((format!("inset-{number}"), inset.scene(INSET_SIZE, THEME)));
            }
            let mut question = None;
            if let Some(quiz) = &frame.quiz {
                // The notes would give the answer away.
                pictures.push((format!("asking-{number}"), graph(frame, false)));
                let place = |&at: &Vec2| camera.screen_from_world(at, GRAPH_SIZE).to_array();
                let expected = match &quiz.answer {
                    Answer::Node(nodes) => Expected::Node {
                        nodes,
                        places: frame.positions.iter().map(place).collect(),
                    },
                    &Answer::YesOrNo(yes) => Expected::YesOrNo { yes },
                };
                question =
                    Some(Question { question: &quiz.question, reason: &quiz.reason, expected });
            }
            steps.push(Step { line: frame.line, text: &frame.text, quiz: question });
            monitor.advance(1)?;
        }
        let data = Data { title: &self.title, code: self.code, steps };
        PAGE.filled(&self.title, THEME, &data, &pictures, monitor)
    }
}
