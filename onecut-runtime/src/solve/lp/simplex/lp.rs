//! The LP itself: its columns, its basis, and the course of a solve.

use std::boxed::Box;
use std::vec;
use std::vec::Vec;

use super::dense::Dense;
use super::factor::Factor;
use super::kernels::{self, Entry, LANES};
use super::lu::Lu;
use super::matrix::Matrix;
use super::sparse::Sparse;
use crate::solve::budget::{Budget, Stopped};
use crate::solve::isa::Isa;
use crate::solve::random::Random;

/// Above this many rows, sparse factors are faster than an explicit inverse.
const MOST_DENSE_ROWS: usize = 300;
/// Each right-hand side is lowered by between one and two times this, which keeps degenerate
/// vertices apart. Results are reported for the true right-hand side.
const PERTURBATION: f64 = 1e-7;
/// How far below zero a value may be. It must be well under [`PERTURBATION`].
const FEASIBILITY_TOLERANCE: f64 = 1e-9;
/// What rounding can add to a value, as a share of the largest right-hand side.
const RELATIVE_NOISE: f64 = 1e-14;
/// Rounds of dual and primal pivots before a solve settles for what it has. Only numerical trouble
/// takes more than two.
const ATTEMPTS: usize = 6;

/// Columns `0..rows` are the rows' slacks. A *placeholder* is a unit column fixed at zero that
/// fills a gap in a starting basis; its cost holds the row's dual in place until it leaves.
pub(crate) struct Lp {
    pub(super) isa: Isa,
    pub(super) rows: usize,
    rhs: Vec<f64>,
    perturbed: Vec<f64>,
    pub(super) feasibility_tolerance: f64,
    pub(super) matrix: Matrix,
    pub(super) factor: Box<dyn Factor>,

    // By column. All but the first two are padded to whole lanes.
    pub(super) costs: Vec<f64>,
    pub(super) is_placeholder: Vec<bool>,
    pub(super) reduced: Vec<f64>,
    /// Steepest-edge weights; those from `weighed` on are not computed yet.
    pub(super) weights: Vec<f64>,
    pub(super) weighed: usize,
    /// 1 for a column that may enter the basis, else 0.
    pub(super) may_enter: Vec<f64>,

    // By basis position.
    pub(super) basis: Vec<usize>,
    pub(super) values: Vec<f64>,

    /// By row, padded to a power of two.
    pub(super) duals: Vec<f64>,
}

impl Lp {
    /// An LP with only its slacks. [`Lp::start`] must be called before a solve.
    pub(crate) fn new(isa: Isa, rhs: Vec<f64>) -> Self {
        let rows = rhs.len();
        let mut lp = Self {
            isa,
            rows,
            rhs: Vec::new(),
            perturbed: Vec::new(),
            feasibility_tolerance: 0.0,
            matrix: Matrix::default(),
            factor: factor_of(isa, Lu::default()),
            costs: Vec::new(),
            is_placeholder: Vec::new(),
            reduced: Vec::new(),
            weights: Vec::new(),
            weighed: 0,
            may_enter: Vec::new(),
            basis: Vec::new(),
            values: vec![0.0; rows.next_multiple_of(LANES)],
            duals: vec![0.0; rows.next_power_of_two().max(LANES)],
        };
        for row in 0..rows {
            lp.push(0.0, &[(row as u32, -1.0)]);
        }
        lp.set_rhs(rhs);
        lp
    }

    /// Replaces the right-hand side. [`Lp::start`] must be called before the next solve.
    pub(crate) fn set_rhs(&mut self, rhs: Vec<f64>) {
        let largest = rhs.iter().fold(0.0, |largest: f64, b| largest.max(b.abs()));
        let mut random = Random(1);
        let lowered = |b: &f64| {
            b - (PERTURBATION + b.abs() * RELATIVE_NOISE * 10.0) * (1.0 + random.fraction())
        };
        self.perturbed = rhs.iter().map(lowered).collect();
        self.feasibility_tolerance = FEASIBILITY_TOLERANCE + largest * RELATIVE_NOISE;
        self.rhs = rhs;
    }

    /// Adds a column, and returns its index.
    pub(crate) fn push(&mut self, cost: f64, column: &[Entry]) -> usize {
        let index = self.costs.len();
        self.matrix.push(column);
        self.costs.push(cost);
        self.is_placeholder.push(false);
        self.pad();
        self.may_enter[index] = 1.0;
        index
    }

    fn pad(&mut self) {
        let padded = self.costs.len().next_multiple_of(LANES);
        self.reduced.resize(padded, 0.0);
        self.weights.resize(padded, 1.0);
        self.may_enter.resize(padded, 0.0);
    }

    pub(crate) fn set_cost(&mut self, column: usize, cost: f64) {
        self.costs[column] = cost;
    }

    /// Drops the columns that `keep` rejects, which must be neither slacks nor basic. The others
    /// keep their order.
    pub(crate) fn retain(&mut self, keep: &[bool]) {
        fn filter<T>(values: &mut Vec<T>, keep: &[bool]) {
            let mut keep = keep.iter();
            values.retain(|_| keep.next() == Some(&true));
        }
        let old = std::mem::take(&mut self.matrix);
        let (mut renumbered, mut kept) = (vec![0; keep.len()], 0);
        for column in (0..keep.len()).filter(|&column| keep[column]) {
            self.matrix.push(old.column(column));
            renumbered[column] = kept;
            kept += 1;
        }
        self.basis.iter_mut().for_each(|column| *column = renumbered[*column]);
        self.weighed = keep[..self.weighed].iter().filter(|&&kept| kept).count();
        filter(&mut self.is_placeholder, keep);
        for values in [&mut self.costs, &mut self.reduced, &mut self.weights, &mut self.may_enter] {
            filter(values, keep);
        }
        self.pad();
    }

