//! One parameter of an algorithm: its names, the values that it takes, and how they are written.

use std::borrow::Cow;

use crate::wording::exact;
use crate::{Error, Result};

pub(crate) struct Parameter {
    /// Its long flag without the dashes. A single letter is a short flag alone.
    pub flag: &'static str,
    pub short: Option<char>,
    pub label: &'static str,
    /// What turning it does, for the tooltip and for `--help`.
    pub help: &'static str,
    pub kind: Kind,
    pub role: Role,
}

/// For the algorithms that draw random numbers.
pub(crate) const SEED: Parameter = Parameter {
    flag: "seed",
    short: None,
    label: "Random seed",
    help: "The same seed gives the same clusters. Try another to see how much is chance",
    kind: Kind::Number(Range::count_from(0)),
    role: Role::Further,
};

#[derive(Clone, Copy)]
pub(crate) enum Role {
    /// Always in the form, and always in a run's title, in the words that this gives.
    Defining(fn(&Value<'_>) -> String),
    /// Always in the form.
    Main,
    /// Under "More options".
    Further,
    /// Also under "More options". It can stop a run, but never changes what one finds.
    Limit,
}

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    /// The flag gives the switch the value `flag_sets`.
    Switch {
        flag_sets: bool,
    },
    Number(Range),
    /// A number, or [`Value::Unset`], which a flag spells by leaving itself out.
    Optional(Range),
    /// A number, or the one word that may stand in its place.
    NumberOr(Range, &'static str),
    Choice(&'static [Choice]),
    /// One of the choices, or else a number of what the label names.
    ChoiceOrCount {
        choices: &'static [Choice],
        label: &'static str,
        range: Range,
    },
    /// Whole numbers, each below the one before.
    Falling,
    /// One of the choices, or else sets of node names.
    Seeds(&'static [Choice]),
}

pub(crate) struct Choice {
    /// As the flag takes it.
    pub word: &'static str,
    pub label: &'static str,
}

#[derive(Clone, Copy)]
pub(crate) struct Range {
    pub least: f64,
    pub most: f64,
    /// A value must be above `least`, and not just reach it.
    pub excludes_least: bool,
    pub is_whole: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value<'a> {
    Switch(bool),
    Whole(u64),
    Real(f64),
    Word(&'static str),
    Numbers(Cow<'a, [u32]>),
    Sets(Cow<'a, [Vec<String>]>),
    Unset,
}

impl Range {
    /// Whole numbers that fit a `u32`.
    pub const fn whole_from(least: u32) -> Self {
        Self { least: least as f64, most: u32::MAX as f64, excludes_least: false, is_whole: true }
    }

    /// Whole numbers without an upper end.
    pub const fn count_from(least: u32) -> Self {
        Self { most: f64::MAX, ..Self::whole_from(least) }
    }

    pub const fn real_from(least: f64) -> Self {
        Self::between(least, f64::MAX)
    }

    pub const fn between(least: f64, most: f64) -> Self {
        Self { least, most, excludes_least: false, is_whole: false }
    }

    pub const fn above(least: f64, most: f64) -> Self {
        Self { excludes_least: true, ..Self::between(least, most) }
    }

    pub fn holds(self, number: f64) -> bool {
        (self.least..=self.most).contains(&number) && !(self.excludes_least && number == self.least)
    }

    /// As in "must be from 0 to 1".
    pub fn in_words(self) -> String {
        let least = exact(self.least);
        let has_top = self.most < f64::from(u32::MAX);
        match (self.excludes_least, has_top) {
            (true, true) => format!("above {least} and at most {}", exact(self.most)),
            (true, false) => format!("above {least}"),
            (false, true) => format!("from {least} to {}", exact(self.most)),
            (false, false) => format!("at least {least}"),
        }
    }

    /// Reads a number of the right sort, whether or not it is in the range.
    fn parse(self, text: &str) -> Option<Value<'static>> {
        if self.is_whole {
            text.parse().ok().filter(|&whole| whole as f64 <= self.most).map(Value::Whole)
        } else {
            text.parse().ok().map(Value::Real)
        }
    }
}

impl Kind {
    pub fn range(self) -> Option<Range> {
        match self {
            Self::Number(range)
            | Self::Optional(range)
            | Self::NumberOr(range, _)
            | Self::ChoiceOrCount { range, .. } => Some(range),
            Self::Switch { .. } | Self::Choice(_) | Self::Falling | Self::Seeds(_) => None,
        }
    }

    /// The words that a flag of this kind takes.
    pub fn words(self) -> Vec<&'static str> {
        match self {
            Self::NumberOr(_, word) => vec![word],
            Self::Choice(choices) | Self::ChoiceOrCount { choices, .. } | Self::Seeds(choices) => {
                choices.iter().map(|choice| choice.word).collect()
            }
            Self::Switch { .. } | Self::Number(_) | Self::Optional(_) | Self::Falling => Vec::new(),
        }
    }

    /// The value that `text` spells, as [`Value::text`] writes it.
    pub fn parse(self, text: &str) -> Option<Value<'static>> {
        if let Some(word) = self.words().into_iter().find(|&word| word == text) {
            return Some(Value::Word(word));
        }
        match self {
            Self::Falling => {
                let numbers = text.split(',').map(|number| number.parse().ok());
                numbers.collect::<Option<Vec<u32>>>().map(|numbers| Value::Numbers(numbers.into()))
            }
            Self::Seeds(_) => {
                let sets = text.strip_prefix("single(")?.strip_suffix(')')?.split(")single(");
                let names = |set: &str| set.split(',').map(|name| name.trim().to_owned()).collect();
                Some(Value::Sets(sets.map(names).collect()))
            }
            numeric => numeric.range()?.parse(text),
        }
    }
}

impl Parameter {
    pub fn check(&self, value: &Value<'_>) -> Result<()> {
        let label = self.label.to_lowercase();
        if let Some((range, number)) = self.kind.range().zip(value.number())
            && !range.holds(number)
        {
            return Err(Error::invalid(format!("the {label} must be {}", range.in_words())));
        }
        if let Value::Numbers(numbers) = value
            && !numbers.is_sorted_by(|a, b| a > b)
        {
            return Err(Error::invalid(format!("the {label} must fall, as in 10,5,2")));
        }
        Ok(())
    }

    /// What it is called when it is a number, and not one of its words.
    pub fn label_of_number(&self) -> &'static str {
        if let Kind::ChoiceOrCount { label, .. } = self.kind { label } else { self.label }
    }

    /// The flag as it is typed.
    pub fn dashed(&self) -> String {
        format!("{}{}", if self.flag.len() == 1 { "-" } else { "--" }, self.flag)
    }
}

impl Value<'_> {
    pub fn number(&self) -> Option<f64> {
        match *self {
            Self::Whole(whole) => Some(whole as f64),
            Self::Real(real) => Some(real),
            _ => None,
        }
    }

    pub fn whole<N: TryFrom<u64>>(&self) -> Option<N> {
        if let Self::Whole(whole) = *self { whole.try_into().ok() } else { None }
    }

    pub fn is_on(&self) -> bool {
        *self == Self::Switch(true)
    }

    /// As a flag takes it; `None` for a value that is spelled by giving the flag or leaving it out.
    pub fn text(&self) -> Option<String> {
        match self {
            Self::Switch(_) | Self::Unset => None,
            Self::Whole(whole) => Some(whole.to_string()),
            Self::Real(real) => Some(exact(*real)),
            Self::Word(word) => Some((*word).to_owned()),
            Self::Numbers(numbers) => {
                Some(numbers.iter().map(u32::to_string).collect::<Vec<_>>().join(","))
            }
            Self::Sets(sets) => {
                Some(sets.iter().map(|set| format!("single({})", set.join(","))).collect())
            }
        }
    }
}

/// The choices of a parameter, and what each means, in the same order.
pub(super) struct Choices<Meaning, const COUNT: usize> {
    pub choices: [Choice; COUNT],
    pub meanings: [Meaning; COUNT],
}

impl<Meaning: Clone + PartialEq, const COUNT: usize> Choices<Meaning, COUNT> {
    /// The first choice stands in for a meaning that has no word.
    pub fn word(&self, meaning: &Meaning) -> Value<'static> {
        let place = self.meanings.iter().position(|known| known == meaning).unwrap_or(0);
        Value::Word(self.choices[place].word)
    }

    pub fn meaning(&self, value: &Value<'_>) -> Meaning {
        let place = self.choices.iter().position(|choice| Value::Word(choice.word) == *value);
        self.meanings[place.unwrap_or(0)].clone()
    }
}
