//! `coterie cluster`

use std::path::PathBuf;

use super::algorithm_args::{AlgorithmArgs, algorithm_by_id};
use super::input_args::{InputArgs, Needs, with_way_out};
use super::{Failure, Outcome, output};
use crate::Monitor;
use crate::analysis::clustering;
use crate::analysis::emptiness::Emptiness;
use crate::analysis::recipe;
use crate::cluster::Algorithm;
use crate::cluster::parameter::SEED;
use crate::evaluate::stability::Noise;
use crate::formats::clusters::{ClusterFormat, Listing};

#[derive(clap::Args)]
pub(super) struct Cluster {
    /// The algorithm
    #[arg(short, long, value_name = "NAME", ignore_case = true, value_parser = algorithm_by_id())]
    pub algorithm: Algorithm,
    /// How the clusters are written [default: plain; csv with --stability]
    #[arg(short = 'F', long, value_name = "FORMAT", ignore_case = true)]
    output_format: Option<ClusterFormat>,
    /// Write to this file, and not to standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Cluster N noisy copies, and give each cluster its mean best match among them
    #[arg(long, value_name = "N")]
    stability: Option<usize>,
    /// The share of the edges that each copy replaces at random
    #[arg(long, value_name = "SHARE", default_value_t = Noise::default().share, requires = "stability")]
    noise: f64,
    /// The seed of the noise. --seed says the same, for an algorithm without a seed of its own
    /// [default: 1]
    #[arg(long, value_name = "N", requires = "stability")]
    noise_seed: Option<u64>,
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub parameters: AlgorithmArgs,
}

impl Cluster {
    pub fn run(mut self, monitor: &Monitor) -> Outcome {
        let mut seed = self.noise_seed;
        if seed.is_none() && self.algorithm.setting(SEED.flag).is_none() {
            seed = self.parameters.take_seed()?;
        }
        if seed.is_some() && self.stability.is_none() {
            return Err(Failure::usage("--seed needs --stability, or -a leiden or -a kmeans"));
        }
        let seed = seed.unwrap_or(Noise::default().seed);
        let algorithm = self.parameters.applied_to(self.algorithm, monitor)?;
        let noise = self.stability.map(|copies| Noise { copies, share: self.noise, seed });
        noise.as_ref().map_or(Ok(()), Noise::validate).map_err(Failure::usage)?;
        let format = self.output_format.unwrap_or(if noise.is_some() {
            ClusterFormat::Csv
        } else {
            ClusterFormat::Plain
        });
        let has_columns = matches!(format, ClusterFormat::Csv | ClusterFormat::Json);
        let needs = match &algorithm {
            Algorithm::Percolation(settings) if settings.k.is_none() && !has_columns => {
                return Err(Failure::usage(
                    "-k all needs -F csv or -F json, which give each cluster's k",
                ));
            }
            _ if noise.is_some() && !has_columns => {
                return Err(Failure::usage(
                    "--stability needs -F csv or -F json, which have a place for it",
                ));
            }
            _ if algorithm.needs_edges() => Needs::Edges,
            // Only the clusters' measures use edges.
            _ if has_columns => Needs::AnyEdges,
            _ => Needs::Items,
        };
        let analysis = self.input.open(needs, monitor)?;
        if let Some(obstacle) =
            clustering::stability_obstacle(&analysis, Some(&algorithm)).filter(|_| noise.is_some())
        {
            return Err(Failure::usage(obstacle));
        }
        let network = analysis.network();
        let clusters = clustering::find(&analysis, &algorithm, &network, monitor)
            .map_err(|error| with_way_out(error, &analysis, &algorithm, monitor))?
            .clusters;
        let measures = if has_columns {
            clustering::measure(&network, &clusters, algorithm.penalty(), monitor)?
        } else {
            Vec::new()
        };
        let stability = noise
            .map(|noise| noise.stability(&network, &algorithm, &clusters, monitor))
            .transpose()?;
        let (name, parameters) = recipe::as_json(Some(&algorithm), analysis.threshold);
        let listing = Listing {
            network: &network,
            clusters: &clusters,
            measures: &measures,
            stability: stability.as_deref(),
            names: &[],
            algorithm: name,
            parameters,
        };
        if clusters.is_empty() {
            let why = Emptiness::of(Some(&algorithm), &network);
            let advice = match why {
                Emptiness::NoEdges if analysis.threshold.is_some() => ". Try a lower --threshold",
                Emptiness::WeightsBelowDensity { .. } => {
                    ". Lower it with -d (--min-density), or say --convert rescale"
                }
                Emptiness::NoEdges | Emptiness::Unexplained => "",
            };
            output::say(&format!("note: {why}{advice}"));
        }
        output::print(&listing.write(format), self.output.as_deref())
    }
}
