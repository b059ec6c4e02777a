//! The third stage: tells a table's entries from its other rows. To add a kind of row, add a rule to
//! the list in `rules`.

pub mod headings;
mod left_out;
mod line;
mod other_tables;
mod rules;
mod totals;

use super::cells::{is_phrase, is_void, is_words, says};
use super::columns::Roles;
use super::layout::Table;
use super::locate::header::lone_text;
use super::notes::Skip;
use crate::option::Role;
use crate::read::file::Row;
use crate::value::Convention;
use crate::vocabulary::Term;
use left_out::Filter;
use other_tables::{Belonging, belonging};
use rules::Case;
use totals::{Figures, Ledger};

pub use line::Line;

/// A line for each row of the table's body.
pub fn classify(table: &Table<'_>, roles: &Roles, convention: Convention) -> Vec<Line> {
    let (filter, options) = (Filter::new(table, roles), table.context.options);
    let mut ledger =
        Ledger::new(roles.get(Role::Quantity).is_some(), options.skip_rows.first().is_some());
    let last_length = table.body.iter().rposition(|row| has_length(row, roles));
    let mut lines: Vec<Line> = Vec::with_capacity(table.body.len());
    let (mut place, mut is_in_footer) = (Belonging::Within, false);
    for (at, row) in table.body.iter().enumerate() {
        let (figures, previous) = (Figures::of(row, roles, convention), lines.last().copied());
        let follows_end = table.has_gap_above(at)
            || matches!(previous, Some(Line::TOTALS | Line::REMARK | Line::EMPTY));
        is_in_footer |= last_length < Some(at) && follows_end;
        place = belonging(table, roles, at, place);
        let line = match place {
            _ if options.keep_rows.contains(row.number) => Line::Entry,
            Belonging::Header => Line::Header,
            Belonging::Outside => Line::Skipped(Skip::OtherTable),
            Belonging::RivalHeader => Line::SECOND_LIST,
            Belonging::Within => rules::judge(&Case {
                table,
                roles,
                ledger: &ledger,
                filter: &filter,
                at,
                row,
                figures,
                previous,
                follows_end,
                is_in_footer,
            }),
        };
        ledger.follow(line, figures, !table.is_unwanted(row));
        lines.push(line);
    }
    // Stock needs no count, so each row with a length is an entry.
    if !table.context.is_stock() {
        close_list(table, roles, &mut lines);
    }
    if let Some(at) = material_below_its_part(table, roles, &lines) {
        lines[at] = Line::MATERIAL_BELOW;
    }
    lines
}

/// Where a total, a legend or another header stands below the last whole entry, stray figures after
/// it are no slips.
fn close_list(table: &Table<'_>, roles: &Roles, lines: &mut [Line]) {
    let last_entry = table.body.iter().rposition(|row| is_whole(row, roles)).unwrap_or(0);
    let is_legend = |row: &Row<'_>| {
        lone_text(row).is_some()
            && row.filled().any(|(_, cell)| says(cell, &[Term::Legend, Term::Remark]))
    };
    // The header of another table: `Rev, Date, By`.
    let is_header = |at: usize, row: &Row<'_>| {
        table.has_gap_above(at)
            && row.filled().count() > 1
            && row.filled().all(|(_, cell)| is_words(cell))
            && roles.all(Role::Quantity).any(|column| !row.cell(column).is_empty())
    };
    let first_closed = (last_entry..lines.len()).find_map(|at| match &table.body[at] {
        _ if matches!(lines[at], Line::Header | Line::Skipped(Skip::OtherTable)) => None,
        row if is_header(at, row) => Some(at),
        row => (lines[at] == Line::TOTALS || is_legend(row)).then_some(at + 1),
    });
    for (row, line) in table.body.iter().zip(lines).skip(first_closed.unwrap_or(usize::MAX)) {
        let stays = row.filled().any(|(_, cell)| cell.is_lost())
            || table.context.options.keep_rows.contains(row.number)
            || roles.all(Role::Length).skip(1).any(|column| row.cell(column).is_numeric());
        if matches!(line, Line::Entry | Line::Words) && !stays {
            *line = Line::Skipped(Skip::Below);
        }
    }
}

/// Whether the row has a length, or a slip in typing one.
fn has_length(row: &Row<'_>, roles: &Roles) -> bool {
    let cell = row.cell(roles.length());
    (cell.starts_with_digit() || cell.is_numeric()) && !is_phrase(cell)
}

/// Whether it has that, and a quantity too if the table has a column for it.
fn is_whole(row: &Row<'_>, roles: &Roles) -> bool {
    let mut quantities = roles.all(Role::Quantity).map(|column| row.cell(column)).peekable();
    has_length(row, roles)
        && (quantities.peek().is_none() || quantities.any(|cell| !is_void(cell) && !is_words(cell)))
}

/// A material in a row of its own covers the rows below it. Where the first entry has none above
/// it and the last has one below, the list is written the other way.
fn material_below_its_part(table: &Table<'_>, roles: &Roles, lines: &[Line]) -> Option<usize> {
    let has_material =
        |at: usize| roles.all(Role::Material).any(|column| !table.body[at].cell(column).is_empty());
    let first = lines.iter().position(|&line| line == Line::Entry)?;
    let last = lines.iter().rposition(|&line| line == Line::Entry)?;
    let follows = |entry: usize| {
        matches!(lines.get(entry + 1), Some(Line::Words | Line::SecondRow))
            && has_material(entry + 1)
    };
    (!(0..=first).any(has_material) && follows(first) && follows(last)).then_some(first + 1)
}
