//! Removes nodes by their degree; and lists what has been removed, to bring it back.

use egui::Ui;

use super::form::{Buttons, Dialog, Form, Pressed};
use crate::analysis::Analysis;
use crate::analysis::editing::{NetworkEdit, Reason, Removal, Step};
use crate::app::kit::jobs::{Derived, QUIET, Same, same};
use crate::app::kit::widgets::{at_right, choice, hint, number, strong};
use crate::app::state::rework::Rework;
use crate::formats::baits;
use crate::graph::Node;
use crate::wording::{clipped, counted, grouped, listed};

const MOST_NAMED: usize = 24;
const MOST_LINKS: usize = 300;
const USUAL_HUB_DEGREE: usize = 50;

pub(super) struct ByDegree {
    analysis: Analysis,
    removes_hubs: bool,
    most: usize,
    least: usize,
    forecast: Derived<Reason, Forecast>,
}

struct Forecast {
    going: usize,
    /// The first of them, the highest degree first; or else the node of highest degree.
    examples: String,
}

fn forecast(analysis: &Analysis, rule: Reason) -> Forecast {
    let network = analysis.network();
    let degree = |node: Node| network.adjacency().degree(node);
    let named = |node: Node| format!("{} ({})", clipped(network.label(node), 24), degree(node));
    let mut going = rule.picks(&network).unwrap_or_default();
    going.sort_by_key(|&node| std::cmp::Reverse(degree(node)));
    let examples = match network.node_ids().max_by_key(|&node| degree(node)) {
        Some(hub) if going.is_empty() => format!("The highest degree is that of {}.", named(hub)),
        _ => listed(going.iter().copied().take(MOST_NAMED).map(named), MOST_NAMED),
    };
    Forecast { going: going.len(), examples }
}

impl ByDegree {
    pub fn new(analysis: Analysis) -> Self {
        let forecast = Derived::default();
        Self { analysis, removes_hubs: true, most: USUAL_HUB_DEGREE, least: 1, forecast }
    }
}

impl Dialog for ByDegree {
    fn title(&self) -> &'static str {
        "Remove nodes by their degree"
    }

    fn width(&self) -> f32 {
        400.0
    }

    fn ui(&mut self, ui: &mut Ui, form: &mut Form<'_>) {
        ui.horizontal(|ui| {
            let sides = [(true, "More neighbours than"), (false, "Fewer neighbours than")];
            choice(ui, "Which nodes", 190.0, &mut self.removes_hubs, sides);
            let limit = if self.removes_hubs { &mut self.most } else { &mut self.least };
            ui.add(number(limit, 1..=usize::MAX, 0.3)).accessible_name("Degree");
        });
        let rule = match self.removes_hubs {
            true => Reason::DegreeAbove(self.most),
            false => Reason::DegreeBelow(self.least),
        };
        let current = self.forecast.get(form.runner, QUIET, rule, || {
            let analysis = self.analysis.clone();
            move |_| Ok(forecast(&analysis, rule))
        });
        let count = self.analysis.node_count();
        if let Some(Forecast { going, examples }) = self.forecast.latest.as_deref() {
            ui.label(format!("{} of {} would go.", grouped(*going), counted(count, "node")));
            hint(ui, examples);
        }
        if self.removes_hubs && baits::roles(self.analysis.data.nodes()).is_some() {
            hint(ui, "Baits stay, whatever their degree.");
        }
        let is_possible = matches!(current, Some(Ok(it)) if (1..count).contains(&it.going));
        if form.confirm(ui, "Remove", is_possible) {
            form.finish([Rework::edit(NetworkEdit::removal_by(rule)).into()]);
        }
    }
}

#[derive(Default)]
pub(super) struct Edits {
    search: String,
    /// For each step, the nodes or edges that it took out, as the user knows them.
    labels: Derived<Same<crate::analysis::editing::Editing>, Vec<Vec<String>>>,
}

