//! Certificates: a plan, its bound, and a proof that `onecut-check` can check without this solver.
//!
//! A second search, which starts from the known cost, finds the proof. `docs/certificates.md` defines
//! the format.

mod json;

use std::fmt;
use std::string::String;
use std::vec::Vec;

use super::budget::Budget;
use super::instance::{Instance, Scaling, Shortfall};
use super::isa::Isa;
use super::lp::Purpose;
use super::primal::{Heuristics, first_fit};
use super::proof::{Gap, IMPOSSIBLE, Incumbent, Pricer, Transcript, Update, Worker, transcribe};
use super::{SolveError, SolveOptions};
use crate::{Item, Number, OwnedProblem, Plan, Problem};

/// A problem, a plan for it, and a proof of how good that plan is. It displays as the JSON that the
/// crate `onecut-check` and the command `onecut check` read.
///
/// Needs the feature `solve`.
///
/// ```
/// # use onecut_runtime::{Container, Item, Problem, SolveOptions};
/// let problem = Problem::builder().container(Container::new(10)).item(Item::new(6, 3)).build()?;
/// let plan = problem.solve()?;
/// let certificate = problem.view().certify(Some(plan.view()), SolveOptions::new())?;
/// assert!(certificate.is_complete());
/// assert!(onecut_check::check(certificate.to_string().as_bytes())?.is_optimal());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    /// The keys of one material, apart from its name.
    claims: String,
    lower_bound: Option<Number>,
    is_complete: bool,
}

impl Certificate {
    /// Whether it proves all that the plan says of its bounds or, without a plan, that none exists.
    /// For a plan that states no bounds: whether the search for the best ones came to its end.
    #[must_use]
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// The cost that it proves no plan to be below, or `None` if it proves that no plan exists.
    #[must_use]
    pub fn lower_bound(&self) -> Option<Number> {
        self.lower_bound
    }

    /// One file for several materials, each with its name.
    #[doc(hidden)]
    pub fn joined<'a>(all: impl IntoIterator<Item = (Option<&'a str>, &'a Self)>) -> String {
        json::file(all.into_iter().map(|(name, certificate)| (name, &*certificate.claims)))
    }
}

impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Self::joined([(None, self)]))
    }
}

/// Needs the feature `solve`.
impl Problem<'_> {
    /// Proves the bounds of `plan` or, without one, that no plan exists. If a limit of `options`
    /// comes first, it proves a weaker bound. With nested mitres it proves only the bound that
    /// holds for every order of the pieces.
    ///
    /// A plan from [`Model::decode`](crate::Model::decode) or [`OwnedPlan::new`](crate::OwnedPlan::new)
    /// states no bounds. Its certificate proves the best that hold, which can take as long as a
    /// solve. The plan is optimal if the certificate's bound is its cost.
    ///
    /// # Errors
    ///
    /// If the plan is for another problem, or there is a time limit and no clock.
    pub fn certify(
        &self,
        plan: Option<Plan<'_>>,
        options: SolveOptions<'_>,
    ) -> Result<Certificate, SolveError> {
        let failure = |reason: &str| SolveError::Failed { reason: reason.into() };
        if plan.is_some_and(|plan| plan.problem() != *self) {
            return Err(failure("the plan answers another problem"));
        }
        let unordered = self.has_mitres().then(|| in_any_order(*self));
        let unordered = unordered
            .map(|it| it.ok_or_else(|| failure("the mitres are too finely divided to certify")));
        let unordered = unordered.transpose()?;
        let problem = unordered.as_ref().map_or(*self, OwnedProblem::view);
        let (mut instance, scaling) = Scaling::unreduced(problem);
        if problem.forbidden_leftover().is_none() {
            instance.extra.fill(0);
        }
        let mut budget = Budget::start(&options)?;
        let units =
            |amount: Number, unit: Number| amount.checked_div(unit).map_or(0, Number::numerator);
        let ordered = instance.value(&instance.demand);
        let lost = |value: Number| ordered.saturating_sub(units(value, problem.value_of(1)));
        let mut claims = json::Claims::new(*self, plan, &scaling);
        let mut is_complete = true;

        let is_unbounded =
            plan.is_some_and(|plan| plan.lower_bound().is_zero() && lost(plan.value_bound()) == 0);
        let uncut = plan.map_or(ordered, |plan| lost(plan.value()));
        if problem.is_partial() && uncut > 0 {
            let mut free = Instance { shortfall: Shortfall::Priced, ..instance.clone() };
            free.stocks.iter_mut().for_each(|stock| stock.cost = 0);
            let stated = plan.map_or(0, |plan| lost(plan.value_bound()));
            let goal = if is_unbounded { uncut } else { stated };
            let (proof, best) = prove(&free, goal, &mut budget);
            is_complete &= proof.bound == if is_unbounded { best } else { goal };
            claims.bound(
                ["value_bound", "value_proof"],
                Some(problem.value_of(ordered - proof.bound)),
                &proof,
            );
            instance.shortfall = Shortfall::Within(uncut);
        }
        let goal = plan.map_or(IMPOSSIBLE, |plan| {
            units(if is_unbounded { plan.cost() } else { plan.lower_bound() }, problem.cost_of(1))
        });
        let (proof, best) = prove(&instance, goal, &mut budget);
        is_complete &= proof.bound == if is_unbounded { best } else { goal };
        let lower_bound = (proof.bound != IMPOSSIBLE).then(|| problem.cost_of(proof.bound));
        claims.bound(["lower_bound", "proof"], lower_bound, &proof);
        Ok(Certificate { claims: claims.finish(), lower_bound, is_complete })
    }
}

