//! How a problem is stored. The macros emit these types, so their fields are visible.

#![allow(missing_docs)]

use crate::Number;

/// A range of bytes in [`ProblemData::labels`]. Empty means no label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    pub start: usize,
    pub len: usize,
}

impl Label {
    pub(super) const fn within(self, labels: &str) -> Option<&str> {
        if self.len == 0 { None } else { Some(labels.split_at(self.start).1.split_at(self.len).0) }
    }
}

/// Compares one text with many labels. It takes no slices and makes no calls, since those are what
/// a look-up in a constant would spend its time on.
pub(crate) struct LabelSearch<'a> {
    labels: &'a [u8],
    wanted: &'a [u8],
    len: usize,
}

impl<'a> LabelSearch<'a> {
    pub(crate) const fn new(labels: &'a str, wanted: &'a str) -> Self {
        Self { labels: labels.as_bytes(), wanted: wanted.as_bytes(), len: wanted.len() }
    }

    /// Whether `label` is the text. An empty text is no label, and so matches nothing.
    pub(crate) const fn matches(&self, label: &Label) -> bool {
        if label.len != self.len {
            return false;
        }
        // The names in one list tend to differ at their ends.
        let mut at = self.len;
        while at > 0 {
            at -= 1;
            if self.labels[label.start + at] != self.wanted[at] {
                return false;
            }
        }
        self.len > 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ContainerData {
    pub length: Number,
    pub available: Option<u64>,
    pub cost: Number,
    pub label: Label,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ItemData {
    pub length: Number,
    pub quantity: u64,
    pub max_quantity: u64,
    pub value: Number,
    pub label: Label,
    pub ends: Ends,
}

/// An item's two ends. Each is [`SQUARE`], or a position in [`ProblemData::mitres`] plus one.
pub type Ends = [u32; 2];

/// The end that is no mitre.
pub const SQUARE: u32 = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MitreData {
    pub name: Label,
    pub saving: Number,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Settings {
    pub kerf: Number,
    pub trim: Number,
    pub end_trim: Number,
    pub max_pieces: Option<u64>,
    pub min_offcut: Option<Number>,
    pub forbidden_leftover: Option<(Number, Option<Number>)>,
    pub partial: bool,
    /// Model units in one unit of length: the least common denominator of the lengths.
    pub length_scale: u64,
    /// The least common denominator of the costs.
    pub cost_scale: u64,
    /// The least common denominator of the ordered items' values, or 1 unless `partial`.
    pub value_scale: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ProblemData<'a> {
    pub containers: &'a [ContainerData],
    pub items: &'a [ItemData],
    /// Each different mitre once, in the order in which the items have them.
    pub mitres: &'a [MitreData],
    pub labels: &'a str,
    pub settings: &'a Settings,
}
