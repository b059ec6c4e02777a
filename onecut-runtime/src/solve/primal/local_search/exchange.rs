//! Drains the pool into the bars, by exchanges between the pool and one bar at a time.
//!
//! Each kind has a weight, and an exchange must make the bar heavier. A piece that finds no bar gains
//! weight until it displaces others, so the weights learn which pieces are hard to place.

use std::vec::Vec;

use super::layout::{Bar, Layout};
use crate::solve::instance::Instance;
use crate::solve::random::Random;

/// An exchange is among this many pieces of the pool, and of a bar. Each one more doubles its cost,
/// and these give a thousand choices, enough to fill most bars to the millimetre.
const OFFERED: usize = 6;
const TAKEN: usize = 4;
/// Bars that must refuse an offer before a weight rises. With fewer, the weights learn chance.
const REFUSALS: usize = 32;
/// The share of what the weights have learnt that passes from one attempt to the next.
const MEMORY: f64 = 0.7;

/// Some of the first few pieces of a list.
#[derive(Clone, Copy, Debug, Default)]
struct Subset {
    size: u64,
    weight: f64,
    /// A bit for each position.
    members: u32,
    count: u32,
}

impl Subset {
    fn with(self, at: usize, size: u64, weight: f64) -> Self {
        let (members, count) = (self.members | 1 << at, self.count + 1);
        Self { size: self.size + size, weight: self.weight + weight, members, count }
    }

    /// Moves its members to the end of another list.
    fn transfer(self, from: &mut Vec<usize>, to: &mut Vec<usize>) {
        let mut members = self.members;
        while let Some(at) = members.checked_ilog2() {
            to.push(from.swap_remove(at as usize));
            members ^= 1 << at;
        }
    }
}

#[derive(Debug)]
pub(super) struct Exchanger {
    /// For each kind, what leaving a piece in the pool loses.
    worths: Vec<f64>,
    weights: Vec<f64>,
    /// The subsets of the pieces drawn from the pool, from short to long.
    offers: Vec<Subset>,
    /// For each offer, the greatest weight among it and the shorter ones.
    heaviest: Vec<f64>,
    scratch: Vec<Subset>,
}

impl Exchanger {
    pub(super) fn new(worths: Vec<f64>) -> Self {
        let (offers, heaviest, scratch) = Default::default();
        Self { weights: worths.clone(), worths, offers, heaviest, scratch }
    }

    pub(super) fn worth(&self, pieces: &[usize]) -> f64 {
        pieces.iter().map(|&kind| self.worths[kind]).sum()
    }

    /// Lets the weights sink a little towards the worths, so that chance does not pile up in them.
    pub(super) fn forget(&mut self) {
        for (weight, worth) in self.weights.iter_mut().zip(&self.worths) {
            *weight = worth + MEMORY * (*weight - worth);
        }
    }

    /// Makes one exchange, or else adds up to `heat` to the weight of a piece in the pool. There
    /// must be a bar, and a piece in the pool. Returns the ticks that this took.
    pub(super) fn step(
        &mut self,
        instance: &Instance,
        layout: &mut Layout,
        heat: f64,
        random: &mut Random,
    ) -> u64 {
        let Layout { bars, pool, .. } = layout;
        let drawn = draw(pool, OFFERED, random);
        self.list_offers(instance, drawn);
        let mut ticks = 100 + 10 * self.offers.len() as u64;
        for _ in 0..REFUSALS {
            // Half of the time, the emptier of two bars is asked.
            let room = |&at: &usize| bars[at].room(instance);
            let rivals = (0..=random.below(2)).map(|_| random.below(bars.len()));
            let Some(at) = rivals.max_by_key(room) else { continue };
            let bar = &mut bars[at];
            if let Some((out, offer)) = self.best_exchange(instance, bar, random, &mut ticks) {
                bar.load = bar.load - out.size + offer.size;
                out.transfer(&mut bar.pieces, pool);
                offer.transfer(pool, &mut bar.pieces);
                return ticks + 60;
            }
        }
        self.weights[drawn[random.below(drawn.len())]] += heat * random.fraction();
        ticks
    }

    /// Each piece doubles the list, and a merge keeps it sorted.
    fn list_offers(&mut self, instance: &Instance, pieces: &[usize]) {
        let Self { weights, offers, heaviest, scratch: without, .. } = self;
        offers.clear();
        offers.push(Subset::default());
        for (at, &kind) in pieces.iter().enumerate() {
            std::mem::swap(offers, without);
            offers.clear();
            let mut shorter = without.iter().copied().peekable();
            let with = without.iter().map(|it| it.with(at, instance.sizes[kind], weights[kind]));
            for subset in with.take_while(|subset| subset.size <= instance.stocks[0].capacity) {
                offers.extend(std::iter::from_fn(|| shorter.next_if(|it| it.size <= subset.size)));
                offers.push(subset);
            }
            offers.extend(shorter);
        }
        heaviest.clear();
        heaviest.extend(offers.iter().scan(0.0, |most: &mut f64, offer| {
            *most = most.max(offer.weight);
            Some(*most)
        }));
    }

    /// The pieces of `bar`, and the offer for them, that add the most weight to it.
    fn best_exchange(
        &mut self,
        instance: &Instance,
        bar: &mut Bar,
        random: &mut Random,
        ticks: &mut u64,
    ) -> Option<(Subset, Subset)> {
        let Self { weights, offers, heaviest, scratch: outs, .. } = self;
        outs.clear();
        outs.push(Subset::default());
        for (at, &kind) in draw(&mut bar.pieces, TAKEN, random).iter().enumerate() {
            for earlier in 0..outs.len() {
                outs.push(outs[earlier].with(at, instance.sizes[kind], weights[kind]));
            }
        }
        *ticks += 60 + 12 * outs.len() as u64;
        let capacity = instance.stocks[bar.stock].capacity;
        let is_allowed = bar.is_allowed(instance);
        let takes = |load: u64, count: u64| {
            instance.allows(bar.stock, load, count) || (!is_allowed && count <= instance.slots)
        };
        // The same pieces in another order may seem heavier by a rounding error.
        let (mut gain, mut best) = (1e-12 * heaviest[heaviest.len() - 1], None);
        for &out in outs.iter() {
            let (load, count) =
                (bar.load - out.size, bar.pieces.len() as u64 - u64::from(out.count));
            let fitting = offers.partition_point(|offer| offer.size <= capacity - load);
            for (offer, most) in offers[..fitting].iter().zip(&heaviest[..fitting]).rev() {
                if most - out.weight <= gain {
                    break;
                }
                *ticks += 2;
                if offer.weight - out.weight > gain
                    && takes(load + offer.size, count + u64::from(offer.count))
                {
                    (gain, best) = (offer.weight - out.weight, Some((out, *offer)));
                }
            }
        }
        best
    }
}

/// Moves up to `most` random pieces to the front, and returns them.
pub(super) fn draw<'a>(pieces: &'a mut [usize], most: usize, random: &mut Random) -> &'a [usize] {
    if pieces.len() <= most {
        return pieces;
    }
    random.shuffle(pieces, most);
    &pieces[..most]
}
