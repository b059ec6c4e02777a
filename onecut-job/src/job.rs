//! A job that has been read: a problem for each material, and the way back to the input.

use std::sync::Arc;

use onecut_runtime::{Container, Item, OwnedProblem, Problem};

use crate::note::{Note, Place};
use crate::value::{Style, Unit};

/// A validated job, in one unit.
#[derive(Clone, Debug)]
pub struct Job {
    pub(crate) materials: Vec<Material>,
    pub(crate) stock: Vec<Stock>,
    pub(crate) parts: Vec<Part>,
    pub(crate) style: Style,
    pub(crate) notes: Vec<Note>,
}

impl Job {
    /// The materials to plan, in the order of their first parts. There is at least one. All have
    /// the same kerf and other rules, unless the input gives a material its own.
    pub fn materials(&self) -> &[Material] {
        &self.materials
    }

    /// All the stock of the input in its order, also that which serves no material.
    pub fn stock(&self) -> &[Stock] {
        &self.stock
    }

    /// All the parts of the input in their order, also those of materials that are left out.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// The unit of every length, if the input has one.
    pub fn unit(&self) -> Option<Unit> {
        self.style.unit
    }

    /// All that was skipped, guessed or assumed. The doubts come first.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// The notes that say that the job may be another than the user meant.
    pub fn doubts(&self) -> &[Note] {
        &self.notes[..self.notes.partition_point(Note::is_doubt)]
    }
}

/// The parts that can share a bar, and the stock that serves them.
#[derive(Clone, Debug)]
pub struct Material {
    pub(crate) name: Option<Arc<str>>,
    pub(crate) problem: OwnedProblem,
    pub(crate) containers: Vec<usize>,
    pub(crate) items: Vec<usize>,
}

impl Material {
    /// As its first part spells it. Parts that name no material have none.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// What to solve. Only a partial one can lack containers.
    pub fn problem(&self) -> Problem<'_> {
        self.problem.view()
    }

    /// For each of the problem's containers, its position in [`Job::stock`]. Only unlimited stock
    /// can serve several materials.
    pub fn containers(&self) -> &[usize] {
        &self.containers
    }

    /// For each of the problem's items, its position in [`Job::parts`].
    pub fn items(&self) -> &[usize] {
        &self.items
    }
}

/// One kind of stock in the input.
#[derive(Clone, Debug)]
pub struct Stock {
    /// Without its label.
    pub(crate) container: Container<'static>,
    pub(crate) label: String,
    pub(crate) material: Option<Arc<str>>,
    pub(crate) place: Place,
}

impl Stock {
    /// Its length, count, cost and label.
    pub fn container(&self) -> Container<'_> {
        self.container.with_label(&self.label)
    }

    /// The material that the input gives it.
    pub fn material(&self) -> Option<&str> {
        self.material.as_deref()
    }

    /// Where its length was written.
    pub fn place(&self) -> &Place {
        &self.place
    }
}

/// One part in the input.
#[derive(Clone, Debug)]
pub struct Part {
    /// Without its label.
    pub(crate) item: Item<'static>,
    pub(crate) label: String,
    pub(crate) material: Option<Arc<str>>,
    pub(crate) angles: Option<Box<[String; 2]>>,
    pub(crate) place: Place,
}

impl Part {
    /// Its length, quantity, value and label.
    pub fn item(&self) -> Item<'_> {
        self.item.with_label(&self.label)
    }

    /// The material that the input gives it.
    pub fn material(&self) -> Option<&str> {
        self.material.as_deref()
    }

    /// The angle at each end, in the list's own convention. A plain angle is a decimal number of
    /// degrees, such as `-22.5`; anything else is as written, and empty where none is given.
    pub fn angles(&self) -> Option<[&str; 2]> {
        self.angles.as_deref().map(|[first, second]| [first.as_str(), second.as_str()])
    }

    /// Where its length was written.
    pub fn place(&self) -> &Place {
        &self.place
    }
}
