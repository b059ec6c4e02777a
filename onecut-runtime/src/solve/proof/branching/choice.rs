//! Which split to take: the counts that the LP leaves fractional, then its triples and pairs, then
//! anything that is undecided.

use std::collections::BTreeMap;
use std::ops::Range;
use std::vec;
use std::vec::Vec;

use super::history::History;
use super::split::Split;
use super::triple::by_triple;
use crate::solve::ablation::uses;
use crate::solve::budget::{Budget, Stopped};
use crate::solve::instance::{Instance, Pattern};
use crate::solve::proof::node::{Node, Shape, Side, Span, Tally, whole_and_fraction};
use crate::sort::Sort;

/// A count closer than this to a whole one is not split on: one child would repeat its parent.
const LEAST_BALANCE: f64 = 1e-4;
/// LP bounds are good to about one part in this many.
const LP_RESOLUTION: u128 = 1 << 40;
/// Pairs are looked for among this many groups of each pattern, as their number is quadratic.
const PAIRED_GROUPS: usize = 24;

/// Why a split was chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rule {
    Conflict,
    WholeTotal,
    FractionalBars,
    FractionalTally(Tally),
    FractionalLongestWaived,
    FractionalWaiver,
    ExactTriple,
    FractionalPair,
    AnyCount,
    AnyWaiver,
    AnyPair,
}

#[derive(Clone, Debug)]
pub(crate) struct Choice {
    #[cfg_attr(
        not(test),
        expect(dead_code, reason = "tests show with it that each rule is reached")
    )]
    pub(crate) rule: Rule,
    pub(crate) split: Split,
    /// The side to try first.
    pub(crate) first: Side,
}

/// `None` if no piece can be waived and no two groups can share a bar any more.
pub(crate) fn choose(
    instance: &Instance,
    node: &Node,
    cutoff: u128,
    history: &History,
    budget: &mut Budget<'_>,
) -> Result<Option<Choice>, Stopped> {
    if let Some(choice) = by_conflict(instance, node, history) {
        return Ok(Some(choice));
    }
    // An LP cannot close a gap this small, but deciding every count makes the cost exact.
    let is_too_close = cutoff - node.bound < node.bound / LP_RESOLUTION;
    let undecided = || any_count(instance, node).or_else(|| any_waiver(node));
    let count = by_count(instance, node).or_else(|| is_too_close.then(undecided).flatten());
    if count.is_some() {
        return Ok(count);
    }
    let shared = shared_bars(node);
    let pairs = shared.iter().map(|(&pair, &(bars, _))| (pair, bars));
    if !history.avoids_triples
        && uses("triples")
        && let Some(split) = by_triple(instance, node, pairs, budget)?
    {
        return Ok(Some(Choice { rule: Rule::ExactTriple, split, first: Side::AtLeast }));
    }
    let pair = by_pair(instance, node, shared, history);
    Ok(pair.or_else(undecided).or_else(|| any_pair(instance, node)))
}

/// Splits on a number of bars, remnants or waived pieces, which decide more than any pair does.
pub(crate) fn by_count(instance: &Instance, node: &Node) -> Option<Choice> {
    let has_remnant = |bar: &Pattern| instance.leaves_remnant(bar.stock, node.measure(bar).0);
    let remnants = node.solution().filter(|it| !instance.is_monotone() && has_remnant(it.0));
    by_bars(instance, node)
        .or_else(|| by_tally(node, Tally::Remnants, remnants.map(|it| it.1).sum()))
        .or_else(|| by_tally(node, Tally::Waived, node.start.waived.iter().flatten().sum()))
        .or_else(|| by_longest_waived(node))
        .or_else(|| by_waiver(node))
}

/// The side that a fraction is nearer to.
fn nearer(fraction: f64) -> Side {
    if fraction > 0.5 { Side::AtLeast } else { Side::AtMost }
}

