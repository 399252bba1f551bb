//! An exported lesson, in a real browser.

use serde_json::json;

use super::{Answer, Lesson, Topic};
use crate::Monitor;
use crate::scene::web::browser::evaluate;

/// Goes through with the quiz on. It clicks the node with the name that `ANSWERS` gives for the
/// step, or else the button with that label.
const SITTING: &str = r##"
$("#quiz-me").click();
const seen = { texts: [], lines: [], verdicts: [], held: 0 };
for (const given of ANSWERS) {
    seen.texts.push($("#text").textContent);
    seen.lines.push($("#code .lit")?.textContent ?? null);
    if (given !== null) {
        seen.held += $("#forward").disabled;
        const button = labelled("#quiz button", given);
        if (button) button.click();
        else click(middle(labelled("#graph text", given)));
        seen.verdicts.push($("#quiz b").textContent);
    }
    $("#forward").click();
}
seen.score = $("#quiz").textContent;
return seen;"##;

#[test]
#[ignore = "needs Chromium"]
fn a_page_has_a_lessons_steps_and_marks_its_quiz() {
    let monitor = &Monitor::default();
    for topic in [Topic::ClusterOne, Topic::Hcs] {
        let lesson = Lesson::of(topic, monitor).unwrap();
        let names = &lesson.board.names;
        let mut answers = Vec::new();
        let mut verdicts = Vec::new();
        for frame in &lesson.frames {
            let Some(quiz) = &frame.quiz else {
                answers.push(None);
                continue;
            };
            // The first answer is wrong on purpose.
            let is_right = !verdicts.is_empty();
            verdicts.push(if is_right { "Right." } else { "Not quite." });
            answers.push(match &quiz.answer {
                Answer::YesOrNo(yes) => Some(if *yes == is_right { "Yes" } else { "No" }),
                Answer::Node(nodes) => (0..)
                    .zip(names)
                    .find(|(node, _)| nodes.contains(node) == is_right)
                    .map(|(_, name)| name.as_str()),
            });
        }
        let script = SITTING.replace("ANSWERS", &json!(answers).to_string());
        let seen = evaluate(&lesson.web_page(monitor).unwrap(), &script);
        let frames = lesson.frames.iter();
        let texts: Vec<&str> = frames.clone().map(|frame| frame.text.as_str()).collect();
        let lines: Vec<_> = frames.map(|frame| frame.line.map(|line| lesson.code[line])).collect();
        let count = verdicts.len();
        assert!(count > 1);
        let score = format!("Your predictions: {} of {count} right.", count - 1);
        let expected = json!({
            "texts": texts, "lines": lines, "verdicts": verdicts, "held": count, "score": score,
        });
        assert_eq!(seen, expected);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_name_that_looks_like_markup_stays_text_in_a_lesson() {
    let monitor = &Monitor::default();
    let Lesson { mut board, method, .. } = Lesson::of(Topic::Hcs, monitor).unwrap();
    for name in &mut board.names {
        name.insert_str(0, "</script><u>");
    }
    let lesson = Lesson::record(Topic::Hcs, board, method, monitor).unwrap();
    let seen = evaluate(
        &lesson.web_page(monitor).unwrap(),
        r##"const seen = { drawn: texts("#graph text").includes("</script><u>A"), elements: 0 };
        while (!$("#forward").disabled) {
            $("#forward").click();
            seen.said ||= $("#text").textContent.includes("</script><u>");
            seen.elements += texts("u").length;
        }
        return seen;"##,
    );
    assert_eq!(seen, json!({ "drawn": true, "elements": 0, "said": true }));
}
