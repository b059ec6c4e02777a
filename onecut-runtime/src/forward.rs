//! Gives each owned type every method of its view, so that nobody must remember which need `view()`.
//!
//! The methods are inline, so a program compiles only those that it calls.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

#[cfg(feature = "solve")]
use crate::{Certificate, Explanation, Relaxation, SolveError, SolveOptions};
use crate::{Constraint, Cut, DecodeError, Form, Format, Model, Objective, OwnedModel, Variable};
use crate::{Container, ForbiddenLeftover, Item, List, ModelError, ModelOptions, Number};
use crate::{Drawing, ItemCount, Location, OwnedPlan, Pattern, Plan, PlanError, Status, Summary};
use crate::{OwnedProblem, Problem, ProblemBuilder, Shortage};

/// Defines methods of an owner that call those of the same name on its `$view`.
macro_rules! forward {
    ($view:ident: $($(#[$meta:meta])* fn $name:ident($($arg:ident: $type:ty),*) -> $out:ty;)*) => {$(
        #[doc = concat!("See [`", stringify!($view), "::", stringify!($name), "`].")]
        #[inline]
        $(#[$meta])*
        pub fn $name(&self, $($arg: $type),*) -> $out {
            $view::$name(&self.view(), $($arg),*)
        }
    )*};
}

impl OwnedProblem {
    forward! { Problem:
        #[must_use] fn containers() -> List<Container<'_>>;
        #[must_use] fn items() -> List<Item<'_>>;
        #[must_use] fn item_index(label: &str) -> Option<usize>;
        #[must_use] fn kerf() -> Number;
        #[must_use] fn trim() -> Number;
        #[must_use] fn end_trim() -> Number;
        #[must_use] fn max_pieces() -> Option<u64>;
        #[must_use] fn min_offcut() -> Option<Number>;
        #[must_use] fn forbidden_leftover() -> Option<ForbiddenLeftover>;
        #[must_use] fn is_partial() -> bool;
        #[must_use] fn has_mitres() -> bool;
        #[must_use] fn shortages() -> Vec<Shortage>;
        #[must_use] fn to_builder() -> ProblemBuilder;
        fn verify(plan: Plan<'_>) -> Result<(), PlanError>;
        fn model() -> Result<OwnedModel, ModelError>;
        fn model_with(options: ModelOptions) -> Result<OwnedModel, ModelError>;
    }
}

/// Needs the feature `solve`.
#[cfg(feature = "solve")]
impl OwnedProblem {
    forward! { Problem:
        fn solve() -> Result<OwnedPlan, SolveError>;
        fn solve_with(options: SolveOptions<'_>) -> Result<OwnedPlan, SolveError>;
        fn relax() -> Result<Relaxation, SolveError>;
        fn certify(plan: Option<Plan<'_>>, options: SolveOptions<'_>)
            -> Result<Certificate, SolveError>;
    }
}

impl OwnedModel {
    forward! { Model:
        #[must_use] fn problem() -> Problem<'_>;
        #[must_use] fn form() -> Form;
        #[must_use] fn unit() -> Number;
        #[must_use] fn size_of(length: Number) -> Option<u64>;
        #[must_use] fn residuals() -> &[u64];
        #[must_use] fn cuts() -> List<Cut<'_>>;
        #[must_use] fn variables() -> List<Variable<'_>>;
        #[must_use] fn objective() -> Objective<'_>;
        #[must_use] fn objective_scale() -> u64;
        #[must_use] fn constraints() -> List<Constraint<'_>>;
        #[must_use] fn cut(source: u64, piece: u64) -> Option<Cut<'_>>;
        #[must_use] fn usage_row(size: u64) -> Option<Constraint<'_>>;
        #[must_use] fn balance_row(size: u64) -> Option<Constraint<'_>>;
        #[must_use] fn availability_row(container: usize) -> Option<Constraint<'_>>;
        #[must_use] fn render(format: Format) -> impl fmt::Display + use<'_>;
        #[must_use] fn to_lp() -> String;
        fn encode(plan: Plan<'_>) -> Result<Vec<u64>, PlanError>;
        fn decode(values: &[u64]) -> Result<OwnedPlan, DecodeError>;
        fn decode_floats(values: impl IntoIterator<Item = f64>) -> Result<OwnedPlan, DecodeError>;
        fn decode_named(values: impl IntoIterator<Item = (impl AsRef<str>, f64)>)
            -> Result<OwnedPlan, DecodeError>;
        fn decode_lp_solve(output: &str) -> Result<OwnedPlan, DecodeError>;
    }
}

/// Needs the feature `solve`.
#[cfg(feature = "solve")]
impl OwnedModel {
    forward! { Model:
        fn solve() -> Result<OwnedPlan, SolveError>;
        fn solve_with(options: SolveOptions<'_>) -> Result<OwnedPlan, SolveError>;
        fn explain(options: SolveOptions<'_>) -> Result<Explanation, SolveError>;
    }
}

impl OwnedPlan {
    forward! { Plan:
        #[must_use] fn problem() -> Problem<'_>;
        #[must_use] fn patterns() -> List<Pattern<'_>>;
        #[must_use] fn cost() -> Number;
        #[must_use] fn lower_bound() -> Number;
        #[must_use] fn status() -> Status;
        #[must_use] fn container_count() -> u64;
        #[must_use] fn stock_length() -> Number;
        #[must_use] fn piece_length() -> Number;
        #[must_use] fn nested_length() -> Number;
        #[must_use] fn waste() -> Number;
        #[must_use] fn offcut_length() -> Number;
        #[must_use] fn scrap_length() -> Number;
        #[must_use] fn kerf_length() -> Number;
        #[must_use] fn trim_length() -> Number;
        #[must_use] fn uncut() -> List<ItemCount<'_>>;
        #[must_use] fn extras() -> List<ItemCount<'_>>;
        #[must_use] fn value() -> Number;
        #[must_use] fn value_bound() -> Number;
        #[must_use] fn locate(label: &str) -> Option<Location>;
        #[must_use] fn summary() -> Summary;
        fn drawing() -> Drawing<'_>;
    }
}
