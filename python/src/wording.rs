//! Notes, with their remedies as keywords.

use onecut_job::option::{FrontEnd, Kind, Spec};
use onecut_job::{Note, Remedy};
use pyo3::PyErr;
use pyo3::exceptions::PyValueError;

pub fn remedy(remedy: &Remedy) -> String {
    remedy.worded("pass", &keyword)
}

/// An option with its value, as it is written in a call: `min_offcut=500`.
fn keyword(option: &Spec, value: &str) -> Option<String> {
    let is_number = option.kind != Kind::Text && value.parse::<f64>().is_ok_and(f64::is_finite);
    let literal = match option.kind {
        Kind::Switch => "True".into(),
        _ if is_number => value.into(),
        _ => format!("{value:?}"),
    };
    option.is_in(FrontEnd::Python).then(|| format!("{}={literal}", option.key))
}

pub fn lines<'a>(notes: impl IntoIterator<Item = &'a Note>) -> Vec<String> {
    notes.into_iter().map(|note| note.worded(&remedy)).collect()
}

/// The first few faults, and a count of the rest.
pub fn refusal(error: onecut_job::Error) -> PyErr {
    const SHOWN: usize = 20;
    let mut faults = lines(error.faults().iter().take(SHOWN));
    let more = error.faults().len() - faults.len();
    faults.extend((more > 0).then(|| format!("and {more} more")));
    PyValueError::new_err(faults.join("\n"))
}
