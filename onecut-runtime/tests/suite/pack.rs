//! `pack`: every index in one bin, within the capacity, in the fewest bins.

use std::collections::BTreeMap;
use std::sync::atomic::AtomicBool;

use onecut_runtime::{Number, PackOptions, Packing, pack, pack_counts, pack_with};
use onecut_runtime::{pack_by_key, pack_by_key_with};

const NO_CAP: u64 = u64::MAX;

/// The fewest bins, by trying each size in each open bin and in a new one. A bin is its load and
/// its number of items.
fn fewest(capacity: u64, cap: u64, sizes: &[u64], bins: &mut Vec<(u64, u64)>) -> usize {
    let [size, rest @ ..] = sizes else { return bins.len() };
    bins.push((*size, 1));
    let mut best = fewest(capacity, cap, rest, bins);
    bins.pop();
    for bin in 0..bins.len() {
        let (load, items) = bins[bin];
        if load + size <= capacity && items < cap {
            bins[bin] = (load + size, items + 1);
            best = best.min(fewest(capacity, cap, rest, bins));
            bins[bin] = (load, items);
        }
    }
    best
}

/// The bins of best-fit decreasing, one size at a time.
fn best_fit(capacity: u64, cap: u64, sizes: &[u64]) -> usize {
    let mut sizes = sizes.to_vec();
    sizes.sort_unstable();
    let mut bins: Vec<(u64, u64)> = Vec::new();
    for size in sizes.into_iter().rev() {
        let open = bins.iter_mut().filter(|(room, items)| *room >= size && *items < cap);
        match open.min_by_key(|bin| bin.0) {
            Some(bin) => *bin = (bin.0 - size, bin.1 + 1),
            None => bins.push((capacity - size, 1)),
        }
    }
    bins.len()
}

fn assert_valid(packing: &Packing, capacity: u64, cap: u64, sizes: &[u64]) {
    let bins = packing.bins();
    assert_eq!((bins.len(), packing.assignment().len()), (packing.bin_count(), sizes.len()));
    assert!(bins.is_sorted() && bins.iter().all(|bin| bin.is_sorted()), "{bins:?}");
    for (number, bin) in bins.iter().enumerate() {
        assert!((1..=cap).contains(&(bin.len() as u64)));
        assert!(bin.iter().map(|&at| sizes[at]).sum::<u64>() <= capacity);
        assert!(bin.iter().all(|&at| packing.assignment()[at] == number));
    }
    assert_eq!(bins.iter().map(Vec::len).sum::<usize>(), sizes.len());
    assert!(packing.lower_bound() <= bins.len());
}

#[test]
fn packings_are_valid_and_fewest() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let capacity = rng.u64(1..20);
        let sizes: Vec<u64> = (0..rng.usize(..9)).map(|_| rng.u64(..=capacity)).collect();
        let packing = pack(capacity, &sizes).unwrap();
        assert_valid(&packing, capacity, NO_CAP, &sizes);
        assert!(packing.is_optimal());
        assert_eq!(packing.bin_count(), fewest(capacity, NO_CAP, &sizes, &mut Vec::new()));
        assert!(sizes.iter().zip(packing.assignment()).all(|(&size, &bin)| size > 0 || bin == 0));
        assert_eq!(packing, pack(capacity, &sizes).unwrap());
        assert_eq!(pack(capacity, &sizes).unwrap().into_bins(), packing.bins());
    }
}

