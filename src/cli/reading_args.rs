//! The flags that say how a file is read, and the words for their values.
//!
//! The types that they fill know nothing of clap, so its traits are implemented for them here.

use clap::builder::{BoolishValueParser, PossibleValue, RangedU64ValueParser};
use clap::{ArgMatches, Args, Command, FromArgMatches, ValueEnum};

use crate::formats::clusters::ClusterFormat;
use crate::formats::{Conversion, Format, ReadOptions};
use crate::similarity::Measure;
use crate::similarity::fingerprint::Fingerprint;
use crate::similarity::preparation::Compared;

const PREPARING: &str = "Preparing";

#[derive(Args)]
#[command(next_help_heading = "Reading")]
struct ReadingArgs {
    /// What the file holds, if detection gets it wrong
    #[arg(short = 'f', long = "input-format", value_name = "FORMAT")]
    format: Option<Format>,
    /// The column of the first node, by name or by number from 1
    #[arg(long, value_name = "COL")]
    source: Option<String>,
    /// The column of the second node
    #[arg(long, value_name = "COL")]
    target: Option<String>,
    /// The column or edge attribute that holds the weight, or "none"
    #[arg(long, value_name = "COL|none", allow_hyphen_values = true)]
    weight: Option<String>,
    /// The sheet of a workbook, the file in a zip archive, or the network of a Cytoscape session
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Whether the first row names the columns
    #[arg(long, value_name = "yes|no")]
    #[arg(value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
    /// Whether an expression table has its genes in columns
    #[arg(long, value_name = "yes|no")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "yes")]
    #[arg(value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    transpose: Option<bool>,
    /// How the rows of an expression table are compared [default: pearson]
    #[arg(long)]
    measure: Option<Measure>,
    /// Count a negative correlation as much as a positive one
    #[arg(long)]
    absolute: bool,
    /// Convert the weights, so that higher means closer
    #[arg(long, value_name = "HOW")]
    convert: Option<Conversion>,
    /// The columns that are measurements: names, numbers, ranges (5-12) or a pattern ('LFQ*')
    #[arg(long, value_name = "COLS", allow_hyphen_values = true)]
    samples: Option<String>,
    /// The column that names the rows of an expression table, or the molecules
    #[arg(long, value_name = "COL")]
    names: Option<String>,
    /// Keep an expression table's rows of totals, decoys and contaminants
    #[arg(long)]
    all_rows: bool,
    /// Make one node of those that have the same gene name
    #[arg(long)]
    unite: bool,
    /// Leave this sample out; may be repeated
    #[arg(long, value_name = "NAME", allow_hyphen_values = true, help_heading = PREPARING)]
    without_sample: Vec<String>,
    /// Scale each sample to counts per million
    #[arg(long, help_heading = PREPARING)]
    cpm: bool,
    /// Keep the genes that have a value other than 0 in at least N samples
    #[arg(long, value_name = "N", value_parser = count_from(1), help_heading = PREPARING)]
    min_seen: Option<usize>,
    /// Take each measurement x as log2(x + 1)
    #[arg(long, help_heading = PREPARING)]
    log: bool,
    /// Keep the N genes of greatest variance, after any logarithm
    #[arg(long, value_name = "N", value_parser = count_from(2), help_heading = PREPARING)]
    most_variable: Option<usize>,
    /// What is compared, after the genes have been filtered [default: genes]
    #[arg(long, help_heading = PREPARING)]
    nodes: Option<Compared>,
    /// Compare two profiles only if both have values in N samples [default: 3]
    #[arg(long, value_name = "N", value_parser = count_from(3), help_heading = PREPARING)]
    min_overlap: Option<usize>,
    /// What molecules are compared by [default: path]
    #[arg(long, help_heading = PREPARING)]
    fingerprint: Option<Fingerprint>,
    /// Compare the parent compounds of salts, without their charges
    #[arg(long, help_heading = PREPARING)]
    strip_salts: bool,
    /// Make one node of the molecules that have the same structure, stereochemistry aside
    #[arg(long, help_heading = PREPARING)]
    unite_compounds: bool,
}

fn count_from(least: u64) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(least..)
}

impl From<ReadingArgs> for ReadOptions {
    fn from(flags: ReadingArgs) -> Self {
        Self {
            format: flags.format,
            source: flags.source,
            target: flags.target,
            weight: flags.weight,
            sheet: flags.sheet,
            header: flags.header,
            transpose: flags.transpose,
            measure: flags.measure,
            absolute: flags.absolute,
            convert: flags.convert,
            names: flags.names,
            samples: flags.samples,
            log: flags.log,
            all_rows: flags.all_rows,
            unite: flags.unite,
            without_samples: flags.without_sample,
            cpm: flags.cpm,
            min_seen: flags.min_seen,
            most_variable: flags.most_variable,
            min_overlap: flags.min_overlap,
            nodes: flags.nodes,
            fingerprint: flags.fingerprint,
            strip_salts: flags.strip_salts,
            unite_compounds: flags.unite_compounds,
        }
    }
}

