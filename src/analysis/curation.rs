//! Clusters that the user makes or changes by hand. The run that they came from stays as it was.

use std::sync::Arc;

use super::regrouping::{self, Regrouped};
use super::{Analysis, Curated, Run, clustering};
use crate::error::require;
use crate::graph::{Node, sets};
use crate::wording::{counted, listed};
use crate::{Monitor, Network, Result};

const MOST_NAMED: usize = 6;

/// Clusters are places in the shown run.
#[derive(Clone, Debug)]
pub(crate) enum Curation {
    Make(Arc<Vec<Node>>),
    Add(usize, Arc<Vec<Node>>),
    Drop(usize, Arc<Vec<Node>>),
    Unite(Vec<usize>),
    Dissolve(usize),
    /// Takes clusters that are out of date as they stand.
    Keep,
}

pub(crate) struct Outcome {
    pub analysis: Analysis,
    /// What was done, to follow "by hand:".
    pub change: String,
    /// The cluster that was made or changed.
    pub cluster: Option<usize>,
}

/// `name_of` gives what the shown run's clusters are called.
pub(crate) fn curate(
    analysis: &Analysis,
    curation: &Curation,
    name_of: impl Fn(usize) -> String,
    monitor: &Monitor,
) -> Result<Outcome> {
    let network = analysis.network();
    let run = match analysis.run() {
        Some(run) => Run::clone(run),
        None => clustering::run_of(analysis, None, Vec::new(), &network, monitor)?,
    };
    let mut curated = run.curated.clone().unwrap_or_else(|| Curated {
        algorithm: run.algorithm.clone(),
        source: run.title.clone(),
        changes: Vec::new(),
    });
    let is_stale = analysis.run().is_some() && analysis.current_run().is_none();
    if is_stale {
        let when = if run.outdated.is_some() { "before an edit" } else { "at another threshold" };
        curated.changes.push(format!("clusters found {when} kept"));
    }
    let mut groups: Vec<Regrouped> = (run.clusters.iter().enumerate())
        .map(|(place, old)| Regrouped { origin: Some(place), members: old.members.clone() })
        .collect();
    let changed = curation.apply(&mut groups)?;
    let members = changed.map(|place| groups[place].members.clone());
    curated.changes.extend(curation.in_words(&network, name_of));

    let title = match curated.source.as_str() {
        "" => "Curated by hand".to_owned(),
        source => format!("{source}, curated"),
    };
    let change = curated.changes.last().cloned().unwrap_or_default();
    let new = Run {
        title,
        algorithm: None,
        threshold: analysis.threshold,
        is_provisional: false,
        outdated: None,
        curated: Some(curated),
        ..regrouping::regrouped(&run, groups, &network, monitor)?
    };
    let cluster = new.clusters.iter().position(|one| Some(&one.members) == members.as_ref());
    let mut analysis = analysis.clone();
    match analysis.shown_run.filter(|_| run.curated.is_some() && !is_stale) {
        Some(shown) => analysis.runs[shown] = Arc::new(new),
        None => {
            analysis.shown_run = Some(analysis.runs.len());
            analysis.runs.push(Arc::new(new));
        }
    }
    Ok(Outcome { analysis, change, cluster })
}

impl Curation {
    /// Gives the place of the group that it has made or changed.
    fn apply(&self, groups: &mut Vec<Regrouped>) -> Result<Option<usize>> {
        let named = match self {
            Self::Add(place, _) | Self::Drop(place, _) | Self::Dissolve(place) => {
                std::slice::from_ref(place)
            }
            Self::Unite(places) => places,
            Self::Make(_) | Self::Keep => &[],
        };
        require(named.iter().all(|&place| place < groups.len()), "there is no such cluster")?;
        match self {
            Self::Make(nodes) => {
                require(nodes.len() > 1, "a cluster needs at least two nodes")?;
                let is_new = groups.iter().all(|group| group.members != **nodes);
                require(is_new, "these nodes are a cluster already")?;
                groups.push(Regrouped { origin: None, members: nodes.to_vec() });
                return Ok(Some(groups.len() - 1));
            }
            Self::Add(place, nodes) => {
                groups[*place].members = sets::union(&groups[*place].members, nodes);
            }
            Self::Drop(place, nodes) => {
                groups[*place].members = sets::difference(&groups[*place].members, nodes);
            }
            Self::Unite(places) => {
                require(places.len() > 1, "uniting takes at least two clusters")?;
                let taken = places.iter().map(|&place| std::mem::take(&mut groups[place].members));
                let all = sets::sorted(taken.flatten());
                groups[places[0]].members = all;
            }
            Self::Dissolve(place) => groups[*place].members.clear(),
            Self::Keep => {}
        }
        Ok(named.first().copied())
    }

    fn in_words(&self, network: &Network, name_of: impl Fn(usize) -> String) -> Option<String> {
        let labels =
            |nodes: &[Node]| listed(nodes.iter().map(|&node| network.label(node)), MOST_NAMED);
        let quoted = |place: usize| format!("\"{}\"", name_of(place));
        Some(match self {
            Self::Make(nodes) => {
                format!("a cluster of {} made ({})", counted(nodes.len(), "node"), labels(nodes))
            }
            Self::Add(place, nodes) => format!("{} added to {}", labels(nodes), quoted(*place)),
            Self::Drop(place, nodes) => {
                format!("{} dropped from {}", labels(nodes), quoted(*place))
            }
            Self::Unite(places) => {
                format!("{} united", listed(places.iter().map(|&place| quoted(place)), MOST_NAMED))
            }
            Self::Dissolve(place) => format!("{} dissolved", quoted(*place)),
            Self::Keep => return None,
        })
    }
}
