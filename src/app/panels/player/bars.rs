//! The bars above and below a lesson's picture: its title and modes, and its text and controls.

use std::sync::Arc;

use egui::{Align, Button, Label, Layout, RichText, Ui};

use super::editor::Editor;
use super::quiz::Quizzing;
use super::{NARRATION_SIZE, Player};
use crate::app::kit::widgets::{self, at_right};
use crate::app::state::command::Command;
use crate::app::state::requests::Export;
use crate::lessons::Topic;
use crate::scene::figure::{FigureFormat, FigureSize};
use crate::scene::{Camera, Theme};

/// In points, as are the other lengths.
const QUIZ_SIZE: f32 = 15.0;
/// Fixed, so that nothing shifts when Play becomes Pause, or the count gains a digit.
const BUTTON_SIZE: egui::Vec2 = egui::vec2(64.0, 26.0);
const COUNTER_SIZE: egui::Vec2 = egui::vec2(64.0, 20.0);
const SLIDER_GAP: f32 = 8.0;
const SHORTEST_SLIDER: f32 = 40.0;
const SPEEDS: [(f32, &str); 4] = [(0.5, "0.5 ×"), (1.0, "1 ×"), (2.0, "2 ×"), (4.0, "4 ×")];
/// The editor steps back a little, to leave room for new nodes.
const EDITING_ZOOM: f32 = 0.8;
const EXPORT_SIZE: FigureSize = FigureSize { width: 2400, height: 1350 };
const EXPORT_POINTS: f32 = 950.0;

fn switch(label: &str, is_on: bool) -> Button<'_> {
    Button::new(label).selected(is_on).frame_when_inactive(true)
}

impl Player {
    pub(super) fn title_ui(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        ui.horizontal(|ui| {
            if ui.button("← Leave the lesson").clicked() {
                commands.push(Command::LeaveLesson);
            }
            // The buttons take their room first, so that it is a long title that is cut short.
            at_right(ui, |ui| {
                let present = ui.add(switch("Present", self.is_presenting));
                if present.on_hover_text("Large type, for a projector").clicked() {
                    self.is_presenting = !self.is_presenting;
                }
                ui.menu_button("Export", |ui| self.export_ui(ui, commands));
                if let Some(topic) = self.lesson.topic {
                    self.edit_button(ui, topic);
                }
                let quiz = ui.add(switch("Quiz me", self.quizzing.is_some()));
                if quiz.on_hover_text("Predict each step before you see it").clicked() {
                    self.quizzing = match self.quizzing {
                        Some(_) => None,
                        None => Some(Quizzing::default()),
                    };
                }
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    ui.add(Label::new(RichText::new(&self.lesson.title).heading()).truncate());
                });
            });
        });
    }

    fn export_ui(&self, ui: &mut Ui, commands: &mut Vec<Command>) {
        for format in FigureFormat::ALL {
            if ui.button(format!("This step as {}…", format.extension().to_uppercase())).clicked()
            {
                let scene = self.lesson.figure(self.step, EXPORT_SIZE.in_points(EXPORT_POINTS));
                commands.push(Command::export(Export::Scene(format, EXPORT_SIZE, Arc::new(scene))));
            }
        }
        let page = ui.button("The lesson as a web page…");
        if page.on_hover_text("One file, with its quiz, that opens in any browser").clicked() {
            commands.push(Command::export(Export::Lesson(self.lesson.clone())));
        }
    }

    fn edit_button(&mut self, ui: &mut Ui, topic: Topic) {
        let is_editing = self.editor.is_some();
        let label = if is_editing { "Replay on this graph" } else { "Edit the graph" };
        // Leaving before the lesson is recorded would lose the last change.
        let is_settled = self.editor.as_ref().is_none_or(Editor::is_replayed);
        if !ui.add_enabled(is_settled, switch(label, is_editing)).clicked() {
            return;
        }
        self.is_playing = false;
        if is_editing {
            self.editor = None;
            self.view = None;
        } else {
            let camera = self.canvas.camera();
            self.editor = Some(Editor::new(topic, &self.lesson));
            self.view = Some(Camera { zoom: EDITING_ZOOM * camera.zoom, ..camera });
        }
    }

    pub(super) fn narration_ui(
        &mut self,
        ui: &mut Ui,
        scale: f32,
        theme: Theme,
        commands: &mut Vec<Command>,
    ) {
        ui.with_layout(Layout::bottom_up(Align::Min), |ui| {
            ui.horizontal(|ui| self.controls_ui(ui, commands));
            ui.with_layout(Layout::top_down(Align::Min), |ui| {
                // An area for each step, so that each text starts at its top.
                let area = egui::ScrollArea::vertical().id_salt(self.step).min_scrolled_height(0.0);
                area.show(ui, |ui| self.text_ui(ui, scale, theme));
            });
        });
    }

    fn text_ui(&mut self, ui: &mut Ui, scale: f32, theme: Theme) {
        let is_last = self.step == self.last_step();
        let frame = &self.lesson.frames[self.step];
        ui.label(RichText::new(&frame.text).size(NARRATION_SIZE * scale));
        let Some(quizzing) = &mut self.quizzing else { return };
        if let Some(quiz) = &frame.quiz {
            quizzing.ui(ui, self.step, quiz, QUIZ_SIZE * scale, theme);
        } else if is_last {
            let score = format!("Your predictions: {}.", quizzing.score());
            ui.label(RichText::new(score).size(QUIZ_SIZE * scale).strong());
        }
    }

    fn controls_ui(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        let button = |ui: &mut Ui, label: &str, is_enabled: bool| {
            ui.add_enabled(is_enabled, Button::new(label).min_size(BUTTON_SIZE)).clicked()
        };
        if button(ui, "Back", self.step > 0) {
            self.go_to(self.step - 1);
        }
        if button(ui, if self.is_playing { "Pause" } else { "Play" }, true) {
            self.toggle_playing();
        }
        if button(ui, "Forward", self.step < self.last_step() && !self.awaits_answer()) {
            self.go_to(self.step + 1);
        }
        at_right(ui, |ui| {
            if let Some(next) = self.lesson.topic.and_then(Topic::next) {
                let tip = format!("{}: {}", next.subject(), next.title());
                if ui.button("Next lesson").on_hover_text(tip).clicked() {
                    commands.push(Command::OpenLesson(next));
                }
            }
            widgets::choice(ui, "Speed", BUTTON_SIZE.x, &mut self.speed, SPEEDS);
            let counter = format!("{} of {}", self.step + 1, self.lesson.frames.len());
            ui.add_sized(COUNTER_SIZE, Label::new(RichText::new(counter).weak()));
            let mut step = self.step;
            ui.spacing_mut().slider_width =
                (ui.available_width() - SLIDER_GAP).max(SHORTEST_SLIDER);
            // With the focus, it would take the arrow keys from the lesson.
            widgets::slider(ui, &mut step, 0..=self.last_step(), 1.0)
                .accessible_name("Step")
                .surrender_focus();
            self.go_to(step);
        });
    }
}
