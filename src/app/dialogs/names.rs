//! Selects, removes or connects the nodes in a pasted list, and says which names were not found.

use egui::{Label, RichText, Ui};
use foldhash::HashMap;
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
    name_count: usize,
}

fn matched(analysis: &Analysis, text: &str) -> MatchedList {
    let index = NameIndex::of_nodes(&analysis.nodes(), &analysis.annotations);
    // A gene may have several nodes, as its isoforms, or as a bait and as a prey.
    let network = &analysis.data.network;
    let mut by_label: HashMap<String, Vec<Node>> = HashMap::default();
    for node in network.node_ids() {
        by_label.entry(network.label(node).to_lowercase()).or_default().push(node);
    }
    let nodes_called = |name: &str| {
        let labelled = by_label.get(&name.to_lowercase()).into_iter().flatten().copied();
        let best = index.find(&[name]);
        // Another node whose very name differs only in case is another thing.
        let is_twin = |node: &Node| {
            let has_label = network.name(*node) != network.label(*node);
            Some(*node) != best && (best.is_none() || has_label)
        };
        best.into_iter().chain(labelled.filter(is_twin)).collect::<Vec<Node>>()
    };
    let mut names = IndexSet::new();
    for piece in text.split(['\n', '\t', ',', ';']) {
        let piece = piece.trim().trim_matches(['"', '\'']);
        // A name may have spaces in it, so a piece is split only if it is no name as it stands.
        if !nodes_called(piece).is_empty() {
            names.insert(piece);
        } else {
            names.extend(piece.split_whitespace());
        }
    }
    let mut list = MatchedList::default();
    for name in names {
        let nodes = nodes_called(name);
        if nodes.is_empty() {
            list.absent.push(name.to_owned());
        }
        list.found.extend(nodes);
        list.name_count += 1;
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
        let MatchedList { found, absent, name_count } = &*latest;
        ui.label(format!(
            "{} of {} found",
            grouped(name_count - absent.len()),
            grouped(*name_count)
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
