//! What the angles of a part mean: how far each end is from square, and which way it leans.

use std::collections::HashMap;
use std::sync::Arc;

use onecut_runtime::__private::Lean;
use onecut_runtime::Number;

use crate::job::Part;
use crate::job::rules::Rules;
use crate::option::Field;
use crate::read::material::Share;
use crate::value::angle;

/// Angles are held in millionths of a degree, which drops a spreadsheet's floating-point error.
const DEGREE: u64 = 1_000_000;
const RIGHT_ANGLE: u64 = 90 * DEGREE;
/// Exports carry hundredths of a degree of noise, and no saw is set more finely than this.
pub const TOLERANCE: u64 = DEGREE / 10;

/// An end's angle in one plane.
#[derive(Clone, Copy, Debug)]
pub struct Slant {
    pub plane: usize,
    /// The least and the greatest that it can be from square. They differ if the list does not show
    /// what it calls square.
    pub least: u64,
    pub most: u64,
    /// As it is written, but within a right angle and without its sign.
    pub acute: u64,
    /// Whether it is negative or beyond 90, but not both.
    is_reversed: bool,
    /// Whether it is written as more than 180, which fits neither convention.
    is_reflex: bool,
}

impl Slant {
    /// How far it is from square, if both conventions agree on that within the tolerance.
    pub fn size(self) -> Option<u64> {
        let size = if self.least == self.most { self.least } else { self.acute };
        (self.most - self.least <= 2 * TOLERANCE).then_some(size)
    }
}

/// One end of a part.
#[derive(Clone, Debug)]
pub enum Face {
    Square,
    /// There is at least one.
    Slanted(Vec<Slant>),
    /// It is not square, but its text gives no angle.
    Unmeasured,
}

impl Face {
    /// `square` is the angle that the list gives a square end, if that is known.
    pub fn read(text: &str, square: Option<u64>) -> Self {
        if angle::is_square(text) {
            return Self::Square;
        }
        let mut slants = Vec::new();
        for (plane, text) in text.split('/').enumerate().filter(|it| !angle::is_square(it.1)) {
            let Some(written) = millionths(text) else { return Self::Unmeasured };
            let is_reflex = written > 2 * RIGHT_ANGLE;
            let degrees = written % (2 * RIGHT_ANGLE);
            let acute = degrees.min(2 * RIGHT_ANGLE - degrees);
            let other = RIGHT_ANGLE - acute;
            let [least, most] = match square.filter(|_| !is_reflex) {
                Some(90) => [other; 2],
                Some(_) => [acute; 2],
                None => [acute.min(other), acute.max(other)],
            };
            let is_reversed = is_negative(text) != (degrees > RIGHT_ANGLE);
            if acute.min(other) > TOLERANCE {
                slants.push(Slant { plane, least, most, acute, is_reversed, is_reflex });
            }
        }
        match slants.is_empty() {
            false => Self::Slanted(slants),
            true if text == "/" => Self::Unmeasured,
            true => Self::Square,
        }
    }

    /// The two ends of `part`, under its material's `rules`.
    pub fn of(part: &Part, rules: &Rules) -> [Self; 2] {
        let square = square_of(part, rules);
        part.angles().unwrap_or_default().map(|text| Self::read(text, square))
    }

    pub fn slants(&self) -> &[Slant] {
        match self {
            Self::Slanted(slants) => slants,
            _ => &[],
        }
    }

    /// Its angle, if it has just one that a neighbour could share.
    pub fn plain(&self) -> Option<Slant> {
        match *self.slants() {
            [slant] if !slant.is_reflex => Some(slant),
            _ => None,
        }
    }

    /// How it leans as the first (0) or the second `end` of `part`, in its first slanted plane.
    /// Equal signs make a frame's piece in a table, and parallel ends in DSTV.
    pub fn lean(&self, part: &Part, end: usize) -> Option<Lean> {
        let Some(slant) = self.slants().first() else {
            return match part.angles()?[end] {
                "/" => Some(Lean::Right),
                "\\" => Some(Lean::Left),
                _ => None,
            };
        };
        Some(Lean::Right.flipped_if(slant.is_reversed).flipped_if(end == 1 && part.dstv.is_none()))
    }
}

/// The angle that `part` gives a square end, if its file or a rule says.
pub fn square_of(part: &Part, rules: &Rules) -> Option<u64> {
    part.square.map(u64::from).or(rules.count(Field::Square))
}

/// An angle from square, as a list that calls square `square` writes it.
pub fn written(size: u64, square: Option<u64>) -> Number {
    let angle = if square == Some(90) { RIGHT_ANGLE - size } else { size };
    Number::ratio(angle.into(), DEGREE)
}

pub fn radians(size: u64) -> f64 {
    (size as f64 / DEGREE as f64).to_radians()
}

fn millionths(text: &str) -> Option<u64> {
    angle::degrees(text).map(|degrees| (degrees.to_f64() * DEGREE as f64).round() as u64)
}

fn is_negative(text: &str) -> bool {
    text.trim_start().starts_with(['-', '−'])
}

/// Gives each part the angle that its file calls square, unless that is stated. A 0 or a negative
/// angle shows that square is 0. An angle of 90 or more shows that it is 90.
pub fn settle_squares(parts: &mut [Part], shares: &[Share], rules: &[Rules]) {
    let mut signs: HashMap<Option<Arc<str>>, [bool; 2]> = HashMap::new();
    for part in parts.iter().filter(|part| part.square.is_none()) {
        let Some(ends) = part.angles() else { continue };
        let [zero, ninety] = signs.entry(part.place.file().cloned()).or_default();
        for text in ends.iter().flat_map(|end| end.split('/')) {
            let Some(angle) = millionths(text) else { continue };
            let is_acute = angle < RIGHT_ANGLE - TOLERANCE;
            *ninety |= !is_acute;
            *zero |= angle <= TOLERANCE || is_negative(text) && is_acute;
        }
    }
    // What is written lacks the parts that are left out, and no longer tells the files apart.
    let is_whole = shares.iter().map(|share| share.items.len()).sum::<usize>() == parts.len();
    let is_evident = is_whole && signs.len() == 1 && parts.iter().all(|part| part.square.is_none());
    let open = shares.iter().zip(rules).filter(|(_, rules)| rules.count(Field::Square).is_none());
    for (at, rules) in
        open.flat_map(|(share, rules)| share.items.iter().map(move |&at| (at, rules)))
    {
        let part = &mut parts[at];
        if part.angles.is_some() && part.square.is_none() {
            part.is_square_evident = is_evident && rules.setting(Field::NestMitres).is_none();
            part.square = match signs.get(&part.place.file().cloned()) {
                Some([true, false]) => Some(0),
                Some([false, true]) => Some(90),
                _ => None,
            };
        }
    }
}
