//! `coterie export`

use std::path::PathBuf;

use super::algorithm_args::{AlgorithmArgs, algorithm_by_id};
use super::enrich::BackgroundArg;
use super::input_args::{InputArgs, Needs, with_way_out};
use super::plot_args::PlotArgs;
use super::{Failure, Outcome, gene_args, judging, output};
use crate::analysis::Analysis;
use crate::analysis::export::{FigureOptions, Target};
use crate::analysis::viewing::{self, Keep, ViewKind};
use crate::analysis::{arranging, clustering, export, string_terms};
use crate::cluster::Algorithm;
use crate::scene::Theme;
use crate::scene::figure::FigureSize;
use crate::{Error, Monitor};

#[derive(clap::Args)]
pub(super) struct Export {
    /// Its ending picks the format: .svg .pdf .png .html .graphml .cyjs .cx2 .sif .tsv .gmt .csv .coterie
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Cluster with this algorithm first
    #[arg(short, long, value_name = "NAME", ignore_case = true, value_parser = algorithm_by_id())]
    algorithm: Option<Algorithm>,
    /// A figure's width in pixels; a PDF has 300 to the inch
    #[arg(long, default_value_t = FigureSize::default().width)]
    width: u32,
    /// A figure's height in pixels [default: two thirds of its width, or what cards need]
    #[arg(long)]
    height: Option<u32>,
    /// A figure's background
    #[arg(long, default_value = "light")]
    theme: ThemeArg,
    /// Which picture of the clusters; a map can also be written as .cyjs [default: as saved; else
    /// network, or map for .html]
    #[arg(long)]
    view: Option<ViewArg>,
    /// Draw this many of the best clusters [default: all in a network; on a map or cards, 300 of
    /// more than 600]
    #[arg(long, value_name = "N|all", value_parser = top)]
    top: Option<Keep>,
    /// Label clusters with their best terms from this file or string:SPECIES; may be repeated
    #[arg(long, value_name = "FILE")]
    annotations: Vec<PathBuf>,
    /// What those terms are tested against [default: network, or annotated with --genes]
    #[arg(long, value_name = "network|annotated|FILE")]
    background: Option<BackgroundArg>,
    #[command(flatten)]
    plot: PlotArgs,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    parameters: AlgorithmArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ThemeArg {
    Light,
    Dark,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum ViewArg {
    Network,
    Map,
    Cards,
}

fn top(text: &str) -> Result<Keep, &'static str> {
    match text.parse() {
        Ok(count) if count > 0 => Ok(Keep::Best(count)),
        _ if text == "all" => Ok(Keep::All),
        _ => Err("expected a number from 1, or all"),
    }
}

impl Export {
    /// A flag that the format has no use for is refused, not ignored.
    fn check_view(&self, target: Target) -> Outcome {
        if target == Target::WebPage && self.view == Some(ViewArg::Cards) {
            return Err(Failure::usage("a page shows the map or the network, and has no cards"));
        }
        let is_picture = matches!(target, Target::Figure(_) | Target::WebPage | Target::Analysis);
        let is_map_file = target == Target::Cyjs && self.view == Some(ViewArg::Map);
        let is_asked = self.top.is_some() || self.view.is_some_and(|view| view != ViewArg::Network);
        if is_asked && !is_picture && !is_map_file {
            return Err(Failure::usage(
                "--view and --top are for .svg, .pdf, .png, .html and .coterie, and --view map \
                 for .cyjs too",
            ));
        }
        Ok(())
    }

