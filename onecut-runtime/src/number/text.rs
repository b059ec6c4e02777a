//! Numbers to and from text.

use core::fmt::{self, Write};
use core::str::FromStr;

use super::Number;
use crate::buffer::Buffer;

/// Room for the longest text of a number: 39 whole digits, a point and 63 decimals.
pub(crate) const MAX_NUMBER_TEXT: usize = 104;

/// Why text or a float is not a [`Number`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseNumberError {
    /// It is not a decimal or a fraction.
    Malformed,
    /// It is below zero.
    Negative,
    /// It has too many digits to hold exactly.
    TooManyDigits,
}

impl fmt::Display for ParseNumberError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Malformed => "not a number; write it like 1250 or 1250.5",
            Self::Negative => "the number must not be negative",
            Self::TooManyDigits => "the number has too many digits to hold exactly",
        })
    }
}

impl core::error::Error for ParseNumberError {}

impl FromStr for Number {
    type Err = ParseNumberError;

    fn from_str(text: &str) -> Result<Self, ParseNumberError> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let value = match unsigned.split_once('/') {
            None => decimal(unsigned)?,
            Some((top, bottom)) => match (decimal(top)?, decimal(bottom)?) {
                (_, Self::ZERO) => return Err(ParseNumberError::Malformed),
                (top, bottom) => top.checked_div(bottom).ok_or(ParseNumberError::TooManyDigits)?,
            },
        };
        if text.starts_with('-') && !value.is_zero() {
            return Err(ParseNumberError::Negative);
        }
        Ok(value)
    }
}

/// Gives the shortest decimal that reads back as the float: `0.1` is a tenth, and `0.1 + 0.2` is
/// 0.30000000000000004.
impl TryFrom<f64> for Number {
    type Error = ParseNumberError;

    fn try_from(float: f64) -> Result<Self, ParseNumberError> {
        let mut text = Buffer::<MAX_NUMBER_TEXT>::EMPTY;
        write!(text, "{float:e}").map_err(|_| ParseNumberError::TooManyDigits)?;
        text.as_str().parse()
    }
}

fn decimal(text: &str) -> Result<Number, ParseNumberError> {
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let power = exponent.strip_prefix(['-', '+']).unwrap_or(exponent);
    if whole.len() + fraction.len() == 0
        || power.is_empty()
        || ![whole, fraction, power].into_iter().all(is_digits)
    {
        return Err(ParseNumberError::Malformed);
    }
    let fraction = fraction.trim_end_matches('0');
    let exact = || {
        let digits = whole.bytes().chain(fraction.bytes()).try_fold(0u128, |sum, digit| {
            sum.checked_mul(10)?.checked_add(u128::from(digit - b'0'))
        })?;
        if digits == 0 {
            return Some(Number::ZERO);
        }
        let shift = exponent.parse::<i32>().ok()?.checked_sub(fraction.len().try_into().ok()?)?;
        let factor = 10u128.checked_pow(shift.unsigned_abs())?;
        if shift < 0 {
            Number::reduced(digits, factor)
        } else {
            Number::reduced(digits.checked_mul(factor)?, 1)
        }
    };
    exact().ok_or(ParseNumberError::TooManyDigits)
}

impl Number {
    /// Whether a decimal states this number exactly. If not, it displays as a fraction.
    #[must_use]
    pub const fn is_decimal(self) -> bool {
        let mut rest = self.denominator >> self.denominator.trailing_zeros();
        while rest.is_multiple_of(5) {
            rest /= 5;
        }
        rest == 1
    }

    /// What the number displays as.
    pub(crate) const fn text(self) -> Buffer<MAX_NUMBER_TEXT> {
        let mut text = Buffer::EMPTY;
        let denominator = self.denominator as u128;
        if !self.is_decimal() {
            text.whole(self.numerator).byte(b'/').whole(denominator);
            return text;
        }
        text.whole(self.numerator / denominator);
        let mut rest = self.numerator % denominator;
        if rest != 0 {
            text.byte(b'.');
        }
        while rest != 0 {
            text.byte(b'0' + (rest * 10 / denominator) as u8);
            rest = rest * 10 % denominator;
        }
        text
    }
}

/// Width and alignment apply. A precision does not: the text is never rounded.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad_integral(true, "", self.text().as_str())
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
