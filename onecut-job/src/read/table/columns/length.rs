//! Finds the column of the lengths, and that of their units.

use super::ranking::{best, find_first, take};
use super::roles::Roles;
use crate::note::{Remedy, Result};
use crate::option::Role;
use crate::read::file::{Cell, Row};
use crate::read::table::caption::{LengthRank, lone_unit};
use crate::read::table::cells::amount;
use crate::read::table::layout::Table;
use crate::value::label::hints_at_total;
use crate::value::{Convention, Length, Unit, parse_length, without_approximation};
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
        if let [first, others @ ..] = &rivals[..]
            && let Some(finest) =
                others.iter().try_fold(*first, |one, &other| finer_of_equals(table, one, other))
        {
            rivals = vec![finest];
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

/// Of two columns that give the same lengths in every row, the one of the shorter unit, or else one
/// that has a unit. `Length 1` and `Length 2` are two parts, even if they are equal.
fn finer_of_equals(table: &Table<'_>, one: usize, other: usize) -> Option<usize> {
    let units = [one, other].map(|column| {
        let in_cells = table.sample(column).find_map(|cell| length_of(cell, '.')?.unit);
        in_cells.or(table.captions[column].unit)
    });
    let is_own_part = |column: usize| {
        let caption = &table.captions[column];
        caption.has_index
            || caption.mentions_any(&[Term::First, Term::Second])
            || caption.length_rank(table.context.list) > Some(LengthRank::Mentioned)
    };
    let differ_in_unit = matches!(units, [Some(unit), Some(second)] if unit != second);
    if !differ_in_unit && (is_own_part(one) || is_own_part(other)) {
        return None;
    }
    // `bare` is the unit that is tried for a column without one.
    let agree = |bare: Unit, mark: char| {
        table.body.iter().all(|row| {
            let [first, second] = [one, other].map(|column| {
                let length = length_of(row.cell(column), mark)?;
                Some((
                    length.value.to_f64(),
                    length.unit.or(table.captions[column].unit).unwrap_or(bare),
                ))
            });
            match (first, second) {
                (Some(first), Some(second)) if is_same(first, second) => true,
                (None, None) => true,
                _ => {
                    table.is_unwanted(row)
                        || row.filled().any(|(_, cell)| hints_at_total(&cell.text))
                }
            }
        })
    };
    let tried = if units == [None, None] { &[Unit::Mm][..] } else { &Unit::ALL };
    let has_lengths = !table.profile(one).is_hollow;
    let are_equal = tried.iter().any(|&bare| agree(bare, '.') || agree(bare, ','));
    let [unit, other_unit] = units.map(|unit| (unit.is_none(), unit));
    (has_lengths && are_equal).then_some(if unit <= other_unit { one } else { other })
}

fn length_of(cell: &Cell<'_>, mark: char) -> Option<Length> {
    let parser = |text: &str, mark| parse_length(without_approximation(text), mark);
    cell.parse(parser, Convention::Mark(mark)).ok()
}

/// A column in a longer unit is rounded, and inches are rounded to a fraction or to decimals.
fn is_same((one, unit): (f64, Unit), (other, other_unit): (f64, Unit)) -> bool {
    const ROUNDING: f64 = 0.01;
    const MM_ROUNDING: f64 = 0.5;
    const INCH_ROUNDING: f64 = 1.0 / 32.0;
    let leeway = match unit {
        _ if unit != other_unit => (ROUNDING * one).max(MM_ROUNDING / unit.millimetres()),
        Unit::In => INCH_ROUNDING,
        _ => 0.0,
    };
    (one - other * (other_unit.millimetres() / unit.millimetres())).abs() <= leeway
}

/// Whether a column holds nothing but units of length.
fn holds_units(table: &Table<'_>, column: usize) -> bool {
    table.sample(column).all(|cell| lone_unit(&cell.text).is_some())
}

/// A column of units that holds only `pcs` belongs to the quantity.
pub fn find_unit(table: &Table<'_>, roles: &mut Roles) {
    let length = roles.length();
    let states_unit = table.captions[length].unit.is_some();
    let follows_quantity = |column: usize| {
        column > 0 && column - 1 != length && table.captions[column - 1].quantity_rank().is_some()
    };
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
            && !((states_unit || follows_quantity(column)) && has(Term::Pieces))
    });
}
