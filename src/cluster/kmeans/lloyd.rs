//! One run of k-means: greedy k-means++ (Arthur and Vassilvitskii 2007), then Lloyd's iteration.
//!
//! A point is looked at again only once the centres have moved far enough to change its nearest
//! (Hamerly 2010), which gives the same answer as looking every time.

use multiversion::multiversion;
use rand::RngExt;
use rand_pcg::Pcg64;

use super::points::{Point, Points};
use crate::{Monitor, Result};

const MOST_ROUNDS: usize = 1000;

pub(super) struct Outcome {
    /// For each point, its centre.
    pub labels: Vec<u32>,
    /// The sum of the squared distances to the centres.
    pub spread: f64,
}

/// Column by column, so that a point is measured against all centres at once.
struct Centres {
    count: usize,
    values: Vec<f64>,
    squared_lengths: Vec<f64>,
}

impl Centres {
    fn new(count: usize, values: Vec<f64>) -> Self {
        let mut squared_lengths = vec![0.0; count];
        for column in values.chunks(count) {
            for (sum, value) in squared_lengths.iter_mut().zip(column) {
                *sum += value * value;
            }
        }
        Self { count, values, squared_lengths }
    }

    fn at(points: &[&Point], width: usize) -> Self {
        let mut totals = Totals::new(points.len(), width);
        for (centre, point) in (0..).zip(points) {
            totals.add(point, centre, 1.0);
        }
        Self::new(points.len(), totals.sums)
    }

    fn column(&self, column: u32) -> &[f64] {
        &self.values[column as usize * self.count..][..self.count]
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn squared_distances(point: &Point, centres: &Centres, distances: &mut [f64]) {
    distances.copy_from_slice(&centres.squared_lengths);
    for (&column, value) in point.columns.iter().zip(&point.values) {
        for (distance, centre) in distances.iter_mut().zip(centres.column(column)) {
            *distance -= 2.0 * value * centre;
        }
    }
    for &column in &point.gaps {
        for (distance, centre) in distances.iter_mut().zip(centres.column(column)) {
            *distance -= centre * centre;
        }
    }
    for distance in distances {
        *distance = (*distance + point.squared_length).max(0.0);
    }
}

/// What the centres are the means of, laid out as they are.
struct Totals {
    sums: Vec<f64>,
    gap_counts: Vec<f64>,
    member_counts: Vec<f64>,
}

impl Totals {
    fn new(count: usize, width: usize) -> Self {
        let zeros = vec![0.0; count * width];
        Self { sums: zeros.clone(), gap_counts: zeros, member_counts: vec![0.0; count] }
    }

    /// `sign` is 1 to add the point, and -1 to take it away.
    fn add(&mut self, point: &Point, centre: u32, sign: f64) {
        let count = self.member_counts.len();
        let place = |column: u32| column as usize * count + centre as usize;
        for (&column, value) in point.columns.iter().zip(&point.values) {
            self.sums[place(column)] += sign * value;
        }
        for &column in &point.gaps {
            self.gap_counts[place(column)] += sign;
        }
        self.member_counts[centre as usize] += sign;
    }

    /// Moves each centre to its members' mean, and gives how far. Where no member has a value, it
    /// stays.
    fn move_centres(&self, centres: &mut Centres) -> Vec<f64> {
        let count = centres.count;
        let mut values = std::mem::take(&mut centres.values);
        let mut squared_moves = vec![0.0; count];
        for (place, value) in values.iter_mut().enumerate() {
            let present = self.member_counts[place % count] - self.gap_counts[place];
            if present > 0.0 {
                let mean = self.sums[place] / present;
                squared_moves[place % count] += (mean - *value).powi(2);
                *value = mean;
            }
        }
        *centres = Centres::new(count, values);
        squared_moves.into_iter().map(f64::sqrt).collect()
    }
}

/// Each next centre is the best of a few points, drawn the likelier the farther they are from the
/// centres so far.
fn first_centres(
    Points { points, width }: &Points,
    count: usize,
    random: &mut Pcg64,
    monitor: &Monitor,
) -> Result<Centres> {
    let tries = 2 + (count as f64).ln() as usize;
    let mut chosen = Vec::new();
    let mut nearest = vec![f64::INFINITY; points.len()];
    let mut distances = vec![0.0; tries * points.len()];
    while chosen.len() < count {
        monitor.check()?;
        let mut total = 0.0;
        let mut running_totals = Vec::with_capacity(points.len());
        for distance in &nearest {
            total += if chosen.is_empty() { 1.0 } else { *distance };
            running_totals.push(total);
        }
        let mut draw = || {
            let at = random.random::<f64>() * total;
            &points[running_totals.partition_point(|&sum| sum <= at).min(points.len() - 1)]
        };
        // The first is left to chance, so that each restart begins elsewhere.
        let drawn: Vec<&Point> = match chosen.len() {
            0 => vec![draw(); tries],
            _ => (0..tries).map(|_| draw()).collect(),
        };
        let trial = Centres::at(&drawn, *width);
        let mut spreads = vec![0.0; tries];
        for ((point, row), &so_far) in points.iter().zip(distances.chunks_mut(tries)).zip(&nearest)
        {
            squared_distances(point, &trial, row);
            for (spread, distance) in spreads.iter_mut().zip(row) {
                *distance = distance.min(so_far);
                *spread += *distance;
            }
        }
        let best = place_of_least(&spreads);
        chosen.push(drawn[best]);
        nearest = distances.chunks(tries).map(|row| row[best]).collect();
    }
    Ok(Centres::at(&chosen, *width))
}

/// The first of equals.
fn place_of_least(values: &[f64]) -> usize {
    (0..values.len()).min_by(|&a, &b| values[a].total_cmp(&values[b])).unwrap_or(0)
}

/// There are at least `count` points, and `count` is at least 1.
pub(super) fn run(
    all: &Points,
    count: usize,
    random: &mut Pcg64,
    monitor: &Monitor,
) -> Result<Outcome> {
    let points = &all.points;
    let mut centres = first_centres(all, count, random, monitor)?;
    let mut totals = Totals::new(count, all.width);
    let mut labels = vec![0; points.len()];
    for point in points {
        totals.add(point, 0, 1.0);
    }
    // For each point, at least how much farther any other centre is than its own.
    let mut margins = vec![0.0; points.len()];
    let mut distances = vec![0.0; count];
    for round in 0..MOST_ROUNDS {
        monitor.check()?;
        let mut has_changed = round == 0;
        for ((point, label), margin) in points.iter().zip(&mut labels).zip(&mut margins) {
            if *margin > 0.0 {
                continue;
            }
            squared_distances(point, &centres, &mut distances);
            let nearest = place_of_least(&distances);
            let least = std::mem::replace(&mut distances[nearest], f64::INFINITY);
            *margin = distances[place_of_least(&distances)].sqrt() - least.sqrt();
            if nearest as u32 != *label {
                totals.add(point, *label, -1.0);
                *label = nearest as u32;
                totals.add(point, *label, 1.0);
                has_changed = true;
            }
        }
        if !has_changed {
            break;
        }
        let moves = totals.move_centres(&mut centres);
        let longest = moves.iter().copied().fold(0.0, f64::max);
        for (margin, &label) in margins.iter_mut().zip(&labels) {
            *margin -= moves[label as usize] + longest;
        }
    }
    let mut spread = 0.0;
    for (point, &label) in points.iter().zip(&labels) {
        squared_distances(point, &centres, &mut distances);
        spread += distances[label as usize];
    }
    Ok(Outcome { labels, spread })
}
