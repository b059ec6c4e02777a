//! The order in which both searches take the sizes.

use crate::heap;

/// The sizes above zero from large to small, as entries of `heap`, and how many there are. An
/// entry's key is the complement of its size.
pub(super) const fn largest_first<const N: usize>(sizes: &[usize; N]) -> ([u128; N], usize) {
    let mut order = [0; N];
    let mut count = 0;
    let mut index = 0;
    while index < N {
        if sizes[index] > 0 {
            order[count] = heap::entry(!(sizes[index] as u64), index as u64);
            count += 1;
        }
        index += 1;
    }
    heap::sort(&mut order, count);
    (order, count)
}
