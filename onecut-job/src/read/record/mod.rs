//! The record of a table that has been read: its cells, and what became of each sheet, row and
//! column. It holds nothing of how those were guessed.

mod caption;
mod sums;

use super::draft::ItemDraft;
use super::file::{Grid, Row};
use super::places::Places;
use crate::option::{List, Role, TableOptions};
use crate::value::{Convention, parse_count, parse_length, without_approximation};

pub use caption::Caption;
pub use sums::{Sum, total_length, total_weight};

pub struct Record<'a> {
    pub places: &'a Places,
    /// What the user has said about the table.
    pub options: &'a TableOptions,
    /// How its numbers are written.
    pub convention: Convention,
    /// Every column that is read, with its role.
    pub roles: &'a [(Role, usize)],
    /// The rows above the header, and then those below it.
    pub lines: Vec<Line<'a>>,
    /// The workbook's visible sheets that were not read, with their names.
    pub other_sheets: &'a [(&'a str, Grid<'a>)],
    /// Whether it has the columns of a list that onecut writes. Those need no guess, but someone
    /// may have added rows or columns to them.
    pub is_own: bool,
}

/// A row, and what became of it.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub row: &'a Row<'a>,
    pub fate: Fate<'a>,
}

#[derive(Clone, Copy)]
pub enum Fate<'a> {
    /// It stands above the header.
    Above,
    /// It gave these parts. A row of stock gives none.
    Entry(&'a [ItemDraft]),
    /// The user has left it out.
    Unwanted,
    /// The reader has left it out.
    LeftOut,
}

impl<'a> Line<'a> {
    pub fn is_entry(&self) -> bool {
        matches!(self.fate, Fate::Entry(_))
    }

    pub fn parts(&self) -> &'a [ItemDraft] {
        match self.fate {
            Fate::Entry(parts) => parts,
            _ => &[],
        }
    }
}

impl<'a> Record<'a> {
    pub fn is_stock(&self) -> bool {
        self.places.list == List::Stock
    }

    pub fn columns(&self, role: Role) -> impl Iterator<Item = usize> + Clone {
        self.roles.iter().filter(move |used| used.0 == role).map(|used| used.1)
    }

    /// The first column that has `role`.
    pub fn column(&self, role: Role) -> Option<usize> {
        self.columns(role).next()
    }

    pub fn length_column(&self) -> usize {
        self.column(Role::Length).unwrap_or_default()
    }

    pub fn is_read(&self, column: usize) -> bool {
        self.roles.iter().any(|used| used.1 == column)
    }

    /// Whether the user has said which column has `role`, or that none has.
    pub fn is_stated(&self, role: Role) -> bool {
        self.options.states(role)
    }

    /// Whether the reader had to guess which columns have `role`.
    pub fn is_guessed(&self, role: Role) -> bool {
        !self.is_own && !self.is_stated(role)
    }

    pub fn caption(&self, column: usize) -> Caption {
        Caption::new(self.places.caption(column))
    }

    /// The rows that gave parts or stock.
    pub fn entries(&self) -> impl Iterator<Item = &'a Row<'a>> + Clone {
        self.lines.iter().filter(|line| line.is_entry()).map(|line| line.row)
    }

    /// The rows that gave one part each, with that part.
    pub fn parts(&self) -> impl Iterator<Item = (&'a Row<'a>, &'a ItemDraft)> + Clone {
        self.lines.iter().filter_map(|line| match line.parts() {
            [part] => Some((line.row, part)),
            _ => None,
        })
    }

    /// A cell's number, in whatever unit it has.
    pub fn number(&self, row: &Row<'_>, column: usize) -> Option<f64> {
        let cell = row.cell(column);
        let has_point = self.convention != Convention::Mark(',');
        // Nearly every number is plain, and the audit looks at all the cells of a long list.
        if cell.text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.' && has_point) {
            return cell.text.parse().ok();
        }
        if !cell.text.contains(char::is_numeric) {
            return None;
        }
        let parser = |text: &str, mark: Convention| {
            let length = parse_length(without_approximation(text), mark);
            length.map(|it| it.value.to_f64()).or_else(|_| Ok(parse_count(text, mark)? as f64))
        };
        cell.parse(parser, self.convention)
            .or_else(|_| cell.parse(parser, Convention::Mark('.')))
            .ok()
    }
}
