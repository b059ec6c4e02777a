//! [`Method::OneCut`](super::Method::OneCut): the one-cut integer program, on microlp.
//!
//! microlp runs in slices, between which the limits are checked and progress is reported. It
//! computes in floating point, so its word proves nothing: its values are checked against the rows
//! in exact arithmetic, and the bound comes from the exact solver.

use std::collections::BTreeMap;
use std::format;
use std::string::ToString;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};
use std::vec::Vec;

use microlp::{ComparisonOp, OptimizationDirection, ResumeOptions, SolveOutcome, Stats};

use super::{Answer, Progress, SolveError, SolveOptions, exact};
use crate::number::gcd;
use crate::plan::{Cutting, assign};
use crate::{Layout, Model, Problem, Sense};

/// The nodes in one slice. Slicing by nodes does not change the search.
const SLICE_NODES: u64 = 64;
/// The time in one slice, if the solve can be cancelled.
const SLICE_TIME: Duration = Duration::from_millis(50);

/// Solves `model`, or else the textbook model of `problem`.
pub(super) fn solve(
    problem: Problem<'_>,
    model: Option<Model<'_>>,
    options: SolveOptions<'_>,
) -> Result<Answer, SolveError> {
    let started = Instant::now();
    let built;
    let model = match model {
        Some(model) => model,
        None => {
            built = problem.model().map_err(failed)?;
            built.view()
        }
    };
    let prices = (0..problem.containers().len()).map(|container| problem.price(container));
    let step = prices.map(u128::from).fold(0, gcd).max(1) as u64;
    Search { model, options, started, step, answer: Answer::default() }.run()
}

fn failed(reason: impl ToString) -> SolveError {
    SolveError::Failed { reason: reason.to_string() }
}

struct Search<'m, 'o> {
    model: Model<'m>,
    options: SolveOptions<'o>,
    started: Instant,
    /// The common divisor of the prices. microlp's objective counts these.
    step: u64,
    answer: Answer,
}

impl Search<'_, '_> {
    fn run(mut self) -> Result<Answer, SolveError> {
        let (program, variables) = self.program()?;
        let (mut outcome, mut stats): (Option<SolveOutcome>, _) = (None, Stats::default());
        let mut slice_time = SLICE_TIME;
        while let Some(slice) = self.next_slice(stats.nodes_solved, slice_time) {
            let result = match outcome {
                Some(outcome) => outcome.resume_with(slice),
                None => {
                    let mut first = microlp::SolveOptions::default();
                    (first.time_limit, first.node_limit) = (slice.time_limit, slice.node_limit);
                    program.solve_with(first)
                }
            };
            let reached = match result {
                Ok(reached) => reached,
                Err(microlp::Error::Infeasible) => return self.confirm(true),
                Err(error) => return Err(failed(format!("microlp failed: {error}"))),
            };
            self.record(&reached, &variables)?;
            if reached.is_optimal() {
                break;
            }
            // Past the root, an interrupted node starts over, so it needs more time than it had.
            if stats.best_bound.is_some() && reached.stats().nodes_solved == stats.nodes_solved {
                slice_time *= 2;
            }
            stats = reached.stats();
            outcome = Some(reached);
        }
        self.confirm(false)
    }

    fn program(&self) -> Result<(microlp::Problem, Vec<microlp::Variable>), SolveError> {
        let problem = self.model.problem();
        // No plan uses a container or makes a cut more often than there are pieces.
        let pieces: u64 = problem.items().iter().map(|item| item.quantity()).sum();
        let most = i32::try_from(pieces)
            .map_err(|_| failed("the one-cut method takes at most 2,147,483,647 pieces"))?;
        let mut program = microlp::Problem::new(OptimizationDirection::Minimize);
        let mut variables = Vec::new();
        for variable in self.model.variables() {
            let price = variable.container_index().map_or(0, |at| problem.price(at) / self.step);
            variables.push(program.add_integer_var(price as f64, (0, most)));
        }
        for row in self.model.constraints() {
            let terms = row.terms().into_iter();
            let terms =
                terms.map(|term| (variables[term.variable().index()], term.coefficient() as f64));
            let sense =
                if row.sense() == Sense::AtLeast { ComparisonOp::Ge } else { ComparisonOp::Le };
            program.add_constraint(terms, sense, row.rhs() as f64);
        }
        Ok((program, variables))
    }

