//! The bytes of one input file, and what their first few say about its kind.

use std::sync::Arc;

use super::limits;
use crate::note::{Error, Place, Result};

/// What holds the parts of a workbook.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Packaging {
    /// xlsx, xlsb and ods.
    Zip,
    /// xls, and any Excel workbook that has a password.
    Compound,
    /// fods: an ods as one XML file.
    Flat,
}

pub struct Source<'a> {
    /// What messages call it.
    pub name: Arc<str>,
    /// In lower case, and empty if there is none.
    pub extension: String,
    pub bytes: &'a [u8],
}

impl<'a> Source<'a> {
    /// Refuses a file that is too large or empty.
    pub fn new(name: &str, bytes: &'a [u8]) -> Result<Self> {
        let extension = name.rsplit_once('.').map(|(_, extension)| extension);
        let extension = extension.filter(|extension| !extension.contains(['/', '\\']));
        let extension = extension.unwrap_or_default().to_lowercase();
        let source = Self { name: name.into(), extension, bytes };
        limits::BYTES.check(bytes.len() as u64).map_err(|limit| source.refusal(limit))?;
        if bytes.trim_ascii().is_empty() {
            return Err(source.refusal("it is empty"));
        }
        Ok(source)
    }

    pub fn is_workbook(&self) -> bool {
        self.packaging().is_some()
    }

    pub(super) fn packaging(&self) -> Option<Packaging> {
        const FLAT_TYPE: &str = "application/vnd.oasis.opendocument.spreadsheet";
        let start = &self.bytes[..self.bytes.len().min(8192)];
        match start {
            [b'P', b'K', 3, 4, ..] => Some(Packaging::Zip),
            [0xd0, 0xcf, 0x11, 0xe0, ..] => Some(Packaging::Compound),
            [b'<', ..] if String::from_utf8_lossy(start).contains(FLAT_TYPE) => {
                Some(Packaging::Flat)
            }
            _ => None,
        }
    }

    /// An error about the file as a whole.
    pub fn refusal(&self, cause: impl std::fmt::Display) -> Error {
        Error::at(Place::File(self.name.clone()), cause)
    }
}
