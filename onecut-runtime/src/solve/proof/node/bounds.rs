//! The bounds of a node that need no LP, and the covering problem that all its bounds come down to.

use std::ops::Range;
use std::vec::Vec;

use super::constraints::Side;
use super::decisions::Node;
use super::evidence::Evidence;
use crate::number::gcd;
use crate::solve::budget::Budget;
use crate::solve::instance::{Instance, UNLIMITED};
use crate::solve::proof::cover::{
    IMPOSSIBLE, Supply, cheapest_cover, cheapest_cover_while, richest_mix,
};

/// Steps that a bound may spend on finding the cheapest mix of whole bars: little beside a round of
/// pricing, and enough for a handful of stocks.
pub(crate) const COVER_EFFORT: usize = 400;
/// A step takes a few divisions in 128 bits.
const COVER_STEP_TICKS: usize = 50;

/// What every plan of a node must buy, once each group has a value: supplies worth `need`.
#[derive(Clone, Debug)]
pub(crate) struct Cover {
    /// The stocks, then the waivers that have a cost.
    pub(crate) supplies: Vec<Supply>,
    pub(crate) need: i128,
}

impl Cover {
    pub(crate) fn cheapest(&self, effort: usize) -> u128 {
        cheapest_cover(&self.supplies, self.need, effort)
    }

    /// The same, with a search that lasts until `budget` stops it.
    pub(crate) fn cheapest_within(&self, budget: &mut Budget<'_>) -> u128 {
        let afford = |steps: usize| budget.spend(COVER_STEP_TICKS * steps).is_ok();
        cheapest_cover_while(&self.supplies, self.need, afford)
    }
}

impl Node {
    /// Each stock with its capacity as its value, and the range that the quotas leave it.
    pub(crate) fn supplies(&self, instance: &Instance) -> Vec<Supply> {
        let most = self.demand.iter().sum();
        let mut supplies: Vec<Supply> = (instance.stocks.iter())
            .map(|stock| Supply { cost: stock.cost, value: stock.capacity as i64, least: 0, most })
            .collect();
        for quota in &self.quotas {
            match (quota.side, &mut supplies[quota.stocks.clone()]) {
                (Side::AtMost, all) => all.iter_mut().for_each(|s| s.most = s.most.min(quota.bars)),
                (Side::AtLeast, [only]) => only.least = only.least.max(quota.bars),
                (Side::AtLeast, _) => {}
            }
        }
        supplies
    }

    /// The cover for these stocks when a group is worth its `value`, which may be negative. Pieces
    /// that may go uncut at no cost lower the need by the most that they can be worth.
    pub(crate) fn cover(&self, supplies: Vec<Supply>, value: impl Fn(usize) -> i64) -> Cover {
        self.cover_with_bonus(supplies, value, |_| 0)
    }

    /// The same when each waived piece is worth the `bonus` of its kind more, which may be negative too.
    pub(crate) fn cover_with_bonus(
        &self,
        mut supplies: Vec<Supply>,
        value: impl Fn(usize) -> i64,
        bonus: impl Fn(usize) -> i64,
    ) -> Cover {
        let mut free = Vec::new();
        for (at, waiver) in self.waivers.iter().enumerate() {
            let (value, most) =
                ((value(waiver.kind) + bonus(waiver.kind)).max(0), self.waivable(at));
            if waiver.cost > 0 {
                supplies.push(Supply { cost: waiver.cost, value, least: 0, most });
            } else {
                free.push(Supply { cost: waiver.loss, value, least: 0, most });
            }
        }
        let worth = |group: usize| i128::from(value(group)) * i128::from(self.demand[group]);
        let need = self.open().map(worth).sum::<i128>();
        Cover { supplies, need: need - richest_mix(&free, self.allowance) as i128 }
    }

    /// Raises the bound, given a bound on what is not fixed and the evidence for it.
    pub(in crate::solve::proof) fn raise_bound(&mut self, open_cost: u128, evidence: Evidence) {
        let bound = open_cost.saturating_add(self.fixed_cost);
        if bound > self.bound {
            (self.bound, self.evidence) = (bound, evidence);
        }
    }

    /// The range that the quotas leave for the number of bars from `stocks`.
    pub(crate) fn bar_range(&self, stocks: &Range<usize>) -> (u64, u64) {
        let quota = |side: Side| self.quotas.iter().find(|q| q.stocks == *stocks && q.side == side);
        let most = quota(Side::AtMost).map_or_else(|| self.demand.iter().sum(), |quota| quota.bars);
        (quota(Side::AtLeast).map_or(0, |quota| quota.bars), most)
    }

    /// The least cost, from the bound up, that a plan with exactly `bars` open bars can have.
    /// Swapping one stock for another, or waiving a piece, changes the cost only by a multiple of
    /// what all such changes have in common.
    pub(crate) fn bound_with_bars(&self, instance: &Instance, bars: u64) -> u128 {
        let mut costs = self.supplies(instance).into_iter().filter(|s| s.most > 0).map(|s| s.cost);
        let first = costs.next().unwrap_or(0);
        let changes = costs.map(|cost| cost.abs_diff(first));
        let changes = changes.chain(self.waivers.iter().map(|waiver| waiver.cost));
        let step = changes.fold(0, |step, change| gcd(step, change.into())).max(1);
        let reachable = self.fixed_cost + u128::from(first) * u128::from(bars);
        self.bound.saturating_add((reachable % step + step - self.bound % step) % step)
    }

    /// Lifts the bound to a cost that the number of bars allows, once that number is decided.
    pub(in crate::solve::proof) fn bound_by_bars(&mut self, instance: &Instance) {
        let (least, most) = self.bar_range(&(0..instance.stocks.len()));
        if least == most {
            self.bound = self.bound_with_bars(instance, least);
        }
    }

    /// Waives the pieces that fit no stock, and applies the bounds by length and, under a cap on
    /// pieces, by slots.
    pub(in crate::solve::proof) fn bound_by_volume(&mut self, instance: &Instance) {
        let supplies = self.supplies(instance);
        let longest = supplies.iter().find(|supply| supply.most > 0).map_or(0, |s| s.value as u64);
        // A kind's waivers run from cheap to dear, so taking the first is never worse.
        for at in 0..self.waivers.len() {
            if self.groups[self.waivers[at].kind].size > longest {
                self.waive(at, self.waivable(at));
            }
        }
        if self.open().any(|group| self.groups[group].size > longest) {
            self.bound = IMPOSSIBLE;
        }
        if instance.slots != UNLIMITED {
            let by_slots = |supply: &Supply| Supply { value: instance.slots as i64, ..*supply };
            let slots = supplies.iter().map(by_slots).collect();
            let cover = self.cover(slots, |group| self.groups[group].pieces as i64);
            self.raise_bound(cover.cheapest(0), Evidence::Pieces);
        }
        let cover = self.cover(supplies, |group| self.groups[group].size as i64);
        self.raise_bound(cover.cheapest(COVER_EFFORT), Evidence::Sizes);
        self.bound_by_bars(instance);
    }

    /// The most that all open bars together can waste in a plan that costs less than `cutoff`.
    pub(crate) fn waste_budget(&self, instance: &Instance, cutoff: u128) -> u64 {
        let spendable = match cutoff {
            IMPOSSIBLE => IMPOSSIBLE,
            cutoff => cutoff.saturating_sub(self.fixed_cost + 1),
        };
        let cover = self.cover(self.supplies(instance), |group| self.groups[group].size as i64);
        let waste = richest_mix(&cover.supplies, spendable).saturating_sub(cover.need as u128);
        waste.try_into().unwrap_or(u64::MAX)
    }
}
