//! Highly connected subgraphs (Hartuv and Shamir 2000).

use serde::{Deserialize, Serialize};

use super::Cluster;
use super::descriptor::{Descriptor, Family, Field, Input, Method, Weights};
use super::parameter::{Kind, Parameter, Range, Role, Value};
use super::steps::{Observer, Step};
use crate::graph::{Adjacency, Inducer, NONE, Node, cuts, sets};
use crate::{Monitor, Network, Result};

/// Parameters of HCS, which removes minimum cuts until each part of n nodes has an edge
/// connectivity above n/2.
///
/// Weights are ignored and clusters are disjoint. Among equal cuts, one that takes off a single
/// node wins, and among those the first by name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Hcs {
    /// Run again on the unclustered nodes until no new cluster appears.
    pub iterate: bool,
    /// For each of these falling degrees, strip the nodes below it and cluster the rest.
    pub min_degrees: Vec<u32>,
    /// Let a leftover node join the cluster that holds most of its neighbours, if they are at least
    /// this many.
    pub adopt: Option<u32>,
}

impl Default for Hcs {
    fn default() -> Self {
        Self { iterate: true, min_degrees: Vec::new(), adopt: None }
    }
}

/// A subgraph, with the network's number for each of its nodes. They stand in the order of their
/// names.
struct Part {
    graph: Adjacency,
    nodes: Vec<Node>,
}

impl Part {
    fn named(&self, local: &[Node]) -> Vec<Node> {
        local.iter().map(|&node| self.nodes[node as usize]).collect()
    }

    fn pieces<'a>(&'a self, pieces: &'a [Vec<Node>]) -> impl DoubleEndedIterator<Item = Self> + 'a {
        let mut inducer = Inducer::new(&self.graph);
        // Fewer than three nodes cannot be highly connected.
        pieces
            .iter()
            .filter(|piece| piece.len() >= 3)
            .map(move |piece| Self { graph: inducer.induce(piece), nodes: self.named(piece) })
    }
}

struct Run<'a, 'b> {
    monitor: &'a Monitor,
    observer: &'a mut Observer<'b>,
    clusters: Vec<Vec<Node>>,
    cluster_of: Vec<u32>,
}

impl Method for Hcs {
    const DESCRIPTOR: Descriptor = Descriptor {
        id: "hcs",
        title: "HCS",
        in_prose: "HCS",
        gist: "hard to split",
        summary: "Cuts the network until each part is highly connected.",
        citation: "Hartuv and Shamir (2000), Information Processing Letters 76:175-181",
        family: Family::Cliques,
        input: Input::Edges,
        weights: Weights::Ignored,
        overlaps: false,
        can_explain: true,
    };

    const FIELDS: &'static [Field<Self>] = &[
        Field {
            parameter: Parameter {
                flag: "no-iterate",
                short: None,
                label: "Iterate on the leftovers",
                help: "Runs again on the unclustered nodes, which finds clusters that the first \
                       cuts broke up",
                kind: Kind::Switch { flag_sets: false },
                role: Role::Main,
            },
            get: |settings| Value::Switch(settings.iterate),
            set: |settings, value| settings.iterate = value.is_on(),
        },
        Field {
            parameter: Parameter {
                flag: "min-degrees",
                short: None,
                label: "Degrees to strip",
                help: "Falling degrees such as 10,5,2. For each, nodes below it are set aside and \
                       the rest clustered",
                kind: Kind::Falling,
                role: Role::Further,
            },
            get: |settings| Value::Numbers(settings.min_degrees.as_slice().into()),
            set: |settings, value| {
                if let Value::Numbers(degrees) = value {
                    settings.min_degrees = degrees.into_owned();
                }
            },
        },
        Field {
            parameter: Parameter {
                flag: "adopt",
                short: None,
                label: "Neighbours to adopt",
                help: "A leftover node joins the cluster that holds most of its neighbours, if \
                       they are at least this many",
                kind: Kind::Optional(Range::whole_from(1)),
                role: Role::Further,
            },
            get: |settings| settings.adopt.map_or(Value::Unset, |least| Value::Whole(least.into())),
            set: |settings, value| settings.adopt = value.whole(),
        },
    ];

    fn find(
        &self,
        network: &Network,
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Cluster>> {
        let graph = network.adjacency();
        let mut by_name: Vec<Node> = graph.nodes().collect();
        by_name.sort_unstable_by_key(|&node| network.name(node));
        let mut run =
            Run { monitor, observer, clusters: Vec::new(), cluster_of: vec![NONE; by_name.len()] };
        let stages = if self.min_degrees.is_empty() { &[0][..] } else { &self.min_degrees };
        for &min_degree in stages {
            let mut left = run.strip(graph, &by_name, min_degree);
            let mut phase = "Cutting";
            while !left.is_empty() {
                monitor.begin(phase, left.len());
                left = run.pass(Part { graph: graph.induced(&left), nodes: left })?;
                phase = "Cutting the leftovers";
                if !self.iterate {
                    break;
                }
            }
        }
        if let Some(least) = self.adopt {
            run.adopt(network, &by_name, least as usize);
        }
        Ok(run.clusters.into_iter().map(|members| Cluster::new(members, None)).collect())
    }
}

