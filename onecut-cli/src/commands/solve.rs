//! `onecut solve`.

use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use onecut_runtime::{Method, SolveOptions};
use signal_hook::consts::SIGINT;
use signal_hook::flag;

use super::progress::with_progress;
use crate::args::{MethodName, SearchArgs, SolveArgs};
use crate::input;
use crate::message::{Result, tell};
use crate::output::Report;

/// The time limit is for the whole run, so this much is kept back to build and write the plan.
const WRITING_TIME_PER_ROW: Duration = Duration::from_micros(4);

pub fn solve(args: &SolveArgs, start: Instant) -> Result<ExitCode> {
    let inputs = input::paths(&args.problem);
    input::check_streams(&inputs)?;
    let report = Report::prepare(&args.report, &inputs)?;
    let job = input::load(&args.problem)?;
    report.check(&job)?;

    let interrupt = Interrupt::catch();
    let rows = u32::try_from(job.item_spots.len()).unwrap_or(u32::MAX);
    let other_time = start.elapsed() + WRITING_TIME_PER_ROW * rows;
    let options = options(&args.search, other_time).cancel_on(&interrupt.is_raised);
    let outcome = with_progress(start, options, |options| job.problem.solve_with(options));
    interrupt.release();

    if outcome.as_ref().is_ok_and(|plan| !plan.status().is_optimal()) {
        let cause = if interrupt.is_raised.load(Ordering::Relaxed) {
            "interrupted; this is the best plan so far"
        } else {
            "the search stopped without a proof; a higher --time-limit or --work-limit may bring one"
        };
        tell("note", &[cause.into()]);
    }
    report.deliver(&job, outcome)
}

fn options<'a>(args: &SearchArgs, other_time: Duration) -> SolveOptions<'a> {
    let method = match args.method {
        MethodName::BranchAndPrice => Method::BranchAndPrice,
        MethodName::OneCut => Method::OneCut,
    };
    let mut options = SolveOptions::new().method(method).threads(args.threads);
    if args.time_limit != Duration::MAX {
        options = options.time_limit(args.time_limit.saturating_sub(other_time));
    }
    if let Some(units) = args.work_limit {
        options = options.work_limit(units);
    }
    options
}

/// Ctrl-C as a request to stop the search.
#[derive(Default)]
struct Interrupt {
    is_raised: Arc<AtomicBool>,
    is_released: Arc<AtomicBool>,
}

impl Interrupt {
    fn catch() -> Self {
        let interrupt = Self::default();
        // Where no handler can be set, Ctrl-C ends the program as usual.
        let _ = flag::register_conditional_default(SIGINT, interrupt.is_released.clone())
            .and_then(|_| flag::register(SIGINT, interrupt.is_raised.clone()));
        interrupt
    }

    /// From here on, Ctrl-C ends the program again.
    fn release(&self) {
        self.is_released.store(true, Ordering::Relaxed);
    }
}
