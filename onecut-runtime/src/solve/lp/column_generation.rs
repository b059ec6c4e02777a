//! Column generation: solves the LP of one node, raising its bound on the way.

use std::sync::Arc;

use super::master::Master;
use crate::solve::budget::Stopped;
use crate::solve::instance::Instance;
use crate::solve::proof::{Effort, Node, Relaxation, Worker};

/// Reduced costs above minus this count as zero. The dearest bar in use costs about 1.
const TOLERANCE: f64 = 1e-9;
/// The same, where that is too coarse to show the bound that the LP suggests.
const PRECISE_TOLERANCE: f64 = 1e-14;
/// An order of more pieces than this multiplies rounding errors enough to need precision at once.
const MANY_PIECES: u64 = 1_000_000;
/// Most LPs are solved within this many rounds. Where a bar holds dozens of pieces they take
/// thousands, unless pricing then looks for better patterns.
const SLOW_ROUNDS: u64 = 20;
/// This many rounds in a row without a cheaper LP mean that rounding errors have taken over.
const MOST_IDLE_ROUNDS: usize = 500;

/// The LP is solved again on another scale if the bars in use cost this many times more or less,
/// as its tolerances have then lost three digits.
const WRONG_SCALE: u64 = 1024;
/// Once down to the bars in use and once back up, if they cannot meet the demand. More could cycle.
const MOST_RESCALES: usize = 2;

/// Why a node's LP is solved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// Its bound holds for the whole instance. Each round of it is rounded to a plan.
    Root,
    /// Its bound is part of a proof.
    Branch,
    /// Only its solution matters.
    Dive,
}

impl Purpose {
    /// The ticks that one round of pricing may search for. Giving up weakens a bound and leaves
    /// more to branching, so patience grows with the age of the search. A dive proves nothing, and
    /// has about a tenth.
    fn patience(self, age: u64) -> u64 {
        if self == Self::Dive { 2_000_000 + age / 64 } else { 20_000_000 + age / 4 }
    }
}

/// Makes plans of a node's LP solution.
type Rounding<'r> = &'r mut dyn FnMut(&mut Worker<'_, '_>, &Node) -> Result<(), Stopped>;

/// Solves the node's LP as far as it can matter, and leaves the solution in its warm start.
pub(crate) fn generate(
    worker: &mut Worker<'_, '_>,
    node: &mut Relaxation<'_>,
    purpose: Purpose,
    round: Rounding<'_>,
) -> Result<(), Stopped> {
    let (instance, mut rescales) = (worker.instance(), 0);
    while node.propagate(worker, purpose != Purpose::Dive)? {
        let master = Master::new(worker.isa, instance, node, &mut worker.budget)?;
        let is_precise = node.demand.iter().sum::<u64>() > MANY_PIECES;
        let mut generation =
            Generation { master, purpose, is_precise, is_covered: false, rounds: 0 };
        let is_solved = generation.run(worker, node, round)?;
        if node.is_open(worker) {
            generation.master.finish(node.start_mut());
            if is_solved {
                round(worker, node)?;
                if rescales == MOST_RESCALES || !rescale(instance, node, generation.is_covered) {
                    break;
                }
                rescales += 1;
            }
        }
    }
    Ok(())
}

/// Changes the node's cost unit if its LP could not tell the costs that matter apart, as when a stock
/// of last resort has a huge price. Returns whether it did.
fn rescale(instance: &Instance, node: &mut Relaxation<'_>, is_covered: bool) -> bool {
    let used = node.solution().map(|(pattern, _)| instance.stocks[pattern.stock].cost).max();
    let unit = if is_covered { used.unwrap_or(0) } else { instance.dearest() };
    let is_wrong =
        unit > 0 && unit.max(node.start.cost_unit) / unit.min(node.start.cost_unit) >= WRONG_SCALE;
    if is_wrong {
        let (groups, start) = (Arc::clone(&node.groups), node.start_mut());
        start.cost_unit = unit;
        let rate = unit as f64 / instance.longest() as f64;
        start.reset_duals(|group| groups[group].size as f64 * rate);
    }
    is_wrong
}

struct Generation<'a> {
    master: Master<'a>,
    purpose: Purpose,
    is_precise: bool,
    /// Whether patterns alone met the demand in the last LP.
    is_covered: bool,
    rounds: u64,
}

impl Generation<'_> {
    /// Alternates the LP and pricing. Returns `false` if a better plan has made the waste limit so
    /// much tighter that the LP should be built again.
    fn run(
        &mut self,
        worker: &mut Worker<'_, '_>,
        node: &mut Relaxation<'_>,
        round: Rounding<'_>,
    ) -> Result<bool, Stopped> {
        let (mut cheapest, mut idle_rounds, mut has_new_columns) = (f64::INFINITY, 0, false);
        loop {
            let (pivots, is_covered) =
                self.master.solve(node.start_mut(), self.tolerance(), &mut worker.budget)?;
            self.is_covered = is_covered;
            let cost = node.fixed_cost as f64 + self.master.objective();
            let noise = node.start.cost_unit as f64 * 1e-7 + cost * 1e-15;
            let is_above_bound = |node: &Node| cost > node.bound() as f64 + noise;
            if self.purpose == Purpose::Root {
                let cutoff = worker.cutoff();
                round(worker, node)?;
                if worker.cutoff() < cutoff && node.waste_limit(worker) < node.waste() / 2 {
                    return Ok(false);
                }
            }
            // Once the LP is down to the bound, more columns cannot raise the bound.
            if !node.is_open(worker) || (is_covered && !is_above_bound(node)) {
                return Ok(true);
            }
            (idle_rounds, self.rounds) = (idle_rounds + 1, self.rounds + 1);
            if cost < cheapest - noise {
                (cheapest, idle_rounds) = (cost, 0);
                self.master.purge();
            }

            let is_idle = (has_new_columns && pivots == 0) || idle_rounds > MOST_IDLE_ROUNDS;
            let patterns = node.price(worker, self.effort(worker.age()), is_idle)?;
            if !node.is_open(worker) {
                return Ok(true);
            }

            let is_stuck = is_idle || patterns.is_empty();
            has_new_columns = !is_stuck;
            if has_new_columns {
                for pattern in patterns {
                    self.master.add(node, Arc::new(pattern));
                }
            }
            // The root's caps rise only at convergence. Elsewhere the LP is often infeasible, and
            // raising them sooner shows that sooner.
            let is_cramped = !is_covered && (is_stuck || self.purpose != Purpose::Root);
            if is_cramped && self.master.raise_caps(is_stuck) {
                cheapest = f64::INFINITY;
            } else if is_stuck {
                if self.is_precise || self.purpose == Purpose::Dive || !is_above_bound(node) {
                    return Ok(true);
                }
                self.is_precise = true;
            }
        }
    }

    fn tolerance(&self) -> f64 {
        if self.is_precise { PRECISE_TOLERANCE } else { TOLERANCE }
    }

    fn effort(&self, age: u64) -> Effort {
        Effort {
            // Twice the LP's, so that the LP takes every pattern that pricing finds.
            tolerance: 2.0 * self.tolerance(),
            is_precise: self.is_precise,
            is_slow: self.rounds > SLOW_ROUNDS,
            patience: self.purpose.patience(age),
        }
    }
}
