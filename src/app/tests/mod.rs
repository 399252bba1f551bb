//! Drives the window by its accessible names, with no display.

mod clustering;
mod desktop;
mod editing;
mod exploring;
mod files;
mod fit;
mod genes;
mod judging;
mod lessons;
mod methods;
mod overlapping_work;
mod preparing;
mod profiles;
mod random;
mod styling;
mod thresholds;
mod views;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use egui::{Key, Modifiers, Pos2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use crate::analysis::Analysis;
use crate::analysis::tests::{as_saved, in_project};
use crate::app::kit::canvas::Canvas;
use crate::app::state::actions::Action;
use crate::app::state::choosing::Choice;
use crate::app::state::command::{Command, Edit};
use crate::app::state::requests::{Export, FilePurpose, Leaving, Load, Opened};
use crate::app::state::tasks::Task;
use crate::app::state::view::Possible;
use crate::app::state::workspace::Workspace;
use crate::app::window::App;
use crate::graph::Node;
use crate::stringdb::{Origin, Store};

struct Window {
    harness: Harness<'static, App>,
    folder: Arc<tempfile::TempDir>,
    /// What the file dialog will answer; with nothing here, there is no file dialog.
    choice: Arc<Mutex<Option<Choice>>>,
}

fn example(name: &str) -> PathBuf {
    in_project("assets/examples").join(name)
}

impl Window {
    fn new() -> Self {
        Self::with_storage(Arc::new(tempfile::tempdir().unwrap()))
    }

    fn with_storage(folder: Arc<tempfile::TempDir>) -> Self {
        let choice = Arc::new(Mutex::new(None));
        let answer = choice.clone();
        let chooser = Arc::new(move |_: &FilePurpose, _: &Path| {
            answer.lock().unwrap().take().unwrap_or(Choice::Unavailable)
        });
        let storage = folder.path().join("storage");
        // A folder that is not there, so that no test can reach a server that is not its own.
        let origin = Origin::Folder(folder.path().join("no files"));
        let store = Store::new(folder.path().join("cache"), origin);
        let harness = Harness::builder()
            .with_size([1280.0, 720.0])
            .with_step_dt(0.1)
            .with_max_steps(200)
            .build_eframe(|context| App::new(&context.egui_ctx, Some(storage), chooser, store));
        let mut window = Self { harness, folder, choice };
        window.settle();
        window
    }

    fn opening(path: PathBuf) -> Self {
        let mut window = Self::new();
        window.choose(path).click("Open a file…");
        window
    }

    fn clustered() -> Self {
        let mut window = Self::opening(example("complexes.tsv"));
        window.click("Run");
        window
    }

