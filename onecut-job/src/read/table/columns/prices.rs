//! Finds the columns of prices and weights, and what each is for: a bar, a length or a weight.

use super::ranking::{best, find_first, take};
use super::roles::Roles;
use crate::note::Result;
use crate::option::Role;
use crate::read::file::{Cell, Row};
use crate::read::table::caption::{Basis, lone_unit};
use crate::read::table::cells::{amount, says};
use crate::read::table::layout::Table;
use crate::read::table::notes::Notes;
use crate::value::{Per, Unit};
use crate::vocabulary::Term;

/// A bar of more millimetres than this is a drum of cable, or a misreading.
const LONGEST_BAR: f64 = 200_000.0;

pub fn find_cost(table: &Table<'_>, roles: &mut Roles, notes: &mut Notes) -> Result<()> {
    if !roles.is_chosen(Role::Cost) {
        // `Price unit` and `Unit price` differ in their values.
        let rank = |column: usize| {
            table.captions[column].cost_rank().map(|it| (holds_words(table, column), it))
        };
        let rivals = best(table, roles, rank);
        take(table, roles, Role::Cost, &rivals)?;
    }
    let Some(cost) = roles.get(Role::Cost) else { return Ok(()) };
    find_price_unit(table, roles, notes);
    let caption = &table.captions[cost];
    // The `in` of `Price in EUR` is no inch.
    let named = caption.unit.filter(|&unit| unit != Unit::In).map(Per::Length);
    let named = named.or(caption.mass.map(Per::Mass));
    let is_by_amount = named.is_some() || caption.mentions_any(&[Term::Weight, Term::Area]);
    let has_units = roles.get(Role::PriceUnit).is_some();
    roles.is_price_foreign = caption.basis == Basis::Foreign;
    roles.price_per = match (caption.basis, named) {
        (Basis::Stated(per), _) | (Basis::Unstated, Some(per)) => per,
        _ if has_units || roles.is_chosen(Role::Cost) && !roles.is_price_foreign => Per::Bar,
        _ if is_by_amount || roles.is_price_foreign => {
            let cause = format!(
                "it is unclear what the prices of column {} are for; a price can be for a bar, or \
                 for one m, ft, kg, t, lb or cwt",
                table.places.name(cost)
            );
            return Err(table.fault(cause).with(table.places.choose_none(Role::Cost)).into());
        }
        (Basis::Unknown, _) => {
            let doubt =
                table.places.remark(cost, "is read as the price of a whole bar").into_doubt();
            notes.push(
                doubt
                    .with(table.places.choose(Role::Cost, cost))
                    .with(table.places.choose_none(Role::Cost)),
            );
            Per::Bar
        }
        _ => Per::Bar,
    };
    Ok(())
}

/// Whether a column has cells, and none with a figure but for the power in `m2`.
fn holds_words(table: &Table<'_>, column: usize) -> bool {
    let is_word = |cell: &Cell<'_>| {
        !cell.is_lost() && (!cell.text.contains(char::is_numeric) || is_foreign_measure(cell))
    };
    table.profile(column).filled > 0 && table.sample(column).all(is_word)
}

/// Whether a cell says by itself what a price is for, under any caption: `per m`, `€/kg`.
fn spells_basis(cell: &Cell<'_>) -> bool {
    Per::from_word(&cell.text).is_none() && Per::from_text(&cell.text).is_some()
}

/// Whether a cell names what goods are sold by, and onecut cannot turn into bars: `MBF`, `m²`.
fn is_foreign_measure(cell: &Cell<'_>) -> bool {
    let is_multiple = || {
        let unit = cell.text.trim_start_matches(|c: char| c.is_ascii_digit());
        unit.len() < cell.text.len() && Per::from_word(unit).is_some()
    };
    Per::from_text(&cell.text).is_none()
        && (says(cell, &[Term::Bulk, Term::Area, Term::OtherUnit]) || is_multiple())
}

/// A column of units is the price's where it cannot be that of the lengths.
fn find_price_unit(table: &Table<'_>, roles: &mut Roles, notes: &mut Notes) {
    let (length, is_chosen) = (roles.length(), roles.is_chosen(Role::Unit));
    let holds_units = |column: usize| {
        let caption = &table.captions[column];
        let is_named = caption.mentions_any(&[Term::Unit, Term::Each]);
        let is_basis =
            |cell: &Cell<'_>| Per::from_text(&cell.text).is_some() || is_foreign_measure(cell);
        // Under `Price unit`, any word but a currency says what the price is for.
        let is_price_unit = is_named
            && caption.mentions(Term::Cost)
            && holds_words(table, column)
            && !table.mostly(column, |cell| says(cell, &[Term::Currency, Term::Nothing]));
        is_price_unit
            || table.mostly(column, spells_basis)
            || (is_named || caption.is_only_qualifiers() || caption.mentions(Term::Cost))
                && table.mostly(column, is_basis)
    };
    let unit = |row: &Row<'_>, column: usize| lone_unit(&row.cell(column).text);
    let is_plainly_so = |column: usize| {
        let stated = table.captions[length].unit;
        is_chosen
            || table.captions[column].mentions_any(&[Term::Cost, Term::Each])
            || table.sample(column).any(|cell| {
                spells_basis(cell) || matches!(Per::from_word(&cell.text), Some(Per::Mass(_)))
            })
            || table.mostly(column, is_foreign_measure)
            || table
                .sample_rows()
                .any(|row| unit(row, column).zip(stated).is_some_and(|(a, b)| a != b))
    };
    let is_too_long = |column: usize| {
        let is_long = |row: &Row<'_>| {
            let size = amount(row.cell(length)).zip(unit(row, column));
            size.is_some_and(|(length, unit)| length * unit.millimetres() > LONGEST_BAR)
        };
        table.sample_rows().any(is_long)
    };
    find_first(table, roles, Role::PriceUnit, |column| {
        holds_units(column) && (is_plainly_so(column) || is_too_long(column))
    });
    let guessed = roles.get(Role::PriceUnit).filter(|_| !roles.is_chosen(Role::PriceUnit));
    if let Some(column) = guessed.filter(|&column| !is_plainly_so(column)) {
        let cause = "is read as the unit of the price, as the bars would be too long in it";
        let doubt =
            table.places.remark(column, cause).with(table.places.choose(Role::PriceUnit, column));
        notes.push(doubt.with(table.places.choose(Role::Unit, column)).into_doubt());
    }
}

/// A weight by length is best. Among parts, a plain `Weight` may be that of one piece or of the row.
pub fn find_weight(table: &Table<'_>, roles: &mut Roles) {
    let is_single = roles.get(Role::Quantity).is_none() || table.context.is_stock();
    let rivals = best(table, roles, |column| {
        let caption = &table.captions[column];
        let is_weight = caption.mentions(Term::Weight)
            && !caption.mentions_any(&[Term::Cost, Term::Total, Term::Max, Term::Quantity]);
        let is_each = caption.mentions_any(&[Term::Each, Term::Unit]);
        match caption.basis {
            _ if !is_weight => None,
            Basis::Stated(Per::Length(_)) => Some(0),
            Basis::Stated(_) => Some(1),
            Basis::Unstated if is_each || is_single && table.context.is_stock() => Some(2),
            _ => None,
        }
    });
    find_first(table, roles, Role::Weight, |column| rivals.contains(&column));
}
