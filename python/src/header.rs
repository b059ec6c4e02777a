//! What the reader of tables makes of a header, so that Python needs no words of its own for that.

use onecut_job::{File, Request};
use pyo3::prelude::*;

/// Returns the position and role of each column that a header names, and the unit of the lengths.
#[pyfunction]
pub fn survey(csv: &[u8]) -> (Vec<(usize, String)>, Option<&'static str>) {
    let mut request = Request::default();
    request.add_parts_file(File::generated("header.csv", csv));
    let (survey, _) = request.examine_parts();
    let named = survey.parts.columns.iter().filter(|column| !column.header.is_empty());
    let roles = named.filter_map(|column| Some((column.index, column.role?.to_string())));
    (roles.collect(), survey.unit.map(|unit| unit.symbol()))
}
