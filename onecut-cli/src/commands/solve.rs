//! `onecut solve`.

use std::mem::ManuallyDrop;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use onecut_job::{JobPlan, JobStatus, Note, Place, PlanOptions, Remedy};
use onecut_runtime::{Method, Tidy};

use super::interrupt::Interrupt;
use super::progress::with_progress;
use crate::args::{MethodName, SearchArgs, SolveArgs, TidyName};
use crate::input;
use crate::message::Result;
use crate::output::Report;

/// The time limit is for the whole run, so this much is kept back to build and write the plan.
const WRITING_TIME_PER_ROW: Duration = Duration::from_micros(5);

/// Certifying gets at least one part in this many of the time limit.
const CERTIFYING_SHARE: u32 = 4;

pub fn solve(args: &SolveArgs, start: Instant) -> Result<u8> {
    let inputs = input::paths(&args.problem);
    input::check_streams(&inputs)?;
    let report = Report::prepare(&args.report, &inputs)?;
    let certificate =
        args.certificate.as_deref().map(|path| report.beside("--certificate", path, &inputs));
    let certificate = certificate.transpose()?;
    // The process ends here, which frees a long list much sooner than dropping it would.
    let job = ManuallyDrop::new(report.load(&args.problem)?);

    let interrupt = Interrupt::catch();
    let rows = u32::try_from(job.parts().len()).unwrap_or(u32::MAX);
    let other_time = start.elapsed() + WRITING_TIME_PER_ROW * rows;
    let options = options(&args.search, other_time).cancel_on(interrupt.flag());
    let plan = job.plan(with_progress(start, options))?;
    let mut notes =
        Vec::from_iter(why_unproven(&plan, &args.search, interrupt.flag().load(Ordering::Relaxed)));
    // A search that used all the time still leaves the certificate a little.
    let spent =
        start.elapsed().min(args.search.time_limit - args.search.time_limit / CERTIFYING_SHARE);
    let proof = certificate
        .as_ref()
        .map(|_| plan.certify(self::options(&args.search, spent).cancel_on(interrupt.flag())));
    interrupt.release();
    notes.extend(proof.iter().flatten().flat_map(|proof| proof.notes()).cloned());
    let plan = ManuallyDrop::new(notes.into_iter().fold(plan, JobPlan::with_note));
    let status = report.deliver(&plan)?;
    if let Some((destination, proof)) = certificate.zip(proof.transpose()?) {
        destination.write(|out| out.write_all(proof.json().as_bytes()))?;
    }
    Ok(status)
}

/// `other_time` is the part of the time limit that is not the search's.
pub fn options<'a>(args: &SearchArgs, other_time: Duration) -> PlanOptions<'a> {
    let method = match args.method {
        MethodName::BranchAndPrice => Method::BranchAndPrice,
        MethodName::OneCut => Method::OneCut,
    };
    let tidy = match args.tidy {
        TidyName::Quick => Tidy::Quick,
        TidyName::Thorough => Tidy::Thorough,
    };
    let mut options =
        PlanOptions::new().method(method).tidy(tidy).gap(args.gap).threads(args.threads);
    if args.time_limit != Duration::MAX {
        options = options.time_limit(args.time_limit.saturating_sub(other_time));
    }
    if let Some(units) = args.work_limit {
        options = options.work_limit(units);
    }
    if let Some(each) = args.setup_cost {
        options = options.setup_cost(each);
    }
    options
}

/// Why a plan has no proof, unless the user asked for no more than it has.
pub fn why_unproven(plan: &JobPlan<'_>, args: &SearchArgs, was_interrupted: bool) -> Option<Note> {
    let summary = plan.summary().filter(|_| plan.status() == JobStatus::Feasible)?;
    let note = |cause: &str| Note::new(Place::Job, cause);
    if was_interrupted {
        Some(note("interrupted; this is the best plan so far"))
    } else if args.gap > 0.0 && summary.gap() <= args.gap {
        None
    } else if args.setup_cost.is_some_and(|each| !each.is_zero()) {
        Some(note("the gap is that of the material alone; fewer set-ups can take more material"))
    } else {
        Some(note("the search stopped without a proof").with(Remedy::SearchLonger))
    }
}
