//! The communities of all k, found from the highest k down, since they only ever merge as k falls.
//!
//! Within a level, groups of cliques merge in rounds, as in Borůvka's algorithm: each group but the
//! largest looks for one link out of itself, and a group that has none is a finished community. The
//! largest never has to look, and a clique is skipped unless k - 1 of its nodes are also in another
//! unfinished group.

use std::ops::RangeInclusive;

use petgraph::unionfind::UnionFind;
use rayon::prelude::*;

use super::links::{Links, Scratch};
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

/// How many unfinished groups hold a node, and the last clique of one of them.
#[derive(Clone, Copy, Default)]
struct Holders {
    count: u32,
    group: u32,
}

struct Descent<'a> {
    cliques: &'a Cliques,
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
            let holders = self.holders(&mut open);
            let largest =
                open.iter().max_by_key(|group| group.cliques.count).map(|group| group.last);
            let search = |scratch: &mut Scratch, group: &mut Group| {
                if Some(group.last) == largest {
                    Ok(None)
                } else {
                    self.link_out(group, k, &holders, scratch)
                }
            };
            let links: Vec<Option<[u32; 2]>> =
                open.par_iter_mut().map_init(Scratch::default, search).collect::<Result<_>>()?;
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
        self.holders(&mut open);
        finished.extend(open);
        Ok(finished)
    }

    /// Also drops the repeats that merging left in the groups' lists of nodes.
    fn holders(&self, groups: &mut [Group]) -> Vec<Holders> {
        let mut holders = vec![Holders::default(); self.cliques.graph.node_count()];
        for group in groups {
            group.nodes.retain(|&node| {
                let holder = &mut holders[node as usize];
                let is_new = holder.count == 0 || holder.group != group.last;
                *holder = Holders { count: holder.count + u32::from(is_new), group: group.last };
                is_new
            });
        }
        holders
    }

    fn link_out(
        &self,
        group: &mut Group,
        k: usize,
        holders: &[Holders],
        scratch: &mut Scratch,
    ) -> Result<Option<[u32; 2]>> {
        let root = self.joined.find(group.last);
        let last = group.last;
        let in_another = |node: Node| {
            let Holders { count, group } = holders[node as usize];
            count > 1 || (count == 1 && group != last)
        };
        let shares_enough =
            group.nodes.iter().filter(|&&node| in_another(node)).nth(k - 2).is_some();
        if !shares_enough {
            return Ok(None);
        }
        let is_outside = |id: u32| self.joined.find(id) != root;
        let mut shared = Vec::new();
        while let Some(stretch) = group.unsearched.last_mut() {
            while stretch.count > 0 {
                self.monitor.check()?;
                let clique = self.cliques.get(stretch.first);
                shared.clear();
                shared.extend(clique.iter().filter(|&&node| in_another(node)));
                let found =
                    self.links.find(clique, &shared, k - 1, scratch, in_another, is_outside);
                if let Some(other) = found {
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
