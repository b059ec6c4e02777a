//! The last stage: a draft in its unit, split by material and validated, is a job.

use onecut_runtime::{self as runtime, Container, Fault, ForbiddenLeftover, Item, Number};
use onecut_runtime::{Problem, ProblemBuilder};

use crate::draft::{ContainerDraft, Draft, ItemDraft, Located};
use crate::job::{Job, Material, Part, Stock};
use crate::material::Share;
use crate::note::{Error, Field, Note, Place, Result};
use crate::rule::Setting;
use crate::value::{Flaw, Length, Style, Unit, angle};

/// The job has no notes yet; they are added to `notes`.
pub fn job(draft: &Draft, shares: Vec<Share>, style: Style, notes: &mut Vec<Note>) -> Result<Job> {
    let unit = style.unit;
    let rules = rules(draft, unit)?;
    let stock =
        draft.containers.iter().map(|entry| stock(entry, unit)).collect::<Result<Vec<_>>>()?;
    let parts = draft.items.iter().map(|entry| part(entry, unit)).collect::<Result<Vec<_>>>()?;
    notes.extend(mixed_costs(draft, &shares));
    notes.extend(mitres(&parts, &shares));

    let (mut materials, mut faults) = (Vec::new(), Vec::<Note>::new());
    for share in shares {
        let mut builder = rules.clone();
        builder.containers(share.containers.iter().map(|&at| stock[at].container()));
        builder.items(share.items.iter().map(|&at| parts[at].item()));
        match builder.build() {
            Ok(problem) => {
                let Share { name, containers, items } = share;
                materials.push(Material { name, problem, containers, items });
            }
            Err(error) => {
                let locate = |fault: &Fault| Note::new(locate(draft, &share, fault), fault.cause());
                faults.extend(error.faults().iter().map(locate));
                // A fault of a rule or of shared stock would come again with each material.
                if error
                    .faults()
                    .iter()
                    .any(|fault| !matches!(fault.place(), runtime::Place::Item(_)))
                {
                    break;
                }
            }
        }
    }
    Error::unless_empty(faults)?;
    Ok(Job { materials, stock, parts, style, notes: Vec::new() })
}

fn convert(length: &Located<Length>, unit: Option<Unit>) -> Result<Number> {
    let Some((from, to)) = length.value.unit.zip(unit) else { return Ok(length.value.value) };
    from.convert(length.value.value, to).ok_or_else(|| {
        Error::at(length.place.clone(), format_args!("the length {}", Flaw::TooManyDigits))
    })
}

/// A problem that has the rules, and no entries yet.
fn rules(draft: &Draft, unit: Option<Unit>) -> Result<ProblemBuilder> {
    let mut builder = Problem::builder();
    builder.partial(draft.partial == Some(true));
    for rule in draft.rules.iter().filter(|rule| rule.material.is_none()) {
        match (rule.field, rule.setting.try_map(|length| convert(length, unit))?) {
            (Field::Kerf, Setting::Length(length)) => builder.kerf(length),
            (Field::Trim, Setting::Length(length)) => builder.trim(length),
            (Field::EndTrim, Setting::Length(length)) => builder.end_trim(length),
            (Field::MinOffcut, Setting::Length(length)) => builder.min_offcut(length),
            (Field::MaxPieces, Setting::Count(pieces)) => builder.max_pieces(pieces),
            (_, Setting::Range(above, Some(below))) => {
                builder.forbidden_leftover(ForbiddenLeftover::between(above, below))
            }
            (_, Setting::Range(above, None)) => {
                builder.forbidden_leftover(ForbiddenLeftover::above(above))
            }
            _ => &mut builder,
        };
    }
    Ok(builder)
}

fn stock(entry: &ContainerDraft, unit: Option<Unit>) -> Result<Stock> {
    let mut container = Container::new(convert(&entry.length, unit)?);
    if let Some(count) = entry.available {
        container = container.with_available(count);
    }
    if let Some(cost) = &entry.cost {
        container = container.with_cost(cost.value.amount);
    }
    let (label, material) = (entry.label.clone(), entry.material.clone());
    Ok(Stock { container, label, material, place: entry.length.place.clone() })
}

fn part(entry: &ItemDraft, unit: Option<Unit>) -> Result<Part> {
    let mut item = Item::new(convert(&entry.length, unit)?, entry.count());
    if let Some(count) = &entry.max_quantity {
        item = item.with_max_quantity(count.value);
    }
    if let Some(value) = &entry.value {
        item = item.with_value(value.value);
    }
    let (label, material, angles) =
        (entry.label.clone(), entry.material.clone(), entry.angles.clone());
    Ok(Part { item, label, material, angles, place: entry.length.place.clone() })
}

/// Where the value that the validator objects to was written.
fn locate(draft: &Draft, share: &Share, fault: &Fault) -> Place {
    use runtime::Field;
    fn place<T>(value: Option<&Located<T>>) -> Option<&Place> {
        value.map(|value| &value.place)
    }
    let rule = |field| draft.rules.iter().find(|rule| rule.field == field).map(|rule| &rule.place);
    let found = match (fault.place(), fault.field()) {
        (runtime::Place::Container(index), field) => {
            let entry = &draft.containers[share.containers[index]];
            place(entry.cost.as_ref().filter(|_| field == Field::Cost))
                .or(Some(&entry.length.place))
        }
        (runtime::Place::Item(index), field) => {
            let entry = &draft.items[share.items[index]];
            let own = match field {
                Field::Quantity => place(entry.quantity.as_ref()),
                Field::MaxQuantity => place(entry.max_quantity.as_deref()),
                Field::Value => place(entry.value.as_deref()),
                _ => None,
            };
            own.or(Some(&entry.length.place))
        }
        (_, Field::Kerf) => rule(crate::Field::Kerf),
        (_, Field::Trim) => rule(crate::Field::Trim),
        (_, Field::EndTrim) => rule(crate::Field::EndTrim),
        (_, Field::MaxPieces) => rule(crate::Field::MaxPieces),
        (_, Field::ForbiddenLeftover) => rule(crate::Field::ForbiddenLeftover),
        _ => None,
    };
    found.cloned().unwrap_or(Place::Job)
}

/// A length is a poor stand-in for a price when other stock has a real one.
fn mixed_costs(draft: &Draft, shares: &[Share]) -> Option<Note> {
    let used =
        || shares.iter().flat_map(|share| &share.containers).map(|&at| &draft.containers[at]);
    let has_prices =
        used().filter_map(|entry| entry.cost.as_ref()).any(|cost| !cost.value.amount.is_zero());
    let unpriced = used().find(|entry| entry.cost.is_none()).filter(|_| has_prices)?;
    let cause = "this stock has no cost, so it costs its length, while other stock has a price";
    Some(Note::new(unpriced.length.place.clone(), cause))
}

fn mitres(parts: &[Part], shares: &[Share]) -> Option<Note> {
    let planned = shares.iter().flat_map(|share| &share.items);
    let mut angles = planned.filter_map(|&at| parts[at].angles()).flatten();
    let cause = "lengths are taken at the long point of each mitre, and mitres are not nested";
    angles.any(|angle| !angle::is_square(angle)).then(|| Note::new(Place::Job, cause))
}
