//! Maximal cliques: Bron-Kerbosch with pivoting, a node at a time in degeneracy order (Eppstein,
//! Löffler and Strash 2013), on bitsets that span only that node's later neighbours.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use multiversion::multiversion;
use rayon::prelude::*;

use super::{Adjacency, NONE, Node};
use crate::wording::grouped;
use crate::{Error, Monitor, Result};

pub(crate) const DEFAULT_MAX_CLIQUES: usize = 3_000_000;
/// Few but huge cliques fill memory too, so the limit also bounds their members in all.
const MEMBERS_PER_ALLOWED_CLIQUE: usize = 40;
/// Paying touches counters that all threads share, so it is done only now and then.
const CALLS_PER_PAYMENT: usize = 1024;

/// The maximal cliques of at least some size, in the numbering of `graph`.
#[derive(Debug)]
pub(crate) struct Cliques {
    /// The part of the network that can hold such cliques, in degeneracy order.
    pub graph: Adjacency,
    /// The network's number for each node of `graph`.
    pub original: Vec<Node>,
    members: Vec<Node>,
    starts: Vec<usize>,
}

impl Cliques {
    pub fn find(
        network: &Adjacency,
        min_size: usize,
        max_cliques: usize,
        monitor: &Monitor,
    ) -> Result<Self> {
        let (order, degrees) = network.peel();
        let core_start = degrees
            .iter()
            .position(|&degree| degree as usize + 1 >= min_size)
            .unwrap_or(order.len());
        let original = order[core_start..].to_vec();
        monitor.check()?;
        let graph = network.induced(&original);
        monitor.begin("Listing cliques", graph.node_count());
        let budget = Budget {
            max_cliques,
            cliques: AtomicUsize::new(0),
            members: AtomicUsize::new(0),
            monitor,
        };
        let found: Vec<Found> = graph
            .nodes()
            .into_par_iter()
            .map_init(
                || Search::new(&graph, min_size, &budget),
                |search, node| search.starting_at(node),
            )
            .collect::<Result<_>>()?;
        let mut members = Vec::with_capacity(budget.members.into_inner());
        let mut starts = vec![0];
        for part in found {
            monitor.check()?;
            starts.extend(part.ends.iter().map(|end| members.len() + end));
            members.extend(part.members);
        }
        Ok(Self { graph, original, members, starts })
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Sorted, so nodes from sparse regions come first.
    #[inline]
    pub fn get(&self, clique: u32) -> &[Node] {
        &self.members[self.starts[clique as usize]..self.starts[clique as usize + 1]]
    }

    pub fn ids(&self) -> std::ops::Range<u32> {
        0..self.len() as u32
    }

    /// Nodes of `graph` as a sorted set of the network's nodes.
    pub fn in_network(&self, nodes: &[Node]) -> Vec<Node> {
        super::sets::sorted(nodes.iter().map(|&node| self.original[node as usize]))
    }

    pub fn members(&self, clique: u32) -> Vec<Node> {
        self.in_network(self.get(clique))
    }
}

struct Budget<'a> {
    max_cliques: usize,
    cliques: AtomicUsize,
    members: AtomicUsize,
    monitor: &'a Monitor,
}

impl Budget<'_> {
    fn spend(&self, cliques: usize, members: usize) -> Result<()> {
        let max_members =
            self.max_cliques.max(DEFAULT_MAX_CLIQUES).saturating_mul(MEMBERS_PER_ALLOWED_CLIQUE);
        let too_many = self.cliques.fetch_add(cliques, Relaxed) + cliques > self.max_cliques;
        let too_large = self.members.fetch_add(members, Relaxed) + members > max_members;
        if too_many || too_large {
            return Err(Error::Limit(format!(
                "this network has too many maximal cliques to list: the limit is {} cliques, with \
                 {} members in all. Try a higher threshold, clique percolation with k = 3, or \
                 ClusterONE; or raise the limit",
                grouped(self.max_cliques),
                grouped(max_members)
            )));
        }
        self.monitor.check()
    }
}

#[derive(Default)]
struct Found {
    members: Vec<Node>,
    ends: Vec<usize>,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    cliques: usize,
    members: usize,
}

