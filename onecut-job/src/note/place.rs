//! Where in the input something was written.

use std::fmt;
use std::sync::Arc;

use crate::option::List;

/// One of the values of an entry, or one of the job's rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Field {
    /// An entry's length.
    Length,
    /// How many parts are ordered, or how many bars are in stock.
    Count,
    /// The cost of a bar, or the value of a part.
    Price,
    /// The kerf.
    Kerf,
    /// The trim.
    Trim,
    /// The end trim.
    EndTrim,
    /// The cap on pieces in a bar.
    MaxPieces,
    /// The shortest offcut.
    MinOffcut,
    /// The range of forbidden leftovers.
    ForbiddenLeftover,
    /// The weight of a length of the section.
    Weight,
    /// The lap that each joint of a spliced part adds.
    Splice,
    /// The shortest segment of a spliced part.
    MinSegment,
    /// The depth of a section whose mitres may share cuts.
    NestMitres,
    /// The angle that the list gives a square end: 0 or 90.
    Square,
    /// The step that parts are rounded up to, and stock down to.
    Round,
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Length => "length",
            Self::Count => "count",
            Self::Price => "price",
            Self::Kerf => "kerf",
            Self::Trim => "trim",
            Self::EndTrim => "end trim",
            Self::MaxPieces => "cap on pieces",
            Self::MinOffcut => "shortest offcut",
            Self::ForbiddenLeftover => "forbidden leftover",
            Self::Weight => "weight",
            Self::Splice => "lap of a splice",
            Self::MinSegment => "shortest segment",
            Self::NestMitres => "depth for nested mitres",
            Self::Square => "angle of a square end",
            Self::Round => "rounding step",
        })
    }
}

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
        /// The line.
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
            Self::Json { file, line, column, path } => {
                write!(f, "{file}, line {line}, column {column}")?;
                if path.is_empty() { Ok(()) } else { write!(f, " ({path})") }
            }
        }
    }
}
