//! How a plan is stored. `onecut_plan!` emits these types, so their fields are visible.

#![allow(missing_docs)]

use crate::Problem;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RunData {
    pub item: usize,
    pub count: u64,
    /// Where the first piece starts, in model units from the end of the untrimmed container.
    pub start: u64,
    /// Whether the item's second end comes first. A run of an item with a mitre is one piece.
    pub turned: bool,
    /// Whether the run's first cut is also the last cut of the run before.
    pub shares_cut: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PatternData {
    pub container: usize,
    pub count: u64,
    /// The pattern's range in [`PlanData::runs`]. It is never empty.
    pub first_run: usize,
    pub runs: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CountData {
    pub item: usize,
    pub count: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PlanData<'a> {
    pub problem: Problem<'a>,
    pub patterns: &'a [PatternData],
    pub runs: &'a [RunData],
    /// The uncut pieces, and then the extra ones.
    pub counts: &'a [CountData],
    /// How many of `counts` are uncut.
    pub uncut: usize,
    /// In cost units, as is `lower_bound`.
    pub cost: u128,
    pub lower_bound: u128,
    /// In value units, as is `value_bound`.
    pub value: u128,
    pub value_bound: u128,
}
