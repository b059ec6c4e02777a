//! The primal and dual pivoting loops, both with steepest-edge pricing.

use std::vec;
use std::vec::Vec;

use super::factor::Edge;
use super::kernels;
use super::lp::Lp;
use crate::solve::budget::{Budget, Stopped};
use crate::solve::random::Random;

/// Smaller pivots would amplify rounding errors too much.
const LEAST_PIVOT: f64 = 1e-7;
/// A pivot is computed from its row and from its column. A larger relative difference between the
/// two means that the factor has decayed.
const PIVOT_MISMATCH: f64 = 1e-6;
/// The dual phase raises each reduced cost by about this, so that its ratio tests have no ties.
const COST_PERTURBATION: f64 = 1e-7;
/// How far below zero the dual ratio test lets a reduced cost fall: well under that perturbation.
const DUAL_TOLERANCE: f64 = 1e-10;
/// A placeholder leaves the basis on a pivot of this size. One that is smaller would be unstable,
/// and moves it little.
const PLACEHOLDER_PIVOT: f64 = 1e-5;

/// How a phase ended.
#[derive(Debug, Default)]
pub(super) struct Phase {
    pub(super) pivots: usize,
    pub(super) in_trouble: bool,
}

/// The vectors of one pivot.
struct Work {
    /// The entering column in terms of the basis.
    column: Vec<f64>,
    /// The leaving position's row of the inverse.
    inverse_row: Vec<f64>,
    /// That row's product with every column.
    row: Vec<f64>,
}

impl Lp {
    fn work(&self) -> Work {
        let row = vec![0.0; self.reduced.len()];
        Work { column: self.by_position(), inverse_row: self.by_row(), row }
    }

    /// A phase that takes more pivots than this is cycling.
    fn pivot_limit(&self) -> usize {
        1000 + 50 * self.rows
    }

    pub(super) fn entering(&self, tolerance: f64) -> Option<usize> {
        kernels::steepest(self.isa, &self.reduced, &self.may_enter, &self.weights, tolerance)
    }

    /// Lowers the objective while the values stay feasible.
    pub(super) fn primal_phase(
        &mut self,
        tolerance: f64,
        budget: &mut Budget<'_>,
    ) -> Result<Phase, Stopped> {
        if self.entering(tolerance).is_none() {
            return Ok(Phase::default());
        }
        let mut work = self.work();
        self.weigh_columns(&mut work.column, budget)?;
        let (mut edge, mut overlaps) = (self.by_row(), work.row.clone());
        let ones = vec![1.0; self.values.len()];
        let mut placeholders = self.placeholder_positions();
        for pivots in 0..self.pivot_limit() {
            let Some(entering) = self.entering(tolerance) else {
                return Ok(Phase { pivots, in_trouble: false });
            };
            self.factor.solve_column(self.matrix.column(entering), &mut work.column);
            // A placeholder must stay at zero, so it leaves as soon as it would move.
            let moved =
                placeholders.iter().position(|&at| work.column[at].abs() > PLACEHOLDER_PIVOT);
            let leaving = moved.map(|index| placeholders[index]).or_else(|| {
                let (values, slack) = (&self.values, self.feasibility_tolerance);
                kernels::ratio_test(self.isa, values, &work.column, &ones, 1.0, LEAST_PIVOT, slack)
            });
            let Some(position) = leaving else { return Ok(Phase { pivots, in_trouble: true }) };
            placeholders.retain(|&at| at != position);
            let mut ticks = self.compute_row(position, &mut work);
            if !work.agrees(entering, position) {
                return Ok(Phase { pivots, in_trouble: true });
            }

            self.factor.replace(position, &work.column, &work.inverse_row, Edge::Primal(&mut edge));
            ticks += self.matrix.products(self.isa, &edge, &mut overlaps);
            let scale = 1.0 / work.column[position];
            let weight = 1.0 + kernels::dot(self.isa, &work.column, &work.column);
            kernels::update_weights(
                self.isa,
                &mut self.weights,
                &work.row,
                &overlaps,
                scale,
                weight,
            );
            self.weights[self.basis[position]] = weight * scale * scale;

            let step = (self.values[position] * scale).max(0.0);
            self.exchange(entering, position, step, &work);
            budget.spend(ticks + self.factor.take_ticks())?;
            if self.factor.is_stale() {
                if !self.refresh(budget)? {
                    return Ok(Phase { pivots: pivots + 1, in_trouble: true });
                }
                placeholders = self.placeholder_positions();
            }
        }
        Ok(Phase { pivots: self.pivot_limit(), in_trouble: true })
    }

