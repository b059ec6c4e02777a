//! How a node is split in two. Every plan of the node lies in one of the halves.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;
use std::vec;
use std::vec::Vec;

use super::instance::Instance;
use super::node::Node;
use super::packing::{Draft, Pattern};
use super::rounding::split;
use super::rules::{Quota, Shape, Side};

/// A number of bars closer than this to a whole one is not split on.
const LEAST_BALANCE: f64 = 1e-4;
/// LP bounds are good to about one part in this many.
const LP_RESOLUTION: u128 = 1 << 40;
/// Pairs are looked for among this many groups of each pattern.
const PAIRED_GROUPS: usize = 24;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Split {
    /// At least this many bars are cut from these stocks, or fewer.
    Bars { stocks: Range<usize>, at_least: u64 },
    /// At least this many bars hold both groups, or fewer.
    Pair { groups: (usize, usize), at_least: u64 },
}

impl Split {
    pub(super) fn child(&self, parent: &Node, side: Side) -> Node {
        let mut child = parent.clone();
        match (self, side) {
            (Self::Bars { stocks, at_least }, _) => {
                let bars = at_least - u64::from(side == Side::AtMost);
                child.restrict(Quota::new(stocks.clone(), side, bars));
            }
            (&Self::Pair { groups, at_least }, Side::AtLeast) => child.merge(groups, at_least),
            (&Self::Pair { groups, at_least }, Side::AtMost) => {
                child.separate(groups, at_least - 1)
            }
        }
        child
    }
}

/// How often keeping two sizes apart has ended a branch at once. Such pairs are split on first.
#[derive(Debug, Default)]
pub(super) struct History(BTreeMap<(u64, u64), f64>);

impl History {
    pub(super) fn record(&mut self, node: &Node, split: &Split) {
        if let Split::Pair { groups: (a, b), .. } = *split {
            *self.0.entry((node.groups[a].size, node.groups[b].size)).or_default() += 1.0;
        }
    }
}

/// A split and the side to try first. `None` if no two groups can share a bar any more.
pub(super) fn choose(
    instance: &Instance,
    node: &Node,
    cutoff: u128,
    history: &History,
) -> Option<(Split, Side)> {
    // An LP cannot close a gap this small, but deciding every count of bars makes the cost exact.
    let is_too_close = cutoff - node.bound < node.bound / LP_RESOLUTION;
    let blind = |split: Split| (split, Side::AtMost);
    by_bars(instance, node)
        .or_else(|| is_too_close.then(|| any_count(instance, node)).flatten().map(blind))
        .or_else(|| by_pair(instance, node, history).map(|split| (split, Side::AtLeast)))
        .or_else(|| any_count(instance, node).or_else(|| any_pair(instance, node)).map(blind))
}

/// Splits on the number of bars of the longest few stocks, where that decides the most cost.
pub(super) fn by_bars(instance: &Instance, node: &Node) -> Option<(Split, Side)> {
    if instance.stocks.iter().filter(|stock| stock.available > 0).count() < 2 {
        return None;
    }
    let mut bars = vec![0.0; instance.stocks.len()];
    for column in &node.columns {
        bars[column.pattern.stock] += column.value.unwrap_or(0.0);
    }
    // A whole total is worth pinning down too, if no plan with that many bars meets the bound.
    let (all, (whole, fraction)) = (0..bars.len(), split(bars.iter().sum()));
    if fraction == 0.0
        && node.bound_with_bars(instance, whole) > node.bound
        && let Some(at_least) = [whole, whole + 1].into_iter().find(|&n| is_open(node, &all, n))
    {
        return Some((Split::Bars { stocks: all, at_least }, Side::AtLeast));
    }

    let (mut total, mut best_score, mut best) = (0.0, 0.0, None);
    for (last, own) in bars.into_iter().enumerate() {
        total += own;
        let (stocks, (whole, fraction)) = (0..last + 1, split(total));
        // One more bar among these stocks, and one fewer of the next, changes the cost by this.
        let next = instance.stocks.get(last + 1).map_or(0, |next| next.cost);
        let step = instance.stocks[last].cost.abs_diff(next) as f64;
        let balance = fraction.min(1.0 - fraction);
        let score = balance * (step + 1.0);
        if balance > LEAST_BALANCE && score > best_score && is_open(node, &stocks, whole + 1) {
            let side = if fraction > 0.5 { Side::AtLeast } else { Side::AtMost };
            (best_score, best) = (score, Some((Split::Bars { stocks, at_least: whole + 1 }, side)));
        }
    }
    best
}

