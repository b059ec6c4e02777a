//! An early bound for a rack of offcuts, each of which is a row that slows the LP.
//!
//! Any values of the pieces give a bound, by way of the richest bar of each stock. Subgradient steps
//! find good ones: a kind gains value if those bars hold fewer than were ordered, and loses it if
//! they hold more. That is steady only where many different bars are cut, as from a rack.

use std::vec;
use std::vec::Vec;

use super::unbounded_knapsack::{Estimate, Table};
use crate::solve::budget::Stopped;
use crate::solve::instance::{Instance, Pattern};
use crate::solve::proof::node::{Evidence, Node};
use crate::solve::proof::worker::Worker;
use crate::sort::Sort;

/// A cell of a piece starts at this value, and may reach twice that. No bar then passes 30 bits.
const RATE: f64 = 65536.0;
/// The first step, as a share of the longest bar's value, and what each round keeps of the last one.
/// They add up to a few percent of a bar, and end at well under a cell.
const FIRST_STEP: f64 = 1.0 / 2000.0;
const DECAY: f64 = 0.98;
const ROUNDS: u64 = 200;
/// What a kind's mean shortage, and the mean of its square, keep of earlier rounds. A step follows
/// their ratio, so that a kind which swings widely moves little.
const MEAN_MEMORY: f64 = 0.7;
const SQUARE_MEMORY: f64 = 0.9;
/// The bars of this many last rounds start the LP. More do not shorten it.
const SEED_ROUNDS: u64 = 30;
/// No more are gathered past this many, which take some ten megabytes.
const MOST_PATTERNS: usize = 1 << 17;
/// A rack has at least this many stocks, and one for every few kinds. Fewer bars say too little.
const FEWEST_STOCKS: usize = 32;
const KINDS_PER_STOCK: usize = 4;

/// Where the root LP should start.
#[derive(Debug, Default)]
pub(crate) struct Advice {
    /// For each kind, the cost of a piece that gave the best bound.
    pub(crate) worths: Vec<f64>,
    pub(crate) patterns: Vec<Pattern>,
}

/// Raises the bound of the unsolved `root`, if there is a rack and that takes at most `ticks`.
pub(crate) fn raise_bound(
    worker: &mut Worker<'_, '_>,
    root: &mut Node,
    ticks: u64,
) -> Result<Option<Advice>, Stopped> {
    let (instance, kinds) = (worker.instance, root.open().count());
    let is_rack = stocks(instance).count() >= FEWEST_STOCKS.max(kinds / KINDS_PER_STOCK);
    if !is_rack || instance.is_partial() || instance.is_nested() || root.bound >= worker.cutoff() {
        return Ok(None);
    }
    let table = Table::new(instance);
    let fills: u64 = root.open().map(|kind| table.kind_ticks(kind)).sum();
    let is_cheap = fills + table.stock_ticks(instance) <= ticks / ROUNDS;
    is_cheap.then(|| ascend(worker, root, table)).transpose()
}

fn stocks(instance: &Instance) -> impl Iterator<Item = usize> {
    (0..instance.stocks.len()).filter(|&stock| instance.stocks[stock].available > 0)
}

pub(super) fn ascend(
    worker: &mut Worker<'_, '_>,
    root: &mut Node,
    mut table: Table,
) -> Result<Advice, Stopped> {
    let instance = worker.instance;
    let mut values: Vec<f64> = table.sizes.iter().map(|&size| RATE * size as f64).collect();
    let mut trends = vec![Trend::default(); values.len()];
    let mut step = FIRST_STEP * RATE * table.width() as f64;
    let (mut advice, mut highest) = (Advice::default(), -1.0);
    for round in 0..ROUNDS {
        worker.budget.spend_wide(table.stock_ticks(instance))?;
        table.fill(worker, &values)?;
        let cover = table.cover(instance, root);
        let Estimate { cost, rate, shortages } = table.estimate(instance, &cover);
        if cost > highest {
            (highest, advice.worths) = (cost, values.iter().map(|value| value * rate).collect());
            root.raise_bound(cover.cheapest(0), Evidence::NotKept);
            worker.report(root.bound);
        }
        if root.bound >= worker.cutoff() {
            break;
        }
        if round + SEED_ROUNDS >= ROUNDS && advice.patterns.len() < MOST_PATTERNS {
            advice.patterns.extend(stocks(instance).map(|stock| {
                let pieces = table.bar(instance, stock).map(|kind| (kind, 1));
                Pattern::new(stock, pieces.collect()).clipped(|kind| instance.demand[kind])
            }));
        }
        for (kind, shortage) in shortages.into_iter().enumerate() {
            let moved = values[kind] + step * trends[kind].follow(shortage);
            values[kind] = moved.clamp(0.0, 2.0 * RATE * table.sizes[kind] as f64);
        }
        step *= DECAY;
    }
    advice.patterns.order_by(Ord::cmp);
    advice.patterns.dedup();
    Ok(advice)
}

/// The running means of a kind's shortage, and of its square.
#[derive(Clone, Copy, Debug, Default)]
struct Trend {
    mean: f64,
    square: f64,
}

impl Trend {
    /// Takes in a shortage, and returns the share of a step to go.
    fn follow(&mut self, shortage: f64) -> f64 {
        let square = shortage * shortage;
        self.mean = shortage + MEAN_MEMORY * (self.mean - shortage);
        self.square = square + SQUARE_MEMORY * (self.square - square);
        // A kind that is short of far less than one piece is left in peace.
        self.mean / (self.square.sqrt() + 0.1)
    }
}
