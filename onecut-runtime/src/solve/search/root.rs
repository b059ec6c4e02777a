//! The quick steps of a search, which settle most problems: greedy plans, local search, early
//! bounds, the root LP and one dive.

use crate::solve::ablation::uses;
use crate::solve::budget::Stopped;
use crate::solve::instance::{Draft, Packing};
use crate::solve::lp::Purpose;
use crate::solve::primal::{
    Dive, Greedy, Heuristics, Occasion, complete, dealt, first_fit, root_ticks,
};
use crate::solve::proof::Prover;

/// Backtracking steps for each bar of the second greedy plan: enough to fill most bars exactly.
const GREEDY_EFFORT: usize = 150;
/// They shrink for lists longer than this, where the local search gains more in the same time.
const LONG_LIST: usize = 1000;
/// The search for a mix of whole bars gets one part in this many of the root's time.
const MIX_SHARE: u64 = 16;
/// After the subgradient steps for a rack, the root LP is about this many times as fast.
const RACK_SPEED_UP: u64 = 4;

pub(super) fn solve(
    prover: &mut Prover<'_, '_>,
    heuristics: &mut Heuristics,
) -> Result<(), Stopped> {
    let instance = prover.worker().instance();
    let ticks = root_ticks(instance);
    let Some(greedy) = greedy_plans(prover, heuristics)? else { return Ok(()) };
    heuristics.improve(prover.worker(), Occasion::First(ticks))?;

    prover.bound_by_whole_bars(ticks / MIX_SHARE);
    let is_rack = uses("lagrangian") && prover.bound_by_subgradients(ticks)?;
    if uses("coarse") {
        prover.bound_by_coarse_lengths(solve_coarse)?;
    }
    // The LP is the better bet if a better plan could waste nothing at all.
    if prover.root().waste_budget(instance, prover.worker().cutoff()) > 0 {
        let ticks = if is_rack { ticks / RACK_SPEED_UP } else { ticks };
        heuristics.improve(prover.worker(), Occasion::BeforeRoot(ticks))?;
    }
    if !prover.worker().is_open() {
        return Ok(());
    }

    let improved = heuristics.best().filter(|&best| !greedy.contains(best));
    let columns = greedy.iter().chain(improved).fold(Packing::default(), Packing::joined);
    prover.solve_root(columns, &mut heuristics.lp(Purpose::Root))?;

    let mut dive = Dive::new(prover.root().as_ref().clone(), None);
    while uses("first-dive") && !dive.is_over() && prover.worker().is_open() {
        dive.step(prover.worker(), heuristics)?;
    }
    Ok(())
}

/// Offers the greedy plans. Unless one meets the first bound, it returns the bars of two of them.
fn greedy_plans(
    prover: &mut Prover<'_, '_>,
    heuristics: &mut Heuristics,
) -> Result<Option<[Packing; 2]>, Stopped> {
    let (instance, bound) = (prover.worker().instance(), prover.root().bound());
    let first = first_fit(instance);
    heuristics.offer(prover.worker(), &first);
    if uses("dealing")
        && bound < prover.worker().cutoff()
        && let Some(dealt) = dealt(instance)
    {
        heuristics.offer(prover.worker(), &dealt);
    }
    prover.bound_by_volume();
    if !prover.worker().is_open() {
        return Ok(None);
    }
    let mut second = Draft::new(instance);
    let effort = GREEDY_EFFORT / instance.sizes.len().div_ceil(LONG_LIST).max(1);
    if uses("best-value") {
        complete(&mut second, Greedy::BestValue(effort), &mut prover.worker().budget)?;
        heuristics.offer(prover.worker(), &second);
    }
    Ok(Some([first.packing, second.packing]))
}

/// Solves the root LP of an order whose lengths are rounded down.
fn solve_coarse(prover: &mut Prover<'_, '_>) -> Result<(), Stopped> {
    let columns = first_fit(prover.worker().instance()).packing;
    prover.solve_root(columns, &mut Heuristics::rounding_only().lp(Purpose::Root))
}
