//! Best-fit decreasing in `n log n` steps, without a search tree.
//!
//! The bins that take the present size form a stack, with the fullest on top. The others wait in a
//! heap. When the sizes come down to one of those, it is fuller than any in the stack, so the stack
//! stays in order.

use crate::heap;

/// Writes the bin of each of `sizes`, which run from large to small, and returns the number of bins.
/// `open` and `waiting` are scratch, with a place for each size.
pub(super) const fn best_fit(
    capacity: u128,
    mut sizes: &[u128],
    bins: &mut [usize],
    open: &mut [u128],
    waiting: &mut [u128],
) -> usize {
    // An entry holds a bin's room as its key, and its number as its value.
    let mut open_len = 0;
    let mut waiting_len = 0;
    let mut bin_count = 0;
    let mut rank = 0;
    while let [size, rest @ ..] = sizes {
        let least = *size << 64;
        while waiting_len > 0 && waiting[0] >= least {
            open[open_len] = heap::pop(waiting, waiting_len);
            open_len += 1;
            waiting_len -= 1;
        }
        if open_len == 0 {
            open[0] = capacity << 64 | bin_count as u128;
            open_len = 1;
            bin_count += 1;
        }
        let entry = open[open_len - 1] - least;
        bins[rank] = heap::position(entry);
        if entry >= least {
            open[open_len - 1] = entry;
        } else {
            heap::push(waiting, waiting_len, entry);
            waiting_len += 1;
            open_len -= 1;
        }
        sizes = rest;
        rank += 1;
    }
    bin_count
}
