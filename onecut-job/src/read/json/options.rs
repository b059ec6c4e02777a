//! Reads the keys of a JSON file that are options of the table.

use std::sync::Arc;

use onecut_runtime::__private::LeftoverForm;
use serde_json::value::RawValue;

use super::document::{Document, Object, text_of};
use super::entries::Reader;
use crate::job::rules::{AUTO, Setting};
use crate::note::{Error, Result, quote};
use crate::option::{self, FrontEnd, Kind, Measure, Scope, Spec};
use crate::read::draft::{self, Located, RuleDraft};
use crate::value::{Convention, parse_count, parse_length, parse_weight};

/// The keys of a job that are no options.
const LISTS: [&str; 3] = ["containers", "items", "materials"];

/// An option with its value, in its standard spelling.
pub type Stated = Located<(&'static Spec, String)>;

/// The job's options, apart from its rules. This is also where an unknown key is refused.
pub fn of_job<'a>(document: &Document<'a>, job: &Object<'a>) -> Result<Vec<Stated>> {
    let mut stated = Vec::new();
    for (option, raw) in with_options(document, job, &LISTS, |_| true, "")? {
        if matches!(option.kind, Kind::Rule(..)) {
            continue;
        }
        let is_list = option.repeats && raw.get().starts_with('[');
        let values = if is_list { document.list(raw.get(), option.key)? } else { vec![raw] };
        for raw in values {
            let place = document.place(raw, option.key);
            let checked = match raw.get().starts_with(['[', '{', 'n']) {
                true => Err(format!("expected a value such as \"{}\"", option.example)),
                false if option.may_name_file(&text_of(raw)) => Ok(text_of(raw).to_string()),
                false => option.kind.check(&text_of(raw)),
            };
            let value = checked.map_err(|cause| Error::at(place.clone(), cause))?;
            stated.push(Located { value: (option, value), place });
        }
    }
    Ok(stated)
}

/// The job's general rules, and then those of its materials.
pub fn rules<'a>(reader: Reader<'_, 'a>, job: &Object<'a>) -> Result<Vec<RuleDraft>> {
    let document = reader.document;
    let general = with_options(document, job, &LISTS, |_| true, "")?;
    let mut rules = rules_among(reader, &general, None, "")?;
    let materials = job.get("materials").map(|raw| document.list(raw.get(), "materials"));
    for (index, raw) in materials.transpose()?.into_iter().flatten().enumerate() {
        let path = format!("materials[{index}]");
        let entry: Object<'a> = document.parse(raw.get(), &path)?;
        let name = entry.get("material").map(|raw| document.parse::<String>(raw.get(), &path));
        let Some(name) = name.transpose()?.as_deref().and_then(draft::material) else {
            return Err(document.refusal(format_args!("{path} names no material")));
        };
        let owner = path + ".";
        let is_rule = |option: &Spec| option.scope == Scope::Material;
        let own = with_options(document, &entry, &["material"], is_rule, &owner)?;
        rules.extend(rules_among(reader, &own, Some(name), &owner)?);
    }
    Ok(rules)
}

/// Each key of `object` as its option, apart from the keys in `others`. `owner` starts each path.
fn with_options<'a>(
    document: &Document<'a>,
    object: &Object<'a>,
    others: &[&str],
    is_allowed: fn(&Spec) -> bool,
    owner: &str,
) -> Result<Vec<(&'static Spec, &'a RawValue)>> {
    let allowed = || option::ALL.iter().copied().filter(|option| is_allowed(option));
    let mut found = Vec::new();
    for &(ref key, raw) in object.0.iter().filter(|entry| !others.contains(&&*entry.0)) {
        let fault = |cause: String| Error::at(document.place(raw, format!("{owner}{key}")), cause);
        let Some(option) = allowed().find(|option| option.key == key) else {
            let keys = allowed().filter(|it| it.is_in(FrontEnd::Json)).map(|option| option.key);
            let keys: Vec<&str> = others.iter().copied().chain(keys).collect();
            let keys = keys.join("`, `");
            return Err(fault(format!("unknown field {}, expected one of `{keys}`", quote(key))));
        };
        match (option.lack(FrontEnd::Json), raw.get(), option.default) {
            (Some(reason), ..) => return Err(fault(format!("JSON has no such key; {reason}"))),
            // A lost value must not turn into the default.
            (_, "null", Some(default)) => {
                return Err(fault(format!("it cannot be null; leave the key out for {default}")));
            }
            (_, "null", None) => {}
            _ => found.push((option, raw)),
        }
    }
    Ok(found)
}

fn rules_among<'a>(
    reader: Reader<'_, 'a>,
    keys: &[(&'static Spec, &'a RawValue)],
    material: Option<Arc<str>>,
    owner: &str,
) -> Result<Vec<RuleDraft>> {
    let document = reader.document;
    let mut rules = Vec::new();
    for &(option, raw) in keys {
        let Kind::Rule(field, measure) = option.kind else { continue };
        let path = format!("{owner}{}", option.key);
        let setting = match measure {
            Measure::Depth if text_of(raw).trim().eq_ignore_ascii_case(AUTO) => Setting::Auto,
            Measure::Length | Measure::Depth => Setting::Length(reader.length(raw, &path)?),
            Measure::Range => {
                let range: LeftoverForm<&RawValue> = document.parse(raw.get(), &path)?;
                let below = range.below.map(|raw| reader.length(raw, format!("{path}.below")));
                Setting::Range(
                    reader.length(range.above, format!("{path}.above"))?,
                    below.transpose()?,
                )
            }
            Measure::Count => Setting::Count(document.value(raw, &path, parse_count)?.value),
            Measure::Weight => Setting::Weight(document.value(raw, &path, parse_weight)?.value),
        };
        let written = parse_length(&text_of(raw), Convention::AssumePoint);
        rules.push(RuleDraft {
            field,
            material: material.clone(),
            setting,
            has_own_unit: written.is_ok_and(|length| length.unit.is_some()),
            place: document.place(raw, path),
        });
    }
    Ok(rules)
}
