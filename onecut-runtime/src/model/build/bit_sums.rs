//! The reduced form's table of sums as bit sets, with a bit for each length up to the capacity.
//!
//! Lengths with a decimal easily make a million sums, which the compiler's interpreter cannot list
//! one by one. It can shift 128 of them at once. The answers are those of the sorted lists.

use super::demand::Demand;

/// The steps of counting and linking one word.
const STEPS_PER_WORD: u64 = 3;

/// 128 lengths of one level.
#[derive(Clone, Copy)]
pub(super) struct Word {
    sums: u128,
    /// The position within the level of the nearest word before this one that has a sum.
    previous: usize,
}

impl Word {
    pub(super) const EMPTY: Self = Self { sums: 0, previous: 0 };
}

/// The words of one level.
pub(super) const fn width(capacity: u64) -> u64 {
    (capacity >> 7) + 1
}

/// How many pieces of `demand` one container can hold.
const fn copies(demand: Demand, capacity: u64) -> u64 {
    let fitting = capacity / demand.size;
    if demand.quantity < fitting { demand.quantity } else { fitting }
}

/// The steps that all levels take together.
pub(super) const fn steps(mut demands: &[Demand], capacity: u64) -> u64 {
    let mut passes = 0;
    while let [demand, rest @ ..] = demands {
        let shifts = u64::BITS - copies(*demand, capacity).leading_zeros();
        passes += shifts as u64 + STEPS_PER_WORD;
        demands = rest;
    }
    width(capacity).saturating_mul(passes)
}

/// Makes `level`, which is empty, hold only the sum 0.
pub(super) const fn start(level: &mut [Word]) {
    level[0].sums = 1;
}

/// Adds up to the whole quantity of one more size to each sum, and returns how many sums there are.
pub(super) const fn add(level: &mut [Word], demand: Demand, capacity: u64) -> u64 {
    // Batches of 1, 2, 4 and so on, and then the rest, can make every number of copies.
    let mut left = copies(demand, capacity);
    let mut batch = 1;
    while left > 0 {
        let taken = if batch < left { batch } else { left };
        shift(level, taken * demand.size);
        left -= taken;
        batch *= 2;
    }
    let words = level.len();
    level[words - 1].sums &= u128::MAX >> (127 - (capacity & 127));

    let mut count = 0;
    let mut previous = 0;
    let mut at = 0;
    while at < words {
        let word = &mut level[at];
        word.previous = previous;
        if word.sums != 0 {
            count += word.sums.count_ones() as u64;
            previous = at;
        }
        at += 1;
    }
    count
}

/// Adds to the sums each of them plus `distance`, which is within the capacity.
const fn shift(level: &mut [Word], distance: u64) {
    let words = (distance >> 7) as usize;
    let bits = distance & 127;
    let mut from = level.len() - words;
    while from > 0 {
        from -= 1;
        let mut moved = level[from].sums << bits;
        if bits > 0 && from > 0 {
            moved |= level[from - 1].sums >> (128 - bits);
        }
        level[from + words].sums |= moved;
    }
}

/// The greatest sum of at most `room` in the level that starts at `start`.
pub(super) const fn within(table: &[Word], start: usize, room: u64) -> u64 {
    let mut at = (room >> 7) as usize;
    let mut sums = table[start + at].sums & (u128::MAX >> (127 - (room & 127)));
    if sums == 0 {
        at = table[start + at].previous;
        sums = table[start + at].sums;
    }
    (at as u64) << 7 | (127 - sums.leading_zeros()) as u64
}
