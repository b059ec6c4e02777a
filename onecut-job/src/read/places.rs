//! How messages and remedies name the rows and columns of a table.

use std::fmt::Display;
use std::sync::Arc;

use super::file::{Row, letter};
use crate::note::{Note, Place, Remedy, quote};
use crate::option::{List, Role};

pub struct Places {
    pub file: Arc<str>,
    pub list: List,
    /// The text of the header in each column. It is empty if there is no header.
    pub captions: Vec<String>,
    /// If the table runs across, the row number of each of its columns.
    pub across: Option<Vec<usize>>,
}

impl Places {
    pub fn caption(&self, column: usize) -> &str {
        self.captions.get(column).map_or("", String::as_str)
    }

    /// A column as a choice names it: its letter, or its row's number if the table runs across.
    pub fn letter(&self, column: usize) -> String {
        self.across.as_ref().map_or_else(|| letter(column), |rows| rows[column].to_string())
    }

    /// A column as messages call it: `B (Length)`.
    pub fn name(&self, column: usize) -> String {
        match self.caption(column) {
            "" => self.letter(column),
            text => format!("{} ({})", self.letter(column), quote(text).trim_matches('`')),
        }
    }

    pub fn row(&self, row: &Row<'_>) -> Place {
        match self.across {
            Some(_) => self.cell(row, 0, &Arc::from("")),
            None => Place::Row { file: self.file.clone(), row: row.number },
        }
    }

    /// `name` is the column's, which many places share.
    pub fn cell(&self, row: &Row<'_>, column: usize, name: &Arc<str>) -> Place {
        let (row, column) = match &self.across {
            Some(rows) => (rows[column], letter(row.number - 1).into()),
            None => (row.number, name.clone()),
        };
        Place::Cell { file: self.file.clone(), row, column }
    }

    /// A note about a column. `cause` is the rest of a sentence that starts with it.
    pub fn remark(&self, column: usize, cause: impl Display) -> Note {
        let file = Place::File(self.file.clone());
        Note::new(file, format_args!("column {} {cause}", self.name(column)))
    }

    pub fn choose(&self, role: Role, column: usize) -> Remedy {
        self.choose_all(role, [column])
    }

    pub fn choose_all(&self, role: Role, columns: impl IntoIterator<Item = usize>) -> Remedy {
        let letters: Vec<String> = columns.into_iter().map(|at| self.letter(at)).collect();
        Remedy::ChooseColumn { list: self.list, role, column: letters.join(",") }
    }

    pub fn choose_none(&self, role: Role) -> Remedy {
        Remedy::NoColumn { list: self.list, role }
    }
}
