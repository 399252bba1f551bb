//! A rule that rows pass or fail by their value in one column.

use std::fmt;

use super::columns::{Column, Values, parse_limit};
use super::network::reaches;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Filter {
    pub column: String,
    pub test: Test,
    /// As it was typed.
    pub value: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Test {
    #[default]
    AtLeast,
    AtMost,
    Equal,
    Unequal,
    Contains,
    Lacks,
}

impl Test {
    /// Those that make sense for a column, the usual one first.
    pub fn for_column(is_numeric: bool) -> [Self; 4] {
        match is_numeric {
            true => [Self::AtLeast, Self::AtMost, Self::Equal, Self::Unequal],
            false => [Self::Contains, Self::Lacks, Self::Equal, Self::Unequal],
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::AtLeast => "≥",
            Self::AtMost => "≤",
            Self::Equal => "=",
            Self::Unequal => "≠",
            Self::Contains => "contains",
            Self::Lacks => "lacks",
        }
    }
}

impl Filter {
    /// For each row, whether it passes. Case is ignored, and a missing number passes only `≠`.
    /// `None` if the column holds numbers and the value is not one.
    pub fn passes(&self, column: &Column) -> Option<Vec<bool>> {
        let value = self.value.trim();
        Some(match &column.values {
            Values::Numbers(numbers) => {
                let limit = parse_limit(value)?;
                numbers.iter().map(|&number| self.holds_for_number(number, limit)).collect()
            }
            Values::Texts(texts) => {
                let wanted = value.to_lowercase();
                texts
                    .iter()
                    .map(|text| self.holds_for_text(&text.to_lowercase(), &wanted))
                    .collect()
            }
        })
    }

    fn holds_for_number(&self, number: f64, limit: f64) -> bool {
        match self.test {
            Test::AtLeast => number == limit || reaches(number, limit),
            Test::AtMost => number == limit || reaches(-number, -limit),
            Test::Equal | Test::Contains => number == limit,
            Test::Unequal | Test::Lacks => number != limit,
        }
    }

    fn holds_for_text(&self, text: &str, wanted: &str) -> bool {
        match self.test {
            Test::AtLeast => text >= wanted,
            Test::AtMost => text <= wanted,
            Test::Equal => text == wanted,
            Test::Unequal => text != wanted,
            Test::Contains => text.contains(wanted),
            Test::Lacks => !text.contains(wanted),
        }
    }
}

impl fmt::Display for Filter {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { column, test, .. } = self;
        match self.value.trim() {
            value if parse_limit(value).is_some() => {
                write!(formatter, "{column} {} {value}", test.title())
            }
            value => write!(formatter, "{column} {} \"{value}\"", test.title()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn infinity_is_a_number_and_a_missing_one_passes_no_limit() {
        let cells = ["0", "0.4", "Inf", "NA", "-inf"].map(str::to_owned).to_vec();
        let column = Column::inferred("score".to_owned(), cells);
        let passes = |test, value: &str| {
            Filter { column: "score".to_owned(), test, value: value.to_owned() }.passes(&column)
        };
        assert_eq!(passes(Test::AtLeast, "0.4").unwrap(), [false, true, true, false, false]);
        assert_eq!(passes(Test::AtMost, "0,4").unwrap(), [true, true, false, false, true]);
        assert_eq!(passes(Test::AtLeast, "inf").unwrap(), [false, false, true, false, false]);
        assert_eq!(passes(Test::AtLeast, "high"), None);
    }
}
