//! Reasons why stock cannot hold an order, and the quick exact tests that find the plain ones.

use alloc::vec::Vec;
use core::cmp::Reverse;
use core::fmt;

use super::Problem;
use crate::Number;
use crate::sort::Sort;

/// What is short, in a problem that has no plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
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

impl fmt::Display for Shortage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::TooLong { length, longest: Number::ZERO, .. } => {
                write!(f, "a piece of {length} fits no container: no usable container is in stock")
            }
            Self::TooLong { length, longest, .. } => write!(
                f,
                "a piece of {length} fits no container in stock: the longest takes {longest}"
            ),
            Self::Length { from, needed, available } => write!(
                f,
                "the stock is at least {} too short: the pieces of {from} or more need {needed}, \
                 and the containers that can hold them have {available}",
                needed.checked_sub(available).unwrap_or_default(),
            ),
            Self::Pieces { from, needed, room } => write!(
                f,
                "the stock has room for at most {room} of the {needed} pieces of {from} or more"
            ),
            Self::Unplaced { length, count } => {
                write!(f, "one attempt to fill the stock leaves out {count} x {length}")
            }
            Self::Leftover => {
                f.write_str("the stock cannot hold the order without a forbidden leftover")
            }
        }
    }
}

/// How many lengths the count test tries before it thins them out, as it is quadratic.
const COUNT_TEST_BUDGET: u64 = 4_000_000;

impl Problem<'_> {
    /// The shortages that need no search: items that fit no container, or else too little stock in
    /// total. Each proves that no plan exists. An empty list proves nothing. A partial problem
    /// always has a plan, and so no shortage.
    #[must_use]
    pub fn shortages(&self) -> Vec<Shortage> {
        if self.is_partial() {
            return Vec::new();
        }
        let containers = self.data.containers;
        let mut stock: Vec<(u64, Option<u64>)> = (0..containers.len())
            .filter(|&index| containers[index].available != Some(0))
            .map(|index| (self.capacity(index), containers[index].available))
            .collect();
        stock.order_by_key(|&(capacity, _)| Reverse(capacity));

        let longest = stock.first().map_or(0, |&(capacity, _)| capacity);
        let mut shortages: Vec<Shortage> = self
            .ordered()
            .filter(|&item| self.size(item) > longest)
            .map(|item| Shortage::TooLong {
                item,
                length: self.data.items[item].length,
                longest: self.length_of(longest.saturating_sub(self.units(self.kerf())).into()),
            })
            .collect();

        // Pieces that an unlimited container holds can never be short.
        let unlimited = stock.iter().find(|entry| entry.1.is_none()).map_or(0, |entry| entry.0);
        let mut items: Vec<usize> = self
            .ordered()
            .filter(|&item| (unlimited + 1..=longest).contains(&self.size(item)))
            .collect();
        items.order_by_key(|&item| Reverse(self.size(item)));
        let limited: Vec<(u128, u128)> = stock
            .iter()
            .map_while(|&(capacity, count)| Some((capacity.into(), count?.into())))
            .collect();
        shortages.extend(self.total_shortage(&items, &limited));
        shortages
    }

    /// Compares the longest pieces with the containers that can hold them, by length and by count.
    /// Both lists run from long to short. The shortage that covers the most pieces is returned.
    fn total_shortage(&self, items: &[usize], stock: &[(u128, u128)]) -> Option<Shortage> {
        let cap = self.max_pieces().map_or(u128::MAX, u128::from);
        let stride =
            1 + (items.len() as u64).saturating_mul(stock.len() as u64) / COUNT_TEST_BUDGET;
        let (mut pieces, mut needed, mut available, mut usable) = (0u64, 0u128, 0u128, 0);
        let (mut by_length, mut by_count) = (None, None);
        let mut least = u128::MAX;
        for (rank, &item) in items.iter().enumerate() {
            let (entry, size) = (self.data.items[item], u128::from(self.size(item)));
            pieces += entry.quantity;
            let nested = u128::from(self.least_size(item));
            needed += nested * u128::from(entry.quantity);
            least = least.min(nested);
            while let Some(&(capacity, count)) = stock.get(usable).filter(|stock| stock.0 >= size) {
                available = available.saturating_add(capacity * count);
                usable += 1;
            }
            if needed > available {
                let (needed, available) = (self.length_of(needed), self.length_of(available));
                by_length = Some(Shortage::Length { from: entry.length, needed, available });
            } else if ((items.len() - 1 - rank) as u64).is_multiple_of(stride) {
                let room = stock[..usable].iter().fold(0u128, |sum, &(capacity, count)| {
                    sum.saturating_add(
                        capacity.checked_div(least).unwrap_or(2 * capacity).min(cap) * count,
                    )
                });
                if room < pieces.into() {
                    let (from, room) = (entry.length, room as u64);
                    by_count = Some(Shortage::Pieces { from, needed: pieces, room });
                }
            }
        }
        by_length.or(by_count)
    }
}
