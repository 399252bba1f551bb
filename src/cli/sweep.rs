//! `coterie sweep`

use super::algorithm_args::{AlgorithmArgs, algorithm_by_id};
use super::input_args::{InputArgs, Needs};
use super::judging::{JudgeArgs, table};
use super::{Failure, Outcome, output};
use crate::Monitor;
use crate::analysis::comparison::{Verdict, judged_columns};
use crate::analysis::sweeps::{self, Span, Swept};
use crate::cluster::Algorithm;
use crate::graph::Column;
use crate::wording::exact;

#[derive(clap::Args)]
pub(super) struct Sweep {
    /// The algorithm
    #[arg(short, long, value_name = "NAME", ignore_case = true, value_parser = algorithm_by_id())]
    algorithm: Algorithm,
    /// The flag of one of its numbers without the dashes, such as inflation; or threshold
    #[arg(long, value_name = "PARAMETER")]
    vary: String,
    /// The lowest value [default: the least that it takes]
    #[arg(long, value_name = "X", allow_negative_numbers = true)]
    from: Option<f64>,
    /// The highest value [default: about three times its default]
    #[arg(long, value_name = "X", allow_negative_numbers = true)]
    to: Option<f64>,
    /// From one value to the next [default: a round number that makes a few dozen at most]
    #[arg(long, value_name = "X")]
    step: Option<f64>,
    #[command(flatten)]
    judges: JudgeArgs,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    parameters: AlgorithmArgs,
}

impl Sweep {
    pub fn run(mut self, monitor: &Monitor) -> Outcome {
        let algorithm = self.parameters.applied_to(self.algorithm, monitor)?;
        let needs = if self.vary == Swept::Threshold.flag() {
            if self.input.threshold.take().is_some() {
                return Err(Failure::usage("--threshold cannot be both given and varied"));
            }
            Needs::AnyEdges
        } else if algorithm.needs_edges() {
            Needs::Edges
        } else {
            Needs::Items
        };
        let mut analysis = self.input.open(needs, monitor)?;
        analysis.algorithm = algorithm;
        let offered = Swept::all(&analysis);
        let Some(&swept) = offered.iter().find(|swept| swept.flag() == self.vary) else {
            let title = analysis.algorithm.title();
            let flags: Vec<&str> = offered.iter().map(|swept| swept.flag()).collect();
            return Err(Failure::usage(match flags.join(", ") {
                none if none.is_empty() => format!("{title} has no number to vary on this data"),
                flags => format!("for {title} on this data, --vary takes one of: {flags}"),
            }));
        };
        let usual = swept.usual_span(&analysis)?;
        let span = Span { from: self.from.unwrap_or(usual.from), to: self.to.unwrap_or(usual.to) };
        let values = span.values(swept.range(&analysis), self.step).map_err(Failure::usage)?;
        let judges = self.judges.read(&mut analysis, monitor)?;
        let sweep = sweeps::run(&analysis, swept, &values, &judges, monitor)?;
        if let Some(gaps) = sweep.gaps() {
            output::say(&format!("warning: {gaps}"));
        }
        let verdicts: Vec<&Verdict> = sweep.points.iter().map(|point| &point.verdict).collect();
        let mut columns = vec![
            Column::texts(swept.flag(), sweep.points.iter().map(|point| exact(point.value))),
            Column::counts("Clusters", verdicts.iter().map(|verdict| verdict.clusters)),
            Column::numbers("Coverage", verdicts.iter().map(|verdict| verdict.coverage)),
        ];
        columns.extend(judged_columns(&verdicts));
        output::print(&table(&columns), None)
    }
}
