//! The union, intersection or difference of two networks, whose nodes are matched by name.

use std::sync::Arc;

use foldhash::HashMap;

use super::{Column, Edge, NONE, Network, Node, Nodes, unused_name};

/// The column that says where each node and edge came from.
const ORIGIN: &str = "Found in";
const BOTH: &str = "both";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SetOperation {
    Union,
    Intersection,
    /// Our edges that they lack. A node of theirs goes too, once it has no edge left.
    Difference,
}

/// A network, and what to call it in the new columns.
#[derive(Clone, Copy)]
pub(crate) struct Side<'a> {
    pub network: &'a Network,
    pub title: &'a str,
}

/// Each row of the result, as a row of our table and as one of theirs.
#[derive(Default)]
struct Rows {
    ours: Vec<Option<usize>>,
    theirs: Vec<Option<usize>>,
}

impl Rows {
    fn push(&mut self, ours: Option<usize>, theirs: Option<usize>) {
        self.ours.push(ours);
        self.theirs.push(theirs);
    }

    fn pairs(&self) -> impl Iterator<Item = (Option<usize>, Option<usize>)> {
        self.ours.iter().copied().zip(self.theirs.iter().copied())
    }

    /// Two columns of one name become one if they never disagree.
    fn columns(&self, ours: &[Column], theirs: &[Column], titles: [&str; 2]) -> Vec<Column> {
        let mut columns: Vec<Column> = ours.iter().map(|own| own.rearranged(&self.ours)).collect();
        for column in theirs.iter().map(|column| column.rearranged(&self.theirs)) {
            match columns.iter_mut().find(|own| own.name == column.name) {
                Some(own) if own.agrees_with(&column) => *own = own.filled_from(&column),
                Some(_) => {
                    let name = unused_name(&format!("{} ({})", column.name, titles[1]), &columns);
                    columns.push(Column { name, ..column });
                }
                None => columns.push(column),
            }
        }
        let origins = self.pairs().map(|pair| match pair {
            (Some(_), Some(_)) => BOTH,
            (Some(_), None) => titles[0],
            (None, _) => titles[1],
        });
        columns.insert(0, Column::texts(&unused_name(ORIGIN, &columns), origins));
        columns
    }
}

/// Weights of two sources can be mixed only if both are confidences, from 0 to 1.
pub(crate) fn keeps_weights(ours: &Network, theirs: &Network, operation: SetOperation) -> bool {
    let is_confidence = |network: &Network| {
        let is_share = |(low, high)| low >= 0.0 && high <= 1.0;
        network.is_weighted() && network.weight_range().is_none_or(is_share)
    };
    match operation {
        SetOperation::Union => is_confidence(ours) && is_confidence(theirs),
        SetOperation::Intersection | SetOperation::Difference => ours.is_weighted(),
    }
}

/// In a union, an edge of both takes the larger weight. Otherwise edges keep ours.
pub(crate) fn merged(ours: Side<'_>, theirs: Side<'_>, operation: SetOperation) -> Network {
    let titles = [ours.title, theirs.title];
    let (ours, theirs) = (ours.network, theirs.network);
    let by_name: HashMap<&str, Node> =
        ours.node_ids().map(|node| (ours.name(node), node)).collect();
    // Their nodes are numbered as ours, and those that we lack come after ours.
    let mut all = Rows::default();
    for node in 0..ours.node_count() {
        all.push(Some(node), None);
    }
    let mut as_ours = Vec::new();
    for (row, name) in theirs.nodes.names.iter().enumerate() {
        if let Some(&node) = by_name.get(name.as_str()) {
            all.theirs[node as usize] = Some(row);
            as_ours.push(node);
        } else {
            as_ours.push(all.ours.len() as Node);
            all.push(None, Some(row));
        }
    }
    let (edges, edge_rows) = merged_edges(ours, theirs, &as_ours, operation);
    let (node_rows, places) = kept_nodes(&all, &edges, operation);

    let is_weighted = keeps_weights(ours, theirs, operation);
    let edges = edges.into_iter().map(|Edge { a, b, weight }| Edge {
        a: places[a as usize],
        b: places[b as usize],
        weight: if is_weighted { weight } else { 1.0 },
    });
    let nodes = merged_nodes(&ours.nodes, &theirs.nodes, &node_rows, titles);
    let mut network = Network::new(Arc::new(nodes), edges, is_weighted);
    let [own, other] = [(ours, titles[0]), (theirs, titles[1])].map(|(network, title)| {
        let mut columns = network.edge_columns.clone();
        if let Some(weights) = network.weight_column() {
            let name = unused_name(&format!("Weight in {title}"), &columns);
            columns.insert(0, Column { name, ..weights });
        }
        columns
    });
    let other = if operation == SetOperation::Difference { &[][..] } else { &other };
    network.edge_columns = edge_rows.columns(&own, other, titles);
    network
}

