//! How good a few bars are, beside others that hold the same ordered pieces.

use std::cmp::Reverse;

use super::pool::{Bars, Pool};
use super::resplit::{Division, Side, Verdict, resplit};
use super::schedule::outlay;
use crate::solve::budget::{Budget, Stopped};
use crate::solve::instance::{Instance, Scaling};

/// Larger is better, and an earlier field outweighs the later ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(super) struct Merit {
    cost: Reverse<u128>,
    free_length: Reverse<u128>,
    /// The size of all pieces, which only extra pieces change.
    pub(super) load: u128,
    patterns: Reverse<usize>,
    /// The total length of the offcuts that are kept.
    kept: f64,
    /// The sum of the leftovers' squares, which is largest when few bars hold them all.
    squares: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Judge<'a> {
    pub(super) instance: &'a Instance,
    pub(super) scaling: &'a Scaling<'a>,
}

impl Judge<'_> {
    /// The merit of bars given as a stock, a load and a count each.
    pub(super) fn merit(self, bars: impl IntoIterator<Item = (usize, u64, u64)>) -> Merit {
        let mut merit = Merit::default();
        for (stock, load, count) in bars.into_iter().filter(|&(_, load, _)| load > 0) {
            let (cost, free_length) = outlay(self.instance, stock, count);
            let (length, is_kept) = self.scaling.leftover(stock, load);
            merit.cost.0 += cost;
            merit.free_length.0 += free_length;
            merit.load += u128::from(load) * u128::from(count);
            merit.patterns.0 += 1;
            merit.kept += if is_kept { length * count as f64 } else { 0.0 };
            merit.squares += length * length * count as f64;
        }
        merit
    }

    /// The best one or two patterns found for the pool that beat `merit`, which becomes theirs.
    pub(super) fn improve(
        self,
        pool: &Pool,
        divisions: impl IntoIterator<Item = Division>,
        merit: &mut Merit,
        budget: &mut Budget<'_>,
    ) -> Result<Option<Bars>, Stopped> {
        budget.spend(300 + 30 * pool.lots.len())?;
        let judge = |sides: &[Side; 2]| {
            let found = self.merit(sides.map(|side| (side.stock, side.load, side.count)));
            if found > *merit {
                *merit = found;
                return Verdict::Better;
            }
            Verdict::Worse
        };
        resplit(self.instance, pool, divisions, judge, budget)
    }
}
