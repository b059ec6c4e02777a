//! Subset-row cuts.
//!
//! If up to three groups have `n` pieces between them, a plan has at most `n / 2` disjoint pairs of
//! those pieces that share a bar. When `n` is odd, an LP solution can have half a pair more.

use std::vec;
use std::vec::Vec;

use super::node::{Limit, Node, Shape, whole_and_fraction};
use crate::solve::budget::{Budget, Stopped};
use crate::sort::Sort;

/// A tenth of the most that a cut can be violated by. Less moves the LP too little to pay for a row.
const LEAST_VIOLATION: f64 = 0.05;
/// The most cuts added at once. More are mostly slack after the next solve.
const MOST_NEW: usize = 20;
/// Each group is tried with this many of its most frequent companions, as all triples would
/// be cubic.
const COMPANIONS: usize = 12;

/// Adds the cuts that the node's solution violates most. Returns how many.
pub(crate) fn separate(node: &mut Node, budget: &mut Budget<'_>) -> Result<usize, Stopped> {
    let mut chosen = Vec::new();
    for (_, set) in violated_sets(node, budget)? {
        if chosen.len() < MOST_NEW && !chosen.contains(&set) {
            chosen.push(set);
        }
    }
    for set in &chosen {
        let members: Vec<(usize, u64)> = set.iter().map(|&group| (group, 1)).collect();
        let pieces: u64 = set.iter().map(|&group| node.demand[group]).sum();
        node.limit(Limit::new(Shape::Half, &members, pieces / 2));
    }
    Ok(chosen.len())
}

/// Sets of groups with their violations, from the largest down.
fn violated_sets(node: &Node, budget: &mut Budget<'_>) -> Result<Vec<(f64, Vec<usize>)>, Stopped> {
    let solution: Vec<_> = node.solution().collect();
    // For each group, the patterns that hold it and its copies there.
    let mut holders = vec![Vec::new(); node.demand.len()];
    for (at, (pattern, _)) in solution.iter().enumerate() {
        pattern.items.iter().for_each(|&(group, copies)| holders[group].push((at, copies)));
    }
    let mut counts = vec![0u64; solution.len()];
    let mut violated: Vec<(f64, Vec<usize>)> = Vec::new();
    let mut test = |set: &[usize]| {
        let pieces: u64 = set.iter().map(|&group| node.demand[group]).sum();
        if pieces.is_multiple_of(2) || pieces == 1 {
            return 1;
        }
        let held = || set.iter().flat_map(|&group| &holders[group]);
        held().for_each(|&(at, copies)| counts[at] += copies);
        let pairs =
            |&(at, _): &(usize, u64)| (std::mem::take(&mut counts[at]) / 2) as f64 * solution[at].1;
        let violation = held().map(pairs).sum::<f64>() - (pieces / 2) as f64;
        if violation > LEAST_VIOLATION {
            let mut set = set.to_vec();
            set.sort_unstable();
            violated.push((violation, set));
        }
        held().count()
    };

    let mut shared = vec![0.0; node.demand.len()];
    for group in node.open() {
        let mut companions = Vec::new();
        for &(at, _) in &holders[group] {
            let (pattern, fraction) = (solution[at].0, whole_and_fraction(solution[at].1).1);
            for &(other, _) in pattern.items.iter().filter(|item| item.0 != group && fraction > 0.0)
            {
                companions.extend((shared[other] == 0.0).then_some(other));
                shared[other] += fraction;
            }
        }
        companions.order_by(|&a, &b| shared[b].total_cmp(&shared[a]));
        companions.iter().for_each(|&other| shared[other] = 0.0);
        let mut steps = test(&[group]) + 4 * companions.len();
        companions.truncate(COMPANIONS);
        for (at, &second) in companions.iter().enumerate() {
            steps += test(&[group, second]);
            steps +=
                companions[..at].iter().map(|&third| test(&[group, second, third])).sum::<usize>();
        }
        budget.spend(100 + 4 * steps)?;
    }

    violated.order_by(|a, b| b.0.total_cmp(&a.0));
    Ok(violated)
}
