//! From an LP solution to a plan: its whole bars, some of its fractional ones, and a greedy rest.

use super::budget::Stopped;
use super::heuristics::{StockChoice, Style, complete};
use super::node::Node;
use super::packing::Draft;
use super::worker::Worker;

/// A value this close below a whole number counts as that number.
pub(super) const WHOLE_TOLERANCE: f64 = 1e-5;

/// The whole part of an LP value, and what remains of it.
pub(super) fn split(value: f64) -> (u64, f64) {
    let tolerance = (WHOLE_TOLERANCE + value * 1e-14).min(0.01);
    let whole = (value + tolerance) as u64;
    let fraction = value - whole as f64;
    (whole, if fraction > tolerance { fraction } else { 0.0 })
}

/// Offers the worker what rounding the node's solution gives.
pub(super) fn round(worker: &mut Worker<'_, '_>, node: &Node) -> Result<(), Stopped> {
    let instance = worker.instance;
    let mut draft = node.draft(instance);
    let mut fractional = std::vec::Vec::new();
    for (pattern, value) in node.solution() {
        let (whole, fraction) = split(value);
        if whole > 0 {
            draft.cut_clipped(&node.unmerged(pattern), whole);
        }
        if fraction > 0.3 {
            fractional.push((pattern, fraction));
        }
    }
    fractional.sort_by(|a, b| b.1.total_cmp(&a.1));
    for (pattern, _) in fractional {
        if pattern.repeats(&node.demand) > 0 {
            draft.cut(node.unmerged(pattern), 1);
        }
    }
    worker.budget.spend(60 * instance.sizes.len())?;
    finish(worker, draft)
}

/// Completes a draft greedily and offers it.
pub(super) fn finish(worker: &mut Worker<'_, '_>, mut draft: Draft<'_>) -> Result<(), Stopped> {
    let style = Style { effort: 20_usize, stock: StockChoice::BestValue };
    complete(&mut draft, style, &mut worker.budget)?;
    worker.offer(&draft);
    Ok(())
}
