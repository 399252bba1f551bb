//! Gives another network our names for its nodes, so that it can be merged in.

use std::sync::Arc;

use foldhash::HashSet;

use crate::analysis::{Analysis, Dataset};
use crate::evaluate::names::NameIndex;
use crate::graph::Nodes;

pub(crate) struct Incoming {
    pub data: Arc<Dataset>,
    /// How many of its nodes we have too.
    pub matched: usize,
}

/// `other` is taken at its own threshold. No two of its nodes are made one.
pub(crate) fn incoming(analysis: &Analysis, other: &Analysis) -> Incoming {
    let mut ours = analysis.present_and_shelved();
    ours.nodes.columns.extend(ours.joined);
    let ours = ours.nodes;
    let index = NameIndex::of_nodes(&ours, &analysis.annotations);
    let network = other.network();
    let mut nodes: Nodes = other.nodes();
    // A name that one of its nodes has is that node's, whatever another is also known as.
    let mut taken: HashSet<&str> = network.nodes.names.iter().map(String::as_str).collect();
    let mut matched = 0;
    for node in network.node_ids() {
        let Some(found) = index.find(&[network.name(node), network.label(node)]) else { continue };
        let name = &ours.names[found as usize];
        if name == network.name(node) || taken.insert(name) {
            nodes.names[node as usize].clone_from(name);
            matched += 1;
        }
    }
    let mut title = other.data.title.clone();
    if title == analysis.data.title {
        title += " (second)";
    }
    let renamed = network.keeping(Arc::new(nodes), Some);
    Incoming { data: Arc::new(Dataset::of_network(title, "Merged network", renamed)), matched }
}
