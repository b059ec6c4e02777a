//! The cheapest mix of whole bars that is as long as the order.
//!
//! Every node looks for it briefly. Where prices follow lengths closely, so many mixes cost about the
//! same that it takes a long search, which is worth making at the root.

use crate::solve::proof::node::Node;
use crate::solve::proof::worker::Worker;

/// Enough for a dozen bars of eight stocks, or a few hundred of three. With more, one bar is a small
/// part of the cost.
const MOST_TICKS: u64 = 10_000_000;

/// Searches for at most `ticks`, and reports the bound of `root` that comes of it.
pub(crate) fn report_bound(worker: &mut Worker<'_, '_>, root: &Node, ticks: u64) {
    if !worker.is_open() {
        return;
    }
    let cover = root.cover(root.supplies(worker.instance), |group| root.groups[group].size as i64);
    let mut budget = worker.budget.share(ticks.min(MOST_TICKS).min(worker.budget.left()));
    let bound = cover.cheapest_within(&mut budget);
    worker.budget.record(budget.spent());
    worker.report(bound.saturating_add(root.fixed_cost));
}