fn merged_edges(
    ours: &Network,
    theirs: &Network,
    as_ours: &[Node],
    operation: SetOperation,
) -> (Vec<Edge>, Rows) {
    let renumbered =
        |edge: Edge| Edge { a: as_ours[edge.a as usize], b: as_ours[edge.b as usize], ..edge };
    let mut unmatched: HashMap<[Node; 2], usize> =
        theirs.edges().map(|edge| renumbered(edge).pair()).zip(0..).collect();
    let mut edges = Vec::new();
    let mut rows = Rows::default();
    for (row, mut edge) in ours.edges().enumerate() {
        let twin = unmatched.remove(&edge.pair());
        match (operation, twin) {
            (SetOperation::Intersection, None) | (SetOperation::Difference, Some(_)) => continue,
            (SetOperation::Union, Some(twin)) => {
                edge.weight = edge.weight.max(theirs.edge(twin).weight);
            }
            _ => {}
        }
        edges.push(edge);
        rows.push(Some(row), twin);
    }
    if operation == SetOperation::Union {
        for (row, edge) in theirs.edges().map(renumbered).enumerate() {
            if unmatched.contains_key(&edge.pair()) {
                edges.push(edge);
                rows.push(None, Some(row));
            }
        }
    }
    (edges, rows)
}

/// The rows that stay, and the new number of each of `all`.
fn kept_nodes(all: &Rows, edges: &[Edge], operation: SetOperation) -> (Rows, Vec<Node>) {
    let mut has_edge = vec![false; all.ours.len()];
    for end in edges.iter().flat_map(|edge| edge.pair()) {
        has_edge[end as usize] = true;
    }
    let mut kept = Rows::default();
    let mut places = Vec::new();
    for ((ours, theirs), has_edge) in all.pairs().zip(has_edge) {
        let stays = match operation {
            SetOperation::Union => true,
            SetOperation::Intersection => ours.is_some() && theirs.is_some(),
            SetOperation::Difference => has_edge || theirs.is_none(),
        };
        places.push(if stays { kept.ours.len() as Node } else { NONE });
        if stays {
            kept.push(ours, theirs);
        }
    }
    (kept, places)
}

fn merged_nodes(ours: &Nodes, theirs: &Nodes, rows: &Rows, titles: [&str; 2]) -> Nodes {
    let either = |own: &[String], other: &[String]| -> Vec<String> {
        let text = |(ours, theirs): (Option<usize>, Option<usize>)| {
            let known = ours.and_then(|row| own.get(row)).filter(|text| !text.is_empty());
            known.or(theirs.and_then(|row| other.get(row))).cloned().unwrap_or_default()
        };
        rows.pairs().map(text).collect()
    };
    let has_labels = !ours.labels.is_empty() || !theirs.labels.is_empty();
    Nodes {
        names: either(&ours.names, &theirs.names),
        labels: if has_labels { either(&ours.labels, &theirs.labels) } else { Vec::new() },
        columns: rows.columns(&ours.columns, &theirs.columns, titles),
    }
}
