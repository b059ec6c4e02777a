//! The choices for building a model at run time, and why that can fail.

use core::fmt;

use crate::Form;

/// Choices for building a model.
///
/// Needs the feature `builder`.
///
/// ```
/// # use onecut_runtime::{Container, Form, Item, ModelOptions, Problem};
/// let problem = Problem::builder().container(Container::new(10)).item(Item::new(4, 3)).build()?;
/// let reduced = problem.model_with(ModelOptions::new().form(Form::Reduced))?;
/// assert_eq!(reduced.form(), Form::Reduced);
/// assert!(problem.model_with(ModelOptions::new().max_cuts(1)).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct ModelOptions {
    pub(super) form: Form,
    pub(super) max_cuts: usize,
}

/// More cuts would overflow the 32-bit positions in a model's tables.
const MAX_CUTS: usize = 1_000_000_000;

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
        Self { max_cuts: max_cuts.min(MAX_CUTS), ..self }
    }
}

/// Why a problem has no one-cut model. It can still be solved.
///
/// Needs the feature `builder`.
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
