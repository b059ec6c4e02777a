//! The default solver.

mod limits;
mod optima;
mod scale;
mod tidiness;

use onecut_runtime::{OwnedPlan, OwnedProblem, SolveError, SolveOptions, Status};

/// The plan, which must be proven, or `None` for a problem that is proven to have none.
fn proven(problem: &OwnedProblem) -> Option<OwnedPlan> {
    match problem.solve_with(SolveOptions::new().work_limit(1_000_000)) {
        Ok(plan) if plan.status() == Status::Optimal => Some(plan),
        Err(SolveError::Infeasible { shortages, .. }) if !shortages.is_empty() => None,
        other => panic!("{other:?} for {problem:?}"),
    }
}
