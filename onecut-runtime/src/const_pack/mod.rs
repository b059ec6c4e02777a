//! Bin packing in a constant, on `core` alone.
//!
//! `fewest` packs plain sizes: `best_fit` gives a first packing, `bound` a lower bound, and
//! `completion` searches for what lies between. `padded` takes the rare layouts that can need
//! padding between them.

mod best_fit;
mod bound;
mod completion;
mod fewest;
mod order;
mod padded;

use core::alloc::Layout;

use crate::buffer::Buffer;
use crate::heap;
use fewest::Bins;

/// The most turns of the search's loops. The compiler takes a second or so over them.
const EFFORT: u32 = 250_000;

/// Where [`pack_const`] or [`pack_layouts`] has put each of `N` items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ConstPacking<const N: usize> {
    bins: [usize; N],
    offsets: [usize; N],
    bin_count: usize,
    lower_bound: usize,
}

impl<const N: usize> ConstPacking<N> {
    /// How many bins are used.
    #[must_use]
    pub const fn bin_count(&self) -> usize {
        self.bin_count
    }

    /// A proven bound: no packing has fewer bins.
    #[must_use]
    pub const fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// Whether it is proven that no packing has fewer bins.
    #[must_use]
    pub const fn is_optimal(&self) -> bool {
        self.bin_count == self.lower_bound
    }

    /// The zero-based bin of the item at `index`.
    ///
    /// # Panics
    ///
    /// If `index` is not below `N`.
    #[must_use]
    #[track_caller]
    pub const fn bin(&self, index: usize) -> usize {
        self.bins[index]
    }

    /// Where the item at `index` starts within its bin.
    ///
    /// # Panics
    ///
    /// If `index` is not below `N`.
    #[must_use]
    #[track_caller]
    pub const fn offset(&self, index: usize) -> usize {
        self.offsets[index]
    }
}

/// Puts `sizes` into the fewest bins of `capacity`, in a constant or at run time.
///
/// The search stops after a fixed effort, which takes the compiler a second or so. There are never
/// more bins than best-fit decreasing needs, and [`ConstPacking::is_optimal`] says whether they are
/// proven to be the fewest. A constant can take 10,000 sizes. Within a bin the items keep their
/// order, with no gaps. A size of zero lies at the start of the first bin.
///
/// The same call gives the same packing on every target. Another release of onecut may choose
/// another packing, so keep a copy of one that stored data depends on.
///
/// ```
/// # use onecut_runtime::{self as onecut, ConstPacking};
/// const PAGES: ConstPacking<4> = onecut::pack_const(64, [size_of::<[u32; 10]>(), 30, 24, 34]);
/// const _: () = assert!(PAGES.bin_count() == 2 && PAGES.is_optimal());
/// assert_eq!((PAGES.bin(2), PAGES.offset(2)), (PAGES.bin(0), 40));
/// ```
///
/// # Panics
///
/// If the capacity is zero or a size is above it. In a constant, that is a compile error.
#[must_use]
#[track_caller]
pub const fn pack_const<const N: usize>(capacity: usize, sizes: [usize; N]) -> ConstPacking<N> {
    check("sizes", capacity, &sizes);
    line_up(fewest::pack(capacity, &sizes, EFFORT), &sizes, &[1; N])
}

/// [`pack_const`] for the layouts of types. Each offset is a multiple of its layout's alignment, so
/// a bin that starts at a multiple of the greatest alignment holds every item aligned.
///
/// Within a bin the items run from the greatest alignment to the least. A type's size is a multiple
/// of its alignment, so that order needs no padding. Layouts of other sizes are packed too, with
/// their padding counted, and a constant can take 1,000 of those.
///
/// ```
/// # use onecut_runtime::{self as onecut, ConstPacking};
/// use core::alloc::Layout;
///
/// const SLOTS: ConstPacking<3> =
///     onecut::pack_layouts(8, [Layout::new::<u8>(), Layout::new::<u32>(), Layout::new::<u16>()]);
/// assert_eq!(SLOTS.bin_count(), 1);
/// assert_eq!([0, 1, 2].map(|index| SLOTS.offset(index)), [6, 0, 4]);
/// ```
///
/// # Panics
///
/// If the capacity is zero or a size is above it. In a constant, that is a compile error.
#[must_use]
#[track_caller]
pub const fn pack_layouts<const N: usize>(
    capacity: usize,
    layouts: [Layout; N],
) -> ConstPacking<N> {
    let mut sizes = [0; N];
    let mut aligns = [1; N];
    let mut rounded = [0; N];
    let mut needs_padding = false;
    let mut index = 0;
    while index < N {
        sizes[index] = layouts[index].size();
        aligns[index] = layouts[index].align();
        let whole = (sizes[index] + aligns[index] - 1) & !(aligns[index] - 1);
        rounded[index] = if whole < capacity { whole } else { capacity };
        needs_padding |= whole != sizes[index];
        index += 1;
    }
    check("layouts", capacity, &sizes);
    if !needs_padding {
        return line_up(fewest::pack(capacity, &sizes, EFFORT), &sizes, &aligns);
    }

    // Sizes that are rounded up give a packing, and sizes without any padding give a bound.
    let mut packing = line_up(fewest::pack(capacity, &rounded, EFFORT / 4), &rounded, &aligns);
    packing.lower_bound = fewest::pack(capacity, &sizes, EFFORT / 4).lower_bound;
    let ConstPacking { bins, offsets, bin_count, lower_bound } = &mut packing;
    let best = padded::Best { bins, offsets, bin_count, lower_bound };
    padded::improve(capacity, &sizes, &aligns, best, EFFORT / 2);
    packing
}

/// Refuses what has no packing. `list` names the sizes in the message.
#[track_caller]
const fn check(list: &str, capacity: usize, sizes: &[usize]) {
    assert!(capacity > 0, "the capacity must be above zero");
    let count = sizes.len();
    let mut index = 0;
    while index < count {
        if sizes[index] > capacity {
            let mut message = Buffer::<128>::EMPTY;
            message.text(list).text("[").whole(index as u128).text("]: a size of ");
            message.whole(sizes[index] as u128).text(" is above the capacity of ");
            panic!("{}", message.whole(capacity as u128).as_str());
        }
        index += 1;
    }
}

/// Lays the items of each bin end to end, from the greatest alignment to the least.
const fn line_up<const N: usize>(
    packed: Bins<N>,
    sizes: &[usize; N],
    aligns: &[usize; N],
) -> ConstPacking<N> {
    let mut order = [0; N];
    let mut index = 0;
    while index < N {
        order[index] = heap::entry(!(aligns[index] as u64), index as u64);
        index += 1;
    }
    heap::sort(&mut order, N);

    let mut offsets = [0; N];
    let mut loads = [0; N];
    let mut rank = 0;
    while rank < N {
        let index = heap::position(order[rank]);
        if sizes[index] > 0 {
            offsets[index] = loads[packed.bins[index]];
            loads[packed.bins[index]] += sizes[index];
        }
        rank += 1;
    }
    let Bins { bins, bin_count, lower_bound } = packed;
    ConstPacking { bins, offsets, bin_count, lower_bound }
}
