//! Joins a table of node data to the network, by whichever of its columns names the nodes.

use std::path::Path;
use std::sync::Arc;

use super::Analysis;
use super::annotating::AnnotationFile;
use super::editing::Shelf;
use super::style::{COMPUTED, NAME};
use crate::evaluate::names::{NameIndex, few_matched, nothing_matched};
use crate::evaluate::{Group, Groups};
use crate::formats::table::Row;
use crate::formats::table::join::NodeTable;
use crate::formats::{ListOptions, Loaded, Purpose, Remedy, Source};
use crate::graph::{Column, Node, Nodes, is_missing, unused_name};
use crate::wording::{counted, grouped};
use crate::{Error, Monitor, Result};

pub(crate) struct Joined {
    /// For the nodes of the network, and then those that are out of it.
    pub columns: Vec<Column>,
    /// The file's name, without its ending.
    pub file: String,
    /// A sentence on how many nodes got values.
    pub summary: String,
}

impl Joined {
    /// Columns of one heading are told apart by their files.
    pub fn add_to(self, analysis: &mut Analysis) {
        let count = analysis.node_count() as Node;
        let present: Vec<Node> = (0..count).collect();
        let earlier_files = analysis.joined_files.clone();
        for mut column in self.columns {
            let heading = column.name.clone();
            // An earlier column of this heading may have been told by its file already.
            let namesakes = earlier_files.iter().filter(|[name, _]| *name == heading);
            for [_, file] in namesakes.clone() {
                tell_by_its_file(analysis, &heading, file);
            }
            if namesakes.count() > 0 || is_taken(analysis, &heading) {
                column.name = name_with_file(analysis, &heading, &self.file);
            }
            Arc::make_mut(&mut analysis.joined_files).push([heading, self.file.clone()]);
            Arc::make_mut(&mut analysis.joined).push(column.select(&present));
            let shelved: Vec<Node> = (count..column.len() as Node).collect();
            if !shelved.is_empty() {
                Arc::make_mut(&mut analysis.editing).shelf.joined.push(column.select(&shelved));
            }
        }
    }
}

pub(crate) fn columns(
    analysis: &Analysis,
    source: &Source,
    options: &ListOptions,
    monitor: &Monitor,
) -> Result<Loaded<Joined>> {
    // Removed nodes get their values too, for when they are brought back.
    let Shelf { mut nodes, joined } = analysis.present_and_shelved();
    nodes.columns.extend(joined);
    let count = analysis.node_count();
    let side = Side { nodes: &nodes, count, annotations: &analysis.annotations, what: "nodes" };
    columns_for(side, source, options, monitor)
}

/// What a table is joined to.
pub(super) struct Side<'a> {
    pub nodes: &'a Nodes,
    /// The first so many of them count as matched or not.
    pub count: usize,
    pub annotations: &'a [AnnotationFile],
    /// The word for them, in the plural.
    pub what: &'a str,
}

pub(super) fn columns_for(
    Side { nodes, count, annotations, what }: Side<'_>,
    source: &Source,
    options: &ListOptions,
    monitor: &Monitor,
) -> Result<Loaded<Joined>> {
    let index = NameIndex::of_nodes(nodes, annotations);
    let find = |name: &str| index.find(&[name]);
    let NodeTable { shape, rows, numbers, key, mut report } =
        NodeTable::open(source, options, &find, monitor).map_err(|error| error.in_file(source))?;
    let title = source.short_name();
    let mut row_of: Vec<Option<&Row>> = vec![None; nodes.names.len()];
    let mut repeats = 0;
    for row in &rows {
        if let Some(node) = find(row.cell(key.value)) {
            repeats += usize::from(row_of[node as usize].is_some());
            row_of[node as usize].get_or_insert(row);
        }
    }
    let matched = row_of[..count].iter().flatten().count();
    if matched == 0 {
        let theirs = rows.last().and_then(|row| row.cells.get(key.value));
        return Err(nothing_matched(&title, theirs, nodes.names.first()));
    }
    if let Some(cause) = few_matched(matched, rows.len(), count) {
        report.doubt(cause, Remedy::Columns(Purpose::Join));
    }
    let mut columns: Vec<Column> = Vec::new();
    for column in shape.columns().filter(|&column| column != key.value) {
        let name = unused_name(&shape.headings[column], &columns);
        let value = |row: &Option<&Row>| match row {
            Some(row) => numbers.with_point(row.cell(column)).into_owned(),
            None => String::new(),
        };
        columns.push(Column::inferred(name, row_of.iter().map(value).collect()));
    }
    if columns.is_empty() {
        return Err(
            Error::invalid("this table has names, but no other column to join").in_file(source)
        );
    }
    let mut summary = format!(
        "{} of {} {what} matched {title}, giving {}",
        grouped(matched),
        grouped(count),
        counted(columns.len(), "column")
    );
    if repeats > 0 {
        summary +=
            &format!("; {} for a node that already had one left out", counted(repeats, "row"));
    }
    let stem = Path::new(title.trim_end_matches(".gz")).file_stem().unwrap_or_default();
    let file = stem.to_string_lossy().into_owned();
    Ok(Loaded { value: Joined { columns, file, summary }, report })
}

fn is_taken(analysis: &Analysis, name: &str) -> bool {
    name == NAME || COMPUTED.contains(&name) || analysis.columns().any(|column| column.name == name)
}

fn name_with_file(analysis: &Analysis, heading: &str, file: &str) -> String {
    let mut name = format!("{heading} ({file})");
    let mut copies = 1;
    while is_taken(analysis, &name) {
        copies += 1;
        name = format!("{heading} ({file}, {copies})");
    }
    name
}

/// Renames the joined column of that heading, wherever it is used.
fn tell_by_its_file(analysis: &mut Analysis, heading: &str, file: &str) {
    if analysis.joined.iter().all(|column| column.name != heading) {
        return;
    }
    let name = name_with_file(analysis, heading, file);
    analysis.style.rename_column(heading, &name);
    let shelved = &mut Arc::make_mut(&mut analysis.editing).shelf.joined;
    let columns = Arc::make_mut(&mut analysis.joined).iter_mut().chain(shelved);
    for column in columns.filter(|column| column.name == heading) {
        column.name.clone_from(&name);
    }
}

/// The nodes that share each value of a column, as a reference.
pub(crate) fn groups_by(analysis: &Analysis, column: &Column) -> Groups {
    let mut groups = indexmap::IndexMap::<String, Vec<&String>>::new();
    for (row, name) in analysis.data.nodes().names.iter().enumerate() {
        for value in column.text(row).split('|').filter(|value| !is_missing(value)) {
            groups.entry(value.to_owned()).or_default().push(name);
        }
    }
    Groups {
        title: format!("the column \"{}\"", column.name),
        groups: groups.into_iter().map(|(name, members)| Group::new(name, members)).collect(),
    }
}
