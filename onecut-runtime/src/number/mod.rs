//! Exact non-negative numbers, for lengths and costs.

mod ops;
mod text;

use core::cmp::Ordering;

pub(crate) use text::MAX_NUMBER_TEXT;
pub use text::ParseNumberError;

/// An exact number, zero or more: a length or a cost.
///
/// It is a fraction in lowest terms, so decimals and trade fractions are both exact. It parses
/// from `1250.5`, `1.2e3` or `1/3`, and displays as a decimal whenever one is exact.
///
/// The operators take a `Number` or a `u64` on the right, and panic on overflow, on a negative
/// result and on division by zero. The `checked_` methods do not, and work in constants.
///
/// ```
/// # use onecut_runtime::Number;
/// let length: Number = "1250.50".parse()?;
/// assert_eq!(length, Number::decimal(12505, 1));
/// assert_eq!(length.to_string(), "1250.5");
/// assert_eq!(length * 2 + Number::try_from(0.1)?, Number::decimal(25011, 1));
/// # Ok::<(), onecut_runtime::ParseNumberError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Number {
    numerator: u128,
    denominator: u64,
}

pub(crate) const fn gcd(mut a: u128, mut b: u128) -> u128 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// `?` on an `Option`, for constant functions.
macro_rules! some {
    ($option:expr) => {
        match $option {
            Some(value) => value,
            None => return None,
        }
    };
}

impl Number {
    /// Zero.
    pub const ZERO: Self = Self::whole(0);

    /// A whole number.
    #[must_use]
    pub const fn whole(value: u64) -> Self {
        Self { numerator: value as u128, denominator: 1 }
    }

    /// `digits` with the decimal point moved `places` to the left: `decimal(315, 1)` is 31.5.
    ///
    /// # Panics
    ///
    /// If `places` is above 19.
    #[must_use]
    pub const fn decimal(digits: u64, places: u32) -> Self {
        Self::ratio(digits as u128, 10u64.checked_pow(places).expect("at most 19 decimal places"))
    }

    /// `numerator / denominator`.
    ///
    /// # Panics
    ///
    /// If `denominator` is zero.
    #[must_use]
    pub const fn ratio(numerator: u128, denominator: u64) -> Self {
        assert!(denominator != 0, "the denominator must not be zero");
        if denominator == 1 {
            return Self { numerator, denominator };
        }
        let common = gcd(numerator, denominator as u128);
        Self { numerator: numerator / common, denominator: denominator / common as u64 }
    }

    const fn reduced(numerator: u128, denominator: u128) -> Option<Self> {
        let common = gcd(numerator, denominator);
        if denominator == 0 || denominator / common > u64::MAX as u128 {
            return None;
        }
        Some(Self { numerator: numerator / common, denominator: (denominator / common) as u64 })
    }

    /// The numerator, in lowest terms.
    #[must_use]
    pub const fn numerator(self) -> u128 {
        self.numerator
    }

    /// The denominator, in lowest terms. It is 1 for a whole number.
    #[must_use]
    pub const fn denominator(self) -> u64 {
        self.denominator
    }

    /// Whether this is zero.
    #[must_use]
    pub const fn is_zero(self) -> bool {
        self.numerator == 0
    }

    /// [`Ord::cmp`] for constants: `cost.compare(Number::whole(87)).is_eq()`.
    #[must_use]
    pub const fn compare(self, other: Self) -> Ordering {
        let (mine, theirs) = (self.denominator as u128, other.denominator as u128);
        let (mut a, mut b) = (self.numerator / mine, other.numerator / theirs);
        if a == b {
            // Remainders are below 2^64, so these products cannot overflow.
            (a, b) = (self.numerator % mine * theirs, other.numerator % theirs * mine);
        }
        if a < b {
            Ordering::Less
        } else if a > b {
            Ordering::Greater
        } else {
            Ordering::Equal
        }
    }

    /// Both numerators over the least common denominator, and that denominator.
    const fn aligned(self, other: Self) -> Option<(u128, u128, u128)> {
        let (mine, theirs) = (self.denominator as u128, other.denominator as u128);
        let common = gcd(mine, theirs);
        let a = some!(self.numerator.checked_mul(theirs / common));
        let b = some!(other.numerator.checked_mul(mine / common));
        Some((a, b, mine / common * theirs))
    }

    /// The exact sum, or `None` on overflow.
    #[must_use]
    pub const fn checked_add(self, other: Self) -> Option<Self> {
        let (a, b, denominator) = some!(self.aligned(other));
        Self::reduced(some!(a.checked_add(b)), denominator)
    }

    /// The exact difference, or `None` if it is negative or overflows.
    #[must_use]
    pub const fn checked_sub(self, other: Self) -> Option<Self> {
        let (a, b, denominator) = some!(self.aligned(other));
        Self::reduced(some!(a.checked_sub(b)), denominator)
    }

    /// The exact product, or `None` on overflow.
    #[must_use]
    pub const fn checked_mul(self, other: Self) -> Option<Self> {
        self.times(other.numerator, other.denominator as u128)
    }

    /// The exact quotient, or `None` on overflow or division by zero.
    #[must_use]
    pub const fn checked_div(self, other: Self) -> Option<Self> {
        if other.is_zero() { None } else { self.times(other.denominator as u128, other.numerator) }
    }

    const fn times(self, numerator: u128, denominator: u128) -> Option<Self> {
        let (a, b) = (gcd(self.numerator, denominator), gcd(numerator, self.denominator as u128));
        Self::reduced(
            some!((self.numerator / a).checked_mul(numerator / b)),
            some!((self.denominator as u128 / b).checked_mul(denominator / a)),
        )
    }

    /// The same number as a `u64`, or `None` if it is not whole or does not fit. It never rounds.
    ///
    /// ```
    /// # use onecut_runtime::Number;
    /// assert_eq!(Number::ratio(12, 4).to_u64(), Some(3));
    /// assert_eq!(Number::ratio(7, 2).to_u64(), None);
    /// ```
    #[must_use]
    pub const fn to_u64(self) -> Option<u64> {
        let is_exact = self.denominator == 1 && self.numerator <= u64::MAX as u128;
        if is_exact { Some(self.numerator as u64) } else { None }
    }

    /// A nearby float, for drawing and percentages.
    #[must_use]
    pub const fn to_f64(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }

    /// This number in units of `1 / scale`. The validator has made sure that it is whole and fits.
    pub(crate) const fn units(self, scale: u64) -> u64 {
        self.numerator as u64 * (scale / self.denominator)
    }

    /// Any number in units of `1 / scale`, rounded down and up. Both saturate.
    #[cfg(feature = "builder")]
    pub(crate) fn units_around(self, scale: u64) -> (u64, u64) {
        let (scale, denominator) = (u128::from(scale), u128::from(self.denominator));
        let whole = (self.numerator / denominator).saturating_mul(scale);
        let part = self.numerator % denominator * scale;
        let units = |part: u128| u64::try_from(whole.saturating_add(part)).unwrap_or(u64::MAX);
        (units(part / denominator), units(part.div_ceil(denominator)))
    }
}

impl Default for Number {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<u64> for Number {
    fn from(value: u64) -> Self {
        Self::whole(value)
    }
}

/// See [`Number::to_f64`].
impl From<Number> for f64 {
    fn from(number: Number) -> Self {
        number.to_f64()
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        self.compare(*other)
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
