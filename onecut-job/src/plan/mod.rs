//! Planning a job: one solve for each material, all under one time limit.

mod answer;
#[cfg(feature = "certificate")]
mod certificate;
mod options;
mod outcome;
mod progress;
mod reasons;
mod saved;
mod schedule;
mod spliced;
mod turns;

pub use answer::JobStatus;
#[cfg(feature = "certificate")]
pub use certificate::JobCertificate;
pub use options::PlanOptions;
pub use outcome::JobPlan;
pub use progress::JobProgress;

pub(crate) use outcome::Totals;
