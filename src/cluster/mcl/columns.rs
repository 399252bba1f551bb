//! Expands a walk at a few chosen nodes only.
//!
//! The matrix is turned round, so that all the flows into one node are in a row. The sums are the
//! same to the last bit: the terms come in the walk's own order, and where it lacks a place it gets
//! a term of zero, which changes nothing.

use rayon::prelude::*;

use super::walk::{Place, Walk, rising_and_late};
use crate::graph::Node;
use crate::{Monitor, Result};

/// A column this many times longer than the walk, such as a hub's, is searched and not read.
const SEARCH_FACTOR: usize = 16;

/// For each node, the walks that reach it, in rising order, and with how much flow.
pub(super) struct Columns(Vec<Vec<Place>>);

/// About how many terms it takes to sum a column for a walk.
pub(super) fn work_for(column_length: usize, walk: &Walk) -> usize {
    column_length.min(SEARCH_FACTOR * walk.len())
}

impl Columns {
    /// `lengths` has the length of each column that is wanted, and 0 for the others.
    pub fn new(walks: &[Walk], lengths: &[usize], monitor: &Monitor) -> Result<Self> {
        let mut columns: Vec<Vec<Place>> =
            lengths.iter().map(|&length| Vec::with_capacity(length)).collect();
        let part_size = columns.len().div_ceil(rayon::current_num_threads());
        columns.par_chunks_mut(part_size).enumerate().try_for_each(|(index, part)| {
            let first = index * part_size;
            for (node, walk) in (0..).zip(walks) {
                monitor.check()?;
                let (rising, late) = rising_and_late(walk);
                let start = rising.partition_point(|place| (place.node as usize) < first);
                let end =
                    rising.partition_point(|place| (place.node as usize) < first + part.len());
                for place in rising[start..end].iter().chain(late) {
                    let target = place.node as usize;
                    if (first..first + part.len()).contains(&target) && lengths[target] > 0 {
                        part[target - first].push(Place { node, flow: place.flow });
                    }
                }
            }
            Ok(())
        })?;
        Ok(Self(columns))
    }

    /// The walk taken twice, at these nodes. `flow_at` has a zero for each node, before and after.
    pub fn expanded(&self, walk: &Walk, nodes: &[Node], flow_at: &mut [f32]) -> Walk {
        let (rising, late) = rising_and_late(walk);
        for via in rising {
            flow_at[via.node as usize] = via.flow;
        }
        let column = |node: Node| &self.0[node as usize][..];
        let (long, short): (Vec<Node>, Vec<Node>) =
            nodes.iter().partition(|&&node| column(node).len() > SEARCH_FACTOR * walk.len());
        let mut expanded = Walk::with_capacity(nodes.len());
        for pair in short.chunks(2) {
            let sums =
                summed([column(pair[0]), pair.get(1).map_or(&[], |&node| column(node))], flow_at);
            for (&node, sum) in pair.iter().zip(sums) {
                let flow = sum + late.map_or(0.0, |via| term(via, column(node)));
                expanded.push(Place { node, flow });
            }
        }
        for node in long {
            let flow = walk.iter().map(|via| term(via, column(node))).sum();
            expanded.push(Place { node, flow });
        }
        for via in rising {
            flow_at[via.node as usize] = 0.0;
        }
        expanded
    }
}

fn term(via: &Place, column: &[Place]) -> f32 {
    let index = column.binary_search_by_key(&via.node, |inflow| inflow.node);
    index.map_or(0.0, |index| via.flow * column[index].flow)
}

/// Two columns at once, since each addition must wait for the one before it in its own sum.
/// Inlined, it would keep the sums in memory.
#[inline(never)]
fn summed(columns: [&[Place]; 2], flow_at: &[f32]) -> [f32; 2] {
    let term = |inflow: &Place| flow_at[inflow.node as usize] * inflow.flow;
    let mut first = 0.0;
    let mut second = 0.0;
    for (a, b) in columns[0].iter().zip(columns[1]) {
        first += term(a);
        second += term(b);
    }
    let done = columns[0].len().min(columns[1].len());
    for inflow in &columns[0][done..] {
        first += term(inflow);
    }
    for inflow in &columns[1][done..] {
        second += term(inflow);
    }
    [first, second]
}