#[test]
fn a_cap_holds_for_sizes_and_for_counts() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..400 {
        let (capacity, cap) = (rng.u64(1..30), rng.u64(1..5));
        let mut size = || if rng.u8(..5) == 0 { 0 } else { rng.u64(..=capacity * 2 / 3) };
        let sizes: Vec<u64> = (0..8).map(|_| size()).collect();
        let options = PackOptions::new().max_items(cap);
        let packing = pack_with(capacity, sizes.iter().copied(), options).unwrap();
        assert_valid(&packing, capacity, cap, &sizes);
        let optimum = fewest(capacity, cap, &sizes, &mut Vec::new());
        assert_eq!((packing.bin_count(), packing.lower_bound()), (optimum, optimum), "{sizes:?}");

        let packed = pack_counts(capacity, sizes.iter().map(|&size| (size, 1)), options).unwrap();
        assert!(packed.is_optimal() && packed.bin_count() == optimum as u64);
        let mut left: BTreeMap<Number, u64> = BTreeMap::new();
        sizes.iter().for_each(|&size| *left.entry(size.into()).or_default() += 1);
        for (pattern, bins) in packed.patterns() {
            assert!(pattern.iter().map(|run| run.1).sum::<u64>() <= cap);
            assert!(pattern.iter().map(|run| run.0 * run.1).sum::<Number>() <= capacity.into());
            pattern.iter().for_each(|(size, copies)| *left.get_mut(size).unwrap() -= copies * bins);
        }
        assert!(left.values().all(|&count| count == 0));
    }
}

#[test]
fn a_search_that_is_cut_short_is_no_worse_than_best_fit() {
    let (mut rng, cancelled) = (fastrand::Rng::with_seed(3), AtomicBool::new(true));
    let mut unproven = 0;
    for round in 0..120 {
        let (capacity, cap) = (rng.u64(10..400), [3, 4, NO_CAP][round % 3]);
        let (least, most) = (1 + rng.u64(..capacity / 4), rng.u64(capacity / 3..=capacity));
        let sizes: Vec<u64> = (0..rng.usize(..300)).map(|_| rng.u64(least..=most)).collect();
        let options = PackOptions::new().max_items(cap);
        let options =
            if rng.bool() { options.work_limit(0) } else { options.cancel_on(&cancelled) };
        let packing = pack_with(capacity, sizes.iter().copied(), options).unwrap();
        assert_valid(&packing, capacity, cap, &sizes);
        assert!(packing.bin_count() <= best_fit(capacity, cap, &sizes), "{sizes:?}");
        unproven += usize::from(!packing.is_optimal());
    }
    assert!(unproven > 10);
}

#[test]
fn many_equal_sizes_are_proven() {
    // Best-fit decreasing pairs the fours, and needs a sixth more bins.
    let mut sizes: Vec<u64> = [4, 3, 3].repeat(60_000);
    fastrand::Rng::with_seed(4).shuffle(&mut sizes);
    let packing = pack(10, &sizes).unwrap();
    assert_valid(&packing, 10, NO_CAP, &sizes);
    assert_eq!((packing.bin_count(), packing.lower_bound()), (60_000, 60_000));

    let many = 300_000_000_000;
    let packed = pack_counts(10, [(4, many), (99, 0), (3, 2 * many)], PackOptions::new()).unwrap();
    assert!(packed.patterns().eq([(&[(Number::whole(4), 1), (Number::whole(3), 2)][..], many)]));
}

#[test]
fn fine_sizes_never_overfill_a_bin_or_raise_the_bound() {
    let outcome = |capacity: f64, sizes: &[f64]| {
        let options = PackOptions::new().allow_fine_sizes(true);
        let packing = pack_with(capacity, sizes.iter().copied(), options).unwrap();
        (packing.lower_bound(), packing.bin_count())
    };
    assert_eq!(outcome(1.0, &[1.0 / 3.0; 6]), (2, 2));
    assert_eq!(outcome(1.0, &[0.1 + 0.2, 0.6, 1e-18]), (1, 1));
    assert_eq!(outcome(1.0, &[0.1 + 0.2, 0.7]), (1, 2));
    assert_eq!(outcome(1.0, &[1.0, 1e-18]), (1, 2));
    assert_eq!(outcome(0.1 + 0.2, &[0.1 + 0.2, 0.1, 0.2]), (2, 2));
}

