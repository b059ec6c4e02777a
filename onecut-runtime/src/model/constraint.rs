//! The rows of a model, and their terms.

use core::fmt;

use super::data::index;
use super::variable::container_name;
use super::{Model, Variable};
use crate::list::{List, element};

/// What a row ensures. `net(x)` is the pieces of size `x` that cuts produce minus those they
/// consume, and `N(x)` the quantity ordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConstraintKind {
    /// `u{x}: m{x} + net(x) >= N(x)`. Containers make up for what cuts do not supply.
    Usage,
    /// `l{x}: net(x) >= N(x)`. Cuts supply the order, and whatever is cut further.
    Balance,
    /// `c{x}: -net(x) <= available - N(x)`. No more containers are needed than are in stock.
    ///
    /// Where no cut touches `x`, or containers share it, the row is `m{x} <= available`.
    Availability,
}

/// How a row's terms compare with its right-hand side. It displays as `>=` or `<=`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    /// The terms add up to the right-hand side or more.
    AtLeast,
    /// The terms add up to the right-hand side or less.
    AtMost,
}

/// One row of a model. It displays as `l9: y11_2 - y9_5 - y9_2 >= 0`.
///
/// ```
/// # use onecut_runtime::{Container, Item, Problem, Sense};
/// let problem = Problem::builder().container(Container::new(10)).item(Item::new(4, 3)).build()?;
/// let model = problem.model()?;
/// let row = model.balance_row(6).unwrap();
/// assert_eq!(row.to_string(), "l6: y10_4 - y6_4 >= 0");
/// assert_eq!(row.sense(), Sense::AtLeast);
/// assert_eq!(row.coefficient(model.cut(6, 4).unwrap().variable()), -1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Constraint<'a> {
    model: Model<'a>,
    index: usize,
    node: usize,
    shape: Shape,
}

/// Where a row's terms come from.
#[derive(Clone, Copy)]
enum Shape {
    /// The stored row of the node.
    Stored,
    /// For this container: the stored row, negated and without its one usage variable.
    CutLimit(usize),
    /// For this container: its usage variable alone.
    UsageLimit(usize),
}

/// A coefficient times a variable. It displays as `2 y4_2`.
#[derive(Clone, Copy)]
pub struct Term<'a> {
    coefficient: i64,
    variable: Variable<'a>,
}

element!(Constraint<'a>, Model<'a>, constraint);
element!(Term<'a>, Constraint<'a>, term);

impl<'a> Model<'a> {
    pub(super) const fn constraint(self, row: usize) -> Constraint<'a> {
        let data = &self.data;
        let Some(limit) = row.checked_sub(data.node_count()) else {
            return Constraint { model: self, index: row, node: row, shape: Shape::Stored };
        };
        let container = index(data.limits[limit]);
        let node = data.node_of(container);
        let shape = if data.shares_length(container) || data.row(node).len() == 1 {
            Shape::UsageLimit(container)
        } else {
            Shape::CutLimit(container)
        };
        Constraint { model: self, index: row, node, shape }
    }
}

impl<'a> Constraint<'a> {
    /// The zero-based position in [`Model::constraints`].
    #[must_use]
    pub const fn index(&self) -> usize {
        self.index
    }

