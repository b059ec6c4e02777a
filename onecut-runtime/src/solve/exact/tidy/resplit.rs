//! The best way to cut the pieces of a few patterns with at most two.
//!
//! With the two counts chosen, each kind's copies in the first pattern decide those in the second.

use std::vec::Vec;

use super::{Bars, Merit, Pool, Tidier};
use crate::solve::exact::budget::{Budget, Stopped};
use crate::solve::exact::packing::Pattern;

/// How many ways to divide the bars of one stock between the two patterns are tried.
const DIVISIONS: u64 = 16;
/// Search steps for each of them. It also bounds the depth of the recursion.
const STEPS: usize = 400;

/// One of the two patterns, as it is filled.
#[derive(Clone, Copy, Debug)]
struct Side {
    stock: usize,
    count: u64,
    load: u64,
    pieces: u64,
}

struct Search<'a> {
    tidier: &'a Tidier<'a>,
    pool: &'a Pool,
    /// The copies of each kind so far, on both sides.
    path: Vec<[u64; 2]>,
    steps: usize,
    merit: Merit,
    best: Option<Bars>,
}

impl Tidier<'_> {
    /// One or two patterns that hold the pool and beat `merit`, the roomier one last.
    pub(super) fn resplit(
        &self,
        pool: &Pool,
        merit: Merit,
        budget: &mut Budget<'_>,
    ) -> Result<Option<Bars>, Stopped> {
        let divisions: Vec<[(usize, u64); 2]> = match pool.stocks[..] {
            [(stock, bars)] if pool.pieces.iter().all(|&(_, pieces)| pieces % bars == 0) => {
                let items = pool.pieces.iter().map(|&(kind, pieces)| (kind, pieces / bars));
                return Ok(Some(Vec::from([(Pattern::new(stock, items.collect()), bars)])));
            }
            [(stock, bars)] => (1..=(bars / 2).min(DIVISIONS))
                .map(|few| [(stock, bars - few), (stock, few)])
                .collect(),
            [a, b] => Vec::from([if a.1 >= b.1 { [a, b] } else { [b, a] }]),
            _ => Vec::new(),
        };
        let mut search =
            Search { tidier: self, pool, path: Vec::new(), steps: 0, merit, best: None };
        for division in divisions {
            search.steps = 0;
            search.extend(division.map(|(stock, count)| Side { stock, count, load: 0, pieces: 0 }));
            budget.spend(20 + 20 * search.steps)?;
        }
        if let Some(bars) = &mut search.best {
            bars.sort_by_key(|(pattern, _)| self.room(pattern));
        }
        Ok(search.best)
    }
}

impl Search<'_> {
    fn extend(&mut self, sides: [Side; 2]) {
        let instance = self.tidier.instance;
        let Some(&(kind, pieces)) = self.pool.pieces.get(self.path.len()) else {
            return self.record(sides);
        };
        let size = instance.sizes[kind];
        let holds = sides.map(|side| {
            ((instance.stocks[side.stock].capacity - side.load) / size)
                .min(instance.slots - side.pieces)
        });
        for first in (0..=holds[0].min(pieces / sides[0].count)).rev() {
            self.steps += 1;
            let rest = pieces - first * sides[0].count;
            let copies = [first, rest / sides[1].count];
            if copies[1] > holds[1] || self.steps > STEPS {
                return;
            }
            if rest.is_multiple_of(sides[1].count) {
                self.path.push(copies);
                self.extend([0, 1].map(|at| Side {
                    load: sides[at].load + copies[at] * size,
                    pieces: sides[at].pieces + copies[at],
                    ..sides[at]
                }));
                self.path.pop();
            }
        }
    }

    fn record(&mut self, sides: [Side; 2]) {
        let merit = self.tidier.merit(sides.map(|side| (side.stock, side.load, side.count)));
        if merit > self.merit {
            let bar = |at: usize| {
                let items =
                    self.pool.pieces.iter().zip(&self.path).map(|(kind, n)| (kind.0, n[at]));
                (Pattern::new(sides[at].stock, items.collect()), sides[at].count)
            };
            self.best = Some((0..2).filter(|&at| sides[at].load > 0).map(bar).collect());
            self.merit = merit;
        }
    }
}
