//! The line that shows a long solve's best cost, bound and time on a terminal.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use onecut_runtime::__report::gap_text;
use onecut_runtime::{Number, SolveOptions};

/// A shorter solve shows nothing.
const QUIET_TIME: Duration = Duration::from_millis(400);
const REDRAW_TIME: Duration = Duration::from_millis(100);

/// The best cost, if there is a plan yet, and the best bound.
type Standing = (Option<Number>, Number);

/// Runs `solve`, with a progress line if standard error is a terminal.
pub fn with_progress<T>(
    start: Instant,
    options: SolveOptions<'_>,
    solve: impl FnOnce(SolveOptions<'_>) -> T,
) -> T {
    if !io::stderr().is_terminal() {
        return solve(options);
    }
    let (sender, receiver) = channel::<Standing>();
    thread::scope(|scope| {
        scope.spawn(move || show(start, &receiver));
        // The solve drops the sender when it returns, which wakes the display and ends it.
        solve(options.on_progress(move |progress| {
            let _ = sender.send((progress.cost(), progress.lower_bound()));
        }))
    })
}

fn show(start: Instant, receiver: &Receiver<Standing>) {
    let style = ProgressStyle::with_template("{spinner} {wide_msg}");
    let line =
        ProgressBar::new_spinner().with_style(style.unwrap_or(ProgressStyle::default_spinner()));
    let mut standing: Standing = (None, Number::ZERO);
    loop {
        match receiver.recv_timeout(REDRAW_TIME) {
            Ok(latest) => standing = latest,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        if start.elapsed() >= QUIET_TIME {
            line.set_message(describe(standing, start.elapsed()));
            line.tick();
        }
    }
    line.finish_and_clear();
}

fn describe((cost, bound): Standing, elapsed: Duration) -> String {
    let state = match cost {
        Some(cost) => format!("best cost {cost}, bound {bound}, gap {}", gap_text(cost, bound)),
        None => format!("no plan yet, bound {bound}"),
    };
    format!("{:.1} s: {state} (Ctrl-C stops)", elapsed.as_secs_f64())
}
