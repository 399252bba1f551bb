//! The role of every column of an expression table.

use super::ends::Ends;
use super::measurements::{self, FEWEST_SAMPLES, Series};
use super::{Choice, Evidence, Role, orientation};
use crate::Result;
use crate::formats::table::headings::{self, Meaning};
use crate::formats::table::profile::Holds;
use crate::formats::table::{Kind, Shape, Table};
use crate::formats::{Doubt, ReadOptions};

#[derive(Debug)]
pub(crate) struct SamplePlan {
    pub names: usize,
    /// The columns of measurements, which are genes if the table is transposed.
    pub samples: Choice<Vec<usize>>,
    /// Columns in which a plus shows that the row is no real protein.
    pub decoys: Vec<usize>,
    pub is_transposed: Choice<bool>,
    pub doubts: Vec<Doubt>,
}

impl SamplePlan {
    pub fn new(table: &Table, shape: &Shape, given: &ReadOptions) -> Result<Self> {
        let names = match &given.names {
            Some(name) => shape.column(name)?,
            None => name_column(shape),
        };
        let mut plan = Self::by_columns(shape, names, given.transpose);
        let settled = match &given.samples {
            Some(list) => Some(Evidence::Given.for_choosing(shape.columns_named(list)?)),
            None => by_export(table, shape),
        };
        if let Some(samples) = settled {
            plan.samples = samples;
            // A pattern such as `*` means all but the names.
            plan.samples.value.retain(|&column| column != names);
            plan.doubts.clear();
        }
        Ok(plan)
    }

    fn by_columns(shape: &Shape, names: usize, transpose: Option<bool>) -> Self {
        let mut numeric = shape.columns_where(|profile| profile.kind != Kind::Text);
        numeric.retain(|&column| column != names);
        let is_transposed = match transpose {
            Some(answer) => Evidence::Given.for_choosing(answer),
            None => orientation::is_transposed(shape, names, &numeric),
        };
        let mut doubts = Vec::new();
        let samples = if is_transposed.value {
            // Genes differ in scale and have any names, so only what describes a sample is left
            // out.
            let describes_samples = |column: usize| {
                let meanings = [Meaning::Condition, Meaning::Identifier, Meaning::Group];
                let heading = &shape.headings[column];
                meanings.iter().any(|&meaning| headings::says_only(heading, meaning))
            };
            numeric.retain(|&column| !describes_samples(column));
            is_transposed.evidence.for_choosing(numeric)
        } else {
            measurements::samples(shape, numeric, &mut doubts)
        };
        Self { names, samples, decoys: shape.known_columns(Role::Decoy), is_transposed, doubts }
    }

    /// Whether the user transposed a table whose genes are plainly its rows. It is then the
    /// samples that are to be compared, and still the rows that are filtered.
    pub fn compares_samples(&self, shape: &Shape) -> bool {
        let unasked = orientation::is_transposed(shape, self.names, &self.samples.value);
        let is_long = shape.has_more_rows || shape.rows.len() > self.samples.value.len();
        self.is_transposed.value && !unasked.value && unasked.evidence != Evidence::Guess && is_long
    }

    pub fn role_of(&self, column: usize) -> Role {
        if column == self.names {
            Role::Name
        } else if self.samples.value.contains(&column) {
            Role::Sample
        } else {
            Role::Other
        }
    }

    /// Whether the table is one of profiles. `ends` are two columns with the same names.
    pub(super) fn fits(shape: &Shape, ends: Option<Ends>) -> bool {
        if shape.width() <= FEWEST_SAMPLES {
            return false;
        }
        let Self { names, samples, is_transposed, .. } =
            Self::by_columns(shape, name_column(shape), None);
        let count = samples.value.iter().filter(|&&column| shape.kind(column).is_numeric()).count();
        let texts = shape.columns_where(|profile| profile.kind == Kind::Text);
        // Several probes may stand for one gene, but then no other column has names.
        let has_a_row_for_each = shape.profiles[names].is_unique() || texts == [names];
        let is_edge_list = match ends.map(Ends::columns) {
            // Whole numbers are shared by chance.
            Some([a, _]) if shape.kind(a) == Kind::Integers => {
                count < 2 * FEWEST_SAMPLES && !Series::of(shape).has(a + 1)
            }
            Some([a, b]) => shape.overlap(a, b) > 0.5 || !shape.profiles[a].is_unique(),
            // With no header to say what it is, a second column of names is the other end.
            None => shape.header_line.is_none() && texts.len() > 1,
        };
        // Numbers that show no sign of being samples, among many statistics or much text, are none.
        let is_outnumbered =
            2 * measurements::statistics(shape) > count || 2 * count < shape.width();
        let describes_genes =
            samples.evidence == Evidence::Guess && is_outnumbered && !is_transposed.value;
        count >= FEWEST_SAMPLES && has_a_row_for_each && !is_edge_list && !describes_genes
    }
}

fn name_column(shape: &Shape) -> usize {
    if let Some(column) = shape.known_column(Role::Name) {
        return column;
    }
    let names_rows = |&column: &usize| {
        let profile = &shape.profiles[column];
        let is_named_by_number = column == 0 && !shape.has_index && !Series::of(shape).has(0);
        // Entrez ids are names, but the first of a series of counts is not.
        (profile.kind == Kind::Text || (profile.kind == Kind::Integers && is_named_by_number))
            && 10 * profile.distinct >= 8 * shape.rows.len()
    };
    // A description, or a number that nothing speaks for, gives way to a column of plain names.
    let is_last_resort = |&column: &usize| {
        let profile = &shape.profiles[column];
        let has_other_heading = shape.header_line.is_some() && !profile.names_things();
        let is_unnamed = shape.headings[column] == "column 1";
        (profile.holds == Holds::Prose || profile.kind == Kind::Integers)
            && has_other_heading
            && !is_unnamed
    };
    (0..shape.width()).filter(names_rows).min_by_key(is_last_resort).unwrap_or(0)
}

fn by_export(table: &Table, shape: &Shape) -> Option<Choice<Vec<usize>>> {
    let declared = shape.export?.declared(table).map(|declared| declared.samples);
    let mut columns = declared.unwrap_or_else(|| shape.known_columns(Role::Sample));
    columns.retain(|&column| column < shape.width());
    (columns.len() > 1).then(|| Evidence::of_export(shape).for_choosing(columns))
}
