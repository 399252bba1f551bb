//! Cytoscape.js JSON. With a container added, it is all the options that `cytoscape()` needs.

use serde_json::{Value, json};

use super::looks::{self, Keys};
use super::{Export, GENE_NAME, distinct, json_values, lines, rounded};
use crate::graph::Edge;

impl Export<'_> {
    pub fn cyjs(&self) -> String {
        // A node with a `parent` would be drawn inside the node of that id.
        let columns = distinct(self.node_columns.clone(), &["parent"], str::eq);
        let keys = Keys::beside(&columns);
        let node = |(row, point): (usize, &[f32; 2])| {
            let mut data = json_values(&columns, row);
            if let Some(gene) = data.get(GENE_NAME).cloned() {
                data.entry("gene_name").or_insert(gene);
            }
            keys.add_values(&self.looks[row], &mut data);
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
        let style = style(&keys);
        format!(
            "{{\"format_version\": \"1.0\", \"data\": {about}, \"layout\": {{\"name\": \"preset\"}},\n\
             \"style\": {style},\n\"elements\": {{\n\"nodes\": {nodes},\n\"edges\": {edges}}}}}\n"
        )
    }
}

fn style(keys: &Keys) -> Value {
    let from = |key: &String| format!("data({key})");
    let of_nodes = json!({
        "label": from(&keys.label),
        "background-color": from(&keys.colour),
        "width": from(&keys.width),
        "height": from(&keys.width),
        "shape": from(&keys.shape),
        "border-width": 0.3,
        "border-color": looks::EDGE_COLOUR,
        "color": looks::INK,
        "font-size": looks::LABEL_SIZE,
        "text-valign": "bottom",
    });
    let of_edges = json!({ "width": looks::EDGE_WIDTH, "line-color": looks::EDGE_COLOUR });
    json!([{ "selector": "node", "style": of_nodes }, { "selector": "edge", "style": of_edges }])
}
