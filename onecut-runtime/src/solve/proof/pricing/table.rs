//! The knapsack table that bounds the search for patterns.
//!
//! For each position in the list of items, it holds the most that the items from there on can add
//! to a bar, by room and slots left. Room may be counted in buckets of several units, so that time
//! and memory do not depend on the size of the numbers. A cell then gives a line that lies above
//! the true values of its whole bucket. The lines rise at the order's average value per unit, which
//! keeps them tight when duals are nearly proportional to lengths, as they are in hard problems.

use std::vec::Vec;

use super::knapsack::{Item, Knapsack};
use crate::solve::budget::{Budget, Stopped};
use crate::solve::instance::UNLIMITED;
use crate::solve::isa::{Isa, kernel};

/// Slots are counted in buckets too, once there are more than this. A single piece then takes
/// no slot in the table, so it is well above the caps that saws and slitters have.
const MOST_LAYERS: u64 = 64;

/// A table cell. Narrow cells are twice as fast; wide ones resolve the duals of huge orders.
pub(super) trait Cell:
    Copy + Ord + Default + Into<i64> + std::ops::Add<Output = Self>
{
    /// No cell is larger, so two can be added. Duals are scaled to keep every pattern below it.
    const TOP: Self;
    /// Marks room that cannot be filled so that the rest is allowed and within the waste limit.
    const BOTTOM: Self;

    fn of(value: i64) -> Self;
}

macro_rules! cell {
    ($type:ty, $top:expr) => {
        impl Cell for $type {
            const TOP: Self = $top;
            const BOTTOM: Self = -$top;

            fn of(value: i64) -> Self {
                value.clamp(Self::BOTTOM.into(), Self::TOP.into()) as Self
            }
        }
    };
}
cell!(i32, i32::MAX / 2);
// This leaves room for the few sums that the search and the bound form in `i64`.
cell!(i64, 1 << 60);

kernel! {
    /// Each cell of `out` is the better of `without` the item and `value` on top of `base`.
    pub(super) fn take_or_leave<C: Cell>(out: &mut [C], without: &[C], base: &[C], value: C) {
        for ((out, &without), &base) in out.iter_mut().zip(without).zip(base) {
            *out = without.max(base + value).min(C::TOP);
        }
    }
}

kernel! {
    /// The same for an item that ends inside a bucket, so that the room left lies in one of two.
    /// `base` is one longer than `out`.
    pub(super) fn take_or_leave_either<C: Cell>(out: &mut [C], without: &[C], base: &[C], near: C, far: C) {
        for (((out, &without), &low), &high) in out.iter_mut().zip(without).zip(base).zip(&base[1..]) {
            *out = without.max(high + near).max(low + far).min(C::TOP);
        }
    }
}

/// Where the cells for one position lie.
#[derive(Clone, Copy, Debug, Default)]
struct Row {
    start: usize,
    /// Buckets of room in each layer of slots.
    width: usize,
}

#[derive(Debug, Default)]
pub(super) struct Table<C> {
    cells: Vec<C>,
    rows: Vec<Row>,
    /// A bucket of room is `1 << room_shift` units; likewise for slots.
    room_shift: u32,
    slot_shift: u32,
    layers: usize,
    /// How much a line rises over one bucket.
    rise: i64,
}

/// The bucket size, as a shift, that keeps the table for `knapsack` within `cells`.
pub(super) fn room_shift(knapsack: &Knapsack<'_>, cells: usize) -> u32 {
    let capacity = knapsack.capacity();
    let companions = knapsack.items.iter().filter(|item| item.size <= capacity / 2);
    let exact: u128 = companions.map(|item| u128::from(capacity - item.size)).sum();
    let exact = (exact + 3 * u128::from(capacity)) * slot_layers(knapsack.instance.slots).1 as u128;
    exact.div_ceil(cells as u128).next_power_of_two().trailing_zeros().min(63)
}

/// The shift for buckets of slots, and the number of layers.
fn slot_layers(slots: u64) -> (u32, usize) {
    if slots == UNLIMITED {
        return (63, 1);
    }
    let shift = slots.div_ceil(MOST_LAYERS).next_power_of_two().trailing_zeros();
    (shift, (slots >> shift) as usize + 1)
}

impl<C: Cell> Table<C> {
    /// An upper bound on what the items from `position` on can add. `room` must be what is left
    /// after at least one earlier item.
    #[inline(always)]
    pub(super) fn bound(&self, position: usize, room: u64, slots: u64) -> i64 {
        let row = self.rows[position];
        let layer = ((slots >> self.slot_shift) as usize).min(self.layers - 1);
        let cell = self.cells[row.start + layer * row.width + (room >> self.room_shift) as usize];
        if self.room_shift == 0 { cell.into() } else { cell.into() + self.rise_within(room) + 1 }
    }

    /// How much a line rises from the start of a bucket to `room`, rounded down.
    #[inline(always)]
    fn rise_within(&self, room: u64) -> i64 {
        let offset = room & ((1 << self.room_shift) - 1);
        ((u128::from(self.rise as u64) * u128::from(offset)) >> self.room_shift) as i64
    }

