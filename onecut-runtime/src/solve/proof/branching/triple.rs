//! Finds three groups that fill a bar exactly, to split on.
//!
//! If two of them share a bar, the rest of that bar can change places with the third. So either some
//! cheapest plan has a bar of all three, or none has a bar with two of them.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::sync::Arc;
use std::vec;
use std::vec::Vec;

use super::split::Split;
use crate::solve::budget::{Budget, Stopped};
use crate::solve::instance::{Instance, Pattern};
use crate::solve::proof::dominance::{Exchange, next_exact_pair};
use crate::solve::proof::node::Node;

/// The LP must have two of the three in this much of a bar, so that it agrees with the first child.
const LEAST_SHARED: f64 = 0.5;

/// Of the triples that complete a pair in `shared`, the one whose longest group is in the fewest
/// others, as it is the likeliest to be right. `shared` has each pair's bars in the LP.
pub(super) fn by_triple(
    instance: &Instance,
    node: &Node,
    shared: impl Iterator<Item = ((usize, usize), f64)>,
    budget: &mut Budget<'_>,
) -> Result<Option<Split>, Stopped> {
    let Some(exchange) = Exchange::of(instance, node) else { return Ok(None) };
    let size = |group: usize| node.groups[group].size;
    let by_size: BTreeMap<u64, usize> = node.open().map(|group| (size(group), group)).collect();
    let groups: Vec<usize> = by_size.values().copied().collect();
    let (mut ways, mut best) = (BTreeMap::new(), None);
    for ((a, b), bars) in shared.filter(|pair| pair.1 >= LEAST_SHARED) {
        let third = exchange.room(size(a) + size(b)).and_then(|room| by_size.get(&room));
        let Some(&c) = third else { continue };
        let bar = Pattern::new(exchange.stock, vec![(a, 1), (b, 1), (c, 1)]);
        // A bar that can be cut again would be split on once for each time.
        if bar.repeats(&node.demand) != 1 {
            continue;
        }
        budget.spend(100 + 10 * node.limits.len())?;
        let longest = size(a).max(size(b)).max(size(c));
        if let Entry::Vacant(entry) = ways.entry(longest) {
            let room = exchange.capacity - longest;
            let mut rest = &groups[..groups.partition_point(|&group| size(group) < room)];
            budget.spend(3 * rest.len())?;
            entry.insert(std::iter::from_fn(|| next_exact_pair(node, &mut rest, room)).count());
        }
        let rank = (Reverse(ways[&longest]), (bars.min(1.0) * longest as f64).round() as u64);
        if best.as_ref().is_none_or(|(best, _, _)| rank > *best)
            && node.limits.iter().all(|limit| limit.most > 0 || limit.count(&bar) == 0)
        {
            best = Some((rank, bar, [(a, b), (a, c), (b, c)]));
        }
    }
    Ok(best.map(|(_, bar, pairs)| {
        // A pair that fits a shorter stock may have no room there for the third.
        let is_bound = |&(a, b): &(usize, usize)| exchange.room(size(a) + size(b)).is_some();
        Split::Triple { bar: Arc::new(bar), pairs: pairs.into_iter().filter(is_bound).collect() }
    }))
}
