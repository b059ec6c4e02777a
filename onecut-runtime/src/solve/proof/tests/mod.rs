//! The parts of the solver that make proofs, each against brute force on small instances.

mod bare;
pub(super) mod census;
mod cover;
mod dominance;
mod plans;
mod splits;
mod tree;

pub(crate) use bare::bare_search;
pub(crate) use census::Census;
