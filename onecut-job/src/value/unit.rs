//! Units of length, their spellings, and exact conversion.

use std::str::FromStr;

use onecut_runtime::Number;

use crate::vocabulary::{self, Term, Terms};

/// A unit of length. The order is from short to long.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// Millimetres.
    Mm,
    /// Centimetres.
    Cm,
    /// Inches.
    In,
    /// Feet.
    Ft,
    /// Yards.
    Yd,
    /// Metres.
    M,
}

impl Unit {
    /// Those that a list may leave unstated, which yards never are.
    pub(crate) const COMMON: [Self; 5] = [Self::Mm, Self::Cm, Self::M, Self::In, Self::Ft];
    pub(crate) const ALL: [Self; 6] = [Self::Mm, Self::Cm, Self::M, Self::In, Self::Ft, Self::Yd];

    /// The unit that shops leave out, in the system of this one.
    pub(crate) fn shop_unit(self) -> Self {
        if self.is_imperial() { Self::In } else { Self::Mm }
    }

    /// The unit that a word or sign stands for.
    pub(crate) fn from_word(word: &str) -> Option<Self> {
        match word {
            "\"" | "''" => Some(Self::In),
            "'" => Some(Self::Ft),
            _ => Self::among(vocabulary::of(word)),
        }
    }

    /// The unit among a word's meanings.
    pub(crate) fn among(terms: Terms) -> Option<Self> {
        let units = [
            (Term::Mm, Self::Mm),
            (Term::Cm, Self::Cm),
            (Term::M, Self::M),
            (Term::In, Self::In),
            (Term::Ft, Self::Ft),
            (Term::Yd, Self::Yd),
        ];
        units.into_iter().find(|(term, _)| terms.has(*term)).map(|(_, unit)| unit)
    }

    /// `mm`, `cm`, `m`, `in`, `ft` or `yd`.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Mm => "mm",
            Self::Cm => "cm",
            Self::M => "m",
            Self::In => "in",
            Self::Ft => "ft",
            Self::Yd => "yd",
        }
    }

    pub(crate) fn is_imperial(self) -> bool {
        matches!(self, Self::In | Self::Ft | Self::Yd)
    }

    /// Its size, for a rough comparison.
    pub(crate) fn millimetres(self) -> f64 {
        self.tenths_of_a_millimetre() as f64 / 10.0
    }

    fn tenths_of_a_millimetre(self) -> u64 {
        match self {
            Self::Mm => 10,
            Self::Cm => 100,
            Self::M => 10_000,
            Self::In => 254,
            Self::Ft => 12 * 254,
            Self::Yd => 36 * 254,
        }
    }

    /// `value` of this unit in the unit `target`, or `None` on overflow.
    pub(crate) fn convert(self, value: Number, target: Self) -> Option<Number> {
        if self == target {
            return Some(value);
        }
        let (from, to) = (self.tenths_of_a_millimetre(), target.tenths_of_a_millimetre());
        value.checked_mul(Number::ratio(from.into(), to))
    }
}

/// Reads a unit's symbol or name, in any letter case.
impl FromStr for Unit {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::from_word(text).ok_or_else(|| "expected mm, cm, m, in, ft or yd".into())
    }
}
