//! A table as every reader sees it: its headings, its first rows, and a profile of each column.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use wildmatch::WildMatch;

use super::exports::{self, Export};
use super::header::{self, Top, usual_width};
use super::headings::{self, Meaning};
use super::plan::{Evidence, Role};
use super::profile::filled_cells;
use super::{Kind, Profile, Row, Table};
use crate::formats::Report;
use crate::graph::is_missing;
use crate::wording::{clipped, counted, listed};
use crate::{Error, Result};

/// Of a long preamble, only so many lines are quoted in the report.
const MOST_TITLES_NOTED: usize = 3;

#[derive(Clone, Debug)]
pub(crate) struct Shape {
    /// The header's cells, a known export's names for its columns, or "column 1" and so on.
    pub headings: Vec<String>,
    pub header_line: Option<usize>,
    /// The sample's rows of data.
    pub rows: Vec<Row>,
    /// The rows between the header and the data, which describe the columns.
    pub describing: Vec<Row>,
    pub profiles: Vec<Profile>,
    pub export: Option<&'static Export>,
    /// Whether the first column only numbers the rows.
    pub has_index: bool,
    pub has_more_rows: bool,
    /// How the top of the table was read.
    notes: Vec<String>,
}

impl Shape {
    /// `has_header` is what the user said, if anything.
    pub fn of(table: &Table, has_header: Option<bool>) -> Self {
        let by_cells = exports::by_cells(&table.sample).filter(|_| has_header != Some(true));
        let top = match by_cells {
            // A known export needs no guess at where it starts.
            Some((export, first_row)) => Top {
                titles: first_row,
                header: None,
                evidence: Evidence::Export(export.title),
                first_row,
            },
            None => Top::of(table, has_header),
        };
        let mut notes = notes_on(&top, &table.sample);
        let mut rows = &table.sample[top.first_row..];
        let mut headings = match by_cells {
            Some((export, _)) => export.headings(),
            None => headings_of(top.header.as_ref(), rows),
        };
        let export = by_cells
            .map(|(export, _)| export)
            .or_else(|| exports::by_comments(&table.comments))
            .or_else(|| exports::by_headings(&headings));
        let mut describing = Vec::new();
        if top.header.is_some() && !rows.is_empty() {
            let declared = export.and_then(|export| export.declared(table)?.describing_rows);
            let count = declared.unwrap_or_else(|| header::describing_rows(rows)).min(rows.len());
            if count > 0 {
                let rows_in_words = counted(count, "row");
                notes.push(format!(
                    "{rows_in_words} below the header taken to describe the columns"
                ));
            }
            describing = rows[..count].to_vec();
            rows = &rows[count..];
        }
        let widest = rows.iter().map(Row::width).max().unwrap_or(0);
        while headings.len() > widest && headings.last().is_some_and(String::is_empty) {
            headings.pop();
        }
        // Cells beyond a true header belong to no column, and are reported when their row is read.
        if top.first_row == top.titles {
            headings.resize(widest.max(headings.len()), String::new());
        }
        let profile = |(column, heading): (usize, &String)| Profile::of(rows, column, heading);
        let profiles: Vec<Profile> = headings.iter().enumerate().map(profile).collect();
        let has_index = has_index(top.header.as_ref().and(headings.first()), &profiles, rows);
        for (number, heading) in (1..).zip(&mut headings) {
            if heading.is_empty() {
                *heading = format!("column {number}");
            }
        }
        Self {
            headings,
            header_line: top.header.map(|row| row.line),
            rows: rows.to_vec(),
            describing,
            profiles,
            export,
            has_index,
            has_more_rows: !table.is_all_in_sample,
            notes,
        }
    }

    /// Says how the top of the table was read.
    pub fn describe(&self, report: &mut Report) {
        report.notes.extend(self.notes.iter().cloned());
    }

    pub fn first_line(&self) -> usize {
        self.rows.first().map_or(self.header_line.map_or(0, |line| line + 1), |row| row.line)
    }

    pub fn width(&self) -> usize {
        self.profiles.len()
    }

    pub fn kind(&self, column: usize) -> Kind {
        self.profiles[column].kind
    }

    /// The columns other than an index.
    pub fn columns(&self) -> std::ops::Range<usize> {
        usize::from(self.has_index)..self.width()
    }

