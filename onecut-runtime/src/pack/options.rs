//! What a caller can ask of a packing.

use core::sync::atomic::AtomicBool;
use core::time::Duration;

use crate::SolveOptions;

/// A few seconds in an optimised build.
const DEFAULT_WORK: u64 = 1_000_000;

/// Rules and limits for [`pack_with`](crate::pack_with) and [`pack_counts`](crate::pack_counts).
///
/// Reaching a limit is no error. The result is then the best packing so far, which has no more
/// bins than best-fit decreasing needs.
///
/// Needs the feature `solve`.
///
/// ```
/// # use onecut_runtime::{PackOptions, pack_with};
/// let options = PackOptions::new().max_items(2).work_limit(10_000);
/// assert_eq!(pack_with(10, [1, 1, 1], options)?.bin_count(), 2);
/// # Ok::<(), onecut_runtime::PackError>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct PackOptions<'a> {
    pub(super) max_items: Option<u64>,
    pub(super) allows_fine_sizes: bool,
    work_limit: Option<u64>,
    time_limit: Option<Duration>,
    threads: usize,
    cancel: Option<&'a AtomicBool>,
}

impl<'a> PackOptions<'a> {
    /// The options of [`pack`](crate::pack).
    pub fn new() -> Self {
        Self::default()
    }

    /// Puts at most this many sizes into one bin. Sizes of zero count too.
    pub fn max_items(self, items: u64) -> Self {
        Self { max_items: Some(items), ..self }
    }

    /// Accepts sizes that need more than 15 digits, as computed floats do.
    ///
    /// The search then runs on sizes that are rounded down, so its bound holds for the exact ones.
    /// If that overfills a bin, a second search, with the same limits, packs the sizes rounded up.
    pub fn allow_fine_sizes(self, allow: bool) -> Self {
        Self { allows_fine_sizes: allow, ..self }
    }

    /// Stops the search after this many [units of work](SolveOptions::work_limit). The default is
    /// 1,000,000, unless there is a time limit.
    pub fn work_limit(self, units: u64) -> Self {
        Self { work_limit: Some(units), ..self }
    }

    /// Stops the search after this long, in place of the default limit on work. The bins can then
    /// vary from run to run. `wasm32-unknown-unknown` has no clock, so there it is an error.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Uses at most this many threads. The default, 0, follows the machine.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Stops the search soon after `flag` is set.
    pub fn cancel_on(self, flag: &'a AtomicBool) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    pub(super) fn for_solver(self) -> SolveOptions<'a> {
        let mut options = SolveOptions::new().threads(self.threads);
        if let Some(units) = self.work_limit.or(self.time_limit.is_none().then_some(DEFAULT_WORK)) {
            options = options.work_limit(units);
        }
        if let Some(limit) = self.time_limit {
            options = options.time_limit(limit);
        }
        if let Some(flag) = self.cancel {
            options = options.cancel_on(flag);
        }
        options
    }
}
