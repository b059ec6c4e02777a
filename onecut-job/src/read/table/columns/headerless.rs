//! Tables without a header: the values and their order tell the columns apart.

use onecut_runtime::Number;

use super::one_line;
use super::roles::Roles;
use crate::note::{Note, Place, Result};
use crate::option::Role;
use crate::read::table::layout::Table;
use crate::read::table::notes::Notes;
use crate::value::{Convention, parse_available, parse_cost, parse_length};

/// The columns of numbers are the length, the quantity and for stock the cost, in that order.
pub fn classify(table: &Table<'_>, roles: &mut Roles, notes: &mut Notes) -> Result<()> {
    let mut numbers = roles.free(table);
    numbers.retain(|&column| holds_numbers(table, column));
    if one_line::take(table, roles, &numbers, notes) {
        return Ok(());
    }
    let count = if table.context.is_stock() { 3 } else { 2 };
    if numbers.len() > count && table.profile(numbers[0]).is_numbering {
        numbers.remove(0);
    }
    if roles.get(Role::Length).is_none() {
        roles.set(Role::Length, take_length(table, &mut numbers, count)?);
    }
    if !roles.is_chosen(Role::Quantity) && numbers.len() >= count {
        return Err(table.ambiguous(Role::Quantity, &numbers));
    }
    let mut open = [Role::Quantity, Role::Cost][..count - 1].to_vec();
    open.retain(|&role| !roles.is_chosen(role));
    open.into_iter().zip(numbers).for_each(|(role, column)| roles.set(role, column));
    Ok(())
}

/// The first column of words is the label, and a material only if there is no other. The note then
/// tells every role.
pub fn find_label(table: &Table<'_>, roles: &mut Roles, notes: &mut Notes) {
    let is_words =
        |&column: &usize| table.sample(column).next().is_some() && !holds_numbers(table, column);
    let label = roles.free(table).into_iter().chain(roles.all(Role::Material)).find(is_words);
    if let Some(column) = label.filter(|_| !roles.is_chosen(Role::Label)) {
        roles.set(Role::Label, column);
    }
    let mut meanings = match roles.all(Role::Length).count() {
        count @ 2.. if !roles.is_chosen(Role::Length) => {
            format!("the {count} numbers of its one line are each read as the length of a piece")
        }
        _ => format!("column {} is read as the length", table.places.letter(roles.length())),
    };
    for &role in Role::ALL.iter().filter(|&&role| role != Role::Length) {
        meanings.extend(
            roles
                .all(role)
                .map(|column| format!(", {} as the {role}", table.places.letter(column))),
        );
    }
    notes.push(Note::new(
        Place::File(table.places.file.clone()),
        format!("there is no header; {meanings}"),
    ));
}

/// At least half: a few slips must not turn a column of quantities into labels.
fn holds_numbers(table: &Table<'_>, column: usize) -> bool {
    let convention = Convention::Mark('.');
    let numbers = table.sample(column).filter(|cell| {
        cell.is_numeric()
            || cell.is_lost()
            || parse_available(&cell.text, convention).is_ok()
            || parse_cost(&cell.text, convention).is_ok()
    });
    2 * numbers.count() >= table.sample(column).count().max(1)
}

fn take_length(table: &Table<'_>, numbers: &mut Vec<usize>, count: usize) -> Result<usize> {
    let values = |column: usize| {
        table.sample(column).flat_map(|cell| cell.parse(parse_length, Convention::Mark('.')))
    };
    let are_whole = |column: usize| {
        values(column).all(|length| length.unit.is_none() && length.value.denominator() == 1)
    };
    let sum = |column: usize| values(column).map(|length| length.value.to_f64()).sum::<f64>();
    let exceeds = |column: usize, stock: Number| values(column).any(|length| length.value > stock);
    let at = match numbers[..] {
        [] => return Err(table.fault("no column holds lengths").into()),
        _ if numbers.len() > count => return Err(table.ambiguous(Role::Length, numbers)),
        [first, second, ..]
            if are_whole(first) && !are_whole(second) && !table.context.is_stock() =>
        {
            1
        }
        // The larger numbers in second place may be lengths after their quantities.
        [first, second, ..] if are_whole(first) && sum(second) > sum(first) => {
            match table.context.longest_stock {
                Some(stock) if exceeds(second, stock) => 0,
                _ => return Err(table.ambiguous(Role::Length, &[first, second])),
            }
        }
        _ => 0,
    };
    Ok(numbers.remove(at))
}
