//! A basis kept as its explicit inverse. Up to a few hundred rows nothing is faster, because every
//! operation is a vector loop.

use std::vec;
use std::vec::Vec;

use super::factor::{Edge, Factor};
use super::kernels::{self, Entry, LANES, NOISE};
use super::lu::Lu;
use crate::solve::isa::Isa;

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
    /// Inverts by a transposed solve with every unit vector at once.
    pub(super) fn new(isa: Isa, lu: &Lu) -> Self {
        let rows = lu.rows.len();
        let stride = rows.next_multiple_of(LANES);
        let mut storage = vec![0.0; rows * stride + LANES];
        let offset = storage.as_ptr().align_offset(size_of::<f64>() * LANES).min(LANES);
        let inverse = &mut storage[offset..][..rows * stride];
        for (step, &row) in lu.rows.iter().enumerate() {
            inverse[row * stride + row] = 1.0;
            kernels::combine(isa, inverse, &lu.rows, row, lu.upper.get(step), lu.scales[step]);
        }
        for (at, &step) in lu.lower_steps.iter().enumerate().rev() {
            kernels::combine(isa, inverse, &lu.rows, lu.rows[step], lu.lower.get(at), 1.0);
        }
        let ticks = (3 * rows + lu.lower.entries() + lu.upper.entries()) * (3 + stride / 12);
        Self { isa, rows, stride, storage, offset, change: vec![0.0; stride], updates: 0, ticks }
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

    fn replace(&mut self, position: usize, solved: &[f64], row: &[f64], edge: Edge<'_>) {
        let scale = 1.0 / solved[position];
        self.change.fill(0.0);
        kernels::add_scaled(self.isa, &mut self.change, scale, solved);
        self.change[position] = 1.0 - scale;
        let inverse = &mut self.storage[self.offset..][..self.rows * self.stride];
        let passes = match edge {
            Edge::Primal(out) => {
                self.rows + kernels::pivot_primal(self.isa, inverse, row, &self.change, solved, out)
            }
            Edge::Dual(out) => 2 * kernels::pivot_dual(self.isa, inverse, row, &self.change, out),
        };
        self.ticks += self.rows + passes * (2 + self.stride / 16);
        self.updates += 1;
    }

    fn weigh_column(&mut self, column: &[Entry], scratch: &mut [f64]) -> f64 {
        self.solve_column(column, scratch);
        kernels::dot(self.isa, scratch, scratch)
    }

    fn weigh_rows(&mut self, out: &mut [f64]) {
        out.fill(f64::MIN_POSITIVE);
        kernels::add_squares(self.isa, self.inverse(), out);
        self.ticks += self.rows * self.stride / 8;
    }

    /// Updates cost an inverse no speed, so it is rebuilt only now and then, to shed their errors.
    fn is_stale(&self) -> bool {
        self.updates > 500 + 4 * self.rows
    }

    fn take_ticks(&mut self) -> usize {
        std::mem::take(&mut self.ticks)
    }
}
