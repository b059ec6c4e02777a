//! `onecut._native`: what the Python package asks of the Rust crates. Plain values go in and out,
//! and the package gives them their Python shapes.

mod header;
mod job;
mod output;
mod pack;
mod task;
mod waiting;
mod wording;

use std::ffi::OsString;

use onecut_check::ErrorKind;
use pyo3::prelude::*;

/// Returns the kind of outcome, and its account or its cause.
#[pyfunction]
fn check(py: Python<'_>, certificate: &[u8]) -> PyResult<(&'static str, String)> {
    Ok(match waiting::run(py, |_| onecut_check::check(certificate), || Ok(()))? {
        Ok(report) if report.is_optimal() => ("optimal", report.to_string()),
        Ok(report) if report.is_infeasible() => ("infeasible", report.to_string()),
        Ok(report) => ("bounded", report.to_string()),
        Err(error) if error.kind() == ErrorKind::Malformed => ("malformed", error.to_string()),
        Err(error) => ("unproven", error.to_string()),
    })
}

/// Runs the command, and returns its exit status.
#[pyfunction]
fn command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| onecut_cli::run(arguments))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(check, module)?)?;
    module.add_function(wrap_pyfunction!(command, module)?)?;
    module.add_function(wrap_pyfunction!(header::survey, module)?)?;
    module.add_function(wrap_pyfunction!(job::solve, module)?)?;
    module.add_function(wrap_pyfunction!(job::report, module)?)?;
    module.add_function(wrap_pyfunction!(job::describe, module)?)?;
    module.add_function(wrap_pyfunction!(output::write, module)?)?;
    module.add_function(wrap_pyfunction!(pack::pack, module)?)?;
    module.add_function(wrap_pyfunction!(pack::pack_counts, module)?)
}
