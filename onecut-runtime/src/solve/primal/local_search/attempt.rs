//! One attempt to drain the pool into a chosen set of bars.
//!
//! A pool of one or two pieces allows few exchanges. So a few bars are held back, which keeps the pool
//! varied, until what is left in it would fit them.

use std::vec::Vec;

use super::exchange::Exchanger;
use super::layout::Layout;
use super::repair::repair;
use crate::solve::ablation::uses;
use crate::solve::instance::{Instance, UNLIMITED};
use crate::solve::random::Random;

/// Bars are held back until their pieces are at least this many, or by chance up to twice as many:
/// about what one exchange draws from the pool. With far more, they no longer fit back.
const HELD_PIECES: usize = 4;
/// The held bars are left this share of all spare room, and at most this share of their own.
const HELD_WASTE: f64 = 0.1;
/// The heat, as a share of what a bar may waste. The best one differs between orders, so each attempt
/// doubles it up to so many times. Under a cap the weights must also learn what a slot is worth, which
/// has nothing to do with waste.
const LEAST_HEAT: f64 = 0.125;
const DOUBLINGS: usize = 2;
const DOUBLINGS_UNDER_A_CAP: usize = 9;

#[derive(Debug)]
pub(super) struct Attempt {
    pub(super) layout: Layout,
    /// What the pieces that stay in the pool may be worth.
    spare: f64,
    /// The stocks of the bars that are held back, and the worth that they are trusted to take.
    held: Vec<usize>,
    held_worth: f64,
    /// The largest step in a weight.
    heat: f64,
    /// The least that the pool has been worth, and the ticks since then.
    least: f64,
    idle: u64,
    /// It gives up after this many idle ticks.
    patience: u64,
}

impl Attempt {
    /// `None` if the bars are too short or too few for the pieces in all.
    pub(super) fn new(
        instance: &Instance,
        mut layout: Layout,
        exchange: &Exchanger,
        spare: f64,
        patience: u64,
        random: &mut Random,
    ) -> Option<Self> {
        let size: f64 = layout.pool.iter().map(|&kind| instance.sizes[kind] as f64).sum();
        let worth = exchange.worth(&layout.pool);
        let slack = layout.slack(instance) as f64 + if instance.is_partial() { size } else { 0.0 };
        let has_slots = instance.is_partial() || layout.free_slots(instance) >= 0;
        if slack < 0.0 || !has_slots || layout.bars.is_empty() {
            return None;
        }
        // A step in weight lets a bar waste about as much, so it follows what each bar may waste.
        let rate = worth / size.max(1.0);
        let doublings = if instance.slots == UNLIMITED { DOUBLINGS } else { DOUBLINGS_UNDER_A_CAP };
        let luck = LEAST_HEAT * f64::from(1 << random.below(doublings + 1));
        // Sizes are whole, so a step far below one unit would change nothing for long.
        let heat = luck * rate * (slack / layout.bars.len() as f64).max(0.5);
        let wanted = layout.pool.len() + HELD_PIECES + random.below(HELD_PIECES);
        let mut held = Vec::new();
        while layout.pool.len() < wanted && held.len() < HELD_PIECES && layout.bars.len() > 1 {
            held.push(layout.close(random.below(layout.bars.len())));
        }
        let capacity: f64 = held.iter().map(|&at| instance.stocks[at].capacity as f64).sum();
        let held_worth = rate * (capacity - HELD_WASTE * slack.min(capacity));
        Some(Self { layout, spare, held, held_worth, heat, least: f64::MAX, idle: 0, patience })
    }

    pub(super) fn has_succeeded(&self) -> bool {
        self.held.is_empty() && self.least <= self.spare
    }

    pub(super) fn is_over(&self) -> bool {
        self.has_succeeded() || self.idle > self.patience
    }

    /// Makes a few exchanges. Returns the ticks that they took.
    pub(super) fn advance(
        &mut self,
        instance: &Instance,
        exchange: &mut Exchanger,
        random: &mut Random,
    ) -> u64 {
        // Enough steps that adding up the pool takes a small part of the time.
        let mut ticks = 20 + 2 * self.layout.pool.len() as u64;
        for _ in 0..8 + self.layout.pool.len() / 64 {
            if !self.layout.pool.is_empty() {
                ticks += exchange.step(instance, &mut self.layout, self.heat, random);
            }
        }
        let mut worth = exchange.worth(&self.layout.pool);
        if worth <= self.spare && self.held.is_empty() && !instance.is_monotone() && uses("repair")
        {
            ticks += 3 * self.layout.bars.len() as u64;
            if let Some(at) = self.layout.bars.iter().position(|bar| !bar.is_sound(instance)) {
                ticks += repair(instance, &mut self.layout, at, random);
                worth = f64::MAX;
            }
        }
        self.idle = if worth < self.least { 0 } else { self.idle + ticks };
        self.least = self.least.min(worth);
        let is_due = worth <= self.spare + self.held_worth || self.idle > self.patience;
        if is_due && !self.held.is_empty() {
            self.held.drain(..).for_each(|stock| self.layout.open(stock));
            (self.least, self.idle) = (f64::MAX, 0);
        }
        ticks
    }
}
