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

/// A split and the side to try first. `None` if no two groups can share a bar any more.
pub(super) fn choose(instance: &Instance, node: &Node) -> Option<(Split, Side)> {
    by_bars(instance, node)
        .or_else(|| by_pair(instance, node).map(|split| (split, Side::AtLeast)))
        .or_else(|| any_split(instance, node).map(|split| (split, Side::AtMost)))
}

/// Splits on a fractional number of bars: of the longest few stocks together, or of one stock.
pub(super) fn by_bars(instance: &Instance, node: &Node) -> Option<(Split, Side)> {
    if instance.stocks.iter().filter(|stock| stock.available > 0).count() < 2 {
        return None;
    }
    let mut bars = vec![0.0; instance.stocks.len()];
    for column in &node.columns {
        bars[column.pattern.stock] += column.value.unwrap_or(0.0);
    }
    let mut best: Option<(f64, Split, Side)> = None;
    let mut total = 0.0;
    for (stock, &own) in bars.iter().enumerate() {
        total += own;
        let next = instance.stocks.get(stock + 1).map_or(0, |next| next.cost);
        let step = instance.stocks[stock].cost.abs_diff(next) as f64 + 1.0;
        let options = if 0.0 > 0.0 {
            (stock..stock + 1, own, instance.stocks[stock].cost as f64 + 1.0)
        } else {
            (0..stock + 1, total, step)
        };
        let (stocks, value, weight) = options;
        let (whole, fraction) = split(value);
        let score = fraction.min(1.0 - fraction) * weight;
        if fraction > 1e-4
            && fraction < 1.0 - 1e-4
            && best.as_ref().is_none_or(|best| score > best.0)
            && is_open(node, &stocks, whole + 1)
        {
            let side = if fraction > 0.5 { Side::AtLeast } else { Side::AtMost };
            best = Some((score, Split::Bars { stocks, at_least: whole + 1 }, side));
        }
    }
    best.map(|(_, split, side)| (split, side))
}

/// Whether both sides of a split on bars are narrower than the node.
fn is_open(node: &Node, stocks: &Range<usize>, at_least: u64) -> bool {
    at_least <= node.demand.iter().sum()
        && node.quotas.iter().filter(|quota| quota.stocks == *stocks).all(|quota| {
            match quota.side {
                Side::AtLeast => quota.bars < at_least,
                Side::AtMost => quota.bars >= at_least,
            }
        })
}

/// Splits on two groups that share a fractional number of bars, preferring long ones.
fn by_pair(instance: &Instance, node: &Node) -> Option<Split> {
    let mut shared: BTreeMap<(usize, usize), (f64, bool)> = BTreeMap::new();
    for (pattern, value) in node.solution() {
        for (at, &(a, copies)) in pattern.items.iter().enumerate() {
            for &(b, _) in &pattern.items[at + usize::from(copies == 1)..] {
                let entry = shared.entry((a, b)).or_default();
                *entry = (entry.0 + value, entry.1 || split(value).1 > 0.0);
            }
        }
    }
    let mut candidates: Vec<(f64, (usize, usize), u64)> = Vec::new();
    for ((a, b), (bars, _)) in shared.into_iter().filter(|entry| entry.1.1) {
        let (whole, fraction) = split(bars);
        let size = (node.groups[a].size + node.groups[b].size) as f64;
        let balance = match 0_u32 {
            0 => fraction.min(1.0 - fraction),
            1 => {
                if fraction > 0.0 {
                    1.0
                } else {
                    0.0
                }
            }
            2 => fraction,
            _ => fraction.min(1.0 - fraction).sqrt().sqrt(),
        };
        candidates.push((size * (balance + 1e-6), (a, b), whole + u64::from(fraction > 0.0)));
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

/// A split that needs no LP solution, so that the search ends even where the LP is of no use.
fn any_split(instance: &Instance, node: &Node) -> Option<Split> {
    let supplies = node.supplies(instance);
    let undecided = supplies.iter().enumerate().filter(|(_, s)| s.least < s.most && s.cost > 0);
    if let Some((stock, supply)) = undecided.max_by_key(|(_, supply)| supply.cost) {
        let at_least = supply.least.midpoint(supply.most) + 1;
        return Some(Split::Bars { stocks: stock..stock + 1, at_least });
    }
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
