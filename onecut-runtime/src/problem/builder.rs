//! Problems put together at run time.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::validate::validate;
use super::{Container, ContainerData, Item, ItemData, Label, Problem, ProblemData};
use super::{ForbiddenLeftover, Mitre, MitreData, ProblemError, SQUARE, Settings};
use crate::Number;

/// Collects a problem's entries, then validates them.
///
/// Needs the feature `builder`.
///
/// ```
/// # use onecut_runtime::{Container, Item, Number, Problem};
/// let problem = Problem::builder()
///     .container(Container::new(6000).with_cost(Number::decimal(315, 1)))
///     .item(Item::new(1250, 4).with_label("rail"))
///     .kerf(3)
///     .build()?;
/// assert_eq!(problem.view().items().len(), 1);
/// # Ok::<(), onecut_runtime::ProblemError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ProblemBuilder {
    containers: Vec<ContainerData>,
    items: Vec<ItemData>,
    container_labels: String,
    item_labels: String,
    /// The name and saving of each different mitre, and the number that stands for it in the items.
    mitres: BTreeMap<(String, Number), u32>,
    settings: Settings,
}

/// Needs the feature `builder`.
impl Problem<'_> {
    /// Starts a problem whose data is known only at run time.
    #[must_use]
    pub fn builder() -> ProblemBuilder {
        ProblemBuilder::default()
    }

    /// A builder that holds this problem, so that a part of it can be changed.
    ///
    /// ```
    /// # use onecut_runtime::{Container, Item, Problem};
    /// # let problem = Problem::builder().container(Container::new(10)).item(Item::new(4, 3)).build()?;
    /// let more = problem.items().get(0).unwrap().with_quantity(5);
    /// let changed = problem.to_builder().set_item(0, more).kerf(1).build()?;
    /// assert_eq!(changed.solve()?.container_count(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn to_builder(&self) -> ProblemBuilder {
        // The validator finds the scales again.
        let settings =
            Settings { length_scale: 0, cost_scale: 0, value_scale: 0, ..*self.data.settings };
        let mut builder = ProblemBuilder { settings, ..ProblemBuilder::default() };
        builder.containers(self.containers()).items(self.items());
        builder
    }
}

fn store(labels: &mut String, label: Option<&str>) -> Label {
    let (start, text) = (labels.len(), label.unwrap_or_default());
    labels.push_str(text);
    Label { start, len: text.len() }
}

impl ProblemBuilder {
    /// Adds a container.
    pub fn container(&mut self, container: Container<'_>) -> &mut Self {
        let Container { length, available, cost, label } = container;
        let label = store(&mut self.container_labels, label);
        self.containers.push(ContainerData { length, available, cost, label });
        self
    }

    /// Adds an item.
    pub fn item(&mut self, item: Item<'_>) -> &mut Self {
        let Item { length, quantity, max_quantity, value, label, mitres } = item;
        let label = store(&mut self.item_labels, label);
        let ends = mitres.map(|mitre| mitre.map_or(SQUARE, |mitre| self.end(mitre)));
        self.items.push(ItemData { length, quantity, max_quantity, value, label, ends });
        self
    }

    fn end(&mut self, Mitre { name, saving }: Mitre<'_>) -> u32 {
        let next = self.mitres.len() as u32 + 1;
        *self.mitres.entry((name.into(), saving)).or_insert(next)
    }

