//! The problem as the search sees it: distinct sizes, useful stocks, and the rules of the shop.

mod nesting;
mod packing;
mod presolve;
#[cfg(test)]
pub(crate) mod samples;
mod scaling;

use std::ops::Range;
use std::sync::Arc;
use std::vec;
use std::vec::Vec;

use nesting::Nesting;
pub(crate) use packing::{Draft, Packing, Pattern};
pub(crate) use presolve::presolve;
pub(crate) use scaling::Scaling;

/// The availability of a stock that cannot run out.
pub(crate) const UNLIMITED: u64 = u64::MAX;

/// Containers of one capacity and cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stock {
    pub(crate) capacity: u64,
    pub(crate) cost: u64,
    pub(crate) available: u64,
}

/// Ordered pieces of one kind and value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Lot {
    pub(crate) kind: usize,
    pub(crate) value: u64,
    pub(crate) count: u64,
}

/// What it means for a plan to leave ordered pieces uncut.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Shortfall {
    /// It is no plan.
    #[default]
    Refused,
    /// Their value is added to its cost.
    Priced,
    /// They may be worth this much in all.
    Within(u128),
}

/// A kerf-free problem. A *kind* is a position in `sizes`.
#[derive(Clone, Debug)]
pub(crate) struct Instance {
    /// From long to short. They are distinct, unless mitres are nested.
    pub(crate) sizes: Vec<u64>,
    pub(crate) demand: Vec<u64>,
    /// For each kind, the pieces that may be cut beyond its demand.
    pub(crate) extra: Vec<u64>,
    /// From long to short, then from cheap to dear.
    pub(crate) stocks: Vec<Stock>,
    /// The most pieces in a bar, or [`UNLIMITED`].
    pub(crate) slots: u64,
    /// The room that no cut bar may be left with. It never holds 0.
    pub(crate) forbidden: Range<u64>,
    pub(crate) shortfall: Shortfall,
    /// Sorted. Unless a shortfall is refused, they cover the demand.
    pub(crate) lots: Vec<Lot>,
    pub(crate) nesting: Option<Arc<Nesting>>,
}

impl Instance {
    /// An instance with none of the shop's rules.
    pub(crate) fn plain(sizes: Vec<u64>, demand: Vec<u64>, stocks: Vec<Stock>) -> Self {
        Self {
            extra: vec![0; sizes.len()],
            sizes,
            demand,
            stocks,
            slots: UNLIMITED,
            forbidden: 0..0,
            shortfall: Shortfall::Refused,
            lots: Vec::new(),
            nesting: None,
        }
    }

    /// Whether a bar of `stock` may be cut into this many pieces of this total size. With nested
    /// mitres, [`nests`](Self::nests) must agree too. Nothing else decides that.
    #[inline]
    pub(crate) fn allows(&self, stock: usize, load: u64, pieces: u64) -> bool {
        let room = self.stocks[stock].capacity.checked_sub(load);
        pieces <= self.slots && room.is_some_and(|room| !self.forbidden.contains(&room))
    }

    /// Whether the mitres let these pieces, which it otherwise allows, share a bar of `stock`. They
    /// are pairs of a kind and its copies, and are listed only if there are mitres.
    #[inline]
    pub(crate) fn nests(&self, stock: usize, items: impl FnOnce() -> Vec<(usize, u64)>) -> bool {
        self.nesting.as_ref().is_none_or(|nesting| nesting.allows(stock, &items()))
    }

    pub(crate) fn is_nested(&self) -> bool {
        self.nesting.is_some()
    }

    /// The same instance without its limit on leftovers.
    pub(crate) fn with_any_leftover(&self) -> Self {
        let free = |nesting: &Nesting| Arc::new(Nesting { forbidden: None, ..nesting.clone() });
        Self { forbidden: 0..0, nesting: self.nesting.as_deref().map(free), ..self.clone() }
    }

    /// Whether an allowed bar is left with a remnant: more room than a leftover limit forbids.
    pub(crate) fn leaves_remnant(&self, stock: usize, load: u64) -> bool {
        self.stocks[stock].capacity - load >= self.forbidden.end
    }

    /// Whether some allowed pattern may hold these pieces, perhaps among others.
    pub(crate) fn has_room_for(&self, load: u64, pieces: u64) -> bool {
        load <= self.longest() && pieces <= self.slots
    }

    /// Whether an allowed pattern stays so when it loses pieces or moves to a longer stock. Nesting
    /// keeps that true, as no piece is shorter than what its two ends save.
    pub(crate) fn is_monotone(&self) -> bool {
        self.forbidden.is_empty() && self.nesting.as_ref().is_none_or(|it| it.forbidden.is_none())
    }

