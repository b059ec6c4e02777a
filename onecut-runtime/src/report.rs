//! What the command line shares with the drawing and the serde forms. Not part of the public API.

pub use crate::drawing::{Cut, Group, Markup, Purchase};
pub use crate::drawing::{gap, gap_text, groups, material_yield, purchases, verdict};
#[cfg(feature = "serde")]
pub use crate::serde::{ContainerForm, ItemForm, PlanForm, ProblemForm};
pub use crate::text::OneLine;

/// `plan` with the bound that the solver proved along with `solved`. It is `None` unless both
/// answer the same problem.
#[cfg(feature = "solve")]
#[must_use]
pub fn with_bound_of(plan: &crate::OwnedPlan, solved: crate::Plan<'_>) -> Option<crate::OwnedPlan> {
    let bound =
        (plan.view().problem() == solved.problem()).then_some(solved.__data().lower_bound)?;
    plan.clone().with_lower_bound(bound).ok()
}
