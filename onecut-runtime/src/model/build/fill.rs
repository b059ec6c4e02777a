//! For the reduced form: how much of a length the pieces that are still allowed can fill.
//!
//! Any value from the true best fill up to the length itself keeps the model exact. So where the
//! true one is dear to find, an upper bound takes its place.

use super::bit_sums::{self, Word};
use super::demand::{Demand, longest_capacity};
use crate::Problem;

/// The pieces that may still be cut: the first `items` sizes, with only `copies` of the longest
/// and the whole order of the others. One with more items, or as many and more copies, includes
/// the lesser one.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    pub(super) items: usize,
    pub(super) copies: u64,
}

impl Allowance {
    pub(super) const NONE: Self = Self { items: 0, copies: 0 };

    /// The whole order of the first `items` sizes.
    pub(super) const fn all(items: usize, demands: &[Demand]) -> Self {
        if items == 0 { Self::NONE } else { Self { items, copies: demands[items - 1].quantity } }
    }

    /// What is left once a piece of `item` is cut, since nothing longer may follow it.
    pub(super) const fn after(self, item: usize, demands: &[Demand]) -> Self {
        match if item + 1 == self.items { self.copies } else { demands[item].quantity } {
            1 => Self::all(item, demands),
            copies => Self { items: item + 1, copies: copies - 1 },
        }
    }
}

/// The most sums that are tabulated, over all levels, with the one 0 of the first. It is fixed, so
/// that no option but the form changes a model.
pub(super) const MAX_SUMS: u32 = 1_500_001;
/// With more copies of the longest piece than this, its whole order is assumed.
const MAX_COPIES: u64 = 16;

/// Level `n` describes the order of the first `n` sizes.
#[derive(Clone, Copy)]
pub(super) struct Level {
    /// Its total size.
    total: u64,
    /// The range of the table that holds every sum that it can make. The range is empty if the
    /// level is not tabulated.
    start: usize,
    end: usize,
}

impl Level {
    pub(super) const EMPTY: Self = Self { total: 0, start: 0, end: 0 };
}

/// The table of sums while it is made.
pub(super) struct Sums<'a> {
    demands: &'a [Demand],
    levels: &'a mut [Level],
    capacity: u64,
    /// The last level that is tabulated.
    done: usize,
}

impl<'a> Sums<'a> {
    /// `levels` are empty, and there is one more of them than there are demands.
    pub(super) const fn new(
        problem: Problem<'_>,
        demands: &'a [Demand],
        levels: &'a mut [Level],
    ) -> Self {
        levels[0].end = 1;
        let mut item = 0;
        while item < demands.len() {
            let ordered = demands[item].size.saturating_mul(demands[item].quantity);
            levels[item + 1].total = levels[item].total.saturating_add(ordered);
            item += 1;
        }
        Self { demands, levels, capacity: longest_capacity(problem), done: 0 }
    }

    /// Tabulates more levels in `sums`, which starts as zeros. `copies` is scratch of the same
    /// length. Returns whether the table is final. If it is not, it needs longer slices.
    pub(super) const fn extend(&mut self, sums: &mut [u64], copies: &mut [u64]) -> bool {
        while self.done < self.demands.len() {
            let Some(end) = self.next_level(sums, copies) else {
                return sums.len() as u64 >= MAX_SUMS as u64;
            };
            self.done += 1;
            self.levels[self.done].start = self.levels[self.done - 1].end;
            self.levels[self.done].end = end;
        }
        true
    }

    /// Appends the last level's sums with up to the whole quantity of one more size added, and
    /// returns their end, unless they fill the table.
    const fn next_level(&self, sums: &mut [u64], copies: &mut [u64]) -> Option<usize> {
        // This merges the old sums with the new ones shifted by one piece. Each sum keeps the
        // fewest copies that make it.
        let Demand { size, quantity } = self.demands[self.done];
        let Level { start: mut old, end: old_end, .. } = self.levels[self.done];
        let capacity = self.capacity;
        let room = sums.len();
        let mut shifted = old_end;
        let mut end = old_end;
        while end < room {
            while shifted < end && copies[shifted] == quantity {
                shifted += 1;
            }
            let kept = if old < old_end { sums[old] } else { u64::MAX };
            let grown = if shifted < end { sums[shifted] + size } else { u64::MAX };
            if kept > capacity && grown > capacity {
                return Some(end);
            }
            if kept <= grown {
                sums[end] = kept;
                copies[end] = 0;
                old += 1;
            } else {
                sums[end] = grown;
                copies[end] = copies[shifted] + 1;
            }
            if grown <= kept {
                shifted += 1;
            }
            end += 1;
        }
        None
    }

