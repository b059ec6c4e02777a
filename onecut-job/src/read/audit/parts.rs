//! Whether something that is no part was read as one.

use super::cell::{row_doubt, says_total};
use super::column::Column;
use crate::note::{Note, Remedy};
use crate::option::Role;
use crate::read::draft::ItemDraft;
use crate::read::file::Row;
use crate::read::record::{Fate, Line, Record, total_length};
use crate::value::material::designation;
use crate::vocabulary::{self, Term, Terms};

pub fn check(record: &Record<'_>, unread: &[Column<'_>]) -> Vec<Note> {
    let mut doubts: Vec<Note> = diameters(record).into_iter().collect();
    // The rows of a table that runs across are the file's columns, which no option can name.
    if record.places.across.is_none() {
        let checks = [sums_of_parts, offcuts, counts_among_lengths];
        doubts.extend(checks.into_iter().filter(|_| !record.is_own).filter_map(|it| it(record)));
        doubts.extend(panels(record, unread));
        doubts.extend(totals_row(record));
    }
    doubts
}

/// A doubt on the rows that the user has not vouched for, which are then to be left out or kept.
fn no_parts<'a>(
    record: &Record<'_>,
    rows: impl Iterator<Item = &'a Row<'a>>,
    cause: &str,
) -> Option<Note> {
    let rows: Vec<&Row<'_>> =
        rows.filter(|row| !record.options.keep_rows.contains(row.number)).collect();
    let (doubt, rows) = row_doubt(record, &rows, cause)?;
    Some(doubt.with(Remedy::SkipRows(rows.clone())).with(Remedy::KeepRows(rows)))
}

/// Lengths that are all sizes of bars, under a caption that names no length.
fn diameters(record: &Record<'_>) -> Option<Note> {
    let column = record.length_column();
    let caption = record.caption(column);
    let is_size = |part: &ItemDraft| {
        let length = part.length.value;
        designation::is_bar_size(length.value.to_f64())
            && length.unit.is_none_or(|unit| unit.millimetres() == 1.0)
    };
    let are_sizes = record.is_guessed(Role::Length)
        && !caption.has_any(&[Term::Length, Term::ShortLength, Term::Width])
        && caption.has_any(&[Term::Size, Term::Diameter, Term::Bar])
        && record.parts().nth(2).is_some()
        && record.parts().all(|(_, part)| is_size(part));
    let doubt = record.places.remark(column, "is read as the length, but it could hold diameters");
    let other = match record.other_sheets {
        [] => Remedy::NameColumn { list: record.places.list, role: Role::Length },
        _ => Remedy::ChooseSheet(record.places.list),
    };
    are_sizes
        .then(|| doubt.with(other).with(record.places.choose(Role::Length, column)).into_doubt())
}

/// Parts whose length and quantity both add up those above them, back to a row that is no part.
fn sums_of_parts(record: &Record<'_>) -> Option<Note> {
    let quantity = record.column(Role::Quantity)?;
    let mut above = [0.0; 4];
    let is_sum = |line: &&Line<'_>| {
        let figures = match (line.fate, line.parts()) {
            (_, [part]) => Some((part.length.value.value.to_f64(), part.count() as f64)),
            (Fate::Unwanted, _) if !says_total(line.row) => record
                .number(line.row, record.length_column())
                .zip(record.number(line.row, quantity)),
            _ => None,
        };
        let Some((length, count)) = figures else {
            above = [0.0; 4];
            return false;
        };
        let [parts, lengths, counts, products] = above;
        above = [parts + 1.0, lengths + length, counts + count, products + length * count];
        let gives_length = |sum: f64| (sum - length).abs() <= 1e-9 * sum;
        let adds_up = count == counts && (gives_length(lengths) || gives_length(products));
        line.is_entry() && parts > 1.0 && adds_up
    };
    let rows = record.lines.iter().filter(is_sum).map(|line| line.row);
    no_parts(record, rows, "is read as a part, though it adds up the rows above it")
}

