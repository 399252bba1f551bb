//! Every algorithm on one graph, and why they differ.

use super::frame::{Answer, Frame, Ink, Panel, Quiz, Stage};
use super::inset::{Bar, Inset};
use crate::cluster::descriptor::Family;
use crate::cluster::{Algorithm, Cluster, JarvisPatrick, Kmeans, Percolation};
use crate::graph::sets::Memberships;
use crate::graph::{Node, sets};
use crate::wording::{counted, listed};
use crate::{Monitor, Network, Result};

/// A line for each of [`FAMILIES`], and one for the end.
const CODE: &[&str] = &[
    "complexes: dense, and apart from the rest",
    "strict rules: cliques and cuts",
    "modules: a place for every node",
    "similarity: nodes that are alike",
    "compare them",
];
const FAMILIES: [Family; 4] =
    [Family::Complexes, Family::Cliques, Family::Modules, Family::Similarity];
const LINE_COMPARE: usize = 4;
const CENTRES: usize = 3;

/// What the algorithm takes a cluster to be, and what follows from that on any graph.
fn creed(algorithm: &Algorithm) -> &'static str {
    match algorithm {
        Algorithm::ClusterOne(_) => {
            "ClusterONE wants more weight inside a set than across its boundary. Each seed grows \
             on its own, so sets may overlap, and a node with nowhere else to go is taken in."
        }
        Algorithm::Contrast(_) => {
            "Contrast wants a group that is closer within than to anything round it, at whatever \
             level. So one cluster may lie inside another, or share a node with it."
        }
        Algorithm::Mcode(_) => {
            "MCODE keeps only dense cores whose nodes score alike. The first cluster to reach a \
             node keeps it, and what hangs by one edge is trimmed."
        }
        Algorithm::Hcs(_) => {
            "HCS cuts until every part is hard to split. A cut puts each node on one side, so a \
             shared node must choose, and sparse parts fall to pieces."
        }
        Algorithm::Percolation(_) => {
            "Clique percolation, here at k = 3, rolls a triangle as far as it goes. Clusters may \
             share a node, and a node in no triangle is in none."
        }
        Algorithm::Lincs(_) => {
            "LInCS rolls cliques too, but raises k wherever a community sprawls. It is the \
             stricter for that, and may leave out what percolation takes."
        }
        Algorithm::Mcl(_) => {
            "MCL follows random walks. Every walk ends somewhere, and in one place, so sparse \
             parts become clusters too and none overlap."
        }
        Algorithm::Leiden(_) => {
            "Leiden divides the whole graph so as to have more edges within parts than chance \
             would. A part need not be dense, only better than the alternatives."
        }
        Algorithm::GirvanNewman(_) => {
            "Girvan-Newman removes bridges. It stops by modularity, as Leiden does, but can choose \
             only among the divisions that its cuts pass through."
        }
        Algorithm::Hierarchical(_) => {
            "Ward's method joins the closest groups and cuts its tree at one level. It is made for \
             graded similarities, and bare edges leave it many ties."
        }
        Algorithm::Kmeans(_) => {
            "k-means needs coordinates, so here each node has its row of the adjacency matrix. It \
             makes the three clusters that it is told to, connected or not."
        }
        Algorithm::JarvisPatrick(_) => {
            "Jarvis-Patrick, here with lists of 4, keeps an edge only if its ends have 2 near \
             neighbours in common. So even a triangle is too little."
        }
    }
}

