//! The sparse constraint matrix, kept twice: by column, and in slices for products with all columns.

use std::vec::Vec;

use super::kernels::{self, Entry, LANES, Slice};
use crate::solve::isa::Isa;

/// Sparse columns, one after another.
#[derive(Debug, Default)]
pub(super) struct Columns {
    entries: Vec<Entry>,
    ends: Vec<usize>,
}

impl Columns {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn entries(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> &[Entry] {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.entries[start..self.ends[index]]
    }

    pub(super) fn push(&mut self, column: impl IntoIterator<Item = Entry>) {
        self.entries.extend(column);
        self.ends.push(self.entries.len());
    }

    pub(super) fn renumber(&mut self, rows: &[u32]) {
        self.entries.iter_mut().for_each(|entry| entry.0 = rows[entry.0 as usize]);
    }
}

#[derive(Debug, Default)]
pub(super) struct Matrix {
    columns: Columns,
    slices: Vec<Slice>,
    block_ends: Vec<usize>,
}

impl Matrix {
    pub(super) fn column(&self, index: usize) -> &[Entry] {
        self.columns.get(index)
    }

    pub(super) fn push(&mut self, column: &[Entry]) {
        let (block, lane) = (self.columns.len() / LANES, self.columns.len() % LANES);
        self.columns.push(column.iter().copied());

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
