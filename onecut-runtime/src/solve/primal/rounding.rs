//! From an LP solution to a plan: its whole bars, some of its fractional ones, and a greedy rest.

use std::vec::Vec;

use super::greedy::{Greedy, complete};
use crate::solve::budget::{Budget, Stopped};
use crate::solve::instance::{Draft, Instance};
use crate::solve::proof::{Node, whole_and_fraction};
use crate::sort::Sort;

/// Patterns with a smaller fraction than this are not rounded up: their pieces mostly belong elsewhere.
const LEAST_FRACTION: f64 = 0.15;

pub(super) fn round<'a>(
    instance: &'a Instance,
    node: &Node,
    budget: &mut Budget<'_>,
) -> Result<Draft<'a>, Stopped> {
    let mut draft = node.draft(instance);
    let mut fractional = Vec::new();
    for (pattern, value) in node.solution() {
        let (whole, fraction) = whole_and_fraction(value);
        if whole > 0 {
            draft.cut_clipped(&node.unmerged(pattern), whole);
        }
        if fraction > LEAST_FRACTION {
            fractional.push((pattern, fraction));
        }
    }
    fractional.order_by(|a, b| b.1.total_cmp(&a.1));
    for (pattern, _) in fractional {
        if pattern.repeats(&node.demand) > 0 {
            draft.cut(node.unmerged(pattern), 1);
        }
    }
    budget.spend(60 * instance.sizes.len())?;
    complete(&mut draft, Greedy::REST, budget)?;
    Ok(draft)
}
