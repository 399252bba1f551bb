//! The column that tells the baits of a pull-down from their preys.

use crate::graph::{Builder, Column, Node, Nodes};

pub(crate) const COLUMN: &str = "Bait or prey";
pub(crate) const BAIT: &str = "bait";
pub(crate) const PREY: &str = "prey";

/// `None` unless the nodes came from a table of baits and preys.
pub(crate) fn roles(nodes: &Nodes) -> Option<&Column> {
    nodes.columns.iter().find(|column| column.name == COLUMN)
}

pub(crate) fn is_bait(nodes: &Nodes, node: Node) -> bool {
    roles(nodes).is_some_and(|roles| roles.text(node as usize) == BAIT)
}

/// Which of an edge's two ends is the bait, if their headings say.
pub(super) fn side_of(headings: [&str; 2]) -> Option<usize> {
    match headings.map(|heading| heading.to_lowercase().contains(BAIT)) {
        [true, false] => Some(0),
        [false, true] => Some(1),
        _ => None,
    }
}

/// A protein that is a bait in any row is a bait.
pub(super) fn mark(node: Node, is_bait: bool, is_new: bool, builder: &mut Builder) {
    if is_bait || is_new {
        builder.set_node_value(node, COLUMN, if is_bait { BAIT } else { PREY });
    }
}
