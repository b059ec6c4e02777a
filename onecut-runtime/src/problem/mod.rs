//! A validated problem: what is in stock, what is ordered, and how the saw behaves.

#[cfg(feature = "builder")]
mod builder;
mod data;
mod entry;
mod leftover;
pub(crate) mod limits;
mod mitre;
mod shortage;
#[cfg(feature = "builder")]
mod validate;

use core::fmt;
#[cfg(feature = "builder")]
use core::ops::RangeInclusive;

use crate::Number;
use crate::list::{List, element};

#[cfg(feature = "builder")]
pub use builder::{OwnedProblem, ProblemBuilder};
#[cfg(feature = "builder")]
pub(crate) use data::Ends;
pub(crate) use data::LabelSearch;
pub use data::{ContainerData, ItemData, Label, MitreData, ProblemData, SQUARE, Settings};
pub use entry::{Container, Item};
pub use leftover::ForbiddenLeftover;
pub use mitre::Mitre;
#[cfg(feature = "builder")]
pub use shortage::Shortage;
#[cfg(feature = "builder")]
pub(crate) use validate::MOST_MITRED_PIECES;
#[cfg(feature = "builder")]
pub use validate::{Fault, Field, Place, ProblemError};

/// What makes pieces alike to the saw, whatever their labels and values.
#[cfg(feature = "builder")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Shape {
    /// In model units, with one kerf.
    pub(crate) size: u64,
    /// Sorted, since a piece can be turned.
    pub(crate) ends: Ends,
}

#[cfg(feature = "builder")]
impl Shape {
    pub(crate) const fn square(size: u64) -> Self {
        Self { size, ends: [SQUARE; 2] }
    }
}

/// A view of a validated problem: put every item in one container, at the least total cost.
///
/// `n` pieces fit a container when `sum(lengths) + (n - 1) * kerf <= length - trim - end_trim`.
/// Each cut that two [mitres](Mitre) share takes its saving off the left side.
///
/// ```
/// # use onecut_runtime::{Container, Item, Problem};
/// let problem = Problem::builder().container(Container::new(10)).item(Item::new(4, 3)).build()?;
/// let view: Problem<'_> = problem.view();
/// let ordered: u64 = view.items().iter().map(|item| item.quantity()).sum();
/// assert_eq!(ordered, 3);
/// assert_eq!(view.solve()?.container_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Problem<'a> {
    pub(crate) data: ProblemData<'a>,
}

element!(Container<'a>, Problem<'a>, container);
element!(Item<'a>, Problem<'a>, item);

impl<'a> Problem<'a> {
    #[doc(hidden)]
    #[must_use]
    pub const fn __from_data(data: ProblemData<'a>) -> Self {
        Self { data }
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn __data(&self) -> ProblemData<'a> {
        self.data
    }

    /// The containers, in the order given.
    #[must_use]
    pub const fn containers(&self) -> List<Container<'a>> {
        List::new(*self, 0, self.data.containers.len())
    }

    /// The items, in the order given. Those that allow no piece keep their place here and play no
    /// other part.
    #[must_use]
    pub const fn items(&self) -> List<Item<'a>> {
        List::new(*self, 0, self.data.items.len())
    }

    /// The position of the first item that has this label, if any does.
    ///
    /// ```
    /// # use onecut_runtime::{Container, Item, Problem};
    /// let items = [Item::new(800, 2), Item::new(1250, 4).with_label("rail")];
    /// let problem = Problem::builder().container(Container::new(6000)).items(items).build()?;
    /// assert_eq!(problem.view().item_index("rail"), Some(1));
    /// assert_eq!(problem.view().item_index("post"), None);
    /// # Ok::<(), onecut_runtime::ProblemError>(())
    /// ```
    #[must_use]
    pub const fn item_index(&self, label: &str) -> Option<usize> {
        let search = LabelSearch::new(self.data.labels, label);
        let items = self.data.items;
        let count = items.len();
        let mut index = 0;
        while index < count {
            if search.matches(&items[index].label) {
                return Some(index);
            }
            index += 1;
        }
        None
    }

    /// The length that each cut between two pieces destroys.
    #[must_use]
    pub const fn kerf(&self) -> Number {
        self.data.settings.kerf
    }

    /// The length removed from the start of each container before it is cut.
    #[must_use]
    pub const fn trim(&self) -> Number {
        self.data.settings.trim
    }

    /// The length lost at the far end of each container.
    #[must_use]
    pub const fn end_trim(&self) -> Number {
        self.data.settings.end_trim
    }

    /// The most pieces that one container may hold, if there is a cap.
    #[must_use]
    pub const fn max_pieces(&self) -> Option<u64> {
        self.data.settings.max_pieces
    }

    /// The shortest leftover that is kept as an offcut. With `None`, every leftover is scrap.
    #[must_use]
    pub const fn min_offcut(&self) -> Option<Number> {
        self.data.settings.min_offcut
    }

    /// The leftovers that no cut container may have, if there are any.
    #[must_use]
    pub const fn forbidden_leftover(&self) -> Option<ForbiddenLeftover> {
        match self.data.settings.forbidden_leftover {
            Some((above, below)) => Some(ForbiddenLeftover { above, below }),
            None => None,
        }
    }

    /// Whether a plan may leave pieces uncut.
    #[must_use]
    pub const fn is_partial(&self) -> bool {
        self.data.settings.partial
    }

    /// Whether any item has a [`Mitre`].
    #[must_use]
    pub const fn has_mitres(&self) -> bool {
        !self.data.mitres.is_empty()
    }

    pub(crate) const fn container(self, index: usize) -> Container<'a> {
        let ContainerData { length, available, cost, label } = self.data.containers[index];
        Container { length, available, cost, label: label.within(self.data.labels) }
    }

    pub(crate) const fn item(self, index: usize) -> Item<'a> {
        let ItemData { length, quantity, max_quantity, value, label, ends } =
            self.data.items[index];
        let mitres = [self.mitre(ends[0]), self.mitre(ends[1])];
        Item {
            length,
            quantity,
            max_quantity,
            value,
            label: label.within(self.data.labels),
            mitres,
        }
    }

    const fn mitre(self, end: u32) -> Option<Mitre<'a>> {
        if end == SQUARE {
            return None;
        }
        let MitreData { name, saving } = self.data.mitres[end as usize - 1];
        match name.within(self.data.labels) {
            Some(name) => Some(Mitre { name, saving }),
            None => None,
        }
    }
}

