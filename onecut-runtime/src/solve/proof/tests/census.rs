//! Counts of the branching rules and cuts that a tree has used.

use std::collections::BTreeMap;

use crate::solve::proof::branching::{Choice, Rule, Split};
use crate::solve::proof::node::{Node, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Event {
    Rule(Rule),
    /// A split on two copies of one group.
    Twin,
    /// A split on a pair that shares more than one bar.
    ManyPairs,
    /// A cut on this many groups was tight at a node that was split.
    Cut(usize),
}

#[derive(Debug, Default)]
pub(crate) struct Census(pub(super) BTreeMap<Event, u64>);

impl Census {
    pub(crate) fn count(&mut self, node: &Node, choice: &Choice) {
        let mut note = |event| *self.0.entry(event).or_default() += 1;
        note(Event::Rule(choice.rule));
        if let Split::Pair { groups: (a, b), at_least } = choice.split {
            (a == b).then(|| note(Event::Twin));
            (at_least > 1).then(|| note(Event::ManyPairs));
        }
        for cut in node.limits.iter().filter(|limit| limit.shape == Shape::Half) {
            note(Event::Cut(cut.members.len()));
        }
    }

    pub(super) fn add(&mut self, other: &Self) {
        other.0.iter().for_each(|(&event, count)| *self.0.entry(event).or_default() += count);
    }
}
