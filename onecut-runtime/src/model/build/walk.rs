//! Finds a model's lengths and cuts, by cutting every length that is reached, longest first.
//!
//! The reduced form is exact because each of its cuts can be made, and because every pattern
//! within the ordered quantities has a path: take its pieces from long to short. The pieces still
//! to come are always within the allowance of the length reached, and they fit in it. A length
//! that is reached in several ways takes the greatest allowance, which keeps both facts true.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

use super::fill::{Allowance, Fills};
use super::length_map::LengthMap;
use super::{Demand, ModelError, ModelOptions};
use crate::model::data::NONE;
use crate::{Form, Problem};

/// Lengths and the cuts between them. The first lengths are those of the demands, in order.
pub(super) struct Graph {
    pub(super) lengths: Vec<u64>,
    /// For each container, the number of its length.
    pub(super) stock: Vec<u32>,
    /// The numbers of each cut's source, piece and rest, in the order of the model.
    pub(super) cuts: Vec<[u32; 3]>,
}

#[derive(Clone, Copy, Default)]
struct Node {
    allowance: Allowance,
    /// The fewest cuts that will be made of this length.
    promised: usize,
}

struct Walk<'a> {
    demands: &'a [Demand],
    /// Present in the reduced form.
    fills: Option<Fills<'a>>,
    map: LengthMap,
    nodes: Vec<Node>,
    /// The lengths that are yet to be cut, with their numbers.
    queue: BinaryHeap<(u64, u32)>,
    cuts: Vec<[u32; 3]>,
    /// The promises of the lengths in the queue. They show early that a model is too large.
    promised: usize,
}

pub(super) fn walk(
    problem: Problem<'_>,
    demands: &[Demand],
    options: ModelOptions,
) -> Result<Graph, ModelError> {
    let capacities = (0..problem.containers().len()).map(|container| problem.capacity(container));
    let longest = capacities.clone().max().unwrap_or(0);
    let mut walk = Walk {
        demands,
        fills: (options.form == Form::Reduced).then(|| Fills::new(demands, longest)),
        map: LengthMap::new(),
        nodes: Vec::new(),
        queue: BinaryHeap::new(),
        cuts: Vec::new(),
        promised: 0,
    };
    let (all, none) = (Allowance::all(demands), Allowance::default());
    let textbook = walk.fills.is_none();
    for demand in demands {
        // In the textbook form, a piece can be cut again like any other length.
        walk.reach(demand.size, if textbook && demand.size <= longest { all } else { none });
    }
    let stock = capacities.zip(problem.containers()).map(|(capacity, container)| {
        walk.reach(capacity, if textbook || container.available() != Some(0) { all } else { none })
    });
    let stock = stock.collect();

    while walk.cuts.len().saturating_add(walk.promised) <= options.max_cuts {
        let Some((length, source)) = walk.queue.pop() else {
            return Ok(Graph { lengths: walk.map.lengths, stock, cuts: walk.cuts });
        };
        walk.cut(length, source);
    }
    Err(ModelError::TooLarge { max_cuts: options.max_cuts })
}

impl Walk<'_> {
    /// How many item sizes are below `length`.
    fn shorter_than(&self, length: u64) -> usize {
        self.demands.partition_point(|demand| demand.size < length)
    }

    /// Notes that `allowance` may be cut from `length`, and returns the length's number.
    fn reach(&mut self, length: u64, allowance: Allowance) -> u32 {
        let number = self.map.insert(length);
        if number as usize == self.nodes.len() {
            self.nodes.push(Node::default());
        }
        let known = self.nodes[number as usize];
        if allowance > known.allowance {
            let promised = self.fewest_cuts(length, allowance);
            if known.promised == 0 && promised > 0 {
                self.queue.push((length, number));
            }
            self.promised = self.promised.saturating_add(promised - known.promised);
            self.nodes[number as usize] = Node { allowance, promised };
        }
        number
    }

    fn fewest_cuts(&self, length: u64, allowance: Allowance) -> usize {
        let fitting = self.shorter_than(length).min(allowance.items);
        if self.fills.is_some() || fitting < 2 {
            return fitting;
        }
        // An item below half the length and one above it may turn out to be the same cut.
        let short = self.shorter_than(length.div_ceil(2));
        short.max(fitting - short)
    }

    /// Makes every cut of one length. All longer ones are done, so its allowance is final.
    fn cut(&mut self, length: u64, source: u32) {
        let Node { allowance, promised } = self.nodes[source as usize];
        self.promised -= promised;
        for item in (0..self.shorter_than(length).min(allowance.items)).rev() {
            let size = self.demands[item].size;
            let (room, left) = match &self.fills {
                Some(fills) => {
                    let left = allowance.after(item, self.demands);
                    (fills.best(length - size, left), left)
                }
                None => (length - size, allowance),
            };
            let rest = match room {
                0 => NONE,
                // Too short for any item. It counts only if a container is that short too.
                _ if room < self.demands[0].size => self.map.get(room).unwrap_or(NONE),
                _ => self.reach(room, left),
            };
            let is_longer_item = (item + 1..self.demands.len()).contains(&(rest as usize));
            if self.fills.is_some() || !is_longer_item {
                self.cuts.push([source, item as u32, rest]);
            }
        }
    }
}
