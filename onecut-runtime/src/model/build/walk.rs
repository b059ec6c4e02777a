//! Finds a model's lengths and cuts, by cutting every length that is reached, longest first.
//!
//! The reduced form is exact because each of its cuts can be made, and because every pattern
//! within the ordered quantities has a path: take its pieces from long to short. The pieces still
//! to come are always within the allowance of the length reached, and they fit in it. A length
//! that is reached in several ways takes the greatest allowance, which keeps both facts true.

use super::demand::{Demand, longest_capacity};
use super::fill::{Allowance, Fills};
use crate::model::data::NONE;
use crate::{Problem, heap};

/// Lengths and the cuts between them. The first lengths are those of the demands, in order.
pub(super) struct Graph<'a> {
    pub(super) nodes: &'a mut [Node],
    /// The numbers of each cut's source, piece and rest, in the order of the model.
    pub(super) cuts: &'a mut [[u32; 3]],
    /// For each container, the number of its length.
    pub(super) homes: &'a mut [u32],
    pub(super) progress: Progress,
}

/// One length. Its number is its position in [`Graph::nodes`].
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) length: u64,
    allowance: Allowance,
    /// How many item sizes are below the length.
    shorter: usize,
    /// The fewest cuts that will be made of this length.
    promised: usize,
    /// The next length in the same slot of the hash table.
    chained: u32,
    /// The next longer length, once this one is cut.
    pub(super) longer: u32,
    /// How many variables its row has.
    pub(super) terms: u32,
    pub(super) is_stocked: bool,
    pub(super) is_produced: bool,
    /// The position of its row, which `tables` decides.
    pub(super) row: [u8; 4],
}

impl Node {
    pub(super) const EMPTY: Self = Self {
        length: 0,
        allowance: Allowance::NONE,
        shorter: 0,
        promised: 0,
        chained: NONE,
        longer: NONE,
        terms: 0,
        is_stocked: false,
        is_produced: false,
        row: [0; 4],
    };
}

/// How far a walk has come. It lets the walk go on in larger slices.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    pub(super) nodes: usize,
    pub(super) cuts: usize,
    /// The length that was cut last, from which [`Node::longer`] leads through all that are done.
    pub(super) shortest: u32,
    queued: usize,
    /// The promises of the lengths in the queue. They show early that a model is too large.
    promised: u64,
    /// At least the calls and the turns of loops so far, which is what rustc counts in a constant.
    steps: u64,
}

impl Progress {
    pub(super) const START: Self =
        Self { nodes: 0, cuts: 0, shortest: NONE, queued: 0, promised: 0, steps: 0 };
}

#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub(super) cuts: usize,
    pub(super) steps: u64,
}

/// Why a walk has stopped.
pub(super) enum Stop {
    Done,
    /// The slices may be too short for the next length.
    Full,
    /// The model passes the limit on cuts.
    TooLarge,
    /// The walk has passed the limit on steps.
    TooSlow,
}

/// The most steps of one cut, apart from its searches.
const STEPS_PER_CUT: u64 = 6;
/// The most steps of one length, apart from its searches and its way through the queue.
const STEPS_PER_NODE: u64 = 10;
/// 2^64 over the golden ratio, which spreads evenly spaced lengths best.
const SPREAD: u128 = 0x9e37_79b9_7f4a_7c15;

pub(super) struct Walk<'a> {
    demands: &'a [Demand],
    /// The length of `demands`.
    sizes: usize,
    /// Present in the reduced form.
    fills: Option<Fills<'a>>,
    pub(super) graph: Graph<'a>,
    /// A heap of the lengths that are yet to be cut, with their numbers.
    queue: &'a mut [u128],
    /// A hash table of the lengths. A slot holds the number of its first length plus one, or 0.
    slots: &'a mut [u32],
    /// What takes a hash down to a slot.
    shift: u32,
}

impl<'a> Walk<'a> {
    /// `queue` is as long as the graph's nodes, which have at least a place for each demand and each
    /// container. `slots` are zeros, and their number is a power of two above 1.
    pub(super) const fn resume(
        demands: &'a [Demand],
        fills: Option<Fills<'a>>,
        graph: Graph<'a>,
        queue: &'a mut [u128],
        slots: &'a mut [u32],
    ) -> Self {
        let shift = 64 - slots.len().trailing_zeros();
        let mut walk = Self { demands, sizes: demands.len(), fills, graph, queue, slots, shift };
        let mut number = 0;
        while number < walk.graph.progress.nodes {
            walk.index(number);
            number += 1;
        }
        walk
    }

    pub(super) const fn run(&mut self, problem: Problem<'_>, limits: Limits) -> Stop {
        if self.graph.progress.nodes == 0 {
            self.start(problem);
        }
        let node_room = self.graph.nodes.len();
        let cut_room = self.graph.cuts.len();
        loop {
            let Progress { nodes, cuts, queued, promised, steps, .. } = self.graph.progress;
            if cuts as u64 + promised > limits.cuts as u64 {
                return Stop::TooLarge;
            } else if queued == 0 {
                return Stop::Done;
            } else if steps > limits.steps {
                return Stop::TooSlow;
            } else if nodes + self.sizes > node_room || cuts + self.sizes > cut_room {
                return Stop::Full;
            }
            self.graph.progress.queued -= 1;
            let source = heap::pop(self.queue, queued) as u32;
            self.cut(source);
        }
    }

