//! The order, as the model sees it: a quantity for each distinct size.

use crate::{Problem, heap};

/// The quantity ordered of one size.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    pub(super) size: u64,
    pub(super) quantity: u64,
}

impl Demand {
    pub(super) const EMPTY: Self = Self { size: 0, quantity: 0 };
}

/// The distinct item sizes, from short to long. Both slices have a place for each item.
pub(super) const fn collect<'a>(
    problem: Problem<'_>,
    scratch: &mut [u128],
    demands: &'a mut [Demand],
) -> &'a [Demand] {
    let items = problem.data.items;
    let mut ordered = 0;
    let mut item = 0;
    while item < items.len() {
        if items[item].quantity > 0 {
            scratch[ordered] = heap::entry(problem.size(item), items[item].quantity);
            ordered += 1;
        }
        item += 1;
    }
    heap::sort(scratch, ordered);

    let mut distinct = 0;
    let mut rank = 0;
    while rank < ordered {
        let size = heap::key(scratch[rank]);
        if distinct == 0 || demands[distinct - 1].size != size {
            demands[distinct] = Demand { size, quantity: 0 };
            distinct += 1;
        }
        demands[distinct - 1].quantity += scratch[rank] as u64;
        rank += 1;
    }
    demands.split_at(distinct).0
}

/// The greatest capacity of any container, in stock or not.
pub(super) const fn longest_capacity(problem: Problem<'_>) -> u64 {
    let mut longest = 0;
    let mut container = 0;
    while container < problem.data.containers.len() {
        let capacity = problem.capacity(container);
        if capacity > longest {
            longest = capacity;
        }
        container += 1;
    }
    longest
}
