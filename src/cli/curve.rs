//! `coterie curve`

use std::path::PathBuf;
use std::sync::Arc;

use super::gene_args::GeneArgs;
use super::{Failure, Outcome, input_args, output};
use crate::Monitor;
use crate::formats::ReadOptions;
use crate::similarity::suggestion::Rule;
use crate::wording::exact;

#[derive(clap::Args)]
pub(super) struct Curve {
    /// Similarity data or a weighted network; - for standard input
    file: PathBuf,
    /// The distance between thresholds [default: 0.01, or about a hundredth of the range of the
    /// data]
    #[arg(long, value_name = "X")]
    step: Option<f64>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    genes: GeneArgs,
    #[command(flatten)]
    reading: ReadOptions,
}

impl Curve {
    pub fn run(self, monitor: &Monitor) -> Outcome {
        if self.step.is_some_and(|step| !(step.is_finite() && step > 0.0)) {
            return Err(Failure::usage("the step must be above 0"));
        }
        let data =
            input_args::open_whole(&self.file, &self.reading, &self.genes, 0.0, monitor)?.0.data;
        let levels = data.levels(self.step).map_err(|error| error.in_file(self.file.display()))?;
        let curve = match self.step {
            Some(_) => Arc::new(data.curve_at(levels, monitor)?),
            None => data.curve(monitor)?,
        };
        let suggestion = data.suggestion_of(&curve);
        input_args::warn_of_noise(&self.file, &curve);
        if data.items.is_some() && data.floor > 0.0 {
            output::say(&format!(
                "note: the curve starts at {}; there are too many pairs below that to hold in \
                 memory",
                exact(data.floor)
            ));
        }
        if self.json {
            let is_peak = suggestion.rule == Rule::Peak;
            let json = serde_json::json!({
                "points": curve.points,
                "suggested": is_peak.then_some(suggestion.threshold),
                "fallback": (!is_peak).then_some(suggestion.threshold),
                "rule": suggestion.rule.word(),
            });
            return output::print(&format!("{json:#}\n"), None);
        }
        output::say(&format!("note: the suggested threshold is {suggestion}"));
        output::print(&curve.to_table(), None)
    }
}
