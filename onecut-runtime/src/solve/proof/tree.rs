//! The branch-and-price tree: lowest bound first, and depth first among equal bounds.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::vec::Vec;

use super::branching::{Choice, History, Split, by_count, choose, one_bar_each};
use super::cover::IMPOSSIBLE;
use super::node::{Node, Side};
use super::relaxation::LpSolver;
use super::worker::Worker;
use crate::solve::ablation::uses;
use crate::solve::budget::Stopped;
use crate::solve::proof::cuts;

/// Past this many bytes of open nodes the search goes depth first, which needs no more.
const MOST_BYTES: usize = 192 << 20;
/// Each cut is a row and slows pricing, so a node with this many gets no more.
const MOST_CUTS: usize = 100;

/// A node that is not solved yet.
#[derive(Debug)]
struct Open {
    parent: Arc<Node>,
    /// `None` for the root, which is its own parent.
    branch: Option<(Split, Side)>,
    depth: usize,
}

/// A bound, and a serial number that puts the newest node first.
type Key = (u128, Reverse<u64>);

#[derive(Debug)]
pub(crate) struct Tree {
    open: BTreeMap<Key, Open>,
    serial: u64,
    history: History,
    bytes: usize,
    /// The nodes that were opened while memory was short. The last goes first.
    newest: Vec<Key>,
    /// The last node that was solved and split.
    latest: Arc<Node>,
    root: Arc<Node>,
    #[cfg(test)]
    pub(crate) census: super::tests::census::Census,
}

impl Tree {
    pub(crate) fn new(root: Arc<Node>) -> Self {
        let latest = Arc::clone(&root);
        let mut tree = Self {
            open: BTreeMap::new(),
            serial: 0,
            history: History::default(),
            bytes: 0,
            newest: Vec::new(),
            latest,
            root: Arc::clone(&root),
            #[cfg(test)]
            census: Default::default(),
        };
        tree.push(Open { parent: root, branch: None, depth: 0 });
        tree
    }

    /// One that restarts even while it is small.
    #[cfg(test)]
    pub(crate) fn impatient(root: Arc<Node>) -> Self {
        Self { history: History::impatient(), ..Self::new(root) }
    }

    /// No plan that beats the cutoff costs less.
    pub(crate) fn bound(&self) -> u128 {
        self.open.first_key_value().map_or(IMPOSSIBLE, |(key, _)| key.0)
    }

    pub(crate) fn latest(&self) -> Arc<Node> {
        Arc::clone(&self.latest)
    }

    fn push(&mut self, open: Open) {
        self.serial += 1;
        let key = (open.parent.bound, Reverse(self.serial));
        self.bytes += open.parent.footprint();
        if self.bytes > MOST_BYTES {
            self.newest.push(key);
        }
        self.open.insert(key, open);
    }

    /// Solves one node. If a limit stops that, the node stays open.
    pub(crate) fn step(
        &mut self,
        worker: &mut Worker<'_, '_>,
        lp: LpSolver<'_>,
    ) -> Result<(), Stopped> {
        for beaten in self.open.split_off(&(worker.cutoff(), Reverse(u64::MAX))).values() {
            self.bytes -= beaten.parent.footprint();
        }
        let bound = self.bound();
        if bound < worker.cutoff() && uses("restarts") && self.history.calls_for_restart(bound) {
            Arc::make_mut(&mut self.root).bound = bound;
            (self.open, self.bytes, self.newest) = Default::default();
            self.push(Open { parent: Arc::clone(&self.root), branch: None, depth: 0 });
        }
        let newest =
            std::iter::from_fn(|| self.newest.pop()).find(|key| self.open.contains_key(key));
        let Some(key) = newest.or(self.open.keys().next().copied()) else { return Ok(()) };
        let Open { parent, branch, depth } = &self.open[&key];
        let (depth, bytes) = (*depth, parent.footprint());
        let mut node = match branch {
            Some((split, side)) => split.child(worker.instance, parent, *side),
            None => Node::clone(parent),
        };
        let is_alive = solve(worker, &mut node, lp, depth)?;
        if let Some((split, Side::AtMost)) = branch.as_ref().filter(|_| !is_alive) {
            self.history.record(parent, split);
        }
        let choice = if is_alive { split_or_finish(worker, &node, &self.history)? } else { None };
        self.open.remove(&key);
        self.bytes -= bytes;
        let Some(choice) = choice else { return Ok(()) };
        #[cfg(test)]
        self.census.count(&node, &choice);
        let Choice { split, first, .. } = choice;
        self.latest = Arc::new(node);
        let second = if first == Side::AtLeast { Side::AtMost } else { Side::AtLeast };
        for side in [second, first] {
            let (parent, branch) = (Arc::clone(&self.latest), Some((split.clone(), side)));
            self.push(Open { parent, branch, depth: depth + 1 });
        }
        Ok(())
    }
}

/// The split to take. A node that has none is finished, and its best plan offered.
pub(super) fn split_or_finish(
    worker: &mut Worker<'_, '_>,
    node: &Node,
    history: &History,
) -> Result<Option<Choice>, Stopped> {
    let choice = choose(worker.instance, node, worker.cutoff(), history, &mut worker.budget)?;
    if choice.is_none() {
        let leaf = one_bar_each(worker.instance, node, &mut worker.budget)?;
        worker.offer(&leaf);
    }
    Ok(choice)
}

/// Solves a node's LP, with one round of cuts. Returns whether it may still hold a better plan.
pub(super) fn solve(
    worker: &mut Worker<'_, '_>,
    node: &mut Node,
    lp: LpSolver<'_>,
    depth: usize,
) -> Result<bool, Stopped> {
    let mut is_alive = node.relax(worker, lp)?;
    node.drop_slack_cuts();
    if is_alive
        && node.limits.len() <= MOST_CUTS + depth
        && by_count(worker.instance, node).is_none()
        && uses("cuts")
        && cuts::separate(node, &mut worker.budget)? > 0
    {
        is_alive = node.relax(worker, lp)?;
        node.drop_slack_cuts();
    }
    Ok(is_alive)
}
