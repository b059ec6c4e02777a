//! The line that shows a long solve's best cost, bound and time on a terminal.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use onecut_job::PlanOptions;
use onecut_runtime::Number;

/// A shorter solve shows nothing.
const QUIET_TIME: Duration = Duration::from_millis(400);
/// After this long within this gap, few would wait for the proof if they knew that they need not.
const PATIENCE: Duration = Duration::from_secs(3);
const TINY_GAP: f64 = 0.005;

/// Adds a progress line if standard error is a terminal. It is cleared when planning ends.
pub fn with_progress(start: Instant, options: PlanOptions<'_>) -> PlanOptions<'_> {
    if !io::stderr().is_terminal() {
        return options;
    }
    let style = ProgressStyle::with_template("{spinner} {wide_msg}");
    let spinner = ProgressBar::new_spinner()
        .with_style(style.unwrap_or(ProgressStyle::default_spinner()))
        .with_finish(ProgressFinish::AndClear);
    let mut line = Line::default();
    options.progress_without_plans().on_progress(move |progress| {
        let (elapsed, best) = (start.elapsed(), progress.cost().zip(progress.gap()));
        if elapsed >= QUIET_TIME {
            spinner.set_message(line.describe(best, progress.lower_bound(), elapsed));
            spinner.tick();
        }
    })
}

#[derive(Default)]
struct Line {
    /// Since when the gap has been tiny.
    close_since: Option<Duration>,
}

impl Line {
    /// `best` is the cost and the gap, if there is a plan.
    fn describe(
        &mut self,
        best: Option<(Number, f64)>,
        bound: Number,
        elapsed: Duration,
    ) -> String {
        let is_close = best.is_some_and(|(_, gap)| gap <= TINY_GAP);
        self.close_since = self.close_since.or(Some(elapsed)).filter(|_| is_close);
        let seconds = elapsed.as_secs_f64();
        let Some((cost, gap)) = best else {
            return format!("{seconds:.1} s: no plan yet, bound {} (Ctrl-C stops)", rounded(bound));
        };
        let saving = rounded(cost.checked_sub(bound).unwrap_or(cost));
        let bound = rounded(bound);
        // Rounded up, as 0.00% would look like a proof.
        let (cost, percent) = (rounded(cost), (gap * 1e4).ceil() / 100.0);
        if self.close_since.is_some_and(|since| elapsed >= since + PATIENCE) {
            format!(
                "{seconds:.1} s: cost {cost}; searching on can save {saving} at most \
                 ({percent:.2}%). Ctrl-C keeps this plan"
            )
        } else {
            format!(
                "{seconds:.1} s: best cost {cost}, bound {bound}, gap {percent:.2}% (Ctrl-C stops)"
            )
        }
    }
}

fn rounded(cost: Number) -> String {
    if cost.denominator() == 1 { cost.to_string() } else { format!("{:.2}", cost.to_f64()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_time_within_a_tiny_gap_says_that_ctrl_c_keeps_the_plan() {
        let mut line = Line::default();
        let mut at = |seconds, gap| {
            let best = Some((Number::decimal(854, 1), gap));
            line.describe(best, Number::whole(85), Duration::from_secs(seconds))
        };
        assert_eq!(at(10, 0.02), "10.0 s: best cost 85.40, bound 85, gap 2.00% (Ctrl-C stops)");
        assert!(at(20, 1e-6).ends_with("gap 0.01% (Ctrl-C stops)"));
        assert!(at(24, 1e-6).ends_with("can save 0.40 at most (0.01%). Ctrl-C keeps this plan"));
    }
}
