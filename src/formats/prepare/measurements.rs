//! An expression table, and the steps that are taken on it. They come in one order: the samples,
//! counts per million, rarely seen genes, logarithms, and the most variable genes.

use std::sync::Arc;

use super::checks;
use crate::error::require;
use crate::formats::{ReadOptions, Remedy, Report};
use crate::graph::{Node, Nodes, Repeats};
use crate::similarity::preparation::{self, Compared, Proposal};
use crate::similarity::{Items, MAX_ITEMS, Measure, require_at_most};
use crate::wording::{counted, grouped, listed};
use crate::{Error, Result};

const MOST_SAMPLES_NAMED: usize = 30;

#[derive(Clone, Debug)]
pub(crate) struct Measurements {
    /// With their annotations as columns.
    pub samples: Nodes,
    /// One for each gene, with NaN where a value is missing.
    pub rows: Arc<Vec<Vec<f64>>>,
    /// The nodes, unless an option says otherwise.
    pub usually_compared: Compared,
    /// How the file had them.
    pub has_genes_in_columns: bool,
    proposal: Option<Proposal>,
}

pub(super) struct Prepared {
    pub nodes: Nodes,
    pub features: Nodes,
    pub items: Items,
    pub compared: Compared,
    /// The number of values below 0 that the logarithm took as 0.
    pub raised: usize,
}

impl Measurements {
    pub fn new(samples: Nodes, rows: Vec<Vec<f64>>, usually_compared: Compared) -> Self {
        let proposal = Proposal::for_table(&rows);
        Self {
            samples,
            rows: Arc::new(rows),
            usually_compared,
            has_genes_in_columns: false,
            proposal,
        }
    }

    /// The usual steps, if the values look raw and these options leave them so.
    pub fn proposal(&self, options: &ReadOptions) -> Option<Proposal> {
        let is_tamed = match options.measure.unwrap_or_default() {
            // Ranks need no logarithm, but rare genes still correlate by chance.
            Measure::Spearman => options.log || options.min_seen.is_some(),
            Measure::Pearson | Measure::Cosine | Measure::Euclidean => options.log,
            Measure::Tanimoto => true,
        };
        self.proposal.filter(|_| !is_tamed)
    }

    pub(super) fn prepared(
        &self,
        genes: &Nodes,
        lines: &[usize],
        options: &ReadOptions,
        report: &mut Report,
    ) -> Result<Prepared> {
        let compared = options.nodes.unwrap_or(self.usually_compared);
        let used = self.used_samples(options)?;
        let of_used = |row: &Vec<f64>| used.iter().map(|&sample| row[sample as usize]).collect();
        let mut rows: Vec<Vec<f64>> = self.rows.iter().map(of_used).collect();
        check_values(&rows, lines, options)?;
        if options.cpm {
            preparation::take_per_million(&mut rows);
            report.notes.push("each sample was scaled to counts per million".to_owned());
        }
        let mut kept = often_seen(&rows, options.min_seen, report)?;
        let raised = if options.log { take_logarithms(&mut rows, report) } else { 0 };
        if let Some(count) = options.most_variable.filter(|&count| count < kept.len()) {
            let all = counted(kept.len(), "gene");
            preparation::keep_most_variable(&rows, &mut kept, count);
            report.notes.push(format!("the {} most variable of {all} were kept", grouped(count)));
        }
        if compared == Compared::Genes {
            make_room(&rows, lines, &mut kept, report)?;
        }
        let mut rows: Vec<Vec<f64>> =
            kept.iter().map(|&gene| std::mem::take(&mut rows[gene as usize])).collect();
        let mut lines: Vec<usize> = kept.iter().map(|&gene| lines[gene as usize]).collect();
        let mut nodes = genes.select(&kept);
        let mut features = self.samples.select(&used);
        let samples_note = format!("samples: {}", listed(&features.names, MOST_SAMPLES_NAMED));
        if compared == Compared::Samples {
            require_at_most(used.len(), MAX_ITEMS, "samples")?;
            rows = preparation::transposed(&rows);
            lines.clear();
            std::mem::swap(&mut nodes, &mut features);
        }
        let min_overlap = options.min_overlap.unwrap_or(0);
        let over = counted(features.names.len(), compared.other().noun());
        require(
            min_overlap <= features.names.len(),
            &format!("no two profiles can share {min_overlap} values, as there are only {over}"),
        )?;
        report.notes.extend([self.extent(&rows, compared), samples_note]);
        if let Some(proposal) = self.proposal(options) {
            let cause = format!(
                "these look like {}, in which a few large values and rarely seen genes decide the \
                 similarities",
                proposal.kind()
            );
            report.doubt(cause, Remedy::Prepare(proposal));
        }
        checks::of_profiles(&rows, &lines, compared, options, report);
        let measure = options.measure.unwrap_or_default();
        let items = Items::Profiles { rows, measure, absolute: options.absolute, min_overlap };
        Ok(Prepared { nodes, features, items, compared, raised })
    }

