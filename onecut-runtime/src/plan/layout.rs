//! A pattern as anyone may state it, before the verifier has seen it.

use alloc::vec::Vec;

use super::Pattern;

/// An unchecked pattern, as input to [`OwnedPlan::new`](crate::OwnedPlan::new).
///
/// Needs the feature `builder`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    pub(crate) container: usize,
    pub(crate) count: u64,
    pub(crate) items: Vec<(usize, u64)>,
}

impl Layout {
    /// `count` of the container at position `container`, each cut into `items`: pairs of an item's
    /// position and its number of pieces.
    #[must_use]
    pub fn new(
        container: usize,
        count: u64,
        items: impl IntoIterator<Item = (usize, u64)>,
    ) -> Self {
        Self { container, count, items: items.into_iter().collect() }
    }
}

impl From<Pattern<'_>> for Layout {
    fn from(pattern: Pattern<'_>) -> Self {
        let items = pattern.runs().into_iter().map(|run| (run.item_index(), run.count()));
        Self::new(pattern.container_index(), pattern.count(), items)
    }
}
