//! Finds the column of the lengths, and that of their units.

use super::ranking::{best, find_first, take};
use super::roles::Roles;
use crate::note::{Remedy, Result};
use crate::option::Role;
use crate::read::file::Row;
use crate::read::table::caption::{LengthRank, lone_unit};
use crate::read::table::cells::amount;
use crate::read::table::layout::Table;
use crate::vocabulary::{self, Term};

/// Up to this, a number under `Size` is a bar's diameter whatever the unit of the lengths.
const LARGEST_BAR: f64 = 64.0;

pub fn find(table: &Table<'_>, roles: &mut Roles) -> Result<()> {
    let list = table.context.list;
    if !roles.is_chosen(Role::Length) {
        let ranked = |column: usize| {
            table.captions[column]
                .length_rank(list)
                .map(|rank| (table.profile(column).is_hollow, rank))
        };
        let is_size = |column: usize| table.captions[column].is(Term::Size);
        let lengths = best(table, roles, |at| {
            ranked(at).filter(|&rank| !is_size(at) && rank <= (false, LengthRank::Vague))
        });
        let is_section = |size: usize, length: usize| {
            table.sample_rows().all(|row| {
                amount(row.cell(size))
                    .zip(amount(row.cell(length)))
                    .is_none_or(|(size, length)| size <= LARGEST_BAR || size < length)
            })
        };
        let mut rivals = best(table, roles, |at| {
            ranked(at).filter(|_| {
                !(is_size(at) && lengths.first().is_some_and(|&length| is_section(at, length)))
            })
        });
        let others: Vec<usize> = roles
            .free(table)
            .into_iter()
            .filter(|at| {
                !rivals.contains(at)
                    && table.captions[*at].mentions(Term::Length)
                    && ranked(*at).is_some_and(|rank| !rank.0)
            })
            .collect();
        // A table of nothing but lengths may list each of them as a part.
        let is_finished = |&at: &usize| table.captions[at].mentions(Term::Finished);
        if rivals.len() + others.len() == table.width() && !others.iter().all(is_finished) {
            rivals.extend(&others);
        }
        if let [one, other] = rivals[..]
            && let Some(finer) = finer_of_equals(table, one, other)
        {
            rivals = vec![finer];
        }
        take(table, roles, Role::Length, &rivals)?;
    }
    if roles.get(Role::Length).is_none() {
        let names = table.header.as_ref().map(Row::quoted).unwrap_or_default();
        let remedy = Remedy::NameColumn { list, role: Role::Length };
        return Err(table
            .fault(format_args!("no column of {names} is known as the length"))
            .with(remedy)
            .into());
    }
    Ok(())
}

/// Of two columns that give the same lengths in two units, the one of the shorter unit.
fn finer_of_equals(table: &Table<'_>, one: usize, other: usize) -> Option<usize> {
    const ROUNDING: f64 = 0.01;
    let (unit, other_unit) = (table.captions[one].unit?, table.captions[other].unit?);
    let factor = other_unit.convert(1.into(), unit)?.to_f64();
    let agree =
        table.sample_rows().all(|row| match (amount(row.cell(one)), amount(row.cell(other))) {
            (Some(length), Some(same)) => (length - same * factor).abs() <= ROUNDING * length,
            (length, same) => length == same,
        });
    (agree && unit != other_unit).then_some(if unit < other_unit { one } else { other })
}

/// Whether a column holds nothing but units of length.
fn holds_units(table: &Table<'_>, column: usize) -> bool {
    table.sample(column).all(|cell| lone_unit(&cell.text).is_some())
}

/// A column of units that holds only `pcs` belongs to the quantity.
pub fn find_unit(table: &Table<'_>, roles: &mut Roles) {
    let length = roles.length();
    let states_unit = table.captions[length].unit.is_some();
    find_first(table, roles, Role::Unit, |column| {
        let has =
            |term: Term| table.sample(column).any(|cell| vocabulary::of(&cell.text).has(term));
        let has_lengths =
            || table.sample(column).any(|cell| cell.is_lost() || lone_unit(&cell.text).is_some());
        let caption = &table.captions[column];
        (caption.is(Term::Unit)
            || caption.key.is_empty() && column == length + 1 && holds_units(table, column)
            || caption.mentions(Term::Unit)
                && caption.consists_of(&[Term::Unit, Term::Length, Term::Measure]))
            && has_lengths()
            && !(states_unit && has(Term::Pieces))
    });
}
