//! Solving a model: its problem, by whichever method the options choose.

use super::{SolveError, SolveOptions};
use crate::{Model, OwnedPlan};

/// Needs the feature `solve`.
impl Model<'_> {
    /// Finds a cheapest plan and proves it so, as [`Problem::solve`](crate::Problem::solve) does.
    /// [`encode`](Self::encode) maps the plan to values of the variables.
    ///
    /// # Errors
    ///
    /// [`SolveError::Infeasible`] if the stock cannot hold the order.
    pub fn solve(&self) -> Result<OwnedPlan, SolveError> {
        self.solve_with(SolveOptions::new())
    }

    /// Finds the cheapest plan it can within the limits of `options`. `Method::OneCut` solves
    /// this very model, in its form.
    ///
    /// # Errors
    ///
    /// If the stock cannot hold the order, or a limit comes before any plan is found.
    pub fn solve_with(&self, options: SolveOptions<'_>) -> Result<OwnedPlan, SolveError> {
        self.problem().solve_modelled(Some(*self), options)
    }
}
