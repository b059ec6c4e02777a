//! A model that explains itself, for people who study or teach it.
//!
//! `statement`, `prices` and `solution` each add their sections to one `document`, which `text` and
//! `latex` write out. So both formats always say the same.
//!
//! Every function here is inline, so that only a program that calls it pays for compiling it.

mod document;
mod latex;
mod prices;
mod solution;
mod statement;
mod symbol;
mod text;

use std::fmt;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use crate::{Model, Shortage, SolveError, SolveOptions};
use document::{Document, Unit};

const TITLE: &str = "The one-cut model of a cutting stock problem";

/// A model worked through for a reader: its sets, variables and rows, its LP relaxation, its optimal
/// values, and how their cuts become bars. It displays as plain text.
///
/// Long lists are cut short, so a large model takes only a few pages. The wording and the layout
/// may change in any release.
///
/// Needs the feature `solve`.
///
/// ```
/// # use onecut_runtime::{Container, Item, Problem, SolveOptions};
/// let problem = Problem::builder().container(Container::new(10)).item(Item::new(4, 3)).build()?;
/// let explanation = problem.model()?.explain(SolveOptions::new())?;
/// assert!(explanation.to_string().contains("R = {4, 6}"));
/// assert!(explanation.latex().contains(r"y_{10,4} + y_{6,4} \ge 3"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    text: String,
    latex: String,
}

impl Explanation {
    /// The same as a whole LaTeX document, in ASCII. It needs only the packages `array`, `geometry`
    /// and `longtable`. A character of a label that the standard fonts lack is shown by its code.
    #[must_use]
    #[inline]
    pub fn latex(&self) -> &str {
        &self.latex
    }
}

impl fmt::Display for Explanation {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

struct Joined<'a>(&'a [Shortage]);

impl fmt::Display for Joined<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::text::join(f, self.0)
    }
}

/// Needs the feature `solve`.
impl Model<'_> {
    /// Solves the model and its [relaxation](crate::Problem::relax), and explains both. Each of the
    /// two has the limits of `options` to itself.
    ///
    /// If no plan exists, or a limit comes first, the explanation says so.
    ///
    /// # Errors
    ///
    /// If the solve ends in [`SolveError::Failed`].
    #[inline]
    pub fn explain(&self, options: SolveOptions<'_>) -> Result<Explanation, SolveError> {
        self.__explain_in(None, options)
    }

    /// The same for the command, which knows the name and the symbol of the unit of length.
    #[doc(hidden)]
    #[inline]
    pub fn __explain_in(
        &self,
        unit: Option<(&'static str, &'static str)>,
        options: SolveOptions<'_>,
    ) -> Result<Explanation, SolveError> {
        let unit = unit.map(|(name, symbol)| Unit { name, symbol });
        let out = &mut Document { blocks: Vec::new(), unit };
        statement::write(out, *self);
        prices::write(out, *self, &options);
        out.heading("The solution");
        match self.solve_with(options) {
            Ok(plan) => {
                let values = self.encode(plan.view());
                let values =
                    values.map_err(|error| SolveError::Failed { reason: error.to_string() })?;
                solution::write(out, *self, plan.view(), values);
            }
            Err(SolveError::Infeasible { shortages }) => {
                let causes = Joined(&shortages);
                out.paragraph(&format!(
                    "It is proven that there is none in whole numbers: {causes}."
                ));
            }
            Err(SolveError::Stopped { lower_bound }) => out.paragraph(&format!(
                "The search was stopped before it found one. None costs less than {lower_bound}."
            )),
            Err(error) => return Err(error),
        }
        Ok(Explanation { text: text::write(TITLE, out), latex: latex::write(TITLE, out) })
    }
}
