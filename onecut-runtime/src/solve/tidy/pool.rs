//! A part of a plan, taken apart to be cut again.

use std::vec::Vec;

use crate::solve::instance::{Instance, Pattern};

/// Patterns, and how often each is cut.
pub(super) type Bars = Vec<(Pattern, u64)>;

/// The pieces of one kind in a [`Pool`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Lot {
    pub(super) kind: usize,
    pub(super) size: u64,
    /// The pieces that must be cut.
    pub(super) open: u64,
    /// The pieces that may be cut, those of `open` included.
    pub(super) most: u64,
}

/// Pieces, and the bars to cut them from.
#[derive(Clone, Debug, Default)]
pub(super) struct Pool {
    /// From long to short.
    pub(super) lots: Vec<Lot>,
    /// Pairs of a stock and its number of bars, from long to short.
    pub(super) stocks: Vec<(usize, u64)>,
    /// Whether the bars may well be more than the pieces need.
    pub(super) is_ample: bool,
}

impl Pool {
    /// Exactly the pieces and the stock of `bars`.
    pub(super) fn of<'a>(
        instance: &Instance,
        bars: impl IntoIterator<Item = (&'a Pattern, u64)>,
    ) -> Self {
        let mut pool = Self { lots: Vec::with_capacity(32), ..Self::default() };
        for (pattern, count) in bars {
            pool.lots.extend(pattern.items.iter().map(|&(kind, copies)| Lot {
                kind,
                size: instance.sizes[kind],
                open: copies * count,
                most: copies * count,
            }));
            pool.stocks.push((pattern.stock, count));
        }
        pool.merge();
        pool
    }

    /// Sorts the lots and the stocks, and joins those that are the same.
    pub(super) fn merge(&mut self) {
        self.lots.sort_unstable_by_key(|lot| lot.kind);
        self.lots.dedup_by(|next, kept| {
            let is_same = next.kind == kept.kind;
            if is_same {
                (kept.open, kept.most) = (kept.open + next.open, kept.most + next.most);
            }
            is_same
        });
        self.stocks.retain(|&(_, count)| count > 0);
        self.stocks.sort_unstable();
        crate::plan::merge_runs(&mut self.stocks);
    }

    /// Takes out `count` bars of `pattern`.
    pub(super) fn cut(&mut self, pattern: &Pattern, count: u64) {
        let mut items = pattern.items.iter().peekable();
        self.lots.retain_mut(|lot| {
            if let Some((_, copies)) = items.next_if(|item| item.0 == lot.kind) {
                lot.open = lot.open.saturating_sub(copies * count);
                lot.most -= copies * count;
            }
            lot.most > 0
        });
        self.stocks.retain_mut(|(stock, left)| {
            *left -= if *stock == pattern.stock { count } else { 0 };
            *left > 0
        });
    }

    pub(super) fn is_done(&self) -> bool {
        self.lots.iter().all(|lot| lot.open == 0)
    }

    pub(super) fn bars(&self) -> u64 {
        self.stocks.iter().map(|&(_, count)| count).sum()
    }

    /// The room that stays once the open pieces are cut, if the bars are long enough for them.
    pub(super) fn waste(&self, instance: &Instance) -> Option<u128> {
        let total = |size: u64, count: u64| u128::from(size) * u128::from(count);
        let room = self.stocks.iter().map(|&(stock, n)| total(instance.stocks[stock].capacity, n));
        room.sum::<u128>().checked_sub(self.lots.iter().map(|lot| total(lot.size, lot.open)).sum())
    }

    /// No fewer patterns can hold the open pieces, as one of each kind needs a place in them.
    pub(super) fn fewest_patterns(&self, instance: &Instance) -> u64 {
        let Some(&(longest, _)) = self.stocks.first() else { return u64::MAX };
        let (mut volume, mut kinds) = (0u64, 0u64);
        for lot in self.lots.iter().filter(|lot| lot.open > 0) {
            (volume, kinds) = (volume.saturating_add(lot.size), kinds + 1);
        }
        volume.div_ceil(instance.stocks[longest].capacity).max(kinds.div_ceil(instance.slots))
    }
}
