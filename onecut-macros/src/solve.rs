//! Solves a call of `onecut_plan!` inside the compiler.

use onecut_runtime::{OwnedPlan, OwnedProblem};

use crate::ast::Call;
use crate::errors::Errors;

/// The plan, if the call has no mistake and the plan is as good as it asks for.
#[cfg(feature = "const-solve")]
pub(crate) fn plan(
    call: &Call,
    problem: Option<OwnedProblem>,
    errors: &mut Errors,
) -> Option<OwnedPlan> {
    use onecut_runtime::{SolveError, SolveOptions};

    /// Macros run unoptimised, where this much work takes some seconds.
    const DEFAULT_WORK_LIMIT: u64 = 500_000;

    let problem = problem.filter(|_| errors.is_empty())?;
    let (stock, order) = (&call.containers.as_ref()?.name, &call.items.as_ref()?.name);
    let (limit, limit_tokens) = match &call.work_limit {
        Some(limit) => (limit.value, &limit.tokens),
        None => (DEFAULT_WORK_LIMIT, order),
    };
    let raise = format!("the work limit of {limit}; set a higher `work_limit`");
    match problem.solve_with(SolveOptions::new().threads(1).work_limit(limit)) {
        Ok(plan) if plan.status().is_optimal() || call.accept_feasible => Some(plan),
        Ok(plan) => errors.fail(
            limit_tokens,
            format!(
                "a plan of cost {} (lower bound {}) was not proven optimal within {raise}, \
                 or add `accept: feasible` to take this plan",
                plan.cost(),
                plan.lower_bound(),
            ),
        ),
        Err(SolveError::Stopped { .. }) => {
            errors.fail(limit_tokens, format!("no plan was found within {raise}"))
        }
        Err(error @ SolveError::Infeasible { .. }) => {
            errors.fail(stock, format!("{error}; add stock, or order less"))
        }
        Err(error) => errors.fail(&[], error),
    }
}

#[cfg(not(feature = "const-solve"))]
pub(crate) fn plan(_: &Call, _: Option<OwnedProblem>, errors: &mut Errors) -> Option<OwnedPlan> {
    errors.fail(&[], "`onecut_plan!` needs a solver; enable onecut's feature `const-solve`")
}
