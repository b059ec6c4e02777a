//! Checks a certificate of a cutting plan, without trusting the solver that wrote it.
//!
//! A certificate holds a problem, a plan, a lower bound on the cost of every plan, and a proof of
//! that bound. `docs/certificates.md` in the repository defines it and says why it is sound. This
//! crate shares no code with the solver, and uses only whole numbers, checked for overflow.
//!
//! ```
//! let certificate = r#"{"onecut_certificate": 1, "materials": [{
//!     "problem": {"containers": [{"length": 10, "cost": 1}], "items": [{"length": 6, "quantity": 3}]},
//!     "plan": [{"container": 0, "count": 3, "items": [{"item": 0, "count": 1}]}],
//!     "lower_bound": 3,
//!     "proof": {"values": [1]}}]}"#;
//! let report = onecut_check::check(certificate.as_bytes())?;
//! assert!(report.is_optimal());
//! println!("{report}");
//! # Ok::<(), onecut_check::Error>(())
//! ```

// To read the source, start at `claim`. It has `problem` verify the plan and `proof` walk the tree.
// `branch` applies the splits, and `leaf` closes each branch with the help of `bar` and `mix`.

#![forbid(unsafe_code)]
#![deny(clippy::arithmetic_side_effects, clippy::float_arithmetic)]

mod account;
mod bar;
mod branch;
mod claim;
mod error;
mod file;
mod leaf;
mod mix;
mod number;
mod problem;
mod proof;

use std::fmt;

pub use error::{Error, ErrorKind};
pub use file::MOST_BYTES;

/// The steps that [`check`] may take. A step takes a few nanoseconds in an optimised build.
pub const DEFAULT_STEPS: u64 = 1_000_000_000;

/// Checks every claim of a certificate. Any bytes may be passed: time and memory are limited.
///
/// # Errors
///
/// If the file is not a certificate, a claim is not proven, or a limit is reached.
pub fn check(certificate: &[u8]) -> Result<Report, Error> {
    check_within(certificate, DEFAULT_STEPS)
}

/// The same as [`check`], with another limit on the steps.
///
/// # Errors
///
/// As there.
pub fn check_within(certificate: &[u8], steps: u64) -> Result<Report, Error> {
    let (claims, mut meter) = (file::read(certificate)?, error::Meter(steps));
    let (mut accounts, mut is_optimal, mut is_infeasible) = (Vec::new(), true, false);
    for claim in &claims {
        let in_material = |error: Error| match &claim.material {
            Some(name) => error.at(error::tamed(name, 80)),
            None => error,
        };
        let proven = claim::prove(claim, &mut meter).map_err(in_material)?;
        accounts.push(account::describe(claim, &proven)?);
        is_optimal &= proven.is_optimal();
        is_infeasible |= proven.lower_bound.is_none();
    }
    Ok(Report { accounts, is_optimal, is_infeasible, steps: steps.saturating_sub(meter.0) })
}

/// A certificate whose claims all hold. It displays as an account in plain words: the verdict,
/// then each material's problem, plan, bound and argument.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    accounts: Vec<String>,
    is_optimal: bool,
    is_infeasible: bool,
    steps: u64,
}

impl Report {
    /// Whether every material has a plan, and it is proven that none is better.
    #[must_use]
    pub fn is_optimal(&self) -> bool {
        self.is_optimal
    }

    /// Whether it is proven that some material has no plan.
    #[must_use]
    pub fn is_infeasible(&self) -> bool {
        self.is_infeasible
    }

    /// The steps that the check took. They are the same on every machine.
    #[must_use]
    pub fn steps(&self) -> u64 {
        self.steps
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verdict = match (self.is_optimal, self.is_infeasible) {
            (true, _) => "the plan is valid and optimal",
            (_, true) => "no plan exists",
            _ => "the bound holds, but it does not show any plan to be the best",
        };
        writeln!(f, "Checked: {verdict}.\n\n{}", self.accounts.join("\n"))?;
        writeln!(
            f,
            "The proof is about the problem above. It cannot show that this is the list you meant."
        )
    }
}
