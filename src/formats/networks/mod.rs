//! Writes networks for other programs.

mod cx2;
mod cyjs;
mod graphml;
mod looks;

use std::fmt::Write;

use serde_json::{Map, Value};

pub(crate) use self::looks::NodeLook;
use super::cells::tab_cell;
use crate::graph::{Column, Edge, Values};
use crate::{Monitor, Network};

const GENE_NAME: &str = "gene name";

/// A network with all that the richer formats carry.
pub(crate) struct Export<'a> {
    network: &'a Network,
    title: &'a str,
    /// Cuts a text short when it is cancelled, so the caller must check it.
    monitor: &'a Monitor,
    /// These two have a row for each node, or none for a format that lists only edges.
    positions: Vec<[f32; 2]>,
    looks: Vec<NodeLook>,
    node_columns: Vec<Column>,
    edge_columns: Vec<Column>,
}

/// Renames any column that has the name of an earlier one, or one that the formats keep for
/// themselves.
fn distinct(
    mut columns: Vec<Column>,
    reserved: &[&str],
    is_same: fn(&str, &str) -> bool,
) -> Vec<Column> {
    let mut taken: Vec<String> = reserved.iter().map(|name| name.to_string()).collect();
    for column in &mut columns {
        while taken.iter().any(|name| is_same(name, &column.name)) {
            column.name.push('_');
        }
        taken.push(column.name.clone());
    }
    columns
}

fn json_values(columns: &[Column], row: usize) -> Map<String, Value> {
    let value = |column: &Column| {
        column
            .number(row)
            .map(Value::from)
            .or_else(|| Some(column.text(row)).filter(|text| !text.is_empty()).map(Value::from))
    };
    columns.iter().filter_map(|column| Some((column.name.clone(), value(column)?))).collect()
}

fn type_name(column: &Column) -> &'static str {
    if column.is_numeric() { "double" } else { "string" }
}

impl<'a> Export<'a> {
    /// `extra` are node columns beyond the network's own, such as memberships; they win a clash of
    /// names.
    pub fn new(
        network: &'a Network,
        title: &'a str,
        positions: Vec<[f32; 2]>,
        looks: Vec<NodeLook>,
        extra: Vec<Column>,
        monitor: &'a Monitor,
    ) -> Self {
        let texts = |name: &str, texts: &Vec<String>| Column {
            name: name.to_owned(),
            values: Values::Texts(texts.clone()),
        };
        let nodes = &network.nodes;
        let mut node_columns = vec![texts("name", &nodes.names)];
        node_columns.extend((!nodes.labels.is_empty()).then(|| texts(GENE_NAME, &nodes.labels)));
        node_columns.extend(extra.into_iter().chain(nodes.columns.iter().cloned()));
        let weights =
            network.weight_column().map(|own| Column { name: "weight".to_owned(), ..own });
        let edge_columns =
            weights.into_iter().chain(network.edge_columns.iter().cloned()).collect();
        Self {
            network,
            title,
            monitor,
            positions,
            looks,
            node_columns: distinct(node_columns, &["id", "x", "y", "source", "target"], str::eq),
            edge_columns: distinct(edge_columns, &["id", "source", "target"], str::eq),
        }
    }

    fn edges(&self) -> impl Iterator<Item = (usize, Edge)> {
        self.monitor.until_cancelled(self.network.edges().enumerate())
    }

    fn lone_names(&self) -> impl Iterator<Item = std::borrow::Cow<'_, str>> {
        self.network
            .node_ids()
            .filter(|&node| self.network.adjacency().degree(node) == 0)
            .map(|node| tab_cell(self.network.name(node)))
    }

    pub fn sif(&self) -> String {
        let types = self.edge_columns.iter().find(|column| column.name == "interaction");
        let row = |(row, edge): (usize, Edge)| {
            let kind = types
                .map(|types| types.text(row))
                .filter(|kind| !kind.is_empty())
                .unwrap_or_else(|| "pp".to_owned());
            format!(
                "{}\t{}\t{}\n",
                tab_cell(self.network.name(edge.a)),
                tab_cell(&kind),
                tab_cell(self.network.name(edge.b))
            )
        };
        // The tab after a lone node says that a space in its name is no separator.
        self.edges().map(row).chain(self.lone_names().map(|name| format!("{name}\t\n"))).collect()
    }

    pub fn tsv(&self) -> String {
        let mut out = "source\ttarget".to_owned();
        for column in &self.edge_columns {
            out.extend(["\t", &tab_cell(&column.name)]);
        }
        out.push('\n');
        for (row, edge) in self.edges() {
            let [a, b] = [edge.a, edge.b].map(|node| tab_cell(self.network.name(node)));
            out.extend([&a, "\t", &b]);
            for column in &self.edge_columns {
                out.extend(["\t", &tab_cell(&column.text(row))]);
            }
            out.push('\n');
        }
        let empty_cells = "\t".repeat(1 + self.edge_columns.len());
        for name in self.lone_names() {
            out.extend([&name, empty_cells.as_str(), "\n"]);
        }
        out
    }
}

fn rounded(coordinate: f32) -> f64 {
    (f64::from(coordinate) * 100.0).round() / 100.0
}

/// A JSON list with an item on each line, written without holding all of them as values.
fn lines(items: impl Iterator<Item = Value>) -> String {
    let mut out = "[".to_owned();
    for (index, item) in items.enumerate() {
        let _ = write!(out, "{}\n{item}", if index > 0 { "," } else { "" });
    }
    out + "\n]"
}
