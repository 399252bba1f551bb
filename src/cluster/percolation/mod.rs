//! Clique percolation (Palla et al. 2005).

mod forest;
mod links;

use std::ops::RangeInclusive;

use petgraph::unionfind::UnionFind;
use serde::{Deserialize, Serialize};

pub(crate) use forest::{Community, Forest};

use super::Cluster;
use super::descriptor::{Descriptor, Family, Field, Input, Method, Weights};
use super::parameter::{Kind, Parameter, Range, Role, Value};
use super::steps::Observer;
use crate::graph::cliques::DEFAULT_MAX_CLIQUES;
use crate::graph::triangles::Triangles;
use crate::graph::{NONE, Node};
use crate::{Monitor, Network, Result};

/// Parameters of clique percolation. A cluster is all that a k-clique can reach by swapping one
/// node at a time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Percolation {
    /// The clique size, at least 2; or `None` for every size from 3 up.
    pub k: Option<u32>,
    /// Stop with [`Error::Limit`](crate::Error::Limit) beyond this many maximal cliques. k = 3
    /// lists none.
    pub max_cliques: usize,
}

impl Default for Percolation {
    fn default() -> Self {
        Self { k: Some(4), max_cliques: DEFAULT_MAX_CLIQUES }
    }
}

/// The levels of a whole forest.
pub(crate) const ALL_LEVELS: RangeInclusive<u32> = 3..=u32::MAX;

/// LInCS has it too.
pub(super) const MAX_CLIQUES: Parameter = Parameter {
    flag: "max-cliques",
    short: None,
    label: "Most cliques",
    help: "Stop, rather than run out of memory, beyond this many maximal cliques",
    kind: Kind::Number(Range::count_from(0)),
    role: Role::Limit,
};

impl Method for Percolation {
    const DESCRIPTOR: Descriptor = Descriptor {
        id: "cpm",
        title: "Clique percolation",
        in_prose: "clique percolation",
        gist: "overlapping, at one k",
        summary: "Joins cliques of k nodes that share all but one.",
        citation: "Palla, Derényi, Farkas and Vicsek (2005), Nature 435:814-818",
        family: Family::Cliques,
        input: Input::Edges,
        weights: Weights::Ignored,
        overlaps: true,
        can_explain: true,
    };

    const FIELDS: &'static [Field<Self>] = &[
        Field {
            parameter: Parameter {
                flag: "k",
                short: None,
                label: "Clique size k",
                help: "The size of the cliques. A larger k gives fewer, tighter clusters",
                kind: Kind::NumberOr(Range::whole_from(2), "all"),
                role: Role::Defining(|k| format!("k = {}", k.text().unwrap_or_default())),
            },
            get: |settings| settings.k.map_or(Value::Word("all"), |k| Value::Whole(k.into())),
            set: |settings, value| settings.k = value.whole(),
        },
        Field {
            parameter: MAX_CLIQUES,
            get: |settings| Value::Whole(settings.max_cliques as u64),
            set: |settings, value| settings.max_cliques = value.whole().unwrap_or_default(),
        },
    ];

    fn find(
        &self,
        network: &Network,
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Cluster>> {
        // These shortcuts list no cliques, so they have no steps to show.
        if !observer.is_watching() {
            match self.k {
                Some(2) => {
                    let components = network
                        .adjacency()
                        .components()
                        .into_iter()
                        .filter(|nodes| nodes.len() > 1);
                    return Ok(components.map(|nodes| Cluster::new(nodes, self.k)).collect());
                }
                Some(3) => return triangle_communities(network, monitor),
                _ => {}
            }
        }
        let forest = Forest::grow(
            network,
            self.k.map_or(ALL_LEVELS, |k| k..=k),
            self.max_cliques,
            monitor,
            observer,
        )?;
        Ok(forest.communities.iter().map(Community::cluster).collect())
    }
}

/// k = 3 without listing cliques: edges are in one community when a chain of triangles joins them.
fn triangle_communities(network: &Network, monitor: &Monitor) -> Result<Vec<Cluster>> {
    monitor.begin("Linking triangles", network.node_count());
    let triangles = Triangles::new(network.adjacency());
    let graph = &triangles.graph;
    let mut joined = UnionFind::<u32>::new(graph.arc_count());
    let mut in_triangle = vec![false; graph.arc_count()];
    triangles.visit_each(monitor, |_, arcs| {
        joined.union(arcs[0] as u32, arcs[1] as u32);
        joined.union(arcs[0] as u32, arcs[2] as u32);
        for arc in arcs {
            in_triangle[arc] = true;
        }
    })?;
    let mut community_of_root = vec![NONE; graph.arc_count()];
    let mut communities: Vec<Vec<Node>> = Vec::new();
    for node in graph.nodes() {
        monitor.check()?;
        for arc in graph.arcs(node).filter(|&arc| in_triangle[arc]) {
            let community = &mut community_of_root[joined.find_mut(arc as u32) as usize];
            if *community == NONE {
                *community = communities.len() as u32;
                communities.push(Vec::new());
            }
            communities[*community as usize]
                .extend([node, graph.target(arc)].map(|end| triangles.original[end as usize]));
        }
    }
    Ok(communities.into_iter().map(|members| Cluster::new(members, Some(3))).collect())
}
