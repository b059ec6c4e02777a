//! Errors and notes on standard error, with each remedy worded as a flag.

use std::fmt;
use std::io::{self, Write};

use onecut_job::{Field, List, Note, Remedy};
use onecut_runtime::OneLine;

use crate::args::RuleArgs;

/// Bad input or usage: one line for each fault.
#[derive(Debug, PartialEq, Eq)]
pub struct Error(pub Vec<String>);

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn new(message: impl fmt::Display) -> Self {
        Self(vec![message.to_string()])
    }

    pub fn at(place: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self::new(format_args!("{place}: {cause}"))
    }
}

impl From<onecut_job::Error> for Error {
    fn from(error: onecut_job::Error) -> Self {
        Self(worded(error.faults()))
    }
}

/// Prints the first few of `lines` to standard error, as harmless text, and counts the rest.
pub fn tell(kind: &str, lines: &[String]) {
    const SHOWN: usize = 20;
    let more = (lines.len() > SHOWN).then(|| format!("and {} more", lines.len() - SHOWN));
    for line in lines.iter().take(SHOWN).chain(&more) {
        // With standard error closed there is nobody left to tell.
        let _ = io::stderr().write_all(format!("{kind}: {}\n", OneLine(line)).as_bytes());
    }
}

/// Prints the doubts among `notes`, and then the others.
pub fn tell_notes<'a>(notes: impl IntoIterator<Item = &'a Note>) {
    let (doubts, others): (Vec<&Note>, Vec<&Note>) =
        notes.into_iter().partition(|it| it.is_doubt());
    tell("doubt", &worded(doubts));
    tell("note", &worded(others));
}

/// One line for each note.
pub fn worded<'a>(notes: impl IntoIterator<Item = &'a Note>) -> Vec<String> {
    notes.into_iter().map(|note| note.worded(&as_flag)).collect()
}

/// A remedy as the flag that brings it about.
pub fn as_flag(remedy: &Remedy) -> String {
    let of = |list: &List| if *list == List::Stock { "--stock-" } else { "--" };
    match remedy {
        Remedy::AddParts => "name a file, or add --item 1250:4".into(),
        Remedy::AddStock(None) => {
            "add --stock 6000 or --stock-file FILE, or \"containers\" in JSON".into()
        }
        Remedy::AddStock(Some(name)) => format!("add --stock {}", word(&format!("{name}=LENGTH"))),
        Remedy::NameStockMaterial(name) => {
            format!("name its material, as in --stock {}", word(&format!("{name}=LENGTH:COUNT")))
        }
        Remedy::ChooseMaterial(name) => format!("choose one, as in --material {}", word(name)),
        Remedy::SkipMaterial(name) => format!("add --skip-material {}", word(name)),
        Remedy::ChooseColumn { list, role, column } => {
            format!("add {}column {}", of(list), word(&format!("{role}={column}")))
        }
        Remedy::NameColumn { list, role } => format!("add {}column {role}=COLUMN", of(list)),
        Remedy::UseHeadingRows(list) => format!("add {}column material=headings", of(list)),
        Remedy::ChooseHeaderRow(row) => format!("add --header-row {row}"),
        Remedy::SkipRows(rows) => format!("add --skip-rows {rows}"),
        Remedy::KeepRows(rows) => format!("add --keep-rows {rows}"),
        Remedy::StatePartsUnit(unit) => format!("add --parts-unit {}", unit.symbol()),
        Remedy::NoColumn { list, role } => format!("add {}column {role}=none", of(list)),
        Remedy::ChooseSheet(list) => format!("add {}sheet NAME", of(list)),
        Remedy::StateUnit(unit) => format!("state the unit, as in --unit {}", unit.symbol()),
        Remedy::StateDecimalMark => "add --decimal point or --decimal comma".into(),
        Remedy::StateEncoding => "name the code page with --encoding".into(),
        Remedy::StateFormat(format) => format!("add --input-format {}", format.name()),
        Remedy::AllowPartial => "--partial cuts what the stock allows".into(),
        Remedy::SetRule { field, material, value } => {
            let (flag, value) = rule_argument(*field, material.as_deref(), value);
            format!("add {flag} {}", word(&value))
        }
        Remedy::SearchLonger => "a higher --time-limit or --work-limit may help".into(),
        other => other.to_string(),
    }
}

/// The flag that sets a rule, and its value as `[MATERIAL=]VALUE`.
pub fn rule_argument(field: Field, material: Option<&str>, value: &str) -> (&'static str, String) {
    let rules = RuleArgs::default();
    let flag = rules.by_flag().iter().find(|rule| rule.0 == field).map_or("", |rule| rule.1);
    (flag, material.map_or(value.into(), |name| format!("{name}={value}")))
}

/// `text` as one word of a shell's command, which can be pasted safely.
pub fn word(text: &str) -> String {
    match text.chars().all(|c| c.is_alphanumeric() || "=:,._-".contains(c)) {
        true => text.into(),
        false => format!("'{}'", text.replace('\'', r"'\''")),
    }
}
