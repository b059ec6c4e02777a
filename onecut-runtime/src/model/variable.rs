//! The variables of a model, and the cuts that most of them count.

use core::fmt;
use core::hash::{Hash, Hasher};

use super::Model;
use super::data::ModelData;
use crate::buffer::Buffer;
use crate::list::element;

/// A way to split one size into a piece and a rest. It displays as `[11; 5]`.
///
/// Cuts are equal if their sources, pieces and rests are, in whichever models they stand.
///
/// ```
/// # use onecut_runtime::{Container, Item, Problem};
/// let problem = Problem::builder().container(Container::new(10)).item(Item::new(4, 3)).build()?;
/// let model = problem.model()?;
/// assert_eq!(model.cut(10, 4).unwrap().rest(), Some(6));
/// assert_eq!(model.cut(6, 4).unwrap().rest(), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Cut<'a> {
    model: Model<'a>,
    index: usize,
}

/// A whole, non-negative unknown. It displays as its name.
///
/// `m10` counts the containers of size 10 that are used, and `y10_4` the cuts `[10; 4]`.
/// Containers that share a size add their position in the problem: `m10_0`, `m10_2`.
///
/// Variables are equal if they have one position, and count equal cuts or containers of one size.
///
/// ```
/// # use onecut_runtime::{Container, Item, Problem};
/// let problem = Problem::builder().container(Container::new(10)).item(Item::new(4, 3)).build()?;
/// let model = problem.model()?;
/// let names: Vec<String> = model.variables().iter().map(|it| it.to_string()).collect();
/// assert_eq!(names, ["m10", "y10_4", "y6_4"]);
/// assert_eq!(model.variables().get(1), model.cut(10, 4).map(|cut| cut.variable()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Variable<'a> {
    model: Model<'a>,
    index: usize,
}

element!(Cut<'a>, Model<'a>, cut_at);
element!(Variable<'a>, Model<'a>, variable);

impl<'a> Model<'a> {
    pub(super) const fn cut_at(self, index: usize) -> Cut<'a> {
        Cut { model: self, index }
    }

    pub(super) const fn variable(self, index: usize) -> Variable<'a> {
        Variable { model: self, index }
    }
}

impl<'a> Cut<'a> {
    /// The size that is split.
    #[must_use]
    pub const fn source(&self) -> u64 {
        let data = &self.model.data;
        data.length(data.ends(self.index).source)
    }

    /// The size of the item that is cut off.
    #[must_use]
    pub const fn piece(&self) -> u64 {
        let data = &self.model.data;
        data.length(data.ends(self.index).piece)
    }

    /// The size of the rest, or `None` if it is scrap that no row counts. In the reduced form it
    /// can be less than `source - piece`.
    #[must_use]
    pub const fn rest(&self) -> Option<u64> {
        let data = &self.model.data;
        match data.ends(self.index).rest {
            Some(node) => Some(data.length(node)),
            None => None,
        }
    }

    /// The variable that counts this cut.
    #[must_use]
    pub const fn variable(&self) -> Variable<'a> {
        self.model.variable(self.model.data.container_count() + self.index)
    }
}

impl<'a> Variable<'a> {
    /// The zero-based position in [`Model::variables`].
    #[must_use]
    pub const fn index(&self) -> usize {
        self.index
    }

    /// For a usage variable, the position in the problem of the container that it counts.
    #[must_use]
    pub const fn container_index(&self) -> Option<usize> {
        if self.index < self.model.data.container_count() { Some(self.index) } else { None }
    }

    /// For a cut variable, the cut that it counts.
    #[must_use]
    pub const fn cut(&self) -> Option<Cut<'a>> {
        match self.index.checked_sub(self.model.data.container_count()) {
            Some(cut) => Some(self.model.cut_at(cut)),
            None => None,
        }
    }
}

impl PartialEq for Cut<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.source() == other.source()
            && self.piece() == other.piece()
            && self.rest() == other.rest()
    }
}

impl Eq for Cut<'_> {}

impl Hash for Cut<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.source(), self.piece()).hash(state);
    }
}

impl PartialEq for Variable<'_> {
    fn eq(&self, other: &Self) -> bool {
        let size = |variable: &Self| {
            let container = variable.container_index()?;
            Some(variable.model.problem().capacity(container))
        };
        self.index == other.index && self.cut() == other.cut() && size(self) == size(other)
    }
}

impl Eq for Variable<'_> {}

impl Hash for Variable<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

/// Room for the longest name of a container: a letter, two 64-bit numbers and a `_`.
const MAX_NAME: usize = 42;

/// The name of a container's usage variable or availability row.
pub(super) const fn container_name(
    letter: u8,
    data: &ModelData<'_>,
    container: usize,
) -> Buffer<MAX_NAME> {
    let mut name = Buffer::EMPTY;
    name.byte(letter).whole(data.length(data.node_of(container)) as u128);
    if data.shares_length(container) {
        name.byte(b'_').whole(container as u128);
    }
    name
}

impl fmt::Display for Cut<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}; {}]", self.source(), self.piece())
    }
}

impl fmt::Display for Variable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.cut() {
            Some(cut) => write!(f, "y{}_{}", cut.source(), cut.piece()),
            None => f.write_str(container_name(b'm', &self.model.data, self.index).as_str()),
        }
    }
}
