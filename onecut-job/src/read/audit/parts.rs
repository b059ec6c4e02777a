//! Whether something that is no part was read as one.

use std::collections::HashMap;

use super::cell::{no_parts, row_doubt, says_total};
use super::column::Column;
use crate::note::{Note, Remedy};
use crate::option::Role;
use crate::read::draft::ItemDraft;
use crate::read::file::Row;
use crate::read::record::{Fate, Line, Record, total_length};
use crate::vocabulary::{self, Term, Terms};

pub fn check(record: &Record<'_>, unread: &[Column<'_>]) -> Vec<Note> {
    let mut doubts = vec![totals_row(record)];
    if !record.is_own {
        doubts.extend([
            sums_of_parts(record),
            offcuts(record),
            panels(record, unread).or_else(|| wide_parts(record)),
            assemblies(record, unread),
            revisions(record, unread),
            counts_among_lengths(record),
        ]);
    }
    doubts.into_iter().flatten().collect()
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
    let are_all = record.parts().all(|part| is_of_panel(&part));
    let rows = record.parts().filter(|part| !are_all && is_of_panel(part)).map(|(row, _)| row);
    no_parts(record, rows, "is cut from a bar, though it may be a panel")
}

/// Parts that are several times as wide as most, and not much longer than they are wide.
fn wide_parts(record: &Record<'_>) -> Option<Note> {
    const MIN_FACTOR: f64 = 4.0;
    let column = record.columns(Role::Material).find(|&at| record.caption(at).has(Term::Width))?;
    let mut widths: Vec<f64> =
        record.entries().filter_map(|row| record.number(row, column)).collect();
    widths.sort_by(f64::total_cmp);
    let usual = *widths.get(widths.len().saturating_sub(1) / 2)?;
    // A width in inches beside a length in feet says nothing of the part's shape.
    let units = [column, record.length_column()].map(|at| record.caption(at).unit);
    let is_wide = |row: &&Row<'_>| {
        let sides = record.number(row, column).zip(record.number(row, record.length_column()));
        sides.is_some_and(|(width, length)| {
            width > MIN_FACTOR * usual && MIN_FACTOR * width > length
        })
    };
    let rows = record.entries().filter(|_| units[0] == units[1]).filter(is_wide);
    no_parts(record, rows, "is cut from a bar, though it is as wide as a panel")
}

/// A row that heads the parts of an assembly. It is numbered `1` above `1.1`, or it has the
/// assembly's mark where the parts below it have their own.
fn assemblies(record: &Record<'_>, unread: &[Column<'_>]) -> Option<Note> {
    let label = record.column(Role::Label);
    let is_unlabelled = |row: &Row<'_>| label.is_some_and(|at| row.cell(at).is_empty());
    let marks = unread.iter().find(|column| {
        column.caption.has(Term::Group) && column.rows.iter().all(|row| is_unlabelled(row))
    });
    let is_head = |&(row, next): &(&Row<'_>, &Row<'_>)| {
        let number = &*row.cell(0).text;
        let is_parent = !number.is_empty()
            && record.length_column() != 0
            && next.cell(0).text.strip_prefix(number) == Some(".1");
        is_parent || marks.is_some_and(|it| !row.cell(it.index).is_empty() && !is_unlabelled(next))
    };
    let heads = record.entries().zip(record.entries().skip(1)).filter(is_head).map(|pair| pair.0);
    let cause = "is read as a part, though it may be an assembly of the rows below it; if so, multiply their quantities by its own";
    no_parts(record, heads, cause)
}

/// A part that comes again under another revision.
fn revisions(record: &Record<'_>, unread: &[Column<'_>]) -> Option<Note> {
    let column = unread.iter().find(|it| it.caption.has(Term::Revision))?.index;
    let mut last: HashMap<&str, &Row<'_>> = HashMap::new();
    let labelled = record.parts().filter(|(_, part)| !part.label.is_empty());
    let mut earlier: Vec<&Row<'_>> = labelled
        .filter_map(|(row, part)| {
            last.insert(&part.label, row).filter(|it| it.cell(column).text != row.cell(column).text)
        })
        .collect();
    earlier.sort_by_key(|row| row.number);
    no_parts(
        record,
        earlier.into_iter(),
        "is cut, though the same part comes again under another revision",
    )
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
    let column = record.places.across.is_none().then_some(column)?;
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
        || options.skip_rows.first().is_some()
            && (1..row.number).filter(|&number| options.skip_rows.contains(number)).count()
                > unwanted;
    if is_cut_short || sums.iter().any(|sum| (sum - total).abs() < 0.5) {
        return None;
    }
    let cause =
        format!("gives a total of {total} pieces, but {} were read; check the quantities", sums[0]);
    row_doubt(record, &[row], &cause).map(|(doubt, rows)| doubt.with(Remedy::SkipRows(rows)))
}
