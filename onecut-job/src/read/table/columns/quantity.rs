//! Finds the column of the quantities, and one that multiplies them.

use std::collections::HashSet;

use super::ranking::{best, find_first, take};
use super::roles::Roles;
use crate::note::Result;
use crate::option::Role;
use crate::read::table::cells::amount;
use crate::read::table::layout::Table;
use crate::read::table::notes::Notes;
use crate::value::material::designation;
use crate::vocabulary::{self, Term};

pub fn find(table: &Table<'_>, roles: &mut Roles, notes: &mut Notes) -> Result<()> {
    let is_headed_by_material = |column: usize| {
        designation::find(table.places.caption(column)).is_some_and(|found| found.rest.is_empty())
    };
    if roles.is_chosen(Role::Quantity) {
        roles.is_quantity_by_material =
            roles.get(Role::Quantity).is_some_and(is_headed_by_material);
        return Ok(());
    }
    let rivals = best(table, roles, |column| {
        let rank = table.captions[column].quantity_rank()?;
        let is_hollow = table.profile(column).is_hollow && !table.profile(column).holds_counts;
        // `Nombre` is a count in French, and a name in Spanish.
        let is_name = table.captions[column].is(Term::Name)
            && (!table.profile(column).holds_counts || table.profile(column).is_numbering);
        (!is_name && (!is_hollow || rank == 0)).then_some((is_hollow, rank))
    });
    if rivals.is_empty() && !table.context.is_stock() {
        for column in roles.free(table) {
            if is_headed_by_material(column) && table.profile(column).holds_counts {
                roles.set(Role::Quantity, column);
                roles.is_quantity_by_material = true;
            }
        }
    }
    if rivals.is_empty() && !roles.is_quantity_by_material {
        find_number(table, roles, notes);
    }
    let is_total = |&total: &usize| {
        table.captions[total].is_total_quantity()
            && !table.context.is_stock()
            && table.profile(total).holds_counts
            && rivals
                .iter()
                .take(3)
                .any(|&each| each != total && is_multiple(table, total, each, roles.length()))
    };
    let Some(total) = roles.free(table).into_iter().find(is_total) else {
        return take(table, roles, Role::Quantity, &rivals);
    };
    roles.set(Role::Quantity, total);
    let differs = |&&each: &&usize| {
        table.sample_rows().any(|row| amount(row.cell(each)) != amount(row.cell(total)))
    };
    if let Some(&each) = rivals.iter().find(differs) {
        let cause =
            format!("is the quantity, as it is a multiple of column {}", table.places.name(each));
        notes.push(
            table.places.remark(total, cause).with(table.places.choose(Role::Quantity, each)),
        );
    }
    Ok(())
}

/// `No.` counts the pieces if it follows their label, and a number comes twice.
fn find_number(table: &Table<'_>, roles: &mut Roles, notes: &mut Notes) {
    let label = table.captions.iter().position(|caption| caption.label_rank().is_some());
    find_first(table, roles, Role::Quantity, |column| {
        let (caption, mut seen) = (&table.captions[column], HashSet::new());
        caption.is(Term::Number)
            && vocabulary::of_folded(&caption.key).has(Term::Number)
            && label.is_some_and(|label| label < column)
            && table.profile(column).holds_counts
            && table.sample(column).any(|cell| !seen.insert(&cell.text))
    });
    if let Some(column) = roles.get(Role::Quantity) {
        notes.push(
            table
                .places
                .remark(column, "is read as the quantity")
                .with(table.places.choose_none(Role::Quantity)),
        );
    }
}

/// Whether `total` is a whole multiple of `each` in every row, and not just the length of them all.
fn is_multiple(table: &Table<'_>, total: usize, each: usize, length: usize) -> bool {
    let factors = table.sample_rows().filter_map(|row| {
        let factor =
            amount(row.cell(total))? / amount(row.cell(each)).filter(|&each| each > 0.0)?;
        Some((factor, amount(row.cell(length))?))
    });
    let is_length = |(factor, length): (f64, f64)| factor == length || factor * 1000.0 == length;
    factors.clone().all(|(factor, _)| factor.fract() == 0.0) && !factors.into_iter().all(is_length)
}

pub fn find_sets(table: &Table<'_>, roles: &mut Roles, notes: &mut Notes) -> Result<()> {
    let quantity = roles.get(Role::Quantity).filter(|&at| !table.captions[at].is_total_quantity());
    let is_sets = |&column: &usize| {
        table.captions[column].is(Term::Sets)
            && table.profile(column).holds_counts
            && table.sample(column).any(|cell| cell.text != "1")
    };
    let sets = roles.free(table).into_iter().find(is_sets).filter(|_| !roles.is_chosen(Role::Sets));
    let (Some(quantity), Some(sets)) = (quantity, sets) else { return Ok(()) };
    let cause =
        |verb: &str| format!("{verb} the quantities of column {}", table.places.name(quantity));
    if table.captions[quantity].mentions(Term::Each) {
        roles.set(Role::Sets, sets);
        notes.push(
            table
                .places
                .remark(sets, cause("multiplies"))
                .with(table.places.choose_none(Role::Sets)),
        );
        return Ok(());
    }
    let doubt = table
        .places
        .remark(sets, cause("may or may not multiply"))
        .with(table.places.choose(Role::Sets, sets));
    let doubt = doubt.with(table.places.choose_none(Role::Sets));
    if roles.is_chosen(Role::Quantity) {
        notes.push(doubt);
        return Ok(());
    }
    Err(doubt.into())
}
