//! The patterns that pack a histogram.

use alloc::vec::Vec;

use super::histogram::Histogram;
use super::instance::{Batch, Solution};
use crate::Number;
use crate::sort::Sort;

/// The answer of [`pack_counts`](crate::pack_counts).
///
/// Needs the feature `solve`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PackedCounts {
    patterns: Vec<(Vec<(Number, u64)>, u64)>,
    bin_count: u64,
    lower_bound: u64,
}

impl PackedCounts {
    pub(super) fn new(histogram: &Histogram, solution: Solution) -> Self {
        let pattern = |batch: &Batch| {
            let size = |&(class, copies): &(usize, u64)| (histogram.classes[class].size, copies);
            let mut sizes: Vec<(Number, u64)> = batch.contents.iter().map(size).collect();
            sizes.order_by(|this, that| that.cmp(this));
            (sizes, batch.bins)
        };
        let mut patterns: Vec<_> = solution.batches.iter().map(pattern).collect();
        patterns.order_by(|this, that| that.cmp(this));
        Self { patterns, bin_count: solution.bins(), lower_bound: solution.lower_bound }
    }

    /// Each way to fill a bin, and how many bins are filled in that way. A way is a list of the
    /// sizes in the bin, each with its number of copies. Larger sizes come first.
    #[must_use]
    pub fn patterns(&self) -> impl ExactSizeIterator<Item = (&[(Number, u64)], u64)> {
        self.patterns.iter().map(|(sizes, bins)| (sizes.as_slice(), *bins))
    }

    /// The number of bins.
    #[must_use]
    pub fn bin_count(&self) -> u64 {
        self.bin_count
    }

    /// A proven bound: no packing has fewer bins.
    #[must_use]
    pub fn lower_bound(&self) -> u64 {
        self.lower_bound
    }

    /// Whether it is proven that no packing has fewer bins than this one.
    #[must_use]
    pub fn is_optimal(&self) -> bool {
        self.bin_count == self.lower_bound
    }
}
