//! The one model builder. Programs call it at run time, and the macros call it or expand to it.
//!
//! `walk` finds the lengths and the cuts, and `tables` lays them out as rows. Both are `const fn`s
//! over borrowed memory, which `owned` takes from the heap and `fixed` from arrays.
//!
//! The compiler's interpreter takes far longer over a call than over a statement, and so does the
//! unoptimised code of a macro. That is why the inner loops here index slices and call little.

mod bit_sums;
mod demand;
mod fill;
mod fixed;
#[cfg(feature = "builder")]
mod options;
#[cfg(feature = "builder")]
mod owned;
mod tables;
mod walk;

pub use fixed::{FixedModel, ModelParts};
#[cfg(feature = "builder")]
pub use options::{ModelError, ModelOptions};
#[cfg(feature = "builder")]
pub use owned::OwnedModel;
