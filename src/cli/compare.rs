//! `coterie compare`

use std::sync::Arc;

use super::algorithm_args::algorithm_by_id;
use super::input_args::{InputArgs, Needs};
use super::judging::{JudgeArgs, table};
use super::{Outcome, output};
use crate::analysis::comparison::{self, Consensus};
use crate::analysis::{Analysis, choosing, clustering};
use crate::cluster::Algorithm;
use crate::graph::Column;
use crate::{Error, Monitor};

#[derive(clap::Args)]
pub(super) struct Compare {
    /// List this algorithm's clusters instead, each with the other methods that also found it
    #[arg(short, long, value_name = "NAME", ignore_case = true, value_parser = algorithm_by_id())]
    algorithm: Option<Algorithm>,
    #[command(flatten)]
    judges: JudgeArgs,
    #[command(flatten)]
    input: InputArgs,
}

impl Compare {
    pub fn run(self, monitor: &Monitor) -> Outcome {
        let mut analysis = self.input.open(Needs::Edges, monitor)?;
        let judges = self.judges.read(&mut analysis, monitor)?;
        let network = analysis.network();
        let mut algorithms = choosing::suitable(&analysis);
        let mut runs = Vec::new();
        if let Some(listed) = &self.algorithm {
            algorithms.retain(|other| !other.is_same_method(listed));
            runs.push(Arc::new(clustering::run(&analysis, listed, &network, monitor)?));
        }
        for algorithm in &algorithms {
            match clustering::run(&analysis, algorithm, &network, monitor) {
                Ok(run) => runs.push(Arc::new(run)),
                Err(Error::Cancelled) => return Err(Error::Cancelled.into()),
                Err(why) => output::say(&format!("note: {} is left out: {why}", algorithm.title())),
            }
        }
        analysis.runs = runs;
        let columns = match self.algorithm {
            Some(_) => consensus_columns(&analysis),
            None => comparison::overview(&analysis.runs, analysis.node_count(), &judges, monitor)?,
        };
        output::print(&table(&columns), None)
    }
}

/// Of the first run.
fn consensus_columns(analysis: &Analysis) -> Vec<Column> {
    let run = &analysis.runs[0];
    let consensus = Consensus::of(run, &analysis.runs[1..], analysis.node_count());
    let finders = consensus.map_or_else(|| vec![Vec::new(); run.clusters.len()], |it| it.finders);
    let members = run.clusters.iter().map(|it| it.sorted_names(&analysis.data.network).join(" "));
    vec![
        Column::counts("Cluster", 1..=run.clusters.len()),
        Column::counts("Size", run.clusters.iter().map(|cluster| cluster.members().len())),
        Column::counts("Also found by", finders.iter().map(Vec::len)),
        Column::texts("Methods", finders.iter().map(|titles| titles.join(", "))),
        Column::texts("Members", members),
    ]
}
