//! Reads the angles at the two ends of a part.

use crate::option::Role;
use crate::read::file::Row;
use crate::read::table::columns::Roles;
use crate::read::table::layout::Table;
use crate::value::angle;
use crate::value::label::unguard;
use crate::vocabulary::Term;

/// The columns of the angles at each end: as their captions say, or else in their order.
pub fn columns(table: &Table<'_>, roles: &Roles) -> [Vec<usize>; 2] {
    let side = |column: usize| {
        let caption = &table.captions[column];
        let index = caption
            .key
            .chars()
            .next_back()
            .and_then(|last| ["1al", "2br"].iter().position(|ends| ends.contains(last)));
        let named = [Term::First, Term::Second].iter().position(|&side| caption.mentions(side));
        index.filter(|_| caption.has_index).or(named)
    };
    let columns: Vec<usize> = roles.all(Role::Angle).collect();
    let (first, second): (Vec<usize>, Vec<usize>) =
        columns.iter().partition(|&&column| side(column) == Some(0));
    if first.len() == second.len() && !roles.is_chosen(Role::Angle) {
        return [first, second];
    }
    let (first, second) = columns.split_at(columns.len().div_ceil(2));
    [first.into(), second.into()]
}

/// The angles in `row`, unless it has none.
pub fn read(columns: &[Vec<usize>; 2], row: &Row<'_>) -> Option<Box<[String; 2]>> {
    let text = |column: usize| unguard(&row.cell(column).text);
    let angles = match (&columns[0][..], &columns[1][..]) {
        (&[column], []) => angle::split(text(column)).map(angle::normalise),
        _ => columns.each_ref().map(|planes| {
            angle::of_planes(planes.iter().map(|&column| angle::normalise(text(column))))
        }),
    };
    angles.iter().any(|angle| !angle.is_empty()).then(|| Box::new(angles))
}