/// Splits on the number of bars of the longest few stocks, where that decides the most cost.
fn by_bars(instance: &Instance, node: &Node) -> Option<Choice> {
    // With one stock the bound is rounded up to whole bars already. That is as good as a split,
    // unless a further bar can make a plan impossible.
    let stocks = instance.stocks.iter().filter(|stock| stock.available > 0).count();
    if stocks < 2 && instance.is_monotone() {
        return None;
    }
    let mut bars = vec![0.0; instance.stocks.len()];
    for column in &node.start.columns {
        bars[column.pattern.stock] += column.value.unwrap_or(0.0);
    }
    // A whole total is worth pinning down too, if no plan with that many bars meets the bound.
    let (all, (whole, fraction)) = (0..bars.len(), whole_and_fraction(bars.iter().sum()));
    if fraction == 0.0
        && node.bound_with_bars(instance, whole) > node.bound
        && let Some(at_least) = [whole, whole + 1].into_iter().find(|&n| is_open(node, &all, n))
    {
        let split = Split::Bars { stocks: all, at_least };
        return Some(Choice { rule: Rule::WholeTotal, split, first: Side::AtLeast });
    }

    let (mut total, mut best_score, mut best) = (0.0, 0.0, None);
    for (last, own) in bars.into_iter().enumerate() {
        total += own;
        let (stocks, (whole, fraction)) = (0..last + 1, whole_and_fraction(total));
        // One more bar among these stocks, and one fewer of the next, changes the cost by this.
        let next = instance.stocks.get(last + 1).map_or(0, |next| next.cost);
        let step = instance.stocks[last].cost.abs_diff(next) as f64;
        let balance = fraction.min(1.0 - fraction);
        let score = balance * (step + 1.0);
        if balance > LEAST_BALANCE && score > best_score && is_open(node, &stocks, whole + 1) {
            let split = Split::Bars { stocks, at_least: whole + 1 };
            best_score = score;
            best = Some(Choice { rule: Rule::FractionalBars, split, first: nearer(fraction) });
        }
    }
    best
}

/// Whether both sides of a split on bars are narrower than the node.
fn is_open(node: &Node, stocks: &Range<usize>, at_least: u64) -> bool {
    let (least, most) = node.bar_range(stocks);
    least < at_least && at_least <= most
}

/// Splits on a tally, if its `count` in the LP is fractional.
fn by_tally(node: &Node, tally: Tally, count: f64) -> Option<Choice> {
    let (Span { least, most }, (whole, fraction)) = (node.span(tally), whole_and_fraction(count));
    let is_open = (least..most).contains(&whole);
    (is_open && fraction.min(1.0 - fraction) > LEAST_BALANCE).then(|| Choice {
        rule: Rule::FractionalTally(tally),
        split: Split::Tally { tally, at_least: whole + 1 },
        first: nearer(fraction),
    })
}

/// Splits on the waived pieces of the longest few kinds, where the step to the next length is greatest.
fn by_longest_waived(node: &Node) -> Option<Choice> {
    let waived = node.waivers.iter().zip(&node.start.waived).filter(|it| it.1.is_some());
    let waived: Vec<(usize, f64)> =
        waived.map(|(it, value)| (it.kind, value.unwrap_or(0.0))).collect();
    let (mut total, mut best): (f64, Option<(f64, Choice)>) = (0.0, None);
    for pair in waived.windows(2) {
        let ((kind, count), next) = (pair[0], pair[1].0);
        total += count;
        let step = |kind: usize| node.groups[kind].size - node.groups[kind + 1].size;
        let Some(last) = (kind..next).max_by_key(|&kind| step(kind)) else { continue };
        let fraction = whole_and_fraction(total).1;
        let score = fraction.min(1.0 - fraction) * step(last) as f64;
        let choice = by_tally(node, Tally::LongestWaived(last + 1), total);
        if let Some(choice) = choice.filter(|_| best.as_ref().is_none_or(|best| score > best.0)) {
            best = Some((score, Choice { rule: Rule::FractionalLongestWaived, ..choice }));
        }
    }
    best.map(|best| best.1)
}

/// Splits on a fractional number of waived pieces, preferring long ones.
fn by_waiver(node: &Node) -> Option<Choice> {
    let candidates = node.start.waived.iter().enumerate().filter_map(|(waiver, value)| {
        let (whole, fraction) = whole_and_fraction((*value)?);
        let balance = fraction.min(1.0 - fraction);
        let score = balance * node.groups[node.waivers[waiver].kind].size as f64;
        let split = Split::Waived { waiver, at_least: whole + 1 };
        let choice = Choice { rule: Rule::FractionalWaiver, split, first: nearer(fraction) };
        (balance > LEAST_BALANCE && whole < node.waivable(waiver)).then_some((score, choice))
    });
    candidates.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, choice)| choice)
}

/// For each pair of groups: the bars it shares in the LP, and whether a fractional one is among them.
type Shared = BTreeMap<(usize, usize), (f64, bool)>;

fn shared_bars(node: &Node) -> Shared {
    let mut shared = Shared::new();
    for (pattern, value) in node.solution() {
        let items = &pattern.items[..pattern.items.len().min(PAIRED_GROUPS)];
        for (at, &(a, copies)) in items.iter().enumerate() {
            for &(b, _) in &items[at + usize::from(copies == 1)..] {
                let entry = shared.entry((a, b)).or_default();
                *entry = (entry.0 + value, entry.1 || whole_and_fraction(value).1 > 0.0);
            }
        }
    }
    shared
}

