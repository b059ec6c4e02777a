//! Why a workbook cannot be read. The readers of the formats do not know the file's name.

use std::fmt::Display;
use std::io;
use std::sync::Arc;

use crate::note::{Error, Place};
use crate::read::file::limits::{self, Limit};

#[derive(Debug)]
pub enum Fault {
    Damaged(String),
    Password,
    Over(Limit),
    /// The row of this number has too many columns.
    TooWide(usize),
}

pub type Outcome<T> = Result<T, Fault>;

pub fn damaged(cause: impl Display) -> Fault {
    Fault::Damaged(cause.to_string().chars().take(200).collect())
}

impl From<Limit> for Fault {
    fn from(limit: Limit) -> Self {
        Self::Over(limit)
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        damaged(error)
    }
}

impl Fault {
    pub fn in_file(self, name: &Arc<str>) -> Error {
        let place = Place::File(name.clone());
        match self {
            Self::Damaged(cause) => {
                Error::at(place, format!("it cannot be read as a workbook: {cause}"))
            }
            Self::Password => {
                // Excel encrypts a workbook whose structure is protected, with a password of its own.
                let cause = "the workbook is encrypted; save a copy without a password, or, if it \
                             opens without one, unprotect the workbook and save it again";
                Error::at(place, cause)
            }
            Self::Over(limit) => Error::at(place, limit),
            Self::TooWide(row) => {
                Error::at(Place::Row { file: name.clone(), row }, limits::COLUMNS)
            }
        }
    }
}
