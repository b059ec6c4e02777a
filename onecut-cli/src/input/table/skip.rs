//! Rows of a table that are no entries: repeated headers, remarks and totals.

use onecut_runtime::Number;

use super::columns::Table;
use super::grid::Row;
use crate::message::{Error, Result};
use crate::value::label::is_total;
use crate::value::{Convention, parse_count, parse_length};

/// What a totals row could state about the rows above it.
#[derive(Clone, Copy, Default)]
struct Sums {
    rows: u64,
    labelled_rows: u64,
    pieces: u64,
    lengths: Number,
    lengths_times_quantities: Number,
}

impl Sums {
    fn add(&mut self, length: Number, quantity: u64, is_labelled: bool) {
        // A sum that overflows just matches nothing; the validator reports the values.
        let plus = |sum: Number, more: Option<Number>| sum.checked_add(more?);
        let product = length.checked_mul(quantity.into());
        self.rows += 1;
        self.labelled_rows += u64::from(is_labelled);
        self.pieces = self.pieces.saturating_add(quantity);
        self.lengths = plus(self.lengths, Some(length)).unwrap_or_default();
        self.lengths_times_quantities =
            plus(self.lengths_times_quantities, product).unwrap_or_default();
    }

    fn has_length(&self, length: Number) -> bool {
        self.rows > 0 && [self.lengths, self.lengths_times_quantities].contains(&length)
    }

    fn has_pieces(&self, pieces: u64) -> bool {
        self.rows > 0 && self.pieces == pieces
    }
}

/// Follows a table from the top, and tells entries from other rows.
pub struct Sifter<'a> {
    table: &'a Table<'a>,
    convention: Convention,
    /// Since the last subtotal, and since the top.
    sums: [Sums; 2],
}

impl<'a> Sifter<'a> {
    pub fn new(table: &'a Table<'a>, convention: Convention) -> Self {
        Self { table, convention, sums: Default::default() }
    }

    /// Counts an entry towards later totals.
    pub fn record(&mut self, length: Number, quantity: u64, is_labelled: bool) {
        self.sums.iter_mut().for_each(|sums| sums.add(length, quantity, is_labelled));
    }

    /// What the row is, if it is no entry.
    pub fn other_kind(&mut self, row: &Row<'_>) -> Result<Option<&'static str>> {
        if self.table.header.is_some_and(|header| header.filled().eq(row.filled())) {
            return Ok(Some("repeated header"));
        }
        if self.is_totals(row)? {
            self.sums[0] = Sums::default();
            return Ok(Some("totals row"));
        }
        if self.is_second_header(row) {
            return Ok(Some("second header row"));
        }
        Ok(self.is_remark(row).then_some("remark"))
    }

    /// A row of units or dashes under the header, with nothing to say about the lengths.
    fn is_second_header(&self, row: &Row<'_>) -> bool {
        let is_void = |column: usize| matches!(&*row.cell(column).text, "" | "-" | "–");
        self.table.body[0].number == row.number
            && is_void(self.table.columns.length)
            && row.filled().count() > 1
            && !row.has_numbers()
    }

    /// Words with no length and no quantity. Without a quantity column, such a row is more likely
    /// a part whose length was forgotten.
    fn is_remark(&self, row: &Row<'_>) -> bool {
        let columns = self.table.columns;
        let length = row.cell(columns.length);
        if length.starts_with_digit() || length.is_numeric() {
            return false;
        }
        let is_alone = row.filled().count() == 1;
        let lacks_quantity = columns.quantity.is_some_and(|column| row.cell(column).is_empty());
        row.cell(0).text.starts_with("# ") || lacks_quantity && is_alone
    }

    fn is_totals(&self, row: &Row<'_>) -> Result<bool> {
        let columns = self.table.columns;
        let is_named =
            row.filled().any(|(_, cell)| !cell.text.starts_with('\'') && is_total(&cell.text));
        let length_cell = row.cell(columns.length);
        let is_unlabelled = columns.label.is_none_or(|column| row.cell(column).is_empty());
        let is_last = self.table.body.last().is_some_and(|last| last.number == row.number);
        if !is_named && !(is_last && is_unlabelled) {
            return Ok(false);
        }
        let length =
            length_cell.parse(parse_length, self.convention).ok().map(|length| length.value);
        let pieces =
            columns.quantity.and_then(|at| row.cell(at).parse(parse_count, self.convention).ok());
        let adds_up = |sums: &Sums| match (length, pieces) {
            (Some(length), Some(pieces)) if is_named => {
                sums.has_length(length) || sums.has_pieces(pieces)
            }
            (Some(length), Some(pieces)) => sums.has_length(length) && sums.has_pieces(pieces),
            (Some(length), None) => sums.has_length(length),
            (None, pieces) => length_cell.is_empty() && pieces.is_some_and(|n| sums.has_pieces(n)),
        };
        let all = self.sums[1];
        if !is_named {
            // With a length, only the lack of a label where all others have one marks the row.
            let stands_out = length.is_none() || all.rows > 1 && all.labelled_rows == all.rows;
            return Ok(stands_out && adds_up(&all));
        }
        if length.is_none()
            || self.sums.iter().any(adds_up)
            || columns.quantity.is_some() && pieces.is_none()
        {
            return Ok(true);
        }
        let cause = "it is named like a totals row, but is not the sum of the rows above; \
                     delete the row, or rename it if it is an entry";
        Err(Error::at(self.table.grid.place(row.number), cause))
    }
}
