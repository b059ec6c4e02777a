//! A basis kept as sparse LU factors, with Forrest and Tomlin's update.
//!
//! Replacing a column retires its step and appends a new one, so nothing is ever moved: a retired
//! step has the scale zero, which cancels whatever is still added to it.

use std::vec;
use std::vec::Vec;

use super::factor::{Edge, Factor};
use super::kernels::{Entry, NOISE};
use super::lu::Lu;
use super::matrix::Columns;

/// Each update adds a step to every solve, and errors to the factors.
const MOST_UPDATES: usize = 150;
/// A new factorisation costs about as much as this many pivots, so fill-in asks for none sooner.
const FEWEST_UPDATES: usize = 20;

#[derive(Debug)]
pub(super) struct Sparse {
    lu: Lu,
    /// The present step of each basis position.
    steps: Vec<usize>,
    /// The first step of each row.
    row_steps: Vec<usize>,
    /// For each appended step, the mix of earlier steps that is its row.
    mixes: Columns,
    work: Vec<f64>,
    /// The last column solved, before `U` was applied.
    spike: Vec<Entry>,
    /// The last row of the inverse of `U`.
    mix: Vec<Entry>,
    first_size: usize,
    ticks: usize,
}

fn dot(entries: &[Entry], work: &[f64]) -> f64 {
    entries.iter().map(|&(step, value)| value * work[step as usize]).sum()
}

fn add(entries: &[Entry], factor: f64, work: &mut [f64]) {
    entries.iter().for_each(|&(step, value)| work[step as usize] += factor * value);
}

impl Sparse {
    pub(super) fn new(lu: Lu) -> Self {
        let mut steps = vec![0; lu.rows.len()];
        lu.rows.iter().enumerate().for_each(|(step, &row)| steps[row] = step);
        Self {
            work: vec![0.0; steps.len()],
            row_steps: steps.clone(),
            steps,
            mixes: Columns::default(),
            spike: Vec::new(),
            mix: Vec::new(),
            first_size: lu.lower.entries() + lu.upper.entries(),
            lu,
            ticks: 0,
        }
    }

    fn size(&self) -> usize {
        self.lu.lower.entries() + self.lu.upper.entries() + self.mixes.entries()
    }

    fn apply_lower(&mut self) {
        for (at, &step) in self.lu.lower_steps.iter().enumerate() {
            if self.work[step].abs() > NOISE {
                add(self.lu.lower.get(at), -self.work[step], &mut self.work);
            }
        }
        for (at, step) in (self.steps.len()..self.work.len()).enumerate() {
            self.work[step] = dot(self.mixes.get(at), &self.work);
        }
    }

    fn apply_upper(&mut self, out: &mut [f64]) {
        for step in (0..self.work.len()).rev() {
            let value = self.work[step] * self.lu.scales[step];
            if value.abs() > NOISE {
                add(self.lu.upper.get(step), -value, &mut self.work);
                self.work[step] = value;
            } else {
                self.work[step] = 0.0;
            }
        }
        self.unload(false, out);
    }

    fn apply_upper_transposed(&mut self, first: usize) {
        for step in first..self.work.len() {
            let value = self.work[step] - dot(self.lu.upper.get(step), &self.work);
            self.work[step] = value * self.lu.scales[step];
        }
    }

    fn apply_lower_transposed(&mut self, out: &mut [f64]) {
        for (at, step) in (self.steps.len()..self.work.len()).enumerate().rev() {
            if self.work[step].abs() > NOISE {
                add(self.mixes.get(at), self.work[step], &mut self.work);
            }
        }
        for (at, &step) in self.lu.lower_steps.iter().enumerate().rev() {
            self.work[step] -= dot(self.lu.lower.get(at), &self.work);
        }
        self.unload(true, out);
    }

    /// Moves the result out of `work`, and leaves that zero.
    fn unload(&mut self, is_by_row: bool, out: &mut [f64]) {
        let steps = if is_by_row { &self.row_steps } else { &self.steps };
        out.iter_mut().zip(steps).for_each(|(out, &step)| *out = self.work[step]);
        self.work.fill(0.0);
        self.ticks += 4 * self.work.len() + self.size() * 2 / 3;
    }

    /// Collects the entries of `work` at steps that are not retired.
    fn collect(&self, first: usize, entries: &mut Vec<Entry>) {
        entries.clear();
        let live = (first..self.work.len())
            .filter(|&step| self.work[step].abs() > NOISE && self.lu.scales[step] != 0.0);
        entries.extend(live.map(|step| (step as u32, self.work[step])));
    }
}

impl Factor for Sparse {
    fn solve_column(&mut self, column: &[Entry], out: &mut [f64]) {
        column.iter().for_each(|&(row, value)| self.work[self.row_steps[row as usize]] = value);
        self.apply_lower();
        let mut spike = std::mem::take(&mut self.spike);
        self.collect(0, &mut spike);
        self.spike = spike;
        self.apply_upper(out);
    }

    fn solve(&mut self, vector: &[f64], out: &mut [f64]) {
        self.row_steps.iter().zip(vector).for_each(|(&step, &value)| self.work[step] = value);
        self.apply_lower();
        self.apply_upper(out);
    }

    fn solve_transposed(&mut self, vector: &[f64], out: &mut [f64]) {
        self.steps.iter().zip(vector).for_each(|(&step, &value)| self.work[step] = value);
        self.apply_upper_transposed(0);
        self.apply_lower_transposed(out);
    }

    fn inverse_row(&mut self, position: usize, out: &mut [f64]) {
        let step = self.steps[position];
        self.work[step] = 1.0;
        self.apply_upper_transposed(step);
        let mut mix = std::mem::take(&mut self.mix);
        self.collect(step, &mut mix);
        self.mix = mix;
        self.apply_lower_transposed(out);
    }

    fn replace(&mut self, position: usize, solved: &[f64], row: &[f64], edge: Edge<'_>) {
        match edge {
            Edge::Primal(out) => self.solve_transposed(solved, out),
            Edge::Dual(out) => self.solve(row, out),
        }
        let old = std::mem::replace(&mut self.steps[position], self.work.len());
        let scale = std::mem::take(&mut self.lu.scales[old]);
        self.mixes.push(self.mix.iter().map(|&(step, value)| (step, value / scale)));
        self.lu.upper.push(self.spike.iter().copied().filter(|entry| entry.0 as usize != old));
        self.lu.scales.push(scale / solved[position]);
        self.work.push(0.0);
    }

    fn weigh_column(&mut self, column: &[Entry], _: &mut [f64]) -> f64 {
        column.iter().map(|entry| entry.1 * entry.1).sum()
    }

    fn weigh_rows(&mut self, out: &mut [f64]) {
        out.fill(1.0);
    }

    fn is_stale(&self) -> bool {
        let updates = self.mixes.len();
        updates >= MOST_UPDATES
            || (updates >= FEWEST_UPDATES
                && self.size() > 3 * self.first_size + 4 * self.steps.len())
    }

    fn take_ticks(&mut self) -> usize {
        std::mem::take(&mut self.ticks)
    }
}
