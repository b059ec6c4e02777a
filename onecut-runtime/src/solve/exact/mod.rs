//! The default method: branch and price.

mod bounds;
mod branching;
mod budget;
mod cuts;
mod diving;
mod dominance;
mod generation;
mod heuristics;
mod instance;
mod isa;
mod master;
mod node;
mod packing;
mod pricing;
mod random;
mod rounding;
mod rules;
mod search;
mod simplex;
mod tree;
mod worker;

use std::time::Instant;
use std::vec::Vec;

use super::{Answer, Progress, SolveError, SolveOptions};
use crate::{Problem, Shortage};
use bounds::IMPOSSIBLE;
use budget::{Budget, TICKS_PER_UNIT};
use heuristics::{StockChoice, Style};
use instance::{Instance, Origin};
use isa::Isa;
use packing::Draft;
use pricing::Pricer;
use worker::{News, Worker};

pub(super) fn solve(
    problem: Problem<'_>,
    mut options: SolveOptions<'_>,
) -> Result<Answer, SolveError> {
    let started = Instant::now();
    let ticks = options.work_limit.map_or(u64::MAX, |units| units.saturating_mul(TICKS_PER_UNIT));
    let deadline = options.time_limit.and_then(|limit| started.checked_add(limit));
    let budget = Budget::new(ticks, deadline, options.cancel);
    let (instance, origin) = Instance::new(problem);
    let (sure, rest) = dominance::reduce(&instance);

    let (mut answer, mut best) = (Answer::default(), None);
    let mut listener = |news: News<'_>| {
        match news {
            News::Plan(packing) => {
                let packing = packing.clone().joined(&sure);
                answer.cuttings = Some(origin.cuttings(&instance, &packing));
                best = Some(packing);
            }
            News::Bound(bound) if bound != IMPOSSIBLE && bound + sure.cost > answer.lower_bound => {
                answer.lower_bound = bound + sure.cost;
            }
            News::Bound(_) => return,
        }
        if let Some(callback) = &mut options.progress {
            callback(&Progress { problem, answer: &answer, elapsed: started.elapsed() });
        }
    };
    let isa = Isa::widest();
    let pricer = &mut Pricer::new(isa);
    let mut worker = Worker {
        isa,
        instance: &rest,
        budget,
        pricer,
        cutoff: IMPOSSIBLE,
        listener: &mut listener,
    };
    let result = search::run(&mut worker);
    if result.is_ok() {
        if !worker.has_plan() {
            return Err(SolveError::Infeasible {
                shortages: unplaced(problem, &instance, &origin),
            });
        }
        (worker.listener)(News::Bound(worker.cutoff));
    }
    Ok(answer)
}

/// The pieces that a greedy packing leaves out.
fn unplaced(problem: Problem<'_>, instance: &Instance, origin: &Origin) -> Vec<Shortage> {
    let mut draft = Draft::new(instance);
    let style = Style { effort: 0, stock: StockChoice::Longest };
    let _ = heuristics::complete(&mut draft, style, &mut Budget::unlimited());
    let left = instance.sizes.iter().zip(draft.demand).filter(|&(_, count)| count > 0);
    let length = |size: u64| origin.model_units(size) - problem.units(problem.kerf());
    left.map(|(&size, count)| Shortage::Unplaced {
        length: problem.length_of(length(size).into()),
        count,
    })
    .collect()
}
