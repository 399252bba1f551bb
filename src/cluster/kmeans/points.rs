//! Profiles and fingerprints as points, placed so that distance agrees with their similarity.

use crate::graph::Node;
use crate::similarity::{Items, Measure};

/// Sparse, since a fingerprint has few of its bits set.
pub(super) struct Point {
    pub node: Node,
    /// The columns whose values are not 0, and those values.
    pub columns: Vec<u32>,
    pub values: Vec<f64>,
    /// The columns without a value, which count neither in distances nor in means.
    pub gaps: Vec<u32>,
    pub squared_length: f64,
}

pub(super) struct Points {
    pub points: Vec<Point>,
    pub width: usize,
}

impl Point {
    fn of_row(node: Node, row: &[f64]) -> Self {
        let columns_where = |holds: fn(f64) -> bool| -> Vec<u32> {
            (0..).zip(row).filter(|&(_, &value)| holds(value)).map(|(column, _)| column).collect()
        };
        let columns = columns_where(|value| value.abs() > 0.0);
        let values: Vec<f64> = columns.iter().map(|&column| row[column as usize]).collect();
        let squared_length = values.iter().map(|value| value * value).sum();
        Self { node, columns, values, gaps: columns_where(f64::is_nan), squared_length }
    }
}

impl Points {
    /// The rows of `nodes`, in that order. Those that are like nothing are left out: without
    /// values, or flat where a correlation is asked for.
    pub fn of_rows(rows: &[Vec<f64>], measure: Measure, nodes: &[Node]) -> Self {
        let width = rows.first().map_or(0, Vec::len);
        // Moving all points alike changes no distance, and saves digits in the sums.
        let origin: Vec<f64> = (0..width)
            .map(|column| mean(nodes.iter().map(|&node| rows[node as usize][column])))
            .collect();
        let point = |&node: &Node| {
            let row = &rows[node as usize];
            let placed = match measure {
                Measure::Pearson => standardised(row)?,
                Measure::Spearman => standardised(&ranks(row))?,
                Measure::Cosine => scaled(row)?,
                Measure::Euclidean => row.iter().zip(&origin).map(|(at, by)| at - by).collect(),
                Measure::Tanimoto => row.clone(),
            };
            Some(Point::of_row(node, &placed)).filter(|point| point.gaps.len() < width)
        };
        Self { points: nodes.iter().filter_map(point).collect(), width }
    }

    /// `None` for a matrix, which has no coordinates.
    pub fn of_items(items: &Items, nodes: &[Node]) -> Option<Self> {
        match items {
            Items::Profiles { rows, measure, min_overlap, .. } => {
                let mut all = Self::of_rows(rows, *measure, nodes);
                // A row with too few values has no similarity to any other, nor to a centre.
                all.points.retain(|point| all.width - point.gaps.len() >= *min_overlap);
                Some(all)
            }
            Items::Fingerprints { rows, .. } => {
                let width = 64 * rows.first().map_or(0, Vec::len);
                let point = |&node: &Node| {
                    let bit = |column: usize| rows[node as usize][column / 64] >> (column % 64) & 1;
                    let row: Vec<f64> = (0..width).map(|column| bit(column) as f64).collect();
                    Point::of_row(node, &row)
                };
                Some(Self { points: nodes.iter().map(point).collect(), width })
            }
            Items::Matrix { .. } => None,
        }
    }
}

/// Of the values that are there.
fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let present: Vec<f64> = values.filter(|value| !value.is_nan()).collect();
    present.iter().sum::<f64>() / present.len().max(1) as f64
}

/// To a mean square of 1.
fn scaled(row: &[f64]) -> Option<Vec<f64>> {
    let size = mean(row.iter().map(|value| value * value)).sqrt();
    (size > 0.0).then(|| row.iter().map(|value| value / size).collect())
}

/// Z-scores. The squared distance between two such rows is proportional to 1 - r.
fn standardised(row: &[f64]) -> Option<Vec<f64>> {
    let first = row.iter().find(|value| !value.is_nan())?;
    if row.iter().all(|value| value.is_nan() || value == first) {
        return None;
    }
    let middle = mean(row.iter().copied());
    scaled(&row.iter().map(|value| value - middle).collect::<Vec<_>>())
}

/// Equal values share their mean rank, and a gap stays one.
fn ranks(row: &[f64]) -> Vec<f64> {
    let mut sorted: Vec<f64> = row.iter().copied().filter(|value| !value.is_nan()).collect();
    sorted.sort_unstable_by(f64::total_cmp);
    let rank = |&value: &f64| {
        let below = sorted.partition_point(|&other| other < value);
        let up_to = sorted.partition_point(|&other| other <= value);
        if value.is_nan() { value } else { (below + up_to) as f64 / 2.0 }
    };
    row.iter().map(rank).collect()
}
