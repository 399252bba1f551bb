//! Checks that a result makes sense. A table that was misread mostly gives one that does not.

use super::plan::Evidence;
use crate::Network;
use crate::formats::{Purpose, Remedy, Report};
use crate::graph::{Edge, Node};
use crate::wording::counted;

/// Fewer edges, rows or groups than this can be anything by chance.
const FEWEST_TO_JUDGE: usize = 5;

/// `ends` is the evidence for the two columns of nodes.
pub(super) fn of_edge_list(network: &Network, ends: Evidence, report: &mut Report) {
    if network.edge_count() < FEWEST_TO_JUDGE
        || matches!(ends, Evidence::Given | Evidence::Export(_))
    {
        return;
    }
    let mut degrees = vec![0; network.node_count()];
    for edge in network.edges() {
        degrees[edge.a as usize] += 1;
        degrees[edge.b as usize] += 1;
    }
    let degree = |node: Node| degrees[node as usize];
    let most = network.node_ids().map(degree).max().unwrap_or(0);
    // In a full grid of genes and samples, each side has as many edges as the other has nodes.
    let others = network.node_count() - most;
    let is_grid = most.min(others) > 2
        && network.edge_count() == most * others
        && network.node_ids().all(|node| degree(node) == most || degree(node) == others);
    let is_star = |edge: Edge| degree(edge.a) == 1 || degree(edge.b) == 1;
    let cause = if most == 1 {
        "every node has one edge, as if the columns held two names for one gene"
    } else if is_grid {
        "every name in one column is paired with every name in the other, as in a table of \
         measurements with a row for each gene and sample"
    } else if ends != Evidence::Headings && network.edges().all(is_star) {
        "every edge leads to a node that has no other, as if the table put genes into groups"
    } else {
        return;
    };
    report.doubt(cause, Remedy::Ends);
}

/// `sizes` are the numbers of members of the groups, or of genes of the terms.
pub(crate) fn of_groups(sizes: &[usize], purpose: Purpose, report: &mut Report) {
    let all_have = |size| sizes.len() >= FEWEST_TO_JUDGE && sizes.iter().all(|&own| own == size);
    let count = sizes.len();
    let cause = match purpose {
        Purpose::Seeds => return,
        Purpose::Annotations if all_have(1) => {
            format!("every one of the {} has one gene", counted(count, "term"))
        }
        _ if all_have(1) => format!("every one of the {} has one member", counted(count, "group")),
        _ if all_have(2) && count > 4 * FEWEST_TO_JUDGE => {
            format!("every one of the {} has two members, as edges do", counted(count, "group"))
        }
        _ => return,
    };
    report.doubt(cause, Remedy::Columns(purpose));
}
