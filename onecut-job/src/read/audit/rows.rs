//! Whether a part was left out, or a row that is no part was read as one.

use crate::note::{Note, Remedy};
use crate::option::{Role, Rows};
use crate::read::draft::ItemDraft;
use crate::read::file::Row;
use crate::read::table::Reading;
use crate::read::table::cells::{mentions, names};
use crate::value::label::hints_at_total;
use crate::vocabulary::Term;

pub fn check(reading: &Reading<'_>) -> impl Iterator<Item = Note> {
    // The rows of such a table are the file's columns, which no option can name.
    let runs_down = reading.table.places.across.is_none();
    let checks = [dropped_parts, zero_lengths, part_like_a_total, totals_row, superseded_list];
    checks.into_iter().filter(move |_| runs_down).filter_map(|check| check(reading))
}

/// A row's length and quantity, if it has both.
fn figures(reading: &Reading<'_>, row: &Row<'_>) -> Option<(f64, f64)> {
    let count = reading.column(Role::Quantity).map_or(Some(1.0), |at| reading.number(row, at));
    reading.number(row, reading.length_column()).zip(count)
}

fn says_total(row: &Row<'_>) -> bool {
    row.filled().any(|(_, cell)| hints_at_total(&cell.text))
}

/// The rows that gave no part, and do not say why.
fn unexplained<'a>(reading: &Reading<'a>, end: usize) -> impl Iterator<Item = &'a Row<'a>> {
    let reasons = [Term::Hardware, Term::Sheet, Term::NotLinear, Term::Cancelled, Term::Statistic];
    let has_switch = reading.column(Role::Enabled).is_some();
    let left_out = reading.rows[..end].iter().filter(|(_, parts)| parts.is_empty());
    left_out.map(|it| it.0).filter(move |row| {
        !has_switch && !says_total(row) && !row.filled().any(|(_, cell)| names(cell, &reasons))
    })
}

fn last_part(reading: &Reading<'_>) -> usize {
    reading.rows.iter().rposition(|(_, parts)| !parts.is_empty()).unwrap_or(0)
}

/// `cause` is the rest of a sentence that starts with the first of `rows`.
fn doubt(reading: &Reading<'_>, rows: &[&Row<'_>], cause: &str) -> Option<(Note, Rows)> {
    let first = rows.first()?;
    let numbers: Rows = rows.iter().map(|row| row.number).collect();
    let all = if rows.len() > 1 {
        format!(" (this holds for {})", numbers.worded())
    } else {
        String::new()
    };
    let cause = format!("{} {cause}{all}", first.quoted());
    Some((Note::doubt(reading.table.places.row(first), cause), numbers))
}

/// A row in mid-list with a length and a quantity. Where the list also ends in such a row, each of
/// them closes a group.
fn dropped_parts(reading: &Reading<'_>) -> Option<Note> {
    let is_like_part =
        |row: &&Row<'_>| figures(reading, row).is_some_and(|it| it.0 > 0.0 && it.1 > 0.0);
    let end = last_part(reading);
    let is_closed =
        reading.rows.get(end + 1).is_some_and(|it| is_like_part(&it.0) && !says_total(it.0));
    let is_numbering =
        |row: &&Row<'_>| (1..).zip(row.filled()).all(|(nth, it)| it.1.text.parse() == Ok(nth));
    let rows = unexplained(reading, end).filter(is_like_part).filter(|row| !is_numbering(row));
    let rows: Vec<&Row<'_>> = rows.filter(|_| !is_closed).collect();
    let (doubt, rows) =
        doubt(reading, &rows, "is left out, though it has a length as a part does")?;
    Some(doubt.with(Remedy::KeepRows(rows.clone())).with(Remedy::SkipRows(rows)))
}

/// A length of 0 beside a quantity is often a formula that has lost its input.
fn zero_lengths(reading: &Reading<'_>) -> Option<Note> {
    reading.column(Role::Quantity)?;
    let is_ordered =
        |row: &&Row<'_>| figures(reading, row).is_some_and(|it| it.0 == 0.0 && it.1 > 0.0);
    let is_named = |row: &&Row<'_>| row.filled().any(|(_, cell)| !cell.is_numeric());
    let rows: Vec<&Row<'_>> =
        unexplained(reading, reading.rows.len()).filter(is_ordered).filter(is_named).collect();
    let cause = "is left out as its length is 0, though it has a quantity; give it a length if it is a part";
    doubt(reading, &rows, cause).map(|(doubt, rows)| doubt.with(Remedy::SkipRows(rows)))
}

