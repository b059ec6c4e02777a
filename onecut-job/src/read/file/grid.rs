//! Rows of cells, whichever kind of file they came from.

use std::borrow::Cow;
use std::sync::Arc;

use super::limits;
use crate::note::{Error, Place, Result, quote};
use crate::value::{Convention, Flaw, parse_length, remark};
use crate::vocabulary;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell<'a> {
    /// Trimmed. In a workbook it has the text of the cell's number format, as in `2.40 m`.
    pub text: Cow<'a, str>,
    pub kind: Kind,
    /// Whether this is a copy of a merged cell that starts in a row above.
    pub is_continued: bool,
    /// How many bytes at the start and at the end of the text come from a number format.
    added: [u8; 2],
    /// Set by the row that holds the cell.
    column: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "workbooks"), expect(dead_code, reason = "only workbooks have types"))]
pub enum Kind {
    Text,
    /// A workbook's number, whose text has a decimal point whatever the user's locale.
    Number,
    Date,
    /// A formula whose value was not saved. Its text starts with `=`.
    Formula,
    /// A spreadsheet's error, such as `#REF!`.
    Error,
}

static EMPTY: Cell<'static> = Cell {
    text: Cow::Borrowed(""),
    kind: Kind::Text,
    is_continued: false,
    added: [0; 2],
    column: 0,
};

impl<'a> Cell<'a> {
    pub fn new(text: impl Into<Cow<'a, str>>, kind: Kind) -> Self {
        Self { text: text.into(), kind, is_continued: false, added: [0; 2], column: 0 }
    }

    /// With the text that a number format puts around it, of at most 255 bytes.
    #[cfg(feature = "workbooks")]
    pub(super) fn between(self, before: &str, after: &str) -> Self {
        let text = [before, &self.text, after].concat().into();
        Self { text, added: [before.len() as u8, after.len() as u8], ..self }
    }

    /// A copy that borrows the text.
    #[cfg(feature = "workbooks")]
    pub(super) fn borrowed(&self) -> Cell<'_> {
        Cell { text: Cow::Borrowed(&self.text), ..*self }
    }

    /// The text without what a number format adds: `4` for a cell that shows `4 bars`.
    pub fn bare(&self) -> &str {
        let [before, after] = self.added.map(usize::from);
        self.text.get(before..self.text.len().saturating_sub(after)).unwrap_or(&self.text)
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// Whether it holds a number or a length, if perhaps a faulty one.
    pub fn is_numeric(&self) -> bool {
        let text = if self.kind == Kind::Number { self.bare() } else { &self.text };
        remark::parse(text, |text| parse_length(text, Convention::Mark('.')))
            != Err(Flaw::NotALength)
    }

    /// Whether the workbook lacks its value, which could then be anything.
    pub fn is_lost(&self) -> bool {
        matches!(self.kind, Kind::Formula | Kind::Error)
    }

    /// Whether it is a number, or looks like a slip in typing one.
    pub fn starts_with_digit(&self) -> bool {
        self.text.starts_with(|c: char| c.is_numeric())
    }

    /// A number format's text counts if the parser knows it. One that it does not know, as in
    /// `4 bars`, is left out, unless it names a unit. So is a [remark](remark::parse) in brackets.
    pub fn parse<T>(
        &self,
        parser: impl Fn(&str, Convention) -> std::result::Result<T, Flaw>,
        convention: Convention,
    ) -> std::result::Result<T, Flaw> {
        if self.kind != Kind::Number {
            return remark::parse(&self.text, |text| parser(text, convention));
        }
        parser(&self.text, Convention::Mark('.')).or_else(|flaw| {
            let is_plain =
                self.added != [0; 2] && !vocabulary::of_each(&self.text).any(remark::is_unit);
            if is_plain { parser(self.bare(), Convention::Mark('.')) } else { Err(flaw) }
        })
    }
}

/// Only the cells that are not empty are stored, so a stray cell far to the right costs nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row<'a> {
    /// As a spreadsheet or an editor shows it.
    pub number: usize,
    pub is_hidden: bool,
    /// By rising column.
    filled: Vec<Cell<'a>>,
    width: usize,
}

