//! The unit in which the sizes are whole numbers.

use super::error::PackError;
use super::histogram::Histogram;
use crate::Number;
use crate::number::gcd;

/// The longest container that a problem may have.
const MOST_UNITS: u64 = 10u64.pow(15);
const TOO_LARGE: &str = "the number is above 10^15; use a larger unit";
const TOO_FINE: &str = "the number is too finely divided: exact arithmetic would need more than \
                        15 digits; use fewer decimals";

/// How many units make 1.
#[derive(Clone, Copy)]
pub(super) enum Scale {
    /// The capacity and every size are whole numbers of units.
    Exact(u64),
    /// No such unit is large enough, so this is the smallest decimal one that is.
    Rounded(u64),
}

pub(super) fn scale(histogram: &Histogram, may_round: bool) -> Result<Scale, PackError> {
    let capacity = histogram.capacity;
    let fits = |scale: &u64| capacity.units_around(*scale).1 <= MOST_UNITS;
    if !fits(&1) {
        return Err(PackError::about("capacity", TOO_LARGE));
    }
    let refine = |scale: u64, number: Number| {
        let denominator = number.denominator();
        (scale / gcd(scale.into(), denominator.into()) as u64).checked_mul(denominator).filter(fits)
    };
    let exact = || {
        let scale = refine(1, capacity).ok_or_else(|| PackError::about("capacity", TOO_FINE))?;
        histogram.classes.iter().try_fold(scale, |scale, class| {
            refine(scale, class.size).ok_or_else(|| histogram.refuse(class, TOO_FINE))
        })
    };
    exact().map(Scale::Exact).or_else(|error| {
        let finest = (0..=19).rev().map(|places| 10u64.pow(places)).find(fits);
        let is_usable = |scale: &u64| may_round && capacity.units_around(*scale).0 > 0;
        finest.filter(is_usable).map(Scale::Rounded).ok_or(error)
    })
}
