//! GraphML, with the label, colour and size that Gephi reads.

use std::fmt::Write;

use super::{Export, rounded, type_name};
use crate::formats::xml::escape;
use crate::graph::Column;

impl Export<'_> {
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
        let for_gephi = self.for_gephi(&node_columns);
        for (column, kind) in &for_gephi {
            let name = &column.name;
            let attributes = format!("attr.name=\"{name}\" attr.type=\"{kind}\"");
            let _ = writeln!(out, "  <key id=\"{name}\" for=\"node\" {attributes}/>");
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
            let mut values = data("node", &node_columns, row);
            for (column, _) in &for_gephi {
                let text = escape(&column.text(row));
                let _ = write!(values, "<data key=\"{}\">{text}</data>", column.name);
            }
            let _ = writeln!(out, "    <node id=\"{id}\">{values}</node>");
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

    /// Each with its type. Gephi knows them by name, so a column of the network's own that has one
    /// of those names stands in its place.
    fn for_gephi(&self, own: &[Column]) -> Vec<(Column, &'static str)> {
        let is_free = |name: &str| own.iter().all(|column| !column.name.eq_ignore_ascii_case(name));
        let looks = || self.looks.iter();
        let mut columns = Vec::new();
        if is_free("label") {
            columns.push((Column::texts("label", looks().map(|look| &look.label)), "string"));
        }
        let channels = ["r", "g", "b"];
        if channels.into_iter().all(is_free) {
            for (channel, name) in channels.into_iter().enumerate() {
                let values = looks().map(|look| usize::from(look.colour[channel]));
                columns.push((Column::counts(name, values), "int"));
            }
        }
        if is_free("size") {
            columns
                .push((Column::numbers("size", looks().map(|look| look.width() / 2.0)), "float"));
        }
        columns
    }
}
