//! The flags of `export` that draw the data or the curve, in place of the network.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Failure, Outcome, judging};
use crate::Monitor;
use crate::analysis::drawing::Prepared;
use crate::analysis::export::{FigureOptions, Target};
use crate::analysis::profiles::{self, Subject};
use crate::analysis::{Analysis, sample_sheet};
use crate::formats::cells::spreadsheet;
use crate::formats::clusters::ClusterFormat;
use crate::formats::{ListOptions, Source, atomic};
use crate::graph::Node;
use crate::scene::chart::Chart;
use crate::scene::profiles::{PAGE_WIDTH, Setting};
use crate::scene::threshold_charts::{self, Extra};
use crate::scene::{Focus, Scene, figure};
use crate::similarity::splitting::Splitting;
use crate::wording::counted;

#[derive(clap::Args)]
pub(super) struct PlotArgs {
    /// Draw this in place of the network
    #[arg(long, value_name = "WHAT", conflicts_with_all = ["view", "top"])]
    plot: Option<Plot>,
    /// Draw the profiles or the heat map of this cluster alone
    #[arg(long, value_name = "N", requires = "plot")]
    plot_cluster: Option<usize>,
    /// Draw the values as they were compared, and not as each gene's z-scores
    #[arg(long, requires = "plot")]
    unscaled: bool,
    /// A table with a row for each sample, whose columns annotate a heat map
    #[arg(long, value_name = "FILE")]
    sample_annotations: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Plot {
    /// The largest clusters as lines, with their means
    Profiles,
    /// The values, ordered by cluster; as .tsv or .csv, the prepared table
    HeatMap,
    /// The similarities, ordered by cluster
    Matrix,
    /// The clustering coefficient against the threshold
    Curve,
    /// The connected groups, splitting as the threshold rises
    Groups,
}

impl PlotArgs {
    pub fn is_asked(&self) -> bool {
        self.plot.is_some()
    }

    /// A plot of the threshold is of those below the chosen one too.
    pub fn needs_all_pairs(&self) -> bool {
        matches!(self.plot, Some(Plot::Curve | Plot::Groups))
    }

    pub fn check(&self, target: Target) -> Outcome {
        let Some(plot) = self.plot else { return Ok(()) };
        let is_table = plot == Plot::HeatMap && delimiter_of(target).is_some();
        if !is_table && !matches!(target, Target::Figure(_)) {
            let cause =
                "--plot is for .svg, .pdf and .png, and --plot heat-map for .tsv and .csv too";
            return Err(Failure::usage(cause));
        }
        let shows_values = matches!(plot, Plot::Profiles | Plot::HeatMap);
        if !shows_values && (self.plot_cluster.is_some() || self.unscaled) {
            return Err(Failure::usage(
                "--plot-cluster and --unscaled are for profiles and heat-map",
            ));
        }
        Ok(())
    }

    pub fn annotate(&self, analysis: &mut Analysis, monitor: &Monitor) -> Outcome {
        if let Some(path) = &self.sample_annotations {
            let source = Source::from(path.clone());
            let loaded = sample_sheet::read(analysis, &source, &ListOptions::default(), monitor)?;
            let joined = judging::reported(&source, loaded);
            super::output::say(&format!("note: {}", joined.summary));
            sample_sheet::add(analysis, joined.columns);
        }
        Ok(())
    }

    pub fn write(
        &self,
        analysis: &Analysis,
        path: &Path,
        options: &FigureOptions,
        monitor: &Monitor,
    ) -> Outcome {
        let prepared = Prepared::new(analysis, Focus::default(), options.theme, monitor)?;
        let subject = Subject {
            cluster_names: prepared.names.map_or_else(Arc::default, |names| names.texts),
            analysis: prepared.analysis,
            is_scaled: !self.unscaled,
        };
        let target = Target::of(path)?;
        let bytes = if let Target::Figure(format) = target {
            figure::encode(&self.scene(&subject, options, monitor)?, format, options.size, monitor)?
        } else {
            let (members, cluster) = self.cluster(&subject.analysis)?.unzip();
            let nodes = subject.heat_map(members, cluster, monitor)?.nodes;
            let rows = profiles::table(&subject.analysis, &nodes);
            spreadsheet(rows, delimiter_of(target).unwrap_or(b',')).into_bytes()
        };
        Ok(atomic::write_bytes(path, &bytes, monitor)?)
    }

    /// The members and the place of the cluster that was asked for.
    fn cluster<'a>(&self, analysis: &'a Analysis) -> Outcome<Option<(&'a [Node], usize)>> {
        let Some(number) = self.plot_cluster else { return Ok(None) };
        let clusters = analysis.run().map_or(&[][..], |run| &run.clusters);
        let place = number.wrapping_sub(1);
        match clusters.get(place) {
            Some(cluster) => Ok(Some((cluster.members(), place))),
            None => Err(Failure::usage(format!(
                "there is no cluster {number} among {}. An algorithm is named with -a",
                counted(clusters.len(), "cluster")
            ))),
        }
    }

    fn scene(
        &self,
        subject: &Subject,
        options: &FigureOptions,
        monitor: &Monitor,
    ) -> Outcome<Scene> {
        let analysis = &subject.analysis;
        let size = options.size.in_points(PAGE_WIDTH);
        let theme = options.theme;
        let (members, cluster) = self.cluster(analysis)?.unzip();
        let with_rule =
            |chart: Chart| Chart { x_rule: analysis.threshold, ..chart }.to_scene(size, theme);
        let sheet = match self.plot.unwrap_or(Plot::HeatMap) {
            Plot::Profiles => {
                let lines = match members {
                    Some(members) => subject.lines(members, cluster)?,
                    None => subject.lines_of_clusters()?,
                };
                lines.draw(size, Setting::Page, theme).0
            }
            Plot::HeatMap => {
                subject.heat_map(members, cluster, monitor)?.draw(size, Setting::Page, theme).0
            }
            Plot::Matrix => subject.matrix(monitor)?.draw(size, Setting::Page, theme).0,
            Plot::Curve => {
                let curve = analysis.data.curve(monitor)?;
                let suggestion = analysis.data.suggestion_of(&curve);
                let extras = [Extra::AboveDensity, Extra::AboveShuffled];
                let measure = analysis.measure_title();
                with_rule(threshold_charts::curve(&curve, suggestion, &extras, &measure, theme))
                    .into()
            }
            Plot::Groups => {
                let levels = analysis.data.levels(None)?;
                let splitting = Splitting::compute(&analysis.data.network, levels, monitor)?;
                with_rule(threshold_charts::groups(&splitting, &analysis.measure_title(), theme))
                    .into()
            }
        };
        Ok(sheet.into_scene())
    }
}

fn delimiter_of(target: Target) -> Option<u8> {
    [(Target::Tsv, b'\t'), (Target::Clusters(ClusterFormat::Csv), b',')]
        .into_iter()
        .find_map(|(own, delimiter)| (own == target).then_some(delimiter))
}