    /// Reaches the lengths of the items and of the containers.
    const fn start(&mut self, problem: Problem<'_>) {
        let all = Allowance::all(self.sizes, self.demands);
        let textbook = self.fills.is_none();
        let longest = longest_capacity(problem);
        let mut item = 0;
        while item < self.sizes {
            // In the textbook form, a piece can be cut again like any other length.
            let size = self.demands[item].size;
            self.reach(size, if textbook && size <= longest { all } else { Allowance::NONE });
            item += 1;
        }
        let containers = problem.data.containers;
        let mut container = 0;
        while container < containers.len() {
            let is_cut = textbook || !matches!(containers[container].available, Some(0));
            let allowance = if is_cut { all } else { Allowance::NONE };
            let home = self.reach(problem.capacity(container), allowance);
            self.graph.homes[container] = home;
            self.graph.nodes[home as usize].is_stocked = true;
            self.graph.nodes[home as usize].terms += 1;
            container += 1;
        }
    }

    /// Enters a node in the hash table.
    const fn index(&mut self, number: usize) {
        let node = &mut self.graph.nodes[number];
        let slot = ((node.length as u128 * SPREAD) as u64 >> self.shift) as usize;
        node.chained = if self.slots[slot] == 0 { NONE } else { self.slots[slot] - 1 };
        self.slots[slot] = number as u32 + 1;
    }

    /// The number of `length`, or [`NONE`] if it has not been reached.
    const fn find(&mut self, length: u64) -> u32 {
        let first = self.slots[((length as u128 * SPREAD) as u64 >> self.shift) as usize];
        let mut number = if first == 0 { NONE } else { first - 1 };
        while number != NONE && self.graph.nodes[number as usize].length != length {
            number = self.graph.nodes[number as usize].chained;
            self.graph.progress.steps += 1;
        }
        number
    }

    /// Numbers a new length, and queues it.
    const fn add(&mut self, length: u64) -> u32 {
        let shorter = self.shorter_than(length);
        let progress = &mut self.graph.progress;
        let number = progress.nodes;
        heap::push(self.queue, progress.queued, (length as u128) << 64 | number as u128);
        progress.nodes += 1;
        progress.queued += 1;
        // An entry passes each level of the heap at most once on its way in, and once on its way out.
        let levels = if progress.queued < 16 { 4 } else { progress.queued.ilog2() + 2 };
        progress.steps += STEPS_PER_NODE + 2 * levels as u64;
        self.graph.nodes[number].length = length;
        self.graph.nodes[number].shorter = shorter;
        self.index(number);
        number as u32
    }

    /// How many item sizes are below `length`.
    const fn shorter_than(&mut self, length: u64) -> usize {
        let mut low = 0;
        let mut high = self.sizes;
        if high == 0 || self.demands[high - 1].size < length {
            return high;
        }
        while low < high {
            let middle = (low + high) >> 1;
            if self.demands[middle].size < length {
                low = middle + 1;
            } else {
                high = middle;
            }
            self.graph.progress.steps += 1;
        }
        low
    }

    /// Notes that `allowance` may be cut from `length`, and returns the length's number.
    const fn reach(&mut self, length: u64, allowance: Allowance) -> u32 {
        let number = match self.find(length) {
            NONE => self.add(length),
            number => number,
        };
        let known = self.graph.nodes[number as usize].allowance;
        if allowance.items > known.items
            || (allowance.items == known.items && allowance.copies > known.copies)
        {
            self.allow(number as usize, allowance);
        }
        number
    }

    /// Raises the allowance of a length, and with it the fewest cuts that will be made of it.
    const fn allow(&mut self, number: usize, allowance: Allowance) {
        let Node { length, shorter, promised: before, .. } = self.graph.nodes[number];
        let mut promised = if shorter < allowance.items { shorter } else { allowance.items };
        if promised >= 2 && self.fills.is_none() {
            // An item below half the length and one above it may turn out to be the same cut.
            let short = self.shorter_than((length + 1) >> 1);
            promised = if short > promised - short { short } else { promised - short };
        }
        self.graph.progress.promised += (promised - before) as u64;
        self.graph.nodes[number].allowance = allowance;
        self.graph.nodes[number].promised = promised;
    }

    /// Makes every cut of one length. All longer ones are done, so its allowance is final.
    const fn cut(&mut self, source: u32) {
        let Node { length, allowance, shorter, promised, .. } = self.graph.nodes[source as usize];
        let mut item = if shorter < allowance.items { shorter } else { allowance.items };
        self.graph.nodes[source as usize].longer = self.graph.progress.shortest;
        self.graph.progress.shortest = source;
        self.graph.progress.promised -= promised as u64;
        self.graph.progress.steps += STEPS_PER_CUT * item as u64;
        while item > 0 {
            item -= 1;
            let mut room = length - self.demands[item].size;
            let mut left = allowance;
            let mut is_textbook = true;
            if let Some(fills) = &self.fills {
                left = allowance.after(item, self.demands);
                room = fills.best(room, left, &mut self.graph.progress.steps);
                is_textbook = false;
            }
            let rest = if room >= self.demands[0].size {
                self.reach(room, left)
            } else if room > 0 {
                // The rest is too short for any item. It counts only if a container is as short.
                self.find(room)
            } else {
                NONE
            };
            if is_textbook && rest > item as u32 && rest < self.sizes as u32 {
                // This cut has already been made under the name of its longer piece.
                continue;
            }

            let Graph { nodes, cuts, progress, .. } = &mut self.graph;
            cuts[progress.cuts] = [source, item as u32, rest];
            progress.cuts += 1;
            nodes[source as usize].terms += 1;
            nodes[item].terms += 1;
            nodes[item].is_produced = true;
            if rest != NONE && rest != item as u32 {
                nodes[rest as usize].terms += 1;
                nodes[rest as usize].is_produced = true;
            }
        }
    }
}
