//! The `serde` feature: numbers, problems and plans in the form that the command line uses.

mod binary;
pub mod entries;
mod form;
mod number;
mod plan;
mod problem;