/// With [`FromArgMatches`], lets a command flatten the options themselves into its arguments.
impl Args for ReadOptions {
    fn augment_args(command: Command) -> Command {
        ReadingArgs::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        ReadingArgs::augment_args_for_update(command)
    }
}

impl FromArgMatches for ReadOptions {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        ReadingArgs::from_arg_matches(matches).map(Self::from)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

impl ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let aliases: &[&str] = match self {
            Self::Edges => {
                &["edge_list", "edgelist", "csv", "tsv", "abc", "string", "biogrid", "blast"]
            }
            Self::Cx => &["cx2"],
            _ => &[],
        };
        Some(PossibleValue::new(self.word()).aliases(aliases))
    }
}

impl ValueEnum for Conversion {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let alias = (*self == Self::Absolute).then_some("abs");
        Some(PossibleValue::new(self.word()).aliases(alias))
    }
}

impl ValueEnum for Measure {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let value = PossibleValue::new(self.word());
        Some(match self {
            Self::Pearson | Self::Spearman | Self::Cosine => value,
            Self::Euclidean => value.help("1 - distance / the largest distance"),
            Self::Tanimoto => {
                value.help("For molecules and fingerprints, and for tables of 0 and 1")
            }
        })
    }
}

impl ValueEnum for Compared {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.word()))
    }
}

impl ValueEnum for Fingerprint {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.word()).help(match self {
            Self::Path => "Linear paths of up to 6 bonds",
            Self::Morgan => "Each atom's surroundings, to radius 2",
        }))
    }
}

impl ValueEnum for ClusterFormat {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Plain, Self::Csv, Self::Genepro, Self::Gmt, Self::Json]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let value = |word, help| PossibleValue::new(word).help(help);
        Some(match self {
            Self::Plain => value("plain", "A cluster on each line, with tabs between its members"),
            Self::Csv => value("csv", "A row of measures for each cluster"),
            Self::Genepro => value("genepro", "A row for each member, for Cytoscape's GenePro"),
            Self::Gmt => value("gmt", "Gene sets, for enrichment tools"),
            Self::Json => PossibleValue::new("json"),
        })
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::analysis::recipe;

    /// Every flag with a value for it. The test fails if a flag is added and left out here.
    const EXAMPLES: [&str; 24] = [
        "--input-format=edges",
        "--source=from",
        "--target=to",
        "--weight=-log p",
        "--sheet=Table 2",
        "--header=no",
        "--transpose=no",
        "--measure=cosine",
        "--absolute",
        "--convert=neg-log10",
        "--samples=5-12,LFQ*",
        "--names=probe",
        "--log",
        "--all-rows",
        "--unite",
        "--without-sample=-T, 2",
        "--cpm",
        "--min-seen=3",
        "--most-variable=500",
        "--nodes=samples",
        "--min-overlap=8",
        "--fingerprint=morgan",
        "--strip-salts",
        "--unite-compounds",
    ];

    fn parsed<'a>(words: impl IntoIterator<Item = &'a str>) -> ReadOptions {
        let command = ReadOptions::augment_args(Command::new("").no_binary_name(true));
        ReadOptions::from_arg_matches(&command.try_get_matches_from(words).unwrap()).unwrap()
    }

    #[test]
    fn every_reading_option_reaches_the_copied_command_and_the_methods() {
        let flags = ReadOptions::augment_args(Command::new(""));
        assert_eq!(flags.get_arguments().count(), EXAMPLES.len());
        let mut analysis = crate::analysis::tests::clustered_example();
        Arc::make_mut(&mut analysis.data).path = Some("data.tsv".into());
        let run = analysis.run().unwrap().clone();
        let plain_words = recipe::command_words(&analysis, &run).unwrap();
        let mut paragraphs = vec![recipe::methods(&analysis, &run, 0).unwrap()];
        for example in EXAMPLES {
            let options = parsed([example]);
            Arc::make_mut(&mut analysis.data).options = options.clone();
            let words = recipe::command_words(&analysis, &run).unwrap();
            assert_eq!(parsed(words[plain_words.len()..].iter().map(String::as_str)), options);
            let paragraph = recipe::methods(&analysis, &run, 0).unwrap();
            assert!(!paragraphs.contains(&paragraph), "{example} is not in the methods");
            paragraphs.push(paragraph);
        }
    }
}
