//! How much work each stage of tidying gets, in ticks. It depends on the plan and on the work of
//! the search, never on the time.

use super::schedule::Schedule;
use crate::solve::options::Tidy;

/// A light stage gets a base, an amount for each pattern and a 32nd of the search's work, up to the
/// most. That is a small part of any run, even of one that only starts the process and prints.
const BASE: u64 = 200_000;
const PER_PATTERN: u64 = 3_000;
const SEARCH_DIVISOR: u64 = 32;
const LIGHT: u64 = 20_000_000;
/// A plan has long runs if its patterns are cut this often on average. A third of them can then
/// often be saved, so quick tidying goes on while it gains, up to `RUNS` ticks.
const LONG_RUN: u64 = 2;
const RUNS: u64 = 5_000_000;
/// It waits as long as so many light stages for a gain. On lists of 20 lengths, one leaves a tenth
/// more patterns.
const RUNS_PATIENCE: u64 = 4;
/// Up to so many patterns, `RUNS` is enough to get near the fewest, so it waits longer for a gain.
const FEW_PATTERNS: u64 = 16;
/// With more patterns than this, `RUNS` is too little to save many.
const MANY_PATTERNS: u64 = 50;
/// The least for a set-up cost, which takes up to some twenty searches.
const TRADING: u64 = 60_000_000;
/// Each of those has bars to choose as well, so even a few patterns take this much patience.
const TRADING_PATIENCE: u64 = 3_000_000;
/// A thorough stage: under half a second, so that two fit in one.
const THOROUGH: u64 = 250_000_000;

/// The work of a search for fewer patterns.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stint {
    pub(super) ticks: u64,
    pub(super) patience: Patience,
}

/// How long a search goes on without a better plan.
#[derive(Clone, Copy, Debug)]
pub(super) struct Patience {
    base: u64,
    per_cube: u64,
    most: u64,
}

impl Patience {
    /// The groups of three patterns grow with the cube of their number.
    pub(super) fn ticks(self, plan: &Schedule<'_>) -> u64 {
        let cube = (plan.bars.len() as u64).saturating_pow(3);
        self.per_cube.saturating_mul(cube).saturating_add(self.base).min(self.most)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Effort {
    pub(super) tidy: Tidy,
    /// The ticks that the search took.
    pub(super) searched: u64,
}

impl Effort {
    /// For a stage that every solve pays for.
    pub(super) fn light(self, plan: &Schedule<'_>) -> u64 {
        let quick = BASE + PER_PATTERN * plan.bars.len() as u64 + self.searched / SEARCH_DIVISOR;
        if self.tidy == Tidy::Quick { quick.min(LIGHT) } else { LIGHT }
    }

    /// For a stage that only free stock, extra pieces or a set-up cost call for.
    pub(super) fn special(self) -> u64 {
        if self.tidy == Tidy::Quick { LIGHT } else { THOROUGH }
    }

    pub(super) fn combining(self, plan: &Schedule<'_>) -> Stint {
        let patterns = plan.bars.len() as u64;
        let bars: u64 = plan.bars.iter().map(|(_, count)| count).sum();
        let has_runs = bars >= LONG_RUN * patterns && patterns <= MANY_PATTERNS;
        let light = self.light(plan);
        let (ticks, most) = match self.tidy {
            Tidy::Thorough => (THOROUGH, THOROUGH),
            Tidy::Quick if !has_runs => (light, light),
            Tidy::Quick if patterns <= FEW_PATTERNS => (RUNS.max(light), RUNS),
            Tidy::Quick => (RUNS.max(light), RUNS_PATIENCE * light),
        };
        Stint { ticks, patience: Patience { base: 0, per_cube: self.per_cube(), most } }
    }

    pub(super) fn trading(self) -> Stint {
        let ticks = self.special().max(TRADING);
        let per_cube = 4 * self.per_cube();
        Stint { ticks, patience: Patience { base: TRADING_PATIENCE, per_cube, most: ticks } }
    }

    /// A quick search has about the time to try each group of three twice, and a thorough one
    /// eighty times.
    fn per_cube(self) -> u64 {
        if self.tidy == Tidy::Quick { 2_400 } else { 100_000 }
    }
}
