//! Changes to the network itself: removals, filters, another weight, another network merged in.
//!
//! An edited analysis has the edited network as its data, so the picture, the curve, every run and
//! every export use that one and can use no other. The data as it was read is kept beside it, with
//! the list of edits. Taking one back makes the others again from the start.

mod carrying;
mod edit;
mod matching;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub(crate) use self::carrying::carried_positions;
pub(crate) use self::edit::{Merging, NetworkEdit, Reason, Removal, Reweighting, Step};
pub(crate) use self::matching::{Incoming, incoming};
use super::{Analysis, Dataset};
use crate::graph::filter::{Filter, Test};
use crate::graph::{Column, Nodes, WEIGHT};
use crate::wording::{counted, exact};
use crate::{Monitor, Result};

#[derive(Clone, Debug, Default)]
pub(crate) struct Editing {
    /// The data before any edit; `None` while there is no edit.
    pub original: Option<Arc<Dataset>>,
    /// Removals stand last, so that a merge cannot bring back what was removed.
    pub steps: Vec<Step>,
    pub shelf: Shelf,
    /// For a subnetwork, the sentences on the edits that the whole had when it was taken.
    pub inherited: Vec<String>,
}

/// Nodes that are out of the network, with the joined values that they will have on their return.
#[derive(Clone, Debug, Default)]
pub(crate) struct Shelf {
    pub nodes: Nodes,
    pub joined: Vec<Column>,
}

impl Analysis {
    /// The data as it was before any edit.
    pub fn unedited(&self) -> &Arc<Dataset> {
        self.editing.original.as_ref().unwrap_or(&self.data)
    }

    pub fn is_edited(&self) -> bool {
        !self.editing.steps.is_empty()
    }

    pub fn edits(&self) -> Vec<Arc<NetworkEdit>> {
        self.editing.steps.iter().map(|step| step.edit.clone()).collect()
    }

    /// The nodes of the network, and after them those that are out of it.
    pub fn present_and_shelved(&self) -> Shelf {
        let shelf = &self.editing.shelf;
        let counts = [self.node_count(), shelf.nodes.names.len()];
        Shelf {
            nodes: self.data.nodes().stacked(&shelf.nodes),
            joined: Column::stacked([&self.joined, &shelf.joined], counts),
        }
    }

    /// The column that an edit has made the weight.
    pub fn reweighting(&self) -> Option<&Reweighting> {
        self.editing.steps.iter().rev().find_map(|step| match &*step.edit {
            NetworkEdit::Reweight(reweighting) => Some(reweighting),
            _ => None,
        })
    }

    /// For the methods paragraph, those of the enclosing networks first.
    pub fn edit_sentences(&self) -> Vec<String> {
        let mut sentences = self.editing.inherited.clone();
        if let Some(original) = self.editing.original.as_ref().filter(|data| data.items.is_none()) {
            let nodes = counted(original.network.node_count(), "node");
            let edges = counted(original.network.edge_count(), "edge");
            sentences.push(format!("The network in {} had {nodes} and {edges}.", original.title));
        }
        sentences.extend(self.editing.steps.iter().map(|step| step.sentence.clone()));
        sentences
    }
}

/// The analysis with one more edit. Also says what that did.
pub(crate) fn with_edit(
    analysis: &Analysis,
    edit: NetworkEdit,
    monitor: &Monitor,
) -> Result<(Analysis, String)> {
    let mut edits = analysis.edits();
    let edit = Arc::new(joined_with_the_last(&mut edits, edit));
    let first_removal = edits.iter().position(|edit| edit.is_removal());
    let mut place = first_removal.filter(|_| !edit.is_removal()).unwrap_or(edits.len());
    edits.insert(place, edit.clone());
    let mut start = analysis.clone();
    // The edges that the threshold left out stay out, though it can no longer say so itself.
    if edit.changes_the_scale_of(&analysis.data.network)
        && let Some(threshold) = start.threshold.take()
    {
        let filter =
            Filter { column: WEIGHT.to_owned(), test: Test::AtLeast, value: exact(threshold) };
        edits.insert(place, Arc::new(NetworkEdit::KeepEdges(filter)));
        place += 1;
    }
    let edited = with_edits(&start, edits, monitor)?;
    let news = edited.editing.steps[place].sentence.clone();
    Ok((edited, news))
}

/// One press of Delete after another makes one entry in the list.
fn joined_with_the_last(edits: &mut Vec<Arc<NetworkEdit>>, edit: NetworkEdit) -> NetworkEdit {
    use NetworkEdit::{RemoveEdges, RemoveNodes};
    let joined = match (edits.last().map(Arc::as_ref), &edit) {
        (Some(RemoveNodes(last)), RemoveNodes(next))
            if last.reason == next.reason && !next.reason.is_a_rule() =>
        {
            RemoveNodes(Removal { names: [&last.names[..], &next.names].concat(), ..*last })
        }
        (Some(RemoveEdges(last)), RemoveEdges(next)) => RemoveEdges([&last[..], next].concat()),
        _ => return edit,
    };
    edits.pop();
    joined
}

/// The analysis with `new` in place of one of its edits, or with that edit taken back.
pub(crate) fn with_replaced(
    analysis: &Analysis,
    old: &Arc<NetworkEdit>,
    new: Option<NetworkEdit>,
    monitor: &Monitor,
) -> Result<Analysis> {
    let mut edits = analysis.edits();
    if let Some(place) = edits.iter().position(|edit| Arc::ptr_eq(edit, old)) {
        edits.splice(place..=place, new.map(Arc::new));
    }
    let mut start = analysis.clone();
    if matches!(**old, NetworkEdit::Reweight(_)) {
        start.threshold = None;
    }
    with_edits(&start, edits, monitor)
}

/// The analysis with other data under its edits.
pub(super) fn with_original(
    analysis: &Analysis,
    original: Arc<Dataset>,
    monitor: &Monitor,
) -> Result<Analysis> {
    let mut unedited = carrying::onto(analysis, original, monitor)?;
    if !analysis.is_edited() {
        return Ok(unedited);
    }
    let editing = Arc::make_mut(&mut unedited.editing);
    editing.original = None;
    editing.steps.clear();
    with_edits(&unedited, analysis.edits(), monitor)
}

/// The analysis with these edits in place of those that it has.
pub(crate) fn with_edits(
    analysis: &Analysis,
    edits: Vec<Arc<NetworkEdit>>,
    monitor: &Monitor,
) -> Result<Analysis> {
    monitor.begin("Changing the network", edits.len());
    let original = analysis.unedited().clone();
    let made = &analysis.editing.steps;
    let are_only_added = made.len() <= edits.len()
        && made.iter().zip(&edits).all(|(step, edit)| Arc::ptr_eq(&step.edit, edit));
    let (mut data, mut steps) = match are_only_added {
        true => (analysis.data.clone(), made.clone()),
        false => (original.clone(), Vec::new()),
    };
    for edit in edits.into_iter().skip(steps.len()) {
        monitor.advance(1)?;
        let edit = edit.picked_anew(&data, analysis.threshold).map_or(edit, Arc::new);
        let applied = edit.applied_to(&data)?;
        data = Arc::new(applied.data);
        steps.push(Step { edit, title: applied.title, sentence: applied.sentence });
    }
    let mut start = analysis.clone();
    start.threshold = start.threshold.filter(|_| data.has_threshold());
    let mut edited = carrying::onto(&start, data, monitor)?;
    let editing = Arc::make_mut(&mut edited.editing);
    editing.original = (!steps.is_empty()).then_some(original);
    editing.steps = steps;
    Ok(edited)
}
