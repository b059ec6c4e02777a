//! The `onecut` command.

fn main() {}
