//! Whole numbers whose every operation is checked, and the exact fractions of the file.

use std::fmt;

use crate::error::{ErrorKind, Result};

pub(crate) type Int = i128;

/// Stands for "there is no such bar". No operation returns it, so it is below every real value.
pub(crate) const NOTHING: Int = Int::MIN;

#[inline]
fn checked(result: Option<Int>) -> Result<Int> {
    let too_large = || ErrorKind::NotChecked.because("a number needs more than 127 bits");
    result.filter(|&number| number != NOTHING).ok_or_else(too_large)
}

#[inline]
pub(crate) fn add(a: Int, b: Int) -> Result<Int> {
    checked(a.checked_add(b))
}

#[inline]
pub(crate) fn sub(a: Int, b: Int) -> Result<Int> {
    checked(a.checked_sub(b))
}

#[inline]
pub(crate) fn mul(a: Int, b: Int) -> Result<Int> {
    checked(a.checked_mul(b))
}

/// Rounds down, for a divisor above zero.
pub(crate) fn div(a: Int, b: Int) -> Result<Int> {
    checked(a.checked_div_euclid(b))
}

/// Adds `a * b` to `sum`.
pub(crate) fn add_to(sum: &mut Int, a: Int, b: Int) -> Result<()> {
    add(*sum, mul(a, b)?).map(|new| *sum = new)
}

/// The greatest multiple of `step` that is at most `number`. A step of 0 counts as 1.
pub(crate) fn round_down(number: Int, step: Int) -> Result<Int> {
    mul(div(number, step.max(1))?, step.max(1))
}

/// For `b` of zero or more.
pub(crate) fn gcd(a: Int, b: Int) -> Int {
    a.checked_rem_euclid(b).map_or(a.saturating_abs(), |rest| gcd(b, rest))
}

/// Sorts from the highest rate down. A `rate` is a value and a divisor above zero.
pub(crate) fn sort_by_rate<T>(list: &mut [T], rate: impl Fn(&T) -> (Int, Int)) -> Result<()> {
    let rates = || list.iter().map(&rate);
    let values = rates().map(|rate| rate.0.saturating_abs()).max();
    // If the greatest product fits, none of those below can saturate.
    mul(values.unwrap_or(0), rates().map(|rate| rate.1).max().unwrap_or(0))?;
    let cross = |a: &T, b: &T| rate(a).0.saturating_mul(rate(b).1);
    list.sort_by(|a, b| cross(b, a).cmp(&cross(a, b)));
    Ok(())
}

/// A numerator and a denominator above zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ratio(pub(crate) Int, pub(crate) Int);

impl Ratio {
    pub(crate) const ZERO: Self = Self(0, 1);

    /// Reads `12`, `-1.25e3`, `1/3` or `43 1/8`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
        let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
        let (whole, top) = top.split_once(' ').filter(|_| top != text).unwrap_or(("0", top));
        let [whole, top, bottom] = [decimal(whole)?, decimal(top)?, decimal(bottom)?];
        let below = top.1.checked_mul(bottom.0).filter(|&below| below > 0 && whole.1 == 1)?;
        let above = top.0.checked_mul(bottom.1)?.checked_add(whole.0.checked_mul(below)?)?;
        Self(above.checked_mul(sign)?, below).reduced()
    }

    fn reduced(self) -> Option<Self> {
        let common = gcd(self.0, self.1);
        Some(Self(self.0.checked_div(common)?, self.1.checked_div(common)?))
    }

    /// In units of `1 / scale`, rounded down.
    pub(crate) fn floor(self, scale: Int) -> Result<Int> {
        div(mul(self.0, scale)?, self.1)
    }

    pub(crate) fn ceil(self, scale: Int) -> Result<Int> {
        sub(0, div(mul(sub(0, self.0)?, scale)?, self.1)?)
    }
}

/// The least scale in which all of `numbers` are whole.
pub(crate) fn common_scale(mut numbers: impl Iterator<Item = Ratio>) -> Result<Int> {
    numbers.try_fold(1, |scale, number| mul(div(scale, gcd(scale, number.1))?, number.1))
}

fn decimal(text: &str) -> Option<Ratio> {
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, part) = digits.split_once('.').unwrap_or((digits, ""));
    let mut digits = whole.chars().chain(part.chars()).peekable();
    digits.peek()?;
    let append =
        |sum: Int, digit: char| sum.checked_mul(10)?.checked_add(digit.to_digit(10)?.into());
    let number = digits.try_fold(0, append)?;
    let shift = exponent.parse::<i32>().ok()?.checked_sub(part.len().try_into().ok()?)?;
    let power = Int::checked_pow(10, shift.unsigned_abs())?;
    Some(if shift < 0 { Ratio(number, power) } else { Ratio(number.checked_mul(power)?, 1) })
}

/// A decimal where one is exact, and otherwise a fraction.
impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(above, below) = self.reduced().unwrap_or(*self);
        let as_decimal = |places: u32| {
            let power = Int::checked_pow(10, places).filter(|&it| gcd(it, below) == below)?;
            let digits = above.checked_mul(power.checked_div(below)?).filter(|&it| it >= 0)?;
            let (whole, part) = (digits.checked_div(power)?, digits.checked_rem(power)?);
            Some(format!("{whole}.{part:0width$}", width = places as usize))
        };
        match (1..20).find_map(as_decimal) {
            _ if below == 1 => write!(f, "{above}"),
            Some(decimal) => f.write_str(&decimal),
            None => write!(f, "{above}/{below}"),
        }
    }
}
