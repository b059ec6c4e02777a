//! Plans a job, and hands the page each plan.
//!
//! The page stops a solve by ending the worker. So the best plan so far goes out whole, as often as
//! that leaves most of the time to the search, and comes back when a report is wanted.

use std::time::Duration;

use onecut_job::{Error, Job, JobPlan, JobProgress, PlanOptions};
use serde_json::json;

use crate::{host, reading, report};

/// The least time before each unfinished plan. An everyday list is done before the first.
const PAUSE: Duration = Duration::from_millis(150);
/// The search gets this many times as long as the last plan took to send.
const SEARCH_SHARE: u32 = 5;

/// A longer list gives a plan that is too long to show, so its page is written only on request.
const MAX_SHOWN_PARTS: usize = 10_000;

/// The job holds the other options of the search.
pub fn options(job: &Job) -> PlanOptions<'static> {
    PlanOptions::new().threads(1).clock(&host::now).time_limit(job.time_limit())
}

pub fn solve(job: &Job) -> Result<(), Error> {
    let mut due = host::now() + PAUSE;
    let mut shown = String::new();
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
    send(&job.plan(options(job).on_progress(show))?);
    Ok(())
}

fn send(plan: &JobPlan<'_>) {
    if plan.summary().is_some() && plan.job().parts().len() <= MAX_SHOWN_PARTS {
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
