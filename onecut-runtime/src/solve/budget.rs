//! The meter that every loop of the solver pays into, and that stops it. Only this module reads
//! the time.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::solve::error::SolveError;
use crate::solve::options::{Now, SolveOptions, Tidy};

/// Ticks in one unit of the public work limit. A tick is roughly a nanosecond.
pub(crate) const TICKS_PER_UNIT: u64 = 1000;
/// Ticks between two looks at the clock and the cancel flag: a look then costs under a thousandth.
const LOOK_INTERVAL: u64 = 100_000;
/// How long finishing up may take once time is up: less than a person notices. A shorter time limit
/// shortens it, since the many short solves of one job add up.
const LONGEST_OVERTIME: Duration = Duration::from_millis(30);
const SHORTEST_OVERTIME: Duration = Duration::from_millis(1);
/// A caller who asks for few patterns gets a tenth of the time limit kept for them, up to the
/// second that thorough tidying takes.
const RESERVE_DIVISOR: u32 = 10;
const LONGEST_RESERVE: Duration = Duration::from_secs(1);
/// `Instant::now` panics on WebAssembly without an operating system.
const HAS_SYSTEM_CLOCK: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

/// A limit was reached. Whatever was in progress is abandoned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stopped;

/// The time since a solve began.
#[derive(Clone, Copy)]
pub(crate) enum Clock<'a> {
    /// The caller's clock, and what it said at the start.
    Caller(Now<'a>, Duration),
    System(Instant),
    /// It stands at zero.
    Missing,
}

impl Clock<'_> {
    pub(crate) fn elapsed(self) -> Duration {
        match self {
            Self::Caller(now, start) => now().saturating_sub(start),
            Self::System(start) => start.elapsed(),
            Self::Missing => Duration::ZERO,
        }
    }
}

impl std::fmt::Debug for Clock<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Clock").finish_non_exhaustive()
    }
}

/// Counts work in ticks. Tick counts come from sizes alone, so they are the same on every machine.
#[derive(Clone, Debug)]
pub(crate) struct Budget<'a> {
    spent: u64,
    limit: u64,
    next_look: u64,
    clock: Clock<'a>,
    deadline: Option<Duration>,
    /// The part of the time limit that lies past `deadline`, and is kept for finishing up.
    reserve: Duration,
    overtime: Duration,
    cancel: Option<&'a AtomicBool>,
}

impl<'a> Budget<'a> {
    /// Starts the clock of a solve.
    pub(crate) fn start(options: &SolveOptions<'a>) -> Result<Self, SolveError> {
        let clock = match options.clock {
            Some(now) => Clock::Caller(now, now()),
            None if HAS_SYSTEM_CLOCK => Clock::System(Instant::now()),
            None if options.time_limit.is_none() => Clock::Missing,
            None => {
                let reason = "this target has no clock, so a time limit needs \
                              `SolveOptions::clock`; a work limit needs none";
                return Err(SolveError::Failed { reason: reason.into() });
            }
        };
        let wants_few = options.tidy == Tidy::Thorough || !options.setup_cost.is_zero();
        let reserve = (options.time_limit.filter(|_| wants_few))
            .map_or(Duration::ZERO, |limit| (limit / RESERVE_DIVISOR).min(LONGEST_RESERVE));
        Ok(Self {
            limit: options.work_limit.map_or(u64::MAX, |n| n.saturating_mul(TICKS_PER_UNIT)),
            clock,
            deadline: options.time_limit.map(|limit| limit - reserve),
            reserve,
            overtime: (options.time_limit.unwrap_or(Duration::MAX))
                .clamp(SHORTEST_OVERTIME, LONGEST_OVERTIME),
            cancel: options.cancel,
            ..Self::unlimited()
        })
    }

    pub(crate) fn unlimited() -> Self {
        Self {
            spent: 0,
            limit: u64::MAX,
            next_look: 0,
            clock: Clock::Missing,
            deadline: None,
            reserve: Duration::ZERO,
            overtime: LONGEST_OVERTIME,
            cancel: None,
        }
    }

    /// A fresh meter with its own limit, under the same clock and cancel flag.
    pub(crate) fn share(&self, limit: u64) -> Self {
        Self { spent: 0, limit, next_look: 0, ..*self }
    }

    /// The meter to finish up under. It has no work limit, and the first half of the reserve.
    pub(crate) fn overtime(&self) -> Self {
        self.extended(self.reserve / 2)
    }

    /// The same with the whole reserve, for what must follow even if the other runs out.
    pub(crate) fn last_overtime(&self) -> Self {
        self.extended(self.reserve)
    }

    /// If time is up even so, or the solve is cancelled, it has a short while more. That is counted
    /// as work too, as there may be no clock.
    fn extended(&self, by: Duration) -> Self {
        let deadline = self.deadline.map(|deadline| deadline + by);
        let mut extra = Self { deadline, reserve: self.reserve - by, ..self.share(u64::MAX) };
        if extra.look().is_err() {
            extra.deadline = Some(self.clock.elapsed().saturating_add(self.overtime));
            extra.limit = self.spent.saturating_add(self.overtime.as_nanos() as u64);
            (extra.reserve, extra.cancel) = (Duration::ZERO, None);
        }
        Self { spent: self.spent, ..extra }
    }

    pub(crate) fn clock(&self) -> Clock<'a> {
        self.clock
    }

    /// The time until the deadline, if there is one.
    #[cfg(feature = "mip")]
    pub(crate) fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_sub(self.clock.elapsed()))
    }

    pub(crate) fn spent(&self) -> u64 {
        self.spent
    }

    pub(crate) fn left(&self) -> u64 {
        self.limit.saturating_sub(self.spent)
    }

    /// Counts work that was done under a share.
    pub(crate) fn record(&mut self, ticks: u64) {
        self.spent += ticks;
    }

    #[inline]
    pub(crate) fn spend(&mut self, ticks: usize) -> Result<(), Stopped> {
        self.spend_wide(ticks as u64)
    }

    /// For a count that may not fit 32 bits.
    #[inline]
    pub(crate) fn spend_wide(&mut self, ticks: u64) -> Result<(), Stopped> {
        self.spent += ticks;
        if self.spent < self.next_look { Ok(()) } else { self.look() }
    }

    /// Checks every limit now.
    #[cold]
    pub(crate) fn look(&mut self) -> Result<(), Stopped> {
        if self.spent >= self.limit
            || self.cancel.is_some_and(|flag| flag.load(Ordering::Relaxed))
            || self.deadline.is_some_and(|deadline| self.clock.elapsed() >= deadline)
        {
            self.next_look = 0;
            return Err(Stopped);
        }
        self.next_look = (self.spent + LOOK_INTERVAL).min(self.limit);
        Ok(())
    }
}
