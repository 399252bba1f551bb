//! CX2, for Cytoscape and NDEx, with a style that shows it as we do.

use std::collections::BTreeMap;

use serde_json::{Map, Value, json};

use super::looks::{self, Keys, NodeLook};
use super::{Export, distinct, json_values, lines, rounded, type_name};
use crate::graph::Column;

/// Cytoscape keeps these columns for itself, and fails on a file that sets them.
const RESERVED: [&str; 4] = ["selected", "SUID", "shared name", "shared interaction"];
/// It has these too, and they can only hold text.
const TEXTUAL: [&str; 2] = ["name", "interaction"];

/// Cytoscape's tables ignore the case of a column's name.
fn for_cytoscape(columns: &[Column]) -> Vec<Column> {
    let is_same = |a: &str, b: &str| a.to_lowercase() == b.to_lowercase();
    let mut columns = distinct(columns.to_vec(), &RESERVED, is_same);
    for column in &mut columns {
        if TEXTUAL.iter().any(|name| is_same(name, &column.name)) {
            *column = Column::texts(&column.name, (0..column.len()).map(|row| column.text(row)));
        }
    }
    columns
}

fn declared(columns: &[Column]) -> Map<String, Value> {
    columns.iter().map(|column| (column.name.clone(), json!({ "d": type_name(column) }))).collect()
}

impl Export<'_> {
    pub fn cx2(&self) -> String {
        let node_columns = for_cytoscape(&self.node_columns);
        let edge_columns = for_cytoscape(&self.edge_columns);
        let keys = Keys::beside(&node_columns);
        let mut of_nodes = declared(&node_columns);
        for (key, kind) in [
            (&keys.label, "string"),
            (&keys.colour, "string"),
            (&keys.width, "double"),
            (&keys.shape, "string"),
            (&keys.cluster_list, "list_of_integer"),
            (&keys.first_cluster, "integer"),
        ] {
            of_nodes.insert(key.clone(), json!({ "d": kind }));
        }
        let counts = [
            ("attributeDeclarations", 1),
            ("networkAttributes", 1),
            ("nodes", self.network.node_count()),
            ("edges", self.network.edge_count()),
            ("visualProperties", 1),
            ("visualEditorProperties", 1),
        ];
        let counts = counts.map(|(name, count)| json!({ "name": name, "elementCount": count }));
        let declarations = json!({
            "networkAttributes": { "name": { "d": "string" } },
            "nodes": of_nodes,
            "edges": declared(&edge_columns),
        });
        let preamble = [
            json!({ "CXVersion": "2.0", "hasFragments": false }),
            json!({ "metaData": counts }),
            json!({ "attributeDeclarations": [declarations] }),
            json!({ "networkAttributes": [{ "name": self.title }] }),
        ];
        let nodes = self.positions.iter().enumerate().map(|(row, point)| {
            let mut values = json_values(&node_columns, row);
            keys.add_values(&self.looks[row], &mut values);
            json!({ "id": row, "v": values, "x": rounded(point[0]), "y": rounded(point[1]) })
        });
        let edges = self.edges().map(|(row, edge)| {
            let values = json_values(&edge_columns, row);
            json!({ "id": row, "s": edge.a, "t": edge.b, "v": values })
        });
        let ending = [
            json!({ "visualProperties": [style(&self.looks, &keys)] }),
            json!({ "visualEditorProperties": [{ "properties": { "nodeSizeLocked": false } }] }),
            json!({ "status": [{ "error": "", "success": true }] }),
        ];
        format!(
            "[\n{},\n{{\"nodes\": {}}},\n{{\"edges\": {}}},\n{}\n]\n",
            preamble.map(|aspect| aspect.to_string()).join(",\n"),
            lines(nodes),
            lines(edges),
            ending.map(|aspect| aspect.to_string()).join(",\n")
        )
    }
}

fn passed_through(key: &str, kind: &str) -> Value {
    json!({ "type": "PASSTHROUGH", "definition": { "attribute": key, "type": kind } })
}

fn discrete(key: &str, kind: &str, pairs: impl Iterator<Item = (Value, Value)>) -> Value {
    let map: Vec<Value> = pairs.map(|(value, look)| json!({ "v": value, "vp": look })).collect();
    json!({ "type": "DISCRETE", "definition": { "attribute": key, "type": kind, "map": map } })
}

fn style(looks: &[NodeLook], keys: &Keys) -> Value {
    let mut by_cluster: BTreeMap<Option<usize>, String> = BTreeMap::new();
    let mut follows_clusters = true;
    for look in looks {
        let usual = by_cluster.entry(look.clusters.first().copied()).or_insert_with(|| look.hex());
        follows_clusters &= *usual == look.hex();
    }
    let plain = by_cluster.remove(&None).unwrap_or_else(|| looks::EDGE_COLOUR.to_owned());
    // Mapped from the cluster where that says it all, since such a mapping is easy to change.
    let fill = if follows_clusters && !by_cluster.is_empty() {
        let pairs = by_cluster.into_iter().map(|(cluster, colour)| (cluster.into(), colour.into()));
        discrete(&keys.first_cluster, "integer", pairs)
    } else {
        passed_through(&keys.colour, "string")
    };
    let shapes: std::collections::BTreeSet<&str> = looks.iter().map(|look| look.shape).collect();
    let shapes = shapes.into_iter().map(|shape| (shape.into(), shape.into()));
    json!({
        "default": {
            "network": { "NETWORK_BACKGROUND_COLOR": "#FFFFFF" },
            "node": {
                "NODE_SHAPE": "ellipse",
                "NODE_WIDTH": looks::NODE_WIDTH,
                "NODE_HEIGHT": looks::NODE_WIDTH,
                "NODE_BACKGROUND_COLOR": plain,
                "NODE_BORDER_COLOR": looks::EDGE_COLOUR,
                "NODE_BORDER_WIDTH": 0.3,
                "NODE_LABEL_COLOR": looks::INK,
                "NODE_LABEL_FONT_SIZE": looks::LABEL_SIZE,
            },
            "edge": { "EDGE_WIDTH": looks::EDGE_WIDTH, "EDGE_LINE_COLOR": looks::EDGE_COLOUR },
        },
        "nodeMapping": {
            "NODE_LABEL": passed_through(&keys.label, "string"),
            "NODE_BACKGROUND_COLOR": fill,
            "NODE_WIDTH": passed_through(&keys.width, "double"),
            "NODE_HEIGHT": passed_through(&keys.width, "double"),
            "NODE_SHAPE": discrete(&keys.shape, "string", shapes),
        },
        "edgeMapping": {},
    })
}
