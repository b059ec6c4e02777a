//! The one-cut integer program of a problem: inspected, rendered and decoded.

mod build;
mod constraint;
mod data;
#[cfg(feature = "builder")]
mod decode;
mod objective;
mod render;
mod variable;

use core::fmt;

use crate::{List, Number, Problem};

pub use build::{FixedModel, ModelParts};
#[cfg(feature = "builder")]
pub use build::{ModelError, ModelOptions, OwnedModel};
pub use constraint::{Constraint, ConstraintKind, Sense, Term};
pub use data::ModelData;
#[cfg(feature = "builder")]
pub use decode::DecodeError;
pub use objective::{CostTerm, Objective};
pub use render::{FixedText, Format, TextParts};
pub use variable::{Cut, Variable};

/// Which cuts a model holds. Both forms have the same optimum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// Every cut in every order, as Dyckhoff stated it.
    #[default]
    Textbook,
    /// Pieces are cut from long to short and within their quantities, and each rest is rounded
    /// down to the most that the remaining pieces can fill. Later releases may drop more cuts.
    Reduced,
}

/// A view of Dyckhoff's one-cut model of a [`Problem`].
///
/// A cut `[k; l]` splits a length `k` into an item length `l` and the rest. The model counts how
/// often each cut is made and how many of each container are used.
///
/// Lengths in a model are *sizes*: whole numbers of [`unit`](Self::unit), with one kerf added, and
/// with both trims taken off containers. With whole lengths and no kerf or trim, a size is the length.
///
/// ```
/// # use onecut_runtime::{Container, Item, Problem};
/// let problem = Problem::builder().container(Container::new(10)).item(Item::new(4, 3)).build()?;
/// let owned = problem.model()?;
/// let model = owned.view();
/// assert_eq!(model.residuals(), [4, 6]);
/// assert_eq!(model.balance_row(4).unwrap().to_string(), "l4: y10_4 + y6_4 >= 3");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Model<'a> {
    data: ModelData<'a>,
}

impl<'a> Model<'a> {
    #[doc(hidden)]
    #[must_use]
    pub const fn __from_data(data: ModelData<'a>) -> Self {
        Self { data }
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn __data(&self) -> ModelData<'a> {
        self.data
    }

    /// The problem that is modelled.
    #[must_use]
    pub const fn problem(&self) -> Problem<'a> {
        self.data.problem
    }

    /// Which cuts the model holds.
    #[must_use]
    pub const fn form(&self) -> Form {
        self.data.form
    }

    /// The length of one model unit: 0.1 if the finest length has one decimal.
    #[must_use]
    pub const fn unit(&self) -> Number {
        self.problem().length_of(1)
    }

    /// The size of a piece of `length`, if that is a whole number of units.
    #[must_use]
    pub const fn size_of(&self, length: Number) -> Option<u64> {
        let Some(padded) = length.checked_add(self.problem().kerf()) else { return None };
        match padded.checked_div(self.unit()) {
            Some(size) => size.to_u64(),
            None => None,
        }
    }

    /// The sizes that cuts produce and that can hold an item, from short to long.
    #[must_use]
    pub const fn residuals(&self) -> &'a [u64] {
        self.data.residuals
    }

    /// The cuts, by source and then by piece, both from long to short.
    #[must_use]
    pub const fn cuts(&self) -> List<Cut<'a>> {
        List::new(*self, 0, self.data.cut_count())
    }

    /// The variables: one for each container, in the problem's order, then one for each cut.
    #[must_use]
    pub const fn variables(&self) -> List<Variable<'a>> {
        List::new(*self, 0, self.data.container_count() + self.data.cut_count())
    }

    /// The cost to minimise.
    #[must_use]
    pub const fn objective(&self) -> Objective<'a> {
        Objective { model: *self }
    }

    /// The rows: usage rows from long to short, balance rows from short to long, then
    /// availability rows in the order of the containers.
    #[must_use]
    pub const fn constraints(&self) -> List<Constraint<'a>> {
        List::new(*self, 0, self.data.node_count() + self.data.limits.len())
    }

    /// The cut `[source; piece]`, if the model has it under that name.
    #[must_use]
    pub const fn cut(&self, source: u64, piece: u64) -> Option<Cut<'a>> {
        match self.data.find_cut(source, piece) {
            Some(cut) => Some(self.cut_at(cut)),
            None => None,
        }
    }

    /// The usage row of `size`, if a container has that size.
    #[must_use]
    pub const fn usage_row(&self, size: u64) -> Option<Constraint<'a>> {
        self.optional_row(self.data.find_node(size, true))
    }

    /// The balance row of `size`, if an item or a residual has that size and no container does.
    #[must_use]
    pub const fn balance_row(&self, size: u64) -> Option<Constraint<'a>> {
        self.optional_row(self.data.find_node(size, false))
    }

    /// The availability row of the container at this position in the problem, if it is limited.
    #[must_use]
    pub const fn availability_row(&self, container: usize) -> Option<Constraint<'a>> {
        if container >= self.data.container_count() {
            return None;
        }
        self.optional_row(data::optional_index(self.data.stock[2 * container + 1]))
    }

    const fn optional_row(&self, row: Option<usize>) -> Option<Constraint<'a>> {
        match row {
            Some(row) => Some(self.constraint(row)),
            None => None,
        }
    }
}

/// The objective and the rows as algebra, one on each line.
impl fmt::Display for Model<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.objective())?;
        self.constraints().iter().try_for_each(|row| write!(f, "\n{row}"))
    }
}

impl fmt::Debug for Model<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Model")
            .field("problem", &self.problem())
            .field("form", &self.form())
            .field("variables", &self.variables().len())
            .field("constraints", &self.constraints().len())
            .finish()
    }
}

/// Makes `Debug` print what `Display` does, since the fields of a view are the whole model.
macro_rules! debug_as_display {
    ($($view:ident),*) => {$(
        impl core::fmt::Debug for $view<'_> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::Display::fmt(self, f)
            }
        }
    )*};
}
debug_as_display!(Constraint, CostTerm, Cut, Objective, Term, Variable);