/// A plan from another program lists what is left of each bar among its parts.
fn offcuts(record: &Record<'_>) -> Option<Note> {
    let is_offcut = |text: &str| {
        let mut words = vocabulary::of_each(text).peekable();
        words.peek().is_some() && words.all(|word| word.has(Term::Offcut))
    };
    let is_called_so = |&(row, part): &(&Row<'_>, &ItemDraft)| match &*part.label {
        "" => row.filled().any(|(_, cell)| is_offcut(&cell.text)),
        label => is_offcut(label),
    };
    let rows = record.parts().filter(is_called_so).map(|(row, _)| row);
    no_parts(record, rows, "is read as a part, though it may be what is left of a bar")
}

/// Parts of plywood among others, where the word is no part of their material. A label ends in
/// what its part is made of, and starts with what it holds, as `Plywood cleat` does.
fn panels(record: &Record<'_>, unread: &[Column<'_>]) -> Option<Note> {
    let is_panel = |word: Terms| word.has(Term::Panel);
    let columns: Vec<&Column<'_>> = unread
        .iter()
        .filter(|it| !it.holds_numbers() && !it.caption.has_any(&[Term::Remark, Term::Group]))
        .collect();
    let is_of_panel = |&(row, part): &(&Row<'_>, &ItemDraft)| {
        let says_so = |column: &&Column<'_>| {
            let mut words = vocabulary::of_each(&row.cell(column.index).text);
            if column.is_label() { words.last().is_some_and(is_panel) } else { words.any(is_panel) }
        };
        columns.iter().any(says_so)
            && !vocabulary::of_each(part.material.as_deref().unwrap_or_default()).any(is_panel)
    };
    let are_all = record.is_own || record.parts().all(|part| is_of_panel(&part));
    let rows = record.parts().filter(|part| !are_all && is_of_panel(part)).map(|(row, _)| row);
    no_parts(record, rows, "is cut from a bar, though it may be a panel")
}

/// A bill of materials has lengths and counts under one caption, and a unit beside the lengths only.
fn counts_among_lengths(record: &Record<'_>) -> Option<Note> {
    let unit = record.column(Role::Unit)?;
    let holds_amounts =
        record.caption(record.length_column()).has_any(&[Term::Quantity, Term::Amount]);
    let rows = record.entries().filter(|row| holds_amounts && row.cell(unit).is_empty());
    no_parts(record, rows, "is read as a length, though it has no unit and may count pieces")
}

/// The last totals row should count the pieces since some earlier one, or all of them.
fn totals_row(record: &Record<'_>) -> Option<Note> {
    let column =
        record.column(Role::Quantity).filter(|_| record.columns(Role::Quantity).count() == 1)?;
    let is_total = |line: &Line<'_>| !line.is_entry() && says_total(line.row);
    let end = record.lines.iter().rposition(Line::is_entry)?;
    let at = end + record.lines[end..].iter().position(is_total)?;
    let Line { row, fate: Fate::LeftOut } = record.lines[at] else { return None };
    let total = record.number(row, column).filter(|total| total.fract() == 0.0 && *total > 0.0)?;
    // A total may count the pieces, the cells of every row, the rows, or the length in the list's
    // unit or in 1000 of it.
    let mut sums = [0.0; 5];
    for line in record.lines[..at].iter().rev().filter(|line| !matches!(line.fate, Fate::Above)) {
        if !line.is_entry() && sums.contains(&total) {
            return None;
        }
        let parts = line.parts();
        let count: f64 = parts.iter().map(|part| part.count() as f64).sum();
        let length: f64 = parts.iter().filter_map(total_length).sum();
        let cell = record.number(line.row, column).filter(|_| !is_total(line)).unwrap_or(0.0);
        let terms = [count, cell, parts.len() as f64, length, length / 1000.0];
        sums = std::array::from_fn(|at| sums[at] + terms[at]);
    }
    let options = record.options;
    // The total may count rows that the user has left out, and that the record lacks.
    let unwanted = record.lines.iter().filter(|line| matches!(line.fate, Fate::Unwanted)).count();
    let is_cut_short = options.header_row.is_some()
        || (1..row.number).filter(|&number| options.skip_rows.contains(number)).count() > unwanted;
    if is_cut_short || sums.iter().any(|sum| (sum - total).abs() < 0.5) {
        return None;
    }
    let cause =
        format!("gives a total of {total} pieces, but {} were read; check the quantities", sums[0]);
    row_doubt(record, &[row], &cause).map(|(doubt, rows)| doubt.with(Remedy::SkipRows(rows)))
}
