//! Why the relaxation has no value.

use crate::solve::SolveError;
use crate::solve::budget::Stopped;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Failure {
    /// The stock seems too short. This is the word of floating point, and so no proof.
    Short,
    TooLarge,
    Stopped,
    Inaccurate,
}

impl From<Stopped> for Failure {
    #[inline]
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}

impl From<Failure> for SolveError {
    #[inline]
    fn from(failure: Failure) -> Self {
        let reason = match failure {
            Failure::Short => {
                "the relaxation seems to have no solution, but it is not proven that no plan exists"
            }
            Failure::TooLarge => {
                "the relaxation is too large: a container can be filled to over two million lengths"
            }
            Failure::Stopped => "the relaxation was not solved within its limits",
            Failure::Inaccurate => {
                "the problem's numbers are too far apart to solve the relaxation in floating point"
            }
        };
        Self::Failed { reason: reason.into() }
    }
}
