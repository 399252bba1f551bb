//! Expands many walks side by side, for rounds in which each reaches most of the network.
//!
//! The plain product adds each term to memory, one by one. Here one term of the matrix serves a
//! whole block of walks, in vector registers. The matrix is cut into bands of so few rows that the
//! block's flows into them stay in the fastest cache, and a band's terms are put in packets of one
//! size, so that the loop has no branch to mispredict.
//!
//! The sums are the same to the last bit. Each walk's terms come in the walk's own order, and where
//! it lacks a place, or a packet is not full, it gets a term of zero, which changes nothing.

use multiversion::multiversion;
use rayon::prelude::*;

use super::walk::{Place, Walk, rising_and_late};
use crate::graph::Node;
use crate::{Monitor, Result};

/// The number of walks in a block.
pub(super) const LANES: usize = 64;
const ROWS_PER_BAND: usize = 128;
const TERMS_PER_PACKET: usize = 8;
/// A packet takes a walk about as long as one plain product, divided by this.
const PACKETS_PER_PRODUCT: usize = 5;

/// A number for each walk of a block. Aligned so that no load spans two cache lines.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Lanes([f32; LANES]);

const ZEROS: Lanes = Lanes([0.0; LANES]);

/// Flows into one node from rising rows of a band.
#[derive(Clone, Copy)]
struct Packet {
    node: Node,
    rows: [u8; TERMS_PER_PACKET],
    flows: [f32; TERMS_PER_PACKET],
}

pub(super) struct Bands<'a> {
    walks: &'a [Walk],
    bands: Vec<Vec<Packet>>,
}

/// About how many plain products one walk's turn is worth, given the lengths of the columns.
pub(super) fn cost_of_walk(column_lengths: &[usize]) -> usize {
    let bands = column_lengths.len().div_ceil(ROWS_PER_BAND);
    // A column's last packet in each band is half empty, on average.
    let packets = |&length: &usize| length.min(length / TERMS_PER_PACKET + bands / 2 + 1);
    column_lengths.iter().map(packets).sum::<usize>() / PACKETS_PER_PRODUCT + column_lengths.len()
}

impl<'a> Bands<'a> {
    pub fn new(walks: &'a [Walk], monitor: &Monitor) -> Result<Self> {
        let pack = |rows| monitor.check().map(|()| packets(rows, walks.len()));
        let bands = walks.par_chunks(ROWS_PER_BAND).map(pack).collect::<Result<_>>()?;
        Ok(Self { walks, bands })
    }

    /// At most [`LANES`] walks, each taken twice, with the places that have `least_share` of the
    /// likeliest one's flow.
    pub fn expanded(
        &self,
        block: &[&Walk],
        least_share: f32,
        monitor: &Monitor,
    ) -> Result<Vec<Walk>> {
        let mut sums = vec![ZEROS; self.walks.len()];
        let mut unread: Vec<&[Place]> = block.iter().map(|walk| rising_and_late(walk).0).collect();
        for (band, packets) in self.bands.iter().enumerate() {
            monitor.check()?;
            let mut into_rows = [ZEROS; ROWS_PER_BAND];
            for (lane, places) in unread.iter_mut().enumerate() {
                while let [place, rest @ ..] = places
                    && place.node as usize / ROWS_PER_BAND == band
                {
                    into_rows[place.node as usize % ROWS_PER_BAND].0[lane] = place.flow;
                    *places = rest;
                }
            }
            add_band(packets, &into_rows, &mut sums);
        }
        for (lane, walk) in block.iter().enumerate() {
            if let Some(via) = rising_and_late(walk).1 {
                for place in &self.walks[via.node as usize] {
                    sums[place.node as usize].0[lane] += via.flow * place.flow;
                }
            }
        }
        Ok(kept(&sums, block.len(), least_share))
    }
}

fn packets(rows: &[Walk], node_count: usize) -> Vec<Packet> {
    let mut counts = vec![0_usize; node_count];
    for place in rows.iter().flatten() {
        counts[place.node as usize] += 1;
    }
    let mut packets = Vec::new();
    // For each node, where its next term goes, counted through all the packets.
    let mut next = Vec::with_capacity(node_count);
    for (node, count) in (0..).zip(counts) {
        next.push(packets.len() * TERMS_PER_PACKET);
        let empty = Packet { node, rows: [0; TERMS_PER_PACKET], flows: [0.0; TERMS_PER_PACKET] };
        packets.extend(std::iter::repeat_n(empty, count.div_ceil(TERMS_PER_PACKET)));
    }
    for (row, walk) in rows.iter().enumerate() {
        for place in walk {
            let next = &mut next[place.node as usize];
            let packet = &mut packets[*next / TERMS_PER_PACKET];
            packet.rows[*next % TERMS_PER_PACKET] = row as u8;
            packet.flows[*next % TERMS_PER_PACKET] = place.flow;
            *next += 1;
        }
    }
    packets
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx"))]
fn add_band(packets: &[Packet], into_rows: &[Lanes; ROWS_PER_BAND], sums: &mut [Lanes]) {
    for packet in packets {
        let mut sum = sums[packet.node as usize].0;
        for term in 0..TERMS_PER_PACKET {
            // The remainder is the row itself, and spares a check of the bounds.
            let into_row = &into_rows[packet.rows[term] as usize % ROWS_PER_BAND].0;
            for lane in 0..LANES {
                sum[lane] += into_row[lane] * packet.flows[term];
            }
        }
        sums[packet.node as usize].0 = sum;
    }
}

fn kept(sums: &[Lanes], walk_count: usize, least_share: f32) -> Vec<Walk> {
    let mut likeliest = ZEROS.0;
    for sum in sums {
        for (likeliest, flow) in likeliest.iter_mut().zip(sum.0) {
            *likeliest = likeliest.max(flow);
        }
    }
    let cutoffs = likeliest.map(|flow| flow * least_share);
    let mut walks = vec![Walk::new(); walk_count];
    for (node, sum) in (0..).zip(sums) {
        for (lane, walk) in walks.iter_mut().enumerate() {
            if sum.0[lane] >= cutoffs[lane] {
                walk.push(Place { node, flow: sum.0[lane] });
            }
        }
    }
    walks
}
