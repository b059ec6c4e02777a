//! The ways to split a node in two. Every plan of the node lies in one of the halves, or can be
//! rearranged at no cost into one with the bar of a triple.

use std::ops::Range;
use std::sync::Arc;
use std::vec::Vec;

use crate::solve::instance::{Instance, Pattern};
use crate::solve::proof::node::{Limit, Node, Quota, Side, Tally};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Split {
    /// At least this many bars are cut from these stocks, or fewer.
    Bars { stocks: Range<usize>, at_least: u64 },
    /// The tally is at least this, or less.
    Tally { tally: Tally, at_least: u64 },
    /// At least this many pieces go uncut under this waiver, or fewer.
    Waived { waiver: usize, at_least: u64 },
    /// At least this many bars hold both groups, or fewer.
    Pair { groups: (usize, usize), at_least: u64 },
    /// This bar, which three groups fill exactly, is cut, or no bar holds any of these pairs of them.
    Triple { bar: Arc<Pattern>, pairs: Vec<(usize, usize)> },
}

impl Split {
    pub(crate) fn child(&self, instance: &Instance, parent: &Node, side: Side) -> Node {
        let mut child = parent.clone();
        match (self.clone(), side) {
            (Self::Bars { stocks, at_least }, _) => {
                let bars = at_least - u64::from(side == Side::AtMost);
                child.restrict(Quota { stocks, side, bars });
            }
            (Self::Tally { tally, at_least }, Side::AtLeast) => {
                child.span_mut(tally).least = at_least
            }
            (Self::Tally { tally, at_least }, Side::AtMost) => {
                child.span_mut(tally).most = at_least - 1
            }
            (Self::Waived { waiver, at_least }, Side::AtLeast) => child.waive(waiver, at_least),
            (Self::Waived { waiver, at_least }, Side::AtMost) => {
                child.waivers[waiver].count = at_least - 1;
            }
            (Self::Pair { groups, at_least }, Side::AtLeast) => child.merge(groups, at_least),
            (Self::Pair { groups, at_least }, Side::AtMost) => {
                child.limit(Limit::on_pair(groups, at_least - 1));
            }
            (Self::Triple { bar, .. }, Side::AtLeast) => _ = child.fix(instance, &bar, 1),
            (Self::Triple { pairs, .. }, Side::AtMost) => {
                for pair in pairs {
                    child.limit(Limit::on_pair(pair, 0));
                }
            }
        }
        child
    }
}
