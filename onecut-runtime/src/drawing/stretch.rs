//! A plan condensed for people: the bars that are cut alike, and their stretches of equal pieces.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::ends::{ItemEnds, LaidEnds, Shape, laid};
use crate::text::OneLine;
use crate::{Mitre, Number, Pattern, Plan, Run};

/// A plan that would name more labels than this names only [`FEW_LABELS`] at each stretch.
const MOST_LABELS: usize = 2000;
const FEW_LABELS: usize = 3;
/// A bar with more labels than this gives one stretch to each length.
const MOST_STRETCHES: usize = 50;

/// Neighbouring pieces of one length and shape in the bars of a [`Figure`](crate::Figure). A piece
/// with a nested mitre is always a stretch by itself.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Stretch<'a> {
    length: Number,
    count: u64,
    start: Number,
    mitres: [Option<Mitre<'a>>; 2],
    pub(super) ends: LaidEnds<'a>,
    shape: Option<Shape>,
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

    /// How the ends of each piece lean, if the drawing was told and they are not both square.
    #[must_use]
    pub fn shape(&self) -> Option<Shape> {
        self.shape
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

/// Patterns of one container that cut the same lengths and ends, whatever the labels.
#[derive(Clone, Debug)]
pub(super) struct Group<'a> {
    /// Never empty.
    pub(super) patterns: Vec<Pattern<'a>>,
    pub(super) stretches: Vec<Stretch<'a>>,
}

/// Puts together the patterns that differ only in their labels. `labels` replace the items' own.
pub(super) fn groups<'a>(
    plan: Plan<'a>,
    labels: &'a [String],
    ends: &'a [ItemEnds],
) -> Vec<Group<'a>> {
    let label = |run: &Run<'a>| match labels.get(run.item_index()) {
        Some(label) => label.as_str(),
        None => run.item().label().unwrap_or_default(),
    };
    let mut places = BTreeMap::new();
    let mut alike: Vec<Vec<Pattern<'a>>> = Vec::new();
    for pattern in plan.patterns() {
        let cuts = joined(pattern, ends, |_| "").map(|it| (it.length, it.count, it.ends));
        let key = (pattern.container_index(), cuts.collect::<Vec<_>>());
        let place = *places.entry(key).or_insert_with(|| {
            alike.push(Vec::new());
            alike.len() - 1
        });
        alike[place].push(pattern);
    }
    let group = |patterns: Vec<Pattern<'a>>| Group {
        stretches: stretches(&patterns, ends, label),
        patterns,
    };
    let mut groups: Vec<Group<'a>> = alike.into_iter().map(group).collect();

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
    ends: &'a [ItemEnds],
    label: impl Fn(&Run<'a>) -> &'a str + Copy,
) -> Vec<Stretch<'a>> {
    let first = patterns[0];
    let marks =
        |pattern: Pattern<'a>| joined(pattern, ends, label).map(|stretch| stretch.labels[0]);
    if marks(first).count() <= MOST_STRETCHES
        && patterns[1..].iter().all(|&other| marks(other).eq(marks(first)))
    {
        return joined(first, ends, label).collect();
    }

    let mut stretches: Vec<Stretch<'a>> = joined(first, ends, |_| "").collect();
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

/// Joins a pattern's neighbouring runs that agree in length, ends and `label`, unless they are nested.
fn joined<'a>(
    pattern: Pattern<'a>,
    known: &'a [ItemEnds],
    label: impl Fn(&Run<'a>) -> &'a str,
) -> impl Iterator<Item = Stretch<'a>> {
    let mut runs = laid(pattern, known).peekable();
    core::iter::from_fn(move || {
        let (first, ends) = runs.next()?;
        let length = first.item().length();
        let mark = label(&first);
        let mitres = first.first().mitres();
        let is_alike = |(run, own): &(Run<'a>, LaidEnds<'a>)| {
            *own == ends && run.item().length() == length && label(run) == mark
        };
        let mut count = first.count();
        while let Some((run, _)) = runs.next_if(|next| mitres == [None; 2] && is_alike(next)) {
            count += run.count();
        }
        Some(Stretch {
            length,
            count,
            start: first.start(),
            mitres,
            ends,
            shape: Shape::of(ends).filter(|_| !known.is_empty()),
            shares_cut: first.first().shares_cut(),
            first_item: first.item_index(),
            labels: Vec::from([(mark, count)]),
            unnamed: 0,
        })
    })
}