/// A part whose length and quantity both add up those above it, back to a row that is no part.
fn part_like_a_total(reading: &Reading<'_>) -> Option<Note> {
    reading.column(Role::Quantity)?;
    let (mut rows, mut above) = (Vec::new(), [0.0; 4]);
    for &(row, parts) in &reading.rows {
        let [part] = parts else {
            above = [0.0; 4];
            continue;
        };
        let (length, count) = (part.length.value.value.to_f64(), part.count() as f64);
        let [parts, lengths, counts, products] = above;
        let is_sum = |sum: f64| (sum - length).abs() <= 1e-9 * sum;
        let is_kept = || reading.table.context.options.keep_rows.contains(row.number);
        if parts > 1.0 && count == counts && (is_sum(lengths) || is_sum(products)) && !is_kept() {
            rows.push(row);
        }
        above = [parts + 1.0, lengths + length, counts + count, products + length * count];
    }
    let (doubt, rows) =
        doubt(reading, &rows, "is read as a part, though it adds up the rows above it")?;
    Some(doubt.with(Remedy::SkipRows(rows.clone())).with(Remedy::KeepRows(rows)))
}

/// The last totals row should count the pieces since some earlier one, or all of them.
fn totals_row(reading: &Reading<'_>) -> Option<Note> {
    let column =
        reading.column(Role::Quantity).filter(|_| reading.columns(Role::Quantity).count() == 1)?;
    let options = reading.table.context.options;
    let is_total = |&(row, parts): &(&Row<'_>, &[ItemDraft])| parts.is_empty() && says_total(row);
    let end = last_part(reading);
    let at = end + reading.rows.get(end..)?.iter().position(is_total)?;
    let row = reading.rows[at].0;
    let total = reading.number(row, column).filter(|total| total.fract() == 0.0 && *total > 0.0)?;
    // The pieces, the cells of every row, the rows, and the length in the list's unit and in 1000 of it.
    let mut sums = [0.0; 5];
    for entry @ &(row, parts) in reading.rows[..at].iter().rev() {
        let count: f64 = parts.iter().map(|part| part.count() as f64).sum();
        let length: f64 =
            parts.iter().map(|it| it.length.value.value.to_f64() * it.count() as f64).sum();
        let cell = reading.number(row, column).filter(|_| !is_total(entry)).unwrap_or(0.0);
        if parts.is_empty() && sums.contains(&total) {
            return None;
        }
        let terms = [count, cell, parts.len() as f64, length, length / 1000.0];
        sums = std::array::from_fn(|at| sums[at] + terms[at]);
    }
    if sums.iter().any(|sum| (sum - total).abs() < 0.5)
        || options.skip_rows.first().is_some()
        || options.header_row.is_some()
    {
        return None;
    }
    let cause =
        format!("gives a total of {total} pieces, but {} were read; check the quantities", sums[0]);
    doubt(reading, &[row], &cause).map(|(doubt, rows)| doubt.with(Remedy::SkipRows(rows)))
}

/// A heading such as `Old list` between parts.
fn superseded_list(reading: &Reading<'_>) -> Option<Note> {
    let end = last_part(reading);
    let is_heading = |&(row, parts): &(&Row<'_>, &[ItemDraft])| {
        parts.is_empty()
            && row.filled().count() == 1
            && row.filled().any(|it| mentions(it.1, &[Term::Superseded]))
    };
    let at = reading.rows[..end].iter().position(is_heading)?;
    let (heading, last) = (reading.rows[at].0, reading.rows[end].0);
    let (doubt, own) =
        doubt(reading, &[heading], "may head a list that no longer counts, but its parts are cut")?;
    let below = Remedy::SkipRows((heading.number..=last.number).collect());
    Some(doubt.with(below).with(Remedy::SkipRows(own)))
}
