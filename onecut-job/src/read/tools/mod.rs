//! The files of other tools. Their forms are fixed, so nothing about them is guessed.

pub mod benchmark;
pub mod dstv;
pub mod foreign;
pub mod packing_solver;
