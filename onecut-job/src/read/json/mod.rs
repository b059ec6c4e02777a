//! A job in JSON: the runtime's form of a problem, with materials, end angles and a unit.

mod form;
mod read;
mod write;

pub use read::{read_problem, read_stock};
