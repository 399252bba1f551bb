//! Correlations and distances between rows of numbers, as matrix products.
//!
//! A pair is compared over the columns that both rows have. With missing values as zeros and a 0/1
//! mask beside them, each sum over those columns is still a dot product.

use std::ops::Range;

use multiversion::multiversion;
use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayViewMut2, Axis, Slice};

use super::Measure;
use crate::graph::Node;
use crate::{Monitor, Result};

const FEWEST_SHARED_COLUMNS: f64 = 3.0;
/// A result this much smaller than the numbers that it came from is only rounding.
const ROUNDING: f64 = 1e-14;
/// Likewise for the spread of a row, which then counts as constant.
const FLAT: f64 = 1e-12;

/// A row's sums, over the columns that it shares with another.
#[derive(Clone, Copy)]
struct Totals {
    sum: f64,
    squares: f64,
}

pub(super) struct Profiles {
    measure: Measure,
    absolute: bool,
    min_overlap: f64,
    values: Array2<f64>,
    squares: Array2<f64>,
    present: Array2<f64>,
    /// Where no value is missing, each row's totals are the same for every pair.
    totals: Option<Vec<Totals>>,
    /// For Spearman with gaps: each row's present columns by rising value.
    rising: Vec<Vec<u32>>,
    largest_distance: f64,
}

impl Profiles {
    pub fn new(rows: &[Vec<f64>], measure: Measure, absolute: bool, min_overlap: usize) -> Self {
        let width = rows.first().map_or(0, Vec::len);
        let mut values =
            Array2::from_shape_fn((rows.len(), width), |(row, column)| rows[row][column]);
        let present = values.mapv(|value| if value.is_nan() { 0.0 } else { 1.0 });
        let is_complete = present.iter().all(|&flag| flag == 1.0);
        let mut rising = Vec::new();
        if measure == Measure::Spearman {
            let mut ranks = vec![0.0; width];
            for (row, mut ranked) in rows.iter().zip(values.rows_mut()) {
                let mut order: Vec<u32> =
                    (0..width as u32).filter(|&column| !row[column as usize].is_nan()).collect();
                order.sort_by(|&a, &b| row[a as usize].total_cmp(&row[b as usize]));
                rank(&order, row, &mut ranks);
                for &column in &order {
                    ranked[column as usize] = ranks[column as usize];
                }
                rising.push(order);
            }
        }
        // Centring changes neither a correlation (by row) nor a distance (by column), and saves
        // digits in the sums.
        let centred_along = match measure {
            Measure::Pearson | Measure::Spearman => Some(Axis(1)),
            Measure::Euclidean => Some(Axis(0)),
            Measure::Cosine | Measure::Tanimoto => None,
        };
        if let Some(axis) = centred_along {
            for mut lane in values.lanes_mut(axis) {
                let mut sorted: Vec<f64> =
                    lane.iter().copied().filter(|value| !value.is_nan()).collect();
                sorted.sort_unstable_by(f64::total_cmp);
                // One of the values themselves, so that a constant row becomes exactly zero.
                lane -= sorted.get(sorted.len() / 2).copied().unwrap_or(0.0);
            }
        }
        values.mapv_inplace(|value| if value.is_nan() { 0.0 } else { value });
        let squares = values.mapv(|value| value * value);
        let totals = is_complete.then(|| {
            let rows = values.sum_axis(Axis(1)).into_iter().zip(squares.sum_axis(Axis(1)));
            rows.map(|(sum, squares)| Totals { sum, squares }).collect()
        });
        Self {
            measure,
            absolute,
            min_overlap: min_overlap as f64,
            values,
            squares,
            present,
            totals,
            rising,
            largest_distance: 1.0,
        }
    }

    pub fn scale_distances_by(&mut self, largest: f64) {
        self.largest_distance = if largest > 0.0 { largest } else { 1.0 };
    }

    pub fn reorder(&mut self, order: &[Node]) {
        let order: Vec<usize> = order.iter().map(|&node| node as usize).collect();
        for matrix in [&mut self.values, &mut self.squares, &mut self.present] {
            *matrix = matrix.select(Axis(0), &order).as_standard_layout().into_owned();
        }
        self.totals =
            self.totals.as_ref().map(|totals| order.iter().map(|&row| totals[row]).collect());
        self.rising = order.iter().filter_map(|&row| self.rising.get(row).cloned()).collect();
    }

