//! The rule for nested mitres: how much the pieces of one bar can save, and in which order.
//!
//! The verifier and the solver both ask [`Joints`], so they agree on which bars can be cut.

mod joints;
mod order;

pub(crate) use joints::Joints;
pub(crate) use order::order;
