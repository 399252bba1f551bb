//! `coterie score`

use std::path::PathBuf;

use super::gene_args::GeneArgs;
use super::judging::{
    Files, Sought, match_clusters, names_in, read_annotations, read_groups, read_nodes,
};
use super::list_args::{ListArgs, member_and_group};
use super::{Failure, Outcome, output};
use crate::Monitor;
use crate::evaluate::Groups;
use crate::evaluate::names::{Matched, NameIndex, unlinked};
use crate::evaluate::scores::{Scores, findable};
use crate::formats::{ListOptions, Purpose, ReadOptions};
use crate::graph::{Column, Nodes};

#[derive(clap::Args)]
pub(super) struct Score {
    /// Clusters: one on each line, a column of a table, or as `cluster` or another program writes
    /// them
    clusters: PathBuf,
    /// Known groups: one on each line, GMT, a two-column list, CORUM or Complex Portal
    #[arg(long, value_name = "FILE")]
    reference: PathBuf,
    /// The columns of the reference, if detection gets them wrong; rows for a group on each row
    #[arg(long, value_name = "MEMBER,GROUP|rows", value_parser = member_and_group)]
    reference_columns: Option<ListOptions>,
    /// Score only the complexes that this network could reveal
    #[arg(long, value_name = "FILE")]
    network: Option<PathBuf>,
    /// A table that links different names of a gene, or string:SPECIES; may be repeated
    #[arg(long, value_name = "FILE")]
    aliases: Vec<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    lists: ListArgs,
    #[command(flatten)]
    genes: GeneArgs,
    #[command(flatten)]
    reading: ReadOptions,
}

/// The members of the clusters, and then the `others`, for when there is no network.
fn nodes_of<'a>(clusters: &'a Groups, others: impl Iterator<Item = &'a String>) -> Nodes {
    let mut aliases_of = indexmap::IndexMap::<&String, String>::new();
    for names in clusters.groups.iter().flat_map(|group| &group.members) {
        if let Some((name, aliases)) = names.split_first() {
            aliases_of.entry(name).or_insert_with(|| aliases.join("|"));
        }
    }
    for name in others {
        aliases_of.entry(name).or_default();
    }
    Nodes {
        names: aliases_of.keys().map(|&name| name.clone()).collect(),
        columns: vec![Column::texts("aliases", aliases_of.into_values())],
        ..Nodes::default()
    }
}

impl Score {
    pub fn run(self, monitor: &Monitor) -> Outcome {
        if self.genes.genes.is_some() && self.network.is_none() {
            return Err(Failure::usage("--genes picks from a network; give one with --network"));
        }
        let options = self.lists.for_clusters();
        let clusters =
            read_groups(&self.clusters, Purpose::Clustering, &options, &Nodes::default(), monitor)?;
        let mut nodes = match &self.network {
            Some(network) => read_nodes(network, &self.reading, &self.genes, monitor)?,
            None => nodes_of(&clusters, std::iter::empty()),
        };
        let options = self.lists.with_organism(self.reference_columns.clone());
        let reference =
            read_groups(&self.reference, Purpose::Reference, &options, &nodes, monitor)?;
        let other_names = [names_in(&clusters), names_in(&reference)].concat();
        let sought = Sought { nodes: &nodes, other_names, list: None };
        let of_aliases = Files { paths: &self.aliases, options: self.lists.for_aliases() };
        let aliases = read_annotations(Files::default(), of_aliases, sought, monitor)?;
        for title in unlinked(&nodes, &aliases) {
            output::say(&format!(
                "warning: {title} links nothing: it has none of the nodes' names"
            ));
        }
        let mut index = NameIndex::of_nodes(&nodes, &aliases);
        let mut matched = Matched::new(&reference, &nodes, &index)?;
        output::say(&format!("note: {}", matched.summary()));
        if let Some(few) = matched.few(nodes.names.len()) {
            output::say(&format!("warning: {}: {few}. See --aliases", reference.title));
        }
        let complexes = if self.network.is_some() {
            findable(&matched)
        } else {
            // With no network, the items are all those that either file names.
            nodes = nodes_of(&clusters, matched.groups.iter().flat_map(|group| &group.absent));
            index = NameIndex::of_nodes(&nodes, &aliases);
            matched = Matched::new(&reference, &nodes, &index)?;
            let all = matched.groups.iter().map(|group| &group.members[..]);
            all.filter(|members| !members.is_empty()).collect()
        };
        let clusters = match_clusters(&clusters, &nodes, &index)?;
        let scores = Scores::new(nodes.names.len(), &clusters, &matched, &complexes, monitor)?;
        let text =
            if self.json { format!("{:#}\n", serde_json::json!(scores)) } else { as_text(&scores) };
        output::print(&text, None)
    }
}

fn as_text(scores: &Scores) -> String {
    let figure = |value: f64| format!("{value:.4}");
    let lines = [
        ("coverage", figure(scores.coverage)),
        ("sensitivity", figure(scores.sensitivity)),
        ("specificity", figure(scores.specificity)),
        ("complexes", scores.complexes.to_string()),
        ("fraction_matched", figure(scores.fraction_matched)),
        ("accuracy", figure(scores.accuracy)),
        ("mmr", figure(scores.mmr)),
        ("composite", figure(scores.composite)),
        ("clusters", scores.clusters.to_string()),
        ("precision", figure(scores.precision)),
        ("f_measure", figure(scores.f_measure)),
        ("f_one_to_one", figure(scores.f_one_to_one)),
    ];
    lines.map(|(name, value)| format!("{name}\t{value}\n")).concat()
}