    /// Makes a basis of the `wanted` columns, as far as they are independent, with the first
    /// `preferred` before all others.
    /// Placeholders fill the gaps, holding those rows at the given `duals`.
    pub(crate) fn start(
        &mut self,
        wanted: &[usize],
        preferred: usize,
        duals: &[f64],
        budget: &mut Budget<'_>,
    ) -> Result<(), Stopped> {
        for column in 0..self.costs.len() {
            self.may_enter[column] = if self.is_placeholder[column] { 0.0 } else { 1.0 };
        }
        let columns: Vec<&[Entry]> =
            wanted.iter().map(|&index| self.matrix.column(index)).collect();
        let mut lu = Lu::new(self.rows, &columns, preferred, budget)?;
        let chosen = std::mem::take(&mut lu.basis);
        self.factor = factor_of(self.isa, lu);
        self.basis.clear();
        for (row, choice) in chosen.into_iter().enumerate() {
            let column = choice.map(|choice| wanted[choice]).unwrap_or_else(|| {
                let placeholder = self.push(duals[row], &[(row as u32, 1.0)]);
                self.is_placeholder[placeholder] = true;
                placeholder
            });
            self.may_enter[column] = 0.0;
            self.basis.push(column);
        }
        self.values = self.solve_for(&self.perturbed.clone());
        Ok(())
    }

    /// Rebuilds the factor for the present basis.
    pub(super) fn refactor(&mut self, budget: &mut Budget<'_>) -> Result<(), Stopped> {
        let (basis, duals) = (self.basis.clone(), self.duals.clone());
        self.start(&basis, 0, &duals, budget)
    }

    /// Pivots until no reduced cost is below `-tolerance`, or numerical trouble ends the attempt.
    /// Returns the number of pivots.
    pub(crate) fn optimise(
        &mut self,
        tolerance: f64,
        budget: &mut Budget<'_>,
    ) -> Result<usize, Stopped> {
        let mut pivots = 0;
        self.reprice(budget)?;
        for attempt in 0..ATTEMPTS {
            let (dual, primal) = (self.dual_phase(budget)?, self.primal_phase(tolerance, budget)?);
            pivots += dual.pivots + primal.pivots;
            if dual.in_trouble || primal.in_trouble {
                self.refactor(budget)?;
            }
            if dual.pivots + primal.pivots > 0 || dual.in_trouble || primal.in_trouble {
                self.reprice(budget)?;
            }
            let is_optimal = self.entering(tolerance).is_none();
            if is_optimal && (attempt > 0 || !dual.in_trouble) {
                break;
            }
        }
        Ok(pivots)
    }

    /// Solves `B x = rhs`, with one step of refinement.
    fn solve_for(&mut self, rhs: &[f64]) -> Vec<f64> {
        let (mut values, mut correction) = (self.by_position(), self.by_position());
        self.factor.solve(rhs, &mut values);
        let mut residual = rhs.to_vec();
        for (&column, &value) in self.basis.iter().zip(&values) {
            for &(row, entry) in self.matrix.column(column) {
                residual[row as usize] -= entry * value;
            }
        }
        self.factor.solve(&residual, &mut correction);
        kernels::add_scaled(self.isa, &mut values, 1.0, &correction);
        values
    }

    /// Recomputes the duals and reduced costs. Each pass corrects the error of the duals before it.
    pub(super) fn reprice(&mut self, budget: &mut Budget<'_>) -> Result<(), Stopped> {
        let (mut errors, mut correction) = (self.by_position(), self.by_row());
        for _ in 0..2 {
            for (error, &column) in errors.iter_mut().zip(&self.basis) {
                let entries = self.matrix.column(column).iter();
                let value: f64 =
                    entries.map(|&(row, entry)| entry * self.duals[row as usize]).sum();
                *error = self.costs[column] - value;
            }
            if errors.iter().all(|error| error.abs() < 1e-15) {
                break;
            }
            self.factor.solve_transposed(&errors, &mut correction);
            kernels::add_scaled(self.isa, &mut self.duals, 1.0, &correction);
        }
        let ticks = self.matrix.products(self.isa, &self.duals, &mut self.reduced);
        for (reduced, cost) in self.reduced.iter_mut().zip(&self.costs) {
            *reduced = cost - *reduced;
        }
        budget.spend(ticks + 16 * self.rows + self.factor.take_ticks())
    }

    pub(super) fn by_position(&self) -> Vec<f64> {
        vec![0.0; self.rows.next_multiple_of(LANES)]
    }

    pub(super) fn by_row(&self) -> Vec<f64> {
        vec![0.0; self.duals.len()]
    }

    pub(crate) fn len(&self) -> usize {
        self.costs.len()
    }

    pub(crate) fn duals(&self) -> &[f64] {
        &self.duals[..self.rows]
    }

    pub(crate) fn objective(&self) -> f64 {
        self.rhs.iter().zip(&self.duals).map(|(b, dual)| b * dual).sum()
    }

    pub(crate) fn reduced_cost(&self, column: usize) -> f64 {
        self.reduced[column]
    }

    pub(crate) fn basis(&self) -> &[usize] {
        &self.basis
    }

    /// The values of the basic columns, in the order of [`Lp::basis`].
    pub(crate) fn solution(&mut self) -> Vec<f64> {
        self.solve_for(&self.rhs.clone())
    }
}

/// The faster kind of factor for a basis of this size.
fn factor_of(isa: Isa, lu: Lu) -> Box<dyn Factor> {
    if lu.rows.len() <= MOST_DENSE_ROWS {
        Box::new(Dense::new(isa, &lu))
    } else {
        Box::new(Sparse::new(lu))
    }
}
