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
pub mod cells;
mod columns;
mod context;
mod entries;
mod layout;
mod locate;
mod notes;
mod profile;
mod reading;
mod rows;

use crate::note::{Note, Place, Result};
use crate::option::Role;
use crate::read::draft::{Draft, ItemDraft};
use crate::read::file::{self, Grid, Row, Source, Workbook};
use crate::read::survey::{Column, RowKind, TableSurvey};
use crate::read::tools::packing_solver;
use crate::value::Unit;
use columns::Roles;
use locate::{header, sheets};
use notes::Notes;
use rows::Line;

pub use caption::{Caption, LengthRank};
pub use columns::{Evidence, comes_in_lengths, splits_further};
pub use context::Context;
#[cfg(feature = "solve")]
pub use layout::CLEAN_LIST;
pub use layout::Table;
pub use reading::Reading;

/// Looks over a finished reading. It gives notes and doubts, and the unit of plain lengths if the
/// list's own totals show it.
pub type Audit = fn(&Reading<'_>) -> (Vec<Note>, Option<Unit>);

/// Where a table's entries and notes go.
pub struct Outcome<'a> {
    pub draft: &'a mut Draft,
    pub survey: &'a mut TableSurvey,
    pub audit: Audit,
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
    read(file::split(&source.name, text, &header_width)?, context, to)
}

pub fn read_workbook(
    source: &Source<'_>,
    context: Context<'_>,
    to: &mut Outcome<'_>,
) -> Result<()> {
    let book = Workbook::open(source)?;
    for sheet in sheets::choose(&book, source, &context, to.survey, &mut to.draft.notes)? {
        read(sheet.grid, Context { material: sheet.material, ..context }, to)?;
    }
    Ok(())
}

fn read(grid: Grid<'_>, context: Context<'_>, to: &mut Outcome<'_>) -> Result<()> {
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
        for (row, _) in table.body.iter().zip(&lines).filter(|(_, line)| **line == Line::Entry) {
            notes.mark(row.number, RowKind::Entry);
        }
        let draft = &mut *to.draft;
        let first = draft.items.len();
        let counts = entries::read(&table, &roles, &lines, convention, draft, &mut notes)?;
        let is_unit_stated = context.options.unit.is_some();
        draft.items[first..].iter_mut().for_each(|item| item.is_unit_stated = is_unit_stated);
        if table.is_own {
            return Ok(());
        }
        let rows = with_parts(&table.body, &counts, &draft.items[first..]);
        let (found, unit) =
            (to.audit)(&Reading { table: &table, used: roles.used(), rows, convention });
        found.into_iter().for_each(|note| notes.push(note));
        draft.has_guessed_table |= !context.is_stock();
        draft.has_guessed_lengths |= !context.is_stock() && !context.options.states(Role::Length);
        if unit.is_some() {
            draft.items[first..].iter_mut().for_each(|item| item.length.value.unit = unit);
            (draft.header_unit, draft.is_unit_by_totals) = (unit, true);
        }
        Ok(())
    });
    to.draft.notes.extend(notes.finish(&file, to.survey));
    outcome
}

/// Each row with its parts, of which `counts` has the numbers.
fn with_parts<'a>(
    rows: &'a [Row<'a>],
    counts: &[usize],
    mut parts: &'a [ItemDraft],
) -> Vec<(&'a Row<'a>, &'a [ItemDraft])> {
    let take =
        |(row, &count): (&'a Row<'a>, &usize)| (row, parts.split_off(..count).unwrap_or_default());
    rows.iter().zip(counts).map(take).collect()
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
