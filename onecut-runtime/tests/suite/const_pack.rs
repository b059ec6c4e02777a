//! `pack_const` and `pack_layouts`, against brute force, best-fit decreasing and the solver.

use std::alloc::Layout;
use std::array::from_fn;
use std::cmp::Reverse;

use fastrand::Rng;
use onecut_runtime::{ConstPacking, pack, pack_const, pack_layouts};

fn plain<const N: usize>(sizes: [usize; N]) -> [Layout; N] {
    sizes.map(|size| Layout::from_size_align(size, 1).unwrap())
}

/// Checks that the items are aligned, lie within their bins and apart, and leave no bin empty.
fn assert_sound<const N: usize>(capacity: usize, layouts: [Layout; N], packing: &ConstPacking<N>) {
    let mut bins = vec![Vec::new(); packing.bin_count()];
    for (index, layout) in layouts.iter().enumerate() {
        let offset = packing.offset(index);
        assert!(offset.is_multiple_of(layout.align()) && offset < capacity, "{layouts:?}");
        bins[packing.bin(index)].push((offset, offset + layout.size()));
    }
    for bin in &mut bins {
        bin.sort_unstable();
        assert!(bin.windows(2).all(|pair| pair[0].1 <= pair[1].0), "{layouts:?}");
        assert!(bin.last().is_some_and(|last| last.1 <= capacity), "{layouts:?}");
    }
    assert!(packing.lower_bound() <= packing.bin_count());
}

/// The fewest bins, from the earliest end of each subset over all its orders.
fn fewest_bins(capacity: usize, layouts: &[Layout]) -> usize {
    let mut best = vec![(usize::MAX, 0usize); 1 << layouts.len()];
    best[0] = (1, 0);
    for set in 0..best.len() {
        let (bins, end) = best[set];
        for (index, layout) in layouts.iter().enumerate().filter(|it| set >> it.0 & 1 == 0) {
            let end = if layout.size() == 0 { end } else { end.next_multiple_of(layout.align()) };
            let end = end + layout.size();
            let next = if end <= capacity { (bins, end) } else { (bins + 1, layout.size()) };
            best[set | 1 << index] = best[set | 1 << index].min(next);
        }
    }
    best[best.len() - 1].0
}

fn best_fit_decreasing(capacity: usize, sizes: &[usize]) -> usize {
    let mut sizes = sizes.to_vec();
    sizes.sort_by_key(|&size| Reverse(size));
    let mut rooms: Vec<usize> = Vec::new();
    for size in sizes {
        match rooms.iter_mut().filter(|room| **room >= size).min() {
            Some(room) => *room -= size,
            None => rooms.push(capacity - size),
        }
    }
    rooms.len()
}

#[test]
fn small_cases_are_proven_at_the_optimum_of_brute_force() {
    let mut rng = Rng::with_seed(1);
    let mut beat_best_fit = 0;
    for _ in 0..1500 {
        let capacity = rng.usize(8..120);
        let least = rng.usize(..capacity / 3);
        let most = rng.usize(capacity / 3..=capacity * 2 / 3);
        let sizes: [usize; 10] = from_fn(|_| rng.usize(least..=most));
        let packing = pack_const(capacity, sizes);
        assert_sound(capacity, plain(sizes), &packing);
        assert!(packing.is_optimal(), "{capacity} {sizes:?}");
        assert_eq!(
            packing.bin_count(),
            fewest_bins(capacity, &plain(sizes)),
            "{capacity} {sizes:?}"
        );
        beat_best_fit += usize::from(packing.bin_count() < best_fit_decreasing(capacity, &sizes));
    }
    assert!(beat_best_fit > 30, "only {beat_best_fit} cases needed the search");
}

#[test]
fn layouts_are_aligned_and_as_tight_as_brute_force() {
    let mut rng = Rng::with_seed(2);
    for round in 0..1500 {
        let capacity = rng.usize(16..48);
        let layouts: [Layout; 8] = from_fn(|_| {
            let layout = Layout::from_size_align(rng.usize(..=16), 1 << rng.u8(..5)).unwrap();
            if round % 3 == 0 { layout.pad_to_align() } else { layout }
        });
        let packing = pack_layouts(capacity, layouts);
        assert_sound(capacity, layouts, &packing);
        assert!(packing.is_optimal(), "{capacity} {layouts:?}");
        assert_eq!(packing.bin_count(), fewest_bins(capacity, &layouts), "{capacity} {layouts:?}");
    }
}

#[test]
fn larger_cases_keep_the_solver_between_their_bound_and_their_bins() {
    let mut rng = Rng::with_seed(3);
    let mut unproven = [0; 4];
    for round in 0..120 {
        let range = [1..1000, 130..670, 200..500, 250..400][round % 4].clone();
        let sizes: [usize; 50] = from_fn(|_| rng.usize(range.clone()));
        let packing = pack_const(1000, sizes);
        assert_sound(1000, plain(sizes), &packing);
        assert!(packing.bin_count() <= best_fit_decreasing(1000, &sizes));
        let solved = pack(1000, &sizes.map(|size| size as u64)).unwrap();
        assert!(solved.is_optimal());
        let fewest = solved.bins().len();
        assert!((packing.lower_bound()..=packing.bin_count()).contains(&fewest), "{sizes:?}");
        unproven[round % 4] += usize::from(!packing.is_optimal());
    }
    // The last two ranges put about three sizes in a bin, which is the hard kind.
    assert!(unproven[0] <= 6 && unproven[1] <= 6, "{unproven:?} of 30 each are not proven");
}

#[test]
fn many_sizes_are_no_worse_than_best_fit_decreasing() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..10 {
        let sizes: [usize; 1000] = from_fn(|_| rng.usize(100..600));
        let packing = pack_const(1000, sizes);
        assert_sound(1000, plain(sizes), &packing);
        assert!(packing.bin_count() <= best_fit_decreasing(1000, &sizes));
    }
}

#[test]
fn the_edges_work_in_constants() {
    const NONE: ConstPacking<0> = pack_const(1, []);
    const EMPTY: ConstPacking<2> =
        pack_layouts(1, [Layout::new::<()>(), Layout::new::<[u64; 0]>()]);
    const HUGE: ConstPacking<3> = pack_const(usize::MAX, [usize::MAX, usize::MAX - 1, 1]);
    assert!(NONE.bin_count() == 0 && NONE.is_optimal());
    assert!(EMPTY.bin_count() == 1 && EMPTY.is_optimal() && EMPTY.offset(1) == 0);
    assert!(HUGE.bin_count() == 2 && HUGE.is_optimal() && HUGE.offset(2) == usize::MAX - 1);
}

#[test]
#[should_panic(expected = "sizes[1]: a size of 65 is above the capacity of 64")]
fn a_size_above_the_capacity_is_named() {
    _ = pack_const(64, [64, 65]);
}
