//! The master LP of one node: a row for each open group, limit, quota and bound on a tally, and a
//! column for each waiver and each pattern known so far.
//!
//! Demand rows may be over-covered where surplus pieces can be dropped from a bar. Elsewhere a
//! surplus has a price, which rises for as long as it is paid.

use std::sync::Arc;
use std::vec;
use std::vec::Vec;

use super::simplex::{Entry, Lp};
use crate::solve::budget::{Budget, Stopped};
use crate::solve::instance::{Instance, Pattern};
use crate::solve::isa::Isa;
use crate::solve::proof::{
    Column, Hint, NEGLIGIBLE, Node, Relaxation, Side, Source, Tally, WarmStart,
};
use crate::sort::Sort;

/// A demand row whose entries can pass this is scaled down, to keep the tolerances meaningful.
const LARGEST_ENTRY: u64 = 64;
/// The caps on the duals start this far above the last duals, in shares of a bar's cost. Wider
/// caps let the duals swing, which takes more rounds.
const FIRST_MARGIN: f64 = 0.05;
/// Before the LP has converged, the margin grows up to this only, as large costs blur small ones.
const EARLY_MARGIN: f64 = 100.0;
/// Beside a larger margin, the cost of a bar would be under the LP's tolerance.
const LAST_MARGIN: f64 = 1e9;
/// Patterns kept outside the basis, for each row. With fewer, pricing must find them again, and
/// each one more slows every pivot.
const RESERVE: usize = 3;

#[derive(Clone, Copy, Debug)]
struct Row {
    source: Source,
    scale: f64,
    /// Whether it must be met exactly, so that its dual may be negative.
    is_exact: bool,
}

/// A unit column that meets a row's demand at a price. It keeps the LP feasible, and it caps the
/// row's dual, which steadies column generation. The cap is raised for as long as it is used.
#[derive(Clone, Copy, Debug)]
struct Artificial {
    row: usize,
    /// The row's share of a bar's cost, which sets how fast the cap rises.
    share: f64,
}

pub(super) struct Master<'a> {
    instance: &'a Instance,
    lp: Lp,
    rows: Vec<Row>,
    /// The row of each open group.
    group_rows: Vec<u32>,
    /// For each group, the limits that it is a member of, with its weight.
    memberships: Vec<Vec<(usize, u64)>>,
    /// The row of each limit, unless it forbids.
    limit_rows: Vec<Option<u32>>,
    /// For each stock, its entries in the quota rows. `None` if it may not be cut.
    stock_entries: Vec<Option<Vec<Entry>>>,
    /// The entries of a bar that is left with a remnant.
    remnant_entries: Vec<Entry>,
    /// The columns after the slacks.
    artificials: Vec<Artificial>,
    /// The columns after the artificials, as positions among the node's waivers.
    waivers: Vec<usize>,
    /// How far above the last duals the caps are, in shares.
    margin: f64,
    /// For each column of the LP, its pattern, if it has one.
    patterns: Vec<Option<Arc<Pattern>>>,
    cost_unit: f64,
    entries: Vec<Entry>,
    states: Vec<(usize, u64)>,
}

