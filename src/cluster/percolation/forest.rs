//! The communities of all k, found from the highest k down, since they only ever merge as k falls.
//!
//! Within a level, groups of cliques merge in rounds, as in Borůvka's algorithm: each group but the
//! largest looks for one link out of itself, and a group that has none is a finished community. The
//! largest never has to look, and a clique is skipped unless k - 1 of its nodes are also in another
//! unfinished group.

use std::ops::RangeInclusive;

use petgraph::unionfind::UnionFind;
use rayon::prelude::*;

use super::links::{Links, Query, Scratch, has};
use crate::cluster::Cluster;
use crate::cluster::steps::{Observer, Step};
use crate::graph::cliques::Cliques;
use crate::graph::{NONE, Node};
use crate::{Monitor, Network, Result};

/// A stretch of the one linked list of cliques. Joining stretches end to end leaves each of them
/// intact.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    first: u32,
    count: u32,
}

#[derive(Debug)]
pub(crate) struct Community {
    pub k: u32,
    pub members: Vec<Node>,
    /// The community of k - 1 that holds this one's cliques.
    pub parent: Option<usize>,
    cliques: Stretch,
}

impl Community {
    pub fn cluster(&self) -> Cluster {
        Cluster::new(self.members.iter().copied(), Some(self.k))
    }

    pub fn clique_count(&self) -> usize {
        self.cliques.count as usize
    }
}

#[derive(Debug)]
pub(crate) struct Forest {
    pub cliques: Cliques,
    /// By falling k, so each comes before its parent.
    pub communities: Vec<Community>,
    next: Vec<u32>,
}

impl Forest {
    pub fn grow(
        network: &Network,
        levels: RangeInclusive<u32>,
        max_cliques: usize,
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Self> {
        let cliques =
            Cliques::find(network.adjacency(), *levels.start() as usize, max_cliques, monitor)?;

        monitor.begin("Linking cliques", cliques.len());
        let top = cliques
            .ids()
            .map(|id| cliques.get(id).len() as u32)
            .max()
            .unwrap_or(0)
            .min(*levels.end());
        let mut arriving = vec![Vec::new(); top as usize + 1];
        for id in cliques.ids() {
            arriving[cliques.get(id).len().min(top as usize)].push(id);
        }
        let mut descent = Descent {
            cliques: &cliques,
            top: top as usize,
            links: Links::new(&cliques, monitor)?,
            joined: UnionFind::new(cliques.len()),
            next: vec![NONE; cliques.len()],
            group_of_root: vec![NONE; cliques.len()],
            monitor,
        };
        let mut groups: Vec<Group> = Vec::new();
        let mut communities: Vec<Community> = Vec::new();
        for k in (*levels.start()..=top).rev() {
            let arrivals = std::mem::take(&mut arriving[k as usize]);
            groups.extend(arrivals.iter().map(|&id| Group::single(id, cliques.get(id))));
            groups = descent.level(groups, k as usize, observer)?;
            for group in &mut groups {
                let index = communities.len();
                for child in group.children.drain(..) {
                    communities[child].parent = Some(index);
                }
                group.children.push(index);
                communities.push(Community {
                    k,
                    members: cliques.in_network(&group.nodes),
                    parent: None,
                    cliques: group.cliques,
                });
            }
            monitor.advance(arrivals.len())?;
        }
        let next = descent.next;
        let forest = Self { cliques, communities, next };
        observer.report(Step::Percolated { forest: &forest });
        Ok(forest)
    }

    pub fn cliques_of(&self, community: usize) -> impl Iterator<Item = u32> + '_ {
        let Stretch { first, count } = self.communities[community].cliques;
        std::iter::successors(Some(first), |&id| self.next.get(id as usize).copied())
            .take(count as usize)
    }
}

/// Cliques known to be in one community.
struct Group {
    cliques: Stretch,
    last: u32,
    nodes: Vec<Node>,
    /// The cliques that may still have a link out of the group at this level.
    unsearched: Vec<Stretch>,
    children: Vec<usize>,
}

impl Group {
    fn single(id: u32, nodes: &[Node]) -> Self {
        Self {
            cliques: Stretch { first: id, count: 1 },
            last: id,
            nodes: nodes.to_vec(),
            unsearched: Vec::new(),
            children: Vec::new(),
        }
    }
}

/// Bitsets of the nodes that unfinished groups hold.
struct Held {
    by_any: Vec<u64>,
    by_several: Vec<u64>,
}

