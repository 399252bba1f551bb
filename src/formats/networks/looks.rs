//! What other programs need to show a network as we do. It is written beside the network's own
//! columns, under names that none of those has.

use serde_json::{Map, Value};

use crate::graph::Column;

/// The width of an ordinary node, in the units of positions.
pub(super) const NODE_WIDTH: f64 = 10.0;
pub(super) const LABEL_SIZE: u32 = 5;
pub(super) const EDGE_WIDTH: f64 = 0.5;
pub(super) const EDGE_COLOUR: &str = "#8b93a1";
pub(super) const INK: &str = "#1c2330";

#[derive(Clone, Debug)]
pub(crate) struct NodeLook {
    pub label: String,
    /// Red, green and blue.
    pub colour: [u8; 3],
    /// Relative to an ordinary node.
    pub size: f32,
    /// As Cytoscape and cytoscape.js both call it.
    pub shape: &'static str,
    /// The numbers of its clusters, from 1.
    pub clusters: Vec<usize>,
}

impl NodeLook {
    pub(super) fn hex(&self) -> String {
        let [red, green, blue] = self.colour;
        format!("#{red:02x}{green:02x}{blue:02x}")
    }

    pub(super) fn width(&self) -> f64 {
        (f64::from(self.size) * NODE_WIDTH * 10.0).round() / 10.0
    }
}

/// What the new columns are called. None has a space, which a selector of cytoscape.js cannot.
pub(super) struct Keys {
    pub label: String,
    pub colour: String,
    pub width: String,
    pub shape: String,
    pub cluster_list: String,
    pub first_cluster: String,
}

impl Keys {
    pub fn beside(columns: &[Column]) -> Self {
        let unused = |wanted: &str| {
            let mut name = wanted.to_owned();
            while columns.iter().any(|column| column.name.eq_ignore_ascii_case(&name)) {
                name.push('_');
            }
            name
        };
        Self {
            label: unused("display_label"),
            colour: unused("display_colour"),
            width: unused("display_width"),
            shape: unused("display_shape"),
            cluster_list: unused("cluster_list"),
            first_cluster: unused("first_cluster"),
        }
    }

    pub fn add_values(&self, look: &NodeLook, values: &mut Map<String, Value>) {
        values.insert(self.label.clone(), look.label.as_str().into());
        values.insert(self.colour.clone(), look.hex().into());
        values.insert(self.width.clone(), look.width().into());
        values.insert(self.shape.clone(), look.shape.into());
        if let Some(&first) = look.clusters.first() {
            values.insert(self.cluster_list.clone(), look.clusters.clone().into());
            values.insert(self.first_cluster.clone(), first.into());
        }
    }
}
