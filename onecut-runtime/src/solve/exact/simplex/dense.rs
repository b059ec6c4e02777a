//! A basis kept as its explicit inverse. Up to a few hundred rows nothing is faster, because every
//! operation is a vector loop.

use std::vec;
use std::vec::Vec;

use super::factor::{Factor, LEAST_BASIS_PIVOT};
use super::kernels::{self, LANES, NOISE};
use super::matrix::Entry;
use crate::solve::exact::budget::{Budget, Stopped};
use crate::solve::exact::isa::Isa;

#[derive(Debug)]
pub(super) struct Dense {
    isa: Isa,
    rows: usize,
    /// The padded length of a column.
    stride: usize,
    /// Column after column, from `offset`, which aligns them with cache lines.
    storage: Vec<f64>,
    offset: usize,
    change: Vec<f64>,
    updates: usize,
    ticks: usize,
}

impl Dense {
    pub(super) fn new(isa: Isa, rows: usize) -> Self {
        let stride = rows.next_multiple_of(LANES);
        let storage = vec![0.0; rows * stride + LANES];
        let offset = storage.as_ptr().align_offset(size_of::<f64>() * LANES).min(LANES);
        Self { isa, rows, stride, storage, offset, change: vec![0.0; stride], updates: 0, ticks: 0 }
    }

    fn inverse(&self) -> &[f64] {
        &self.storage[self.offset..][..self.rows * self.stride]
    }

    fn add_column(&mut self, row: usize, factor: f64, out: &mut [f64]) {
        let column = &self.inverse()[row * self.stride..][..self.stride];
        kernels::add_scaled(self.isa, out, factor, column);
        self.ticks += 4 + self.stride / 10;
    }
}

impl Factor for Dense {
    fn rebuild(
        &mut self,
        columns: &[&[Entry]],
        budget: &mut Budget<'_>,
    ) -> Result<Vec<Option<usize>>, Stopped> {
        self.storage.fill(0.0);
        for row in 0..self.rows {
            self.storage[self.offset + row * self.stride + row] = 1.0;
        }
        let mut basis = vec![None; self.rows];
        let mut open: Vec<usize> = (0..self.rows).collect();
        let (mut solved, mut row) = (vec![0.0; self.stride], vec![0.0; self.stride]);
        for (index, column) in columns.iter().enumerate() {
            self.solve_column(column, &mut solved);
            let (mut largest, mut choice) = (LEAST_BASIS_PIVOT, None);
            for (at, &position) in open.iter().enumerate() {
                if solved[position].abs() > largest {
                    (largest, choice) = (solved[position].abs(), Some(at));
                }
            }
            if let Some(at) = choice {
                let position = open.swap_remove(at);
                self.inverse_row(position, &mut row);
                self.replace(position, &solved, &row);
                basis[position] = Some(index);
            }
            budget.spend(self.take_ticks() + open.len())?;
        }
        self.updates = 0;
        Ok(basis)
    }

    fn solve_column(&mut self, column: &[Entry], out: &mut [f64]) {
        out.fill(0.0);
        for &(row, value) in column {
            self.add_column(row as usize, value, out);
        }
    }

    fn solve(&mut self, vector: &[f64], out: &mut [f64]) {
        out.fill(0.0);
        for (row, &value) in vector[..self.rows].iter().enumerate() {
            if value != 0.0 {
                self.add_column(row, value, out);
            }
        }
    }

    fn solve_transposed(&mut self, vector: &[f64], out: &mut [f64]) {
        kernels::dot_columns(self.isa, self.inverse(), vector, out);
        self.ticks += self.rows * (2 + self.stride / 14);
    }

    fn inverse_row(&mut self, position: usize, out: &mut [f64]) {
        for (column, out) in self.inverse().chunks_exact(self.stride).zip(out) {
            *out = if column[position].abs() > NOISE { column[position] } else { 0.0 };
        }
        self.ticks += self.rows;
    }

    fn replace(&mut self, position: usize, solved: &[f64], row: &[f64]) {
        let scale = 1.0 / solved[position];
        self.change.fill(0.0);
        kernels::add_scaled(self.isa, &mut self.change, scale, solved);
        self.change[position] = 1.0 - scale;
        let inverse = &mut self.storage[self.offset..][..self.rows * self.stride];
        let changed = kernels::subtract_outer(self.isa, inverse, row, &self.change);
        self.ticks += self.rows + changed * (4 + self.stride / 9);
        self.updates += 1;
    }

    fn row_weights(&mut self, out: &mut [f64]) {
        out.fill(f64::MIN_POSITIVE);
        kernels::add_squares(self.isa, self.inverse(), out);
        self.ticks += self.rows * self.stride / 8;
    }

    fn is_stale(&self) -> bool {
        self.updates > 500 + 4 * self.rows
    }

    fn take_ticks(&mut self) -> usize {
        std::mem::take(&mut self.ticks)
    }
}
