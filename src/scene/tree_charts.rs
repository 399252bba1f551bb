//! A dendrogram, and the two measures by which it is cut, as charts.

use super::chart::{Chart, Kind, Series};
use super::{Colour, Theme};
use crate::cluster::dendrogram::Dendrogram;
use crate::cluster::silhouette::Silhouettes;
use crate::graph::Node;

/// Lower joins than these would be thinner than a pixel; their subtrees end in one stem.
const MOST_JOINS: usize = 350;
/// Beyond this many clusters, the penalty is drawn only at about as many evenly spaced levels.
const FULLY_DRAWN_LEVELS: usize = 500;

/// The first `shown` joins. `colour_of` is given a subtree's first and last leaf, and knows if they
/// share a cluster.
pub(crate) fn dendrogram(
    tree: &Dendrogram,
    shown: usize,
    names: &[String],
    colour_of: impl Fn(Node, Node) -> Option<Colour>,
    theme: Theme,
) -> Chart {
    let leaves = tree.leaves();
    let count = tree.leaf_count();
    let first_drawn = tree.joins.len().saturating_sub(MOST_JOINS);
    // The point at the top of each subtree: first the leaves, and then each join.
    let mut tops: Vec<[f64; 2]> =
        leaves.spans[..count].iter().map(|span| [span.start as f64, 0.0]).collect();
    let mut series = Vec::new();
    for (index, join) in tree.joins.iter().enumerate() {
        let [[left_x, left_y], [right_x, right_y]] =
            join.children.map(|child| tops[child as usize]);
        let middle = left_x.midpoint(right_x);
        if index < first_drawn {
            tops.push([middle, 0.0]);
            continue;
        }
        tops.push([middle, join.height]);
        let members = leaves.of(count + index);
        // Joins that are still to come are invisible, and keep the axes still.
        let colour = if index < shown {
            colour_of(members[0], members[members.len() - 1]).unwrap_or(theme.faint_ink())
        } else {
            Colour::CLEAR
        };
        let bracket =
            [[left_x, left_y], [left_x, join.height], [right_x, join.height], [right_x, right_y]];
        series.push(Series::new("", Kind::Line, colour, bracket));
    }
    let x_names =
        Some(leaves.order.iter().filter_map(|&leaf| names.get(leaf as usize).cloned()).collect());
    Chart { x_names, ..Chart::new("Dendrogram", "Items", "Height", series) }
}

/// `count` is the number of clusters to mark.
pub(crate) fn kelley(tree: &Dendrogram, count: Option<usize>, theme: Theme) -> Chart {
    let penalties = tree.kelley_penalties();
    let best = tree.kelley_count();
    let point = |clusters: usize| Some([clusters as f64, *penalties.get(clusters - 1)?]);
    let stride = penalties.len() / FULLY_DRAWN_LEVELS;
    let levels = (1..=penalties.len()).filter(|&clusters| {
        clusters <= FULLY_DRAWN_LEVELS || clusters == best || clusters.is_multiple_of(stride)
    });
    let series = vec![
        Series::new("", Kind::Line, theme.cluster(0), levels.filter_map(point)),
        Series::new("", Kind::Dots, theme.cluster(4), point(best)),
    ];
    Chart {
        x_rule: count.map(|count| count as f64),
        ..Chart::new("Kelley's penalty", "Clusters", "Kelley's penalty", series)
    }
}

/// `count` is the number of clusters to mark.
pub(crate) fn silhouettes(widths: &Silhouettes, count: Option<usize>, theme: Theme) -> Chart {
    let points = || (2_u32..).zip(&widths.0).map(|(clusters, &width)| [clusters.into(), width]);
    let best = points().filter(|point| point[0] == widths.best_count() as f64);
    let series = vec![
        Series::new("", Kind::Line, theme.cluster(0), points()),
        Series::new("", Kind::Dots, theme.cluster(4), best),
    ];
    Chart {
        x_rule: count.map(|count| count as f64),
        ..Chart::new("Mean silhouette width", "Clusters", "Mean silhouette width", series)
    }
}
