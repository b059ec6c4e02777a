//! How a model is stored. The macros emit this type, so its fields are visible.
//!
//! The large tables are little-endian bytes, because rustc compiles one byte string far faster
//! than as many integer literals.
//!
//! A *node* is a length that has a usage or a balance row, and its number is that row's position:
//! first the container lengths from long to short, then the other lengths from short to long.

#![allow(missing_docs)]

use super::Form;
use crate::Problem;

/// A packed `u32`.
pub(super) type Index = [u8; 4];
/// A packed `u64`.
pub(super) type Amount = [u8; 8];

/// In place of a node or a row that does not exist.
pub(super) const NONE: u32 = u32::MAX;

pub(super) const fn index(packed: Index) -> usize {
    u32::from_le_bytes(packed) as usize
}

pub(super) const fn optional_index(packed: Index) -> Option<usize> {
    match u32::from_le_bytes(packed) {
        NONE => None,
        index => Some(index as usize),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ModelData<'a> {
    pub problem: Problem<'a>,
    pub form: Form,
    pub residuals: &'a [u64],
    /// How many nodes are container lengths.
    pub usage_rows: usize,
    /// For each node, its length and the quantity ordered of it.
    pub nodes: &'a [Amount],
    /// For each cut, the nodes of its source, its piece and its rest.
    pub cuts: &'a [Index],
    /// For each container, its node and its availability row.
    pub stock: &'a [Index],
    /// For each availability row, its container.
    pub limits: &'a [Index],
    /// For each node, where its row starts in `terms`; and at last, the length of `terms`.
    pub starts: &'a [Index],
    /// The variables of each node's row, in order. Coefficients follow from `cuts`.
    pub terms: &'a [Index],
}

/// The nodes that one cut touches.
#[derive(Clone, Copy)]
pub(super) struct Ends {
    pub(super) source: usize,
    pub(super) piece: usize,
    pub(super) rest: Option<usize>,
}

impl Ends {
    /// The pieces of `node` that the cut produces, minus those it consumes.
    pub(super) const fn net(self, node: usize) -> i64 {
        let rest = matches!(self.rest, Some(rest) if rest == node);
        (self.piece == node) as i64 + rest as i64 - (self.source == node) as i64
    }
}

impl ModelData<'_> {
    pub(super) const fn container_count(&self) -> usize {
        self.problem.data.containers.len()
    }

    pub(super) const fn node_count(&self) -> usize {
        self.nodes.len() / 2
    }

    pub(super) const fn cut_count(&self) -> usize {
        self.cuts.len() / 3
    }

    pub(super) const fn length(&self, node: usize) -> u64 {
        u64::from_le_bytes(self.nodes[2 * node])
    }

    pub(super) const fn demand(&self, node: usize) -> u64 {
        u64::from_le_bytes(self.nodes[2 * node + 1])
    }

    pub(super) const fn ends(&self, cut: usize) -> Ends {
        Ends {
            source: index(self.cuts[3 * cut]),
            piece: index(self.cuts[3 * cut + 1]),
            rest: optional_index(self.cuts[3 * cut + 2]),
        }
    }

    pub(super) const fn node_of(&self, container: usize) -> usize {
        index(self.stock[2 * container])
    }

    /// The variables of a node's row. Usage variables come first.
    pub(super) const fn row(&self, node: usize) -> &[Index] {
        let (start, end) = (index(self.starts[node]), index(self.starts[node + 1]));
        self.terms.split_at(end).0.split_at(start).1
    }

    /// Whether another container has this one's length.
    pub(super) const fn shares_length(&self, container: usize) -> bool {
        let row = self.row(self.node_of(container));
        row.len() > 1 && index(row[1]) < self.container_count()
    }

    /// The node of `length`, among the usage rows or among the balance rows.
    pub(super) const fn find_node(&self, length: u64, usage: bool) -> Option<usize> {
        let (mut low, mut high) =
            if usage { (0, self.usage_rows) } else { (self.usage_rows, self.node_count()) };
        while low < high {
            let middle = low.midpoint(high);
            if self.length(middle) == length {
                return Some(middle);
            } else if (self.length(middle) > length) == usage {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        None
    }

    /// Cuts are sorted by source and then by piece, both from long to short.
    pub(super) const fn find_cut(&self, source: u64, piece: u64) -> Option<usize> {
        let (mut low, mut high) = (0, self.cut_count());
        while low < high {
            let middle = low.midpoint(high);
            let ends = self.ends(middle);
            let (k, l) = (self.length(ends.source), self.length(ends.piece));
            if k == source && l == piece {
                return Some(middle);
            } else if k > source || (k == source && l > piece) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        None
    }
}
