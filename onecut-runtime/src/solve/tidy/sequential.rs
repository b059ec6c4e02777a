//! Few patterns for a pool: one at a time, each the one that does most of what is left to do.
//!
//! What is left to do for a kind is `size * open / (open + horizon)`. With a far horizon that is
//! its volume, and the pattern that runs most often wins. With a near one it is the place that the
//! kind needs in some later pattern, and the pattern that finishes most kinds wins.

use std::vec::Vec;

use super::guess::guess;
use super::pool::{Bars, Lot, Pool};
use super::resplit::{Verdict, divisions, resplit};
use super::style::Style;
use crate::solve::ablation::uses;
use crate::solve::budget::{Budget, Stopped};
use crate::solve::instance::{Instance, Pattern};
use crate::solve::random::Random;

/// Each kind's weight is raised at random by up to this share, so that attempts differ.
const NOISE: f64 = 0.3;
/// Counts are skipped at random by up to this share, so that long runs take no longer than short.
const SKIP: f64 = 0.05;

/// A lot as a candidate for one pattern.
#[derive(Clone, Copy, Debug)]
struct Candidate {
    lot: Lot,
    /// The most copies in a bar.
    copies: u64,
    /// The lot's size, with some noise.
    weight: f64,
    /// The value of all those copies, for each unit of their size. Fewer are worth no more.
    density: f64,
    /// The size of all copies of this candidate and the later ones.
    onward: u64,
}

/// The search for patterns. It is kept from pool to pool for its buffers.
pub(super) struct Sequencer<'a> {
    instance: &'a Instance,
    style: Style,
    candidates: Vec<Candidate>,
    path: Vec<(usize, u64)>,
    steps: usize,
    /// The stock, the count and the least load of the pattern that is being filled.
    stock: usize,
    count: u64,
    least: u64,
    best: (Pattern, u64),
    value: f64,
}

impl<'a> Sequencer<'a> {
    pub(super) fn new(instance: &'a Instance) -> Self {
        Self {
            instance,
            style: Style::default(),
            candidates: Vec::new(),
            path: Vec::new(),
            steps: 0,
            stock: 0,
            count: 0,
            least: 0,
            best: (Pattern::new(0, Vec::new()), 0),
            value: 0.0,
        }
    }

    /// At most `most` patterns that cut the pool, if this attempt finds them.
    pub(super) fn recut(
        &mut self,
        mut pool: Pool,
        most: u64,
        random: &mut Random,
        budget: &mut Budget<'_>,
    ) -> Result<Option<Bars>, Stopped> {
        self.style = Style::draw(random, &pool, most, budget.left());
        self.best.1 = u64::MAX;
        let mut bars = Bars::new();
        while !pool.is_done() {
            budget.spend(100 + 4 * pool.lots.len())?;
            let (left, fewest) = (most - bars.len() as u64, pool.fewest_patterns(self.instance));
            let Some(waste) = pool.waste(self.instance).filter(|_| fewest <= left) else {
                return Ok(None);
            };
            if fewest <= 2 {
                let divisions = divisions(&pool).filter(|sides| left > 1 || sides[1].1 == 0);
                let last = resplit(self.instance, &pool, divisions, |_| Verdict::Final, budget)?;
                if let Some(last) = last {
                    bars.extend(last);
                    break;
                }
            }
            // Two patterns that take all the bars have just been looked for.
            let is_hopeless = left <= 2 && !pool.is_ample;
            if is_hopeless {
                return Ok(None);
            }
            if self.style.is_guess && bars.is_empty() && uses("guess") {
                let guessed = guess(self.instance, &pool, waste, random, budget)?;
                let Some(guessed) = guessed else { return Ok(None) };
                self.best = guessed;
            } else if !self.choose(&pool, waste as f64, left, random, budget)? {
                return Ok(None);
            }
            let (pattern, count) = &mut self.best;
            pattern.items.sort_unstable();
            pool.cut(pattern, *count);
            bars.push(self.best.clone());
        }
        Ok(Some(bars))
    }

