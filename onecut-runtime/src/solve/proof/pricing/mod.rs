//! Pricing: from the LP's duals to many diverse improving patterns, and to a proven bound.

mod depth_first;
mod knapsack;
mod table;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::vec;
use std::vec::Vec;

use crate::solve::budget::{Budget, Stopped};
use crate::solve::instance::{Instance, Pattern};
use crate::solve::isa::Isa;
use crate::solve::proof::node::Duals;
use depth_first::DepthFirst;
pub(crate) use knapsack::{Effort, Request};
use knapsack::{Knapsack, Target};
use table::{Cell, Table};

/// The table starts at this many cells, which fit a core's cache, and grows when the search is the
/// slower of the two.
const FEWEST_CELLS: usize = 1 << 16;
/// The most bytes in a table. With two threads and the tree, that stays under 1 GB.
const MOST_BYTES: usize = 256 << 20;
/// No item is in more of a round's patterns than this, which makes them diverse.
const MOST_USES: u32 = 3;
/// Tries for a better pattern from one seed, in an LP that is slow. Three reach down to under half
/// of the way from the first pattern to the ceiling.
const RETRIES: u32 = 3;
/// Only this many of the most promising seeds are searched, which bounds their memory.
const MOST_SEEDS: usize = 1 << 17;

/// The result of a round of pricing.
#[derive(Debug)]
pub(crate) struct Priced<'a> {
    /// If there are none, no pattern improves the LP by more than the tolerance, or patience ran out.
    pub(crate) patterns: Vec<Pattern>,
    knapsack: Knapsack<'a>,
    /// For each target, the most that a pattern is worth.
    ceilings: Vec<i64>,
}

impl Priced<'_> {
    /// A proven bound on the cost of the node's open bars.
    pub(crate) fn bound(&self, effort: usize) -> u128 {
        self.knapsack.bound(&self.ceilings, effort)
    }

    pub(crate) fn duals(&self) -> &Duals {
        &self.knapsack.duals
    }
}

/// Keeps the tables' memory and resolution from one round to the next.
#[derive(Debug)]
pub(crate) struct Pricer {
    narrow: Engine<i32>,
    wide: Engine<i64>,
}

impl Pricer {
    pub(crate) fn new(isa: Isa) -> Self {
        Self { narrow: Engine::new(isa), wide: Engine::new(isa) }
    }

    pub(crate) fn isa(&self) -> Isa {
        self.narrow.isa
    }

    pub(in crate::solve::proof) fn price<'a>(
        &mut self,
        instance: &'a Instance,
        request: &Request<'_>,
        budget: &mut Budget<'_>,
    ) -> Result<Priced<'a>, Stopped> {
        // Only one large table is kept at a time.
        if request.effort.is_precise {
            self.narrow.table.release();
            self.wide.price(instance, request, budget)
        } else {
            self.wide.table.release();
            self.narrow.price(instance, request, budget)
        }
    }
}

/// A stock and a first item, with which an improving pattern may exist.
#[derive(Clone, Copy, Debug)]
struct Seed {
    target: usize,
    first: usize,
    ceiling: i64,
    is_settled: bool,
}

#[derive(Debug)]
struct Engine<C> {
    isa: Isa,
    table: Table<C>,
    cells: usize,
}

impl<C: Cell> Engine<C> {
    fn new(isa: Isa) -> Self {
        Self { isa, table: Table::default(), cells: FEWEST_CELLS }
    }

    fn price<'a>(
        &mut self,
        instance: &'a Instance,
        request: &Request<'_>,
        budget: &mut Budget<'_>,
    ) -> Result<Priced<'a>, Stopped> {
        let knapsack = Knapsack::new(instance, request, C::TOP.into());
        budget.spend(
            500 + 60 * (knapsack.items.len() + knapsack.targets.len() + knapsack.memberships.len()),
        )?;
        if knapsack.items.is_empty() {
            return Ok(Priced {
                patterns: Vec::new(),
                ceilings: vec![knapsack.floor; knapsack.targets.len()],
                knapsack,
            });
        }
        let deadline = budget.spent().saturating_add(request.effort.patience);
        loop {
            let (shift, started) = (table::room_shift(&knapsack, self.cells), budget.spent());
            self.table.build(self.isa, &knapsack, shift, budget)?;
            let table_ticks = budget.spent() - started;
            let can_refine = shift > 0 && 2 * self.cells * size_of::<C>() <= MOST_BYTES;

            let retries = if request.effort.is_slow { RETRIES } else { 0 };
            let mut round = Round::new(&knapsack, &self.table, retries, budget)?;
            // Time is least where the table and the search take about as long as each other.
            let patience = if can_refine { 8 * table_ticks } else { request.effort.patience };
            let is_done = round.run(budget.spent().saturating_add(patience), budget)?;
            let search_ticks = budget.spent() - started - table_ticks;
            if can_refine && (!is_done || search_ticks > 2 * table_ticks) {
                self.cells *= 2;
            } else if 8 * search_ticks < table_ticks && self.cells > FEWEST_CELLS {
                self.cells -= self.cells / 8;
            }
            if is_done || !can_refine || budget.spent() > deadline {
                let (patterns, ceilings) = round.finish();
                return Ok(Priced { patterns, knapsack, ceilings });
            }
        }
    }
}

