//! Plans made at run time: verified, put in cutting order and grouped into patterns.

use alloc::vec::Vec;
use core::cmp::{Ordering, Reverse};
use core::fmt;

use super::lay::{lay, merge_runs, sort};
use super::verify::{Checked, check};
use super::{CountData, Layout, PatternData, Plan, PlanData, PlanError, RunData};
#[cfg(feature = "solve")]
use crate::Number;
use crate::sort::Sort;
use crate::{OwnedProblem, Problem};

/// A verified plan that owns its data. [`view`](Self::view) reads all of it.
///
/// Needs the feature `builder`.
///
/// ```
/// # use onecut_runtime::{Container, Item, Layout, OwnedPlan, Problem};
/// let problem = Problem::builder().container(Container::new(10)).item(Item::new(4, 3)).build()?;
/// let by_hand = OwnedPlan::new(problem.view(), [Layout::new(0, 3, [(0, 1)])])?;
/// assert_eq!(by_hand.container_count(), 3);
/// assert_eq!(problem.solve()?.container_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct OwnedPlan {
    problem: OwnedProblem,
    patterns: Vec<PatternData>,
    runs: Vec<RunData>,
    counts: Vec<CountData>,
    uncut: usize,
    cost: u128,
    lower_bound: u128,
    value: u128,
    value_bound: u128,
}

impl OwnedPlan {
    /// Verifies any layouts against `problem`, and makes a plan of them. Its lower bound is zero,
    /// and the bound on its value is that of the whole order. The plan chooses the order of each
    /// layout's pieces, and which way round they lie.
    ///
    /// # Errors
    ///
    /// The first rule that the layouts break.
    pub fn new(
        problem: Problem<'_>,
        layouts: impl IntoIterator<Item = Layout>,
    ) -> Result<Self, PlanError> {
        let layouts: Vec<Layout> = layouts.into_iter().collect();
        let Checked { cost, planned } = check(problem, &layouts)?;
        let (mut patterns, mut runs) = (Vec::new(), Vec::new());
        for layout in grouped(problem, layouts) {
            let (Layout { container, count, .. }, first_run) = (&layout, runs.len());
            lay(problem, &layout, &mut runs);
            let runs = runs.len() - first_run;
            patterns.push(PatternData { container: *container, count: *count, first_run, runs });
        }

        let (mut counts, mut extras, mut value, mut value_bound) = (Vec::new(), Vec::new(), 0, 0);
        for (item, (entry, planned)) in problem.data.items.iter().zip(planned).enumerate() {
            let difference = CountData { item, count: planned.abs_diff(entry.quantity) };
            match planned.cmp(&entry.quantity) {
                Ordering::Less => counts.push(difference),
                Ordering::Equal => {}
                Ordering::Greater => extras.push(difference),
            }
            if entry.quantity > 0 {
                let worth = u128::from(problem.worth(item));
                value += worth * u128::from(planned.min(entry.quantity));
                value_bound += worth * u128::from(entry.quantity);
            }
        }
        let (problem, uncut) = (problem.into(), counts.len());
        counts.append(&mut extras);
        Ok(Self {
            problem,
            patterns,
            runs,
            counts,
            uncut,
            cost,
            lower_bound: 0,
            value,
            value_bound,
        })
    }

    /// Records a proven bound on the value, in value units.
    #[cfg(feature = "solve")]
    pub(crate) fn with_value_bound(self, bound: u128) -> Result<Self, PlanError> {
        if bound < self.value {
            return Err(PlanError::WrongCost);
        }
        Ok(Self { value_bound: bound.min(self.value_bound), ..self })
    }

    /// The same plan with the bounds that an earlier solve of its problem proved.
    #[doc(hidden)]
    #[cfg(feature = "solve")]
    pub fn with_proven_bounds(self, cost: Number, value: Number) -> Result<Self, PlanError> {
        let problem = self.view().problem();
        let units = |amount: Number, unit| amount.checked_div(unit).map_or(0, Number::numerator);
        let (cost, value) = (units(cost, problem.cost_of(1)), units(value, problem.value_of(1)));
        let value = if problem.is_partial() { value } else { u128::MAX };
        self.with_lower_bound(cost)?.with_value_bound(value)
    }

    /// Records a proven bound, in cost units.
    #[cfg(feature = "solve")]
    pub(crate) fn with_lower_bound(self, lower_bound: u128) -> Result<Self, PlanError> {
        if lower_bound > self.cost {
            return Err(PlanError::WrongCost);
        }
        Ok(Self { lower_bound, ..self })
    }

    /// Takes over what `other` proves, if it answers the same problem. In this way a plan from
    /// elsewhere gets the bounds of a solved one.
    #[must_use]
    pub fn with_bound_of(mut self, other: Plan<'_>) -> Self {
        if self.problem.view() == other.problem() {
            self.value_bound = self.value_bound.min(other.data.value_bound);
            // A bound on the cost holds only for plans of at least the value that it was proven for.
            if self.value >= other.data.value {
                self.lower_bound = self.lower_bound.max(other.data.lower_bound);
            }
        }
        self
    }

    /// The same view that a constant plan has.
    #[must_use]
    pub fn view(&self) -> Plan<'_> {
        let Self { patterns, runs, counts, .. } = self;
        let Self { uncut, cost, lower_bound, value, value_bound, .. } = *self;
        let problem = self.problem.view();
        Plan {
            data: PlanData {
                problem,
                patterns,
                runs,
                counts,
                uncut,
                cost,
                lower_bound,
                value,
                value_bound,
            },
        }
    }
}

/// Sorts each layout's pieces and merges equal layouts. Layouts that differ only
/// in their labels end up next to each other.
fn grouped(problem: Problem<'_>, mut layouts: Vec<Layout>) -> Vec<Layout> {
    layouts.iter_mut().for_each(|layout| sort(problem, layout));
    layouts.order_by_key(|layout| {
        let mut shapes: Vec<_> =
            layout.items.iter().map(|&(item, count)| (problem.shape(item), count)).collect();
        merge_runs(&mut shapes);
        (layout.container, Reverse(shapes), layout.items.clone())
    });
    layouts.dedup_by(|next, kept| {
        let same = next.container == kept.container && next.items == kept.items;
        kept.count += if same { next.count } else { 0 };
        same
    });
    layouts
}

impl fmt::Debug for OwnedPlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.view(), f)
    }
}

impl fmt::Display for OwnedPlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.view(), f)
    }
}
