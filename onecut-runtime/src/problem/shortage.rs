//! Reasons why stock cannot hold an order, and the quick exact tests that find the plain ones.

#[cfg(feature = "builder")]
use alloc::{vec, vec::Vec};
use core::fmt;

use super::Problem;
use crate::buffer::Buffer;
use crate::number::MAX_NUMBER_TEXT;
use crate::{Number, heap};

/// What is short, in a problem that has no plan.
///
/// Needs the feature `builder`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(not(feature = "builder"), allow(dead_code))]
pub enum Shortage {
    /// An item is longer than every container in stock.
    #[non_exhaustive]
    TooLong {
        /// The item's zero-based position.
        item: usize,
        /// Its length.
        length: Number,
        /// The longest container in stock, after trim.
        longest: Number,
    },
    /// The containers that can hold the pieces of length `from` or more are too short in total.
    #[non_exhaustive]
    Length {
        /// The shortest piece counted.
        from: Number,
        /// The total length of those pieces, with one kerf each, less what their mitres could save.
        needed: Number,
        /// The total length of those containers after trim, with one kerf each.
        available: Number,
    },
    /// The stock has room for too few pieces of length `from` or more.
    #[non_exhaustive]
    Pieces {
        /// The shortest piece counted.
        from: Number,
        /// How many such pieces are ordered.
        needed: u64,
        /// The most that the stock can hold.
        room: u64,
    },
    /// The search proved that no plan exists. These pieces were left when the stock ran out in one
    /// attempt, so a plan exists without them; leaving out fewer may be enough.
    #[non_exhaustive]
    Unplaced {
        /// Their length.
        length: Number,
        /// How many were left.
        count: u64,
    },
    /// The search proved that no plan keeps to the limit on leftovers.
    Leftover,
}

/// Room for the longest text of a shortage, which has four numbers.
const MAX_TEXT: usize = 4 * MAX_NUMBER_TEXT + 128;

impl Shortage {
    /// What the shortage displays as.
    pub(crate) const fn text(self) -> Buffer<MAX_TEXT> {
        let mut text = Buffer::EMPTY;
        match self {
            Self::TooLong { length, longest, .. } => {
                text.text("a piece of ").append(&length.text()).text(" fits no container");
                if longest.is_zero() {
                    text.text(": no usable container is in stock");
                } else {
                    text.text(" in stock: the longest takes ").append(&longest.text());
                }
            }
            Self::Length { from, needed, available } => {
                let missing = match needed.checked_sub(available) {
                    Some(missing) => missing,
                    None => Number::ZERO,
                };
                text.text("the stock is at least ").append(&missing.text());
                text.text(" too short: the pieces of ").append(&from.text());
                text.text(" or more need ").append(&needed.text());
                text.text(", and the containers that can hold them have ");
                text.append(&available.text());
            }
            Self::Pieces { from, needed, room } => {
                text.text("the stock has room for at most ").whole(room as u128);
                text.text(" of the ").whole(needed as u128);
                text.text(" pieces of ").append(&from.text()).text(" or more");
            }
            Self::Unplaced { length, count } => {
                text.text("one attempt to fill the stock leaves out ").whole(count as u128);
                text.text(" x ").append(&length.text());
            }
            Self::Leftover => {
                text.text("the stock cannot hold the order without a forbidden leftover");
            }
        }
        text
    }
}

impl fmt::Display for Shortage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text().as_str())
    }
}

/// How many lengths the count test tries before it thins them out, as it is quadratic.
const COUNT_TEST_BUDGET: u64 = 4_000_000;

