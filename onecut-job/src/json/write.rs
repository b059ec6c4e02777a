//! Writes a job as JSON that reads back to the same job.

use onecut_runtime::Number;
use serde::Serialize;

use super::form::{ContainerForm, ItemForm, JobForm, LeftoverForm};
use crate::job::{Job, Part, Stock};
use crate::note::Field;
use crate::value::{Notation, Style};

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
        let mut materials: Vec<Option<Option<&str>>> = vec![None; self.parts.len()];
        let mut serves = vec![false; self.stock.len()];
        for material in &self.materials {
            material.items.iter().for_each(|&at| materials[at] = Some(material.name()));
            material.containers.iter().for_each(|&at| serves[at] = true);
        }
        let is_whole = materials.iter().all(Option::is_some);
        let stock = self.stock.iter().zip(serves).filter(|(_, serves)| *serves || is_whole);
        let parts = self.parts.iter().zip(materials);

        let (rules, style) = (self.materials[0].problem(), self.style);
        let length = |value: Number| length(value, style);
        let mut form = JobForm::default();
        form.containers = Some(stock.map(|(stock, _)| container(stock, style)).collect());
        form.items =
            Some(parts.filter_map(|(part, name)| Some(item(part, name?, style))).collect());
        form.partial = rules.is_partial().then_some(true);
        form.unit = style.unit.map(|unit| Scalar::Text(unit.symbol().into()));
        let mut keys = form.rules();
        for (field, value) in [
            (Field::Kerf, Some(length(rules.kerf()))),
            (Field::Trim, Some(length(rules.trim()))),
            (Field::MaxPieces, rules.max_pieces().map(count)),
            (Field::MinOffcut, rules.min_offcut().map(length)),
            (Field::EndTrim, Some(rules.end_trim()).filter(|trim| !trim.is_zero()).map(length)),
        ] {
            if let Some(key) = keys.of(field) {
                *key = value;
            }
        }
        *keys.range = rules.forbidden_leftover().map(|range| {
            let (above, below) = range.bounds();
            LeftoverForm { above: length(above), below: below.map(length) }
        });
        serde_json::to_string_pretty(&form).expect("the form holds only numbers and text") + "\n"
    }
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
        cost: Some(Scalar::Number(container.cost())),
        label: container.label().map(String::from),
        material: stock.material().map(String::from),
        weight: None,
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
        weight: None,
    }
}
