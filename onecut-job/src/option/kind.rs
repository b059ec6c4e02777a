//! The kinds of value that options take, and how each is checked.

use super::choices::{ColumnChoice, List, Rows};
use super::field::Field;
use crate::value::{Convention, Flaw, Unit, parse_cost};

/// A message quotes this many characters of a value.
const MAX_QUOTED: usize = 40;

/// The kind of value that an option takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A file of stock, which the front end loads.
    StockFile,
    /// An entry of a list: `[MATERIAL=]LENGTH[:COUNT][@PRICE]`.
    Entry(List),
    /// A rule. Reading checks its value, since that depends on the job's unit and decimal mark.
    Rule(Field, Measure),
    /// `true` or `false`.
    Switch,
    /// One of some words. Each is followed by its other spellings.
    Choice(&'static [&'static [&'static str]]),
    /// A unit of length.
    Unit,
    /// Any text.
    Text,
    /// `ROLE=COLUMN`.
    Column,
    /// The number of a row, from 1.
    Row,
    /// Rows such as `4-7,12`.
    Rows,
    /// A whole number.
    Count,
    /// A time in seconds, or `inf`.
    Seconds,
    /// A share from 0 to 1, or a percentage.
    Share,
    /// An amount of money.
    Cost,
}

/// What a rule's value measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// A length.
    Length,
    /// A length, or `auto`.
    Depth,
    /// A range of lengths, which may be open at the top.
    Range,
    /// A whole number.
    Count,
    /// The weight of a length of the section.
    Weight,
}

impl Kind {
    /// The words to choose from. It is empty if the value is free.
    pub fn choices(self) -> Vec<&'static str> {
        match self {
            Self::Choice(words) => words.iter().map(|spellings| spellings[0]).collect(),
            Self::Unit => Unit::ALL.map(Unit::symbol).into(),
            _ => Vec::new(),
        }
    }

    /// The standard spelling of `text`, which the type of the value parses.
    ///
    /// # Errors
    ///
    /// What was expected, if `text` is no value of this kind.
    pub fn check(self, text: &str) -> Result<String, String> {
        let word = text.trim();
        let expected = |what: &str| format!("expected {what}");
        let quoted = || format!("`{}`", word.chars().take(MAX_QUOTED).collect::<String>());
        match self {
            Self::StockFile | Self::Entry(_) | Self::Rule(..) | Self::Text => Ok(text.into()),
            Self::Switch => Self::Choice(&[&["true"], &["false"]]).check(text),
            Self::Choice(words) => {
                let is_meant = |spelling: &&str| spelling.eq_ignore_ascii_case(word);
                let found = words.iter().find(|spellings| spellings.iter().any(is_meant));
                let found = found.map(|spellings| spellings[0].into());
                found.ok_or_else(|| expected(&self.choices().join(" or ")))
            }
            Self::Unit => match Unit::from_word(word) {
                Some(unit) => Ok(unit.symbol().into()),
                None => Err(format!("{} {}", quoted(), Flaw::NotAUnit)),
            },
            Self::Column => word.parse::<ColumnChoice>().map(|_| word.into()),
            Self::Rows => word.parse::<Rows>().map(|rows| rows.to_string()),
            Self::Row => match word.parse::<u32>() {
                Ok(row @ 1..) => Ok(row.to_string()),
                _ => Err(expected("the number of a row, counted from 1")),
            },
            Self::Count => match word.parse::<u64>() {
                Ok(count) => Ok(count.to_string()),
                Err(_) => Err(expected("a whole number")),
            },
            Self::Seconds => match float(word) {
                Some(seconds) if seconds >= 0.0 => Ok(seconds.abs().to_string()),
                _ => Err(expected("a number of seconds, such as 10 or 0.5, or inf")),
            },
            Self::Share => {
                let share = match word.strip_suffix('%') {
                    Some(percent) => float(percent.trim()).map(|percent| percent / 100.0),
                    None => float(word),
                };
                let share = share.filter(|share| (0.0..=1.0).contains(share));
                share.map(|share| share.abs().to_string()).ok_or_else(|| {
                    expected("a percentage such as 0.1%, or a share from 0 to 1 such as 0.001")
                })
            }
            Self::Cost => match parse_cost(word, Convention::AssumePoint) {
                Ok(cost) => Ok(cost.to_string()),
                Err(Flaw::Ambiguous) => Err(format!(
                    "{} is ambiguous; use a decimal point and no thousands separator",
                    quoted()
                )),
                Err(flaw) => Err(format!("{} {flaw}; write it like 2.50", quoted())),
            },
        }
    }
}

/// A number with a decimal point, or with a comma that cannot separate thousands.
fn float(text: &str) -> Option<f64> {
    let with_comma = || {
        let is_numeral = text.chars().all(|c| c.is_ascii_digit() || c == ',');
        parse_cost(text, Convention::AssumePoint).ok().filter(|_| is_numeral)
    };
    text.parse().ok().or_else(|| with_comma().map(|number| number.to_f64()))
}
