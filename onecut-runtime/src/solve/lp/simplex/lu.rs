//! Sparse LU factorisation of as many columns as are independent.
//!
//! Pivots follow Markowitz's idea of keeping the factors sparse: singletons first, then a short
//! column and, among its large entries, the shortest row.

use std::vec;
use std::vec::Vec;

use super::kernels::Entry;
use super::matrix::Columns;
use crate::solve::budget::{Budget, Stopped};

/// A column with no entry this large counts as dependent on the others.
const LEAST_PIVOT: f64 = 1e-7;
/// A pivot must be at least this share of the largest entry in its column, which limits the
/// growth of errors and leaves a choice for sparsity.
const STABILITY: f64 = 0.1;
/// Entries that cancel to less than this are zero.
const CANCELLED: f64 = 1e-13;
/// Columns with more entries than this are not told apart by length, as any of them fills in much.
const LONGEST: usize = 24;

/// `B = L U`, with rows and columns numbered by the *step* that pivoted on them. The column of a
/// step takes the basis position that has its row's number.
#[derive(Debug, Default)]
pub(super) struct Lu {
    /// The row of each step.
    pub(super) rows: Vec<usize>,
    /// The entries below the unit diagonal, for the steps in `lower_steps`.
    pub(super) lower: Columns,
    pub(super) lower_steps: Vec<usize>,
    /// The entries above the diagonal, for every step.
    pub(super) upper: Columns,
    /// The reciprocals of the diagonal.
    pub(super) scales: Vec<f64>,
    /// For each position, the index of its column. Where there is none, it holds a unit column.
    pub(super) basis: Vec<Option<usize>>,
}

impl Lu {
    /// Factorises `columns`. The first `preferred` are all tried before any other.
    pub(super) fn new(
        rows: usize,
        columns: &[&[Entry]],
        preferred: usize,
        budget: &mut Budget<'_>,
    ) -> Result<Self, Stopped> {
        let mut active = Active::new(rows, columns);
        let mut lu = Self { basis: vec![None; rows], ..Self::default() };
        for end in [preferred, columns.len()] {
            active.admit(end);
            while let Some((row, column)) = active.choose() {
                let ticks = active.eliminate(row, column, &mut lu);
                budget.spend(ticks)?;
            }
        }
        let mut steps = vec![0; rows];
        for row in (0..rows).filter(|&row| lu.basis[row].is_none()) {
            lu.rows.push(row);
            lu.upper.push([]);
            lu.scales.push(1.0);
        }
        lu.rows.iter().enumerate().for_each(|(step, &row)| steps[row] = step as u32);
        lu.lower.renumber(&steps);
        lu.upper.renumber(&steps);
        Ok(lu)
    }
}

/// A column during elimination: first its finished entries, which belong to `U`, then the rest.
#[derive(Debug)]
struct Pending {
    entries: Vec<Entry>,
    finished: usize,
    is_done: bool,
}

impl Pending {
    fn open(&self) -> &[Entry] {
        &self.entries[self.finished..]
    }

    fn largest(&self) -> f64 {
        self.open().iter().fold(0.0, |largest, entry| entry.1.abs().max(largest))
    }
}

/// The part of the matrix that is not eliminated yet. Its index lists may hold stale entries.
struct Active {
    columns: Vec<Pending>,
    /// Only the columns before this may be pivots.
    admitted: usize,
    /// For each row, the columns with an entry in it, and how many there are.
    holders: Vec<Vec<u32>>,
    row_counts: Vec<u32>,
    by_length: [Vec<u32>; LONGEST + 1],
    singleton_rows: Vec<usize>,
    /// For each row, its place in the column being updated, counted from 1.
    places: Vec<u32>,
}

impl Active {
    fn new(rows: usize, columns: &[&[Entry]]) -> Self {
        let mut holders: Vec<Vec<u32>> = (0..rows).map(|_| Vec::with_capacity(8)).collect();
        for (index, column) in columns.iter().enumerate() {
            column.iter().for_each(|entry| holders[entry.0 as usize].push(index as u32));
        }
        let pending =
            |column: &&[Entry]| Pending { entries: column.to_vec(), finished: 0, is_done: false };
        Self {
            columns: columns.iter().map(pending).collect(),
            admitted: 0,
            row_counts: holders.iter().map(|holders| holders.len() as u32).collect(),
            holders,
            by_length: Default::default(),
            singleton_rows: Vec::new(),
            places: vec![0; rows],
        }
    }