impl Problem<'_> {
    /// The shortages that need no search: items that fit no container, or else too little stock in
    /// total. Each proves that no plan exists. An empty list proves nothing. A partial problem
    /// always has a plan, and so no shortage.
    ///
    /// Needs the feature `builder`.
    #[cfg(feature = "builder")]
    #[must_use]
    pub fn shortages(&self) -> Vec<Shortage> {
        if self.is_partial() {
            return Vec::new();
        }
        let longest = self.longest_in_stock(false);
        let too_long = self.ordered().filter_map(|item| self.too_long(item, longest));
        let mut scratch = vec![0; self.data.containers.len() + self.data.items.len()];
        too_long.chain(self.total_shortage(&mut scratch)).collect()
    }

    /// The greatest capacity in stock, or among the unlimited containers. It is 0 if there is none.
    pub(crate) const fn longest_in_stock(&self, unlimited_only: bool) -> u64 {
        let mut longest = 0;
        let mut index = 0;
        while index < self.data.containers.len() {
            let counts = match self.data.containers[index].available {
                Some(count) => count > 0 && !unlimited_only,
                None => true,
            };
            if counts && self.capacity(index) > longest {
                longest = self.capacity(index);
            }
            index += 1;
        }
        longest
    }

    /// The shortage of an ordered item that passes the capacity `longest`.
    pub(crate) const fn too_long(&self, item: usize, longest: u64) -> Option<Shortage> {
        if self.size(item) <= longest {
            return None;
        }
        let longest = self.length_of(longest.saturating_sub(self.units(self.kerf())) as u128);
        Some(Shortage::TooLong { item, length: self.data.items[item].length, longest })
    }

    /// Finds too little stock in total. `scratch` has a place for each container and each item.
    pub(crate) const fn total_shortage(&self, scratch: &mut [u128]) -> Option<Shortage> {
        let (stock, items) = scratch.split_at_mut(self.data.containers.len());
        // Pieces that an unlimited container holds can never be short.
        let unlimited = self.longest_in_stock(true);
        let longest = self.longest_in_stock(false);

        // The keys are inverted, so that both lists run from long to short.
        let mut stock_len = 0;
        let mut index = 0;
        while index < stock.len() {
            if let Some(count @ 1..) = self.data.containers[index].available
                && self.capacity(index) > unlimited
            {
                stock[stock_len] = heap::entry(!self.capacity(index), count);
                stock_len += 1;
            }
            index += 1;
        }
        let mut items_len = 0;
        let mut index = 0;
        while index < self.data.items.len() {
            let size = if self.data.items[index].quantity > 0 { self.size(index) } else { 0 };
            if unlimited < size && size <= longest {
                items[items_len] = heap::entry(!size, index as u64);
                items_len += 1;
            }
            index += 1;
        }
        heap::sort(stock, stock_len);
        heap::sort(items, items_len);
        self.compare_totals(items.split_at(items_len).0, stock.split_at(stock_len).0)
    }

    /// Compares the longest pieces with the containers that can hold them, by length and by count.
    /// The shortage that covers the most pieces is returned.
    const fn compare_totals(&self, items: &[u128], stock: &[u128]) -> Option<Shortage> {
        let stride =
            1 + (items.len() as u64).saturating_mul(stock.len() as u64) / COUNT_TEST_BUDGET;
        let mut pieces = 0;
        let mut needed = 0;
        let mut available = 0u128;
        let mut usable = 0;
        let mut least = u64::MAX;
        let mut by_length = None;
        let mut by_count = None;
        let mut rank = 0;
        while rank < items.len() {
            let item = heap::position(items[rank]);
            let from = self.data.items[item].length;
            let quantity = self.data.items[item].quantity;
            let nested = self.least_size(item);
            pieces += quantity;
            needed += nested as u128 * quantity as u128;
            if nested < least {
                least = nested;
            }
            while usable < stock.len() && heap::key(stock[usable]) <= heap::key(items[rank]) {
                let capacity = !heap::key(stock[usable]);
                let count = stock[usable] as u64;
                available = available.saturating_add(capacity as u128 * count as u128);
                usable += 1;
            }
            rank += 1;
            if needed > available {
                let needed = self.length_of(needed);
                let available = self.length_of(available);
                by_length = Some(Shortage::Length { from, needed, available });
            } else if ((items.len() - rank) as u64).is_multiple_of(stride)
                && let Some(room) = self.room_below(pieces, least, stock.split_at(usable).0)
            {
                by_count = Some(Shortage::Pieces { from, needed: pieces, room });
            }
        }
        if by_length.is_some() { by_length } else { by_count }
    }

    /// How many pieces of `size` the stock holds, if that is below `pieces`.
    const fn room_below(&self, pieces: u64, size: u64, mut stock: &[u128]) -> Option<u64> {
        let cap = match self.max_pieces() {
            Some(cap) => cap,
            None => u64::MAX,
        };
        let mut room = 0;
        while let [entry, rest @ ..] = stock {
            let capacity = !heap::key(*entry);
            let count = *entry as u64;
            let each = match size {
                0 => 2 * capacity,
                _ => capacity / size,
            };
            room += (if each < cap { each } else { cap }) as u128 * count as u128;
            if room >= pieces as u128 {
                return None;
            }
            stock = rest;
        }
        Some(room as u64)
    }
}
