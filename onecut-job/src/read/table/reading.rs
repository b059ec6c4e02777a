//! A table as it was read: its cells, and what became of each row and column. It holds nothing of
//! how those were guessed.

use super::layout::Table;
use crate::note::Remedy;
use crate::option::Role;
use crate::read::draft::ItemDraft;
use crate::read::file::Row;
use crate::value::{Convention, parse_length, without_approximation};

pub struct Reading<'a> {
    pub table: &'a Table<'a>,
    /// Every column that is read, with its role.
    pub used: &'a [(Role, usize)],
    /// Every row below the header, with the parts that it gave.
    pub rows: Vec<(&'a Row<'a>, &'a [ItemDraft])>,
    /// How its numbers are written.
    pub convention: Convention,
}

impl<'a> Reading<'a> {
    pub fn columns(&self, role: Role) -> impl Iterator<Item = usize> + Clone {
        self.used.iter().filter(move |used| used.0 == role).map(|used| used.1)
    }

    /// The first column that has `role`.
    pub fn column(&self, role: Role) -> Option<usize> {
        self.columns(role).next()
    }

    pub fn length_column(&self) -> usize {
        self.column(Role::Length).unwrap_or_default()
    }

    /// Whether the user has said which column has `role`.
    pub fn is_stated(&self, role: Role) -> bool {
        self.table.context.options.states(role)
    }

    /// The columns that hold something and are not read.
    pub fn unread(&self) -> impl Iterator<Item = usize> {
        let is_unread = |column: &usize| self.used.iter().all(|used| used.1 != *column);
        (0..self.table.width()).filter(is_unread).filter(|&at| self.table.profile(at).filled > 0)
    }

    /// The rows that gave one part each, with that part.
    pub fn parts(&self) -> impl Iterator<Item = (&'a Row<'a>, &'a ItemDraft)> + Clone {
        self.rows
            .iter()
            .filter_map(|&(row, parts)| Some((row, parts.first().filter(|_| parts.len() == 1)?)))
    }

    /// The choice that adds `column` to those of the material.
    pub fn also_material(&self, column: usize) -> Remedy {
        self.choose_all(Role::Material, self.columns(Role::Material).chain([column]))
    }

    /// The choice that gives `role` to several columns.
    pub fn choose_all(&self, role: Role, columns: impl IntoIterator<Item = usize>) -> Remedy {
        let letters: Vec<String> =
            columns.into_iter().map(|at| self.table.places.letter(at)).collect();
        Remedy::ChooseColumn { list: self.table.context.list, role, column: letters.join(",") }
    }

    /// A cell's number, in whatever unit it has.
    pub fn number(&self, row: &Row<'_>, column: usize) -> Option<f64> {
        let parser = |text: &str, mark| parse_length(without_approximation(text), mark);
        let cell = row.cell(column);
        let length = cell
            .parse(parser, self.convention)
            .or_else(|_| cell.parse(parser, Convention::Mark('.')));
        length.ok().map(|length| length.value.to_f64())
    }
}
