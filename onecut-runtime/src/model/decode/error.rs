//! Why values of a model's variables give no plan.

use alloc::string::String;
use core::fmt;

use crate::text::OneLine;
use crate::{PlanError, Sense};

/// Why values of a model's variables give no plan.
///
/// Needs the feature `builder`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum DecodeError {
    /// There is not one value for each variable.
    #[non_exhaustive]
    WrongCount {
        /// How many values were given.
        values: usize,
        /// How many variables the model has.
        variables: usize,
    },
    /// The model has no variable of this name.
    #[non_exhaustive]
    UnknownVariable {
        /// The name.
        name: String,
    },
    /// A variable is given twice.
    #[non_exhaustive]
    RepeatedVariable {
        /// Its name.
        name: String,
    },
    /// A value is fractional, negative, or too large for a float to state exactly.
    #[non_exhaustive]
    NotWhole {
        /// The variable's name.
        name: String,
        /// The value.
        value: f64,
    },
    /// The values break a row.
    #[non_exhaustive]
    BrokenRow {
        /// The row's name.
        name: String,
        /// What its terms add up to.
        total: i128,
        /// How that should compare with `rhs`.
        sense: Sense,
        /// The row's right-hand side.
        rhs: i128,
    },
    /// The text holds no values: the solver found none, or the text is something else.
    NoValues,
    /// A line among the values is not a name and a number.
    #[non_exhaustive]
    Malformed {
        /// The line's number, from 1.
        line: usize,
    },
    /// The values break a row, and lp_solve has printed one of them rounded to six digits.
    #[non_exhaustive]
    Rounded {
        /// The line of the first such value, from 1.
        line: usize,
    },
    /// The values satisfy every row, yet their plan failed the verifier. This is a bug.
    Unverified(PlanError),
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const FOREIGN: &str = "the solution may belong to another problem or form";
        match self {
            Self::WrongCount { values, variables } => {
                write!(f, "there are {values} values for the model's {variables} variables")
            }
            Self::UnknownVariable { name } => {
                write!(f, "the model has no variable `{}`; {FOREIGN}", OneLine(name))
            }
            Self::RepeatedVariable { name } => write!(f, "the variable `{name}` is given twice"),
            Self::NotWhole { name, value } => {
                write!(f, "`{name}` is {value}, but it must be a whole number from 0 to 2^53")
            }
            Self::BrokenRow { name, total, sense, rhs } => write!(
                f,
                "the values break the row `{name}`: it comes to {total}, but must be \
                 {sense} {rhs}; {FOREIGN}"
            ),
            Self::NoValues => f.write_str(
                "there are no values of variables: lp_solve found no solution, or this is not \
                 its output",
            ),
            Self::Malformed { line } => write!(f, "line {line}: expected a name and a number"),
            Self::Rounded { line } => write!(
                f,
                "line {line}: lp_solve has rounded this value to six digits, and the values no \
                 longer satisfy the model; use a solver that prints them in full"
            ),
            Self::Unverified(error) => write!(f, "the decoded plan failed the verifier: {error}"),
        }
    }
}

impl core::error::Error for DecodeError {}
