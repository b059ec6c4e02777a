//! How a node is split in two, and how one that cannot be split is finished.

mod choice;
mod leaf;
mod split;
mod triple;

#[cfg(test)]
pub(crate) use choice::Rule;
pub(crate) use choice::{Choice, History, by_count, choose};
pub(crate) use leaf::one_bar_each;
pub(crate) use split::Split;