#[test]
fn floats_and_fractions_are_exact() {
    assert_eq!(pack(0.3, &[0.1, 0.2]).unwrap().bins(), [[0, 1]]);
    assert_eq!(pack(Number::whole(1), &[Number::ratio(1, 3); 3]).unwrap().bins(), [[0, 1, 2]]);
    assert_eq!(pack(8_000_000_000, &[5_000_000_000; 2]).unwrap().bins(), [[0], [1]]);
}

#[test]
fn bad_input_names_its_index() {
    let error = pack(10, &[4, 11]).unwrap_err();
    assert_eq!(error.to_string(), "sizes[1]: 11 is above the capacity of 10");
    for size in [f64::NAN, -1.0, 0.1 + 0.2] {
        assert_eq!(pack(10.0, &[0.0, 1.0, size]).unwrap_err().index(), Some(2), "{size}");
    }
    assert_eq!(pack(0, &[]).unwrap_err().to_string(), "capacity: a length must be above zero");
    let error = pack(u64::MAX, &[1]).unwrap_err();
    assert_eq!(error.to_string(), "capacity: the number is above 10^15; use a larger unit");
    let error = pack_with(10, [1], PackOptions::new().max_items(0)).unwrap_err();
    assert_eq!(error.to_string(), "max_items: the cap on items must be at least 1");
    let error = pack_counts(10, [(1, 5), (2, u64::MAX)], PackOptions::new()).unwrap_err();
    assert_eq!(error.to_string(), "counts[1]: there are over 10^12 sizes in all");
}

#[test]
fn items_with_a_key_come_back_in_the_bins_of_their_sizes() {
    let mut rng = fastrand::Rng::with_seed(5);
    for _ in 0..50 {
        let words: Vec<String> =
            (0..rng.usize(..20)).map(|_| "a".repeat(rng.usize(..12))).collect();
        let sizes: Vec<u64> = words.iter().map(|word| word.len() as u64).collect();
        let packing = pack(16, &sizes).unwrap();
        let packed = pack_by_key(16, words.into_iter().enumerate(), |it| it.1.len()).unwrap();
        assert_eq!(packed.lower_bound(), packing.lower_bound());
        assert!(packed.is_optimal());
        let indexes = |bin: Vec<(usize, String)>| bin.iter().map(|it| it.0).collect::<Vec<_>>();
        assert_eq!(packed.into_bins().into_iter().map(indexes).collect::<Vec<_>>(), packing.bins());
    }
}

#[test]
fn a_key_may_give_any_number_and_a_bad_one_is_named() {
    assert_eq!(pack_by_key(10u32, [6, 5, 4], |&size| size).unwrap().bins().len(), 2);
    assert_eq!(pack_by_key(0.3, [0.1, 0.2], |&size| size).unwrap().bins(), [[0.1, 0.2]]);
    let thirds = pack_by_key(Number::whole(1), [1, 2], |&n| Number::ratio(n, 3)).unwrap();
    assert_eq!(thirds.bins(), [[1, 2]]);
    let capped = pack_by_key_with(10, [1, 1], |&size| size, PackOptions::new().max_items(1));
    assert_eq!(capped.unwrap().bins().len(), 2);

    let refusal = |capacity: i64, size| pack_by_key(capacity, [1, size], |&it| it).unwrap_err();
    assert_eq!(refusal(10, -1).to_string(), "items[1]: the number must not be negative");
    assert_eq!(refusal(10, 11).to_string(), "items[1]: 11 is above the capacity of 10");
    assert_eq!(refusal(-1, 1).to_string(), "capacity: the number must not be negative");
    assert!(pack_by_key(u128::MAX, [u128::MAX, 1], |&size| size).is_err());
}

#[test]
fn bare_literals_are_still_u64() {
    let sizes = [5_000_000_000, 1];
    assert_eq!(pack(5_000_000_000, &sizes).unwrap().bin_count(), 2);
    assert_eq!(std::any::type_name_of_val(&sizes), "[u64; 2]");
}
