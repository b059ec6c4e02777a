//! What a tree learns from its dead ends, and when it starts again with that knowledge.
//!
//! A few lengths may be all that rules a cost out. Going depth first, the tree meets them again under
//! every split that has nothing to do with them. So when its bound stalls it restarts, and decides
//! those lengths first.

use std::collections::BTreeMap;
use std::vec::Vec;

use super::split::Split;
use crate::solve::proof::node::Node;
use crate::sort::Sort;

/// The nodes without a better bound before the first restart.
const FIRST_PATIENCE: u64 = 50;
/// A pair that has failed less often than this is no reason to restart.
const LEAST_FAILURES: f64 = 4.0;
/// The most pairs that are decided first. Each multiplies the size of the tree.
const MOST_CONFLICTS: usize = 2;
/// A conflict has at least this share of the failures of the pair that failed most.
const CONFLICT_SHARE: f64 = 0.25;
/// The share of the failures that a restart remembers.
const MEMORY: f64 = 0.25;

#[derive(Debug)]
pub(crate) struct History {
    /// How often keeping two sizes apart has ended a branch at once.
    failures: BTreeMap<(u64, u64), f64>,
    /// The pairs of sizes that failed most before the last restart.
    pub(super) conflicts: Vec<(u64, u64)>,
    pub(super) avoids_triples: bool,
    /// The tree's bound, and the nodes since that rose or the tree restarted.
    stall: (u128, u64),
    /// It grows with each restart, so that some tree is searched to its end.
    patience: u64,
    least_failures: f64,
}

impl Default for History {
    fn default() -> Self {
        Self {
            failures: BTreeMap::new(),
            conflicts: Vec::new(),
            avoids_triples: false,
            stall: (0, 0),
            patience: FIRST_PATIENCE,
            least_failures: LEAST_FAILURES,
        }
    }
}

impl History {
    /// For a tree whose every split keeps every plan.
    pub(crate) fn without_triples() -> Self {
        Self { avoids_triples: true, ..Self::default() }
    }

    /// One that restarts even a small tree.
    #[cfg(test)]
    pub(crate) fn impatient() -> Self {
        Self { patience: 1, least_failures: 1.0, ..Self::default() }
    }

    pub(crate) fn record(&mut self, node: &Node, split: &Split) {
        if let Split::Pair { groups: (a, b), .. } = *split {
            *self.failures.entry((node.groups[a].size, node.groups[b].size)).or_default() += 1.0;
        }
    }

    pub(super) fn failures(&self, sizes: (u64, u64)) -> f64 {
        self.failures.get(&sizes).copied().unwrap_or(0.0)
    }

    /// Counts one more node at `bound`. If the tree is to restart now, it chooses the conflicts.
    pub(crate) fn calls_for_restart(&mut self, bound: u128) -> bool {
        self.stall = (bound, if bound > self.stall.0 { 1 } else { self.stall.1 + 1 });
        if self.stall.1 <= self.patience {
            return false;
        }
        let most = self.failures.values().fold(0.0, |most, &count| count.max(most));
        if most < self.least_failures {
            return false;
        }
        let frequent = self.failures.iter().filter(|it| *it.1 >= most * CONFLICT_SHARE);
        self.conflicts = frequent.map(|it| *it.0).collect();
        self.conflicts.order_by(|a, b| self.failures[b].total_cmp(&self.failures[a]));
        self.conflicts.truncate(MOST_CONFLICTS);
        self.failures.values_mut().for_each(|count| *count *= MEMORY);
        self.patience += (self.patience / 10).max(1);
        self.stall.1 = 0;
        true
    }
}