    pub(crate) fn is_partial(&self) -> bool {
        self.shortfall != Shortfall::Refused
    }

    /// Whether the whole demand must be cut, and any piece can take the place of a longer one.
    pub(crate) fn is_plain(&self) -> bool {
        self.is_monotone() && !self.is_partial() && !self.is_nested()
    }

    /// The task of cutting exactly these pieces from these bars, under the same rules for a bar.
    /// Both are sorted pairs of a position here and a count, and are numbered afresh there.
    pub(crate) fn part(&self, pieces: &[(usize, u64)], bars: &[(usize, u64)]) -> Self {
        let stock = |&(stock, available): &(usize, u64)| Stock { available, ..self.stocks[stock] };
        let (sizes, demand) = pieces.iter().map(|&(kind, count)| (self.sizes[kind], count)).unzip();
        let plain = Self::plain(sizes, demand, bars.iter().map(stock).collect());
        let nesting = self.nesting.as_ref().map(|nesting| Arc::new(nesting.part(pieces, bars)));
        Self { slots: self.slots, forbidden: self.forbidden.clone(), nesting, ..plain }
    }

    /// For each kind, the most pieces that a plan may hold.
    pub(crate) fn most(&self) -> Vec<u64> {
        self.demand.iter().zip(&self.extra).map(|(demand, extra)| demand + extra).collect()
    }

    /// The most pieces that a plan may hold.
    pub(crate) fn pieces(&self) -> u64 {
        self.demand.iter().chain(&self.extra).sum()
    }

    /// The total size of `counts` pieces of each kind.
    pub(crate) fn volume(&self, counts: &[u64]) -> u128 {
        self.sizes.iter().zip(counts).map(|(&size, &n)| u128::from(size) * u128::from(n)).sum()
    }

    /// The least value of `counts` ordered pieces of each kind.
    pub(crate) fn value(&self, counts: &[u64]) -> u128 {
        let mut value = 0;
        for lots in self.lots.chunk_by(|a, b| a.kind == b.kind) {
            let mut left = counts[lots[0].kind];
            for lot in lots {
                value += u128::from(lot.value) * u128::from(left.min(lot.count));
                left = left.saturating_sub(lot.count);
            }
        }
        value
    }

    /// What leaving `open` pieces of each kind uncut adds to a plan's cost, if a plan may.
    pub(crate) fn penalty(&self, open: &[u64]) -> Option<u128> {
        match self.shortfall {
            Shortfall::Refused => open.iter().all(|&count| count == 0).then_some(0),
            Shortfall::Priced => Some(self.value(open)),
            Shortfall::Within(allowance) => (self.value(open) <= allowance).then_some(0),
        }
    }

    pub(crate) fn availability(&self) -> Vec<u64> {
        self.stocks.iter().map(|stock| stock.available).collect()
    }

    pub(crate) fn longest(&self) -> u64 {
        self.stocks.iter().find(|stock| stock.available > 0).map_or(0, |stock| stock.capacity)
    }

    /// The highest cost of a bar or of an uncut piece, or 1 if all are free.
    pub(crate) fn dearest(&self) -> u64 {
        let usable = self.stocks.iter().filter(|stock| stock.available > 0);
        let priced = self.lots.iter().filter(|_| self.shortfall == Shortfall::Priced);
        usable.map(|stock| stock.cost).chain(priced.map(|lot| lot.value)).fold(1, u64::max)
    }

    /// Lifts the limits that cannot bind, and withdraws each stock that an unlimited one, no dearer,
    /// can replace. That one must be as long or, if any leftover will do, longer.
    pub(crate) fn simplify(&mut self) {
        let (pieces, is_monotone) = (self.pieces(), self.is_monotone());
        for rivals in self.stocks.chunk_by_mut(|a, b| is_monotone || a.capacity == b.capacity) {
            let mut cheapest_unlimited = u64::MAX;
            for stock in rivals {
                if stock.cost >= cheapest_unlimited {
                    stock.available = 0;
                } else if stock.available >= pieces {
                    (stock.available, cheapest_unlimited) = (UNLIMITED, stock.cost);
                }
            }
        }
        let (mut room, mut most) = (self.longest(), 0);
        for (&size, pieces) in self.sizes.iter().zip(self.most()).rev() {
            let copies = pieces.min(room / size);
            (room, most) = (room - copies * size, most + copies);
        }
        if self.slots >= most {
            self.slots = UNLIMITED;
        }
    }
}
