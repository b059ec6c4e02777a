//! What a macro call with a Rust value expands to, up to its [`Problem`](crate::Problem).
//!
//! `value` turns a Rust constant into a number, `arithmetic` does the call's own sums, and `check`
//! makes the problem or finds its first mistake. `misfit` says why an item fits no container.

#![allow(missing_docs)]

mod arithmetic;
mod check;
mod misfit;
mod value;

pub use arithmetic::{Operator, Signed, Step, evaluate};
pub use check::{Call, Checked, Entry, Site, Stored};
pub use misfit::{Culprit, Misfit};
pub use value::Constant;
