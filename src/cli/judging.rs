//! What the commands that judge clusters read, besides the clusters.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::gene_args::{self, GeneArgs};
use super::{Outcome, input_args, output};
use crate::Monitor;
use crate::analysis::comparison::Judges;
use crate::analysis::{Analysis, annotating, enrichment, string_terms};
use crate::cluster::Cluster;
use crate::evaluate::background::NameList;
use crate::evaluate::names::{Matched, NameIndex};
use crate::evaluate::{Annotations, Groups};
use crate::formats::cells::tab_cell;
use crate::formats::{ListOptions, Loaded, Purpose, ReadOptions, Source, annotations, groups};
use crate::graph::{Column, Nodes};
use crate::stringdb::{self, Proteins, Request, Species};

/// What annotations are read for. Of STRING, only so much is taken.
pub(super) struct Sought<'a> {
    pub nodes: &'a Nodes,
    /// Those of the clusters and of the reference.
    pub other_names: Vec<&'a str>,
    /// The background, if that is a list.
    pub list: Option<&'a NameList>,
}

pub(super) fn names_in(groups: &Groups) -> Vec<&str> {
    let members = groups.groups.iter().flat_map(|group| &group.members);
    members.flatten().map(String::as_str).collect()
}

/// Files of one kind, and how they are to be read.
#[derive(Default)]
pub(super) struct Files<'a> {
    pub paths: &'a [PathBuf],
    pub options: ListOptions,
}

/// Prints which columns were taken, and the warnings.
pub(super) fn reported<T>(source: &Source, Loaded { value, report }: Loaded<T>) -> T {
    if let Some(columns) = &report.columns {
        output::say(&format!("note: {source}: {columns}"));
    }
    for warning in report.warnings_with_flags() {
        output::say(&format!("warning: {source}: {warning}"));
    }
    value
}

/// `nodes` decide among the organisms of a table that has several.
pub(super) fn read_groups(
    path: &Path,
    purpose: Purpose,
    options: &ListOptions,
    nodes: &Nodes,
    monitor: &Monitor,
) -> Outcome<Groups> {
    let source = Source::from(path.to_owned());
    Ok(reported(&source, groups::load(&source, purpose, options, nodes, monitor)?))
}

/// Reads files of terms and files of aliases. Either kind may be `string:SPECIES`.
pub(super) fn read_annotations(
    of_terms: Files<'_>,
    of_aliases: Files<'_>,
    sought: Sought<'_>,
    monitor: &Monitor,
) -> Outcome<Vec<Arc<Annotations>>> {
    let mut files = Vec::new();
    let mut wants_terms = std::collections::BTreeMap::<Species, bool>::new();
    for (purpose, kind) in [(Purpose::Annotations, of_terms), (Purpose::Aliases, of_aliases)] {
        for path in kind.paths {
            if let Some(address) = gene_args::address_of(path)? {
                *wants_terms.entry(address.species).or_default() |= purpose == Purpose::Annotations;
                continue;
            }
            let source = Source::from(path.clone());
            let loaded = annotations::load(&source, purpose, &kind.options, monitor)?;
            files.push(Arc::new(reported(&source, loaded)));
        }
    }
    let mut excerpts = Vec::new();
    for (species, has_terms) in wants_terms {
        let genes = files.iter().flat_map(|file| &file.genes);
        let in_files = genes.filter_map(|gene| gene.names.first()).map(String::as_str);
        let other_names: Vec<&str> = sought.other_names.iter().copied().chain(in_files).collect();
        let Sought { nodes, list: background, .. } = sought;
        let request = Request { nodes, other_names: &other_names, has_terms, background };
        let store = gene_args::store();
        let proteins = Proteins::open(&store, species, monitor)?;
        excerpts.push(Arc::new(stringdb::annotations(&store, &proteins, &request, monitor)?));
    }
    files.extend(excerpts);
    Ok(files)
}

