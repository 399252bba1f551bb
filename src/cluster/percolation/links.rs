//! Finds a clique's neighbours through the graph, with no clique-by-clique matrix or index.
//!
//! If cliques C and D share k - 1 nodes, then any node x of D outside C is joined to those. Any
//! maximal clique that holds x and its neighbours in C is linked to C, and shares more with D than
//! C did. So following one such clique for each x leads, in the end, to every clique of the
//! community.
//!
//! Once the communities of k + 1 are known, only an x with exactly k - 1 neighbours in C is worth
//! following. With more, the clique that it leads to shares k nodes with C and k with D, so all
//! three were in one community already. Thus no x is followed from one clique at two levels.
//!
//! Sets of nodes are held as the words of a bitset that are not zero. In degeneracy order a dense
//! region is a run of numbers, so a clique of a hundred nodes takes only a few words.

use std::ops::RangeInclusive;

use foldhash::{HashMap, HashMapExt};
use multiversion::multiversion;

use crate::graph::Node;
use crate::graph::cliques::Cliques;
use crate::{Monitor, Result};

/// Up to here the adjacency matrix (128 MB at most) is worth its memory.
const MAX_MATRIX_NODES: usize = 32_768;

/// The members of a set among the 64 nodes from `64 * index` on.
#[derive(Clone, Copy)]
struct Word {
    index: usize,
    bits: u64,
}

fn words_of(set: &[Node]) -> impl Iterator<Item = Word> {
    set.chunk_by(|a, b| a / 64 == b / 64).map(|run| Word {
        index: run[0] as usize / 64,
        bits: run.iter().fold(0, |bits, node| bits | 1 << (node % 64)),
    })
}

pub(super) fn has(bitset: &[u64], node: Node) -> bool {
    bitset[node as usize / 64] >> (node % 64) & 1 == 1
}

impl Word {
    /// Takes out the highest node.
    #[inline]
    fn pop(&mut self) -> Option<Node> {
        let bit = self.bits.checked_ilog2()?;
        self.bits ^= 1 << bit;
        Some(64 * self.index as Node + bit)
    }
}

pub(super) struct Links<'a> {
    id_of: HashMap<&'a [Node], u32>,
    neighbours: Vec<Vec<Word>>,
    /// The same with the zeros, in rows of `width` words; empty for a large graph.
    matrix: Vec<u64>,
    width: usize,
}

/// What to look for from one clique.
pub(super) struct Query<'a> {
    pub clique: &'a [Node],
    /// How many of the clique's nodes an outside node must be joined to. The least is k - 1.
    pub overlap: RangeInclusive<usize>,
    /// A bitset of the nodes that the wanted cliques are made of.
    pub promising: &'a [u64],
}

#[derive(Default)]
pub(super) struct Scratch {
    /// A bitset of the nodes not to try again, and those of its words that are not zero.
    tried: Vec<u64>,
    tried_words: Vec<usize>,
    own: Vec<Word>,
    found: Vec<Node>,
}

impl<'a> Links<'a> {
    pub fn new(cliques: &'a Cliques, monitor: &Monitor) -> Result<Self> {
        let graph = &cliques.graph;
        let neighbours: Vec<Vec<Word>> =
            graph.nodes().map(|node| words_of(graph.neighbours(node)).collect()).collect();
        let width = graph.node_count().div_ceil(64);
        let mut matrix = Vec::new();
        if graph.node_count() <= MAX_MATRIX_NODES {
            matrix = vec![0; width * graph.node_count()];
            for (node, words) in neighbours.iter().enumerate() {
                for word in words {
                    matrix[node * width + word.index] = word.bits;
                }
            }
        }
        let mut id_of = HashMap::with_capacity(cliques.len());
        for id in cliques.ids() {
            monitor.check()?;
            id_of.insert(cliques.get(id), id);
        }
        Ok(Self { id_of, neighbours, matrix, width })
    }

