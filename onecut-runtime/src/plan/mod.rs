//! A verified cutting plan, with its cost, its bound and where the material goes.

#[cfg(feature = "builder")]
mod assign;
mod data;
mod display;
#[cfg(feature = "builder")]
mod owned;
mod pattern;
#[cfg(feature = "builder")]
mod verify;

use core::fmt;

use crate::{List, Number, Problem};

#[cfg(feature = "builder")]
pub(crate) use assign::{Cutting, assign};
pub use data::{PatternData, PlanData, RunData};
#[cfg(feature = "solve")]
pub(crate) use owned::merge_runs;
#[cfg(feature = "builder")]
pub use owned::{Layout, OwnedPlan};
pub use pattern::{Pattern, Piece, Run};
#[cfg(feature = "builder")]
pub use verify::PlanError;

/// How good a plan is known to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It is proven that no plan costs less.
    Optimal,
    /// The plan is valid, and a cheaper one may exist, down to the lower bound.
    Feasible,
}

impl Status {
    /// Whether this is [`Status::Optimal`]. Unlike `==`, it works in constants.
    #[must_use]
    pub const fn is_optimal(self) -> bool {
        matches!(self, Self::Optimal)
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if self.is_optimal() { "optimal" } else { "feasible" })
    }
}

/// A view of a plan that has passed the verifier. It displays as a cutting list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Plan<'a> {
    data: PlanData<'a>,
}

/// Lengths summed over a plan, in model units.
struct Totals {
    stock: u128,
    pieces: u128,
    trim: u128,
    offcuts: u128,
    scrap: u128,
}

impl<'a> Plan<'a> {
    #[doc(hidden)]
    #[must_use]
    pub const fn __from_data(data: PlanData<'a>) -> Self {
        Self { data }
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn __data(&self) -> PlanData<'a> {
        self.data
    }

    /// The problem that the plan answers.
    #[must_use]
    pub const fn problem(&self) -> Problem<'a> {
        self.data.problem
    }

    /// The ways containers are cut. No two patterns are the same.
    #[must_use]
    pub const fn patterns(&self) -> List<Pattern<'a>> {
        List::new(*self, 0, self.data.patterns.len())
    }

    /// The total cost of the containers used.
    #[must_use]
    pub const fn cost(&self) -> Number {
        self.problem().cost_of(self.data.cost)
    }

    /// A proven bound: no plan costs less.
    #[must_use]
    pub const fn lower_bound(&self) -> Number {
        self.problem().cost_of(self.data.lower_bound)
    }

    /// Optimal exactly when the cost equals the lower bound.
    #[must_use]
    pub const fn status(&self) -> Status {
        if self.data.cost == self.data.lower_bound { Status::Optimal } else { Status::Feasible }
    }

    /// How many containers are used.
    #[must_use]
    pub const fn container_count(&self) -> u64 {
        let (mut total, mut index) = (0, 0);
        while index < self.data.patterns.len() {
            total += self.data.patterns[index].count;
            index += 1;
        }
        total
    }

    /// The total length of the containers used.
    #[must_use]
    pub const fn stock_length(&self) -> Number {
        self.problem().length_of(self.totals().stock)
    }

    /// The total length of the pieces.
    #[must_use]
    pub const fn piece_length(&self) -> Number {
        self.problem().length_of(self.totals().pieces)
    }

    /// The length used that does not become a piece: offcuts, scrap, kerf and trim together.
    #[must_use]
    pub const fn waste(&self) -> Number {
        let totals = self.totals();
        self.problem().length_of(totals.stock - totals.pieces)
    }

    /// The total length of the leftovers that are long enough to keep.
    #[must_use]
    pub const fn offcut_length(&self) -> Number {
        self.problem().length_of(self.totals().offcuts)
    }

    /// The total length of the leftovers that are too short to keep.
    #[must_use]
    pub const fn scrap_length(&self) -> Number {
        self.problem().length_of(self.totals().scrap)
    }

    /// The total length that the saw destroys.
    #[must_use]
    pub const fn kerf_length(&self) -> Number {
        let Totals { stock, pieces, trim, offcuts, scrap } = self.totals();
        self.problem().length_of(stock - pieces - trim - offcuts - scrap)
    }

    /// The total length trimmed off.
    #[must_use]
    pub const fn trim_length(&self) -> Number {
        self.problem().length_of(self.totals().trim)
    }

    const fn totals(&self) -> Totals {
        let problem = self.problem();
        let trim = problem.units(problem.trim()) as u128 * self.container_count() as u128;
        let mut totals = Totals { stock: 0, pieces: 0, trim, offcuts: 0, scrap: 0 };
        let mut index = 0;
        while let Some(pattern) = self.patterns().get(index) {
            let count = pattern.count() as u128;
            totals.stock += count * pattern.length_units() as u128;
            let sum = if pattern.keeps_offcut() { &mut totals.offcuts } else { &mut totals.scrap };
            *sum += count * pattern.leftover_units() as u128;
            index += 1;
        }
        index = 0;
        while index < problem.data.items.len() {
            let item = &problem.data.items[index];
            if item.quantity > 0 {
                totals.pieces += item.quantity as u128 * problem.units(item.length) as u128;
            }
            index += 1;
        }
        totals
    }
}

impl fmt::Debug for Plan<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Plan")
            .field("cost", &self.cost())
            .field("lower_bound", &self.lower_bound())
            .field("patterns", &self.patterns())
            .finish_non_exhaustive()
    }
}
