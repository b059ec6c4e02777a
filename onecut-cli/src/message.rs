//! Errors and notes on standard error, with each remedy worded as a flag.

use std::fmt;
use std::io::{self, Write};

use onecut_job::option::Kind;
use onecut_job::{Note, Remedy};
use onecut_runtime::OneLine;

use crate::args::flag;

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

/// A remedy as the flags that bring it about.
pub fn as_flag(remedy: &Remedy) -> String {
    remedy.worded("add", &|option, value| match option.kind {
        Kind::Switch => Some(flag(option)),
        _ => Some(format!("{} {}", flag(option), word(value))),
    })
}

/// `text` as one word of a shell's command, which can be pasted safely.
pub fn word(text: &str) -> String {
    match text.chars().all(|c| c.is_alphanumeric() || "=:,._-@/".contains(c)) {
        true => text.into(),
        false => format!("'{}'", text.replace('\'', r"'\''")),
    }
}
