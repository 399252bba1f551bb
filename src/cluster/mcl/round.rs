//! One round of MCL: every walk is expanded, and then inflated.
//!
//! Nearly all the time goes into one or two early rounds, in which a walk has hundreds of places,
//! reaches most of the network, and keeps few of the places that it reaches. So each walk takes the
//! cheapest of three [`Way`]s. All three give the same bits for every place that is kept, so the
//! choice is one of speed alone.

use rayon::prelude::*;

use super::bands::{Bands, LANES, cost_of_walk};
use super::columns::{Columns, work_for};
use super::scout::Scout;
use super::walk::{Sums, Walk, inflated, least_share};
use crate::graph::Node;
use crate::{Monitor, Result};

/// Costs are counted in plain products. Rearranging the matrix costs this for each of its places.
const COST_TO_REARRANGE: usize = 16;
/// With fewer products than this for each place, no other way is looked into.
const LEAST_WORK_PER_PLACE: usize = 64;
/// Scouting may take a walk's cost without it, divided by this.
const SCOUTING_DIVISOR: usize = 3;

enum Way {
    /// The plain product, while walks are short.
    Plain,
    /// By [`Columns`], at just the nodes that the [`Scout`] cannot rule out. The leaves of a hub
    /// thus never visit each other, and a walk costs no more in a larger network.
    Only(Vec<Node>),
    /// By [`Bands`], where the flow is too even to rule out much.
    SideBySide,
}

/// A way, with what it saves against the plain one.
struct Choice {
    way: Way,
    saving: usize,
}

pub(super) fn next_walks(walks: &[Walk], power: f32, monitor: &Monitor) -> Result<Vec<Walk>> {
    let count = walks.len();
    let share = least_share(power);
    let mut column_lengths = vec![0; count];
    for place in monitor.until_cancelled(walks.iter()).flatten() {
        column_lengths[place.node as usize] += 1;
    }
    monitor.check()?;
    let ways = ways(walks, &column_lengths, share, monitor)?;

    let columns = columns_for(&ways, walks, &column_lengths, monitor)?;
    let start = || (Sums::new(count), vec![0.0; count]);
    let alone = walks.par_iter().zip(&ways).map_init(start, |(sums, flow_at), (walk, way)| {
        let expanded = match (way, &columns) {
            (Way::SideBySide, _) => return Ok(Walk::new()),
            (Way::Only(nodes), Some(columns)) => columns.expanded(walk, nodes, flow_at),
            (Way::Only(_) | Way::Plain, _) => sums.expanded(walk, walks, share),
        };
        monitor.advance(1)?;
        Ok(inflated(expanded, power))
    });
    let mut next: Vec<Walk> = alone.collect::<Result<_>>()?;
    drop(columns);

    let waiting: Vec<usize> =
        (0..count).filter(|&index| matches!(ways[index], Way::SideBySide)).collect();
    for (&index, walk) in waiting.iter().zip(side_by_side(walks, &waiting, power, monitor)?) {
        next[index] = walk;
    }
    Ok(next)
}

fn ways(walks: &[Walk], lengths: &[usize], share: f32, monitor: &Monitor) -> Result<Vec<Way>> {
    let places: usize = lengths.iter().sum();
    let rearranging = COST_TO_REARRANGE * places;
    let plain_work: usize = walks.iter().zip(lengths).map(|(walk, uses)| walk.len() * uses).sum();
    if plain_work < LEAST_WORK_PER_PLACE * places {
        return Ok(walks.iter().map(|_| Way::Plain).collect());
    }
    let scout = Scout::new(walks, share, monitor)?;
    let band_cost = cost_of_walk(lengths);
    let start = || Sums::new(walks.len());
    let choices = walks.par_iter().map_init(start, |sums, walk| {
        monitor.check()?;
        let plain_cost: usize = walk.iter().map(|via| walks[via.node as usize].len()).sum();
        let to_beat = plain_cost.min(band_cost);
        if let Some(nodes) = scout.survivors(walk, sums, to_beat / SCOUTING_DIVISOR) {
            let cost: usize =
                nodes.iter().map(|&node| work_for(lengths[node as usize], walk)).sum();
            if cost < to_beat {
                return Ok(Choice { way: Way::Only(nodes), saving: plain_cost - cost });
            }
        }
        let way = if band_cost < plain_cost { Way::SideBySide } else { Way::Plain };
        Ok(Choice { way, saving: plain_cost - to_beat })
    });
    let choices: Vec<Choice> = choices.collect::<Result<_>>()?;
    let saving_by = |is_way: fn(&Way) -> bool| -> usize {
        choices.iter().filter(|choice| is_way(&choice.way)).map(|choice| choice.saving).sum()
    };
    let columns_pay = saving_by(|way| matches!(way, Way::Only(_))) > rearranging;
    let bands_pay = saving_by(|way| matches!(way, Way::SideBySide)) > rearranging;
    let settle = |choice: Choice| match choice.way {
        Way::Only(nodes) if columns_pay => Way::Only(nodes),
        Way::SideBySide if bands_pay => Way::SideBySide,
        Way::Plain | Way::Only(_) | Way::SideBySide => Way::Plain,
    };
    Ok(choices.into_iter().map(settle).collect())
}

/// The columns that any walk asks for, if one does.
fn columns_for(
    ways: &[Way],
    walks: &[Walk],
    lengths: &[usize],
    monitor: &Monitor,
) -> Result<Option<Columns>> {
    let mut wanted = vec![0; lengths.len()];
    for way in ways {
        if let Way::Only(nodes) = way {
            for &node in nodes {
                wanted[node as usize] = lengths[node as usize];
            }
        }
    }
    let is_any_wanted = wanted.iter().any(|&length| length > 0);
    is_any_wanted.then(|| Columns::new(walks, &wanted, monitor)).transpose()
}

/// The next walks of those that are `waiting`.
fn side_by_side(
    walks: &[Walk],
    waiting: &[usize],
    power: f32,
    monitor: &Monitor,
) -> Result<Vec<Walk>> {
    if waiting.is_empty() {
        return Ok(Vec::new());
    }
    let bands = Bands::new(walks, monitor)?;
    let blocks = waiting.par_chunks(LANES).map(|indices| {
        monitor.advance(indices.len())?;
        let block: Vec<&Walk> = indices.iter().map(|&index| &walks[index]).collect();
        let expanded = bands.expanded(&block, least_share(power), monitor)?;
        Ok(expanded.into_iter().map(|walk| inflated(walk, power)).collect())
    });
    let blocks: Vec<Vec<Walk>> = blocks.collect::<Result<_>>()?;
    Ok(blocks.into_iter().flatten().collect())
}
