//! The menu bar.

use egui::Ui;

use super::welcome::{EXAMPLES, GENE_EXAMPLES};
use crate::analysis::history::History;
use crate::app::controls::menu::Menu;
use crate::app::state::actions::Action::{self, *};
use crate::app::state::command::Command;
use crate::app::state::requests::OpenRequest;
use crate::app::state::session::Session;
use crate::app::state::storage::Preferences;
use crate::app::state::view::Possible;
use crate::formats::Source;
use crate::lessons::Topic;

type Groups = &'static [&'static [Action]];

const FILE: Groups = &[
    &[Reread, Report],
    &[Save, SaveAs],
    &[LoadAnnotations, LoadReference, JoinTable, ImportClusters],
    &[StringTerms, StringCache],
    &[ExportFigure, ExportClusters, ExportNetwork, ExportPage],
    &[Close, Quit],
];
const EDIT: Groups = &[
    &[Copy, SelectAll, SelectNone, Invert, Neighbours],
    &[Find, PasteList, Filter],
    &[Remove, RemoveListed, RemoveByDegree, ShowEdits],
    &[FilterEdges, Reweight, Merge],
    &[MakeCluster, UniteClusters],
];
const VIEW: Groups = &[
    &[ShowNetwork, ShowMap, ShowCards],
    &[Fit, ZoomToSelection, ZoomIn, ZoomOut],
    &[Labels, Outlines, Tables],
    &[SwitchTheme],
];
const NETWORK: Groups = &[
    &[Run, TryAll, Stability, Grow, TestSelection],
    &[Summary, ShortestPaths],
    &[AddPartners, SettleNames],
    &[Relayout, Circular, Grouped, Gather, Pause],
    &[Pin, UnpinAll],
    &[Hide, HideOthers, ShowAll],
    &[Subnetwork, Back],
];
const HELP: Groups = &[&[Shortcuts, About]];

pub(crate) fn ui(ui: &mut Ui, session: &Session, commands: &mut Vec<Command>) {
    // A lesson hides the analysis, so nothing can be done to it.
    let workspace = session.workspace.as_ref().filter(|_| session.lesson.is_none());
    let menu = &mut Menu { possible: &Possible::of(workspace), commands };
    ui.menu_button("File", |ui| file_ui(ui, menu, &session.preferences));
    ui.menu_button("Edit", |ui| edit_ui(ui, menu, workspace.map(|open| &open.history)));
    ui.menu_button("View", |ui| menu.groups(ui, VIEW));
    ui.menu_button("Network", |ui| menu.groups(ui, NETWORK));
    ui.menu_button("Learn", |ui| lessons_ui(ui, menu.commands));
    ui.menu_button("Help", |ui| menu.groups(ui, HELP));
}

fn file_ui(ui: &mut Ui, menu: &mut Menu<'_>, preferences: &Preferences) {
    menu.groups(ui, &[&[Open, OpenGenes]]);
    ui.add_enabled_ui(!preferences.recent.is_empty(), |ui| {
        ui.menu_button("Open recent", |ui| {
            for path in &preferences.recent {
                if ui.button(path.display().to_string()).clicked() {
                    menu.commands.push(Command::Open(OpenRequest::of(Source::File(path.clone()))));
                }
            }
        });
    });
    ui.menu_button("Open an example", |ui| {
        for example in &GENE_EXAMPLES {
            if ui.button(example.title).clicked() {
                menu.commands.extend(example.open());
            }
        }
        ui.separator();
        for example in &EXAMPLES {
            if ui.button(example.title).clicked() {
                menu.commands.push(example.open());
            }
        }
    });
    menu.groups(ui, FILE);
}

fn edit_ui(ui: &mut Ui, menu: &mut Menu<'_>, history: Option<&History>) {
    let undone = history.and_then(History::undo_action);
    let redone = history.and_then(History::redo_action);
    for (action, step) in [(Undo, undone), (Redo, redone)] {
        let label = format!("{} {}", action.label(), step.unwrap_or_default());
        menu.item(ui, action, label.trim_end());
    }
    ui.separator();
    menu.groups(ui, EDIT);
}

fn lessons_ui(ui: &mut Ui, commands: &mut Vec<Command>) {
    for family in Topic::ALL.chunk_by(|a, b| a.subject() == b.subject()) {
        ui.menu_button(family[0].subject(), |ui| {
            for &topic in family {
                if ui.button(topic.title()).clicked() {
                    commands.push(Command::OpenLesson(topic));
                }
            }
        });
    }
}
