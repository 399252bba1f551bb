//! Selects, removes or connects the nodes in a pasted list, and says which names were not found.

use egui::{Label, RichText, Ui};
use indexmap::IndexSet;

use super::form::{Dialog, Form};
use crate::analysis::Analysis;
use crate::analysis::editing::{NetworkEdit, Reason};
use crate::app::kit::jobs::{Derived, QUIET};
use crate::app::state::actions::Action;
use crate::app::state::command::Command;
use crate::app::state::requests::NameUse;
use crate::app::state::rework::Rework;
use crate::app::state::selection::Selection;
use crate::evaluate::names::NameIndex;
use crate::graph::Node;
use crate::wording::{grouped, listed};

const MOST_ABSENT_SHOWN: usize = 60;

pub(super) struct NameList {
    analysis: Analysis,
    name_use: NameUse,
    text: String,
    has_opened: bool,
    matched: Derived<String, MatchedList>,
}

#[derive(Default)]
struct MatchedList {
    found: Vec<Node>,
    absent: Vec<String>,
}

fn matched(analysis: &Analysis, text: &str) -> MatchedList {
    let index = NameIndex::of_nodes(&analysis.nodes(), &analysis.annotations);
    let mut names = IndexSet::new();
    for piece in text.split(['\n', '\t', ',', ';']) {
        let piece = piece.trim().trim_matches(['"', '\'']);
        // A name may have spaces in it, so a piece is split only if it is no name as it stands.
        if index.find(&[piece]).is_some() {
            names.insert(piece);
        } else {
            names.extend(piece.split_whitespace());
        }
    }
    let mut list = MatchedList::default();
    for name in names {
        match index.find(&[name]) {
            Some(node) => list.found.push(node),
            None => list.absent.push(name.to_owned()),
        }
    }
    list
}

impl NameList {
    pub fn new(analysis: Analysis, name_use: NameUse) -> Self {
        Self {
            analysis,
            name_use,
            text: String::new(),
            has_opened: false,
            matched: Derived::default(),
        }
    }
}

impl Dialog for NameList {
    fn title(&self) -> &'static str {
        match self.name_use {
            NameUse::Select => "Select from a list of names",
            NameUse::Remove => "Remove a list of names, such as contaminants",
            NameUse::Connect => "Find the shortest paths among these",
        }
    }

    fn width(&self) -> f32 {
        420.0
    }

    fn ui(&mut self, ui: &mut Ui, form: &mut Form<'_>) {
        egui::ScrollArea::vertical().max_height(200.0).show(ui, |ui| {
            let field = egui::TextEdit::multiline(&mut self.text)
                .hint_text("Paste names, separated by spaces, commas or lines")
                .desired_rows(8)
                .desired_width(f32::INFINITY);
            let field = ui.add(field).accessible_name("List of names");
            if !self.has_opened {
                self.has_opened = true;
                field.request_focus();
            }
        });
        let current = self.matched.get(form.runner, QUIET, self.text.clone(), || {
            let analysis = self.analysis.clone();
            let text = self.text.clone();
            move |_| Ok(matched(&analysis, &text))
        });
        let latest = self.matched.latest.clone().unwrap_or_default();
        let MatchedList { found, absent } = &*latest;
        ui.label(format!(
            "{} of {} found",
            grouped(found.len()),
            grouped(found.len() + absent.len())
        ));
        if !absent.is_empty() {
            let text = RichText::new(format!("Not found: {}", listed(absent, MOST_ABSENT_SHOWN)));
            ui.add(Label::new(text.color(ui.visuals().warn_fg_color)).selectable(true).wrap());
        }
        let (label, fewest) = match self.name_use {
            NameUse::Select => ("Select", 1),
            NameUse::Remove => ("Remove", 1),
            NameUse::Connect => ("Find", 2),
        };
        let selection = Selection::of(found.iter().copied());
        if !form.confirm(ui, label, current.is_some() && selection.nodes.len() >= fewest) {
            return;
        }
        let nodes = selection.nodes.clone();
        form.finish(match self.name_use {
            NameUse::Select => vec![Command::select(selection), Command::zoom_to(nodes)],
            NameUse::Connect => {
                vec![Command::select(selection), Command::Act(Action::ShortestPaths)]
            }
            NameUse::Remove => {
                let network = &self.analysis.data.network;
                vec![Rework::edit(NetworkEdit::removal_of(network, &nodes, Reason::Listed)).into()]
            }
        });
    }
}
