//! What a caller can ask of a solve, and what it hears back while one runs.

use std::boxed::Box;
use std::fmt;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::Answer;
use crate::{Number, OwnedPlan, Problem};

/// How a problem is solved.
///
/// Needs the feature `solve`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Branch and price, with every bound checked in exact arithmetic.
    #[default]
    BranchAndPrice,
    /// The one-cut integer program as written, on microlp. It suits small problems only, and
    /// serves as a cross-check: the plan is microlp's, and the default method supplies its bound.
    ///
    /// It refuses what [the model cannot express](crate::ModelError), and a set-up cost. Its plan
    /// is not tidied. One node counts as a unit of work for each variable. With a cancellation
    /// flag, the choice among equally cheap plans can vary from run to run.
    ///
    /// With a time limit or a cancellation flag, microlp runs on a second thread while the calling
    /// one waits. The solve returns promptly, but that thread goes on until microlp next looks at
    /// its clock, which it does every 1,000 pivots. WebAssembly has no such thread, so there the
    /// solve takes that long.
    ///
    /// Needs the feature `mip`.
    #[cfg(feature = "mip")]
    OneCut,
}

/// The effort spent on fewer distinct patterns, at equal cost. It is counted in work, so the plan
/// is the same on every machine.
///
/// Needs the feature `solve`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tidy {
    /// A small part of the solve, or a few milliseconds where there is much to gain.
    #[default]
    Quick,
    /// Up to about half a second. A tenth of a time limit is kept for it.
    Thorough,
}

pub(super) type Callback<'a> = Box<dyn FnMut(&Progress<'_>) + 'a>;

/// The caller's clock: the time since any fixed moment.
pub(super) type Now<'a> = &'a (dyn Fn() -> Duration + Sync);

/// Limits and choices for one solve. By default it runs until it has a proof.
///
/// Reaching a limit is no error if there is a plan by then: its status says whether it is proven.
/// A callback may hold anything, so options are neither `Clone` nor `Send`. Their
/// [`limits`](Self::limits) are both.
///
/// Needs the feature `solve`.
///
/// ```
/// # use onecut_runtime::{Container, Item, Problem, SolveOptions};
/// # use std::time::Duration;
/// # let problem = Problem::builder().container(Container::new(10)).item(Item::new(4, 3)).build()?;
/// let options = SolveOptions::new()
///     .time_limit(Duration::from_secs(10))
///     .gap(0.001)
///     .on_progress(|progress| println!("at least {}", progress.lower_bound()));
/// assert!(problem.solve_with(options)?.status().is_optimal());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Default)]
#[must_use]
pub struct SolveOptions<'a> {
    pub(super) method: Method,
    pub(super) time_limit: Option<Duration>,
    pub(super) work_limit: Option<u64>,
    /// From 0 to 1.
    pub(super) gap: f64,
    pub(super) tidy: Tidy,
    pub(super) setup_cost: Number,
    pub(super) threads: usize,
    pub(super) clock: Option<Now<'a>>,
    pub(super) cancel: Option<&'a AtomicBool>,
    pub(super) progress: Option<Callback<'a>>,
}

impl<'a> SolveOptions<'a> {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the method. The default is [`Method::BranchAndPrice`].
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Stops after this long. The default is no limit.
    ///
    /// `wasm32-unknown-unknown` has no clock of its own. There, a solve with a time limit needs
    /// [`clock`](Self::clock), and fails with [`SolveError::Failed`](crate::SolveError::Failed)
    /// without one.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Stops after this many units of work. The default is no limit.
    ///
    /// Unlike a time limit, it stops at the same point on every machine and in every build
    /// profile. A unit takes roughly a microsecond in an optimised build.
    pub fn work_limit(self, units: u64) -> Self {
        Self { work_limit: Some(units), ..self }
    }

    /// Stops once `(cost - lower_bound) / cost` is at most `share`: 0.001 is a tenth of a percent.
    /// The default, 0, asks for a proof, as does a share that is negative or not a number.
    pub fn gap(self, share: f64) -> Self {
        Self { gap: if share > 0.0 { share.min(1.0) } else { 0.0 }, ..self }
    }

    /// Chooses the effort on fewer patterns at equal cost. The default is [`Tidy::Quick`].
    pub fn tidy(self, tidy: Tidy) -> Self {
        Self { tidy, ..self }
    }

