//! A node while its LP is solved. The LP may change the node's warm start, and nothing else.

use std::ops::Deref;
use std::sync::Arc;
use std::vec::Vec;

use super::dominance::fix_completions;
use super::node::{COVER_EFFORT, Evidence, Node, WarmStart};
use super::pricing::{Effort, Request};
use super::worker::Worker;
use crate::solve::budget::Stopped;
use crate::solve::instance::Pattern;

/// A waste limit above one part in this many of a bar rules out too little to pay for itself.
const USEFUL_WASTE: u64 = 20;

/// Solves the LP of a node. One that does nothing only makes the tree larger.
pub(crate) type LpSolver<'s> =
    &'s mut dyn FnMut(&mut Worker<'_, '_>, &mut Relaxation<'_>) -> Result<(), Stopped>;

pub(crate) struct Relaxation<'n> {
    node: &'n mut Node,
    /// Whether its bound holds for the whole instance, and is reported as it rises.
    is_root: bool,
    /// The most that a bar of a better plan can waste.
    waste: u64,
    /// Whether nothing was left to cut, and its only plan has been offered.
    is_finished: bool,
}

impl Node {
    /// Lets `lp` bound this node. Returns whether it may still hold a plan that beats the cutoff.
    pub(crate) fn relax(
        &mut self,
        worker: &mut Worker<'_, '_>,
        lp: LpSolver<'_>,
    ) -> Result<bool, Stopped> {
        Relaxation::solve(self, false, worker, lp)
    }
}

impl<'n> Relaxation<'n> {
    pub(super) fn solve(
        node: &'n mut Node,
        is_root: bool,
        worker: &mut Worker<'_, '_>,
        lp: LpSolver<'_>,
    ) -> Result<bool, Stopped> {
        let rows = (node.demand.len() + 4 * node.waivers.len()) as u64;
        worker.budget.spend_wide(3000 + 30 * rows + 1000 * worker.instance.stocks.len() as u64)?;
        node.bound_by_volume(worker.instance);
        let mut relaxation = Self { node, is_root, waste: u64::MAX, is_finished: false };
        lp(worker, &mut relaxation)?;
        Ok(relaxation.is_open(worker))
    }

    /// Whether the node may still hold a plan that beats the cutoff.
    pub(crate) fn is_open(&self, worker: &Worker<'_, '_>) -> bool {
        !self.is_finished && self.node.bound < worker.cutoff()
    }

    pub(crate) fn start_mut(&mut self) -> &mut WarmStart {
        &mut self.node.start
    }

    /// The limit that pricing keeps to.
    pub(crate) fn waste(&self) -> u64 {
        self.waste
    }

    /// The limit that the cutoff now allows, or none where that is of little use.
    pub(crate) fn waste_limit(&self, worker: &Worker<'_, '_>) -> u64 {
        let waste = self.waste_budget(worker.instance, worker.cutoff());
        let is_useful = waste <= worker.instance.longest() / USEFUL_WASTE;
        if is_useful && !worker.is_certifying { waste } else { u64::MAX }
    }

    /// Takes up that limit and, `with_dominance`, fixes the bars that it makes sure. Returns
    /// whether there is an LP left to solve.
    pub(crate) fn propagate(
        &mut self,
        worker: &mut Worker<'_, '_>,
        with_dominance: bool,
    ) -> Result<bool, Stopped> {
        if !self.is_open(worker) {
            return Ok(false);
        }
        self.waste = self.waste_limit(worker);
        if self.waste != u64::MAX && with_dominance {
            fix_completions(worker.instance, self.node, self.waste, &mut worker.budget)?;
        }
        if self.open().next().is_none() {
            worker.offer(&self.draft(worker.instance));
            self.is_finished = true;
        }
        Ok(!self.is_finished)
    }

    /// Prices the duals of the warm start, raises the bound by them, and returns improving patterns.
    /// The round that `is_last` for this LP searches longer for the cheapest mix of whole bars.
    pub(crate) fn price(
        &mut self,
        worker: &mut Worker<'_, '_>,
        effort: Effort,
        is_last: bool,
    ) -> Result<Vec<Pattern>, Stopped> {
        let request = Request { node: self.node, waste: self.waste, effort };
        let priced = worker.pricer.price(worker.instance, &request, &mut worker.budget)?;
        let is_last = is_last || priced.patterns.is_empty();
        let evidence = match worker.is_certifying {
            true => Evidence::Duals(Arc::new(priced.duals().clone())),
            false => Evidence::NotKept,
        };
        self.node.raise_bound(priced.bound(if is_last { COVER_EFFORT } else { 0 }), evidence);
        self.node.bound_by_bars(worker.instance);
        if self.is_root {
            worker.report(self.node.bound);
        }
        Ok(priced.patterns)
    }
}

impl Deref for Relaxation<'_> {
    type Target = Node;

    fn deref(&self) -> &Node {
        self.node
    }
}
