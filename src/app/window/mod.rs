//! One frame of the window: events become commands, the panels are drawn, and their commands are
//! carried out.

pub(super) mod desktop;
mod workbench;

use std::path::PathBuf;
use std::sync::Arc;

use egui::{CentralPanel, Panel, Ui, ViewportCommand};

use self::workbench::Workbench;
use crate::app::dialogs::Dialogs;
use crate::app::kit::jobs::Runner;
use crate::app::kit::{theme, timings, widgets};
use crate::app::panels::player::Player;
use crate::app::panels::{menus, status, welcome};
use crate::app::state::actions::Action;
use crate::app::state::choosing::Chooser;
use crate::app::state::command::Command;
use crate::app::state::requests::OpenRequest;
use crate::app::state::session::{Notice, Session};
use crate::app::state::view::View;
use crate::formats::Source;
use crate::stringdb::Store;

const STATUS_HEIGHT: f32 = 28.0;

pub(super) struct App {
    pub session: Session,
    pub workbench: Workbench,
    pub player: Option<Player>,
    dialogs: Dialogs,
    title: String,
}

impl App {
    pub fn new(
        ctx: &egui::Context,
        storage_folder: Option<PathBuf>,
        chooser: Chooser,
        store: Store,
    ) -> Self {
        theme::install(ctx);
        Self {
            session: Session::new(Runner::new(ctx.clone()), storage_folder, chooser, store),
            workbench: Workbench::default(),
            player: None,
            dialogs: Dialogs::default(),
            title: String::new(),
        }
    }

    fn show(&mut self, ui: &mut Ui) {
        let ctx = ui.ctx().clone();
        let events = self.events(&ctx);
        self.session.apply_all(events);
        self.session.begin_frame();
        self.match_the_session();
        theme::choose(&ctx, self.session.theme());
        self.set_title(&ctx);

        let mut commands = Vec::new();
        self.panels_ui(ui, &mut commands);
        self.dialogs.show(&ctx, &self.session, &mut commands);
        if !commands.is_empty() {
            ctx.request_repaint();
        }
        self.session.apply_all(commands);
        self.session.end_frame(ctx.input(|input| input.pointer.any_down()));
        if self.session.has_ended() {
            ctx.send_viewport_cmd(ViewportCommand::Close);
        }
    }

    /// What happened since the last frame: the close button, a dropped file, a key.
    fn events(&self, ctx: &egui::Context) -> Vec<Command> {
        let mut commands = Vec::new();
        if ctx.input(|input| input.viewport().close_requested()) && !self.session.has_ended() {
            ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            commands.push(Command::Act(Action::Quit));
        }
        let dropped =
            ctx.input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()));
        if let Some(path) = dropped {
            commands.push(Command::Open(OpenRequest::of(Source::File(path))));
        }
        if self.session.question.is_none() {
            let pressed = match self.session.lesson {
                Some(_) => Player::passed_on(ctx),
                None => Action::pressed(ctx),
            };
            commands.extend(pressed.map(Command::Act));
        }
        commands
    }

    /// Makes or drops the panels that keep something about what is open.
    fn match_the_session(&mut self) {
        self.workbench.match_to(self.session.workspace.as_mut());
        self.player = match (&self.session.lesson, self.player.take()) {
            (None, _) => None,
            (Some(lesson), Some(player)) if Arc::ptr_eq(lesson, &player.opened) => Some(player),
            (Some(lesson), before) => Some(Player::new(lesson.clone(), before.as_ref())),
        };
    }

    fn panels_ui(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        let session = &mut self.session;
        let theme = session.theme();
        if !self.player.as_ref().is_some_and(|player| player.is_presenting) {
            Panel::top("menus").show(ui, |ui| {
                egui::MenuBar::new().ui(ui, |ui| {
                    menus::ui(ui, session, commands);
                    let shown = session.workspace.as_mut().filter(|_| self.player.is_none());
                    if let Some(mut view) = shown.and_then(|open| View::of(open, theme, commands)) {
                        widgets::at_right(ui, |ui| self.workbench.panels.finder.ui(ui, &mut view));
                    }
                });
            });
            Panel::bottom("status")
                .exact_size(STATUS_HEIGHT)
                .show(ui, |ui| status::bar_ui(ui, session, commands));
        }
        if let Some(Notice::Fault(text)) = &session.notice {
            status::fault_ui(ui, text, theme, commands);
        }
        if let Some(player) = &mut self.player {
            player.ui(ui, &session.runner, theme, commands);
        } else if let Some(workspace) = &mut session.workspace {
            self.workbench.ui(ui, workspace, theme, commands);
        } else {
            CentralPanel::default()
                .frame(widgets::bare(theme))
                .show(ui, |ui| welcome::ui(ui, session, commands));
        }
    }

    fn set_title(&mut self, ctx: &egui::Context) {
        let mut title = "Coterie".to_owned();
        if let Some(workspace) = &self.session.workspace {
            let name = match workspace.saved_as.as_ref().and_then(|path| path.file_name()) {
                Some(file) => file.to_string_lossy(),
                None => workspace.analysis().data.title.as_str().into(),
            };
            let mark = if workspace.history.has_unsaved_work() { " *" } else { "" };
            title = format!("{name}{mark} - {title}");
        }
        if title != self.title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, frame: &mut eframe::Frame) {
        let started = std::time::Instant::now();
        self.show(ui);
        timings::frame(started.elapsed(), frame.info().cpu_usage);
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.session.finish_saving();
    }

    fn persist_egui_memory(&self) -> bool {
        false
    }
}
