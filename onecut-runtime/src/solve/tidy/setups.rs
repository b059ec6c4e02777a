//! Trades material for fewer patterns, where a set-up has a price.
//!
//! One more bar often pays only once it has saved several patterns, and no single step gets that
//! far. So a rising ladder of costs is treated as spent, and the plan of each rung then gives back
//! what it does not need.

use super::combine::combine;
use super::effort::Patience;
use super::schedule::Schedule;
use super::terms::{Gain, Standing, Terms};
use crate::solve::budget::{Budget, Stopped};
use crate::solve::random::Random;
use crate::{Number, Problem};

/// The ladder's rungs double, so these span a bar to 128 bars. In a job where set-ups are worth
/// more than that, the lowest rung is more than one bar.
const RUNGS: u32 = 8;

/// The price of a set-up, as a fraction of cost units.
#[derive(Clone, Copy, Debug)]
pub(super) struct Price {
    numerator: u128,
    denominator: u128,
}

impl Price {
    /// `None` if set-ups are free.
    pub(super) fn new(problem: Problem<'_>, each: Number) -> Option<Self> {
        let units = u128::from(problem.cost_of(1).denominator());
        let numerator = each.numerator().saturating_mul(units);
        (numerator > 0).then_some(Self { numerator, denominator: each.denominator().into() })
    }

    /// Whether `new` has the lower total, in exact arithmetic. Each is a cost and a number of
    /// patterns. Where both sides overflow, the answer is no.
    pub(super) fn prefers(self, new: (u128, usize), old: (u128, usize)) -> bool {
        let excess = |a: (u128, usize), b: (u128, usize)| {
            let material = a.0.saturating_sub(b.0).saturating_mul(self.denominator);
            material.saturating_add(self.numerator.saturating_mul(a.1.saturating_sub(b.1) as u128))
        };
        excess(new, old) < excess(old, new)
    }
}

/// Lowers the total of `best`. `patience` is for each search.
pub(super) fn economize<'a>(
    best: &mut Schedule<'a>,
    price: Price,
    patience: Patience,
    budget: &mut Budget<'_>,
) -> Result<(), Stopped> {
    let setup = price.numerator as f64 / price.denominator as f64;
    let terms = Terms { setup: Some(setup), paid: 0 };
    let (base, mut rung, mut random) = (best.cost, best.clone(), Random(5));
    // No plan that costs this much more than the first can win.
    let worth = |best: &Schedule<'_>| {
        best.cost as f64 - base as f64 + setup * (best.bars.len() as f64 - 1.0)
    };
    let costs = best.bars.iter().map(|(pattern, _)| best.instance.stocks[pattern.stock].cost);
    let bar = costs.filter(|&cost| cost > 0).min().unwrap_or(1) as f64;
    // Patterns seldom get fewer once the material has doubled.
    let first = bar.max(worth(best).min(base as f64) / f64::from(1u32 << (RUNGS - 1)));
    let ladder = (0..RUNGS).map(|nth| first * f64::from(1u32 << nth));
    let mut turns = 2 * ladder.clone().filter(|&extra| extra < worth(best)).count() as u64 + 2;
    let mut improve = |plan: &mut Schedule<'a>, terms: Terms| {
        let mut turn = budget.share(budget.left() / turns);
        // A turn that uses up its share leaves the others theirs.
        let _ = combine(plan, terms, patience, &mut random, &mut turn);
        plan.merge_equals();
        budget.record(turn.spent());
        turns = turns.max(2) - 1;
        budget.look()
    };
    improve(best, terms)?;
    for extra in ladder {
        if extra >= worth(best) {
            break;
        }
        improve(&mut rung, Terms { paid: base + extra as u128, ..terms })?;
        let mut settled = rung.clone();
        let outcome = improve(&mut settled, terms);
        if terms.gain(Standing::of(best), Standing::of(&settled)) > Gain::NONE {
            *best = settled;
        }
        outcome?;
    }
    combine(best, terms, patience, &mut random, budget)
}
