//! Which view is shown, and which clusters it draws.

use super::sorting::Sort;
use super::{Analysis, Run};
use crate::cluster::count_without_singletons;
use crate::wording::{counted, grouped, short};

/// A run of more clusters than this opens on its best few hundred.
const MOST_DRAWN_UNASKED: usize = 600;
pub(crate) const USUAL_BEST: usize = 300;
/// The force layout keeps clusters whole in a network up to about this size, however they are
/// linked. Collins's, with 1,622 nodes, is among the largest.
const ALWAYS_READABLE: usize = 1700;
/// In a larger one it tears them once this share of their edges' weight leads out of them.
const TEARING_SHARE: f64 = 0.25;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum ViewKind {
    #[default]
    Network,
    Map,
    Cards,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Keep {
    /// All of a few hundred, or else the best few hundred.
    #[default]
    Usual,
    All,
    Best(usize),
    LeastSize(usize),
    MostP(f64),
    /// Keeps all of a run whose stability has not been measured.
    LeastStability(f64),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Viewing {
    pub kind: ViewKind,
    /// The user picked the view, so a new run leaves it alone.
    pub is_chosen: bool,
    pub keep: Keep,
    /// Only the clusters with this in their name, or in a member's, are listed and drawn.
    pub search: String,
    /// The order of the table and of the cards. `None` is that of the run.
    pub sort: Option<Sort>,
}

impl Keep {
    /// `Usual` as what it means for a run with this many clusters.
    pub fn resolved(self, cluster_count: usize) -> Self {
        match self {
            Self::Usual if cluster_count > MOST_DRAWN_UNASKED => Self::Best(USUAL_BEST),
            Self::Usual => Self::All,
            chosen => chosen,
        }
    }

    /// Those of the candidates that are kept, best first. The best has the highest score, if the
    /// algorithm gives one. Otherwise it has the lowest p-value: its members lean most clearly
    /// towards each other, and away from the rest.
    pub fn applied(self, run: &Run, candidates: impl Iterator<Item = usize>) -> Vec<usize> {
        let size = |cluster: usize| run.clusters[cluster].members().len();
        let p_value = |cluster: usize| run.measures[cluster].p_value;
        let mut kept: Vec<usize> = candidates.filter(|&cluster| size(cluster) > 1).collect();
        let rank =
            |cluster: usize| run.clusters[cluster].score().map_or(p_value(cluster), |score| -score);
        kept.sort_by(|&a, &b| rank(a).total_cmp(&rank(b)).then(a.cmp(&b)));
        match self.resolved(kept.len()) {
            Self::Usual | Self::All => {}
            Self::Best(count) => kept.truncate(count),
            Self::LeastSize(least) => kept.retain(|&cluster| size(cluster) >= least),
            Self::MostP(most) => kept.retain(|&cluster| p_value(cluster) <= most),
            Self::LeastStability(least) => {
                if let Some(stability) = &run.stability {
                    kept.retain(|&cluster| stability.values[cluster] >= least);
                }
            }
        }
        kept
    }
}

/// As in "The best 300 of 2,472 clusters".
pub(crate) fn extent(viewing: &Viewing, run: &Run, kept: usize) -> String {
    let count = count_without_singletons(&run.clusters);
    let all = counted(count, "cluster");
    if kept == count {
        return all;
    }
    let some = format!("{} of {all}", grouped(kept));
    let search = viewing.search.trim();
    match viewing.keep {
        _ if !search.is_empty() => format!("{some}, with \"{search}\""),
        Keep::Usual | Keep::All | Keep::Best(_) => format!("The best {some}"),
        Keep::LeastSize(least) => format!("{some}, of {least} nodes or more"),
        Keep::MostP(most) => format!("{some}, with p ≤ {}", short(most)),
        Keep::LeastStability(least) => format!("{some}, with stability ≥ {}", short(least)),
    }
}

/// Whether the force layout would tear the run's clusters apart.
pub(crate) fn needs_the_map(run: &Run, node_count: usize) -> bool {
    let count = count_without_singletons(&run.clusters);
    let measures = &run.measures[..count];
    let boundary: f64 = measures.iter().map(|measures| measures.boundary.abs()).sum();
    let inside: f64 = measures.iter().map(|measures| 2.0 * measures.inside.abs()).sum();
    let is_tangled = boundary > TEARING_SHARE * (boundary + inside);
    node_count > ALWAYS_READABLE && count > 1 && (is_tangled || count > MOST_DRAWN_UNASKED)
}

pub(crate) fn switch_to(analysis: &mut Analysis, kind: ViewKind) {
    if analysis.viewing.kind != kind {
        analysis.viewing.kind = kind;
        // Each view has a plane of its own.
        analysis.camera = None;
    }
}

/// Opens the shown run in the view that suits it, unless the user has picked one.
pub(crate) fn suit_the_run(analysis: &mut Analysis) {
    if let Some(run) = analysis.run()
        && !analysis.viewing.is_chosen
    {
        let is_map = needs_the_map(run, analysis.node_count());
        switch_to(analysis, if is_map { ViewKind::Map } else { ViewKind::Network });
    }
}

/// With no run there is only the network to show.
pub(crate) fn shown_kind(analysis: &Analysis) -> ViewKind {
    if analysis.run().is_some() { analysis.viewing.kind } else { ViewKind::Network }
}