    pub(super) fn build(
        &mut self,
        isa: Isa,
        knapsack: &Knapsack<'_>,
        room_shift: u32,
        budget: &mut Budget<'_>,
    ) -> Result<(), Stopped> {
        self.room_shift = room_shift;
        self.rise =
            ((knapsack.average_rate * (1u64 << room_shift) as f64) as i64).min(C::TOP.into() / 4);
        (self.slot_shift, self.layers) = slot_layers(knapsack.instance.slots);
        let (items, capacity) = (&knapsack.items, knapsack.capacity());
        let room_after = |position: usize| capacity - items[position - 1].size;
        let width = |position: usize| (room_after(position) >> room_shift) as usize + 1;

        // Two scratch rows come first, then the row with no items.
        let widest = width(items.len());
        let span = widest * self.layers;
        let mut row = Row { start: 2 * span, width: widest };
        let fillable = (knapsack.waste >> room_shift).min(widest as u64 - 1) as usize;
        // The buckets in which every room is forbidden.
        let bucket = |room: u64| room.min(widest as u64) as usize;
        let forbidden = &knapsack.instance.forbidden;
        let (first, end) = (forbidden.start.div_ceil(1 << room_shift), forbidden.end >> room_shift);
        // The allowed rooms of a bucket are remnants from `first` on, and none before `end`.
        let (bare, either) = (bucket(end), bucket(first));
        let [without, with] = knapsack.leftover_penalties;
        let forbidden = bucket(first.min(end))..bucket(end);
        for layer in self.reserve(row).chunks_exact_mut(widest) {
            layer.fill(C::of(-without.min(with)));
            layer[..bare].fill(C::of(-without));
            layer[either..].fill(C::of(-with));
            layer[fillable + 1..].fill(C::BOTTOM);
            layer[forbidden.clone()].fill(C::BOTTOM);
        }
        budget.spend(span * size_of::<C>() / 16)?;
        self.rows.clear();
        self.rows.resize(items.len() + 1, row);

        for position in (1..items.len()).rev() {
            let (item, width) = (&items[position], width(position));
            let end = row.start + row.width * self.layers;
            // Lots of 1, 2, 4, ... copies add up to every count.
            let (mut left, mut lot) = (item.copies.min(room_after(position) / item.size), 1);
            while left > 0 {
                let copies = lot.min(left);
                (left, lot) = (left - copies, lot * 2);
                let scratch = if row.start == 0 { span } else { 0 };
                let next = Row { start: if left == 0 { end } else { scratch }, width };
                self.add_lot(isa, item, copies, row, next);
                row = next;
                budget.spend(20 + width * self.layers * size_of::<C>() / 32)?;
            }
            self.rows[position] = row;
        }
        Ok(())
    }

    /// Ticks for a look-up, which is slower when the table outgrows the processor's caches.
    pub(super) fn lookup_ticks(&self) -> u64 {
        let cells = self.rows.get(1).map_or(0, |row| row.start);
        match (cells * size_of::<C>()) >> 20 {
            0 => 4,
            1..16 => 6,
            _ => 12,
        }
    }

    /// Gives the memory back, if it is much.
    pub(super) fn release(&mut self) {
        if self.cells.len() > 1 << 22 {
            self.cells = Vec::new();
        }
    }

    fn reserve(&mut self, row: Row) -> &mut [C] {
        let end = row.start + row.width * self.layers;
        if self.cells.len() < end {
            self.cells.resize(end, C::default());
        }
        &mut self.cells[row.start..end]
    }

    /// Fills the row `to` from the row `from`, with the option of taking `copies` of `item`.
    fn add_lot(&mut self, isa: Isa, item: &Item, copies: u64, from: Row, to: Row) {
        self.reserve(to);
        let size = item.size * copies;
        let near = item.value * copies as i64 - self.rise_within(size);
        let (near, far) = (C::of(near), C::of(near + self.rise));
        let (source, target) = if from.start < to.start {
            let (low, high) = self.cells.split_at_mut(to.start);
            (&low[from.start..], high)
        } else {
            let (low, high) = self.cells.split_at_mut(from.start);
            (&*high, &mut low[to.start..])
        };
        let shift = (size >> self.room_shift) as usize;
        let is_aligned = size.trailing_zeros() >= self.room_shift;
        let layer_shift = ((item.pieces * copies) >> self.slot_shift) as usize;
        for (layer, out) in target.chunks_mut(to.width).take(self.layers).enumerate() {
            let without = &source[layer * from.width..][..to.width];
            let Some(below) = layer.checked_sub(layer_shift) else {
                out.copy_from_slice(without);
                continue;
            };
            let base = &source[below * from.width..][..to.width];
            out[..shift].copy_from_slice(&without[..shift]);
            out[shift] = without[shift].max((base[0] + near).min(C::TOP));
            let (out, without) = (&mut out[shift + 1..], &without[shift + 1..]);
            if is_aligned {
                take_or_leave(isa, out, without, &base[1..], near);
            } else {
                take_or_leave_either(isa, out, without, base, near, far);
            }
        }
    }
}
