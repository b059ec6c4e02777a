//! The bin of each size.

use alloc::vec;
use alloc::vec::Vec;
use std::sync::OnceLock;

use super::instance::Solution;

/// The answer of [`pack`](crate::pack). Bins are numbered from 0, in the order of their first sizes.
///
/// Needs the feature `solve`.
///
/// ```
/// # use onecut_runtime::pack;
/// let packing = pack(10, &[6, 5, 4])?;
/// assert_eq!(packing.bin_count(), 2);
/// assert_ne!(packing.assignment()[0], packing.assignment()[1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Packing {
    assignment: Vec<usize>,
    bin_count: usize,
    lower_bound: usize,
    bins: OnceLock<Vec<Vec<usize>>>,
}

/// The places that a batch has for one class, and how many of them are still free.
#[derive(Clone, Copy, Default)]
struct Places {
    next_bin: usize,
    end_bin: usize,
    per_bin: u64,
    left_in_bin: u64,
}

impl Packing {
    /// Replaces the class of each size with the next bin that has a place for that class.
    pub(super) fn deal(mut classes: Vec<usize>, solution: &Solution) -> Self {
        let class_count = classes.iter().max().map_or(0, |last| last + 1);
        let mut waiting: Vec<Vec<Places>> = vec![Vec::new(); class_count];
        // There are no more bins than sizes, so their number fits.
        let bin_count = solution.bins() as usize;
        let mut end_bin = bin_count;
        for batch in solution.batches.iter().rev() {
            let next_bin = end_bin - batch.bins as usize;
            for &(class, per_bin) in &batch.contents {
                waiting[class].push(Places { next_bin, end_bin, per_bin, left_in_bin: per_bin });
            }
            end_bin = next_bin;
        }

        let mut current: Vec<Places> = vec![Places::default(); class_count];
        // Each bin's number plus one, from when it gets its first size.
        let (mut numbers, mut numbered): (Vec<usize>, usize) = (vec![0; bin_count], 0);
        for entry in &mut classes {
            let places = &mut current[*entry];
            if places.next_bin == places.end_bin {
                *places = waiting[*entry].pop().expect("a verified plan has a place for each size");
            }
            let number = &mut numbers[places.next_bin];
            numbered += usize::from(*number == 0);
            *number = if *number == 0 { numbered } else { *number };
            *entry = *number - 1;
            places.left_in_bin -= 1;
            if places.left_in_bin == 0 {
                (places.next_bin, places.left_in_bin) = (places.next_bin + 1, places.per_bin);
            }
        }
        let lower_bound = solution.lower_bound as usize;
        Self { assignment: classes, bin_count, lower_bound, bins: OnceLock::new() }
    }

    /// For each size, its bin.
    #[must_use]
    pub fn assignment(&self) -> &[usize] {
        &self.assignment
    }

    /// The number of bins.
    #[must_use]
    pub fn bin_count(&self) -> usize {
        self.bin_count
    }

    /// For each bin, the indexes of its sizes, ascending.
    ///
    /// The first call builds these lists. For millions of sizes that takes longer than packing
    /// them, so prefer [`assignment`](Self::assignment) there.
    #[must_use]
    pub fn bins(&self) -> &[Vec<usize>] {
        self.bins.get_or_init(|| self.list_bins())
    }

    /// The [`bins`](Self::bins), by value.
    #[must_use]
    pub fn into_bins(mut self) -> Vec<Vec<usize>> {
        self.bins.take().unwrap_or_else(|| self.list_bins())
    }

    fn list_bins(&self) -> Vec<Vec<usize>> {
        let mut bins: Vec<Vec<usize>> = vec![Vec::new(); self.bin_count];
        for (index, &bin) in self.assignment.iter().enumerate() {
            bins[bin].push(index);
        }
        bins
    }

    /// A proven bound: no packing has fewer bins.
    #[must_use]
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// Whether it is proven that no packing has fewer bins than this one.
    #[must_use]
    pub fn is_optimal(&self) -> bool {
        self.bin_count == self.lower_bound
    }
}

impl PartialEq for Packing {
    fn eq(&self, other: &Self) -> bool {
        self.lower_bound == other.lower_bound && self.assignment == other.assignment
    }
}

impl Eq for Packing {}
