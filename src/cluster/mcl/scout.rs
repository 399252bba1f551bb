//! Finds the few places that can outlast pruning, without the whole product.
//!
//! After inflation a walk has a few strong places and many faint ones, and nearly all the work of
//! expanding it is faint flow times faint flow. The scout leaves that out, and bounds what it could
//! have brought to any one node. A node that falls short of the cutoff even with that much more is
//! sure to be pruned. The scout's sums only choose nodes: their flows are then computed in full.
//!
//! There are two bounds. Steps of at most x bring a node no more than x times all that flows into
//! it. And one step of x, on to places of at most y, brings it no more than xy.

use super::walk::{Place, Sums, Walk};
use crate::graph::Node;
use crate::{Monitor, Result};

/// A place with less flow than this is faint.
const STRONG: f32 = 1.0 / 128.0;
/// The share of the cutoff that each kind of omission may take. A larger one saves scouting, and
/// lets more nodes through.
const SHARE_TO_MISS: f32 = 0.1;

pub(super) struct Scout<'a> {
    walks: &'a [Walk],
    /// The strong places of all the walks, end to end.
    strong: Vec<Place>,
    outlines: Vec<Outline>,
    /// The most that all the walks together bring to one node, by each kind of place.
    most_strong_inflow: f32,
    most_faint_inflow: f32,
    least_share: f32,
}

/// What is needed of each walk, small enough for all to stay in the cache.
struct Outline {
    strong: std::ops::Range<u32>,
    faint_peak: f32,
}

/// The products to make, and the most flow that the others could bring to one node.
struct Plan<'a> {
    steps: Vec<(f32, &'a [Place])>,
    missed: f32,
}

impl<'a> Scout<'a> {
    pub fn new(walks: &'a [Walk], least_share: f32, monitor: &Monitor) -> Result<Self> {
        let mut strong = Vec::new();
        let mut outlines = Vec::with_capacity(walks.len());
        let mut strong_inflow = vec![0.0; walks.len()];
        let mut faint_inflow = vec![0.0; walks.len()];
        for walk in walks {
            monitor.check()?;
            let start = strong.len() as u32;
            let mut faint_peak = 0.0_f32;
            for &place in walk {
                if place.flow >= STRONG {
                    strong.push(place);
                    strong_inflow[place.node as usize] += f64::from(place.flow);
                } else {
                    faint_peak = faint_peak.max(place.flow);
                    faint_inflow[place.node as usize] += f64::from(place.flow);
                }
            }
            outlines.push(Outline { strong: start..strong.len() as u32, faint_peak });
        }
        let most = |inflow: Vec<f64>| inflow.into_iter().fold(0.0, f64::max) as f32;
        Ok(Self {
            walks,
            strong,
            outlines,
            most_strong_inflow: most(strong_inflow),
            most_faint_inflow: most(faint_inflow),
            least_share,
        })
    }

    fn strong_of(&self, node: Node) -> &[Place] {
        let range = &self.outlines[node as usize].strong;
        &self.strong[range.start as usize..range.end as usize]
    }

    /// Nodes that include all that pruning will keep of the expanded walk. `None` if it would take
    /// more than `budget` products to find them.
    pub fn survivors<'s>(
        &'s self,
        walk: &Walk,
        sums: &mut Sums<'s>,
        budget: usize,
    ) -> Option<Vec<Node>> {
        let cutoff = self.least_cutoff(walk, sums);
        let plan = self.plan(walk, cutoff * SHARE_TO_MISS);
        // More than the rounding of our sums and of the true ones can come to.
        let rounding = 8.0 * f32::EPSILON * (walk.len() + 2) as f32;
        let least = cutoff * (1.0 - rounding) - plan.missed;
        let work: usize = plan.steps.iter().map(|(_, places)| places.len()).sum();
        if work > budget || least < f32::MIN_POSITIVE {
            return None;
        }
        for (flow, places) in plan.steps {
            sums.add(flow, places);
        }
        Some(sums.take(least).iter().map(|place| place.node).collect())
    }

    /// The cutoff as strong flow alone would set it. The true one is no lower.
    fn least_cutoff<'s>(&'s self, walk: &Walk, sums: &mut Sums<'s>) -> f32 {
        for via in walk.iter().filter(|via| via.flow >= STRONG) {
            sums.add(via.flow, self.strong_of(via.node));
        }
        let likeliest = sums.likeliest();
        sums.take(f32::INFINITY);
        likeliest * self.least_share
    }

    fn plan(&self, walk: &Walk, allowance: f32) -> Plan<'_> {
        let tiny_step = allowance / (self.most_strong_inflow + self.most_faint_inflow);
        let light_step = allowance / self.most_faint_inflow;
        let mut steps = Vec::with_capacity(walk.len());
        let mut largest_without_strong = 0.0_f32;
        let mut largest_without_faint = 0.0_f32;
        let mut missed_singly = 0.0;
        for &Place { node, flow } in walk {
            if flow <= tiny_step {
                largest_without_strong = largest_without_strong.max(flow);
                largest_without_faint = largest_without_faint.max(flow);
                continue;
            }
            let most_faint = flow * self.outlines[node as usize].faint_peak;
            if flow <= light_step {
                largest_without_faint = largest_without_faint.max(flow);
                steps.push((flow, self.strong_of(node)));
            } else if most_faint * walk.len() as f32 <= allowance {
                missed_singly += most_faint;
                steps.push((flow, self.strong_of(node)));
            } else {
                steps.push((flow, &self.walks[node as usize][..]));
            }
        }
        let missed = largest_without_strong * self.most_strong_inflow
            + largest_without_faint * self.most_faint_inflow
            + missed_singly;
        Plan { steps, missed }
    }
}
