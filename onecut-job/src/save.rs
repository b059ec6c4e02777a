//! Writes a job as JSON that reads back to the same job.

use onecut_runtime::__private::{ContainerForm, ItemForm, LeftoverForm, MitreForm};
use onecut_runtime::Number;
use serde::{Serialize, Serializer};

use crate::job::rules::{AUTO, GivenRule, Rules, Setting, is_no_millimetres, is_wider_than_a_saw};
use crate::job::{Job, Part, StatedMitre, Stock};
use crate::note::Note;
use crate::option::{self, Field, File, FrontEnd, Request, Scope};
use crate::value::{Notation, Per, Style, Unit, Weight};

#[derive(Default, Serialize)]
#[serde(untagged)]
enum Json {
    #[default]
    Null,
    Switch(bool),
    Number(Number),
    Text(String),
    List(Vec<Json>),
    Object(Object),
    Range(Box<LeftoverForm<Json>>),
    Containers(Vec<ContainerForm<Json>>),
    Items(Vec<ItemForm<Json>>),
}

/// Keys with their values, in the order in which they are written.
struct Object(Vec<(&'static str, Json)>);

impl Serialize for Object {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

impl Job {
    /// The job as a problem in JSON, with its materials, unit, rules and end angles, the options of
    /// its search, and each of its doubts.
    ///
    /// Materials that are left out are not written, and then neither is stock that serves none of
    /// the others.
    pub fn to_json(&self) -> String {
        let mut serves = vec![false; self.stock.len()];
        self.materials.iter().flat_map(|it| &it.containers).for_each(|&at| serves[at] = true);
        let is_whole = self.chosen_parts().len() == self.parts.len();
        let stock = self.stock.iter().zip(serves).filter(|(_, serves)| *serves || is_whole);
        let containers = stock.map(|(stock, _)| container(stock, self.style)).collect();

        let zero = |field: Field| GivenRule::general(field, Setting::Length(Number::ZERO));
        let general = self.rules.iter().filter(|rule| rule.material.is_none()).cloned();
        let rules = [Field::Kerf, Field::Trim].map(zero).into_iter().chain(general).collect();
        let mut keys = vec![("containers", Json::Containers(containers))];
        keys.extend(self.parts_keys(Rules(rules), false));
        if self.is_partial {
            keys.push((option::PARTIAL.key, Json::Switch(true)));
        }
        keys.extend(list("materials", self.rules_by_material()));
        keys.extend(self.search_keys());
        let mut job = Object(keys);
        job.0.extend(list(option::DOUBTS.key, self.doubts_to_keep(&job)));
        text(&job)
    }

    /// The doubts that reading `saved` would not raise by itself. The others need no key, and so go
    /// away once their cause is corrected.
    fn doubts_to_keep(&self, saved: &Object) -> Vec<Json> {
        if self.doubts().is_empty() {
            return Vec::new();
        }
        let request = Request { file: Some(File::new("job", text(saved))), ..Request::default() };
        let raised = request.examine_parts().0.notes;
        let is_lost = |doubt: &&Note| raised.iter().all(|other| other.cause() != doubt.cause());
        self.doubts().iter().filter(is_lost).map(Note::saved_text).map(Json::Text).collect()
    }

    /// The parts alone, each with its source.
    #[cfg(feature = "solve")]
    pub(crate) fn parts_to_json(&self) -> String {
        text(&Object(self.parts_keys(Rules::default(), true)))
    }

    /// The items, the general `rules`, and the unit.
    fn parts_keys(&self, mut rules: Rules, has_sources: bool) -> Vec<(&'static str, Json)> {
        let parts = self.chosen_parts();
        // One key serves all the parts if they agree on the angle of a square end, and no rule differs.
        // Parts that are written without the rules must keep what those say of their angles.
        let squares: Vec<Option<u64>> = match has_sources {
            true => self.squares(),
            false => parts.iter().map(|it| it.0.square_to_write()).collect(),
        };
        let mut given =
            parts.iter().zip(&squares).filter(|it| it.0.0.angles.is_some()).map(|it| *it.1);
        let has_rule = !has_sources && self.rules.iter().any(|rule| rule.field == Field::Square);
        let shared = given.next().flatten();
        let shared = shared.filter(|&it| !has_rule && given.all(|other| other == Some(it)));
        rules.0.extend(shared.map(|it| GivenRule::general(Field::Square, Setting::Count(it))));

        let write = |(&(part, name), square): (&(&Part, Option<&str>), &Option<u64>)| ItemForm {
            square: square.filter(|_| shared.is_none()).map(count),
            source: has_sources.then(|| part.place.to_string()),
            ..item(part, name, self.style)
        };
        let mut keys =
            vec![("items", Json::Items(parts.iter().zip(&squares).map(write).collect()))];
        keys.extend(self.rule_keys(&rules));
        if let Some(unit) = self.style.unit {
            let symbol = || Json::Text(unit.symbol().into());
            keys.push((option::UNIT.key, symbol()));
            keys.extend(self.has_tiny_parts.then(|| (option::PARTS_UNIT.key, symbol())));
        }
        keys
    }

    fn rules_by_material(&self) -> Vec<Json> {
        let mut all = Vec::new();
        for material in &self.materials {
            let own = material.rules.0.iter().filter(|rule| rule.material.is_some());
            let own = Rules(own.cloned().collect());
            if let Some(name) = material.name().filter(|_| !own.0.is_empty()) {
                let name = ("material", Json::Text(name.into()));
                all.push(Json::Object(Object(
                    [name].into_iter().chain(self.rule_keys(&own)).collect(),
                )));
            }
        }
        all
    }

    fn rule_keys(&self, rules: &Rules) -> impl Iterator<Item = (&'static str, Json)> {
        let style = self.style;
        option::rules().filter_map(move |(option, field, _)| {
            // An odd width that was meant is written with its unit, as it would otherwise be doubted.
            let needs_unit = |width: Number| {
                let is_odd = match (style.unit, field) {
                    (Some(Unit::Mm), Field::Kerf | Field::Trim | Field::EndTrim) => {
                        is_no_millimetres(width)
                    }
                    (Some(unit), Field::Kerf) => is_wider_than_a_saw(width, unit),
                    _ => false,
                };
                is_odd
                    && self.doubts().iter().all(|doubt| Some(doubt.place()) != rules.place(field))
            };
            let value = match (field, rules.setting(field)) {
                // Programs rely on these two keys being there.
                (Field::MaxPieces | Field::MinOffcut, None) => Json::Null,
                (_, None) => return None,
                (_, Some(Setting::Length(width))) if needs_unit(width) => {
                    Json::Text(style.measure(width))
                }
                (_, Some(Setting::Length(value))) => length(value, style),
                (_, Some(Setting::Auto)) => Json::Text(AUTO.into()),
                (_, Some(Setting::Count(value))) => count(value),
                (_, Some(Setting::Weight(value))) => weight(value),
                (_, Some(Setting::Range(above, below))) => {
                    let below = below.map(|below| length(below, style));
                    Json::Range(Box::new(LeftoverForm { above: length(above, style), below }))
                }
            };
            Some((option.key, value))
        })
    }

    fn search_keys(&self) -> impl Iterator<Item = (&'static str, Json)> {
        let saved =
            option::ALL.iter().filter(|it| it.scope == Scope::Search && it.is_in(FrontEnd::Json));
        saved.filter_map(|option| {
            let text = self.options.texts(option).last()?;
            Some((option.key, text.parse().map_or_else(|_| Json::Text(text.into()), Json::Number)))
        })
    }
}

fn text(object: &Object) -> String {
    serde_json::to_string_pretty(object).expect("the form holds only numbers and text") + "\n"
}

/// A key for a list, unless that is empty.
fn list(key: &'static str, entries: Vec<Json>) -> Option<(&'static str, Json)> {
    (!entries.is_empty()).then_some((key, Json::List(entries)))
}

fn weight(weight: Weight) -> Json {
    Json::Text(weight.to_string())
}

fn count(count: u64) -> Json {
    Json::Number(count.into())
}

/// Fractions and feet are written as text, so that the plan keeps its notation.
fn length(value: Number, style: Style) -> Json {
    match style.notation {
        Notation::Fraction if value.denominator() == 1 => Json::Number(value),
        Notation::Decimal => Json::Number(value),
        _ => Json::Text(style.write(value)),
    }
}

fn container(stock: &Stock, style: Style) -> ContainerForm<Json> {
    let container = stock.container();
    ContainerForm {
        length: length(container.length(), style),
        available: container.available().map(count),
        cost: stock.price.map(|price| match price.per {
            Per::Bar => Json::Number(price.amount),
            _ => Json::Text(price.to_string()),
        }),
        label: container.label().map(String::from),
        material: stock.material().map(String::from),
        weight: stock.weight.map(weight),
    }
}

fn item(part: &Part, material: Option<&str>, style: Style) -> ItemForm<Json> {
    let item = part.item();
    let angle = |text: &str| match text.parse::<Number>() {
        Ok(degrees) if degrees.to_string() == text && degrees.is_decimal() => {
            Some(Json::Number(degrees))
        }
        _ => (!text.is_empty()).then(|| Json::Text(text.into())),
    };
    let mitre = |mitre: &StatedMitre<Number>| MitreForm {
        name: mitre.name.clone(),
        saving: length(mitre.saving, style),
    };
    ItemForm {
        length: length(item.length(), style),
        quantity: Some(count(item.quantity())),
        label: item.label().map(String::from),
        max_quantity: (item.max_quantity() != item.quantity()).then(|| count(item.max_quantity())),
        value: (item.value() != item.length()).then(|| Json::Number(item.value())),
        material: material.map(String::from),
        angles: part.angles().map(|angles| angles.map(angle)),
        dstv: part.dstv.as_ref().map(|profile| Json::Text(profile.to_string())),
        weight: part.weight.as_deref().copied().map(weight),
        mitres: part
            .mitres
            .as_deref()
            .map(|ends| ends.each_ref().map(|end| end.as_ref().map(mitre))),
        ..ItemForm::default()
    }
}
