//! What a caller can ask of the planning of a job.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use onecut_runtime::{Method, Number, SolveOptions, Tidy};

use super::progress::{Callback, JobProgress};
use crate::job::Job;
use crate::note::{Error, Place, Result};
use crate::option;

/// Limits and choices for [`Job::plan`]. Each option is that of [`SolveOptions`], except as it says
/// here. One that is not set here is as the job's JSON has it, and without any limit the search runs
/// until every material has a proof.
#[derive(Default)]
#[must_use]
pub struct PlanOptions<'a> {
    pub(super) settings: Settings<'a>,
    pub(super) progress: Option<Callback<'a>>,
}

/// The options that all threads share.
#[derive(Clone, Copy, Default)]
pub(super) struct Settings<'a> {
    method: Option<Method>,
    work_limit: Option<u64>,
    gap: Option<f64>,
    tidy: Option<Tidy>,
    cancel: Option<&'a AtomicBool>,
    pub(super) time_limit: Option<Duration>,
    pub(super) setup_cost: Option<Number>,
    pub(super) threads: Option<usize>,
    pub(super) skips_plans: bool,
    pub(super) clock: Option<&'a (dyn Fn() -> Duration + Sync)>,
}

impl<'a> PlanOptions<'a> {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the method.
    pub fn method(mut self, method: Method) -> Self {
        self.settings.method = Some(method);
        self
    }

    /// Stops after this long for the whole job. On `wasm32-unknown-unknown` it needs
    /// [`clock`](Self::clock).
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.settings.time_limit = Some(limit);
        self
    }

    /// Stops each material after this many units of work, at the same plan on every machine.
    pub fn work_limit(mut self, units: u64) -> Self {
        self.settings.work_limit = Some(units);
        self
    }

    /// Stops each material once its gap is at most `share`. That of the job is then too.
    pub fn gap(mut self, share: f64) -> Self {
        self.settings.gap = Some(share);
        self
    }

    /// Chooses the effort on fewer patterns at equal cost.
    pub fn tidy(mut self, tidy: Tidy) -> Self {
        self.settings.tidy = Some(tidy);
        self
    }

    /// Seeks the least `cost + each * distinct patterns`. Reports then state the set-ups' cost.
    pub fn setup_cost(mut self, each: impl Into<Number>) -> Self {
        self.settings.setup_cost = Some(each.into());
        self
    }

    /// Uses at most this many threads for all materials together. The default, 0, follows the
    /// machine. The plan does not depend on it, unless the time limit is reached.
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.threads = Some(threads);
        self
    }

    /// Reads the time since any fixed moment from `now`, in place of the system's clock.
    pub fn clock(mut self, now: &'a (dyn Fn() -> Duration + Sync)) -> Self {
        self.settings.clock = Some(now);
        self
    }

    /// Stops soon after `flag` is set. A material that has had no turn still gets a first plan.
    pub fn cancel_on(mut self, flag: &'a AtomicBool) -> Self {
        self.settings.cancel = Some(flag);
        self
    }

    /// Calls `callback` whenever a plan or a bound improves, and about every 50 ms in between if
    /// there is a clock. The calls come one at a time, on any of the threads that solve.
    pub fn on_progress(self, callback: impl FnMut(&JobProgress<'_>) + Send + 'a) -> Self {
        Self { progress: Some(Box::new(callback)), ..self }
    }

    /// Gives the progress callback only figures while a material is being solved, and leaves
    /// [`JobProgress::plan`] at the plans of finished turns. That saves building and verifying each
    /// better plan, which takes a while for a very long list.
    pub fn progress_without_plans(mut self) -> Self {
        self.settings.skips_plans = true;
        self
    }
}

impl Job {
    /// The time limit for a front end to keep: the job's own, or else the table's default.
    /// [`Duration::MAX`] is none.
    #[doc(hidden)]
    pub fn time_limit(&self) -> Duration {
        let default = || option::TIME_LIMIT.default?.parse().ok();
        self.options.get(option::TIME_LIMIT).or_else(default).map_or(Duration::MAX, duration)
    }
}

fn duration(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)
}

impl<'a> Settings<'a> {
    /// These settings, with the job's own in place of those that are not set.
    pub(super) fn or_those_of(self, job: &Job) -> Result<Self> {
        let options = &job.options;
        let method = match options.texts(option::METHOD).last().filter(|_| self.method.is_none()) {
            #[cfg(feature = "mip")]
            Some("one-cut") => Some(Method::OneCut),
            Some(name) if Some(name) != option::METHOD.default => {
                let cause =
                    format_args!("this build lacks the method `{name}`; remove it from the job");
                return Err(Error::at(Place::Job, cause));
            }
            _ => self.method,
        };
        let is_thorough = options.texts(option::TIDY).last() == Some("thorough");
        let threads = options.get::<u64>(option::THREADS);
        let time_limit = self.time_limit.or(options.get(option::TIME_LIMIT).map(duration));
        Ok(Self {
            method,
            work_limit: self.work_limit.or(options.get(option::WORK_LIMIT)),
            gap: self.gap.or(options.get(option::GAP)),
            tidy: self.tidy.or(is_thorough.then_some(Tidy::Thorough)),
            time_limit: time_limit.filter(|&limit| limit != Duration::MAX),
            setup_cost: self.setup_cost.or(options.get(option::SETUP_COST)),
            threads: self.threads.or(threads.map(|count| count.try_into().unwrap_or(usize::MAX))),
            ..self
        })
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.cancel.is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    /// The options of one solve.
    pub(super) fn for_turn(&self, time: Option<Duration>, threads: usize) -> SolveOptions<'a> {
        let mut options = SolveOptions::new().method(self.method.unwrap_or_default());
        options = options.gap(self.gap.unwrap_or_default()).tidy(self.tidy.unwrap_or_default());
        options = options.setup_cost(self.setup_cost.unwrap_or_default()).threads(threads);
        if let Some(time) = time {
            options = options.time_limit(time);
        }
        if let Some(units) = self.work_limit {
            options = options.work_limit(units);
        }
        if let Some(now) = self.clock {
            options = options.clock(now);
        }
        if let Some(flag) = self.cancel {
            options = options.cancel_on(flag);
        }
        options
    }
}

impl fmt::Debug for PlanOptions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Settings { time_limit, threads, .. } = self.settings;
        f.debug_tuple("PlanOptions")
            .field(&self.settings.for_turn(time_limit, threads.unwrap_or(0)))
            .finish()
    }
}
