//! The best plan and the best bound of a search.

use std::sync::Arc;

use super::gap::Gap;
use crate::solve::instance::Packing;

/// Its cutoff only falls, and its bound only rises. What it claims is the lower of the two, so a
/// wrong plan could weaken that claim, but could not make it false.
#[derive(Clone, Debug)]
pub(crate) struct Incumbent {
    plan: Option<Arc<Packing>>,
    cutoff: u128,
    /// No plan that beats the cutoff costs less.
    bound: u128,
    gap: Gap,
}

impl Incumbent {
    /// For a search for plans below `cutoff`, which is content with one within `gap` of the bound.
    pub(crate) fn new(cutoff: u128, gap: Gap) -> Self {
        Self { plan: None, cutoff, bound: 0, gap }
    }

    pub(crate) fn plan(&self) -> Option<&Arc<Packing>> {
        self.plan.as_ref()
    }

    /// The cost that a plan must beat.
    pub(crate) fn cutoff(&self) -> u128 {
        self.cutoff
    }

    /// No plan costs less.
    pub(crate) fn bound(&self) -> u128 {
        self.bound.min(self.cutoff)
    }

    /// Whether the best plan is proven to be as good as was asked for.
    pub(crate) fn is_content(&self) -> bool {
        self.gap.covers(self.bound, self.cutoff)
    }

    /// Takes `plan` if it beats the cutoff, and returns whether it does.
    pub(super) fn improve(&mut self, plan: &Arc<Packing>) -> bool {
        let is_better = plan.cost < self.cutoff;
        if is_better {
            (self.cutoff, self.plan) = (plan.cost, Some(Arc::clone(plan)));
        }
        is_better
    }

    pub(super) fn raise_bound(&mut self, bound: u128) {
        self.bound = self.bound.max(bound);
    }
}