    /// Adds each of `containers`.
    pub fn containers<'a>(
        &mut self,
        containers: impl IntoIterator<Item = Container<'a>>,
    ) -> &mut Self {
        containers.into_iter().fold(self, Self::container)
    }

    /// Adds each of `items`.
    pub fn items<'a>(&mut self, items: impl IntoIterator<Item = Item<'a>>) -> &mut Self {
        items.into_iter().fold(self, Self::item)
    }

    /// Replaces the container at a zero-based position.
    ///
    /// # Panics
    ///
    /// If there is none there.
    #[track_caller]
    pub fn set_container(&mut self, index: usize, container: Container<'_>) -> &mut Self {
        let count = self.containers.len();
        assert!(index < count, "there is no container {index}: the builder has {count}");
        self.container(container).containers.swap_remove(index);
        self
    }

    /// Replaces the item at a zero-based position.
    ///
    /// # Panics
    ///
    /// If there is none there.
    #[track_caller]
    pub fn set_item(&mut self, index: usize, item: Item<'_>) -> &mut Self {
        let count = self.items.len();
        assert!(index < count, "there is no item {index}: the builder has {count}");
        self.item(item).items.swap_remove(index);
        self
    }

    /// Sets the length that each cut destroys. The default is 0.
    pub fn kerf(&mut self, kerf: impl Into<Number>) -> &mut Self {
        self.settings.kerf = kerf.into();
        self
    }

    /// Sets the length removed from each container before it is cut. The default is 0.
    pub fn trim(&mut self, trim: impl Into<Number>) -> &mut Self {
        self.settings.trim = trim.into();
        self
    }

    /// Sets the length lost at the far end of each container, as in a clamp. The default is 0.
    pub fn end_trim(&mut self, trim: impl Into<Number>) -> &mut Self {
        self.settings.end_trim = trim.into();
        self
    }

    /// Caps the number of pieces in one container, as a slitter's knives do.
    pub fn max_pieces(&mut self, pieces: u64) -> &mut Self {
        self.settings.max_pieces = Some(pieces);
        self
    }

    /// Sets the shortest leftover that is kept as an offcut. It never changes a plan's cost.
    pub fn min_offcut(&mut self, length: impl Into<Number>) -> &mut Self {
        self.settings.min_offcut = Some(length.into());
        self
    }

    /// Forbids a range of leftovers. Unlike [`min_offcut`](Self::min_offcut), it can raise the cost.
    pub fn forbidden_leftover(&mut self, range: ForbiddenLeftover) -> &mut Self {
        self.settings.forbidden_leftover = Some(range.bounds());
        self
    }

    /// Lets a plan leave pieces uncut. It then cuts the greatest total [value](Item::with_value)
    /// that the stock allows, at the least cost for that value. There need be no container at all.
    pub fn partial(&mut self, partial: bool) -> &mut Self {
        self.settings.partial = partial;
        self
    }

    /// Validates the problem. Too little stock is no error here: see [`Problem::shortages`].
    ///
    /// # Errors
    ///
    /// Every fault found, each with its entry and field.
    pub fn build(&self) -> Result<OwnedProblem, ProblemError> {
        // Labels and mitres are stored in the order of the entries, whatever the order of the calls
        // and without those of replaced entries, so that equal problems compare equal.
        let mut labels = String::new();
        let mut containers = self.containers.clone();
        for container in &mut containers {
            container.label = store(&mut labels, container.label.within(&self.container_labels));
        }
        let mut items = self.items.clone();
        for item in &mut items {
            item.label = store(&mut labels, item.label.within(&self.item_labels));
        }
        let mitres = self.renumber_mitres(&mut items, &mut labels);
        let mut problem =
            OwnedProblem { containers, items, mitres, labels, settings: self.settings };
        problem.settings = validate(problem.view().data)?;
        Ok(problem)
    }

    /// Lists the mitres in the order in which `items` have them, and points their ends at that list.
    fn renumber_mitres(&self, items: &mut [ItemData], labels: &mut String) -> Vec<MitreData> {
        let mut known = alloc::vec![("", Number::ZERO); self.mitres.len() + 1];
        for ((name, saving), &end) in &self.mitres {
            known[end as usize] = (name, *saving);
        }
        let mut new_ends = alloc::vec![SQUARE; known.len()];
        let mut mitres = Vec::new();
        for item in items {
            for end in &mut item.ends {
                let old = *end as usize;
                if *end != SQUARE && new_ends[old] == SQUARE {
                    let (name, saving) = known[old];
                    mitres.push(MitreData { name: store(labels, Some(name)), saving });
                    new_ends[old] = mitres.len() as u32;
                }
                *end = new_ends[old];
            }
        }
        mitres
    }
}

/// A validated problem that owns its data. [`view`](Self::view) reads it.
///
/// Needs the feature `builder`.
///
/// ```
/// # use onecut_runtime::{Container, Item, Problem};
/// let problem = Problem::builder().container(Container::new(10)).item(Item::new(4, 3)).build()?;
/// let plan = problem.solve()?;
/// assert_eq!(problem.verify(plan.view()), Ok(()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct OwnedProblem {
    containers: Vec<ContainerData>,
    items: Vec<ItemData>,
    mitres: Vec<MitreData>,
    labels: String,
    settings: Settings,
}

impl OwnedProblem {
    /// The same view that a constant problem has.
    #[must_use]
    pub fn view(&self) -> Problem<'_> {
        let Self { containers, items, mitres, labels, settings } = self;
        Problem { data: ProblemData { containers, items, mitres, labels, settings } }
    }
}

impl From<Problem<'_>> for OwnedProblem {
    fn from(problem: Problem<'_>) -> Self {
        let ProblemData { containers, items, mitres, labels, settings } = problem.data;
        Self {
            containers: containers.into(),
            items: items.into(),
            mitres: mitres.into(),
            labels: labels.into(),
            settings: *settings,
        }
    }
}

impl fmt::Debug for OwnedProblem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().fmt(f)
    }
}
