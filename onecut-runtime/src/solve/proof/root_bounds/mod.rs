//! Bounds that come before the root LP, where that is slow, or that it does not reach.

pub(super) mod coarse;
pub(super) mod lagrangian;
#[cfg(test)]
mod tests;
mod unbounded_knapsack;
pub(super) mod whole_bars;
