//! The unit and notation of the plan, and the unit of lengths that state none.

mod proportions;
mod totals;

use std::collections::BTreeSet;

use onecut_runtime::Number;

use crate::note::{Note, Place, Remedy, Result};
use crate::read::draft::{Draft, Located};
use crate::value::{Length, Notation, Style, Unit};
use proportions::{is_bare, settings_suit, stock_suits};

pub use totals::UnitsByTotals;

/// Chooses the plan's style. Lengths without a unit are in the unit of that style.
pub fn choose(draft: &mut Draft, stated: Option<Unit>) -> Result<Style> {
    let unit = match (stated, draft.header_unit) {
        (None, None) => infer(draft)?,
        (None, Some(unit)) => Some(follow_header(draft, unit)),
        (stated, _) => stated,
    };
    Ok(Style { unit, notation: notation(draft, unit) })
}

fn units<'a>(lengths: impl Iterator<Item = &'a Located<Length>>) -> BTreeSet<Unit> {
    lengths.filter_map(|length| length.value.unit).collect()
}

fn note_assumed(draft: &mut Draft, unit: Unit) {
    let cause = format!("lengths without a unit are read as {}", unit.symbol());
    let note = Note::new(Place::Job, cause).with(Remedy::StateUnit(unit));
    draft.notes.push(if draft.is_unit_by_totals { note.into_aside() } else { note });
}

fn makes_sense(draft: &Draft, unit: Unit) -> bool {
    stock_suits(draft, unit) && settings_suit(draft, unit)
}

/// A list in metres or feet often comes with stock or a kerf in millimetres or inches.
fn follow_header(draft: &mut Draft, header: Unit) -> Unit {
    let shop = header.shop_unit();
    if header == shop || !draft.lengths().any(|length| is_bare(&length)) {
        return header;
    }
    // An odd kerf is no reason to shrink stock that suits the parts.
    let has_bare_stock = draft.stock_lengths().any(|length| is_bare(&length));
    let stands = stock_suits(draft, header) && (has_bare_stock || settings_suit(draft, header));
    let unit = if !stands && makes_sense(draft, shop) { shop } else { header };
    note_assumed(draft, unit);
    unit
}

/// The unit of bare numbers, if just one makes sense. `shortest` is the shortest of the units that
/// lead, and `all` are those that occur.
fn unit_of_bare(draft: &Draft, shortest: Unit, all: &BTreeSet<Unit>) -> Option<Unit> {
    let shop = shortest.shop_unit();
    let mut bare_parts = draft.part_lengths().filter(is_bare).peekable();
    // Centimetres are never assumed unless they occur, but bare parts may well be in them.
    let rival = (shop == Unit::Mm && bare_parts.peek().is_some()).then_some(Unit::Cm);
    let has_fractions = bare_parts.any(|part| part.value.notation == Notation::Fraction);
    if units(draft.part_lengths()).contains(&shop)
        || units(draft.stock_lengths()).contains(&shop)
        || shop == Unit::In && has_fractions
    {
        return Some(shop);
    }
    let mut sensible: BTreeSet<Unit> = all.iter().copied().chain(rival).chain([shop]).collect();
    sensible.retain(|&unit| makes_sense(draft, unit));
    if all.contains(&shop) && (sensible.is_empty() || sensible.contains(&shop)) {
        return Some(shop);
    }
    sensible.pop_first().filter(|unit| sensible.is_empty() && (*unit == shop || all.contains(unit)))
}

fn infer(draft: &mut Draft) -> Result<Option<Unit>> {
    let all = units(draft.lengths());
    let of_parts = units(draft.part_lengths());
    let leading = if of_parts.is_empty() { &all } else { &of_parts };
    let Some(&shortest) = leading.first() else { return Ok(None) };
    let is_imperial = leading.iter().all(|unit| unit.is_imperial());
    let is_metric = leading.iter().all(|unit| !unit.is_imperial());
    let Some(bare) = draft.lengths().find(is_bare) else {
        // Inches are awkward as decimals of a foot, and millimetres state both systems exactly.
        return Ok(Some(match is_imperial {
            true if all.contains(&Unit::In) => Unit::In,
            false if !is_metric => Unit::Mm,
            _ => shortest,
        }));
    };

    let Some(unit) = unit_of_bare(draft, shortest, &all).filter(|_| is_imperial || is_metric)
    else {
        let others: Vec<&str> = all.iter().map(|unit| unit.symbol()).collect();
        let (value, others) = (bare.value.value, others.join(" and "));
        let cause = format!("the unit of {value} is ambiguous, as other lengths are in {others}");
        let shop = if is_imperial { Unit::In } else { Unit::Mm };
        let mut examples = [shop].into_iter().chain(all.iter().copied()).chain([Unit::Cm, Unit::M]);
        let fault = Note::new(bare.place.clone(), cause);
        // A unit that would give a senseless job is no advice.
        return Err(match examples.find(|&unit| makes_sense(draft, unit)) {
            Some(example) => fault.with(Remedy::StateUnit(example)),
            None if draft.has_guessed_table && draft.part_lengths().any(|it| is_bare(&it)) => {
                fault.with(Remedy::StatePartsUnit(if is_imperial { Unit::Ft } else { Unit::M }))
            }
            None => fault.with(Remedy::StateUnit(shop)),
        }
        .into());
    };
    note_assumed(draft, unit);
    Ok(Some(unit))
}

/// The parts set the notation. Where they are all whole numbers, the other lengths do.
fn notation(draft: &Draft, unit: Option<Unit>) -> Notation {
    if unit.is_some_and(|unit| !unit.is_imperial()) {
        return Notation::Decimal;
    }
    let parts = draft.part_lengths().map(|part| part.value);
    let has_feet = |part: Length| part.notation == Notation::FeetAndInches;
    let suits_feet = |part: Length| {
        has_feet(part) || part.unit == Some(Unit::Ft) || part.value < Number::whole(12)
    };
    if unit == Some(Unit::In) && parts.clone().any(has_feet) && parts.clone().all(suits_feet) {
        return Notation::FeetAndInches;
    }
    let is_fraction = |length: Length| length.notation != Notation::Decimal;
    let are_whole = parts.clone().all(|part| part.value.denominator() == 1);
    if parts.clone().any(is_fraction)
        || are_whole && draft.lengths().any(|length| is_fraction(length.value))
    {
        Notation::Fraction
    } else {
        Notation::Decimal
    }
}
