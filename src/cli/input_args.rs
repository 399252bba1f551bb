//! The file that a command reads, and the threshold at which it is taken.

use std::path::{Path, PathBuf};

use super::gene_args::GeneArgs;
use super::{Outcome, output};
use crate::analysis::{Analysis, Opening, dead_end};
use crate::cluster::Algorithm;
use crate::cluster::parameter::Role;
use crate::formats::{ReadOptions, Source};
use crate::graph::parse_number;
use crate::similarity::curve::Curve;
use crate::wording::exact;
use crate::{Error, Monitor};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Threshold {
    Auto,
    At(f64),
}

impl std::str::FromStr for Threshold {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text == "auto" {
            Ok(Self::Auto)
        } else {
            parse_number(text).map(Self::At).ok_or("expected a number or auto")
        }
    }
}

impl Threshold {
    pub fn value(self) -> Option<f64> {
        if let Self::At(value) = self { Some(value) } else { None }
    }
}

#[derive(clap::Args)]
pub(super) struct InputArgs {
    /// A network, a data table, a saved analysis or string:SPECIES; - for standard input
    pub file: PathBuf,
    /// Keep the edges at or above this weight or similarity [default: all of a network, auto for
    /// similarity data]
    #[arg(long, value_name = "T|auto", allow_negative_numbers = true)]
    pub threshold: Option<Threshold>,
    #[command(flatten)]
    pub genes: GeneArgs,
    #[command(flatten)]
    pub reading: ReadOptions,
}

/// How much a command needs of similarity data.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Needs {
    /// The items, and no edges.
    Items,
    /// Edges at some threshold, which is not worth a note.
    AnyEdges,
    /// The edges at the threshold.
    Edges,
    /// Those, and the pairs below it, so that it can be moved later.
    AllPairs,
}

/// Opens a file for its nodes or its curve, and prints the warnings.
pub(super) fn open_whole(
    file: &Path,
    reading: &ReadOptions,
    genes: &GeneArgs,
    floor: f64,
    monitor: &Monitor,
) -> Outcome<(Analysis, Opening)> {
    let (analysis, opening) = genes.open(file, reading, floor, None, monitor)?;
    print_warnings(file, &analysis, opening);
    Ok((analysis, opening))
}

/// Those of a saved analysis were seen when its data was read.
fn print_warnings(file: &Path, analysis: &Analysis, opening: Opening) {
    if opening == Opening::Data {
        let source = Source::from(file.to_owned());
        for warning in analysis.data.report.warnings_with_flags() {
            output::say(&format!("warning: {source}: {warning}"));
        }
    }
}

pub(super) fn warn_of_noise(file: &Path, curve: &Curve) {
    if let Some(warning) = curve.lack_of_structure() {
        output::say(&format!("warning: {}: {warning}", Source::from(file.to_owned())));
    }
}

impl InputArgs {
    fn floor(&self, needs: Needs) -> f64 {
        match (needs, self.threshold) {
            (Needs::Items, _) => f64::INFINITY,
            (Needs::AllPairs, Some(Threshold::At(threshold))) => threshold.min(0.0),
            (_, Some(Threshold::At(threshold))) => threshold,
            _ => 0.0,
        }
    }

    fn read(&self, needs: Needs, monitor: &Monitor) -> Outcome<(Analysis, Opening)> {
        let threshold = self.threshold.and_then(Threshold::value);
        self.genes.open(&self.file, &self.reading, self.floor(needs), threshold, monitor)
    }

    pub fn open(&self, needs: Needs, monitor: &Monitor) -> Outcome<Analysis> {
        let (analysis, opening) = self.read(needs, monitor)?;
        print_warnings(&self.file, &analysis, opening);
        let analysis = self.at_threshold(analysis, opening, needs, monitor)?;
        if let Some(curve) = analysis.data.curve.get() {
            warn_of_noise(&self.file, curve);
        }
        Ok(analysis)
    }

    /// For a command that shows the warnings itself.
    pub fn open_quietly(&self, needs: Needs, monitor: &Monitor) -> Outcome<Analysis> {
        let (analysis, opening) = self.read(needs, monitor)?;
        self.at_threshold(analysis, opening, needs, monitor)
    }

    fn at_threshold(
        &self,
        mut analysis: Analysis,
        opening: Opening,
        needs: Needs,
        monitor: &Monitor,
    ) -> Outcome<Analysis> {
        let data = analysis.data.clone();
        let is_new_similarity = data.items.is_some() && opening == Opening::Data;
        let choose = || match self.threshold {
            _ if is_new_similarity && needs == Needs::Items => Ok(None),
            None if !is_new_similarity => Ok(analysis.threshold),
            Some(_) if !data.has_threshold() => {
                Err(Error::invalid("this network has no weights, so a threshold does not apply"))
            }
            Some(Threshold::At(threshold)) if data.items.is_some() && threshold < data.floor => {
                Err(Error::Limit(format!(
                    "too many pairs are at or above {} to hold in memory. The lowest threshold \
                     for this data is {}",
                    exact(threshold),
                    exact(data.floor)
                )))
            }
            Some(Threshold::At(threshold)) => Ok(Some(threshold)),
            None if needs == Needs::AnyEdges => data.opening_threshold(monitor).map(Some),
            None | Some(Threshold::Auto) => {
                let suggestion = data.suggestion_of(&*data.curve(monitor)?);
                output::say(&format!("note: threshold {suggestion}"));
                Ok(Some(suggestion.threshold))
            }
        };
        let threshold = choose().map_err(|error| error.in_file(Source::from(self.file.clone())))?;
        analysis.layout.is_settled &= opening == Opening::Data || threshold == analysis.threshold;
        analysis.threshold = threshold;
        Ok(analysis)
    }
}

/// The error of a run, with the flag of any limit that stopped it, and a threshold at which it would
/// finish, if there is one.
pub(super) fn with_way_out(
    error: Error,
    analysis: &Analysis,
    algorithm: &Algorithm,
    monitor: &Monitor,
) -> Error {
    let limit =
        algorithm.settings().into_iter().find(|it| matches!(it.parameter.role, Role::Limit));
    let error = match (error, limit) {
        (Error::Limit(cause), Some(limit)) => {
            Error::Limit(format!("{cause} ({} sets the limit)", limit.parameter.dashed()))
        }
        (other, _) => other,
    };
    match dead_end::way_out(analysis, algorithm, &error, monitor) {
        Ok(Some(threshold)) => {
            Error::Limit(format!("{error}. It finishes at --threshold {}", exact(threshold)))
        }
        Ok(None) | Err(_) => error,
    }
}