/// Tries to prove that no plan of `instance` costs less than `goal`. Also returns the most that could
/// be proven: the goal, or the cost of a plan that it found below that.
fn prove(instance: &Instance, goal: u128, budget: &mut Budget<'_>) -> (Transcript, u128) {
    let (pricer, listener) = (&mut Pricer::new(Isa::widest()), &mut |_: Update<'_>| ());
    let (incumbent, share) = (Incumbent::new(goal, Gap::default()), budget.share(budget.left()));
    let mut worker = Worker::new(instance, incumbent, share, pricer, listener);
    let mut rounding = Heuristics::rounding_only();
    let proof =
        transcribe(&mut worker, first_fit(instance).packing, &mut rounding.lp(Purpose::Branch));
    budget.record(worker.budget.spent());
    (proof, worker.cutoff())
}

/// The problem in which each piece gets half of what its mitres save, whatever its neighbours.
/// The leftovers are then unknown, so any will do.
fn in_any_order(problem: Problem<'_>) -> Option<OwnedProblem> {
    let shortened = |item: Item<'_>| {
        let half = |length: Number, saving: Number| {
            length.checked_sub(saving.checked_div(Number::whole(2))?)
        };
        let length =
            item.mitres().iter().flatten().map(|it| it.saving()).try_fold(item.length(), half)?;
        Some(
            Item::new(length, item.quantity())
                .with_max_quantity(item.max_quantity())
                .with_value(item.value()),
        )
    };
    let items: Vec<Item<'_>> = problem.items().iter().map(shortened).collect::<Option<_>>()?;
    let is_alike =
        |(new, old): (&Item<'_>, Item<'_>)| old.max_quantity() == 0 || new.length() == old.length();
    let saves_nothing = items.iter().zip(problem.items()).all(is_alike);
    let mut builder = Problem::builder();
    builder.containers(problem.containers()).items(items).partial(problem.is_partial());
    builder.kerf(problem.kerf()).trim(problem.trim()).end_trim(problem.end_trim());
    problem.max_pieces().into_iter().for_each(|cap| _ = builder.max_pieces(cap));
    let leftover = problem.forbidden_leftover().filter(|_| saves_nothing);
    leftover.into_iter().for_each(|range| _ = builder.forbidden_leftover(range));
    builder.build().ok()
}
