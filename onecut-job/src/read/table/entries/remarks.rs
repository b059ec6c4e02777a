//! Judges the remarks that reading a value passes over. None is dropped without a word.

use super::values::Values;
use crate::note::{Note, Remedy, Result, quote};
use crate::option::{Role, Rows};
use crate::read::draft::flawed;
use crate::read::file::{Kind, Row};
use crate::read::table::layout::Table;
use crate::read::table::notes::Notes;
use crate::value::{Convention, Length, Price, parse_count, parse_length, parse_price, remark};
use crate::vocabulary::{self, Term};

/// How a remark bears on its value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Bearing {
    /// It is a part of the value, or says the same again.
    Same,
    /// It is words that do not seem to matter.
    Words,
    /// It could change the value or the part.
    Telling,
}

impl Bearing {
    fn of(remark: &str, is_same: bool) -> Self {
        match is_same {
            true => Self::Same,
            false if remark::is_telling(remark) => Self::Telling,
            false => Self::Words,
        }
    }
}

/// Follows a table from the top.
pub struct Remarks<'a> {
    table: &'a Table<'a>,
    values: &'a Values<'a>,
    convention: Convention,
    /// The doubt on the first remark that could change its part, and the rows of all such.
    doubted: Option<(Note, Rows)>,
}

/// The value and the remark of a cell that has both.
fn split<'r>(row: &'r Row<'_>, column: usize) -> Option<(&'r str, &'r str)> {
    let cell = row.cell(column);
    remark::split(&cell.text).filter(|_| cell.kind == Kind::Text)
}

impl<'a> Remarks<'a> {
    pub fn new(table: &'a Table<'a>, values: &'a Values<'a>, convention: Convention) -> Self {
        Self { table, values, convention, doubted: None }
    }

    /// A second unit also gives its own to a `length` that has none.
    pub fn of_length(
        &mut self,
        row: &Row<'_>,
        column: usize,
        length: &mut Length,
        notes: &mut Notes,
    ) -> Result<()> {
        let Some((value, text)) = split(row, column) else { return Ok(()) };
        let unit = remark::restated_length(*length, text, self.convention);
        length.unit = length.unit.or(unit);
        let whole = remark::completed(value, text, |text| parse_length(text, self.convention));
        self.tell(row, column, Bearing::of(text, unit.is_some() || whole.is_some()), notes)
    }

    /// `length` is that of the bar.
    pub fn of_price(
        &mut self,
        row: &Row<'_>,
        column: usize,
        (price, length): (Price, Length),
        notes: &mut Notes,
    ) -> Result<()> {
        let Some((value, text)) = split(row, column) else { return Ok(()) };
        let is_same = remark::restates_price(price, length, text, self.convention)
            || remark::completed(value, text, |text| parse_price(text, self.convention)).is_some();
        self.tell(row, column, Bearing::of(text, is_same), notes)
    }

    /// Those of the row's other numbers. Any word after a part's count could be one for a pair in
    /// some language, unless it names the part or its section.
    pub fn of_others(
        &mut self,
        row: &Row<'_>,
        used: &[(Role, usize)],
        notes: &mut Notes,
    ) -> Result<()> {
        let convention = self.convention;
        let count = |text: &str| parse_count(text, convention);
        let has_unknown_word = |text: &str| {
            remark::split_count(text).is_some_and(|it| count(it.0).is_ok() && count(text).is_err())
        };
        for &(role, column) in used {
            let is_count =
                matches!(role, Role::Quantity | Role::MaxQuantity | Role::Sets | Role::Done);
            if !is_count && !matches!(role, Role::Value | Role::Weight) {
                continue;
            }
            let cell = row.cell(column);
            if cell.text.as_bytes().last().is_none_or(u8::is_ascii_digit) {
                continue;
            }
            let word = || {
                let is_read = role == Role::Quantity && cell.kind == Kind::Text;
                remark::split_count(&cell.text).filter(|_| is_read && has_unknown_word(&cell.text))
            };
            let Some((value, text)) = split(row, column).or_else(word) else { continue };
            let is_same = is_count && remark::completed(value, text, count).is_some();
            let bearing = match Bearing::of(text, is_same) {
                _ if role == Role::Quantity && has_unknown_word(value) => Bearing::Telling,
                Bearing::Words if is_count && names_piece(row, column, text) => Bearing::Same,
                Bearing::Words if is_count && !self.table.context.is_stock() => Bearing::Telling,
                // A weight changes no cut.
                Bearing::Telling if role == Role::Weight => Bearing::Words,
                bearing => bearing,
            };
            self.tell(row, column, bearing, notes)?;
        }
        Ok(())
    }

    fn tell(
        &mut self,
        row: &Row<'_>,
        column: usize,
        bearing: Bearing,
        notes: &mut Notes,
    ) -> Result<()> {
        let (table, values) = (self.table, self.values);
        let text = &row.cell(column).text;
        let place = || values.place(row, column);
        let is_kept = table.context.options.keep_rows.contains(row.number);
        match bearing {
            Bearing::Same => {}
            // Only the rows of a list of parts can be vouched for, so no option would settle a doubt.
            Bearing::Telling if table.context.is_stock() || table.places.across.is_some() => {
                let cause = "has a remark that could change it; write the value alone";
                return Err(flawed(place(), text, cause).into());
            }
            Bearing::Telling if !is_kept => {
                let cause = "is read without its remark, which could change the part; if it does, \
                             correct the cell";
                let first = || (flawed(place(), text, cause), Rows::default());
                let (_, rows) = self.doubted.get_or_insert_with(first);
                rows.push(row.number);
            }
            Bearing::Telling | Bearing::Words => notes.once("remark after a value", || {
                let cause = "is read without its remark, as is any other such value";
                Note::new(place(), format_args!("{} {cause}", quote(text)))
            }),
        }
        Ok(())
    }

    /// One doubt for all the rows whose remarks could change them.
    pub fn finish(self) -> Option<Note> {
        let (first, rows) = self.doubted?;
        let cause = format!("{}{}", first.cause(), rows.extent());
        Some(Note::doubt(first.place().clone(), cause).with(Remedy::KeepRows(rows)))
    }
}

/// Whether `word` is one for a bar, or is what another cell calls the part: `4 legs` beside `Leg`.
fn names_piece(row: &Row<'_>, column: usize, word: &str) -> bool {
    const MIN_STEM: usize = 3;
    const MAX_ENDING: usize = 2;
    let word = vocabulary::fold(word);
    let is_form_of = |stem: &str| {
        stem.len() >= MIN_STEM && word.strip_prefix(stem).is_some_and(|end| end.len() <= MAX_ENDING)
    };
    let is_noun =
        |word: &str| vocabulary::of(word).has_any(&[Term::Shape, Term::Bar, Term::Length]);
    let mut others = row.filled().filter(|other| other.0 != column);
    is_noun(&word)
        || word.strip_suffix('s').is_some_and(is_noun)
        || others.any(|(_, cell)| vocabulary::fold(&cell.text).split(' ').any(is_form_of))
}
