//! The greedy growth of one seed, and the filters that judge what it became.

use super::leaves::Hub;
use super::rules::Rules;
use crate::cluster::measures::{cohesiveness, density};
use crate::cluster::steps::{Move, Observer, Step, Verdict};
use crate::graph::triangles::pairs_among;
use crate::graph::{Node, sets};
use crate::{Monitor, Result};

const LEAST_REMOVAL_GAIN: f64 = 1e-12;
/// Below this size, a set may grow through any density.
const DENSITY_APPLIES_FROM: usize = 4;
/// Keeps the quick test of a candidate on the safe side of rounding.
const SAFETY: f64 = 1.0 - 1e-9;
/// Smaller sets are never fluffed.
const FLUFF_APPLIES_FROM: usize = 5;

#[derive(Clone, Copy, Default)]
struct State {
    /// The weight of the node's edges to members, and of all its edges.
    inside: f64,
    strength: f64,
    member_neighbours: u32,
    is_member: bool,
    is_touched: bool,
    is_promising: bool,
}

impl State {
    /// Whether joining could gain, for a set of cohesiveness `bar`.
    #[inline]
    fn clears(&self, bar: f64, penalty: f64) -> bool {
        self.inside >= bar * (self.strength - self.inside + penalty)
    }
}

pub(super) struct Growth<'a> {
    rules: &'a Rules<'a>,
    states: Vec<State>,
    members: Vec<Node>,
    inside: f64,
    boundary: f64,
    touched: Vec<Node>,
    /// The outside nodes that might gain. A node gains only if `inside > f * (outside + penalty)`
    /// at cohesiveness f, and f rises, so most of the boundary need not be looked at again until
    /// one of its neighbours joins.
    promising: Vec<Node>,
    /// The f against which nodes were left out of `promising`.
    bar: f64,
    /// Whether the nodes' numbers have had no say so far, so that a twin would fare the same.
    speaks_for_twins: bool,
    /// The members that are hubs. Only those of their leaves that are touched have a true state.
    hubs: Vec<(Node, &'a Hub)>,
}

impl<'a> Growth<'a> {
    pub fn new(rules: &'a Rules<'a>) -> Self {
        let states = rules
            .strengths
            .iter()
            .map(|&strength| State { strength, ..State::default() })
            .collect();
        Self {
            rules,
            states,
            members: Vec::new(),
            inside: 0.0,
            boundary: 0.0,
            touched: Vec::new(),
            promising: Vec::new(),
            bar: 0.0,
            speaks_for_twins: true,
            hubs: Vec::new(),
        }
    }

