//! Which rows of a table are listed, and in what order.

use crate::analysis::sorting::Sort;
use crate::graph::filter::{Filter, Test};
use crate::graph::{Column, Node, sets};
use crate::{Monitor, Result};

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Query {
    pub sort: Option<Sort>,
    /// `None` searches all the text columns.
    pub column: Option<String>,
    pub test: Test,
    pub value: String,
}

impl Query {
    /// What the query asks of one column.
    pub fn filter_of(&self, column: &Column) -> Filter {
        let test = if column.is_numeric() { self.test } else { Test::Contains };
        Filter { column: column.name.clone(), test, value: self.value.trim().to_owned() }
    }

    pub fn rows(
        &self,
        columns: &[Column],
        nodes: &[[Node; 2]],
        only: Option<&[Node]>,
        monitor: &Monitor,
    ) -> Result<Vec<u32>> {
        let is_searched = |column: &&Column| match &self.column {
            Some(name) => *name == column.name,
            None => !column.is_numeric(),
        };
        let has_value = !self.value.trim().is_empty();
        let mut passes: Vec<Vec<bool>> = Vec::new();
        for column in columns.iter().filter(is_searched).filter(|_| has_value) {
            monitor.check()?;
            passes.extend(self.filter_of(column).passes(column));
        }
        let is_kept = |&row: &u32| {
            let is_selected = only.is_none_or(|only| {
                nodes[row as usize].iter().all(|&node| sets::contains(only, node))
            });
            monitor.check().is_ok()
                && is_selected
                && (!has_value || passes.iter().any(|rows| rows[row as usize]))
        };
        let mut rows: Vec<u32> =
            (0..columns.first().map_or(0, Column::len) as u32).filter(is_kept).collect();
        if let Some(sort) = &self.sort {
            sort.apply(columns, &mut rows);
        }
        monitor.check().map(|()| rows)
    }
}
