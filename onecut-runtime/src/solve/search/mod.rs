//! One search: its root, and then the tree, which proves, side by side with the heuristics, which
//! find plans.
//!
//! The two sides run in rounds that are measured in ticks, and trade plans only between rounds. So
//! the result is the same whether they run at once or one after the other.

mod root;

use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use super::ablation::uses;
use super::budget::{Budget, Stopped};
use super::instance::Instance;
use super::isa::Isa;
use super::lp::Purpose;
use super::primal::{Heuristics, Portfolio};
use super::proof::{Gap, Incumbent, Listener, Pricer, Prover, Update, Worker};

/// A round lasts an eighth of the search so far, within these many ticks: long beside the start of
/// a thread, and short beside what a person waits for.
const SHORTEST_ROUND: u64 = 1_000_000;
const LONGEST_ROUND: u64 = 200_000_000;
/// The age at which the long search for a mix of whole bars is a small part of the work so far.
const MIX_AGE: u64 = 20_000_000;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Search<'a> {
    pub(crate) isa: Isa,
    pub(crate) instance: &'a Instance,
    /// 0 follows the machine.
    pub(crate) threads: usize,
    /// Only plans that cost less are looked for.
    pub(crate) cutoff: u128,
    pub(crate) gap: Gap,
}

impl Search<'_> {
    /// Tells `listener` of each better plan and bound. Unless a limit or the gap stops it, it returns
    /// the cost of the last plan, or else the cutoff, having proved that no plan costs less.
    pub(crate) fn run(
        self,
        budget: &mut Budget<'_>,
        listener: Listener<'_>,
    ) -> Result<u128, Stopped> {
        let (pricer, share) = (&mut Pricer::new(self.isa), budget.share(budget.left()));
        let incumbent = Incumbent::new(self.cutoff, self.gap);
        let mut prover =
            Prover::new(Worker::new(self.instance, incumbent, share, pricer, listener));
        let mut heuristics = Heuristics::new(self.instance);
        let result = root::solve(&mut prover, &mut heuristics);
        budget.record(prover.worker().budget.spent());
        result?;
        if prover.worker().is_open() {
            self.close(&mut prover, heuristics, budget)?;
        }
        Ok(prover.worker().bound())
    }

    /// Closes the gap that the root left.
    fn close<'b>(
        self,
        prover: &mut Prover<'_, 'b>,
        mut heuristics: Heuristics,
        budget: &mut Budget<'b>,
    ) -> Result<(), Stopped> {
        let is_parallel = match self.threads {
            0 => thread::available_parallelism().is_ok_and(|threads| threads.get() > 1),
            threads => threads > 1,
        };
        let (root, mut portfolio, mut pricer) =
            (prover.root(), Portfolio::default(), Pricer::new(self.isa));
        let (mut end, mut age, mut has_mixed) =
            (prover.worker().age(), prover.worker().age(), false);
        let mut rounding = Heuristics::rounding_only();
        while !prover.worker().incumbent().is_content() {
            budget.look()?;
            end += (end / 8).clamp(SHORTEST_ROUND, LONGEST_ROUND);
            let (share, latest) = (budget.share(budget.left().div_ceil(2)), prover.latest());
            let worker = prover.worker();
            (worker.earlier_ticks, worker.budget) = (worker.age(), share.clone());
            let (incumbent, is_proven) = (worker.incumbent().clone(), AtomicBool::new(false));
            let goes_on = |worker: &Worker<'_, '_>| {
                worker.age() < end && worker.is_open() && !is_proven.load(Ordering::Relaxed)
            };
            let prove = || {
                if prover.worker().age() >= MIX_AGE && !std::mem::replace(&mut has_mixed, true) {
                    prover.bound_by_whole_bars(u64::MAX);
                }
                let mut result = Ok(());
                while result.is_ok() && goes_on(prover.worker()) {
                    result = prover.branch(&mut rounding.lp(Purpose::Branch));
                    is_proven.store(prover.worker().incumbent().is_content(), Ordering::Relaxed);
                }
                result
            };
            let look = || {
                let (listener, mut result) = (&mut |_: Update<'_>| (), Ok(()));
                let mut worker = Worker::new(
                    self.instance,
                    incumbent.clone(),
                    share.clone(),
                    &mut pricer,
                    listener,
                );
                (worker.earlier_ticks, heuristics.end) = (age, end);
                while uses("portfolio") && result.is_ok() && goes_on(&worker) {
                    result = portfolio.step(&mut worker, &mut heuristics, &root, &latest);
                }
                (result, worker.budget.spent(), worker.incumbent().plan().cloned())
            };
            let (proving, (looking, ticks, found)) = side_by_side(is_parallel, prove, look);

            let worker = prover.worker();
            budget.record(worker.budget.spent());
            // After a proof, how far the heuristics had come is a matter of timing, so none of it counts.
            if !worker.incumbent().is_content() {
                budget.record(ticks);
                age += ticks;
                found.iter().for_each(|plan| worker.adopt(plan));
            }
            if !worker.is_open() {
                return Ok(());
            }
            proving.and(looking)?;
        }
        Err(Stopped)
    }
}

/// Runs `main` on this thread, and `other` beside it or, without a second thread, after it.
fn side_by_side<A, B: Send>(
    is_parallel: bool,
    main: impl FnOnce() -> A,
    mut other: impl FnMut() -> B + Send,
) -> (A, B) {
    if !is_parallel {
        return (main(), other());
    }
    let (first, second) = thread::scope(|scope| {
        let thread = thread::Builder::new().spawn_scoped(scope, &mut other).ok();
        (main(), thread.map(thread::ScopedJoinHandle::join))
    });
    match second {
        Some(Ok(second)) => (first, second),
        Some(Err(panic)) => std::panic::resume_unwind(panic),
        None => (first, other()),
    }
}
