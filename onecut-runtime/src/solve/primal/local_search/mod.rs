//! Local search, which improves a plan long before the LP can.
//!
//! Each attempt takes the best plan, swaps its bars for a cheaper set, and moves the pieces that lose
//! their bar into a pool. Exchanges then try to drain the pool.

mod attempt;
mod exchange;
mod layout;
mod mix;
mod purchase;
mod repair;
#[cfg(test)]
mod tests;
mod time_share;

use std::vec::Vec;

use super::greedy::{Greedy, complete};
use crate::solve::budget::{Budget, Stopped};
use crate::solve::instance::{Draft, Instance, Packing, Shortfall};
use crate::solve::proof::IMPOSSIBLE;
use crate::solve::random::Random;
use attempt::Attempt;
use exchange::Exchanger;
use layout::Layout;
use time_share::TimeShare;
pub(crate) use time_share::{Occasion, root_ticks};

/// An attempt may stall for this many times the work of setting it up. Every second failure doubles
/// that, every fourth doubles it again, and so on, since the best length of a run is not known.
const PATIENCE: u64 = 20;
/// Attempts aim at a half of the gap, a quarter and so on, in a cycle of this length. Bold ones
/// save many bars at once, and timid ones succeed where the bound is weak.
const AIMS: u32 = 6;

/// The cost of a draft as a plan, and then the size of what it leaves open. Less is better.
type Rank = (u128, u128);

#[derive(Debug)]
pub(crate) struct LocalSearch {
    /// The bars of the best draft so far, which need not be a plan.
    best: Packing,
    rank: Rank,
    /// The fold of its layout, and the ticks for making that.
    measure: (u64, u64),
    attempt: Option<Attempt>,
    exchange: Exchanger,
    random: Random,
    /// The next attempt aims at the gap, halved this many times.
    caution: u32,
    failures: u64,
    time_share: TimeShare,
    /// The cost of the dearest bar.
    bar_cost: u128,
}

impl LocalSearch {
    pub(crate) fn new(instance: &Instance) -> Self {
        let mut worths: Vec<f64> = instance.sizes.iter().map(|&size| size as f64).collect();
        // The lots are sorted, so this leaves each kind's lowest value, which is the first to go.
        instance.lots.iter().rev().for_each(|lot| worths[lot.kind] = lot.value as f64);
        Self {
            best: Packing::default(),
            rank: (IMPOSSIBLE, u128::MAX),
            measure: layout::measure(instance, &Packing::default()),
            attempt: None,
            exchange: Exchanger::new(worths),
            random: Random(1),
            caution: 1,
            failures: 0,
            time_share: TimeShare::new(instance),
            bar_cost: instance.dearest().into(),
        }
    }

    pub(crate) fn best(&self) -> &Packing {
        &self.best
    }

    /// Goes on from this draft, if it is better than the best one.
    pub(crate) fn consider(&mut self, draft: &Draft<'_>) {
        if draft.packing.cost <= self.rank.0 && rank(draft) < self.rank {
            self.adopt(draft.instance, &draft.packing, rank(draft));
        }
    }

    /// The same for a plan.
    pub(crate) fn consider_plan(&mut self, instance: &Instance, plan: &Packing) {
        if plan.cost < self.rank.0 {
            self.adopt(instance, plan, (plan.cost, 0));
        }
    }

    fn adopt(&mut self, instance: &Instance, packing: &Packing, rank: Rank) {
        (self.best, self.rank, self.attempt) = (packing.clone(), rank, None);
        self.measure = layout::measure(instance, packing);
    }

    /// Whether it has time to spend, in a search that has lasted `age` ticks.
    pub(crate) fn is_due(&mut self, occasion: Occasion, bound: u128, age: u64) -> bool {
        let needed = if self.attempt.is_some() { 0 } else { self.measure.1.saturating_mul(2) };
        let cost = self.rank.0;
        let is_near = cost == IMPOSSIBLE || cost.saturating_sub(bound) <= self.bar_cost;
        self.time_share.left(occasion, age, self.measure.1, is_near) > needed
    }

