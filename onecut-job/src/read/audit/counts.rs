//! A column of whole numbers that was not read could be the quantity, multiply it, or count the
//! pieces that are already made. It is a doubt unless something explains it.

use super::column::Column;
use super::totals::Verdict;
use crate::note::Note;
use crate::option::Role;
use crate::read::file::Row;
use crate::read::record::{Caption, Fate, Record};
use crate::value::Unit;
use crate::vocabulary::Term;

/// Under a caption that names no count, larger numbers multiply no quantity.
const MAX_MULTIPLIER: f64 = 50.0;
/// Under such a caption, larger numbers are no quantities either.
const MAX_QUANTITY: f64 = 1000.0;
/// A column with no number below this may as well hold the sizes of sections.
const MIN_SIZE: f64 = 6.0;

/// Words that may count pieces, if nothing in the caption says what else they count.
const COUNTS: [Term; 4] = [Term::Quantity, Term::Sets, Term::Amount, Term::Countable];
/// What is counted or measured by a caption such as `Hole count` or `Price per piece`.
const OTHER_THINGS: [Term; 6] =
    [Term::Other, Term::Weight, Term::Cost, Term::Area, Term::Length, Term::Hardware];
/// Numbers under these words name or measure something, and count no pieces.
const HARMLESS: [Term; 32] = [
    Term::Group,
    Term::Page,
    Term::Id,
    Term::Code,
    Term::Article,
    Term::Mark,
    Term::Label,
    Term::Name,
    Term::Member,
    Term::Description,
    Term::Remark,
    Term::Status,
    Term::Kind,
    Term::Unit,
    Term::Material,
    Term::Profile,
    Term::Grade,
    Term::Finish,
    Term::Size,
    Term::Width,
    Term::Height,
    Term::Thickness,
    Term::Diameter,
    Term::ShortLength,
    Term::Letter,
    Term::Fraction,
    Term::Angle,
    Term::Degree,
    Term::Value,
    Term::Currency,
    Term::Kerf,
    Term::Setting,
];

pub fn check(column: &Column<'_>, all: &[Column<'_>], totals: &Verdict) -> Option<Note> {
    let record = column.record;
    if !column.holds_counts() {
        return None;
    }
    match record.column(Role::Quantity) {
        None => possible_quantity(column, totals),
        Some(_) if record.is_stock() => reserved_bars(column),
        Some(quantity) if is_still_to_cut(column, quantity) => None,
        Some(quantity) if is_sibling(column, quantity) => Some(further_pieces(column, quantity)),
        Some(quantity) if column.caption.has(Term::Progress) => {
            pieces_already_made(column, quantity, all)
        }
        Some(quantity) => possible_multiplier(column, quantity, all, totals),
    }
}

fn reserved_bars(column: &Column<'_>) -> Option<Note> {
    let is_open = column.caption.has(Term::Exception) && !column.record.is_stated(Role::Quantity);
    let doubt = column.doubt("is not used, so those bars are planned like the others");
    (is_open && largest(column) > 0.0).then(|| doubt.with(column.choose(Role::Ignored)))
}

/// Whether the column counts the same part of the other hand, or the parts of a second list.
fn is_sibling(column: &Column<'_>, quantity: usize) -> bool {
    let own = &column.caption;
    let other = column.record.caption(quantity);
    let is_sided = |caption: &Caption| caption.has_any(&[Term::First, Term::Second]);
    (column.is_twin_of(quantity) || is_sided(own) && is_sided(&other) && !is_harmless(own))
        && largest(column) > 0.0
}

fn further_pieces(column: &Column<'_>, quantity: usize) -> Note {
    let record = column.record;
    let doubt = column.doubt(format_args!(
        "may count more pieces, but only those of column {} are cut",
        record.places.name(quantity)
    ));
    let both = record.places.choose_all(Role::Quantity, [quantity, column.index]);
    let has_two_lengths = record.columns(Role::Length).count() == 2;
    let doubt = if has_two_lengths { doubt.with(both) } else { doubt };
    doubt.with(column.choose(Role::Ignored))
}

fn names_count(caption: &Caption) -> bool {
    caption.has_any(&[Term::Quantity, Term::Sets]) && !caption.has_any(&OTHER_THINGS)
}

