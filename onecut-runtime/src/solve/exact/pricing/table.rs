//! The knapsack table that bounds the search for patterns.
//!
//! For each position in the list of goods, it holds the most that the goods from there on can add
//! to a bar, by room and slots left. When room is counted in buckets of several units, a cell is an
//! upper bound for its whole bucket. So memory and time do not depend on the size of the numbers.

use std::vec::Vec;

use super::{Good, Shop};
use crate::solve::exact::budget::{Budget, Stopped};
use crate::solve::exact::instance::UNLIMITED;
use crate::solve::exact::isa::{Isa, kernel};

/// Slots are counted in buckets too, once there are more than this.
const MOST_LAYERS: u64 = 32;

/// A table cell. Narrow cells are twice as fast; wide ones resolve the duals of huge orders.
pub(super) trait Cell:
    Copy + Ord + Default + Into<i64> + std::ops::Add<Output = Self>
{
    /// No cell is larger, so two can be added. Duals are scaled to keep every pattern below it.
    const TOP: Self;
    /// Marks room that cannot be filled to within the waste limit.
    const BOTTOM: Self;

    fn of(value: i64) -> Self;
}

macro_rules! cell {
    ($type:ty) => {
        impl Cell for $type {
            const TOP: Self = Self::MAX / 2;
            const BOTTOM: Self = Self::MIN / 2;

            fn of(value: i64) -> Self {
                value.min(Self::TOP.into()) as Self
            }
        }
    };
}
cell!(i32);
cell!(i64);

kernel! {
    /// Each cell of `out` is the better of `without` the good and `value` on top of `near` or `far`.
    pub(super) fn take_or_leave<C: Cell>(out: &mut [C], without: &[C], near: &[C], far: &[C], value: C) {
        for (((out, &without), &near), &far) in out.iter_mut().zip(without).zip(near).zip(far) {
            *out = without.max((near.max(far) + value).min(C::TOP));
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
}

/// The bucket size, as a shift, that keeps the table for `shop` within `cells`.
pub(super) fn room_shift(shop: &Shop, cells: usize) -> u32 {
    let capacity = shop.capacity();
    let companions = shop.goods.iter().filter(|good| good.size <= capacity / 2);
    let exact: u128 = companions.map(|good| u128::from(capacity - good.size)).sum();
    let exact = (exact + 3 * u128::from(capacity)) * slot_layers(shop.slots).1 as u128;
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
    /// An upper bound on what the goods from `position` on can add. `room` must be what is left
    /// after at least one earlier good.
    #[inline(always)]
    pub(super) fn bound(&self, position: usize, room: u64, slots: u64) -> i64 {
        let row = self.rows[position];
        let layer = ((slots >> self.slot_shift) as usize).min(self.layers - 1);
        self.cells[row.start + layer * row.width + (room >> self.room_shift) as usize].into()
    }

    pub(super) fn build(
        &mut self,
        isa: Isa,
        shop: &Shop,
        room_shift: u32,
        budget: &mut Budget<'_>,
    ) -> Result<(), Stopped> {
        self.room_shift = room_shift;
        (self.slot_shift, self.layers) = slot_layers(shop.slots);
        let (goods, capacity) = (&shop.goods, shop.capacity());
        let room_after = |position: usize| capacity - goods[position - 1].size;
        let width = |position: usize| (room_after(position) >> room_shift) as usize + 1;

        // Two scratch rows come first, then the row with no goods.
        let widest = width(goods.len());
        let span = widest * self.layers;
        let mut row = Row { start: 2 * span, width: widest };
        let fillable = (shop.waste >> room_shift).min(widest as u64 - 1) as usize;
        for layer in self.reserve(row).chunks_exact_mut(widest) {
            layer[..=fillable].fill(C::default());
            layer[fillable + 1..].fill(C::BOTTOM);
        }
        self.rows.clear();
        self.rows.resize(goods.len() + 1, row);

        for position in (1..goods.len()).rev() {
            let (good, width) = (&goods[position], width(position));
            let end = row.start + row.width * self.layers;
            // Lots of 1, 2, 4, ... copies add up to every count.
            let (mut left, mut lot) = (good.copies.min(room_after(position) / good.size), 1);
            while left > 0 {
                let copies = lot.min(left);
                (left, lot) = (left - copies, lot * 2);
                let scratch = if row.start == 0 { span } else { 0 };
                let next = Row { start: if left == 0 { end } else { scratch }, width };
                self.add_lot(isa, good, copies, row, next);
                row = next;
                budget.spend(20 + width * self.layers * size_of::<C>() / 32)?;
            }
            self.rows[position] = row;
        }
        Ok(())
    }

    fn reserve(&mut self, row: Row) -> &mut [C] {
        let end = row.start + row.width * self.layers;
        if self.cells.len() < end {
            self.cells.resize(end, C::default());
        }
        &mut self.cells[row.start..end]
    }

    /// Fills the row `to` from the row `from`, with the option of taking `copies` of `good`.
    fn add_lot(&mut self, isa: Isa, good: &Good, copies: u64, from: Row, to: Row) {
        self.reserve(to);
        let (source, target) = if from.start < to.start {
            let (low, high) = self.cells.split_at_mut(to.start);
            (&low[from.start..], high)
        } else {
            let (low, high) = self.cells.split_at_mut(from.start);
            (&*high, &mut low[to.start..])
        };
        let (size, value) = (good.size * copies, C::of(good.value * copies as i64));
        let shift = (size >> self.room_shift) as usize;
        // Room left after a lot that is no whole number of buckets lies in one of two buckets.
        let spill = usize::from(size.trailing_zeros() < self.room_shift);
        let layer_shift = ((good.pieces * copies) >> self.slot_shift) as usize;
        for (layer, out) in target.chunks_mut(to.width).take(self.layers).enumerate() {
            let without = &source[layer * from.width..][..to.width];
            let Some(below) = layer.checked_sub(layer_shift) else {
                out.copy_from_slice(without);
                continue;
            };
            let base = &source[below * from.width..][..to.width];
            out[..shift].copy_from_slice(&without[..shift]);
            out[shift] = without[shift].max((base[0] + value).min(C::TOP));
            let (out, without) = (&mut out[shift + 1..], &without[shift + 1..]);
            take_or_leave(isa, out, without, &base[1..], &base[1 - spill..], value);
        }
    }
}
