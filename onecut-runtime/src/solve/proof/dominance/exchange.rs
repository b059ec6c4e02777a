//! When the pieces of a node are free to change places, which its dominance rules rest on.
//!
//! A limit on a pair is no obstacle. Follow a cheapest plan down the tree, and at each split on a pair
//! or a triple take the side that joins the pieces whenever it has one. A limit on that path is then
//! kept by every cheapest plan of the node that was split, so no exchange at equal cost can break it.

use crate::solve::instance::{Instance, UNLIMITED};
use crate::solve::proof::node::{Node, Side};

/// The longest stock of a node in which any pieces may take the place of a longer one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exchange {
    pub(crate) stock: usize,
    pub(crate) capacity: u64,
    /// The capacity of the next stock, or 0.
    next_longest: u64,
}

impl Exchange {
    /// `None` if a rule or a decision could forbid such a change, which may also empty a bar.
    pub(crate) fn of(instance: &Instance, node: &Node) -> Option<Self> {
        let is_free = instance.is_plain()
            && instance.slots == UNLIMITED
            && node.quotas.iter().all(|quota| quota.side == Side::AtMost);
        let supplies = is_free.then(|| node.supplies(instance))?;
        let mut usable = (0..supplies.len()).filter(|&stock| supplies[stock].most > 0);
        let stock = usable.next()?;
        let next_longest = usable.next().map_or(0, |next| instance.stocks[next].capacity);
        Some(Self { stock, capacity: instance.stocks[stock].capacity, next_longest })
    }

    /// The room beside `load`, if that fits this stock and no other.
    pub(crate) fn room(self, load: u64) -> Option<u64> {
        self.capacity.checked_sub(load).filter(|_| load > self.next_longest)
    }
}

/// The next two of `groups`, which run from short to long, whose sizes add up to `room`. They may be
/// one group twice. The groups that it has passed are taken off the list.
pub(crate) fn next_exact_pair(node: &Node, groups: &mut &[usize], room: u64) -> Option<[usize; 2]> {
    loop {
        let pair = [*groups.first()?, *groups.last()?];
        let size = node.groups[pair[0]].size + node.groups[pair[1]].size;
        *groups = if size < room { &groups[1..] } else { &groups[..groups.len() - 1] };
        if size == room {
            return Some(pair);
        }
    }
}
