//! A histogram in whole numbers, and the bins that answer it.

use alloc::vec::Vec;

pub(super) struct Instance {
    pub(super) capacity: u64,
    pub(super) max_items: Option<u64>,
    /// For each class, its size and how many there are of it. No size is above the capacity.
    pub(super) classes: Vec<(u64, u64)>,
}

impl Instance {
    /// The most items in one bin, as a number even where there is no cap.
    pub(super) fn slots(&self) -> u64 {
        self.max_items.unwrap_or(u64::MAX)
    }

    /// The bins that the sum of the sizes needs, or their number does.
    pub(super) fn simple_bound(&self) -> u64 {
        let volume = |&(size, count): &(u64, u64)| u128::from(size) * u128::from(count);
        let volume: u128 = self.classes.iter().map(volume).sum();
        let items: u64 = self.classes.iter().map(|class| class.1).sum();
        (volume.div_ceil(self.capacity.into()) as u64).max(items.div_ceil(self.slots()))
    }
}

/// Bins with equal contents.
#[derive(Clone)]
pub(super) struct Batch {
    pub(super) bins: u64,
    /// Each class in one of these bins, and how often it is there.
    pub(super) contents: Vec<(usize, u64)>,
}

pub(super) struct Solution {
    pub(super) batches: Vec<Batch>,
    pub(super) lower_bound: u64,
}

impl Solution {
    pub(super) fn bins(&self) -> u64 {
        self.batches.iter().map(|batch| batch.bins).sum()
    }
}
