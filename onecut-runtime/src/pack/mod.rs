//! Plain bin packing in one call: sizes and a capacity in, indexes out.
//!
//! `histogram` counts equal sizes, and `units` makes whole numbers of them. `fewest` packs the
//! histogram, with `best_fit` and then the solver. `packing` deals the indexes out to those bins.

mod best_fit;
mod counts;
mod error;
mod fewest;
mod histogram;
mod instance;
mod items;
mod key;
mod options;
mod packing;
mod units;

use alloc::vec::Vec;
use core::fmt;

use crate::Number;
use histogram::Histogram;
use key::Size;

pub use counts::PackedCounts;
pub use error::PackError;
pub use items::PackedItems;
pub use options::PackOptions;
pub use packing::Packing;

/// Puts `sizes` into the fewest bins of `capacity`.
///
/// Sizes are `u64`, [`Number`] or `f64`. A float counts as the shortest decimal that reads back as
/// it, so `0.1` and `0.2` fit `0.3`. A size of zero goes into the first bin.
///
/// Equal sizes are counted and solved together, so millions of them are no harder than their
/// histogram. The search stops after a fixed amount of work, a few seconds in an optimised build,
/// so the same call always gives the same bins. There are never more of them than best-fit
/// decreasing needs, and [`Packing::is_optimal`] says whether they are proven to be the fewest.
///
/// [`pack_with`] takes other limits, and a cap on the items in a bin. [`pack_by_key`] takes your own
/// items, and sizes of any integer type, such as `usize`. For several capacities or other rules,
/// use [`Problem::builder`](crate::Problem::builder).
///
/// Needs the feature `solve`.
///
/// ```
/// # use onecut_runtime as onecut;
/// let packing = onecut::pack(10, &[6, 5, 4, 3, 2])?;
/// assert_eq!(packing.bins(), [vec![0, 2], vec![1, 3, 4]]);
/// assert_eq!(packing.assignment(), [0, 1, 0, 1, 1]);
/// assert!(packing.is_optimal());
/// # Ok::<(), onecut::PackError>(())
/// ```
///
/// # Errors
///
/// If the capacity is zero, a size is above it, or a number is negative, not finite, or needs more
/// than 15 digits.
pub fn pack<T>(capacity: T, sizes: &[T]) -> Result<Packing, PackError>
where
    T: Copy + TryInto<Number, Error: fmt::Display>,
{
    pack_with(capacity, sizes.iter().copied(), PackOptions::new())
}

/// [`pack`] with options. It reads the sizes once, from any iterator.
///
/// Needs the feature `solve`.
///
/// ```
/// # use onecut_runtime::{self as onecut, PackOptions};
/// let packing = onecut::pack_with(10, [6, 5, 4, 3, 2], PackOptions::new().max_items(2))?;
/// assert_eq!(packing.bin_count(), 3);
/// # Ok::<(), onecut::PackError>(())
/// ```
///
/// # Errors
///
/// As for [`pack`], and if the cap on items is zero.
pub fn pack_with<T>(
    capacity: T,
    sizes: impl IntoIterator<Item = T>,
    options: PackOptions<'_>,
) -> Result<Packing, PackError>
where
    T: TryInto<Number, Error: fmt::Display>,
{
    let mut histogram = Histogram::new("sizes", capacity)?;
    let sizes = sizes.into_iter();
    let mut classes: Vec<usize> = Vec::with_capacity(sizes.size_hint().0);
    for (index, size) in sizes.enumerate() {
        classes.push(histogram.add(index, size, 1)?);
    }
    Ok(Packing::deal(classes, &fewest::pack(&histogram, options)?))
}

/// Puts your own `items` into the fewest bins of `capacity`, as [`pack`] does with the sizes that
/// `key` gives. It calls `key` once for each item.
///
/// A size is of any integer type, or an `f64` or a [`Number`].
///
/// Needs the feature `solve`.
///
/// ```
/// # use onecut_runtime as onecut;
/// let words = ["sawing", "plank", "kerf", "bar", "it"];
/// let packed = onecut::pack_by_key(10, words, |word| word.len())?;
/// assert_eq!(packed.bins(), [vec!["sawing", "kerf"], vec!["plank", "bar", "it"]]);
/// assert!(packed.is_optimal());
/// # Ok::<(), onecut::PackError>(())
/// ```
///
/// # Errors
///
/// As for [`pack`]. The items are then dropped, so pass references to those that you need again.
pub fn pack_by_key<T, S: Size>(
    capacity: S,
    items: impl IntoIterator<Item = T>,
    key: impl FnMut(&T) -> S,
) -> Result<PackedItems<T>, PackError> {
    pack_by_key_with(capacity, items, key, PackOptions::new())
}

/// [`pack_by_key`] with options.
///
/// Needs the feature `solve`.
///
/// ```
/// # use onecut_runtime::{self as onecut, PackOptions};
/// let weights: Vec<u32> = vec![2, 2, 2, 2];
/// let options = PackOptions::new().max_items(3);
/// let packed = onecut::pack_by_key_with(10, &weights, |&&weight| weight, options)?;
/// assert_eq!(packed.bins().len(), 2);
/// # Ok::<(), onecut::PackError>(())
/// ```
///
/// # Errors
///
/// As for [`pack_by_key`], and if the cap on items is zero.
pub fn pack_by_key_with<T, S: Size>(
    capacity: S,
    items: impl IntoIterator<Item = T>,
    mut key: impl FnMut(&T) -> S,
    options: PackOptions<'_>,
) -> Result<PackedItems<T>, PackError> {
    let capacity = capacity.to_number().map_err(|cause| PackError::about("capacity", cause))?;
    let mut histogram = Histogram::new("items", capacity)?;
    let items: Vec<T> = items.into_iter().collect();
    let mut classes = Vec::with_capacity(items.len());
    for (index, item) in items.iter().enumerate() {
        let size = key(item).to_number().map_err(|cause| PackError::at("items", index, cause))?;
        classes.push(histogram.add(index, size, 1)?);
    }
    let packing = Packing::deal(classes, &fewest::pack(&histogram, options)?);
    Ok(PackedItems::new(items, &packing))
}

/// Packs a histogram: pairs of a size and how many there are of it, up to 10^12 in all. The answer
/// is a list of patterns, so nothing is stored for a single size.
///
/// Needs the feature `solve`.
///
/// ```
/// # use onecut_runtime::{self as onecut, Number, PackOptions};
/// let packed = onecut::pack_counts(10, [(4, 5), (6, 5)], PackOptions::new())?;
/// let one_of_each = [(Number::whole(6), 1), (Number::whole(4), 1)];
/// assert!(packed.patterns().eq([(&one_of_each[..], 5)]));
/// # Ok::<(), onecut::PackError>(())
/// ```
///
/// # Errors
///
/// As for [`pack_with`]. The error's index is that of the pair.
pub fn pack_counts<T>(
    capacity: T,
    counts: impl IntoIterator<Item = (T, u64)>,
    options: PackOptions<'_>,
) -> Result<PackedCounts, PackError>
where
    T: TryInto<Number, Error: fmt::Display>,
{
    let mut histogram = Histogram::new("counts", capacity)?;
    for (index, (size, count)) in counts.into_iter().enumerate().filter(|(_, pair)| pair.1 > 0) {
        histogram.add(index, size, count)?;
    }
    Ok(PackedCounts::new(&histogram, fewest::pack(&histogram, options)?))
}
