//! A binary max-heap and a sort that work in constants.
//!
//! An entry is one `u128`, with its key in the high half, because the compiler's interpreter
//! compares a single number far faster than a pair.

/// The entry that is ordered by `key`, and then by `value`.
pub(crate) const fn entry(key: u64, value: u64) -> u128 {
    (key as u128) << 64 | value as u128
}

/// The key of an entry.
pub(crate) const fn key(entry: u128) -> u64 {
    (entry >> 64) as u64
}

/// The value of an entry, where that is a position.
pub(crate) const fn position(entry: u128) -> usize {
    entry as u64 as usize
}

/// Adds `entry` to the heap in `heap[..len]`, which then has one entry more.
pub(crate) const fn push(heap: &mut [u128], len: usize, entry: u128) {
    let mut hole = len;
    while hole > 0 && heap[(hole - 1) >> 1] < entry {
        let parent = (hole - 1) >> 1;
        heap[hole] = heap[parent];
        hole = parent;
    }
    heap[hole] = entry;
}

/// Takes the greatest entry from the heap in `heap[..len]`, which then has one entry fewer.
pub(crate) const fn pop(heap: &mut [u128], len: usize) -> u128 {
    let greatest = heap[0];
    let end = len - 1;
    let moved = heap[end];
    let mut hole = 0;
    let mut child = 1;
    while child < end {
        if heap[child] < heap[child + 1] {
            child += 1;
        }
        if heap[child] <= moved {
            break;
        }
        heap[hole] = heap[child];
        hole = child;
        child = 2 * child + 1;
    }
    heap[hole] = moved;
    greatest
}

/// Sorts `entries[..len]` in ascending order.
pub(crate) const fn sort(entries: &mut [u128], len: usize) {
    let mut held = 0;
    while held < len {
        push(entries, held, entries[held]);
        held += 1;
    }
    while held > 0 {
        entries[held - 1] = pop(entries, held);
        held -= 1;
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    #[test]
    fn it_sorts_as_the_standard_library_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in 0..200 {
            let mut entries: Vec<u128> = (0..len).map(|_| rng.u128(..50)).collect();
            let mut expected = entries.clone();
            expected.sort_unstable();
            super::sort(&mut entries, len);
            assert_eq!(entries, expected);
        }
    }
}
