//! The one description of the reading options, from which come both the arguments that repeat a
//! reading and the sentences that report it.

use super::{Conversion, ReadOptions};
use crate::wording::{counted, grouped};

/// An option that the user gave.
struct Stated {
    flag: &'static str,
    /// Nothing for a switch.
    value: Option<String>,
    /// For a methods paragraph.
    sentence: String,
}

impl Stated {
    fn valued(flag: &'static str, value: &str, sentence: impl Into<String>) -> Self {
        Self { flag, value: Some(value.to_owned()), sentence: sentence.into() }
    }

    fn switch(flag: &'static str, sentence: &str) -> Self {
        Self { flag, value: None, sentence: sentence.to_owned() }
    }

    /// A yes or a no, with the sentence for each.
    fn answer(flag: &'static str, answer: bool, if_yes: &str, if_no: &str) -> Self {
        if answer { Self::valued(flag, "yes", if_yes) } else { Self::valued(flag, "no", if_no) }
    }
}

impl ReadOptions {
    /// The command-line arguments that give these options.
    pub fn arguments(&self) -> Vec<String> {
        let mut arguments = Vec::new();
        for Stated { flag, value, .. } in self.stated() {
            match value {
                None => arguments.push(format!("--{flag}")),
                // An optional value, or one that looks like a flag, must be joined to its flag.
                Some(value) if flag == "transpose" || value.starts_with('-') => {
                    arguments.push(format!("--{flag}={value}"));
                }
                Some(value) => arguments.extend([format!("--{flag}"), value]),
            }
        }
        arguments
    }

    /// A sentence for each option that was given, for a methods paragraph.
    pub fn sentences(&self) -> Vec<String> {
        self.stated().into_iter().map(|stated| stated.sentence).collect()
    }

    fn stated(&self) -> Vec<Stated> {
        // Every field is named, so a new option does not compile until it is described here.
        let Self {
            format,
            source,
            target,
            weight,
            sheet,
            header,
            transpose,
            measure,
            absolute,
            convert,
            names,
            samples,
            log,
            all_rows,
            unite,
            without_samples,
            cpm,
            min_seen,
            most_variable,
            min_overlap,
            nodes,
            fingerprint,
            strip_salts,
            unite_compounds,
        } = self;
        let mut all = Vec::new();
        if let Some(format) = format {
            let sentence = format!("The file was read in the format \"{}\".", format.title());
            all.push(Stated::valued("input-format", format.word(), sentence));
        }
        if let Some(column) = source {
            let sentence = format!("Each edge's first node came from column \"{column}\".");
            all.push(Stated::valued("source", column, sentence));
        }
        if let Some(column) = target {
            let sentence = format!("Each edge's second node came from column \"{column}\".");
            all.push(Stated::valued("target", column, sentence));
        }
        if let Some(column) = weight {
            let sentence = if self.wants_no_weights() {
                "Weights were ignored.".to_owned()
            } else {
                format!("Weights came from column \"{column}\".")
            };
            all.push(Stated::valued("weight", column, sentence));
        }
        if let Some(sheet) = sheet {
            let sentence = format!("The part of the file named \"{sheet}\" was used.");
            all.push(Stated::valued("sheet", sheet, sentence));
        }
        if let Some(has_header) = *header {
            let (yes, no) = ("The first row named the columns.", "The first row was data.");
            all.push(Stated::answer("header", has_header, yes, no));
        }
        if let Some(is_transposed) = *transpose {
            let (yes, no) = ("The columns were compared.", "The rows were compared.");
            all.push(Stated::answer("transpose", is_transposed, yes, no));
        }
        if let Some(measure) = measure {
            let sentence = format!("The measure was {}.", measure.title());
            all.push(Stated::valued("measure", measure.word(), sentence));
        }
        if let Some(conversion) = *convert {
            all.push(Stated::valued("convert", conversion.word(), converted(conversion)));
        }
        if let Some(column) = names {
            let sentence = format!("Names came from column \"{column}\".");
            all.push(Stated::valued("names", column, sentence));
        }
        if let Some(columns) = samples {
            let sentence = format!("The samples were the columns \"{columns}\".");
            all.push(Stated::valued("samples", columns, sentence));
        }
        let switches = [
            (absolute, "absolute", "Negative similarities counted as much as positive ones."),
            (all_rows, "all-rows", "Rows of totals, decoys and contaminants were kept."),
            (unite, "unite", "Nodes with the same gene name were united."),
            (
                strip_salts,
                "strip-salts",
                "Salts were stripped to their parent compounds, and charges neutralised.",
            ),
            (
                unite_compounds,
                "unite-compounds",
                "Molecules of one structure, stereochemistry aside, were united.",
            ),
        ];
        for (&is_on, flag, sentence) in switches {
            if is_on {
                all.push(Stated::switch(flag, sentence));
            }
        }
        // The steps of preparing, in the order in which they are taken.
        for sample in without_samples {
            let sentence = format!("The sample \"{sample}\" was left out.");
            all.push(Stated::valued("without-sample", sample, sentence));
        }
        if *cpm {
            all.push(Stated::switch("cpm", "Each sample was scaled to counts per million."));
        }
        if let Some(count) = *min_seen {
            let samples = counted(count, "sample");
            let sentence = format!("Genes seen in fewer than {samples} were dropped.");
            all.push(Stated::valued("min-seen", &count.to_string(), sentence));
        }
        if *log {
            all.push(Stated::switch("log", "Each value x was taken as log2(x + 1)."));
        }
        if let Some(count) = *most_variable {
            let sentence = format!("The {} genes of greatest variance were kept.", grouped(count));
            all.push(Stated::valued("most-variable", &count.to_string(), sentence));
        }
        if let Some(nodes) = nodes {
            let sentence = format!("The {} were the nodes.", nodes.word());
            all.push(Stated::valued("nodes", nodes.word(), sentence));
        }
        if let Some(count) = *min_overlap {
            let values = counted(count, "value");
            let sentence = format!("Two profiles were compared only if they shared {values}.");
            all.push(Stated::valued("min-overlap", &count.to_string(), sentence));
        }
        if let Some(kind) = fingerprint {
            all.push(Stated::valued("fingerprint", kind.word(), kind.sentence()));
        }
        all
    }
}

fn converted(conversion: Conversion) -> &'static str {
    match conversion {
        Conversion::OneMinus => "Each weight x was converted to 1 − x.",
        Conversion::Inverse => "Each weight x was converted to 1 / x.",
        Conversion::NegLog10 => "Each weight x was converted to −log10 x.",
        Conversion::Absolute => "Each weight was converted to its absolute value.",
        Conversion::Rescale => "The weights were rescaled to run from 0 to 1.",
    }
}
