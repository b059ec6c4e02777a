//! The rules of a job, such as the kerf: which there are, and what kind of value each takes.

use crate::note::Field;
use crate::value::Weight;

/// The kinds of value that rules take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Length,
    Range,
    Count,
    Weight,
}

/// Each rule, with its key in JSON.
pub const RULES: [(Field, &str, Kind); 12] = [
    (Field::Kerf, "kerf", Kind::Length),
    (Field::Trim, "trim", Kind::Length),
    (Field::MaxPieces, "max_pieces", Kind::Count),
    (Field::MinOffcut, "min_offcut", Kind::Length),
    (Field::EndTrim, "end_trim", Kind::Length),
    (Field::ForbiddenLeftover, "forbidden_leftover", Kind::Range),
    (Field::Weight, "weight", Kind::Weight),
    (Field::Splice, "splice", Kind::Length),
    (Field::MinSegment, "min_segment", Kind::Length),
    (Field::NestMitres, "nest_mitres", Kind::Length),
    (Field::Square, "square", Kind::Count),
    (Field::Round, "round", Kind::Length),
];

/// A rule's value. `L` is how a length is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting<L> {
    Length(L),
    /// It may be open at the top.
    Range(L, Option<L>),
    Count(u64),
    Weight(Weight),
}

impl<L> Setting<L> {
    pub fn lengths(&self) -> impl Iterator<Item = &L> + Clone {
        let lengths = match self {
            Self::Length(length) => [Some(length), None],
            Self::Range(above, below) => [Some(above), below.as_ref()],
            Self::Count(_) | Self::Weight(_) => [None, None],
        };
        lengths.into_iter().flatten()
    }

    pub fn try_map<M, E>(&self, mut to: impl FnMut(&L) -> Result<M, E>) -> Result<Setting<M>, E> {
        Ok(match self {
            Self::Length(length) => Setting::Length(to(length)?),
            Self::Range(above, below) => {
                Setting::Range(to(above)?, below.as_ref().map(to).transpose()?)
            }
            Self::Count(count) => Setting::Count(*count),
            Self::Weight(weight) => Setting::Weight(*weight),
        })
    }
}