impl<'a> Master<'a> {
    /// Builds the LP from the node's columns, and starts it where the node's last LP ended.
    pub(super) fn new(
        isa: Isa,
        instance: &'a Instance,
        node: &mut Relaxation<'_>,
        budget: &mut Budget<'_>,
    ) -> Result<Self, Stopped> {
        let (mut master, waiver_entries) = Self::with_rows(isa, instance, node);
        let hints: Vec<Hint> =
            master.rows.iter().map(|row| *node.start_mut().hint(row.source)).collect();
        let duals: Vec<f64> =
            hints.iter().zip(&master.rows).map(|(h, row)| h.dual / row.scale).collect();
        for artificial in &master.artificials {
            master.lp.push(0.0, &[(artificial.row as u32, 1.0)]);
        }
        master.set_caps(&duals);
        let mut basis: Vec<usize> = (0..hints.len()).filter(|&row| !hints[row].is_tight).collect();
        for (&at, entries) in master.waivers.iter().zip(waiver_entries) {
            let column = master.lp.push(node.waivers[at].cost as f64 / master.cost_unit, &entries);
            basis.extend(node.start.waived[at].map(|_| column));
        }
        // A quota may ask for more bars than the pieces need.
        for stock in (0..instance.stocks.len()).filter(|_| instance.is_monotone()) {
            if master.stock_entries[stock].iter().flatten().any(|entry| entry.1 > 0.0) {
                master.add(node, Arc::new(Pattern::new(stock, Vec::new())));
            }
        }

        let mut preferred = basis.len();
        for Column { pattern, value } in std::mem::take(&mut node.start_mut().columns) {
            let is_whole = pattern.repeats(&node.demand) > 0;
            let pattern = if is_whole {
                pattern
            } else {
                Arc::new(pattern.clipped(|group| node.demand[group]))
            };
            let is_wanted = (is_whole || value.is_some()) && !pattern.items.is_empty();
            budget.spend(40 + 10 * pattern.items.len())?;
            if is_wanted
                && node.allows(instance, &pattern)
                && instance.stocks[pattern.stock].capacity - node.measure(&pattern).0
                    <= node.waste()
            {
                let column = master.add(node, pattern);
                basis.extend(column.filter(|_| is_whole && value.is_some()));
                if value.is_some_and(|value| value > NEGLIGIBLE) {
                    preferred = basis.len();
                }
            }
        }
        master.lp.start(&basis, preferred, &duals, budget)?;
        Ok(master)
    }

    /// An LP with its rows and slacks, and the entries of each waiver's column.
    fn with_rows(isa: Isa, instance: &'a Instance, node: &Node) -> (Self, Vec<Vec<Entry>>) {
        let (mut rows, mut rhs, mut artificials) = (Vec::new(), Vec::new(), Vec::new());
        let mut add_row = |source: Source, value: f64, scale: f64, share: f64| {
            if value > 0.0 {
                artificials.push(Artificial { row: rows.len(), share: share / scale });
            }
            let is_exact = matches!(source, Source::Group(_)) && !instance.is_monotone();
            rows.push(Row { source, scale, is_exact });
            rhs.push(value * scale);
            rows.len() as u32 - 1
        };

        let longest = instance.longest();
        let mut group_rows = vec![0; node.demand.len()];
        for group in node.open() {
            let (size, demand) = (node.groups[group].size, node.demand[group]);
            let copies = demand.min(longest / size).min(instance.slots);
            let scale = 1.0 / (copies / LARGEST_ENTRY + 1).next_power_of_two() as f64;
            let share = (size as f64 / longest as f64).max(1.0 / instance.slots as f64);
            group_rows[group] = add_row(Source::Group(group), demand as f64, scale, share);
        }
        let (mut memberships, mut limit_rows) = (vec![Vec::new(); node.demand.len()], Vec::new());
        for (at, limit) in node.limits.iter().enumerate() {
            limit.members.iter().for_each(|&(group, weight)| memberships[group].push((at, weight)));
            let row = || add_row(Source::Limit(at), -(limit.most as f64), 1.0, 0.0);
            limit_rows.push((limit.most > 0).then(row));
        }
        let supplies = node.supplies(instance);
        let mut stock_entries: Vec<Option<Vec<Entry>>> =
            supplies.iter().map(|supply| (supply.most > 0).then(Vec::new)).collect();
        for (at, quota) in node.quotas.iter().enumerate().filter(|(_, quota)| quota.bars > 0) {
            let sign = quota.side.sign();
            let row = add_row(Source::Quota(at), sign * quota.bars as f64, 1.0, 1.0);
            let entries = stock_entries[quota.stocks.clone()].iter_mut().flatten();
            entries.for_each(|entries| entries.push((row, sign)));
        }
        let row = |(tally, side, count): (Tally, Side, u64)| {
            let rhs = side.sign() * count as f64;
            (tally, (add_row(Source::Tally(tally, side), rhs, 1.0, 1.0), side.sign()))
        };
        let tallies: Vec<(Tally, Entry)> = node.tally_bounds().map(row).collect();
        let entries = |counts: &dyn Fn(Tally) -> bool| -> Vec<Entry> {
            tallies.iter().filter(|it| counts(it.0)).map(|it| it.1).collect()
        };
        let remnant_entries = entries(&|tally| tally == Tally::Remnants);

        let waivers: Vec<usize> =
            (0..node.waivers.len()).filter(|&at| node.waivable(at) > 0).collect();
        let in_tallies = |&at: &usize| entries(&|tally| tally.covers(node.waivers[at].kind));
        let mut waiver_entries: Vec<Vec<Entry>> = waivers.iter().map(in_tallies).collect();
        let greatest_loss =
            waivers.iter().map(|&at| node.waivers[at].loss).max().unwrap_or(0) as f64;
        let allowance_row = (greatest_loss > 0.0).then(|| {
            add_row(Source::Allowance, -(node.allowance as f64), 1.0 / greatest_loss, 0.0)
        });
        for (&at, entries) in waivers.iter().zip(&mut waiver_entries) {
            let (waiver, most) = (node.waivers[at], node.waivable(at));
            if most < node.demand[waiver.kind] {
                entries.push((add_row(Source::Waiver(at), -(most as f64), 1.0, 0.0), -1.0));
            }
            let loss = waiver.loss as f64 / greatest_loss;
            entries.extend(allowance_row.filter(|_| waiver.loss > 0).map(|row| (row, -loss)));
        }
        for (&at, entries) in waivers.iter().zip(&mut waiver_entries) {
            let row = group_rows[node.waivers[at].kind];
            entries.push((row, rows[row as usize].scale));
        }

        let master = Self {
            instance,
            lp: Lp::new(isa, rhs),
            rows,
            group_rows,
            memberships,
            limit_rows,
            stock_entries,
            remnant_entries,
            artificials,
            waivers,
            margin: FIRST_MARGIN,
            patterns: Vec::new(),
            cost_unit: node.start.cost_unit as f64,
            entries: Vec::new(),
            states: Vec::new(),
        };
        (master, waiver_entries)
    }