/// Those of two nodes or more. The few defaults that need a larger graph are scaled down.
fn clusters_of(
    algorithm: &Algorithm,
    network: &Network,
    monitor: &Monitor,
) -> Result<Vec<Vec<Node>>> {
    let clusters: Vec<Cluster> = match algorithm {
        Algorithm::Percolation(usual) => {
            Algorithm::Percolation(Percolation { k: Some(3), ..*usual }).run(network, monitor)?
        }
        Algorithm::JarvisPatrick(_) => {
            Algorithm::JarvisPatrick(JarvisPatrick { neighbours: 4, shared: 2 })
                .run(network, monitor)?
        }
        Algorithm::Kmeans(usual) => {
            let row = |node: Node| {
                let mut row = vec![0.0; network.node_count()];
                for (other, weight) in network.weighted_neighbours(node).chain([(node, 1.0)]) {
                    row[other as usize] = weight;
                }
                row
            };
            let rows: Vec<Vec<f64>> = network.node_ids().map(row).collect();
            Kmeans { k: CENTRES.min(rows.len()), ..*usual }.run_on_rows(&rows, monitor)?
        }
        usual => usual.run(network, monitor)?,
    };
    let mut sets: Vec<Vec<Node>> = clusters.into_iter().map(|cluster| cluster.members).collect();
    sets.retain(|members| members.len() > 1);
    // By their places on the board, so that like clusters tend to get like colours.
    sets.sort();
    Ok(sets)
}

pub(super) fn record(
    network: &Network,
    stage: &mut Stage<'_>,
    monitor: &Monitor,
) -> Result<&'static [&'static str]> {
    let mut panels = Vec::new();
    let mut bars = Vec::new();
    for (line, family) in FAMILIES.into_iter().enumerate() {
        for algorithm in Algorithm::all().iter().filter(|it| it.descriptor().family == family) {
            let clusters = clusters_of(algorithm, network, monitor)?;
            let covered = sets::sorted(clusters.concat()).len();
            stage.base.clusters.clone_from(&clusters);
            stage.ask(quiz(algorithm, &clusters, network.node_count(), stage.outcome()));
            bars.push(Bar {
                label: algorithm.title().to_owned(),
                value: covered as f64,
                text: format!("{covered} in {}", clusters.len()),
                ink: Ink::Accent,
            });
            stage.base.inset = Some(Inset::Bars {
                title: "Nodes covered, in how many clusters".to_owned(),
                bars: bars.clone(),
                full: network.node_count() as f64,
            });
            stage.say(line, format!("{} {}", creed(algorithm), stage.outcome()));
            panels.push(Panel { title: algorithm.title(), clusters });
        }
    }
    stage.base.clusters.clear();
    let text = format!(
        "They differ because they ask different questions: whether a node may be in two clusters, \
         whether every node must be in one, and how dense is dense enough. {}",
        agreement(&panels, stage)
    );
    stage.show(Frame { panels, ..stage.blank(LINE_COMPARE, text) });
    Ok(CODE)
}

/// Of overlap where the algorithm allows it, and otherwise of coverage.
fn quiz(algorithm: &Algorithm, clusters: &[Vec<Node>], node_count: usize, reason: String) -> Quiz {
    let title = algorithm.title();
    let memberships = clusters.concat();
    let covered = sets::sorted(memberships.iter().copied()).len();
    let (question, answer) = if algorithm.may_overlap() {
        (
            format!("Next is {title}. Will it put a node in two clusters?"),
            covered < memberships.len(),
        )
    } else {
        (format!("Next is {title}. Will it leave a node out?"), covered < node_count)
    };
    Quiz { question, answer: Answer::YesOrNo(answer), reason }
}

/// The groups of nodes that every algorithm keeps together.
fn agreement(panels: &[Panel], stage: &Stage<'_>) -> String {
    let count = stage.network.node_count();
    let all: Vec<Memberships> =
        panels.iter().map(|it| Memberships::new(count, &it.clusters)).collect();
    let agree = |a: Node, b: Node| all.iter().all(|one| one.shared(a, b).is_some());
    let mut groups: Vec<Vec<Node>> = Vec::new();
    for node in stage.network.node_ids() {
        match groups.iter_mut().find(|group| group.iter().all(|&other| agree(node, other))) {
            Some(group) => group.push(node),
            None => groups.push(vec![node]),
        }
    }
    groups.retain(|group| group.len() > 1);
    if groups.is_empty() {
        return "Here they do not all agree on any pair.".to_owned();
    }
    let name = |&node: &Node| stage.name(node);
    let spelled = groups.iter().map(|group| group.iter().map(name).collect::<Vec<_>>().join("-"));
    format!(
        "Trust most what they agree on: all {} keep together {}.",
        counted(panels.len(), "method"),
        listed(spelled, groups.len())
    )
}
