//! What a node's bound rests on, so that a certificate can repeat it.

use std::ops::Range;
use std::sync::Arc;
use std::vec::Vec;

use super::constraints::{Side, Tally};

#[derive(Clone, Debug)]
pub(crate) enum Evidence {
    /// Each group is worth its size.
    Sizes,
    /// Each group is worth its number of pieces.
    Pieces,
    /// More pieces are waived than a split allows.
    TooMany(Tally),
    Duals(Arc<Duals>),
    /// Only a certifying search keeps the duals.
    NotKept,
}

/// The whole numbers that one round of pricing worked with.
#[derive(Clone, Debug, Default)]
pub(crate) struct Duals {
    /// For each group.
    pub(crate) values: Vec<i64>,
    pub(crate) multipliers: Vec<(Row, i64)>,
    /// Each cut with its multiplier.
    pub(crate) cuts: Vec<(Members, i64)>,
}

/// Pairs of a group and its weight.
type Members = Arc<[(usize, u64)]>;

/// A rule that a split added.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Row {
    Bars(Range<usize>, Side),
    Tally(Tally, Side),
    /// By its position among the limits on pairs.
    Pair(usize),
}
