//! What is still to cut after some decisions. All of it is exact, but for the start of the LP.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::vec::Vec;

use super::constraints::{Limit, Quota, Shape, Side, Span, Tally, Waiver};
use super::evidence::Evidence;
use super::warm_start::{Column, Hint, WarmStart};
use crate::solve::instance::{Draft, Instance, Packing, Pattern, Shortfall, UNLIMITED};
use crate::solve::proof::cover::IMPOSSIBLE;

/// Pieces that are bound to share a bar. The first groups are the instance's kinds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Group {
    pub(crate) size: u64,
    pub(crate) pieces: u64,
    /// The two groups that were merged into this one.
    pub(in crate::solve::proof) halves: Option<(usize, usize)>,
}

impl Group {
    /// Takes pairs of one of `groups` and its copies apart into such pairs of kinds.
    pub(crate) fn kinds(groups: &[Self], mut items: Vec<(usize, u64)>) -> Vec<(usize, u64)> {
        let mut at = 0;
        while let Some(&(group, copies)) = items.get(at) {
            if let Some((a, b)) = groups[group].halves {
                items[at].0 = a;
                items.push((b, copies));
            } else {
                at += 1;
            }
        }
        items
    }
}

/// A plan of a node cuts or waives exactly its demand, within its limits, quotas and spans.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) groups: Arc<Vec<Group>>,
    /// For each group. Extra pieces count, and have a waiver that is free.
    pub(crate) demand: Vec<u64>,
    pub(crate) limits: Vec<Limit>,
    pub(crate) quotas: Vec<Quota>,
    spans: BTreeMap<Tally, Span>,
    /// By kind, then from cheap to dear.
    pub(crate) waivers: Vec<Waiver>,
    /// The most that the losses of the waived pieces may still add up to.
    pub(crate) allowance: u128,
    /// Bars that are decided on. Demand, limits, quotas and spans are net of them.
    fixed: Vec<(Arc<Pattern>, u64)>,
    /// Of those bars, and of the pieces that are waived for good.
    pub(crate) fixed_cost: u128,
    pub(in crate::solve::proof) bound: u128,
    pub(in crate::solve::proof) evidence: Evidence,
    pub(crate) start: WarmStart,
}

impl Node {
    pub(crate) fn root(instance: &Instance) -> Self {
        let group = |&size: &u64| Group { size, pieces: 1, halves: None };
        let quotas: Vec<Quota> = (instance.stocks.iter().enumerate())
            .filter(|(_, stock)| stock.available != UNLIMITED)
            .map(|(at, stock)| Quota {
                stocks: at..at + 1,
                side: Side::AtMost,
                bars: stock.available,
            })
            .collect();
        let waivers = Waiver::all(instance);
        let mut root = Self {
            groups: Arc::new(instance.sizes.iter().map(group).collect()),
            demand: instance.most(),
            limits: Vec::new(),
            start: WarmStart::new(
                instance.dearest(),
                instance.sizes.len(),
                quotas.len(),
                waivers.len(),
            ),
            quotas,
            spans: BTreeMap::new(),
            waivers,
            allowance: if let Shortfall::Within(most) = instance.shortfall { most } else { 0 },
            fixed: Vec::new(),
            fixed_cost: 0,
            bound: 0,
            evidence: Evidence::Sizes,
        };
        root.bound_by_volume(instance);
        root
    }

    /// Starts the first LP from the patterns of `packing`. Each dual is at the cost of waiving a
    /// piece, or else at its length's share of the bound.
    pub(crate) fn seed(&mut self, packing: Packing) {
        let column = |(pattern, _)| Column { pattern: Arc::new(pattern), value: None };
        self.start.columns = packing.bars.into_iter().map(column).collect();
        self.start.groups.iter_mut().for_each(|hint| hint.is_tight = true);
        let rate = self.bound as f64 / self.open_volume() as f64;
        let mut worth: Vec<f64> =
            self.groups.iter().map(|group| group.size as f64 * rate).collect();
        for waiver in self.waivers.iter().filter(|waiver| waiver.cost > 0) {
            worth[waiver.kind] = waiver.cost as f64;
        }
        self.start.reset_duals(|group| worth[group]);
    }

    /// No plan within this node that beats the best known one costs less.
    pub(crate) fn bound(&self) -> u128 {
        self.bound
    }

    /// The groups that are still to cut.
    pub(crate) fn open(&self) -> impl Iterator<Item = usize> {
        (0..self.demand.len()).filter(|&group| self.demand[group] > 0)
    }

    /// The total size of all that is still to cut or waive.
    pub(crate) fn open_volume(&self) -> u128 {
        self.open().map(|at| u128::from(self.groups[at].size) * u128::from(self.demand[at])).sum()
    }

    /// The total size of a pattern of groups, and its number of pieces.
    pub(crate) fn measure(&self, pattern: &Pattern) -> (u64, u64) {
        pattern.items.iter().fold((0, 0), |(load, pieces), &(group, copies)| {
            (load + self.groups[group].size * copies, pieces + self.groups[group].pieces * copies)
        })
    }

    /// The patterns that the last LP uses, with their values, from the largest down.
    pub(crate) fn solution(&self) -> impl Iterator<Item = (&Arc<Pattern>, f64)> {
        self.start.solution()
    }

    pub(crate) fn span(&self, tally: Tally) -> Span {
        self.spans.get(&tally).copied().unwrap_or(Span::ANY)
    }

    /// Each bound that a split has put on a tally.
    pub(crate) fn tally_bounds(&self) -> impl Iterator<Item = (Tally, Side, u64)> {
        self.spans
            .iter()
            .flat_map(|(&tally, span)| span.sides().map(move |(side, n)| (tally, side, n)))
    }

