//! Solving: a problem in, a verified plan out.
//!
//! The default method is branch and price. Each of its modules uses only those above it.
//!
//! | Module | Holds |
//! | --- | --- |
//! | `instance` | The problem in whole numbers, the patterns that it allows, and presolve |
//! | `proof` | Bounds, pricing, nodes and branching. With `instance`, it is all that a proof rests on |
//! | `lp` | The simplex method and column generation, in floating point. It only gives advice |
//! | `primal` | Greedy packing, local search, rounding and diving. It can only offer plans |
//! | `search` | The order in which these three take turns |
//! | `tidy` | A better plan at the same cost |
//! | `driver` | From a problem, through one search or two, to a tidied answer |
//! | `certificate` | A proof of an answer, written down for a checker |
//! | `relax` | The LP relaxation of the textbook model, for people to read. No proof rests on it |

mod ablation;
mod budget;
mod certificate;
mod driver;
mod error;
mod instance;
mod isa;
mod lp;
mod model;
#[cfg(feature = "mip")]
mod one_cut;
mod options;
mod primal;
mod proof;
mod random;
mod relax;
mod search;
mod tidy;

use std::format;
use std::vec::Vec;

use crate::plan::{Cutting, assign};
use crate::{Model, OwnedPlan, Problem};

pub use certificate::Certificate;
pub use error::SolveError;
pub use options::{Method, Progress, SolveLimits, SolveOptions, Tidy};
pub use relax::Relaxation;
pub(crate) use relax::relax;

/// What a method has found so far, before the verifier has seen it.
#[derive(Clone, Debug, Default)]
struct Answer {
    cuttings: Option<Vec<Cutting>>,
    /// In cost units.
    lower_bound: u128,
    /// The most value that a partial plan can have, in value units, once that is known.
    value_bound: Option<u128>,
}

impl Answer {
    fn cost(&self, problem: Problem<'_>) -> Option<u128> {
        let cost = |cutting: &Cutting| {
            u128::from(cutting.count) * u128::from(problem.price(cutting.container))
        };
        Some(self.cuttings.as_ref()?.iter().map(cost).sum())
    }

    fn plan(&self, problem: Problem<'_>) -> Result<OwnedPlan, SolveError> {
        let Some(cuttings) = &self.cuttings else {
            return Err(SolveError::Stopped { lower_bound: problem.cost_of(self.lower_bound) });
        };
        OwnedPlan::new(problem, assign(problem, cuttings))
            .and_then(|plan| plan.with_lower_bound(self.lower_bound))
            .and_then(|plan| plan.with_value_bound(self.value_bound.unwrap_or(u128::MAX)))
            .map_err(|error| SolveError::Failed {
                reason: format!("the solver's plan failed the verifier: {error}"),
            })
    }
}

/// Needs the feature `solve`.
impl Problem<'_> {
    /// Finds a cheapest plan and proves it so. It runs for as long as that takes.
    ///
    /// # Errors
    ///
    /// [`SolveError::Infeasible`] if the stock cannot hold the order.
    pub fn solve(&self) -> Result<OwnedPlan, SolveError> {
        self.solve_with(SolveOptions::new())
    }

    /// Finds the cheapest plan it can within the limits of `options`.
    ///
    /// # Errors
    ///
    /// If the stock cannot hold the order, or a limit comes before any plan is found.
    pub fn solve_with(&self, options: SolveOptions<'_>) -> Result<OwnedPlan, SolveError> {
        self.solve_modelled(None, options)
    }

    /// `model` is the model of this problem, if the caller has one.
    #[cfg_attr(not(feature = "mip"), expect(unused_variables))]
    fn solve_modelled(
        &self,
        model: Option<Model<'_>>,
        options: SolveOptions<'_>,
    ) -> Result<OwnedPlan, SolveError> {
        let shortages = self.shortages();
        if !shortages.is_empty() {
            return Err(SolveError::Infeasible { shortages });
        }
        let answer = match options.method {
            Method::BranchAndPrice => driver::solve(*self, options)?,
            #[cfg(feature = "mip")]
            Method::OneCut => one_cut::solve(*self, model, options)?,
        };
        answer.plan(*self)
    }
}
