//! The driver of a solve: from a problem, through one search or two, to a tidied answer.

mod run;
mod stages;
#[cfg(test)]
mod tests;

pub(super) use stages::solve;
