//! The first stage: finds the table in a grid. That is which way it runs, its header, and the rows
//! below that.

mod ditto;
pub mod header;
pub mod sheets;

use std::ops::Range;
use std::sync::Arc;

use super::cells::mentions;
use super::context::Context;
use super::layout::{Bands, Table, numeric_columns};
use super::notes::{Notes, Skip};
use crate::note::{Error, Note, Place, Result};
use crate::read::file::{Cell, Grid, Row};
use crate::read::survey::RowKind;
use crate::value::material::designation;
use crate::vocabulary::Term;

pub fn find<'a>(grid: Grid<'a>, context: Context<'a>, notes: &mut Notes) -> Result<Table<'a>> {
    let Grid { source: file, mut rows, separator, hidden_columns, .. } = grid;
    let place = |row: &Row<'_>| Place::Row { file: file.clone(), row: row.number };
    notes.show(&rows, context.shown_rows.clone());
    let is_unwanted = |row: &mut Row<'_>| context.options.skip_rows.contains(row.number);
    let unwanted: Vec<Row<'a>> = rows.extract_if(.., is_unwanted).collect();
    for row in &unwanted {
        notes.skip(Skip::Asked, row, || place(row));
    }

    let (mut bands, across) = match header::across(&rows, &context) {
        Some((first, turned)) => {
            let cause = "the table runs across, so each column is read as an entry";
            notes.push(Note::new(Place::File(file.clone()), cause));
            let numbers: Vec<usize> = rows.drain(first..).map(|row| row.number).collect();
            (Bands { above: rows, ..split(turned, 0..1, true, &context) }, Some(numbers))
        }
        None => match header::find(&rows, &context) {
            Some(at) => (split(rows, at..at + 1, true, &context), None),
            None => {
                let range = unknown_header(&rows, &file, &context)?;
                (split(rows, range, false, &context), None)
            }
        },
    };
    if across.is_none() {
        put_back(unwanted, &mut bands);
    }
    // A title needs no note, unless it may bear on the cut, or the table has no header to show
    // where it starts.
    let is_telling =
        |row: &&Row<'_>| bands.header.is_none() || row.has_numbers() || states_rule(row);
    for row in bands.above.iter().filter(is_telling) {
        notes.skip(Skip::Above, row, || place(row));
    }
    for row in bands.header_rows.iter().filter(|_| across.is_none()) {
        notes.mark(row.number, RowKind::Header);
    }
    let title_unit =
        bands.above.iter().find_map(|row| Some((header::stated_unit(row)?, row.number)));

    let mut table = Table::new(file, context, bands);
    if across.is_some() {
        notes.show(&[], 0..0);
    } else {
        table.hidden_columns = hidden_columns;
    }
    (table.separator, table.title_unit, table.places.across) = (separator, title_unit, across);
    if let ([row, next, ..], Some(_)) = (&table.body[..], &table.header)
        && header::numbers_columns(row, next)
        && !context.options.keep_rows.contains(row.number)
        && !table.is_unwanted(row)
    {
        notes.skip(Skip::ColumnNumbers, row, || table.places.row(row));
        table.body.remove(0);
    }
    if !table.is_own {
        ditto::resolve(&mut table.body);
    }
    Ok(table)
}

/// Returns to the body the `unwanted` rows whose figures lie in the list's columns. They give no
/// entry, but a total still counts them, and a row below may take its material from them.
fn put_back<'a>(unwanted: Vec<Row<'a>>, bands: &mut Bands<'a>) {
    if unwanted.is_empty() {
        return;
    }
    let start = bands.above.iter().chain(&bands.header_rows).map(|row| row.number).max();
    let width = bands.body.iter().chain(&bands.header).map(Row::width).max().unwrap_or(0);
    let columns = bands.body.iter().map(numeric_columns).fold(0, |all, own| all | own);
    let belongs = |row: &Row<'_>| {
        Some(row.number) > start && row.width() <= width && numeric_columns(row) & columns != 0
    };
    bands.body.extend(unwanted.into_iter().filter(belongs));
    bands.body.sort_by_key(|row| row.number);
}

