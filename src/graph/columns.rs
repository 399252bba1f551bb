//! Attributes of nodes and edges, a column at a time.

use crate::wording;

#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub name: String,
    pub values: Values,
}

/// A missing value is NaN or the empty text.
#[derive(Clone, Debug)]
pub(crate) enum Values {
    Numbers(Vec<f64>),
    Texts(Vec<String>),
}

/// The ways in which R, pandas, spreadsheets and databases write "no value".
pub(crate) fn is_missing(cell: &str) -> bool {
    const SPELLINGS: [&str; 11] =
        ["", "NA", "N/A", "#N/A", "<NA>", "NaN", "null", "None", "?", "-", "."];
    SPELLINGS.iter().any(|spelling| cell.eq_ignore_ascii_case(spelling))
}

/// A finite number, with a plain or a typographic minus.
pub(crate) fn parse_number(cell: &str) -> Option<f64> {
    let parsed = match cell.strip_prefix('\u{2212}') {
        Some(size) => fast_float2::parse::<f64, _>(size).map(|size| -size),
        None => fast_float2::parse(cell),
    };
    parsed.ok().filter(|value| value.is_finite())
}

/// R writes `Inf` and pandas `inf`, as for the logarithm of a p-value of 0.
fn infinity(cell: &str) -> Option<f64> {
    cell.parse().ok().filter(|value: &f64| value.is_infinite() && !cell.contains(['e', 'E']))
}

/// A number that the user typed, which may be infinite or have a decimal comma.
pub(super) fn parse_limit(text: &str) -> Option<f64> {
    // `1,000` is a thousand in one country and one in another, so it is taken as neither.
    let is_fraction = |(whole, rest): &(&str, &str)| *whole == "0" || rest.len() != 3;
    let with_point = || text.split_once(',').filter(is_fraction).map(|(a, b)| format!("{a}.{b}"));
    parse_number(text).or_else(|| infinity(text)).or_else(|| parse_number(&with_point()?))
}

/// The name, with a number after it if one of the columns has it already.
pub(crate) fn unused_name(wanted: &str, columns: &[Column]) -> String {
    let mut name = wanted.to_owned();
    let mut copies = 1;
    while columns.iter().any(|column| column.name == name) {
        copies += 1;
        name = format!("{wanted} {copies}");
    }
    name
}

impl Column {
    pub fn numbers(name: &str, values: impl IntoIterator<Item = f64>) -> Self {
        Self { name: name.to_owned(), values: Values::Numbers(values.into_iter().collect()) }
    }

    pub fn counts(name: &str, values: impl IntoIterator<Item = usize>) -> Self {
        Self::numbers(name, values.into_iter().map(|value| value as f64))
    }

    pub fn texts(name: &str, values: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self {
            name: name.to_owned(),
            values: Values::Texts(values.into_iter().map(Into::into).collect()),
        }
    }

    /// Numbers if every cell is one. Identifiers such as `007`, or too long for a float, stay text.
    pub fn inferred(name: String, cells: Vec<String>) -> Self {
        let number = |cell: &String| {
            let digits = cell.bytes().all(|byte| byte.is_ascii_digit());
            let identifier =
                digits && (cell.len() > 15 || (cell.len() > 1 && cell.starts_with('0')));
            if is_missing(cell) {
                Some(f64::NAN)
            } else if let Some(infinite) = infinity(cell) {
                Some(infinite)
            } else {
                parse_number(cell).filter(|_| !identifier)
            }
        };
        let numbers: Option<Vec<f64>> = cells.iter().map(number).collect();
        let values = match numbers {
            Some(numbers) if numbers.iter().any(|value| value.is_finite()) => {
                Values::Numbers(numbers)
            }
            _ => Values::Texts(cells),
        };
        Self { name, values }
    }

