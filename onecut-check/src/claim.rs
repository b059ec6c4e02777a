//! What a certificate claims about one material, and which proofs that takes.

use crate::error::{ErrorKind::Refused, Meter, Result};
use crate::file::Claim;
use crate::number::{Int, Ratio, sub};
use crate::problem::{Problem, Totals};
use crate::proof::{Argument, rule_out};

/// A claim that holds.
pub(crate) struct Proven {
    pub(crate) problem: Problem,
    pub(crate) plan: Option<Totals>,
    /// In cost units. `None` means that no plan exists.
    pub(crate) lower_bound: Option<Int>,
    pub(crate) argument: Argument,
    /// If the plan leaves ordered pieces uncut: the most value that any plan cuts, and why.
    pub(crate) value_bound: Option<(Int, Argument)>,
}

pub(crate) fn prove(claim: &Claim, meter: &mut Meter) -> Result<Proven> {
    let problem = Problem::new(&claim.problem)?;
    let plan = claim.plan.as_ref().map(|plan| problem.verify(plan)).transpose()?;
    let lower_bound = claim.lower_bound.map(|it| it.0.ceil(problem.cost_scale)).transpose()?;
    if let Some(Totals { cost, .. }) = plan {
        let is_below = lower_bound.is_some_and(|bound| bound <= cost);
        let cost = Ratio(cost, problem.cost_scale);
        Refused
            .unless(is_below, format_args!("its own plan, at {cost}, breaks the lower bound"))?;
    }
    // A partial problem always has a plan, which may cut nothing.
    let ordered = problem.total(|item| item.value)?;
    let cut = plan.as_ref().map_or(if problem.is_partial { 0 } else { ordered }, |plan| plan.value);

    let most = claim.value_bound.map_or(Ok(cut), |bound| bound.0.floor(problem.value_scale))?;
    Refused.unless(most >= cut, "its own plan breaks the bound on value")?;
    let limits = (None, sub(sub(ordered, most)?, 1)?);
    let by_value = rule_out(&problem, limits, claim.value_proof.as_ref(), meter)
        .map_err(|error| error.at("the bound on value"))?;

    let limits = (lower_bound.map(|bound| sub(bound, 1)).transpose()?, sub(ordered, cut)?);
    let what = if lower_bound.is_some() { "the lower bound" } else { "that no plan exists" };
    let argument =
        rule_out(&problem, limits, claim.proof.as_ref(), meter).map_err(|error| error.at(what))?;
    let value_bound = (cut < ordered).then_some((most, by_value));
    Ok(Proven { problem, plan, lower_bound, argument, value_bound })
}

impl Proven {
    pub(crate) fn is_optimal(&self) -> bool {
        self.plan.as_ref().is_some_and(|plan| {
            self.lower_bound == Some(plan.cost)
                && self.value_bound.as_ref().is_none_or(|bound| bound.0 == plan.value)
        })
    }
}
