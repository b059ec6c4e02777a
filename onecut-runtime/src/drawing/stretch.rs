//! A plan condensed for people: the bars that are cut alike, and their stretches of equal pieces.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use crate::text::OneLine;
use crate::{Mitre, Number, Pattern, Plan, Run};

/// A plan that would name more labels than this names only [`FEW_LABELS`] at each stretch.
const MOST_LABELS: usize = 2000;
const FEW_LABELS: usize = 3;
/// A bar with more labels than this gives one stretch to each length.
const MOST_STRETCHES: usize = 50;

/// Neighbouring pieces of one length in the bars of a [`Figure`](crate::Figure). A piece with a
/// mitre is always a stretch by itself.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Stretch<'a> {
    length: Number,
    count: u64,
    start: Number,
    mitres: [Option<Mitre<'a>>; 2],
    shares_cut: bool,
    first_item: usize,
    /// Each label with its pieces in all the bars. No label is the empty one.
    labels: Vec<(&'a str, u64)>,
    /// How many further labels are left out.
    unnamed: usize,
}

impl<'a> Stretch<'a> {
    /// The length of each piece.
    #[must_use]
    pub fn length(&self) -> Number {
        self.length
    }

    /// How many pieces it has in one bar.
    #[must_use]
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Where the first piece starts, measured from the end of the untrimmed bar.
    #[must_use]
    pub fn start(&self) -> Number {
        self.start
    }

    /// The near end and the far end: see [`Piece::mitres`](crate::Piece::mitres).
    #[must_use]
    pub fn mitres(&self) -> [Option<Mitre<'a>>; 2] {
        self.mitres
    }

    /// Whether the near end shares its cut with the piece before it.
    #[must_use]
    pub fn shares_cut(&self) -> bool {
        self.shares_cut
    }

    /// The position of an item whose label all the pieces carry, unless their labels differ.
    #[must_use]
    pub fn item_index(&self) -> Option<usize> {
        (self.labels.len() == 1).then_some(self.first_item)
    }

    /// The label, or else each label with its number of pieces in all the bars, on [`OneLine`].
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

/// Patterns of one container that cut the same lengths and mitres, whatever the labels.
#[derive(Clone, Debug)]
pub(super) struct Group<'a> {
    /// Never empty.
    pub(super) patterns: Vec<Pattern<'a>>,
    pub(super) stretches: Vec<Stretch<'a>>,
}

/// Puts together the patterns that differ only in their labels. `labels` replace the items' own.
pub(super) fn groups<'a>(plan: Plan<'a>, labels: &'a [String]) -> Vec<Group<'a>> {
    let label = |run: &Run<'a>| match labels.get(run.item_index()) {
        Some(label) => label.as_str(),
        None => run.item().label().unwrap_or_default(),
    };
    let cuts =
        |pattern: Pattern<'a>| joined(pattern, |_| "").map(|it| (it.length, it.count, it.mitres));
    let is_alike = |&a: &Pattern<'a>, &b: &Pattern<'a>| {
        a.container_index() == b.container_index() && cuts(a).eq(cuts(b))
    };
    // A plan keeps patterns of one shape next to each other.
    let patterns: Vec<Pattern<'a>> = plan.patterns().iter().collect();
    let group = |alike: &[Pattern<'a>]| Group {
        patterns: alike.into(),
        stretches: stretches(alike, label),
    };
    let mut groups: Vec<Group<'a>> = patterns.chunk_by(is_alike).map(group).collect();

    let all = groups.iter().flat_map(|group| &group.stretches);
    if all.map(|stretch| stretch.labels.len()).sum::<usize>() > MOST_LABELS {
        for stretch in groups.iter_mut().flat_map(|group| &mut group.stretches) {
            stretch.unnamed = stretch.labels.len().saturating_sub(FEW_LABELS);
            stretch.labels.truncate(FEW_LABELS);
        }
    }
    groups
}

/// Where every bar carries the same few labels, each label gets a stretch of its own. Otherwise the
/// pieces of one length share a stretch, as they can stand in for each other.
fn stretches<'a>(
    patterns: &[Pattern<'a>],
    label: impl Fn(&Run<'a>) -> &'a str + Copy,
) -> Vec<Stretch<'a>> {
    let first = patterns[0];
    let marks = |pattern: Pattern<'a>| joined(pattern, label).map(|stretch| stretch.labels[0]);
    if marks(first).count() <= MOST_STRETCHES
        && patterns[1..].iter().all(|&other| marks(other).eq(marks(first)))
    {
        return joined(first, label).collect();
    }

    let mut stretches: Vec<Stretch<'a>> = joined(first, |_| "").collect();
    stretches.iter_mut().for_each(|stretch| stretch.labels.clear());
    let mut places: BTreeMap<(usize, &str), usize> = BTreeMap::new();
    for pattern in patterns {
        let (mut at, mut filled) = (0, 0);
        for run in pattern.runs() {
            if filled == stretches[at].count {
                (at, filled) = (at + 1, 0);
            }
            filled += run.count();
            let (labels, label) = (&mut stretches[at].labels, label(&run));
            let place = *places.entry((at, label)).or_insert_with(|| {
                labels.push((label, 0));
                labels.len() - 1
            });
            labels[place].1 += run.count() * pattern.count();
        }
    }
    stretches
}

/// Joins a pattern's neighbouring runs of square pieces that agree in length and `label`.
fn joined<'a>(
    pattern: Pattern<'a>,
    label: impl Fn(&Run<'a>) -> &'a str,
) -> impl Iterator<Item = Stretch<'a>> {
    let mut runs = pattern.runs().into_iter().peekable();
    core::iter::from_fn(move || {
        let first = runs.next()?;
        let (length, mark, mut count) = (first.item().length(), label(&first), first.count());
        let is_square = |run: &Run<'a>| run.item().mitres() == [None; 2];
        let is_alike = |run: &Run<'a>| run.item().length() == length && label(run) == mark;
        while let Some(run) =
            runs.next_if(|run| is_square(&first) && is_square(run) && is_alike(run))
        {
            count += run.count();
        }
        let (start, first_item) = (first.start(), first.item_index());
        let labels = Vec::from([(mark, count)]);
        let (mitres, shares_cut) = (first.first().mitres(), first.first().shares_cut());
        Some(Stretch { length, count, start, mitres, shares_cut, first_item, labels, unnamed: 0 })
    })
}