    /// Caps each dual a margin above its value in `duals` and, in an exact row, a margin below that
    /// or zero.
    fn set_caps(&mut self, duals: &[f64]) {
        for (at, &Artificial { row, share }) in self.artificials.iter().enumerate() {
            self.lp.set_cost(self.rows.len() + at, duals[row].max(0.0) + self.margin * share);
            if self.rows[row].is_exact {
                self.lp.set_cost(row, self.margin * share - duals[row].min(0.0));
            }
        }
    }

    /// Adds a pattern unless the node forbids it. Returns its column.
    pub(super) fn add(&mut self, node: &Node, pattern: Arc<Pattern>) -> Option<usize> {
        self.entries.clone_from(self.stock_entries[pattern.stock].as_ref()?);
        if !self.remnant_entries.is_empty()
            && self.instance.leaves_remnant(pattern.stock, node.measure(&pattern).0)
        {
            self.entries.extend_from_slice(&self.remnant_entries);
        }
        self.states.clear();
        for &(group, copies) in &pattern.items {
            let row = self.group_rows[group];
            self.entries.push((row, copies as f64 * self.rows[row as usize].scale));
            for &(limit, weight) in &self.memberships[group] {
                let shape = node.limits[limit].shape;
                match self.states.iter_mut().find(|state| state.0 == limit) {
                    Some((_, state)) => *state = shape.add(*state, weight, copies),
                    None => self.states.push((limit, shape.add(0, weight, copies))),
                }
            }
        }
        for &(limit, state) in &self.states {
            let count = node.limits[limit].shape.count(state);
            if count > 0 {
                self.entries.push((self.limit_rows[limit]?, -(count as f64)));
            }
        }
        let cost = self.instance.stocks[pattern.stock].cost as f64 / self.cost_unit;
        let column = self.lp.push(cost, &self.entries);
        self.patterns.resize(column, None);
        self.patterns.push(Some(pattern));
        Some(column)
    }

