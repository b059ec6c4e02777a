//! The rows that branching and cutting add to the master LP.

use std::ops::Range;
use std::sync::Arc;

use super::packing::Pattern;

/// What the last LP knew of a row, from which the next one starts.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Hint {
    pub(super) dual: f64,
    /// Whether the row's slack was outside the basis.
    pub(super) is_tight: bool,
}

/// How a [`Limit`] counts a bar, from the weights of the members in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// Once if it holds both sides of a pair. Weights are the bits 1 and 2.
    Pair,
    /// Once if its weights add up to two or more: a pair whose sides are the same group.
    Twin,
    /// Half the sum of its weights, rounded down: a subset-row cut.
    Half,
}

impl Shape {
    /// The state of a bar after adding `copies`, at least one, of a member.
    pub(super) fn add(self, state: u64, weight: u64, copies: u64) -> u64 {
        if self == Self::Pair { state | weight } else { state + weight * copies }
    }

    /// How often a bar in this state counts. It never falls as pieces are added.
    pub(super) fn count(self, state: u64) -> u64 {
        match self {
            Self::Pair => u64::from(state == 3),
            Self::Twin => u64::from(state >= 2),
            Self::Half => state / 2,
        }
    }
}

/// An upper limit on the bars that hold certain groups together. A limit of 0 is no row: it
/// forbids the patterns that would count.
#[derive(Clone, Debug)]
pub(super) struct Limit {
    pub(super) shape: Shape,
    /// Pairs of a group and its weight.
    pub(super) members: Arc<[(usize, u64)]>,
    pub(super) most: u64,
    pub(super) hint: Hint,
}

impl Limit {
    pub(super) fn new(shape: Shape, members: &[(usize, u64)], most: u64) -> Self {
        Self { shape, members: members.into(), most, hint: Hint::default() }
    }

    /// The state of a bar that holds `items`.
    pub(super) fn state(&self, items: &[(usize, u64)]) -> u64 {
        items.iter().fold(0, |state, &(group, copies)| {
            let member = self.members.iter().find(|member| member.0 == group);
            member.map_or(state, |&(_, weight)| self.shape.add(state, weight, copies))
        })
    }

    pub(super) fn count(&self, pattern: &Pattern) -> u64 {
        self.shape.count(self.state(&pattern.items))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    AtLeast,
    AtMost,
}

impl Side {
    /// The factor that turns a row on this side into a `>=` row.
    pub(super) fn sign(self) -> f64 {
        if self == Self::AtLeast { 1.0 } else { -1.0 }
    }
}

/// A bound on the number of bars cut from a range of stocks.
#[derive(Clone, Debug)]
pub(super) struct Quota {
    pub(super) stocks: Range<usize>,
    pub(super) side: Side,
    pub(super) bars: u64,
    pub(super) hint: Hint,
}

impl Quota {
    pub(super) fn new(stocks: Range<usize>, side: Side, bars: u64) -> Self {
        Self { stocks, side, bars, hint: Hint::default() }
    }
}
