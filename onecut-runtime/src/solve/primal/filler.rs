//! Fills one bar at a time from the pieces that are still open.

use std::vec;
use std::vec::Vec;

use crate::solve::instance::Instance;

/// What the check of a bar's mitres costs.
const NESTING_STEPS: usize = 20;

/// The pieces of one bar, as pairs of a kind and its copies, and their totals.
#[derive(Clone, Debug, Default)]
pub(super) struct Filling {
    pub(super) load: u64,
    pub(super) pieces: u64,
    pub(super) items: Vec<(usize, u64)>,
}

/// The open kinds, from long to short. A *position* refers to that list.
pub(super) struct Filler<'a> {
    instance: &'a Instance,
    kinds: Vec<usize>,
    sizes: Vec<u64>,
    /// Leads from a closed position towards the next open one.
    skip: Vec<usize>,
    /// Backtracking steps for each bar.
    effort: usize,
    /// Counts the pieces tried, for the caller to pay for.
    pub(super) steps: usize,
    /// Pairs of a position and its copies.
    path: Vec<(usize, u64)>,
    /// For each position, the copies in the bar that is being dealt.
    dealt: Vec<u64>,
}

impl<'a> Filler<'a> {
    pub(super) fn new(instance: &'a Instance, counts: &[u64], effort: usize) -> Self {
        let kinds: Vec<usize> = (0..counts.len()).filter(|&kind| counts[kind] > 0).collect();
        let sizes = kinds.iter().map(|&kind| instance.sizes[kind]).collect();
        let (skip, dealt) = ((0..=kinds.len()).collect(), vec![0; kinds.len()]);
        Self { instance, kinds, sizes, skip, effort, steps: 0, path: Vec::new(), dealt }
    }

    /// The longest open kind.
    pub(super) fn longest(&mut self) -> Option<usize> {
        self.open_from(0).map(|at| self.kinds[at])
    }

    /// Takes a kind out of all later bars.
    pub(super) fn close(&mut self, kind: usize) {
        if let Ok(at) = self.kinds.binary_search(&kind) {
            self.skip[at] = self.skip[at].max(at + 1);
        }
    }

    fn open_from(&mut self, mut at: usize) -> Option<usize> {
        while self.skip[at] != at {
            self.skip[at] = self.skip[self.skip[at]];
            at = self.skip[at];
        }
        (at < self.kinds.len()).then_some(at)
    }

    /// The first open position from `from` on whose piece fits `room`.
    fn fitting(&mut self, from: usize, room: u64) -> Option<usize> {
        self.steps += 1;
        self.open_from(from + self.sizes[from..].partition_point(|&size| size > room))
    }

    /// The fullest allowed bar found that holds `start`, and the longest open piece that fits beside
    /// it. `counts` has the pieces of each kind that it may take.
    pub(super) fn fill(
        &mut self,
        counts: &[u64],
        stock: usize,
        start: &Filling,
    ) -> Option<Filling> {
        let Instance { stocks, slots: all_slots, forbidden, .. } = self.instance;
        let capacity = stocks[stock].capacity;
        let (mut room, mut slots) = (capacity - start.load, all_slots - start.pieces);
        let first = self.fitting(0, room)?;
        let (mut from, mut best, mut fullest) = (first, Filling::default(), 0);
        self.path.clear();
        for _ in 0..=self.effort {
            while let Some(at) = self.fitting(from, room).filter(|_| slots > 0) {
                let copies = (room / self.sizes[at]).min(counts[self.kinds[at]]).min(slots);
                self.path.push((at, copies));
                (room, slots, from) = (room - copies * self.sizes[at], slots - copies, at + 1);
            }
            // The last pieces go back until the leftover is an allowed one, and the mitres fit.
            let (mut load, mut pieces) = (capacity - room, all_slots - slots);
            let (mut kept, mut last_copies) = (self.path.len(), None);
            while kept > 0 && load > fullest {
                let (at, copies) = self.path[kept - 1];
                let copies = last_copies.unwrap_or(copies);
                let items = || {
                    self.steps += NESTING_STEPS;
                    let path = self.path[..kept - 1].iter().copied().chain([(at, copies)]);
                    path.map(|(at, n)| (self.kinds[at], n)).chain(start.items.clone()).collect()
                };
                if self.instance.allows(stock, load, pieces) && self.instance.nests(stock, items) {
                    break;
                }
                let lacking = forbidden.end.saturating_sub(capacity - load);
                let back = lacking.div_ceil(self.sizes[at]).clamp(1, copies);
                (load, pieces) = (load - back * self.sizes[at], pieces - back);
                last_copies = (back < copies).then_some(copies - back);
                kept -= usize::from(back == copies);
                self.steps += 1;
            }
            if kept > 0 && load > fullest {
                (fullest, best.load, best.pieces) = (load, load, pieces);
                best.items.clear();
                best.items.extend(self.path[..kept].iter().map(|&(at, n)| (self.kinds[at], n)));
                best.items[kept - 1].1 = last_copies.unwrap_or(self.path[kept - 1].1);
            }
            if room == 0 {
                break;
            }
            // Swapping the last kind for a shorter one seldom helps, so it goes altogether.
            if let [_, _, .., (at, copies)] = self.path[..] {
                (room, slots) = (room + copies * self.sizes[at], slots + copies);
                self.path.pop();
            }
            let Some((at, copies)) = self.path.pop().filter(|&last| last != (first, 1)) else {
                break;
            };
            (room, slots, from) = (room + self.sizes[at], slots + 1, at + 1);
            if copies > 1 {
                self.path.push((at, copies - 1));
            }
        }
        best.items.extend_from_slice(&start.items);
        (fullest > 0).then_some(best)
    }

    /// A bar that runs out of room and of slots together: after the longest piece, each takes about
    /// an even share of the room that is left. Kinds that it uses up are closed, so it must be cut.
    pub(super) fn deal(&mut self, counts: &[u64], stock: usize) -> Filling {
        let (capacity, mut bar) = (self.instance.stocks[stock].capacity, Filling::default());
        self.path.clear();
        while bar.pieces < self.instance.slots {
            let (room, slots) = (capacity - bar.load, self.instance.slots - bar.pieces);
            let share = if bar.pieces == 0 { room } else { room / slots };
            let Some(at) = self.fitting(0, share).or_else(|| self.fitting(0, room)) else { break };
            // Half of the slots stay free, to make up for what these pieces fall short by.
            let most = if bar.pieces == 0 { 1 } else { slots.div_ceil(2) };
            let spare = counts[self.kinds[at]] - self.dealt[at];
            let copies = most.min(spare).min(room / self.sizes[at]);
            (bar.load, bar.pieces) = (bar.load + copies * self.sizes[at], bar.pieces + copies);
            self.dealt[at] += copies;
            self.path.push((at, copies));
            if copies == spare {
                self.skip[at] = at + 1;
            }
        }
        for &(at, copies) in &self.path {
            self.dealt[at] = 0;
            bar.items.push((self.kinds[at], copies));
        }
        bar
    }
}
