//! The fewest bins for plain sizes that a bounded search finds.

use super::best_fit::best_fit;
use super::bound::lower_bound;
use super::completion::{Frame, Outcome, Search};
use super::order::largest_first;
use crate::heap;

pub(super) struct Bins<const N: usize> {
    /// The bin of each size.
    pub(super) bins: [usize; N],
    pub(super) bin_count: usize,
    pub(super) lower_bound: usize,
}

/// Packs `sizes`, of which none is above `capacity`.
pub(super) const fn pack<const N: usize>(
    capacity: usize,
    sizes: &[usize; N],
    mut effort: u32,
) -> Bins<N> {
    let (order, count) = largest_first(sizes);
    let mut bins = [0; N];
    if count == 0 {
        let bin_count = if N == 0 { 0 } else { 1 };
        return Bins { bins, bin_count, lower_bound: bin_count };
    }

    // From here on, the sizes are above zero and run from large to small. They are 128 bits wide,
    // so that no sum overflows.
    let capacity = capacity as u128;
    let mut sorted = [0; N];
    let mut rank = 0;
    while rank < count {
        sorted[rank] = !heap::key(order[rank]) as u128;
        rank += 1;
    }
    let sorted = sorted.split_at(count).0;
    let mut sorted_bins = [0; N];
    let mut bin_count = best_fit(capacity, sorted, &mut sorted_bins, &mut [0; N], &mut [0; N]);
    let mut lower_bound = lower_bound(capacity, sorted, bin_count);
    while bin_count > lower_bound {
        let frames = &mut [Frame::EMPTY; N];
        let mut search = Search { capacity, sizes: sorted, next: &mut [0; N], frames };
        match search.run(bin_count - 1, &mut sorted_bins, &mut effort) {
            Outcome::Packed(bins) => bin_count = bins,
            Outcome::Impossible => lower_bound = bin_count,
            Outcome::Stopped => break,
        }
    }

    let mut rank = 0;
    while rank < count {
        bins[heap::position(order[rank])] = sorted_bins[rank];
        rank += 1;
    }
    Bins { bins, bin_count, lower_bound }
}
