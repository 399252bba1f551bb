//! Molecular complex detection (Bader and Hogue 2003), as Cytoscape's app does it.
//!
//! The app settles ties by the order of the nodes, and compares doubles exactly. So this does too,
//! and the order of the arithmetic below must stay as it is.

pub(crate) mod neighbourhood;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use self::neighbourhood::{Neighbourhood, density_of, k_core};
use super::Cluster;
use super::descriptor::{Descriptor, Family, Field, Input, Method, Weights};
use super::parameter::{Kind, Parameter, Range, Role, Value};
use super::steps::{Observer, Step};
use crate::graph::{Adjacency, Inducer, Node, sets};
use crate::{Monitor, Network, Result};

pub(super) const FLUFF_DENSITY: &str = "fluff-density";

/// Parameters of MCODE, which grows a cluster from each node that lies in a dense core. Each
/// cluster has a [`score`](Cluster::score) and a [`seed`](Cluster::seed).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Mcode {
    /// A node with fewer neighbours scores 0.
    pub degree_cutoff: u32,
    /// A node joins if its score is within this share of the seed's.
    pub node_score_cutoff: f64,
    /// A cluster must hold a part in which every node has this many neighbours.
    pub k_core: u32,
    /// The most steps from the seed, along the path of the search.
    pub max_depth: u32,
    /// Whether to trim each cluster to its 2-core.
    pub haircut: bool,
    /// Whether to add the neighbours whose own neighbourhoods are dense.
    pub fluff: bool,
    /// The density that such a neighbourhood must exceed.
    pub fluff_density: f64,
}

impl Default for Mcode {
    fn default() -> Self {
        Self {
            degree_cutoff: 2,
            node_score_cutoff: 0.2,
            k_core: 2,
            max_depth: 100,
            haircut: true,
            fluff: false,
            fluff_density: 0.1,
        }
    }
}

impl Method for Mcode {
    const DESCRIPTOR: Descriptor = Descriptor {
        id: "mcode",
        title: "MCODE",
        in_prose: "MCODE",
        gist: "dense cores, as in Cytoscape",
        summary: "Grows clusters from the densest cores, as Cytoscape's app does. Usual for a \
                  STRING network.",
        citation: "Bader and Hogue (2003), BMC Bioinformatics 4:2",
        family: Family::Complexes,
        input: Input::Edges,
        weights: Weights::Ignored,
        overlaps: false,
        can_explain: true,
    };

    const FIELDS: &'static [Field<Self>] = &[
        Field {
            parameter: Parameter {
                flag: "node-score-cutoff",
                short: None,
                label: "Node score cutoff",
                help: "A node joins if its score is within this share of the seed's. Higher gives \
                       larger clusters",
                kind: Kind::Number(Range::between(0.0, 1.0)),
                role: Role::Main,
            },
            get: |settings| Value::Real(settings.node_score_cutoff),
            set: |settings, value| settings.node_score_cutoff = value.number().unwrap_or_default(),
        },
        Field {
            parameter: Parameter {
                flag: "degree-cutoff",
                short: None,
                label: "Degree cutoff",
                help: "A node with fewer neighbours scores 0",
                kind: Kind::Number(Range::whole_from(2)),
                role: Role::Further,
            },
            get: |settings| Value::Whole(settings.degree_cutoff.into()),
            set: |settings, value| settings.degree_cutoff = value.whole().unwrap_or_default(),
        },
        Field {
            parameter: Parameter {
                flag: "k-core",
                short: None,
                label: "K-core",
                help: "Keeps only clusters with a part in which every node has k neighbours",
                kind: Kind::Number(Range::whole_from(2)),
                role: Role::Further,
            },
            get: |settings| Value::Whole(settings.k_core.into()),
            set: |settings, value| settings.k_core = value.whole().unwrap_or_default(),
        },
        Field {
            parameter: Parameter {
                flag: "max-depth",
                short: None,
                label: "Maximum depth",
                help: "The most steps that the search goes from the seed",
                kind: Kind::Number(Range::whole_from(1)),
                role: Role::Further,
            },
            get: |settings| Value::Whole(settings.max_depth.into()),
            set: |settings, value| settings.max_depth = value.whole().unwrap_or_default(),
        },
        Field {
            parameter: Parameter {
                flag: "no-haircut",
                short: None,
                label: "Trim loose ends (haircut)",
                help: "Removes members with only one neighbour in the cluster, until none is left",
                kind: Kind::Switch { flag_sets: false },
                role: Role::Further,
            },
            get: |settings| Value::Switch(settings.haircut),
            set: |settings, value| settings.haircut = value.is_on(),
        },
        Field {
            parameter: Parameter {
                flag: "fluff",
                short: None,
                label: "Fluff",
                help: "Adds the neighbours whose own neighbourhoods are dense, so that clusters \
                       may overlap",
                kind: Kind::Switch { flag_sets: true },
                role: Role::Further,
            },
            get: |settings| Value::Switch(settings.fluff),
            set: |settings, value| settings.fluff = value.is_on(),
        },
        Field {
            parameter: Parameter {
                flag: FLUFF_DENSITY,
                short: None,
                label: "Fluff density",
                help: "With fluff, a neighbour is added if it and its own neighbours are denser \
                       than this",
                kind: Kind::Number(Range::between(0.0, 1.0)),
                role: Role::Further,
            },
            get: |settings| Value::Real(settings.fluff_density),
            set: |settings, value| settings.fluff_density = value.number().unwrap_or_default(),
        },
    ];

    fn find(
        &self,
        network: &Network,
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Cluster>> {
        let graph = network.adjacency();
        monitor.begin("Scoring the nodes", graph.node_count());
        let score = |inducer: &mut Inducer<'_>, node: Node| {
            monitor.advance(1)?;
            Ok(Neighbourhood::of(graph, node, self.degree_cutoff, inducer))
        };
        let nodes = graph.nodes().into_par_iter();
        let scored: Vec<Neighbourhood> =
            nodes.map_init(|| Inducer::new(graph), score).collect::<Result<_>>()?;
        observer.report(Step::Scored { nodes: &scored });

        // The later node goes first on a tie.
        let mut seeds: Vec<Node> = graph.nodes().rev().collect();
        seeds.sort_by(|&a, &b| scored[b as usize].score.total_cmp(&scored[a as usize].score));
        let mut search = Search {
            settings: self,
            graph,
            scored: &scored,
            is_used: vec![false; graph.node_count()],
            inducer: Inducer::new(graph),
        };
        monitor.begin("Growing clusters", seeds.len());
        let mut clusters = Vec::new();
        for seed in seeds {
            monitor.advance(1)?;
            if !search.is_used[seed as usize] {
                clusters.extend(search.cluster_from(seed, observer));
            }
        }
        Ok(clusters)
    }
}

