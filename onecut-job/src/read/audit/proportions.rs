//! Whether the parts, the stock and the rules are in proportion. Where they are not, a unit or a
//! column was misread, or a length was mistyped.

use onecut_runtime::Number;

use crate::job::rules::{THINNEST_SAW, is_no_millimetres, is_wider_than_a_saw};
use crate::job::{Job, Material};
use crate::note::{Note, Place, Remedy, quote};
use crate::option::{Field, List, Role};
use crate::option::{Request, Value};
use crate::read::draft::{Draft, Located};
use crate::read::stated::Stated;
use crate::value::{Length, Notation, Unit};

pub fn check(stated: &Stated<'_>, draft: &Draft, job: &mut Job) -> Vec<Note> {
    let typed = two_lengths_in_one(stated.request).filter(|_| stated.decimal().is_none());
    let mut doubts: Vec<Note> = typed.collect();
    match (swapped_columns(draft, job), tiny_parts(draft, job)) {
        (Some(doubt), _) | (_, Scale::Doubted(doubt)) => doubts.push(doubt),
        (_, Scale::TinyAsStated) => job.has_tiny_parts = true,
        (_, Scale::Ordinary) => {}
    }
    doubts.extend(job.materials().iter().find_map(|material| wide_kerf(draft, job, material)));
    doubts.extend(job.materials().iter().find_map(|material| rule_in_inches(draft, job, material)));
    doubts.extend(job.materials().iter().find_map(|material| long_trim(job, material)));
    doubts
}

/// How long the parts are beside the stock.
enum Scale {
    Ordinary,
    TinyAsStated,
    Doubted(Note),
}

fn longest_stock(material: &Material) -> Option<Number> {
    material.problem().containers().iter().map(|bar| bar.length()).max()
}

/// `6000,7500` reads as one length with a decimal comma.
fn two_lengths_in_one(request: &Request) -> impl Iterator<Item = Note> {
    let lists = [(List::Stock, &request.stock), (List::Parts, &request.items)];
    let entries =
        lists.into_iter().flat_map(|(list, all)| all.iter().enumerate().map(move |it| (list, it)));
    entries.filter_map(|(list, (index, entry))| {
        let Value::Text(text) = &entry.length else { return None };
        let (first, second) =
            text.trim_end_matches(|c: char| !c.is_ascii_digit()).split_once(',')?;
        let (a, b): (f64, f64) = (first.trim().parse().ok()?, second.trim().parse().ok()?);
        let are_alike =
            (a / 4.0..=a * 4.0).contains(&b) && b != 5.0 || second.len() > 3 && first.len() > 2;
        let cause = format!(
            "{} is read as one length with a decimal comma; give two lengths as two entries",
            quote(text)
        );
        let place =
            Place::Entry { list, index, field: Field::Length, name: entry.name.as_str().into() };
        (are_alike && !second.starts_with('0'))
            .then(|| Note::doubt(place, cause).with(Remedy::StateDecimalMark))
    })
}

/// Lengths that look like counts, beside counts that would fit the stock as lengths.
fn swapped_columns(draft: &Draft, job: &Job) -> Option<Note> {
    let stock = job.materials().iter().filter_map(longest_stock).max()?.to_f64();
    let is_swapped = |part: &crate::job::Part| {
        let (length, count) = (part.item.length(), part.item.quantity() as f64);
        length.denominator() == 1 && length.to_f64() < count.min(stock / 20.0) && count <= stock
    };
    let most = job.parts().iter().map(|part| part.item.quantity()).max()? as f64;
    let cause = "the lengths look like quantities, and the quantities like lengths";
    (draft.has_guessed_lengths && job.parts().iter().all(is_swapped) && most >= stock / 20.0).then(
        || {
            let doubt = Note::doubt(job.parts()[0].place.clone(), cause);
            doubt.with(Remedy::NameColumn { list: List::Parts, role: Role::Length })
        },
    )
}

/// Parts in metres or centimetres, with stock in millimetres.
fn tiny_parts(draft: &Draft, job: &Job) -> Scale {
    let stock = job.materials().iter().flat_map(|material| material.containers());
    let bar = stock.max_by_key(|&&at| job.stock()[at].container.length());
    let part = job.parts().iter().zip(&draft.items).max_by_key(|it| it.0.item.length());
    let Some((&bar, (part, written))) = bar.zip(part) else { return Scale::Ordinary };
    let (length, stock) = (part.item.length(), job.stock()[bar].container.length());
    let has_unit = |length: &Located<Length>| length.value.unit.is_some();
    let have_units = has_unit(&written.length) && has_unit(&draft.containers[bar].length);
    let is_in_list = matches!(part.place, Place::Cell { .. } | Place::Json { .. });
    // A format that is read by the line fixes its unit, or gives its parts and its stock in one.
    let is_by_line = |place: &Place| matches!(place, Place::Line { .. });
    let is_fixed = is_by_line(&part.place)
        && (has_unit(&written.length) || is_by_line(&draft.containers[bar].length.place));
    let is_stated = written.is_unit_stated || is_fixed || have_units && !is_in_list;
    let has_decimals = job.parts().iter().any(|part| part.item.length().denominator() > 1);
    let most =
        if has_decimals && length < Number::whole(20) && !have_units { 100.0 } else { 400.0 };
    let ratio = stock.to_f64() / length.to_f64();
    let is_coil =
        have_units && job.unit().is_some_and(|unit| length.to_f64() * unit.millimetres() > 50.0);
    if ratio < most || is_coil {
        return Scale::Ordinary;
    }
    if is_stated || draft.is_unit_by_totals {
        return Scale::TinyAsStated;
    }
    let cause = format!(
        "the longest part is {}, and the stock of {} is {ratio:.0} times as long, so they may be in \
         different units{}",
        job.style.measure(length),
        job.style.measure(stock),
        if is_in_list { "" } else { "; write each length with its unit" }
    );
    let doubt = Note::doubt(part.place.clone(), cause);
    let as_read = written.length.value.unit.or(job.unit()).unwrap_or(Unit::Mm);
    let larger = if as_read.is_imperial() {
        Unit::Ft
    } else if ratio < 1000.0 && !has_decimals {
        Unit::Cm
    } else {
        Unit::M
    };
    let units = [larger].into_iter().filter(|&unit| unit > as_read).chain([as_read]);
    Scale::Doubted(units.filter(|_| is_in_list).map(Remedy::StatePartsUnit).fold(doubt, Note::with))
}

/// A kerf in millimetres, with lengths in a larger unit.
fn wide_kerf(draft: &Draft, job: &Job, material: &Material) -> Option<Note> {
    let place = material.rules.place(Field::Kerf)?;
    let (kerf, stock) = (material.problem().kerf(), longest_stock(material)?);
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
