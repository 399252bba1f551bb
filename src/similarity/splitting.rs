//! The connected groups at every threshold, each inside one of the threshold before.

use std::ops::Range;

use petgraph::unionfind::UnionFind;

use super::curve::Levels;
use crate::graph::{NONE, Node};
use crate::{Monitor, Network, Result};

/// A group is followed while it holds one node of this many, and two at least.
const NODES_PER_MEMBER: usize = 200;

#[derive(Clone, Debug)]
pub(crate) struct Group {
    /// Its place in [`Splitting::order`].
    pub span: Range<usize>,
    /// Its place among the groups of the level before.
    pub parent: Option<usize>,
    pub branch: usize,
}

/// A group for as long as it does not split, though it may shed nodes.
#[derive(Clone, Debug)]
pub(crate) struct Branch {
    pub first_level: usize,
    pub last_level: usize,
    /// A place in the palette. The largest part of a group that splits keeps its colour.
    pub colour: usize,
}

#[derive(Debug)]
pub(crate) struct Splitting {
    pub levels: Levels,
    /// The nodes, so that every group is a run of them.
    pub order: Vec<Node>,
    /// For each level, in the order of their spans.
    pub groups: Vec<Vec<Group>>,
    pub branches: Vec<Branch>,
    pub least_size: usize,
}

/// The members of each group as a linked list. Lists are only ever joined end to end, so each stays
/// a run of the last.
struct Chains {
    joined: UnionFind<Node>,
    next: Vec<Node>,
    /// For the root of each group.
    chains: Vec<Chain>,
}

#[derive(Clone, Copy)]
struct Chain {
    first: Node,
    last: Node,
    size: usize,
}

impl Chains {
    fn new(count: usize) -> Self {
        let alone = |node| Chain { first: node, last: node, size: 1 };
        Self {
            joined: UnionFind::new(count),
            next: vec![NONE; count],
            chains: (0..count as Node).map(alone).collect(),
        }
    }

    fn join(&mut self, a: Node, b: Node) {
        let roots = [a, b].map(|node| self.joined.find_mut(node));
        if !self.joined.union(roots[0], roots[1]) {
            return;
        }
        let mut both = roots.map(|root| self.chains[root as usize]);
        both.sort_by_key(|chain| std::cmp::Reverse(chain.size));
        let [larger, smaller] = both;
        self.next[larger.last as usize] = smaller.first;
        self.chains[self.joined.find(a) as usize] =
            Chain { first: larger.first, last: smaller.last, size: larger.size + smaller.size };
    }

    fn all(&self) -> impl Iterator<Item = Chain> + '_ {
        let roots = (0..self.next.len() as Node).filter(|&node| self.joined.find(node) == node);
        roots.map(|root| self.chains[root as usize])
    }

    /// The largest group first.
    fn order(&self) -> Vec<Node> {
        let mut chains: Vec<Chain> = self.all().collect();
        chains.sort_by_key(|chain| std::cmp::Reverse(chain.size));
        let after = |&node: &Node| Some(self.next[node as usize]).filter(|&next| next != NONE);
        chains.iter().flat_map(|chain| std::iter::successors(Some(chain.first), after)).collect()
    }
}

impl Splitting {
    pub fn compute(network: &Network, levels: Levels, monitor: &Monitor) -> Result<Self> {
        let count = network.node_count();
        let least_size = (count / NODES_PER_MEMBER).max(2);
        let mut chains = Chains::new(count);
        let mut by_level: Vec<Vec<Chain>> = Vec::new();
        for arrived in levels.arrivals(network, monitor)?.iter().rev() {
            monitor.check()?;
            for &[a, b] in arrived {
                chains.join(a, b);
            }
            by_level.push(chains.all().filter(|chain| chain.size >= least_size).collect());
        }
        let order = chains.order();
        let mut place_of = vec![0; count];
        for (place, &node) in order.iter().enumerate() {
            place_of[node as usize] = place;
        }
        let mut splitting =
            Self { levels, order, groups: Vec::new(), branches: Vec::new(), least_size };
        for chains in by_level.iter().rev() {
            let span = |chain: &Chain| {
                let start = place_of[chain.first as usize];
                start..start + chain.size
            };
            splitting.add_level(chains.iter().map(span).collect());
        }
        Ok(splitting)
    }

    fn add_level(&mut self, mut spans: Vec<Range<usize>>) {
        spans.sort_by_key(|span| span.start);
        let level = self.groups.len();
        let before = self.groups.last().map_or(&[][..], Vec::as_slice);
        let parent_of = |span: &Range<usize>| {
            before.partition_point(|group| group.span.start <= span.start).checked_sub(1)
        };
        let mut groups = Vec::new();
        for siblings in spans.chunk_by(|a, b| parent_of(a) == parent_of(b)) {
            let parent = parent_of(&siblings[0]);
            let largest = siblings.iter().rev().max_by_key(|span| span.len());
            for span in siblings {
                let branch = match parent {
                    Some(parent) if siblings.len() == 1 => before[parent].branch,
                    Some(_) | None => {
                        let heir_of = parent.filter(|_| Some(span) == largest);
                        let colour = match heir_of {
                            Some(parent) => self.branches[before[parent].branch].colour,
                            None => {
                                self.branches.iter().map(|own| own.colour + 1).max().unwrap_or(0)
                            }
                        };
                        self.branches.push(Branch {
                            first_level: level,
                            last_level: level,
                            colour,
                        });
                        self.branches.len() - 1
                    }
                };
                self.branches[branch].last_level = level;
                groups.push(Group { span: span.clone(), parent, branch });
            }
        }
        self.groups.push(groups);
    }

    pub fn members(&self, group: &Group) -> &[Node] {
        &self.order[group.span.clone()]
    }
}
