//! All that `optimal` and `infeasible` rest on, beside the [instance](super::instance).
//!
//! A solve's bound comes from its [`Prover`], which never lends out a node that it could lose a plan
//! by. Other code has two ways in. It can offer plans to the [`Worker`], which only lowers the cost
//! to beat. And it can suggest duals to a [`Relaxation`], from which pricing derives a bound in
//! integers. That bound is true whatever the duals are.

mod branching;
mod cover;
mod cuts;
mod dominance;
mod gap;
mod incumbent;
mod node;
mod pricing;
mod prover;
mod relaxation;
mod root_bounds;
#[cfg(test)]
pub(super) mod tests;
mod transcript;
mod tree;
mod worker;

pub(super) use cover::IMPOSSIBLE;
pub(super) use gap::Gap;
pub(super) use incumbent::Incumbent;
pub(super) use node::{
    Column, Hint, NEGLIGIBLE, Node, Side, Source, Tally, WarmStart, whole_and_fraction,
};
pub(super) use pricing::{Effort, Pricer};
pub(super) use prover::Prover;
pub(super) use relaxation::Relaxation;
pub(super) use transcript::{Leaf, Step, Transcript, transcribe};
pub(super) use tree::Tree;
pub(super) use worker::{Listener, Update, Worker};
