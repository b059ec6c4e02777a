//! The options of a job, each defined once. Every front end takes its spellings, controls and help
//! from here. This module serves the project's own front ends, and is no stable interface.
//!
//! | File | Holds |
//! | --- | --- |
//! | `table` | Every option |
//! | `spec`, `kind` | What the table says of an option, and the kinds of value |
//! | `request` | A job as a front end states it, and how an option is set in it |
//! | `values` | The options that have been set, for the code that uses them |
//! | `choices`, `entry`, `field` | The types that those values are made of |

mod choices;
mod entry;
mod field;
mod kind;
mod request;
mod spec;
mod table;
mod values;

pub(crate) use choices::Target;
pub use choices::{ColumnChoice, File, InputFormat, List, Role, Rows, TableOptions};
pub use entry::{Entry, Rule, Value};
pub use field::Field;
pub use kind::{Kind, Measure};
pub use request::Request;
pub use spec::{FrontEnd, Scope, Spec};
pub use table::*;
pub use values::Options;
