//! Plans a job, and hands the page each plan.
//!
//! The page stops a solve by ending the worker. So the best plan so far goes out whole, as often as
//! that leaves most of the time to the search, and comes back when a report is wanted.

use std::time::Duration;

use onecut_job::{Error, Job, JobPlan, JobProgress, PlanOptions};
use onecut_runtime::{Number, Tidy};
use serde_json::json;

use crate::form::Settings;
use crate::wording::Fault;
use crate::{host, reading, report};

/// The command's default.
const TIME_LIMIT: Duration = Duration::from_secs(60);
/// The least time before each unfinished plan. An everyday list is done before the first.
const PAUSE: Duration = Duration::from_millis(150);
/// The search gets this many times as long as the last plan took to send.
const SEARCH_SHARE: u32 = 5;

/// A longer list gives a plan that is too long to show, so its page is written only on request.
const MOST_SHOWN_PARTS: usize = 10_000;

/// The options of the search that the form states.
pub fn options(settings: &Settings) -> Result<PlanOptions<'static>, Fault> {
    fn parse<T>(
        settings: &Settings,
        (control, name, expected): (&str, &str, &str),
        read: impl Fn(&str) -> Option<T>,
    ) -> Result<Option<T>, Fault> {
        let Some(text) = settings.get(control) else { return Ok(None) };
        let fault = || Fault::of_setting(control, format!("{name}: `{text}` is not {expected}"));
        read(text).map(Some).ok_or_else(fault)
    }
    let seconds = |text: &str| {
        let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds >= 0.0)?;
        Some(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
    };
    let share = |text: &str| {
        let percent = text.trim_end_matches('%').trim().parse::<f64>().ok()?;
        (0.0..=100.0).contains(&percent).then_some(percent / 100.0)
    };
    let price = |text: &str| text.parse::<Number>().ok();
    let time = parse(settings, ("timeLimit", "Time limit", "seconds, such as 10 or inf"), seconds)?;
    let gap = parse(settings, ("gap", "Gap", "a percentage from 0 to 100, such as 0.1"), share)?;
    let setup = parse(settings, ("setupCost", "Set-up cost", "a price, such as 2.50"), price)?;

    let tidy = if settings.get("tidy") == Some("thorough") { Tidy::Thorough } else { Tidy::Quick };
    let mut options = PlanOptions::new().threads(1).clock(&host::now).tidy(tidy);
    options = options.time_limit(time.unwrap_or(TIME_LIMIT)).gap(gap.unwrap_or(0.0));
    Ok(setup.into_iter().fold(options, PlanOptions::setup_cost))
}

pub fn solve(job: &Job, options: PlanOptions<'_>) -> Result<(), Error> {
    let (mut due, mut shown) = (host::now() + PAUSE, String::new());
    let show = move |progress: &JobProgress<'_>| {
        let start = host::now();
        let Some(plan) = (start >= due).then(|| progress.plan()).flatten() else { return };
        let verdict = plan.verdict();
        if verdict != shown {
            send(&plan);
            shown = verdict;
        }
        let end = host::now();
        due = end + PAUSE.max(end.saturating_sub(start) * SEARCH_SHARE);
    };
    send(&job.plan(options.on_progress(show))?);
    Ok(())
}

fn send(plan: &JobPlan<'_>) {
    if plan.summary().is_some() && plan.job().parts().len() <= MOST_SHOWN_PARTS {
        // Writing to memory cannot fail.
        let _ = report::send(plan, report::Name::Html, PlanOptions::new());
    }
    let event = json!({
        "kind": "plan",
        "status": plan.status().to_string(),
        "verdict": plan.verdict(),
        "isDoubted": !plan.job().doubts().is_empty(),
        "reasons": reading::lines(plan.reasons().iter()),
    });
    host::send(&event, plan.saved().unwrap_or_default().as_bytes());
}
