//! How the input was read, for a front end to show.

use crate::note::Note;
use crate::option::Role;
use crate::value::Unit;

/// How a request was read, as far as reading got.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Survey {
    /// Of the parts file.
    pub parts: TableSurvey,
    /// Of each of the further files of parts, as far as reading got.
    #[doc(hidden)]
    pub more_parts: Vec<TableSurvey>,
    /// Of each stock file.
    pub stock: Vec<TableSurvey>,
    /// The unit of the plan. Before there is stock, it is the one that the parts state.
    pub unit: Option<Unit>,
    /// Each material of the parts with its count of pieces, whether or not it is chosen.
    pub materials: Vec<(Option<String>, u64)>,
    /// All that was skipped, guessed or assumed.
    pub notes: Vec<Note>,
}

/// How one file was read. It is empty unless the file is a table.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TableSurvey {
    /// The names of a workbook's visible sheets.
    pub sheets: Vec<String>,
    /// The sheet that was read.
    pub sheet: Option<String>,
    /// The columns that hold anything, also when their roles are in doubt.
    pub columns: Vec<Column>,
    /// The rows that are no entries. They are among the notes too.
    pub skipped: Vec<Note>,
    /// The rows that the request asks to be shown, and some of the others that are no entries.
    #[doc(hidden)]
    pub rows: Vec<ShownRow>,
    /// How many rows the file has that are not empty.
    #[doc(hidden)]
    pub row_count: usize,
}

/// A row of a file, for the page's table.
#[derive(Clone, Debug)]
pub struct ShownRow {
    /// As a spreadsheet numbers it.
    pub number: usize,
    /// What it was read as.
    pub kind: RowKind,
    /// The text of its first cells.
    pub cells: Vec<String>,
}

/// What a row was read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RowKind {
    /// The header, or a part of it.
    Header,
    /// A part, or a kind of stock.
    Entry,
    /// Anything else.
    LeftOut,
}

/// A column of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Column {
    /// Its position from 0, for [`ColumnChoice::at`](crate::ColumnChoice::at).
    pub index: usize,
    /// As a spreadsheet names it. In a table that runs across, it is the row's number.
    pub letter: String,
    /// Empty if it has none.
    pub header: String,
    /// `None` if it is not used.
    pub role: Option<Role>,
    /// Its first value.
    pub example: String,
}
