//! Moves the waste into few long offcuts, and the pieces onto the shortest stock.

use std::cmp::Reverse;
use std::vec;

use super::merit::Judge;
use super::resplit::divisions;
use super::schedule::Schedule;
use crate::solve::budget::{Budget, Stopped};
use crate::solve::instance::Pattern;
use crate::sort::Sort;

/// Recuts pairs of patterns, those with the most room first, until none improves.
pub(super) fn gather_waste(
    plan: &mut Schedule<'_>,
    judge: Judge<'_>,
    budget: &mut Budget<'_>,
) -> Result<(), Stopped> {
    loop {
        budget.spend_wide(200 * plan.bars.len() as u64)?;
        plan.merge_equals();
        let mut bars = std::mem::take(&mut plan.bars);
        bars.order_by_key(|(pattern, _)| Reverse(plan.room(pattern)));
        plan.bars = bars;
        let mut is_better = false;
        let mut first = 0;
        while plan.bars.get(first).is_some_and(|(pattern, _)| plan.room(pattern) > 0) {
            let mut second = first + 1;
            while second < plan.bars.len() {
                is_better |= recut(plan, judge, [first, second], budget)?;
                second += 1;
            }
            first += 1;
        }
        if !is_better {
            return Ok(());
        }
    }
}

/// Returns whether it found better patterns for `pair`. The roomier takes the first position, where
/// it goes on collecting.
fn recut(
    plan: &mut Schedule<'_>,
    judge: Judge<'_>,
    pair: [usize; 2],
    budget: &mut Budget<'_>,
) -> Result<bool, Stopped> {
    let (pool, old) = (plan.pool(&pair), pair.map(|at| &plan.bars[at]));
    let mut merit = judge.merit(old.map(|(bar, n)| (bar.stock, bar.load(plan.instance), *n)));
    let Some(mut new) = judge.improve(&pool, divisions(&pool), &mut merit, budget)? else {
        return Ok(false);
    };
    new.order_by_key(|(pattern, _)| plan.room(pattern));
    plan.replace(&pair, new);
    let last = plan.bars.len() - 1;
    plan.bars.swap(pair[0].min(last), last);
    Ok(true)
}

/// Moves each pattern to the shortest stock that suits it and costs no more.
pub(super) fn shorten_stock(
    plan: &mut Schedule<'_>,
    budget: &mut Budget<'_>,
) -> Result<(), Stopped> {
    let (instance, stocks) = (plan.instance, &plan.instance.stocks);
    budget.spend_wide(50 * plan.bars.len() as u64)?;
    // From the end, so that the light patterns choose first and no change moves one still to come.
    plan.bars.order_by_key(|(pattern, _)| Reverse(pattern.load(instance)));
    for at in (0..plan.bars.len()).rev() {
        let (pattern, count) = &plan.bars[at];
        let (load, pieces) = (pattern.load(instance), pattern.items.iter().map(|i| i.1).sum());
        let shorter = pattern.stock + 1..stocks.partition_point(|stock| stock.capacity >= load);
        budget.spend(20 + shorter.len())?;
        let suits = |&other: &usize| {
            stocks[other].cost <= stocks[pattern.stock].cost
                && plan.unused(other) >= *count
                && instance.allows(other, load, pieces)
                && instance.nests(other, || pattern.items.clone())
        };
        if let Some(stock) = shorter.rev().find(suits) {
            let moved = Pattern { stock, items: pattern.items.clone() };
            plan.replace(&[at], vec![(moved, *count)]);
        }
    }
    Ok(())
}
