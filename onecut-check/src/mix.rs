//! The most value that a mix of whole bars, or of uncut pieces, can have within a budget.

use crate::error::{Meter, Result};
use crate::number::{Int, add, add_to, div, gcd, mul, round_down, sort_by_rate, sub};

/// A mix takes from `least` to `most` of it, each at this cost and for this value.
#[derive(Clone, Copy)]
pub(crate) struct Supply {
    pub(crate) cost: Int,
    pub(crate) value: Int,
    pub(crate) least: Int,
    pub(crate) most: Int,
}

pub(crate) struct Mix {
    /// The value of all that is compulsory or free.
    base: Int,
    /// What is left to spend.
    budget: Int,
    /// What is left to choose from, by value for money.
    choices: Vec<Supply>,
    /// For each choice, the common divisor of its cost and the later ones.
    divisors: Vec<Int>,
}

impl Mix {
    /// `None` if no mix keeps to the ranges and the budget.
    pub(crate) fn new(mut choices: Vec<Supply>, mut budget: Int) -> Result<Option<Self>> {
        let mut base = 0;
        for supply in &mut choices {
            let taken =
                if supply.cost == 0 && supply.value > 0 { supply.most } else { supply.least };
            if supply.least > supply.most {
                return Ok(None);
            }
            add_to(&mut base, taken, supply.value)?;
            budget = sub(budget, mul(taken, supply.cost)?)?;
            supply.most = sub(supply.most, taken)?;
        }
        choices.retain(|supply| supply.value > 0 && supply.most > 0 && supply.cost <= budget);
        for supply in &mut choices {
            supply.most = supply.most.min(div(budget, supply.cost)?);
        }
        sort_by_rate(&mut choices, |supply| (supply.value, supply.cost))?;
        let (mut divisors, mut divisor) = (vec![0; choices.len()], 0);
        for (supply, slot) in choices.iter().zip(&mut divisors).rev() {
            divisor = gcd(divisor, supply.cost);
            *slot = divisor;
        }
        Ok((budget >= 0).then_some(Self { base, budget, choices, divisors }))
    }

    pub(crate) fn has_choices(&self) -> bool {
        !self.choices.is_empty()
    }

    /// No mix is worth more. It needs no search.
    pub(crate) fn ceiling(&self, meter: &mut Meter) -> Result<Int> {
        let budget = round_down(self.budget, self.divisors.first().copied().unwrap_or(1))?;
        let divisor = self.choices.iter().fold(0, |divisor, supply| gcd(divisor, supply.value));
        add(self.base, round_down(self.with_fractions(0, budget, meter)?, divisor)?)
    }

    /// The most that the choices from `first` on are worth, if a fraction of one may be taken.
    fn with_fractions(&self, first: usize, mut budget: Int, meter: &mut Meter) -> Result<Int> {
        let mut value = 0;
        for supply in &self.choices[first..] {
            meter.spend(1, 2)?;
            let cost = mul(supply.cost, supply.most)?;
            if cost > budget {
                let whole = div(budget, supply.cost)?;
                let rest = sub(budget, mul(whole, supply.cost)?)?;
                add_to(&mut value, whole, supply.value)?;
                return add(value, div(mul(rest, supply.value)?, supply.cost)?);
            }
            add_to(&mut value, supply.most, supply.value)?;
            budget = sub(budget, cost)?;
        }
        Ok(value)
    }

    /// Whether any mix is worth `need`.
    pub(crate) fn reaches(&self, need: Int, meter: &mut Meter) -> Result<bool> {
        // Each entry stands for the mixes of the choices from `at` on, with at most `most` of that one.
        let mut open = vec![(0_usize, self.budget, sub(need, self.base)?, Int::MAX)];
        while let Some((at, budget, need, most)) = open.pop() {
            meter.spend(1, 12)?;
            if need <= 0 {
                return Ok(true);
            }
            let Some(supply) = self.choices.get(at) else { continue };
            let budget = round_down(budget, self.divisors[at])?;
            let count = most.min(supply.most).min(div(budget, supply.cost)?);
            let (next, left) = (at.saturating_add(1), sub(budget, mul(count, supply.cost)?)?);
            let missing = sub(need, mul(count, supply.value)?)?;
            // If this falls short, so does any lower count, since the later choices are no better.
            if self.with_fractions(next, left, meter)? >= missing {
                open.extend((count > 0).then_some((at, budget, need, sub(count, 1)?)));
                open.push((next, left, missing, Int::MAX));
            }
        }
        Ok(false)
    }
}
