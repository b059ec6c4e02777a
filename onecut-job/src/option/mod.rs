//! What a front end can say about a job.

mod choices;
mod request;

pub(crate) use choices::Target;
pub use choices::{ColumnChoice, File, InputFormat, List, Role, Rows, TableOptions};
pub use request::{Entry, Request, Rule, Value};
