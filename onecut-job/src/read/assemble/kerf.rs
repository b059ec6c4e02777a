//! The kerf along the bar, which is wider than the blade where that cuts at a slant.

use std::collections::BTreeMap;
use std::f64::consts::SQRT_2;

use onecut_runtime::Number;

use super::angles::{Face, radians};
use crate::job::{Material, Part};
use crate::note::{Note, Place, Remedy, quote, quote_some};
use crate::option::Field;
use crate::value::{Notation, Style, Unit};

/// A note names this many widths of the kerf.
const MAX_NAMED: usize = 6;

/// Into how many steps of at most 0.1 mm the unit divides. `usual` is a length that is at least 1
/// in millimetres and below 0.1 in metres, and so hints at the unit where there is none.
pub fn steps_in_a_unit(style: Style, usual: f64) -> u64 {
    match style.unit {
        Some(Unit::Mm) => 10,
        Some(Unit::Cm) => 100,
        Some(Unit::In) | None if style.notation != Notation::Decimal => 256,
        Some(Unit::In) => 1000,
        None if usual >= 1.0 => 10,
        None if usual >= 0.1 => 1000,
        _ => 10_000,
    }
}

/// The length along the bar that a blade of width 1 takes at most.
fn widening(face: &Face) -> f64 {
    match face {
        // An end that is only called a mitre is taken for the usual one, of 45°.
        Face::Unmeasured => SQRT_2,
        // The product is right for a saw that swivels and tilts, and is never too little.
        _ => face.slants().iter().map(|slant| 1.0 / radians(slant.most).cos()).product(),
    }
}

/// What `blade` takes along the bar at the steepest of `faces`, rounded up by at most 0.1 mm.
pub fn along_the_bar<'a>(
    blade: Number,
    faces: impl Iterator<Item = &'a Face>,
    style: Style,
) -> Number {
    let widest = faces.map(widening).fold(1.0, f64::max);
    if widest == 1.0 {
        return blade;
    }
    let steps = steps_in_a_unit(style, blade.to_f64());
    // The cosine of 60° comes out just beside a half.
    let exact = blade.to_f64() * widest * steps as f64 * (1.0 - 1e-14);
    Number::ratio(exact.ceil() as u128, steps).max(blade)
}

/// Says where the kerf is widened, and where that rests on a guess.
pub fn notes(materials: &[Material], parts: &[Part], style: Style) -> Vec<Note> {
    let widened = || materials.iter().filter(|material| material.narrower_blade().is_some());
    let mut by_kerf: BTreeMap<Number, Vec<&str>> = BTreeMap::new();
    for material in widened() {
        by_kerf.entry(material.problem().kerf()).or_default().extend(material.name());
    }
    if by_kerf.is_empty() {
        return Vec::new();
    }
    let is_general = by_kerf.len() == 1 && widened().count() == materials.len();
    let width = |(&kerf, names): (&Number, &Vec<&str>)| match is_general || names.is_empty() {
        true => style.measure(kerf),
        false => format!("{} for {}", style.measure(kerf), quote_some(names.iter().copied())),
    };
    let mut widths: Vec<String> = by_kerf.iter().rev().take(MAX_NAMED).map(width).collect();
    widths.extend((by_kerf.len() > MAX_NAMED).then(|| "and less for the others".into()));
    let cause = format!(
        "a slanted cut takes more of the bar, so the kerf between pieces is widened to {}",
        widths.join("; ")
    );
    let guess = widened().find_map(|material| guess(material, parts));
    [Note::new(Place::Job, cause)].into_iter().chain(guess).collect()
}

/// Tells of the material's steepest end, if the list leaves its angle open.
fn guess(material: &Material, parts: &[Part]) -> Option<Note> {
    let is_open = |face: &Face| {
        matches!(face, Face::Unmeasured) || face.slants().iter().any(|slant| slant.size().is_none())
    };
    let parts = material.items().iter().map(|&at| &parts[at]);
    let ends = parts.filter(|part| part.item.max_quantity() > 0).flat_map(|part| {
        let texts = part.angles().unwrap_or_default();
        Face::of(part, &material.rules)
            .into_iter()
            .zip(texts)
            .map(move |(face, text)| (face, text, part))
    });
    let rank = |face: &Face| ((widening(face) * 1e9) as u64, !is_open(face));
    let (face, text, part) = ends.max_by_key(|end| rank(&end.0)).filter(|end| is_open(&end.0))?;
    let note = |cause: &str| Note::new(part.place.clone(), format_args!("{} {cause}", quote(text)));
    if matches!(face, Face::Unmeasured) {
        return Some(note("gives no angle, so the kerf allows for a mitre of 45°"));
    }
    let cause = "could be either of two mitres, as the list does not show whether it calls a \
                 square end 0 or 90, so the kerf allows for the steeper";
    Some(or_state_square(note(cause)))
}

/// Adds the remedies that say what the list calls a square end.
pub fn or_state_square(note: Note) -> Note {
    let state =
        |value: &str| Remedy::SetRule { field: Field::Square, material: None, value: value.into() };
    note.with(state("0")).with(state("90"))
}
