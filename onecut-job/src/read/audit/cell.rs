//! What the words of a cell or a row say, and how a doubt on rows is put.

use crate::note::{Note, Remedy};
use crate::option::Rows;
use crate::read::file::{Cell, Kind, Row};
use crate::read::record::Record;
use crate::value::label::hints_at_total;
use crate::value::material::designation::LONGEST_NAME;
use crate::value::words::words;
use crate::vocabulary::{self, Term};

/// Whether one of the words of `text` means one of `terms`, also at the end of a compound.
pub fn mentions(text: &str, terms: &[Term]) -> bool {
    let means = |word: &str| {
        vocabulary::of_folded(word).has_any(terms) || vocabulary::ending(word, terms).is_some()
    };
    if text.len() > LONGEST_NAME || !text.contains(char::is_alphabetic) {
        return false;
    }
    // Splitting compounds is slow, so the plain words come first.
    vocabulary::of_each(text).chain([vocabulary::of(text)]).any(|word| word.has_any(terms))
        || match text.is_ascii() {
            true => text.to_ascii_lowercase().split(|c: char| !c.is_alphabetic()).any(means),
            false => words(text).iter().any(|word| means(word)),
        }
}

pub fn row_mentions(row: &Row<'_>, terms: &[Term]) -> bool {
    row.filled().any(|(_, cell)| mentions(&cell.text, terms))
}

pub fn says_total(row: &Row<'_>) -> bool {
    row.filled().any(|(_, cell)| hints_at_total(&cell.text))
}

/// The words of `text` that name what a bar is made of.
pub fn substances(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| !c.is_alphabetic());
    words.filter(|word| word.len() > 2 && vocabulary::of(word).has(Term::Substance))
}

/// Whether a cell is a date, or is written as one: `2026-03-14`, `14.3.26`.
pub fn is_date(cell: &Cell<'_>) -> bool {
    let day = cell.text.split([' ', 'T']).next().unwrap_or_default();
    let is_split_by = |sign: char| {
        day.split(sign).count() == 3 && day.split(sign).all(|part| part.parse::<u16>().is_ok())
    };
    cell.kind == Kind::Date || ['-', '/', '.'].into_iter().any(is_split_by)
}

/// A doubt on `rows`, and their numbers. `cause` is the rest of a sentence that starts with the first.
pub fn row_doubt(record: &Record<'_>, rows: &[&Row<'_>], cause: &str) -> Option<(Note, Rows)> {
    let first = rows.first()?;
    let numbers: Rows = rows.iter().map(|row| row.number).collect();
    let cause = format!("{} {cause}{}", first.quoted(), numbers.extent());
    Some((Note::doubt(record.places.row(first), cause), numbers))
}

/// A doubt on the rows that the user has not vouched for, which are then to be left out or kept.
pub fn no_parts<'a>(
    record: &Record<'_>,
    rows: impl Iterator<Item = &'a Row<'a>>,
    cause: &str,
) -> Option<Note> {
    // The rows of a table that runs across are the file's columns, which no option can name.
    let rows = rows.filter(|_| record.places.across.is_none());
    let rows: Vec<&Row<'_>> =
        rows.filter(|row| !record.options.keep_rows.contains(row.number)).collect();
    let (doubt, rows) = row_doubt(record, &rows, cause)?;
    Some(doubt.with(Remedy::SkipRows(rows.clone())).with(Remedy::KeepRows(rows)))
}
