//! The end of a branch: nothing may be waived, and no two groups may share a bar.
//!
//! What is left is a transport problem whose costs depend on the stock alone. The sets of bars that
//! can all get a group form a matroid, so it is exact to use each stock, from cheap to dear, as
//! often as any rearrangement of the earlier ones allows.

use std::collections::{BTreeMap, VecDeque};
use std::vec;
use std::vec::Vec;

use crate::solve::budget::{Budget, Stopped};
use crate::solve::instance::{Draft, Instance, Pattern};
use crate::solve::proof::node::Node;
use crate::sort::Sort;

/// The cheapest way to give each open group a bar of its own, or as many as can have one.
pub(crate) fn one_bar_each<'a>(
    instance: &'a Instance,
    node: &Node,
    budget: &mut Budget<'_>,
) -> Result<Draft<'a>, Stopped> {
    let mut draft = node.draft(instance);
    let bars = vec![BTreeMap::new(); node.demand.len()];
    let mut transport = Transport { instance, node, open: node.demand.clone(), bars };
    let mut stocks: Vec<usize> = (0..instance.stocks.len()).collect();
    stocks.order_by_key(|&stock| instance.stocks[stock].cost);
    for stock in stocks {
        let mut left = draft.available[stock];
        while left > 0 {
            match transport.augment(stock, left, budget)? {
                0 => break,
                used => left -= used,
            }
        }
    }
    for (group, bars) in transport.bars.into_iter().enumerate() {
        for (stock, count) in bars {
            draft.cut(node.unmerged(&Pattern::new(stock, vec![(group, 1)])), count);
        }
    }
    Ok(draft)
}

struct Transport<'a> {
    instance: &'a Instance,
    node: &'a Node,
    /// For each group, the copies that have no bar yet.
    open: Vec<u64>,
    /// For each group, its bars by stock.
    bars: Vec<BTreeMap<usize, u64>>,
}

impl Transport<'_> {
    /// Brings up to `most` bars of `source` into use, along a shortest chain in which each stock
    /// takes a group over from the next, and the last takes an open one. Returns how many.
    fn augment(
        &mut self,
        source: usize,
        most: u64,
        budget: &mut Budget<'_>,
    ) -> Result<u64, Stopped> {
        // For each stock reached: the stock that takes over from it, and the group.
        let mut relief: BTreeMap<usize, (usize, usize)> = BTreeMap::new();
        let mut queue = VecDeque::from([source]);
        while let Some(stock) = queue.pop_front() {
            budget.spend(20 + 10 * self.open.len())?;
            for group in self.node.open() {
                if !self.node.allows(self.instance, &Pattern::new(stock, vec![(group, 1)])) {
                    continue;
                }
                if self.open[group] > 0 {
                    return Ok(self.shift(&relief, stock, group, most));
                }
                for (&other, &count) in &self.bars[group] {
                    if count > 0 && other != source && !relief.contains_key(&other) {
                        relief.insert(other, (stock, group));
                        queue.push_back(other);
                    }
                }
            }
        }
        Ok(0)
    }

    /// Moves as many bars as it can along the chain that ends with `last` taking the open `group`.
    fn shift(
        &mut self,
        relief: &BTreeMap<usize, (usize, usize)>,
        last: usize,
        group: usize,
        most: u64,
    ) -> u64 {
        let link = |from: usize| relief.get(&from).map(|&(to, group)| (from, to, group));
        let chain = || std::iter::successors(link(last), |&(_, to, _)| link(to));
        let held = chain().map(|(from, _, group)| self.bars[group][&from]);
        let count = held.fold(most.min(self.open[group]), u64::min);
        self.open[group] -= count;
        *self.bars[group].entry(last).or_default() += count;
        for (from, to, group) in chain() {
            *self.bars[group].entry(from).or_default() -= count;
            *self.bars[group].entry(to).or_default() += count;
        }
        count
    }
}
