//! Gives a role to the free column that suits it best.

use super::roles::Roles;
use crate::note::Result;
use crate::option::Role;
use crate::read::table::layout::Table;

/// The free columns that share the best rank.
pub fn best<R: Ord>(
    table: &Table<'_>,
    roles: &Roles,
    rank: impl Fn(usize) -> Option<R>,
) -> Vec<usize> {
    let ranked: Vec<(R, usize)> =
        roles.free(table).into_iter().filter_map(|at| Some((rank(at)?, at))).collect();
    let best = ranked.iter().map(|(rank, _)| rank).min();
    ranked.iter().filter(|(rank, _)| Some(rank) == best).map(|(_, column)| *column).collect()
}

/// Fails if several columns have an equal claim.
pub fn take(table: &Table<'_>, roles: &mut Roles, role: Role, rivals: &[usize]) -> Result<()> {
    match *rivals {
        [] => {}
        [column] => roles.set(role, column),
        _ => return Err(table.ambiguous(role, rivals)),
    }
    Ok(())
}

/// Gives `role` to the first free column that suits, unless the user has settled it.
pub fn find_first(table: &Table<'_>, roles: &mut Roles, role: Role, suits: impl Fn(usize) -> bool) {
    let column =
        roles.free(table).into_iter().find(|&column| !roles.is_chosen(role) && suits(column));
    column.into_iter().for_each(|column| roles.set(role, column));
}
