//! A column, with its cells in all the rows that are entries.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::Display;

use crate::note::{Note, Remedy};
use crate::option::Role;
use crate::read::file::{Cell, Row};
use crate::read::record::{Caption, Record};

/// A column holds words once this many of its cells are no numbers, and they are most of them.
const ENOUGH_WORDS: usize = 50;
/// A check may read the whole list for each column, so only this many of the fullest are audited.
const MAX_COLUMNS: usize = 250;
/// Each pair of columns is compared, so only this many columns of numbers take part in sums.
const MAX_NUMERIC: usize = 30;

pub struct Column<'a> {
    pub record: &'a Record<'a>,
    pub index: usize,
    pub caption: Caption,
    /// The rows whose cell in this column is not empty.
    pub rows: Vec<&'a Row<'a>>,
    /// The numbers with their rows. It is empty unless most cells are numbers.
    pub numbers: Vec<(&'a Row<'a>, f64)>,
}

impl<'a> Column<'a> {
    /// The columns that hold something and are not read, or are read only as the label.
    pub fn all(record: &'a Record<'a>) -> Vec<Self> {
        let mut is_taken: Vec<bool> = Vec::new();
        for &(_, column) in record.roles.iter().filter(|used| used.0 != Role::Label) {
            is_taken.resize(is_taken.len().max(column + 1), false);
            is_taken[column] = true;
        }
        let mut filled: BTreeMap<usize, Vec<&'a Row<'a>>> = BTreeMap::new();
        for row in record.entries() {
            for (column, _) in row.filled().filter(|it| is_taken.get(it.0) != Some(&true)) {
                filled.entry(column).or_default().push(row);
            }
        }
        let mut filled: Vec<(usize, Vec<&'a Row<'a>>)> = filled.into_iter().collect();
        filled.sort_by_key(|column| Reverse(column.1.len()));
        filled.truncate(MAX_COLUMNS);
        filled.sort_by_key(|column| column.0);
        filled.into_iter().map(|(index, rows)| Self::new(record, index, rows)).collect()
    }

    fn new(record: &'a Record<'a>, index: usize, rows: Vec<&'a Row<'a>>) -> Self {
        let mut numbers: Vec<(&'a Row<'a>, f64)> = Vec::new();
        for (seen, &row) in rows.iter().enumerate() {
            if seen - numbers.len() > ENOUGH_WORDS.max(numbers.len()) {
                break;
            }
            numbers.extend(record.number(row, index).map(|number| (row, number)));
        }
        if 2 * numbers.len() < rows.len() {
            numbers.clear();
        }
        Self { record, index, caption: record.caption(index), rows, numbers }
    }

    /// Those of `columns` that hold numbers and are not read.
    pub fn numeric(columns: &'a [Self]) -> impl Iterator<Item = &'a Self> + Clone {
        columns.iter().filter(|it| it.holds_numbers() && !it.is_label()).take(MAX_NUMERIC)
    }

    pub fn is_label(&self) -> bool {
        self.record.is_read(self.index)
    }

    pub fn cells(&self) -> impl Iterator<Item = &'a Cell<'a>> + Clone {
        self.rows.iter().map(|row| row.cell(self.index))
    }

    pub fn values(&self) -> impl Iterator<Item = f64> + Clone {
        self.numbers.iter().map(|number| number.1)
    }

    pub fn holds_numbers(&self) -> bool {
        !self.numbers.is_empty()
    }

    /// Whether it holds whole numbers that are no tolerances.
    pub fn holds_counts(&self) -> bool {
        self.holds_numbers()
            && self.values().all(|value| value.fract() == 0.0)
            && !self.cells().any(|cell| cell.text.starts_with(['+', '±']))
    }

    /// Whether it has the same caption as the column `other`.
    pub fn is_twin_of(&self, other: usize) -> bool {
        let caption = self.record.places.caption(self.index);
        !caption.is_empty() && caption == self.record.places.caption(other)
    }

    /// Whether some row has a number here that is neither 0 nor that of the column `other`.
    pub fn differs_from(&self, other: usize) -> bool {
        let differs = |&(row, own): &(&Row<'_>, f64)| {
            own > 0.0 && self.record.number(row, other) != Some(own)
        };
        self.numbers.iter().any(differs)
    }

    /// `cause` is the rest of a sentence that starts with the column.
    pub fn remark(&self, cause: impl Display) -> Note {
        self.record.places.remark(self.index, cause)
    }

    pub fn doubt(&self, cause: impl Display) -> Note {
        self.remark(cause).into_doubt()
    }

    pub fn choose(&self, role: Role) -> Remedy {
        self.record.places.choose(role, self.index)
    }

    /// The choice that adds this column to those of the material.
    pub fn also_material(&self) -> Remedy {
        let columns = self.record.columns(Role::Material).chain([self.index]);
        self.record.places.choose_all(Role::Material, columns)
    }
}
