//! Cuts as little length of free stock as the plan's cost allows.

use std::cmp::Reverse;
use std::vec::Vec;

use super::pool::Bars;
use super::schedule::{Schedule, outlay};
use crate::solve::budget::{Budget, Stopped};
use crate::solve::instance::{Packing, Pattern, Stock};
use crate::solve::isa::Isa;
use crate::solve::proof::{Gap, Update};
use crate::solve::search::Search;
use crate::sort::Sort;

/// The most patterns on free stock, and on bought stock, that are solved again at once. The search
/// finds good plans for so many within milliseconds.
const GROUP: usize = 12;

/// Solves the roomiest patterns again, for as long as that spares free stock.
pub(super) fn free_stock(
    isa: Isa,
    plan: &mut Schedule<'_>,
    budget: &mut Budget<'_>,
) -> Result<(), Stopped> {
    while plan.free_length > 0 {
        budget.spend_wide(100 * plan.bars.len() as u64 + plan.instance.stocks.len() as u64)?;
        let group = roomiest(plan);
        let is_whole = group.len() == plan.bars.len();
        let mut turn = budget.share(budget.left() / if is_whole { 1 } else { 3 });
        let found = solve(isa, plan, &group, &mut turn);
        budget.record(turn.spent());
        let Some(found) = found else { break };
        plan.replace(&group, found);
        if is_whole {
            break;
        }
    }
    Ok(())
}

/// The sorted positions of the roomiest patterns, on free stock and on bought stock.
fn roomiest(plan: &Schedule<'_>) -> Vec<usize> {
    let mut order: Vec<usize> = (0..plan.bars.len()).collect();
    order.order_by_key(|&at| Reverse(plan.room(&plan.bars[at].0)));
    let is_free = |at: &usize| plan.instance.stocks[plan.bars[*at].0.stock].cost == 0;
    let (free, bought): (Vec<usize>, Vec<usize>) = order.into_iter().partition(is_free);
    let mut group: Vec<usize> =
        [free, bought].into_iter().flat_map(|part| part.into_iter().take(GROUP)).collect();
    group.sort_unstable();
    group
}

/// Turns the prices round: the bought bars of `group` are there for nothing, and any free bar
/// costs its length. Returns patterns for the group that cost less by those prices.
fn solve(isa: Isa, plan: &Schedule<'_>, group: &[usize], budget: &mut Budget<'_>) -> Option<Bars> {
    let (instance, mut pool) = (plan.instance, plan.pool(group));
    let cutoff = pool.stocks.iter().map(|&(stock, count)| outlay(instance, stock, count).1).sum();
    if cutoff == 0 {
        return None;
    }
    let free = (0..instance.stocks.len()).filter(|&stock| instance.stocks[stock].cost == 0);
    pool.stocks.extend(free.map(|stock| (stock, plan.unused(stock))));
    pool.merge();
    let pieces: Vec<(usize, u64)> = pool.lots.iter().map(|lot| (lot.kind, lot.open)).collect();
    let price = |stock: Stock| if stock.cost == 0 { stock.capacity } else { 0 };
    // The search expects stocks of one capacity from cheap to dear.
    let key = |stock: Stock| (Reverse(stock.capacity), price(stock));
    pool.stocks.order_by_key(|&(stock, _)| key(instance.stocks[stock]));
    let mut part = instance.part(&pieces, &pool.stocks);
    part.stocks.iter_mut().for_each(|stock| stock.cost = price(*stock));
    part.simplify();

    let mut best: Option<Packing> = None;
    let mut listener = |update: Update<'_>| {
        if let Update::Plan(found) = update {
            best = Some(found.clone());
        }
    };
    // If it is stopped, the best plan so far stands.
    let _ = Search { isa, instance: &part, threads: 1, cutoff, gap: Gap::default() }
        .run(budget, &mut listener);
    let restore = |(pattern, count): (Pattern, u64)| {
        let items = pattern.items.into_iter().map(|(at, copies)| (pieces[at].0, copies));
        (Pattern::new(pool.stocks[pattern.stock].0, items.collect()), count)
    };
    Some(best?.bars.into_iter().map(restore).collect())
}