    /// One word of the node's neighbours.
    #[inline]
    fn neighbours_in(&self, node: Node, index: usize) -> u64 {
        if self.matrix.is_empty() {
            let words = &self.neighbours[node as usize];
            let place = words.binary_search_by_key(&index, |word| word.index);
            return place.map_or(0, |place| words[place].bits);
        }
        self.matrix[node as usize * self.width + index]
    }

    /// A `wanted` clique that shares k - 1 nodes with the query's.
    pub fn find(
        &self,
        query: &Query<'_>,
        scratch: &mut Scratch,
        wanted: &dyn Fn(u32) -> bool,
    ) -> Option<u32> {
        scratch.own.clear();
        scratch.own.extend(words_of(query.clique));
        let promising = |word: &Word| (word.bits & query.promising[word.index]).count_ones();
        let shared: u32 = scratch.own.iter().map(promising).sum();
        let slack = (shared as usize).checked_sub(*query.overlap.start())?;
        scratch.tried.resize(self.width, 0);
        for index in scratch.tried_words.drain(..) {
            scratch.tried[index] = 0;
        }
        for word in &scratch.own {
            scratch.tried[word.index] = word.bits;
            scratch.tried_words.push(word.index);
        }
        // A node that misses at most `slack` members is joined to one of the first `slack + 1`.
        let members = query.clique.iter().filter(|&&node| has(query.promising, node));
        members.take(slack + 1).find_map(|&member| find_near(self, member, query, scratch, wanted))
    }

    /// Grows a sorted clique until it is maximal, by the highest nodes first, and looks it up.
    fn completed(&self, clique: &mut Vec<Node>) -> Option<u32> {
        let fewest_words = |&member: &Node| self.neighbours[member as usize].len();
        let sparsest = clique.iter().copied().min_by_key(fewest_words)?;
        for &(mut common) in self.neighbours[sparsest as usize].iter().rev() {
            for &member in clique.iter() {
                common.bits &= self.neighbours_in(member, common.index);
                if common.bits == 0 {
                    break;
                }
            }
            while let Some(other) = common.pop() {
                common.bits &= self.neighbours_in(other, common.index);
                insert(clique, other);
            }
        }
        self.id_of.get(clique.as_slice()).copied()
    }
}

fn insert(set: &mut Vec<Node>, node: Node) {
    set.insert(set.partition_point(|&other| other < node), node);
}

/// Follows those of the member's neighbours that have not been tried.
#[multiversion(targets("x86_64+avx2+lzcnt+popcnt", "x86_64+popcnt"))]
fn find_near<'a>(
    links: &Links<'a>,
    member: Node,
    query: &Query<'a>,
    scratch: &mut Scratch,
    wanted: &dyn Fn(u32) -> bool,
) -> Option<u32> {
    for &Word { index, bits } in links.neighbours[member as usize].iter().rev() {
        let mut untried =
            Word { index, bits: bits & query.promising[index] & !scratch.tried[index] };
        if untried.bits == 0 {
            continue;
        }
        scratch.tried[index] |= untried.bits;
        scratch.tried_words.push(index);
        while let Some(outside) = untried.pop() {
            let mut joined = 0;
            let mut joined_and_promising = 0;
            for own in &scratch.own {
                let bits = own.bits & links.neighbours_in(outside, own.index);
                joined += bits.count_ones() as usize;
                joined_and_promising += (bits & query.promising[own.index]).count_ones() as usize;
            }
            if joined_and_promising < *query.overlap.start() || joined > *query.overlap.end() {
                continue;
            }
            scratch.found.clear();
            for &Word { index, bits } in scratch.own.iter().rev() {
                let bits = bits & query.promising[index] & links.neighbours_in(outside, index);
                let mut kept = Word { index, bits };
                while let Some(node) = kept.pop() {
                    scratch.found.push(node);
                }
            }
            scratch.found.reverse();
            insert(&mut scratch.found, outside);
            if let Some(id) = links.completed(&mut scratch.found).filter(|&id| wanted(id)) {
                return Some(id);
            }
        }
    }
    None
}
