//! The rules that say what a row is. The first that applies decides, and a row that none applies to
//! is an entry.

use super::left_out::Filter;
use super::line::Line;
use super::totals::{Figures, Ledger, says_total};
use crate::option::Role;
use crate::read::file::{Cell, Kind, Row};
use crate::read::table::cells::{is_phrase, is_void, is_words, says};
use crate::read::table::columns::{HeadingRows, Roles};
use crate::read::table::layout::Table;
use crate::read::table::locate::header::lone_text;
use crate::read::table::notes::Skip;
use crate::value::material::designation::{self, Strength};
use crate::value::{Convention, parse_count};
use crate::vocabulary::{self, Term};

const RULES: [fn(&Case<'_>) -> Option<Line>; 13] = [
    own_entry,
    further_length,
    second_row,
    totals,
    comment,
    page_footer,
    no_figures,
    assembly,
    statistic,
    none_wanted,
    not_to_be_cut,
    zero_length,
    not_ordered,
];

/// A row, with all that a rule may know of it and of the rows above.
pub struct Case<'a> {
    pub table: &'a Table<'a>,
    pub roles: &'a Roles,
    pub ledger: &'a Ledger,
    pub filter: &'a Filter<'a>,
    /// The row's position in the body.
    pub at: usize,
    pub row: &'a Row<'a>,
    pub figures: Figures,
    pub previous: Option<Line>,
    /// Whether a gap, a total or a remark stands just above it.
    pub follows_end: bool,
    /// Whether the list has visibly ended, and no length is still to come.
    pub is_in_footer: bool,
}

pub fn judge(case: &Case<'_>) -> Line {
    RULES.iter().find_map(|rule| rule(case)).unwrap_or(Line::Entry)
}

/// In a file that onecut wrote, any label can be an entry's. One that is named like a total has its guard.
fn own_entry(&Case { table, row, figures, .. }: &Case<'_>) -> Option<Line> {
    let is_whole = figures.length.is_some() && figures.pieces.is_some();
    (table.is_own && is_whole && !says_total(row)).then_some(Line::Entry)
}

/// Of several columns of lengths, the first can be blank.
fn further_length(&Case { roles, row, figures, .. }: &Case<'_>) -> Option<Line> {
    let has_more = roles.all(Role::Length).skip(1).any(|column| row.cell(column).is_numeric());
    (has_more && figures.length.is_none_or(|length| length == 0.0) && !says_total(row))
        .then_some(Line::Entry)
}

/// A row that adds to the entry above it.
fn second_row(&Case { table, roles, at, row, previous, .. }: &Case<'_>) -> Option<Line> {
    let has_own = |role: Role| {
        roles.all(role).any(|column| !row.cell(column).is_continued && !is_void(row.cell(column)))
    };
    let adds = match row.cell(roles.length()).is_continued {
        true => !has_own(Role::Label) && !has_own(Role::Material),
        false => has_own(Role::Angle),
    };
    let follows_entry = matches!(previous, Some(Line::Entry | Line::SecondRow));
    (follows_entry && adds && !has_own(Role::Length) && !has_own(Role::Quantity))
        .then_some(Line::SecondRow)
        .filter(|_| !table.has_gap_above(at))
}

fn totals(case: &Case<'_>) -> Option<Line> {
    case.ledger.judge(&case.table.body, case.at, case.figures)
}

/// `# Oak 45x70` is a heading, and any other such row a remark.
fn comment(&Case { row, figures, .. }: &Case<'_>) -> Option<Line> {
    let is_heading = || lone_text(row).is_some_and(designation::is_whole_name);
    (row.cell(0).text.starts_with("# ") && figures.length.is_none())
        .then(|| if is_heading() { Line::Words } else { Line::REMARK })
}

/// `Page 1 of 3`
fn page_footer(&Case { row, figures, .. }: &Case<'_>) -> Option<Line> {
    let (_, first) =
        row.filled().next().filter(|_| (figures.length, figures.pieces) == (None, None))?;
    let is_page = vocabulary::of_each(&first.text).next()?.has(Term::Page);
    (is_page && first.text.contains(char::is_numeric)).then_some(Line::REMARK)
}

