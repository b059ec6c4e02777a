//! Turns the end angles of a material's parts into mitres with exact savings.

use std::collections::HashMap;
use std::sync::Arc;

use onecut_runtime::{Mitre, Number};

use super::splices::Cut;
use crate::job::rules::Rules;
use crate::job::{Part, StatedEnds, StatedMitre};
use crate::note::{Note, Place, Remedy, Result, quote};
use crate::option::Field;
use crate::read::draft::Located;
use crate::read::material::Share;
use crate::value::{Length, Notation, Style, Unit, angle};

/// Gives each part that is to be nested the angle that its file calls square, unless that is stated.
/// A 0 or a negative angle shows that square is 0. An angle of 90 or more shows that it is 90.
pub fn settle_squares(parts: &mut [Part], shares: &[Share], rules: &[Rules]) {
    let is_open = |rules: &Rules| {
        rules.length(Field::NestMitres).is_some() && rules.count(Field::Square).is_none()
    };
    if !rules.iter().any(is_open) {
        return;
    }
    let mut signs: HashMap<Option<Arc<str>>, [bool; 2]> = HashMap::new();
    for part in parts.iter().filter(|part| part.square.is_none()) {
        let Some(ends) = part.angles() else { continue };
        let [zero, ninety] = signs.entry(part.place.file().cloned()).or_default();
        for text in ends.iter().flat_map(|end| end.split('/')) {
            let Some(degrees) = angle::degrees(text) else { continue };
            *ninety |= degrees >= Number::whole(90);
            *zero |= degrees.is_zero() || text.starts_with('-') && degrees < Number::whole(90);
        }
    }
    let open = shares.iter().zip(rules).filter(|(_, rules)| is_open(rules));
    for &at in open.flat_map(|(share, _)| &share.items) {
        let part = &mut parts[at];
        let shown = match signs.get(&part.place.file().cloned()) {
            Some([true, false]) => Some(0),
            Some([false, true]) => Some(90),
            _ => None,
        };
        part.square = part.square.or(shown.filter(|_| part.angles.is_some()));
    }
}

/// Stated mitres, with their savings in the job's unit.
pub fn in_unit(
    ends: &StatedEnds<Located<Length>>,
    unit: Option<Unit>,
) -> Result<Box<StatedEnds<Number>>> {
    let convert = |mitre: &StatedMitre<Located<Length>>| {
        mitre.saving.in_unit(unit).map(|saving| StatedMitre { name: mitre.name.clone(), saving })
    };
    let [first, second] = ends.each_ref().map(|end| end.as_ref().map(convert).transpose());
    Ok(Box::new([first?, second?]))
}

/// The mitres at the two ends of each of a material's cuts.
#[derive(Default)]
pub struct Ends {
    /// Each name with its saving.
    kinds: Vec<(String, Number)>,
    /// Positions in `kinds`. It is empty if mitres are not nested.
    of_cut: Vec<[Option<usize>; 2]>,
}

impl Ends {
    pub fn new(
        cuts: &[Cut],
        parts: &[Part],
        rules: &Rules,
        style: Style,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        if cuts.iter().any(|cut| parts[cut.part].mitres.is_some()) {
            return Self::stated(cuts, parts);
        }
        let mut ends = Self::default();
        let Some(depth) = rules.length(Field::NestMitres) else { return Ok(ends) };
        let kerf = rules.length(Field::Kerf).unwrap_or_default();
        let (mut positions, mut planes) = (HashMap::<String, usize>::new(), [false; 2]);
        // Files may differ in what they call square. The names follow the first.
        let mut named_from: Option<u64> = None;
        for cut in cuts {
            let (part, mut pair) = (&parts[cut.part], [None; 2]);
            for (text, end) in
                cut.segment.angles(part).unwrap_or_default().into_iter().zip(&mut pair)
            {
                if angle::is_square(text) {
                    continue;
                }
                let (name, saving) = match slant(text) {
                    // Its name tells the saw of it, but it shares no cut.
                    None => (text.to_owned(), Number::ZERO),
                    Some((plane, degrees)) => {
                        let square = (part.square.map(u64::from)).or(rules.count(Field::Square));
                        let size =
                            from_square(degrees, square).ok_or_else(|| which_square(part, text))?;
                        named_from = named_from.or(square);
                        planes[plane.min(1)] = true;
                        (name(size, plane, named_from), saving(size, depth, kerf, style))
                    }
                };
                *end = Some(*positions.entry(name).or_insert_with_key(|name| {
                    ends.kinds.push((name.clone(), saving));
                    ends.kinds.len() - 1
                }));
            }
            ends.of_cut.push(pair);
        }
        if planes == [true; 2] {
            let place = rules.place(Field::NestMitres).cloned().unwrap_or(Place::Job);
            let cause = "there are mitres in two planes, and this depth is taken for both; it must \
                         be the smaller of the section's two sizes";
            notes.push(Note::new(place, cause).into_aside());
        }
        Ok(ends)
    }

