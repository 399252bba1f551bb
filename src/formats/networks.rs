//! Writes networks for other programs.

use std::fmt::Write;

use serde_json::{Map, Value, json};

use super::cells::tab_cell;
use super::xml::escape;
use crate::graph::{Column, Edge, Values};
use crate::{Monitor, Network};

/// A network with all that the richer formats carry.
pub(crate) struct Export<'a> {
    network: &'a Network,
    title: &'a str,
    /// Cuts a text short when it is cancelled, so the caller must check it.
    monitor: &'a Monitor,
    positions: Vec<[f32; 2]>,
    node_columns: Vec<Column>,
    edge_columns: Vec<Column>,
}

/// Renames any column that has the name of an earlier one, or one that the formats keep for
/// themselves.
fn distinct(mut columns: Vec<Column>, reserved: &[&str]) -> Vec<Column> {
    let mut taken: Vec<String> = reserved.iter().map(|name| name.to_string()).collect();
    for column in &mut columns {
        while taken.contains(&column.name) {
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
        extra: Vec<Column>,
        monitor: &'a Monitor,
    ) -> Self {
        let texts = |name: &str, texts: &Vec<String>| Column {
            name: name.to_owned(),
            values: Values::Texts(texts.clone()),
        };
        let nodes = &network.nodes;
        let mut node_columns = vec![texts("name", &nodes.names)];
        node_columns.extend((!nodes.labels.is_empty()).then(|| texts("gene name", &nodes.labels)));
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
            node_columns: distinct(node_columns, &["id", "x", "y", "source", "target"]),
            edge_columns: distinct(edge_columns, &["id", "source", "target"]),
        }
    }

    fn edges(&self) -> impl Iterator<Item = (usize, Edge)> {
        self.monitor.until_cancelled(self.network.edges().enumerate())
    }

    pub fn graphml(&self) -> String {
        let mut out = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
                       <graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
            .to_owned();
        let mut node_columns = self.node_columns.clone();
        node_columns.extend([("x", 0), ("y", 1)].map(|(name, axis)| {
            Column::numbers(name, self.positions.iter().map(|point| rounded(point[axis])))
        }));
        for (kind, columns) in [("node", &node_columns), ("edge", &self.edge_columns)] {
            for (index, column) in columns.iter().enumerate() {
                let name = escape(&column.name);
                let attributes =
                    format!("attr.name=\"{name}\" attr.type=\"{}\"", type_name(column));
                let _ = writeln!(out, "  <key id=\"{kind}{index}\" for=\"{kind}\" {attributes}/>");
            }
        }
        let data = |kind: &str, columns: &[Column], row: usize| {
            let mut elements = String::new();
            for (index, column) in columns.iter().enumerate() {
                let text = match column.number(row) {
                    // Java, in which Cytoscape and Gephi are written, reads no other spelling.
                    Some(f64::INFINITY) => "Infinity".to_owned(),
                    Some(f64::NEG_INFINITY) => "-Infinity".to_owned(),
                    _ => escape(&column.text(row)),
                };
                if !text.is_empty() {
                    let _ = write!(elements, "<data key=\"{kind}{index}\">{text}</data>");
                }
            }
            elements
        };
        let _ = writeln!(
            out,
            "  <graph id=\"G\" edgedefault=\"undirected\">\n    <desc>{}</desc>",
            escape(self.title)
        );
        let ids: Vec<String> = self.network.nodes.names.iter().map(|name| escape(name)).collect();
        for (row, id) in ids.iter().enumerate() {
            let _ =
                writeln!(out, "    <node id=\"{id}\">{}</node>", data("node", &node_columns, row));
        }
        for (row, edge) in self.edges() {
            let _ = writeln!(
                out,
                "    <edge source=\"{}\" target=\"{}\">{}</edge>",
                ids[edge.a as usize],
                ids[edge.b as usize],
                data("edge", &self.edge_columns, row)
            );
        }
        out + "  </graph>\n</graphml>\n"
    }

    pub fn cyjs(&self) -> String {
        let node = |(row, point): (usize, &[f32; 2])| {
            let mut data = json_values(&self.node_columns, row);
            data.insert("id".to_owned(), format!("n{row}").into());
            let position = json!({ "x": rounded(point[0]), "y": rounded(point[1]) });
            json!({ "data": data, "position": position })
        };
        let edge = |(row, edge): (usize, Edge)| {
            let mut data = json_values(&self.edge_columns, row);
            data.insert("id".to_owned(), format!("e{row}").into());
            data.insert("source".to_owned(), format!("n{}", edge.a).into());
            data.insert("target".to_owned(), format!("n{}", edge.b).into());
            json!({ "data": data })
        };
        let nodes = lines(self.positions.iter().enumerate().map(node));
        let edges = lines(self.edges().map(edge));
        let about = json!({ "name": self.title });
        format!(
            "{{\"format_version\": \"1.0\", \"data\": {about}, \"elements\": {{\n\
             \"nodes\": {nodes},\n\"edges\": {edges}}}}}\n"
        )
    }

    pub fn cx2(&self) -> String {
        let declared = |columns: &[Column]| {
            columns
                .iter()
                .map(|column| (column.name.clone(), json!({ "d": type_name(column) })))
                .collect::<Map<_, _>>()
        };
        let counts = [
            ("attributeDeclarations", 1),
            ("networkAttributes", 1),
            ("nodes", self.network.node_count()),
            ("edges", self.network.edge_count()),
        ];
        let counts = counts.map(|(name, count)| json!({ "name": name, "elementCount": count }));
        let declarations = json!({
            "networkAttributes": { "name": { "d": "string" } },
            "nodes": declared(&self.node_columns),
            "edges": declared(&self.edge_columns),
        });
        let preamble = [
            json!({ "CXVersion": "2.0", "hasFragments": false }),
            json!({ "metaData": counts }),
            json!({ "attributeDeclarations": [declarations] }),
            json!({ "networkAttributes": [{ "name": self.title }] }),
        ];
        let nodes = self.positions.iter().enumerate().map(|(row, point)| {
            let values = json_values(&self.node_columns, row);
            json!({ "id": row, "v": values, "x": rounded(point[0]), "y": rounded(point[1]) })
        });
        let edges = self.edges().map(|(row, edge)| {
            let values = json_values(&self.edge_columns, row);
            json!({ "id": row, "s": edge.a, "t": edge.b, "v": values })
        });
        let status = json!({ "status": [{ "error": "", "success": true }] });
        format!(
            "[\n{},\n{{\"nodes\": {}}},\n{{\"edges\": {}}},\n{status}\n]\n",
            preamble.map(|aspect| aspect.to_string()).join(",\n"),
            lines(nodes),
            lines(edges)
        )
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
