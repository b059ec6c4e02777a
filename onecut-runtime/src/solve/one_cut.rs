//! [`Method::OneCut`](super::Method::OneCut): the one-cut integer program, on microlp.
//!
//! microlp runs in slices, between which progress is reported. It computes in floating point, so
//! its word proves nothing: its values are checked against the rows in exact arithmetic, and the
//! bound comes from the exact solver.
//!
//! microlp takes no cancel flag, and looks at its clock only every 1,000 pivots, which can be
//! minutes. So under a limit each long step runs on a thread that the solve can walk away from.

use std::collections::BTreeMap;
use std::format;
use std::string::ToString;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::vec::Vec;
use std::{panic, thread};

use microlp::{ComparisonOp, OptimizationDirection, ResumeOptions, SolveOutcome};
use microlp::{Stats, TerminationReason};

use super::Answer;
use super::budget::{Budget, TICKS_PER_UNIT};
use super::driver;
use super::error::SolveError;
use super::options::{Progress, SolveOptions, Tidy};
use crate::number::gcd;
use crate::plan::{Cutting, assign};
use crate::problem::Shape;
use crate::{Layout, Model, OwnedProblem, Problem, Sense};

/// The nodes in one slice. Slicing by nodes does not change the search.
const SLICE_NODES: u64 = 64;
/// The time in one slice, if the solve can be cancelled. A slice that is under way when a limit
/// comes is awaited for as long again, since it may hold a plan.
const SLICE_TIME: Duration = Duration::from_millis(50);
/// The time between two looks at the limits while a step runs: less than a person notices.
const LOOK_TIME: Duration = Duration::from_millis(10);

/// Solves `model`, or else the textbook model of `problem`.
pub(super) fn solve(
    problem: Problem<'_>,
    model: Option<Model<'_>>,
    options: SolveOptions<'_>,
) -> Result<Answer, SolveError> {
    if !options.setup_cost.is_zero() {
        return Err(failed(
            "the one-cut model cannot express a set-up cost, as it has no patterns; \
             drop the set-up cost, or use the default method",
        ));
    }
    // The plan is microlp's, so no time is kept back to tidy it.
    let options = options.tidy(Tidy::Quick);
    let budget = Budget::start(&options)?;
    let mut search = Search { problem, options, budget, answer: Answer::default() };
    let is_infeasible = match model {
        Some(model) => search.run(model)?,
        None => {
            let owned = OwnedProblem::from(problem);
            match search.watch(move || owned.model())? {
                Some(built) => search.run(built.map_err(failed)?.view())?,
                None => false,
            }
        }
    };
    search.confirm(is_infeasible)
}

fn failed(reason: impl ToString) -> SolveError {
    SolveError::Failed { reason: reason.to_string() }
}

/// The integer program as microlp takes it, with its variables in the order of the model.
type Program = (microlp::Problem, Vec<microlp::Variable>);

/// microlp between two slices.
enum State {
    New(microlp::Problem),
    Begun(SolveOutcome),
}

impl State {
    fn advance(self, slice: ResumeOptions) -> Result<SolveOutcome, microlp::Error> {
        match self {
            Self::Begun(outcome) => outcome.resume_with(slice),
            Self::New(program) => {
                let mut first = microlp::SolveOptions::default();
                (first.time_limit, first.node_limit) = (slice.time_limit, slice.node_limit);
                first.mip_gap = slice.mip_gap.unwrap_or(0.0);
                program.solve_with(first)
            }
        }
    }
}

struct Search<'p, 'o> {
    problem: Problem<'p>,
    options: SolveOptions<'o>,
    budget: Budget<'o>,
    answer: Answer,
}

impl Search<'_, '_> {
    /// Runs microlp until it ends or a limit comes. Returns whether it claims that no plan exists.
    fn run(&mut self, model: Model<'_>) -> Result<bool, SolveError> {
        let Some((program, variables)) = self.program(model)? else { return Ok(false) };
        let nodes = self.budget.left() / TICKS_PER_UNIT / variables.len().max(1) as u64;
        let (mut state, mut stats) = (State::New(program), Stats::default());
        let mut slice_time = SLICE_TIME;
        while stats.nodes_solved < nodes && self.budget.look().is_ok() {
            let mut slice = ResumeOptions::default();
            slice.node_limit = Some((nodes - stats.nodes_solved).min(SLICE_NODES));
            let to_cancel = self.options.cancel.map(|_| slice_time);
            slice.time_limit = self.budget.time_left().into_iter().chain(to_cancel).min();
            slice.mip_gap = Some(self.options.gap);
            let reached = match self.watch(move || state.advance(slice))? {
                None => break,
                Some(Ok(reached)) => reached,
                Some(Err(microlp::Error::Infeasible)) => return Ok(true),
                Some(Err(error)) => return Err(failed(format!("microlp failed: {error}"))),
            };
            self.record(model, &reached, &variables)?;
            if reached.is_optimal() || reached.termination_reason() == TerminationReason::MipGap {
                break;
            }
            // Past the root, an interrupted node starts over, so it needs more time than it had.
            if stats.best_bound.is_some() && reached.stats().nodes_solved == stats.nodes_solved {
                slice_time *= 2;
            }
            stats = reached.stats();
            state = State::Begun(reached);
        }
        Ok(false)
    }

