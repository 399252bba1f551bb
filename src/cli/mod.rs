//! The command line. With no command it opens the window.

mod algorithm_args;
mod cluster;
mod compare;
mod curve;
mod enrich;
mod export;
mod gene_args;
mod hubs;
mod info;
mod input_args;
mod judging;
mod list_args;
mod output;
mod plot_args;
mod reading_args;
mod score;
mod sweep;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::formats::ReadOptions;
use crate::{Error, Monitor};

/// Find, see and judge overlapping clusters in biological networks.
///
/// With no command, opens the window. A FILE of - is standard input.
#[derive(Parser)]
#[command(name = "coterie", version, args_conflicts_with_subcommands = true, max_term_width = 110)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// A network, a data table, a saved analysis or string:SPECIES to open in the window
    file: Option<PathBuf>,
    /// Keep the edges at or above this weight or similarity
    #[arg(long, value_name = "T|auto", allow_negative_numbers = true)]
    threshold: Option<input_args::Threshold>,
    /// The number of threads [default: one for each core]
    #[arg(long, alias = "num-threads", global = true, value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    #[command(flatten)]
    genes: gene_args::GeneArgs,
    #[command(flatten)]
    reading: ReadOptions,
}

#[derive(Subcommand)]
enum Command {
    /// Say what was read from a file, with every warning
    Info(info::Info),
    /// Find clusters
    Cluster(cluster::Cluster),
    /// Run every algorithm that suits the data, and compare them
    Compare(compare::Compare),
    /// Run an algorithm at each value of a parameter
    Sweep(sweep::Sweep),
    /// Give the clustering coefficient at each threshold
    Curve(curve::Curve),
    /// Rank the nodes by degree, betweenness, closeness, MCC or MNC
    Hubs(hubs::Hubs),
    /// Score clusters against known complexes
    Score(score::Score),
    /// Find the terms that clusters are enriched for
    Enrich(enrich::Enrich),
    /// Write a figure, the network, its clusters or the whole analysis
    Export(export::Export),
    /// Print a shell's completions for these commands
    Completions { shell: clap_complete::Shell },
}

/// Why a command stopped, which decides its exit status.
enum Failure {
    Input(Error),
    Usage(String),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Input(error)
    }
}

impl Failure {
    fn usage(cause: impl ToString) -> Self {
        Self::Usage(cause.to_string())
    }
}

type Outcome<T = ()> = Result<T, Failure>;

/// Runs the `coterie` program on this process's arguments.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    if let Some(threads) = arguments.threads {
        // Fails only if the caller has set up a pool already, which then stands.
        let _ = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
    }
    let (message, status) = match run(arguments) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Input(Error::Doubt(doubt))) => (doubt.with_flags(), 1),
        Err(Failure::Input(error)) => (error.to_string(), 1),
        Err(Failure::Usage(cause)) => (cause, 2),
    };
    output::say(&format!("error: {message}"));
    ExitCode::from(status)
}

fn run(arguments: Arguments) -> Outcome {
    let Some(command) = arguments.command else { return open_window(arguments) };
    let monitor = &Monitor::default();
    let _progress = output::Progress::show(monitor);
    match command {
        Command::Info(command) => command.run(monitor),
        Command::Cluster(command) => command.run(monitor),
        Command::Compare(command) => command.run(monitor),
        Command::Sweep(command) => command.run(monitor),
        Command::Curve(command) => command.run(monitor),
        Command::Hubs(command) => command.run(monitor),
        Command::Score(command) => command.run(monitor),
        Command::Enrich(command) => command.run(monitor),
        Command::Export(command) => command.run(monitor),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "coterie", &mut script);
            output::print(&String::from_utf8_lossy(&script), None)
        }
    }
}

fn open_window(arguments: Arguments) -> Outcome {
    if let Some(word) = arguments.file.as_ref().filter(|file| {
        !file.exists()
            && file.extension().is_none()
            && file.components().count() == 1
            && file.as_os_str() != "-"
            && !matches!(gene_args::address_of(file), Ok(Some(_)) | Err(_))
    }) {
        return Err(Failure::usage(format!(
            "\"{}\" is neither a command nor a file. See coterie --help",
            word.display()
        )));
    }
    #[cfg(feature = "gui")]
    {
        use crate::app::{FirstFile, Start};

        let threshold = arguments.threshold.and_then(input_args::Threshold::value);
        let Arguments { file, genes, reading: options, .. } = arguments;
        let start = match file {
            None if genes.genes.is_some() => {
                return Err(Failure::usage("--genes needs a network: a file, or string:SPECIES"));
            }
            None => Start::Welcome,
            Some(file) if genes.genes.is_some() || gene_args::address_of(&file)?.is_some() => {
                Start::Analysis(Box::new(genes.open_for_window(&file, &options, threshold)?))
            }
            Some(file) => {
                Start::File(Box::new(FirstFile { source: file.into(), options, threshold }))
            }
        };
        Ok(crate::app::open_window(start)?)
    }
    #[cfg(not(feature = "gui"))]
    Err(Failure::usage("this build has no window; give a command. See coterie --help"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::{Run, recipe};
    use crate::cluster::*;
    use crate::formats::Format;

    #[test]
    fn the_copied_command_means_the_run_that_it_was_copied_from() {
        let mut analysis = crate::analysis::tests::clustered_example();
        let options = ReadOptions {
            format: Some(Format::Edges),
            weight: Some("-log p".to_owned()),
            header: Some(false),
            transpose: Some(false),
            absolute: true,
            ..ReadOptions::default()
        };
        let data = std::sync::Arc::make_mut(&mut analysis.data);
        data.path = Some("it's here.tsv".into());
        data.options = options.clone();
        let seeds = Seeds::Given(vec![vec!["a".to_owned(), "b".to_owned()], vec!["c".to_owned()]]);
        let changed = [
            Algorithm::ClusterOne(ClusterOne {
                min_size: 5,
                min_density: Some(0.4),
                penalty: 0.0,
                max_overlap: 0.5,
                similarity: Overlap::Dice,
                merge: Merge::Multi,
                haircut: 0.2,
                fluff: true,
                k_core: 3,
                keep_initial_seeds: true,
                seeds,
            }),
            Algorithm::ClusterOne(ClusterOne {
                merge: Merge::Never,
                seeds: Seeds::Cliques,
                ..ClusterOne::default()
            }),
            Algorithm::Hcs(Hcs { iterate: false, min_degrees: vec![5, 2], adopt: Some(2) }),
            Algorithm::Percolation(Percolation { k: None, max_cliques: 7 }),
            Algorithm::Hierarchical(Hierarchical { linkage: Linkage::Single, cut: Cut::Count(4) }),
            Algorithm::Mcl(Mcl { inflation: 1.4 }),
        ];
        for algorithm in Algorithm::all().into_iter().chain(changed) {
            let run = Run {
                algorithm: Some(algorithm.clone()),
                threshold: Some(-0.25),
                ..Run::clone(analysis.run().unwrap())
            };
            let words = shlex::split(&recipe::command(&analysis, &run).unwrap()).unwrap();
            let Some(Command::Cluster(parsed)) = Arguments::try_parse_from(&words).unwrap().command
            else {
                panic!("{words:?}")
            };
            assert_eq!(
                parsed.parameters.applied_to(parsed.algorithm, &Monitor::default()).ok(),
                Some(algorithm)
            );
            assert_eq!(
                (parsed.input.file.to_str(), parsed.input.threshold, &parsed.input.reading),
                (Some("it's here.tsv"), Some(input_args::Threshold::At(-0.25)), &options)
            );
        }
    }
}