    pub(crate) fn span_mut(&mut self, tally: Tally) -> &mut Span {
        self.spans.entry(tally).or_insert(Span::ANY)
    }

    /// The most pieces that a waiver can still take.
    pub(crate) fn waivable(&self, at: usize) -> u64 {
        let Waiver { kind, count, loss, .. } = self.waivers[at];
        let most = count.min(self.demand[kind]);
        self.allowance.checked_div(loss.into()).map_or(most, |n| n.min(most.into()) as u64)
    }

    /// Leaves `count` pieces uncut under a waiver.
    pub(crate) fn waive(&mut self, at: usize, count: u64) {
        let kind = self.waivers[at].kind;
        let passed =
            self.spans.iter().find(|(tally, span)| tally.covers(kind) && count > span.most);
        if passed.is_some() || count > self.waivable(at) {
            let evidence = passed.map_or(Evidence::NotKept, |(&tally, _)| Evidence::TooMany(tally));
            (self.bound, self.evidence) = (IMPOSSIBLE, evidence);
            return;
        }
        self.spans.iter_mut().filter(|it| it.0.covers(kind)).for_each(|it| it.1.take(count));
        let waiver = &mut self.waivers[at];
        (waiver.count, waiver.taken) = (waiver.count - count, waiver.taken + count);
        self.demand[waiver.kind] -= count;
        self.allowance -= u128::from(waiver.loss) * u128::from(count);
        self.fixed_cost += u128::from(waiver.cost) * u128::from(count);
    }

    /// Cuts `pattern` up to `most` times, as far as demand and quotas allow. Returns how often.
    pub(crate) fn fix(&mut self, instance: &Instance, pattern: &Arc<Pattern>, most: u64) -> u64 {
        let applies = |quota: &Quota| quota.stocks.contains(&pattern.stock);
        let caps = self.quotas.iter().filter(|quota| quota.side == Side::AtMost && applies(quota));
        let remnants = self.span(Tally::Remnants);
        let is_remnant = remnants != Span::ANY
            && instance.leaves_remnant(pattern.stock, self.measure(pattern).0);
        let most = if is_remnant { most.min(remnants.most) } else { most };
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
        if is_remnant {
            self.span_mut(Tally::Remnants).take(count);
        }
        self.fixed.push((Arc::clone(pattern), count));
        self.fixed_cost += u128::from(instance.stocks[pattern.stock].cost) * u128::from(count);
        count
    }

    /// Binds `count` copies of group `a` to as many of group `b`.
    pub(crate) fn merge(&mut self, (a, b): (usize, usize), count: u64) {
        let merged = self.groups.len();
        let (first, second) = (self.groups[a], self.groups[b]);
        let (size, pieces) = (first.size + second.size, first.pieces + second.pieces);
        Arc::make_mut(&mut self.groups).push(Group { size, pieces, halves: Some((a, b)) });
        self.demand[a] -= count;
        self.demand[b] -= count;
        self.demand.push(count);
        for limit in &mut self.limits {
            let weight = limit.state(&[(a, 1), (b, 1)]);
            if weight > 0 {
                limit.members = limit.members.iter().copied().chain([(merged, weight)]).collect();
            }
        }
        self.start.merge((a, b), &self.demand);
    }

    pub(crate) fn limit(&mut self, limit: Limit) {
        self.limits.push(limit);
        self.start.limits.push(Hint::default());
    }

    /// Drops the cuts that the last LP did not need. That widens the LP, and changes no plan.
    pub(crate) fn drop_slack_cuts(&mut self) {
        let rows = self.limits.drain(..).zip(self.start.limits.drain(..));
        let is_needed = |(limit, hint): &(Limit, Hint)| {
            limit.shape != Shape::Half || limit.most == 0 || hint.is_tight
        };
        (self.limits, self.start.limits) = rows.filter(is_needed).unzip();
    }

    /// Adds a quota, in place of any looser one on the same stocks.
    pub(crate) fn restrict(&mut self, quota: Quota) {
        let same = |old: &&mut Quota| old.stocks == quota.stocks && old.side == quota.side;
        match self.quotas.iter_mut().find(same) {
            Some(old) if quota.side == Side::AtMost => old.bars = old.bars.min(quota.bars),
            Some(old) => old.bars = old.bars.max(quota.bars),
            None => {
                self.quotas.push(quota);
                self.start.quotas.push(Hint::default());
            }
        }
    }

    /// A pattern of groups as a pattern of kinds.
    pub(crate) fn unmerged(&self, pattern: &Pattern) -> Pattern {
        Pattern::new(pattern.stock, Group::kinds(&self.groups, pattern.items.clone()))
    }

    /// Whether a pattern of groups keeps the rules for a bar.
    pub(crate) fn allows(&self, instance: &Instance, pattern: &Pattern) -> bool {
        let (load, pieces) = self.measure(pattern);
        instance.allows(pattern.stock, load, pieces)
            && instance.nests(pattern.stock, || self.unmerged(pattern).items)
    }

    /// A draft that holds the fixed bars.
    pub(crate) fn draft<'a>(&self, instance: &'a Instance) -> Draft<'a> {
        let mut draft = Draft::new(instance);
        for (pattern, count) in &self.fixed {
            draft.cut(self.unmerged(pattern), *count);
        }
        draft
    }

    /// Roughly the bytes that keeping this node takes, the same on every target.
    pub(crate) fn footprint(&self) -> usize {
        let rows = self.demand.len() + self.limits.len() + self.quotas.len() + self.waivers.len();
        64 * (rows + self.start.columns.len())
    }
}
