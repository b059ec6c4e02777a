//! The plan that is being tidied, with its accounts of stock and of extra pieces.

use std::vec;
use std::vec::Vec;

use super::pool::{Bars, Pool};
use crate::plan::merge_runs;
use crate::solve::instance::{Instance, Packing, Pattern};
use crate::sort::Sort;

#[derive(Clone, Debug)]
pub(super) struct Schedule<'a> {
    pub(super) instance: &'a Instance,
    /// They may be reordered freely. Any other change goes through the methods.
    pub(super) bars: Bars,
    pub(super) cost: u128,
    /// The capacity of the free bars that are cut.
    pub(super) free_length: u128,
    /// The bars that are cut of each stock, and the pieces of each kind.
    used: Vec<u64>,
    pieces: Vec<u64>,
}

impl<'a> Schedule<'a> {
    pub(super) fn new(instance: &'a Instance, bars: Bars) -> Self {
        let (used, pieces) = (vec![0; instance.stocks.len()], vec![0; instance.sizes.len()]);
        let mut plan = Self { instance, bars: Bars::new(), cost: 0, free_length: 0, used, pieces };
        plan.extend(bars);
        plan.merge_equals();
        plan
    }

    pub(super) fn into_packing(mut self) -> Packing {
        self.merge_equals();
        let mut packing = Packing::default();
        for (pattern, count) in self.bars {
            packing.push(self.instance, pattern, count);
        }
        packing
    }

    pub(super) fn merge_equals(&mut self) {
        self.bars.order_by(Ord::cmp);
        merge_runs(&mut self.bars);
    }

    pub(super) fn room(&self, pattern: &Pattern) -> u64 {
        self.instance.stocks[pattern.stock].capacity - pattern.load(self.instance)
    }

    /// The bars of `stock` that are still uncut.
    pub(super) fn unused(&self, stock: usize) -> u64 {
        self.instance.stocks[stock].available - self.used[stock]
    }

    /// The extra pieces of `kind` that are cut.
    pub(super) fn surplus(&self, kind: usize) -> u64 {
        self.pieces[kind] - self.instance.demand[kind]
    }

    /// The extra pieces of `kind` that may still be cut.
    pub(super) fn wanted(&self, kind: usize) -> u64 {
        self.instance.extra[kind] - self.surplus(kind)
    }

    /// The pieces and the stock of the patterns at `positions`.
    pub(super) fn pool(&self, positions: &[usize]) -> Pool {
        Pool::of(self.instance, positions.iter().map(|&at| (&self.bars[at].0, self.bars[at].1)))
    }

    /// Lets the extra pieces in `pool` go, and lets those that are still wanted join its kinds.
    pub(super) fn loosen(&self, pool: &mut Pool) {
        for lot in &mut pool.lots {
            lot.open = lot.open.saturating_sub(self.surplus(lot.kind));
            lot.most += self.wanted(lot.kind);
        }
    }

    /// Adds patterns at the end.
    pub(super) fn extend(&mut self, bars: Bars) {
        for (pattern, count) in bars {
            let (cost, free_length) = outlay(self.instance, pattern.stock, count);
            (self.cost, self.free_length) = (self.cost + cost, self.free_length + free_length);
            self.used[pattern.stock] += count;
            pattern.items.iter().for_each(|&(kind, copies)| self.pieces[kind] += copies * count);
            self.bars.push((pattern, count));
        }
    }

    /// Takes out `count` bars of the pattern at `at`. If that is all, the last takes its place.
    pub(super) fn remove(&mut self, at: usize, count: u64) {
        let (pattern, left) = &mut self.bars[at];
        let (cost, free_length) = outlay(self.instance, pattern.stock, count);
        (self.cost, self.free_length) = (self.cost - cost, self.free_length - free_length);
        self.used[pattern.stock] -= count;
        pattern.items.iter().for_each(|&(kind, copies)| self.pieces[kind] -= copies * count);
        *left -= count;
        if *left == 0 {
            self.bars.swap_remove(at);
        }
    }

    /// Puts `new` in place of the patterns at `positions`, which are sorted.
    pub(super) fn replace(&mut self, positions: &[usize], new: Bars) {
        positions.iter().rev().for_each(|&at| self.remove(at, self.bars[at].1));
        self.extend(new);
    }
}

/// The cost of `count` bars of `stock`, and their capacity if they are free.
pub(super) fn outlay(instance: &Instance, stock: usize, count: u64) -> (u128, u128) {
    let stock = instance.stocks[stock];
    let free_length = if stock.cost == 0 { stock.capacity } else { 0 };
    (u128::from(stock.cost) * u128::from(count), u128::from(free_length) * u128::from(count))
}
