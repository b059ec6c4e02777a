//! Compares the parts with what the list says of itself: each row's total length or weight.

use std::collections::HashMap;

use crate::note::{Note, Remedy, quote};
use crate::option::Role;
use crate::read::draft::ItemDraft;
use crate::read::file::Row;
use crate::read::table::{Caption, Reading};
use crate::value::Unit;
use crate::vocabulary::Term;

/// What a total in one unit is of a product in another: the same, metric steps, or inches and feet.
const UNIT_FACTORS: [f64; 10] = [1.0, 1e-3, 1e-2, 0.1, 10.0, 100.0, 1e3, 1e-6, 1.0 / 12.0, 12.0];
const UNITS: [Unit; 5] = [Unit::Mm, Unit::Cm, Unit::M, Unit::In, Unit::Ft];
/// A total may be rounded down a little, and may hold an allowance for waste.
const LEEWAY: [f64; 2] = [0.98, 1.2];
/// Pieces of one section differ in weight by length, but not by more than this factor.
const SAME_SECTION: f64 = 1.3;
/// Only so many columns are tried as totals, and as multipliers.
const MOST_COLUMNS: usize = 30;

#[derive(Default)]
pub struct Verdict {
    pub doubts: Vec<Note>,
    /// Whether a column of totals bears out the lengths and quantities.
    pub is_confirmed: bool,
    /// The columns that have been accounted for here.
    pub explained: Vec<usize>,
    /// The unit of plain lengths, if only the totals show it.
    pub unit: Option<Unit>,
}

/// One row's total, beside what its part comes to.
#[derive(Clone, Copy)]
struct Sum<'a> {
    row: &'a Row<'a>,
    written: f64,
    /// The value of the total's last digit.
    rounding: f64,
    product: f64,
}

impl Sum<'_> {
    fn is_exactly(&self, factor: f64) -> bool {
        let expected = self.product * factor;
        (self.written - expected).abs()
            <= (0.002 * expected).max(self.rounding.min(0.05 * expected))
    }

    fn is_about(&self, factor: f64) -> bool {
        let [least, most] = LEEWAY.map(|share| share * self.product * factor);
        (least - self.rounding..=most + self.rounding).contains(&self.written)
    }
}

pub fn check(reading: &Reading<'_>) -> Verdict {
    let (table, mut verdict) = (reading.table, Verdict::default());
    let columns: Vec<usize> =
        reading.unread().filter(|&at| table.profile(at).holds_numbers).take(MOST_COLUMNS).collect();
    for &column in &columns {
        let caption = &table.captions[column];
        let is_weight = caption.mentions(Term::Weight) && caption.mentions(Term::Total);
        let is_named = is_weight || names_total_length(caption);
        // Only a column that says what it is gets every row checked.
        let rows = if is_named { usize::MAX } else { 200 };
        let Some(sums) = sums(reading, column, if is_weight { weight } else { length }, rows)
        else {
            continue;
        };
        let units = length_unit(reading).zip(caption.unit).filter(|_| !is_weight);
        let stated = units.map(|(own, total)| [own.millimetres() / total.millimetres()]);
        let factors = stated.as_ref().map_or(&UNIT_FACTORS[..], |factor| factor);
        let exact =
            factor(&sums, factors, Sum::is_exactly).filter(|_| is_named || is_telling(reading));
        if let Some(factor) =
            exact.or_else(|| factor(&sums, factors, Sum::is_about).filter(|_| is_named))
        {
            verdict.is_confirmed |= exact.is_some();
            verdict.explained.push(column);
            if is_named && !is_weight && exact.is_some() && has_no_unit(reading) {
                verdict.unit =
                    verdict.unit.or(unit_by(factor, caption).filter(|&it| suits(reading, it)));
            }
        } else if is_named && factor(&by_group(&sums), factors, Sum::is_about).is_some() {
            verdict.explained.push(column);
        } else if reading.is_stated(Role::Length) && reading.is_stated(Role::Quantity) {
            continue;
        } else if let Some(sets) = multiplier(reading, &sums, &columns, column) {
            let cause = format!(
                "is not used, but the totals of column {} are multiplied by it",
                table.places.name(column)
            );
            let doubt =
                table.places.remark(sets, cause).with(table.places.choose(Role::Sets, sets));
            verdict
                .doubts
                .push(doubt.with(table.places.choose(Role::Ignored, column)).into_doubt());
            verdict.explained.extend([column, sets]);
        } else if is_named {
            verdict.doubts.push(disagreement(reading, column, &sums, factors, is_weight));
            verdict.explained.push(column);
        }
    }
    verdict.doubts.truncate(1);
    verdict.doubts.extend(unequal_weights(reading));
    verdict
}