fn labels_of(analysis: &Analysis) -> Vec<Vec<String>> {
    let nodes = analysis.present_and_shelved().nodes;
    let labelled = nodes.names.iter().zip(&nodes.labels).filter(|(_, label)| !label.is_empty());
    let labels: foldhash::HashMap<&String, &String> = labelled.collect();
    let label = |name: &String| clipped(labels.get(name).copied().unwrap_or(name), 28);
    let of_step = |step: &Step| match &*step.edit {
        NetworkEdit::RemoveNodes(removal) => removal.names.iter().map(label).collect(),
        NetworkEdit::RemoveEdges(pairs) => {
            pairs.iter().map(|[a, b]| format!("{} – {}", label(a), label(b))).collect()
        }
        NetworkEdit::KeepEdges(_) | NetworkEdit::Reweight(_) | NetworkEdit::Merge(_) => Vec::new(),
    };
    analysis.editing.steps.iter().map(of_step).collect()
}

/// A removal without one of the things that it removes; `None` if nothing is left of it.
fn sparing(edit: &NetworkEdit, spared: usize) -> Option<NetworkEdit> {
    fn without<T: Clone>(all: &[T], place: usize) -> Option<Vec<T>> {
        Some([&all[..place], &all[place + 1..]].concat()).filter(|rest| !rest.is_empty())
    }
    match edit {
        NetworkEdit::RemoveNodes(Removal { names, .. }) => {
            // The rule that chose them no longer describes those that are left.
            let rest = Removal { names: without(names, spared)?, reason: Reason::Selected };
            Some(NetworkEdit::RemoveNodes(rest))
        }
        NetworkEdit::RemoveEdges(pairs) => Some(NetworkEdit::RemoveEdges(without(pairs, spared)?)),
        NetworkEdit::KeepEdges(_) | NetworkEdit::Reweight(_) | NetworkEdit::Merge(_) => None,
    }
}

impl Edits {
    fn step_ui(&self, ui: &mut Ui, form: &mut Form<'_>, step: &Step, labels: &[String]) {
        ui.horizontal(|ui| {
            at_right(ui, |ui| {
                let button =
                    ui.button("Take back").accessible_name(format!("Take back: {}", step.title));
                if button.clicked() {
                    form.commands.push(Rework::take_back(step.edit.clone(), None).into());
                }
                ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                    ui.add(egui::Label::new(strong(&step.title)).truncate());
                });
            });
        });
        if labels.is_empty() {
            return hint(ui, &step.sentence);
        }
        let search = self.search.trim().to_lowercase();
        let is_sought = |label: &str| search.is_empty() || label.to_lowercase().contains(&search);
        let mut sought = labels.iter().enumerate().filter(|(_, label)| is_sought(label));
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            for (place, label) in sought.by_ref().take(MOST_LINKS) {
                if ui.link(label).on_hover_text("Bring this back").clicked() {
                    let rest = sparing(&step.edit, place);
                    form.commands.push(Rework::take_back(step.edit.clone(), rest).into());
                }
            }
            if sought.next().is_some() {
                ui.weak("and more");
            }
        });
    }
}

impl Dialog for Edits {
    fn title(&self) -> &'static str {
        "Changes to the network"
    }

    fn width(&self) -> f32 {
        480.0
    }

    fn ui(&mut self, ui: &mut Ui, form: &mut Form<'_>) {
        let analysis = form.workspace.map(|open| open.analysis());
        let Some(analysis) = analysis.filter(|analysis| analysis.is_edited()) else {
            return form.finish([]);
        };
        let labels = self.labels.get(form.runner, QUIET, same(&analysis.editing), || {
            let analysis = analysis.clone();
            move |_| Ok(labels_of(&analysis))
        });
        let labels = labels.and_then(Result::ok).unwrap_or_default();
        if labels.iter().any(|removed| removed.len() > MOST_NAMED) || !self.search.is_empty() {
            let field = egui::TextEdit::singleline(&mut self.search)
                .hint_text("Find among the removed")
                .desired_width(f32::INFINITY);
            ui.add(field).accessible_name("Find among the removed");
        }
        egui::ScrollArea::vertical().max_height(380.0).show(ui, |ui| {
            for (place, step) in analysis.editing.steps.iter().enumerate() {
                self.step_ui(ui, form, step, labels.get(place).map_or(&[], Vec::as_slice));
                ui.separator();
            }
        });
        let buttons = Buttons::dismiss("Close").with_other(Some("Take all back"));
        if form.buttons(ui, buttons) == Some(Pressed::Other) {
            form.finish([Rework::take_all_back().into()]);
        }
    }
}
