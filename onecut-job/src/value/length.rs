//! Lengths as trades write them, read and written exactly.

use onecut_runtime::Number;

use super::flaw::Flaw;
use super::number::{Convention, decimal, normalise, plain_whole};
use super::unit::Unit;
use crate::vocabulary::{self, Term};

/// How a length is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    /// `43.125`
    #[default]
    Decimal,
    /// `43 1/8`
    Fraction,
    /// `3' 7 1/8"`
    FeetAndInches,
}

/// A length as it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Length {
    pub value: Number,
    pub unit: Option<Unit>,
    pub notation: Notation,
}

impl From<Number> for Length {
    fn from(value: Number) -> Self {
        Self { value, unit: None, notation: Notation::Decimal }
    }
}

/// Reads `1250.5`, `43 1/8`, `4' 7/8"`, `8ft`, `1,2 m` and the like.
pub fn parse_length(text: &str, convention: Convention) -> Result<Length, Flaw> {
    if let Some(whole) = plain_whole(text) {
        return Ok(Number::whole(whole.into()).into());
    }
    let length = normalise(text).and_then(|text| {
        // Drawings write `L=1200`.
        let text = ["l=", "l ="].iter().find_map(|sign| text.strip_prefix(sign)).unwrap_or(&text);
        match split_feet(text.trim_start()) {
            Some((feet, inches)) => feet_and_inches(feet, inches, convention),
            None => simple(text.trim_start(), convention),
        }
    });
    length.map_err(|flaw| if flaw == Flaw::NotANumber { Flaw::NotALength } else { flaw })
}

/// Splits `4' 6"` into its two amounts. The apostrophe of the Swiss `1'250` is no foot sign.
fn split_feet(text: &str) -> Option<(&str, &str)> {
    let (feet, rest) =
        ["feet", "foot", "ft.", "ft", "'"].iter().find_map(|s| text.split_once(s))?;
    let groups_thousands = rest.bytes().take_while(u8::is_ascii_digit).count() == 3;
    let inches = rest.trim().strip_prefix('-').unwrap_or(rest).trim();
    let has_inches = inches.starts_with(|c: char| c.is_ascii_digit() || c == '.');
    (has_inches && !groups_thousands).then_some((feet.trim(), inches))
}

fn feet_and_inches(feet: &str, inches: &str, convention: Convention) -> Result<Length, Flaw> {
    let (feet, inches) = (decimal(feet, convention)?, simple(inches, convention)?);
    if feet.denominator() != 1 || inches.unit.is_some_and(|unit| unit != Unit::In) {
        return Err(Flaw::NotALength);
    }
    let value = Unit::Ft.convert(feet, Unit::In).and_then(|feet| feet.checked_add(inches.value));
    let value = value.ok_or(Flaw::TooManyDigits)?;
    Ok(Length { value, unit: Some(Unit::In), notation: Notation::FeetAndInches })
}

/// One amount, and perhaps a unit.
fn simple(text: &str, convention: Convention) -> Result<Length, Flaw> {
    let end = text.rfind(|c: char| c.is_ascii_digit()).ok_or(Flaw::NotALength)? + 1;
    let (amount, unit) = match text.split_at(end) {
        (amount, "" | ".") => (amount, None),
        (amount, word) => (amount, Some(Unit::from_word(word.trim()).ok_or(Flaw::NotALength)?)),
    };
    Ok(match amount.split_once('/') {
        Some((top, bottom)) => {
            Length { value: mixed(top, bottom, convention)?, unit, notation: Notation::Fraction }
        }
        None => Length { value: decimal(amount, convention)?, unit, notation: Notation::Decimal },
    })
}

/// `43 1/8`, `43-1/8` or `1/8`, split at the slash.
fn mixed(top: &str, bottom: &str, convention: Convention) -> Result<Number, Flaw> {
    let digits = |text: &str| {
        let is_plain = text.bytes().all(|byte| byte.is_ascii_digit());
        if is_plain { decimal(text, convention) } else { Err(Flaw::NotALength) }
    };
    if top.starts_with('-') {
        return Err(Flaw::Negative);
    }
    let (whole, top) = top.trim_end().rsplit_once([' ', '-']).unwrap_or(("0", top.trim_end()));
    let whole = decimal(whole.strip_suffix(" -").unwrap_or(whole).trim_end(), convention)?;
    let (top, bottom) = (digits(top)?, digits(bottom.trim_start())?);
    if bottom.is_zero() || whole.denominator() != 1 || (top >= bottom && !whole.is_zero()) {
        return Err(Flaw::NotALength);
    }
    top.checked_div(bottom).and_then(|part| whole.checked_add(part)).ok_or(Flaw::TooManyDigits)
}

/// The unit and notation that a plan speaks in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style {
    pub unit: Option<Unit>,
    pub notation: Notation,
}

impl Style {
    /// A length, exactly and without the unit's symbol.
    pub fn write(self, length: Number) -> String {
        if self.notation != Notation::FeetAndInches {
            return self.write_amount(length);
        }
        let foot = 12 * u128::from(length.denominator());
        let inches = Number::ratio(length.numerator() % foot, length.denominator());
        match (length.numerator() / foot, self.write_amount(inches)) {
            (0, inches) => format!("{inches}\""),
            (feet, _) if inches.is_zero() => format!("{feet}'"),
            (feet, inches) => format!("{feet}' {inches}\""),
        }
    }

    /// Fractions serve where a tape measure has them, and where no decimal is exact.
    fn write_amount(self, amount: Number) -> String {
        let (top, bottom) = (amount.numerator(), u128::from(amount.denominator()));
        let is_on_tape = self.notation != Notation::Decimal && bottom.is_power_of_two();
        match (top / bottom, top % bottom) {
            (whole, 0) => whole.to_string(),
            _ if amount.is_decimal() && !is_on_tape => amount.to_string(),
            (0, rest) => format!("{rest}/{bottom}"),
            (whole, rest) => format!("{whole} {rest}/{bottom}"),
        }
    }

    /// The symbol that follows a written length. It is empty if there is no need for one.
    pub fn symbol(self) -> &'static str {
        self.unit.filter(|_| self.notation != Notation::FeetAndInches).map_or("", Unit::symbol)
    }

    /// A length with its unit.
    pub fn measure(self, length: Number) -> String {
        format!("{} {}", self.write(length), self.symbol()).trim_end().into()
    }
}

/// `text` without the sign of a rounded length.
pub fn without_approximation(text: &str) -> &str {
    let is_plain = text.starts_with(|c: char| c.is_ascii_digit());
    if is_plain { text } else { vocabulary::without_affix(text, Term::About) }
}
