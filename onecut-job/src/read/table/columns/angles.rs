//! Finds the columns of the end angles.

use super::roles::Roles;
use crate::option::Role;
use crate::read::file::Cell;
use crate::read::table::cells::says;
use crate::read::table::layout::Table;
use crate::value::angle;
use crate::value::material::designation;
use crate::vocabulary::Term;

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
            || is_end && table.mostly(column, is_angle) && table.sample(column).any(is_common)
    };
    if !roles.is_chosen(Role::Angle) {
        let columns: Vec<usize> = roles.free(table).into_iter().filter(suits).collect();
        columns.into_iter().for_each(|column| roles.set(Role::Angle, column));
    }
}
