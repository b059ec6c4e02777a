//! Rounds parts up and stock down, so that a plan for the rounded lengths can always be cut.

use onecut_runtime::Number;

use crate::job::rules::Rules;
use crate::note::{Error, Note, Place, Remedy, Result};
use crate::option::Field;
use crate::read::draft::too_many_digits;
use crate::value::Style;

/// Calculated lengths keep this many digits of the longest length.
const DIGITS: i32 = 6;
/// No tape or drawing divides a unit more finely than this.
const FINEST_WRITTEN: u64 = 100_000;
/// A length within this share of a step from a multiple of it differs only by a spreadsheet's
/// floating-point error.
const NOISE: f64 = 1e-7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    Exact,
    /// Every length, to this step.
    Asked(Number),
    /// Only lengths that are too fine to solve, to this step.
    Needed(Number),
}

impl Rounding {
    pub fn asked(rules: &Rules) -> Self {
        rules.length(Field::Round).map_or(Self::Exact, Self::Asked)
    }

    pub fn needed(lengths: impl Iterator<Item = Number>) -> Self {
        let longest = lengths.max().unwrap_or_default().to_f64();
        let places = (DIGITS - 1 - longest.log10().floor() as i32).clamp(0, 15);
        Self::Needed(Number::decimal(1, places.unsigned_abs()))
    }

    pub fn up(self, length: Number, place: &Place) -> Result<Number> {
        self.round(length, true).ok_or_else(|| too_many_digits(place, "length"))
    }

    pub fn down(self, length: Number, place: &Place) -> Result<Number> {
        match self.round(length, false) {
            Some(rounded) if rounded.is_zero() && !length.is_zero() => {
                Err(Error::at(place.clone(), "this stock is shorter than the rounding step"))
            }
            rounded => rounded.ok_or_else(|| too_many_digits(place, "length")),
        }
    }

    fn round(self, length: Number, is_up: bool) -> Option<Number> {
        let step = match self {
            Self::Asked(step) => step,
            Self::Needed(step) if length.denominator() > FINEST_WRITTEN => step,
            _ => return Some(length),
        };
        let steps = length.checked_div(step)?;
        let denominator = u128::from(steps.denominator());
        let rest = (steps.numerator() % denominator) as f64 / denominator as f64;
        let whole = steps.numerator() / denominator;
        let goes_up =
            if is_up { rest > NOISE || whole == 0 && rest > 0.0 } else { rest > 1.0 - NOISE };
        Number::ratio(whole + u128::from(goes_up), 1).checked_mul(step)
    }

    /// Tells of rounding that the user did not ask for.
    pub fn note<'a>(
        self,
        lengths: impl Iterator<Item = (Number, &'a Place)>,
        style: Style,
    ) -> Option<Note> {
        let Self::Needed(step) = self else { return None };
        let mut fine = lengths.filter(|(length, _)| length.denominator() > FINEST_WRITTEN);
        let (_, place) = fine.next()?;
        let subject = match fine.count() {
            0 => "this length is".into(),
            more => format!("this length and {more} more are"),
        };
        let step = Style { unit: style.unit, ..Style::default() }.measure(step);
        let cause = format!(
            "{subject} too fine to solve, so parts are rounded up to {step}, and stock down"
        );
        let remedy = Remedy::SetRule { field: Field::Round, material: None, value: "STEP".into() };
        Some(Note::new(place.clone(), cause).with(remedy))
    }
}
