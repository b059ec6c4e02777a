//! Which stock serves the parts of each material.

mod index;
mod split;

pub use index::Index;
pub use split::{Choice, Share, pieces, split};
