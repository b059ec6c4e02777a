//! How a node is split in two, and how one that cannot be split is finished.

mod choice;
mod history;
mod leaf;
mod split;
mod triple;

#[cfg(test)]
pub(crate) use choice::Rule;
pub(crate) use choice::{Choice, by_count, choose};
pub(crate) use history::History;
pub(crate) use leaf::one_bar_each;
pub(crate) use split::Split;