    fn admit(&mut self, end: usize) {
        let start = std::mem::replace(&mut self.admitted, end);
        (start..end).rev().for_each(|column| self.file(column));
        self.singleton_rows
            .extend((0..self.holders.len()).filter(|&row| self.row_counts[row] == 1));
    }

    fn file(&mut self, column: usize) {
        if column < self.admitted {
            self.by_length[self.columns[column].open().len().min(LONGEST)].push(column as u32);
        }
    }

    fn leave_row(&mut self, row: u32) {
        self.row_counts[row as usize] -= 1;
        if self.row_counts[row as usize] == 1 {
            self.singleton_rows.push(row as usize);
        }
    }

    /// The next pivot, as a row and a column.
    fn choose(&mut self) -> Option<(usize, usize)> {
        loop {
            if self.by_length[1].is_empty()
                && let Some(row) = self.singleton_rows.pop()
            {
                match self.lone_holder(row) {
                    Some(column) => return Some((row, column)),
                    None => continue,
                }
            }
            let length = (1..=LONGEST).find(|&length| !self.by_length[length].is_empty())?;
            let index = self.by_length[length].pop()? as usize;
            let column = &self.columns[index];
            if column.is_done || column.open().len().min(LONGEST) != length {
                continue;
            }
            let least = (STABILITY * column.largest()).max(LEAST_PIVOT);
            let large = column.open().iter().filter(|entry| entry.1.abs() >= least);
            if let Some(entry) = large.min_by_key(|entry| self.row_counts[entry.0 as usize]) {
                return Some((entry.0 as usize, index));
            }
        }
    }

    /// The only column in `row`, if it makes a sound pivot there.
    fn lone_holder(&self, row: usize) -> Option<usize> {
        self.holders[row].iter().map(|&index| index as usize).find(|&index| {
            let column = &self.columns[index];
            let is_large = |entry: &Entry| {
                entry.0 as usize == row
                    && entry.1.abs() >= (STABILITY * column.largest()).max(LEAST_PIVOT)
            };
            index < self.admitted && !column.is_done && column.open().iter().any(is_large)
        })
    }

    /// Records one step, and updates the other columns. Returns the ticks that took.
    fn eliminate(&mut self, row: usize, index: usize, lu: &mut Lu) -> usize {
        let column = &mut self.columns[index];
        column.is_done = true;
        let (mut below, finished) = (std::mem::take(&mut column.entries), column.finished);
        column.finished = 0;
        lu.upper.push(below.drain(..finished));
        let at = below.iter().position(|entry| entry.0 as usize == row).unwrap_or(0);
        let scale = 1.0 / below.swap_remove(at).1;
        for entry in &mut below {
            entry.1 *= scale;
            self.leave_row(entry.0);
        }

        let mut ticks = 120;
        for other in std::mem::take(&mut self.holders[row]) {
            let column = &mut self.columns[other as usize];
            let Some(at) = column.open().iter().position(|entry| entry.0 as usize == row) else {
                continue;
            };
            let factor = column.open()[at].1;
            column.entries.swap(column.finished, column.finished + at);
            column.finished += 1;
            ticks += 20 + 2 * (column.open().len() + below.len());
            if !below.is_empty() {
                self.subtract(other, factor, &below);
            }
            self.file(other as usize);
        }
        if !below.is_empty() {
            lu.lower_steps.push(lu.rows.len());
            lu.lower.push(below);
        }
        lu.rows.push(row);
        lu.scales.push(scale);
        lu.basis[row] = Some(index);
        ticks
    }

    fn subtract(&mut self, index: u32, factor: f64, multipliers: &[Entry]) {
        let Pending { entries, finished, .. } = &mut self.columns[index as usize];
        for (at, entry) in entries.iter().enumerate().skip(*finished) {
            self.places[entry.0 as usize] = at as u32 + 1;
        }
        for &(row, multiplier) in multipliers {
            if let Some(at) = self.places[row as usize].checked_sub(1) {
                entries[at as usize].1 -= factor * multiplier;
            } else {
                entries.push((row, -factor * multiplier));
                self.holders[row as usize].push(index);
                self.row_counts[row as usize] += 1;
            }
        }
        for at in (*finished..entries.len()).rev() {
            let (row, value) = entries[at];
            self.places[row as usize] = 0;
            if value.abs() < CANCELLED {
                entries.swap_remove(at);
                self.row_counts[row as usize] -= 1;
            }
        }
    }
}
