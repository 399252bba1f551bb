//! Changes that give a whole new analysis and take a while to work out: edits of the network, and
//! curation.

use std::sync::Arc;

use crate::analysis::Analysis;
use crate::analysis::cluster_table::ClusterTable;
use crate::analysis::curation::{self, Curation};
use crate::analysis::editing::{self, NetworkEdit};
use crate::error::require;
use crate::{Monitor, Result};

type Work = dyn Fn(&Analysis, &Monitor) -> Result<Outcome> + Send + Sync;

pub(crate) struct Rework {
    /// For the Edit menu.
    pub name: &'static str,
    /// It is done again if the analysis changes while it runs.
    work: Box<Work>,
}

pub(crate) struct Outcome {
    pub analysis: Analysis,
    pub news: String,
    /// A cluster of the shown run to select.
    pub cluster: Option<usize>,
}

pub(crate) struct Finished {
    pub rework: Rework,
    /// The state of the history that it started from.
    pub from_state: u64,
    pub outcome: Outcome,
}

impl Rework {
    pub(super) fn new(
        name: &'static str,
        work: impl Fn(&Analysis, &Monitor) -> Result<Outcome> + Send + Sync + 'static,
    ) -> Self {
        Self { name, work: Box::new(work) }
    }

    pub(super) fn finish(self, from: &Analysis, state: u64, monitor: &Monitor) -> Result<Finished> {
        let outcome = (self.work)(from, monitor)?;
        if outcome.analysis.threshold.is_none() {
            // Built here, so that the window can show it at once.
            outcome.analysis.data.network.adjacency();
        }
        Ok(Finished { rework: self, from_state: state, outcome })
    }

    pub fn edit(edit: NetworkEdit) -> Self {
        Self::edit_and(edit, None)
    }

    /// Both in one step.
    pub fn edit_and(edit: NetworkEdit, sequel: Option<NetworkEdit>) -> Self {
        let name = match edit {
            NetworkEdit::RemoveNodes(_) | NetworkEdit::RemoveEdges(_) => "removal",
            NetworkEdit::KeepEdges(_) => "filtering of the edges",
            NetworkEdit::Reweight(_) => "change of weight",
            NetworkEdit::Merge(_) => "merging",
        };
        Self::new(name, move |analysis, monitor| {
            let (mut analysis, news) = editing::with_edit(analysis, edit.clone(), monitor)?;
            if let Some(sequel) = &sequel {
                (analysis, _) = editing::with_edit(&analysis, sequel.clone(), monitor)?;
            }
            Ok(Outcome { analysis, news, cluster: None })
        })
    }

    /// Takes an edit back, or all of it but the `rest`.
    pub fn take_back(edit: Arc<NetworkEdit>, rest: Option<NetworkEdit>) -> Self {
        Self::new("taking back of an edit", move |analysis, monitor| {
            let analysis = editing::with_replaced(analysis, &edit, rest.clone(), monitor)?;
            Ok(Outcome { analysis, news: "Taken back".to_owned(), cluster: None })
        })
    }

    pub fn take_all_back() -> Self {
        Self::new("taking back of all edits", |analysis, monitor| {
            let analysis = editing::with_edits(analysis, Vec::new(), monitor)?;
            let news = "The network is as it was read".to_owned();
            Ok(Outcome { analysis, news, cluster: None })
        })
    }

    /// `table` has the names of the clusters that the user sees.
    pub fn curation(
        seen: &Analysis,
        table: Option<&Arc<ClusterTable>>,
        curation: Curation,
    ) -> Self {
        let names = table.map(|table| table.names.clone()).unwrap_or_default();
        let data = seen.data.clone();
        let clusters = seen.run().map(|run| run.clusters.clone());
        Self::new("curation", move |analysis, monitor| {
            let shown = analysis.run().map(|run| &run.clusters);
            require(
                Arc::ptr_eq(&data, &analysis.data)
                    && shown.map(Arc::as_ptr) == clusters.as_ref().map(Arc::as_ptr),
                "the clusters changed before that could be done, so it was not",
            )?;
            let name_of = |place: usize| {
                names.get(place).cloned().unwrap_or_else(|| format!("Cluster {}", place + 1))
            };
            let curation::Outcome { analysis, change, cluster } =
                curation::curate(analysis, &curation, name_of, monitor)?;
            Ok(Outcome { analysis, news: format!("Curated: {change}"), cluster })
        })
    }
}
