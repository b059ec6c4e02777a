//! The sparse constraint matrix, kept twice: by column, and in slices for products with all columns.

use std::vec::Vec;

use super::kernels::{self, LANES, Slice};
use crate::solve::exact::isa::Isa;

/// A row and the value there.
pub(in crate::solve::exact) type Entry = (u32, f64);

#[derive(Debug, Default)]
pub(super) struct Matrix {
    entries: Vec<Entry>,
    column_ends: Vec<usize>,
    slices: Vec<Slice>,
    block_ends: Vec<usize>,
}

impl Matrix {
    pub(super) fn column(&self, index: usize) -> &[Entry] {
        let start = index.checked_sub(1).map_or(0, |previous| self.column_ends[previous]);
        &self.entries[start..self.column_ends[index]]
    }

    pub(super) fn push(&mut self, column: &[Entry]) {
        let (block, lane) = (self.column_ends.len() / LANES, self.column_ends.len() % LANES);
        self.entries.extend_from_slice(column);
        self.column_ends.push(self.entries.len());

        self.block_ends.truncate(block);
        let start = self.block_ends.last().copied().unwrap_or(0);
        self.slices.resize(self.slices.len().max(start + column.len()), Slice::default());
        self.block_ends.push(self.slices.len());
        for (slice, &(row, value)) in self.slices[start..].iter_mut().zip(column) {
            (slice.rows[lane], slice.values[lane]) = (row, value);
        }
    }

    /// Sets `out[j]` to the product of `vector` with column `j`. Returns the ticks that took.
    pub(super) fn products(&self, isa: Isa, vector: &[f64], out: &mut [f64]) -> usize {
        kernels::products(isa, &self.slices, &self.block_ends, vector, out);
        self.slices.len() * 4
    }
}
