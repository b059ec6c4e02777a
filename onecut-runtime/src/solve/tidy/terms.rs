//! What whole plans are compared by while their patterns are combined.

use super::schedule::Schedule;

/// The figures by which plans are compared.
#[derive(Clone, Copy, Debug)]
pub(super) struct Standing {
    pub(super) cost: u128,
    pub(super) free_length: u128,
    pub(super) patterns: usize,
}

impl Standing {
    pub(super) fn of(plan: &Schedule<'_>) -> Self {
        Self { cost: plan.cost, free_length: plan.free_length, patterns: plan.bars.len() }
    }
}

/// How much better a plan is: in patterns, and then in free stock that stays uncut.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Gain(f64, i128);

impl Gain {
    pub(super) const NONE: Self = Self(0.0, 0);
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Terms {
    /// The price of a pattern, in cost units. Without one, the bars and pieces stay the same.
    pub(super) setup: Option<f64>,
    /// A cost that counts as spent: a plan gains nothing by staying below it.
    pub(super) paid: u128,
}

impl Terms {
    pub(super) const EQUAL_COST: Self = Self { setup: None, paid: 0 };

    /// How many patterns a change of cost is worth.
    pub(super) fn patterns_saved(self, before: u128, after: u128) -> f64 {
        let saved = before.max(self.paid) as i128 - after.max(self.paid) as i128;
        match self.setup {
            Some(setup) => saved as f64 / setup,
            None if saved == 0 => 0.0,
            None => f64::INFINITY.copysign(saved as f64),
        }
    }

    pub(super) fn gain(self, old: Standing, new: Standing) -> Gain {
        let fewer = old.patterns as f64 - new.patterns as f64;
        let spared = old.free_length as i128 - new.free_length as i128;
        Gain(self.patterns_saved(old.cost, new.cost) + fewer, spared)
    }
}
