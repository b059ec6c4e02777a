//! From a checked call to the expression that it stands for. Nothing here can fail.
//!
//! `data` writes a model or a plan that the macro has built. `deferred` writes the constant
//! evaluation that builds the model of a call with a Rust value.

pub(crate) mod data;
pub(crate) mod deferred;
mod place;
