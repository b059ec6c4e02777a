//! One-dimensional cutting stock and bin packing.

#![no_std]

pub use onecut_runtime::*;