    pub fn len(&self) -> usize {
        match &self.values {
            Values::Numbers(values) => values.len(),
            Values::Texts(values) => values.len(),
        }
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self.values, Values::Numbers(_))
    }

    pub fn number(&self, row: usize) -> Option<f64> {
        match &self.values {
            Values::Numbers(values) => Some(values[row]).filter(|value| !value.is_nan()),
            Values::Texts(_) => None,
        }
    }

    /// The value in full.
    pub fn text(&self, row: usize) -> String {
        match &self.values {
            Values::Numbers(_) => self.number(row).map(wording::exact).unwrap_or_default(),
            Values::Texts(values) => values[row].clone(),
        }
    }

    /// The value rounded for display.
    pub fn brief(&self, row: usize) -> String {
        match self.number(row) {
            // Past this, a number is too long for a cell, and its size would be cut off.
            Some(value) if value.fract() != 0.0 || value.abs() >= 1e15 => wording::short(value),
            _ => self.text(row),
        }
    }

    /// The lowest and the highest finite number.
    pub fn finite_range(&self) -> Option<(f64, f64)> {
        let numbers = (0..self.len()).filter_map(|row| self.number(row));
        let ranges = numbers.filter(|value| value.is_finite()).map(|value| (value, value));
        ranges.reduce(|(low, high), (value, _)| (low.min(value), high.max(value)))
    }

    /// A row for each of these. One that is `None` has no value.
    pub fn rearranged(&self, rows: &[Option<usize>]) -> Self {
        let rows = rows.iter().copied();
        match &self.values {
            Values::Numbers(values) => {
                Self::numbers(&self.name, rows.map(|row| row.map_or(f64::NAN, |row| values[row])))
            }
            Values::Texts(values) => {
                Self::texts(&self.name, rows.map(|row| row.map_or("", |row| &values[row])))
            }
        }
    }

    /// Whether two columns of one length are the same wherever both have a value.
    pub fn agrees_with(&self, other: &Self) -> bool {
        let mut pairs = (0..self.len()).map(|row| (self.text(row), other.text(row)));
        pairs.all(|(own, theirs)| own.is_empty() || theirs.is_empty() || own == theirs)
    }

    /// With the other's value wherever it has none.
    pub fn filled_from(&self, other: &Self) -> Self {
        let rows = 0..self.len();
        if self.is_numeric() && other.is_numeric() {
            let either = |row| self.number(row).or(other.number(row)).unwrap_or(f64::NAN);
            return Self::numbers(&self.name, rows.map(either));
        }
        let either = |row| Some(self.text(row)).filter(|text| !text.is_empty());
        Self::texts(&self.name, rows.map(|row| either(row).unwrap_or_else(|| other.text(row))))
    }

    /// The upper table's columns, continued by those of the same name in the lower. `counts` are
    /// the tables' numbers of rows.
    pub fn stacked([upper, lower]: [&[Self]; 2], counts: [usize; 2]) -> Vec<Self> {
        let all = 0..counts[0] + counts[1];
        let upper_rows: Vec<Option<usize>> =
            all.clone().map(|row| (row < counts[0]).then_some(row)).collect();
        let lower_rows: Vec<Option<usize>> = all.map(|row| row.checked_sub(counts[0])).collect();
        let continued = |column: &Self| {
            let longer = column.rearranged(&upper_rows);
            match lower.iter().find(|below| below.name == column.name && counts[1] > 0) {
                Some(below) => longer.filled_from(&below.rearranged(&lower_rows)),
                None => longer,
            }
        };
        upper.iter().map(continued).collect()
    }

    pub fn select(&self, rows: &[u32]) -> Self {
        let rows = rows.iter().map(|&row| row as usize);
        let values = match &self.values {
            Values::Numbers(values) => Values::Numbers(rows.map(|row| values[row]).collect()),
            Values::Texts(values) => Values::Texts(rows.map(|row| values[row].clone()).collect()),
        };
        Self { name: self.name.clone(), values }
    }
}
