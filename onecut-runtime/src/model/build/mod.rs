//! The one model builder. The macros call it at compile time, and programs at run time.
//!
//! `walk` finds the lengths and the cuts, and `tables` lays them out as rows.

mod fill;
mod length_map;
mod tables;
mod walk;

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::fmt;

use super::{Form, Model};
use crate::{OwnedProblem, Problem};

pub use tables::OwnedModel;

/// Choices for building a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct ModelOptions {
    form: Form,
    max_cuts: usize,
}

/// More cuts would overflow the 32-bit positions in a model's tables.
const MOST_CUTS: usize = 1_000_000_000;

impl Default for ModelOptions {
    fn default() -> Self {
        Self { form: Form::Textbook, max_cuts: 1_000_000 }
    }
}

impl ModelOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the form. The default is [`Form::Textbook`].
    pub fn form(self, form: Form) -> Self {
        Self { form, ..self }
    }

    /// Refuses a model of more cuts than this. The default is 1,000,000, and the most is 10^9.
    pub fn max_cuts(self, max_cuts: usize) -> Self {
        Self { max_cuts: max_cuts.min(MOST_CUTS), ..self }
    }
}

/// Why a problem has no one-cut model. It can still be solved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModelError {
    /// The model would have more cuts than [`ModelOptions::max_cuts`] allows.
    #[non_exhaustive]
    TooLarge {
        /// The limit.
        max_cuts: usize,
    },
    /// The problem caps the pieces in a container, which the model cannot express.
    PieceCap,
    /// The problem is partial, which the model cannot express.
    PartialPlan,
    /// An item allows extra pieces, which the model cannot express.
    ExtraPieces,
    /// The problem forbids some leftovers, which the model cannot express.
    ForbiddenLeftover,
    /// An item has a mitre, which the model cannot nest.
    NestedMitres,
}

impl fmt::Display for ModelError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (rule, short) = match self {
            Self::TooLarge { max_cuts } => {
                return write!(
                    f,
                    "the one-cut model would pass the limit of {max_cuts} cuts; \
                     solving the problem needs no model"
                );
            }
            Self::PieceCap => ("a cap on pieces per container", "the cap"),
            Self::PartialPlan => ("a partial plan", "that rule"),
            Self::ExtraPieces => ("extra pieces up to a `max_quantity`", "them"),
            Self::ForbiddenLeftover => ("a forbidden leftover", "that rule"),
            Self::NestedMitres => ("nested mitres", "that rule"),
        };
        write!(
            f,
            "the one-cut model cannot express {rule}; drop {short}, or solve the problem without a model"
        )
    }
}

impl core::error::Error for ModelError {}

/// The quantity ordered of one size.
#[derive(Clone, Copy)]
struct Demand {
    size: u64,
    quantity: u64,
}

/// The distinct item sizes, from short to long.
fn demands(problem: Problem<'_>) -> Vec<Demand> {
    let mut quantities: BTreeMap<u64, u64> = BTreeMap::new();
    for item in problem.ordered() {
        *quantities.entry(problem.size(item)).or_default() += problem.item(item).quantity();
    }
    quantities.into_iter().map(|(size, quantity)| Demand { size, quantity }).collect()
}

impl Problem<'_> {
    /// Builds the textbook one-cut model. Solving does not need it.
    ///
    /// # Errors
    ///
    /// If the model is too large, or the problem has a rule that it cannot express.
    pub fn model(&self) -> Result<OwnedModel, ModelError> {
        self.model_with(ModelOptions::new())
    }

    /// Builds the one-cut model in a chosen form, or under another size limit.
    ///
    /// # Errors
    ///
    /// If the model is too large, or the problem has a rule that it cannot express.
    pub fn model_with(&self, options: ModelOptions) -> Result<OwnedModel, ModelError> {
        let rules = [
            (self.max_pieces().is_some(), ModelError::PieceCap),
            (self.is_partial(), ModelError::PartialPlan),
            (self.has_extras(), ModelError::ExtraPieces),
            (self.forbidden_leftover().is_some(), ModelError::ForbiddenLeftover),
            (self.has_mitres(), ModelError::NestedMitres),
        ];
        if let Some((_, refusal)) = rules.into_iter().find(|rule| rule.0) {
            return Err(refusal);
        }
        let demands = demands(*self);
        let graph = walk::walk(*self, &demands, options)?;
        Ok(OwnedModel::new(*self, options.form, &demands, &graph))
    }
}

impl OwnedProblem {
    /// See [`Problem::model`].
    ///
    /// # Errors
    ///
    /// As there.
    pub fn model(&self) -> Result<OwnedModel, ModelError> {
        self.view().model()
    }

    /// See [`Problem::model_with`].
    ///
    /// # Errors
    ///
    /// As there.
    pub fn model_with(&self, options: ModelOptions) -> Result<OwnedModel, ModelError> {
        self.view().model_with(options)
    }
}

impl fmt::Debug for OwnedModel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        <Model<'_> as fmt::Debug>::fmt(&self.view(), f)
    }
}
