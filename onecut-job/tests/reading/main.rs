//! From a request to a job.

mod dstv;
#[cfg(feature = "workbooks")]
mod formulas;
mod materials;
mod options;
mod prices;
mod properties;
mod requests;
mod saving;
mod shapes;
mod spoiling;
mod support;
