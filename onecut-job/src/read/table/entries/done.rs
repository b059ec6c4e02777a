//! Reads how many of a row's pieces are made already.

use super::values::Values;
use crate::note::Result;
use crate::option::Role;
use crate::read::draft::flawed;
use crate::read::file::Row;
use crate::read::table::cells::says;
use crate::read::table::columns::Roles;
use crate::value::parse_count;
use crate::vocabulary::Term;

/// `ordered` is the row's whole quantity, which a tick stands for.
pub fn read(values: &Values<'_>, roles: &Roles, row: &Row<'_>, ordered: u64) -> Result<u64> {
    let Some(column) = roles.get(Role::Done) else { return Ok(0) };
    let cell = row.cell(column);
    let fault = |cause: &str| flawed(values.place(row, column), &cell.text, cause).into();
    if says(cell, &[Term::No]) {
        return Ok(0);
    }
    if !cell.is_numeric() && says(cell, &[Term::Yes, Term::Made]) {
        return Ok(ordered);
    }
    match values.optional(row, Role::Done, parse_count)?.map_or(0, |done| done.value) {
        1.. if cell.is_continued => {
            Err(fault("is a merged cell, so it is unclear which row's pieces are made"))
        }
        done if done > ordered => {
            Err(fault(&format!("is more than the {ordered} that this row orders")))
        }
        done => Ok(done),
    }
}
