//! A subproblem: what is still to cut after some decisions, and where its LP should start.

use std::ops::Range;
use std::sync::Arc;
use std::vec;
use std::vec::Vec;

use super::bounds::{IMPOSSIBLE, Supply, cheapest_cover, richest_mix};
use super::instance::{Instance, UNLIMITED};
use super::packing::{Draft, Packing, Pattern};
use super::rules::{Hint, Limit, Quota, Shape, Side};
use crate::number::gcd;

/// Steps that a bound may spend on finding the cheapest mix of whole bars.
pub(super) const COVER_EFFORT: usize = 400;

/// Pieces that are bound to share a bar. The first groups are the instance's kinds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Group {
    pub(super) size: u64,
    pub(super) pieces: u64,
    /// The two groups that were merged into this one.
    halves: Option<(usize, usize)>,
}

/// A pattern of groups, and its place in the last LP.
#[derive(Clone, Debug)]
pub(super) struct Column {
    pub(super) pattern: Arc<Pattern>,
    /// Its value, if it was basic.
    pub(super) value: Option<f64>,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) groups: Arc<Vec<Group>>,
    pub(super) demand: Vec<u64>,
    /// For each group's demand row.
    pub(super) hints: Vec<Hint>,
    /// The cost that counts as 1 in the LP and its duals: about that of the dearest bar in use.
    pub(super) cost_unit: u64,
    pub(super) limits: Vec<Limit>,
    pub(super) quotas: Vec<Quota>,
    /// Bars that a dive has decided on. Demand, limits and quotas are net of them.
    fixed: Vec<(Arc<Pattern>, u64)>,
    pub(super) fixed_cost: u128,
    /// The basic columns come first, from the largest value down.
    pub(super) columns: Vec<Column>,
    /// No plan within this node that beats the best known one costs less.
    pub(super) bound: u128,
}

impl Node {
    pub(super) fn root(instance: &Instance) -> Self {
        let group = |&size: &u64| Group { size, pieces: 1, halves: None };
        let quotas = (instance.stocks.iter().enumerate())
            .filter(|(_, stock)| stock.available != UNLIMITED)
            .map(|(at, stock)| Quota::new(at..at + 1, Side::AtMost, stock.available));
        let mut root = Self {
            groups: Arc::new(instance.sizes.iter().map(group).collect()),
            demand: instance.demand.clone(),
            hints: vec![Hint::default(); instance.sizes.len()],
            cost_unit: instance.dearest(),
            limits: Vec::new(),
            quotas: quotas.collect(),
            fixed: Vec::new(),
            fixed_cost: 0,
            columns: Vec::new(),
            bound: 0,
        };
        root.bound_by_volume(instance);
        root
    }

    /// Starts the first LP from the patterns of `packing`, with each dual at its length's share of
    /// the bound.
    pub(super) fn seed(&mut self, packing: Packing) {
        let column = |(pattern, _)| Column { pattern: Arc::new(pattern), value: None };
        self.columns = packing.bars.into_iter().map(column).collect();
        self.hints.iter_mut().for_each(|hint| hint.is_tight = true);
        self.reset_duals(self.bound as f64 / self.total(|group| group.size) as f64);
    }

    /// Forgets the duals, and puts each group's at `rate` cost units for a unit of size.
    pub(super) fn reset_duals(&mut self, rate: f64) {
        for (hint, group) in self.hints.iter_mut().zip(self.groups.iter()) {
            hint.dual = group.size as f64 * rate / self.cost_unit as f64;
        }
        self.limits.iter_mut().for_each(|limit| limit.hint.dual = 0.0);
        self.quotas.iter_mut().for_each(|quota| quota.hint.dual = 0.0);
    }

    /// The groups that are still to cut.
    pub(super) fn open(&self) -> impl Iterator<Item = usize> {
        (0..self.demand.len()).filter(|&group| self.demand[group] > 0)
    }

    /// The sum of `measure` over everything that is still to cut.
    fn total(&self, measure: fn(&Group) -> u64) -> u128 {
        let part =
            |(group, &demand): (&Group, &u64)| u128::from(measure(group)) * u128::from(demand);
        self.groups.iter().zip(&self.demand).map(part).sum()
    }