    /// The result of `step`, unless the deadline or a cancellation comes first. The step is then
    /// left to end by itself.
    fn watch<T: Send + 'static>(
        &mut self,
        step: impl FnOnce() -> T + Send + 'static,
    ) -> Result<Option<T>, SolveError> {
        let can_stop = self.options.time_limit.is_some() || self.options.cancel.is_some();
        if !can_stop || cfg!(target_family = "wasm") {
            return Ok(Some(step()));
        }
        let (sender, receiver) = mpsc::channel();
        let thread = thread::Builder::new()
            .spawn(move || drop(sender.send(step())))
            .map_err(|error| failed(format!("the one-cut method got no thread: {error}")))?;
        loop {
            let is_last = self.budget.look().is_err();
            match receiver.recv_timeout(if is_last { SLICE_TIME } else { LOOK_TIME }) {
                Ok(result) => return Ok(Some(result)),
                Err(RecvTimeoutError::Timeout) if is_last => return Ok(None),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    return thread
                        .join()
                        .map_or_else(|cause| panic::resume_unwind(cause), |()| Ok(None));
                }
            }
        }
    }

    /// `None` if a limit comes first.
    fn program(&mut self, model: Model<'_>) -> Result<Option<Program>, SolveError> {
        let problem = self.problem;
        // No plan uses a container or makes a cut more often than there are pieces.
        let pieces: u64 = problem.items().iter().map(|item| item.quantity()).sum();
        let most = i32::try_from(pieces)
            .map_err(|_| failed("the one-cut method takes at most 2,147,483,647 pieces"))?;
        // The objective counts the common divisor of the prices.
        let prices = (0..problem.containers().len()).map(|container| problem.price(container));
        let step = prices.map(u128::from).fold(0, gcd).max(1) as u64;
        let mut program = microlp::Problem::new(OptimizationDirection::Minimize);
        let mut variables = Vec::new();
        for variable in model.variables() {
            let price = variable.container_index().map_or(0, |at| problem.price(at) / step);
            variables.push(program.add_integer_var(price as f64, (0, most)));
        }
        for row in model.constraints() {
            if self.budget.look().is_err() {
                return Ok(None);
            }
            let terms = row.terms().into_iter();
            let terms =
                terms.map(|term| (variables[term.variable().index()], term.coefficient() as f64));
            let sense =
                if row.sense() == Sense::AtLeast { ComparisonOp::Ge } else { ComparisonOp::Le };
            program.add_constraint(terms, sense, row.rhs() as f64);
        }
        Ok(Some((program, variables)))
    }

    /// Keeps and reports the plan in `outcome`, if it is better.
    fn record(
        &mut self,
        model: Model<'_>,
        outcome: &SolveOutcome,
        variables: &[microlp::Variable],
    ) -> Result<(), SolveError> {
        let problem = self.problem;
        let Some(solution) = outcome.solution() else { return Ok(()) };
        let value = |&variable: &microlp::Variable| solution.var_value(variable).round() as u64;
        let values: Vec<u64> = variables.iter().map(value).collect();
        let cuttings = model.cuttings(&values);
        let cuttings = cuttings.map_err(|error| failed(format!("microlp failed: {error}")))?;
        let found = Answer { cuttings: Some(self.without_idle(cuttings)), ..Answer::default() };
        if self.answer.cuttings.is_none() || found.cost(problem) < self.answer.cost(problem) {
            self.answer = found;
            if let Some(callback) = &mut self.options.progress {
                callback(&Progress {
                    problem,
                    answer: &self.answer,
                    elapsed: self.budget.clock().elapsed(),
                });
            }
        }
        Ok(())
    }

    /// Drops the containers that hold only surplus, so that the cost is that of the plan.
    fn without_idle(&self, cuttings: Vec<Cutting>) -> Vec<Cutting> {
        let problem = self.problem;
        let cutting = |Layout { container, count, items }| {
            let mut sizes = BTreeMap::new();
            for (item, copies) in items {
                *sizes.entry(problem.size(item)).or_default() += copies;
            }
            let shapes = sizes.into_iter().map(|(size, copies)| (Shape::square(size), copies));
            Cutting { container, count, shapes: shapes.collect() }
        };
        assign(problem, &cuttings).into_iter().map(cutting).collect()
    }

    /// Has the exact solver bound microlp's plan, or prove that there is none. `is_infeasible` is
    /// microlp's claim of the latter.
    fn confirm(mut self, is_infeasible: bool) -> Result<Answer, SolveError> {
        let (problem, mut progress) = (self.problem, self.options.progress.take());
        let options =
            SolveOptions { time_limit: self.budget.time_left(), gap: 0.0, ..self.options };
        let exact =
            driver::solve(problem, options).map_err(|error| match self.answer.cuttings {
                Some(_) => failed("microlp found a plan that the default solver missed"),
                None => error,
            })?;
        if is_infeasible && exact.cuttings.is_some() {
            return Err(failed("microlp missed a plan that exists"));
        }
        let answer = Answer { lower_bound: exact.lower_bound, ..self.answer };
        if let Some(callback) = progress.as_mut().filter(|_| answer.lower_bound > 0) {
            callback(&Progress {
                problem,
                answer: &answer,
                elapsed: self.budget.clock().elapsed(),
            });
        }
        Ok(answer)
    }
}