    /// The mitres that the input states. The validator refuses a name that has two savings.
    fn stated(cuts: &[Cut], parts: &[Part]) -> Result<Self> {
        let mut ends = Self::default();
        for cut in cuts {
            let part = &parts[cut.part];
            if part.angles.is_some() {
                let cause = "this part has `angles`, while its material has stated `mitres`; give \
                             all its parts the one or the other";
                return Err(Note::new(part.place.clone(), cause).into());
            }
            let own = part.mitres.as_deref().map(|own| own.each_ref().map(Option::as_ref));
            let pair = cut.segment.outer(own.unwrap_or_default()).map(|end| {
                ends.kinds.push(end.map(|mitre| (mitre.name.clone(), mitre.saving))?);
                Some(ends.kinds.len() - 1)
            });
            ends.of_cut.push(pair);
        }
        Ok(ends)
    }

    pub fn of(&self, cut: usize) -> [Option<Mitre<'_>>; 2] {
        let mitre = |at: usize| Mitre::new(&self.kinds[at].0, self.kinds[at].1);
        self.of_cut.get(cut).map_or([None; 2], |ends| ends.map(|end| end.map(mitre)))
    }
}

/// The plane and the degrees of an end that is slanted in just one plane, by a plain angle.
fn slant(text: &str) -> Option<(usize, Number)> {
    let mut slanted = text.split('/').enumerate().filter(|(_, angle)| !angle::is_square(angle));
    let (plane, text) = slanted.next().filter(|_| slanted.next().is_none())?;
    let degrees = angle::degrees(text).filter(|&degrees| degrees < Number::whole(180))?;
    Some((plane, degrees)).filter(|_| degrees.is_decimal() && degrees.denominator() <= 1_000_000)
}

/// How far an end is from square, unless that depends on a convention that is not known.
fn from_square(degrees: Number, square: Option<u64>) -> Option<Number> {
    let acute = degrees.min(Number::whole(180) - degrees);
    match square {
        Some(90) => Some(Number::whole(90) - acute),
        Some(_) => Some(acute),
        None => Some(acute).filter(|&acute| acute == Number::whole(45)),
    }
}

fn which_square(part: &Part, text: &str) -> Note {
    let cause = format!(
        "the list does not show whether it calls a square end 0 or 90, so the angle {} could be \
         either of two mitres",
        quote(text)
    );
    let state =
        |value: &str| Remedy::SetRule { field: Field::Square, material: None, value: value.into() };
    Note::new(part.place.clone(), cause).with(state("0")).with(state("90"))
}

fn name(size: Number, plane: usize, square: Option<u64>) -> String {
    let degrees = if square == Some(90) { Number::whole(90) - size } else { size };
    match plane {
        0 => format!("{degrees}°"),
        _ => format!("{degrees}° in plane {}", plane + 1),
    }
}

/// How much earlier a piece starts when it shares a cut, rounded down by at most 0.1 mm.
fn saving(size: Number, depth: Number, kerf: Number, style: Style) -> Number {
    let steps_in_a_unit: u64 = match style.unit {
        Some(Unit::Mm) => 10,
        Some(Unit::Cm) => 100,
        Some(Unit::In) | None if style.notation != Notation::Decimal => 256,
        Some(Unit::In) => 1000,
        // Without a unit, the depth of the section hints at one.
        None if depth >= Number::whole(10) => 10,
        None if depth >= Number::whole(1) => 1000,
        _ => 10_000,
    };
    let (radians, kerf) = (size.to_f64().to_radians(), kerf.to_f64());
    let exact = depth.to_f64() * radians.tan() + kerf - kerf / radians.cos();
    // The tangent of 45° comes out just below 1.
    let steps = (exact * steps_in_a_unit as f64 * (1.0 + 1e-14)).max(0.0) as u64;
    Number::ratio(steps.into(), steps_in_a_unit)
}

/// Says how mitres are cut where they are not nested.
pub fn unnested(parts: &[Part], shares: &[Share], rules: &[Rules]) -> Option<Note> {
    let plain = shares.iter().zip(rules).filter(|it| it.1.length(Field::NestMitres).is_none());
    let mut angles =
        plain.flat_map(|it| &it.0.items).filter_map(|&at| parts[at].angles()).flatten();
    let cause = "lengths are taken at the long point of each mitre, and mitres are not nested";
    let nest = Remedy::SetRule { field: Field::NestMitres, material: None, value: "DEPTH".into() };
    angles.any(|angle| !angle::is_square(angle)).then(|| Note::new(Place::Job, cause).with(nest))
}