struct Search<'a> {
    graph: &'a Adjacency,
    min_size: usize,
    budget: &'a Budget<'a>,
    /// The start node's later neighbours, which the bits stand for.
    later: &'a [Node],
    bit_of: Vec<u32>,
    words: usize,
    /// For each later neighbour, then each useful earlier one, its neighbours among `later`.
    rows: Vec<u64>,
    /// A stack of sets: for each depth, the candidates and the branches left.
    sets: Vec<u64>,
    /// A stack of lists of the rows that must not extend a reported clique.
    excluded: Vec<u32>,
    clique: Vec<Node>,
    found: Found,
    /// How much of `found` the budget has been told of.
    paid: Tally,
    calls: usize,
}

impl<'a> Search<'a> {
    fn new(graph: &'a Adjacency, min_size: usize, budget: &'a Budget<'a>) -> Self {
        Self {
            graph,
            min_size,
            budget,
            later: &[],
            bit_of: vec![NONE; graph.node_count()],
            words: 0,
            rows: Vec::new(),
            sets: Vec::new(),
            excluded: Vec::new(),
            clique: Vec::new(),
            found: Found::default(),
            paid: Tally::default(),
            calls: 0,
        }
    }

    fn starting_at(&mut self, node: Node) -> Result<Found> {
        self.budget.monitor.advance(1)?;
        let neighbours = self.graph.neighbours(node);
        let (earlier, later) =
            neighbours.split_at(neighbours.partition_point(|&other| other < node));
        if later.len() + 1 < self.min_size || (later.is_empty() && !earlier.is_empty()) {
            return Ok(Found::default());
        }
        self.later = later;
        self.words = later.len().div_ceil(64).max(1);
        self.paid = Tally::default();
        for (bit, &other) in later.iter().enumerate() {
            self.bit_of[other as usize] = bit as u32;
        }
        let worth_searching = self.fill_rows(node, earlier);
        for &other in later {
            self.bit_of[other as usize] = NONE;
        }
        if worth_searching {
            self.sets.clear();
            self.sets.resize(2 * self.words * (later.len() + 2), 0);
            for bit in 0..later.len() {
                self.sets[bit / 64] |= 1 << (bit % 64);
            }
            self.clique.clear();
            self.clique.push(node);
            match self.words {
                1 => expand::<1>(self, 0, 0)?,
                2 => expand::<2>(self, 0, 0)?,
                _ => expand::<0>(self, 0, 0)?,
            }
            self.pay()?;
        }
        Ok(std::mem::take(&mut self.found))
    }

    /// False if an earlier node is joined to all the later ones, so that no clique from here is
    /// maximal.
    fn fill_rows(&mut self, node: Node, earlier: &[Node]) -> bool {
        let graph = self.graph;
        let words = self.words;
        let count = self.later.len();
        let bits_after = |other: Node, floor: Node| {
            let bit_of = &self.bit_of;
            let after = graph.neighbours(other).iter().rev().take_while(move |&&next| next > floor);
            after
                .map(move |&next| bit_of[next as usize])
                .filter(|&bit| bit != NONE)
                .map(|bit| bit as usize)
        };
        self.rows.clear();
        self.rows.resize(words * (count + earlier.len()), 0);
        self.excluded.clear();
        for (offset, &other) in earlier.iter().rev().enumerate() {
            let row = count + offset;
            let mut joined = 0;
            for bit in bits_after(other, node) {
                self.rows[row * words + bit / 64] |= 1 << (bit % 64);
                joined += 1;
            }
            if joined == count {
                return false;
            }
            if joined + 1 >= self.min_size {
                self.excluded.push(row as u32);
            }
        }
        for (row, &other) in self.later.iter().enumerate() {
            for bit in bits_after(other, other) {
                self.rows[row * words + bit / 64] |= 1 << (bit % 64);
                self.rows[bit * words + row / 64] |= 1 << (row % 64);
            }
        }
        true
    }

    fn pay(&mut self) -> Result<()> {
        let now = Tally { cliques: self.found.ends.len(), members: self.found.members.len() };
        let before = std::mem::replace(&mut self.paid, now);
        self.budget.spend(now.cliques - before.cliques, now.members - before.members)
    }

