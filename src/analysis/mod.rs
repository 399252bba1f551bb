//! All that the user has done with one data set: the thing that is saved, opened and undone.
//!
//! Every large part is behind an `Arc` and never changed in place, so a copy of the whole costs
//! next to nothing. That makes a snapshot for undo or for a background job, and lets anything
//! computed from a part tell whether it still is the same part.
//!
//! [`Analysis`] only holds the state and keeps it consistent. What is done with it stands in the
//! modules beside this one, as plain functions.

pub(crate) mod annotating;
pub(crate) mod arranging;
pub(crate) mod choosing;
pub(crate) mod cluster_table;
pub(crate) mod clustering;
pub(crate) mod comparison;
pub(crate) mod curation;
mod dataset;
pub(crate) mod dead_end;
pub(crate) mod drawing;
pub(crate) mod editing;
pub(crate) mod emptiness;
pub(crate) mod enrichment;
pub(crate) mod export;
pub(crate) mod gene_network;
#[cfg(test)]
mod gene_tests;
mod handover;
pub(crate) mod history;
pub(crate) mod hubs;
pub(crate) mod join;
pub(crate) mod levels;
pub(crate) mod mapping;
pub(crate) mod naming;
#[cfg(test)]
mod page_tests;
pub(crate) mod preparing;
pub(crate) mod profiles;
mod provenance;
mod quoting;
pub(crate) mod recipe;
mod regrouping;
mod run;
pub(crate) mod sample_sheet;
pub(crate) mod saved;
mod seriation;
pub(crate) mod sorting;
pub(crate) mod string_terms;
pub(crate) mod style;
pub(crate) mod subnetwork;
pub(crate) mod summary;
pub(crate) mod sweeps;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod thumbnails;
pub(crate) mod viewing;
mod web_page;

use std::sync::Arc;

use glam::Vec2;

pub(crate) use dataset::Dataset;
pub(crate) use enrichment::{Enrichment, MAX_Q};
pub(crate) use run::{Curated, Custom, Outdated, Run, Stability};
pub(crate) use style::Style;

use self::annotating::AnnotationFile;
use self::editing::Editing;
use self::gene_network::Picking;
use self::viewing::Viewing;
use crate::cluster::{Algorithm, ClusterOne, Leiden, Lincs};
use crate::error::require;
use crate::evaluate::background::Background;
use crate::evaluate::{Aspect, Groups};
use crate::formats::input::Opened;
use crate::formats::{self, ReadOptions, Source};
use crate::graph::{Column, Node, Nodes};
use crate::scene::Camera;
use crate::scene::figure::Setup;
use crate::similarity::Items;
use crate::{Error, Monitor, Network, Result};

/// Keeps a saved file within the nesting that is read back.
pub(crate) const MAX_SUBNETWORK_DEPTH: usize = 8;

