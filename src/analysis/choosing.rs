//! Which algorithms suit the open data, and why one cannot run on it.

use super::Analysis;
use crate::cluster::Algorithm;
use crate::cluster::descriptor::Family;
use crate::{Error, Network};

/// One of the algorithms, as it would be run.
#[derive(Clone)]
pub(crate) struct Offer {
    pub algorithm: Algorithm,
    /// Why it cannot run on this data, if it cannot.
    pub obstacle: Option<Error>,
}

/// Those that suit the data best come first.
pub(crate) fn families(analysis: &Analysis) -> [Family; 4] {
    use Family::*;
    match analysis.data.items {
        Some(_) => [Similarity, Cliques, Modules, Complexes],
        None => [Complexes, Modules, Cliques, Similarity],
    }
}

/// Every algorithm, family by family, with the parameters that the user last gave it.
pub(crate) fn algorithms(analysis: &Analysis) -> Vec<Algorithm> {
    let as_last_set = |usual: Algorithm| {
        let of_runs = analysis.runs.iter().rev().filter_map(|run| run.algorithm.as_ref());
        let mut used = std::iter::once(&analysis.algorithm).chain(of_runs);
        used.find(|used| used.is_same_method(&usual)).cloned().unwrap_or(usual)
    };
    let mut all: Vec<Algorithm> = Algorithm::all().into_iter().map(as_last_set).collect();
    let families = families(analysis);
    all.sort_by_key(|it| families.iter().position(|&family| family == it.descriptor().family));
    all
}

/// It takes a look at every edge. `network` is the analysis's at its threshold.
pub(crate) fn offers(analysis: &Analysis, network: &Network) -> Vec<Offer> {
    let offer = |algorithm: Algorithm| {
        let obstacle = algorithm.require_fit(analysis.data.items.as_deref(), network).err();
        Offer { algorithm, obstacle }
    };
    algorithms(analysis).into_iter().map(offer).collect()
}

/// Those that are meant for this kind of data. Similarity data is a network too, but a network has
/// no similarity for most of its pairs.
pub(crate) fn suitable(analysis: &Analysis) -> Vec<Algorithm> {
    let mut all = algorithms(analysis);
    all.retain(|it| analysis.data.items.is_some() || it.descriptor().family != Family::Similarity);
    all
}
