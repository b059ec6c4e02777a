//! What the simplex method needs of a basis matrix `B`, however it is stored.

use std::boxed::Box;
use std::vec::Vec;

use super::dense::Dense;
use super::matrix::Entry;
use crate::solve::exact::budget::{Budget, Stopped};
use crate::solve::exact::isa::Isa;

/// A column whose best pivot is smaller than this counts as dependent on those before it.
pub(super) const LEAST_BASIS_PIVOT: f64 = 1e-7;

/// Vectors are indexed by row going in and by basis position coming out; transposed, the reverse.
pub(super) trait Factor {
    /// Makes a basis of as many of `columns` as are independent. Returns the index of the column
    /// at each position; where there is none, position `i` holds the unit column of row `i`.
    fn rebuild(
        &mut self,
        columns: &[&[Entry]],
        budget: &mut Budget<'_>,
    ) -> Result<Vec<Option<usize>>, Stopped>;

    /// Solves `B * out = column`.
    fn solve_column(&mut self, column: &[Entry], out: &mut [f64]);

    /// Solves `B * out = vector`.
    fn solve(&mut self, vector: &[f64], out: &mut [f64]);

    /// Solves `out * B = vector`.
    fn solve_transposed(&mut self, vector: &[f64], out: &mut [f64]);

    /// One row of the inverse.
    fn inverse_row(&mut self, position: usize, out: &mut [f64]);

    /// Puts the column last given to `solve_column` at `position`. `solved` is the result of that
    /// call, and `row` the inverse's row for the position.
    fn replace(&mut self, position: usize, solved: &[f64], row: &[f64]);

    /// The squared length of each row of the inverse, or an estimate.
    fn row_weights(&mut self, out: &mut [f64]);

    /// Whether so many columns were replaced that it is time to rebuild.
    fn is_stale(&self) -> bool;

    /// The work done since the last call.
    fn take_ticks(&mut self) -> usize;
}

/// The faster kind of factor for this many rows.
pub(super) fn for_rows(isa: Isa, rows: usize) -> Box<dyn Factor> {
    Box::new(Dense::new(isa, rows))
}