impl Held {
    /// Turns `by_any` into the nodes that groups other than this one hold, or back.
    fn flip_own(&self, group: &Group, bitset: &mut [u64]) {
        for &node in &group.nodes {
            if !has(&self.by_several, node) {
                flip(bitset, node);
            }
        }
    }
}

fn flip(bitset: &mut [u64], node: Node) {
    bitset[node as usize / 64] ^= 1 << (node % 64);
}

struct Descent<'a> {
    cliques: &'a Cliques,
    /// The first level, the only one that does not start from the communities of k + 1.
    top: usize,
    links: Links<'a>,
    joined: UnionFind<u32>,
    next: Vec<u32>,
    group_of_root: Vec<u32>,
    monitor: &'a Monitor,
}

impl Descent<'_> {
    fn level(
        &mut self,
        mut open: Vec<Group>,
        k: usize,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Group>> {
        for group in &mut open {
            group.unsearched = vec![group.cliques];
        }
        let mut finished = Vec::new();
        while open.len() > 1 {
            let held = self.held(&mut open);
            let largest =
                open.iter().max_by_key(|group| group.cliques.count).map(|group| group.last);
            let search = |(scratch, in_another): &mut (Scratch, Vec<u64>), group: &mut Group| {
                if Some(group.last) == largest {
                    return Ok(None);
                }
                let shared = group.nodes.iter().filter(|&&node| has(&held.by_several, node));
                if shared.take(k - 1).count() < k - 1 {
                    return Ok(None);
                }
                held.flip_own(group, in_another);
                let link = self.link_out(group, k, in_another, scratch);
                held.flip_own(group, in_another);
                link
            };
            let start = || (Scratch::default(), held.by_any.clone());
            let links: Vec<Option<[u32; 2]>> =
                open.par_iter_mut().map_init(start, search).collect::<Result<_>>()?;
            for &pair in links.iter().flatten() {
                if self.joined.union(pair[0], pair[1]) {
                    observer.report(Step::Linked { pair });
                }
            }
            let mut merged: Vec<Group> = Vec::new();
            for (group, link) in open.into_iter().zip(links) {
                self.monitor.check()?;
                if link.is_none() && Some(group.last) != largest {
                    finished.push(group);
                } else {
                    self.absorb(&mut merged, group);
                }
            }
            for group in &merged {
                self.group_of_root[self.joined.find_mut(group.last) as usize] = NONE;
            }
            open = merged;
        }
        self.held(&mut open);
        finished.extend(open);
        Ok(finished)
    }

    /// Also drops the repeats that merging left in the groups' lists of nodes.
    fn held(&self, groups: &mut [Group]) -> Held {
        let count = self.cliques.graph.node_count();
        let words = count.div_ceil(64);
        let mut held = Held { by_any: vec![0; words], by_several: vec![0; words] };
        let mut last_holder = vec![NONE; count];
        for group in groups {
            group.nodes.retain(|&node| {
                if last_holder[node as usize] == group.last {
                    return false;
                }
                last_holder[node as usize] = group.last;
                let word = node as usize / 64;
                let bit = 1 << (node % 64);
                held.by_several[word] |= held.by_any[word] & bit;
                held.by_any[word] |= bit;
                true
            });
        }
        held
    }

    fn link_out(
        &self,
        group: &mut Group,
        k: usize,
        in_another: &[u64],
        scratch: &mut Scratch,
    ) -> Result<Option<[u32; 2]>> {
        let root = self.joined.find(group.last);
        let is_outside = |id: u32| self.joined.find(id) != root;
        let most = if k == self.top { usize::MAX } else { k - 1 };
        while let Some(stretch) = group.unsearched.last_mut() {
            while stretch.count > 0 {
                self.monitor.check()?;
                let clique = self.cliques.get(stretch.first);
                let query = Query { clique, overlap: k - 1..=most, promising: in_another };
                if let Some(other) = self.links.find(&query, scratch, &is_outside) {
                    return Ok(Some([stretch.first, other]));
                }
                *stretch =
                    Stretch { first: self.next[stretch.first as usize], count: stretch.count - 1 };
            }
            group.unsearched.pop();
        }
        Ok(None)
    }

    fn absorb(&mut self, merged: &mut Vec<Group>, group: Group) {
        let slot = &mut self.group_of_root[self.joined.find_mut(group.last) as usize];
        let Some(into) = merged.get_mut(*slot as usize) else {
            *slot = merged.len() as u32;
            merged.push(group);
            return;
        };
        self.next[into.last as usize] = group.cliques.first;
        into.last = group.last;
        into.cliques.count += group.cliques.count;
        into.nodes.extend(group.nodes);
        into.unsearched.extend(group.unsearched);
        into.children.extend(group.children);
    }
}
