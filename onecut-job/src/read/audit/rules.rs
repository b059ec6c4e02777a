//! Whether the kerf and the trims are in proportion to the stock. Where they are not, their unit was
//! left out, and is not that of the other lengths.

use onecut_runtime::Number;

use crate::job::rules::{THINNEST_SAW, is_no_millimetres, is_wider_than_a_saw};
use crate::job::{Job, Material};
use crate::note::{Note, Place, Remedy};
use crate::option::{self, Field};
use crate::read::draft::Draft;
use crate::value::{Length, Notation, Unit};

pub fn check(draft: &Draft, job: &Job) -> Vec<Note> {
    let materials = || job.materials().iter();
    let doubts = [
        materials().find_map(|material| wide_kerf(draft, job, material)),
        materials().find_map(|material| rule_in_inches(draft, job, material)),
        materials().find_map(|material| long_trim(job, material)),
        unused_rule(draft),
    ];
    doubts.into_iter().flatten().collect()
}

/// No rule is taken from a table or a stock file, so a job that has none of its own would lose its kerf.
fn unused_rule(draft: &Draft) -> Option<Note> {
    let is_lost = |field: Field| draft.rules.iter().all(|rule| rule.field != field);
    let (field, file) = draft.unused_rules.iter().find(|unused| is_lost(unused.0))?;
    let cause =
        format!("its {field} is not used, as no rule is taken from a table or a stock file");
    let value = option::of_rule(*field)?.value_name.into();
    let remedy = Remedy::SetRule { field: *field, material: None, value };
    Some(Note::doubt(Place::File(file.clone()), cause).with(remedy))
}

fn longest_stock(material: &Material) -> Option<Number> {
    material.problem().containers().iter().map(|bar| bar.length()).max()
}

/// A kerf in millimetres, with lengths in a larger unit.
fn wide_kerf(draft: &Draft, job: &Job, material: &Material) -> Option<Note> {
    let place = material.rules.place(Field::Kerf)?;
    let kerf = material.rules.length(Field::Kerf)?;
    let stock = longest_stock(material)?;
    // Where the parts do not fit either, the stock has the wrong unit, and the plan says so.
    material.problem().items().iter().find(|item| item.length() <= stock)?;
    let is_bare = draft.rules.iter().any(|rule| rule.place == *place && !rule.has_own_unit);
    let large_unit = job.unit().filter(|&unit| unit != Unit::Mm && is_bare);
    let is_wide = large_unit.is_some_and(|unit| is_wider_than_a_saw(kerf, unit));
    if !is_wide && 8.0 * kerf.to_f64() < stock.to_f64() {
        return None;
    }
    let (measure, name) = (|it: Number| job.style.measure(it), material.name());
    let cause = format!(
        "a kerf of {} is too wide for a saw that cuts stock of {}, so its unit may be wrong",
        measure(kerf),
        measure(stock)
    );
    let value = match large_unit {
        Some(_) => format!("{kerf}mm"),
        None => kerf.checked_div(Number::whole(1000))?.to_string(),
    };
    let is_own =
        material.rules.0.iter().any(|rule| rule.place == *place && rule.material.is_some());
    let material = name.filter(|_| is_own).map(String::from);
    Some(Note::doubt(place.clone(), cause).with(Remedy::SetRule {
        field: Field::Kerf,
        material,
        value,
    }))
}

/// A kerf or a trim in inches or metres, with lengths in millimetres.
fn rule_in_inches(draft: &Draft, job: &Job, material: &Material) -> Option<Note> {
    /// No bar is longer in inches, so a job without a unit that has longer stock is in millimetres.
    const MAX_INCHES: f64 = 1000.0;
    let stock = longest_stock(material)?.to_f64();
    if !job.unit().map_or(stock > MAX_INCHES, |unit| unit == Unit::Mm) {
        return None;
    }
    [Field::Kerf, Field::Trim, Field::EndTrim].into_iter().find_map(|field| {
        let place = material.rules.place(field)?;
        let rule = draft.rules.iter().find(|rule| rule.place == *place && !rule.has_own_unit)?;
        let Length { value, notation, .. } = rule.setting.lengths().next()?.value;
        let is_fraction = notation == Notation::Fraction && value < Number::whole(1);
        let meant = if value.to_f64() < THINNEST_SAW && !is_fraction { "m" } else { "in" };
        let cause = format!(
            "a {field} of {value} is read as {value} mm, as the other lengths are, so its unit may be wrong"
        );
        let remedy = |unit: &str| Remedy::SetRule {
            field,
            material: rule.material.as_deref().map(String::from),
            value: format!("{value}{unit}"),
        };
        (is_no_millimetres(value) || is_fraction)
            .then(|| Note::doubt(place.clone(), cause).with(remedy(meant)).with(remedy("mm")))
    })
}

fn long_trim(job: &Job, material: &Material) -> Option<Note> {
    let stock = longest_stock(material)?;
    [Field::Trim, Field::EndTrim].into_iter().find_map(|field| {
        let (trim, place) = material.rules.length(field).zip(material.rules.place(field))?;
        let (trim_text, stock_text) = (job.style.measure(trim), job.style.measure(stock));
        let cause =
            format!("{trim_text} is a third or more of the stock of {stock_text}; check its unit");
        (3.0 * trim.to_f64() >= stock.to_f64()).then(|| Note::doubt(place.clone(), cause))
    })
}
