//! Compares the parts with what the list says of itself: each row's total length or weight.

use std::collections::HashMap;

use super::column::Column;
use crate::note::{Note, Remedy, quote};
use crate::option::Role;
use crate::read::draft::ItemDraft;
use crate::read::record::{Record, Sum, total_length, total_weight};
use crate::value::Unit;
use crate::vocabulary::Term;

/// What a total in one unit is of a product in another: the same, metric steps, or inches and feet.
const UNIT_FACTORS: [f64; 10] = [1.0, 1e-3, 1e-2, 0.1, 10.0, 100.0, 1e3, 1e-6, 1.0 / 12.0, 12.0];

#[derive(Default)]
pub struct Verdict {
    /// The first disagreement. Any others are likely to have the same cause.
    pub doubt: Option<Note>,
    /// Whether a column of totals bears out the lengths and quantities.
    pub is_confirmed: bool,
    /// The columns that have been accounted for here.
    pub explained: Vec<usize>,
}

pub fn check(record: &Record<'_>, columns: &[Column<'_>]) -> Verdict {
    let mut verdict = Verdict::default();
    let length_unit = length_unit(record);
    for column in Column::numeric(columns) {
        let caption = &column.caption;
        let is_weight = caption.has(Term::Weight) && !caption.has(Term::Cost);
        let is_named = if is_weight { caption.has(Term::Total) } else { caption.is_total_length() };
        let Some(sums) =
            record.sums(column.index, if is_weight { total_weight } else { total_length })
        else {
            continue;
        };
        let units = length_unit.zip(caption.unit).filter(|_| !is_weight);
        let stated = units.map(|(own, total)| [own.millimetres() / total.millimetres()]);
        let factors = stated.as_ref().map_or(&UNIT_FACTORS[..], |factor| factor);
        let is_exact =
            factor(&sums, factors, Sum::is_exactly).is_some() && (is_named || is_telling(record));
        let is_near = |sums: &[Sum<'_>]| factor(sums, factors, Sum::is_about).is_some();
        let doubt = if is_exact || is_named && (is_near(&sums) || is_near(&by_group(&sums))) {
            verdict.is_confirmed |= is_exact;
            None
        } else if record.is_stated(Role::Length) && record.is_stated(Role::Quantity) {
            continue;
        } else if let Some(sets) = multiplier(column, &sums, columns) {
            verdict.explained.push(sets.index);
            let name = record.places.name(column.index);
            let doubt = sets.doubt(format_args!(
                "is not used, but the totals of column {name} are multiplied by it"
            ));
            let both = record.places.choose_all(Role::Ignored, [sets.index, column.index]);
            Some(doubt.with(sets.choose(Role::Sets)).with(both))
        } else if is_named || is_weight && is_multiple(column, &sums) {
            Some(disagreement(column, &sums, factors, is_weight))
        } else {
            continue;
        };
        verdict.explained.push(column.index);
        verdict.doubt = verdict.doubt.or(doubt);
    }
    verdict
}

/// The unit that all the lengths have, if they have one.
fn length_unit(record: &Record<'_>) -> Option<Unit> {
    let mut units = record.parts().map(|(_, part)| part.length.value.unit);
    units.next()?.filter(|&unit| units.all(|other| other == Some(unit)))
}

/// Whether a column that is length times quantity can be told from a copy of either.
fn is_telling(record: &Record<'_>) -> bool {
    record.parts().filter(|(_, part)| part.count() > 1).nth(1).is_some()
}

/// Some programs repeat the total of a whole section in each of its rows.
fn by_group<'a>(sums: &[Sum<'a>]) -> Vec<Sum<'a>> {
    let mut groups: HashMap<u64, Sum<'a>> = HashMap::new();
    for sum in sums {
        groups.entry(sum.written.to_bits()).or_insert(Sum { product: 0.0, ..*sum }).product +=
            sum.product;
    }
    groups.into_values().collect()
}