/// Whether both sides of a split on bars are narrower than the node.
fn is_open(node: &Node, stocks: &Range<usize>, at_least: u64) -> bool {
    let (least, most) = node.bar_range(stocks);
    least < at_least && at_least <= most
}

/// Splits on two groups that share a fractional number of bars, preferring long ones.
fn by_pair(instance: &Instance, node: &Node, history: &History) -> Option<Split> {
    // For each pair: the bars it shares, and whether a fractional pattern is among them.
    let mut shared: BTreeMap<(usize, usize), (f64, bool)> = BTreeMap::new();
    for (pattern, value) in node.solution() {
        let items = &pattern.items[..pattern.items.len().min(PAIRED_GROUPS)];
        for (at, &(a, copies)) in items.iter().enumerate() {
            for &(b, _) in &items[at + usize::from(copies == 1)..] {
                let entry = shared.entry((a, b)).or_default();
                *entry = (entry.0 + value, entry.1 || split(value).1 > 0.0);
            }
        }
    }
    let mut candidates: Vec<(f64, (usize, usize), u64)> = Vec::new();
    for ((a, b), (bars, _)) in shared.into_iter().filter(|entry| entry.1.1) {
        let (whole, fraction) = split(bars);
        let sizes = (node.groups[a].size, node.groups[b].size);
        // The fourth root lets length count for more than balance.
        let balance = fraction.min(1.0 - fraction).sqrt().sqrt() + 1e-6;
        let failures = history.0.get(&sizes).unwrap_or(&0.0);
        let score = (sizes.0 + sizes.1) as f64 * balance * (1.0 + failures);
        candidates.push((score, (a, b), whole + u64::from(fraction > 0.0)));
    }
    candidates.sort_by(|a, b| b.0.total_cmp(&a.0));
    candidates.into_iter().find_map(|(_, groups, bars)| {
        let at_least = bars.min(most_shared(instance, node, groups));
        (at_least > 0).then_some(Split::Pair { groups, at_least })
    })
}

/// The most bars that can hold both groups, by their sizes, their demand and earlier splits.
fn most_shared(instance: &Instance, node: &Node, (a, b): (usize, usize)) -> u64 {
    let (first, second) = (node.groups[a], node.groups[b]);
    if first.size + second.size > instance.longest()
        || first.pieces + second.pieces > instance.slots
    {
        return 0;
    }
    let both = Pattern::new(0, vec![(a, 1), (b, 1)]);
    let limits =
        node.limits.iter().filter(|limit| limit.shape != Shape::Half && limit.count(&both) > 0);
    limits.fold(both.repeats(&node.demand), |most, limit| most.min(limit.most))
}

/// Halves the range of a stock's number of bars. It needs no LP solution.
fn any_count(instance: &Instance, node: &Node) -> Option<Split> {
    let supplies = node.supplies(instance);
    let undecided = supplies.iter().enumerate().filter(|(_, s)| s.least < s.most && s.cost > 0);
    let (stock, supply) = undecided.max_by_key(|(_, supply)| supply.cost)?;
    Some(Split::Bars { stocks: stock..stock + 1, at_least: supply.least.midpoint(supply.most) + 1 })
}

/// Splits on any two groups that may share a bar, so that the search ends even with no LP.
fn any_pair(instance: &Instance, node: &Node) -> Option<Split> {
    let mut pairs =
        node.open().flat_map(|a| node.open().filter(move |&b| a <= b).map(move |b| (a, b)));
    pairs.find_map(|groups| {
        let most = most_shared(instance, node, groups);
        (most > 0).then(|| Split::Pair { groups, at_least: most.div_ceil(2) })
    })
}

/// The cheapest way to give each group a bar of its own: from long to short, each takes the
/// cheapest stock that holds it. No plan of a node that cannot be split costs less.
pub(super) fn one_bar_each<'a>(instance: &'a Instance, node: &Node) -> Draft<'a> {
    let mut draft = node.draft(instance);
    let mut groups: Vec<usize> = node.open().collect();
    groups.sort_by_key(|&group| Reverse(node.groups[group].size));
    let mut stocks: Vec<usize> = (0..instance.stocks.len()).collect();
    stocks.sort_by_key(|&stock| instance.stocks[stock].cost);
    for group in groups {
        let mut open = node.demand[group];
        for &stock in
            stocks.iter().filter(|&&s| instance.stocks[s].capacity >= node.groups[group].size)
        {
            open -= draft.cut(node.unmerged(&Pattern::new(stock, vec![(group, 1)])), open);
        }
    }
    draft
}
