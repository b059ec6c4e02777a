//! How a plan is stored. `onecut_plan!` emits these types, so their fields are visible.

#![allow(missing_docs)]

use crate::Problem;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RunData {
    pub item: usize,
    pub count: u64,
    /// Where the first piece starts, in model units from the end of the untrimmed container.
    pub start: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PatternData {
    pub container: usize,
    pub count: u64,
    /// The pattern's range in [`PlanData::runs`]. It is never empty.
    pub first_run: usize,
    pub runs: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlanData<'a> {
    pub problem: Problem<'a>,
    pub patterns: &'a [PatternData],
    pub runs: &'a [RunData],
    /// In cost units, as is `lower_bound`.
    pub cost: u128,
    pub lower_bound: u128,
}
