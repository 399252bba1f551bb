//! Expression tables: a row of measurements for each gene, or a column if transposed.

use std::borrow::Cow;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::headings::{self, Meaning};
use super::numbers::{has_thousands_marks, is_word};
use super::plan::{Evidence, SamplePlan};
use super::{Delimiter, Numbers, Shape, Table, cell};
use crate::error::require;
use crate::formats::prepare::{self, Measurements, Raw, RawValues};
use crate::formats::{Format, Imported, ReadOptions, Remedy, Report};
use crate::graph::{Column, Nodes, Repeats};
use crate::similarity::preparation::{Compared, transposed};
use crate::wording::{clipped, grouped, listed};
use crate::{Error, Monitor, Result};

const MAX_VALUES: usize = 50_000_000;
/// The squares of larger values, multiplied together, would overflow.
const MAX_VALUE: f64 = 1e60;
/// Totals, and the rows in which HTSeq, STAR and HUMAnN count the reads that fit no gene.
const SUMMARY_ROWS: &[&str] = &[
    "total",
    "grandtotal",
    "sum",
    "mean",
    "average",
    "median",
    "nofeature",
    "ambiguous",
    "toolowaqual",
    "notaligned",
    "alignmentnotunique",
    "unmapped",
    "nunmapped",
    "nmultimapping",
    "nnofeature",
    "nambiguous",
];
/// How search engines name their decoys and contaminants.
const DECOY_PREFIXES: &[&str] = &["REV__", "CON__", "rev_", "contam_", "DECOY_"];

/// One row of the table, which is a sample if the table is transposed.
struct Gene {
    name: String,
    line: usize,
    /// NaN where one is missing.
    values: Vec<f64>,
    /// Its cells in the columns that are no samples.
    others: Vec<String>,
}

pub(super) fn read(
    table: Table,
    shape: &Shape,
    plan: &SamplePlan,
    options: &ReadOptions,
    mut report: Report,
    monitor: &Monitor,
) -> Result<Imported> {
    check_plan(shape, plan, options, &mut report)?;
    let mut reader = RowReader::new(&table, shape, plan, options);
    let commented =
        table.for_each(shape.first_line(), monitor, |line, cells| reader.add(line, cells))?;
    report.warn_of_comments(commented);
    reader.warn(&mut report);
    let RowReader { mut genes, others, .. } = reader;
    let mut samples = plan.samples.value.clone();
    drop_empty_samples(&mut genes, &mut samples);
    require(genes.is_empty() || !samples.is_empty(), "there are no columns of numbers in it")?;
    if plan.is_transposed.value {
        report.explain("genes in columns", plan.is_transposed.evidence);
    } else {
        report.explain("these samples", plan.samples.evidence);
    }
    if !others.is_empty() {
        let headings = others.iter().map(|&column| &shape.headings[column]);
        report.notes.push(format!("not measurements: {}", listed(headings, 8)));
    }
    let row_lines: Vec<usize> = genes.iter().map(|gene| gene.line).collect();
    let column_lines = vec![shape.header_line.unwrap_or(0); samples.len()];
    let mut of_rows = rows_as_nodes(&mut genes, shape, &others);
    let mut of_columns = columns_as_nodes(shape, plan.names, &samples);
    // Only the names of the nodes are worth a warning.
    let unheard = &mut Report::default();
    let [for_rows, for_columns] =
        if plan.is_transposed.value { [unheard, &mut report] } else { [&mut report, unheard] };
    of_rows.names = for_rows.made_unique(of_rows.names, &row_lines);
    of_columns.names = for_columns.made_unique(of_columns.names, &column_lines);

    let rows: Vec<Vec<f64>> = genes.into_iter().map(|gene| gene.values).collect();
    let compared = if plan.compares_samples(shape) { Compared::Samples } else { Compared::Genes };
    let raw = if plan.is_transposed.value && compared == Compared::Genes {
        let mut table = Measurements::new(of_rows, transposed(&rows), compared);
        table.has_genes_in_columns = true;
        Raw { nodes: of_columns, lines: column_lines, values: RawValues::Table(table) }
    } else {
        let table = Measurements::new(of_columns, rows, compared);
        Raw { nodes: of_rows, lines: row_lines, values: RawValues::Table(table) }
    };
    prepare::imported(Arc::new(raw), options, report, monitor)
}