    /// Trades material for fewer patterns: seeks the least `cost + each * distinct patterns`.
    /// The default is 0.
    ///
    /// Patterns are distinct if they differ in their container or their lengths; labels do not
    /// count. The search starts from the plan without this option, so the total is never above that
    /// plan's. A tenth of a time limit is kept for it. The plan's cost, bound and status stay those
    /// of the material alone, so a plan that takes more material than it must is `feasible`.
    pub fn setup_cost(self, each: impl Into<Number>) -> Self {
        Self { setup_cost: each.into(), ..self }
    }

    /// Reads the time from `now` in place of the system's clock. It gives the time since any
    /// fixed moment, and is called some ten thousand times a second.
    pub fn clock(self, now: &'a (dyn Fn() -> Duration + Sync)) -> Self {
        Self { clock: Some(now), ..self }
    }

    /// Uses at most this many threads. The default, 0, follows the machine. The plan does not
    /// depend on it.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Stops soon after `flag` is set, by another thread, a signal handler or the progress callback.
    pub fn cancel_on(self, flag: &'a AtomicBool) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Calls `callback` on the solving thread whenever the plan or the bound improves.
    pub fn on_progress(self, callback: impl FnMut(&Progress<'_>) + 'a) -> Self {
        Self { progress: Some(Box::new(callback)), ..self }
    }

    /// All of these options but the progress callback, in a form that is `Copy` and `Send`.
    pub fn limits(&self) -> SolveLimits<'a> {
        let Self { method, time_limit, work_limit, gap, tidy, setup_cost, threads, .. } = *self;
        let Self { clock, cancel, .. } = *self;
        SolveLimits {
            method,
            time_limit,
            work_limit,
            gap,
            tidy,
            setup_cost,
            threads,
            clock,
            cancel,
        }
    }
}

/// [`SolveOptions`] without a callback, to keep, copy or hand to another thread.
/// [`SolveOptions::limits`] makes them, and `into` turns them back.
///
/// Needs the feature `solve`.
///
/// ```
/// # use onecut_runtime::{Container, Item, Problem, SolveOptions};
/// # use std::{thread, time::Duration};
/// # let problem = Problem::builder().container(Container::new(10)).item(Item::new(4, 3)).build()?;
/// let limits = SolveOptions::new().time_limit(Duration::from_secs(10)).limits();
/// let worker = thread::spawn(move || problem.solve_with(limits.into()));
/// assert_eq!(worker.join().unwrap()?.container_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Default)]
#[must_use]
pub struct SolveLimits<'a> {
    method: Method,
    time_limit: Option<Duration>,
    work_limit: Option<u64>,
    gap: f64,
    tidy: Tidy,
    setup_cost: Number,
    threads: usize,
    clock: Option<Now<'a>>,
    cancel: Option<&'a AtomicBool>,
}

impl<'a> From<SolveLimits<'a>> for SolveOptions<'a> {
    fn from(limits: SolveLimits<'a>) -> Self {
        Self {
            method: limits.method,
            time_limit: limits.time_limit,
            work_limit: limits.work_limit,
            gap: limits.gap,
            tidy: limits.tidy,
            setup_cost: limits.setup_cost,
            threads: limits.threads,
            clock: limits.clock,
            cancel: limits.cancel,
            progress: None,
        }
    }
}

impl fmt::Debug for SolveLimits<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SolveLimits").field(&SolveOptions::from(*self)).finish()
    }
}

impl fmt::Debug for SolveOptions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SolveOptions")
            .field("method", &self.method)
            .field("time_limit", &self.time_limit)
            .field("work_limit", &self.work_limit)
            .field("gap", &self.gap)
            .field("tidy", &self.tidy)
            .field("setup_cost", &self.setup_cost)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}

/// The state of a running solve.
///
/// Needs the feature `solve`.
#[derive(Debug)]
pub struct Progress<'a> {
    pub(super) problem: Problem<'a>,
    pub(super) answer: &'a Answer,
    pub(super) elapsed: Duration,
}

impl Progress<'_> {
    /// The cost of the best plan so far, if there is one.
    #[must_use]
    pub fn cost(&self) -> Option<Number> {
        self.answer.cost(self.problem).map(|cost| self.problem.cost_of(cost))
    }

    /// The best proven bound so far.
    #[must_use]
    pub fn lower_bound(&self) -> Number {
        self.problem.cost_of(self.answer.lower_bound)
    }

    /// The time since the solve began, or zero where there is no [clock](SolveOptions::clock).
    #[must_use]
    pub fn elapsed(&self) -> Duration {
        self.elapsed
    }

    /// Builds and verifies the best plan so far, if there is one.
    #[must_use]
    pub fn plan(&self) -> Option<OwnedPlan> {
        self.answer.plan(self.problem).ok()
    }
}