    /// The columns, other than an index, whose profiles fit.
    pub fn columns_where(&self, fits: impl Fn(&Profile) -> bool) -> Vec<usize> {
        self.columns().filter(|&column| fits(&self.profiles[column])).collect()
    }

    /// The columns to which a known export gives this role.
    pub fn known_columns(&self, role: Role) -> Vec<usize> {
        self.export.map_or_else(Vec::new, |export| export.columns(role, &self.headings))
    }

    pub fn known_column(&self, role: Role) -> Option<usize> {
        self.known_columns(role).first().copied()
    }

    pub fn cells(&self, column: usize) -> Vec<&str> {
        filled_cells(&self.rows, column).collect()
    }

    /// The different pairs of values that two columns hold side by side.
    pub fn pairs(&self, a: usize, b: usize) -> HashSet<[&str; 2]> {
        let all = self.rows.iter().map(|row| [row.cell(a), row.cell(b)]);
        all.filter(|pair| !pair.iter().any(|cell| is_missing(cell))).collect()
    }

    /// How far two columns hold the same names, from 0 to 1, as a share of the one that has fewer.
    /// Rows in which they agree do not count, or a copy of a column would be its partner.
    pub fn overlap(&self, a: usize, b: usize) -> f64 {
        let mut pairs = self.pairs(a, b);
        let count = pairs.len();
        pairs.retain(|[first, second]| first != second);
        if 3 * pairs.len() < count || pairs.is_empty() {
            return 0.0;
        }
        let [firsts, seconds]: [HashSet<&str>; 2] =
            [0, 1].map(|side| pairs.iter().map(|pair| pair[side]).collect());
        firsts.intersection(&seconds).count() as f64 / firsts.len().min(seconds.len()) as f64
    }

    /// Whether a value of `a` nearly always has the same value of `b` beside it, as a gene's id has
    /// its symbol.
    pub fn determines(&self, a: usize, b: usize) -> bool {
        let mut partners: HashMap<&str, usize> = HashMap::default();
        for [first, _] in self.pairs(a, b) {
            *partners.entry(first).or_default() += 1;
        }
        let with_several = partners.values().filter(|&&count| count > 1).count();
        !partners.is_empty() && 20 * with_several <= partners.len()
    }

    /// Whether two columns say the same in other words.
    pub fn are_equivalent(&self, a: usize, b: usize) -> bool {
        self.determines(a, b) && self.determines(b, a)
    }

    /// `"a", "b" and "c"`.
    pub fn quoted(&self, columns: &[usize]) -> String {
        const MOST_LISTED: usize = 8;
        let quoted = |&column: &usize| format!("\"{}\"", clipped(&self.headings[column], 40));
        listed(columns.iter().map(quoted), MOST_LISTED)
    }

    /// A column as a user names it: by its heading, or by its number from 1.
    pub fn column(&self, name: &str) -> Result<usize> {
        let number = name.parse::<usize>().ok().filter(|n| (1..=self.width()).contains(n));
        (self.headings.iter().position(|heading| heading == name))
            .or_else(|| headings::find(&self.headings, &[&headings::key(name)]))
            .or(number.map(|number| number - 1))
            .ok_or_else(|| {
                let known = listed(&self.headings, 20);
                Error::invalid(format!("there is no column \"{name}\"; the columns are {known}"))
            })
    }

    /// Columns as a user lists them, between commas: headings, numbers, ranges such as `5-12`, and
    /// patterns such as `LFQ*`.
    pub fn columns_named(&self, list: &str) -> Result<Vec<usize>> {
        // A heading may itself hold a comma.
        if let Some(column) = self.headings.iter().position(|heading| heading == list) {
            return Ok(vec![column]);
        }
        let mut columns = indexmap::IndexSet::new();
        for item in list.split(',').map(str::trim).filter(|item| !item.is_empty()) {
            columns.extend(self.columns_of_item(item)?);
        }
        Ok(columns.into_iter().collect())
    }

