//! The solver's working answer: patterns and how often each is cut.

use std::vec::Vec;

use super::{Instance, UNLIMITED};
use crate::plan::merge_runs;

/// The contents of one bar.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pattern {
    pub(crate) stock: usize,
    /// Pairs of a kind (within a node, a group) and its copies, sorted and without repeats.
    pub(crate) items: Vec<(usize, u64)>,
}

impl Pattern {
    pub(crate) fn new(stock: usize, mut items: Vec<(usize, u64)>) -> Self {
        items.retain(|item| item.1 > 0);
        items.sort_unstable();
        merge_runs(&mut items);
        Self { stock, items }
    }

    pub(crate) fn copies(&self, item: usize) -> u64 {
        self.items.iter().find(|entry| entry.0 == item).map_or(0, |entry| entry.1)
    }

    /// How often it can be cut without passing `demand`.
    pub(crate) fn repeats(&self, demand: &[u64]) -> u64 {
        self.items.iter().map(|&(item, copies)| demand[item] / copies).min().unwrap_or(0)
    }

    /// The same pattern without the copies beyond the `most` of each item. It need not be allowed.
    pub(crate) fn clipped(&self, most: impl Fn(usize) -> u64) -> Self {
        let items = self.items.iter().map(|&(item, copies)| (item, copies.min(most(item))));
        Self { stock: self.stock, items: items.filter(|item| item.1 > 0).collect() }
    }

    /// The total size, for a pattern of kinds.
    pub(crate) fn load(&self, instance: &Instance) -> u64 {
        self.items.iter().map(|&(kind, copies)| instance.sizes[kind] * copies).sum()
    }

    /// Whether a pattern of kinds keeps the rules for a bar.
    pub(crate) fn is_allowed(&self, instance: &Instance) -> bool {
        instance.allows(self.stock, self.load(instance), self.items.iter().map(|item| item.1).sum())
            && instance.nests(self.stock, || self.items.clone())
    }
}

/// Bars, as patterns of kinds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Packing {
    pub(crate) bars: Vec<(Pattern, u64)>,
    /// Of the bars and, in a plan whose shortfall is priced, of the uncut pieces.
    pub(crate) cost: u128,
}

impl Packing {
    pub(crate) fn push(&mut self, instance: &Instance, pattern: Pattern, count: u64) {
        self.cost += u128::from(instance.stocks[pattern.stock].cost) * u128::from(count);
        self.bars.push((pattern, count));
    }

    pub(crate) fn joined(mut self, other: &Self) -> Self {
        self.bars.extend_from_slice(&other.bars);
        self.cost += other.cost;
        self
    }
}

/// A packing under construction, with the pieces and stock that are still open.
#[derive(Clone, Debug)]
pub(crate) struct Draft<'a> {
    pub(crate) instance: &'a Instance,
    pub(crate) packing: Packing,
    pub(crate) demand: Vec<u64>,
    /// The pieces that may still be cut once a kind's demand is met.
    pub(crate) extra: Vec<u64>,
    pub(crate) available: Vec<u64>,
}

impl<'a> Draft<'a> {
    pub(crate) fn new(instance: &'a Instance) -> Self {
        let (demand, extra) = (instance.demand.clone(), instance.extra.clone());
        let available = instance.availability();
        Self { instance, packing: Packing::default(), demand, extra, available }
    }

    /// The most pieces of a kind that may still be cut.
    fn most(&self, kind: usize) -> u64 {
        self.demand[kind] + self.extra[kind]
    }

    /// Cuts `pattern` up to `most` times, while pieces and stock last and each bar holds an ordered
    /// piece. Returns how often, which is never for a pattern that is not allowed.
    pub(crate) fn cut(&mut self, pattern: Pattern, most: u64) -> u64 {
        if !pattern.is_allowed(self.instance) {
            return 0;
        }
        let (mut possible, mut useful) = (most.min(self.available[pattern.stock]), 0);
        for &(kind, copies) in &pattern.items {
            possible = possible.min(self.most(kind) / copies);
            useful = useful.max(self.demand[kind].div_ceil(copies));
        }
        let count = possible.min(useful);
        if count > 0 {
            let available = &mut self.available[pattern.stock];
            *available -= if *available == UNLIMITED { 0 } else { count };
            for &(kind, copies) in &pattern.items {
                let ordered = self.demand[kind].min(copies * count);
                self.demand[kind] -= ordered;
                self.extra[kind] -= copies * count - ordered;
            }
            self.packing.push(self.instance, pattern, count);
        }
        count
    }

    /// Cuts `pattern` up to `count` times, leaving out the pieces that run out on the way, for as
    /// long as the rest is allowed.
    pub(crate) fn cut_clipped(&mut self, pattern: &Pattern, mut count: u64) {
        while count > 0 {
            match self.cut(pattern.clipped(|kind| self.most(kind)), count) {
                0 => return,
                done => count -= done,
            }
        }
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.demand.iter().all(|&open| open == 0)
    }

    /// The bars as a plan, if they are one and it costs less than `cutoff`.
    pub(crate) fn plan_below(&self, cutoff: u128) -> Option<Packing> {
        let cost = self.packing.cost + self.instance.penalty(&self.demand)?;
        (cost < cutoff).then(|| Packing { bars: self.packing.bars.clone(), cost })
    }

    /// The bars so far, and what is still open as an instance with the same kinds and stocks.
    pub(crate) fn split(self) -> (Packing, Instance) {
        let mut rest = Instance { demand: self.demand, extra: self.extra, ..self.instance.clone() };
        for (stock, available) in rest.stocks.iter_mut().zip(self.available) {
            stock.available = available;
        }
        rest.simplify();
        (self.packing, rest)
    }
}
