//! The LP relaxation of the textbook model: its value, and the price of each piece.
//!
//! Every function here is inline, so that only a program that calls it pays for compiling it.

mod failure;
mod fills;
mod program;

use std::string::ToString;
use std::vec;
use std::vec::Vec;

use super::budget::{Budget, TICKS_PER_UNIT};
use super::{SolveError, SolveOptions};
use crate::sort::Sort;
use crate::{ModelError, Problem};
use failure::Failure;
use program::{Program, Stock};

/// The work after which a relaxation is given up: about a minute in an optimised build.
const MAX_WORK: u64 = 60_000_000;
/// The work that the solver gets to prove that stock is short, when the relaxation suggests it.
const PROOF_WORK: u64 = 10_000_000;

/// The optimum of the textbook [`Model`](crate::Model) when its variables may be fractions.
/// [`Problem::relax`] finds it.
///
/// Its numbers are floats in the problem's own currency. They are no proof, as a
/// [plan's bound](crate::Plan::lower_bound) is. Where the costs of the containers in use lie more
/// than 10^9 apart, the lowest prices lose digits.
///
/// Needs the feature `solve`.
///
/// ```
/// # use onecut_runtime::{Container, Item, Problem};
/// let problem = Problem::builder().container(Container::new(10)).item(Item::new(4, 3)).build()?;
/// // A bar holds two pieces, so each costs half a bar.
/// let relaxation = problem.view().relax()?;
/// assert!((relaxation.value() - 15.0).abs() < 1e-9);
/// assert!((relaxation.price(0) - 5.0).abs() < 1e-9);
/// assert_eq!(problem.solve()?.cost().to_string(), "20");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Relaxation {
    value: f64,
    /// For each item.
    prices: Vec<f64>,
}

impl Relaxation {
    /// The least cost. Up to rounding, no plan costs less.
    #[must_use]
    #[inline]
    pub fn value(&self) -> f64 {
        self.value
    }

    /// The shadow price of the item at this position in the problem: one more piece adds at least
    /// this much to the [`value`](Self::value), and one fewer saves at most this much.
    ///
    /// It is the dual value of the usage or balance row of the item's size. Where the item is as
    /// long as a limited container, its quantity can stand in that availability row too, and the
    /// dual value of that row is then subtracted.
    ///
    /// One more piece adds exactly its price if the same patterns can supply it. It can add more
    /// if it needs another pattern or dearer stock. Where several sets of prices are optimal, this
    /// is from one of them.
    ///
    /// An item of quantity 0 has a price too, which is infinite if no container in stock holds it.
    ///
    /// # Panics
    ///
    /// If the problem has no such item.
    #[must_use]
    #[track_caller]
    #[inline]
    pub fn price(&self, item: usize) -> f64 {
        self.prices[item]
    }
}

/// Needs the feature `solve`.
impl Problem<'_> {
    /// Solves the LP relaxation of the textbook model. It builds no model, so it also takes many
    /// problems whose model would be too large.
    ///
    /// A relaxation can have a solution where no plan exists.
    ///
    /// # Errors
    ///
    /// [`SolveError::Infeasible`] if even fractions of the stock cannot hold the order.
    /// [`SolveError::Failed`] if the problem has a rule that [the model cannot
    /// express](ModelError), or is too large for a fixed effort of about a minute.
    #[inline]
    pub fn relax(&self) -> Result<Relaxation, SolveError> {
        Ok(relax(*self, &[], &SolveOptions::new())?.0)
    }
}

/// The relaxation, within the limits of `options`, and what one more piece of each of the ordered
/// items `probes` adds to its value. That is infinite if the stock runs out, and `None` if unknown.
#[inline]
pub(crate) fn relax(
    problem: Problem<'_>,
    probes: &[usize],
    options: &SolveOptions<'_>,
) -> Result<(Relaxation, Vec<Option<f64>>), SolveError> {
    let refusal = |error: ModelError| SolveError::Failed { reason: error.to_string() };
    problem.check_rules_of_model().map_err(refusal)?;
    // These tests count lengths and places, so they hold for fractions of containers too.
    let shortages = problem.shortages();
    if !shortages.is_empty() {
        return Err(SolveError::Infeasible { shortages });
    }
    let budget = Budget::start(options)?;
    let budget = &mut budget.share(budget.left().min(MAX_WORK * TICKS_PER_UNIT));

    let mut sizes: Vec<u64> = problem.ordered().map(|item| problem.size(item)).collect();
    sizes.order_by(Ord::cmp);
    sizes.dedup();
    let kind_of = |item: usize| sizes.partition_point(|&size| size < problem.size(item));
    let mut demand = vec![0; sizes.len()];
    for item in problem.ordered() {
        demand[kind_of(item)] += problem.item(item).quantity();
    }
    let pieces = demand.iter().sum();
    let mut program = Program::new(sizes.clone(), stocks(problem, pieces), pieces);
    let value = match program.solve(&demand, budget) {
        Err(Failure::Short) => return Err(prove_shortage(problem, options)),
        outcome => outcome?,
    };
    let currency = problem.cost_of(1).to_f64();
    let mut prices = item_prices(problem, &program, budget)?;
    for price in &mut prices {
        *price *= currency;
    }

    let mut rises = Vec::new();
    for &item in probes {
        demand[kind_of(item)] += 1;
        rises.push(match program.solve(&demand, budget) {
            Ok(higher) => Some((higher - value) * currency),
            Err(Failure::Short) => Some(f64::INFINITY),
            Err(_) => None,
        });
        demand[kind_of(item)] -= 1;
    }
    Ok((Relaxation { value: value * currency, prices }, rises))
}

/// The containers in stock, with costs in whole cost units.
#[inline]
fn stocks(problem: Problem<'_>, pieces: u64) -> Vec<Stock> {
    let mut stocks = Vec::new();
    for (index, container) in problem.containers().iter().enumerate() {
        if container.available() != Some(0) {
            stocks.push(Stock {
                capacity: problem.capacity(index),
                cost: problem.price(index) as f64,
                // A limit that not even one more piece can reach would only blur the other rows.
                available: container.available().filter(|&available| available <= pieces),
            });
        }
    }
    stocks
}

#[inline]
fn item_prices(
    problem: Problem<'_>,
    program: &Program,
    budget: &mut Budget<'_>,
) -> Result<Vec<f64>, Failure> {
    let kerf = problem.units(problem.kerf());
    let longest = problem.longest_in_stock(false);
    let mut sizes = Vec::new();
    for item in problem.items() {
        // An item of quantity 0 need not be a whole number of units. Rounding it down keeps its
        // price a lower bound, but must not make it fit.
        let (down, up) = item.length().units_around(problem.data.settings.length_scale);
        sizes.push(if up.saturating_add(kerf) > longest { u64::MAX } else { down + kerf });
    }
    program.prices(&sizes, budget)
}

/// Floating point proves nothing, so the solver must confirm that no plan exists.
#[inline]
fn prove_shortage(problem: Problem<'_>, options: &SolveOptions<'_>) -> SolveError {
    let work = options.work_limit.map_or(PROOF_WORK, |limit| limit.min(PROOF_WORK));
    match problem.solve_with(SolveOptions::from(options.limits()).work_limit(work)) {
        Err(proof @ SolveError::Infeasible { .. }) => proof,
        Err(_) => Failure::Short.into(),
        Ok(_) => Failure::Inaccurate.into(),
    }
}
