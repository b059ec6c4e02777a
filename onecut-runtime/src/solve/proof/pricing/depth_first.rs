//! Depth-first search for the most valuable pattern that starts with a given item.
//!
//! The table prunes it. Limits, which the table knows nothing of, are charged on the way down.

use std::vec;
use std::vec::Vec;

use super::knapsack::{Item, Knapsack, Target};
use super::table::{Cell, Table};
use crate::solve::budget::{Budget, Stopped};
use crate::solve::proof::node::Group;

/// With more counts of an item than this to try, one bound by rate is tried for them all.
const MOST_COUNTS: u64 = 64;
/// Steps between two payments into the budget: some 20 microseconds.
const STEPS_PER_PAYMENT: u64 = 4096;

/// What the check of a bar's mitres costs.
const NESTING_STEPS: u64 = 40;

/// A partly filled bar.
#[derive(Clone, Copy, Debug)]
struct Partial {
    room: u64,
    slots: u64,
    value: i64,
}

/// One item on the path, and what is needed to take it off again.
#[derive(Clone, Copy, Debug)]
struct Step {
    position: usize,
    copies: u64,
    before: Partial,
    undo_len: usize,
}

/// The result of one search.
#[derive(Debug)]
pub(super) struct Found {
    /// Pairs of a position and its copies: the best pattern above the threshold, if any.
    pub(super) items: Vec<(usize, u64)>,
    /// Its value, or else the threshold.
    pub(super) value: i64,
    /// Whether it is proven that no pattern with this first item is worth more.
    pub(super) is_best: bool,
    /// Whether the effort ran out.
    pub(super) is_cut_short: bool,
}

pub(super) struct DepthFirst<'a, C> {
    knapsack: &'a Knapsack<'a>,
    table: &'a Table<C>,
    /// Goods that are in enough patterns already, and are passed over.
    pub(super) is_spent: Vec<bool>,
    /// The state of each limit for the bar on the path.
    states: Vec<u64>,
    undo: Vec<(usize, u64)>,
    path: Vec<Step>,
    pub(super) steps: u64,
    /// Ticks for trying one count of one item.
    pub(super) step_ticks: u64,
}

impl<'a, C: Cell> DepthFirst<'a, C> {
    pub(super) fn new(knapsack: &'a Knapsack<'a>, table: &'a Table<C>) -> Self {
        let (is_spent, states) =
            (vec![false; knapsack.items.len()], vec![0; knapsack.penalties.len()]);
        Self {
            knapsack,
            table,
            is_spent,
            states,
            undo: Vec::new(),
            path: Vec::new(),
            steps: 0,
            step_ticks: table.lookup_ticks(),
        }
    }

    /// An upper bound on the patterns of this capacity whose first item is `first`.
    pub(super) fn ceiling(&mut self, first: usize, capacity: u64) -> i64 {
        let (item, bar) = (&self.knapsack.items[first], self.empty(capacity));
        let most = bar.holds(item);
        self.steps += most.min(MOST_COUNTS);
        if most > MOST_COUNTS {
            return self.by_rate_up_to(first, bar, most);
        }
        let reach = |copies: u64| self.reach(first, bar.with(item, copies));
        (1..=most).map(reach).max().unwrap_or(i64::MIN)
    }

    fn empty(&self, capacity: u64) -> Partial {
        Partial { room: capacity, slots: self.knapsack.instance.slots, value: 0 }
    }

    /// Whether `bar`, which holds the path, may be cut as it is.
    fn is_pattern(&mut self, stock: usize, capacity: u64, bar: Partial) -> bool {
        let Knapsack { instance, groups, items, waste, .. } = self.knapsack;
        bar.room <= *waste
            && instance.allows(stock, capacity - bar.room, instance.slots - bar.slots)
            && instance.nests(stock, || {
                self.steps += NESTING_STEPS;
                let path = self.path.iter().map(|at| (items[at.position].group, at.copies));
                Group::kinds(groups, path.collect())
            })
    }

    /// An upper bound on the value of `bar` once items after `position` are added.
    #[inline(always)]
    fn reach(&self, position: usize, bar: Partial) -> i64 {
        bar.value + self.table.bound(position + 1, bar.room, bar.slots)
    }

