//! Greedy packing: the longest open piece goes first, and the rest of its bar is filled as tightly
//! as a short search can.

use std::vec::Vec;

use super::filler::{Filler, Filling};
use crate::solve::budget::{Budget, Stopped};
use crate::solve::instance::{Draft, Instance, Pattern, UNLIMITED};

/// With more stocks than this, an even sample of them is tried for each bar, so that a rack of
/// offcuts costs no more than a price list.
const STOCKS_TRIED: usize = 24;
/// Only the longest stocks, this many, are in view at a time, so that using one up is cheap.
const STOCKS_IN_VIEW: usize = 4096;

/// How the greedy packing fills a bar. The first two fill the longest stock, and then move the
/// pieces to the cheapest one that allows them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Greedy {
    /// With the longest pieces that fit.
    FirstFit,
    /// So that its room and its slots run out together. Any leftover must do.
    Dealt,
    /// It fills each stock with this many backtracking steps, and takes the least cost for the
    /// length used.
    BestValue(usize),
}

impl Greedy {
    /// For the few pieces that another method leaves. It runs after every LP, so its search is brief.
    pub(crate) const REST: Self = Self::BestValue(20);
}

/// First-fit decreasing. No limit stops it, so that every solve has this plan to show.
pub(crate) fn first_fit(instance: &Instance) -> Draft<'_> {
    at_once(instance, Greedy::FirstFit)
}

/// Under a cap, first fit runs out of room with the long pieces and out of slots with the short
/// ones. This plan mixes them, and no limit stops it either.
pub(crate) fn dealt(instance: &Instance) -> Option<Draft<'_>> {
    (instance.slots != UNLIMITED && instance.is_monotone() && !instance.is_nested())
        .then(|| at_once(instance, Greedy::Dealt))
}

fn at_once(instance: &Instance, style: Greedy) -> Draft<'_> {
    let mut draft = Draft::new(instance);
    let _ = complete(&mut draft, style, &mut Budget::unlimited());
    draft
}

/// Packs the open pieces of `draft`. Those for which it finds no allowed bar stay open.
pub(crate) fn complete(
    draft: &mut Draft<'_>,
    style: Greedy,
    budget: &mut Budget<'_>,
) -> Result<(), Stopped> {
    let instance = draft.instance;
    let (effort, tried) = match style {
        Greedy::BestValue(effort) => (effort, STOCKS_TRIED),
        Greedy::FirstFit if !instance.is_monotone() => (0, STOCKS_TRIED),
        Greedy::FirstFit | Greedy::Dealt => (0, 1),
    };
    let mut filler = Filler::new(instance, &draft.demand, effort);
    let mut padder = Filler::new(instance, &draft.extra, effort);
    let mut stocks: Vec<usize> =
        (0..instance.stocks.len()).filter(|&stock| draft.available[stock] > 0).collect();
    let mut waiting = stocks.split_off(stocks.len().min(STOCKS_IN_VIEW)).into_iter();
    budget.spend(instance.sizes.len() + instance.stocks.len())?;
    while let Some(longest) = filler.longest() {
        let holding = |load: u64| {
            &stocks[..stocks.partition_point(|&stock| instance.stocks[stock].capacity >= load)]
        };
        let mut best: Option<(usize, Filling)> = None;
        for stock in sample(holding(instance.sizes[longest]), tried) {
            let bar = if style == Greedy::Dealt {
                Some(filler.deal(&draft.demand, stock))
            } else {
                let bar = filler.fill(&draft.demand, stock, &Filling::default());
                bar.or_else(|| padded(draft, &mut padder, longest, stock))
            };
            let steps = std::mem::take(&mut filler.steps) + std::mem::take(&mut padder.steps);
            budget.spend_wide(100 + 12 * steps as u64)?;
            let Some(bar) = bar else { continue };
            let stock = cheapest(instance, holding(bar.load), &bar).unwrap_or(stock);
            let rival = best.as_ref().map(|(stock, bar)| (*stock, bar.load));
            if rival.is_none_or(|rival| is_better(instance, (stock, bar.load), rival)) {
                best = Some((stock, bar));
            }
        }
        let Some((stock, bar)) = best else {
            filler.close(longest);
            continue;
        };
        draft.cut(Pattern::new(stock, bar.items.clone()), u64::MAX);
        for (kind, _) in bar.items {
            if draft.demand[kind] == 0 {
                filler.close(kind);
            }
            if draft.extra[kind] == 0 {
                padder.close(kind);
            }
        }
        if draft.available[stock] == 0 {
            stocks.remove(stocks.partition_point(|&other| other < stock));
            stocks.extend(waiting.next());
        }
    }
    Ok(())
}

/// A bar of one kind, with extra pieces to make its leftover an allowed one.
fn padded(
    draft: &Draft<'_>,
    padder: &mut Filler<'_>,
    kind: usize,
    stock: usize,
) -> Option<Filling> {
    let Instance { sizes, stocks, slots, .. } = draft.instance;
    let pieces = draft.demand[kind].min(stocks[stock].capacity / sizes[kind]).min(*slots);
    let start = Filling { load: pieces * sizes[kind], pieces, items: Vec::from([(kind, pieces)]) };
    padder.fill(&draft.extra, stock, &start)
}

/// At most `count` of `stocks`, evenly spread from the first to the last.
fn sample(stocks: &[usize], count: usize) -> impl Iterator<Item = usize> {
    let count = count.min(stocks.len());
    (0..count).map(move |nth| stocks[nth * (stocks.len() - 1) / (count - 1).max(1)])
}

/// The cheapest of `stocks` that allows `bar`, and of those the shortest.
fn cheapest(instance: &Instance, stocks: &[usize], bar: &Filling) -> Option<usize> {
    sample(stocks, STOCKS_TRIED)
        .filter(|&stock| instance.allows(stock, bar.load, bar.pieces))
        .filter(|&stock| instance.nests(stock, || bar.items.clone()))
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