fn is_harmless(caption: &Caption) -> bool {
    !names_count(caption)
        && (caption.has_any(&OTHER_THINGS)
            || caption.has_word(&HARMLESS, &COUNTS)
            // `in` may be a preposition.
|| caption.unit.is_some_and(|unit| unit != Unit::In || !caption.has_unknown_word())
            || caption.is_letter && !caption.has_any(&COUNTS))
}

fn largest(column: &Column<'_>) -> f64 {
    column.values().fold(0.0, f64::max)
}

fn possible_quantity(column: &Column<'_>, totals: &Verdict) -> Option<Note> {
    let caption = &column.caption;
    // `Order` is a count as often as a reference, and `For this job` names no job.
    let is_vague = caption.words.iter().any(|word| word.has(Term::Group) && word.has(Term::Filler))
        || caption.has(Term::Group) && caption.has_unknown_word();
    // Where the lengths stand under `Qty`, the two captions may have changed places.
    let is_swapped = caption.has(Term::Length)
        && column.record.caption(column.record.length_column()).has(Term::Quantity);
    let is_explained = column.record.is_stated(Role::Quantity)
        || totals.is_confirmed
        || column.values().all(|value| value == 1.0)
        || largest(column) == 0.0
        || largest(column) > MAX_QUANTITY && !names_count(caption)
        || is_harmless(caption) && !is_swapped && (!is_vague || caption.has(Term::Number))
        || is_running_number(column);
    let cause = match column.record.is_stock() {
        true => "could be the number of bars, but the stock is read as unlimited",
        false => "could be the quantity, but each row is read as one piece",
    };
    let doubt = column.doubt(cause).with(column.choose(Role::Quantity));
    (!is_explained).then(|| doubt.with(column.record.places.choose_none(Role::Quantity)))
}

fn possible_multiplier(
    column: &Column<'_>,
    quantity: usize,
    all: &[Column<'_>],
    totals: &Verdict,
) -> Option<Note> {
    let record = column.record;
    let is_named = names_count(&column.caption);
    // The totals of a list may be those of one set, so they do not explain a count that is named.
    let is_explained = match is_named {
        true => record.is_stated(Role::Quantity) && !column.caption.has(Term::Sets),
        false => {
            largest(column) > MAX_MULTIPLIER
                || is_harmless(&column.caption)
                || totals.is_confirmed
                    && (column.caption.is_letter || !column.caption.has_any(&COUNTS))
                || is_running_number(column)
        }
    };
    if is_explained
        || record.is_stated(Role::Sets)
        || largest(column) <= 1.0
        || column.numbers.iter().all(|&(row, own)| record.number(row, quantity) == Some(own))
            && (is_named || column.numbers.len() > 2)
        || is_factor(column, quantity, all)
        || complement(column, quantity, all).is_some_and(|made| made.caption.has(Term::Progress))
        || is_named && is_summand(quantity, all)
    {
        return None;
    }
    let name = record.places.name(quantity);
    let doubt = column
        .doubt(format_args!("is not used, but could multiply the quantities of column {name}"));
    let could_be_sizes = !is_named && column.values().all(|value| value >= MIN_SIZE);
    let doubt = doubt.with(column.choose(Role::Sets));
    let could_be_done =
        !is_named && column.values().any(|value| value == 0.0) && fits(column, quantity);
    let doubt = if could_be_done { doubt.with(column.choose(Role::Done)) } else { doubt };
    let doubt = if could_be_sizes { doubt.with(column.also_material()) } else { doubt };
    Some(doubt.with(column.choose(Role::Ignored)))
}

/// Whether the quantity has been multiplied by this column already. It is then the product of this
/// column and another, or a total that this column divides.
fn is_factor(column: &Column<'_>, quantity: usize, all: &[Column<'_>]) -> bool {
    let record = column.record;
    let rests = column.numbers.iter().filter(|number| number.1 > 0.0);
    let rests = rests.map(|&(row, own)| (row, record.number(row, quantity).unwrap_or(0.0) / own));
    let is_cofactor = |other: &Column<'_>| {
        other.index != column.index
            && rests
                .clone()
                .all(|(row, rest)| record.number(row, other.index).unwrap_or(1.0) == rest)
    };
    Column::numeric(all).any(is_cofactor)
        || record.caption(quantity).has(Term::Total)
            && rests.clone().all(|(_, rest)| rest.fract() == 0.0)
}