    /// Looks for the next of at most `left` patterns, and leaves it in `best`.
    fn choose(
        &mut self,
        pool: &Pool,
        waste: f64,
        left: u64,
        random: &mut Random,
        budget: &mut Budget<'_>,
    ) -> Result<bool, Stopped> {
        let bars = pool.bars();
        let mut top = pool.stocks.iter().map(|&(_, count)| count).max().unwrap_or(0);
        if self.style.horizon.is_none() {
            top = top.min(self.best.1.saturating_add(1));
        }
        let longest = self.instance.stocks[pool.stocks[0].0].capacity as f64;
        let idle = if pool.is_ample { (waste / longest) as u64 } else { 0 };
        // Some pattern must run as often as the mean, and it may as well come first.
        let rarest = bars.saturating_sub(idle).div_ceil(left).max(1);
        self.value = 0.0;
        // If no pattern keeps to the pace, a laxer one follows, and then none.
        for pace in [self.style.pace, 4.0 * self.style.pace, f64::INFINITY] {
            let mut count = top.min(pool.lots.iter().map(|lot| lot.most).max().unwrap_or(0));
            let mut tried = 0;
            while count >= rarest {
                let allowed = (waste * (pace / bars as f64).min(1.0 / count as f64)) as u64;
                tried += usize::from(self.try_count(pool, count, allowed, random, budget)?);
                if tried >= self.style.counts && self.value > 0.0 {
                    break;
                }
                count = next_count(pool, count, random);
                budget.spend(4 * pool.lots.len())?;
            }
            if self.value > 0.0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Tries the patterns that run `count` times and waste at most `allowed` in each bar. Returns
    /// whether the pieces would suffice for one.
    fn try_count(
        &mut self,
        pool: &Pool,
        count: u64,
        allowed: u64,
        random: &mut Random,
        budget: &mut Budget<'_>,
    ) -> Result<bool, Stopped> {
        let stocks = pool.stocks.iter().filter(|&&(_, bars)| bars >= count);
        let stocks = stocks.map(|&(stock, _)| (stock, self.instance.stocks[stock].capacity));
        let longest = stocks.clone().next().map_or(0, |(_, capacity)| capacity);
        self.count = count;
        self.candidates.clear();
        let mut volume = 0u64;
        for &lot in pool.lots.iter().filter(|lot| lot.open > 0 && lot.most >= count) {
            let copies = (lot.most / count).min(lot.open.div_ceil(count)).min(longest / lot.size);
            if copies > 0 {
                volume = volume.saturating_add(copies * lot.size);
                self.candidates.push(Candidate {
                    lot,
                    copies,
                    weight: lot.size as f64,
                    density: count as f64,
                    onward: 0,
                });
            }
        }
        budget.spend(30 + 2 * pool.lots.len() + 8 * self.candidates.len() + pool.stocks.len())?;
        let suits = |&(_, capacity): &(usize, u64)| capacity.saturating_sub(allowed) <= volume;
        let choices = stocks.clone().filter(suits).count();
        let Some((stock, capacity)) = stocks.filter(suits).nth(random.below(choices.max(1))) else {
            return Ok(false);
        };

        if self.style.horizon.is_some() {
            self.rank(random);
            budget.spend(35 * self.candidates.len())?;
        }
        let mut onward = 0u64;
        for candidate in self.candidates.iter_mut().rev() {
            onward = onward.saturating_add(candidate.copies * candidate.lot.size);
            candidate.onward = onward;
        }
        (self.stock, self.least, self.steps) = (stock, capacity.saturating_sub(allowed), 0);
        self.extend(0, 0, 0, 0.0);
        budget.spend(50 + 10 * self.steps)?;
        Ok(true)
    }

    /// Puts the candidates that are worth most for their size first.
    fn rank(&mut self, random: &mut Random) {
        for at in 0..self.candidates.len() {
            let mut candidate = self.candidates[at];
            candidate.weight *= 1.0 + NOISE * random.fraction();
            candidate.density = self.worth(&candidate, candidate.copies)
                / (candidate.copies * candidate.lot.size) as f64;
            self.candidates[at] = candidate;
        }
        // A stable sort, since an unstable one may order equals differently on another target.
        self.candidates.sort_by(|a, b| b.density.total_cmp(&a.density));
    }

    /// How much less is left to do once each bar of the pattern has `copies` of `candidate`.
    fn worth(&self, candidate: &Candidate, copies: u64) -> f64 {
        let before = candidate.lot.open as f64;
        let after = candidate.lot.open.saturating_sub(copies * self.count) as f64;
        let scale = self.style.horizon.map_or(1.0, |h| (before + h) * (after + h));
        candidate.weight * (before - after) / scale
    }

    /// Adds candidates from `from` on to a bar that has this load, number of pieces and value.
    fn extend(&mut self, from: usize, load: u64, pieces: u64, value: f64) {
        if load >= self.least
            && value > self.value
            && self.instance.allows(self.stock, load, pieces)
        {
            (self.value, self.best.0.stock, self.best.1) = (value, self.stock, self.count);
            self.best.0.items.clone_from(&self.path);
        }
        let room = self.instance.stocks[self.stock].capacity - load;
        let too_long = match self.style.horizon {
            None => self.candidates[from..].partition_point(|candidate| candidate.lot.size > room),
            Some(_) => 0,
        };
        for at in from + too_long..self.candidates.len() {
            let candidate = self.candidates[at];
            self.steps += 1;
            if load.saturating_add(candidate.onward) < self.least
                || value + room as f64 * candidate.density <= self.value
            {
                return;
            }
            if candidate.lot.size > room {
                continue;
            }
            let most =
                candidate.copies.min(room / candidate.lot.size).min(self.instance.slots - pieces);
            for copies in (1..=most).rev() {
                if self.steps > self.style.steps {
                    return;
                }
                self.steps += 1;
                self.path.push((candidate.lot.kind, copies));
                let (load, value) =
                    (load + copies * candidate.lot.size, value + self.worth(&candidate, copies));
                self.extend(at + 1, load, pieces + copies, value);
                self.path.pop();
            }
        }
    }
}

/// The next lower count at which a kind has one more copy for each bar, or another stock suffices.
/// Where those lie close together, it skips some.
fn next_count(pool: &Pool, count: u64, random: &mut Random) -> u64 {
    let below = count - 1 - (count as f64 * SKIP * random.fraction()) as u64;
    let kinds = pool.lots.iter().map(|lot| lot.most / lot.most.div_ceil(below.max(1)));
    let stocks = pool.stocks.iter().map(|&(_, bars)| bars).filter(|&bars| bars <= below);
    kinds.chain(stocks).max().unwrap_or(0).min(below)
}
