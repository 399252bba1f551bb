//! Nodes that have one gene name between them, as the isoforms or protein groups of a gene do.

use foldhash::{HashMap, HashSet};

use super::{Remedy, Report, baits};
use crate::Network;
use crate::graph::{Builder, Node};
use crate::wording::{clipped, counted, grouped};

/// Says so if nodes share gene names. A few such nodes are usual, and need no decision.
pub(super) fn check(network: &Network, report: &mut Report) {
    if check_baits(network, report) {
        return;
    }
    let mut counts: HashMap<&str, usize> = HashMap::default();
    let labels = || network.nodes.labels.iter().filter(|label| !label.is_empty());
    for label in labels() {
        *counts.entry(label).or_default() += 1;
    }
    counts.retain(|_, count| *count > 1);
    let Some(example) = labels().find(|label| counts.contains_key(label.as_str())) else { return };
    let nodes: usize = counts.values().sum();
    let cause = format!(
        "{} nodes share {}, such as {}, and were kept apart",
        grouped(nodes),
        counted(counts.len(), "gene name"),
        clipped(example, 40)
    );
    if 20 * nodes >= network.node_count() {
        report.doubt(cause, Remedy::Unite);
    } else {
        report.notes.push(cause);
    }
}

/// Baits that go by gene name, among preys that go by accession, are each two nodes. That cuts the
/// very links which make a complex, so even a few need a decision. Says whether there are any.
fn check_baits(network: &Network, report: &mut Report) -> bool {
    if baits::roles(&network.nodes).is_none() {
        return false;
    }
    let (own, preys): (Vec<Node>, Vec<Node>) =
        network.node_ids().partition(|&node| baits::is_bait(&network.nodes, node));
    let genes: HashSet<&str> = preys.iter().map(|&prey| network.label(prey)).collect();
    let names = own.iter().map(|&bait| network.name(bait));
    let twice: Vec<&str> = names.filter(|name| genes.contains(name)).collect();
    let Some(example) = twice.first() else { return false };
    let cause = format!(
        "the preys have the gene names of {}, such as {}, but other identifiers, so each of those \
         is two nodes",
        counted(twice.len(), "bait"),
        clipped(example, 40)
    );
    report.doubt(cause, Remedy::Unite);
    true
}

/// One node for each gene name, named by it. It has the columns and the place of its first part.
pub(super) fn united(
    network: &Network,
    positions: &mut Option<Vec<[f32; 2]>>,
    report: &mut Report,
) -> Network {
    let mut builder = Builder::default();
    let mut parts: Vec<Vec<Node>> = Vec::new();
    let mut whole_of = Vec::new();
    for node in network.node_ids() {
        let whole = builder.node(network.label(node));
        parts.resize(parts.len().max(whole as usize + 1), Vec::new());
        parts[whole as usize].push(node);
        whole_of.push(whole);
    }
    for (whole, own) in (0..).zip(&parts) {
        let names: Vec<&str> = own.iter().map(|&node| network.name(node)).collect();
        builder.set_node_value(whole, "former names", &names.join("|"));
        for column in &network.nodes.columns {
            builder.set_node_value(whole, &column.name, &column.text(own[0] as usize));
        }
        let is_bait = |&node: &Node| baits::is_bait(&network.nodes, node);
        baits::mark(whole, own.iter().any(is_bait), false, &mut builder);
    }
    for (row, edge) in network.edges().enumerate() {
        let [a, b] = [edge.a, edge.b].map(|end| whole_of[end as usize]);
        let Some(record) = builder.edge(a, b, edge.weight, 0) else { continue };
        for column in &network.edge_columns {
            builder.set_edge_value(record, &column.name, &column.text(row));
        }
    }
    if let Some(points) = positions {
        *points = parts.iter().map(|own| points[own[0] as usize]).collect();
    }
    let (united, _) = builder.finish(network.is_weighted());
    report.notes.push(format!(
        "nodes with one gene name were united: {} became {}, and {} became {}",
        counted(network.node_count(), "node"),
        grouped(united.node_count()),
        counted(network.edge_count(), "edge"),
        grouped(united.edge_count())
    ));
    united
}
