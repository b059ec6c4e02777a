//! The runtime, through its public API.

#![cfg(feature = "mip")]

mod brute;
mod certificates;
mod const_call;
mod const_pack;
mod mitres;
mod model;
mod number;
mod owned;
mod pack;
mod plan;
mod problem;
mod rules;
mod solver;
mod support;
