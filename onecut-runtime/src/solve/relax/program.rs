//! The relaxation as a linear program over patterns, solved by column generation.
//!
//! Any fractional cuts of the textbook model add up to fractional patterns, and the reverse, so both
//! programs have the same value and prices. This one has only a row for each size and each limited
//! container, where the model also has one for each residual.

use std::vec;
use std::vec::Vec;

use super::failure::Failure;
use super::fills::Fills;
use crate::problem::limits::MAX_PIECES;
use crate::solve::budget::Budget;
use crate::solve::isa::Isa;
use crate::solve::lp::{Entry, Lp};

/// A row whose entries can pass this is scaled down, to keep the tolerances meaningful.
const MAX_ENTRY: u64 = 64;
/// One piece must stay far above the tolerances of the simplex method, which grow with the order.
/// So no row is scaled below this, and none at all in the largest order.
const MIN_SCALE: f64 = 1.0 / 4096.0;
/// A pattern enters if it gains this share of the cheapest container's cost.
const TOLERANCE: f64 = 1e-10;
/// A smaller gain is rounding noise, since the dearest container in use costs about 1.
const MIN_TOLERANCE: f64 = 1e-14;
/// An answer is refused if it may be wrong by more than this share.
const MAX_ERROR: f64 = 1e-7;
/// Costs are scaled again when the dearest container in use is this many times off the unit.
const WRONG_SCALE: f64 = 16.0;
/// More changes of scale than this could cycle.
const MAX_RESCALES: usize = 4;
/// Each column slows every pivot, so the unpromising ones go once there are this many for each row.
const MAX_COLUMNS_PER_ROW: usize = 8;

/// A container that is in stock.
pub(super) struct Stock {
    pub(super) capacity: u64,
    pub(super) cost: f64,
    /// `None` if it cannot run out.
    pub(super) available: Option<u64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Column {
    /// A slack or a placeholder of the simplex method.
    Internal,
    /// It supplies pieces from nowhere, until patterns do.
    Artificial,
    /// It cuts an ordered length into shorter ones. Patterns can do the same, but these columns
    /// keep the duals in order, which saves most of the rounds.
    Split,
    /// A way to cut the stock at this position.
    Pattern(usize),
}

pub(super) struct Program {
    /// From short to long. A *kind* is a position here, and also that of its row.
    sizes: Vec<u64>,
    stocks: Vec<Stock>,
    /// For each kind, what its row is multiplied by.
    scales: Vec<f64>,
    /// For each stock, its row if it is limited.
    stock_rows: Vec<Option<usize>>,
    rhs: Vec<f64>,
    lp: Lp,
    columns: Vec<Column>,
    /// What costs are multiplied by. It is 0 while any solution at all is sought.
    cost_factor: f64,
}

impl Program {
    /// `pieces` is about how many will be ordered in all.
    #[inline]
    pub(super) fn new(sizes: Vec<u64>, stocks: Vec<Stock>, pieces: u64) -> Self {
        let min_scale = MIN_SCALE.max(pieces as f64 / MAX_PIECES as f64);
        let longest = longest(&stocks);
        let mut scales = Vec::new();
        for size in &sizes {
            let divisor = (longest / size / MAX_ENTRY + 1).next_power_of_two();
            scales.push(min_scale.max(1.0 / divisor as f64));
        }
        let mut rhs = vec![0.0; sizes.len()];
        let mut stock_rows = Vec::new();
        for stock in &stocks {
            stock_rows.push(stock.available.map(|_| rhs.len()));
            if let Some(available) = stock.available {
                rhs.push(-(available as f64));
            }
        }
        let lp = Lp::new(Isa::widest(), rhs.clone());
        let columns = vec![Column::Internal; rhs.len()];
        Self { sizes, stocks, scales, stock_rows, rhs, lp, columns, cost_factor: 0.0 }
    }

    /// The least cost of `demand` pieces of each kind. A later call starts where the last one ended.
    #[inline]
    pub(super) fn solve(
        &mut self,
        demand: &[u64],
        budget: &mut Budget<'_>,
    ) -> Result<f64, Failure> {
        if demand.is_empty() {
            return Ok(0.0);
        }
        for (kind, &quantity) in demand.iter().enumerate() {
            self.rhs[kind] = quantity as f64 * self.scales[kind];
        }
        self.lp.set_rhs(self.rhs.clone());
        self.find_any_solution(budget)?;

        let mut unit = self.dearest_in_use().max(1.0);
        for _ in 0..MAX_RESCALES {
            self.set_cost_factor(1.0 / unit);
            let is_accurate = self.generate(budget)?;
            let dearest = self.dearest_in_use();
            if dearest > 0.0 && (dearest / unit).max(unit / dearest) > WRONG_SCALE {
                unit = dearest;
            } else if is_accurate {
                return self.checked_value();
            } else {
                break;
            }
        }
        Err(Failure::Inaccurate)
    }

