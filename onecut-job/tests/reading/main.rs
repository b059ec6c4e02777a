//! From a request to a job.

#[cfg(feature = "workbooks")]
mod formulas;
mod materials;
mod options;
mod properties;
mod requests;
mod saving;
mod shapes;
mod spoiling;
mod support;