/// A row with neither a length nor a quantity: a heading, a remark, or a form's unused row.
fn no_figures(case: &Case<'_>) -> Option<Line> {
    let &Case { roles, row, figures, is_in_footer, .. } = case;
    let is_heading = is_designation(case);
    if !(is_heading || lacks_length(case) && lacks_quantity(case)) {
        return None;
    }
    let is_material = |column: usize| {
        roles.of(column) == Some(Role::Material) && roles.get(Role::Label) != Some(column)
    };
    let is_telling = |(column, cell): (usize, &Cell<'_>)| {
        let is_text = !cell.is_numeric() || is_material(column) && cell.text != "0";
        is_text && !cell.is_continued && !is_void(cell) && cell.kind != Kind::Error
    };
    if !row.filled().any(is_telling) {
        return Some(Line::EMPTY);
    }
    let is_title =
        |text: &str| designation::is_in_words(text) || vocabulary::of(text).has(Term::Legend);
    let looks_like_heading = roles.heading_rows == HeadingRows::Always
        || lone_text(row).is_some_and(is_title)
        || row.filled().all(|(column, _)| is_material(column));
    // Without a quantity column, such a row is more likely a part whose length was forgotten.
    match roles.get(Role::Quantity).is_some() || is_heading || is_in_footer || looks_like_heading {
        true if figures.length == Some(0.0) => Some(Line::EMPTY),
        true if is_in_footer => Some(Line::REMARK),
        true => Some(Line::Words),
        false => None,
    }
}

/// Whether the row holds nothing but a section. Among lengths, `2x800` is more likely two pieces.
fn is_designation(&Case { roles, row, figures, .. }: &Case<'_>) -> bool {
    let text = lone_text(row).filter(|_| figures.length.is_none());
    text.and_then(designation::find).is_some_and(|found| {
        !row.cell(roles.length()).starts_with_digit()
            || roles.get(Role::Quantity).is_some() && found.strength > Strength::Doubtful
    })
}

fn lacks_length(&Case { roles, row, figures, is_in_footer, .. }: &Case<'_>) -> bool {
    let cell = row.cell(roles.length());
    match figures.length {
        Some(length) => length == 0.0,
        None => is_void(cell) || is_words(cell) || is_in_footer && is_phrase(cell),
    }
}

fn lacks_quantity(&Case { roles, ledger, row, figures, is_in_footer, .. }: &Case<'_>) -> bool {
    match figures.pieces {
        Some(0) => true,
        // A form's unused rows may be filled in with a quantity of 1, but they have no name.
        Some(1) if ledger.are_all_named() && !figures.is_named => true,
        None if is_in_footer => true,
        _ => roles
            .all(Role::Quantity)
            .map(|at| row.cell(at))
            .all(|it| is_void(it) || it.is_continued),
    }
}

/// A row without a length whose parts follow, as `2.1` follows `2`.
fn assembly(&Case { table, at, row, figures, .. }: &Case<'_>) -> Option<Line> {
    let (number, next) =
        (row.cell(0), table.body.get(at + 1).filter(|_| figures.length.is_none())?);
    let is_parent =
        number.starts_with_digit() && next.cell(0).text.strip_prefix(&*number.text) == Some(".1");
    let line =
        if figures.pieces > Some(1) { Line::ASSEMBLY } else { Line::Skipped(Skip::Assembly) };
    is_parent.then_some(line)
}

/// `Average, 900`
fn statistic(&Case { row, follows_end, .. }: &Case<'_>) -> Option<Line> {
    let is_named = || row.filled().any(|(_, cell)| says(cell, &[Term::Statistic]));
    (follows_end && row.filled().count() == 2 && is_named()).then_some(Line::TOTALS)
}

/// A row with a quantity of 0 changes no plan, so its length need not be one.
fn none_wanted(&Case { roles, row, figures, .. }: &Case<'_>) -> Option<Line> {
    let is_zero =
        |column: usize| row.cell(column).parse(parse_count, Convention::Mark('.')) == Ok(0);
    let allows_more = |column: usize| !is_void(row.cell(column)) && !is_zero(column);
    let is_unwanted = figures.pieces == Some(0)
        && figures.length.is_none()
        && !roles.all(Role::Quantity).chain(roles.all(Role::MaxQuantity)).any(allows_more);
    is_unwanted.then_some(Line::Skipped(Skip::NoQuantity))
}

fn not_to_be_cut(case: &Case<'_>) -> Option<Line> {
    case.filter.reason(case.row).map(Line::Skipped)
}

/// A part that a parametric list has switched off.
fn zero_length(&Case { table, figures, .. }: &Case<'_>) -> Option<Line> {
    let is_part = figures.is_named && !table.context.is_stock();
    (is_part && figures.length == Some(0.0)).then_some(Line::Skipped(Skip::ZeroLength))
}

/// Of several columns of quantities, each is blank in some rows.
fn not_ordered(&Case { table, roles, row, .. }: &Case<'_>) -> Option<Line> {
    let may_be_blank = roles.is_quantity_by_material || roles.is_chosen(Role::Quantity);
    (may_be_blank
        && !table.context.is_stock()
        && roles.get(Role::Quantity).is_some()
        && roles.all(Role::Quantity).all(|column| is_void(row.cell(column))))
    .then_some(Line::Skipped(Skip::NoQuantity))
}
