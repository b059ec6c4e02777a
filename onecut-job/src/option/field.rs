//! The values of entries and the rules of a job, as programs name them.

use std::fmt;

/// One of the values of an entry, or one of the job's rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Field {
    /// An entry's length.
    Length,
    /// How many parts are ordered, or how many bars are in stock.
    Count,
    /// The cost of a bar, or the value of a part.
    Price,
    /// The kerf.
    Kerf,
    /// The trim.
    Trim,
    /// The end trim.
    EndTrim,
    /// The cap on pieces in a bar.
    MaxPieces,
    /// The shortest offcut.
    MinOffcut,
    /// The range of forbidden leftovers.
    ForbiddenLeftover,
    /// The weight of a length of the section.
    Weight,
    /// The lap that each joint of a spliced part adds.
    Splice,
    /// The shortest segment of a spliced part.
    MinSegment,
    /// The depth of a section whose mitres may share cuts.
    NestMitres,
    /// The angle that the list gives a square end: 0 or 90.
    Square,
    /// The step that parts are rounded up to, and stock down to.
    Round,
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Length => "length",
            Self::Count => "count",
            Self::Price => "price",
            Self::Kerf => "kerf",
            Self::Trim => "trim",
            Self::EndTrim => "end trim",
            Self::MaxPieces => "cap on pieces",
            Self::MinOffcut => "shortest offcut",
            Self::ForbiddenLeftover => "forbidden leftover",
            Self::Weight => "weight",
            Self::Splice => "lap of a splice",
            Self::MinSegment => "shortest segment",
            Self::NestMitres => "depth for nested mitres",
            Self::Square => "angle of a square end",
            Self::Round => "rounding step",
        })
    }
}
