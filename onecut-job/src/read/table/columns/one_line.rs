//! A list that is one line of lengths: `410,1275,880`.

use super::roles::Roles;
use crate::option::Role;
use crate::read::table::layout::Table;
use crate::read::table::notes::Notes;
use crate::value::{Convention, Length, parse_length};

/// Two numbers are a length and its quantity.
const MIN_LENGTHS: usize = 3;
/// A whole number up to this could well be a quantity.
const MAX_COUNT: f64 = 100.0;
/// Such a number is more likely one than a length if another is this many times as large.
const MAX_SPREAD: f64 = 12.0;

/// Gives all the `numbers` the role of the length, if they are such a line, and says whether they are.
pub fn take(table: &Table<'_>, roles: &mut Roles, numbers: &[usize], notes: &mut Notes) -> bool {
    let Some(lengths) = lengths(table, roles, numbers) else { return false };
    let all = || 0..lengths.len();
    let size = |at: usize| lengths[at].value.to_f64();
    let is_whole = |at: usize| lengths[at].unit.is_none() && size(at).fract() == 0.0;
    let is_small = |at: usize| is_whole(at) && size(at) <= MAX_COUNT;
    let longest = all().map(size).fold(0.0, f64::max);
    let has_units = lengths.iter().any(|length| length.unit.is_some());
    let stands_out = |at: usize| is_small(at) && (has_units || size(at) * MAX_SPREAD < longest);
    // In pairs of a length and a quantity, the same one of each pair is the smaller.
    let are_pairs = |could_count: &dyn Fn(usize) -> bool| {
        let is_count = |at: usize| could_count(at) && size(at) < size(at ^ 1);
        lengths.len() % 2 == 0 && (0..2).any(|first| all().skip(first).step_by(2).all(is_count))
    };
    if all().any(stands_out) || are_pairs(&is_small) {
        return false;
    }
    numbers.iter().for_each(|&column| roles.set(Role::Length, column));
    if all().any(is_small) || are_pairs(&is_whole) {
        let doubt = table.fault("each number is read as a length, but some could be quantities");
        let remedy = table.places.choose_all(Role::Length, numbers.iter().copied());
        notes.push(doubt.with(remedy).into_doubt());
    }
    true
}

/// The lengths of a list of parts that has one row, and nothing else in it.
fn lengths(table: &Table<'_>, roles: &Roles, numbers: &[usize]) -> Option<Vec<Length>> {
    let [row] = &table.body[..] else { return None };
    let is_open = !roles.is_chosen(Role::Length) && !roles.is_chosen(Role::Quantity);
    let are_all = numbers.len() >= MIN_LENGTHS && numbers.len() == row.filled().count();
    if table.context.is_stock() || !is_open || !are_all {
        return None;
    }
    row.filled().map(|(_, cell)| cell.parse(parse_length, Convention::Mark('.')).ok()).collect()
}
