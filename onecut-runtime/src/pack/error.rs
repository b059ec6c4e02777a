//! Why sizes cannot be packed.

use alloc::string::{String, ToString};
use core::fmt;

/// Why [`pack`](crate::pack) refused its input.
///
/// Needs the feature `solve`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PackError {
    /// The argument at fault, or empty if none is.
    argument: &'static str,
    index: Option<usize>,
    cause: String,
}

impl PackError {
    pub(super) fn about(argument: &'static str, cause: impl fmt::Display) -> Self {
        Self { argument, index: None, cause: cause.to_string() }
    }

    pub(super) fn at(list: &'static str, index: usize, cause: impl fmt::Display) -> Self {
        Self { index: Some(index), ..Self::about(list, cause) }
    }

    /// The solver or the verifier refused what should have been valid.
    pub(super) fn failure(cause: impl fmt::Display) -> Self {
        Self::about("", cause)
    }

    /// The index of the size at fault, if a size is.
    #[must_use]
    pub fn index(&self) -> Option<usize> {
        self.index
    }

    /// What is wrong, without the place.
    #[must_use]
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl fmt::Display for PackError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.argument, self.index) {
            ("", _) => f.write_str(&self.cause),
            (argument, None) => write!(f, "{argument}: {}", self.cause),
            (list, Some(index)) => write!(f, "{list}[{index}]: {}", self.cause),
        }
    }
}

impl core::error::Error for PackError {}
