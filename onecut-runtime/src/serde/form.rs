//! A problem's keys and their defaults, and the way to and from a validated problem.

use alloc::string::String;
use alloc::vec::Vec;

use serde::de::Error;
use serde::{Deserialize, Serialize};

use super::entries::{ContainerForm, ItemForm, LeftoverForm, MitreForm, not_null};
use crate::{Container, ForbiddenLeftover, Item, Mitre, Number, OwnedProblem, Problem};

#[derive(Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
#[serde(expecting = "a problem: an object with \"containers\" and \"items\"")]
pub(super) struct ProblemForm {
    pub(super) containers: Vec<ContainerForm<Number>>,
    pub(super) items: Vec<ItemForm<Number>>,
    #[serde(default)]
    pub(super) kerf: Number,
    #[serde(default)]
    pub(super) trim: Number,
    pub(super) max_pieces: Option<Number>,
    pub(super) min_offcut: Option<Number>,
    #[serde(default, with = "not_null", skip_serializing_if = "Option::is_none")]
    pub(super) end_trim: Option<Number>,
    #[serde(default, with = "not_null", skip_serializing_if = "Option::is_none")]
    pub(super) forbidden_leftover: Option<Option<LeftoverForm<Number>>>,
    #[serde(default, with = "not_null", skip_serializing_if = "Option::is_none")]
    pub(super) partial: Option<bool>,
}

impl ProblemForm {
    /// The optional keys are those that differ from their defaults, or else `all` of them.
    pub(super) fn new(problem: Problem<'_>, all: bool) -> Self {
        let containers = problem.containers().iter().map(|container| ContainerForm {
            length: container.length(),
            available: container.available().map(Number::whole),
            cost: Some(container.cost()),
            label: container.label().map(String::from),
            ..ContainerForm::default()
        });
        let mitre = |it: Mitre<'_>| MitreForm { name: it.name().into(), saving: it.saving() };
        let items = problem.items().iter().map(|item| ItemForm {
            length: item.length(),
            quantity: Some(Number::whole(item.quantity())),
            label: item.label().map(String::from),
            max_quantity: (all || item.max_quantity() != item.quantity())
                .then(|| item.max_quantity().into()),
            value: (all || item.value() != item.length()).then_some(item.value()),
            mitres: (item.mitres() != [None; 2]).then(|| item.mitres().map(|end| end.map(mitre))),
            ..ItemForm::default()
        });
        let forbidden = problem.forbidden_leftover().map(|range| range.bounds());
        let forbidden = forbidden.map(|(above, below)| LeftoverForm { above, below });
        Self {
            containers: containers.collect(),
            items: items.collect(),
            kerf: problem.kerf(),
            trim: problem.trim(),
            max_pieces: problem.max_pieces().map(Number::whole),
            min_offcut: problem.min_offcut(),
            end_trim: (all || !problem.end_trim().is_zero()).then_some(problem.end_trim()),
            forbidden_leftover: (all || forbidden.is_some()).then_some(forbidden),
            partial: (all || problem.is_partial()).then_some(problem.is_partial()),
        }
    }

    pub(super) fn has_optional_keys(&self) -> bool {
        self.items
            .iter()
            .any(|item| item.max_quantity.or(item.value).is_some() || item.mitres.is_some())
            || self.end_trim.is_some()
            || self.forbidden_leftover.is_some()
            || self.partial.is_some()
    }

    pub(super) fn validate<E: Error>(self) -> Result<OwnedProblem, E> {
        let of_stock = self.containers.iter().find_map(ContainerForm::job_key);
        if let Some(key) = of_stock.or_else(|| self.items.iter().find_map(ItemForm::job_key)) {
            let message = "is a key of a whole job, which the crate `onecut-job` reads";
            return Err(E::custom(format_args!("`{key}` {message}")));
        }
        let mut builder = Problem::builder();
        for entry in self.containers {
            let container = Container::new(entry.length)
                .with_cost(entry.cost.unwrap_or(entry.length))
                .with_label(entry.label.as_deref().unwrap_or_default());
            builder.container(match entry.available {
                Some(available) => container.with_available(count("available", available)?),
                None => container,
            });
        }
        for entry in self.items {
            let quantity = entry.quantity.map_or(Ok(1), |value| count("quantity", value))?;
            let label = entry.label.as_deref().unwrap_or_default();
            let most =
                entry.max_quantity.map_or(Ok(quantity), |most| count("max_quantity", most))?;
            let item = Item::new(entry.length, quantity).with_label(label).with_max_quantity(most);
            let ends = entry.mitres.unwrap_or_default();
            let mitres =
                ends.each_ref().map(|end| end.as_ref().map(|it| Mitre::new(&it.name, it.saving)));
            builder.item(item.with_value(entry.value.unwrap_or(entry.length)).with_mitres(mitres));
        }
        builder.kerf(self.kerf).trim(self.trim);
        builder.end_trim(self.end_trim.unwrap_or_default()).partial(self.partial == Some(true));
        if let Some(LeftoverForm { above, below }) = self.forbidden_leftover.flatten() {
            builder.forbidden_leftover(match below {
                Some(below) => ForbiddenLeftover::between(above, below),
                None => ForbiddenLeftover::above(above),
            });
        }
        if let Some(pieces) = self.max_pieces {
            builder.max_pieces(count("max_pieces", pieces)?);
        }
        if let Some(length) = self.min_offcut {
            builder.min_offcut(length);
        }
        builder.build().map_err(Error::custom)
    }
}

fn count<E: Error>(key: &str, value: Number) -> Result<u64, E> {
    match (u64::try_from(value.numerator()), value.denominator()) {
        (Ok(count), 1) => Ok(count),
        _ => Err(E::custom(format_args!("`{key}` must be a whole number below 2^64, not {value}"))),
    }
}
