//! Plain descriptions of what the user has asked for, or is being asked. Commands carry these.

use std::path::PathBuf;
use std::sync::Arc;

use super::gene_requests::{Files, GeneJob};
use crate::analysis::Analysis;
use crate::analysis::export::{FigureOptions, Target};
use crate::formats::table::Choices;
use crate::formats::{Contents, Doubt, ListOptions, Purpose, ReadOptions, Remedy, Source};
use crate::lessons::Lesson;
use crate::scene::Scene;
use crate::scene::figure::{FigureFormat, FigureSize};
use crate::similarity::preparation::Proposal;

#[derive(Clone, Debug)]
pub(crate) struct OpenRequest {
    pub source: Source,
    pub options: ReadOptions,
    pub threshold: Option<f64>,
    /// The user has seen the preview, so no doubt is raised again.
    pub is_confirmed: bool,
    /// The user has said whether a large raw table is to be prepared.
    pub is_scale_settled: bool,
    pub is_recovery: bool,
    /// It joins the open network, and does not take its place.
    pub is_to_merge: bool,
}

impl OpenRequest {
    pub fn of(source: Source) -> Self {
        Self {
            source,
            options: ReadOptions::default(),
            threshold: None,
            is_confirmed: false,
            is_scale_settled: false,
            is_recovery: false,
            is_to_merge: false,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct LoadRequest {
    pub load: Load,
    pub source: Source,
    pub options: ListOptions,
    /// The user has seen the preview, so no doubt is raised again.
    pub is_confirmed: bool,
}

impl LoadRequest {
    pub fn of(load: Load, source: Source) -> Self {
        Self { load, source, options: ListOptions::default(), is_confirmed: false }
    }
}

/// A file that is being read, for any purpose.
#[derive(Clone, Debug)]
pub(crate) enum Reading {
    Open(OpenRequest),
    Load(LoadRequest),
}

impl Reading {
    pub fn source(&self) -> &Source {
        match self {
            Self::Open(request) => &request.source,
            Self::Load(request) => &request.source,
        }
    }

    pub fn purpose(&self) -> Purpose {
        match self {
            Self::Open(_) => Purpose::Data,
            Self::Load(request) => request.load.purpose(),
        }
    }

    pub fn choices(&self) -> Choices {
        match self {
            Self::Open(request) => Choices { data: request.options.clone(), ..Choices::default() },
            Self::Load(request) => Choices { list: request.options.clone(), ..Choices::default() },
        }
    }

    /// The same reading, with what the user chose in the preview.
    pub fn confirmed(&self, choices: Choices) -> Self {
        match self.clone() {
            Self::Open(request) => {
                Self::Open(OpenRequest { options: choices.data, is_confirmed: true, ..request })
            }
            Self::Load(request) => {
                Self::Load(LoadRequest { options: choices.list, is_confirmed: true, ..request })
            }
        }
    }
}

/// An analysis that has been read, and can take the place of the open one.
#[derive(Clone, Debug)]
pub(crate) struct Opened {
    pub analysis: Analysis,
    pub saved_as: Option<PathBuf>,
    /// The copy that a crash left, if that is what was read.
    pub recovered_from: Option<PathBuf>,
}

/// A way to let go of the open analysis.
#[derive(Clone, Debug)]
pub(crate) enum Leaving {
    Close,
    Quit,
    Replace(Box<Opened>),
}

#[derive(Clone, Debug)]
pub(crate) enum FilePurpose {
    Open,
    Merge,
    /// What follows the save is part of it, and so is dropped with it if a dialog is cancelled.
    Save {
        then: Option<Leaving>,
    },
    Load(Load),
    /// A list of genes or a results table, for the form.
    Genes,
    Background,
    /// Any of the files that were got from STRING by hand, which stands for its folder.
    StringFolder,
    Export(Export),
}

/// What a file adds to the open analysis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Load {
    Reference,
    Annotations,
    Join,
    /// A table with a row for each sample.
    Samples,
    Clusters,
    Seeds,
}

impl Load {
    pub fn purpose(self) -> Purpose {
        match self {
            Self::Reference => Purpose::Reference,
            Self::Annotations => Purpose::Annotations,
            Self::Join | Self::Samples => Purpose::Join,
            Self::Clusters => Purpose::Clustering,
            Self::Seeds => Purpose::Seeds,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Export {
    /// The open analysis, in the format of this ending unless the user types another.
    Analysis(&'static str, FigureOptions),
    /// A plot, or a step of a lesson.
    Scene(FigureFormat, FigureSize, Arc<Scene>),
    Table(Arc<String>),
    /// The whole of it, as a web page.
    Lesson(Arc<Lesson>),
}

impl FilePurpose {
    pub fn title(&self) -> &'static str {
        match self {
            Self::Open => "Open a network, data table or analysis",
            Self::Merge => "Choose the network to merge in",
            Self::Save { .. } => "Save the analysis",
            Self::Load(Load::Reference) => "Load known complexes",
            Self::Load(Load::Annotations) => "Load annotations or an ontology",
            Self::Load(Load::Join) => "Join a table of node data",
            Self::Load(Load::Samples) => "Choose a table with a row for each sample",
            Self::Load(Load::Clusters) => "Import clusters",
            Self::Load(Load::Seeds) => "Load seeds, one on each line",
            Self::Genes => "Choose a list of genes or a results table",
            Self::Background => "Choose the genes of the background",
            Self::StringFolder => "Choose one of STRING's files in the folder",
            Self::Export(_) => "Export",
        }
    }

    /// The ending of the file to write; `None` for one to read.
    pub fn ending(&self) -> Option<&'static str> {
        match self {
            Self::Open
            | Self::Merge
            | Self::Load(_)
            | Self::Genes
            | Self::Background
            | Self::StringFolder => None,
            Self::Save { .. } => Some("coterie"),
            Self::Export(Export::Analysis(ending, _)) => Some(ending),
            Self::Export(Export::Scene(format, ..)) => Some(format.extension()),
            Self::Export(Export::Table(_)) => Some("csv"),
            Self::Export(Export::Lesson(_)) => Some("html"),
        }
    }

    /// Adds the format's ending where the name has none of its own that an export could use.
    pub fn completed(&self, path: PathBuf) -> PathBuf {
        let Some(ending) = self.ending() else { return path };
        let picks_format =
            matches!(self, Self::Export(Export::Analysis(..))) && Target::of(&path).is_ok();
        if picks_format || path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending)) {
            path
        } else {
            path.with_added_extension(ending)
        }
    }
}

/// What the window is waiting to be told. Each has a dialog, which keeps what is typed into it.
#[derive(Clone, Debug)]
pub(crate) enum Question {
    Unsaved(Leaving),
    /// Whether to recover the work in this copy.
    Recovery(PathBuf),
    /// How a table is to be read.
    Import {
        reading: Reading,
        doubt: Option<Doubt>,
    },
    /// Whether to prepare a large raw table before it is compared.
    RawTable {
        request: OpenRequest,
        proposal: Proposal,
        genes: usize,
    },
    /// Whether to use a file for what it turned out to hold.
    OtherUse {
        reading: Reading,
        contents: Contents,
    },
    Report,
    TypedPath {
        purpose: FilePurpose,
        suggested: PathBuf,
    },
    NameList(NameUse),
    Degree,
    Edits,
    EdgeFilter,
    Weight,
    /// How to merge this in.
    Merge(Box<Analysis>),
    Summary,
    Genes,
    SettleNames,
    Partners,
    StringTerms,
    /// Whether to fetch these files, which the job needs.
    Download {
        job: GeneJob,
        files: Files,
    },
    Cache,
    /// Of a cluster of the shown run.
    Rename(usize),
    Stability,
    Figure,
    ExportClusters,
    ExportNetwork,
    Shortcuts,
    About,
}

/// What is done with the nodes of a pasted list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NameUse {
    Select,
    Remove,
    Connect,
}

impl Question {
    /// The window's way to raise a doubt.
    pub fn about(reading: Reading, doubt: Doubt) -> Self {
        match doubt.remedy {
            Remedy::OtherUse(contents) => Self::OtherUse { reading, contents },
            _ => Self::Import { reading, doubt: Some(doubt) },
        }
    }
}

/// Where a command wants the user to look. The panels decide what that means for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cue {
    Find,
    /// The selection was zoomed to, which cards do by scrolling.
    Reveal,
    Show(Matter),
    ShowOrHide(Matter),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Matter {
    Threshold,
    Nodes,
    Scores,
    Terms,
    Comparison,
}
