//! Jobs. Each call reads its job afresh from the command's flags and the bytes of its files, so
//! that Python holds only plain data, which it can pickle.

use std::path::Path;
use std::sync::Mutex;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use clap::error::{ContextKind, ErrorKind};
use clap::{Parser, ValueEnum};
use onecut_cli::args::{ModelFormat, PlanFormat, ProblemArgs, SearchArgs};
use onecut_cli::commands::{model, solve as search};
use onecut_cli::{input, message};
use onecut_job::{File, Format, Job, JobPlan, PlanOptions, Request};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::waiting;
use crate::wording::{self, lines};

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Flags {
    #[command(flatten)]
    problem: ProblemArgs,
    #[command(flatten)]
    search: SearchArgs,
}

/// The flags name each file by its position in `files`.
#[derive(FromPyObject)]
pub struct Task {
    flags: Vec<String>,
    files: Vec<(String, PyBackedBytes)>,
}

impl Task {
    fn request(&self) -> PyResult<(Request, SearchArgs)> {
        let Flags { problem, search } = Flags::try_parse_from(&self.flags).map_err(usage)?;
        let read = |path: &Path| {
            let file = path.to_str().and_then(|at| self.files.get(at.parse::<usize>().ok()?));
            let file = file.map(|(name, bytes)| File::new(name, &**bytes));
            file.ok_or_else(|| message::Error::at(path.display(), "there is no such file"))
        };
        let files: Vec<&Path> = problem.files.iter().map(AsRef::as_ref).collect();
        let request = input::request(&problem, &files, &read, &wording::keyword);
        Ok((request.map_err(|error| invalid(error.0))?, search))
    }

    fn job(&self) -> PyResult<(Job, SearchArgs)> {
        let (request, search) = self.request()?;
        Ok((request.read().map_err(refusal)?, search))
    }
}

fn usage(error: clap::Error) -> PyErr {
    let context = |kind: ContextKind| error.get(kind).map(ToString::to_string).unwrap_or_default();
    let flag = context(ContextKind::InvalidArg);
    let name =
        flag.split([' ', '=']).next().unwrap_or_default().trim_start_matches('-').replace('-', "_");
    let cause = std::error::Error::source(&error).map(ToString::to_string);
    match error.kind() {
        ErrorKind::UnknownArgument => {
            PyTypeError::new_err(format!("unexpected keyword argument '{name}'"))
        }
        ErrorKind::ArgumentConflict => PyTypeError::new_err(format!("{name} takes one value")),
        ErrorKind::TooManyValues => PyTypeError::new_err(format!("{name} is True or False")),
        _ => {
            let cause = cause
                .or(error.get(ContextKind::ValidValue).map(|all| format!("expected one of {all}")));
            let place = wording::keyword(&name, &context(ContextKind::InvalidValue));
            PyValueError::new_err(format!(
                "{place}: {}",
                cause.unwrap_or_else(|| error.kind().to_string())
            ))
        }
    }
}

fn invalid(mut faults: Vec<String>) -> PyErr {
    const SHOWN: usize = 20;
    let more = faults.drain(faults.len().min(SHOWN)..).count();
    faults.extend((more > 0).then(|| format!("and {more} more")));
    PyValueError::new_err(faults.join("\n"))
}

fn refusal(error: onecut_job::Error) -> PyErr {
    invalid(lines(error.faults()))
}

fn options<'a>(search: &SearchArgs, cancel: &'a AtomicBool) -> PlanOptions<'a> {
    search::options(search, Duration::ZERO).cancel_on(cancel)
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
        let (job, search) = task.job()?;
        let mut planning = options(&search, cancel);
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
        let plan =
            search::why_unproven(&plan, &search, false).into_iter().fold(plan, JobPlan::with_note);
        let json = written(|out| plan.write(Format::Json, &wording::remedy, out))?;
        let proof = certifies.then(|| certificate(&plan, options(&search, cancel))).transpose()?;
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
        let (job, search) = task.job()?;
        let plan = job.restore(saved.as_bytes(), &options(&search, cancel)).map_err(refusal)?;
        let plan =
            search::why_unproven(&plan, &search, false).into_iter().fold(plan, JobPlan::with_note);
        let format: Format = match format {
            "certificate" => return certificate(&plan, options(&search, cancel)),
            "offcuts" => Format::Offcuts,
            "stock_after" => Format::StockAfter,
            name => PlanFormat::from_str(name, true).map(Into::into).map_err(|_| {
                let known = "text, json, csv, svg, html, xlsx, labels, offcuts or stock_after";
                PyValueError::new_err(format!("{name:?} is no format; pass format= with {known}"))
            })?,
        };
        Ok((written(|out| plan.write(format, &wording::remedy, out))?, Vec::new()))
    };
    waiting::run(py, work, || Ok(()))?
}

/// Writes a job that is not solved: its `parts` in JSON, or its model in one of the model's formats.
#[pyfunction]
pub fn describe(py: Python<'_>, task: Task, format: &str, is_reduced: bool) -> PyResult<Written> {
    let work = |_: &AtomicBool| {
        let Ok(format) = ModelFormat::from_str(format, true) else {
            let job = task.request()?.0.examine_parts().1.map_err(refusal)?;
            let json = written(|out| job.write_parts(Format::Json, &wording::remedy, out))?;
            return Ok((json, lines(job.doubts())));
        };
        let (job, _) = task.job()?;
        job.sole_material().map_err(refusal)?;
        let model = model::build(&job, is_reduced);
        let model = model.map_err(|error| {
            invalid(vec![error.0.concat().replace("--reduced", "reduced=True")])
        })?;
        Ok((model.view().render(format.into()).to_string().into(), lines(job.doubts())))
    };
    waiting::run(py, work, || Ok(()))?
}
