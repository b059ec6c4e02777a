//! Greedy packing: the longest open piece goes first, and the rest of its bar is filled as tightly
//! as a short search can.

use std::vec::Vec;

use super::budget::{Budget, Stopped};
use super::instance::Instance;
use super::packing::{Draft, Pattern};

/// With more stocks than this, an even sample of them is tried for each bar.
const STOCKS_TRIED: usize = 24;

/// Only the longest stocks, this many, are in view at a time, so that using one up is cheap.
const STOCKS_IN_VIEW: usize = 4096;

/// How the greedy packing chooses.
#[derive(Clone, Copy, Debug)]
pub(super) struct Style {
    /// Backtracking steps for each bar. With none, this is first-fit decreasing.
    pub(super) effort: usize,
    pub(super) stock: StockChoice,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum StockChoice {
    /// Fill the longest stock, then move the pieces to the cheapest one that holds them.
    Longest,
    /// Fill each stock, and take the least cost for the length used.
    BestValue,
}

/// First-fit decreasing. No limit stops it, so that every solve has this plan to show.
pub(super) fn first_fit(instance: &Instance) -> Draft<'_> {
    let (mut draft, style) =
        (Draft::new(instance), Style { effort: 0, stock: StockChoice::Longest });
    let _ = complete(&mut draft, style, &mut Budget::unlimited());
    draft
}

/// The fullest bar found of one stock, around the longest piece of `demand` that it holds.
pub(super) fn fullest(
    instance: &Instance,
    demand: &[u64],
    stock: usize,
    effort: usize,
    budget: &mut Budget<'_>,
) -> Result<Pattern, Stopped> {
    let mut filler = Filler::new(instance, demand, effort);
    let capacity = instance.stocks[stock].capacity;
    let first = filler.sizes.partition_point(|&size| size > capacity);
    let (_, items) = filler.fill(demand, first, capacity);
    budget.spend(300 + 4 * demand.len() + 16 * filler.steps)?;
    Ok(filler.pattern(stock, &items))
}

/// Packs the open pieces of `draft`. Those for which the stock runs out stay open.
pub(super) fn complete(
    draft: &mut Draft<'_>,
    style: Style,
    budget: &mut Budget<'_>,
) -> Result<(), Stopped> {
    let instance = draft.instance;
    let mut filler = Filler::new(instance, &draft.demand, style.effort);
    let mut stocks: Vec<usize> =
        (0..instance.stocks.len()).filter(|&stock| draft.available[stock] > 0).collect();
    let mut waiting = stocks.split_off(stocks.len().min(STOCKS_IN_VIEW)).into_iter();
    budget.spend(instance.sizes.len() + instance.stocks.len())?;
    while let Some(longest) = filler.open_from(0) {
        let holding = |load: u64| {
            &stocks[..stocks.partition_point(|&stock| instance.stocks[stock].capacity >= load)]
        };
        let candidates = holding(filler.sizes[longest]);
        let tried = if style.stock == StockChoice::Longest { 1 } else { STOCKS_TRIED };
        let (mut best, mut best_items) = (None, Vec::new());
        for stock in sample(candidates, tried) {
            let (load, items) =
                filler.fill(&draft.demand, longest, instance.stocks[stock].capacity);
            let stock = cheapest(instance, holding(load)).unwrap_or(stock);
            if best.is_none_or(|best| is_better(instance, (stock, load), best)) {
                (best, best_items) = (Some((stock, load)), items);
            }
            budget.spend(100 + 12 * std::mem::take(&mut filler.steps))?;
        }
        let Some((stock, _)) = best else {
            filler.close(longest);
            continue;
        };
        draft.cut(filler.pattern(stock, &best_items), u64::MAX);
        for (at, _) in best_items {
            if draft.demand[filler.kinds[at]] == 0 {
                filler.close(at);
            }
        }
        if draft.available[stock] == 0 {
            stocks.remove(stocks.partition_point(|&other| other < stock));
            stocks.extend(waiting.next());
        }
    }
    Ok(())
}