/// The problem in whole model units, with one kerf added to every item and container. In these
/// terms, pieces fit when their sizes add up to at most the capacity.
impl Problem<'_> {
    pub(crate) const fn units(&self, length: Number) -> u64 {
        length.units(self.data.settings.length_scale)
    }

    pub(crate) const fn length_of(&self, units: u128) -> Number {
        Number::ratio(units, self.data.settings.length_scale)
    }

    pub(crate) const fn cost_of(&self, units: u128) -> Number {
        Number::ratio(units, self.data.settings.cost_scale)
    }

    pub(crate) const fn value_of(&self, units: u128) -> Number {
        Number::ratio(units, self.data.settings.value_scale)
    }

    /// What both trims take off a container.
    pub(crate) const fn trims(&self) -> u64 {
        self.units(self.trim()) + self.units(self.end_trim())
    }

    /// The size of an item. Only defined for a `max_quantity` above zero.
    pub(crate) const fn size(&self, item: usize) -> u64 {
        self.units(self.data.items[item].length) + self.units(self.kerf())
    }

    /// What a shared cut saves at this end of an item.
    pub(crate) const fn saving(&self, end: u32) -> u64 {
        if end == SQUARE { 0 } else { self.units(self.data.mitres[end as usize - 1].saving) }
    }

    /// The shape of an item. Only defined for a `max_quantity` above zero.
    #[cfg(feature = "builder")]
    pub(crate) fn shape(&self, item: usize) -> Shape {
        let [first, second] = self.data.items[item].ends;
        Shape { size: self.size(item), ends: [first.min(second), first.max(second)] }
    }

    /// The size of an item less half of each end's saving, rounded down. The pieces of a container
    /// never take less than the sum of these.
    pub(crate) const fn least_size(&self, item: usize) -> u64 {
        let [first, second] = self.data.items[item].ends;
        self.size(item) - (self.saving(first) + self.saving(second)).div_ceil(2)
    }

    /// The capacity of a container: 0 if the trims leave nothing of it.
    pub(crate) const fn capacity(&self, container: usize) -> u64 {
        let length = self.units(self.data.containers[container].length);
        match length.saturating_sub(self.trims()) {
            0 => 0,
            usable => usable + self.units(self.kerf()),
        }
    }

    /// The cost of a container in whole cost units.
    pub(crate) const fn price(&self, container: usize) -> u64 {
        self.data.containers[container].cost.units(self.data.settings.cost_scale)
    }

    /// The value of an ordered piece in whole value units: 0 unless the problem is partial.
    #[cfg(feature = "builder")]
    pub(crate) const fn worth(&self, item: usize) -> u64 {
        let Settings { partial, value_scale, .. } = *self.data.settings;
        if partial { self.data.items[item].value.units(value_scale) } else { 0 }
    }

    /// The values of `capacity - load` that make a forbidden leftover. The range is never empty and
    /// never holds 0.
    #[cfg(feature = "builder")]
    pub(crate) fn forbidden_room(&self) -> Option<RangeInclusive<u64>> {
        let (above, below) = self.data.settings.forbidden_leftover?;
        let (scale, kerf) = (self.data.settings.length_scale, self.units(self.kerf()));
        let first = above.units_around(scale).0.checked_add(kerf + 1)?;
        let last = below.map_or(u64::MAX, |below| below.units_around(scale).1 - 1);
        Some(first..=last.saturating_add(kerf)).filter(|range| !range.is_empty())
    }

    /// Whether any item allows extra pieces.
    #[cfg(feature = "builder")]
    pub(crate) fn has_extras(&self) -> bool {
        self.data.items.iter().any(|item| item.max_quantity > item.quantity)
    }

    /// The positions of the items of which a plan may hold a piece, ordered or extra.
    #[cfg(feature = "builder")]
    pub(crate) fn cuttable(&self) -> impl Iterator<Item = usize> {
        let items = self.data.items;
        (0..items.len()).filter(move |&index| items[index].max_quantity > 0)
    }

    /// The positions of the items whose quantity is above zero.
    #[cfg(feature = "builder")]
    pub(crate) fn ordered(&self) -> impl Iterator<Item = usize> {
        let items = self.data.items;
        (0..items.len()).filter(move |&index| items[index].quantity > 0)
    }
}

impl fmt::Debug for Problem<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Problem")
            .field("containers", &self.containers())
            .field("items", &self.items())
            .field("kerf", &self.kerf())
            .field("trim", &self.trim())
            .field("end_trim", &self.end_trim())
            .field("max_pieces", &self.max_pieces())
            .field("min_offcut", &self.min_offcut())
            .field("forbidden_leftover", &self.forbidden_leftover())
            .field("partial", &self.is_partial())
            .finish()
    }
}
