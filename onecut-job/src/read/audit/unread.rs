//! What a column that was not read could mean for the plan. To add a check, add it to `CHECKS`.

use std::collections::BTreeSet;

use super::cell::{mentions, substances};
use super::column::Column;
use super::totals::Verdict;
use super::{counts, materials};
use crate::note::{Note, quote_some};
use crate::option::Role;
use crate::read::file::Cell;
use crate::value::material::designation::{self, Strength};
use crate::vocabulary::{self, Term};

/// No more columns than this get a note. Those in doubt come first.
const MAX_NOTES: usize = 20;
/// A note on remarks quotes a few, so the search for them stops at this many different ones.
const MAX_REMARKS: usize = 1000;

type Check = fn(&Column<'_>, &[Column<'_>], &Verdict) -> Option<Note>;

/// The first check that has something to say about a column says it.
const CHECKS: [Check; 11] = [
    |column, _, _| prices(column),
    |column, _, _| price_quantities(column),
    |column, _, totals| order_by_weight(column, totals),
    |column, all, _| second_length(column, all),
    |column, _, _| setting(column),
    |column, _, _| other_diameter(column),
    |column, all, totals| {
        counts::check(column, all, totals).filter(|_| !counts_other_length(column, all))
    },
    |column, _, _| other_length(column),
    |column, _, _| ticks(column),
    |column, _, _| materials::check(column),
    |column, _, _| telling_words(column),
];

pub fn check(columns: &[Column<'_>], totals: &Verdict) -> Vec<Note> {
    let note = |column: &Column<'_>| match column.is_label() {
        true => materials::check(column).filter(|_| !column.record.is_own),
        false => CHECKS.iter().find_map(|check| check(column, columns, totals)),
    };
    let open = columns.iter().filter(|column| !totals.explained.contains(&column.index));
    let mut notes: Vec<Note> = open.filter_map(note).collect();
    notes.sort_by_key(|note| !note.is_doubt());
    notes.truncate(MAX_NOTES);
    notes
}

/// Without its prices, a plan saves length and not money.
fn prices(column: &Column<'_>) -> Option<Note> {
    let record = column.record;
    if !record.is_stock() || record.column(Role::Cost).is_some() || record.is_stated(Role::Cost) {
        return None;
    }
    let caption = &column.caption;
    let has_sign = |text: &str| {
        let is_sign = |sign: &str| vocabulary::of(sign).has(Term::Currency);
        text.split(|c: char| c.is_ascii_digit() || " .,/()[]".contains(c)).any(is_sign)
    };
    let is_called_so =
        caption.has_any(&[Term::Cost, Term::Rate]) || has_sign(record.places.caption(column.index));
    let is_unknown = caption.words.iter().all(|word| word.is_empty() || word.has(Term::Each));
    let looks_so = is_unknown && column.holds_numbers() && !column.holds_counts();
    let is_price = |cell: &Cell<'_>| {
        cell.text.contains(char::is_numeric) && (is_called_so || looks_so || has_sign(&cell.text))
    };
    let is_priced = 2 * column.cells().filter(|cell| is_price(cell)).count() >= column.rows.len();
    let doubt = column.doubt("could hold the prices, but the plan counts length and not money");
    let doubt = doubt.with(column.choose(Role::Cost)).with(record.places.choose_none(Role::Cost));
    (is_priced && !caption.has(Term::Total)).then_some(doubt)
}

/// A price list may say in a column of its own that a price is for 100 or 1000 units.
fn price_quantities(column: &Column<'_>) -> Option<Note> {
    let record = column.record;
    let are_powers = column.values().all(|value| [1.0, 10.0, 100.0, 1000.0].contains(&value))
        && column.values().any(|value| value >= 100.0);
    let is_beside = record.column(Role::Cost).is_some_and(|cost| cost.abs_diff(column.index) <= 2);
    let cause =
        "is not used, but could say how many units each price is for; if so, give the price of one";
    let is_measure = column.caption.unit.is_some()
        || column.caption.has_any(&[Term::Weight, Term::Width, Term::Height]);
    (are_powers && is_beside && !is_measure)
        .then(|| column.doubt(cause).with(column.choose(Role::Ignored)))
}

/// Slit coil is ordered by weight. The weight of one piece would grow with its length.
fn order_by_weight(column: &Column<'_>, totals: &Verdict) -> Option<Note> {
    let record = column.record;
    let is_count_open = record.column(Role::Quantity).is_none()
        && !record.is_stated(Role::Quantity)
        && !totals.is_confirmed;
    let is_weight = column.caption.has(Term::Weight) && column.holds_numbers();
    if !is_weight || !is_count_open || record.is_stock() {
        return None;
    }
    let is_slit = record.caption(record.length_column()).has(Term::Width);
    let varies = || super::weights::outlier(record, column.index, |_| 1.0, 1.3).is_some();
    let cause = "may give the order by weight, but each row is read as one piece; for an order by \
                 weight, add a column with the number of pieces";
    (is_slit || varies())
        .then(|| column.doubt(cause).with(record.places.choose_none(Role::Quantity)))
}

/// Whether the column is called a length, and holds others than those that are cut.
fn holds_other_lengths(column: &Column<'_>) -> bool {
    let record = column.record;
    column.caption.has_any(&[Term::Length, Term::ShortLength])
        && !column.caption.has_any(&[Term::Total, Term::Weight, Term::Cost, Term::Other])
        // Two lists that stand side by side have the same captions, and the user may have chosen one.
        && (!record.is_stated(Role::Length) || column.is_twin_of(record.length_column()))
        && !record.is_stock()
        && column.differs_from(record.length_column())
}

