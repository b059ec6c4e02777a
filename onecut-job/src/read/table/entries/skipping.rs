//! The faults and doubts that leaving out some rows would settle.

use crate::note::{Note, Remedy};
use crate::option::{List, Role, Rows};
use crate::read::table::cells::amount;
use crate::read::table::columns::Roles;
use crate::read::table::layout::Table;
use crate::read::table::rows::Line;

/// The doubt on the rows that are left out though they have a quantity, and do not say why.
pub fn lengthless(table: &Table<'_>, lines: &[Line]) -> Option<Note> {
    let first = table.rows_of(lines, Line::LENGTHLESS).next()?;
    let rows: Rows = table.rows_of(lines, Line::LENGTHLESS).map(|row| row.number).collect();
    let cause = format!(
        "{} is left out as goods that are not cut from bars{}; give it a length if it is a part",
        first.quoted(),
        rows.extent()
    );
    Some(
        Note::doubt(table.places.row(first), cause)
            .with(Remedy::skip_rows(table.context.list, rows)),
    )
}

/// The fault of the row at `at`, with the rows to leave out if the others could then be read rightly.
pub fn offer(table: &Table<'_>, roles: &Roles, at: usize, line: Line, fault: &Note) -> Note {
    let list = table.context.list;
    let row = &table.body[at];
    let count = roles.get(Role::Quantity).and_then(|column| amount(row.cell(column)));
    let may_multiply =
        list == List::Parts && row.cell(roles.length()).is_empty() && count > Some(1.0);
    match line {
        _ if table.places.across.is_some() => fault.clone(),
        Line::MATERIAL_BELOW => fault.clone(),
        // Without its header, the second list would be read by the columns of the first.
        Line::SECOND_LIST => {
            let last = table.body[table.body.len() - 1].number;
            let rest: Rows = (table.body[at].number..=last).collect();
            fault.clone().with(Remedy::skip_rows(list, rest))
        }
        Line::Entry if may_multiply && fault.remedies().is_empty() => {
            let cause =
                "if this row counts assemblies, multiply the quantities of their parts first";
            Note::new(fault.place().clone(), format_args!("{}; {cause}", fault.cause()))
                .or_skip_row(list)
        }
        _ => fault.clone().or_skip_row(list),
    }
}
