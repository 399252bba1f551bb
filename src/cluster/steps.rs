//! What the algorithms report as they work. Lessons are drawn from these steps, so there is no toy
//! copy of any of them.

use super::contrast::affinity::Affinities;
use super::mcl::flow::Flow;
use super::mcode::neighbourhood::Neighbourhood;
use super::percolation::Forest;
use crate::graph::Node;

/// Why ClusterONE kept or dropped a grown set.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Verdict {
    Accepted,
    TooSmall,
    TooSparse { density: f64, minimum: f64 },
    NoCore,
}

/// A move that ClusterONE weighed, with the cohesiveness that it would give.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub node: Node,
    pub cohesiveness: f64,
    /// False for an addition that would leave the set too sparse, or a removal that would split it.
    pub allowed: bool,
}

/// How far one group of Contrast's tree stands out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rating {
    /// The mean affinity within it, and that to the group that it is joined with.
    pub inside: f64,
    pub outside: f64,
    pub size_factor: f64,
    /// Below 1 if its edges weigh less than it has members.
    pub support: f64,
    pub score: f64,
}

/// What Contrast did with a group.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Fate<'a> {
    /// With its guests it may be a cluster that there is already, and is then not new.
    Taken {
        guests: &'a [Node],
        is_new: bool,
    },
    TooLike {
        better: &'a [Node],
        overlap: f64,
    },
    TooFaint,
}

/// Nodes are the network's own numbers, in no promised order.
#[derive(Clone, Copy)]
pub(crate) enum Step<'a> {
    /// HCS starts on the nodes that are in no cluster.
    Pass {
        nodes: &'a [Node],
    },
    Stripped {
        min_degree: u32,
        nodes: &'a [Node],
    },
    /// A part is in pieces already, with no edge to cut.
    Pieces {
        pieces: &'a [Vec<Node>],
    },
    Cut {
        part: &'a [Node],
        side: &'a [Node],
        connectivity: u32,
    },
    HighlyConnected {
        part: &'a [Node],
        connectivity: u32,
    },
    Adopted {
        node: Node,
        cluster: &'a [Node],
        neighbours: usize,
    },

    Seeded {
        seed: &'a [Node],
    },
    /// The moves open to a set, and those chosen: none when growth has ended.
    Weighed {
        members: &'a [Node],
        inside: f64,
        boundary: f64,
        cohesiveness: f64,
        moves: &'a [Move],
        chosen: &'a [Node],
    },
    Filtered {
        members: &'a [Node],
        verdict: Verdict,
    },
    Merged {
        parts: &'a [Vec<Node>],
        union: &'a [Node],
    },

    /// Two maximal cliques share at least k - 1 nodes, which joins their communities.
    Linked {
        pair: [u32; 2],
    },
    Percolated {
        forest: &'a Forest,
    },
    /// LInCS tested a community; `failing` are two of its cliques that cover 2k nodes or more.
    Tested {
        forest: &'a Forest,
        community: usize,
        failing: Option<[u32; 2]>,
    },

    /// Two groups were joined at a height of the dendrogram, or at a mean affinity in Contrast.
    Joined {
        groups: [&'a [Node]; 2],
        height: f64,
    },

    Likened {
        affinities: &'a Affinities,
    },
    /// Best first.
    Rated {
        members: &'a [Node],
        rating: Rating,
        fate: Fate<'a>,
    },

    /// MCL's flow at the start, and after each round.
    Flowed {
        flow: &'a Flow,
    },

    Drained {
        flow: &'a Flow,
        basins: &'a [Vec<Node>],
    },

    /// MCODE has scored every node.
    Scored {
        nodes: &'a [Neighbourhood],
    },
    Reached {
        seed: Node,
        least_score: f64,
        members: &'a [Node],
    },
    Coreless {
        members: &'a [Node],
    },
    Trimmed {
        loose: &'a [Node],
    },
    Fluffed {
        added: &'a [Node],
    },
    Ranked {
        members: &'a [Node],
        density: f64,
        score: f64,
    },

    /// Girvan-Newman starts from the network's components.
    Undivided {
        modularity: f64,
    },
    /// It removes one of a component's edges.
    Severed {
        edges: &'a [[Node; 2]],
        betweenness: &'a [f64],
        removed: usize,
    },
    Parted {
        sides: [&'a [Node]; 2],
        modularity: f64,
    },
    /// The division after this many splits is the result.
    Chosen {
        splits: usize,
    },
}

/// Receives steps, or costs one untaken branch for each when no one is watching.
#[derive(Default)]
pub(crate) struct Observer<'a>(Option<&'a mut dyn FnMut(Step<'_>)>);

impl<'a> Observer<'a> {
    pub fn new(watch: &'a mut dyn FnMut(Step<'_>)) -> Self {
        Self(Some(watch))
    }

    /// Guards work that is done only to fill a step.
    pub fn is_watching(&self) -> bool {
        self.0.is_some()
    }

    #[inline]
    pub fn report(&mut self, step: Step<'_>) {
        if let Some(watch) = &mut self.0 {
            watch(step);
        }
    }
}