    /// The first phase of the simplex method. It leaves a basis without artificial columns.
    #[inline]
    fn find_any_solution(&mut self, budget: &mut Budget<'_>) -> Result<(), Failure> {
        self.set_cost_factor(0.0);
        let mut basis = self.lp.basis().to_vec();
        if basis.is_empty() {
            basis.extend(0..self.rhs.len());
        }
        for kind in 0..self.sizes.len() {
            self.push(Column::Artificial, 1.0, &[(kind as u32, 1.0)]);
        }
        self.lp.start(&basis, 0, &vec![0.0; self.rhs.len()], budget)?;
        self.generate(budget)?;
        if self.uses_artificial() {
            return Err(Failure::Short);
        }
        self.drop_columns(f64::INFINITY);
        Ok(())
    }

    /// Alternates the LP and pricing. Returns whether no pattern is worth clearly more than it costs.
    #[inline]
    fn generate(&mut self, budget: &mut Budget<'_>) -> Result<bool, Failure> {
        let tolerance = self.tolerance();
        let mut is_first = true;
        let mut last_objective = f64::INFINITY;
        loop {
            let pivots = self.lp.optimise(tolerance, budget)?;
            self.columns.resize(self.lp.len(), Column::Internal);
            if self.cost_factor == 0.0 && !self.uses_artificial() {
                return Ok(true);
            }
            // Dropping columns while the objective stands still could bring them back for ever.
            let is_crowded = self.lp.len() > MAX_COLUMNS_PER_ROW * self.rhs.len();
            if is_crowded && self.cost_factor > 0.0 && self.lp.objective() < last_objective {
                self.drop_columns(tolerance);
            }
            last_objective = last_objective.min(self.lp.objective() * (1.0 - MAX_ERROR));

            let sizes = self.sizes.clone();
            let prices = self.scaled_prices();
            let fills = Fills::new(&sizes, &prices, longest(&self.stocks), budget)?;
            let is_stuck = pivots == 0 && !is_first;
            if is_stuck || !self.add_patterns(&fills, &prices, 2.0 * tolerance, budget)? {
                return Ok((0..self.stocks.len()).all(|stock| {
                    let worth = fills.value(self.stocks[stock].capacity);
                    worth <= self.charge(stock) * (1.0 + MAX_ERROR) + 4.0 * tolerance
                }));
            }
            is_first = false;
        }
    }

    /// Adds, for each kind, the best pattern that holds it, if that gains more than `min_gain`.
    /// Returns whether any does.
    #[inline]
    fn add_patterns(
        &mut self,
        fills: &Fills<'_>,
        prices: &[f64],
        min_gain: f64,
        budget: &mut Budget<'_>,
    ) -> Result<bool, Failure> {
        let columns = self.lp.len();
        let mut copies = vec![0; prices.len()];
        let mut is_covered = vec![false; prices.len()];
        for kind in (0..prices.len()).rev() {
            if is_covered[kind] || prices[kind] == 0.0 {
                continue;
            }
            let mut best = None;
            let mut best_gain = min_gain;
            for (stock, Stock { capacity, .. }) in self.stocks.iter().enumerate() {
                let Some(room) = capacity.checked_sub(self.sizes[kind]) else { continue };
                let gain = prices[kind] + fills.value(room) - self.charge(stock);
                if gain > best_gain {
                    best = Some((stock, room));
                    best_gain = gain;
                }
            }
            budget.spend(50 * self.stocks.len())?;
            let Some((stock, room)) = best else { continue };
            copies[kind] = 1;
            let mut entries = self.entries(fills, room, &mut copies, budget)?;
            for &(row, _) in &entries {
                is_covered[row as usize] = true;
            }
            entries.extend(self.stock_rows[stock].map(|row| (row as u32, -1.0)));
            self.push(Column::Pattern(stock), self.stocks[stock].cost * self.cost_factor, &entries);
        }
        if self.lp.len() == columns {
            return Ok(false);
        }
        for (kind, price) in prices.iter().enumerate() {
            if fills.value(self.sizes[kind]) > price + min_gain {
                let mut entries = self.entries(fills, self.sizes[kind], &mut copies, budget)?;
                entries.push((kind as u32, -self.scales[kind]));
                self.push(Column::Split, 0.0, &entries);
            }
        }
        Ok(true)
    }

    /// The entries for the best fill of `room` and the pieces in `copies`, which it empties.
    #[inline]
    fn entries(
        &self,
        fills: &Fills<'_>,
        room: u64,
        copies: &mut [u64],
        budget: &mut Budget<'_>,
    ) -> Result<Vec<Entry>, Failure> {
        budget.spend(50 * fills.count(room, copies) + copies.len())?;
        let mut entries = Vec::new();
        for (row, count) in copies.iter_mut().enumerate() {
            if *count > 0 {
                entries.push((row as u32, std::mem::take(count) as f64 * self.scales[row]));
            }
        }
        Ok(entries)
    }

    #[inline]
    fn push(&mut self, column: Column, cost: f64, entries: &[Entry]) {
        let index = self.lp.push(cost, entries);
        self.columns.resize(index, Column::Internal);
        self.columns.push(column);
    }

