//! Best-fit decreasing on a histogram. Equal bins are filled together, so the time depends on the
//! number of distinct sizes, and not on their counts.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::iter;

use super::instance::{Batch, Instance};
use crate::sort::Sort;

/// Equal bins that were opened one after the other.
#[derive(Clone, Copy)]
struct Group {
    first_bin: u64,
    bins: u64,
    room: u64,
    slots: u64,
    /// What went in last. Groups that have split share their earlier additions.
    latest: Option<usize>,
}

struct Addition {
    class: usize,
    copies: u64,
    earlier: Option<usize>,
}

#[derive(Default)]
struct Bins {
    /// By their room, and then by their age.
    open: BTreeMap<(u64, u64), Group>,
    full: Vec<Group>,
    additions: Vec<Addition>,
}

impl Bins {
    fn keep(&mut self, group: Group) {
        if group.bins == 0 {
            return;
        }
        if group.room == 0 || group.slots == 0 {
            self.full.push(group);
        } else {
            self.open.insert((group.room, group.first_bin), group);
        }
    }

    fn take_tightest(&mut self, size: u64) -> Option<Group> {
        let key = *self.open.range((size, 0)..).next()?.0;
        self.open.remove(&key)
    }

    fn batch(&self, group: &Group) -> Batch {
        let additions = iter::successors(group.latest, |&at| self.additions[at].earlier);
        let contents = additions.map(|at| (self.additions[at].class, self.additions[at].copies));
        Batch { bins: group.bins, contents: contents.collect() }
    }
}

/// Gives each size, from the largest down, to the fullest bin that can take it, and among equally
/// full ones to the oldest. Sizes of zero are left out.
pub(super) fn pack(instance: &Instance) -> Vec<Batch> {
    let mut order: Vec<usize> = (0..instance.classes.len()).collect();
    order.order_by_key(|&class| Reverse(instance.classes[class].0));
    let (mut packed, mut opened) = (Bins::default(), 0);
    for class in order {
        let (size, mut left) = instance.classes[class];
        while size > 0 && left > 0 {
            let group = packed.take_tightest(size).unwrap_or_else(|| {
                let (room, slots) = (instance.capacity, instance.slots());
                let bins = left.div_ceil(slots.min(room / size));
                opened += bins;
                Group { first_bin: opened - bins, bins, room, slots, latest: None }
            });
            // A bin that takes one copy is still the fullest, so it takes all that it can.
            let copies = left.min(group.slots).min(group.room / size);
            let bins = group.bins.min(left / copies);
            left -= bins * copies;
            packed.additions.push(Addition { class, copies, earlier: group.latest });
            let latest = Some(packed.additions.len() - 1);
            let (room, slots) = (group.room - copies * size, group.slots - copies);
            packed.keep(Group { bins, room, slots, latest, ..group });
            packed.keep(Group {
                first_bin: group.first_bin + bins,
                bins: group.bins - bins,
                ..group
            });
        }
    }
    packed.full.iter().chain(packed.open.values()).map(|group| packed.batch(group)).collect()
}
