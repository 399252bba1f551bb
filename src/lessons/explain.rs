//! Replays only the steps that made one cluster of the user's own network.
//!
//! The algorithm runs again on the whole network, so every number is the real one. Only the cluster
//! and its closest neighbours are drawn, and only the steps that touch them are kept.

use indexmap::IndexMap;

use super::frame::Stage;
use super::{Board, Lesson, Method, perform};
use crate::analysis::Analysis;
use crate::analysis::annotating;
use crate::cluster::steps::{Observer, Step, Verdict};
use crate::cluster::{Algorithm, Cluster, ClusterOne, Seeds};
use crate::graph::{Node, sets};
use crate::layout::{CANVAS_ASPECT, Plan, Simulation};
use crate::wording::counted;
use crate::{Error, Monitor, Network, Result};

const MOST_MEMBERS: usize = 500;
const MOST_NEIGHBOURS: usize = 25;
/// Lessons draw their nodes larger and farther apart than the canvas does.
const SPREAD: f32 = 2.2;

impl Lesson {
    pub fn explaining(analysis: &Analysis, index: usize, monitor: &Monitor) -> Result<Self> {
        let explainable = || {
            let run = analysis.current_run()?;
            let algorithm = run.algorithm.clone().filter(|it| it.descriptor().can_explain)?;
            Some((algorithm, run.clusters.get(index)?))
        };
        let Some((algorithm, cluster)) = explainable() else {
            return Err(Error::invalid("the steps that made this cluster cannot be replayed"));
        };
        if cluster.members.len() > MOST_MEMBERS {
            return Err(Error::Limit(format!(
                "a cluster of more than {MOST_MEMBERS} nodes is too large to follow step by step"
            )));
        }
        let network = analysis.network();
        let shown = surroundings(&network, &cluster.members);
        let mut board = laid_out(&network.subnetwork(&shown), monitor)?;
        if let Ok(annotated) = annotating::annotated(analysis, monitor) {
            for (name, &node) in board.names.iter_mut().zip(&shown) {
                let symbol = &annotated.symbols[node as usize];
                if !symbol.is_empty() {
                    name.clone_from(symbol);
                }
            }
        }
        let replayed = if let Algorithm::ClusterOne(settings) = &algorithm {
            Algorithm::ClusterOne(with_seeds_of(cluster, settings, &network, monitor)?)
        } else {
            algorithm.clone()
        };
        let mut stage = Stage::new(&network, &board, &shown, Some(cluster));
        let others = counted(shown.len() - cluster.members.len(), "neighbour");
        let mut introduction = stage.blank(
            None,
            format!(
                "How {} arrived at these {}. They are drawn with {others}; the numbers are those \
                 of the whole network.",
                algorithm.title(),
                counted(cluster.members.len(), "node")
            ),
        );
        introduction.clusters.push(stage.local(&cluster.members));
        stage.show(introduction);
        let code = perform(&replayed, &network, &mut stage, monitor)?;
        let frames = stage.into_frames();
        Ok(Self {
            topic: None,
            title: format!("Why cluster {} is what it is", index + 1),
            method: Method::Algorithm(algorithm),
            board,
            code,
            frames,
        })
    }
}

fn laid_out(network: &Network, monitor: &Monitor) -> Result<Board> {
    let plan = Plan {
        network,
        positions: &[],
        afresh: true,
        pinned: &[],
        clusters: &[],
        seed: 1,
        aspect: CANVAS_ASPECT,
    };
    let positions = Simulation::run(plan, monitor)?;
    Ok(Board::of(network, positions.into_iter().map(|point| point * SPREAD).collect()))
}

/// The members, and the outside nodes most strongly tied to them.
fn surroundings(network: &Network, members: &[Node]) -> Vec<Node> {
    let mut ties = IndexMap::<Node, f64>::new();
    for (other, weight) in members.iter().flat_map(|&member| network.weighted_neighbours(member)) {
        if !sets::contains(members, other) {
            *ties.entry(other).or_default() += weight.abs();
        }
    }
    ties.sort_by(|_, a, _, b| b.total_cmp(a));
    sets::sorted(members.iter().chain(ties.keys().take(MOST_NEIGHBOURS)).copied())
}

/// The same settings, with only the seeds whose growth ended up in the cluster.
fn with_seeds_of(
    cluster: &Cluster,
    settings: &ClusterOne,
    network: &Network,
    monitor: &Monitor,
) -> Result<ClusterOne> {
    let mut seed_of = IndexMap::<Vec<Node>, Vec<Node>>::new();
    let mut merges = Vec::new();
    let mut latest_seed = Vec::new();
    let is_inside =
        |nodes: &[Node]| nodes.iter().all(|&node| sets::contains(&cluster.members, node));
    let mut note = |step: Step<'_>| match step {
        Step::Seeded { seed } => seed.clone_into(&mut latest_seed),
        Step::Filtered { members, verdict: Verdict::Accepted } if is_inside(members) => {
            seed_of
                .entry(sets::sorted(members.iter().copied()))
                .or_insert_with(|| latest_seed.clone());
        }
        Step::Merged { parts, union } if is_inside(union) => {
            merges.push((parts.to_vec(), union.to_vec()));
        }
        _ => {}
    };
    Algorithm::ClusterOne(settings.clone()).observe(
        network,
        monitor,
        &mut Observer::new(&mut note),
    )?;
    let mut ancestors = vec![cluster.members.clone()];
    for (parts, union) in merges.into_iter().rev() {
        if ancestors.contains(&union) {
            ancestors.extend(parts);
        }
    }
    let seeds = seed_of
        .iter()
        .filter(|(grown, _)| ancestors.contains(grown))
        .map(|(_, seed)| seed.iter().map(|&node| network.name(node).to_owned()).collect());
    Ok(ClusterOne { seeds: Seeds::Given(seeds.collect()), ..settings.clone() })
}