    /// Works for a moment on a plan that costs more than `bound`. Returns the draft that an attempt
    /// has ended with, if one has.
    pub(crate) fn step<'a>(
        &mut self,
        instance: &'a Instance,
        bound: u128,
        age: u64,
        budget: &mut Budget<'_>,
    ) -> Result<Option<Draft<'a>>, Stopped> {
        let (started, cost) = (budget.spent(), self.rank.0);
        let mut ended = None;
        if let Some(attempt) = self.attempt.take_if(|attempt| attempt.is_over()) {
            ended = Some(self.end(instance, attempt, budget)?);
        } else if let Some(attempt) = &mut self.attempt {
            budget.spend_wide(attempt.advance(instance, &mut self.exchange, &mut self.random))?;
        } else {
            self.begin(instance, bound, budget)?;
        }
        self.time_share.spent += budget.spent() - started;
        if self.rank.0 < cost {
            let closed = (cost - self.rank.0) as f64 / cost.saturating_sub(bound).max(1) as f64;
            self.time_share.reward(closed, age);
        }
        Ok(ended)
    }

    fn begin(
        &mut self,
        instance: &Instance,
        bound: u128,
        budget: &mut Budget<'_>,
    ) -> Result<(), Stopped> {
        let ((fold, chores), cost) = (self.measure, self.rank.0);
        budget.spend_wide(chores / 2)?;
        let mut layout = Layout::new(instance, &self.best, fold);
        let goal = cost.saturating_sub((cost.saturating_sub(bound) >> self.caution).max(1));
        let spare = match instance.shortfall {
            Shortfall::Refused => 0,
            Shortfall::Priced => goal,
            Shortfall::Within(allowance) => allowance,
        };
        if cost == IMPOSSIBLE {
            // None, one, two or four bars more than the pool needs.
            let more = (1 << self.random.below(4)) / 2;
            mix::add_room(instance, &mut layout, more, &mut self.random);
        } else if instance.shortfall != Shortfall::Priced {
            let goal = goal.saturating_sub(layout.rest.cost) / u128::from(layout.fold);
            budget.spend_wide(mix::cheapen(instance, &mut layout, goal, &mut self.random))?;
        }
        mix::add_free(instance, &mut layout);
        self.exchange.forget();
        let patience = (PATIENCE * chores) << (self.failures + 1).trailing_zeros();
        let spare = spare as f64 / fold as f64;
        self.attempt =
            Attempt::new(instance, layout, &self.exchange, spare, patience, &mut self.random);
        if self.attempt.is_none() {
            self.aim_lower();
        }
        Ok(())
    }

    fn end<'a>(
        &mut self,
        instance: &'a Instance,
        attempt: Attempt,
        budget: &mut Budget<'_>,
    ) -> Result<Draft<'a>, Stopped> {
        if attempt.has_succeeded() {
            self.caution = (self.caution - 1).max(1);
        } else {
            self.failures += 1;
            self.aim_lower();
        }
        budget.spend_wide(self.measure.1 / 2)?;
        let mut draft = attempt.layout.into_draft(instance);
        if instance.shortfall == Shortfall::Priced || instance.penalty(&draft.demand).is_none() {
            complete(&mut draft, Greedy::REST, budget)?;
        }
        // A draft that is only as good still moves the search on.
        if rank(&draft) <= self.rank {
            self.adopt(instance, &draft.packing, rank(&draft));
        }
        Ok(draft)
    }

    fn aim_lower(&mut self) {
        self.caution = self.caution % AIMS + 1;
    }
}

fn rank(draft: &Draft<'_>) -> Rank {
    match draft.instance.penalty(&draft.demand) {
        Some(penalty) => (draft.packing.cost + penalty, 0),
        None => (IMPOSSIBLE, draft.instance.volume(&draft.demand)),
    }
}