/// The searches on one table.
struct Round<'a, C> {
    knapsack: &'a Knapsack<'a>,
    search: DepthFirst<'a, C>,
    /// From the most promising down.
    seeds: Vec<Seed>,
    /// For each target, the best ceiling among the first items that are no seeds.
    ceilings: Vec<i64>,
    patterns: Vec<Pattern>,
    uses: Vec<u32>,
    /// How often a seed whose search was cut short is tried again.
    retries: u32,
}

impl<'a, C: Cell> Round<'a, C> {
    fn new(
        knapsack: &'a Knapsack<'a>,
        table: &'a Table<C>,
        retries: u32,
        budget: &mut Budget<'_>,
    ) -> Result<Self, Stopped> {
        let (search, ceilings) =
            (DepthFirst::new(knapsack, table), vec![knapsack.floor; knapsack.targets.len()]);
        let uses = vec![0; knapsack.items.len()];
        let mut round = Self {
            knapsack,
            search,
            seeds: Vec::new(),
            ceilings,
            patterns: Vec::new(),
            uses,
            retries,
        };
        for (at, target) in knapsack.targets.iter().enumerate() {
            for first in 0..knapsack.items.len() {
                let ceiling = round.search.ceiling(first, target.capacity);
                if ceiling > target.threshold {
                    round.seeds.push(Seed { target: at, first, ceiling, is_settled: false });
                } else {
                    round.ceilings[at] = round.ceilings[at].max(ceiling);
                }
            }
            budget.spend_wide(8 * std::mem::take(&mut round.search.steps))?;
            if round.seeds.len() > 2 * MOST_SEEDS || at + 1 == knapsack.targets.len() {
                let gain = |seed: &Seed| seed.ceiling - knapsack.targets[seed.target].threshold;
                round
                    .seeds
                    .sort_unstable_by_key(|seed| (Reverse(gain(seed)), seed.target, seed.first));
                budget.spend(30 * round.seeds.len())?;
                round.retire_seeds(MOST_SEEDS);
            }
        }
        Ok(round)
    }

    /// Drops the seeds from `first` on. Their ceilings still count for the bound.
    fn retire_seeds(&mut self, first: usize) {
        for seed in self.seeds.drain(first.min(self.seeds.len())..) {
            self.ceilings[seed.target] = self.ceilings[seed.target].max(seed.ceiling);
        }
    }

    /// Searches every seed briefly, then ever longer until a pattern turns up or none can. Returns
    /// `false` if the budget passes `deadline` first.
    fn run(&mut self, deadline: u64, budget: &mut Budget<'_>) -> Result<bool, Stopped> {
        // Enough for a few scans of the items, which is what a seed takes under an exact table.
        let mut effort = 8 * self.knapsack.items.len() as u64 + 200;
        loop {
            for at in 0..self.seeds.len() {
                let seed = self.seeds[at];
                if !seed.is_settled && !self.search.is_spent[seed.first] {
                    self.search_seed(at, effort, budget)?;
                }
                if budget.spent() > deadline && self.patterns.is_empty() {
                    return Ok(false);
                }
            }
            let is_settled = self.seeds.iter().all(|seed| seed.is_settled);
            if is_settled || !self.patterns.is_empty() {
                return Ok(true);
            }
            if budget.spent() > deadline {
                return Ok(false);
            }
            effort = effort
                .saturating_mul(4)
                .min(deadline.saturating_sub(budget.spent()) / self.search.step_ticks + 1);
        }
    }

    fn search_seed(
        &mut self,
        at: usize,
        effort: u64,
        budget: &mut Budget<'_>,
    ) -> Result<(), Stopped> {
        let seed = &mut self.seeds[at];
        let target = self.knapsack.targets[seed.target];
        let mut found = self.search.best(seed.first, target, effort, budget)?;
        // A search that is cut short has the first pattern that improves, and seldom a good one. A
        // higher threshold prunes its way to a better one.
        let mut unreached = seed.ceiling;
        for _ in 0..self.retries {
            if !found.is_cut_short || found.items.is_empty() {
                break;
            }
            let threshold = unreached - (unreached - found.value) / 4;
            match self.search.best(seed.first, Target { threshold, ..target }, effort, budget)? {
                none if none.items.is_empty() => unreached = threshold,
                better => found = better,
            }
        }
        if found.is_best {
            (seed.ceiling, seed.is_settled) = (found.value, true);
        }
        if !found.items.is_empty() {
            for &(position, _) in &found.items {
                self.uses[position] += 1;
                self.search.is_spent[position] = self.uses[position] >= MOST_USES;
            }
            let group =
                |(position, copies): (usize, u64)| (self.knapsack.items[position].group, copies);
            self.patterns
                .push(Pattern::new(target.stock, found.items.into_iter().map(group).collect()));
        }
        Ok(())
    }

    fn finish(mut self) -> (Vec<Pattern>, Vec<i64>) {
        self.retire_seeds(0);
        (self.patterns, self.ceilings)
    }
}
