//! A verified cutting plan, with its cost, its bound and where the material goes.

#[cfg(feature = "builder")]
mod assign;
mod balance;
mod data;
mod display;
#[cfg(feature = "builder")]
mod lay;
#[cfg(feature = "builder")]
mod layout;
mod location;
#[cfg(feature = "builder")]
mod owned;
mod pattern;
#[cfg(feature = "builder")]
mod verify;

use core::fmt;

use crate::{List, Number, Problem};

#[cfg(feature = "builder")]
pub(crate) use assign::{Cutting, assign};
pub use balance::ItemCount;
pub use data::{CountData, PatternData, PlanData, RunData};
#[cfg(feature = "solve")]
pub(crate) use lay::merge_runs;
#[cfg(feature = "builder")]
pub use layout::Layout;
pub use location::Location;
#[cfg(feature = "builder")]
pub use owned::OwnedPlan;
pub use pattern::{Pattern, Piece, Run};
#[cfg(feature = "builder")]
pub use verify::PlanError;

/// How good a plan is known to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It is proven that no plan costs less. For a partial problem: that none cuts a greater value,
    /// and none cuts this value for less.
    Optimal,
    /// The plan is valid, and a better one may exist, within the bounds that the plan states.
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
///
/// ```
/// # use onecut_runtime::{Container, Item, Plan, Problem};
/// let problem = Problem::builder().container(Container::new(10)).item(Item::new(4, 3)).build()?;
/// let owned = problem.solve()?;
/// let plan: Plan<'_> = owned.view();
/// assert!(plan.status().is_optimal());
/// assert_eq!(plan.cost().to_u64(), Some(20));
/// assert_eq!(plan.waste().to_u64(), Some(8));
/// println!("{plan}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Plan<'a> {
    data: PlanData<'a>,
}

/// Lengths summed over a plan, in model units.
struct Totals {
    stock: u128,
    pieces: u128,
    nested: u128,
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

    /// A proven bound: no plan costs less. For a partial problem, no plan of at least this value.
    #[must_use]
    pub const fn lower_bound(&self) -> Number {
        self.problem().cost_of(self.data.lower_bound)
    }

    /// Optimal exactly when the cost equals the lower bound, and the value its bound.
    #[must_use]
    pub const fn status(&self) -> Status {
        let PlanData { cost, lower_bound, value, value_bound, .. } = self.data;
        if cost == lower_bound && value == value_bound { Status::Optimal } else { Status::Feasible }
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

    /// The length of stock that the pieces take up, extra ones too. Where two mitres overlap, the
    /// overlap counts once. Add [`nested_length`](Self::nested_length) for the sum from tip to tip.
    #[must_use]
    pub const fn piece_length(&self) -> Number {
        self.problem().length_of(self.totals().pieces)
    }

    /// The total length that shared cuts save. It is 0 without [mitres](crate::Mitre).
    #[must_use]
    pub const fn nested_length(&self) -> Number {
        self.problem().length_of(self.totals().nested)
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
        let Totals { stock, pieces, trim, offcuts, scrap, .. } = self.totals();
        self.problem().length_of(stock - pieces - trim - offcuts - scrap)
    }

    /// The total length trimmed off, at both ends.
    #[must_use]
    pub const fn trim_length(&self) -> Number {
        self.problem().length_of(self.totals().trim)
    }

    const fn totals(&self) -> Totals {
        let problem = self.problem();
        let trim = problem.trims() as u128 * self.container_count() as u128;
        let mut totals = Totals { stock: 0, pieces: 0, nested: 0, trim, offcuts: 0, scrap: 0 };
        let mut index = 0;
        while let Some(pattern) = self.patterns().get(index) {
            let count = pattern.count() as u128;
            totals.stock += count * pattern.length_units() as u128;
            let (pieces, nested) = pattern.piece_units();
            totals.pieces += count * (pieces - nested) as u128;
            totals.nested += count * nested as u128;
            let sum = if pattern.keeps_offcut() { &mut totals.offcuts } else { &mut totals.scrap };
            *sum += count * pattern.leftover_units() as u128;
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
            .field("uncut", &self.uncut())
            .finish_non_exhaustive()
    }
}
