//! Notes and errors. Each has a place, a cause, and remedies that a front end puts in its own words.

mod place;
mod quote;
mod remedy;

use std::fmt;
use std::sync::Arc;

use crate::option::{List, Rows};

pub use place::Place;
pub use quote::{quote, quote_some, shortened};
pub use remedy::Remedy;

/// What follows a doubt that a saved job has brought along.
const SAVED: &str = "; the job was saved with this doubt, so check the parts, and then remove it from the saved `doubts`";

/// Something that was skipped, guessed or assumed, or one fault of an [`Error`].
///
/// It quotes the input as it is, so a front end escapes it for its own medium.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    place: Place,
    cause: String,
    remedies: Vec<Remedy>,
    /// Whether it reports a reading that may well be right, so that its remedies are no orders.
    pub(crate) is_reading: bool,
    /// The file that its remedies are for, if they would otherwise apply to others too.
    pub(crate) file: Option<Arc<str>>,
    level: Level,
}

/// How much a note matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Level {
    Doubt,
    Plain,
    /// The macros refuse a list that has a plain note, but not one that has only these.
    Aside,
}

impl Note {
    /// A note without a remedy.
    pub fn new(place: Place, cause: impl fmt::Display) -> Self {
        Self {
            place,
            cause: cause.to_string(),
            remedies: Vec::new(),
            is_reading: false,
            file: None,
            level: Level::Plain,
        }
    }

    /// A note that says that the plan may be for another list than the user meant.
    pub(crate) fn doubt(place: Place, cause: impl fmt::Display) -> Self {
        Self::new(place, cause).into_doubt()
    }

    /// A doubt that was not settled when its job was saved. No option can settle it any more, as
    /// the file that raised it is no part of the job.
    pub(crate) fn saved_doubt(text: &str) -> Self {
        Self::doubt(Place::Job, format_args!("{text}{SAVED}"))
    }

    /// The text of a doubt in a saved job: its place and its cause.
    pub(crate) fn saved_text(&self) -> String {
        let text = self.worded(&|_| String::new());
        text.strip_suffix(SAVED).unwrap_or(&text).into()
    }

    pub(crate) fn into_doubt(self) -> Self {
        Self { level: Level::Doubt, ..self }
    }

    pub(crate) fn into_aside(self) -> Self {
        Self { level: Level::Aside, ..self }
    }

    /// Adds the remedy of leaving out the row that a fault lies in, unless it has a better one.
    pub(crate) fn or_skip_row(self, list: List) -> Self {
        match self.place {
            Place::Row { row, .. } | Place::Cell { row, .. } if self.remedies.is_empty() => {
                self.with(Remedy::skip_rows(list, Rows::from_iter([row])))
            }
            _ => self,
        }
    }

    /// Whether it only adds information, and tells of nothing that was skipped or guessed.
    #[doc(hidden)]
    pub fn is_aside(&self) -> bool {
        self.level == Level::Aside
    }

    /// Whether the plan may be for another list than the user meant. Other notes are harmless.
    pub fn is_doubt(&self) -> bool {
        self.level == Level::Doubt
    }

    /// Adds a remedy.
    #[must_use]
    pub fn with(mut self, remedy: Remedy) -> Self {
        self.remedies.push(remedy);
        self
    }

    /// What it is about.
    pub fn place(&self) -> &Place {
        &self.place
    }

    /// What happened, and any advice that is the same in every front end.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// The options that would change it. Any one will do.
    pub fn remedies(&self) -> &[Remedy] {
        &self.remedies
    }

    /// The note as `place: cause; remedy, or remedy`, with the remedies as `wording` puts them.
    /// A remedy that it words as nothing is left out.
    pub fn worded(&self, wording: &dyn Fn(&Remedy) -> String) -> String {
        let mut line = match self.place {
            Place::Job => self.cause.clone(),
            _ => format!("{}: {}", self.place, self.cause),
        };
        let is_of_a_file =
            |remedy: &Remedy| remedy.options().iter().all(|it| it.0.file_list().is_some());
        let worded = |remedy: &Remedy| match &self.file {
            Some(file) if is_of_a_file(remedy) => {
                wording(&Remedy::ForFile(remedy.clone().into(), file.clone()))
            }
            _ => wording(remedy),
        };
        let remedies = self.remedies.iter().map(worded).filter(|words| !words.is_empty());
        let lead = match (self.level, self.is_reading) {
            (Level::Doubt, _) => "; to settle it, ",
            (_, true) => "; to change that, ",
            (_, false) if self.remedies.first().is_some_and(Remedy::skips_rows) => {
                "; to plan without it, "
            }
            (_, false) => "; ",
        };
        for (index, words) in remedies.enumerate() {
            line.extend([if index == 0 { lead } else { ", or " }, &words]);
        }
        line
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(&Remedy::to_string))
    }
}

/// Why a request was refused. It displays as one line for each fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    faults: Vec<Note>,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// One fault without a remedy.
    pub(crate) fn at(place: Place, cause: impl fmt::Display) -> Self {
        Note::new(place, cause).into()
    }

    /// `faults` must not be empty.
    pub(crate) fn of(faults: Vec<Note>) -> Self {
        Self { faults }
    }

    /// Fails if there are faults.
    pub(crate) fn unless_empty(faults: Vec<Note>) -> Result<()> {
        if faults.is_empty() { Ok(()) } else { Err(Self { faults }) }
    }

    pub(crate) fn faults_mut(&mut self) -> &mut [Note] {
        &mut self.faults
    }

    /// The faults. There is at least one.
    pub fn faults(&self) -> &[Note] {
        &self.faults
    }
}

impl From<Note> for Error {
    fn from(fault: Note) -> Self {
        Self { faults: vec![fault] }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.faults.iter().map(Note::to_string).collect::<Vec<_>>().join("\n"))
    }
}

impl std::error::Error for Error {}