fn names_total_length(caption: &Caption) -> bool {
    let others = [Term::Weight, Term::Cost, Term::Area, Term::Stock, Term::Other, Term::OtherUnit];
    caption.mentions(Term::Total)
        && (caption.mentions_any(&[Term::Length, Term::ShortLength]) || caption.unit.is_some())
        && !caption.mentions_any(&others)
}

fn length(part: &ItemDraft) -> Option<f64> {
    Some(part.length.value.value.to_f64() * part.count() as f64)
}

fn weight(part: &ItemDraft) -> Option<f64> {
    let weight = part.weight.as_ref()?.value;
    let amount = if weight.per.is_some() { length(part)? } else { part.count() as f64 };
    Some(amount * weight.amount.to_f64())
}

/// The unit that all the lengths have, if they have one.
fn length_unit(reading: &Reading<'_>) -> Option<Unit> {
    let mut units = reading.parts().map(|(_, part)| part.length.value.unit);
    units.next()?.filter(|&unit| units.all(|other| other == Some(unit)))
}

fn has_no_unit(reading: &Reading<'_>) -> bool {
    reading.parts().all(|(_, part)| part.length.value.unit.is_none())
}

/// Whether a column that is length times quantity can be told from a copy of either.
fn is_telling(reading: &Reading<'_>) -> bool {
    reading.parts().filter(|(_, part)| part.count() > 1).nth(1).is_some()
}

/// `None` unless most rows have a total. Fewer are those of groups of rows.
fn sums<'a>(
    reading: &Reading<'a>,
    column: usize,
    product: fn(&ItemDraft) -> Option<f64>,
    most: usize,
) -> Option<Vec<Sum<'a>>> {
    let unit = reading.parts().next()?.1.length.value.unit;
    let parts = reading.parts().take(most).filter(|(_, part)| part.count() > 0);
    let sum = |(row, part): (&'a Row<'a>, &ItemDraft)| {
        let written = reading.number(row, column).filter(|&written| written > 0.0)?;
        let is_multiple = |step: &f64| ((written / step).round() * step - written).abs() < 1e-9;
        let rounding = [1.0, 0.1, 0.01].into_iter().find(is_multiple).unwrap_or(0.001);
        let product = product(part).filter(|_| part.length.value.unit == unit)?;
        Some(Sum { row, written, rounding, product })
    };
    let sums: Vec<Sum<'a>> = parts.clone().filter_map(sum).collect();
    (!sums.is_empty() && 5 * sums.len() >= 4 * parts.count()).then_some(sums)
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

/// The unit of lengths whose products, times `factor`, are totals in the caption's unit.
fn unit_by(factor: f64, caption: &Caption) -> Option<Unit> {
    let size = factor * caption.unit?.millimetres();
    UNITS.into_iter().find(|unit| (unit.millimetres() / size - 1.0).abs() < 1e-6)
}

/// Whether the longest part is between a finger and a lorry in length.
fn suits(reading: &Reading<'_>, unit: Unit) -> bool {
    let longest = reading.parts().map(|(_, part)| part.length.value.value).max();
    (50.0..40_000.0).contains(&(longest.unwrap_or_default().to_f64() * unit.millimetres()))
}

