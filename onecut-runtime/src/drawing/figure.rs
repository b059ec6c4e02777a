//! What is drawn for one set-up of the saw, and how its lengths are written.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use super::stretch::{Group, Stretch};
use crate::text::OneLine;
use crate::{Number, Pattern};

/// What all the figures of a drawing share.
#[derive(Clone, Copy)]
pub(super) struct Scale<'a> {
    /// The bar that fills the width.
    pub(super) longest: Number,
    pub(super) kerf: Number,
    pub(super) end_trim: Number,
    pub(super) unit: &'a str,
    pub(super) notation: Option<&'a dyn Fn(Number) -> String>,
}

impl Scale<'_> {
    pub(super) fn length(&self, length: Number) -> String {
        self.notation.map_or_else(|| length.to_string(), |notation| notation(length))
    }

    fn measure(&self, length: Number) -> String {
        let space = if self.unit.is_empty() { "" } else { " " };
        format!("{}{space}{}", self.length(length), self.unit)
    }
}

/// Bars of one container that are cut into the same lengths and ends, whatever the labels: one
/// set-up of the saw. [`Drawing::figures`](crate::Drawing::figures) lists them.
#[derive(Clone)]
#[doc(hidden)]
pub struct Figure<'a> {
    pub(super) group: Group<'a>,
    pub(super) scale: Scale<'a>,
}

impl<'a> Figure<'a> {
    /// The plan's patterns that it stands for. There is at least one, and all have the same
    /// container and leftover.
    #[must_use]
    pub fn patterns(&self) -> &[Pattern<'a>] {
        &self.group.patterns
    }

    /// How many bars it stands for.
    #[must_use]
    pub fn count(&self) -> u64 {
        self.patterns().iter().map(Pattern::count).sum()
    }

    /// The pieces of one bar, in cutting order.
    #[must_use]
    pub fn stretches(&self) -> &[Stretch<'a>] {
        &self.group.stretches
    }

    /// What stands above it: `Pattern 3: 2 × 6000 mm, scrap 4 mm` for the `number` 3.
    #[must_use]
    pub fn heading(&self, number: usize) -> String {
        let pattern = self.patterns()[0];
        let (container, leftover) = (pattern.container(), pattern.leftover());
        let label = container.label().map(|label| format!(" ({})", OneLine(label)));
        let rest = match (leftover.is_zero(), pattern.keeps_offcut()) {
            (true, _) => "nothing left".into(),
            (false, true) => format!("offcut {}", self.scale.measure(leftover)),
            (false, false) => format!("scrap {}", self.scale.measure(leftover)),
        };
        let (stock, label) = (self.scale.measure(container.length()), label.unwrap_or_default());
        format!("Pattern {number}: {} × {stock}{label}, {rest}", self.count())
    }

    /// All its pieces as one line.
    pub(super) fn caption(&self) -> String {
        let entry = |stretch: &Stretch<'_>| {
            let length = self.scale.length(stretch.length());
            let shape = stretch.shape().map(|shape| format!(" {shape}")).unwrap_or_default();
            let entry = format!("{} × {length}{shape} {}", stretch.count(), stretch.label());
            if stretch.mitres() == [None; 2] {
                return entry.trim_end().into();
            }
            let [near, far] =
                stretch.mitres().map(|end| OneLine(end.map_or("square", |it| it.name())));
            let shared = if stretch.shares_cut() { " shared" } else { "" };
            format!("{} (starts {near}{shared}, ends {far})", entry.trim_end())
        };
        self.stretches().iter().map(entry).collect::<Vec<String>>().join("; ")
    }
}

impl fmt::Debug for Figure<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Figure").field("patterns", &self.patterns()).finish_non_exhaustive()
    }
}
