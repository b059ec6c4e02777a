//! For the reduced form: how much of a length the pieces that are still allowed can fill.
//!
//! Any value from the true best fill up to the length itself keeps the model exact. So where the
//! true one is dear to find, an upper bound takes its place.

use alloc::vec::Vec;

use super::Demand;

/// The pieces that may still be cut: the first `items` sizes, with only `copies` of the longest
/// and the whole order of the others. A greater allowance includes every lesser one.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Allowance {
    pub(super) items: usize,
    copies: u64,
}

impl Allowance {
    /// The whole order of `demands`.
    pub(super) fn all(demands: &[Demand]) -> Self {
        Self { items: demands.len(), copies: demands.last().map_or(0, |last| last.quantity) }
    }

    /// What is left once a piece of `item` is cut, since nothing longer may follow it.
    pub(super) fn after(self, item: usize, demands: &[Demand]) -> Self {
        match if item + 1 == self.items { self.copies } else { demands[item].quantity } {
            1 => Self::all(&demands[..item]),
            copies => Self { items: item + 1, copies: copies - 1 },
        }
    }
}

/// The most sums that are tabulated, over all levels. It is fixed, so that no option but the form
/// changes a model.
const MOST_SUMS: usize = 1_500_000;
/// With more copies of the longest piece than this, its whole order is assumed.
const MOST_COPIES: u64 = 16;

pub(super) struct Fills<'a> {
    demands: &'a [Demand],
    /// Level `n` holds every sum that the order of the first `n` sizes can make, ascending.
    levels: Vec<Vec<u64>>,
    /// Entry `n` is the total size of that order.
    totals: Vec<u64>,
}

impl<'a> Fills<'a> {
    pub(super) fn new(demands: &'a [Demand], capacity: u64) -> Self {
        let mut totals = Vec::from([0u64]);
        for (item, demand) in demands.iter().enumerate() {
            totals.push(totals[item].saturating_add(demand.size.saturating_mul(demand.quantity)));
        }
        let (mut levels, mut budget) = (Vec::from([Vec::from([0])]), MOST_SUMS);
        for (item, &demand) in demands.iter().enumerate() {
            let Some(level) = next_level(&levels[item], demand, capacity, budget) else { break };
            budget -= level.len();
            levels.push(level);
        }
        Self { demands, levels, totals }
    }

    /// At most `room`, and at least every sum of allowed pieces that fits in it.
    pub(super) fn best(&self, room: u64, allowance: Allowance) -> u64 {
        let Some(longest) = allowance.items.checked_sub(1) else { return 0 };
        let size = self.demands[longest].size;
        if room < self.demands[0].size {
            return 0;
        }
        if allowance.copies >= room / size || allowance.copies > MOST_COPIES {
            return self.within(room, allowance.items);
        }
        let fill = |copies: u64| copies * size + self.within(room - copies * size, longest);
        (0..=allowance.copies).map(fill).max().unwrap_or(0)
    }

    /// The best fill of `room` from the whole order of the first `items` sizes, or a bound on it.
    fn within(&self, room: u64, items: usize) -> u64 {
        match self.levels.get(items) {
            Some(sums) => sums[sums.partition_point(|&sum| sum <= room) - 1],
            None => room.min(self.totals[items]),
        }
    }
}

/// `sums` with up to the whole quantity of one more size added, unless that passes `budget`.
fn next_level(sums: &[u64], demand: Demand, capacity: u64, budget: usize) -> Option<Vec<u64>> {
    // A merge of the old sums with the new ones shifted by one piece. Each sum keeps the fewest
    // copies that make it.
    let (mut level, mut copies): (Vec<u64>, Vec<u64>) = (Vec::new(), Vec::new());
    let (mut old, mut shifted) = (0, 0);
    while level.len() < budget {
        while shifted < level.len() && copies[shifted] == demand.quantity {
            shifted += 1;
        }
        let kept = if old < sums.len() { sums[old] } else { u64::MAX };
        let grown = if shifted < level.len() { level[shifted] + demand.size } else { u64::MAX };
        let sum = kept.min(grown);
        if sum > capacity {
            return Some(level);
        }
        level.push(sum);
        copies.push(if sum == kept { 0 } else { copies[shifted] + 1 });
        old += usize::from(sum == kept);
        shifted += usize::from(sum == grown);
    }
    None
}
