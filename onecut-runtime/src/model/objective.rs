//! The objective of a model: the cost of the containers used.

use core::fmt;

use super::{Model, Variable};
use crate::Number;
use crate::list::{List, element};

/// The cost to minimise. It displays as `minimise 11 m11 + 10 m10`.
#[derive(Clone, Copy)]
pub struct Objective<'a> {
    pub(super) model: Model<'a>,
}

/// A container's cost times its usage variable. It displays as `11 m11`.
#[derive(Clone, Copy)]
pub struct CostTerm<'a> {
    coefficient: Number,
    variable: Variable<'a>,
}

element!(CostTerm<'a>, Objective<'a>, term);

impl<'a> Objective<'a> {
    /// One term for each container, in the problem's order, also where the cost is zero.
    #[must_use]
    pub const fn terms(&self) -> List<CostTerm<'a>> {
        List::new(*self, 0, self.model.data.container_count())
    }

    const fn term(self, container: usize) -> CostTerm<'a> {
        let coefficient = self.model.problem().data.containers[container].cost;
        CostTerm { coefficient, variable: self.model.variable(container) }
    }
}

impl<'a> CostTerm<'a> {
    /// The cost of one container.
    #[must_use]
    pub const fn coefficient(&self) -> Number {
        self.coefficient
    }

    /// The container's usage variable.
    #[must_use]
    pub const fn variable(&self) -> Variable<'a> {
        self.variable
    }
}

impl fmt::Display for Objective<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.terms().iter().enumerate().try_for_each(|(index, term)| {
            write!(f, "{} {term}", if index == 0 { "minimise" } else { " +" })
        })
    }
}

impl fmt::Display for CostTerm<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.coefficient, self.variable)
    }
}
