//! The primal heuristics. They read nodes and offer plans, and can neither raise the bound of a
//! search nor close one of its nodes.

mod diving;
mod filler;
mod greedy;
mod heuristics;
mod local_search;
mod portfolio;
mod rounding;

pub(super) use diving::Dive;
pub(super) use greedy::{Greedy, complete, dealt, first_fit};
pub(super) use heuristics::Heuristics;
pub(super) use local_search::{Occasion, root_ticks};
pub(super) use portfolio::Portfolio;
