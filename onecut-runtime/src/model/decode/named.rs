//! Values as other solvers report them: by name, in floating point, and often without the zeros.

use alloc::string::ToString;
use alloc::vec;
use alloc::vec::Vec;

use super::DecodeError;
use crate::model::data::index;
use crate::{Model, OwnedPlan};

/// How far a value may be from a whole number. Solvers allow themselves up to 10^-5 by default.
/// The rows are checked after rounding, so this cannot let a wrong plan through.
const TOLERANCE: f64 = 1e-4;
/// Above this, a float skips whole numbers.
const LARGEST: f64 = (1u64 << 53) as f64;

/// Needs the feature `builder`.
impl Model<'_> {
    /// Like [`decode`](Self::decode), for pairs of a variable's name and its value.
    ///
    /// Variables that are left out are zero. A value within 0.0001 of a whole number counts as it.
    ///
    /// # Errors
    ///
    /// If a name is unknown or repeated, a value is not whole, or the values break a row.
    pub fn decode_named(
        &self,
        values: impl IntoIterator<Item = (impl AsRef<str>, f64)>,
    ) -> Result<OwnedPlan, DecodeError> {
        let mut found: Vec<Option<u64>> = vec![None; self.variables().len()];
        for (name, value) in values {
            let name = name.as_ref();
            let Some(variable) = self.variable_named(name) else {
                return Err(DecodeError::UnknownVariable { name: name.into() });
            };
            let Some(count) = whole(value) else {
                return Err(DecodeError::NotWhole { name: name.into(), value });
            };
            if found[variable].replace(count).is_some() {
                return Err(DecodeError::RepeatedVariable { name: name.into() });
            }
        }
        self.decode(&found.into_iter().map(Option::unwrap_or_default).collect::<Vec<u64>>())
    }

    /// Like [`decode`](Self::decode), for one float for each variable, as a solver's library returns.
    ///
    /// A value within 0.0001 of a whole number counts as it.
    ///
    /// # Errors
    ///
    /// If the number of values is wrong, a value is not whole, or the values break a row.
    pub fn decode_floats(
        &self,
        values: impl IntoIterator<Item = f64>,
    ) -> Result<OwnedPlan, DecodeError> {
        let (values, variables): (Vec<f64>, _) = (values.into_iter().collect(), self.variables());
        if values.len() != variables.len() {
            let (values, variables) = (values.len(), variables.len());
            return Err(DecodeError::WrongCount { values, variables });
        }
        let counts = values.into_iter().zip(variables).map(|(value, variable)| {
            whole(value).ok_or_else(|| DecodeError::NotWhole { name: variable.to_string(), value })
        });
        self.decode(&counts.collect::<Result<Vec<u64>, DecodeError>>()?)
    }

    fn variable_named(&self, name: &str) -> Option<usize> {
        let (letter, numbers) = name.split_at_checked(1)?;
        let variable = match (letter, numbers.split_once('_')) {
            ("y", Some((source, piece))) => {
                self.cut(source.parse().ok()?, piece.parse().ok()?)?.variable().index()
            }
            ("m", Some((_, container))) => container.parse().ok()?,
            ("m", None) => {
                index(self.data.row(self.data.find_node(numbers.parse().ok()?, true)?)[0])
            }
            _ => return None,
        };
        (self.variables().get(variable)?.to_string() == name).then_some(variable)
    }
}

/// The whole number that a solver means by `value`.
fn whole(value: f64) -> Option<u64> {
    let below = value as u64;
    let near = |&count: &u64| (value - count as f64).abs() <= TOLERANCE;
    [below, below.saturating_add(1)].into_iter().find(near).filter(|_| value <= LARGEST)
}
