//! A model as a file for another solver, or for Graphviz.

mod dot;
mod fixed;
mod header;
mod lp;
mod mps;

use core::fmt;

use self::header::Header;
use super::{Model, Variable};
use crate::Number;

pub use fixed::{FixedText, TextParts};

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
    /// The graph of lengths and cuts, in the DOT language of Graphviz. Each cut is an arrow from a
    /// length to its rest, marked with the piece that it takes off.
    Dot,
}

/// The least cost above zero that a file states as it is. Solvers take differences below 10^-5 or
/// 10^-6 for none.
const LEAST_COST: Number = Number::decimal(1, 3);
/// A file states a cost as it is only if this is a multiple of its denominator: if it has at most
/// 15 decimals. CBC's MPS reader fails on long numbers.
const FINEST_COST: u64 = 10u64.pow(15);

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
        File::new(*self, format)
    }

    /// What files multiply the costs by. It is 1, unless a cost has more than 15 decimals or is
    /// below 0.001, which solvers misread. It then makes every cost a whole number.
    #[must_use]
    pub const fn objective_scale(&self) -> u64 {
        let mut index = 0;
        while let Some(container) = self.problem().containers().get(index) {
            let cost = container.cost();
            let is_tiny = !cost.is_zero() && cost.compare(LEAST_COST).is_lt();
            if is_tiny || !FINEST_COST.is_multiple_of(cost.denominator()) {
                return self.problem().data.settings.cost_scale;
            }
            index += 1;
        }
        1
    }

    /// The model in [`Format::Lp`].
    ///
    /// Needs the feature `builder`.
    #[cfg(feature = "builder")]
    #[must_use]
    pub fn to_lp(&self) -> alloc::string::String {
        alloc::string::ToString::to_string(&self.render(Format::Lp))
    }
}

struct File<'a> {
    model: Model<'a>,
    format: Format,
    /// See [`Model::objective_scale`].
    cost_scale: u64,
}

impl<'a> File<'a> {
    const fn new(model: Model<'a>, format: Format) -> Self {
        Self { model, format, cost_scale: model.objective_scale() }
    }

    /// A container's cost, as the file states it.
    const fn cost(&self, container: usize) -> Number {
        let problem = &self.model.data.problem;
        match self.cost_scale {
            1 => problem.data.containers[container].cost,
            _ => Number::whole(problem.price(container)),
        }
    }

    /// The terms of the objective, as the file states them.
    fn costs(&self) -> impl Iterator<Item = (Number, Variable<'a>)> {
        let containers = 0..self.model.data.container_count();
        containers.map(|container| (self.cost(container), self.model.variable(container)))
    }
}

impl fmt::Display for File<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut header = Header::new(self);
        while let Some(line) = header.next_line() {
            f.write_str(line.as_str())?;
        }
        match self.format {
            Format::Lp => lp::write_lp_solve(f, self),
            Format::Cplex => lp::write_cplex(f, self),
            Format::Mps => mps::write(f, self),
            Format::Dot => dot::write(f, self.model),
        }
    }
}