/// Whether the column holds the quantities of the unread lengths to its left.
fn counts_other_length(column: &Column<'_>, all: &[Column<'_>]) -> bool {
    let before = all.iter().find(|other| other.index + 1 == column.index);
    column.caption.has_any(&[Term::Quantity, Term::Amount])
        && !column.caption.has_any(&[Term::Total, Term::Sets])
        && before.is_some_and(|it| it.caption.has(Term::Length) && !it.caption.has(Term::Total))
}

/// A length with its own quantity, or a numbered one, is another part in the same row.
fn second_length(column: &Column<'_>, all: &[Column<'_>]) -> Option<Note> {
    if !holds_other_lengths(column) || column.caption.has(Term::Stock) {
        return None;
    }
    let places = column.record.places;
    let length = column.record.length_column();
    let next = all.iter().find(|other| other.index == column.index + 1);
    let counts = next.filter(|next| counts_other_length(next, all)).map(|next| next.index);
    let is_numbered = column.caption.has_index && column.record.caption(length).has_index;
    let doubt = column.doubt(format_args!(
        "may hold the lengths of more parts, but only those of column {} are cut",
        places.name(length)
    ));
    let both = places.choose_all(Role::Length, [length, column.index]);
    let neither = places.choose_all(Role::Ignored, [column.index].into_iter().chain(counts));
    (counts.is_some() || is_numbered).then(|| doubt.with(both).with(neither))
}

fn other_length(column: &Column<'_>) -> Option<Note> {
    let length = column.record.length_column();
    let units = column.caption.unit.zip(column.record.caption(length).unit);
    let is_converted = units.is_some_and(|(own, other)| own != other);
    let is_plain = !column.caption.has_index && !column.caption.has_unknown_word();
    let name = column.record.places.name(length);
    let note =
        column.remark(format_args!("is not used, as the lengths are those of column {name}"));
    (holds_other_lengths(column) && (is_plain && !is_converted || column.caption.has(Term::Stock)))
        .then(|| note.with(column.choose(Role::Length)).into_aside())
}

/// A kerf, an allowance or spare pieces.
fn setting(column: &Column<'_>) -> Option<Note> {
    let is_setting = column.caption.has_any(&[Term::Kerf, Term::Setting])
        && !column.caption.has_any(&[Term::Total, Term::Cost]);
    (is_setting && column.values().any(|value| value > 0.0)).then(|| {
        column
            .doubt("is not used, though it may add to what is cut")
            .with(column.choose(Role::Ignored))
    })
}

/// A bar schedule may have a column of quantities for each diameter, of which the user chose one.
fn other_diameter(column: &Column<'_>) -> Option<Note> {
    let record = column.record;
    let is_material = |at: usize| designation::find(record.places.caption(at)).is_some();
    (is_material(record.column(Role::Quantity)?) && is_material(column.index))
        .then(|| column.remark("is not used"))
}

/// A column that says yes in some rows, and no or nothing in the others.
fn ticks(column: &Column<'_>) -> Option<Note> {
    let record = column.record;
    let says = |cell: &Cell<'_>, terms: &[Term]| vocabulary::of(&cell.text).has_any(terms);
    let holds_ticks =
        column.cells().all(|cell| !cell.is_numeric() && says(cell, &[Term::Yes, Term::No]))
            && record.entries().any(|row| !says(row.cell(column.index), &[Term::Yes]));
    let is_open = !record.is_stated(Role::Enabled)
        && !column.caption.has_any(&[Term::Other, Term::Enabled, Term::Disabled]);
    if !holds_ticks || !is_open {
        return None;
    }
    let note = column.remark("says yes or no, but every row counts, and none is set apart");
    let note = note.with(column.choose(Role::Enabled));
    Some(match column.caption.has(Term::Progress) {
        true => {
            note.with(column.choose(Role::Done)).with(column.choose(Role::Ignored)).into_doubt()
        }
        false => note.with(column.also_material()),
    })
}

/// Remarks that speak of a material or a mitre, and quantities that count pairs, sets or metres.
fn telling_words(column: &Column<'_>) -> Option<Note> {
    let is_unit = matches!(column.caption.words[..], [only] if only.has(Term::Unit));
    if !is_unit && !column.caption.has(Term::Remark) {
        return None;
    }
    let tells = |text: &&str| match is_unit {
        true => vocabulary::of(text).has_any(&[Term::OtherUnit, Term::Repeat, Term::M, Term::Ft]),
        false => {
            text.contains('°')
                || mentions(text, &[Term::Angle, Term::Cancelled])
                || substances(text).next().is_some()
                || designation::find(text).is_some_and(|it| it.strength == Strength::Sure)
        }
    };
    let mut texts: BTreeSet<&str> = BTreeSet::new();
    for cell in column.cells() {
        if texts.insert(&cell.text) && texts.len() == MAX_REMARKS {
            break;
        }
    }
    let telling = quote_some(texts.into_iter().filter(tells));
    let note = column.remark(format_args!("is not used, though it says {telling}"));
    let changes_counts = is_unit && !column.record.is_stock();
    let note =
        if changes_counts { note.with(column.choose(Role::Ignored)).into_doubt() } else { note };
    (!telling.is_empty()).then_some(note)
}