/// At most `count` of `stocks`, evenly spread from the first to the last.
fn sample(stocks: &[usize], count: usize) -> impl Iterator<Item = usize> {
    let count = count.min(stocks.len());
    (0..count).map(move |nth| stocks[nth * (stocks.len() - 1) / (count - 1).max(1)])
}

/// The cheapest of `stocks`, and of those the shortest.
fn cheapest(instance: &Instance, stocks: &[usize]) -> Option<usize> {
    sample(stocks, STOCKS_TRIED)
        .min_by_key(|&stock| (instance.stocks[stock].cost, instance.stocks[stock].capacity))
}

/// Compares two loaded bars: less cost for the load, then less waste for the load.
fn is_better(instance: &Instance, a: (usize, u64), b: (usize, u64)) -> bool {
    let rates = |stock: usize, load: u64| {
        let (stock, load) = (instance.stocks[stock], u128::from(load));
        (u128::from(stock.cost) * load, u128::from(stock.capacity) * load)
    };
    rates(a.0, b.1) < rates(b.0, a.1)
}

/// The open kinds, and the search that fills one bar from them. Positions refer to `kinds`.
struct Filler {
    kinds: Vec<usize>,
    sizes: Vec<u64>,
    /// Leads from a closed position towards the next open one.
    skip: Vec<usize>,
    slots: u64,
    effort: usize,
    steps: usize,
    path: Vec<(usize, u64)>,
}

impl Filler {
    fn new(instance: &Instance, demand: &[u64], effort: usize) -> Self {
        let kinds: Vec<usize> = (0..demand.len()).filter(|&kind| demand[kind] > 0).collect();
        let sizes = kinds.iter().map(|&kind| instance.sizes[kind]).collect();
        let (skip, slots) = ((0..=kinds.len()).collect(), instance.slots);
        Self { kinds, sizes, skip, slots, effort, steps: 0, path: Vec::new() }
    }

    fn pattern(&self, stock: usize, items: &[(usize, u64)]) -> Pattern {
        Pattern {
            stock,
            items: items.iter().map(|&(at, copies)| (self.kinds[at], copies)).collect(),
        }
    }

    fn close(&mut self, at: usize) {
        self.skip[at] = at + 1;
    }

    fn open_from(&mut self, mut at: usize) -> Option<usize> {
        while self.skip[at] != at {
            self.skip[at] = self.skip[self.skip[at]];
            at = self.skip[at];
        }
        (at < self.kinds.len()).then_some(at)
    }

    /// The fullest bar found that holds a piece at `first`: its load and its pieces.
    fn fill(&mut self, demand: &[u64], first: usize, capacity: u64) -> (u64, Vec<(usize, u64)>) {
        let (mut room, mut slots, mut from) = (capacity, self.slots, first);
        let mut best = (0, Vec::new());
        self.path.clear();
        for _ in 0..=self.effort {
            while slots > 0 {
                self.steps += 1;
                from += self.sizes[from..].partition_point(|&size| size > room);
                let Some(at) = self.open_from(from) else { break };
                let copies = (room / self.sizes[at]).min(demand[self.kinds[at]]).min(slots);
                self.path.push((at, copies));
                (room, slots, from) = (room - copies * self.sizes[at], slots - copies, at + 1);
            }
            if capacity - room > best.0 {
                best.0 = capacity - room;
                best.1.clone_from(&self.path);
            }
            if room == 0 {
                break;
            }
            // Swapping the last kind for a shorter one seldom helps, so it goes altogether.
            if let [_, _, .., (at, copies)] = self.path[..] {
                (room, slots) = (room + copies * self.sizes[at], slots + copies);
                self.path.pop();
            }
            let Some((at, copies)) = self.path.pop().filter(|&last| last != (first, 1)) else {
                break;
            };
            (room, slots, from) = (room + self.sizes[at], slots + 1, at + 1);
            if copies > 1 {
                self.path.push((at, copies - 1));
            }
        }
        best
    }
}
