//! Nested mitres, under which what a bar holds depends on which pieces meet in it.
//!
//! The instance's sizes are then the least that a piece can take: its own size, less half of what
//! each of its ends can save. Pieces that fit a bar also fit it by those sizes, so every bound on
//! them holds. The converse does not, so each pattern is checked here as well.

use std::ops::RangeInclusive;
use std::vec::Vec;

use crate::nesting::Joints;
use crate::problem::Shape;

/// All lengths are in the problem's own units.
#[derive(Clone, Debug)]
pub(crate) struct Nesting {
    /// For each kind.
    pub(super) shapes: Vec<Shape>,
    /// For each stock.
    pub(super) capacities: Vec<u64>,
    /// For each kind of end.
    pub(super) savings: Vec<u64>,
    /// The room that no bar may be left with. The least sizes say nothing about that room.
    pub(super) forbidden: Option<RangeInclusive<u64>>,
}

impl Nesting {
    /// Whether some order and turn of these pairs of a kind and its copies suits a bar of `stock`.
    pub(super) fn allows(&self, stock: usize, items: &[(usize, u64)]) -> bool {
        let load = items.iter().map(|&(kind, copies)| self.shapes[kind].size * copies).sum();
        let capacity = self.capacities[stock];
        if load <= capacity && self.forbidden.is_none() {
            return true;
        }
        let pieces = items.iter().map(|&(kind, copies)| (self.shapes[kind].ends, copies));
        let joints = Joints::tightest(pieces, |end| self.savings[end as usize]);
        joints.fitted(load, capacity, self.forbidden.clone()).is_some()
    }

    /// The same rule for some of the kinds and stocks, which are numbered afresh.
    pub(super) fn part(&self, pieces: &[(usize, u64)], bars: &[(usize, u64)]) -> Self {
        Self {
            shapes: pieces.iter().map(|&(kind, _)| self.shapes[kind]).collect(),
            capacities: bars.iter().map(|&(stock, _)| self.capacities[stock]).collect(),
            savings: self.savings.clone(),
            forbidden: self.forbidden.clone(),
        }
    }
}
