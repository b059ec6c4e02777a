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
    use onecut_runtime::{SolveError, SolveOptions, Tidy};

    /// Macros run unoptimised, where this much work takes some seconds.
    const DEFAULT_WORK_LIMIT: u64 = 500_000;

    let problem = problem?;
    let values = call.entries(false).iter().flat_map(|item| &item.amount);
    for value in values.filter(|_| !problem.view().is_partial()) {
        let message = "an item's value counts only in a partial plan; add `partial: true`, or remove it and the `@`";
        errors.report(&value.tokens, message);
    }
    if !errors.is_empty() {
        return None;
    }
    let search = &call.search;
    let (limit, limit_tokens) = match &search.work_limit {
        Some(limit) => (limit.value, &limit.tokens[..]),
        None => (DEFAULT_WORK_LIMIT, call.order_tokens()),
    };
    let options = (SolveOptions::new().threads(1).work_limit(limit))
        .gap(search.gap.unwrap_or_default().to_f64())
        .tidy(if search.thorough == Some(true) { Tidy::Thorough } else { Tidy::Quick })
        .setup_cost(search.setup_cost.unwrap_or_default());
    let raise = format!("the work limit of {limit}; set a higher `work_limit`");
    match problem.solve_with(options) {
        Ok(plan) => match shortfall(plan.view(), search) {
            None => Some(plan),
            Some(shortfall) => errors.fail(
                limit_tokens,
                format!("{shortfall} within {raise}, or add `accept: feasible` to take this plan"),
            ),
        },
        Err(SolveError::Stopped { .. }) => {
            errors.fail(limit_tokens, format!("no plan was found within {raise}"))
        }
        Err(error @ SolveError::Infeasible { .. }) => errors.fail(
            call.stock_tokens(),
            format!("{error}: add `partial: true`, add stock, or order less"),
        ),
        Err(error) => errors.fail(&[], error),
    }
}

/// What `search` wants proven of `plan`, if that is not proven.
#[cfg(feature = "const-solve")]
fn shortfall(plan: onecut_runtime::Plan<'_>, search: &crate::ast::Search) -> Option<String> {
    // A set-up cost asks for a plan whose material may cost more than the bound.
    if search.accept_feasible.unwrap_or(search.setup_cost.is_some_and(|cost| !cost.is_zero())) {
        return None;
    }
    let (value, most, cost, bound) =
        (plan.value(), plan.value_bound(), plan.cost(), plan.lower_bound());
    if value < most {
        return Some(format!(
            "a plan of value {value} (upper bound {most}) was not proven optimal"
        ));
    }
    let gap = search.gap.unwrap_or_default();
    let is_close =
        cost == bound || ((cost - bound).to_f64() / cost.to_f64()) <= gap.to_f64() * (1.0 + 1e-12);
    let aim = if gap.is_zero() { "optimal" } else { "as close as `gap` asks" };
    (!is_close).then(|| format!("a plan of cost {cost} (lower bound {bound}) was not proven {aim}"))
}

#[cfg(not(feature = "const-solve"))]
pub(crate) fn plan(_: &Call, _: Option<OwnedProblem>, errors: &mut Errors) -> Option<OwnedPlan> {
    errors.fail(&[], "`onecut_plan!` needs a solver; enable onecut's feature `const-solve`")
}
