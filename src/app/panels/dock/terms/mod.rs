//! The enriched terms of the clusters, of a selection or of all the nodes; how well each category
//! is kept together; and the nodes that may share a function.

mod dots;
mod rows;

use std::sync::Arc;

use egui::Ui;

use self::rows::{Labels, Rows, Subject, Tested};
use super::tab::{Entry, Tab};
use crate::analysis::{Enrichment, MAX_Q, enrichment};
use crate::app::controls::sheet::{self, SheetView};
use crate::app::controls::{plot, terms};
use crate::app::kit::jobs::{Derived, Same, same};
use crate::app::kit::widgets::{at_right, choice, hint, ready, split};
use crate::app::state::command::Command;
use crate::app::state::requests::Matter;
use crate::app::state::selection::Selection;
use crate::app::state::view::View;
use crate::cluster::Cluster;
use crate::evaluate::Annotated;
use crate::evaluate::background::Background;
use crate::evaluate::categories::Category;
use crate::evaluate::enrichment::Population;
use crate::graph::{Column, Node};
use crate::scene::chart::{Chart, Kind, Series};
use crate::scene::dot_plot::DotPlot;
use crate::scene::{Styled, Theme};
use crate::wording::counted;

pub(super) const TAB: Entry = Entry {
    label: "Terms",
    applies_to: |analysis| !analysis.annotations.is_empty(),
    shows: Some(Matter::Terms),
    height: 0.46,
    new: || Box::<TermsTab>::default(),
};

const CHOICE_WIDTH: f32 = 150.0;
/// With less room than this, the rows of controls take their short forms.
const ROOMY: f32 = 520.0;
/// In a larger network than this, a few lit nodes would be lost, so the camera goes to them.
const SMALL_NETWORK: usize = 400;
/// The table's share of the width, beside a histogram.
const TABLE_SHARE: f32 = 0.64;

#[derive(Clone, Copy, Default, PartialEq)]
enum Part {
    #[default]
    Enriched,
    DotPlot,
    Categories,
    Candidates,
}

/// What is tested.
#[derive(Clone, Copy, Default, PartialEq)]
enum Scope {
    #[default]
    Clusters,
    Selection,
    /// The nodes above the centre of the colour scale, as for a fold change, or those below it.
    Changed {
        is_up: bool,
    },
    Everything,
}

/// The column that colours the nodes, and its centre, if it has two sides.
fn two_sided<'a>(view: &View<'a>) -> Option<(&'a Column, f64)> {
    let name = view.analysis.style.colour_by.as_ref()?;
    let column = view.analysis.columns().rfind(|column| column.name == *name)?;
    Some((column, view.styled.ruler?.centre?))
}

#[derive(PartialEq)]
struct NodesKey {
    population: Same<Population>,
    /// `None` for all of them.
    nodes: Option<Same<Vec<Node>>>,
    scope: Scope,
    styled: Same<Styled>,
}

#[derive(PartialEq)]
struct RowsKey {
    enrichment: Same<Enrichment>,
    styled: Same<Styled>,
    part: Part,
    is_folded: bool,
}

/// The genes that a click in this tab has selected.
struct Lit {
    nodes: Same<Vec<Node>>,
    /// Rows of the table, or a term of the dot plot. None at all once another part is shown.
    by: Vec<usize>,
}

#[derive(Default)]
struct TermsTab {
    scope: Scope,
    part: Part,
    is_unfolded: bool,
    /// The selection that the user made last. One that a term has lit does not count.
    selected: Arc<Vec<Node>>,
    lit: Option<Lit>,
    of_nodes: Derived<NodesKey, Tested>,
    rows: Derived<RowsKey, Rows>,
    plot: Derived<Same<Enrichment>, DotPlot>,
    table: SheetView,
}

impl Tab for TermsTab {
    fn ui(&mut self, ui: &mut Ui, view: &mut View<'_>, retry: &mut bool) {
        let Some(annotated) = ready(ui, view.cache.annotated(view.analysis), retry) else { return };
        if annotated.sources.is_empty() {
            let matched: String =
                annotated.summary.iter().map(|line| format!("{line}. ")).collect();
            return hint(
                ui,
                matched + "Load annotations, or take STRING's, to have terms to test.",
            );
        }
        self.follow_selection(view);
        self.choices_ui(ui, view, &annotated);
        let Some(tested) = self.tested(ui, view, annotated, retry) else { return };
        match self.part(view) {
            Part::DotPlot => self.plot_ui(ui, view, &tested, retry),
            Part::Enriched | Part::Categories | Part::Candidates => {
                self.table_ui(ui, view, &tested, retry);
            }
        }
    }
}

