//! Lists of parts or stock in tables, as people save them.
//!
//! | Stage | Gives |
//! | --- | --- |
//! | `locate` | a `Table`: the header, and the rows below it |
//! | `columns` | the `Roles` of its columns |
//! | `rows` | a `Line` for each row: an entry, a total, a heading and so on |
//! | `entries` | parts or stock in the draft |
//!
//! The *header* is the row that names the columns, and each of its cells is a *caption*. A *heading*
//! is a row of words above a group of entries.

mod caption;
mod cells;
mod columns;
mod context;
mod entries;
mod layout;
mod locate;
mod notes;
mod profile;
mod rows;

use crate::note::{Note, Place, Result};
use crate::option::Role;
use crate::read::draft::{Draft, ItemDraft};
use crate::read::file::{self, Grid, Source, Workbook};
use crate::read::record::{self, Fate, Record};
use crate::read::survey::{Column, RowKind, TableSurvey};
use crate::read::tools::packing_solver;
use caption::LengthRank;
use columns::Roles;
use layout::Table;
use locate::header;
use locate::sheets::{self, Choice};
use notes::Notes;
use rows::Line;

pub use context::Context;
#[cfg(feature = "solve")]
pub use layout::{CLEAN_LIST, SOURCE};

/// Where a table's entries and notes go.
pub struct Outcome<'a> {
    pub draft: &'a mut Draft,
    pub survey: &'a mut TableSurvey,
    /// Looks over the record of each table that has been read, and may add notes.
    pub inspect: &'a mut dyn FnMut(&Record<'_>) -> Vec<Note>,
}

pub fn read_text(
    source: &Source<'_>,
    text: &str,
    context: Context<'_>,
    to: &mut Outcome<'_>,
) -> Result<()> {
    let header_width = |grid: &Grid<'_>| match header::across(&grid.rows, &context) {
        Some((_, turned)) => Some(turned.len()),
        None => header::find(&grid.rows, &context).map(|at| grid.rows[at].width()),
    };
    read(file::split(&source.name, text, &header_width)?, &[], context, to)
}

pub fn read_workbook(
    source: &Source<'_>,
    context: Context<'_>,
    to: &mut Outcome<'_>,
) -> Result<()> {
    let book = Workbook::open(source)?;
    let Choice { chosen, mut others } =
        sheets::choose(&book, source, &context, to.survey, &mut to.draft.notes)?;
    // Where each sheet is a material, no single one is the list that the others compare with.
    others.retain(|_| chosen.len() == 1);
    for sheet in chosen {
        read(sheet.grid, &others, Context { material: sheet.material, ..context }, to)?;
    }
    Ok(())
}

fn read(
    grid: Grid<'_>,
    other_sheets: &[(&str, Grid<'_>)],
    context: Context<'_>,
    to: &mut Outcome<'_>,
) -> Result<()> {
    if is_packing_solvers(&grid, &context) {
        return packing_solver::read(&grid, context.list, to.draft);
    }
    let (file, mut notes) = (Place::File(grid.source.clone()), Notes::default());
    let outcome = locate::find(grid, context, &mut notes).and_then(|table| {
        let mut roles = Roles::default();
        let classified = columns::classify(&table, &mut roles, &mut notes);
        to.survey.columns = describe(&table, &roles);
        classified?;
        let convention = entries::convention(&table, &roles);
        let lines = rows::classify(&table, &roles, convention);
        for row in table.rows_of(&lines, Line::Entry) {
            notes.mark(row.number, RowKind::Entry);
        }
        let draft = &mut *to.draft;
        let first = draft.items.len();
        let counts = entries::read(&table, &roles, &lines, convention, draft, &mut notes)?;
        let is_unit_stated = context.options.unit.is_some();
        draft.items[first..].iter_mut().for_each(|item| item.is_unit_stated = is_unit_stated);
        let record = Record {
            places: &table.places,
            options: context.options,
            convention,
            roles: roles.used(),
            lines: fates(&table, &lines, &counts, &draft.items[first..]),
            other_sheets,
            is_own: table.is_own,
        };
        (to.inspect)(&record).into_iter().for_each(|note| notes.push(note));
        if !table.is_own && !context.is_stock() {
            draft.has_guessed_table = true;
            draft.has_guessed_lengths |= !context.options.states(Role::Length);
        }
        Ok(())
    });
    to.draft.notes.extend(notes.finish(&file, to.survey));
    outcome
}

/// What became of each row. `counts` has the number of the `parts` that each row of the body gave.
fn fates<'a>(
    table: &'a Table<'a>,
    lines: &[Line],
    counts: &[usize],
    mut parts: &'a [ItemDraft],
) -> Vec<record::Line<'a>> {
    let above = table.above.iter().map(|row| record::Line { row, fate: Fate::Above });
    let body = table.body.iter().zip(lines).zip(counts).map(|((row, &line), &count)| {
        let fate = match line {
            _ if table.is_unwanted(row) => Fate::Unwanted,
            Line::Entry => Fate::Entry(parts.split_off(..count).unwrap_or_default()),
            _ => Fate::LeftOut,
        };
        record::Line { row, fate }
    });
    above.chain(body).collect()
}

/// Whether the table has PackingSolver's column `X`, and no other for the length.
fn is_packing_solvers(grid: &Grid<'_>, context: &Context<'_>) -> bool {
    let is_length = |rank: LengthRank| rank <= LengthRank::Qualified;
    context.options.columns.is_empty()
        && grid.rows.first().is_some_and(|row| {
            packing_solver::is_header(row)
                && !header::captions(row)
                    .iter()
                    .any(|caption| caption.length_rank(context.list).is_some_and(is_length))
        })
}

fn describe(table: &Table<'_>, roles: &Roles) -> Vec<Column> {
    let column = |index: usize| Column {
        index,
        letter: table.places.letter(index),
        header: table.places.caption(index).into(),
        role: roles.of(index),
        example: table.sample(index).next().map_or(String::new(), |cell| cell.text.to_string()),
    };
    (0..table.width())
        .map(column)
        .filter(|column| !column.header.is_empty() || !column.example.is_empty())
        .collect()
}