    /// The name that exported files use, such as `l4`.
    #[must_use]
    pub fn name(&self) -> impl fmt::Display + use<'a> {
        Name(*self)
    }

    /// What the row ensures.
    #[must_use]
    pub const fn kind(&self) -> ConstraintKind {
        match self.shape {
            Shape::Stored if self.node < self.model.data.usage_rows => ConstraintKind::Usage,
            Shape::Stored => ConstraintKind::Balance,
            Shape::CutLimit(_) | Shape::UsageLimit(_) => ConstraintKind::Availability,
        }
    }

    /// The size that the row is about.
    #[must_use]
    pub const fn size(&self) -> u64 {
        self.model.data.length(self.node)
    }

    /// The terms, in the order of the variables. No coefficient is zero. Only the balance row of
    /// an item that fits no container has no terms.
    #[must_use]
    pub const fn terms(&self) -> List<Term<'a>> {
        let stored = self.model.data.row(self.node).len();
        match self.shape {
            Shape::Stored => List::new(*self, 0, stored),
            Shape::CutLimit(_) => List::new(*self, 1, stored - 1),
            Shape::UsageLimit(_) => List::new(*self, 0, 1),
        }
    }

    /// The coefficient of a variable of the same model: zero if the row does not hold it.
    #[must_use]
    pub const fn coefficient(&self, variable: Variable<'_>) -> i64 {
        let (data, variable) = (&self.model.data, variable.index());
        let cut = variable.checked_sub(data.container_count());
        match (self.shape, cut) {
            (_, Some(cut)) if cut >= data.cut_count() => 0,
            (Shape::Stored, None) => (data.node_of(variable) == self.node) as i64,
            (Shape::Stored, Some(cut)) => data.ends(cut).net(self.node),
            (Shape::CutLimit(_), None) => 0,
            (Shape::CutLimit(_), Some(cut)) => -data.ends(cut).net(self.node),
            (Shape::UsageLimit(container), _) => (variable == container) as i64,
        }
    }

    /// How the terms compare with the right-hand side.
    #[must_use]
    pub const fn sense(&self) -> Sense {
        if matches!(self.shape, Shape::Stored) { Sense::AtLeast } else { Sense::AtMost }
    }

    /// The right-hand side.
    #[must_use]
    pub const fn rhs(&self) -> i128 {
        let demand = self.model.data.demand(self.node) as i128;
        match self.shape {
            Shape::Stored => demand,
            Shape::CutLimit(container) => self.available(container) - demand,
            Shape::UsageLimit(container) => self.available(container),
        }
    }

    const fn available(&self, container: usize) -> i128 {
        let available = self.model.problem().data.containers[container].available;
        available.expect("only limited containers have an availability row") as i128
    }

    const fn term(self, position: usize) -> Term<'a> {
        let variable = self.model.variable(match self.shape {
            Shape::UsageLimit(container) => container,
            _ => index(self.model.data.row(self.node)[position]),
        });
        Term { coefficient: self.coefficient(variable), variable }
    }
}

impl<'a> Term<'a> {
    /// The coefficient.
    #[must_use]
    pub const fn coefficient(&self) -> i64 {
        self.coefficient
    }

    /// The variable.
    #[must_use]
    pub const fn variable(&self) -> Variable<'a> {
        self.variable
    }
}

struct Name<'a>(Constraint<'a>);

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = &self.0;
        match row.shape {
            Shape::Stored if row.kind() == ConstraintKind::Usage => write!(f, "u{}", row.size()),
            Shape::Stored => write!(f, "l{}", row.size()),
            Shape::CutLimit(container) | Shape::UsageLimit(container) => {
                f.write_str(container_name(b'c', &row.model.data, container).as_str())
            }
        }
    }
}

impl fmt::Display for Sense {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::AtLeast { ">=" } else { "<=" })
    }
}

impl fmt::Display for Term<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.coefficient {
            1 => write!(f, "{}", self.variable),
            -1 => write!(f, "-{}", self.variable),
            coefficient => write!(f, "{coefficient} {}", self.variable),
        }
    }
}

impl fmt::Display for Constraint<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: ", self.name())?;
        let mut terms = self.terms().iter();
        match terms.next() {
            Some(first) => write!(f, "{first}")?,
            None => f.write_str("0")?,
        }
        for term in terms {
            let sign = if term.coefficient < 0 { '-' } else { '+' };
            write!(f, " {sign} {}", Term { coefficient: term.coefficient.abs(), ..term })?;
        }
        write!(f, " {} {}", self.sense(), self.rhs())
    }
}