impl<'a> Row<'a> {
    pub fn new(number: usize) -> Self {
        Self { number, is_hidden: false, filled: Vec::new(), width: 0 }
    }

    /// How many cells it has. In delimited text, empty ones at the end count.
    pub fn width(&self) -> usize {
        self.width
    }

    pub fn cell(&self, column: usize) -> &Cell<'a> {
        self.position(column).map_or(&EMPTY, |at| &self.filled[at])
    }

    /// Every cell, the empty ones too.
    pub fn cells(&self) -> impl Iterator<Item = &Cell<'a>> + Clone {
        (0..self.width).map(|column| self.cell(column))
    }

    /// The cells that are not empty, with their columns.
    pub fn filled(&self) -> impl DoubleEndedIterator<Item = (usize, &Cell<'a>)> + Clone {
        self.filled.iter().map(|cell| (cell.column as usize, cell))
    }

    /// Adds a cell at the end.
    pub fn push(&mut self, cell: Cell<'a>) {
        self.set(self.width, cell);
    }

    pub fn set(&mut self, column: usize, cell: Cell<'a>) {
        let position =
            if column < self.width { self.position(column) } else { Err(self.filled.len()) };
        self.width = self.width.max(column + 1);
        let cell = Cell { column: column as u32, ..cell };
        match (position, cell.is_empty()) {
            (Ok(at), false) => self.filled[at] = cell,
            (Ok(at), true) => drop(self.filled.remove(at)),
            (Err(at), false) => self.filled.insert(at, cell),
            (Err(_), true) => {}
        }
    }

    /// Empties the cells in `columns`.
    #[cfg(feature = "workbooks")]
    pub(super) fn clear(&mut self, columns: &std::ops::RangeInclusive<usize>) {
        self.filled.retain(|cell| !columns.contains(&(cell.column as usize)));
    }

    /// Where the cell of `column` is stored, or else where it would be.
    fn position(&self, column: usize) -> std::result::Result<usize, usize> {
        match self.filled.get(column) {
            Some(cell) if cell.column as usize == column => Ok(column),
            _ => self.filled.binary_search_by_key(&column, |cell| cell.column as usize),
        }
    }

    pub fn has_numbers(&self) -> bool {
        self.filled.iter().any(Cell::is_numeric)
    }

    /// The row's text, for a message.
    pub fn quoted(&self) -> String {
        quote(&self.filled.iter().map(|cell| &*cell.text).collect::<Vec<&str>>().join(", "))
    }
}

#[derive(Debug)]
pub struct Grid<'a> {
    pub source: Arc<str>,
    /// No row is empty.
    pub rows: Vec<Row<'a>>,
    /// What separates the cells. A workbook has nothing.
    pub separator: Option<u8>,
    /// The columns that a workbook does not show, from left to right.
    pub hidden_columns: Vec<usize>,
    cells: u64,
}

impl<'a> Grid<'a> {
    pub fn new(source: Arc<str>, separator: Option<u8>) -> Self {
        Self { source, rows: Vec::new(), separator, hidden_columns: Vec::new(), cells: 0 }
    }

    /// Adds a row, unless the cells of its own are empty or just a rule of dashes.
    pub fn push(&mut self, mut row: Row<'a>) -> Result<()> {
        let is_rule = |text: &str| text.bytes().all(|b| b"-=_:`".contains(&b));
        if row.filled.iter().all(|cell| cell.is_continued || is_rule(&cell.text)) {
            return Ok(());
        }
        self.cells += row.width as u64;
        row.filled.shrink_to_fit();
        self.rows.push(row);
        let checked = limits::CELLS.check(self.cells);
        let checked = checked.and(limits::ROWS.check(self.rows.len() as u64));
        checked.map_err(|limit| Error::at(Place::File(self.source.clone()), limit))
    }

    pub fn place(&self, row: usize) -> Place {
        Place::Row { file: self.source.clone(), row }
    }
}

/// A column's name in a spreadsheet: A, B, ..., Z, AA, ...
pub fn letter(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", letter(column / 26 - 1)) }
}
