//! A plan condensed for people: what to buy, and the bars that are cut alike.

#![allow(missing_docs)]

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use crate::text::OneLine;
use crate::{Container, Number, Pattern, Plan, Run};

/// A plan that would name more labels than this names only [`FEW_LABELS`] at each cut.
const MOST_LABELS: usize = 2000;
const FEW_LABELS: usize = 3;

/// One line of the shopping list.
#[derive(Clone, Copy, Debug)]
pub struct Purchase<'a> {
    pub index: usize,
    pub container: Container<'a>,
    pub count: u64,
    /// Of all `count` together.
    pub cost: Number,
}

/// The containers that a plan uses, in the order of the problem.
#[must_use]
pub fn purchases(plan: Plan<'_>) -> Vec<Purchase<'_>> {
    let mut counts: BTreeMap<usize, u64> = BTreeMap::new();
    for pattern in plan.patterns() {
        *counts.entry(pattern.container_index()).or_default() += pattern.count();
    }
    let problem = plan.problem();
    let purchase = |(index, count): (usize, u64)| {
        let cost = problem.cost_of(u128::from(count) * u128::from(problem.price(index)));
        Purchase { index, container: problem.container(index), count, cost }
    };
    counts.into_iter().map(purchase).collect()
}

/// The share of the stock's length that becomes pieces. It is 1 for an empty plan.
#[must_use]
pub fn material_yield(plan: Plan<'_>) -> f64 {
    let stock = plan.stock_length();
    if stock.is_zero() { 1.0 } else { plan.piece_length().to_f64() / stock.to_f64() }
}

/// The share of `cost` that a better plan could save at most.
#[must_use]
pub fn gap(cost: Number, lower_bound: Number) -> f64 {
    let excess = cost.checked_sub(lower_bound).unwrap_or_default();
    if excess.is_zero() { 0.0 } else { excess.to_f64() / cost.to_f64() }
}

/// The gap as a percentage. One above zero never shows as zero, which would look like a proof.
#[must_use]
pub fn gap_text(cost: Number, lower_bound: Number) -> String {
    match 100.0 * gap(cost, lower_bound) {
        percent if percent > 0.0 && percent < 0.01 => "under 0.01%".into(),
        percent => format!("{percent:.2}%"),
    }
}

/// The plan in one line.
#[must_use]
pub fn verdict(plan: Plan<'_>) -> String {
    let (bars, cost, bound) = (plan.container_count(), plan.cost(), plan.lower_bound());
    let proof = if plan.status().is_optimal() {
        "proven optimal".into()
    } else {
        format!("lower bound {bound}, gap {}", gap_text(cost, bound))
    };
    let (plural, percent) = (if bars == 1 { "" } else { "s" }, 100.0 * material_yield(plan));
    format!("{bars} bar{plural}, yield {percent:.1}%, cost {cost}, {proof}")
}

/// Bars of one container that are cut into the same lengths, whatever the labels.
#[derive(Clone, Debug)]
pub struct Group<'a> {
    /// One of the patterns: it gives the container and the leftover.
    pub pattern: Pattern<'a>,
    pub count: u64,
    pub cuts: Vec<Cut<'a>>,
}

/// Neighbouring pieces of one length in a [`Group`].
#[derive(Clone, Debug)]
pub struct Cut<'a> {
    pub length: Number,
    /// In one bar.
    pub count: u64,
    pub start: Number,
    /// Each label with its pieces in all the group's bars. No label is the empty one.
    labels: Vec<(&'a str, u64)>,
    /// How many further labels are left out.
    unnamed: usize,
}

