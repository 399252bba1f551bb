//! Annotates the samples of an expression table from a table with a row for each.

use std::sync::Arc;

use foldhash::HashMap;

use super::join::{self, Joined, Side};
use super::{Analysis, Dataset};
use crate::formats::prepare::RawValues;
use crate::formats::{ListOptions, Loaded, Source};
use crate::graph::{Column, Nodes};
use crate::similarity::preparation::Compared;
use crate::{Error, Monitor, Result};

/// The columns have a row for every sample that was read, used or not.
pub(crate) fn read(
    analysis: &Analysis,
    source: &Source,
    options: &ListOptions,
    monitor: &Monitor,
) -> Result<Loaded<Joined>> {
    let table = analysis.unedited().basis.table();
    let nodes =
        &table.ok_or_else(|| Error::invalid("only an expression table has samples"))?.samples;
    let side = Side { nodes, count: nodes.names.len(), annotations: &[], what: "samples" };
    join::columns_for(side, source, options, monitor)
}

pub(crate) fn add(analysis: &mut Analysis, columns: Vec<Column>) {
    let Some(table) = analysis.unedited().basis.table() else { return };
    let sheet = Nodes { names: table.samples.names.clone(), labels: Vec::new(), columns };
    annotate(Arc::make_mut(&mut analysis.data), &sheet);
    if let Some(original) = &mut Arc::make_mut(&mut analysis.editing).original {
        annotate(Arc::make_mut(original), &sheet);
    }
}

fn annotate(data: &mut Dataset, sheet: &Nodes) {
    let row_of: HashMap<&String, usize> = sheet.names.iter().zip(0..).collect();
    let add_to = |samples: &mut Nodes| {
        let rows: Vec<_> = samples.names.iter().map(|name| row_of.get(name).copied()).collect();
        samples.columns.extend(sheet.columns.iter().map(|column| column.rearranged(&rows)));
    };
    if let Some(raw) = &mut data.basis.raw
        && let RawValues::Table(table) = &mut Arc::make_mut(raw).values
    {
        add_to(&mut table.samples);
    }
    match data.basis.compared {
        Compared::Genes => add_to(Arc::make_mut(&mut data.basis.features)),
        Compared::Samples => {
            let mut nodes = data.nodes().clone();
            add_to(&mut nodes);
            data.network = Arc::new(data.network.keeping(Arc::new(nodes), Some));
        }
    }
}