impl TermsTab {
    /// Several nodes that the user selects, and that are no cluster, are tested at once.
    fn follow_selection(&mut self, view: &View<'_>) {
        let nodes = &view.selection.nodes;
        self.lit.take_if(|lit| lit.nodes != same(nodes));
        if self.lit.is_some() || Arc::ptr_eq(nodes, &self.selected) {
            return;
        }
        self.selected = nodes.clone();
        if nodes.len() > 1 && view.selection.cluster(view.analysis).is_none() {
            self.scope = Scope::Selection;
        } else if self.scope == Scope::Selection && nodes.len() < 2 {
            self.scope = Scope::Clusters;
        }
    }

    fn scope(&self, view: &View<'_>) -> Scope {
        let is_gone = match self.scope {
            Scope::Clusters => view.analysis.run().is_none(),
            Scope::Changed { .. } => two_sided(view).is_none(),
            Scope::Selection | Scope::Everything => false,
        };
        if is_gone { Scope::Everything } else { self.scope }
    }

    fn parts(&self, view: &View<'_>) -> &'static [(Part, &'static str)] {
        const PARTS: &[(Part, &str)] = &[
            (Part::Enriched, "Enriched"),
            (Part::DotPlot, "Dot plot"),
            (Part::Categories, "Categories"),
            (Part::Candidates, "Candidates"),
        ];
        // The last two are about a clustering.
        if self.scope(view) == Scope::Clusters { PARTS } else { &PARTS[..2] }
    }

    fn part(&self, view: &View<'_>) -> Part {
        let is_offered = self.parts(view).iter().any(|(part, _)| *part == self.part);
        if is_offered { self.part } else { Part::Enriched }
    }

    /// Reads as a sentence: test the clusters for processes against all genes.
    fn choices_ui(&mut self, ui: &mut Ui, view: &mut View<'_>, annotated: &Annotated) {
        let analysis = view.analysis;
        let mut scopes =
            Vec::from_iter(analysis.run().map(|_| (Scope::Clusters, "Each cluster".to_owned())));
        if self.selected.len() > 1 {
            scopes.push((Scope::Selection, counted(self.selected.len(), "selected node")));
        }
        if let Some((column, _)) = two_sided(view) {
            scopes.push((Scope::Changed { is_up: true }, format!("Up in {}", column.name)));
            scopes.push((Scope::Changed { is_up: false }, format!("Down in {}", column.name)));
        }
        scopes.push((Scope::Everything, format!("All {}", counted(analysis.node_count(), "node"))));
        let has_words = ui.available_width() >= ROOMY;
        let word = |ui: &mut Ui, word: &str| {
            if has_words {
                ui.label(word);
            }
        };
        let between = if has_words { CHOICE_WIDTH } else { 2.0 * ui.spacing().item_spacing.x };
        let width = ((ui.available_width() - between) / 3.0).min(1.3 * CHOICE_WIDTH);
        ui.horizontal(|ui| {
            word(ui, "Test");
            let mut scope = self.scope(view);
            if choice(ui, "What to test", width.min(CHOICE_WIDTH), &mut scope, scopes).changed() {
                self.scope = scope;
            }
            word(ui, "for");
            let mut source = annotated.nearest_source(&enrichment::term_source(analysis));
            let sources =
                annotated.sources.iter().map(|one| (one.clone(), annotated.title_of(one)));
            let response = choice(ui, "Aspect", width, &mut source, sources);
            if response.on_hover_text(annotated.summary.join("\n")).changed() {
                view.emit(Command::change("change of aspect", move |analysis| {
                    analysis.aspect = source.aspect;
                    analysis.term_file = source.file;
                }));
            }
            word(ui, "against");
            terms::background_choice(ui, view, width);
        });
    }

    fn tested(
        &mut self,
        ui: &mut Ui,
        view: &mut View<'_>,
        annotated: Arc<Annotated>,
        retry: &mut bool,
    ) -> Option<Tested> {
        let analysis = view.analysis;
        let scope = self.scope(view);
        let (nodes, name) = match scope {
            Scope::Clusters => {
                let enrichment = ready(ui, view.cache.enrichment(analysis), retry)?;
                let groups = analysis.run()?.clusters.clone();
                return Some(Tested { enrichment, groups, name: None });
            }
            Scope::Selection => (Some(self.selected.clone()), "Selection"),
            Scope::Changed { is_up } => (None, if is_up { "Up" } else { "Down" }),
            Scope::Everything => (None, "All nodes"),
        };
        let population = ready(ui, view.cache.population(analysis), retry)?;
        let key = NodesKey {
            population: same(&population),
            nodes: nodes.as_ref().map(same),
            scope,
            styled: same(&view.styled),
        };
        let all = 0..analysis.node_count() as Node;
        let tested = self.of_nodes.get(&view.cache.runner, "Testing terms", key, || {
            let sides = two_sided(view).map(|(column, centre)| (column.clone(), centre));
            move |monitor| {
                let mut members = nodes.map_or_else(|| all.collect(), Arc::unwrap_or_clone);
                if let (Scope::Changed { is_up }, Some((column, centre))) = (scope, sides) {
                    let is_on_side = |value| if is_up { value > centre } else { value < centre };
                    members.retain(|&node| column.number(node as usize).is_some_and(is_on_side));
                }
                let groups = Arc::new(vec![Cluster::new(members, None)]);
                let enrichment =
                    Arc::new(Enrichment::new(annotated, population, &groups, monitor)?);
                Ok(Tested { enrichment, groups, name: Some(name) })
            }
        });
        ready(ui, tested, retry).map(Arc::unwrap_or_clone)
    }

    /// The line above the results: which part, its export, and the background.
    fn parts_ui(
        &mut self,
        ui: &mut Ui,
        view: &mut View<'_>,
        export: impl FnOnce(&mut Ui, &mut View<'_>),
    ) {
        ui.horizontal(|ui| {
            let shown = self.part(view);
            let mut chosen = shown;
            if ui.available_width() >= ROOMY {
                for &(part, label) in self.parts(view) {
                    ui.selectable_value(&mut chosen, part, label);
                }
            } else {
                choice(
                    ui,
                    "What to show",
                    CHOICE_WIDTH,
                    &mut chosen,
                    self.parts(view).iter().copied(),
                );
            }
            if chosen != shown {
                self.part = chosen;
                self.lit = self.lit.take().map(|lit| Lit { by: Vec::new(), ..lit });
            }
            at_right(ui, |ui| {
                export(ui, view);
                let tip = "List terms that pick out nearly the same genes under the best of them";
                let mut is_folded = !self.is_unfolded;
                if shown == Part::Enriched {
                    ui.checkbox(&mut is_folded, "Fold alike").on_hover_text(tip);
                }
                self.is_unfolded = !is_folded;
            });
        });
    }

    fn lit_by(&self) -> &[usize] {
        self.lit.as_ref().map_or(&[], |lit| &lit.by)
    }

    fn light(&mut self, view: &mut View<'_>, nodes: Vec<Node>, by: Vec<usize>) {
        let selection = Selection::of(nodes);
        self.lit = Some(Lit { nodes: same(&selection.nodes), by });
        if view.analysis.node_count() > SMALL_NETWORK {
            view.reveal(selection);
        } else {
            view.emit(Command::select(selection));
        }
    }

    fn plot_ui(&mut self, ui: &mut Ui, view: &mut View<'_>, tested: &Tested, retry: &mut bool) {
        let plot =
            self.plot.get(&view.cache.runner, "Plotting terms", same(&tested.enrichment), || {
                let tested = tested.clone();
                move |monitor| dots::plot_of(&tested, monitor)
            });
        let Some(plot) = ready(ui, plot, retry) else { return };
        self.parts_ui(ui, view, |ui, view| {
            ui.add_enabled_ui(!plot.rows.is_empty(), |ui| {
                dots::export_menu(ui, &plot, view.commands);
            });
        });
        if plot.rows.is_empty() {
            return nothing_found_ui(ui, view, tested);
        }
        if let Some(term) = dots::ui(ui, &plot, self.lit_by().first().copied(), view.theme) {
            self.light(view, tested.enrichment.population.nodes_of[term].clone(), vec![term]);
        }
    }

    fn table_ui(&mut self, ui: &mut Ui, view: &mut View<'_>, tested: &Tested, retry: &mut bool) {
        let part = self.part(view);
        let is_folded = !self.is_unfolded;
        let key = RowsKey {
            enrichment: same(&tested.enrichment),
            styled: same(&view.styled),
            part,
            is_folded,
        };
        let rows = self.rows.get(&view.cache.runner, "Listing terms", key, || {
            let tested = tested.clone();
            let labels = Labels { styled: view.styled.clone(), network: view.network.clone() };
            move |monitor| match part {
                Part::Enriched | Part::DotPlot => tested.enriched(is_folded, &labels, monitor),
                Part::Categories => tested.categories(monitor),
                Part::Candidates => Ok(tested.candidates(&labels)),
            }
        });
        let Some(rows) = ready(ui, rows, retry) else { return };
        let listing = self.table.listing(&view.cache.runner, &rows.sheet, None);
        let Some(listing) = listing.filter(|ready| Arc::ptr_eq(&ready.sheet, &rows.sheet)) else {
            return;
        };
        self.parts_ui(ui, view, |ui, view| {
            sheet::export_menu(ui, "Export", &listing, view.commands);
        });
        if part == Part::Enriched && rows.subjects.is_empty() {
            return nothing_found_ui(ui, view, tested);
        }
        let matched = tested.enrichment.annotated.summary.join("; ");
        match part {
            Part::Categories => hint(ui, matched),
            Part::Enriched | Part::DotPlot | Part::Candidates => {
                hint(
                    ui,
                    format!("{}. {matched}.", terms::statement(&tested.enrichment.population)),
                );
            }
        }

        let lit_rows = self.lit_by().to_vec();
        let in_focus =
            lit_rows.first().and_then(|&row| rows.subjects.get(row)).or(rows.subjects.first());
        let category = match in_focus {
            Some(Subject::Category(category)) => Some(category),
            Some(Subject::Hit { .. } | Subject::Node(_)) | None => None,
        };
        let [left, right] = &mut split(ui, if category.is_some() { TABLE_SHARE } else { 1.0 });
        if let Some(category) = category {
            histogram_ui(right, view, category, tested.term_title(category.term));
        }
        let cluster = view.selection.cluster(view.analysis).filter(|_| tested.name.is_none());
        let is_selected = |row: usize| match rows.subjects[row] {
            Subject::Hit { group, .. } if cluster == Some(group) => true,
            Subject::Hit { .. } | Subject::Category(_) | Subject::Node(_) => {
                lit_rows.contains(&row)
            }
        };
        if let Some(picked) = self.table.ui(left, "terms", &listing, is_selected) {
            let nodes_of = |&row: &usize| match &rows.subjects[row] {
                Subject::Hit { group, term } => tested.genes(*group, *term),
                Subject::Category(one) => tested.enrichment.population.nodes_of[one.term].clone(),
                Subject::Node(node) => vec![*node],
            };
            let nodes = picked.rows.iter().flat_map(nodes_of).collect();
            self.light(view, nodes, picked.rows);
        }
    }
}

/// Says why, where the background is the likely reason.
fn nothing_found_ui(ui: &mut Ui, view: &View<'_>, tested: &Tested) {
    let background = &tested.enrichment.population.background.description;
    ui.label(format!("No term has q ≤ {MAX_Q} against {background}."));
    if view.analysis.background == Background::Network {
        hint(
            ui,
            "What most of a network has in common cannot stand out within it. If these genes were \
             picked from a genome, test them against all annotated genes.",
        );
    }
}

fn histogram(category: &Category, name: &str, theme: Theme) -> Chart {
    const BIN_WIDTH: f64 = 20.0;
    let bar = |(bin, clusters): (u8, usize)| [(f64::from(bin) + 0.5) * BIN_WIDTH, clusters as f64];
    let bars = (0..).zip(category.homogeneity).map(bar);
    let kind = Kind::Bars { width: 0.9 * BIN_WIDTH };
    let series = vec![Series::new("Clusters", kind, theme.cluster(0), bars)];
    Chart::new(&format!("Homogeneity: {name}"), "Members with the term (%)", "Clusters", series)
}

fn histogram_ui(ui: &mut Ui, view: &mut View<'_>, category: &Category, name: &str) {
    let shown = histogram(category, name, view.theme);
    ui.horizontal(|ui| {
        at_right(ui, |ui| {
            plot::export_menu(ui, view.commands, |theme| vec![histogram(category, name, theme)]);
            ui.add(egui::Label::new(egui::RichText::new(&shown.title).small()).truncate());
        });
    });
    plot::ui(ui, &shown, view.theme);
}