    fn used_samples(&self, options: &ReadOptions) -> Result<Vec<Node>> {
        let names = &self.samples.names;
        if let Some(unknown) = options.without_samples.iter().find(|name| !names.contains(name)) {
            return Err(Error::invalid(format!(
                "there is no sample \"{unknown}\" to leave out; the samples are {}",
                listed(names, MOST_SAMPLES_NAMED)
            )));
        }
        let is_used = |&sample: &Node| !options.without_samples.contains(&names[sample as usize]);
        let used: Vec<Node> = (0..names.len() as Node).filter(is_used).collect();
        require(used.len() >= names.len().min(2), "at least two samples must be left")?;
        Ok(used)
    }

    /// In the file's own terms.
    fn extent(&self, rows: &[Vec<f64>], compared: Compared) -> String {
        let are_columns = self.has_genes_in_columns == (compared == Compared::Genes);
        let (things, over) = if are_columns { ("column", "row") } else { ("row", "column") };
        let missing = rows.iter().flatten().filter(|value| value.is_nan()).count();
        format!(
            "{} compared over {}, with {}",
            counted(rows.len(), things),
            counted(rows.first().map_or(0, Vec::len), over),
            counted(missing, "missing value")
        )
    }
}

/// Fails on values that a step or the measure cannot take.
fn check_values(rows: &[Vec<f64>], lines: &[usize], options: &ReadOptions) -> Result<()> {
    let refuse = |is_bad: fn(f64) -> bool, cause: &str| match rows
        .iter()
        .position(|row| row.iter().copied().any(is_bad))
    {
        Some(row) => Err(Error::at_line(lines[row], cause)),
        None => Ok(()),
    };
    if options.cpm {
        refuse(|value| value < 0.0, "a value is below 0, so these are not counts")?;
    }
    if options.log && !preparation::allows_logarithms(rows) {
        refuse(|value| value < 0.0, "a value is below 0, so these may be logarithms already")?;
    }
    if options.measure == Some(Measure::Tanimoto) {
        let cause = "Tanimoto similarity needs values of 0 and 1";
        require(!options.cpm, cause)?;
        refuse(|value| !value.is_nan() && value != 0.0 && value != 1.0, cause)?;
    }
    Ok(())
}

fn often_seen(rows: &[Vec<f64>], least: Option<usize>, report: &mut Report) -> Result<Vec<Node>> {
    let mut kept: Vec<Node> = (0..rows.len() as Node).collect();
    let Some(least) = least else { return Ok(kept) };
    kept.retain(|&gene| preparation::sightings(&rows[gene as usize]) >= least);
    let samples = counted(least, "sample");
    require(kept.len() > 1, &format!("fewer than two genes are seen in {samples}"))?;
    let dropped = counted(rows.len() - kept.len(), "gene");
    report.notes.push(format!("{dropped} seen in fewer than {samples}: dropped"));
    Ok(kept)
}

fn take_logarithms(rows: &mut [Vec<f64>], report: &mut Report) -> usize {
    let raised = preparation::take_logarithms(rows);
    report.notes.push("each value x was taken as log2(x + 1)".to_owned());
    let outcome = " below 0, as where a background was subtracted: taken as 0 for the logarithm";
    report.warn(Repeats { count: raised, first_line: 0 }, "value", outcome);
    raised
}

/// Rows that never vary are similar to nothing, so they give way when there are too many rows.
fn make_room(
    rows: &[Vec<f64>],
    lines: &[usize],
    kept: &mut Vec<Node>,
    report: &mut Report,
) -> Result<()> {
    if kept.len() <= MAX_ITEMS {
        return Ok(());
    }
    let mut flat = Repeats::default();
    for gene in kept.extract_if(.., |gene| !preparation::varies(&rows[*gene as usize])) {
        flat.add(lines[gene as usize]);
    }
    let limit = grouped(MAX_ITEMS);
    let outcome = format!(" with no variance: left out, to stay within the limit of {limit}");
    report.warn(flat, "row", &outcome);
    require_at_most(kept.len(), MAX_ITEMS, "rows that vary")
        .map_err(|limit| Error::doubt(limit.to_string(), Remedy::MostVariable))
}
