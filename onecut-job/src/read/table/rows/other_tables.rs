//! Notices where a list's header comes again, and where another table starts below the list.

use crate::option::Role;
use crate::read::file::Row;
use crate::read::table::caption::{Caption, LengthRank};
use crate::read::table::cells::{is_words, mentions, says};
use crate::read::table::columns::Roles;
use crate::read::table::layout::Table;
use crate::read::table::locate::header::{self, is_other_title, lone_text};
use crate::vocabulary::{self, Term};

/// What a row is to the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Belonging {
    Within,
    /// The header again, perhaps with a heading in one of its cells.
    Header,
    /// A row of a summary, or of the job's other list.
    Outside,
    /// The header of a list whose columns differ.
    RivalHeader,
}

/// `before` is what the row above is.
pub fn belonging(table: &Table<'_>, roles: &Roles, at: usize, before: Belonging) -> Belonging {
    let row = &table.body[at];
    let is_outside = matches!(before, Belonging::Outside | Belonging::RivalHeader);
    if table.has_gap_above(at) && starts_appendix(table, roles, row) {
        return Belonging::Outside;
    }
    if row.cell(roles.length()).starts_with_digit() {
        return if is_outside { Belonging::Outside } else { Belonging::Within };
    }
    if repeats_header(table, roles, row) {
        let has_title = at > 0 && is_title(table, at - 1);
        return if has_title { Belonging::Outside } else { Belonging::Header };
    }
    if is_outside || is_title(table, at) {
        return Belonging::Outside;
    }
    let has_data = || table.body.get(at + 1).is_some_and(Row::has_numbers);
    if at == 0
        || row.filled().count() < 2
        || !row.filled().all(|(_, cell)| is_words(cell))
        || !has_data()
    {
        return Belonging::Within;
    }
    let captions = header::captions(row);
    let is_column = |caption: &&Caption| {
        caption.quantity_rank().is_some()
            || caption.mentions_any(&[Term::Length, Term::Weight, Term::Cost])
            || caption.is_any(&[
                Term::Material,
                Term::Profile,
                Term::Diameter,
                Term::Size,
                Term::Description,
            ])
    };
    let known = captions.iter().filter(|caption| caption.is_known()).count();
    let has_lengths = |caption: &Caption| {
        !caption.is(Term::Size)
            && caption
                .length_rank(table.context.list)
                .is_some_and(|rank| rank <= LengthRank::Qualified)
    };
    if 2 * known <= captions.len() || captions.iter().filter(is_column).count() < 2 {
        Belonging::Within
    } else if captions.iter().any(has_lengths) {
        Belonging::RivalHeader
    } else {
        Belonging::Outside
    }
}

/// Whether a row after a gap starts what could pass for more parts: the stock, or without a column
/// of quantities a legend.
fn starts_appendix(table: &Table<'_>, roles: &Roles, row: &Row<'_>) -> bool {
    let Some((_, first)) = row.filled().next() else { return false };
    let words = || vocabulary::of_each(&first.text);
    let is_stock = words().any(|word| word.has(Term::Stock) && word.has(Term::StockSheet))
        && words().all(|word| word.has_any(&[Term::Stock, Term::Bar]))
        && !first.text.contains(char::is_numeric);
    let is_legend = lone_text(row).is_some()
        && says(first, &[Term::Legend])
        && !says(first, &[Term::Remark])
        && roles.get(Role::Quantity).is_none();
    is_stock && !table.context.is_stock() || is_legend
}

/// Whether each column that is read has the same caption and unit as at the top.
fn repeats_header(table: &Table<'_>, roles: &Roles, row: &Row<'_>) -> bool {
    let is_same = |column: usize| {
        let (caption, first) = (Caption::new(&row.cell(column).text), &table.captions[column]);
        (&caption.key, caption.unit) == (&first.key, first.unit)
    };
    let mut read = [Role::Length, Role::Quantity, Role::Material, Role::Cost]
        .into_iter()
        .flat_map(|role| roles.all(role));
    table.header.is_some() && !row.cell(roles.length()).is_empty() && read.all(is_same)
}

/// Whether the row is the title of a summary, or of the job's other list above its header.
fn is_title(table: &Table<'_>, at: usize) -> bool {
    let row = &table.body[at];
    let is_header = |row: &Row<'_>| !row.has_numbers() && row.filled().count() > 1;
    lone_text(row).is_some() && row.filled().any(|(_, cell)| mentions(cell, &[Term::Summary]))
        || is_other_title(row, table.context.list) && table.body.get(at + 1).is_some_and(is_header)
}
