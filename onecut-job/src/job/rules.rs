//! The rules of a job, such as the kerf: which there are, and what kind of value each takes.

use std::sync::Arc;

use onecut_runtime::Number;

use crate::note::{Field, Place};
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

/// A rule as the input gives it, in the job's unit.
#[derive(Clone, Debug)]
pub struct GivenRule {
    pub field: Field,
    /// `None` is every material.
    pub material: Option<Arc<str>>,
    pub setting: Setting<Number>,
    pub place: Place,
}

/// The rules that hold for one material. Of two for one field, the later holds.
#[derive(Clone, Debug, Default)]
pub struct Rules(pub Vec<GivenRule>);

impl Rules {
    fn get(&self, field: Field) -> Option<&GivenRule> {
        self.0.iter().rfind(|rule| rule.field == field)
    }

    pub fn setting(&self, field: Field) -> Option<Setting<Number>> {
        self.get(field).map(|rule| rule.setting)
    }

    pub fn length(&self, field: Field) -> Option<Number> {
        self.get(field)?.setting.lengths().next().copied()
    }

    pub fn count(&self, field: Field) -> Option<u64> {
        match self.setting(field)? {
            Setting::Count(count) => Some(count),
            _ => None,
        }
    }

    pub fn place(&self, field: Field) -> Option<&Place> {
        self.get(field).map(|rule| &rule.place)
    }
}
