//! The knapsack behind the bound for a rack: one table gives the richest bar of every stock.

use std::vec;
use std::vec::Vec;

use crate::solve::budget::Stopped;
use crate::solve::instance::Instance;
use crate::solve::isa::kernel;
use crate::solve::proof::node::{Cover, Node};
use crate::solve::proof::worker::Worker;
use crate::sort::Sort;

/// The longest stock is at most this many cells: a common bar in millimetres.
const MOST_CELLS: u64 = 1 << 13;

/// The cheapest cover with fractions of the richest bars.
pub(super) struct Estimate {
    pub(super) cost: f64,
    /// What one more unit of value would cost.
    pub(super) rate: f64,
    /// For each kind, the ordered pieces that these bars lack.
    pub(super) shortages: Vec<f64>,
}

/// The richest bar of each length. Sizes are rounded down to cells, and neither quantities nor the
/// rules for a bar hold it back, so no true bar is richer.
pub(super) struct Table {
    /// The size of a cell.
    unit: u64,
    /// For each kind, in cells.
    pub(super) sizes: Vec<usize>,
    values: Vec<i32>,
    /// For each number of cells, the most value that fits, and a kind that is part of it.
    richest: Vec<i32>,
    last: Vec<u32>,
}

kernel! {
    /// Lets any number of pieces of one kind into each bar.
    fn admit(richest: &mut [i32], last: &mut [u32], kind: u32, size: usize, value: i32) {
        for start in (size..richest.len()).step_by(size) {
            let (shorter, longer) = richest.split_at_mut(start);
            let bars = longer.iter_mut().zip(&mut last[start..]);
            for ((richest, last), &without) in bars.zip(&shorter[start - size..]) {
                *last = if without + value > *richest { kind } else { *last };
                *richest = (without + value).max(*richest);
            }
        }
    }
}

impl Table {
    pub(super) fn new(instance: &Instance) -> Self {
        let unit = instance.longest().div_ceil(MOST_CELLS).max(1);
        let cells = (instance.longest() / unit) as usize + 1;
        let sizes =
            instance.sizes.iter().map(|size| (size / unit).min(cells as u64) as usize).collect();
        Self { unit, sizes, values: Vec::new(), richest: vec![0; cells], last: vec![0; cells] }
    }

    /// The cells of the longest stock.
    pub(super) fn width(&self) -> usize {
        self.richest.len() - 1
    }

    /// The most pieces of a kind in a bar of the table.
    fn copies(&self, kind: usize) -> u64 {
        (self.richest.len() / self.sizes[kind].max(1)) as u64
    }

    /// The ticks for letting one kind in.
    pub(super) fn kind_ticks(&self, kind: usize) -> u64 {
        50 + self.richest.len() as u64 / 8 + 5 * self.copies(kind)
    }

    /// The ticks for all that a round does with the stocks.
    pub(super) fn stock_ticks(&self, instance: &Instance) -> u64 {
        let most = self.sizes.len().checked_sub(1).map_or(0, |shortest| self.copies(shortest));
        (300 + 3 * most) * instance.stocks.len() as u64
    }

    /// A kind that is shorter than a cell must have no value. One that is not ordered gets none.
    pub(super) fn fill(
        &mut self,
        worker: &mut Worker<'_, '_>,
        values: &[f64],
    ) -> Result<(), Stopped> {
        let whole = |(&value, &count): (&f64, &u64)| if count > 0 { value as i32 } else { 0 };
        self.values = values.iter().zip(&worker.instance.demand).map(whole).collect();
        self.richest.fill(0);
        for (kind, &value) in self.values.iter().enumerate().filter(|(_, value)| **value > 0) {
            worker.budget.spend_wide(self.kind_ticks(kind))?;
            admit(
                worker.isa,
                &mut self.richest,
                &mut self.last,
                kind as u32,
                self.sizes[kind],
                value,
            );
        }
        Ok(())
    }

    /// The cells of a stock. One that is longer than the table has no bars.
    fn cells(&self, instance: &Instance, stock: usize) -> usize {
        (instance.stocks[stock].capacity.min(instance.longest()) / self.unit) as usize
    }

    /// The pieces of a stock's richest bar.
    pub(super) fn bar(&self, instance: &Instance, stock: usize) -> impl Iterator<Item = usize> {
        let mut cells = self.cells(instance, stock);
        std::iter::from_fn(move || {
            let kind = (self.richest[cells] > 0).then_some(self.last[cells] as usize)?;
            cells -= self.sizes[kind];
            Some(kind)
        })
    }

    pub(super) fn cover(&self, instance: &Instance, root: &Node) -> Cover {
        let mut supplies = root.supplies(instance);
        for (stock, supply) in supplies.iter_mut().enumerate() {
            supply.value = self.richest[self.cells(instance, stock)].into();
        }
        root.cover(supplies, |kind| self.values[kind].into())
    }

    pub(super) fn estimate(&self, instance: &Instance, cover: &Cover) -> Estimate {
        let offers = cover.supplies.iter().enumerate().filter(|(_, supply)| supply.value > 0);
        let mut offers: Vec<_> =
            offers.map(|(stock, it)| (it.cost as f64 / it.value as f64, stock)).collect();
        offers.order_by(|a, b| a.0.total_cmp(&b.0));
        let mut shortages: Vec<f64> = instance.demand.iter().map(|&count| count as f64).collect();
        let (mut need, mut cost, mut rate) = (cover.need as f64, 0.0, 0.0);
        for (own_rate, stock) in offers {
            let supply = cover.supplies[stock];
            let bars = (need / supply.value as f64).min(supply.most as f64);
            (need, cost) = (need - bars * supply.value as f64, cost + bars * supply.cost as f64);
            self.bar(instance, stock).for_each(|kind| shortages[kind] -= bars);
            rate = own_rate;
            if bars < supply.most as f64 {
                break;
            }
        }
        Estimate { cost, rate, shortages }
    }
}