/// Splits `rows` at the header. One that `is_known` may take in the row below it or above it. Rows
/// above it join the body from the first that the user calls a part.
fn split<'a>(
    mut rows: Vec<Row<'a>>,
    mut range: Range<usize>,
    is_known: bool,
    context: &Context<'_>,
) -> Bands<'a> {
    let (at, mut header) = (range.start, rows[range.clone()].first().cloned());
    let is_free = |row: &&Row<'_>| is_known && !context.options.keep_rows.contains(row.number);
    let lower = rows.get(at + 1).filter(is_free);
    let upper = at.checked_sub(1).map(|above| &rows[above]).filter(is_free).filter(|upper| {
        context.options.header_row.is_none() && header::is_upper_half(upper, &rows[at])
    });
    if let Some(joined) = lower.and_then(|lower| header::join(&rows[at], lower, context.list)) {
        (header, range.end) = (Some(joined), at + 2);
    } else if let Some(joined) = upper.and_then(|it| header::join(it, &rows[at], context.list)) {
        (header, range.start) = (Some(joined), at - 1);
    }
    let mut above: Vec<Row<'a>> = rows.drain(..range.end).collect();
    let header_rows = above.split_off(range.start);
    let first_kept = above.iter().position(|row| context.options.keep_rows.contains(row.number));
    rows.splice(..0, above.drain(first_kept.unwrap_or(above.len())..));
    Bands { above, header_rows, header, body: rows }
}

/// The range of a header of unknown words. It is empty if the first numbers have none above them.
fn unknown_header(
    rows: &[Row<'_>],
    file: &Arc<str>,
    context: &Context<'_>,
) -> Result<Range<usize>> {
    let refusal = |cause: &str| Error::at(Place::File(file.clone()), cause);
    if let Some(row) = context.options.header_row {
        return Err(refusal(&format!(
            "row {row} is said to be the header, but it is empty or left out"
        )));
    }
    let is_entry =
        |row: &Row<'_>| row.has_numbers() || context.options.keep_rows.contains(row.number);
    let start = rows.iter().position(is_entry).ok_or_else(|| {
        refusal("it holds no lengths; expected a table such as `length,quantity` above `1250,4`")
    })?;
    let is_header = |row: &Row<'_>| {
        let ends_in_number =
            |text: &str| text.rsplit(' ').next().is_some_and(|word| word.parse::<u32>().is_ok());
        let is_title = row.cell(0).text.starts_with("# ")
            || row.filled().any(|(_, cell)| ends_in_number(&cell.text));
        let names_quantity =
            || header::captions(row).iter().any(|caption| caption.quantity_rank().is_some());
        !is_title && (row.filled().count() > 1 || names_quantity())
    };
    // Heading rows can stand between a header and the first numbers.
    let above = &rows[..start];
    let last = above.iter().rposition(|row| row.filled().count() > 1).filter(|&at| start - at <= 3);
    let last = last.or(start.checked_sub(1)).filter(|&at| is_header(&above[at]));
    let is_heading =
        |row: &&Row<'_>| header::lone_text(row).is_some_and(designation::is_whole_name);
    let first = start - above.iter().rev().take_while(is_heading).count();
    Ok(last.map_or(first..first, |at| at..at + 1))
}

/// Whether a title gives a figure that may bear on the cut: `Kerf 3 mm`, `Make 4 sets`.
fn states_rule(row: &Row<'_>) -> bool {
    let is_rule = |(_, cell): (usize, &Cell<'_>)| {
        cell.text.contains(char::is_numeric)
            && mentions(cell, &[Term::Sets, Term::Quantity, Term::Kerf, Term::Setting])
    };
    row.filled().any(is_rule)
}
