//! Fills spare room with extra pieces, on the bars that the plan cuts anyway.

use std::vec::Vec;

use super::merit::Judge;
use super::pool::{Lot, Pool};
use super::schedule::Schedule;
use crate::solve::budget::{Budget, Stopped};
use crate::solve::random::Random;

/// The most kinds that are offered to some bars at once. The search of a pair covers no more.
const KINDS_OFFERED: usize = 8;
/// Tries for each pair of patterns, after the last gain, before the search gives up.
const TRIES_PER_PAIR: u64 = 32;

/// Whether a pattern may get extra pieces in only some of its bars, which makes two of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Splitting {
    Allowed,
    Forbidden,
}

/// The kinds that may have extra pieces, from long to short.
fn optional_kinds(plan: &Schedule<'_>) -> Vec<usize> {
    (0..plan.instance.sizes.len()).filter(|&kind| plan.instance.extra[kind] > 0).collect()
}

/// Adds extra pieces to each pattern until none fits. No piece moves.
pub(super) fn top_up(
    plan: &mut Schedule<'_>,
    judge: Judge<'_>,
    splitting: Splitting,
    budget: &mut Budget<'_>,
) -> Result<(), Stopped> {
    let (sizes, mut kinds) = (&plan.instance.sizes, optional_kinds(plan));
    kinds.retain(|&kind| plan.wanted(kind) > 0);
    let mut at = 0;
    while at < plan.bars.len() && !kinds.is_empty() {
        let (pattern, bars) = &plan.bars[at];
        let room = plan.room(pattern);
        let fitting = &kinds[kinds.partition_point(|&kind| sizes[kind] > room)..];
        budget.spend(50 + 4 * fitting.len())?;
        let count = match splitting {
            Splitting::Allowed => fitting.iter().map(|&kind| plan.wanted(kind)).max().unwrap_or(0),
            Splitting::Forbidden => *bars,
        };
        let count = count.min(*bars);
        let offered = fitting.iter().copied().filter(|&kind| plan.wanted(kind) >= count);
        let offered: Vec<usize> = offered.take(KINDS_OFFERED).collect();
        if !offered.is_empty() && refill(plan, judge, &[(at, count)], &offered, None, budget)? {
            budget.spend(2 * kinds.len())?;
            kinds.retain(|&kind| plan.wanted(kind) > 0);
        } else {
            at += 1;
        }
    }
    Ok(())
}

/// Recuts random pairs of bars with the extra pieces that are still wanted. Where no more fit, it
/// gathers their room, so that a later pair can gain.
pub(super) fn rearrange(
    plan: &mut Schedule<'_>,
    judge: Judge<'_>,
    budget: &mut Budget<'_>,
) -> Result<(), Stopped> {
    let (kinds, mut random) = (optional_kinds(plan), Random(7));
    let (mut failures, mut offered) = (0, Vec::new());
    while failures < TRIES_PER_PAIR * (plan.bars.len() as u64 + 1).pow(2) {
        budget.spend(100 + 4 * kinds.len())?;
        offered.clear();
        offered.extend(kinds.iter().filter(|&&kind| plan.wanted(kind) > 0));
        if offered.is_empty() || plan.bars.is_empty() {
            break;
        }
        // Fewer kinds let the search look further among the other pieces.
        let most = 1 + random.below(KINDS_OFFERED);
        random.shuffle(&mut offered, most);
        offered.truncate(most);

        let mut pair = [0, 1].map(|_| random.below(plan.bars.len()));
        pair.sort_unstable();
        let bars = pair.map(|at| plan.bars[at].1);
        let most = if pair[0] == pair[1] { bars[0] / 2 } else { bars[0].min(bars[1]) };
        // All the bars at once keep the patterns few, but the extra pieces may not suffice for all.
        let count = match random.below(3) {
            0 => most.min(random.scattered(1.0, 1 + most.max(1).ilog2() as usize) as u64),
            _ => most,
        };
        let parts = pair.map(|at| (at, count.max(1)));
        let parts = if most == 0 { &parts[..1] } else { &parts[..] };
        let is_fuller = refill(plan, judge, parts, &offered, Some(&mut random), budget)?;
        failures = if is_fuller { 0 } else { failures + 1 };
        if is_fuller || failures.is_multiple_of(plan.bars.len() as u64) {
            budget.spend_wide(100 * plan.bars.len() as u64)?;
            plan.merge_equals();
        }
    }
    Ok(())
}

/// Recuts one or two `parts`, each the position of a pattern and a number of its bars, with extra
/// pieces of the kinds `offered`. The numbers are the same. With `random`, the extra pieces in them
/// can make way, and the search starts from a random order. Returns whether they hold more.
fn refill(
    plan: &mut Schedule<'_>,
    judge: Judge<'_>,
    parts: &[(usize, u64)],
    offered: &[usize],
    random: Option<&mut Random>,
    budget: &mut Budget<'_>,
) -> Result<bool, Stopped> {
    let instance = plan.instance;
    let old = parts.iter().map(|&(at, count)| (&plan.bars[at].0, count));
    let before = judge.merit(old.clone().map(|(bar, n)| (bar.stock, bar.load(instance), n)));
    let mut division = [(plan.bars[parts[0].0].0.stock, 0); 2];
    division.iter_mut().zip(old.clone()).for_each(|(side, (bar, n))| *side = (bar.stock, n));

    let mut pool = Pool::of(instance, old);
    let lot = |&kind: &usize| Lot { kind, size: instance.sizes[kind], open: 0, most: 0 };
    pool.lots.extend(offered.iter().map(lot));
    pool.merge();
    // The pieces that must be cut go first, so that the search's first answer is a valid one.
    let (count, mut optional) = (parts[0].1, Vec::new());
    for lot in &mut pool.lots {
        let loose = if random.is_some() { plan.surplus(lot.kind).min(lot.open) } else { 0 };
        let open = lot.open - loose / count * count;
        optional.push(Lot { open: 0, most: lot.open - open + plan.wanted(lot.kind), ..*lot });
        (lot.open, lot.most) = (open, open);
    }
    if let Some(random) = random {
        random.shuffle(&mut pool.lots, usize::MAX);
        random.shuffle(&mut optional, usize::MAX);
    }
    pool.lots.extend(optional);
    pool.lots.retain(|lot| lot.most >= count);

    let mut after = before;
    let Some(new) = judge.improve(&pool, [division], &mut after, budget)? else { return Ok(false) };
    parts.iter().rev().for_each(|&(at, count)| plan.remove(at, count));
    plan.extend(new);
    Ok(after.load > before.load)
}
