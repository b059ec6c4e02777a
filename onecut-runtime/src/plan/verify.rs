//! The exact verifier. Every plan passes it before anyone sees it.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::lay::{lay, sort};
use super::{Layout, Plan};
use crate::Problem;
use crate::problem::{MOST_MITRED_PIECES, SQUARE};

/// Why a plan does not answer its problem. Positions are zero-based.
///
/// Needs the feature `builder`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PlanError {
    /// A pattern names a container or an item that the problem does not have.
    #[non_exhaustive]
    UnknownEntry {
        /// The pattern's position.
        pattern: usize,
    },
    /// A pattern has no pieces, or a count of zero.
    #[non_exhaustive]
    Empty {
        /// The pattern's position.
        pattern: usize,
    },
    /// A pattern's pieces do not fit its container.
    #[non_exhaustive]
    TooLong {
        /// The pattern's position.
        pattern: usize,
    },
    /// A pattern has more pieces than the cap allows.
    #[non_exhaustive]
    TooManyPieces {
        /// The pattern's position.
        pattern: usize,
    },
    /// The plan holds more or fewer pieces of an item than the order allows.
    #[non_exhaustive]
    WrongQuantity {
        /// The item's position.
        item: usize,
        /// How many the plan holds.
        planned: u64,
        /// How many were ordered.
        ordered: u64,
        /// How many it may hold at most.
        most: u64,
    },
    /// The plan uses more containers than are in stock.
    #[non_exhaustive]
    OutOfStock {
        /// The container's position.
        container: usize,
        /// How many the plan uses.
        used: u64,
        /// How many are in stock.
        available: u64,
    },
    /// The plan's cost is not that of its containers, or its lower bound is above it.
    WrongCost,
    /// A pattern's leftover is in the forbidden range.
    #[non_exhaustive]
    ForbiddenLeftover {
        /// The pattern's position.
        pattern: usize,
    },
}

impl fmt::Display for PlanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::UnknownEntry { pattern } => {
                write!(f, "patterns[{pattern}] names a container or item that does not exist")
            }
            Self::Empty { pattern } => {
                write!(f, "patterns[{pattern}] has no pieces, or a count of zero")
            }
            Self::TooLong { pattern } => {
                write!(f, "patterns[{pattern}] does not fit its container")
            }
            Self::TooManyPieces { pattern } => {
                write!(f, "patterns[{pattern}] has more pieces than the cap allows")
            }
            Self::WrongQuantity { item, planned, ordered, most } => {
                write!(f, "the plan holds {planned} of items[{item}], but the order is {ordered}")?;
                if most > ordered { write!(f, " to {most}") } else { Ok(()) }
            }
            Self::OutOfStock { container, used, available } => write!(
                f,
                "the plan uses {used} of containers[{container}], but the stock is {available}"
            ),
            Self::WrongCost => {
                f.write_str("the plan's cost or bound does not match its containers")
            }
            Self::ForbiddenLeftover { pattern } => {
                write!(f, "patterns[{pattern}] has a leftover that is forbidden")
            }
        }
    }
}

impl core::error::Error for PlanError {}

/// Needs the feature `builder`.
impl Problem<'_> {
    /// Checks in exact arithmetic that `plan` answers this problem, at the cost it states.
    ///
    /// For a plan from elsewhere, [`OwnedPlan::new`](crate::OwnedPlan::new) runs the same checks.
    ///
    /// # Errors
    ///
    /// The first rule that the plan breaks.
    pub fn verify(&self, plan: Plan<'_>) -> Result<(), PlanError> {
        let layouts: Vec<Layout> = plan.patterns().iter().map(Layout::from).collect();
        let cost = self.cost_of(check(*self, &layouts)?.cost);
        if cost != plan.cost() || plan.lower_bound() > cost {
            return Err(PlanError::WrongCost);
        }
        Ok(())
    }
}

/// What layouts that keep every rule add up to.
pub(super) struct Checked {
    /// In cost units.
    pub(super) cost: u128,
    /// The pieces of each item.
    pub(super) planned: Vec<u64>,
}

/// The load of `layout` with its pieces laid as a plan lays them, given the sum of their `sizes`.
/// It is measured along the container, so it does not rely on how the order was chosen.
///
/// A layout that is far too long, or has more pieces than any valid one, is not laid.
fn nested_load(problem: Problem<'_>, layout: &Layout, sizes: u64) -> Option<u64> {
    let items = problem.data.items;
    if sizes > 2 * problem.capacity(layout.container)
        || layout.items.iter().any(|&(item, count)| count > items[item].max_quantity)
    {
        return None;
    }
    let mitred = layout.items.iter().filter(|run| items[run.0].ends != [SQUARE; 2]);
    if mitred.map(|run| run.1).sum::<u64>() > MOST_MITRED_PIECES {
        return None;
    }
    let (mut sorted, mut runs) = (layout.clone(), Vec::new());
    sort(problem, &mut sorted);
    let load = lay(problem, &sorted, &mut runs);
    let laid: u64 = runs.iter().map(|run| run.count).sum();
    Some(if laid == sorted.items.iter().map(|run| run.1).sum::<u64>() { load } else { u64::MAX })
}

/// Checks every rule of the problem.
pub(super) fn check(problem: Problem<'_>, layouts: &[Layout]) -> Result<Checked, PlanError> {
    let (containers, items) = (problem.data.containers, problem.data.items);
    // Sums saturate: a saturated one is far above any valid quantity, so it is still refused.
    let mut planned = vec![0u64; items.len()];
    let mut used = vec![0u64; containers.len()];
    let forbidden = problem.forbidden_room();
    for (pattern, layout) in layouts.iter().enumerate() {
        if layout.container >= containers.len()
            || layout.items.iter().any(|run| run.0 >= items.len())
        {
            return Err(PlanError::UnknownEntry { pattern });
        }
        if layout.count == 0 || layout.items.is_empty() || layout.items.iter().any(|run| run.1 == 0)
        {
            return Err(PlanError::Empty { pattern });
        }
        let (mut load, mut pieces) = (0u64, 0u64);
        for &(item, count) in &layout.items {
            planned[item] = planned[item].saturating_add(count.saturating_mul(layout.count));
            pieces = pieces.saturating_add(count);
            if items[item].max_quantity > 0 {
                load = load.saturating_add(problem.size(item).saturating_mul(count));
            }
        }
        if problem.has_mitres() {
            load = nested_load(problem, layout, load).unwrap_or(load);
        }
        let Some(room) = problem.capacity(layout.container).checked_sub(load) else {
            return Err(PlanError::TooLong { pattern });
        };
        if problem.max_pieces().is_some_and(|cap| pieces > cap) {
            return Err(PlanError::TooManyPieces { pattern });
        }
        if forbidden.as_ref().is_some_and(|range| range.contains(&room)) {
            return Err(PlanError::ForbiddenLeftover { pattern });
        }
        used[layout.container] = used[layout.container].saturating_add(layout.count);
    }
    for (item, (&planned, entry)) in planned.iter().zip(items).enumerate() {
        let (ordered, most) = (entry.quantity, entry.max_quantity);
        if planned > most || (planned < ordered && !problem.is_partial()) {
            return Err(PlanError::WrongQuantity { item, planned, ordered, most });
        }
    }
    let mut cost = 0;
    for (container, (&used, entry)) in used.iter().zip(containers).enumerate() {
        if let Some(available) = entry.available.filter(|&available| used > available) {
            return Err(PlanError::OutOfStock { container, used, available });
        }
        cost += u128::from(used) * u128::from(problem.price(container));
    }
    Ok(Checked { cost, planned })
}
