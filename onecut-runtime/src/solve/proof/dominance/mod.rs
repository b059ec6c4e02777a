//! Bars that some cheapest plan is sure to contain.

mod completion;
mod exchange;

pub(crate) use completion::fix_completions;
pub(crate) use exchange::{Exchange, next_exact_pair};
