//! From a request to a job.

#[cfg(feature = "workbooks")]
mod formulas;
mod materials;
mod properties;
mod requests;
mod shapes;
mod spoiling;
mod support;
