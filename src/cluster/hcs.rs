//! Highly connected subgraphs (Hartuv and Shamir 2000).
//!
//! A part is cut by sweeps of [`cuts`], each of which takes off single nodes up to the first deeper
//! cut. Where sweep after sweep takes off little, the part goes on as a [`Dwindling`] graph, which
//! makes the same cuts without starting again.

use serde::{Deserialize, Serialize};

use super::Cluster;
use super::descriptor::{Descriptor, Family, Field, Input, Method, Weights};
use super::parameter::{Kind, Parameter, Range, Role, Value};
use super::steps::{Observer, Step};
use crate::graph::dwindling::{Dwindling, Side};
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

/// A sweep is short if it leaves a part of this many nodes, and takes off less than one in so many.
const LEAST_NODES_TO_KEEP_FLOWS: usize = 300;
const SHORT_SWEEP_DIVISOR: usize = 8;
/// Keeping the flows costs a few sweeps at first, so it waits for this many short ones in a row.
const SHORT_SWEEPS_TO_KEEP_FLOWS: u32 = 2;
/// Mending flows for single nodes is given up when it has looked at each arc this many times.
const MOST_MENDING_PER_ARC: usize = 8;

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

/// A connected part that waits to be cut.
enum Task {
    Sweep { part: Part, short_sweeps: u32 },
    Mend(Box<Trunk>),
}

impl Task {
    fn new(part: Part) -> Self {
        Self::Sweep { part, short_sweeps: 0 }
    }
}

/// A part whose flows are kept, with the network's number for each of its nodes.
struct Trunk {
    left: Dwindling,
    nodes: Vec<Node>,
}

impl Trunk {
    fn piece(&self, local: &[Node]) -> Option<Task> {
        let nodes = local.iter().map(|&node| self.nodes[node as usize]).collect();
        (local.len() >= 3)
            .then(|| Task::new(Part { graph: self.left.graph().induced(local), nodes }))
    }
}

struct Run<'a, 'b> {
    monitor: &'a Monitor,
    observer: &'a mut Observer<'b>,
    clusters: Vec<Vec<Node>>,
    cluster_of: Vec<u32>,
    /// The side of a cut that is gone on with first.
    side: Side,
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
        // The order in which clusters are found matters only to the ties of adoption.
        let side = if self.adopt.is_some() { Side::FirstPeeled } else { Side::Either };
        let cluster_of = vec![NONE; by_name.len()];
        let mut run = Run { monitor, observer, clusters: Vec::new(), cluster_of, side };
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
        let mut stack: Vec<Task> = whole.pieces(&components).rev().map(Task::new).collect();
        while let Some(task) = stack.pop() {
            match task {
                Task::Sweep { part, short_sweeps } => {
                    self.sweep(&part, short_sweeps, &mut stack)?;
                }
                Task::Mend(trunk) => self.mend(trunk, &mut stack)?,
            }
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
    fn sweep(&mut self, part: &Part, short_sweeps: u32, stack: &mut Vec<Task>) -> Result<()> {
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
                stack.extend(half.pieces(&self.components(&half)).rev().map(Task::new));
            } else {
                stack.push(self.task_after(half, count, short_sweeps));
            }
        }
        self.monitor.advance(shaved)
    }

    /// How to go on with a half that a sweep over `swept` nodes has left.
    fn task_after(&self, half: Part, swept: usize, short_sweeps: u32) -> Task {
        let count = half.nodes.len();
        let is_short =
            count >= LEAST_NODES_TO_KEEP_FLOWS && swept - count < swept / SHORT_SWEEP_DIVISOR;
        // Each step lists its whole part, which a sweep has at hand.
        if !is_short || self.observer.is_watching() {
            Task::new(half)
        } else if short_sweeps + 1 < SHORT_SWEEPS_TO_KEEP_FLOWS {
            Task::Sweep { part: half, short_sweeps: short_sweeps + 1 }
        } else {
            Task::Mend(Box::new(Trunk { left: Dwindling::new(half.graph), nodes: half.nodes }))
        }
    }

    /// As [`Self::sweep`], but hands what is left back to that once it would be the quicker.
    fn mend(&mut self, mut trunk: Box<Trunk>, stack: &mut Vec<Task>) -> Result<()> {
        let mut work_limit = None;
        while let Some((node, degree)) = trunk.left.least() {
            let count = trunk.left.node_count();
            let is_done = count < 3 || 2 * degree as usize > count;
            if is_done || work_limit.is_some_and(|limit| trunk.left.work() > limit) {
                break;
            }
            if let Some(side) = trunk.left.cut_below_degree(self.side, self.monitor)? {
                split(trunk, side, stack);
                return Ok(());
            }
            let allowance = MOST_MENDING_PER_ARC * trunk.left.graph().arc_count();
            work_limit.get_or_insert(trunk.left.work() + allowance);
            trunk.left.remove(node);
            self.monitor.advance(1)?;
        }
        stack.extend(trunk.piece(&trunk.left.nodes()));
        Ok(())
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

/// The larger half stays the trunk. As after a sweep, `side` is cut next, and then the other half.
fn split(mut trunk: Box<Trunk>, side: Vec<Node>, stack: &mut Vec<Task>) {
    let is_side_smaller = 2 * side.len() <= trunk.left.node_count();
    let smaller = if is_side_smaller { side } else { sets::difference(&trunk.left.nodes(), &side) };
    for &node in &smaller {
        trunk.left.remove(node);
    }
    let piece = trunk.piece(&smaller);
    let trunk = Some(Task::Mend(trunk));
    let halves = if is_side_smaller { [trunk, piece] } else { [piece, trunk] };
    stack.extend(halves.into_iter().flatten());
}