    /// Drops the artificial columns, and the patterns whose reduced cost is above `max_reduced`.
    /// The basis stays.
    #[inline]
    fn drop_columns(&mut self, max_reduced: f64) {
        let mut keep = Vec::new();
        for (index, column) in self.columns.iter().enumerate() {
            keep.push(match column {
                Column::Internal => true,
                Column::Artificial => false,
                Column::Split | Column::Pattern(_) => self.lp.reduced_cost(index) <= max_reduced,
            });
        }
        for &index in self.lp.basis() {
            keep[index] = true;
        }
        self.lp.retain(&keep);
        let mut keep = keep.into_iter();
        self.columns.retain(|_| keep.next() == Some(true));
    }

    #[inline]
    fn set_cost_factor(&mut self, factor: f64) {
        self.cost_factor = factor;
        for (index, &column) in self.columns.iter().enumerate() {
            if let Column::Pattern(stock) = column {
                self.lp.set_cost(index, self.stocks[stock].cost * factor);
            }
        }
    }

    #[inline]
    fn tolerance(&self) -> f64 {
        let mut cheapest = 1.0;
        for stock in &self.stocks {
            if stock.cost * self.cost_factor > 0.0 {
                cheapest = f64::min(cheapest, stock.cost * self.cost_factor);
            }
        }
        (TOLERANCE * cheapest).max(MIN_TOLERANCE)
    }

    #[inline]
    fn uses_artificial(&self) -> bool {
        self.lp.basis().iter().any(|&index| self.columns[index] == Column::Artificial)
    }

    #[inline]
    fn cost_of(&self, index: usize) -> f64 {
        if let Column::Pattern(stock) = self.columns[index] { self.stocks[stock].cost } else { 0.0 }
    }

    #[inline]
    fn dearest_in_use(&self) -> f64 {
        self.lp.basis().iter().fold(0.0, |dearest, &index| self.cost_of(index).max(dearest))
    }

    /// What a container costs the LP: its price, and the dual of its limit.
    #[inline]
    fn charge(&self, stock: usize) -> f64 {
        let scarcity = self.stock_rows[stock].map_or(0.0, |row| self.lp.duals()[row].max(0.0));
        self.stocks[stock].cost * self.cost_factor + scarcity
    }

    #[inline]
    fn scaled_prices(&self) -> Vec<f64> {
        let mut prices = self.scales.clone();
        for (price, &dual) in prices.iter_mut().zip(self.lp.duals()) {
            *price *= if dual > MIN_TOLERANCE / 10.0 { dual } else { 0.0 };
        }
        prices
    }

    /// The cost of the LP's solution, provided that it is one and that its duals have the same value.
    #[inline]
    fn checked_value(&mut self) -> Result<f64, Failure> {
        let amounts = self.lp.solution();
        let largest = self.rhs.iter().fold(1.0, |largest: f64, rhs| largest.max(rhs.abs()));
        // The simplex method lowers each right-hand side a little, which the true ones undo.
        let noise = 1e-3 + 1e-11 * largest;
        let mut value = 0.0;
        for (&index, amount) in self.lp.basis().iter().zip(amounts) {
            if amount < -noise {
                return Err(Failure::Inaccurate);
            }
            value += self.cost_of(index) * amount;
        }
        let scaled = value * self.cost_factor;
        let error = (scaled - self.lp.objective()).abs();
        if error <= MAX_ERROR * scaled.abs() + MIN_TOLERANCE * largest {
            Ok(if value > 0.0 { value } else { 0.0 })
        } else {
            Err(Failure::Inaccurate)
        }
    }

    /// For each of `sizes`, the price of a piece in the last solution.
    ///
    /// A size that is not ordered has no dual. It gets the highest price at which no pattern would
    /// be worth more than its container costs, which is infinite if no container holds it.
    #[inline]
    pub(super) fn prices(
        &self,
        sizes: &[u64],
        budget: &mut Budget<'_>,
    ) -> Result<Vec<f64>, Failure> {
        let factor = if self.sizes.is_empty() { 1.0 } else { self.cost_factor };
        let duals = self.scaled_prices();
        let fills = Fills::new(&self.sizes, &duals, longest(&self.stocks), budget)?;
        let mut prices = Vec::new();
        for &size in sizes {
            let price = match self.sizes.binary_search(&size) {
                Ok(kind) => duals[kind],
                Err(_) if size == 0 => 0.0,
                Err(_) => {
                    let mut price = f64::INFINITY;
                    for (stock, Stock { capacity, cost, .. }) in self.stocks.iter().enumerate() {
                        let charge = self.charge(stock).max(cost * factor);
                        price = price.min(fills.price_of_new(size, *capacity, charge, budget)?);
                    }
                    price
                }
            };
            prices.push(price / factor);
        }
        Ok(prices)
    }
}

#[inline]
fn longest(stocks: &[Stock]) -> u64 {
    stocks.iter().fold(0, |longest, stock| stock.capacity.max(longest))
}
