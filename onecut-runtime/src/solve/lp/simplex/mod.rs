//! A simplex method for the master LP: minimise `c x` subject to `A x >= b` and `x >= 0`.
//!
//! It takes new columns between solves, starts from any basis and gives duals. Nothing here is
//! trusted: bounds are recomputed from the duals in integers, and plans are verified.

mod dense;
mod factor;
mod kernels;
mod lp;
mod lu;
mod matrix;
mod pivot;
mod sparse;
#[cfg(test)]
mod tests;

pub(crate) use kernels::Entry;
pub(crate) use lp::Lp;
