//! What can be wrong with a value.

use std::fmt;

/// Why text is not the value that was expected. It displays as the rest of a sentence that starts
/// with the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    NotANumber,
    NotALength,
    NotAUnit,
    NotARate,
    NotABasis,
    NotAWeight,
    NotWhole,
    NotPieces,
    NotSquare,
    NotAProfile,
    Negative,
    TooManyDigits,
    Ambiguous,
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotANumber => "is not a number",
            Self::NotALength => "is not a length; write it like 1250.5, 43 1/8, 4' 7/8\" or 1.2m",
            Self::NotAUnit => "is not a unit of length; those are mm, cm, m, in, ft and yd",
            Self::NotARate => {
                "is not a price; write it like 31.50, 8.50/m, 1.25/ft, 1.10/kg, 1200/t or 0.60/lb"
            }
            Self::NotABasis => "is not a unit of a price; those are pcs, m, ft, kg, t, lb and cwt",
            Self::NotAWeight => "is not a weight; write it like 22.4kg/m or 15lb/ft",
            Self::NotWhole => "is not a whole number",
            Self::NotPieces => "is not a count of single pieces; write how many pieces that makes",
            Self::NotAProfile => "is not a DSTV code with a height and a width, such as M 200x100",
            Self::NotSquare => "is neither 0 nor 90",
            Self::Negative => "is negative",
            Self::TooManyDigits => "has too many digits",
            Self::Ambiguous => {
                "is ambiguous: its mark could start the decimals or separate thousands"
            }
        })
    }
}
