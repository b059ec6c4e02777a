//! The limits on a file and its table. They are the same on every platform, and whatever they
//! allow fits in the memory of a 32-bit one.

use std::fmt;

/// Something that input can have too much of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    most: u64,
    /// How many are counted for one that is stated.
    scale: u64,
    /// What is let through beyond the stated limit.
    allowance: u64,
    unit: &'static str,
}

pub const BYTES: Limit = Limit::mebibytes(64, "MiB");
/// Titles, headers and totals come on top of the rows.
pub const ROWS: Limit = Limit { allowance: 100, ..Limit::new(1_000_000, "rows") };
pub const COLUMNS: Limit = Limit::new(16_384, "columns");
/// The widths of a table's rows, added up.
pub const CELLS: Limit = Limit::new(20_000_000, "cells");

impl Limit {
    const fn new(most: u64, unit: &'static str) -> Self {
        Self { most, scale: 1, allowance: 0, unit }
    }

    /// A limit that is counted in bytes.
    pub const fn mebibytes(most: u64, unit: &'static str) -> Self {
        Self { scale: 1 << 20, ..Self::new(most, unit) }
    }

    pub const fn most(self) -> u64 {
        self.most * self.scale + self.allowance
    }

    /// Fails with the limit itself, which displays as the cause of a refusal.
    pub fn check(self, amount: u64) -> Result<(), Self> {
        if amount > self.most() { Err(self) } else { Ok(()) }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "it is over the limit of {} {}", self.most, self.unit)
    }
}
