//! The level of the threshold at which each triangle closes.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use multiversion::multiversion;
use rayon::prelude::*;

use crate::graph::Node;
use crate::graph::triangles::Triangles;
use crate::{Monitor, Network, Result};

/// For each level in turn, the number of triangles at each node that its edges close. `arrivals`
/// are the edges that reach each level and no higher one.
pub(super) fn triangles_by_level(
    network: &Network,
    arrivals: &[Vec<[Node; 2]>],
    monitor: &Monitor,
) -> Result<Vec<u64>> {
    let count = network.node_count();
    // Bands take a pass over the edges for each 512 nodes, which pays only if a node has more
    // neighbours than that makes.
    if network.edge_count() < count * (count / BAND_NODES) {
        by_listing(network, arrivals, monitor)
    } else {
        by_bands(count, arrivals, monitor)
    }
}

pub(super) fn by_listing(
    network: &Network,
    arrivals: &[Vec<[Node; 2]>],
    monitor: &Monitor,
) -> Result<Vec<u64>> {
    let count = network.node_count();
    monitor.begin("Counting triangles", count);
    let graph = network.adjacency();
    monitor.check()?;
    let triangles = Triangles::new(graph);
    monitor.check()?;
    let mut renumbered = vec![0; count];
    for (place, &node) in (0..).zip(&triangles.original) {
        renumbered[node as usize] = place;
    }
    let mut level_of_arc = vec![None; graph.arc_count()];
    for (level, arrived) in (0_u16..).zip(arrivals) {
        for ends in arrived {
            monitor.check()?;
            let [a, b]: [Node; 2] = ends.map(|end| renumbered[end as usize]);
            if let Some(arc) = triangles.graph.arc(a.min(b), a.max(b)) {
                level_of_arc[arc] = Some(level);
            }
        }
    }
    let mut closed = vec![0; count * arrivals.len()];
    triangles.visit_each(monitor, |nodes, arcs| {
        // `None` is the least, so a triangle with an edge that reaches no level never closes.
        if let Some(level) = arcs.map(|arc| level_of_arc[arc]).into_iter().min().flatten() {
            for node in nodes {
                let node = triangles.original[node as usize];
                closed[usize::from(level) * count + node as usize] += 1;
            }
        }
    })?;
    Ok(closed)
}

pub(super) fn by_bands(
    count: usize,
    arrivals: &[Vec<[Node; 2]>],
    monitor: &Monitor,
) -> Result<Vec<u64>> {
    let bands = count.div_ceil(BAND_NODES);
    monitor.begin("Counting triangles", bands * arrivals.iter().map(Vec::len).sum::<usize>());
    let closed: Vec<AtomicU64> = (0..count * arrivals.len()).map(|_| AtomicU64::new(0)).collect();
    (0..bands).into_par_iter().try_for_each(|band| count_band(band, arrivals, &closed, monitor))?;
    Ok(closed.into_iter().map(AtomicU64::into_inner).collect())
}

const BAND_WORDS: usize = 8;
const BAND_NODES: usize = 64 * BAND_WORDS;
const LOWEST_BIT_OF_EACH_BYTE: u64 = 0x0101_0101_0101_0101;

/// Counts the triangles whose last edge finds its third node in one band of 512 nodes. A band of
/// the adjacency matrix is one cache line for each node, and bands need nothing from each other.
#[multiversion(targets("x86_64+avx512vpopcntdq", "x86_64+avx2+popcnt", "x86_64+popcnt"))]
fn count_band(
    band: usize,
    arrivals: &[Vec<[Node; 2]>],
    new_triangles: &[AtomicU64],
    monitor: &Monitor,
) -> Result<()> {
    let count = new_triangles.len() / arrivals.len();
    let mut rows = vec![[0_u64; BAND_WORDS]; count];
    let mut found = vec![0_u64; count.next_multiple_of(BAND_NODES)];
    for (level, arrived) in arrivals.iter().enumerate().rev() {
        // The third nodes are tallied in bytes, eight to a word, so the tallies are emptied before
        // they can pass 255.
        for run in arrived.chunks(255) {
            monitor.advance(run.len())?;
            let mut tallies = [[0_u64; BAND_WORDS]; 8];
            let mut has_tallies = false;
            for &[a, b] in run {
                let a = a as usize;
                let b = b as usize;
                let common: [u64; BAND_WORDS] =
                    std::array::from_fn(|word| rows[a][word] & rows[b][word]);
                let closed: u64 = common.iter().map(|word| u64::from(word.count_ones())).sum();
                if closed > 0 {
                    found[a] += closed;
                    found[b] += closed;
                    has_tallies = true;
                    for (shift, tally) in tallies.iter_mut().enumerate() {
                        for word in 0..BAND_WORDS {
                            let ones = common[word] >> shift & LOWEST_BIT_OF_EACH_BYTE;
                            tally[word] = tally[word].wrapping_add(ones);
                        }
                    }
                }
                for (row, node) in [(a, b), (b, a)] {
                    if node / BAND_NODES == band {
                        rows[row][node % BAND_NODES / 64] |= 1 << (node % 64);
                    }
                }
            }
            if has_tallies {
                let in_band = &mut found[band * BAND_NODES..][..BAND_NODES];
                for (bit, total) in in_band.iter_mut().enumerate() {
                    let byte = bit % 64 / 8;
                    *total += tallies[bit % 8][bit / 64] >> (8 * byte) & 0xff;
                }
            }
        }
        for (total, found) in new_triangles[level * count..][..count].iter().zip(&mut found) {
            if *found > 0 {
                total.fetch_add(std::mem::take(found), Relaxed);
            }
        }
    }
    Ok(())
}
