//! Spells a job in JSON out as the form's rows and options, with each value as it was written.

use std::collections::BTreeMap;

use onecut_job::option::{self, FrontEnd, Kind, Measure, Scope, Spec};
use onecut_job::{Error, Remedy, Request, Rule};
use onecut_runtime::__private::{ContainerForm, ItemForm, LeftoverForm, MitreForm};
use serde::{Deserialize, Serialize};
use serde_json::json;
use serde_json::value::RawValue;

use crate::form::{Options, Row, VALUE_SEPARATOR};
use crate::host;

type Object<'a> = BTreeMap<String, &'a RawValue>;

#[derive(Default, Serialize)]
struct Opened {
    parts: Vec<Row>,
    stock: Vec<Row>,
    options: Options,
    doubts: Vec<String>,
}

/// Opens the request's file. The reader judges it first, so that a refusal is the command's. A job
/// that merely cannot be planned yet is opened, since the form is the place to mend it.
pub fn send(request: &Request) -> Result<(), Error> {
    let (survey, job) = request.examine_parts();
    if let Err(error) = job
        && survey.materials.is_empty()
        && !error.faults()[0].remedies().contains(&Remedy::AddParts)
    {
        return Err(error);
    }
    let text = request.file.as_ref().and_then(|file| str::from_utf8(&file.bytes).ok());
    let job = text.and_then(|text| spelled(text.trim_start_matches('\u{feff}')));
    host::send(&json!({ "kind": "opened", "job": job }), &[]);
    Ok(())
}

/// `None` if `text` is not JSON, or holds what the form cannot. It then stays a file, and is whole.
fn spelled(text: &str) -> Option<Opened> {
    let mut opened = Opened::default();
    if let Some(items) = parse::<Vec<ItemForm<&RawValue>>>(text) {
        opened.parts = items.into_iter().map(part).collect::<Option<_>>()?;
        return Some(opened);
    }
    let mut job: Object<'_> = parse(text)?;
    let mut list = |key: &str| job.remove(key).map_or("[]", RawValue::get);
    opened.parts = parse::<Vec<_>>(list("items"))?.into_iter().map(part).collect::<Option<_>>()?;
    opened.stock = parse::<Vec<_>>(list("containers"))?.into_iter().map(stock).collect();
    opened.doubts = parse(list(option::DOUBTS.key))?;
    let materials: Vec<Object<'_>> = parse(list("materials"))?;

    add_options(&job, None, &mut opened.options)?;
    for mut rules in materials {
        let material = text_of(rules.remove("material")?);
        add_options(&rules, Some(&material), &mut opened.options)?;
    }
    let default = |key: &str| option::find(key).and_then(|option| option.default);
    opened.options.retain(|key, text| default(key) != Some(text));
    Some(opened)
}

fn add_options(keys: &Object<'_>, material: Option<&str>, options: &mut Options) -> Option<()> {
    for (key, raw) in keys.iter().filter(|(_, raw)| raw.get() != "null") {
        let option = option::find(key).filter(|option| has_control(option))?;
        let value = match option.kind {
            Kind::Rule(_, Measure::Range) => {
                let range: LeftoverForm<&RawValue> = parse(raw.get())?;
                format!("{}..{}", text_of(range.above), optional(range.below))
            }
            kind => kind.check(&text_of(raw)).ok()?,
        };
        let text = match material {
            Some(material) => for_material(material, &value)?,
            None => value,
        };
        let joined =
            options.remove(key).map(|earlier| format!("{earlier}{VALUE_SEPARATOR} {text}"));
        options.insert(key.clone(), joined.unwrap_or(text));
    }
    Some(())
}

/// Whether one plain control of the whole job can hold what JSON says of `option`. A decimal mark
/// would change the numbers once they are typed rows, as in JSON they always have a point.
fn has_control(option: &Spec) -> bool {
    let is_of_file = matches!(option.scope, Scope::PartsFile | Scope::StockFile);
    option.is_in(FrontEnd::Page) && !is_of_file && !option.repeats && option != option::DECIMAL
}

/// `MATERIAL=VALUE`, if that reads back as the same rule.
fn for_material(material: &str, value: &str) -> Option<String> {
    let text = format!("{material}={value}");
    let is_same = Rule::from_text("", &text) == Rule::new("", value).for_material(material);
    (is_same && !text.contains(VALUE_SEPARATOR)).then_some(text)
}

/// `None` for a part with a DSTV section, which a row has no place for.
fn part(item: ItemForm<&RawValue>) -> Option<Row> {
    // Each key is named, so that a new one cannot be forgotten here.
    let ItemForm {
        length,
        quantity,
        max_quantity,
        value,
        label,
        material,
        angles,
        square,
        dstv,
        mitres,
        weight,
        source: _,
    } = item;
    let least = quantity.map_or("1".into(), text_of);
    let [first_angle, second_angle] = angles.unwrap_or_default().map(optional);
    let mitre = |end: MitreForm<&RawValue>| format!("{}={}", end.name, text_of(end.saving));
    let [first_mitre, second_mitre] =
        mitres.unwrap_or_default().map(|end| end.map(mitre).unwrap_or_default());
    dstv.is_none().then(|| Row {
        material: material.unwrap_or_default(),
        length: text_of(length),
        count: max_quantity.map_or(least.clone(), |most| format!("{least}..{}", text_of(most))),
        price: optional(value),
        label: label.unwrap_or_default(),
        weight: optional(weight),
        first_angle,
        second_angle,
        square: optional(square),
        first_mitre,
        second_mitre,
    })
}

fn stock(container: ContainerForm<&RawValue>) -> Row {
    let ContainerForm { length, available, cost, label, material, weight } = container;
    Row {
        material: material.unwrap_or_default(),
        length: text_of(length),
        count: optional(available),
        price: optional(cost),
        label: label.unwrap_or_default(),
        weight: optional(weight),
        ..Row::default()
    }
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Option<T> {
    serde_json::from_str(text).ok()
}

/// A string's content, or any other value as it stands.
fn text_of(raw: &RawValue) -> String {
    parse(raw.get()).unwrap_or_else(|| raw.get().into())
}

fn optional(raw: Option<&RawValue>) -> String {
    raw.map(text_of).unwrap_or_default()
}
