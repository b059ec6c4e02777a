//! The procedural macros behind the `onecut` crate.
