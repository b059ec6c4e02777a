//! The LP of a node, in floating point. Its solution guides the search, and its duals go to
//! [pricing](super::proof::Relaxation::price), which derives the bound. An error here costs only time.

mod column_generation;
mod master;
mod simplex;

pub(super) use column_generation::{Purpose, generate};
pub(super) use simplex::{Entry, Lp};