    fn time_left(&self) -> Option<Duration> {
        self.options.time_limit.map(|limit| limit.saturating_sub(self.started.elapsed()))
    }

    /// The budget of the next slice, unless a limit is reached.
    fn next_slice(&self, nodes_solved: u64, slice_time: Duration) -> Option<ResumeOptions> {
        let SolveOptions { cancel, work_limit, .. } = self.options;
        let nodes = work_limit.unwrap_or(u64::MAX) / self.model.variables().len() as u64;
        let mut slice = ResumeOptions::default();
        slice.node_limit = Some(nodes.saturating_sub(nodes_solved).min(SLICE_NODES));
        slice.time_limit = self.time_left().into_iter().chain(cancel.map(|_| slice_time)).min();
        let stop = cancel.is_some_and(|flag| flag.load(Ordering::Relaxed))
            || slice.node_limit == Some(0)
            || slice.time_limit == Some(Duration::ZERO);
        (!stop).then_some(slice)
    }

    /// Keeps and reports the plan in `outcome`, if it is better.
    fn record(
        &mut self,
        outcome: &SolveOutcome,
        variables: &[microlp::Variable],
    ) -> Result<(), SolveError> {
        let problem = self.model.problem();
        let Some(solution) = outcome.solution() else { return Ok(()) };
        let value = |&variable: &microlp::Variable| solution.var_value(variable).round() as u64;
        let values: Vec<u64> = variables.iter().map(value).collect();
        let cuttings = self.model.cuttings(&values);
        let cuttings = cuttings.map_err(|error| failed(format!("microlp failed: {error}")))?;
        let found = Answer { cuttings: Some(self.without_idle(cuttings)), lower_bound: 0 };
        if self.answer.cuttings.is_none() || found.cost(problem) < self.answer.cost(problem) {
            self.answer = found;
            if let Some(callback) = &mut self.options.progress {
                callback(&Progress {
                    problem,
                    answer: &self.answer,
                    elapsed: self.started.elapsed(),
                });
            }
        }
        Ok(())
    }

    /// Drops the containers that hold only surplus, so that the cost is that of the plan.
    fn without_idle(&self, cuttings: Vec<Cutting>) -> Vec<Cutting> {
        let problem = self.model.problem();
        let cutting = |Layout { container, count, items }| {
            let mut sizes = BTreeMap::new();
            for (item, copies) in items {
                *sizes.entry(problem.size(item)).or_default() += copies;
            }
            Cutting { container, count, sizes: sizes.into_iter().collect() }
        };
        assign(problem, &cuttings).into_iter().map(cutting).collect()
    }

    /// Has the exact solver bound microlp's plan, or prove that there is none. `is_infeasible` is
    /// microlp's claim of the latter.
    fn confirm(mut self, is_infeasible: bool) -> Result<Answer, SolveError> {
        let (problem, mut progress) = (self.model.problem(), self.options.progress.take());
        let options = SolveOptions { time_limit: self.time_left(), ..self.options };
        let exact = exact::solve(problem, options).map_err(|error| match self.answer.cuttings {
            Some(_) => failed("microlp found a plan that the default solver missed"),
            None => error,
        })?;
        if is_infeasible && exact.cuttings.is_some() {
            return Err(failed("microlp missed a plan that exists"));
        }
        let answer = Answer { lower_bound: exact.lower_bound, ..self.answer };
        if let Some(callback) = progress.as_mut().filter(|_| answer.lower_bound > 0) {
            callback(&Progress { problem, answer: &answer, elapsed: self.started.elapsed() });
        }
        Ok(answer)
    }
}
