//! Packs layouts of which some have a size that is no multiple of their alignment.
//!
//! The padding in a bin then depends on the order of its items, so this search tries orders too.

use super::order::largest_first;
use crate::heap;

/// The best packing so far, and what is proven of it.
pub(super) struct Best<'a> {
    pub(super) bins: &'a mut [usize],
    pub(super) offsets: &'a mut [usize],
    pub(super) bin_count: &'a mut usize,
    pub(super) lower_bound: &'a mut usize,
}

/// A layout with a size above zero. Its numbers are 128 bits wide, so that no sum overflows.
#[derive(Clone, Copy)]
struct Piece {
    index: usize,
    size: u128,
    /// The alignment, less one.
    mask: u128,
    /// `None` while the piece is not placed.
    bin: Option<usize>,
    offset: u128,
}

impl Piece {
    /// Where the piece starts if it follows what ends at `end`.
    const fn start(&self, end: u128) -> u128 {
        (end + self.mask) & !self.mask
    }
}

/// Improves `best` and its bound, within `effort`.
pub(super) const fn improve<const N: usize>(
    capacity: usize,
    sizes: &[usize; N],
    aligns: &[usize; N],
    mut best: Best<'_>,
    mut effort: u32,
) {
    if *best.bin_count == *best.lower_bound {
        return;
    }
    let (order, count) = largest_first(sizes);
    let mut pieces = [Piece { index: 0, size: 0, mask: 0, bin: None, offset: 0 }; N];
    let mut rank = 0;
    while rank < count {
        let index = heap::position(order[rank]);
        pieces[rank].index = index;
        pieces[rank].size = sizes[index] as u128;
        pieces[rank].mask = aligns[index] as u128 - 1;
        rank += 1;
    }

    let pieces = pieces.split_at_mut(count).0;
    let capacity = capacity as u128;
    let bin_count = best_fit(capacity, pieces, &mut [0; N]);
    best.offer(pieces, bin_count);
    while *best.bin_count > *best.lower_bound {
        match search(capacity, pieces, *best.bin_count - 1, &mut [Choice::EMPTY; N], &mut effort) {
            Some(bin_count) => best.offer(pieces, bin_count),
            None if effort > 0 => *best.lower_bound = *best.bin_count,
            None => return,
        }
    }
}

impl Best<'_> {
    /// Takes the places of `pieces`, if they need fewer bins.
    const fn offer(&mut self, mut pieces: &[Piece], bin_count: usize) {
        if bin_count >= *self.bin_count {
            return;
        }
        *self.bin_count = bin_count;
        while let [Piece { index, bin: Some(bin), offset, .. }, rest @ ..] = pieces {
            self.bins[*index] = *bin;
            self.offsets[*index] = *offset as usize;
            pieces = rest;
        }
    }
}

/// Appends each piece to the bin that it leaves fullest, and returns the number of bins.
const fn best_fit(capacity: u128, mut pieces: &mut [Piece], ends: &mut [u128]) -> usize {
    let mut bin_count = 0;
    while let [piece, rest @ ..] = pieces {
        let mut chosen = bin_count;
        piece.offset = 0;
        let mut bin = 0;
        while bin < bin_count {
            let start = (ends[bin] + piece.mask) & !piece.mask;
            if start > piece.offset && start + piece.size <= capacity {
                chosen = bin;
                piece.offset = start;
            }
            bin += 1;
        }
        piece.bin = Some(chosen);
        ends[chosen] = piece.offset + piece.size;
        if chosen == bin_count {
            bin_count += 1;
        }
        pieces = rest;
    }
    bin_count
}

/// A piece that is appended to a bin, and the state before that.
#[derive(Clone, Copy)]
struct Choice {
    rank: usize,
    bin: usize,
    end: u128,
    /// What may still be lost to padding and to the ends of bins.
    spare: u128,
    /// The largest piece that was left when the bin was started.
    required: usize,
}

impl Choice {
    const EMPTY: Self = Self { rank: 0, bin: 0, end: 0, spare: 0, required: 0 };
}

/// Places `pieces` in at most `target` bins, and returns how many that takes. `None` with some
/// effort left proves that it cannot be done.
///
/// Three rules lose no packing. Bins are interchangeable, so each must hold the largest piece that
/// is left. A bin is closed only when no piece fits at its end. Of the orders in which a bin's
/// pieces fit, the one that comes first by rank will do, so no piece follows one of a later rank if
/// the two would end no later the other way round.
const fn search(
    capacity: u128,
    pieces: &mut [Piece],
    target: usize,
    choices: &mut [Choice],
    effort: &mut u32,
) -> Option<usize> {
    let count = pieces.len();
    let mut now = Choice { spare: target as u128 * capacity, ..Choice::EMPTY };
    let mut rank = 0;
    while rank < count {
        pieces[rank].bin = None;
        now.spare -= pieces[rank].size;
        rank += 1;
    }
    let mut depth = 0;
    let mut any_fits = false;
    loop {
        if *effort == 0 {
            return None;
        }
        *effort -= 1;
        if now.rank < count {
            let piece = &pieces[now.rank];
            if piece.bin.is_none() && piece.start(now.end) + piece.size <= capacity {
                any_fits = true;
                *effort = effort.saturating_sub(2);
                let start = piece.start(now.end);
                let last = if now.end > 0 { Some(&choices[depth - 1]) } else { None };
                if start - now.end <= now.spare && !is_needless(pieces, now.rank, last) {
                    choices[depth] = now;
                    depth += 1;
                    pieces[now.rank].bin = Some(now.bin);
                    pieces[now.rank].offset = start;
                    if depth == count {
                        return Some(now.bin + 1);
                    }
                    now.spare -= start - now.end;
                    now.end = start + pieces[now.rank].size;
                    now.rank = now.required;
                    any_fits = false;
                    continue;
                }
            }
            now.rank += 1;
        } else if !any_fits && pieces[now.required].bin.is_some() && capacity - now.end <= now.spare
        {
            while pieces[now.required].bin.is_some() {
                now.required += 1;
            }
            now.spare -= capacity - now.end;
            now.end = 0;
            now.bin += 1;
            now.rank = now.required;
        } else if depth == 0 {
            // The proof is complete, also if it took the last of the effort.
            *effort += 1;
            return None;
        } else {
            depth -= 1;
            now = choices[depth];
            pieces[now.rank].bin = None;
            now.rank += 1;
            any_fits = true;
        }
    }
}

/// Whether the piece at `rank` need not be tried after `last`, the last choice in its bin.
const fn is_needless(pieces: &[Piece], rank: usize, last: Option<&Choice>) -> bool {
    let piece = &pieces[rank];
    if rank > 0
        && let Piece { bin: None, size, mask, .. } = pieces[rank - 1]
        && size == piece.size
        && mask == piece.mask
    {
        return true;
    }
    let Some(last) = last else { return false };
    let other = &pieces[last.rank];
    rank < last.rank
        && other.start(piece.start(last.end) + piece.size) + other.size
            <= piece.start(other.offset + other.size) + piece.size
}