    /// The sorted members, if the grown set passes the filters.
    pub fn cluster_from(
        &mut self,
        seed: &[Node],
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Vec<Node>>> {
        if self.rules.twins.are_rejected(seed) {
            return Ok(None);
        }
        self.start(seed);
        self.grow(seed, monitor, observer)?;
        self.haircut();
        self.fluff();
        let verdict = self.verdict();
        if verdict != Verdict::Accepted && self.speaks_for_twins {
            self.rules.twins.reject(seed);
        }
        observer.report(Step::Filtered { members: &self.members, verdict });
        Ok((verdict == Verdict::Accepted).then(|| sets::sorted(self.members.iter().copied())))
    }

    pub fn gains(&mut self, members: &[Node]) -> Vec<f64> {
        self.start(members);
        let mut gains = vec![f64::NAN; self.states.len()];
        for &node in &self.touched {
            gains[node as usize] = self.after_moving(node) - self.cohesiveness();
        }
        gains
    }

    fn start(&mut self, seed: &[Node]) {
        for node in self.touched.drain(..) {
            let state = &mut self.states[node as usize];
            *state = State { strength: state.strength, ..State::default() };
        }
        self.members.clear();
        self.promising.clear();
        self.inside = 0.0;
        self.boundary = 0.0;
        self.bar = 0.0;
        self.speaks_for_twins = true;
        self.hubs.clear();
        for &node in seed {
            self.wake_if_leaf(node);
            self.add(node);
        }
    }

    fn cohesiveness(&self) -> f64 {
        cohesiveness(self.inside, self.boundary, self.members.len(), self.rules.settings.penalty)
    }

    /// The cohesiveness after an outside node joins, or a member leaves.
    #[inline]
    fn after_moving(&self, node: Node) -> f64 {
        let State { inside, strength, is_member, .. } = self.states[node as usize];
        let sign = if is_member { -1.0 } else { 1.0 };
        let size = self.members.len() as f64 + sign;
        let total = self.inside
            + self.boundary
            + sign * (strength - inside)
            + self.rules.settings.penalty * size;
        if total > 0.0 { (self.inside + sign * inside) / total } else { 0.0 }
    }

    fn add(&mut self, node: Node) {
        let state = &mut self.states[node as usize];
        state.is_member = true;
        if !state.is_touched {
            state.is_touched = true;
            self.touched.push(node);
        }
        self.inside += state.inside;
        self.boundary += state.strength - 2.0 * state.inside;
        self.members.push(node);
        if let Some(hub) = self.rules.hubs.get(&node) {
            self.hubs.push((node, hub));
            self.strengthen(self.neighbours_in_play(node, hub));
        } else {
            self.strengthen(self.rules.network.weighted_neighbours(node));
        }
    }

    /// Counts these edges from a new member.
    fn strengthen(&mut self, edges: impl IntoIterator<Item = (Node, f64)>) {
        let bar = self.bar * SAFETY;
        let penalty = self.rules.settings.penalty;
        for (other, weight) in edges {
            let state = &mut self.states[other as usize];
            state.inside += weight;
            state.member_neighbours += 1;
            if !state.is_touched {
                state.is_touched = true;
                self.touched.push(other);
            }
            // `|` and `&` test everything at once, where `||` and `&&` would make branches that the
            // processor cannot predict.
            if !(state.is_promising | state.is_member) & state.clears(bar, penalty) {
                state.is_promising = true;
                self.promising.push(other);
            }
        }
    }

    fn remove(&mut self, node: Node) {
        let state = &mut self.states[node as usize];
        state.is_member = false;
        self.inside -= state.inside;
        self.boundary -= state.strength - 2.0 * state.inside;
        self.members.retain(|&member| member != node);
        if !state.is_promising {
            state.is_promising = true;
            self.promising.push(node);
        }
        if let Some(hub) = self.rules.hubs.get(&node) {
            self.hubs.retain(|&(other, _)| other != node);
            self.weaken(self.neighbours_in_play(node, hub));
        } else {
            self.weaken(self.rules.network.weighted_neighbours(node));
        }
    }

    fn weaken(&mut self, edges: impl IntoIterator<Item = (Node, f64)>) {
        for (other, weight) in edges {
            let state = &mut self.states[other as usize];
            state.member_neighbours -= 1;
            state.inside = if state.member_neighbours == 0 { 0.0 } else { state.inside - weight };
        }
    }

    /// The hub's neighbours, less its untouched leaves. A leaf's strength is its edge's weight.
    fn neighbours_in_play(&self, node: Node, hub: &Hub) -> Vec<(Node, f64)> {
        let graph = self.rules.network.adjacency();
        let leaves = self.touched.iter().filter(|&&other| graph.neighbours(other) == [node]);
        let leaves = leaves.map(|&leaf| (leaf, self.states[leaf as usize].strength));
        leaves.chain(hub.others.iter().copied()).collect()
    }

    /// Gives an untouched leaf of a member its true state.
    fn wake_if_leaf(&mut self, node: Node) {
        let state = self.states[node as usize];
        if !state.is_touched
            && let &[hub] = self.rules.network.adjacency().neighbours(node)
            && self.states[hub as usize].is_member
        {
            self.strengthen([(node, state.strength)]);
        }
    }

    /// Wakes each hub's best leaves outside the set, and one more.
    fn wake_best_leaves(&mut self) {
        for index in 0..self.hubs.len() {
            let (_, hub) = self.hubs[index];
            let mut best = None;
            for &(leaf, _) in &hub.leaves {
                self.wake_if_leaf(leaf);
                if !self.states[leaf as usize].is_member {
                    let after = self.after_moving(leaf);
                    if after < *best.get_or_insert(after) {
                        break;
                    }
                }
            }
        }
    }

    fn grow(
        &mut self,
        seed: &[Node],
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<()> {
        let mut chosen = Vec::new();
        // Moves made together can lose cohesiveness, so a set could come round again. Any cycle has
        // such a loss in it.
        let mut after_losses: Vec<Vec<Node>> = Vec::new();
        let mut is_cycling = false;
        loop {
            monitor.check()?;
            let before = self.cohesiveness();
            chosen.clear();
            if !is_cycling {
                self.choose(seed, before, &mut chosen);
            }
            if observer.is_watching() {
                let moves = self.all_moves(seed);
                observer.report(Step::Weighed {
                    members: &self.members,
                    inside: self.inside,
                    boundary: self.boundary,
                    cohesiveness: before,
                    moves: &moves,
                    chosen: &chosen,
                });
            }
            if chosen.is_empty() {
                return Ok(());
            }
            self.speaks_for_twins &= !self.rules.twins.order_matters(seed, &chosen);
            for &node in &chosen {
                if self.states[node as usize].is_member {
                    self.remove(node);
                } else {
                    self.add(node);
                }
            }
            if self.cohesiveness() < before + LEAST_REMOVAL_GAIN {
                let members = sets::sorted(self.members.iter().copied());
                is_cycling = after_losses.contains(&members);
                after_losses.push(members);
            }
        }
    }

    /// The nodes of the best moves: all additions, or all removals.
    fn choose(&mut self, seed: &[Node], current: f64, chosen: &mut Vec<Node>) {
        self.wake_best_leaves();
        self.review_promising(current);
        let mut best = current;
        for &node in &self.promising {
            let after = self.after_moving(node);
            if after >= best && after > current && self.may_add(node) {
                if after > best {
                    chosen.clear();
                }
                best = after;
                chosen.push(node);
            }
        }
        let mut removing = false;
        for &node in &self.members {
            let after = self.after_moving(node);
            if after >= best && after >= current + LEAST_REMOVAL_GAIN && self.may_remove(node, seed)
            {
                if after > best || !removing {
                    chosen.clear();
                }
                best = after;
                removing = true;
                chosen.push(node);
            }
        }
        chosen.sort_unstable();
    }

    fn review_promising(&mut self, current: f64) {
        if current < self.bar {
            self.promising.clone_from(&self.touched);
        }
        self.bar = current;
        let bar = current * SAFETY;
        let penalty = self.rules.settings.penalty;
        let mut kept = 0;
        // Like `retain`, but without a branch: each node is written, and the next overwrites it
        // unless it is kept.
        for index in 0..self.promising.len() {
            let node = self.promising[index];
            let state = &mut self.states[node as usize];
            state.is_promising =
                !state.is_member & (state.member_neighbours > 0) & state.clears(bar, penalty);
            self.promising[kept] = node;
            kept += usize::from(state.is_promising);
        }
        self.promising.truncate(kept);
    }

    fn may_add(&self, node: Node) -> bool {
        let size = self.members.len();
        // As the weight still needed: at exactly the minimum density, this form rounds as the
        // published results do.
        size < DENSITY_APPLIES_FROM
            || self.states[node as usize].inside
                >= self.rules.min_density * pairs_among(size + 1) - self.inside
    }

    fn may_remove(&self, node: Node, seed: &[Node]) -> bool {
        let protected = self.rules.settings.keep_initial_seeds && seed.contains(&node);
        self.members.len() > 1 && !protected && self.is_connected_without(node)
    }

    fn is_connected_without(&self, node: Node) -> bool {
        let mut unreached: Vec<Node> =
            self.members.iter().copied().filter(|&member| member != node).collect();
        let mut stack: Vec<Node> = unreached.pop().into_iter().collect();
        let graph = self.rules.network.adjacency();
        while let Some(member) = stack.pop() {
            stack.extend(unreached.extract_if(.., |other| graph.arc(member, *other).is_some()));
        }
        unreached.is_empty()
    }

    fn all_moves(&self, seed: &[Node]) -> Vec<Move> {
        let weigh = |&node: &Node| {
            let state = &self.states[node as usize];
            let after = self.after_moving(node);
            // Connectedness is costly, and matters only for a removal that would gain.
            let allowed = if state.is_member {
                after <= self.cohesiveness() || self.may_remove(node, seed)
            } else {
                self.may_add(node)
            };
            (state.member_neighbours > 0).then_some(Move { node, cohesiveness: after, allowed })
        };
        self.touched.iter().filter_map(weigh).collect()
    }

    fn haircut(&mut self) {
        let share = self.rules.settings.haircut;
        if share <= 0.0 {
            return;
        }
        while let Some(weakest) = self.weakest_member() {
            let mean = 2.0 * self.inside / self.members.len() as f64;
            if self.states[weakest as usize].inside >= share * mean {
                break;
            }
            self.speaks_for_twins = false;
            self.remove(weakest);
        }
    }

    fn weakest_member(&self) -> Option<Node> {
        let inside = |node: Node| self.states[node as usize].inside;
        self.members
            .iter()
            .copied()
            .min_by(|&a, &b| inside(a).total_cmp(&inside(b)).then(a.cmp(&b)))
    }

    fn fluff(&mut self) {
        if self.rules.settings.fluff && self.members.len() >= FLUFF_APPLIES_FROM {
            let needed = (2 * self.members.len() / 3) as u32;
            let qualifies = |state: &State| !state.is_member && state.member_neighbours >= needed;
            let joining: Vec<Node> = self
                .touched
                .iter()
                .copied()
                .filter(|&node| qualifies(&self.states[node as usize]))
                .collect();
            self.speaks_for_twins &= joining.is_empty();
            for node in joining {
                self.add(node);
            }
        }
    }

    fn verdict(&self) -> Verdict {
        let Rules { network, settings, min_density, .. } = *self.rules;
        let density = density(self.inside, self.members.len());
        let holds_core = || {
            let cores = network.adjacency().induced(&self.members).core_numbers();
            cores.iter().any(|&core| core >= settings.k_core)
        };
        if self.members.len() < settings.min_size.max(1) {
            Verdict::TooSmall
        } else if density < min_density {
            Verdict::TooSparse { density, minimum: min_density }
        } else if settings.k_core > 0 && !holds_core() {
            Verdict::NoCore
        } else {
            Verdict::Accepted
        }
    }
}
