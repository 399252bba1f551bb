//! What only other desktops send, and pages for those who have none of ours.

use egui::{Event, MouseWheelSource, MouseWheelUnit, TouchPhase, vec2};

use super::*;

impl Window {
    fn scroll(&mut self, unit: MouseWheelUnit, delta: egui::Vec2) -> &mut Self {
        self.over_the_canvas(Event::MouseWheel {
            unit,
            delta,
            phase: TouchPhase::Move,
            source: MouseWheelSource::Unknown,
            modifiers: Modifiers::NONE,
        })
    }

    fn over_the_canvas(&mut self, event: Event) -> &mut Self {
        self.harness.event(Event::PointerMoved(self.canvas().rect.unwrap().center()));
        self.harness.event(event);
        // Scrolling is spread over several frames.
        self.harness.run_steps(30);
        self.settle()
    }
}

#[test]
fn two_fingers_pan_and_a_pinch_or_a_wheel_zooms() {
    let mut window = Window::clustered();
    let first = window.canvas().camera();
    let panned = window.scroll(MouseWheelUnit::Point, vec2(0.0, 40.0)).canvas().camera();
    assert_eq!(panned.zoom, first.zoom);
    assert!(((first.centre.y - panned.centre.y) * first.zoom - 40.0).abs() < 1.0);
    let pinched = window.over_the_canvas(Event::Zoom(2.0)).canvas().camera();
    assert_eq!(pinched.zoom, 2.0 * first.zoom);
    let turned = window.scroll(MouseWheelUnit::Line, vec2(0.0, 1.0)).canvas().camera();
    assert!(turned.zoom > 1.1 * pinched.zoom);
    let strayed = window.scroll(MouseWheelUnit::Line, vec2(0.1, 0.4)).canvas().camera();
    assert!(strayed.zoom == turned.zoom && strayed.centre.y < turned.centre.y);
}

#[test]
fn a_save_is_finished_even_if_the_desktop_ends_the_program() {
    let mut window = Window::clustered();
    let path = window.path("last.coterie");
    window.apply(Command::Chosen(FilePurpose::Save { then: None }, path.clone()));
    eframe::App::on_exit(window.harness.state_mut(), None);
    assert_eq!(crate::analysis::tests::opened(path).runs.len(), 1);
}

#[test]
fn the_analysis_and_a_lesson_are_exported_as_pages() {
    let mut window = Window::clustered();
    let [analysis, lesson] = ["analysis", "lesson"].map(|name| window.path(name));
    window.choose(analysis.clone()).clicks(&["File", "Export web page…"]).expect("Exported");
    window.command(Command::OpenLesson(crate::lessons::Topic::ClusterOne));
    window.choose(lesson.clone()).clicks(&["Export", "The lesson as a web page…"]);
    let page = |path: PathBuf| std::fs::read_to_string(path.with_extension("html")).unwrap();
    assert!(page(analysis).contains("\"name\":\"QAU10\""));
    assert!(page(lesson).contains("Cohesiveness is inside"));
}

#[test]
fn about_lists_the_libraries_and_fonts_with_their_licences() {
    let mut window = Window::new();
    window.command(Command::Act(Action::About)).expect("Nepusz").click("Libraries and fonts");
    assert!(window.shows("petgraph 0.8") && window.shows("OFL-1.1") && !window.shows("proptest"));
}