    /// The table that [`extend`](Self::extend) has made.
    pub(super) const fn into_fills(self, sums: &'a [u64]) -> Fills<'a> {
        Fills { demands: self.demands, levels: self.levels, table: Table::Sorted(sums) }
    }

    /// Whether the table as bit sets takes at most so many words and steps.
    pub(super) const fn fits_in_bits(&self, words: usize, steps: u64) -> bool {
        let levels = self.demands.len() as u64 + 1;
        bit_sums::width(self.capacity).saturating_mul(levels) <= words as u64
            && bit_sums::steps(self.demands, self.capacity) <= steps
    }

    /// Makes the table as bit sets instead, in empty `words`. It ends at the same level.
    pub(super) const fn into_bit_fills(self, words: &'a mut [Word]) -> Fills<'a> {
        let width = bit_sums::width(self.capacity) as usize;
        bit_sums::start(words);
        let mut count = 1;
        let mut item = 0;
        while item < self.demands.len() {
            let start = (item + 1) * width;
            let (earlier, later) = words.split_at_mut(start);
            let level = later.split_at_mut(width).0;
            level.copy_from_slice(earlier.split_at(start - width).1);
            count += bit_sums::add(level, self.demands[item], self.capacity);
            if count >= MAX_SUMS as u64 {
                break;
            }
            item += 1;
            self.levels[item].start = start;
            self.levels[item].end = start + width;
        }
        Fills { demands: self.demands, levels: self.levels, table: Table::Bits(words) }
    }
}

/// The finished table of sums.
#[derive(Clone, Copy)]
pub(super) struct Fills<'a> {
    demands: &'a [Demand],
    levels: &'a [Level],
    table: Table<'a>,
}

#[derive(Clone, Copy)]
enum Table<'a> {
    /// Each level's sums in ascending order.
    Sorted(&'a [u64]),
    Bits(&'a [Word]),
}

impl Fills<'_> {
    /// At most `room`, and at least every sum of allowed pieces that fits in it. The work that
    /// this takes is added to `steps`.
    pub(super) const fn best(&self, room: u64, allowance: Allowance, steps: &mut u64) -> u64 {
        if allowance.items == 0 || room < self.demands[0].size {
            return 0;
        }
        let longest = allowance.items - 1;
        let size = self.demands[longest].size;
        if allowance.copies >= room / size || allowance.copies > MAX_COPIES {
            return self.within(room, allowance.items, steps);
        }
        let mut best = 0;
        let mut copies = allowance.copies + 1;
        while copies > 0 && best < room {
            copies -= 1;
            let fill = copies * size + self.within(room - copies * size, longest, steps);
            if fill > best {
                best = fill;
            }
        }
        best
    }

    /// The best fill of `room` from the whole order of the first `items` sizes, or a bound on it.
    const fn within(&self, room: u64, items: usize, steps: &mut u64) -> u64 {
        let Level { total, start: mut low, end: mut high } = self.levels[items];
        *steps += 2;
        if total <= room {
            return total;
        } else if low == high {
            return room;
        }
        let sums = match self.table {
            Table::Sorted(sums) => sums,
            Table::Bits(words) => {
                *steps += 3;
                return bit_sums::within(words, low, room);
            }
        };
        // The sum at `low` fits, since the first of every level is 0.
        while high - low > 1 {
            let middle = (low + high) >> 1;
            if sums[middle] <= room {
                low = middle;
            } else {
                high = middle;
            }
            *steps += 1;
        }
        sums[low]
    }
}