fn check_plan(
    shape: &Shape,
    plan: &SamplePlan,
    options: &ReadOptions,
    report: &mut Report,
) -> Result<()> {
    let samples = &plan.samples.value;
    let is_grouped = |cell: &&String| has_thousands_marks(cell);
    if samples.len() < 2 || !samples.iter().any(|&column| shape.kind(column).is_numeric()) {
        let mut cause =
            "an expression table needs a column of names and at least two of samples".to_owned();
        if let Some(cell) = shape.rows.iter().flat_map(|row| &row.cells).find(is_grouped) {
            cause += &format!("; numbers with thousands marks, such as {cell}, are not read");
        }
        return Err(Error::doubt(cause, Remedy::Samples));
    }
    if options.format.is_none() && !options.asks_for_profiles() && is_like_a_matrix(shape, plan) {
        let cause = "the columns are named like the rows, as in a similarity matrix, but a matrix \
                     must be square, with its names in the first column and no totals";
        return Err(Error::doubt(cause, Remedy::ReadAs(Format::Expression)));
    }
    if plan.is_transposed.evidence == Evidence::Guess {
        if plan.is_transposed.value {
            let cause = "this table is far wider than it is long, so its genes may be the columns";
            return Err(Error::doubt(cause, Remedy::Transpose));
        }
        let cause =
            "the rows were compared, but they may be samples, with the genes in the columns";
        report.doubt(cause, Remedy::Transpose);
    }
    report.doubts.extend(plan.doubts.iter().cloned());
    Ok(())
}

/// A matrix's values would be misread if they were correlated.
fn is_like_a_matrix(shape: &Shape, plan: &SamplePlan) -> bool {
    let mut headings: HashSet<&str> = shape.headings.iter().map(String::as_str).collect();
    headings.retain(|&heading| is_word(heading) && heading != shape.headings[plan.names]);
    let named_alike = shape.rows.iter().filter(|row| headings.contains(row.cell(plan.names)));
    2 * named_alike.count() > shape.rows.len()
}

/// Gathers the rows that are genes, and counts those that are not.
struct RowReader<'a> {
    shape: &'a Shape,
    plan: &'a SamplePlan,
    keeps_all_rows: bool,
    numbers: Numbers,
    delimiter: Delimiter,
    is_sheet: bool,
    /// The columns that describe a gene.
    others: Vec<usize>,
    /// Words that stand for a missing value in this table.
    gap_words: Vec<&'a str>,
    genes: Vec<Gene>,
    short: Repeats,
    gaps: Repeats,
    summaries: Repeats,
    decoys: Repeats,
}

impl<'a> RowReader<'a> {
    fn new(table: &Table, shape: &'a Shape, plan: &'a SamplePlan, options: &ReadOptions) -> Self {
        let samples: HashSet<usize> = plan.samples.value.iter().copied().collect();
        Self {
            shape,
            plan,
            keeps_all_rows: options.all_rows,
            numbers: table.numbers,
            delimiter: table.delimiter,
            is_sheet: table.is_sheet(),
            others: shape.columns().filter(|c| *c != plan.names && !samples.contains(c)).collect(),
            gap_words: gap_words(shape, &plan.samples.value),
            genes: Vec::new(),
            short: Repeats::default(),
            gaps: Repeats::default(),
            summaries: Repeats::default(),
            decoys: Repeats::default(),
        }
    }

