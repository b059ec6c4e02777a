//! The `serde` feature: numbers, problems and plans in the form that the command line uses.
//!
//! The forms are generic over their numbers. The library fills them with [`Number`](crate::Number);
//! the command line fills them with raw JSON text, which knows its place in a file and has no
//! limit on digits.

mod number;
mod plan;
mod problem;

pub use plan::PlanForm;
pub use problem::{ContainerForm, ItemForm, ProblemForm};
