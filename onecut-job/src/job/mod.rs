//! A job that has been read: a problem for each material, and the way back to the input.

pub mod profile;
pub mod rules;

use std::sync::Arc;

use onecut_runtime::__private::ItemEnds;
use onecut_runtime::{Container, Item, Number, OwnedProblem, Problem};

use crate::note::{Note, Place};
use crate::option::{Field, Options};
use crate::value::{Mass, Price, Style, Unit, Weight};
use profile::Profile;
use rules::{GivenRule, Rules};

/// A validated job, in one unit.
#[derive(Clone, Debug)]
pub struct Job {
    pub(crate) materials: Vec<Material>,
    pub(crate) stock: Vec<Stock>,
    pub(crate) parts: Vec<Part>,
    pub(crate) rules: Vec<GivenRule>,
    pub(crate) style: Style,
    /// The unit of the bars' weights.
    #[cfg_attr(not(feature = "solve"), expect(dead_code))]
    pub(crate) mass: Mass,
    pub(crate) notes: Vec<Note>,
    pub(crate) options: Options,
    /// Whether a partial plan was asked for. A reading of the parts alone makes each problem partial anyway.
    pub(crate) is_partial: bool,
    /// Whether the parts are so short beside the stock that only their stated unit prevents a doubt.
    pub(crate) has_tiny_parts: bool,
}

impl Job {
    /// The materials to plan, in the order of their first parts. There is at least one. All have
    /// the same kerf and other rules, unless the input gives a material its own or its mitres widen
    /// the kerf.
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

    /// The parts of the materials to plan in the order of the input, each with its material's name.
    pub(crate) fn chosen_parts(&self) -> Vec<(&Part, Option<&str>)> {
        let mut names: Vec<Option<Option<&str>>> = vec![None; self.parts.len()];
        for material in &self.materials {
            material.items.iter().for_each(|&at| names[at] = Some(material.name()));
        }
        self.parts.iter().zip(names).filter_map(|(part, name)| Some((part, name?))).collect()
    }

    /// For each of the [chosen parts](Self::chosen_parts), the angle that it gives a square end, if
    /// its file or a rule says.
    pub(crate) fn squares(&self) -> Vec<Option<u64>> {
        let mut squares: Vec<Option<Option<u64>>> = vec![None; self.parts.len()];
        for material in &self.materials {
            let ruled = material.rules.count(Field::Square);
            for &at in &material.items {
                let part = &self.parts[at];
                let square = part.square_to_write().or(ruled);
                squares[at] = Some(square.filter(|_| part.angles.is_some()));
            }
        }
        squares.into_iter().flatten().collect()
    }

    /// The unit of every length, if the input has one.
    pub fn unit(&self) -> Option<Unit> {
        self.style.unit
    }

    /// The options that were set for it, by a front end or in its JSON files.
    #[doc(hidden)]
    pub fn options(&self) -> &Options {
        &self.options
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
    /// For each item. It is empty if no part is spliced.
    #[cfg_attr(not(feature = "solve"), expect(dead_code))]
    pub(crate) segments: Vec<Segment>,
    /// Whether other joints might give a plan, so that a problem without one proves nothing of the job.
    #[cfg_attr(not(feature = "solve"), expect(dead_code))]
    pub(crate) has_open_joints: bool,
    /// For each item. It is empty if the list gives no part a slanted end.
    pub(crate) ends: Vec<ItemEnds>,
    /// As they were given. The problem's kerf is wider where the blade cuts at a slant.
    pub(crate) rules: Rules,
    /// Of one bar of each container, if it is known.
    #[cfg_attr(not(feature = "solve"), expect(dead_code))]
    pub(crate) weights: Option<Vec<Number>>,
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

    /// For each of the problem's items, its position in [`Job::parts`]. The segments of a spliced
    /// part are items that have the same position.
    pub fn items(&self) -> &[usize] {
        &self.items
    }

    /// The width of the blade, if its mitres make the problem's kerf wider than that.
    pub(crate) fn narrower_blade(&self) -> Option<Number> {
        self.rules.length(Field::Kerf).filter(|&blade| blade < self.problem().kerf())
    }
}

/// Which of a spliced part's segments an item is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Segment {
    /// From 1.
    pub(crate) nth: u8,
    pub(crate) count: u8,
}

impl Segment {
    pub(crate) const WHOLE: Self = Self { nth: 1, count: 1 };

    /// What stands at the part's two ends, as far as they are this segment's too.
    pub(crate) fn outer<T: Default>(self, [first, second]: [T; 2]) -> [T; 2] {
        [
            if self.nth == 1 { first } else { T::default() },
            if self.nth == self.count { second } else { T::default() },
        ]
    }

    /// The part's angles, which stay on its outer ends.
    #[cfg(feature = "solve")]
    pub(crate) fn angles(self, part: &Part) -> Option<[&str; 2]> {
        let kept = self.outer(part.angles()?);
        Some(kept).filter(|kept| self == Self::WHOLE || *kept != [""; 2])
    }
}

/// One kind of stock in the input.
#[derive(Clone, Debug)]
pub struct Stock {
    /// Without its label.
    pub(crate) container: Container<'static>,
    pub(crate) price: Option<Price>,
    pub(crate) weight: Option<Weight>,
    pub(crate) label: String,
    pub(crate) material: Option<Arc<str>>,
    pub(crate) place: Place,
}

impl Stock {
    /// Its length, count, cost and label. A price by length or weight gives the cost of one bar in
    /// the first material that it serves.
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
    /// The angle of a square end, if its file fixes or shows one.
    pub(crate) square: Option<u8>,
    /// Whether the job's own angles show that again when they are written out, so that it needs no key.
    pub(crate) is_square_evident: bool,
    /// Its section, if its angles come from a DSTV file.
    pub(crate) dstv: Option<Box<Profile>>,
    pub(crate) mitres: Option<Box<StatedEnds<Number>>>,
    pub(crate) weight: Option<Box<Weight>>,
    pub(crate) place: Place,
}

/// A mitre whose saving the input states, as the library writes it. `L` is how a length is held.
#[derive(Clone, Debug)]
pub(crate) struct StatedMitre<L> {
    pub(crate) name: String,
    pub(crate) saving: L,
}

/// The stated mitres at a part's two ends. `None` is a square end.
pub(crate) type StatedEnds<L> = [Option<StatedMitre<L>>; 2];

impl Part {
    /// Its length, quantity, value and label.
    pub fn item(&self) -> Item<'_> {
        self.item.with_label(&self.label)
    }

    /// The material that the input gives it.
    pub fn material(&self) -> Option<&str> {
        self.material.as_deref()
    }

    /// The angle of a square end, where a list or job that is written must state it for this part.
    pub(crate) fn square_to_write(&self) -> Option<u64> {
        self.square.filter(|_| self.angles.is_some() && !self.is_square_evident).map(u64::from)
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
