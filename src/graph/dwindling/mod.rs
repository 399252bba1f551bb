//! Minimum cuts of a graph that loses one small group after another.
//!
//! Each such cut would start a new sweep of [`super::cuts`] over all that is left. Here the sweep's
//! flows are kept instead. Its argument holds for any order of the nodes, so the order is fixed
//! once, and each node keeps its paths to the nodes after it. When nodes go, only the paths through
//! them are mended, and only where fewer are left than the least degree.
//!
//! Among equal cuts the answer must be the sweep's: the side that peeling the present graph would
//! use up first. Only a side that holds no other can be that. Any such side is found from its own
//! last node, unless it holds the very last; one more flow looks for that one. So the graph is
//! peeled on trial, just until one of these sides is gone. Half of the time there is only one
//! minimum cut, and no need even for that.

mod paths;
mod proofs;

use std::mem::replace;

use self::proofs::{Proofs, Weakest};
use super::tournament::Tournament;
use super::{Adjacency, NONE, Node, sets};
use crate::{Monitor, Result};

/// A connected graph, from which nodes are removed so that it stays connected.
pub(crate) struct Dwindling {
    graph: Adjacency,
    degrees: Tournament,
    count: usize,
    /// The proofs number the nodes by their places in this order.
    order: Vec<Node>,
    place_of: Vec<Node>,
    proofs: Proofs,
}

/// Which side of a cut is wanted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    /// The one that a sweep gives.
    FirstPeeled,
    Either,
}

impl Dwindling {
    pub fn new(graph: Adjacency) -> Self {
        // In peeling order, most nodes have enough direct edges or need only short paths.
        let (order, _) = graph.peel();
        let mut place_of = vec![NONE; order.len()];
        for (place, &node) in (0..).zip(&order) {
            place_of[node as usize] = place;
        }
        Self {
            degrees: Tournament::new(graph.nodes().map(|node| graph.degree(node))),
            count: order.len(),
            proofs: Proofs::new(graph.induced(&order)),
            order,
            place_of,
            graph,
        }
    }

    /// The graph as it was at the start.
    pub fn graph(&self) -> &Adjacency {
        &self.graph
    }

    pub fn node_count(&self) -> usize {
        self.count
    }

    pub fn nodes(&self) -> Vec<Node> {
        self.graph.nodes().filter(|&node| self.degrees.contains(node)).collect()
    }

    /// The node that peeling takes next, and its degree.
    pub fn least(&self) -> Option<(Node, u32)> {
        self.degrees.least()
    }

    /// The number of arcs that the flows have looked at.
    pub fn work(&self) -> usize {
        self.proofs.paths.work
    }

    pub fn remove(&mut self, node: Node) {
        self.degrees.peel(node, self.graph.neighbours(node));
        self.proofs.remove(self.place_of[node as usize]);
        self.count -= 1;
    }

    /// The sorted side of the minimum cut, if that is smaller than the least degree.
    pub fn cut_below_degree(
        &mut self,
        wanted: Side,
        monitor: &Monitor,
    ) -> Result<Option<Vec<Node>>> {
        let Some((_, degree)) = self.least() else { return Ok(None) };
        let Some(mut weakest) = self.proofs.weakest(degree, monitor)? else { return Ok(None) };
        let side = if wanted == Side::Either && self.proofs.is_one_cut(&weakest.sides) {
            weakest.sides.pop()
        } else {
            self.first_peeled(weakest)
        };
        Ok(side.map(|side| sets::sorted(side.iter().map(|&place| self.order[place as usize]))))
    }

    fn first_peeled(&mut self, Weakest { size, mut sides }: Weakest) -> Option<Vec<Node>> {
        let peeled_at = self.peel_on_trial(&sides);
        let last = self.proofs.last;
        if peeled_at[last as usize] != NONE {
            let is_left = |place: Node| peeled_at[place as usize] == NONE;
            sides.extend(self.proofs.paths.find(last, is_left, &[], size + 1).side);
        }
        let gone_at = |side: &[Node]| side.iter().map(|&place| peeled_at[place as usize]).max();
        sides.into_iter().min_by_key(|side| (gone_at(side), side.len()))
    }

    /// For each place, the time at which its node goes, if the graph is peeled until one of the
    /// sides is gone or one node is left. [`NONE`] for the others.
    fn peel_on_trial(&self, sides: &[Vec<Node>]) -> Vec<u32> {
        let mut peeled_at = vec![NONE; self.order.len()];
        // Each side waits for one node that it still has. Those that wait for one node are chained.
        let mut unpeeled: Vec<&[Node]> = sides.iter().map(Vec::as_slice).collect();
        let mut first_waiting = vec![NONE; self.order.len()];
        let mut next_waiting = vec![NONE; sides.len()];
        for (index, side) in sides.iter().enumerate() {
            next_waiting[index] = replace(&mut first_waiting[side[0] as usize], index as u32);
        }
        let mut degrees = self.degrees.clone();
        for time in 0..self.count as u32 - 1 {
            let Some((node, _)) = degrees.least() else { break };
            degrees.peel(node, self.graph.neighbours(node));
            let place = self.place_of[node as usize] as usize;
            peeled_at[place] = time;
            while first_waiting[place] != NONE {
                let index = first_waiting[place] as usize;
                first_waiting[place] = next_waiting[index];
                let side = unpeeled[index];
                let Some(left) = side.iter().position(|&other| peeled_at[other as usize] == NONE)
                else {
                    return peeled_at;
                };
                unpeeled[index] = &side[left..];
                next_waiting[index] =
                    replace(&mut first_waiting[side[left] as usize], index as u32);
            }
        }
        peeled_at
    }
}
