//! Why a certificate was not accepted, and the limit on the work of checking it.

use std::fmt;

/// The ways in which a certificate can fail to be accepted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file is not a certificate that this version can read.
    Malformed,
    /// The plan breaks a rule, or a proof does not show what is claimed.
    Refused,
    /// The check would pass a limit on time, memory or digits. The claims may be true or false.
    NotChecked,
}

/// Why a certificate was not accepted. It displays as one line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    cause: String,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// Whether the file is bad, a claim failed, or a limit was reached.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn at(self, place: impl fmt::Display) -> Self {
        self.kind.because(format!("{place}: {}", self.cause))
    }
}

impl ErrorKind {
    #[cold]
    pub(crate) fn because(self, cause: impl fmt::Display) -> Error {
        Error { kind: self, cause: cause.to_string() }
    }

    pub(crate) fn unless(self, holds: bool, cause: impl fmt::Display) -> Result<()> {
        if holds { Ok(()) } else { Err(self.because(cause)) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verdict = match self.kind {
            ErrorKind::Malformed => "not a valid certificate",
            ErrorKind::Refused => "not proven",
            ErrorKind::NotChecked => "not checked",
        };
        write!(f, "{verdict}: {}", self.cause)
    }
}

impl std::error::Error for Error {}

/// The steps that are left. Every loop pays here, unless it only passes over the file once.
pub(crate) struct Meter(pub(crate) u64);

impl Meter {
    pub(crate) fn spend(&mut self, count: usize, each: u64) -> Result<()> {
        let left = self.0.checked_sub((count as u64).saturating_mul(each));
        self.0 =
            left.ok_or_else(|| ErrorKind::NotChecked.because("it passes the limit on steps"))?;
        Ok(())
    }
}

/// Text from the file, cut short and without the characters that a terminal would obey.
pub(crate) fn tamed(text: &str, most: usize) -> String {
    let shown = text.chars().take(most).map(|c| if c.is_control() { '?' } else { c });
    shown.chain(text.chars().nth(most).map(|_| '…')).collect()
}
