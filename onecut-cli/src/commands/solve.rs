//! `onecut solve`.

use std::mem::ManuallyDrop;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use onecut_job::{JobPlan, PlanOptions};

use super::interrupt::Interrupt;
use super::progress::with_progress;
use crate::args::SolveArgs;
use crate::input;
use crate::message::Result;
use crate::output::Report;

/// The time limit is for the whole run, so this much is kept back to build and write the plan.
const WRITING_TIME_PER_ROW: Duration = Duration::from_micros(5);

/// Certifying gets at least one part in this many of the time limit.
const CERTIFYING_SHARE: u32 = 4;

pub fn solve(args: &SolveArgs, start: Instant) -> Result<u8> {
    let inputs = input::paths(&args.input.job);
    input::check_streams(&inputs)?;
    let report = Report::prepare(&args.report, &inputs)?;
    let certificate =
        args.certificate.as_deref().map(|path| report.beside("--certificate", path, &inputs));
    let certificate = certificate.transpose()?;
    // The process ends here, which frees a long list much sooner than dropping it would.
    let job = ManuallyDrop::new(report.load(&args.input.job)?);

    let interrupt = Interrupt::catch();
    let rows = u32::try_from(job.parts().len()).unwrap_or(u32::MAX);
    let other_time = start.elapsed() + WRITING_TIME_PER_ROW * rows;
    let limit = job.time_limit();
    let options = |spent: Duration| {
        let left = if limit == Duration::MAX { limit } else { limit.saturating_sub(spent) };
        PlanOptions::new().time_limit(left).cancel_on(interrupt.flag())
    };
    let plan = job.plan(with_progress(start, options(other_time)))?;
    let plan = plan.with_cause_of_gap(interrupt.flag().load(Ordering::Relaxed));
    // A search that used all the time still leaves the certificate a little.
    let spent = start.elapsed().min(limit - limit / CERTIFYING_SHARE);
    let proof = certificate.as_ref().map(|_| plan.certify(options(spent)));
    interrupt.release();
    let notes = proof.iter().flatten().flat_map(|proof| proof.notes()).cloned();
    let plan = ManuallyDrop::new(notes.fold(plan, JobPlan::with_note));
    let status = report.deliver(&plan)?;
    if let Some((destination, proof)) = certificate.zip(proof.transpose()?) {
        destination.write(|out| out.write_all(proof.json().as_bytes()))?;
    }
    Ok(status)
}
