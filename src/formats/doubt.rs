//! What a reader could not settle by itself, as a value.
//!
//! A [`Doubt`] says what is unclear in words that suit anyone, and holds the [`Remedy`] apart. A
//! command words the remedy as flags. The window shows the preview in their place, or offers to
//! use the file for what it is.

use super::{Contents, Conversion, Format, Purpose, ReadOptions};
use crate::similarity::preparation::Proposal;

/// Something that only the user can decide about a file.
///
/// As an [`Error`](crate::Error) it stops the reading. In a [`Report`](super::Report), the reading
/// went on with a guess.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Doubt {
    /// The file, as the user named it; empty until whoever opened the file adds it.
    pub(crate) file: String,
    /// A clause that names no flag, such as "it is not clear which columns are the two nodes".
    pub(crate) cause: String,
    pub(crate) remedy: Remedy,
}

/// The choice that would settle a doubt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Remedy {
    /// Read it as this kind of data.
    ReadAs(Format),
    /// Choose a sheet of a workbook, a file in an archive or a network of a session.
    Sheet,
    /// Say that the first row is a header (true), or that it is not.
    Header(bool),
    /// Choose the two columns of nodes.
    Ends,
    /// Choose the weight.
    Weight,
    /// Take the weight from here.
    WeightFrom(&'static str),
    /// Convert the weights so.
    Convert(Conversion),
    /// Make one node of those that have one gene name.
    Unite,
    /// Choose the columns that are samples.
    Samples,
    /// Take logarithms, compare ranks, or leave out the column that dwarfs the rest.
    Scale,
    /// Take the usual steps for raw data.
    Prepare(Proposal),
    /// Keep only the genes that vary most.
    MostVariable,
    /// Drop the genes that are rarely seen.
    MinSeen,
    /// Ask more shared values of a correlation.
    MinOverlap,
    /// Compare the parents of salts.
    StripSalts,
    /// Say whether the genes are the rows or the columns.
    Transpose,
    /// Keep the rows that were left out.
    AllRows,
    /// Choose the columns of genes and of groups, in a file opened for this.
    Columns(Purpose),
    /// Choose the organism whose groups are used.
    Organism,
    /// The file is sound, but it is not what was asked for.
    OtherUse(Contents),
}

impl Doubt {
    pub(crate) fn new(cause: impl Into<String>, remedy: Remedy) -> Self {
        Self { file: String::new(), cause: cause.into(), remedy }
    }

    /// The doubt as a command says it: the cause, and then the flags that settle it.
    pub(crate) fn with_flags(&self) -> String {
        format!("{self}. {}", self.remedy.as_flags())
    }

    /// False where what was done is the usual thing, so that the user is told and not asked.
    pub(crate) fn needs_answer(&self) -> bool {
        use Remedy::{AllRows, MinOverlap, MinSeen, Organism, Prepare, StripSalts};
        !matches!(self.remedy, AllRows | Organism | Prepare(_) | MinSeen | MinOverlap | StripSalts)
    }
}

/// Names no flag, so that nothing shown in the window can.
impl std::fmt::Display for Doubt {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if !self.file.is_empty() {
            write!(formatter, "{}: ", self.file)?;
        }
        formatter.write_str(&self.cause)
    }
}

impl Remedy {
    fn as_flags(self) -> String {
        match self {
            Self::ReadAs(format) => {
                format!("To read it otherwise, say --input-format {}", format.word())
            }
            Self::Sheet => "Choose with --sheet".into(),
            Self::Header(true) => "If it is a header, say --header yes".into(),
            Self::Header(false) => "If it is not a header, say --header no".into(),
            Self::Ends => "Choose the columns with --source and --target, or the kind of data \
                           with --input-format"
                .into(),
            Self::Weight => "Choose with --weight (and --convert, if lower means closer)".into(),
            Self::WeightFrom(name) => format!("Choose it with --weight {name}"),
            Self::Convert(conversion) => format!("Try --convert {}", conversion.word()),
            Self::Unite => "To make one node of each gene, say --unite".into(),
            Self::Samples => "Choose the samples with --samples".into(),
            Self::Scale => "Try --log or --measure spearman, or choose with --samples".into(),
            Self::Prepare(proposal) => {
                let flags = ReadOptions::default().following(proposal).arguments();
                format!("The usual steps are {}", flags.join(" "))
            }
            Self::MostVariable => "Say how many with --most-variable N".into(),
            Self::MinSeen => "Drop them with --min-seen N".into(),
            Self::MinOverlap => "Ask for more with --min-overlap N".into(),
            Self::StripSalts => "To compare the parent compounds, say --strip-salts".into(),
            Self::Transpose => "Say --transpose=yes or --transpose=no".into(),
            Self::AllRows => "To keep every row, say --all-rows".into(),
            Self::Columns(purpose) => columns_flag(purpose).into(),
            Self::Organism => "Choose with --organism, which may be \"all\"".into(),
            Self::OtherUse(contents) => other_use_flags(contents).into(),
        }
    }
}

fn columns_flag(purpose: Purpose) -> &'static str {
    match purpose {
        Purpose::Reference => "Choose with --reference-columns MEMBER,GROUP",
        Purpose::Clustering => "Choose with --cluster-columns MEMBER,GROUP",
        Purpose::Annotations => "Choose with --annotation-columns GENE,TERM",
        Purpose::Aliases => "Choose with --alias-columns NAME,NAME",
        Purpose::Data | Purpose::Seeds | Purpose::Join => "Save just the columns that are meant",
    }
}

fn other_use_flags(contents: Contents) -> &'static str {
    match contents {
        Contents::Network | Contents::Profiles => "Give it as the FILE to cluster, or as --network",
        Contents::GeneList => {
            "A network must be fetched for it: give string:SPECIES as the FILE, and this as --genes"
        }
        Contents::GeneTable => {
            "For its genes' network, give it as --genes with string:SPECIES. To read it all the \
             same, choose two columns of nodes with --source and --target, or its measurements \
             with --samples"
        }
        Contents::Annotations => {
            "Give it to enrich as --annotations, or make a network of it with --source and --target"
        }
        Contents::Aliases => "Give it to score as --aliases, or to enrich as --annotations",
        Contents::Groups => {
            "Give it to score, as the clusters or as --reference, or make a network of it with \
             --source and --target"
        }
    }
}
