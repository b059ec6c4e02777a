//! Writes files through the command's writer, which replaces a file whole and never an input.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use onecut_cli::output::{Destination, WriteError, stock_file};
use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;

/// Without `content` it only checks that `path` can be written.
#[pyfunction]
pub fn write(
    py: Python<'_>,
    path: PathBuf,
    inputs: Vec<PathBuf>,
    content: Option<&[u8]>,
    is_stock: bool,
) -> PyResult<()> {
    let inputs: Vec<&Path> = inputs.iter().map(AsRef::as_ref).collect();
    let outcome = py.detach(|| {
        let destination = match is_stock {
            true => stock_file(&path, &inputs),
            false => Destination::new(Some(&path), &inputs),
        }?;
        content.map_or(Ok(()), |content| destination.write(|out| out.write_all(content)))
    });
    outcome.map_err(exception)
}

/// A name that is refused is a `ValueError`, and a failure is the `OSError` of its kind.
fn exception(WriteError { path, error, cause }: WriteError) -> PyErr {
    let message = format!("{}: {cause}", path.display());
    match (error.raw_os_error(), error.kind()) {
        (Some(number), _) if cfg!(unix) => {
            PyOSError::new_err((number, cause, path.into_os_string()))
        }
        (_, ErrorKind::InvalidInput) => PyValueError::new_err(message),
        (_, kind) => std::io::Error::new(kind, message).into(),
    }
}
