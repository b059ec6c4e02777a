//! The cost of one bar, from a price for the bar, for a length or for a weight.

use onecut_runtime::Number;

use crate::job::{Material, Stock};
use crate::note::{Note, Remedy, Result};
use crate::option::Field;
use crate::read::draft::{Draft, too_many_digits};
use crate::read::material::Share;
use crate::value::{Mass, Per, Unit};

/// `None` if the stock has no price. `weight` is that of one bar.
pub fn of_bar(
    stock: &Stock,
    weight: Option<(Number, Mass)>,
    unit: Option<Unit>,
    material: Option<&str>,
) -> Result<Option<Number>> {
    let Some(price) = stock.price else { return Ok(None) };
    let fault = |cause: &str, remedy: Remedy| Note::new(stock.place.clone(), cause).with(remedy);
    let amount = match (price.per, unit, weight) {
        (Per::Bar, ..) => Some(Number::whole(1)),
        (Per::Length(per), Some(unit), _) => unit.convert(stock.container.length(), per),
        (Per::Mass(per), _, Some((weight, mass))) => mass.convert(weight, per),
        (Per::Length(per), None, _) => {
            let example = if per.is_imperial() { Unit::In } else { Unit::Mm };
            let cause = "a price by length needs lengths that have a unit";
            return Err(fault(cause, Remedy::StateUnit(example)).into());
        }
        (Per::Mass(_), None, None) if stock.weight.is_some() => {
            let cause = "a weight by length needs lengths that have a unit";
            return Err(fault(cause, Remedy::StateUnit(Unit::Mm)).into());
        }
        (Per::Mass(per), _, None) => {
            let value = if per == Mass::Lb { "WEIGHTlb/ft" } else { "WEIGHTkg/m" }.into();
            let material = material.map(String::from);
            let remedy = Remedy::SetRule { field: Field::Weight, material, value };
            return Err(fault("a price by weight needs the weight of the section", remedy).into());
        }
    };
    let cost = amount.and_then(|amount| amount.checked_mul(price.amount));
    cost.map(Some).ok_or_else(|| too_many_digits(&stock.place, "cost of a bar"))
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
