//! The limits on a whole workbook. Compression, repeat counts and shared strings let a small file
//! stand for gigabytes, so readers account for memory here before they take it.

use std::cell::Cell;

use super::fault::Outcome;
use crate::read::file::limits::Limit;

const UNPACKED: Limit = Limit::mebibytes(512, "MiB once unpacked");
const MEMORY: Limit = Limit::mebibytes(512, "MiB of cells and their text");
/// Of one text, XML tag or record.
pub const ITEM: Limit = Limit::mebibytes(16, "MiB in one value");

/// What a cell, a row or any other entry is reckoned to take beside its text. It is not the size of
/// a type, so that a file is read or refused alike on every platform.
const ENTRY_BYTES: u64 = 48;

#[derive(Clone, Default)]
pub struct Budget {
    unpacked: Cell<u64>,
    memory: Cell<u64>,
}

/// The memory that an entry with this text is reckoned to take.
pub fn size(text: &str) -> u64 {
    ENTRY_BYTES + text.len() as u64
}

impl Budget {
    /// Accounts for bytes that are about to be parsed.
    pub fn unpack(&self, bytes: u64) -> Outcome<()> {
        self.unpacked.set(self.unpacked.get().saturating_add(bytes));
        Ok(UNPACKED.check(self.unpacked.get())?)
    }

    /// Fails if this much more memory would be too much.
    pub fn foresee(&self, bytes: u64) -> Outcome<()> {
        Ok(MEMORY.check(self.memory.get().saturating_add(bytes))?)
    }

    pub fn take(&self, bytes: u64) -> Outcome<()> {
        self.foresee(bytes)?;
        self.memory.set(self.memory.get() + bytes);
        Ok(())
    }

    /// Accounts for an entry with this text.
    pub fn keep(&self, text: &str) -> Outcome<()> {
        self.take(size(text))
    }

    pub fn reset_to(&self, earlier: &Self) {
        self.unpacked.set(earlier.unpacked.get());
        self.memory.set(earlier.memory.get());
    }
}

/// Adds to a text that a file gives in pieces.
pub fn append(text: &mut String, piece: &str) -> Outcome<()> {
    ITEM.check(text.len() as u64 + piece.len() as u64)?;
    text.push_str(piece);
    Ok(())
}
