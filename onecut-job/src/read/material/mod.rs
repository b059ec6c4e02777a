//! Materials: how their names compare, and which stock serves which parts.

pub mod designation;
mod index;
pub mod name;
mod size;
mod split;

pub use index::Index;
pub use split::{Choice, Share, pieces, split};
