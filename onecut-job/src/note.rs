//! Notes and errors. Each has a place, a cause, and remedies that a front end puts in its own words.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use crate::options::{InputFormat, List, Role};
use crate::value::Unit;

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

/// What the user can do about a note. It displays as an order that names no flag and no control.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// Give a list of parts.
    AddParts,
    /// Give stock, of this material if there is one.
    AddStock(Option<String>),
    /// Say which material a stock entry is of. This one is an example.
    NameStockMaterial(String),
    /// Plan one material alone. This one is an example.
    ChooseMaterial(String),
    /// Leave this material out.
    SkipMaterial(String),
    /// Give a role to a column.
    ChooseColumn {
        /// Whose table it is.
        list: List,
        /// What the column holds.
        role: Role,
        /// A letter, several letters split by commas, `headings` for the heading rows, or `COLUMN`
        /// if there is none to suggest.
        column: String,
    },
    /// Say that no column has a role.
    NoColumn {
        /// Whose table it is.
        list: List,
        /// What no column holds.
        role: Role,
    },
    /// Name the sheet that holds the list.
    ChooseSheet(List),
    /// State the unit of plain numbers. This one is an example.
    StateUnit(Unit),
    /// State the decimal mark.
    StateDecimalMark,
    /// State the code page.
    StateEncoding,
    /// Have the parts file read in this format.
    StateFormat(InputFormat),
    /// Let the plan leave pieces uncut.
    AllowPartial,
    /// Set a rule, for this material if there is one.
    SetRule {
        /// Which rule it is.
        field: Field,
        /// The material that needs it.
        material: Option<String>,
        /// The value, or a word in capitals that stands for one.
        value: String,
    },
    /// Raise the limit on time or work.
    SearchLonger,
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AddParts => f.write_str("add a list of parts"),
            Self::AddStock(None) => f.write_str("add stock"),
            Self::AddStock(Some(name)) => write!(f, "add stock of {}", quote(name)),
            Self::NameStockMaterial(name) => {
                write!(f, "give the stock a material, such as {}", quote(name))
            }
            Self::ChooseMaterial(name) => write!(f, "choose a material, such as {}", quote(name)),
            Self::SkipMaterial(name) => write!(f, "leave out {}", quote(name)),
            Self::ChooseColumn { role, column, .. } if column == "COLUMN" => {
                write!(f, "choose the column of the {role}")
            }
            Self::ChooseColumn { role, column, .. } if column == "headings" => {
                write!(f, "take the heading rows as the {role}")
            }
            Self::ChooseColumn { role: Role::Enabled, column, .. } => {
                write!(f, "let column {column} say which rows count")
            }
            Self::ChooseColumn { role, column, .. } => {
                write!(f, "choose column {column} as the {role}")
            }
            Self::NoColumn { role, .. } => write!(f, "say that no column is the {role}"),
            Self::ChooseSheet(_) => f.write_str("choose the sheet"),
            Self::StateUnit(unit) => write!(f, "state the unit, such as {}", unit.symbol()),
            Self::StateDecimalMark => f.write_str("state the decimal mark"),
            Self::StateEncoding => f.write_str("state the encoding"),
            Self::StateFormat(format) => write!(f, "state the format {}", format.name()),
            Self::AllowPartial => f.write_str("allow a partial plan"),
            Self::SetRule { field, material, value } => {
                write!(f, "set the {field} to {value}")?;
                material.as_ref().map_or(Ok(()), |name| write!(f, " for {}", quote(name)))
            }
            Self::SearchLonger => f.write_str("let the search run longer"),
        }
    }
}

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
    is_doubt: bool,
}

impl Note {
    /// A note without a remedy.
    pub fn new(place: Place, cause: impl fmt::Display) -> Self {
        Self {
            place,
            cause: cause.to_string(),
            remedies: Vec::new(),
            is_reading: false,
            is_doubt: false,
        }
    }

    /// A note that says that the plan may be for another list than the user meant.
    pub(crate) fn doubt(place: Place, cause: impl fmt::Display) -> Self {
        Self { is_doubt: true, ..Self::new(place, cause) }
    }

    /// Whether the plan may be for another list than the user meant. Other notes are harmless.
    pub fn is_doubt(&self) -> bool {
        self.is_doubt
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
        let remedies = self.remedies.iter().map(wording).filter(|words| !words.is_empty());
        let lead = if self.is_reading { "; to change that, " } else { "; " };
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

    /// Fails if there are faults.
    pub(crate) fn unless_empty(faults: Vec<Note>) -> Result<()> {
        if faults.is_empty() { Ok(()) } else { Err(Self { faults }) }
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

/// Text from the input, in backquotes and cut to a readable size.
pub fn quote(text: &str) -> String {
    format!("`{}`", shortened(text, 60))
}

/// At most `most` characters of `text`, and an ellipsis if it has more.
pub fn shortened(text: &str, most: usize) -> Cow<'_, str> {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// The first few of `texts`, quoted, and a count of the rest.
pub fn quote_some<'a>(texts: impl IntoIterator<Item = &'a str>) -> String {
    const SHOWN: usize = 8;
    let mut texts = texts.into_iter();
    let shown = texts.by_ref().take(SHOWN).map(quote).collect::<Vec<_>>().join(", ");
    match texts.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
