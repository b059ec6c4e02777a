//! Refuses a table whose columns cannot be read without a choice by the user.

use super::roles::Roles;
use crate::note::{Remedy, Result, quote};
use crate::option::Role;
use crate::read::file::Cell;
use crate::read::table::cells::amount;
use crate::read::table::layout::Table;
use crate::value::{Convention, Flaw, Unit, parse_count};
use crate::vocabulary::Term;

/// Each row is searched for each column that is read, so their number has a limit.
const MOST_USED: usize = 100;
/// A list that is one line of lengths has only one row to search.
const MAX_IN_ONE_LINE: usize = 2000;

pub fn check(table: &Table<'_>, roles: &Roles) -> Result<()> {
    let mut columns = roles.free(table);
    let limit =
        if table.body.len() == 1 && table.header.is_none() { MAX_IN_ONE_LINE } else { MOST_USED };
    if table.width() - columns.len() > limit {
        return Err(table.fault(format_args!("over {limit} of its columns would be read")).into());
    }
    if table.captions[roles.length()].mentions(Term::ForeignUnit) {
        let name = table.places.name(roles.length());
        let cause = format!("the unit of column {name} is not one of mm, cm, m, in, ft and yd");
        return Err(table.fault(cause).into());
    }
    roles.all(Role::Quantity).try_for_each(|column| check_counts(table, column))?;
    let has_several = |role: Role| roles.all(role).nth(1).is_some();
    if let Some(done) = roles.get(Role::Done)
        && (has_several(Role::Length) || has_several(Role::Quantity))
    {
        let cause = format!(
            "a row holds several parts, so it is unclear which of them column {} counts",
            table.places.name(done)
        );
        return Err(table.fault(cause).into());
    }
    columns.retain(|&column| table.profile(column).filled > 0);
    for &column in columns.iter().filter(|_| table.header.is_some()) {
        check_quantity(table, roles, column)?;
        check_split_length(table, roles, column)?;
    }
    columns.retain(|&column| !table.captions[column].is_any(&[Term::Other, Term::Group, Term::Id]));
    columns
        .extend(roles.all(Role::Material).filter(|&column| table.captions[column].is(Term::Size)));
    columns.into_iter().try_for_each(|column| check_total_length(table, roles, column))
}

/// One fraction among the quantities is a slip, but a column of them measures something else.
fn check_counts(table: &Table<'_>, column: usize) -> Result<()> {
    let is_fraction =
        |cell: &&Cell<'_>| cell.parse(parse_count, Convention::Unknown) == Err(Flaw::NotWhole);
    let mut fractions = table.sample(column).filter(is_fraction);
    let count = fractions.clone().count();
    let is_measure = count > 1 && 2 * count >= table.profile(column).filled;
    let Some(first) = fractions.next().filter(|_| is_measure) else { return Ok(()) };
    let cause = format!(
        "column {} holds amounts such as {}, which may be a weight or a length but are no counts; \
         add a column with the number of pieces",
        table.places.name(column),
        quote(&first.text)
    );
    let remedy = Remedy::NameColumn { list: table.context.list, role: Role::Quantity };
    Err(table.fault(cause).with(remedy).into())
}

/// Without a quantity column each row is one piece, so no column of counts may go unexplained.
fn check_quantity(table: &Table<'_>, roles: &Roles, column: usize) -> Result<()> {
    let caption = &table.captions[column];
    let lacks_quantity = roles.get(Role::Quantity).is_none() && !roles.is_chosen(Role::Quantity);
    // Cells past the end of a text file's header are a fault of their row, not a column.
    let is_column =
        table.separator.is_none() || table.header.as_ref().is_some_and(|row| column < row.width());
    let is_explained = caption.unit.is_some()
        || caption.mentions_any(&[
            Term::Group,
            Term::Weight,
            Term::Other,
            Term::Angle,
            Term::Cost,
            Term::Length,
            Term::Kind,
        ])
        || caption.material_term().is_some()
        || caption.length_rank(table.context.list).is_some()
        || caption.label_rank().is_some()
        // A tolerance has a sign, and a count has none.
        || table.mostly(column, |cell| cell.text.starts_with('+'));
    let could_count = caption.is_any(&[Term::Countable, Term::Sets]) || !is_explained;
    if lacks_quantity
        && is_column
        && could_count
        && table.profile(column).holds_counts
        && !table.profile(column).is_numbering
    {
        let doubt =
            table.fault(format_args!("column {} could be the quantity", table.places.name(column)));
        return Err(doubt
            .with(table.places.choose(Role::Quantity, column))
            .with(table.places.choose_none(Role::Quantity))
            .into());
    }
    Ok(())
}

/// Some forms give feet, inches and fractions a column each.
fn check_split_length(table: &Table<'_>, roles: &Roles, column: usize) -> Result<()> {
    let (length, caption) = (roles.length(), &table.captions[column]);
    let is_rest = caption.is(Term::Fraction)
        || caption.key.is_empty()
            && (table.captions[length].unit, caption.unit) == (Some(Unit::Ft), Some(Unit::In));
    if is_rest && !roles.is_chosen(Role::Length) {
        let cause = format!(
            "column {} could hold the rest of each length, which belongs in one cell, as in 4' 6 1/2\"",
            table.places.name(column)
        );
        return Err(table.fault(cause).with(table.places.choose(Role::Length, length)).into());
    }
    Ok(())
}

/// Where the length is another column times the quantity in every row, it is that of all the pieces.
fn check_total_length(table: &Table<'_>, roles: &Roles, column: usize) -> Result<()> {
    let Some(quantity) = roles.get(Role::Quantity).filter(|_| !roles.is_chosen(Role::Length))
    else {
        return Ok(());
    };
    let length = roles.length();
    let rows = table.sample_rows().filter_map(|row| {
        Some((amount(row.cell(length))?, amount(row.cell(quantity))?, amount(row.cell(column))?))
    });
    let is_product =
        rows.clone().all(|(length, count, each)| (length - count * each).abs() <= 1e-9 * length);
    if is_product && rows.filter(|row| row.1 > 1.0).count() > 1 {
        return Err(table.ambiguous(Role::Length, &[column, length]));
    }
    Ok(())
}