    fn report(&mut self) {
        let start = self.found.members.len();
        self.found.members.extend(&self.clique);
        self.found.members[start..].sort_unstable();
        self.found.ends.push(self.found.members.len());
    }
}

/// One level of the search. `WORDS` is the width of a set where that is known at compile time, and
/// otherwise 0.
#[multiversion(targets("x86_64+avx2+bmi1+popcnt", "x86_64+popcnt"))]
fn expand<const WORDS: usize>(
    search: &mut Search<'_>,
    depth: usize,
    excluded_start: usize,
) -> Result<()> {
    let words = if WORDS > 0 { WORDS } else { search.words };
    // Where this level's sets, and the next level's, start in `search.sets`.
    let candidates = 2 * depth * words;
    let branches = (2 * depth + 1) * words;
    let next = (2 * depth + 2) * words;
    search.calls += 1;
    if search.calls.is_multiple_of(CALLS_PER_PAYMENT) {
        search.pay()?;
    }
    let set = &search.sets[candidates..][..words];
    let count: u32 = set.iter().map(|word| word.count_ones()).sum();
    if search.clique.len() + (count as usize) < search.min_size {
        return Ok(());
    }
    let joined = |row: usize| {
        search.rows[row * words..][..words]
            .iter()
            .zip(set)
            .map(|(a, b)| (a & b).count_ones())
            .sum::<u32>()
    };
    // The pivot is the row joined to most candidates, which leaves the fewest branches.
    let mut pivot = 0;
    let mut most = None;
    for &row in &search.excluded[excluded_start..] {
        let joined = joined(row as usize);
        if joined == count {
            return Ok(());
        }
        if Some(joined) > most {
            pivot = row as usize;
            most = Some(joined);
        }
    }
    // A candidate joined to all the others is in every clique from here, so all such are taken in
    // one step.
    let size_before = search.clique.len();
    for (index, &word) in set.iter().enumerate() {
        let mut left = word;
        while left != 0 {
            let row = index * 64 + left.trailing_zeros() as usize;
            left &= left - 1;
            let joined = joined(row);
            if joined + 1 == count {
                search.clique.push(row as Node);
            } else if Some(joined) > most {
                pivot = row;
                most = Some(joined);
            }
        }
    }
    let mut excluded_end = search.excluded.len();
    for place in size_before..search.clique.len() {
        let bit = search.clique[place] as usize;
        search.clique[place] = search.later[bit];
        search.sets[candidates + bit / 64] &= !(1 << (bit % 64));
        // Only the excluded rows that are joined to it stay. Adding the bit avoids a branch.
        let mut kept = excluded_start;
        for index in excluded_start..excluded_end {
            let row = search.excluded[index];
            search.excluded[kept] = row;
            kept += (search.rows[row as usize * words + bit / 64] >> (bit % 64) & 1) as usize;
        }
        excluded_end = kept;
    }
    if search.clique.len() - size_before == count as usize {
        search.report();
    } else if search.clique.len() > size_before {
        // The pivot may have just been ruled out, so choose again.
        search.excluded.truncate(excluded_end);
        expand::<WORDS>(search, depth, excluded_start)?;
    } else {
        for index in 0..words {
            search.sets[branches + index] =
                search.sets[candidates + index] & !search.rows[pivot * words + index];
        }
        for index in 0..words {
            while search.sets[branches + index] != 0 {
                let offset = search.sets[branches + index].trailing_zeros() as usize;
                let bit = index * 64 + offset;
                let end = search.excluded.len();
                for word in 0..words {
                    search.sets[next + word] =
                        search.sets[candidates + word] & search.rows[bit * words + word];
                }
                for place in excluded_start..end {
                    let row = search.excluded[place];
                    if search.rows[row as usize * words + index] >> offset & 1 == 1 {
                        search.excluded.push(row);
                    }
                }
                search.clique.push(search.later[bit]);
                expand::<WORDS>(search, depth + 1, end)?;
                search.clique.pop();
                search.excluded.truncate(end);
                search.excluded.push(bit as u32);
                search.sets[branches + index] &= !(1 << offset);
                search.sets[candidates + index] &= !(1 << offset);
            }
        }
    }
    search.clique.truncate(size_before);
    Ok(())
}