/// Whether the quantity is the sum of the columns that are called counts, such as one for each floor.
fn is_summand(quantity: usize, all: &[Column<'_>]) -> bool {
    let named: Vec<&Column<'_>> =
        Column::numeric(all).filter(|it| names_count(&it.caption)).collect();
    let Some(record) = named.first().map(|column| column.record) else { return false };
    record.entries().all(|row| {
        let sum: f64 = named.iter().filter_map(|column| record.number(row, column.index)).sum();
        record.number(row, quantity) == Some(sum)
    })
}

/// Whether the column numbers the rows: 1, 2, 3 or 10, 20, 30, perhaps anew in each group. A few
/// counts can rise like that by chance, so a column that is not the first needs a longer run.
fn is_running_number(column: &Column<'_>) -> bool {
    let record = column.record;
    let below = record.lines.iter().filter(|line| !matches!(line.fate, Fate::Above));
    let numbers: Vec<f64> =
        below.filter_map(|line| record.number(line.row, column.index)).collect();
    let step = numbers[0].max(1.0);
    let pairs = numbers.windows(2);
    let steps = pairs.clone().filter(|pair| [1.0, step].contains(&(pair[1] - pair[0]))).count();
    let rises = pairs.clone().filter(|pair| pair[1] > pair[0]).count();
    let is_first = |row: &&Row<'_>| row.filled().next().is_some_and(|it| it.0 == column.index);
    let text = record.places.caption(column.index);
    let is_called_so = column.caption.words.iter().all(|word| word.has(Term::Number))
        && !text.is_empty()
        && !column.caption.has(Term::Quantity);
    let leads = column.rows.iter().all(is_first) && record.column(Role::Quantity).is_some();
    if names_count(&column.caption) {
        return false;
    }
    if is_called_so || leads && (text.is_empty() || pairs.len() > 1) {
        return rises == pairs.len() || steps > 1 && 2 * steps > pairs.len();
    }
    let restarts = pairs.clone().filter(|pair| pair[1] == numbers[0] && pair[0] != pair[1]).count();
    steps > 3 && steps + restarts == pairs.len() && steps > 2 * restarts
}

/// Whether no number of the column is above its row's quantity.
fn fits(column: &Column<'_>, quantity: usize) -> bool {
    column.numbers.iter().all(|&(row, own)| column.record.number(row, quantity) >= Some(own))
}

/// Whether the column holds what is left of the quantity after the pieces that are read as made.
fn is_still_to_cut(column: &Column<'_>, quantity: usize) -> bool {
    let record = column.record;
    record.column(Role::Done).is_some_and(|done| adds_up(record, [column.index, done], quantity))
}

fn adds_up(record: &Record<'_>, summands: [usize; 2], sum: usize) -> bool {
    record.entries().all(|row| {
        let number = |column: usize| record.number(row, column).unwrap_or(0.0);
        number(summands[0]) + number(summands[1]) == number(sum)
    })
}

/// The column that adds up with this one to the quantity.
fn complement<'a>(
    column: &Column<'_>,
    quantity: usize,
    all: &'a [Column<'a>],
) -> Option<&'a Column<'a>> {
    let mut others = Column::numeric(all).filter(|other| other.index != column.index);
    others.find(|other| adds_up(column.record, [column.index, other.index], quantity))
}

/// A column such as `Made` or `Remaining`.
fn pieces_already_made(column: &Column<'_>, quantity: usize, all: &[Column<'_>]) -> Option<Note> {
    let record = column.record;
    let is_copy = record
        .entries()
        .all(|row| record.number(row, column.index) == record.number(row, quantity));
    let is_settled = record.is_stated(Role::Quantity) || record.is_stated(Role::Done);
    if is_settled || largest(column) == 0.0 || is_copy {
        return None;
    }
    let rest = complement(column, quantity, all);
    // Of a pair such as `Made` and `Remaining`, the first speaks for both.
    if rest.is_some_and(|rest| rest.index < column.index && rest.caption.has(Term::Progress)) {
        return None;
    }
    let name = record.places.name(quantity);
    let doubt = column.doubt(format_args!(
        "says that some pieces may exist already, but all those of column {name} are cut"
    ));
    let doubt = match column.caption.has(Term::Remaining) {
        true => doubt.with(column.choose(Role::Quantity)),
        false if fits(column, quantity) => doubt.with(column.choose(Role::Done)),
        false => doubt,
    };
    Some(doubt.with(record.places.choose(Role::Quantity, quantity)))
}