/// Splits on two groups that share a fractional number of bars, preferring long ones.
fn by_pair(instance: &Instance, node: &Node, shared: Shared, history: &History) -> Option<Choice> {
    let mut candidates: Vec<(f64, (usize, usize), u64)> = Vec::new();
    for ((a, b), (bars, _)) in shared.into_iter().filter(|entry| entry.1.1) {
        let (whole, fraction) = whole_and_fraction(bars);
        let sizes = (node.groups[a].size, node.groups[b].size);
        // The fourth root lets length count for more than balance.
        let balance = fraction.min(1.0 - fraction).sqrt().sqrt() + 1e-6;
        let failures = history.failures(sizes);
        let score = (sizes.0 + sizes.1) as f64 * balance * (1.0 + failures);
        candidates.push((score, (a, b), whole + u64::from(fraction > 0.0)));
    }
    candidates.order_by(|a, b| b.0.total_cmp(&a.0));
    candidates.into_iter().find_map(|(_, groups, bars)| {
        let at_least = bars.min(most_shared(instance, node, groups));
        let split = Split::Pair { groups, at_least };
        (at_least > 0).then_some(Choice { rule: Rule::FractionalPair, split, first: Side::AtLeast })
    })
}

/// Splits on a pair that kept failing in the last tree, even if the LP gives it a whole number of bars.
fn by_conflict(instance: &Instance, node: &Node, history: &History) -> Option<Choice> {
    let group = |size: u64| node.open().find(|&group| node.groups[group].size == size);
    history.conflicts.iter().find_map(|&(a, b)| {
        let (a, b) = (group(a)?, group(b)?);
        let holds = |bar: &Pattern, group: usize| {
            bar.items.iter().any(|it| it.0 == group && it.1 > u64::from(a == b))
        };
        let shared = node.solution().filter(|it| holds(it.0, a) && holds(it.0, b));
        let (whole, fraction) = whole_and_fraction(shared.map(|it| it.1).sum());
        let groups = (a.min(b), a.max(b));
        let at_least =
            (whole + u64::from(fraction > 0.0)).max(1).min(most_shared(instance, node, groups));
        let split = Split::Pair { groups, at_least };
        (at_least > 0).then_some(Choice { rule: Rule::Conflict, split, first: Side::AtLeast })
    })
}

/// The most bars that can hold both groups, by their sizes, their demand and earlier splits.
fn most_shared(instance: &Instance, node: &Node, (a, b): (usize, usize)) -> u64 {
    let (first, second) = (node.groups[a], node.groups[b]);
    if !instance.has_room_for(first.size + second.size, first.pieces + second.pieces) {
        return 0;
    }
    let both = Pattern::new(0, vec![(a, 1), (b, 1)]);
    let limits =
        node.limits.iter().filter(|limit| limit.shape != Shape::Half && limit.count(&both) > 0);
    limits.fold(both.repeats(&node.demand), |most, limit| most.min(limit.most))
}

/// Halves the range of a stock's number of bars. It needs no LP solution.
fn any_count(instance: &Instance, node: &Node) -> Option<Choice> {
    let supplies = node.supplies(instance);
    let undecided = supplies.iter().enumerate().filter(|(_, s)| s.least < s.most && s.cost > 0);
    let (stock, supply) = undecided.max_by_key(|(_, supply)| supply.cost)?;
    let at_least = supply.least.midpoint(supply.most) + 1;
    let split = Split::Bars { stocks: stock..stock + 1, at_least };
    Some(Choice { rule: Rule::AnyCount, split, first: Side::AtMost })
}

/// Halves the range of a waiver's number of pieces. It needs no LP solution.
fn any_waiver(node: &Node) -> Option<Choice> {
    let waiver = (0..node.waivers.len()).find(|&waiver| node.waivable(waiver) > 0)?;
    let split = Split::Waived { waiver, at_least: node.waivable(waiver).div_ceil(2) };
    Some(Choice { rule: Rule::AnyWaiver, split, first: Side::AtMost })
}

/// Splits on any two groups that may share a bar, so that the search ends even with no LP.
fn any_pair(instance: &Instance, node: &Node) -> Option<Choice> {
    let mut pairs =
        node.open().flat_map(|a| node.open().filter(move |&b| a <= b).map(move |b| (a, b)));
    pairs.find_map(|groups| {
        let most = most_shared(instance, node, groups);
        let split = Split::Pair { groups, at_least: most.div_ceil(2) };
        (most > 0).then_some(Choice { rule: Rule::AnyPair, split, first: Side::AtMost })
    })
}
