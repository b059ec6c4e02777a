//! One module for each command.

pub mod check;
mod decode;
pub mod explain;
mod interrupt;
pub mod model;
mod progress;
pub mod read;
mod solution;
pub mod solve;

pub use decode::decode;
