//! Enriched terms in brief, and the background that they were tested against.

use std::path::PathBuf;
use std::sync::Arc;

use egui::{Label, Sense, Ui};

use crate::analysis::{MAX_Q, enrichment};
use crate::app::kit::widgets::{choice, hint, section, with_detail};
use crate::app::state::actions::Action;
use crate::app::state::command::Command;
use crate::app::state::gene_requests::{GeneCommand, GeneJob};
use crate::app::state::requests::FilePurpose;
use crate::app::state::selection::Selection;
use crate::app::state::view::View;
use crate::evaluate::background::Background;
use crate::evaluate::enrichment::Population;
use crate::evaluate::folding::Fold;
use crate::graph::sets;
use crate::similarity::Items;
use crate::wording::{counted, listed, short};

const TERMS_IN_BRIEF: usize = 5;
const ALIKE_IN_A_TIP: usize = 12;

/// "Against all 17,912 annotated genes".
pub(crate) fn statement(population: &Population) -> String {
    let mut text = format!("Against {}", population.background.description);
    if population.outside_background > 0 {
        text += &format!("; {} not among them", counted(population.outside_background, "node"));
    }
    text
}

/// States the background of the clusters' best terms, if they have any.
pub(crate) fn statement_ui(ui: &mut Ui, view: &mut View<'_>) {
    if let Some(Ok(enrichment)) = view.cache.enrichment(view.analysis) {
        let population = &enrichment.population;
        let aspect = population.source.aspect.title();
        hint(ui, format!("{aspect}, against {}", population.background.description));
    }
}

/// A cluster's best terms. A click on one lights the members that have it.
pub(crate) fn of_cluster_ui(ui: &mut Ui, view: &mut View<'_>, cluster: usize) {
    let (Some(Ok(enrichment)), Some(run)) =
        (view.cache.enrichment(view.analysis), view.analysis.run())
    else {
        return offer_ui(ui, view);
    };
    section(ui, "Enriched terms");
    let title = |term: usize| enrichment.annotated.terms[term].title();
    for Fold { best, alike } in enrichment.folds[cluster].iter().take(TERMS_IN_BRIEF) {
        // Spaces that do not break keep the figures on one line.
        let detail = format!("  {} of {}, q = {}", best.hits, best.cluster_size, short(best.q));
        let text =
            with_detail(ui, &format!("{} ", title(best.term)), &detail.replace(' ', "\u{a0}"));
        let mut tip = "Click to light its genes.".to_owned();
        if !alike.is_empty() {
            let others = listed(alike.iter().map(|hit| title(hit.term)), ALIKE_IN_A_TIP);
            tip += &format!(" Nearly the same genes have {others}.");
        }
        let label = ui.add(Label::new(text).selectable(false).sense(Sense::click()));
        if label.on_hover_text(tip).on_hover_cursor(egui::CursorIcon::PointingHand).clicked() {
            let of_term = &enrichment.population.nodes_of[best.term];
            let genes = sets::intersection(&run.clusters[cluster].members, of_term);
            view.emit(Command::select(Selection::of(genes)));
        }
    }
    if enrichment.folds[cluster].is_empty() {
        ui.label(format!("None with q ≤ {MAX_Q}"));
    }
    hint(ui, statement(&enrichment.population));
}

/// For nodes that are no cluster.
pub(crate) fn of_selection_ui(ui: &mut Ui, view: &mut View<'_>) {
    if view.analysis.annotations.is_empty() {
        offer_ui(ui, view);
    } else if ui.link("What do they have in common?").clicked() {
        view.emit(Command::Act(Action::TestSelection));
    }
}

/// The ways to get terms, for a network that has none.
fn offer_ui(ui: &mut Ui, view: &mut View<'_>) {
    let items = view.analysis.data.items.as_deref();
    if !view.analysis.annotations.is_empty() || matches!(items, Some(Items::Fingerprints { .. })) {
        return;
    }
    if ui.link("What does it do? Take terms from STRING…").clicked() {
        view.emit(Command::Act(Action::StringTerms));
    }
    let from_file = ui.link("Or load annotations…");
    if from_file.on_hover_text("A GAF, a GMT, or a table of genes and terms").clicked() {
        view.emit(Command::Act(Action::LoadAnnotations));
    }
}

#[derive(Clone, PartialEq)]
enum Offer {
    Ready(Background),
    /// All the rows of the results table that the genes were picked from.
    Table(PathBuf),
    OwnList,
}

pub(crate) fn background_choice(ui: &mut Ui, view: &mut View<'_>, width: f32) {
    let analysis = view.analysis;
    let mut options = vec![(Offer::Ready(Background::Network), "This network".to_owned())];
    for whole in enrichment::enclosing(analysis) {
        let enclosing = Background::Enclosing(whole.depth());
        options.push((Offer::Ready(enclosing), whole.data.title.clone()));
    }
    options.push((Offer::Ready(Background::Annotated), "All annotated genes".to_owned()));
    let filtered = analysis.gene_list().filter(|list| !list.conditions.is_empty());
    if let Background::List(list) = &analysis.background {
        options.push((Offer::Ready(Background::List(Arc::clone(list))), list.title.clone()));
    } else if let Some(path) = filtered.and_then(|list| list.path.clone()) {
        options.push((Offer::Table(path), "All genes of your table".to_owned()));
    }
    options.push((Offer::OwnList, "A list of my own…".to_owned()));
    let mut chosen = Offer::Ready(analysis.background.clone());
    let response = choice(ui, "Background", width, &mut chosen, options).on_hover_text(
        "The genes to compare with. Best are those that could have been in your list, such as all \
         that were measured",
    );
    if response.changed() {
        view.emit(match chosen {
            Offer::Ready(own) => Command::Genes(GeneCommand::Propose(GeneJob::SetBackground(own))),
            Offer::Table(path) => Command::Chosen(FilePurpose::Background, path),
            Offer::OwnList => Command::Choose(FilePurpose::Background),
        });
    }
}