    fn file(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        std::fs::write(self.path(name), contents).unwrap();
        self.path(name)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn choose(&mut self, path: PathBuf) -> &mut Self {
        *self.choice.lock().unwrap() = Some(Choice::File(path));
        self
    }

    fn cancel_next_choice(&mut self) -> &mut Self {
        *self.choice.lock().unwrap() = Some(Choice::Cancelled);
        self
    }

    /// Steps until the condition holds. The limit only turns a hang into a failure.
    fn until(&mut self, mut condition: impl FnMut(&mut Self) -> bool) -> &mut Self {
        let started = Instant::now();
        while !condition(self) {
            assert!(started.elapsed() < Duration::from_secs(120), "the window never got there");
            std::thread::sleep(Duration::from_millis(1));
            self.harness.step();
        }
        self
    }

    /// Waits for all background work, and checks that every control has a name.
    fn settle(&mut self) -> &mut Self {
        let mut quiet_frames = 0;
        self.until(|window| {
            quiet_frames =
                if window.app().session.runner.running().is_empty() && window.canvas().is_idle() {
                    quiet_frames + 1
                } else {
                    0
                };
            quiet_frames > 7
        });
        self.harness.check_accessibility();
        self
    }

    fn app(&self) -> &App {
        self.harness.state()
    }

    fn workspace(&self) -> &Workspace {
        self.app().session.workspace.as_ref().expect("nothing is open")
    }

    fn canvas(&self) -> &Canvas {
        &self.app().workbench.panels.stage.canvas
    }

    fn analysis(&self) -> &Analysis {
        self.workspace().analysis()
    }

    fn cluster_count(&self) -> usize {
        self.analysis().current_run().expect("there is no current run").clusters.len()
    }

    fn selected(&self) -> Vec<&str> {
        self.workspace()
            .state
            .selection
            .nodes
            .iter()
            .map(|&node| self.analysis().data.network.name(node))
            .collect()
    }

    fn node(&self, name: &str) -> Node {
        self.analysis().data.nodes().names.iter().position(|known| known == name).unwrap() as Node
    }

    fn place_of(&self, name: &str) -> Pos2 {
        self.canvas().on_screen(self.analysis().positions[self.node(name) as usize])
    }

    /// The last control of that name, which is the one in a menu or dialog if there is one.
    #[track_caller]
    fn control(&self, label: &'static str) -> egui_kittest::Node<'_> {
        self.harness
            .query_all_by_label(label)
            .next_back()
            .unwrap_or_else(|| panic!("nothing is called {label:?}"))
    }

    #[track_caller]
    fn click(&mut self, label: &'static str) -> &mut Self {
        self.control(label).click();
        self.settle()
    }

    #[track_caller]
    fn clicks(&mut self, labels: &[&'static str]) -> &mut Self {
        labels.iter().fold(self, |window, label| window.click(label))
    }

    fn type_into(&mut self, label: &'static str, text: &str) -> &mut Self {
        self.control(label).focus();
        self.harness.run_steps(2);
        self.harness.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.control(label).type_text(text);
        self.settle()
    }

    fn key(&mut self, modifiers: Modifiers, key: Key) -> &mut Self {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle()
    }

    fn press(&mut self, pos: Pos2, pressed: bool, modifiers: Modifiers) {
        self.harness.hover_at(pos);
        self.harness.event_modifiers(
            egui::Event::PointerButton {
                pos,
                button: egui::PointerButton::Primary,
                pressed,
                modifiers,
            },
            modifiers,
        );
    }

    fn click_at(&mut self, pos: Pos2) -> &mut Self {
        self.press(pos, true, Modifiers::NONE);
        self.press(pos, false, Modifiers::NONE);
        self.settle()
    }

    /// Moves the pointer with its button down, and leaves it down.
    fn hold(&mut self, from: Pos2, to: Pos2, modifiers: Modifiers) -> &mut Self {
        self.press(from, true, modifiers);
        for step in 1..=4 {
            self.harness.event_modifiers(
                egui::Event::PointerMoved(from.lerp(to, step as f32 / 4.0)),
                modifiers,
            );
        }
        self.settle()
    }

    fn drag(&mut self, from: Pos2, to: Pos2, modifiers: Modifiers) -> &mut Self {
        self.hold(from, to, modifiers).press(to, false, modifiers);
        self.settle()
    }

    /// Without waiting for what it starts.
    fn apply(&mut self, command: Command) {
        self.harness.state_mut().session.apply(command);
    }

    fn command(&mut self, command: Command) -> &mut Self {
        self.apply(command);
        self.settle()
    }

    fn shows(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    #[track_caller]
    fn expect(&mut self, text: &str) -> &mut Self {
        assert!(self.shows(text), "the window does not show {text:?}");
        self
    }

    /// What a click on the control puts on the clipboard.
    fn copied_by(&mut self, label: &'static str) -> String {
        self.control(label).click();
        let mut copied = None;
        self.until(|window| {
            let mut commands = window.harness.output().platform_output.commands.iter();
            copied = commands.find_map(|command| {
                if let egui::OutputCommand::CopyText(text) = command {
                    Some(text.clone())
                } else {
                    None
                }
            });
            copied.is_some()
        });
        self.settle();
        copied.unwrap()
    }
}
