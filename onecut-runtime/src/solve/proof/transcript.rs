//! A search that writes its proof down: its splits in preorder, and the values that close each leaf.
//!
//! It leaves out dominance, triples, the waste limit and presolve, which a checker does not know.

use std::ops::Range;
use std::sync::Arc;
use std::vec;
use std::vec::Vec;

use super::branching::{History, Split};
use super::node::{Duals, Evidence, Node, Row, Side, Tally};
use super::relaxation::LpSolver;
use super::root_bounds::whole_bars;
use super::tree::{solve, split_or_finish};
use super::worker::Worker;
use crate::solve::budget::Stopped;
use crate::solve::instance::Packing;

/// A proof with more numbers than this would be too large to check.
const MOST_NUMBERS: usize = 3_000_000;

/// A proof that no plan costs less than `bound`.
#[derive(Debug)]
pub(crate) struct Transcript {
    pub(crate) bound: u128,
    pub(crate) steps: Vec<Step>,
}

/// Each split is followed by its branch with at least the count, and then by the other.
#[derive(Debug)]
pub(crate) enum Step {
    Bars {
        stocks: Range<usize>,
        at_least: u64,
    },
    Remnants {
        at_least: u64,
    },
    /// Of the longest few kinds or of all, with the pieces that earlier splits have left uncut.
    Uncut {
        kinds: Option<usize>,
        at_least: u64,
    },
    /// Of the pieces of one kind that lose this value each.
    Lot {
        kind: usize,
        value: u64,
        at_least: u64,
    },
    Pair {
        groups: (usize, usize),
        at_least: u64,
    },
    Leaf(Leaf),
}

#[derive(Debug)]
pub(crate) struct Leaf {
    /// For each group.
    pub(crate) values: Vec<i128>,
    /// For each split above it.
    pub(crate) multipliers: Vec<i64>,
    /// The groups of each cut, each as often as its weight, and the cut's multiplier.
    pub(crate) cuts: Vec<(Vec<usize>, i64)>,
}

/// Proves the worker's cutoff or, if that fails, the bound of the root. `columns` start the LP.
pub(crate) fn transcribe(
    worker: &mut Worker<'_, '_>,
    columns: Packing,
    lp: LpSolver<'_>,
) -> Transcript {
    worker.is_certifying = true;
    let mut root = Node::root(worker.instance);
    worker.report(root.bound);
    whole_bars::report_bound(worker, &root, u64::MAX);
    root.raise_bound(worker.bound().saturating_sub(root.fixed_cost), Evidence::Sizes);
    if root.bound < worker.cutoff() {
        root.seed(columns);
        // If it is stopped, its bound so far counts.
        let _ = root.relax(worker, lp);
    }
    let steps = vec![Step::Leaf(leaf(&root, &[]))];
    let by_root = Transcript { bound: root.bound.min(worker.cutoff()), steps };
    let steps = tree(worker, root, lp).ok().filter(|_| worker.cutoff() > by_root.bound);
    steps.map_or(by_root, |steps| Transcript { bound: worker.cutoff(), steps })
}

/// A split above the node at hand.
struct Fork {
    parent: Node,
    split: Split,
    side: Side,
}

fn tree(
    worker: &mut Worker<'_, '_>,
    mut node: Node,
    lp: LpSolver<'_>,
) -> Result<Vec<Step>, Stopped> {
    let (mut steps, mut path, mut numbers) = (Vec::new(), Vec::<Fork>::new(), 0);
    let mut history = History::without_triples();
    loop {
        if node.bound < worker.cutoff()
            && solve(worker, &mut node, lp, path.len())?
            && let Some(choice) = split_or_finish(worker, &node, &history)?
        {
            steps.push(step(&node, &choice.split).ok_or(Stopped)?);
            let child = choice.split.child(worker.instance, &node, Side::AtLeast);
            let parent = std::mem::replace(&mut node, child);
            numbers += parent.footprint() / 1024;
            path.push(Fork { parent, split: choice.split, side: Side::AtLeast });
            continue;
        }
        numbers += node.groups.len() + path.len() + 4 * node.limits.len();
        if node.bound < worker.cutoff() || numbers > MOST_NUMBERS {
            return Err(Stopped);
        }
        steps.push(Step::Leaf(leaf(&node, &path)));
        if let Some(fork) = path.last().filter(|fork| fork.side == Side::AtMost) {
            history.record(&fork.parent, &fork.split);
        }
        while path.pop_if(|fork| fork.side == Side::AtMost).is_some() {}
        let Some(fork) = path.last_mut() else { return Ok(steps) };
        fork.side = Side::AtMost;
        node = fork.split.child(worker.instance, &fork.parent, Side::AtMost);
    }
}

