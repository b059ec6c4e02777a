//! Fewer patterns: groups of them are taken apart and cut again, over and over.
//!
//! A new group is taken even if it has just as many patterns, since few plans have a better
//! neighbour but most have a neighbour that has one. A plan never gets worse.

use std::vec::Vec;

use super::effort::Patience;
use super::pool::Pool;
use super::schedule::{Schedule, outlay};
use super::sequential::Sequencer;
use super::terms::{Gain, Standing, Terms};
use crate::solve::budget::{Budget, Stopped};
use crate::solve::random::Random;

/// The sizes of a small group. Pairs seldom become one pattern, and more than eight seldom gain.
const SMALL_GROUP: std::ops::Range<usize> = 3..9;
/// Each member of a small group is the best of this many patterns. With one, the search ends about
/// a tenth higher; more than four add nothing.
const DRAWS: usize = 4;
/// A third of the work goes to large groups. They find the patterns that finish many kinds at once,
/// which lie scattered over the whole plan.
const LARGE_DIVISOR: u64 = 3;
/// Cutting a group again takes at least this many ticks times the square of its size.
const TICKS_PER_SQUARE: u64 = 10;

/// Lowers the number of patterns, or under `terms` with a set-up price the total.
pub(super) fn combine(
    plan: &mut Schedule<'_>,
    terms: Terms,
    patience: Patience,
    random: &mut Random,
    budget: &mut Budget<'_>,
) -> Result<(), Stopped> {
    let mut group: Vec<usize> = (0..plan.bars.len()).collect();
    let whole = plan.pool(&group);
    let fewest = whole.fewest_patterns(plan.instance).max(whole.stocks.len() as u64);
    let mut sequencer = Sequencer::new(plan.instance);
    let (start, mut last_gain, mut large_ticks) = (budget.spent(), budget.spent(), 0);
    while (terms.setup.is_some() || plan.bars.len() as u64 > fewest)
        && budget.spent() - last_gain < patience.ticks(plan)
    {
        let before = budget.spent();
        let is_large = LARGE_DIVISOR * large_ticks <= before - start;
        if is_large {
            budget.spend_wide(4 * plan.bars.len() as u64)?;
            // First all the patterns, and later all as often as a random share.
            let share = if large_ticks == 0 { 1.0 } else { 2.0 * random.fraction() };
            let most = (budget.left() / TICKS_PER_SQUARE).isqrt();
            let share = share.min(most as f64 / plan.bars.len() as f64);
            group.clear();
            group.extend((0..plan.bars.len()).filter(|_| random.fraction() < share));
        } else {
            pick_small(plan, random, &mut group);
        }
        if recut(plan, &group, terms, &mut sequencer, random, budget)? {
            last_gain = budget.spent();
        }
        large_ticks += if is_large { budget.spent() - before } else { 0 };
    }
    Ok(())
}

/// Patterns that share kinds and are seldom cut, as those are the likeliest to become fewer.
fn pick_small(plan: &Schedule<'_>, random: &mut Random, group: &mut Vec<usize>) {
    let bars = &plan.bars;
    let size = bars.len().min(SMALL_GROUP.start + random.below(SMALL_GROUP.len()));
    group.clear();
    while group.len() < size {
        let is_in_group = |&(kind, _): &(usize, u64)| {
            let items = |&other: &usize| &bars[other].0.items;
            group.iter().map(items).any(|items| items.binary_search_by_key(&kind, |i| i.0).is_ok())
        };
        let drawn = (0..DRAWS).map(|_| random.below(bars.len())).filter(|at| !group.contains(at));
        let best = drawn.min_by_key(|&at| (!bars[at].0.items.iter().any(is_in_group), bars[at].1));
        group.extend(best);
    }
    group.sort_unstable();
}

/// Tries once to cut the patterns at the sorted positions `group` again. Returns whether it gained.
fn recut(
    plan: &mut Schedule<'_>,
    group: &[usize],
    terms: Terms,
    sequencer: &mut Sequencer<'_>,
    random: &mut Random,
    budget: &mut Budget<'_>,
) -> Result<bool, Stopped> {
    let (instance, now, mut pool) = (plan.instance, Standing::of(plan), plan.pool(group));
    budget.spend(300 + 300 * group.len() + 40 * pool.lots.len())?;
    let totals = |stocks: &mut dyn Iterator<Item = (usize, u64)>| {
        let each = stocks.map(|(stock, count)| outlay(instance, stock, count));
        each.fold((0, 0), |sum, each| (sum.0 + each.0, sum.1 + each.1))
    };
    let (cost, free_length) = totals(&mut pool.stocks.iter().copied());
    let mut most = group.len() as f64;
    if terms.setup.is_some() {
        trade(plan, &mut pool, random);
        let offered = now.cost - cost + totals(&mut pool.stocks.iter().copied()).0;
        // Cheaper bars may pay for any number of patterns, but a recut never needs very many.
        most += terms.patterns_saved(now.cost, offered).min(most + 2.0);
    }
    let Some(new) = sequencer.recut(pool, most as u64, random, budget)? else { return Ok(false) };

    // The sequencer goes by sizes alone.
    if !new.iter().all(|(bar, _)| instance.nests(bar.stock, || bar.items.clone())) {
        return Ok(false);
    }
    let (new_cost, new_free) = totals(&mut new.iter().map(|(pattern, n)| (pattern.stock, *n)));
    let next = Standing {
        cost: now.cost - cost + new_cost,
        free_length: now.free_length - free_length + new_free,
        patterns: now.patterns - group.len() + new.len(),
    };
    let gain = terms.gain(now, next);
    if gain >= Gain::NONE {
        plan.replace(group, new);
    }
    Ok(gain > Gain::NONE)
}

/// Changes at random what a pool may use: its extra pieces, and more, fewer or other bars.
fn trade(plan: &Schedule<'_>, pool: &mut Pool, random: &mut Random) {
    let stocks = &plan.instance.stocks;
    // Under a leftover limit, the extra pieces that are there may be the only filling that works.
    if plan.instance.is_monotone() || random.below(2) == 0 {
        plan.loosen(pool);
    }
    if pool.stocks.is_empty() || random.below(3) == 0 {
        return;
    }
    let at = random.below(pool.stocks.len());
    let (old, bars) = pool.stocks[at];
    let new = match random.below(2) {
        0 => pool.stocks[random.below(pool.stocks.len())].0,
        _ => random.below(stocks.len()),
    };
    let share = (2.0 * random.fraction()).min(1.0);
    let given = (bars as f64 * share).ceil().min(bars as f64) as u64;
    let even = given as f64 * stocks[old].capacity as f64 / stocks[new].capacity.max(1) as f64;
    // From a bar or two up to half of them, and twice as often more as fewer.
    let change = (1.0 + even * random.scattered(0.004, 7)) * (3.0 * random.fraction() - 1.0);
    let available = plan.unused(new).saturating_add(if new == old { given } else { 0 });
    // More bars than pieces are of no use.
    let pieces = pool.lots.iter().map(|lot| lot.open).sum();
    pool.is_ample = random.below(2) == 0;
    pool.stocks[at].1 -= given;
    pool.stocks.push((new, ((even + change).round() as u64).min(available).min(pieces)));
    pool.merge();
}