impl Run<'_, '_> {
    fn unclustered(&self, nodes: &[Node]) -> Vec<Node> {
        nodes.iter().copied().filter(|&node| self.cluster_of[node as usize] == NONE).collect()
    }

    /// The unclustered nodes that are left when those below `min_degree` have been stripped, again
    /// and again.
    fn strip(&mut self, graph: &Adjacency, by_name: &[Node], min_degree: u32) -> Vec<Node> {
        let nodes = self.unclustered(by_name);
        if min_degree == 0 {
            return nodes;
        }
        let mut kept = Vec::new();
        let mut stripped = Vec::new();
        for (&node, core) in nodes.iter().zip(graph.induced(&nodes).core_numbers()) {
            if core >= min_degree {
                kept.push(node);
            } else {
                stripped.push(node);
            }
        }
        self.observer.report(Step::Stripped { min_degree, nodes: &stripped });
        kept
    }

    /// Gives the nodes worth another pass: the leftovers of those components that yielded a
    /// cluster.
    fn pass(&mut self, whole: Part) -> Result<Vec<Node>> {
        self.observer.report(Step::Pass { nodes: &whole.nodes });
        let components = self.components(&whole);
        let mut stack: Vec<Part> = whole.pieces(&components).rev().collect();
        while let Some(part) = stack.pop() {
            self.cut(&part, &mut stack)?;
        }
        let fruitful = components.into_iter().filter(|piece| {
            piece.iter().any(|&node| self.cluster_of[whole.nodes[node as usize] as usize] != NONE)
        });
        Ok(self.unclustered(&whole.named(&sets::sorted(fruitful.flatten()))))
    }

    fn components(&mut self, part: &Part) -> Vec<Vec<Node>> {
        let components = part.graph.components();
        if components.len() > 1 && self.observer.is_watching() {
            let pieces: Vec<Vec<Node>> = components.iter().map(|piece| part.named(piece)).collect();
            self.observer.report(Step::Pieces { pieces: &pieces });
        }
        components
    }

    /// Takes single nodes off a connected part for as long as those are minimum cuts, then keeps or
    /// splits the rest.
    fn cut(&mut self, part: &Part, stack: &mut Vec<Part>) -> Result<()> {
        self.monitor.check()?;
        let (order, degrees) = part.graph.peel();
        let count = order.len();
        // A least degree above n/2 is the same as an edge connectivity above n/2 (Chartrand 1966).
        let highly_connected = (0..count).find(|&time| 2 * degrees[time] as usize > count - time);
        let until = highly_connected.unwrap_or(count - 2);
        let deep_cut = cuts::first_cut_below_degree(
            &part.graph.induced(&order),
            &degrees,
            until,
            self.monitor,
        )?;
        let shaved = deep_cut.as_ref().map_or(until, |cut| cut.time);
        let nodes = part.named(&order);
        for time in 0..shaved {
            self.observer.report(Step::Cut {
                part: &nodes[time..],
                side: &nodes[time..=time],
                connectivity: degrees[time],
            });
        }
        let rest = &nodes[shaved..];
        let Some(cut) = deep_cut else {
            if highly_connected.is_some() {
                self.observer
                    .report(Step::HighlyConnected { part: rest, connectivity: degrees[shaved] });
                for &node in rest {
                    self.cluster_of[node as usize] = self.clusters.len() as u32;
                }
                self.clusters.push(rest.to_vec());
            }
            return self.monitor.advance(count);
        };
        let side = sets::sorted(cut.side.iter().map(|&time| order[time as usize]));
        self.observer.report(Step::Cut {
            part: rest,
            side: &part.named(&side),
            connectivity: cut.size,
        });
        let other_side = sets::difference(&sets::sorted(order[shaved..].iter().copied()), &side);
        for half in part.pieces(&[other_side, side]) {
            // Only a cut of no edges can leave a side that is itself in pieces.
            if cut.size == 0 {
                stack.extend(half.pieces(&self.components(&half)).rev());
            } else {
                stack.push(half);
            }
        }
        self.monitor.advance(shaved)
    }

    /// Every node is judged against the clusters as HCS left them, so the order of adoptions does
    /// not matter.
    fn adopt(&mut self, network: &Network, by_name: &[Node], least: usize) {
        for node in self.unclustered(by_name) {
            let neighbours = network.adjacency().neighbours(node).iter();
            let homes = neighbours.map(|&other| self.cluster_of[other as usize]);
            let mut homes: Vec<u32> = homes.filter(|&cluster| cluster != NONE).collect();
            homes.sort_unstable();
            // Reversed, because the last of equals wins and the earliest cluster should.
            let best = homes.chunk_by(|a, b| a == b).rev().max_by_key(|votes| votes.len());
            if let Some(votes) = best
                && votes.len() >= least
            {
                let cluster = &mut self.clusters[votes[0] as usize];
                self.observer.report(Step::Adopted { node, cluster, neighbours: votes.len() });
                cluster.push(node);
            }
        }
    }
}