/// The first of `factors` that every row bears out.
fn factor<'a>(sums: &[Sum<'a>], factors: &[f64], agrees: fn(&Sum<'a>, f64) -> bool) -> Option<f64> {
    let is_close = |factor: f64| {
        let total = |part: fn(&Sum<'a>) -> f64| sums.iter().map(part).sum::<f64>();
        (0.7..1.5).contains(&(total(|it| it.written) / total(|it| it.product) / factor))
    };
    factors.iter().copied().find(|&it| sums.iter().all(|sum| agrees(sum, it)) && is_close(it))
}

/// Whether each weight of `column` is a whole multiple of what its row comes to, and some are more
/// than that. The weight of one piece would be less, and that of the row the same.
fn is_multiple(column: &Column<'_>, sums: &[Sum<'_>]) -> bool {
    const MAX_MULTIPLE: f64 = 200.0;
    let has_rate =
        |(_, part): (_, &ItemDraft)| part.weight.as_ref().is_some_and(|it| it.value.per.is_some());
    let weight = column.record.parts().find(|&part| has_rate(part)).and_then(|(_, part)| {
        Some((part.length.value.unit.unwrap_or(Unit::Mm), part.weight.as_ref()?.value.per?))
    });
    let factor = weight.map_or(1.0, |(own, per)| own.millimetres() / per.millimetres());
    let times = |sum: &Sum<'_>| (sum.written / sum.product / factor).round();
    column.caption.unit.is_none()
        && sums.iter().any(|sum| times(sum) > 1.0)
        && sums.iter().all(|sum| {
            (1.0..=MAX_MULTIPLE).contains(&times(sum)) && sum.is_exactly(factor * times(sum))
        })
}

/// A column of counts that was not read, with which the `totals` would agree.
fn multiplier<'a>(
    totals: &Column<'_>,
    sums: &[Sum<'_>],
    columns: &'a [Column<'a>],
) -> Option<&'a Column<'a>> {
    const MEASURES: [Term; 6] =
        [Term::Weight, Term::Cost, Term::Width, Term::Height, Term::Thickness, Term::Diameter];
    let explains = |column: &&Column<'_>| {
        let times = |sum: &Sum<'_>| totals.record.number(sum.row, column.index).unwrap_or(1.0);
        let agrees = |factor: f64| sums.iter().all(|sum| sum.is_exactly(factor * times(sum)));
        column.index != totals.index
            && !column.caption.has_any(&MEASURES)
            && UNIT_FACTORS.into_iter().any(agrees)
            && column.holds_counts()
            && sums.iter().any(|sum| times(sum) > 1.0)
    };
    let is_other = totals.caption.has_any(&[Term::Cost, Term::Area, Term::Other]);
    Column::numeric(columns).find(explains).filter(|_| sums.len() > 1 && !is_other)
}

fn disagreement(column: &Column<'_>, sums: &[Sum<'_>], factors: &[f64], is_weight: bool) -> Note {
    let places = column.record.places;
    let ignore = column.choose(Role::Ignored);
    let unit_of_parts = |(factor, total): (f64, Unit)| {
        let size = factor * total.millimetres();
        Unit::COMMON.into_iter().find(|unit| (unit.millimetres() / size - 1.0).abs() < 1e-6)
    };
    let exact = factor(sums, &UNIT_FACTORS, Sum::is_exactly).filter(|_| !is_weight);
    if let Some(unit) = exact.zip(column.caption.unit).and_then(unit_of_parts) {
        let cause = format!("has totals that agree only if the lengths are in {}", unit.symbol());
        return column.doubt(cause).with(Remedy::StatePartsUnit(unit)).with(ignore);
    }
    let wrong = |factor: f64| sums.iter().filter(move |sum| !sum.is_about(factor));
    let distance = |factor: f64| (sums[0].written / sums[0].product / factor).ln().abs();
    let rank = |factor: f64| (wrong(factor).count(), (distance(factor) * 1000.0) as u64);
    let best = factors.iter().copied().min_by_key(|&factor| rank(factor)).unwrap_or(1.0);
    let first = wrong(best).next().unwrap_or(&sums[0]);
    let more = match wrong(best).count() {
        0 | 1 => String::new(),
        2 => ", and 1 more row disagrees".into(),
        count => format!(", and {} more rows disagree", count - 1),
    };
    let cause = format!(
        "the total in column {} is {}, but the part as it was read comes to {}{more}; check the \
         lengths and quantities",
        places.name(column.index),
        quote(&first.row.cell(column.index).text),
        (first.product * best * 1000.0).round() / 1000.0
    );
    let doubt = Note::doubt(places.row(first.row), cause);
    let doubt = if is_swapped(column) { doubt.with(column.choose(Role::Length)) } else { doubt };
    doubt.with(ignore)
}

/// Whether the lengths that were read are the totals of `column`, and not the other way round.
fn is_swapped(column: &Column<'_>) -> bool {
    let record = column.record;
    let sum = |(row, part): (_, &ItemDraft)| {
        let product = record.number(row, column.index)? * part.count() as f64;
        Some(Sum { row, written: part.length.value.value.to_f64(), rounding: 0.001, product })
    };
    let sums: Option<Vec<Sum<'_>>> = record.parts().map(sum).collect();
    sums.is_some_and(|sums| factor(&sums, &UNIT_FACTORS, Sum::is_exactly).is_some())
}
