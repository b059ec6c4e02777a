//! All the plans of a node, listed from its definition.

use std::collections::BTreeSet;
use std::vec;
use std::vec::Vec;

use crate::solve::instance::samples::all_counts;
use crate::solve::instance::{Instance, Pattern};
use crate::solve::proof::node::{Node, Side, Tally};

/// A cost, and sorted bars of kinds.
pub(super) type Plan = (u128, Vec<Pattern>);

/// Every way to cut exactly `open`, as bars of groups.
fn cuttings(instance: &Instance, node: &Node, open: &[u64]) -> Vec<Vec<Pattern>> {
    let Some(first) = open.iter().position(|&count| count > 0) else { return vec![vec![]] };
    let mut all = BTreeSet::new();
    for counts in all_counts(open.iter().copied()).into_iter().filter(|counts| counts[first] > 0) {
        let left: Vec<u64> = open.iter().zip(&counts).map(|(open, taken)| open - taken).collect();
        let bar = |stock| Pattern::new(stock, counts.iter().copied().enumerate().collect());
        let bars = (0..instance.stocks.len()).map(bar);
        for bar in bars.filter(|bar| node.unmerged(bar).is_allowed(instance)) {
            for mut rest in cuttings(instance, node, &left) {
                rest.push(bar.clone());
                rest.sort();
                all.insert(rest);
            }
        }
    }
    all.into_iter().collect()
}

fn is_within(node: &Node, tally: Tally, count: u64) -> bool {
    (node.span(tally).least..=node.span(tally).most).contains(&count)
}

fn keeps_decisions(instance: &Instance, node: &Node, bars: &[Pattern]) -> bool {
    let keeps_quotas = node.quotas.iter().all(|quota| {
        let count = bars.iter().filter(|bar| quota.stocks.contains(&bar.stock)).count() as u64;
        if quota.side == Side::AtLeast { count >= quota.bars } else { count <= quota.bars }
    });
    let room = |bar: &Pattern| instance.stocks[bar.stock].capacity - node.measure(bar).0;
    let remnants = bars.iter().filter(|bar| room(bar) >= instance.forbidden.end).count() as u64;
    let mut limits = node.limits.iter();
    keeps_quotas
        && is_within(node, Tally::Remnants, remnants)
        && limits.all(|it| bars.iter().map(|bar| it.count(bar)).sum::<u64>() <= it.most)
}

pub(super) fn plans(instance: &Instance, node: &Node) -> BTreeSet<Plan> {
    let (mut plans, fixed) = (BTreeSet::new(), node.draft(instance).packing.bars);
    'waivers: for waived in all_counts(node.waivers.iter().map(|waiver| waiver.count)) {
        let (mut open, mut cost, mut loss) = (node.demand.clone(), node.fixed_cost, 0);
        for (waiver, count) in node.waivers.iter().zip(waived.iter().copied()) {
            let Some(left) = open[waiver.kind].checked_sub(count) else { continue 'waivers };
            open[waiver.kind] = left;
            cost += u128::from(waiver.cost * count);
            loss += u128::from(waiver.loss * count);
        }
        let counted = |tally: Tally| {
            node.waivers
                .iter()
                .zip(&waived)
                .filter(|it| tally.covers(it.0.kind))
                .map(|it| it.1)
                .sum()
        };
        let mut tallies = node.tally_bounds().map(|it| it.0).filter(|&it| it != Tally::Remnants);
        if loss > node.allowance || !tallies.all(|tally| is_within(node, tally, counted(tally))) {
            continue;
        }
        for bars in
            cuttings(instance, node, &open).iter().filter(|it| keeps_decisions(instance, node, it))
        {
            let price: u64 = bars.iter().map(|bar| instance.stocks[bar.stock].cost).sum();
            let mut bars: Vec<Pattern> = bars.iter().map(|bar| node.unmerged(bar)).collect();
            bars.extend(fixed.iter().flat_map(|(bar, count)| vec![bar.clone(); *count as usize]));
            bars.sort();
            plans.insert((cost + u128::from(price), bars));
        }
    }
    plans
}