    fn columns_of_item(&self, item: &str) -> Result<Vec<usize>> {
        if let Some(column) = self.headings.iter().position(|heading| heading == item) {
            return Ok(vec![column]);
        }
        let number = |text: &str| text.trim().parse::<usize>().ok();
        let range = item.split_once('-').and_then(|(from, to)| number(from).zip(number(to)));
        let columns: Vec<usize> = if let Some((from, to)) = range {
            let fits = 1 <= from && from <= to && to <= self.width();
            let cause = format!("{item} is no range of the {}", counted(self.width(), "column"));
            crate::error::require(fits, &cause)?;
            (from - 1..to).collect()
        } else if item.contains(['*', '?']) {
            let pattern = WildMatch::new_case_insensitive(item);
            (0..self.width()).filter(|&column| pattern.matches(&self.headings[column])).collect()
        } else {
            vec![self.column(item)?]
        };
        if columns.is_empty() {
            let known = listed(&self.headings, 20);
            return Err(Error::invalid(format!("no column fits \"{item}\"; they are {known}")));
        }
        Ok(columns)
    }

    /// The shortest name by which [`Self::column`] finds this column again.
    pub fn name_of(&self, column: usize) -> String {
        let is_findable =
            self.header_line.is_some() && self.column(&self.headings[column]) == Ok(column);
        if is_findable { self.headings[column].clone() } else { (column + 1).to_string() }
    }

    /// A list by which [`Self::columns_named`] finds these columns again.
    pub fn list_of(&self, columns: &[usize]) -> String {
        let item = |run: &[usize]| {
            let (first, last) = (run[0], run[run.len() - 1]);
            let name = self.name_of(first);
            if first == last && !name.contains([',', '*', '?']) && self.column(&name) == Ok(first) {
                name
            } else {
                format!("{}-{}", first + 1, last + 1)
            }
        };
        columns.chunk_by(|a, b| a + 1 == *b).map(item).collect::<Vec<_>>().join(",")
    }

    /// Fails on a row with more cells than the table has columns, which would shift or lose a
    /// value.
    pub fn check_width(&self, line: usize, cells: &[Cow<'_, str>]) -> Result<()> {
        match cells.iter().skip(self.width()).rposition(|cell| !cell.is_empty()) {
            None => Ok(()),
            Some(extra) => Err(too_wide(line, self.width() + extra + 1, self.width())),
        }
    }
}

pub(super) fn too_wide(line: usize, found: usize, expected: usize) -> Error {
    let cause = format!(
        "this row has {found} cells where the others have {expected}. A name with a space or a \
         separator in it needs quotes"
    );
    Error::at_line(line, cause)
}

fn notes_on(top: &Top, sample: &[Row]) -> Vec<String> {
    let mut notes = Vec::new();
    for row in sample[..top.titles].iter().take(MOST_TITLES_NOTED) {
        let text = clipped(row.cells.join(" ").trim(), 60);
        notes.push(format!("line {} was taken as a title: {text}", row.line));
    }
    if top.titles > MOST_TITLES_NOTED {
        notes.push(format!("{} were taken as titles in all", counted(top.titles, "line")));
    }
    if let Some(header) = &top.header {
        notes.push(format!("line {} is the header: {}", header.line, top.evidence));
    }
    notes
}

fn headings_of(header: Option<&Row>, rows: &[Row]) -> Vec<String> {
    let Some(header) = header else { return Vec::new() };
    let mut headings = header.cells.clone();
    // R leaves out the heading of the row names.
    if headings.len() + 1 == usual_width(rows)
        && rows.iter().all(|row| row.cells.len() > headings.len())
    {
        headings.insert(0, String::new());
    }
    headings
}

/// Whether the first column, which has this heading, only numbers the rows.
fn has_index(heading: Option<&String>, profiles: &[Profile], rows: &[Row]) -> bool {
    let kinds: Vec<Kind> = profiles.iter().map(|profile| profile.kind).collect();
    if kinds.len() < 3 || kinds[0] != Kind::Integers {
        return false;
    }
    let counts_from =
        |start: usize| (start..).zip(rows).all(|(n, row)| row.cell(0) == n.to_string());
    let is_counting = counts_from(0) || counts_from(1);
    match heading.map(String::as_str) {
        // R's unnamed row numbers become "X" when they are read again, and have gaps after a
        // filter.
        Some("") => true,
        Some("X") => profiles[0].distinct == rows.len(),
        Some(_) => is_counting && profiles[0].suggests(Meaning::Index),
        None => {
            let has_named_ends = kinds[1..3] == [Kind::Text; 2];
            let has_numbered_ends =
                rows.len() > 2 && kinds[1..] == [Kind::Integers, Kind::Integers, Kind::Fractions];
            is_counting && (has_named_ends || has_numbered_ends)
        }
    }
}
