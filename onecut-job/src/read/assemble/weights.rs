//! The weight of each bar of a material.

use onecut_runtime::Number;

use crate::job::rules::{GivenRule, Rules, Setting};
use crate::job::{Part, Stock};
use crate::note::{Note, Place, Remedy, Result};
use crate::option::Field;
use crate::read::draft::too_many_digits;
use crate::value::{Mass, Unit, Weight};

/// Pieces of one section differ in weight by length, as holes and rounding change it, but not by
/// more than this factor.
const SAME_SECTION: f64 = 1.3;

/// Pounds if every weight is in them, and otherwise kilograms.
pub fn unit(rules: &[GivenRule], stock: &[Stock], parts: &[Part]) -> Mass {
    let of_rule = |rule: &GivenRule| match rule.setting {
        Setting::Weight(weight) => Some(weight),
        _ => None,
    };
    let mut all = (rules.iter().filter_map(of_rule))
        .chain(stock.iter().filter_map(|stock| stock.weight))
        .chain(parts.iter().filter_map(|part| part.weight.as_deref().copied()))
        .peekable();
    if all.peek().is_some() && all.all(|it| it.mass == Mass::Lb) { Mass::Lb } else { Mass::Kg }
}

/// The weight of one bar of each of `stock`, if it is known. A rule goes before the stock's own
/// weight, that before the weight of other stock, and that before the parts'.
pub fn of_bars<'a>(
    stock: &[&Stock],
    parts: impl Iterator<Item = &'a Part>,
    rules: &Rules,
    unit: Option<Unit>,
    mass: Mass,
) -> Result<Option<Vec<Number>>> {
    let rate = |weight: Weight, length: Number| per_unit(weight, length, unit, mass);
    let place = rules.place(Field::Weight).unwrap_or(&Place::Job);
    let ruled = match rules.setting(Field::Weight) {
        Some(Setting::Weight(_)) if unit.is_none() => {
            let fault =
                Note::new(place.clone(), "a weight by length needs lengths that have a unit");
            return Err(fault.with(Remedy::StateUnit(Unit::Mm)).into());
        }
        Some(Setting::Weight(weight)) => {
            Some(rate(weight, Number::whole(1)).ok_or_else(|| too_many_digits(place, "weight"))?)
        }
        _ => None,
    };
    let own = |stock: &Stock| rate(stock.weight?, stock.container.length());
    let common = ruled.or_else(|| stock.iter().find_map(|stock| own(stock)));
    let Some(common) = common.or_else(|| of_parts(parts, rate)) else { return Ok(None) };
    let weigh = |stock: &&Stock| {
        let rate = ruled.or_else(|| own(stock)).unwrap_or(common);
        let weight = rate.checked_mul(stock.container.length());
        weight.ok_or_else(|| too_many_digits(&stock.place, "weight"))
    };
    stock.iter().map(weigh).collect::<Result<Vec<Number>>>().map(Some)
}

/// The weight of one `unit` of an entry that is `length` long.
fn per_unit(weight: Weight, length: Number, unit: Option<Unit>, mass: Mass) -> Option<Number> {
    let length = match weight.per {
        Some(per) => per.convert(Number::whole(1), unit?)?,
        None => length,
    };
    weight.mass.convert(weight.amount, mass)?.checked_div(length).filter(|rate| !rate.is_zero())
}

/// The rate of the longest part, whose weight has the most digits, if the others agree with it.
fn of_parts<'a>(
    parts: impl Iterator<Item = &'a Part>,
    rate: impl Fn(Weight, Number) -> Option<Number>,
) -> Option<Number> {
    let weighed = |part: &Part| {
        let (weight, length) = (**part.weight.as_ref()?, part.item.length());
        Some((length, rate(weight, length)?, weight.per.is_some()))
    };
    let rates: Vec<(Number, Number, bool)> = parts.filter_map(weighed).collect();
    let &(_, rate, is_stated) = rates.iter().max()?;
    let agrees = |other: Number| {
        (1.0 / SAME_SECTION..SAME_SECTION).contains(&(other.to_f64() / rate.to_f64()))
    };
    if !rates.iter().all(|it| if is_stated { it.1 == rate } else { agrees(it.1) }) {
        return None;
    }
    // The weight of a piece was rounded, so more than four digits of its rate would be noise.
    let places = (3 - rate.to_f64().log10().floor() as i32).clamp(0, 18);
    let digits = (rate.to_f64() * 10f64.powi(places)).round() as u64;
    Some(if is_stated { rate } else { Number::decimal(digits, places.unsigned_abs()) })
}
