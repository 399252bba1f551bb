//! Sorts the rows of a column into a few classes, for a look that has only a few kinds.

use indexmap::IndexMap;

use super::scale::{Meaning, meaning, sorted_numbers};
use crate::formats::baits;
use crate::graph::Column;
use crate::wording::short;

const SIGNIFICANT: f64 = 0.05;

pub(super) struct Classes {
    pub titles: Vec<String>,
    /// For each row, a place among the titles. `None` for no value, or one of the rarer ones.
    pub of_row: Vec<Option<usize>>,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// Each value is a class, the commonest first.
    Values,
    /// The rest, and then those that stand out.
    Marked,
    /// Up, and then down.
    Signs,
}

impl Classes {
    pub fn of(column: &Column, most: usize) -> Self {
        let sorted = sorted_numbers(&[column]);
        let is_code = sorted.iter().all(|value| value.fract() == 0.0)
            && sorted.chunk_by(|a, b| a == b).count() <= most;
        if column.name == baits::COLUMN {
            let class = |row| Some(usize::from(column.text(row) == baits::BAIT));
            let titles = [baits::PREY, baits::BAIT].map(str::to_owned).to_vec();
            Self { titles, of_row: (0..column.len()).map(class).collect(), kind: Kind::Marked }
        } else if is_code {
            Self::of_values(column, most)
        } else {
            Self::of_numbers(column, &sorted)
        }
    }

    pub fn of_values(column: &Column, most: usize) -> Self {
        let texts: Vec<String> = (0..column.len()).map(|row| column.text(row)).collect();
        let mut counts = IndexMap::<&String, usize>::new();
        for text in texts.iter().filter(|text| !text.is_empty()) {
            *counts.entry(text).or_default() += 1;
        }
        counts.sort_by(|_, a, _, b| b.cmp(a));
        counts.truncate(most);
        Self {
            titles: counts.keys().map(|&text| text.clone()).collect(),
            of_row: texts.iter().map(|text| counts.get_index_of(text)).collect(),
            kind: Kind::Values,
        }
    }

    /// Two classes, parted where a biologist would part them.
    fn of_numbers(column: &Column, sorted: &[f64]) -> Self {
        let (limit, kind, is_low_second) = match meaning(&column.name, sorted) {
            Meaning::PValue => (SIGNIFICANT, Kind::Marked, true),
            Meaning::Change => (0.0, Kind::Signs, true),
            Meaning::Ratio => (1.0, Kind::Signs, true),
            Meaning::Amount => (sorted[sorted.len() / 2], Kind::Marked, false),
        };
        let mut titles = ["≥", "<"].map(|sign| format!("{sign} {}", short(limit))).to_vec();
        if !is_low_second {
            titles.reverse();
        }
        let class = |row| Some(usize::from((column.number(row)? < limit) == is_low_second));
        Self { titles, of_row: (0..column.len()).map(class).collect(), kind }
    }

    pub fn leaves_some_out(&self) -> bool {
        self.of_row.contains(&None)
    }
}
