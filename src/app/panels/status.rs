//! The status bar, and the strip that shows a fault.

use std::time::Duration;

use egui::{Align, Frame, Label, Layout, Panel, RichText, Ui};

use crate::app::kit::jobs::Pending;
use crate::app::kit::theme::colour;
use crate::app::kit::widgets::{at_right, sentence};
use crate::app::state::actions::Action;
use crate::app::state::command::Command;
use crate::app::state::session::{Notice, Session};
use crate::app::state::workspace::Workspace;
use crate::scene::Theme;
use crate::wording::{counted, grouped, percent};

/// Work that ends sooner than this is not worth a flash of a progress bar.
const PROGRESS_DELAY: Duration = Duration::from_millis(if cfg!(test) { 0 } else { 150 });
const PROGRESS_INTERVAL: Duration = Duration::from_millis(80);
const BAR_SIZE: egui::Vec2 = egui::vec2(120.0, 6.0);
/// How far the fault's colour is thinned to make the strip's ground.
const STRIP_PALENESS: f32 = 0.88;

pub(crate) fn bar_ui(ui: &mut Ui, session: &Session, commands: &mut Vec<Command>) {
    let running = session.runner.shown();
    if !running.is_empty() {
        ui.ctx().request_repaint_after(PROGRESS_INTERVAL);
    }
    at_right(ui, |ui| {
        if let Some(workspace) = session.workspace.as_ref().filter(|_| session.lesson.is_none()) {
            ui.weak(summary(workspace));
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            if let Some(job) = running.iter().find(|job| job.started.elapsed() >= PROGRESS_DELAY) {
                progress_ui(ui, job, commands);
            } else if let Some(Notice::News(text)) = &session.notice {
                ui.add(Label::new(text).truncate());
            }
        });
    });
}

fn progress_ui(ui: &mut Ui, job: &Pending, commands: &mut Vec<Command>) {
    let title = job.title.unwrap_or_default();
    let (phase, share) = job.monitor.progress();
    if ui.small_button("Cancel").clicked() {
        commands.push(Command::Act(Action::Cancel));
    }
    let bar = egui::ProgressBar::new(share.unwrap_or(0.0));
    ui.add(bar.desired_width(BAR_SIZE.x).desired_height(BAR_SIZE.y)).accessible_name(title);
    let doing = if phase.is_empty() { title } else { phase };
    ui.label(match share {
        Some(share) => format!("{doing} {:.0}%", 100.0 * share),
        None => format!("{doing}…"),
    });
}

fn summary(workspace: &Workspace) -> String {
    let analysis = workspace.analysis();
    let mut parts = Vec::new();
    let selection = &workspace.state.selection;
    if !selection.edges.is_empty() {
        parts.push(format!("{} selected", counted(selection.edges.len(), "edge")));
    } else if !selection.nodes.is_empty() {
        parts.push(format!("{} selected", grouped(selection.nodes.len())));
    }
    for (nodes, state) in
        [(&analysis.hidden, "hidden, which runs still use"), (&analysis.pinned, "pinned")]
    {
        if !nodes.is_empty() {
            parts.push(format!("{} {state}", grouped(nodes.len())));
        }
    }
    if let Some(run) = analysis.current_run() {
        let count = analysis.node_count();
        let share = percent(run.covered, count);
        parts.push(format!("{share} of {} clustered", counted(count, "node")));
    }
    parts.join("   ·   ")
}

pub(crate) fn fault_ui(ui: &mut Ui, text: &str, theme: Theme, commands: &mut Vec<Command>) {
    let frame = Frame::new()
        .fill(colour(theme.fault().towards(theme.background(), STRIP_PALENESS)))
        .inner_margin(egui::Margin::symmetric(12, 8));
    Panel::top("fault").frame(frame).show(ui, |ui| {
        ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
            if ui.button("Dismiss").clicked() {
                commands.push(Command::DismissNotice);
            }
            let text = RichText::new(sentence(text)).color(colour(theme.fault()));
            ui.with_layout(Layout::top_down(Align::Min), |ui| {
                ui.add(Label::new(text).selectable(true).wrap());
            });
        });
    });
}
