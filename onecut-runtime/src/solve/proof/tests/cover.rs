//! Covering mixes against a list of all mixes.

use std::vec::Vec;

use fastrand::Rng;

use crate::solve::instance::samples::all_counts;
use crate::solve::proof::cover::{IMPOSSIBLE, Supply, cheapest_cover, richest_mix};

#[test]
fn covering_mixes_are_exact_with_effort_and_bounds_without() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..500 {
        let supply = |_| Supply {
            cost: rng.u64(..8) * 3,
            value: rng.i64(-5..30),
            least: rng.u64(..4) / 3,
            most: rng.u64(1..5),
        };
        let mut supplies: Vec<Supply> = (0..3).map(supply).collect();
        let mixes = |supplies: &[Supply]| -> Vec<(u128, i128)> {
            let counts = all_counts(supplies.iter().map(|s| s.most - s.least));
            let add = |sum: (u128, i128), (s, n): (&Supply, u64)| {
                (
                    sum.0 + u128::from(s.cost * (s.least + n)),
                    sum.1 + i128::from(s.value * (s.least + n) as i64),
                )
            };
            counts.into_iter().map(|mix| supplies.iter().zip(mix).fold((0, 0), add)).collect()
        };
        let need = rng.i128(-10..150);
        let covers = mixes(&supplies).into_iter().filter(|mix| mix.1 >= need);
        let cheapest = covers.map(|mix| mix.0).min().unwrap_or(IMPOSSIBLE);
        assert_eq!(cheapest_cover(&supplies, need, 10_000), cheapest, "{supplies:?} {need}");
        assert!(cheapest_cover(&supplies, need, 2) <= cheapest);

        supplies.iter_mut().for_each(|supply| supply.value = supply.value.abs());
        let allowance = rng.u128(..120);
        let richest = richest_mix(&supplies, allowance) as i128;
        assert!(mixes(&supplies).into_iter().all(|mix| mix.0 > allowance || mix.1 <= richest));
    }
}
