//! The cost of one bar, from a price for the bar, for a length or for a weight.

use onecut_runtime::Number;

use crate::job::{Material, Stock};
use crate::note::{Note, Remedy, Result};
use crate::option::Field;
use crate::read::draft::{Draft, too_many_digits};
use crate::read::material::Share;
use crate::value::{Mass, Per, Unit};

/// A rounded cost keeps this many digits of the dearest bar.
const DIGITS: i32 = 7;

/// The cost of one bar, as the factors that give it.
pub struct Cost([Number; 3]);

impl Cost {
    fn exact(&self) -> Option<Number> {
        self.0.into_iter().try_fold(Number::whole(1), Number::checked_mul)
    }

    fn rough(&self) -> f64 {
        self.0.iter().map(|factor| factor.to_f64()).product()
    }
}

/// The cost of each of `stock` that has a price. Those that are calculated are rounded if they
/// `are_too_fine` to solve, or cannot be held exactly.
pub fn settle(
    stock: &[&Stock],
    costs: &[Option<Cost>],
    are_too_fine: bool,
    notes: &mut Vec<Note>,
) -> Result<Vec<Option<Number>>> {
    let priced = || costs.iter().flatten();
    let must_round = are_too_fine || priced().any(|cost| cost.exact().is_none());
    let dearest = priced().map(Cost::rough).fold(f64::MIN_POSITIVE, f64::max);
    let places = (DIGITS - 1 - dearest.log10().floor() as i32).clamp(0, 15);
    let mut first_rounded = None;
    let mut settled = Vec::with_capacity(costs.len());
    for (stock, cost) in stock.iter().zip(costs) {
        let is_calculated = stock.price.is_some_and(|price| price.per != Per::Bar);
        let Some(cost) = cost.as_ref().filter(|_| must_round && is_calculated) else {
            settled.push(cost.as_ref().and_then(Cost::exact));
            continue;
        };
        let steps = cost.rough() * 10f64.powi(places);
        if steps >= u64::MAX as f64 {
            return Err(too_many_digits(&stock.place, "cost of a bar"));
        }
        // A bar that has a price must not become free.
        let steps = (steps.round() as u64).max(u64::from(steps > 0.0));
        let rounded = Number::decimal(steps, places.unsigned_abs());
        if cost.exact() != Some(rounded) {
            first_rounded.get_or_insert((&stock.place, rounded));
        }
        settled.push(Some(rounded));
    }
    notes.extend(first_rounded.map(|(place, cost)| {
        let cause = format!(
            "the cost of this bar is too fine to solve, so it is rounded to {cost}, and other \
             calculated costs likewise"
        );
        Note::new(place.clone(), cause)
    }));
    Ok(settled)
}

/// `None` if the stock has no price. `weight` is that of one bar.
pub fn of_bar(
    stock: &Stock,
    weight: Option<(Number, Mass)>,
    unit: Option<Unit>,
    material: Option<&str>,
) -> Result<Option<Cost>> {
    let Some(price) = stock.price else { return Ok(None) };
    let fault = |cause: &str, remedy: Remedy| Note::new(stock.place.clone(), cause).with(remedy);
    let one = Number::whole(1);
    let (amount, factor) = match (price.per, unit, weight) {
        (Per::Bar, ..) => (one, Some(one)),
        (Per::Length(per), Some(unit), _) => (stock.container.length(), unit.convert(one, per)),
        (Per::Mass(per), _, Some((weight, mass))) => (weight, mass.convert(one, per)),
        (Per::Length(per), None, _) => {
            let example = per.shop_unit();
            let cause = "a price by length needs lengths that have a unit";
            return Err(fault(cause, Remedy::StateUnit(example)).into());
        }
        (Per::Mass(_), None, None) if stock.weight.is_some() => {
            let cause = "a weight by length needs lengths that have a unit";
            return Err(fault(cause, Remedy::StateUnit(Unit::Mm)).into());
        }
        (Per::Mass(per), _, None) => {
            let value =
                if matches!(per, Mass::Lb | Mass::Cwt) { "WEIGHTlb/ft" } else { "WEIGHTkg/m" }
                    .into();
            let material = material.map(String::from);
            let remedy = Remedy::SetRule { field: Field::Weight, material, value };
            return Err(fault("a price by weight needs the weight of the section", remedy).into());
        }
    };
    let factor = factor.ok_or_else(|| too_many_digits(&stock.place, "cost of a bar"))?;
    Ok(Some(Cost([amount, factor, price.amount])))
}

/// Gives stock that is priced by length or weight its cost in the first material that it serves.
pub fn adopt(stock: &mut [Stock], materials: &[Material]) {
    for material in materials.iter().rev() {
        for (&at, bar) in material.containers.iter().zip(material.problem().containers()) {
            if stock[at].price.is_some() {
                stock[at].container = stock[at].container.with_cost(bar.cost());
            }
        }
    }
}

/// A length is a poor stand-in for a price when other stock has a real one.
pub fn mixed(draft: &Draft, shares: &[Share]) -> Option<Note> {
    let used =
        || shares.iter().flat_map(|share| &share.containers).map(|&at| &draft.containers[at]);
    let has_prices =
        used().filter_map(|entry| entry.cost.as_ref()).any(|cost| !cost.value.amount.is_zero());
    let unpriced = used().find(|entry| entry.cost.is_none()).filter(|_| has_prices)?;
    let cause = "this stock has no cost, so it costs its length, while other stock has a price";
    Some(Note::new(unpriced.length.place.clone(), cause))
}
