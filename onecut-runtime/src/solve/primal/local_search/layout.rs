//! A plan taken apart: single bars, and a pool of the pieces that have no bar.

use std::iter::repeat_n;
use std::vec::Vec;

use crate::plan::merge_runs;
use crate::solve::instance::{Draft, Instance, Packing, Pattern, UNLIMITED};
use crate::sort::Sort;

/// A layout has about this many bars at most for each length and stock. Each bar may become a
/// pattern of its own, and with larger quantities the LP finds a plan with far fewer.
const BARS_PER_ROW: u64 = 16;
/// And at most this many pieces, which take some tens of megabytes.
const MOST_PIECES: u64 = 1 << 19;

/// One bar. Its pieces fit, but while it is first filled its leftover may not be allowed.
#[derive(Clone, Debug)]
pub(super) struct Bar {
    pub(super) stock: usize,
    pub(super) load: u64,
    /// Kinds, in any order.
    pub(super) pieces: Vec<usize>,
}

impl Bar {
    pub(super) fn room(&self, instance: &Instance) -> u64 {
        instance.stocks[self.stock].capacity - self.load
    }

    pub(super) fn is_allowed(&self, instance: &Instance) -> bool {
        instance.allows(self.stock, self.load, self.pieces.len() as u64)
    }

    /// Whether a plan can be made with it as it is.
    pub(super) fn is_sound(&self, instance: &Instance) -> bool {
        self.pieces.is_empty() || self.is_allowed(instance)
    }
}

#[derive(Debug)]
pub(super) struct Layout {
    pub(super) bars: Vec<Bar>,
    pub(super) pool: Vec<usize>,
    /// For each stock, the bars that can still join the layout.
    pub(super) available: Vec<u64>,
    /// Each bar and piece here stands for this many alike, so that work does not grow with
    /// quantities.
    pub(super) fold: u64,
    /// The bars that do not make up a whole fold. They stay as they are.
    pub(super) rest: Packing,
}

/// The fold of a layout of `packing`, and the ticks for making that layout and its draft.
pub(super) fn measure(instance: &Instance, packing: &Packing) -> (u64, u64) {
    let bars: u64 = packing.bars.iter().map(|(_, count)| count).sum();
    let (rows, pieces) = ((instance.sizes.len() + instance.stocks.len()) as u64, instance.pieces());
    let fold = bars.div_ceil(BARS_PER_ROW * rows.max(1)).max(pieces.div_ceil(MOST_PIECES)).max(1);
    let patterns = (bars / fold).max(packing.bars.len() as u64);
    (fold, 2000 + 20 * rows + 30 * (pieces / fold) + 300 * patterns)
}

impl Layout {
    /// The bars of `packing`, with the ordered pieces that it lacks in the pool.
    pub(super) fn new(instance: &Instance, packing: &Packing, fold: u64) -> Self {
        let (mut open, mut available) = (instance.demand.clone(), instance.availability());
        let (mut bars, mut rest) = (Vec::new(), Packing::default());
        let singly = |(kind, count): (usize, u64)| repeat_n(kind, count as usize);
        for (pattern, count) in &packing.bars {
            let (stock, load) = (pattern.stock, pattern.load(instance));
            let pieces = || pattern.items.iter().copied().flat_map(singly).collect();
            bars.extend((0..count / fold).map(|_| Bar { stock, load, pieces: pieces() }));
            if count % fold > 0 {
                rest.push(instance, pattern.clone(), count % fold);
            }
            available[stock] -= if available[stock] == UNLIMITED { 0 } else { *count };
            for &(kind, copies) in &pattern.items {
                open[kind] = open[kind].saturating_sub(copies * count);
            }
        }
        available.iter_mut().filter(|bars| **bars != UNLIMITED).for_each(|bars| *bars /= fold);
        let pool =
            open.into_iter().map(|count| count / fold).enumerate().flat_map(singly).collect();
        Self { bars, pool, available, fold, rest }
    }

    /// Adds a bar of a stock that has one left.
    pub(super) fn add(&mut self, bar: Bar) {
        self.available[bar.stock] -= u64::from(self.available[bar.stock] != UNLIMITED);
        self.bars.push(bar);
    }

    /// The same for an empty bar.
    pub(super) fn open(&mut self, stock: usize) {
        self.add(Bar { stock, load: 0, pieces: Vec::new() });
    }

    /// Returns a bar to its stock. The last bar takes its place.
    pub(super) fn remove(&mut self, at: usize) -> Bar {
        let bar = self.bars.swap_remove(at);
        self.available[bar.stock] = self.available[bar.stock].saturating_add(1);
        bar
    }

    /// The same, and its pieces go to the pool. Returns its stock.
    pub(super) fn close(&mut self, at: usize) -> usize {
        let Bar { stock, pieces, .. } = self.remove(at);
        self.pool.extend(pieces);
        stock
    }

    /// The room that the bars would have left if the pool were in them.
    pub(super) fn slack(&self, instance: &Instance) -> i128 {
        let room: i128 = self.bars.iter().map(|bar| i128::from(bar.room(instance))).sum();
        room - self.pool.iter().map(|&kind| i128::from(instance.sizes[kind])).sum::<i128>()
    }

    /// The same for slots.
    pub(super) fn free_slots(&self, instance: &Instance) -> i128 {
        let free = |bar: &Bar| i128::from(instance.slots) - bar.pieces.len() as i128;
        self.bars.iter().map(free).sum::<i128>() - self.pool.len() as i128
    }

    /// A draft that holds the bars that are allowed and not empty.
    pub(super) fn into_draft(self, instance: &Instance) -> Draft<'_> {
        let pattern = |bar: Bar| {
            let items = bar.pieces.into_iter().map(|kind| (kind, 1)).collect();
            (Pattern::new(bar.stock, items), self.fold)
        };
        let mut bars: Vec<_> = self.bars.into_iter().map(pattern).chain(self.rest.bars).collect();
        bars.order_by(Ord::cmp);
        merge_runs(&mut bars);
        let mut draft = Draft::new(instance);
        for (pattern, count) in bars {
            draft.cut(pattern, count);
        }
        draft
    }
}
