//! What binds a node besides its demand: limits on pairs, quotas of bars, tallies, and waivers
//! of pieces.

use std::ops::Range;
use std::sync::Arc;
use std::vec::Vec;

use crate::solve::instance::{Instance, Lot, Pattern, Shortfall, UNLIMITED};
use crate::sort::Sort;

/// How a [`Limit`] counts a bar, from the weights of the members in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Once if it holds both sides of a pair. Weights are the bits 1 and 2.
    Pair,
    /// Once if its weights add up to two or more: a pair whose sides are the same group.
    Twin,
    /// Half the sum of its weights, rounded down: a subset-row cut.
    Half,
}

impl Shape {
    /// The state of a bar after adding `copies`, at least one, of a member.
    pub(crate) fn add(self, state: u64, weight: u64, copies: u64) -> u64 {
        if self == Self::Pair { state | weight } else { state + weight * copies }
    }

    /// How often a bar in this state counts. It never falls as pieces are added.
    pub(crate) fn count(self, state: u64) -> u64 {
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
pub(crate) struct Limit {
    pub(crate) shape: Shape,
    /// Pairs of a group and its weight.
    pub(crate) members: Arc<[(usize, u64)]>,
    pub(crate) most: u64,
}

impl Limit {
    pub(crate) fn new(shape: Shape, members: &[(usize, u64)], most: u64) -> Self {
        Self { shape, members: members.into(), most }
    }

    /// At most `most` bars hold both `a` and `b`.
    pub(crate) fn on_pair((a, b): (usize, usize), most: u64) -> Self {
        if a == b {
            Self::new(Shape::Twin, &[(a, 1)], most)
        } else {
            Self::new(Shape::Pair, &[(a, 1), (b, 2)], most)
        }
    }

    /// The state of a bar that holds `items`.
    pub(crate) fn state(&self, items: &[(usize, u64)]) -> u64 {
        items.iter().fold(0, |state, &(group, copies)| {
            let member = self.members.iter().find(|member| member.0 == group);
            member.map_or(state, |&(_, weight)| self.shape.add(state, weight, copies))
        })
    }

    pub(crate) fn count(&self, pattern: &Pattern) -> u64 {
        self.shape.count(self.state(&pattern.items))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    AtLeast,
    AtMost,
}

impl Side {
    /// The factor that turns a row on this side into a `>=` row.
    pub(crate) fn sign(self) -> f64 {
        if self == Self::AtLeast { 1.0 } else { -1.0 }
    }
}

/// A bound on the number of bars cut from a range of stocks.
#[derive(Clone, Debug)]
pub(crate) struct Quota {
    pub(crate) stocks: Range<usize>,
    pub(crate) side: Side,
    pub(crate) bars: u64,
}

/// A count over a whole plan that a split can bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Tally {
    /// The bars that are left with a remnant. With a fraction of one, the LP disposes of room that is
    /// too much to spread over the other bars, and too little to keep.
    Remnants,
    /// The waived pieces of all kinds. With a fraction of one, the LP saves a fraction of a kerf,
    /// and splits on single waivers only move that fraction about.
    Waived,
    /// The waived pieces of the longest kinds, this many. Splits on single waivers would only move a
    /// fraction to a kind of nearly the same length.
    LongestWaived(usize),
}

impl Tally {
    /// Whether it counts the waived pieces of `kind`.
    pub(crate) fn covers(self, kind: usize) -> bool {
        match self {
            Self::Remnants => false,
            Self::Waived => true,
            Self::LongestWaived(kinds) => kind < kinds,
        }
    }
}

/// The range that is left for a [`Tally`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) least: u64,
    /// It may be [`UNLIMITED`].
    pub(crate) most: u64,
}

impl Span {
    pub(crate) const ANY: Self = Self { least: 0, most: UNLIMITED };

    /// Counts `count` more, which must be within the range's end.
    pub(crate) fn take(&mut self, count: u64) {
        self.least = self.least.saturating_sub(count);
        self.most -= if self.most == UNLIMITED { 0 } else { count };
    }

    /// The bounds that say something.
    pub(crate) fn sides(self) -> impl Iterator<Item = (Side, u64)> {
        let least = (self.least > 0).then_some((Side::AtLeast, self.least));
        least.into_iter().chain((self.most != UNLIMITED).then_some((Side::AtMost, self.most)))
    }
}

/// Leave for some pieces of one kind to stay uncut.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Waiver {
    pub(crate) kind: usize,
    /// What each piece adds to a plan's cost.
    pub(crate) cost: u64,
    /// What each piece takes of the allowance. It is 0 if there is a cost.
    pub(crate) loss: u64,
    pub(crate) count: u64,
    /// The pieces that have been waived under it for good.
    pub(crate) taken: u64,
}

impl Waiver {
    /// Those of the extra pieces, and of the ordered ones if a plan may be partial. They are sorted.
    pub(crate) fn all(instance: &Instance) -> Vec<Self> {
        let extra =
            |(kind, &count): (usize, &u64)| Self { kind, cost: 0, loss: 0, count, taken: 0 };
        let ordered = |&Lot { kind, value, count }: &Lot| match instance.shortfall {
            Shortfall::Refused => None,
            Shortfall::Priced => Some(Self { kind, cost: value, loss: 0, count, taken: 0 }),
            Shortfall::Within(_) => Some(Self { kind, cost: 0, loss: value, count, taken: 0 }),
        };
        let mut waivers: Vec<Self> = (instance.extra.iter().enumerate().map(extra))
            .chain(instance.lots.iter().filter_map(ordered))
            .filter(|waiver| waiver.count > 0)
            .collect();
        waivers.order_by(Ord::cmp);
        waivers
    }
}
