//! `onecut decode`.

use std::time::Duration;

use onecut_job::{JobPlan, Note, Place};
use onecut_runtime::{
    DecodeError, Form, Model, ModelOptions, OwnedPlan, Problem, SolveError, SolveOptions,
};

use super::solution::{Solution, Values};
use crate::args::DecodeArgs;
use crate::input;
use crate::message::{Error, Result};
use crate::output::Report;

/// How hard onecut's own solver tries to confirm what the other solver claims.
const PROOF_WORK: u64 = 1_000_000;
const PROOF_TIME: Duration = Duration::from_secs(10);

pub fn decode(mut args: DecodeArgs) -> Result<u8> {
    let solution = args.input.job.files.pop().ok_or_else(|| Error::new("name the solution"))?;
    let mut inputs = input::paths(&args.input.job);
    inputs.push(&solution);
    input::check_streams(&inputs)?;
    let report = Report::prepare(&args.report, &inputs)?;
    let job = report.load(&args.input.job)?;
    let problem = job.sole_material()?.problem();
    let file = input::read(&solution)?;
    let (name, text) = (&file.name, file.text()?);
    let solution = Solution::parse(&text).map_err(|cause| Error::at(name, cause))?;
    let note = |cause: String| Note::new(Place::File(name.as_str().into()), cause);

    let own_answer =
        || problem.solve_with(SolveOptions::new().work_limit(PROOF_WORK).time_limit(PROOF_TIME));
    if let Values::None { verdict } = solution.values {
        let plan = match own_answer() {
            proof @ Err(SolveError::Infeasible { .. }) => job.adopt(proof)?,
            _ => job.unplanned(Note::new(Place::Job, "there is no solution to decode")),
        };
        let verdict = note(format!("the solver has no solution: {verdict}"));
        return report.deliver(&plan.with_note(verdict));
    }
    let forms: &[Form] =
        if args.reduced { &[Form::Reduced] } else { &[Form::Textbook, Form::Reduced] };
    let mut plan = first_plan(problem, forms, &solution).map_err(|cause| Error::at(name, cause))?;
    let mut doubt = None;
    if let Ok(solved) = own_answer() {
        doubt = (solution.claims_optimum && solved.cost() < plan.cost()).then(|| {
            note(format!(
                "its plan is valid, but one that costs {} exists; the solver stopped early, or the \
                 solution belongs to another problem",
                solved.cost()
            ))
        });
        plan = plan.with_bound_of(solved.view());
    }
    report.deliver(&doubt.into_iter().fold(job.adopt(Ok(plan))?, JobPlan::with_note))
}

/// The plan that the values give in the first form of the model that they fit.
fn first_plan(
    problem: Problem<'_>,
    forms: &[Form],
    solution: &Solution<'_>,
) -> std::result::Result<OwnedPlan, String> {
    // The form that came furthest has the most telling fault.
    let mut faults: Vec<(u8, String)> = Vec::new();
    for &form in forms {
        let model = match problem.model_with(ModelOptions::new().form(form)) {
            Ok(model) => model,
            Err(error) => {
                faults.push((0, error.to_string()));
                continue;
            }
        };
        let decoded = match &solution.values {
            Values::Named(values) => model.view().decode_named(values.iter().copied()),
            Values::LpSolve(text) => model.view().decode_lp_solve(text),
            Values::None { .. } => Err(DecodeError::NoValues),
        };
        match decoded.map(|plan| (check_objective(model.view(), &plan, solution), plan)) {
            Ok((Ok(()), plan)) => return Ok(plan),
            Ok((Err(cause), _)) => faults.push((3, cause)),
            Err(error @ DecodeError::UnknownVariable { .. }) => faults.push((1, error.to_string())),
            Err(error) => faults.push((2, solution.explain(&error))),
        }
    }
    Err(faults.into_iter().rev().max_by_key(|fault| fault.0).unwrap_or_default().1)
}

fn check_objective(
    model: Model<'_>,
    plan: &OwnedPlan,
    solution: &Solution<'_>,
) -> std::result::Result<(), String> {
    // A model from version 0.1 states every decimal cost as it is, however small or long.
    let cost = plan.cost().to_f64();
    let fits = solution.suits(cost * model.objective_scale() as f64) || solution.suits(cost);
    match solution.objective.filter(|_| !fits) {
        None => Ok(()),
        Some(objective) => Err(format!(
            "its objective is {objective}, but its cuts cost {} here; the solution belongs to \
             another problem, perhaps with other prices or quantities",
            plan.cost()
        )),
    }
}