    /// Solves the LP, and writes its duals and basic columns to the node. Returns the number of
    /// pivots, and whether patterns alone meet the demand.
    pub(super) fn solve(
        &mut self,
        start: &mut WarmStart,
        tolerance: f64,
        budget: &mut Budget<'_>,
    ) -> Result<(usize, bool), Stopped> {
        let pivots = self.lp.optimise(tolerance, budget)?;
        self.patterns.resize(self.lp.len(), None);
        start.quotas.fill(Hint::default());
        start.tallies.clear();
        for (row, &dual) in self.rows.iter().zip(self.lp.duals()) {
            let counts = dual.is_finite() && if row.is_exact { dual.abs() } else { dual } > 1e-15;
            let dual = if counts { dual * row.scale } else { 0.0 };
            *start.hint(row.source) = Hint { dual, is_tight: true };
        }
        let (values, mut is_covered) = (self.lp.solution(), true);
        let first_waiver = self.rows.len() + self.artificials.len();
        start.columns.clear();
        start.waived.fill(None);
        for (&column, value) in self.lp.basis().iter().zip(values) {
            let waiver = column.checked_sub(first_waiver).and_then(|at| self.waivers.get(at));
            if let Some(row) = self.rows.get(column) {
                let hint = start.hint(row.source);
                *hint = Hint { dual: hint.dual.min(0.0), is_tight: false };
                is_covered &= !row.is_exact || value <= NEGLIGIBLE;
            } else if let Some(pattern) = &self.patterns[column] {
                start.columns.push(Column { pattern: Arc::clone(pattern), value: Some(value) });
            } else if let Some(&waiver) = waiver {
                start.waived[waiver] = Some(value);
            } else if value > NEGLIGIBLE {
                is_covered = false;
            }
        }
        start.columns.order_by(|a, b| b.value.unwrap_or(0.0).total_cmp(&a.value.unwrap_or(0.0)));
        budget.spend(50 * self.rows.len())?;
        Ok((pivots, is_covered))
    }

    /// The cost of the LP's solution, in cost units.
    pub(super) fn objective(&self) -> f64 {
        self.lp.objective() * self.cost_unit
    }

    /// Moves the caps on the duals up: without limit for an LP that has converged under them, and
    /// otherwise only while they are near. Returns whether they moved.
    pub(super) fn raise_caps(&mut self, has_converged: bool) -> bool {
        let (factor, highest) =
            if has_converged { (4.0, LAST_MARGIN) } else { (2.0, EARLY_MARGIN) };
        if self.margin > highest {
            return false;
        }
        self.margin *= factor;
        let duals = self.lp.duals().to_vec();
        self.set_caps(&duals);
        true
    }

    /// The patterns outside the basis, from the lowest reduced cost up.
    fn reserve(&self) -> Vec<usize> {
        let mut is_basic = vec![false; self.lp.len()];
        self.lp.basis().iter().for_each(|&column| is_basic[column] = true);
        let is_spare = |&column: &usize| self.patterns[column].is_some() && !is_basic[column];
        let mut reserve: Vec<usize> = (0..self.patterns.len()).filter(is_spare).collect();
        reserve.order_by(|&a, &b| self.lp.reduced_cost(a).total_cmp(&self.lp.reduced_cost(b)));
        reserve
    }

    fn reserve_size(&self) -> usize {
        50 + RESERVE * self.rows.len()
    }

    /// Drops the least promising patterns once there are many, since each one slows every pivot.
    pub(super) fn purge(&mut self) {
        if self.lp.len() < 3 * self.rows.len() + 2 * self.reserve_size() {
            return;
        }
        let mut keep = vec![true; self.lp.len()];
        for column in self.reserve().into_iter().skip(self.reserve_size()) {
            keep[column] = self.patterns[column].as_ref().is_some_and(|p| p.items.is_empty());
        }
        self.lp.retain(&keep);
        let mut keep = keep.into_iter();
        self.patterns.retain(|_| keep.next() == Some(true));
    }

    /// Leaves the most promising patterns outside the basis with the node, for its children.
    pub(super) fn finish(mut self, start: &mut WarmStart) {
        for column in self.reserve().into_iter().take(self.reserve_size()) {
            let pattern = self.patterns[column].take();
            start.columns.extend(pattern.map(|pattern| Column { pattern, value: None }));
        }
    }
}
