//! One walk, and MCL's two operations on it, written plainly. These define the answer: the quicker
//! ways of [`super::round`] give the same bits.

use crate::graph::Node;

/// Where a walk may be, and how likely that is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Place {
    pub node: Node,
    pub flow: f32,
}

/// All the places of a walk from one node, by rising node. Before the first round, the node itself
/// comes last.
pub(super) type Walk = Vec<Place>;

/// Pruning keeps the matrix sparse: at most this many places for each walk.
const MAX_PLACES: usize = 1100;
/// A place is dropped when, after inflation, it has less than this share of the likeliest one's
/// flow.
const NEGLIGIBLE: f32 = 1e-5;
/// Sums are looked through this many at a time, which the processor does in a step or two.
const SUMS_AT_ONCE: usize = 16;
/// The least flow above zero.
const ANY_FLOW: f32 = f32::from_bits(1);

/// The share of the likeliest place's flow that a place needs before inflation, to be kept.
pub(super) fn least_share(power: f32) -> f32 {
    NEGLIGIBLE.powf(1.0 / power)
}

pub(super) fn inflated(mut walk: Walk, power: f32) -> Walk {
    let likeliest = likeliest_flow(&walk);
    let cutoff = likeliest * least_share(power);
    walk.retain(|place| place.flow >= cutoff);
    if walk.len() > MAX_PLACES {
        walk.select_nth_unstable_by(MAX_PLACES, |a, b| {
            b.flow.total_cmp(&a.flow).then(a.node.cmp(&b.node))
        });
        walk.truncate(MAX_PLACES);
    }
    walk.sort_unstable_by_key(|place| place.node);
    // Into a new vector, since this one may still have room for all that was pruned.
    let inflate = |&place: &Place| Place { flow: (place.flow / likeliest).powf(power), ..place };
    normalised(walk.iter().map(inflate).collect())
}

/// The places that are in rising order, and the last one if it is not.
pub(super) fn rising_and_late(walk: &[Place]) -> (&[Place], Option<&Place>) {
    match walk {
        [.., before, last] if last.node < before.node => (&walk[..walk.len() - 1], Some(last)),
        _ => (walk, None),
    }
}

pub(super) fn likeliest_flow(walk: &[Place]) -> f32 {
    walk.iter().map(|place| place.flow).fold(0.0, f32::max)
}

pub(super) fn normalised(mut walk: Walk) -> Walk {
    let total: f32 = walk.iter().map(|place| place.flow).sum();
    for place in &mut walk {
        place.flow /= total;
    }
    walk
}

/// The flow that has arrived at each node.
pub(super) struct Sums<'a> {
    flow: Vec<f32>,
    added: Vec<&'a [Place]>,
}

impl<'a> Sums<'a> {
    pub fn new(node_count: usize) -> Self {
        Self { flow: vec![0.0; node_count.next_multiple_of(SUMS_AT_ONCE)], added: Vec::new() }
    }

    /// The walk taken twice, with the places that have `least_share` of the likeliest one's flow.
    pub fn expanded(&mut self, walk: &[Place], walks: &'a [Walk], least_share: f32) -> Walk {
        for via in walk {
            self.add(via.flow, &walks[via.node as usize]);
        }
        self.take(ANY_FLOW.max(self.likeliest() * least_share))
    }

    pub fn add(&mut self, share: f32, places: &'a [Place]) {
        let flow = &mut self.flow[..];
        // A walk's places are distinct, so several sums can be read before any is written.
        let (groups, rest) = places.as_chunks::<4>();
        for group in groups {
            let sums = group.map(|place| flow[place.node as usize] + share * place.flow);
            for (place, sum) in group.iter().zip(sums) {
                flow[place.node as usize] = sum;
            }
        }
        for place in rest {
            flow[place.node as usize] += share * place.flow;
        }
        self.added.push(places);
    }

    /// Whether it is quicker to look at all the nodes than to retrace the steps.
    fn is_dense(&self) -> bool {
        let work: usize = self.added.iter().map(|places| places.len()).sum();
        work * SUMS_AT_ONCE / 2 > self.flow.len()
    }

    pub fn likeliest(&self) -> f32 {
        // Flows are not negative, so they order as their bits do, and those compare in vectors.
        let bits = if self.is_dense() {
            self.flow.iter().map(|flow| flow.to_bits() as i32).fold(0, i32::max)
        } else {
            let reached = self.added.iter().copied().flatten();
            reached.map(|place| self.flow[place.node as usize].to_bits() as i32).fold(0, i32::max)
        };
        f32::from_bits(bits as u32)
    }

    /// Gives the places with at least this flow, which is above zero, and clears all sums.
    pub fn take(&mut self, least: f32) -> Walk {
        let mut walk = Walk::new();
        if self.is_dense() {
            let firsts = (0..).step_by(SUMS_AT_ONCE);
            for (first, sums) in firsts.zip(self.flow.as_chunks_mut::<SUMS_AT_ONCE>().0) {
                keep(std::mem::take(sums), first, least, &mut walk);
            }
        } else {
            for &Place { node, .. } in self.added.iter().copied().flatten() {
                let flow = std::mem::take(&mut self.flow[node as usize]);
                if flow >= least {
                    walk.push(Place { node, flow });
                }
            }
        }
        self.added.clear();
        walk
    }
}

/// Adds the places with at least this flow, among the nodes from `first` on.
#[inline]
fn keep(sums: [f32; SUMS_AT_ONCE], first: Node, least: f32, walk: &mut Walk) {
    // `any` would stop early, and so look at one at a time.
    if !sums.iter().fold(false, |is_found, &flow| is_found | (flow >= least)) {
        return;
    }
    // Without a branch: each place is written, and the next overwrites it unless it is kept.
    let mut kept = [Place { node: 0, flow: 0.0 }; SUMS_AT_ONCE];
    let mut count = 0;
    for (node, flow) in (first..).zip(sums) {
        kept[count] = Place { node, flow };
        count += usize::from(flow >= least);
    }
    let end = walk.len() + count;
    walk.extend_from_slice(&kept);
    walk.truncate(end);
}
