//! The meter that every loop of the solver pays into, and that stops it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Ticks in one unit of the public work limit. A tick is roughly a nanosecond.
pub(super) const TICKS_PER_UNIT: u64 = 1000;
/// Ticks between two looks at the clock and the cancel flag.
const LOOK_INTERVAL: u64 = 100_000;

/// How long finishing up may take once time is up.
const OVERTIME: Duration = Duration::from_millis(30);

/// A limit was reached. Whatever was in progress is abandoned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stopped;

/// Counts work in ticks. Tick counts come from sizes alone, so they are the same on every machine.
#[derive(Clone, Debug)]
pub(super) struct Budget<'a> {
    spent: u64,
    limit: u64,
    next_look: u64,
    deadline: Option<Instant>,
    cancel: Option<&'a AtomicBool>,
}

impl<'a> Budget<'a> {
    pub(super) fn new(
        limit: u64,
        deadline: Option<Instant>,
        cancel: Option<&'a AtomicBool>,
    ) -> Self {
        Self { spent: 0, limit, next_look: 0, deadline, cancel }
    }

    pub(super) fn unlimited() -> Self {
        Self::new(u64::MAX, None, None)
    }

    /// A fresh meter with its own limit, under the same clock and cancel flag.
    pub(super) fn share(&self, limit: u64) -> Self {
        Self::new(limit, self.deadline, self.cancel)
    }

    /// The same meter for a short while past the deadline or a cancellation, to finish up in.
    pub(super) fn overtime(&self) -> Self {
        let mut clock = self.share(u64::MAX);
        if clock.look().is_err() {
            (clock.deadline, clock.cancel) = (Instant::now().checked_add(OVERTIME), None);
        }
        Self { spent: self.spent, ..clock }
    }

    pub(super) fn spent(&self) -> u64 {
        self.spent
    }

    pub(super) fn left(&self) -> u64 {
        self.limit.saturating_sub(self.spent)
    }

    /// Counts work that was done under a share.
    pub(super) fn record(&mut self, ticks: u64) {
        self.spent += ticks;
    }

    #[inline]
    pub(super) fn spend(&mut self, ticks: usize) -> Result<(), Stopped> {
        self.spent += ticks as u64;
        if self.spent < self.next_look { Ok(()) } else { self.look() }
    }

    /// Checks every limit now.
    #[cold]
    pub(super) fn look(&mut self) -> Result<(), Stopped> {
        if self.spent >= self.limit
            || self.cancel.is_some_and(|flag| flag.load(Ordering::Relaxed))
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
        {
            self.next_look = 0;
            return Err(Stopped);
        }
        self.next_look = (self.spent + LOOK_INTERVAL).min(self.limit);
        Ok(())
    }
}
