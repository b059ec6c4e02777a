//! Where in the input something was written.

use std::fmt;
use std::sync::Arc;

use crate::option::{Field, List};

/// Where something was written. Rows, lines and columns count from 1. In a workbook, `file` names
/// the sheet too.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// The job as a whole. It displays as nothing.
    Job,
    /// A whole file or sheet.
    File(Arc<str>),
    /// A line of text.
    Line {
        /// What messages call the file.
        file: Arc<str>,
        /// The line.
        line: usize,
    },
    /// A row of a table.
    Row {
        /// What messages call the file.
        file: Arc<str>,
        /// The row.
        row: usize,
    },
    /// A cell of a table.
    Cell {
        /// What messages call the file.
        file: Arc<str>,
        /// The row.
        row: usize,
        /// The letter, and the header if there is one: `B (Length)`.
        column: Arc<str>,
    },
    /// A spot in a JSON file.
    Json {
        /// What messages call the file.
        file: Arc<str>,
        /// The line. It is 0 if a front end made the text from a program's values.
        line: usize,
        /// The position in the line.
        column: usize,
        /// Like `items[0].length`, or empty.
        path: Box<str>,
    },
    /// A field of the request's stock or of one of its items. It displays as the entry's name.
    Entry {
        /// Which of the two it is.
        list: List,
        /// Its position in that list, from 0.
        index: usize,
        /// The field.
        field: Field,
        /// The entry's name.
        name: Arc<str>,
    },
    /// One of the request's rules. It displays as the rule's name.
    Rule {
        /// Which rule it is.
        field: Field,
        /// The rule's name.
        name: Arc<str>,
    },
}

impl Place {
    /// The file or sheet that it lies in, if any.
    pub(crate) fn file(&self) -> Option<&Arc<str>> {
        match self {
            Self::File(file)
            | Self::Line { file, .. }
            | Self::Row { file, .. }
            | Self::Cell { file, .. }
            | Self::Json { file, .. } => Some(file),
            Self::Job | Self::Entry { .. } | Self::Rule { .. } => None,
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Job => Ok(()),
            Self::File(name) | Self::Entry { name, .. } | Self::Rule { name, .. } => {
                f.write_str(name)
            }
            Self::Line { file, line } => write!(f, "{file}, line {line}"),
            Self::Row { file, row } => write!(f, "{file}, row {row}"),
            Self::Cell { file, row, column } => write!(f, "{file}, row {row}, column {column}"),
            Self::Json { file, line: 0, path, .. } => {
                f.write_str(if path.is_empty() { file } else { path })
            }
            Self::Json { file, line, column, path } => {
                write!(f, "{file}, line {line}, column {column}")?;
                if path.is_empty() { Ok(()) } else { write!(f, " ({path})") }
            }
        }
    }
}
