//! Average linkage on sparse affinities, by nearest-neighbour chains.
//!
//! A group keeps the links of its parts as they were, and sums them by their present groups only
//! when it looks for its nearest. So a join costs nothing for the groups round it.

use crate::cluster::rows::{Link, Rows, Tally};
use crate::graph::Node;
use crate::{Monitor, Result};

/// Groups with no more mean affinity than this between them are never joined.
pub(crate) const FLOOR: f64 = 0.005;

/// A node, or two earlier groups together.
pub(super) struct Group {
    pub parts: Option<[u32; 2]>,
    pub size: usize,
    /// The sum of the affinities within it.
    pub inside: f64,
    /// The mean affinity to the group that it is joined with, or else the floor.
    pub absorbed_at: f64,
    /// Its lowest node, which settles ties.
    pub first: Node,
}

/// The nodes, and then a group for each join.
pub(super) struct Tree {
    pub groups: Vec<Group>,
}

impl Tree {
    pub fn grow(affinities: &Rows, monitor: &Monitor) -> Result<Self> {
        monitor.begin("Joining groups", affinities.node_count());
        let mut grower = Grower::new(affinities);
        let mut start = 0;
        while (start as usize) < grower.groups.len() {
            if grower.is_open[start as usize] {
                grower.follow_chain_from(start, monitor)?;
            } else {
                start += 1;
            }
        }
        Ok(Self { groups: grower.groups })
    }

    /// For each group, the weight of the links within it.
    pub fn weights_inside(&self, graph: &Rows) -> Vec<f64> {
        let mut inside = vec![0.0; self.groups.len()];
        // Only the smaller part of each join is walked, and then takes the label of the larger.
        let mut label_of_node: Vec<Node> = graph.nodes().collect();
        let mut label_of_group = label_of_node.clone();
        for (whole, group) in self.groups.iter().enumerate() {
            let Some(mut parts) = group.parts else { continue };
            parts.sort_by_key(|&part| self.groups[part as usize].size);
            let [smaller, larger] = parts;
            let label = label_of_group[larger as usize];
            let members = self.members(smaller);
            let links = members.iter().flat_map(|&member| graph.of(member));
            let across = links.filter(|link| label_of_node[link.node as usize] == label);
            let across: f64 = across.map(|link| link.weight).sum();
            inside[whole] = inside[smaller as usize] + inside[larger as usize] + across;
            for member in members {
                label_of_node[member as usize] = label;
            }
            label_of_group.push(label);
        }
        inside
    }

    /// In rising order.
    pub fn members(&self, group: u32) -> Vec<Node> {
        let mut members = Vec::new();
        let mut waiting = vec![group];
        while let Some(group) = waiting.pop() {
            match self.groups[group as usize].parts {
                Some(parts) => waiting.extend(parts),
                None => members.push(group),
            }
        }
        members.sort_unstable();
        members
    }
}

struct Grower {
    groups: Vec<Group>,
    /// Sums of affinities, to groups that may since have been joined to others.
    links: Vec<Vec<Link>>,
    /// A later group that holds this one, or else itself.
    within: Vec<u32>,
    /// False once a group is joined, or has no one left to join.
    is_open: Vec<bool>,
    tally: Tally,
}

impl Grower {
    fn new(affinities: &Rows) -> Self {
        let leaf = |first| Group { parts: None, size: 1, inside: 0.0, absorbed_at: FLOOR, first };
        Self {
            groups: affinities.nodes().map(leaf).collect(),
            links: affinities.nodes().map(|node| affinities.of(node).to_vec()).collect(),
            within: affinities.nodes().collect(),
            is_open: vec![true; affinities.node_count()],
            tally: Tally::new(2 * affinities.node_count()),
        }
    }

    /// Goes from each group to its nearest, and joins two as soon as they are each other's.
    fn follow_chain_from(&mut self, start: u32, monitor: &Monitor) -> Result<()> {
        let mut chain = vec![start];
        while let Some(&group) = chain.last() {
            let Some(nearest) = self.nearest(group) else {
                self.is_open[group as usize] = false;
                chain.pop();
                monitor.advance(1)?;
                continue;
            };
            // It is the last but one, unless rounding has broken a tie in two ways.
            match chain.iter().rposition(|&earlier| earlier == nearest.node) {
                Some(place) => {
                    chain.truncate(place);
                    self.join(group, nearest);
                    monitor.advance(1)?;
                }
                None => chain.push(nearest.node),
            }
        }
        Ok(())
    }

    fn holder_of(&mut self, mut group: u32) -> u32 {
        while self.within[group as usize] != group {
            let grandparent = self.within[self.within[group as usize] as usize];
            self.within[group as usize] = grandparent;
            group = grandparent;
        }
        group
    }

    fn mean_affinity(&self, group: u32, link: Link) -> f64 {
        let pairs = self.groups[group as usize].size * self.groups[link.node as usize].size;
        link.weight / pairs as f64
    }

    fn nearest(&mut self, group: u32) -> Option<Link> {
        let mut links = std::mem::take(&mut self.links[group as usize]);
        for link in links.drain(..) {
            let other = self.holder_of(link.node);
            if other != group && self.is_open[other as usize] {
                self.tally.add(other, link.weight);
            }
        }
        links.extend(self.tally.drain());
        let first = |link: Link| self.groups[link.node as usize].first;
        let mut nearest: Option<Link> = None;
        let mut level = FLOOR;
        for &link in &links {
            let mean = self.mean_affinity(group, link);
            let wins_tie = mean == level && nearest.is_some_and(|best| first(link) < first(best));
            if mean > level || wins_tie {
                nearest = Some(link);
                level = mean;
            }
        }
        self.links[group as usize] = links;
        nearest
    }

    fn join(&mut self, group: u32, link: Link) {
        let level = self.mean_affinity(group, link);
        let parts = [group, link.node];
        let whole = self.groups.len() as u32;
        let mut links = Vec::new();
        for part in parts {
            self.groups[part as usize].absorbed_at = level;
            self.within[part as usize] = whole;
            self.is_open[part as usize] = false;
            links.extend(std::mem::take(&mut self.links[part as usize]));
        }
        let [a, b] = parts.map(|part| &self.groups[part as usize]);
        self.groups.push(Group {
            parts: Some(parts),
            size: a.size + b.size,
            inside: a.inside + b.inside + link.weight,
            absorbed_at: FLOOR,
            first: a.first.min(b.first),
        });
        self.links.push(links);
        self.within.push(whole);
        self.is_open.push(true);
    }
}
