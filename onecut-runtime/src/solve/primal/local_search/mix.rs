//! The choice of the bars that a better plan is to be cut from.

use std::iter::repeat_n;
use std::vec;
use std::vec::Vec;

use super::layout::{Bar, Layout};
use super::purchase::{Offer, purchase};
use crate::solve::instance::{Instance, Stock};
use crate::solve::random::Random;
use crate::sort::Sort;

/// Loads and lengths are misjudged by up to this share, about what a poor bar wastes, so that
/// attempts differ.
const NOISE: f64 = 0.05;
/// For lengths it is halved up to this many times, to below the least difference in a price list.
const NOISE_HALVINGS: usize = 10;
/// The steps of a purchase are doubled up to this many times, to about the work of an attempt.
const FEWEST_STEPS: u64 = 16;
const DOUBLINGS: usize = 8;

/// Adds the free bars: of each stock enough for every piece of the pool to have its own, and in all
/// no more than there are pieces.
pub(super) fn add_free(instance: &Instance, layout: &mut Layout) {
    let pool = layout.pool.len() as u64;
    let mut most = pool + layout.bars.iter().map(|bar| bar.pieces.len() as u64).sum::<u64>();
    for stock in (0..instance.stocks.len()).filter(|&at| instance.stocks[at].cost == 0) {
        let count = layout.available[stock].min(pool).min(most);
        (0..count).for_each(|_| layout.open(stock));
        most -= count;
    }
}

/// Adds bars of random stocks until there is room for the pool, and then `more` of them.
pub(super) fn add_room(
    instance: &Instance,
    layout: &mut Layout,
    mut more: usize,
    random: &mut Random,
) {
    let mut stocks: Vec<usize> =
        (0..instance.stocks.len()).filter(|&stock| layout.available[stock] > 0).collect();
    let (mut slack, mut slots) = (layout.slack(instance), layout.free_slots(instance));
    // Bars too short for any piece could otherwise be added without end.
    for _ in 0..layout.pool.len() + more {
        let is_enough = slack >= 0 && slots >= 0;
        if stocks.is_empty() || (is_enough && more == 0) {
            break;
        }
        more -= usize::from(is_enough);
        let at = random.below(stocks.len());
        layout.open(stocks[at]);
        slack += i128::from(instance.stocks[stocks[at]].capacity);
        slots += i128::from(instance.slots);
        if layout.available[stocks[at]] == 0 {
            stocks.swap_remove(at);
        }
    }
}

/// Changes the bars so that they cost at most `goal`: those that are dearest for their load go back,
/// and the money buys as much room as it can. Returns the ticks that this took.
pub(super) fn cheapen(
    instance: &Instance,
    layout: &mut Layout,
    goal: u128,
    random: &mut Random,
) -> u64 {
    let ticks = 100 * (layout.bars.len() + instance.stocks.len()) as u64;
    let (returned, money) = give_back(instance, layout, goal, random);
    // No more bars are of use than there are pieces to put in them.
    let mut most = layout.pool.len() + returned.iter().map(|bar| bar.pieces.len()).sum::<usize>();
    let offers = offers(instance, layout, most as u64, random);
    let (counts, steps) = purchase(&offers, money, FEWEST_STEPS << random.below(DOUBLINGS));
    let mut wanted = vec![0; instance.stocks.len()];
    offers.iter().zip(counts).for_each(|(offer, count)| wanted[offer.stock] = count);

    for bar in returned {
        if wanted[bar.stock] > 0 {
            (wanted[bar.stock], most) = (wanted[bar.stock] - 1, most - 1);
            layout.add(bar);
        } else {
            layout.pool.extend(bar.pieces);
        }
    }
    let new = wanted.iter().enumerate().flat_map(|(stock, &count)| repeat_n(stock, count as usize));
    new.take(most).for_each(|stock| layout.open(stock));
    ticks + 20 * steps
}

/// Takes out the bars that `goal` cannot pay for, and a random number more. Returns them from the
/// best down, and the money that the others leave.
fn give_back(
    instance: &Instance,
    layout: &mut Layout,
    goal: u128,
    random: &mut Random,
) -> (Vec<Bar>, u128) {
    let cost_of = |bar: &Bar| u128::from(instance.stocks[bar.stock].cost);
    let mut dearness =
        |bar: &Bar| cost_of(bar) as f64 / (bar.load as f64 * (1.0 + NOISE * random.fraction()));
    let mut ranked: Vec<_> = layout.bars.drain(..).map(|bar| (dearness(&bar), bar)).collect();
    ranked.order_by(|a, b| a.0.total_cmp(&b.0));
    layout.bars.extend(ranked.into_iter().map(|(_, bar)| bar));

    let mut cost: u128 = layout.bars.iter().map(cost_of).sum();
    // Any number up to all, since a slightly cheaper mix may have no bar in common with this one.
    let mut more = 1usize << random.below((layout.bars.len() + 1).ilog2() as usize + 2);
    let mut returned = Vec::new();
    while layout.bars.last().is_some_and(|bar| cost_of(bar) > 0 && (cost > goal || more > 0)) {
        more -= usize::from(cost <= goal);
        let bar = layout.remove(layout.bars.len() - 1);
        cost -= cost_of(&bar);
        returned.push(bar);
    }
    returned.reverse();
    (returned, goal - cost)
}

/// Up to `most` bars of each stock that costs something and holds a piece, from the best rate down.
fn offers(instance: &Instance, layout: &Layout, most: u64, random: &mut Random) -> Vec<Offer> {
    let shortest = instance.sizes.last().copied().unwrap_or(0);
    let noise = NOISE / f64::from(1 << random.below(NOISE_HALVINGS));
    // Under a cap, room beyond a full set of average pieces is seldom of use.
    let mean =
        instance.volume(&instance.demand) as f64 / instance.demand.iter().sum::<u64>() as f64;
    let useful = instance.slots as f64 * mean / (1.0 - random.fraction() * random.fraction());
    let mut offers = Vec::new();
    for (stock, &Stock { capacity, cost, .. }) in instance.stocks.iter().enumerate() {
        let count = layout.available[stock].min(most);
        if cost > 0 && count > 0 && capacity >= shortest {
            let room = useful.min(capacity as f64) * (1.0 - noise * random.fraction());
            offers.push(Offer { stock, cost: cost.into(), room, count });
        }
    }
    offers.order_by(|a, b| b.rate().total_cmp(&a.rate()));
    offers
}
