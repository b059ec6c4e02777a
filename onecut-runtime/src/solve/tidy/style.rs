//! The choices of one attempt at a pool. No setting suits every pool, so each attempt draws its own.

use super::pool::Pool;
use crate::solve::random::Random;

/// The most search steps for one pattern. It bounds the depth of the recursion.
const MOST_STEPS: f64 = 4000.0;
/// The steps of a hasty attempt: some twenty changes to the greedy pattern.
const HASTY_STEPS: usize = 120;
/// A careful attempt takes about this many ticks for each kind and pattern.
const CAREFUL_TICKS: u64 = 150;
/// A guess is one pattern and the search for the rest is exact for two, so more seldom gain by it.
const GUESS_PATTERNS: u64 = 3;
/// One in so many of those attempts starts with a guess. One in two finds no more.
const GUESS_ODDS: usize = 3;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Style {
    /// See [`sequential`](super::sequential). Without one the attempt is hasty: it goes by volume
    /// alone, takes the kinds from long to short, and seldom goes back to a higher count.
    pub(super) horizon: Option<f64>,
    /// A pattern may waste this many times its even share of what is left to waste.
    pub(super) pace: f64,
    /// How many counts that have a pattern are compared.
    pub(super) counts: usize,
    /// Search steps for each of them.
    pub(super) steps: usize,
    /// Whether the first pattern is [guessed](super::guess).
    pub(super) is_guess: bool,
}

impl Style {
    /// A style for at most `patterns` that `ticks` suffice for. Each range is as narrow as it can be
    /// without more patterns on cut lists of 5 to 80 lengths.
    pub(super) fn draw(random: &mut Random, pool: &Pool, patterns: u64, ticks: u64) -> Self {
        let kinds = pool.lots.len() as u64;
        if (CAREFUL_TICKS * kinds).saturating_mul(patterns) > ticks {
            let pace = random.scattered(0.5, 2);
            return Self { horizon: None, pace, counts: 1, steps: HASTY_STEPS, is_guess: false };
        }
        Self {
            horizon: Some(random.scattered(0.25, 8)),
            pace: random.scattered(0.4, 3),
            counts: random.scattered(1.0, 2) as usize,
            steps: (random.scattered(4.0, 5) * kinds as f64).min(MOST_STEPS) as usize,
            is_guess: patterns <= GUESS_PATTERNS && random.below(GUESS_ODDS) == 0,
        }
    }
}
