//! Leaves free stock uncut where the plan costs the same without it.

use crate::solve::exact::budget::Budget;
use crate::solve::exact::dominance;
use crate::solve::exact::instance::Instance;
use crate::solve::exact::isa::Isa;
use crate::solve::exact::packing::Packing;
use crate::solve::exact::search::Search;
use crate::solve::exact::worker::News;

/// The search gets this many ticks, and a quarter of what the solve itself took.
const TICKS: u64 = 20_000_000;
/// Bounds stay within their integers up to this cost.
const DEAREST: u64 = 1 << 60;

/// Solves again with a price on free bars, too small for all of them to outweigh a real cost.
pub(super) fn free_stock(
    isa: Isa,
    instance: &Instance,
    packing: Packing,
    budget: &Budget<'_>,
) -> Packing {
    let free = packing.bars.iter().filter(|(pattern, _)| instance.stocks[pattern.stock].cost == 0);
    let free_bars: u64 = free.map(|(_, count)| count).sum();
    let factor = free_bars + 1;
    if free_bars == 0 || instance.stocks.iter().any(|stock| stock.cost > DEAREST / factor) {
        return packing;
    }
    let mut priced = instance.clone();
    priced.stocks.iter_mut().for_each(|stock| stock.cost = (stock.cost * factor).max(1));
    let (sure, rest) = dominance::reduce(&priced);
    let cutoff = packing.cost * u128::from(factor) + u128::from(free_bars) - sure.cost;

    let mut best = packing;
    let mut listener = |news: News<'_>| {
        if let News::Plan(found) = news {
            best = Packing::default();
            for (pattern, count) in found.bars.iter().chain(&sure.bars) {
                best.push(instance, pattern.clone(), *count);
            }
        }
    };
    let budget = &mut budget.share(TICKS + budget.spent() / 4);
    // If it is stopped, the best plan so far stands.
    let _ = Search { isa, instance: &rest, threads: 1, cutoff }.run(budget, &mut listener);
    best
}
