//! What the simplex method needs of a basis matrix `B`, however it is stored.

use super::kernels::Entry;

/// Where to put the vector that steepest-edge weights are updated with.
pub(super) enum Edge<'a> {
    /// `out * B = solved`.
    Primal(&'a mut [f64]),
    /// `B * out = row`.
    Dual(&'a mut [f64]),
}

/// Vectors are indexed by row going in and by basis position coming out; transposed, the reverse.
pub(super) trait Factor {
    /// Solves `B * out = column`.
    fn solve_column(&mut self, column: &[Entry], out: &mut [f64]);

    /// Solves `B * out = vector`.
    fn solve(&mut self, vector: &[f64], out: &mut [f64]);

    /// Solves `out * B = vector`.
    fn solve_transposed(&mut self, vector: &[f64], out: &mut [f64]);

    /// One row of the inverse.
    fn inverse_row(&mut self, position: usize, out: &mut [f64]);

    /// Puts the column last given to `solve_column` at `position`. `solved` is the result of that
    /// call, and `row` the inverse's row for the position. `edge` is solved with the old basis.
    fn replace(&mut self, position: usize, solved: &[f64], row: &[f64], edge: Edge<'_>);

    /// The squared length of `column` in terms of the basis, or an estimate.
    fn weigh_column(&mut self, column: &[Entry], scratch: &mut [f64]) -> f64;

    /// The squared length of each row of the inverse, or an estimate.
    fn weigh_rows(&mut self, out: &mut [f64]);

    /// Whether so many columns were replaced that it is time to rebuild.
    fn is_stale(&self) -> bool;

    /// The work done since the last call.
    fn take_ticks(&mut self) -> usize;
}