    fn add(&mut self, line: usize, cells: &[Cow<'_, str>]) -> Result<()> {
        let name = cell(cells, self.plan.names);
        if !self.keeps_all_rows && is_summary(name) {
            self.summaries.add(line);
            return Ok(());
        }
        let is_decoy = DECOY_PREFIXES.iter().any(|prefix| name.starts_with(prefix))
            || self.plan.decoys.iter().any(|&column| cell(cells, column) == "+");
        if !self.keeps_all_rows && is_decoy {
            self.decoys.add(line);
            return Ok(());
        }
        self.check_length(line, cells)?;
        let mut values = Vec::with_capacity(self.plan.samples.value.len());
        for &column in &self.plan.samples.value {
            values.push(self.value(cell(cells, column), column, line)?);
        }
        let other = |&column: &usize| self.numbers.with_point(cell(cells, column)).into_owned();
        let others = self.others.iter().map(other).collect();
        self.keep(Gene { name: name.to_owned(), line, values, others })
    }

    fn check_length(&mut self, line: usize, cells: &[Cow<'_, str>]) -> Result<()> {
        self.shape.check_width(line, cells)?;
        if cells.len() < self.shape.width() && !self.is_sheet {
            if self.delimiter == Delimiter::Spaces {
                let cause = "this row is short, and spaces cannot show which value is missing. \
                             Write NA in its place";
                return Err(Error::at_line(line, cause));
            }
            self.short.add(line);
        }
        Ok(())
    }

    #[inline]
    fn value(&mut self, cell: &str, column: usize, line: usize) -> Result<f64> {
        match self.numbers.read(cell, "value", line) {
            Ok(Some(value)) if value.abs() > MAX_VALUE => {
                Err(Error::at_line(line, "a value is beyond 1e60, too large to compare"))
            }
            Ok(value) => Ok(value.unwrap_or(f64::NAN)),
            Err(_) if self.gap_words.contains(&cell) => {
                self.gaps.add(line);
                Ok(f64::NAN)
            }
            Err(fault) => {
                let heading = self.shape.quoted(&[column]);
                Err(Error::doubt(
                    format!("{fault}, so {heading} may be no sample"),
                    Remedy::Samples,
                ))
            }
        }
    }

    fn keep(&mut self, gene: Gene) -> Result<()> {
        if self.genes.len() * gene.values.len() > MAX_VALUES {
            let limit = grouped(MAX_VALUES);
            return Err(Error::Limit(format!("there are more than {limit} values, the limit")));
        }
        self.genes.push(gene);
        Ok(())
    }

    fn warn(&self, report: &mut Report) {
        let summary = " of totals, or of reads that fit no gene: left out";
        report.advise(self.summaries, "row", summary, Remedy::AllRows);
        report.advise(self.decoys, "row", " of decoys or contaminants: left out", Remedy::AllRows);
        report.warn(self.short, "short row", ": the last values are taken as missing");
        let example = clipped(self.gap_words.first().unwrap_or(&""), 20);
        report.warn(self.gaps, "value", &format!(" such as \"{example}\": taken as missing"));
    }
}

fn is_summary(name: &str) -> bool {
    // Genes have digits in their names far more often than not, and this is asked of every row.
    name.starts_with("__")
        || (!name.contains(|c: char| c.is_ascii_digit()) && headings::is_one_of(name, SUMMARY_ROWS))
}

/// A word that stands among the numbers of several samples, as `Filtered` or `-Inf` does, is that
/// table's way to say "no value". One that stands in a single column is a fault.
fn gap_words<'a>(shape: &'a Shape, samples: &[usize]) -> Vec<&'a str> {
    let mut columns_with: HashMap<&str, HashSet<usize>> = HashMap::default();
    for row in &shape.rows {
        for &column in samples.iter().filter(|&&column| is_word(row.cell(column))) {
            columns_with.entry(row.cell(column)).or_default().insert(column);
        }
    }
    columns_with
        .retain(|word, columns| columns.len() > 1 && !word.contains(|c: char| c.is_ascii_digit()));
    let mut words: Vec<&str> = columns_with.into_keys().collect();
    words.sort_unstable();
    words
}

/// Some tables set their experiments apart with empty columns.
fn drop_empty_samples(genes: &mut [Gene], samples: &mut Vec<usize>) {
    let has_values = |&place: &usize| genes.iter().any(|gene| !gene.values[place].is_nan());
    let kept: Vec<usize> = (0..samples.len()).filter(has_values).collect();
    if kept.len() < samples.len() {
        *samples = kept.iter().map(|&place| samples[place]).collect();
        for gene in genes {
            gene.values = kept.iter().map(|&place| gene.values[place]).collect();
        }
    }
}

fn rows_as_nodes(genes: &mut [Gene], shape: &Shape, others: &[usize]) -> Nodes {
    let names = genes.iter_mut().map(|gene| std::mem::take(&mut gene.name)).collect();
    let mut nodes = Nodes { names, ..Nodes::default() };
    for (place, &column) in others.iter().enumerate() {
        let cells: Vec<String> =
            genes.iter_mut().map(|g| std::mem::take(&mut g.others[place])).collect();
        if nodes.labels.is_empty() && shape.profiles[column].suggests(Meaning::GeneName) {
            nodes.labels.clone_from(&cells);
        }
        nodes.columns.push(Column::inferred(shape.headings[column].clone(), cells));
    }
    nodes
}

/// With what the rows under the header say of them, such as each sample's group.
fn columns_as_nodes(shape: &Shape, names_at: usize, columns: &[usize]) -> Nodes {
    let names = columns.iter().map(|&column| shape.headings[column].clone()).collect();
    let mut nodes = Nodes { names, ..Nodes::default() };
    for row in &shape.describing {
        let cells: Vec<String> = columns.iter().map(|&at| row.cell(at).to_owned()).collect();
        // A row of types or units says the same of each.
        if cells.iter().any(|cell| *cell != cells[0]) {
            let name = match row.cell(names_at) {
                "" => format!("line {}", row.line),
                name => name.to_owned(),
            };
            nodes.columns.push(Column::inferred(name, cells));
        }
    }
    nodes
}
