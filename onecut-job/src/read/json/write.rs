//! Writes a job as JSON that reads back to the same job.

use onecut_runtime::Number;
use serde::Serialize;

use super::form::{ContainerForm, ItemForm, JobForm, LeftoverForm, MaterialForm, RuleKeys};
use crate::job::rules::Setting;
use crate::job::{Job, Part, Stock};
use crate::note::Field;
use crate::value::{Notation, Per, Style, Weight};

#[derive(Serialize)]
#[serde(untagged)]
enum Scalar {
    Number(Number),
    Text(String),
}

impl Default for Scalar {
    fn default() -> Self {
        Self::Number(Number::ZERO)
    }
}

impl Job {
    /// The job as a problem in JSON, with its materials, unit, rules and end angles.
    ///
    /// Materials that are left out are not written, and then neither is stock that serves none of
    /// the others.
    pub fn to_json(&self) -> String {
        let mut serves = vec![false; self.stock.len()];
        self.materials.iter().flat_map(|it| &it.containers).for_each(|&at| serves[at] = true);
        let mut form = self.parts_form(false);
        let is_whole = form.items.as_ref().is_some_and(|items| items.len() == self.parts.len());
        let stock = self.stock.iter().zip(serves).filter(|(_, serves)| *serves || is_whole);
        form.containers = Some(stock.map(|(stock, _)| container(stock, self.style)).collect());
        form.partial = self.materials[0].problem().is_partial().then_some(true);
        for field in [Field::Kerf, Field::Trim] {
            set(form.rules(), field, Setting::Length(Number::ZERO), self.style);
        }
        for rule in self.rules.iter().filter(|rule| rule.material.is_none()) {
            set(form.rules(), rule.field, rule.setting, self.style);
        }
        for material in &self.materials {
            let mut own = MaterialForm::default();
            for rule in material.rules.0.iter().filter(|rule| rule.material.is_some()) {
                own.material = material.name().unwrap_or_default().into();
                set(own.rules(), rule.field, rule.setting, self.style);
            }
            form.materials.extend(Some(own).filter(|own| !own.material.is_empty()));
        }
        text(&form)
    }

    /// The parts alone, each with its source.
    #[cfg(feature = "solve")]
    pub(crate) fn parts_to_json(&self) -> String {
        text(&self.parts_form(true))
    }

    fn parts_form(&self, has_sources: bool) -> JobForm<Scalar> {
        let mut form = JobForm::default();
        let parts = self.chosen_parts();
        let write = |&(part, name): &(&Part, Option<&str>)| ItemForm {
            source: has_sources.then(|| part.place.to_string()),
            ..item(part, name, self.style)
        };
        form.items = Some(parts.iter().map(write).collect());
        form.unit = self.style.unit.map(|unit| Scalar::Text(unit.symbol().into()));
        let mut squares = parts.iter().filter(|it| it.0.angles.is_some()).map(|it| it.0.square);
        if let Some(square) =
            squares.next().flatten().filter(|&it| squares.all(|other| other == Some(it)))
        {
            set(form.rules(), Field::Square, Setting::Count(square.into()), self.style);
        }
        form
    }
}

fn text(form: &JobForm<Scalar>) -> String {
    serde_json::to_string_pretty(form).expect("the form holds only numbers and text") + "\n"
}

fn set(mut keys: RuleKeys<'_, Scalar>, field: Field, setting: Setting<Number>, style: Style) {
    let value = match setting {
        Setting::Length(value) => length(value, style),
        Setting::Count(value) => count(value),
        Setting::Weight(value) => weight(value),
        Setting::Range(above, below) => {
            let below = below.map(|below| length(below, style));
            *keys.range = Some(LeftoverForm { above: length(above, style), below });
            return;
        }
    };
    if let Some(key) = keys.of(field) {
        *key = Some(value);
    }
}

fn weight(weight: Weight) -> Scalar {
    Scalar::Text(weight.to_string())
}

fn count(count: u64) -> Scalar {
    Scalar::Number(count.into())
}

/// Fractions and feet are written as text, so that the plan keeps its notation.
fn length(value: Number, style: Style) -> Scalar {
    match style.notation {
        Notation::Fraction if value.denominator() == 1 => Scalar::Number(value),
        Notation::Decimal => Scalar::Number(value),
        _ => Scalar::Text(style.write(value)),
    }
}

fn container(stock: &Stock, style: Style) -> ContainerForm<Scalar> {
    let container = stock.container();
    ContainerForm {
        length: length(container.length(), style),
        available: container.available().map(count),
        cost: stock.price.map(|price| match price.per {
            Per::Bar => Scalar::Number(price.amount),
            _ => Scalar::Text(price.to_string()),
        }),
        label: container.label().map(String::from),
        material: stock.material().map(String::from),
        weight: stock.weight.map(weight),
    }
}

fn item(part: &Part, material: Option<&str>, style: Style) -> ItemForm<Scalar> {
    let item = part.item();
    let angle = |text: &str| match text.parse::<Number>() {
        Ok(degrees) if degrees.to_string() == text && degrees.is_decimal() => {
            Some(Scalar::Number(degrees))
        }
        _ => (!text.is_empty()).then(|| Scalar::Text(text.into())),
    };
    ItemForm {
        length: length(item.length(), style),
        quantity: Some(count(item.quantity())),
        label: item.label().map(String::from),
        max_quantity: (item.max_quantity() != item.quantity()).then(|| count(item.max_quantity())),
        value: (item.value() != item.length()).then(|| Scalar::Number(item.value())),
        material: material.map(String::from),
        angles: part.angles().map(|angles| angles.map(angle)),
        weight: part.weight.as_deref().copied().map(weight),
        source: None,
    }
}