    pub(super) fn load(&self, pattern: &Pattern) -> u64 {
        pattern.items.iter().map(|&(group, copies)| self.groups[group].size * copies).sum()
    }

    /// The patterns that the last LP uses, with their values, from the largest down.
    pub(super) fn solution(&self) -> impl Iterator<Item = (&Arc<Pattern>, f64)> {
        let used = self.columns.iter().map_while(|column| Some((&column.pattern, column.value?)));
        used.filter(|(pattern, value)| *value > 1e-6 && !pattern.items.is_empty())
    }

    /// Each stock with its capacity as its value, and the range that the quotas leave it.
    pub(super) fn supplies(&self, instance: &Instance) -> Vec<Supply> {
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

    /// Raises the bound, given a bound on the bars that are not fixed.
    pub(super) fn raise_bound(&mut self, open_cost: u128) {
        self.bound = self.bound.max(open_cost.saturating_add(self.fixed_cost));
    }

    /// The range that the quotas leave for the number of bars from `stocks`.
    pub(super) fn bar_range(&self, stocks: &Range<usize>) -> (u64, u64) {
        let quota = |side: Side| self.quotas.iter().find(|q| q.stocks == *stocks && q.side == side);
        let most = quota(Side::AtMost).map_or_else(|| self.demand.iter().sum(), |quota| quota.bars);
        (quota(Side::AtLeast).map_or(0, |quota| quota.bars), most)
    }

    /// The least cost, from the bound up, that a plan with exactly `bars` open bars can have.
    /// Swapping one stock for another changes the cost only by a multiple of what all the
    /// differences between their costs have in common.
    pub(super) fn bound_with_bars(&self, instance: &Instance, bars: u64) -> u128 {
        let mut costs = self.supplies(instance).into_iter().filter(|s| s.most > 0).map(|s| s.cost);
        let first = costs.next().unwrap_or(0);
        let step = costs.fold(0, |step, cost| gcd(step, cost.abs_diff(first).into())).max(1);
        let reachable = self.fixed_cost + u128::from(first) * u128::from(bars);
        self.bound.saturating_add((reachable % step + step - self.bound % step) % step)
    }

    /// Lifts the bound to a cost that the number of bars allows, once that number is decided.
    pub(super) fn bound_by_bars(&mut self, instance: &Instance) {
        let (least, most) = self.bar_range(&(0..instance.stocks.len()));
        if least == most {
            self.bound = self.bound_with_bars(instance, least);
        }
    }

    /// Applies the bounds that need no LP: by length, and by slots under a cap on pieces.
    pub(super) fn bound_by_volume(&mut self, instance: &Instance) {
        let mut supplies = self.supplies(instance);
        let longest = supplies.iter().find(|supply| supply.most > 0).map_or(0, |s| s.value as u64);
        if self.open().any(|group| self.groups[group].size > longest) {
            self.bound = IMPOSSIBLE;
        }
        self.raise_bound(cheapest_cover(&supplies, self.total(|g| g.size) as i128, COVER_EFFORT));
        if instance.slots != UNLIMITED {
            supplies.iter_mut().for_each(|supply| supply.value = instance.slots as i64);
            self.raise_bound(cheapest_cover(&supplies, self.total(|g| g.pieces) as i128, 0));
        }
        self.bound_by_bars(instance);
    }

    /// The most that all open bars together can waste in a plan that costs less than `cutoff`.
    pub(super) fn waste_budget(&self, instance: &Instance, cutoff: u128) -> u64 {
        let allowance = match cutoff {
            IMPOSSIBLE => IMPOSSIBLE,
            cutoff => cutoff.saturating_sub(self.fixed_cost + 1),
        };
        let capacity = richest_mix(&self.supplies(instance), allowance);
        capacity.saturating_sub(self.total(|group| group.size)).try_into().unwrap_or(u64::MAX)
    }

    /// Cuts `pattern` up to `most` times, as far as demand and quotas allow. Returns how often.
    pub(super) fn fix(&mut self, instance: &Instance, pattern: &Arc<Pattern>, most: u64) -> u64 {
        let applies = |quota: &Quota| quota.stocks.contains(&pattern.stock);
        let caps = self.quotas.iter().filter(|quota| quota.side == Side::AtMost && applies(quota));
        let count =
            caps.fold(most.min(pattern.repeats(&self.demand)), |n, quota| n.min(quota.bars));
        if count == 0 {
            return 0;
        }
        for &(group, copies) in &pattern.items {
            self.demand[group] -= copies * count;
        }
        for limit in &mut self.limits {
            limit.most = limit.most.saturating_sub(limit.count(pattern) * count);
        }
        for quota in self.quotas.iter_mut().filter(|quota| applies(quota)) {
            quota.bars = quota.bars.saturating_sub(count);
        }
        self.fixed.push((Arc::clone(pattern), count));
        self.fixed_cost += u128::from(instance.stocks[pattern.stock].cost) * u128::from(count);
        count
    }

    /// Binds `count` copies of group `a` to as many of group `b`.
    pub(super) fn merge(&mut self, (a, b): (usize, usize), count: u64) {
        let merged = self.groups.len();
        let (first, second) = (self.groups[a], self.groups[b]);
        let (size, pieces) = (first.size + second.size, first.pieces + second.pieces);
        Arc::make_mut(&mut self.groups).push(Group { size, pieces, halves: Some((a, b)) });
        self.demand[a] -= count;
        self.demand[b] -= count;
        self.demand.push(count);
        self.hints.push(Hint { dual: self.hints[a].dual + self.hints[b].dual, is_tight: true });
        for limit in &mut self.limits {
            let weight = limit.state(&[(a, 1), (b, 1)]);
            if weight > 0 {
                limit.members = limit.members.iter().copied().chain([(merged, weight)]).collect();
            }
        }

        let with_merged = |column: &Column| {
            let mut items = column.pattern.items.clone();
            for half in [a, b] {
                let copies = &mut items.iter_mut().find(|item| item.0 == half)?.1;
                *copies = copies.checked_sub(1)?;
            }
            items.push((merged, 1));
            let pattern = Arc::new(Pattern::new(column.pattern.stock, items));
            Some(Column { pattern, value: column.value })
        };
        for column in std::mem::take(&mut self.columns) {
            let holds = |group: usize| column.pattern.copies(group) > 0;
            let variant = (holds(a) && holds(b)).then(|| with_merged(&column)).flatten();
            let is_spent = variant.is_some() && column.pattern.repeats(&self.demand) == 0;
            self.columns.extend(variant);
            self.columns.extend((!is_spent).then_some(column));
        }
    }

    /// Lets at most `most` bars hold both `a` and `b`.
    pub(super) fn separate(&mut self, (a, b): (usize, usize), most: u64) {
        self.limits.push(if a == b {
            Limit::new(Shape::Twin, &[(a, 1)], most)
        } else {
            Limit::new(Shape::Pair, &[(a, 1), (b, 2)], most)
        });
    }

    /// Adds a quota, in place of any looser one on the same stocks.
    pub(super) fn restrict(&mut self, quota: Quota) {
        let same = |old: &&mut Quota| old.stocks == quota.stocks && old.side == quota.side;
        match self.quotas.iter_mut().find(same) {
            Some(old) if quota.side == Side::AtMost => old.bars = old.bars.min(quota.bars),
            Some(old) => old.bars = old.bars.max(quota.bars),
            None => self.quotas.push(quota),
        }
    }

    /// A pattern of groups as a pattern of kinds.
    pub(super) fn unmerged(&self, pattern: &Pattern) -> Pattern {
        let mut items = pattern.items.clone();
        let mut at = 0;
        while let Some(&(group, copies)) = items.get(at) {
            if let Some((a, b)) = self.groups[group].halves {
                items[at].0 = a;
                items.push((b, copies));
            } else {
                at += 1;
            }
        }
        Pattern::new(pattern.stock, items)
    }

    /// A draft that holds the fixed bars.
    pub(super) fn draft<'a>(&self, instance: &'a Instance) -> Draft<'a> {
        let mut draft = Draft::new(instance);
        for (pattern, count) in &self.fixed {
            draft.cut(self.unmerged(pattern), *count);
        }
        draft
    }

    /// Roughly the bytes that keeping this node takes.
    pub(super) fn footprint(&self) -> usize {
        64 * (self.demand.len() + self.columns.len() + self.limits.len() + self.quotas.len())
    }
}
