//! What is known about one material.

use std::cmp::Reverse;
use std::fmt;
use std::sync::Arc;

use onecut_runtime::__private::ItemEnds;
use onecut_runtime::{Number, OwnedPlan, Plan, Shortage, SolveError};

use super::spliced::without_strays;
use crate::job::Material;

/// How a job or a material stands, from the strongest to the weakest. It displays as in JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum JobStatus {
    /// There is a plan, and it is proven that none is better.
    Optimal,
    /// There is a plan, and a better one may exist.
    Feasible,
    /// No plan was found, and one may exist.
    Unknown,
    /// It is proven that no plan exists.
    Infeasible,
}

impl fmt::Display for JobStatus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
            Self::Unknown => "unknown",
            Self::Infeasible => "infeasible",
        })
    }
}

/// The best that any solve of a material has given.
#[derive(Clone, Debug)]
pub enum Answer {
    Planned(Arc<OwnedPlan>),
    Infeasible(Vec<Shortage>),
    /// No plan has the joints that were chosen for its spliced parts, and others might give one.
    OtherJoints(Vec<Shortage>),
    /// With a lower bound, if there is one.
    Unknown(Option<Number>),
}

impl Answer {
    /// Fails only if the method did.
    pub fn new(
        material: &Material,
        outcome: Result<OwnedPlan, SolveError>,
    ) -> Result<Self, SolveError> {
        match outcome {
            Ok(plan) => Ok(Self::planned(material, plan)),
            Err(SolveError::Infeasible { shortages, .. }) if material.has_open_joints => {
                Ok(Self::OtherJoints(shortages))
            }
            Err(SolveError::Infeasible { shortages, .. }) => Ok(Self::Infeasible(shortages)),
            Err(SolveError::Stopped { lower_bound, .. }) => Ok(Self::Unknown(Some(lower_bound))),
            Err(error) => Err(error),
        }
    }

    pub fn planned(material: &Material, plan: OwnedPlan) -> Self {
        Self::Planned(Arc::new(without_strays(material, plan)))
    }

    pub fn plan(&self) -> Option<Plan<'_>> {
        match self {
            Self::Planned(plan) => Some(plan.view()),
            _ => None,
        }
    }

    pub fn status(&self) -> JobStatus {
        match self {
            Self::Planned(plan) if plan.status().is_optimal() => JobStatus::Optimal,
            Self::Planned(_) => JobStatus::Feasible,
            Self::OtherJoints(_) | Self::Unknown(_) => JobStatus::Unknown,
            Self::Infeasible(_) => JobStatus::Infeasible,
        }
    }

    pub fn lower_bound(&self) -> Option<Number> {
        match self {
            Self::Planned(plan) => Some(plan.lower_bound()),
            Self::Infeasible(_) | Self::OtherJoints(_) => None,
            Self::Unknown(bound) => *bound,
        }
    }

    /// The better of two answers to one problem, with the better bound. A tie goes to `self`.
    pub fn or_better(self, other: Self, setup_cost: Number) -> Self {
        match (self, other) {
            (Self::Planned(mine), Self::Planned(theirs)) => {
                let rank = |plan: Plan<'_>| (Reverse(plan.value()), total_cost(plan, setup_cost));
                let is_mine = rank(mine.view()) <= rank(theirs.view());
                let (kept, other) = if is_mine { (mine, theirs) } else { (theirs, mine) };
                Self::Planned(Arc::new(Arc::unwrap_or_clone(kept).with_bound_of(other.view())))
            }
            (Self::Unknown(mine), Self::Unknown(theirs)) => Self::Unknown(mine.max(theirs)),
            (Self::Unknown(_), known) | (known, _) => known,
        }
    }
}

/// How often the saw is set up for a plan: once for each pattern that a printed plan shows, if
/// its items have these `ends`.
pub fn setups(plan: Plan<'_>, ends: &[ItemEnds]) -> u64 {
    plan.drawing().with_ends(ends).figures().len() as u64
}

/// The cost with the set-ups as the search counts them, without angles. Where that overflows, it is the cost of the material.
fn total_cost(plan: Plan<'_>, setup_cost: Number) -> Number {
    let count = if setup_cost.is_zero() { 0 } else { setups(plan, &[]) };
    let total = setup_cost.checked_mul(count.into()).and_then(|all| all.checked_add(plan.cost()));
    total.unwrap_or(plan.cost())
}
