//! Guards against a separator inside a value, as in an unquoted `1,250`, which shifts the cells
//! after it.

use crate::note::{Error, Note, Result, quote};
use crate::option::Role;
use crate::read::file::Row;
use crate::read::table::columns::Roles;
use crate::read::table::layout::Table;
use crate::value::{Convention, parse_available};

/// How many cells a row of a text file should have: those of the header, or else of most rows.
pub fn full_width(table: &Table<'_>) -> Option<usize> {
    table.separator?;
    table.header.as_ref().map(Row::width).or_else(|| {
        let mut widths: Vec<usize> = table.sample_rows().map(Row::width).collect();
        widths.sort_unstable();
        widths.get(widths.len().saturating_sub(1) / 2).copied()
    })
}

/// Refuses a row that is wider than `width`, unless it just ends in separators.
pub fn check_width(table: &Table<'_>, roles: &Roles, row: &Row<'_>, width: usize) -> Result<()> {
    if row.width() <= width {
        return Ok(());
    }
    let is_digits = |column: usize| row.cell(column).text.parse::<u32>().is_ok();
    let looks_split = table.separator == Some(b',')
        && is_digits(roles.length())
        && is_digits(roles.length() + 1)
        && table.body.iter().take(100).any(|other| other.width() == width);
    if looks_split || row.filled().any(|(column, _)| column >= width) {
        let cause = format!(
            "it has {} cells where the table has {width}; if a value holds the separator, as 1,250 \
             does, put it in quotes",
            row.width()
        );
        return Err(Error::at(table.places.row(row), cause));
    }
    Ok(())
}

/// A doubt, if the length and the next cell could be an unquoted `1,250`. A row that also leaves out
/// its last cell is as wide as any other, so both readings stand.
pub fn split_length(table: &Table<'_>, roles: &Roles, row: &Row<'_>) -> Option<Note> {
    let length = roles.length();
    let (thousands, rest) = (&row.cell(length).text, &row.cell(length + 1).text);
    if table.separator != Some(b',')
        || table.is_own
        || roles.is_chosen(Role::Length)
        || thousands.len() > 2
        || rest.len() != 3
    {
        return None;
    }
    let joined: u64 = format!("{thousands}{rest}").parse().ok().filter(|&joined| joined >= 1000)?;
    let is_too_long = table.context.longest_stock.is_some_and(|stock| stock < joined.into());
    let is_count = |at: usize| parse_available(&row.cell(at).text, Convention::Mark('.')).is_ok();
    let keeps_quantity = roles.get(Role::Quantity).is_none_or(|at| at < length || is_count(at + 1));
    let text = quote(&format!("{thousands},{rest}"));
    let cause = format!(
        "{text} is read as two cells; if it is one length, write such lengths without the comma"
    );
    let doubt = || {
        Note::doubt(table.places.row(row), cause).with(table.places.choose(Role::Length, length))
    };
    (keeps_quantity && !is_too_long).then(doubt)
}