fn step(node: &Node, split: &Split) -> Option<Step> {
    Some(match split.clone() {
        Split::Bars { stocks, at_least } => Step::Bars { stocks, at_least },
        Split::Tally { tally: Tally::Remnants, at_least } => Step::Remnants { at_least },
        Split::Tally { tally, at_least } => {
            let taken = node.waivers.iter().filter(|it| tally.covers(it.kind)).map(|it| it.taken);
            let kinds = if let Tally::LongestWaived(kinds) = tally { Some(kinds) } else { None };
            Step::Uncut { kinds, at_least: at_least + taken.sum::<u64>() }
        }
        Split::Waived { waiver, at_least } => {
            let waiver = node.waivers[waiver];
            Step::Lot { kind: waiver.kind, value: waiver.cost + waiver.loss, at_least }
        }
        Split::Pair { groups, at_least } => Step::Pair { groups, at_least },
        Split::Triple { .. } => return None,
    })
}

/// The evidence may be that of an ancestor. A group that was merged since is the sum of its halves.
fn leaf(node: &Node, path: &[Fork]) -> Leaf {
    let by = |measure: fn(u64, u64) -> u64| Duals {
        values: node.groups.iter().map(|group| measure(group.size, group.pieces) as i64).collect(),
        ..Duals::default()
    };
    let duals = match &node.evidence {
        Evidence::Duals(duals) => Arc::unwrap_or_clone(Arc::clone(duals)),
        Evidence::Pieces => by(|_, pieces| pieces),
        Evidence::Sizes | Evidence::NotKept => by(|size, _| size),
        Evidence::TooMany(tally) => {
            Duals { multipliers: vec![(Row::Tally(*tally, Side::AtMost), 1)], ..by(|_, _| 0) }
        }
    };
    let mut values: Vec<i128> = duals.values.into_iter().map(i128::from).collect();
    let listed = |&(group, weight): &(usize, u64)| std::iter::repeat_n(group, weight as usize);
    let cuts = duals
        .cuts
        .iter()
        .map(|(members, price)| (members.iter().flat_map(listed).collect(), *price));
    let mut cuts: Vec<(Vec<usize>, i64)> = cuts.collect();
    for (merged, group) in node.groups.iter().enumerate().skip(values.len()) {
        let Some((a, b)) = group.halves else { continue };
        values.push(values[a] + values[b]);
        for (members, _) in &mut cuts {
            let weight = |half: usize| members.iter().filter(|&&member| member == half).count();
            members.extend(std::iter::repeat_n(merged, weight(a) + weight(b)));
        }
    }
    let mut pairs = 0..;
    let row = |Fork { split, side, .. }: &Fork| match (split, *side) {
        (Split::Bars { stocks, .. }, side) => Some(Row::Bars(stocks.clone(), side)),
        (Split::Tally { tally, .. }, side) => Some(Row::Tally(*tally, side)),
        (Split::Pair { .. }, Side::AtMost) => pairs.next().map(Row::Pair),
        _ => None,
    };
    let (rows, mut multipliers): (Vec<Option<Row>>, _) =
        (path.iter().map(row).collect(), vec![0; path.len()]);
    // Of several splits on one count, the last is the tightest.
    for (row, multiplier) in duals.multipliers {
        if let Some(at) = rows.iter().rposition(|other| other.as_ref() == Some(&row)) {
            multipliers[at] = multiplier;
        }
    }
    while multipliers.pop_if(|multiplier| *multiplier == 0).is_some() {}
    Leaf { values, multipliers, cuts }
}
