//! Solves a job, and writes its reports.

use std::sync::Mutex;
use std::sync::atomic::AtomicBool;

use clap::ValueEnum;
use onecut_cli::args::{ModelFormat, PlanFormat};
use onecut_cli::commands::model;
use onecut_job::{Format, Job, JobPlan, PlanOptions};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::task::Task;
use crate::waiting;
use crate::wording::{self, lines, refusal};

fn options<'a>(job: &Job, cancel: &'a AtomicBool) -> PlanOptions<'a> {
    PlanOptions::new().time_limit(job.time_limit()).cancel_on(cancel)
}

fn written(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> PyResult<Vec<u8>> {
    let mut bytes = Vec::new();
    write(&mut bytes).map_err(|error| PyValueError::new_err(error.to_string()))?;
    Ok(bytes)
}

/// A file, and what there is to warn of.
type Written = (Vec<u8>, Vec<String>);

fn certificate(plan: &JobPlan<'_>, options: PlanOptions<'_>) -> PyResult<Written> {
    let proof = plan.certify(options).map_err(refusal)?;
    Ok((proof.json().into(), lines(proof.notes())))
}

/// The plan in JSON, its verdict, the text that [`report`] takes, and the certificate if it is wanted.
type Solved = (Vec<u8>, String, Option<String>, Option<Written>);

/// `progress` gets the cost, the bound and the seconds.
#[pyfunction]
pub fn solve(
    py: Python<'_>,
    task: Task,
    certifies: bool,
    progress: Option<Bound<'_, PyAny>>,
) -> PyResult<Solved> {
    let (latest, reports) = (Mutex::new(None), progress.is_some());
    let work = |cancel: &AtomicBool| {
        let job = task.job()?;
        let mut planning = options(&job, cancel);
        if reports {
            planning = planning.progress_without_plans().on_progress(|now| {
                let figures = (
                    now.cost().map(|it| it.to_string()),
                    now.lower_bound().to_string(),
                    now.elapsed().as_secs_f64(),
                );
                latest.lock().into_iter().for_each(|mut latest| *latest = Some(figures.clone()));
            });
        }
        let plan = job.plan(planning).map_err(refusal)?;
        let plan = plan.with_cause_of_gap(false);
        let json = written(|out| plan.write(Format::Json, &wording::remedy, out))?;
        let proof = certifies.then(|| certificate(&plan, options(&job, cancel))).transpose()?;
        Ok((json, plan.verdict(), plan.saved(), proof))
    };
    let tick = || {
        let figures = latest.lock().ok().and_then(|mut latest| latest.take());
        progress
            .as_ref()
            .zip(figures)
            .map_or(Ok(()), |(call, figures)| call.call1(figures).map(drop))
    };
    let outcome = waiting::run(py, work, tick)?;
    tick().and(outcome)
}

/// Writes a plan that [`solve`] saved, in a format of the command or as its certificate.
#[pyfunction]
pub fn report(py: Python<'_>, task: Task, saved: &str, format: &str) -> PyResult<Written> {
    let work = |cancel: &AtomicBool| {
        let job = task.job()?;
        let plan = job.restore(saved.as_bytes(), &options(&job, cancel)).map_err(refusal)?;
        let plan = plan.with_cause_of_gap(false);
        let format: Format = match format {
            "certificate" => return certificate(&plan, options(&job, cancel)),
            "offcuts" => Format::Offcuts,
            "stock_after" => Format::StockAfter,
            name => PlanFormat::from_str(name, true).map(Into::into).map_err(|_| {
                let known = "text, json, csv, svg, html, xlsx, labels, offcuts or stock_after";
                PyValueError::new_err(format!("{name:?} is no format; pass format= with {known}"))
            })?,
        };
        let notes = job.notes_on(format);
        let warnings = lines(notes.iter().filter(|note| !note.remedies().is_empty()));
        Ok((written(|out| plan.write(format, &wording::remedy, out))?, warnings))
    };
    waiting::run(py, work, || Ok(()))?
}

/// Writes a job that is not solved: its `parts` in JSON, or its model in one of the model's formats.
#[pyfunction]
pub fn describe(py: Python<'_>, task: Task, format: &str, is_reduced: bool) -> PyResult<Written> {
    let work = |_: &AtomicBool| {
        let Ok(format) = ModelFormat::from_str(format, true) else {
            let job = task.request()?.examine_parts().1.map_err(refusal)?;
            let json = written(|out| job.write_parts(Format::Json, &wording::remedy, out))?;
            return Ok((json, lines(job.doubts())));
        };
        let job = task.job()?;
        let problem = job.sole_material().map_err(refusal)?.problem();
        let model =
            model::build(problem, is_reduced, "reduced=True").map_err(PyValueError::new_err)?;
        Ok((model.view().render(format.into()).to_string().into(), lines(job.doubts())))
    };
    waiting::run(py, work, || Ok(()))?
}
