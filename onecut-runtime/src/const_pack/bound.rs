//! Lower bounds on the number of bins. Each takes one pass over the sizes, from large to small.

/// The most parts into which [`rounded_bound`] divides a bin.
const MAX_PARTS: u128 = 10;

/// The best of the bounds, or one that reaches `known`, which is the bin count of some packing.
pub(super) const fn lower_bound(capacity: u128, sizes: &[u128], known: usize) -> usize {
    let mut best = martello_toth(capacity, sizes);
    let mut parts = 2;
    while parts <= MAX_PARTS && best < known {
        let bound = rounded_bound(capacity, sizes, parts);
        if bound > best {
            best = bound;
        }
        parts += 1;
    }
    best
}

/// Martello and Toth's bound L2. Each size in turn fills the room beside the sizes above half a bin,
/// as a liquid would, but only room that could take it whole. What is left needs more bins.
const fn martello_toth(capacity: u128, sizes: &[u128]) -> usize {
    let count = sizes.len();
    let mut large = 0;
    while large < count && 2 * sizes[large] > capacity {
        large += 1;
    }
    let mut closed = large;
    let mut room = 0;
    let mut load = 0;
    let mut excess = 0;
    let mut rank = large;
    while rank < count {
        while closed > 0 && capacity - sizes[closed - 1] >= sizes[rank] {
            closed -= 1;
            room += capacity - sizes[closed];
        }
        load += sizes[rank];
        if load > room + excess {
            excess = load - room;
        }
        rank += 1;
    }
    large + excess.div_ceil(capacity) as usize
}

/// Fekete and Schepers's bound. It counts for each size the whole `parts` of a bin that the size
/// exceeds. The sizes in one bin cannot exceed all its parts, so they count `parts - 1` at most.
/// A size that is a whole number of parts counts as its share of those.
const fn rounded_bound(capacity: u128, mut sizes: &[u128], parts: u128) -> usize {
    let mut total = 0;
    while let [size, rest @ ..] = sizes {
        let whole = *size * parts / capacity;
        total += whole * if whole * capacity == *size * parts { parts - 1 } else { parts };
        sizes = rest;
    }
    total.div_ceil(parts * (parts - 1)) as usize
}
