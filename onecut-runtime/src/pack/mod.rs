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
mod options;
mod packing;
mod units;

use alloc::vec::Vec;
use core::fmt;

use crate::Number;
use histogram::Histogram;

pub use counts::PackedCounts;
pub use error::PackError;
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
/// [`pack_with`] takes other limits, and a cap on the items in a bin. For several capacities or
/// other rules, use [`Problem::builder`](crate::Problem::builder).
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

/// Packs a histogram: pairs of a size and how many there are of it, up to 10^12 in all. The answer
/// is a list of patterns, so nothing is stored for a single size.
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