    /// Searches for at most `effort` steps.
    pub(super) fn best(
        &mut self,
        first: usize,
        Target { stock, capacity, threshold }: Target,
        effort: u64,
        budget: &mut Budget<'_>,
    ) -> Result<Found, Stopped> {
        let items = &self.knapsack.items;
        let mut found =
            Found { items: Vec::new(), value: threshold, is_best: true, is_cut_short: false };
        let (stop, mut paid) = (self.steps.saturating_add(effort), self.steps);
        let mut bar = self.empty(capacity);
        // The next choice to try on `bar`: this item, with at most this many copies.
        let (mut position, mut most) = (first, u64::MAX);
        loop {
            let end = if self.path.is_empty() { first + 1 } else { items.len() };
            if let Some(choice) = self.next_choice(bar, position..end, most, &mut found) {
                (position, most) = (choice.position, choice.copies - 1);
                if let Some(after) = self.descend(choice, found.value) {
                    bar = after;
                    let value = bar.value - self.knapsack.leftover_penalty(bar.room);
                    if value > found.value && self.is_pattern(stock, capacity, bar) {
                        found.value = value;
                        found.items.clear();
                        found.items.extend(self.path.iter().map(|at| (at.position, at.copies)));
                    }
                    position += 1 + items[position + 1..].partition_point(|g| g.size > bar.room);
                    most = u64::MAX;
                }
            } else if let Some(choice) = self.path.pop() {
                self.restore(choice.undo_len);
                (bar, position, most) = (choice.before, choice.position, choice.copies - 1);
            } else {
                break;
            }
            if self.steps - paid >= STEPS_PER_PAYMENT {
                budget.spend_wide((self.steps - paid) * self.step_ticks)?;
                paid = self.steps;
            }
            if self.steps >= stop {
                (found.is_best, found.is_cut_short) = (false, true);
                self.path.clear();
                self.restore(0);
                break;
            }
        }
        budget.spend_wide((self.steps - paid) * self.step_ticks)?;
        Ok(found)
    }

    /// The first choice in `positions` that the table does not rule out. A long scan is cut short
    /// with a choice that `descend` will refuse, so that the budget is looked at.
    #[inline(always)]
    fn next_choice(
        &mut self,
        bar: Partial,
        positions: std::ops::Range<usize>,
        mut most: u64,
        found: &mut Found,
    ) -> Option<Step> {
        let (is_first, pause) = (self.path.is_empty(), self.steps + STEPS_PER_PAYMENT);
        for position in positions {
            self.steps += 1;
            if !is_first
                && bar.value + self.table.bound(position, bar.room, bar.slots) <= found.value
            {
                break;
            }
            let item = &self.knapsack.items[position];
            let mut copies = bar.holds(item).min(most);
            while copies > 0 {
                if copies > MOST_COUNTS && self.by_rate_up_to(position, bar, copies) <= found.value
                {
                    break;
                }
                let after = bar.with(item, copies);
                if self.reach(position, after) > found.value || self.steps > pause {
                    if self.is_spent[position] {
                        found.is_best = false;
                        break;
                    }
                    return Some(Step { position, copies, before: bar, undo_len: self.undo.len() });
                }
                self.steps += u64::from(copies > 1);
                copies -= 1;
            }
            most = u64::MAX;
        }
        None
    }

    /// Puts a choice on the path, unless it cannot beat `best` once its penalties are paid.
    #[inline(always)]
    fn descend(&mut self, choice: Step, best: i64) -> Option<Partial> {
        let item = &self.knapsack.items[choice.position];
        let mut bar = choice.before.with(item, choice.copies);
        let mut is_allowed = true;
        self.steps += 4;
        for &(limit, weight) in &self.knapsack.memberships[item.memberships.clone()] {
            let (penalty, before) = (self.knapsack.penalties[limit], self.states[limit]);
            let after = penalty.shape.add(before, weight, choice.copies);
            self.undo.push((limit, before));
            self.states[limit] = after;
            let counted = (penalty.shape.count(after) - penalty.shape.count(before)) as i64;
            match penalty.price {
                Some(price) => bar.value = bar.value.saturating_sub(price.saturating_mul(counted)),
                None => is_allowed &= counted == 0,
            }
            self.steps += 1;
        }
        bar.value = bar.value.max(C::BOTTOM.into());
        if is_allowed
            && self.reach(choice.position, bar) > best
            && self.by_rate(choice.position, bar) > best
        {
            self.path.push(choice);
            return Some(bar);
        }
        self.restore(choice.undo_len);
        None
    }

    /// A second bound, for when buckets are coarse: all the room at the best rate still to come.
    fn by_rate(&self, position: usize, bar: Partial) -> i64 {
        let rate = self.knapsack.items[position].later_rate;
        let gain = rate.saturating_mul(bar.room.into()) >> Item::RATE_BITS;
        bar.value + gain.min(C::TOP.into() as u128) as i64
    }

    /// That bound for adding from 1 to `most` copies of an item. It is linear, so an end is highest.
    fn by_rate_up_to(&self, position: usize, bar: Partial, most: u64) -> i64 {
        let with =
            |copies: u64| self.by_rate(position, bar.with(&self.knapsack.items[position], copies));
        with(1).max(with(most))
    }

    fn restore(&mut self, len: usize) {
        for (limit, state) in self.undo.drain(len..).rev() {
            self.states[limit] = state;
        }
    }
}

impl Partial {
    /// The most copies of `item` that fit.
    #[inline(always)]
    fn holds(self, item: &Item) -> u64 {
        if item.copies == 1 || self.room < 2 * item.size {
            u64::from(item.size <= self.room && item.pieces <= self.slots)
        } else if item.pieces * item.copies <= self.slots {
            item.copies.min(self.room / item.size)
        } else {
            (self.slots / item.pieces).min(self.room / item.size)
        }
    }

    #[inline(always)]
    fn with(self, item: &Item, copies: u64) -> Self {
        Self {
            room: self.room - item.size * copies,
            slots: self.slots - item.pieces * copies,
            value: self.value + item.value * copies as i64,
        }
    }
}
