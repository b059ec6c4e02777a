//! How much time the local search gets. It is measured against the LP, which it may make needless,
//! so that problems whose LP is quick hardly pay for it.

use crate::solve::instance::{Instance, UNLIMITED};

/// Without success, it gets one part in this many of the LP's time, which nobody notices.
const SHARE: u64 = 16;
/// Beside the tree it gets more if there are stocks to choose from, since dives choose them badly.
const CHOOSING_SHARE: u64 = 4;
/// A root LP that is over within this many ticks is not worth a gamble to avoid.
const QUICK_ROOT: u64 = 10_000_000;
/// The early bounds wait for at most this many ticks, and for a few attempts.
const FIRST_TURN: u64 = 100_000_000;
const FIRST_ATTEMPTS: u64 = 20;
/// A cap adds layers to the pricing table and rounds to the LP, which takes about this much longer.
const CAP_SLOWDOWN: u64 = 4;
/// Closing the whole gap would earn this many times the age of the search, and a part of it that part.
const REWARD: f64 = 4.0;

/// Where in a search the local search takes a turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Occasion {
    /// After the greedy plans, with a root LP of about these ticks to come.
    First(u64),
    /// After the early bounds, likewise.
    BeforeRoot(u64),
    /// After an LP.
    Rounding,
    /// Beside the tree.
    Branching,
}

/// About what the root LP and a dive take. The pivots grow with the rows, and the work of each with
/// the rows and, from some 200 on, with their square.
pub(crate) fn root_ticks(instance: &Instance) -> u64 {
    let limited = instance.stocks.iter().filter(|it| !matches!(it.available, 0 | UNLIMITED));
    let rows = (instance.demand.iter().filter(|&&n| n > 0).count() + limited.count()) as u64;
    let slowdown = if instance.slots == UNLIMITED { 1 } else { CAP_SLOWDOWN };
    rows.saturating_mul(rows).saturating_mul((200 + rows) * slowdown)
}

/// All amounts are in ticks.
#[derive(Debug)]
pub(super) struct TimeShare {
    pub(super) spent: u64,
    /// What it may spend on top of its share of the search.
    credit: u64,
    branching_share: u64,
}

impl TimeShare {
    pub(super) fn new(instance: &Instance) -> Self {
        let priced = instance.stocks.iter().filter(|it| it.available > 0 && it.cost > 0);
        let branching_share = if priced.count() > 1 { CHOOSING_SHARE } else { SHARE };
        Self { spent: 0, credit: 0, branching_share }
    }

    /// What is left on this occasion, in a search that has lasted `age`. Setting up an attempt takes
    /// `chores`. The plan `is_near` if it is within one bar of the bound, so that one success may end
    /// the search.
    pub(super) fn left(&mut self, occasion: Occasion, age: u64, chores: u64, is_near: bool) -> u64 {
        let advance = match occasion {
            Occasion::First(root) => (root / SHARE).min(FIRST_TURN + FIRST_ATTEMPTS * chores),
            Occasion::BeforeRoot(root) if is_near => {
                (root / SHARE).max(root.saturating_sub(QUICK_ROOT))
            }
            Occasion::BeforeRoot(root) => root / SHARE,
            Occasion::Rounding | Occasion::Branching => 0,
        };
        let share = if occasion == Occasion::Branching { self.branching_share } else { SHARE };
        self.credit = self.credit.max(advance);
        self.credit.saturating_add(age / share).saturating_sub(self.spent)
    }

    /// Gives more time for having `closed` a share of the gap.
    pub(super) fn reward(&mut self, closed: f64, age: u64) {
        let earned = (REWARD * closed.min(1.0) * age as f64) as u64;
        self.credit = self.credit.max(self.spent.saturating_add(earned));
    }
}
