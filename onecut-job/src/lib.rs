//! Reads cut lists as people save them, plans each material, and writes the reports.
//!
//! A [`Request`] holds the bytes of files and plain options. Reading it gives a [`Job`]: a problem
//! for each [`Material`], and a [`Note`] for all that was skipped, guessed or assumed.
//!
//! ```
//! use onecut_job::{Entry, File, Request, Rule};
//!
//! let list = "Mark,Profile,Length (mm),Qty
//!             P1,SHS 50x50x3,850,4
//!             R1,RHS 80x40x3,1200,2
//!             Total,,,6";
//! let mut request = Request::default();
//! request.file = Some(File::new("stand.csv", list));
//! request.stock.push(Entry::from_text("first stock", "shs 50 X 50 X 3=6m@30"));
//! request.stock.push(Entry::from_text("second stock", "RHS 80x40x3=7500:4@55"));
//! request.kerf = Some(Rule::new("kerf", "3"));
//!
//! let job = request.read()?;
//! let names: Vec<_> = job.materials().iter().map(|material| material.name()).collect();
//! assert_eq!(names, [Some("SHS 50x50x3"), Some("RHS 80x40x3")]);
//! assert_eq!(job.notes()[0].to_string(), "stand.csv, row 4: skipped the totals row `Total, 6`");
//! # #[cfg(feature = "solve")] {
//!
//! let plan = job.plan(onecut_job::PlanOptions::new())?;
//! assert!(plan.verdict().starts_with("2 bars"));
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # For a front end
//!
//! The library opens no file and prints nothing. Each note, and each fault of an [`Error`], has a
//! [`Place`], a cause and its [`Remedy`] values, which [`Note::worded`] lets a front end put in its
//! own terms: a flag, a macro's section, a control. [`Request::examine`] also tells how the files
//! were read, even when the job is refused.
//!
//! # Features
//!
//! All but `mip` are on by default. Reading text needs none.
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `workbooks` | reading xlsx, xlsb, xls and ods files |
//! | `solve` | planning a job, and its reports |
//! | `mip` | the method `one-cut`, for a job whose JSON asks for it |
//! | `xlsx` | the report as a workbook |
//! | `certificate` | a proof of a plan that anyone can check |

// Data flows one way:
//
//   option -> read -> job -> plan -> report
//                     job -> save
//
// `note`, `value` and `vocabulary` serve all of them.

mod job;
mod note;
#[doc(hidden)]
pub mod option;
#[cfg(feature = "solve")]
mod plan;
mod read;
#[cfg(feature = "solve")]
mod report;
mod save;
mod value;
mod vocabulary;

pub use job::{Job, Material, Part, Stock};
pub use note::{Error, Note, Place, Remedy};
pub use onecut_runtime::{Container, Item, Number, OwnedProblem, Problem};
#[cfg(feature = "solve")]
pub use onecut_runtime::{Method, OwnedPlan, Plan, SolveError, Summary, Tidy};
pub use option::{ColumnChoice, Field, File, InputFormat, List, Role, Rows, TableOptions};
pub use option::{Entry, Request, Rule, Value};
#[cfg(feature = "certificate")]
pub use plan::JobCertificate;
#[cfg(feature = "solve")]
pub use plan::{JobPlan, JobProgress, JobStatus, PlanOptions};
pub use read::{Column, Survey, TableSurvey};
#[doc(hidden)]
pub use read::{RowKind, ShownRow};
#[cfg(feature = "solve")]
pub use report::Format;
pub use value::{DecimalMark, Unit};
