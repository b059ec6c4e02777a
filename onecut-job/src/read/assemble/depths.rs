//! How deep a material's section is in the plane of each mitre, and so whether it is nested.

use std::collections::BTreeMap;

use onecut_runtime::Number;

use super::angles::{Face, radians};
use super::kerf::steps_in_a_unit;
use crate::job::rules::{AUTO, Rules, Setting};
use crate::job::{Material, Part};
use crate::note::{Note, Place, Remedy, quote, quote_some};
use crate::option::Field;
use crate::value::{Style, Unit};

/// A stated depth may be rounded by this many millimetres, and still agree with a file.
const SLACK: f64 = 0.5;

/// The depth for each plane that has mitres.
pub type Depths = BTreeMap<usize, f64>;

/// The depth that the file of `part` gives, in the job's unit.
fn of_file(part: &Part, plane: usize, style: Style) -> Option<f64> {
    Some(part.dstv.as_ref()?.depth(plane)?.to_f64() / millimetres(style))
}

/// How far one `face` of `part` runs along it, rounded up. It is 0 if no depth is known.
pub fn reach(part: &Part, face: &Face, rules: &Rules, style: Style) -> Number {
    let stated = rules.length(Field::NestMitres).map(Number::to_f64);
    let depth = |plane: usize| of_file(part, plane, style).or(stated).unwrap_or(0.0);
    let exact: f64 = face.slants().iter().map(|it| depth(it.plane) * radians(it.most).tan()).sum();
    let steps = steps_in_a_unit(style, depth(0) / 10.0);
    Number::ratio((exact * steps as f64).ceil() as u128, steps)
}

fn millimetres(style: Style) -> f64 {
    style.unit.map_or(1.0, Unit::millimetres)
}

/// The depths at which a material is nested, if it is. `mitres` has the part and the plane of each
/// end that could share a cut. No depth is above that of a file, as the pieces would then overlap.
pub fn for_nesting(
    mitres: &[(&Part, usize)],
    material: Option<&str>,
    rules: &Rules,
    style: Style,
    notes: &mut Vec<Note>,
) -> Option<Depths> {
    let stated = match rules.setting(Field::NestMitres)? {
        Setting::Length(depth) => Some(depth),
        _ => None,
    };
    let mut depths = Depths::new();
    for &(part, plane) in mitres {
        let own = of_file(part, plane, style);
        let is_closed = part.dstv.as_ref().is_some_and(|profile| profile.is_closed());
        let depth = match stated.map(|depth| depth.to_f64()) {
            Some(stated) => own.map_or(stated, |own| own.min(stated)),
            None => own.filter(|_| is_closed)?,
        };
        depths.entry(plane).and_modify(|least| *least = least.min(depth)).or_insert(depth);
    }
    if let Some(stated) = stated {
        let doubt =
            mitres.iter().find_map(|&(part, plane)| contradiction(part, plane, stated, style));
        let material = material.map(String::from);
        let auto = Remedy::SetRule { field: Field::NestMitres, material, value: AUTO.into() };
        notes.extend(doubt.map(|doubt| doubt.with(auto)));
        if depths.len() > 1 && mitres.iter().any(|(part, _)| part.dstv.is_none()) {
            let place = rules.place(Field::NestMitres).cloned().unwrap_or(Place::Job);
            let cause = "there are mitres in two planes, and this depth is taken for both; it must \
                         be the smaller of the section's two sizes";
            notes.push(Note::new(place, cause).into_aside());
        }
    }
    Some(depths)
}

/// What the file of `part` says against nesting its mitre in `plane` at the `stated` depth.
fn contradiction(part: &Part, plane: usize, stated: Number, style: Style) -> Option<Note> {
    let profile = part.dstv.as_ref()?;
    if profile.is_one_sided() {
        let cause = "this part is an angle, a channel or a tee, which nesting would mirror by \
                     turning it over";
        return Some(Note::doubt(part.place.clone(), cause));
    }
    let own = profile.depth(plane)?;
    let cause = format!(
        "the section is {own} mm deep in the plane of this part's mitres, but the depth for nesting \
         is given as {}; the smaller is taken",
        style.measure(stated)
    );
    let differs = (own.to_f64() - stated.to_f64() * millimetres(style)).abs() > SLACK;
    differs.then(|| Note::doubt(part.place.clone(), cause))
}

/// Says which materials have mitres that are not nested.
pub fn unnested(materials: &[Material]) -> Option<Note> {
    let is_nested = |material: &Material| material.problem().has_mitres();
    let plain = || materials.iter().filter(|it| !it.ends.is_empty() && !is_nested(it));
    let first = plain().next()?;
    let is_general = !materials.iter().any(is_nested);
    let subject = match quote_some(plain().filter_map(Material::name)) {
        _ if is_general => "mitres".into(),
        names if names.is_empty() => "the mitres of the parts without a material".into(),
        names => format!("the mitres of {names}"),
    };
    let mut cause =
        format!("lengths are taken at the long point of each mitre, and {subject} are not nested");
    if plain().any(|material| material.rules.setting(Field::NestMitres) == Some(Setting::Auto)) {
        cause += &format!(
            ", as {} nests only tube, round bar and flat bar whose DSTV files give the depth",
            quote(AUTO)
        );
        return Some(Note::new(Place::Job, cause));
    }
    let material = first.name().filter(|_| !is_general).map(String::from);
    let nest = Remedy::SetRule { field: Field::NestMitres, material, value: "DEPTH".into() };
    Some(Note::new(Place::Job, cause).with(nest))
}
