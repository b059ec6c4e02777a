//! The values of a job's rules, such as the kerf.

use std::sync::Arc;

use onecut_runtime::Number;

use crate::note::Place;
use crate::option::Field;
use crate::value::{Unit, Weight};

/// A rule's value. `L` is how a length is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting<L> {
    Length(L),
    /// It may be open at the top.
    Range(L, Option<L>),
    Count(u64),
    Weight(Weight),
    /// A depth that each part's own file gives.
    Auto,
}

/// How [`Setting::Auto`] is written.
pub const AUTO: &str = "auto";

impl<L> Setting<L> {
    pub fn lengths(&self) -> impl Iterator<Item = &L> + Clone {
        let lengths = match self {
            Self::Length(length) => [Some(length), None],
            Self::Range(above, below) => [Some(above), below.as_ref()],
            Self::Count(_) | Self::Weight(_) | Self::Auto => [None, None],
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
            Self::Auto => Setting::Auto,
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

impl GivenRule {
    /// A rule for every material that was written nowhere.
    pub fn general(field: Field, setting: Setting<Number>) -> Self {
        Self { field, material: None, setting, place: Place::Job }
    }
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

/// Whether a kerf is so wide that its unit is in doubt, unless that is written beside it.
pub fn is_wider_than_a_saw(kerf: Number, unit: Unit) -> bool {
    const MAX_MILLIMETRES: f64 = 25.0;
    kerf.to_f64() * unit.millimetres() > MAX_MILLIMETRES
}

/// The kerf of a wire saw, in millimetres.
pub const THINNEST_SAW: f64 = 0.05;

/// Whether a kerf or a trim is hardly meant in millimetres, unless that is written beside it. It is
/// too thin for any saw, or is a few thirty-seconds, as 0.125 is of an inch.
pub fn is_no_millimetres(width: Number) -> bool {
    let is_of_an_inch = [8, 16, 32].contains(&width.denominator()) && width.to_f64() < 0.5;
    is_of_an_inch || !width.is_zero() && width.to_f64() < THINNEST_SAW
}
