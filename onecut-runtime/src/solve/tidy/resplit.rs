//! Cuts a pool with at most two patterns.
//!
//! With the two counts chosen, each kind's copies in the first pattern decide those in the second,
//! unless the kind may have extra pieces. So a short search is often complete.

use std::vec::Vec;

use super::pool::{Bars, Lot, Pool};
use crate::solve::budget::{Budget, Stopped};
use crate::solve::instance::{Instance, Pattern};

/// How many ways to divide the bars of one stock between the two patterns are looked at. The rarer
/// pattern of a longer run than this is left to the search that builds one pattern at a time.
const DIVISIONS: u64 = 64;
/// Search steps for each division, beyond those of the first way down: enough for every split of
/// some ten kinds.
const STEPS: usize = 400;
/// The most kinds in a pool. It bounds the depth of the recursion.
const MOST_KINDS: usize = 1000;

/// A stock and its number of bars, for each of the two patterns. The second may have none.
pub(super) type Division = [(usize, u64); 2];

/// One of the two patterns, as it is filled.
#[derive(Clone, Copy, Debug)]
pub(super) struct Side {
    pub(super) stock: usize,
    pub(super) count: u64,
    pub(super) load: u64,
    pieces: u64,
}

/// What the caller makes of two patterns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Worse,
    /// The best so far. The search goes on.
    Better,
    /// Good enough to end the search.
    Final,
}

/// The divisions of a pool's bars under which each kind can be shared out.
pub(super) fn divisions(pool: &Pool) -> impl Iterator<Item = Division> {
    let (both, stock, bars) = match pool.stocks[..] {
        [(stock, bars)] => (None, stock, bars),
        [a, b] => (Some(if a.1 >= b.1 { [a, b] } else { [b, a] }), 0, 0),
        _ => (None, 0, 0),
    };
    // The rarest kind must go into the rarer pattern, unless there is enough of it for the other.
    let rarest = pool.lots.iter().filter(|lot| lot.open > 0).min_by_key(|lot| lot.most);
    let (open, most) = rarest.map_or((0, 0), |lot| (lot.open, lot.most));
    let suits = move |&few: &u64| bars - few <= most || (few > 0 && most / few * few >= open);
    let counts = (0..=(bars / 2).min(most).min(DIVISIONS)).filter(move |_| bars > 0);
    counts.filter(suits).map(move |few| [(stock, bars - few), (stock, few)]).chain(both)
}

/// The last patterns that `judge` did not call worse, of those that cut the pool by `divisions`.
pub(super) fn resplit(
    instance: &Instance,
    pool: &Pool,
    divisions: impl IntoIterator<Item = Division>,
    judge: impl FnMut(&[Side; 2]) -> Verdict,
    budget: &mut Budget<'_>,
) -> Result<Option<Bars>, Stopped> {
    if pool.lots.len() > MOST_KINDS {
        return Ok(None);
    }
    let (path, lots) = (Vec::with_capacity(pool.lots.len()), &pool.lots[..]);
    let mut search = Splitter { instance, lots, judge, path, steps: 0, best: None, is_over: false };
    for division in divisions {
        search.steps = 0;
        if lots.iter().all(|lot| search.can_share(lot, division)) {
            search.extend(division.map(|(stock, count)| Side { stock, count, load: 0, pieces: 0 }));
        }
        budget.spend(30 + 15 * search.steps)?;
        if search.is_over {
            break;
        }
    }
    Ok(search.best)
}

struct Splitter<'a, Judge> {
    instance: &'a Instance,
    lots: &'a [Lot],
    judge: Judge,
    /// The copies of each kind so far, on both sides.
    path: Vec<[u64; 2]>,
    steps: usize,
    best: Option<Bars>,
    is_over: bool,
}

impl<Judge: FnMut(&[Side; 2]) -> Verdict> Splitter<'_, Judge> {
    fn is_spent(&self) -> bool {
        self.steps > STEPS + 3 * self.lots.len()
    }

    /// Whether whole copies on the two sides can add up to the lot. It errs towards yes.
    fn can_share(&mut self, lot: &Lot, [(_, many), (_, few)]: Division) -> bool {
        self.steps += 1;
        let fits = |first: u64| {
            let left = lot.most - first * many;
            left.checked_rem(few).unwrap_or(left) <= lot.most - lot.open
        };
        // The remainders repeat after `few` copies, and a few tries show most misfits.
        (0..=lot.most / many).any(|first| first == 8 || fits(first))
    }

    fn extend(&mut self, sides: [Side; 2]) {
        let Some(&Lot { size, open, most, .. }) = self.lots.get(self.path.len()) else {
            return self.record(sides);
        };
        let holds = sides.map(|side| {
            let room = self.instance.stocks[side.stock].capacity - side.load;
            let pieces = most.checked_div(side.count).unwrap_or(0);
            (room / size).min(self.instance.slots - side.pieces).min(pieces)
        });
        for first in (0..=holds[0]).rev() {
            self.steps += 1;
            let (taken, count) = (first * sides[0].count, sides[1].count.max(1));
            let fewest = open.saturating_sub(taken).div_ceil(count);
            if fewest > holds[1] || self.is_spent() {
                return;
            }
            for second in (fewest..=holds[1].min((most - taken) / count)).rev() {
                let copies = [first, second];
                self.steps += 1;
                self.path.push(copies);
                self.extend([0, 1].map(|at| Side {
                    load: sides[at].load + copies[at] * size,
                    pieces: sides[at].pieces + copies[at],
                    ..sides[at]
                }));
                self.path.pop();
                if self.is_over || self.is_spent() {
                    return;
                }
            }
        }
    }

    fn record(&mut self, sides: [Side; 2]) {
        let cut = (0..2).filter(|&at| sides[at].load > 0);
        let items = |at: usize| {
            self.lots.iter().zip(&self.path).map(|(lot, n)| (lot.kind, n[at])).collect()
        };
        let is_allowed = |at: usize| {
            let Side { stock, load, pieces, .. } = sides[at];
            self.instance.allows(stock, load, pieces) && self.instance.nests(stock, || items(at))
        };
        self.steps += if self.instance.is_nested() { 20 } else { 0 };
        if !cut.clone().all(is_allowed) {
            return;
        }
        let verdict = (self.judge)(&sides);
        if verdict != Verdict::Worse {
            let bar = |at: usize| (Pattern::new(sides[at].stock, items(at)), sides[at].count);
            self.best = Some(cut.map(bar).collect());
            self.is_over = verdict == Verdict::Final;
        }
    }
}
