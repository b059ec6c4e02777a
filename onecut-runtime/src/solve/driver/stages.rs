//! The stages of a solve. A whole order takes one search. A partial plan takes two: for the greatest
//! value, and then for the least cost of that value.

use std::vec;
use std::vec::Vec;

use super::run::{Means, Run};
use crate::solve::budget::Budget;
use crate::solve::instance::{Draft, Instance, Packing, Scaling, Shortfall, UNLIMITED, presolve};
use crate::solve::primal::first_fit;
use crate::solve::proof::IMPOSSIBLE;
use crate::solve::tidy;
use crate::solve::{Answer, SolveError, SolveOptions};
use crate::{Problem, Shortage};

/// If a limit stops the search for value, the search for cost gets this many ticks of the overtime:
/// half of it, which is enough for the root of a shop's order.
const LAST_TICKS: u64 = 15_000_000;

pub(in crate::solve) fn solve(
    problem: Problem<'_>,
    options: SolveOptions<'_>,
) -> Result<Answer, SolveError> {
    solve_by(Means::default(), problem, options)
}

pub(super) fn solve_by(
    means: Means,
    problem: Problem<'_>,
    options: SolveOptions<'_>,
) -> Result<Answer, SolveError> {
    let mut budget = Budget::start(&options)?;
    let (instance, scaling) = &Scaling::new(problem);
    let (clock, gap, answer) = (budget.clock(), options.gap, Answer::default());
    let mut run = Run { means, instance, scaling, options, clock, answer, best: None };

    // Extra pieces can make a plan possible or cheaper only as filling under a leftover limit.
    let mut task = instance.clone();
    if task.is_monotone() {
        task.extra.fill(0);
    }
    if problem.is_partial() {
        cut_the_most(&mut run, task, &mut budget);
    } else if run.search(&presolve(&task), IMPOSSIBLE, gap, &mut budget) == Ok(IMPOSSIBLE) {
        return Err(SolveError::Infeasible { shortages: shortages(&task, scaling) });
    }

    let demand = run.cut();
    if let Some(packing) = run.best {
        let extra = instance.most().iter().zip(&demand).map(|(most, cut)| most - cut).collect();
        let settled = Instance { demand, extra, lots: Vec::new(), ..instance.clone() };
        let packing = tidy::finish(means.isa, &settled, scaling, packing, &run.options, &budget);
        run.answer.cuttings = Some(scaling.cuttings(&packing));
    }
    Ok(run.answer)
}

/// A search that is stopped leaves its best plan and bound in the run.
fn cut_the_most(run: &mut Run<'_, '_>, task: Instance, budget: &mut Budget<'_>) {
    let (gap, by_value) = (run.options.gap, for_value(&task));
    let share = if gap > 0.0 { share_of_loss(gap, &task) } else { 0.0 };
    let is_stopped = run.search(&by_value, IMPOSSIBLE, share, budget).is_err();
    let is_spent = is_stopped && (budget.look().is_err() || budget.left() < LAST_TICKS);
    let Some(cost) = run.best.as_ref().map(|packing| packing.cost) else { return };
    let uncut = task.demand.iter().zip(run.cut()).map(|(demand, cut)| demand.saturating_sub(cut));
    let shortfall = match task.value(&uncut.collect::<Vec<u64>>()) {
        0 => Shortfall::Refused,
        lost => Shortfall::Within(lost),
    };
    let mut last = budget.overtime().share(LAST_TICKS);
    let budget = if is_spent { &mut last } else { budget };
    let _ = run.search(&presolve(&Instance { shortfall, ..task }), cost, gap, budget);
}

/// A share of the value lost that is at most `gap` of the value cut, for any plan as good as first fit.
fn share_of_loss(gap: f64, task: &Instance) -> f64 {
    let lost = task.value(&first_fit(task).demand);
    (gap * (task.value(&task.demand) - lost) as f64 / lost.max(1) as f64).min(1.0)
}

/// The search for the least value lost, in which bars are free: its sure bars, and the rest.
fn for_value(task: &Instance) -> (Packing, Instance) {
    let mut free = Instance { shortfall: Shortfall::Priced, ..task.clone() };
    free.stocks.iter_mut().for_each(|stock| stock.cost = 0);
    let mut draft = Draft::new(&free);
    // If any leftover will do, what fits an unlimited stock is never lost, and needs no other.
    if task.is_monotone() {
        let mut ample = task.clone();
        ample.stocks.iter_mut().filter(|s| s.available != UNLIMITED).for_each(|s| s.available = 0);
        for (pattern, count) in first_fit(&ample).packing.bars {
            draft.cut(pattern, count);
        }
    }
    draft.split()
}

/// Why an instance has no plan, as far as greedy packings show it.
fn shortages(task: &Instance, scaling: &Scaling<'_>) -> Vec<Shortage> {
    if !task.is_monotone() && first_fit(&task.with_any_leftover()).is_complete() {
        return vec![Shortage::Leftover];
    }
    let left = first_fit(task).demand.into_iter().enumerate();
    let shortage =
        |(kind, count): (usize, u64)| Shortage::Unplaced { length: scaling.length(kind), count };
    left.filter(|&(_, count)| count > 0).map(shortage).collect()
}
