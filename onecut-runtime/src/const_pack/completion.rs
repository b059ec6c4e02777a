//! Bin completion: an exact search for a packing in a given number of bins.
//!
//! Each bin starts with the largest size that is left, and is completed from large sizes to small.
//! All bins together may waste only what the total size leaves over. A completion is passed over if
//! a size outside the bin could be added, or could take the place of one smaller size or of all the
//! sizes after it: the bin would be no emptier, and what it gives up fits where that size was.
//!
//! A bin's completions are tried in tiers, from no waste to much, since waste that is spent early
//! is missed late. The search keeps its own stack, as a constant may not recurse deeply.

/// The end of the list of sizes that are left.
const END: usize = usize::MAX;

/// The bin that is being completed.
#[derive(Clone, Copy)]
struct Bin {
    number: usize,
    /// What this bin and all later ones may waste.
    spare: u128,
    /// The sum of the sizes that this bin and all later ones hold.
    total: u128,
    /// The present tier: the bin must waste at least the first, and less than the second.
    least_waste: u128,
    tier_end: u128,
}

/// A choice of one size, and the state before it.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    rank: usize,
    /// The size before it in the list, or [`END`] if it starts its bin.
    before: usize,
    room: u128,
    /// What the bin's waste must stay below.
    waste_end: u128,
    /// The sum of the list from this size on.
    tail: u128,
    bin: Bin,
}

impl Frame {
    pub(super) const EMPTY: Self = Self {
        rank: 0,
        before: END,
        room: 0,
        waste_end: 0,
        tail: 0,
        bin: Bin { number: 0, spare: 0, total: 0, least_waste: 0, tier_end: 0 },
    };
}

pub(super) enum Outcome {
    /// The sizes are packed into so many bins.
    Packed(usize),
    Impossible,
    /// The effort has run out.
    Stopped,
}

pub(super) struct Search<'a> {
    pub(super) capacity: u128,
    /// They are above zero, and run from large to small.
    pub(super) sizes: &'a [u128],
    /// Scratch for the list of the sizes that are left. A bin's first size is the list's head.
    pub(super) next: &'a mut [usize],
    /// Scratch, with a place for each size.
    pub(super) frames: &'a mut [Frame],
}

impl Search<'_> {
    /// Looks for a packing in at most `target` bins, whose capacity is at least the total size.
    /// Only if it finds one does it write to `bins`.
    pub(super) const fn run(
        &mut self,
        target: usize,
        bins: &mut [usize],
        effort: &mut u32,
    ) -> Outcome {
        let sizes = self.sizes;
        let count = sizes.len();
        if *effort as u64 <= 2 * count as u64 {
            return Outcome::Stopped;
        }
        let mut left = *effort as i32 - 2 * count as i32;
        let total = self.link();
        let next = &mut *self.next;
        let frames = &mut *self.frames;

        let spare = target as u128 * self.capacity - total;
        let mut bin = Bin { number: 0, spare, total, least_waste: 0, tier_end: 1 };
        // The size that the next bin starts with.
        let mut head = 0;
        let mut starts_bin = true;
        let mut depth = 0;
        let mut before = 0;
        let mut room = 0;
        let mut waste_end = 0;
        let mut tail = 0;
        // The last size that was passed over for this place in the bin, or 0.
        let mut passed = 0;
        let outcome = loop {
            left -= 1;
            if left <= 0 {
                break Outcome::Stopped;
            }
            if starts_bin {
                frames[depth] = Frame { rank: head, bin, ..Frame::EMPTY };
                depth += 1;
                before = head;
                room = self.capacity - sizes[head];
                waste_end = bin.tier_end;
                tail = bin.total - sizes[head];
                passed = 0;
                starts_bin = false;
            }

            let mut rank = next[before];
            while rank != END && (sizes[rank] > room || sizes[rank] == passed) {
                tail -= sizes[rank];
                before = rank;
                rank = next[rank];
                left -= 1;
            }
            if rank != END && waste_end > bin.least_waste && room < tail + waste_end {
                let size = sizes[rank];
                frames[depth] = Frame { rank, before, room, waste_end, tail, bin };
                depth += 1;
                next[before] = next[rank];
                room -= size;
                tail -= size;
                if passed > 0 && passed - size < waste_end {
                    waste_end = passed - size;
                }
                passed = 0;
                continue;
            }
            if rank == END && bin.least_waste <= room && room < waste_end {
                if depth == count {
                    break Outcome::Packed(bin.number + 1);
                }
                bin.number += 1;
                bin.spare -= room;
                bin.total -= self.capacity - room;
                bin.least_waste = 0;
                bin.tier_end = 1;
                let mut first = depth - 1;
                while frames[first].before != END {
                    first -= 1;
                    left -= 1;
                }
                head = next[frames[first].rank];
                starts_bin = true;
                continue;
            }

            // Take back choices, up to one that has an alternative.
            while depth > 0 && frames[depth - 1].before == END {
                let opening = &frames[depth - 1];
                depth -= 1;
                left -= 1;
                bin = opening.bin;
                if bin.tier_end <= bin.spare && bin.tier_end <= self.capacity - sizes[opening.rank]
                {
                    let share = bin.spare / (target - bin.number) as u128;
                    bin.least_waste = bin.tier_end;
                    bin.tier_end = if share >= bin.tier_end { share + 1 } else { bin.spare + 1 };
                    head = opening.rank;
                    starts_bin = true;
                    break;
                }
            }
            if starts_bin {
                continue;
            } else if depth == 0 {
                break Outcome::Impossible;
            }
            depth -= 1;
            let frame = &frames[depth];
            next[frame.before] = frame.rank;
            bin = frame.bin;
            passed = sizes[frame.rank];
            before = frame.rank;
            room = frame.room;
            tail = frame.tail - passed;
            waste_end = if passed < frame.waste_end { passed } else { frame.waste_end };
            if room - passed < waste_end {
                waste_end = room - passed;
            }
        };

        *effort = if left > 0 { left as u32 } else { 0 };
        while matches!(outcome, Outcome::Packed(_)) && depth > 0 {
            depth -= 1;
            bins[frames[depth].rank] = frames[depth].bin.number;
        }
        outcome
    }

    /// Puts every size into the list, and returns their sum.
    const fn link(&mut self) -> u128 {
        let count = self.sizes.len();
        let mut total = 0;
        let mut rank = 0;
        while rank < count {
            self.next[rank] = if rank + 1 < count { rank + 1 } else { END };
            total += self.sizes[rank];
            rank += 1;
        }
        total
    }
}
