//! The unbounded knapsack of the relaxation: the most valuable way to fill each capacity.
//!
//! The solver's own pricing keeps a pattern within the ordered quantities. The textbook model does
//! not, so its relaxation can be lower, and needs this one.

use std::vec;
use std::vec::Vec;

use super::failure::Failure;
use crate::solve::budget::Budget;

/// A textbook model within the default limit on cuts never has more fills than this.
const MAX_FILLS: usize = 1 << 21;
const TICKS_PER_FILL: usize = 6;

/// Pieces that are worth more than any others of their total size or less.
#[derive(Clone, Copy)]
struct Fill {
    size: u64,
    value: f64,
    /// The kind of one of the pieces. The others are the best fill of what that one leaves.
    kind: usize,
}

/// The fills, by rising size and value. The first is the empty one.
pub(super) struct Fills<'a> {
    sizes: &'a [u64],
    fills: Vec<Fill>,
}

impl<'a> Fills<'a> {
    /// `sizes` and `prices` have an entry for each kind. Rising sizes are the fastest.
    #[inline]
    pub(super) fn new(
        sizes: &'a [u64],
        prices: &[f64],
        capacity: u64,
        budget: &mut Budget<'_>,
    ) -> Result<Self, Failure> {
        let mut table = Self { sizes, fills: vec![Fill { size: 0, value: 0.0, kind: 0 }] };
        for kind in 0..sizes.len() {
            if sizes[kind] <= capacity && prices[kind] > table.value(sizes[kind]) {
                table.add(kind, prices[kind], capacity)?;
                budget.spend(TICKS_PER_FILL * table.fills.len())?;
            }
        }
        Ok(table)
    }

    /// Merges the old fills with the new ones, each of which is an earlier fill and one more piece.
    #[inline]
    fn add(&mut self, kind: usize, price: f64, capacity: u64) -> Result<(), Failure> {
        let old = &self.fills;
        let mut merged = Vec::with_capacity(old.len());
        merged.push(old[0]);
        let mut next_old = 1;
        let mut next_base = 0;
        loop {
            let grown = match merged.get(next_base) {
                Some(base) if base.size + self.sizes[kind] <= capacity => {
                    let size = base.size + self.sizes[kind];
                    Some(Fill { size, value: base.value + price, kind })
                }
                _ => None,
            };
            let fill = match (old.get(next_old), grown) {
                (Some(&kept), Some(grown))
                    if (kept.size, grown.value) > (grown.size, kept.value) =>
                {
                    next_base += 1;
                    grown
                }
                (Some(&kept), _) => {
                    next_old += 1;
                    kept
                }
                (None, Some(grown)) => {
                    next_base += 1;
                    grown
                }
                (None, None) => break,
            };
            if fill.value > merged[merged.len() - 1].value {
                merged.push(fill);
            }
            if merged.len() > MAX_FILLS {
                return Err(Failure::TooLarge);
            }
        }
        self.fills = merged;
        Ok(())
    }

    #[inline]
    fn best(&self, capacity: u64) -> Fill {
        self.fills[self.fills.partition_point(|fill| fill.size <= capacity) - 1]
    }

    /// The most that the pieces in `capacity` can be worth.
    #[inline]
    pub(super) fn value(&self, capacity: u64) -> f64 {
        self.best(capacity).value
    }

    /// The highest price for pieces of a new `size` at which no fill of `capacity` is worth more
    /// than `charge`. It is infinite if no such piece fits.
    #[inline]
    pub(super) fn price_of_new(
        &self,
        size: u64,
        capacity: u64,
        charge: f64,
        budget: &mut Budget<'_>,
    ) -> Result<f64, Failure> {
        budget.spend(TICKS_PER_FILL * self.fills.len())?;
        let mut price = f64::INFINITY;
        for fill in &self.fills {
            let copies = capacity.saturating_sub(fill.size) / size;
            if copies > 0 {
                price = price.min((charge - fill.value).max(0.0) / copies as f64);
            }
        }
        Ok(price)
    }

    /// Adds the pieces of the best fill of `capacity` to `copies`, which has an entry for each kind. Returns how many
    /// there are.
    #[inline]
    pub(super) fn count(&self, capacity: u64, copies: &mut [u64]) -> usize {
        let mut fill = self.best(capacity);
        let mut pieces = 0;
        while fill.size > 0 {
            copies[fill.kind] += 1;
            pieces += 1;
            fill = self.best(fill.size - self.sizes[fill.kind]);
        }
        pieces
    }
}
