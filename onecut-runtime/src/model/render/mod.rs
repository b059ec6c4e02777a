//! A model as a file for another solver.

mod header;
mod lp;
mod mps;

use core::fmt;

use super::{Model, Variable};
use crate::Number;

/// A file format for models.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The LP format of lp_solve.
    #[default]
    Lp,
    /// The CPLEX LP format, which GLPK, CBC and HiGHS read.
    Cplex,
    /// Free MPS, which all of them read.
    Mps,
}

impl<'a> Model<'a> {
    /// The model as a file, in ASCII and the same on every run.
    ///
    /// The text is made while it is displayed, so `write!` streams it to any `fmt::Write` or
    /// `io::Write` without allocating. It comes in many small writes: buffer a file.
    ///
    /// ```
    /// # use onecut_runtime::{Container, Format, Item, Problem};
    /// # use std::io::Write;
    /// # let problem = Problem::builder().container(Container::new(9)).item(Item::new(4, 3)).build()?;
    /// # let owned = problem.model()?;
    /// # let (model, mut file) = (owned.view(), Vec::new());
    /// write!(file, "{}", model.render(Format::Mps))?;
    /// # assert!(file.ends_with(b"ENDATA\n"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn render(&self, format: Format) -> impl fmt::Display + use<'a> {
        let decimal = self.problem().containers().iter().all(|entry| entry.cost().is_decimal());
        let cost_scale = if decimal { 1 } else { self.problem().data.settings.cost_scale };
        File { model: *self, format, cost_scale }
    }

    /// The model in [`Format::Lp`].
    #[cfg(feature = "builder")]
    #[must_use]
    pub fn to_lp(&self) -> alloc::string::String {
        alloc::string::ToString::to_string(&self.render(Format::Lp))
    }
}

struct File<'a> {
    model: Model<'a>,
    format: Format,
    /// What the costs are multiplied by, so that every one is an exact decimal.
    cost_scale: u64,
}

impl<'a> File<'a> {
    /// The terms of the objective, as the file states them.
    fn costs(&self) -> impl Iterator<Item = (Number, Variable<'a>)> {
        let problem = self.model.problem();
        self.model.objective().terms().into_iter().map(move |term| {
            let variable = term.variable();
            match self.cost_scale {
                1 => (term.coefficient(), variable),
                _ => (Number::whole(problem.price(variable.index())), variable),
            }
        })
    }
}

impl fmt::Display for File<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        header::write(f, self)?;
        match self.format {
            Format::Lp => lp::write_lp_solve(f, self),
            Format::Cplex => lp::write_cplex(f, self),
            Format::Mps => mps::write(f, self),
        }
    }
}
