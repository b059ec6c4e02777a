//! Finds the columns of the end angles.

use super::roles::Roles;
use crate::option::Role;
use crate::read::file::{Cell, Row};
use crate::read::table::cells::{amount, is_void, says};
use crate::read::table::layout::Table;
use crate::value::angle;
use crate::value::material::designation;
use crate::vocabulary::Term;

/// Few ends are slanted by fewer degrees than this, and many counts are smaller.
const MIN_MITRE: u32 = 15;

pub fn find(table: &Table<'_>, roles: &mut Roles) {
    let is_angle = |cell: &Cell<'_>| {
        let is_drawn = cell.text.chars().all(|c| "/\\| ".contains(c));
        is_drawn
            || angle::is_square(&cell.text)
            || says(cell, &[Term::Angle])
            || angle::degrees(angle::split(&cell.text)[0])
                .is_some_and(|degrees| degrees <= 180.into())
    };
    let is_common = |cell: &Cell<'_>| {
        let angles = angle::split(&cell.text).map(angle::normalise);
        !cell.text.contains(char::is_numeric)
            || angles.iter().any(|angle| ["0", "45", "90"].contains(&&**angle))
    };
    // `Cut` alone may as well count the pieces that are cut already, of which there are often 0.
    let could_count = |column: usize| {
        let caption = &table.captions[column];
        let is_count = |row: &Row<'_>| {
            let cell = row.cell(column);
            let ordered = roles.get(Role::Quantity).and_then(|at| amount(row.cell(at)));
            let fits = |count: u32| {
                count < MIN_MITRE || ordered.is_some_and(|all| f64::from(count) <= all)
            };
            is_void(cell) || cell.text.parse().is_ok_and(fits)
        };
        !caption.has_index
            && !caption.mentions_any(&[Term::First, Term::Second])
            && table.sample_rows().all(is_count)
            && !table.mostly(column, |cell| ["45", "90"].contains(&&*cell.text))
    };
    let suits = |&column: &usize| {
        let caption = &table.captions[column];
        let is_named = (caption.mentions(Term::Angle)
            || table.places.caption(column).contains('°'))
            && !caption.mentions_any(&[Term::Other, Term::Size, Term::Length]);
        let is_end = caption.is(Term::End)
                // `Left` and `Right` may as well count the pieces of each hand.
                || caption.is_only_qualifiers()
                    && (caption.mentions(Term::End)
                        || table.mostly(column, |cell| ["45", "90"].contains(&&*angle::normalise(&cell.text))));
        is_named && !table.mostly(column, |cell| designation::find(&cell.text).is_some())
            || is_end
                && table.mostly(column, is_angle)
                && table.sample(column).any(is_common)
                && !could_count(column)
    };
    if !roles.is_chosen(Role::Angle) {
        let columns: Vec<usize> = roles.free(table).into_iter().filter(suits).collect();
        columns.into_iter().for_each(|column| roles.set(Role::Angle, column));
    }
}
