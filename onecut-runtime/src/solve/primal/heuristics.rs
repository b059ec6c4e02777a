//! The heuristics that go with every LP of one thread: rounding, and perhaps the local search.

use super::local_search::{LocalSearch, Occasion};
use super::rounding::round;
use crate::solve::ablation::uses;
use crate::solve::budget::Stopped;
use crate::solve::instance::{Draft, Instance, Packing};
use crate::solve::lp::{Purpose, generate};
use crate::solve::proof::{Relaxation, Worker};

#[derive(Debug)]
pub(crate) struct Heuristics {
    local_search: Option<LocalSearch>,
    /// The worker's age at which the local search must pause.
    pub(crate) end: u64,
}

impl Heuristics {
    pub(crate) fn rounding_only() -> Self {
        Self { local_search: None, end: u64::MAX }
    }

    /// The local search moves pieces by their sizes alone, which nested mitres do not allow.
    pub(crate) fn new(instance: &Instance) -> Self {
        Self {
            local_search: (uses("local-search") && !instance.is_nested())
                .then(|| LocalSearch::new(instance)),
            end: u64::MAX,
        }
    }

    /// The bars of the best draft so far, which need not be a plan.
    pub(crate) fn best(&self) -> Option<&Packing> {
        self.local_search.as_ref().map(LocalSearch::best)
    }

    /// Offers a draft as a plan, and as a start for the local search.
    pub(crate) fn offer(&mut self, worker: &mut Worker<'_, '_>, draft: &Draft<'_>) {
        if let Some(local_search) = &mut self.local_search {
            local_search.consider(draft);
        }
        worker.offer(draft);
    }

    /// Lets the local search spend the time that it is due.
    pub(crate) fn improve(
        &mut self,
        worker: &mut Worker<'_, '_>,
        occasion: Occasion,
    ) -> Result<(), Stopped> {
        let Some(search) = &mut self.local_search else { return Ok(()) };
        if let Some(plan) = worker.incumbent().plan() {
            search.consider_plan(worker.instance(), plan);
        }
        loop {
            let (bound, age) = (worker.bound(), worker.age());
            if !worker.is_open() || age >= self.end || !search.is_due(occasion, bound, age) {
                return Ok(());
            }
            if let Some(draft) = search.step(worker.instance(), bound, age, &mut worker.budget)? {
                worker.offer(&draft);
            }
        }
    }

    /// Column generation that makes plans of its solutions.
    pub(crate) fn lp(
        &mut self,
        purpose: Purpose,
    ) -> impl FnMut(&mut Worker<'_, '_>, &mut Relaxation<'_>) -> Result<(), Stopped> {
        move |worker, node| {
            generate(worker, node, purpose, &mut |worker, node| {
                let draft = round(worker.instance(), node, &mut worker.budget)?;
                self.offer(worker, &draft);
                self.improve(worker, Occasion::Rounding)
            })
        }
    }
}
