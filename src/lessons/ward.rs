//! Hierarchical clustering, join by join, and Kelley's choice of a level.

use std::sync::Arc;

use super::frame::{Answer, Frame, Ink, Quiz, Stage};
use super::inset::Inset;
use crate::cluster::dendrogram::Dendrogram;
use crate::cluster::steps::{Observer, Step};
use crate::cluster::{Cluster, Cut, Hierarchical};
use crate::graph::{Node, sets};
use crate::similarity::Kernel;
use crate::wording::counted;
use crate::{Monitor, Network, Result};

const CODE: &[&str] = &[
    "start with each item in a group of its own",
    "join the two closest groups, until one is left",
    "give each level a penalty: spread + clusters",
    "cut the tree, by default at the least penalty",
];
// Lines of the listing.
const LINE_START: usize = 0;
const LINE_JOIN: usize = 1;
const LINE_PENALTY: usize = 2;
const LINE_CUT: usize = 3;
const MOST_LEVELS_SHOWN: usize = 6;

struct Join {
    groups: [Vec<Node>; 2],
    height: f64,
}

pub(super) fn record(
    settings: &Hierarchical,
    network: &Network,
    stage: &mut Stage<'_>,
    monitor: &Monitor,
) -> Result<&'static [&'static str]> {
    let mut joins = Vec::new();
    let mut keep = |step: Step<'_>| {
        if let Step::Joined { groups, height } = step {
            let groups = groups.map(|group| sets::sorted(group.iter().copied()));
            joins.push(Join { groups, height });
        }
    };
    let tree = Arc::new(Dendrogram::build(
        Kernel::of_network(network),
        settings.linkage,
        monitor,
        &mut Observer::new(&mut keep),
    )?);
    stage.base.shows_weights = false;
    for edge in &mut stage.base.edges {
        edge.ink = Ink::Faint;
    }
    let text = format!(
        "Each of the {} is a group. Their distance is 1 − the weight between them, and 1 where \
         there is no edge.",
        counted(network.node_count(), "item")
    );
    stage.say(LINE_START, text);
    show_joins(&joins, &tree, stage);
    let cut = settings.clusters_of(&tree, None, || Ok(Kernel::of_network(network)), monitor)?;
    show_levels(settings.cut, cut, &tree, stage);
    Ok(CODE)
}

fn show_joins(joins: &[Join], tree: &Arc<Dendrogram>, stage: &mut Stage<'_>) {
    for (done, Join { groups: [a, b], height }) in (1..).zip(joins) {
        let union = sets::sorted([&a[..], b].concat());
        let text = format!(
            "The closest groups, at a distance of {height:.3}, are joined: {} with {}.",
            stage.names(a),
            stage.names(b)
        );
        stage.ask(Quiz {
            question: "Click an item in one of the two groups that are joined next.".to_owned(),
            answer: Answer::Node(union.clone()),
            reason: text.clone(),
        });
        let groups = &mut stage.base.clusters;
        let place =
            groups.iter().position(|group| group == a || group == b).unwrap_or(groups.len());
        groups.retain(|group| group != a && group != b);
        groups.insert(place, union.clone());
        let mut frame = Frame {
            inset: Some(Inset::Dendrogram {
                tree: tree.clone(),
                joins: done,
                names: stage.board.names.clone(),
            }),
            ..stage.blank(LINE_JOIN, text)
        };
        frame.ring(&union, Ink::Strong);
        stage.show(frame);
    }
}

fn show_levels(chosen: Cut, cut: Vec<Cluster>, tree: &Arc<Dendrogram>, stage: &mut Stage<'_>) {
    let groups = |cut: Vec<Cluster>| cut.into_iter().map(|own| own.members).collect::<Vec<_>>();
    for (count, penalty) in (1..).zip(tree.kelley_penalties()).take(MOST_LEVELS_SHOWN) {
        let text = format!(
            "With {}, the mean spread within them, scaled, adds {:.2} to their number: a penalty \
             of {penalty:.2}.",
            counted(count, "cluster"),
            penalty - count as f64
        );
        stage.show(Frame {
            clusters: groups(tree.cut_into(count)),
            inset: Some(Inset::Kelley { tree: tree.clone(), count }),
            ..stage.blank(LINE_PENALTY, text)
        });
    }
    let clusters = groups(cut);
    let count = counted(clusters.len(), "cluster");
    let text = if chosen == Cut::Kelley {
        format!(
            "The penalty is least at {count}. Fewer would be too spread out, and more would cost \
             more than they tighten."
        )
    } else {
        format!("The chosen cut gives {count}.")
    };
    stage.show(Frame {
        inset: Some(Inset::Kelley { tree: tree.clone(), count: clusters.len() }),
        clusters,
        ..stage.blank(LINE_CUT, text)
    });
}
