//! Why a solve returned no plan.

use std::fmt;
use std::string::String;
use std::vec::Vec;

use crate::{Number, Shortage};

/// Why a solve returned no plan.
///
/// Needs the feature `solve`.
///
/// ```
/// # use onecut_runtime::{Container, Item, Problem, SolveError};
/// let bar = Container::new(10).with_available(1);
/// let problem = Problem::builder().container(bar).item(Item::new(4, 3)).build()?;
/// let Err(SolveError::Infeasible { shortages, .. }) = problem.solve() else { panic!() };
/// assert!(shortages[0].to_string().starts_with("the stock is at least 2 too short"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SolveError {
    /// It is proven that no plan exists.
    #[non_exhaustive]
    Infeasible {
        /// What is short.
        shortages: Vec<Shortage>,
    },
    /// A limit or a cancellation came before any plan was found. One may exist.
    #[non_exhaustive]
    Stopped {
        /// No plan costs less than this.
        lower_bound: Number,
    },
    /// The chosen method cannot take this problem, or its answer failed the verifier.
    #[non_exhaustive]
    Failed {
        /// What went wrong.
        reason: String,
    },
}

impl fmt::Display for SolveError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Infeasible { shortages } => {
                f.write_str("no plan exists: ")?;
                crate::text::join(f, shortages)?;
                f.write_str("; a partial plan cuts what the stock allows")
            }
            Self::Stopped { .. } => f.write_str("the solve was stopped before it found a plan"),
            Self::Failed { reason } => f.write_str(reason),
        }
    }
}

impl std::error::Error for SolveError {}
