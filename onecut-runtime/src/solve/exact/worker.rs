//! What one thread of the search works with: its budget, its pricer and the best plan it knows.

use super::budget::Budget;
use super::instance::Instance;
use super::isa::Isa;
use super::packing::{Draft, Packing};
use super::pricing::Pricer;

/// Something worth telling the caller.
#[derive(Clone, Copy, Debug)]
pub(super) enum News<'a> {
    Plan(&'a Packing),
    Bound(u128),
}

pub(super) type Listener<'a> = &'a mut dyn FnMut(News<'_>);

pub(super) struct Worker<'a, 'b> {
    pub(super) isa: Isa,
    pub(super) instance: &'a Instance,
    pub(super) budget: Budget<'b>,
    /// The ticks that this side of the search spent before `budget` began.
    pub(super) earlier_ticks: u64,
    pub(super) pricer: &'a mut Pricer,
    /// The cost that a plan must beat.
    pub(super) cutoff: u128,
    /// Hears of each plan that beats the cutoff, and of the bounds of the root.
    pub(super) listener: Listener<'a>,
}

impl Worker<'_, '_> {
    /// Takes a draft as the best plan, if it is complete and cheaper.
    pub(super) fn offer(&mut self, draft: &Draft<'_>) {
        if draft.packing.cost < self.cutoff && draft.is_complete() {
            self.cutoff = draft.packing.cost;
            (self.listener)(News::Plan(&draft.packing));
        }
    }

    /// The ticks that this side of the search has spent.
    pub(super) fn age(&self) -> u64 {
        self.earlier_ticks + self.budget.spent()
    }
}