pub(super) fn read_nodes(
    network: &Path,
    reading: &ReadOptions,
    genes: &GeneArgs,
    monitor: &Monitor,
) -> Outcome<Nodes> {
    let (analysis, _) = input_args::open_whole(network, reading, genes, f64::INFINITY, monitor)?;
    Ok(analysis.nodes())
}

/// The clusters in file order, after saying how many of their names are nodes.
pub(super) fn match_clusters(
    clusters: &Groups,
    nodes: &Nodes,
    index: &NameIndex,
) -> Outcome<Vec<Cluster>> {
    let matched = Matched::new(clusters, nodes, index)?;
    if matched.names_matched < matched.names_in_all {
        output::say(&format!(
            "warning: only {} the network; the others are left out",
            matched.summary()
        ));
    }
    Ok(matched.groups.into_iter().map(|group| Cluster::new(group.members, None)).collect())
}

/// Adds files of terms, or STRING's for `string:SPECIES`, to an analysis.
pub(super) fn add_annotations(
    analysis: &mut Analysis,
    paths: &[PathBuf],
    monitor: &Monitor,
) -> Outcome {
    for path in paths {
        if let Some(address) = gene_args::address_of(path)? {
            string_terms::take(analysis, address.species, &gene_args::store(), monitor)?;
            continue;
        }
        let source = Source::from(path.clone());
        let options = ListOptions::default();
        let loaded = annotations::load(&source, Purpose::Annotations, &options, monitor)?;
        annotating::add(analysis, &source, reported(&source, loaded), monitor)?;
    }
    Ok(())
}

/// What a table of several clusterings scores them by.
#[derive(clap::Args)]
pub(super) struct JudgeArgs {
    /// Known groups to score against, as `score` takes them
    #[arg(long, value_name = "FILE")]
    reference: Option<PathBuf>,
    /// Terms, or string:SPECIES, for the share of the clusters that are enriched; may be repeated
    #[arg(long, value_name = "FILE")]
    annotations: Vec<PathBuf>,
}

impl JudgeArgs {
    /// A saved analysis may have its own.
    pub fn read(&self, analysis: &mut Analysis, monitor: &Monitor) -> Outcome<Judges> {
        add_annotations(analysis, &self.annotations, monitor)?;
        if let Some(path) = &self.reference {
            let options = ListOptions::default();
            let groups =
                read_groups(path, Purpose::Reference, &options, &analysis.nodes(), monitor)?;
            analysis.reference = Some(Arc::new(groups));
        }
        let mut judges = Judges::default();
        if let Some(groups) = &analysis.reference {
            let matched = annotating::matched(analysis, groups)?;
            output::say(&format!("note: {}", matched.summary()));
            if let Some(few) = matched.few(analysis.node_count()) {
                output::say(&format!("warning: {}: {few}", groups.title));
            }
            judges.reference = Some(Arc::new(matched));
        }
        if !analysis.annotations.is_empty() {
            let annotated = annotating::annotated(analysis, monitor)?;
            let population = enrichment::population(analysis, &annotated, monitor)?;
            output::say(&format!("note: the background is {}", population.background.description));
            judges.population = Some(Arc::new(population));
        }
        Ok(judges)
    }
}

/// Tab-separated, with headings fit for a script, and shares to four decimals.
pub(super) fn table(columns: &[Column]) -> String {
    let heading = |column: &Column| column.name.to_lowercase().replace([' ', '-'], "_");
    let mut text = columns.iter().map(heading).collect::<Vec<_>>().join("\t") + "\n";
    for row in 0..columns.first().map_or(0, Column::len) {
        let cell = |column: &Column| match column.number(row) {
            Some(number) if number.fract() != 0.0 => format!("{number:.4}"),
            _ => tab_cell(&column.text(row)).into_owned(),
        };
        text += &(columns.iter().map(cell).collect::<Vec<_>>().join("\t") + "\n");
    }
    text
}
