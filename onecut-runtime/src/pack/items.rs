//! The caller's own items, in their bins.

use alloc::vec::Vec;

use super::packing::Packing;

/// The answer of [`pack_by_key`](crate::pack_by_key). Bins are in the order of their first items,
/// and the items of a bin keep their order.
///
/// Needs the feature `solve`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PackedItems<T> {
    bins: Vec<Vec<T>>,
    lower_bound: usize,
}

impl<T> PackedItems<T> {
    pub(super) fn new(items: Vec<T>, packing: &Packing) -> Self {
        let mut bins: Vec<Vec<T>> = Vec::new();
        bins.resize_with(packing.bin_count(), Vec::new);
        for (item, &bin) in items.into_iter().zip(packing.assignment()) {
            bins[bin].push(item);
        }
        Self { bins, lower_bound: packing.lower_bound() }
    }

    /// For each bin, its items.
    #[must_use]
    pub fn bins(&self) -> &[Vec<T>] {
        &self.bins
    }

    /// The [`bins`](Self::bins), by value.
    #[must_use]
    pub fn into_bins(self) -> Vec<Vec<T>> {
        self.bins
    }

    /// A proven bound: no packing has fewer bins.
    #[must_use]
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// Whether it is proven that no packing has fewer bins than this one.
    #[must_use]
    pub fn is_optimal(&self) -> bool {
        self.bins.len() == self.lower_bound
    }
}