#[derive(Clone, Debug)]
pub(crate) struct Analysis {
    /// With every edit made.
    pub data: Arc<Dataset>,
    pub editing: Arc<Editing>,
    /// `None` for a network taken whole.
    pub threshold: Option<f64>,
    /// Empty until there has been a layout.
    pub positions: Arc<Vec<Vec2>>,
    pub layout: LayoutState,
    pub pinned: Arc<Vec<Node>>,
    pub hidden: Arc<Vec<Node>>,
    /// What Run would run.
    pub algorithm: Algorithm,
    pub runs: Vec<Arc<Run>>,
    pub shown_run: Option<usize>,
    pub style: Style,
    /// Node columns from other tables.
    pub joined: Arc<Vec<Column>>,
    /// The heading of each of those, with the name of the file that it came from.
    pub joined_files: Arc<Vec<[String; 2]>>,
    pub reference: Option<Arc<Groups>>,
    pub annotations: Arc<Vec<AnnotationFile>>,
    pub aspect: Aspect,
    /// The title of the one file whose terms of that aspect are tested. `None` pools the files.
    pub term_file: Option<String>,
    pub background: Background,
    /// `None` unless the nodes were picked by a list of genes, or are STRING's.
    pub picking: Option<Arc<Picking>>,
    pub viewing: Viewing,
    /// `None` fits the whole picture.
    pub camera: Option<Camera>,
    pub figure: Setup,
    /// The analysis of which this is a subnetwork.
    pub parent: Option<Arc<Analysis>>,
    /// Subnetworks that were left with runs in them. They have no parent while they wait here.
    pub parts: Vec<Arc<Analysis>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LayoutState {
    pub seed: u64,
    /// Whether the forces draw each cluster together.
    pub gathers: bool,
    /// False after another layout was chosen, which a new run or threshold then leaves alone.
    pub uses_forces: bool,
    /// False while the forces have work left to do.
    pub is_settled: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Opening {
    Data,
    Saved,
}

impl Analysis {
    fn new(data: Dataset, positions: Vec<Vec2>) -> Self {
        // Thousands of genes are joined too densely for their cliques to be listed.
        const MOST_GENES_FOR_CLIQUES: usize = 1000;
        let algorithm = match data.items.as_deref() {
            Some(Items::Profiles { rows, .. }) if rows.len() > MOST_GENES_FOR_CLIQUES => {
                Algorithm::Leiden(Leiden::default())
            }
            Some(_) => Algorithm::Lincs(Lincs::default()),
            None => Algorithm::ClusterOne(ClusterOne::default()),
        };
        let is_settled = !positions.is_empty();
        let style = Style::first_for(data.nodes());
        Self {
            data: Arc::new(data),
            editing: Arc::default(),
            threshold: None,
            positions: Arc::new(positions),
            layout: LayoutState { seed: 1, gathers: true, uses_forces: true, is_settled },
            pinned: Arc::default(),
            hidden: Arc::default(),
            algorithm,
            runs: Vec::new(),
            shown_run: None,
            style,
            joined: Arc::default(),
            joined_files: Arc::default(),
            reference: None,
            annotations: Arc::default(),
            aspect: Aspect::default(),
            term_file: None,
            background: Background::default(),
            picking: None,
            viewing: Viewing::default(),
            camera: None,
            figure: Setup::default(),
            parent: None,
            parts: Vec::new(),
        }
    }

    /// Opens data or a saved analysis. Of new similarity data, the pairs from `floor` up are kept.
    pub fn open(
        source: &Source,
        options: &ReadOptions,
        floor: f64,
        monitor: &Monitor,
    ) -> Result<(Self, Opening)> {
        let open = || match source.open(monitor)? {
            Opened::Text(text)
                if saved::is_saved_analysis(text.head()) || source.has_extension("coterie") =>
            {
                require(
                    *options == ReadOptions::default(),
                    "this is a saved analysis, to which the options for reading data do not apply",
                )?;
                Ok((saved::read(&text.whole()?, monitor)?, Opening::Saved))
            }
            opened => {
                let imported = formats::read(opened, options, monitor)?;
                let (data, positions) = Dataset::new(imported, source, options, floor, monitor)?;
                Ok((Self::new(data, positions), Opening::Data))
            }
        };
        open().map_err(|error: Error| error.in_file(source))
    }

    /// The network at the threshold.
    pub fn network(&self) -> Arc<Network> {
        self.data.at(self.threshold)
    }

    pub fn node_count(&self) -> usize {
        self.data.network.node_count()
    }

    /// The nodes with the joined columns.
    pub fn nodes(&self) -> Nodes {
        let mut nodes = Nodes::clone(&self.data.network.nodes);
        nodes.columns.extend(self.joined.iter().cloned());
        nodes
    }

    /// The file's own node columns, then the joined ones.
    pub fn columns(&self) -> impl DoubleEndedIterator<Item = &Column> {
        self.data.nodes().columns.iter().chain(self.joined.iter())
    }

    /// How many networks this is a subnetwork of.
    pub fn depth(&self) -> usize {
        self.parent.as_ref().map_or(0, |parent| parent.depth() + 1)
    }

    pub fn run(&self) -> Option<&Arc<Run>> {
        self.runs.get(self.shown_run?)
    }

    /// The shown run, unless it was made at another threshold or before an edit.
    pub fn current_run(&self) -> Option<&Arc<Run>> {
        self.run().filter(|run| run.is_current_at(self.threshold))
    }

    /// Shows a new run. It takes the place of its own twin, and of a run of its algorithm that
    /// only followed a slider.
    pub fn add_run(&mut self, run: Run) {
        self.runs.retain(|earlier| !earlier.is_superseded_by(&run));
        self.shown_run = Some(self.runs.len());
        self.runs.push(Arc::new(run));
        if self.layout.uses_forces && self.layout.gathers {
            self.layout.is_settled = false;
        }
    }

    /// Goes back to an earlier run, with its parameters and its threshold.
    pub fn show_run(&mut self, index: usize) {
        let Some(run) = self.runs.get(index) else { return };
        if self.layout.uses_forces && (self.layout.gathers || run.threshold != self.threshold) {
            self.layout.is_settled = false;
        }
        if let Some(algorithm) = &run.algorithm {
            self.algorithm = algorithm.clone();
        }
        // An edit may have changed what the weights are.
        if run.outdated.is_none() {
            self.threshold = run.threshold;
        }
        self.shown_run = Some(index);
    }

    pub fn remove_run(&mut self, index: usize) {
        if index >= self.runs.len() {
            return;
        }
        self.runs.remove(index);
        self.shown_run = match self.shown_run {
            Some(shown) if shown == index => None,
            Some(shown) if shown > index => Some(shown - 1),
            unmoved => unmoved,
        };
    }

    /// The shown run, copied first if an earlier snapshot shares it.
    pub fn run_mut(&mut self) -> Option<&mut Run> {
        self.runs.get_mut(self.shown_run?).map(Arc::make_mut)
    }
}
