//! The name of a material: how two names compare, and where a text holds the size of a section.

pub mod designation;
pub mod name;
mod size;
