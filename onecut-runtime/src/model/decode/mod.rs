//! From values of a model's variables to a plan, and back.

mod error;
mod lp_solve;
mod named;
mod replay;

use alloc::string::ToString;
use alloc::vec;
use alloc::vec::Vec;

use super::{Constraint, Cut, Model, Sense};
use crate::plan::{Cutting, assign};
use crate::sort::Sort;
use crate::{OwnedPlan, Pattern, Plan, PlanError};

pub use error::DecodeError;

/// Needs the feature `builder`.
impl Model<'_> {
    /// Turns one value for each of the [`variables`](Self::variables) into a verified plan.
    ///
    /// Any values that satisfy the rows will do. They do not name a unique plan, so this is one of
    /// theirs. Surplus pieces become leftover and needless containers stay uncut, so it may cost
    /// less than the objective says. Its lower bound is zero, as values prove nothing.
    ///
    /// # Errors
    ///
    /// If the number of values is wrong, or they break a row.
    pub fn decode(&self, values: &[u64]) -> Result<OwnedPlan, DecodeError> {
        let layouts = assign(self.problem(), &self.cuttings(values)?);
        OwnedPlan::new(self.problem(), layouts).map_err(DecodeError::Unverified)
    }

    /// Checks `values` against every row, and makes their cuts.
    pub(crate) fn cuttings(&self, values: &[u64]) -> Result<Vec<Cutting>, DecodeError> {
        let variables = self.variables().len();
        if values.len() != variables {
            return Err(DecodeError::WrongCount { values: values.len(), variables });
        }
        self.constraints().iter().try_for_each(|row| check(row, values))?;
        Ok(replay::replay(*self, values))
    }

    /// Values of the [`variables`](Self::variables) that satisfy every row, at the plan's cost.
    ///
    /// # Errors
    ///
    /// If the plan does not answer this model's problem.
    pub fn encode(&self, plan: Plan<'_>) -> Result<Vec<u64>, PlanError> {
        self.problem().verify(plan)?;
        let mut values = vec![0; self.variables().len()];
        for pattern in plan.patterns() {
            values[pattern.container_index()] += pattern.count();
            for (cut, _) in self.cuts_of(pattern) {
                values[cut.variable().index()] += pattern.count();
            }
        }
        Ok(values)
    }
}

impl<'a> Model<'a> {
    /// The cuts that make a verified pattern, longest piece first, each with the size that it takes off.
    pub(crate) fn cuts_of(&self, pattern: Pattern<'_>) -> Vec<(Cut<'a>, u64)> {
        let problem = self.problem();
        let mut sizes: Vec<u64> =
            pattern.pieces().map(|piece| problem.size(piece.item_index())).collect();
        sizes.order_by(Ord::cmp);
        let mut cuts = Vec::new();
        let mut room = problem.capacity(pattern.container_index());
        while let Some(size) = sizes.pop().filter(|&size| size < room) {
            if let Some(cut) = self.cut(room, size) {
                cuts.push((cut, size));
                room = cut.rest().unwrap_or(0);
            } else {
                // The rest is a longer item, and the textbook form names the cut after that.
                cuts.extend(self.cut(room, room - size).map(|cut| (cut, size)));
                room -= size;
            }
        }
        cuts
    }
}

fn total(row: Constraint<'_>, values: &[u64]) -> i128 {
    let terms = row.terms().into_iter();
    terms.map(|term| term.coefficient() as i128 * values[term.variable().index()] as i128).sum()
}

fn check(row: Constraint<'_>, values: &[u64]) -> Result<(), DecodeError> {
    let (total, sense, rhs) = (total(row, values), row.sense(), row.rhs());
    match sense {
        Sense::AtLeast if total >= rhs => Ok(()),
        Sense::AtMost if total <= rhs => Ok(()),
        _ => Err(DecodeError::BrokenRow { name: row.name().to_string(), total, sense, rhs }),
    }
}