    fn choose_view(&self, analysis: &mut Analysis, target: Target) -> Outcome {
        if self.algorithm.is_none()
            && analysis.current_run().is_none()
            && (self.top.is_some() || self.view.is_some_and(|view| view != ViewArg::Network))
        {
            return Err(Failure::usage(
                "--view and --top need clusters to draw. Name an algorithm with -a",
            ));
        }
        let kind = match self.view {
            Some(ViewArg::Network) => ViewKind::Network,
            Some(ViewArg::Map) => ViewKind::Map,
            Some(ViewArg::Cards) => ViewKind::Cards,
            None if target == Target::WebPage && self.algorithm.is_some() => ViewKind::Map,
            None if matches!(target, Target::Figure(_) | Target::WebPage | Target::Analysis) => {
                analysis.viewing.kind
            }
            None => ViewKind::Network,
        };
        viewing::switch_to(analysis, kind);
        let viewing = &mut analysis.viewing;
        // Unasked, a command's figure of the network has all its clusters, however many.
        if kind == ViewKind::Network
            && viewing.keep == Keep::Usual
            && !viewing.is_chosen
            && target != Target::Analysis
        {
            viewing.keep = Keep::All;
        }
        viewing.keep = self.top.unwrap_or(viewing.keep);
        viewing.is_chosen = viewing.is_chosen || self.view.is_some();
        Ok(())
    }

    pub fn run(self, monitor: &Monitor) -> Outcome {
        let target = Target::of(&self.output).map_err(Failure::usage)?;
        let size = FigureSize {
            width: self.width,
            height: self.height.unwrap_or((self.width / 3 * 2).max(*FigureSize::SIDES.start())),
        };
        size.validate().map_err(Failure::usage)?;
        self.check_view(target)?;
        self.plot.check(target)?;
        self.parameters.check_fit(self.algorithm.as_ref())?;
        let algorithm = self
            .algorithm
            .clone()
            .map(|usual| self.parameters.applied_to(usual, monitor))
            .transpose()?;
        let mut analysis = self.input.open(
            if target == Target::Analysis || self.plot.needs_all_pairs() {
                Needs::AllPairs
            } else {
                Needs::Edges
            },
            monitor,
        )?;
        self.choose_view(&mut analysis, target)?;
        self.plot.annotate(&mut analysis, monitor)?;
        judging::add_annotations(&mut analysis, &self.annotations, monitor)?;
        if let Some(background) = &self.background {
            let background = background.read(monitor)?;
            string_terms::set_background(&mut analysis, background, &gene_args::store(), monitor)?;
        }
        let network = analysis.network();
        let has_own_positions = analysis.layout.is_settled;
        // A map and cards do not use the force layout, which takes longer than they do.
        let needs_positions = target.needs_positions()
            && !self.plot.is_asked()
            && (analysis.viewing.kind == ViewKind::Network || target == Target::Analysis);
        if needs_positions {
            arranging::settle(&mut analysis, &network, monitor)?;
        }
        if let Some(algorithm) = algorithm {
            let run = clustering::run(&analysis, &algorithm, &network, monitor)
                .map_err(|error| with_way_out(error, &analysis, &algorithm, monitor))?;
            analysis.add_run(run);
            analysis.algorithm = algorithm;
            // Positions that came with the file are kept, unless a picture of the clusters is what
            // is wanted.
            analysis.layout.is_settled = !analysis.layout.gathers
                || !needs_positions
                || (has_own_positions && !matches!(target, Target::Figure(_) | Target::WebPage));
            arranging::settle(&mut analysis, &network, monitor)?;
        }
        if matches!(target, Target::Clusters(_))
            && analysis.current_run().is_none()
            && !self.plot.is_asked()
        {
            let cause =
                "there are no clusters at this threshold to export. Run an algorithm first (-a)";
            return Err(Error::invalid(cause).into());
        }
        let theme = match self.theme {
            ThemeArg::Light => Theme::Light,
            ThemeArg::Dark => Theme::Dark,
        };
        let options = FigureOptions {
            size,
            is_height_free: self.height.is_none(),
            theme,
            ..FigureOptions::default()
        };
        if self.plot.is_asked() {
            return self.plot.write(&analysis, &self.output, &options, monitor);
        }
        if let Some(warning) = export::write(&analysis, &self.output, &options, monitor)? {
            output::say(&format!("warning: {warning}"));
        }
        Ok(())
    }
}