impl Cut<'_> {
    /// Whether the pieces carry different labels.
    pub(super) fn is_mixed(&self) -> bool {
        self.labels.len() > 1
    }

    /// The label, or else each label with its number of pieces, as harmless text.
    #[must_use]
    pub fn label(&self) -> String {
        if let [(label, _)] = self.labels[..] {
            return OneLine(label).to_string();
        }
        let counted = |&(label, count): &(&str, u64)| {
            format!("{} ({count})", OneLine(if label.is_empty() { "no label" } else { label }))
        };
        let mut parts: Vec<String> = self.labels.iter().map(counted).collect();
        if self.unnamed > 0 {
            parts.push(format!("and {} more", self.unnamed));
        }
        parts.join(", ")
    }
}

/// The plan's patterns, with those that differ only in their labels put together.
#[must_use]
pub fn groups(plan: Plan<'_>) -> Vec<Group<'_>> {
    let shape = |pattern: Pattern<'_>| {
        let lengths = stretches(pattern, |run| run.item().length());
        let lengths: Vec<(Number, u64)> = lengths.map(|cut| (cut.length, cut.count)).collect();
        (pattern.container_index(), lengths)
    };
    // A plan keeps patterns of one shape next to each other.
    let patterns: Vec<Pattern<'_>> = plan.patterns().iter().collect();
    let mut groups: Vec<Group<'_>> =
        patterns.chunk_by(|&a, &b| shape(a) == shape(b)).map(group).collect();
    let named = |group: &Group<'_>| group.cuts.iter().map(|cut| cut.labels.len()).sum::<usize>();
    if groups.iter().map(named).sum::<usize>() > MOST_LABELS {
        for cut in groups.iter_mut().flat_map(|group| &mut group.cuts) {
            cut.unnamed = cut.labels.len().saturating_sub(FEW_LABELS);
            cut.labels.truncate(FEW_LABELS);
        }
    }
    groups
}

/// Where every bar carries the same few labels, each label gets a cut of its own. Otherwise the
/// pieces of one length share a cut, as they can stand in for each other.
fn group<'a>(patterns: &[Pattern<'a>]) -> Group<'a> {
    const MOST_CUTS: usize = 50;
    let pattern = patterns[0];
    let count: u64 = patterns.iter().map(Pattern::count).sum();
    let by_label = |pattern| stretches(pattern, |run| (run.item().length(), run.item().label()));
    let marks = |pattern| by_label(pattern).map(|cut| (cut.labels[0].0, cut.count));
    if marks(pattern).count() <= MOST_CUTS
        && patterns[1..].iter().all(|&other| marks(other).eq(marks(pattern)))
    {
        return Group { pattern, count, cuts: by_label(pattern).collect() };
    }

    let mut cuts: Vec<Cut<'a>> = stretches(pattern, |run| run.item().length()).collect();
    cuts.iter_mut().for_each(|cut| cut.labels.clear());
    let mut places: BTreeMap<(usize, &str), usize> = BTreeMap::new();
    for other in patterns {
        let mut at = 0;
        for run in other.runs() {
            at += usize::from(cuts[at].length != run.item().length());
            let (labels, label) = (&mut cuts[at].labels, run.item().label().unwrap_or_default());
            let place = *places.entry((at, label)).or_insert_with(|| {
                labels.push((label, 0));
                labels.len() - 1
            });
            labels[place].1 += run.count() * other.count();
        }
    }
    Group { pattern, count, cuts }
}

/// Joins a pattern's neighbouring runs that agree in `key`. Each cut has its first run's label.
fn stretches<'a, K: PartialEq>(
    pattern: Pattern<'a>,
    key: impl Fn(&Run<'a>) -> K,
) -> impl Iterator<Item = Cut<'a>> {
    let mut runs = pattern.runs().into_iter().peekable();
    core::iter::from_fn(move || {
        let first = runs.next()?;
        let mut count = first.count();
        while let Some(run) = runs.next_if(|run| key(run) == key(&first)) {
            count += run.count();
        }
        let labels = Vec::from([(first.item().label().unwrap_or_default(), count)]);
        Some(Cut { length: first.item().length(), count, start: first.start(), labels, unnamed: 0 })
    })
}