/// A column of counts that was not read, with which the totals would agree.
fn multiplier(
    reading: &Reading<'_>,
    sums: &[Sum<'_>],
    columns: &[usize],
    total: usize,
) -> Option<usize> {
    let explains = |&column: &usize| {
        let times = |sum: &Sum<'_>| reading.number(sum.row, column).unwrap_or(1.0);
        let multiplied =
            sums.iter().take(200).map(|sum| Sum { product: sum.product * times(sum), ..*sum });
        let known =
            [Term::Weight, Term::Cost, Term::Width, Term::Height, Term::Thickness, Term::Diameter];
        column != total
            && reading.table.profile(column).holds_counts
            && !reading.table.captions[column].mentions_any(&known)
            && sums.iter().any(|sum| times(sum) > 1.0)
            && factor(&multiplied.collect::<Vec<_>>(), &UNIT_FACTORS, Sum::is_exactly).is_some()
    };
    let is_other =
        reading.table.captions[total].mentions_any(&[Term::Cost, Term::Area, Term::Other]);
    columns.iter().copied().find(explains).filter(|_| sums.len() > 1 && !is_other)
}

fn disagreement(
    reading: &Reading<'_>,
    column: usize,
    sums: &[Sum<'_>],
    factors: &[f64],
    is_weight: bool,
) -> Note {
    let table = reading.table;
    let ignore = table.places.choose(Role::Ignored, column);
    let unit = factor(sums, &UNIT_FACTORS, Sum::is_exactly).filter(|_| !is_weight);
    if let Some(unit) = unit.and_then(|factor| unit_by(factor, &table.captions[column])) {
        let cause = format!("has totals that agree only if the lengths are in {}", unit.symbol());
        return table
            .places
            .remark(column, cause)
            .with(Remedy::StatePartsUnit(unit))
            .with(ignore)
            .into_doubt();
    }
    let wrong = |factor: f64| sums.iter().filter(move |sum| !sum.is_about(factor));
    let best = factors.iter().copied().min_by_key(|&factor| wrong(factor).count()).unwrap_or(1.0);
    let first = wrong(best).next().unwrap_or(&sums[0]);
    let more = match wrong(best).count() {
        0 | 1 => String::new(),
        2 => ", and 1 more row disagrees".into(),
        count => format!(", and {} more rows disagree", count - 1),
    };
    let cause = format!(
        "the total in column {} is {}, but the part as it was read comes to {}{more}; check the \
         lengths and quantities",
        table.places.name(column),
        quote(&first.row.cell(column).text),
        (first.product * best * 1000.0).round() / 1000.0
    );
    Note::doubt(table.places.row(first.row), cause).with(ignore)
}

/// Parts of one material whose weights show that their sections differ.
fn unequal_weights(reading: &Reading<'_>) -> Option<Note> {
    let table = reading.table;
    let column = reading.column(Role::Weight).filter(|_| !reading.is_stated(Role::Material))?;
    let mut rates: HashMap<Option<&str>, (f64, usize)> = HashMap::new();
    for (row, part) in reading.parts() {
        let Some(weight) = part.weight.as_ref().map(|weight| weight.value) else { continue };
        let (amount, length) = (weight.amount.to_f64(), part.length.value.value.to_f64());
        let (rate, leeway) = match weight.per {
            Some(_) => (amount, 1.02),
            // The weight of a light piece is mostly rounding.
            None if amount < 1.0 => continue,
            None => (amount / length, SAME_SECTION),
        };
        let (first, number) = *rates.entry(part.material.as_deref()).or_insert((rate, row.number));
        if rate.max(first) > leeway * rate.min(first) {
            let cause = format!(
                "by column {}, this part is of another section than that of row {number}, but they \
                 may share a bar",
                table.places.name(column)
            );
            let doubt = Note::doubt(table.places.row(row), cause);
            let split = weight.per.map(|_| reading.also_material(column));
            return Some(
                split
                    .into_iter()
                    .fold(doubt, Note::with)
                    .with(table.places.choose(Role::Ignored, column)),
            );
        }
    }
    None
}