    /// Fills `cells` with the similarities from each of `rows` to every row from the first of them
    /// on.
    pub fn compare(&self, rows: Range<usize>, cells: &mut [f64], monitor: &Monitor) -> Result<()> {
        let width = self.values.nrows() - rows.start;
        let mut out = ArrayViewMut2::from_shape((rows.len(), width), &mut *cells)
            .expect("the kernel sizes the block");
        // Not by ndarray's `s!`, which expands to unsafe code.
        let near = Slice::from(rows.clone());
        let far = Slice::from(rows.start..);
        let [own, others] = [near, far].map(|rows| self.values.slice_axis(Axis(0), rows));
        general_mat_mul(1.0, &own, &others.t(), 0.0, &mut out);
        if let Some(totals) = &self.totals {
            let totals = &totals[rows.start..];
            for (row, &own) in cells.chunks_mut(width).zip(totals) {
                finish_complete_row(self, row, own, totals);
            }
            return Ok(());
        }
        let product = |left: &Array2<f64>, right: &Array2<f64>| -> Result<Array2<f64>> {
            monitor.check()?;
            Ok(left.slice_axis(Axis(0), near).dot(&right.slice_axis(Axis(0), far).t()))
        };
        let counts = product(&self.present, &self.present)?;
        let own_sums = product(&self.values, &self.present)?;
        let own_squares = product(&self.squares, &self.present)?;
        let other_sums = product(&self.present, &self.values)?;
        let other_squares = product(&self.present, &self.squares)?;
        let mut scratch = Reranking::default();
        for ((a, b), value) in out.indexed_iter_mut() {
            let at = [a, b];
            let count = counts[at];
            let pair = [rows.start + a, rows.start + b];
            *value = if count < self.min_overlap {
                f64::NAN
            } else if self.measure == Measure::Spearman
                && pair.iter().any(|&row| self.rising[row].len() as f64 != count)
            {
                monitor.check()?;
                self.reranked(pair, &mut scratch)
            } else {
                let own = Totals { sum: own_sums[at], squares: own_squares[at] };
                let other = Totals { sum: other_sums[at], squares: other_squares[at] };
                self.similarity(self.measure, count, *value, own, other)
            };
        }
        Ok(())
    }

    /// From the sum of products, and each row's totals, over `count` shared columns.
    #[inline(always)]
    fn similarity(&self, measure: Measure, count: f64, products: f64, a: Totals, b: Totals) -> f64 {
        let similarity = match measure {
            Measure::Euclidean => {
                let squares = a.squares + b.squares;
                let squared = squares - 2.0 * products;
                let squared = if squared < ROUNDING * squares { 0.0 } else { squared };
                // As in R, a distance over fewer columns is scaled up to the full number.
                let distance = (squared * self.values.ncols() as f64 / count).sqrt();
                return 1.0 - distance / self.largest_distance;
            }
            Measure::Tanimoto => return products / (a.squares + b.squares - products).max(1.0),
            _ if count < FEWEST_SHARED_COLUMNS => return f64::NAN,
            Measure::Cosine => products / (a.squares * b.squares).sqrt(),
            Measure::Pearson | Measure::Spearman => {
                let a_spread = count * a.squares - a.sum * a.sum;
                let b_spread = count * b.squares - b.sum * b.sum;
                // `|` makes no branch, as `||` would, so the caller's loop can be vectorised.
                let is_flat =
                    (a_spread <= FLAT * count * a.squares) | (b_spread <= FLAT * count * b.squares);
                let spreads = if is_flat { f64::NAN } else { a_spread * b_spread };
                (count * products - a.sum * b.sum) / spreads.sqrt()
            }
        };
        let similarity =
            if similarity.abs() < ROUNDING { 0.0 } else { similarity.clamp(-1.0, 1.0) };
        if self.absolute { similarity.abs() } else { similarity }
    }

    /// Spearman's ranks depend on which columns are shared, so a pair with different gaps is ranked
    /// afresh.
    fn reranked(&self, pair: [usize; 2], scratch: &mut Reranking) -> f64 {
        fn row(matrix: &Array2<f64>, index: usize) -> &[f64] {
            matrix.row(index).to_slice().expect("rows are contiguous")
        }
        for side in 0..2 {
            let present = row(&self.present, pair[1 - side]);
            scratch.shared.clear();
            scratch.shared.extend(
                self.rising[pair[side]].iter().filter(|&&column| present[column as usize] == 1.0),
            );
            scratch.ranks[side].resize(present.len(), 0.0);
            rank(&scratch.shared, row(&self.values, pair[side]), &mut scratch.ranks[side]);
        }
        let mut products = 0.0;
        let mut squares = [0.0; 2];
        for &column in &scratch.shared {
            let a = scratch.ranks[0][column as usize];
            let b = scratch.ranks[1][column as usize];
            products += a * b;
            squares[0] += a * a;
            squares[1] += b * b;
        }
        let count = scratch.shared.len() as f64;
        let sum = count * (count + 1.0) / 2.0;
        let [a, b] = squares.map(|squares| Totals { sum, squares });
        self.similarity(Measure::Spearman, count, products, a, b)
    }
}

/// Turns sums of products into similarities. Correlation has a loop of its own, which the compiler
/// can vectorise.
#[multiversion(targets("x86_64+avx2"))]
fn finish_complete_row(profiles: &Profiles, row: &mut [f64], own: Totals, others: &[Totals]) {
    let count = profiles.values.ncols() as f64;
    let cells = row.iter_mut().zip(others);
    match profiles.measure {
        Measure::Pearson | Measure::Spearman if count >= FEWEST_SHARED_COLUMNS => {
            for (value, &other) in cells {
                *value = profiles.similarity(Measure::Pearson, count, *value, own, other);
            }
        }
        measure => {
            for (value, &other) in cells {
                *value = profiles.similarity(measure, count, *value, own, other);
            }
        }
    }
}

#[derive(Default)]
struct Reranking {
    shared: Vec<u32>,
    ranks: [Vec<f64>; 2],
}

/// Ranks the columns of `rising` from 1; equal values share their mean rank.
fn rank(rising: &[u32], values: &[f64], ranks: &mut [f64]) {
    let mut below = 0;
    for tied in rising.chunk_by(|&a, &b| values[a as usize] == values[b as usize]) {
        let mean_rank = below as f64 + (tied.len() + 1) as f64 / 2.0;
        for &column in tied {
            ranks[column as usize] = mean_rank;
        }
        below += tied.len();
    }
}
