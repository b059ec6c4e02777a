//! The limits on a problem's numbers, which the validator and constant evaluation both apply.

use crate::Number;
use crate::number::gcd;

/// The largest length, cost or value in whole units. With [`MAX_PIECES`] it keeps every total within
/// `u128`, and every single value exact in an `f64`.
const MAX_UNITS: Number = Number::whole(10u64.pow(15));
/// The most pieces in a whole order.
pub(crate) const MAX_PIECES: u64 = 10u64.pow(12);

pub(crate) const NO_CONTAINER: &str = "there is no container; list at least one";
pub(crate) const ZERO_LENGTH: &str = "a length must be above zero";
pub(crate) const TOO_MANY: &str = "the order passes 10^12 pieces in all; split it up";
const TOO_LARGE: &str = "the number is above 10^15; use a larger unit";
pub(crate) const TOO_FINE: &str = "the number is too finely divided: exact arithmetic would need \
                                   more than 15 digits; use fewer decimals";

/// The least common denominator of some numbers, kept so small that none passes [`MAX_UNITS`].
pub(crate) struct Scale {
    scale: u64,
    largest: Number,
}

impl Scale {
    pub(crate) const ONE: Self = Self { scale: 1, largest: Number::ZERO };

    pub(crate) const fn get(&self) -> u64 {
        self.scale
    }

    /// Notes the size of `value`. Every number must pass through here before the first is refined.
    pub(crate) const fn make_room_for(&mut self, value: Number) {
        if value.compare(self.largest).is_gt() && value.compare(MAX_UNITS).is_le() {
            self.largest = value;
        }
    }

    /// Makes `value` a whole number of units, or says why that cannot be done.
    pub(crate) const fn refine(&mut self, value: Number) -> Result<(), &'static str> {
        if value.compare(MAX_UNITS).is_gt() {
            return Err(TOO_LARGE);
        }
        if self.scale.is_multiple_of(value.denominator()) {
            return Ok(());
        }
        let scale = self.scale as u128;
        let denominator = value.denominator() as u128;
        let finer = scale / gcd(scale, denominator) * denominator;
        match self.largest.checked_mul(Number::ratio(finer, 1)) {
            Some(units) if finer <= MAX_UNITS.numerator() && units.compare(MAX_UNITS).is_le() => {
                self.scale = finer as u64;
                Ok(())
            }
            _ => Err(TOO_FINE),
        }
    }
}
