//! Going into a part of the network, and coming back.

use std::sync::Arc;

use super::editing::Editing;
use super::{Analysis, LayoutState};
use crate::evaluate::background::Background;
use crate::graph::Node;

/// The sorted `nodes` as an analysis of their own, to [`enter`].
pub(crate) fn of(whole: &Analysis, nodes: &[Node], title: String) -> Analysis {
    let positions = nodes.iter().filter_map(|&node| whole.positions.get(node as usize).copied());
    Analysis {
        editing: Arc::new(Editing {
            inherited: [super::preparing::sentences(whole), whole.edit_sentences()].concat(),
            ..Editing::default()
        }),
        threshold: whole.threshold,
        algorithm: whole.algorithm.clone(),
        style: whole.style.clone(),
        joined: Arc::new(whole.joined.iter().map(|column| column.select(nodes)).collect()),
        joined_files: whole.joined_files.clone(),
        figure: whole.figure.clone(),
        reference: whole.reference.clone(),
        annotations: whole.annotations.clone(),
        aspect: whole.aspect,
        term_file: whole.term_file.clone(),
        background: inherited_background(whole),
        layout: LayoutState { uses_forces: true, is_settled: false, ..whole.layout },
        ..Analysis::new(whole.data.select(nodes, title), positions.collect())
    }
}

/// A cluster then has the same terms in a subnetwork as in the whole.
fn inherited_background(whole: &Analysis) -> Background {
    match &whole.background {
        Background::Network => Background::Enclosing(whole.depth()),
        other => other.clone(),
    }
}

/// Makes the analysis the subnetwork, or the one with the same nodes that was left earlier.
pub(crate) fn enter(analysis: &mut Analysis, subnetwork: Analysis) {
    // One that was taken before an edit of the whole may have other edges.
    let is_the_same = |part: &Arc<Analysis>| {
        part.unedited().nodes().names == subnetwork.unedited().nodes().names
            && part.editing.inherited == subnetwork.editing.inherited
    };
    let mut part = match analysis.parts.iter().position(is_the_same) {
        Some(earlier) => Arc::unwrap_or_clone(analysis.parts.remove(earlier)),
        None => subnetwork,
    };
    // What was loaded while an earlier subnetwork waited is of use in it too.
    part.reference = part.reference.or(analysis.reference.clone());
    if part.annotations.is_empty() {
        part.annotations = analysis.annotations.clone();
        part.aspect = analysis.aspect;
        part.term_file = analysis.term_file.clone();
        part.background = inherited_background(analysis);
    }
    let whole = std::mem::replace(analysis, part);
    analysis.parent = Some(Arc::new(whole));
}

/// Makes a subnetwork the network that it was taken from, which keeps it if there is work in it.
pub(crate) fn leave(analysis: &mut Analysis) {
    let Some(whole) = analysis.parent.take() else { return };
    let part = std::mem::replace(analysis, Arc::unwrap_or_clone(whole));
    if !part.runs.is_empty() || part.is_edited() || !part.parts.is_empty() {
        analysis.parts.push(Arc::new(part));
    }
}
