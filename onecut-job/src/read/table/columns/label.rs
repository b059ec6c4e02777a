//! Finds the column of the labels.

use super::evidence::comes_in_lengths;
use super::roles::Roles;
use crate::option::Role;
use crate::read::table::layout::Table;
use crate::value::material::designation;
use crate::vocabulary::Term;

/// The label is the column of the best name, even if that is a part of the material too.
pub fn find(table: &Table<'_>, roles: &mut Roles) {
    let rank = |column: usize| {
        // Numbers under `Parts` may be the quantities that the table lacks.
        let may_count = table.captions[column].is(Term::Countable)
            && roles.get(Role::Quantity).is_none()
            && !roles.is_chosen(Role::Quantity)
            && table.profile(column).holds_counts
            && !table.profile(column).is_numbering;
        let is_free = matches!(roles.of(column), None | Some(Role::Material)) && !may_count;
        let rank = table.captions[column].label_rank().filter(|_| is_free)?;
        Some((table.sample(column).next().is_none(), rank, column))
    };
    // A header can name the first material where the labels' caption would be.
    let unheaded = roles.free(table).first().copied().filter(|&at| {
        designation::find(table.places.caption(at)).is_some() && !table.profile(at).holds_counts
    });
    let best = (0..table.width()).filter_map(rank).min().map(|(.., column)| column);
    // A name such as `Beam` can stand beside several lengths, and then only the mark tells them apart.
    let is_vague = |&column: &usize| comes_in_lengths(table, column, roles.length());
    let is_mark = |column: &usize| {
        table.captions[*column].is(Term::Mark)
            && roles.of(*column).is_none()
            && rank(*column).is_some_and(|(is_empty, ..)| !is_empty)
            && !table.profile(*column).is_numbering
            && !is_vague(column)
    };
    let mark = best.filter(is_vague).and_then(|_| (0..table.width()).find(is_mark));
    let label = mark.or(best).or(unheaded).filter(|_| !roles.is_chosen(Role::Label));
    label.into_iter().for_each(|column| roles.set(Role::Label, column));
}
