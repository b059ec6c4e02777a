//! What one thread of the search works with: its budget, its pricer and its incumbent.

use std::sync::Arc;

use super::incumbent::Incumbent;
use super::pricing::Pricer;
use crate::solve::budget::Budget;
use crate::solve::instance::{Draft, Instance, Packing};
use crate::solve::isa::Isa;

/// A better plan or bound.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Update<'a> {
    Plan(&'a Packing),
    Bound(u128),
}

pub(crate) type Listener<'a> = &'a mut dyn FnMut(Update<'_>);

pub(crate) struct Worker<'a, 'b> {
    pub(crate) isa: Isa,
    pub(crate) budget: Budget<'b>,
    /// The ticks that this thread spent before `budget` began.
    pub(crate) earlier_ticks: u64,
    pub(super) instance: &'a Instance,
    pub(super) pricer: &'a mut Pricer,
    /// Whether it keeps to the arguments that a certificate can state, and keeps their evidence.
    pub(super) is_certifying: bool,
    incumbent: Incumbent,
    listener: Listener<'a>,
}

impl<'a, 'b> Worker<'a, 'b> {
    pub(crate) fn new(
        instance: &'a Instance,
        incumbent: Incumbent,
        budget: Budget<'b>,
        pricer: &'a mut Pricer,
        listener: Listener<'a>,
    ) -> Self {
        let (isa, is_certifying) = (pricer.isa(), false);
        Self { isa, budget, earlier_ticks: 0, instance, pricer, is_certifying, incumbent, listener }
    }

    pub(crate) fn instance(&self) -> &'a Instance {
        self.instance
    }

    pub(crate) fn incumbent(&self) -> &Incumbent {
        &self.incumbent
    }

    /// The cost that a plan must beat.
    pub(crate) fn cutoff(&self) -> u128 {
        self.incumbent.cutoff()
    }

    /// No plan costs less.
    pub(crate) fn bound(&self) -> u128 {
        self.incumbent.bound()
    }

    /// Whether a better plan may exist.
    pub(crate) fn is_open(&self) -> bool {
        self.bound() < self.cutoff()
    }

    /// The ticks that this thread has spent.
    pub(crate) fn age(&self) -> u64 {
        self.earlier_ticks + self.budget.spent()
    }

    /// Takes a draft as the best plan, if it is a plan and cheaper.
    pub(crate) fn offer(&mut self, draft: &Draft<'_>) {
        if let Some(plan) = draft.plan_below(self.cutoff()) {
            self.adopt(&Arc::new(plan));
        }
    }

    /// The same for the plan of another thread.
    pub(crate) fn adopt(&mut self, plan: &Arc<Packing>) {
        if self.incumbent.improve(plan) {
            (self.listener)(Update::Plan(plan));
            self.stop_within_gap();
        }
    }

    /// Passes on a bound that holds for every plan that beats the cutoff.
    pub(super) fn report(&mut self, bound: u128) {
        self.incumbent.raise_bound(bound);
        (self.listener)(Update::Bound(self.incumbent.bound()));
        self.stop_within_gap();
    }

    /// Uses up the budget if only the accepted gap is left. A proof ends the search by itself.
    fn stop_within_gap(&mut self) {
        if self.is_open() && self.incumbent.is_content() {
            let spent = self.budget.spent();
            self.budget = self.budget.share(0);
            self.budget.record(spent);
        }
    }
}