struct Search<'a> {
    settings: &'a Mcode,
    graph: &'a Adjacency,
    scored: &'a [Neighbourhood],
    /// A node stays used even if its group is dropped, or it is trimmed off.
    is_used: Vec<bool>,
    inducer: Inducer<'a>,
}

impl Search<'_> {
    fn cluster_from(&mut self, seed: Node, observer: &mut Observer<'_>) -> Option<Cluster> {
        let settings = self.settings;
        let seed_score = self.scored[seed as usize].score;
        let least_score = seed_score - seed_score * settings.node_score_cutoff;
        let mut members = self.reached_from(seed, least_score);
        observer.report(Step::Reached { seed, least_score, members: &members });
        let cores = self.inducer.induce(&members).core_numbers();
        if cores.iter().all(|&core| core < settings.k_core) {
            observer.report(Step::Coreless { members: &members });
            return None;
        }
        if settings.haircut {
            let kept = k_core(members.iter().copied(), &cores, 2);
            observer.report(Step::Trimmed { loose: &sets::difference(&members, &kept) });
            members = kept;
        }
        if settings.fluff {
            let added = self.fluff_of(&members);
            observer.report(Step::Fluffed { added: &added });
            members = sets::union(&members, &added);
        }
        let density = density_of(&self.inducer.induce(&members));
        let score = density * members.len() as f64;
        observer.report(Step::Ranked { members: &members, density, score });
        Some(Cluster { score: Some(score), seed: Some(seed), ..Cluster::new(members, None) })
    }

    /// Depth first, so a node may be met at the depth limit though a shorter path leads to it.
    fn reached_from(&mut self, seed: Node, least_score: f64) -> Vec<Node> {
        let graph = self.graph;
        self.is_used[seed as usize] = true;
        let mut members = vec![seed];
        // For each node on the path from the seed, the neighbours that are still to be tried.
        let mut path = Vec::new();
        if graph.degree(seed) > 1 {
            path.push(graph.neighbours(seed).iter());
        }
        while let Some(untried) = path.last_mut() {
            let Some(&node) = untried.next() else {
                path.pop();
                continue;
            };
            if !self.is_used[node as usize] && self.scored[node as usize].score >= least_score {
                self.is_used[node as usize] = true;
                members.push(node);
                if path.len() < self.settings.max_depth as usize && graph.degree(node) > 1 {
                    path.push(graph.neighbours(node).iter());
                }
            }
        }
        sets::sorted(members)
    }

    /// These stay unused, so several clusters may have them.
    fn fluff_of(&self, members: &[Node]) -> Vec<Node> {
        let near = members.iter().flat_map(|&member| self.graph.neighbours(member)).copied();
        sets::sorted(near.filter(|&node| {
            !self.is_used[node as usize]
                && self.scored[node as usize].density > self.settings.fluff_density
        }))
    }
}