    /// Makes the values feasible. Reduced costs are first shifted to be positive, which lets it
    /// start from any basis; the primal phase then undoes the effect.
    pub(super) fn dual_phase(&mut self, budget: &mut Budget<'_>) -> Result<Phase, Stopped> {
        let (mut signs, mut weights) = (self.by_position(), self.by_position());
        weights.fill(1.0);
        if self.leaving(&mut signs, &weights).is_none() {
            return Ok(Phase::default());
        }
        let mut random = Random(2);
        for reduced in &mut self.reduced {
            *reduced = reduced.max(0.0) + COST_PERTURBATION * (1.0 + random.fraction());
        }
        self.factor.weigh_rows(&mut weights);
        self.weighed = 0;
        let (mut work, mut overlaps) = (self.work(), self.by_position());
        let mut phase = Phase { pivots: 0, in_trouble: true };
        while phase.pivots < self.pivot_limit() {
            let Some(position) = self.leaving(&mut signs, &weights) else {
                phase.in_trouble = false;
                break;
            };
            let ticks = self.compute_row(position, &mut work);
            let Some(entering) = kernels::ratio_test(
                self.isa,
                &self.reduced,
                &work.row,
                &self.may_enter,
                -signs[position],
                LEAST_PIVOT,
                DUAL_TOLERANCE,
            ) else {
                break;
            };
            self.factor.solve_column(self.matrix.column(entering), &mut work.column);
            if !work.agrees(entering, position) {
                break;
            }

            self.factor.replace(
                position,
                &work.column,
                &work.inverse_row,
                Edge::Dual(&mut overlaps),
            );
            let scale = 1.0 / work.column[position];
            let weight = kernels::dot(self.isa, &work.inverse_row, &work.inverse_row);
            kernels::update_weights(self.isa, &mut weights, &work.column, &overlaps, scale, weight);
            weights[position] = weight * scale * scale;

            self.reduced[entering] = self.reduced[entering].max(0.0);
            self.exchange(entering, position, self.values[position] * scale, &work);
            phase.pivots += 1;
            budget.spend(ticks + self.factor.take_ticks())?;
            if self.factor.is_stale() && !self.refresh_with(&mut weights, budget)? {
                break;
            }
        }
        self.reprice(budget)?;
        Ok(phase)
    }

    /// Refactors in the middle of a phase. Returns whether the basis survived whole.
    fn refresh(&mut self, budget: &mut Budget<'_>) -> Result<bool, Stopped> {
        let columns = self.len();
        self.refactor(budget)?;
        Ok(self.len() == columns)
    }

    /// Like `refresh`, and moves `weights` along with their columns to the new positions.
    fn refresh_with(
        &mut self,
        weights: &mut [f64],
        budget: &mut Budget<'_>,
    ) -> Result<bool, Stopped> {
        for (&column, &weight) in self.basis.iter().zip(&*weights) {
            self.weights[column] = weight;
        }
        let is_whole = self.refresh(budget)?;
        for (&column, weight) in self.basis.iter().zip(weights) {
            *weight = self.weights[column];
        }
        Ok(is_whole)
    }

    fn placeholder_positions(&self) -> Vec<usize> {
        (0..self.rows).filter(|&position| self.is_placeholder[self.basis[position]]).collect()
    }

    /// The most infeasible position. `signs` becomes -1 where a placeholder is above zero, else 1.
    fn leaving(&self, signs: &mut [f64], weights: &[f64]) -> Option<usize> {
        for ((sign, &column), &value) in signs.iter_mut().zip(&self.basis).zip(&self.values) {
            *sign = if self.is_placeholder[column] & (value > 0.0) { -1.0 } else { 1.0 };
        }
        kernels::steepest(self.isa, &self.values, signs, weights, 2.0 * self.feasibility_tolerance)
    }

    fn weigh_columns(
        &mut self,
        solved: &mut [f64],
        budget: &mut Budget<'_>,
    ) -> Result<(), Stopped> {
        for column in self.weighed..self.len() {
            if self.may_enter[column] != 0.0 {
                self.weights[column] =
                    1.0 + self.factor.weigh_column(self.matrix.column(column), solved);
                budget.spend(self.factor.take_ticks() + self.rows / 8)?;
            }
        }
        self.weighed = self.len();
        Ok(())
    }

    /// Fills in the pivot row. Returns the ticks for that and for a pivot's other passes.
    fn compute_row(&mut self, position: usize, work: &mut Work) -> usize {
        self.factor.inverse_row(position, &mut work.inverse_row);
        let ticks = self.matrix.products(self.isa, &work.inverse_row, &mut work.row);
        100 + ticks + self.len() * 2 / 3 + self.rows
    }

    /// Brings `entering` into the basis at `position`, with the value `step`.
    fn exchange(&mut self, entering: usize, position: usize, step: f64, work: &Work) {
        let leaving = std::mem::replace(&mut self.basis[position], entering);
        let dual_step = self.reduced[entering] / work.column[position];
        kernels::add_scaled(self.isa, &mut self.reduced, -dual_step, &work.row);
        (self.reduced[entering], self.reduced[leaving]) = (0.0, -dual_step);
        self.may_enter[entering] = 0.0;
        self.may_enter[leaving] = if self.is_placeholder[leaving] { 0.0 } else { 1.0 };
        kernels::add_scaled(self.isa, &mut self.values, -step, &work.column);
        self.values[position] = step;
    }
}

impl Work {
    fn agrees(&self, entering: usize, position: usize) -> bool {
        let pivot = self.column[position];
        (self.row[entering] - pivot).abs() <= PIVOT_MISMATCH * pivot.abs()
    }
}
