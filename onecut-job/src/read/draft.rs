//! A job as it was written: not yet in one unit, not yet split by material, and not validated.
//! Every reader adds to one [`Draft`], whose values remember their places.

use std::collections::HashSet;
use std::fmt::Display;
use std::sync::Arc;

use onecut_runtime::Number;

use crate::job::StatedEnds;
use crate::job::profile::Profile;
use crate::job::rules::Setting;
use crate::note::{Error, Note, Place, Remedy, Result, quote};
use crate::option::{Field, List};
use crate::value::{Flaw, Length, Price, Unit, Weight};

/// A value and where it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Located<T> {
    pub value: T,
    pub place: Place,
}

impl<T> Located<T> {
    pub fn map<U>(self, to: impl FnOnce(T) -> U) -> Located<U> {
        Located { value: to(self.value), place: self.place }
    }

    /// Ties the outcome of parsing `text` to its place.
    pub fn parsed(place: Place, text: &str, parsed: std::result::Result<T, Flaw>) -> Result<Self> {
        match parsed {
            Ok(value) => Ok(Self { value, place }),
            Err(flaw @ Flaw::Ambiguous) => {
                Err(flawed(place, text, flaw).with(Remedy::StateDecimalMark).into())
            }
            Err(flaw) => Err(Error::from(flawed(place, text, flaw))),
        }
    }
}

impl Located<Length> {
    /// The length in `unit`, which is also that of a length that states none.
    pub fn in_unit(&self, unit: Option<Unit>) -> Result<Number> {
        let Some((from, to)) = self.value.unit.zip(unit) else { return Ok(self.value.value) };
        from.convert(self.value.value, to).ok_or_else(|| too_many_digits(&self.place, "length"))
    }
}

/// The error for arithmetic on `what` that overflows.
pub fn too_many_digits(place: &Place, what: &str) -> Error {
    Error::at(place.clone(), format_args!("the {what} {}", Flaw::TooManyDigits))
}

/// The fault of a value. `cause` is the rest of a sentence that starts with its text.
pub fn flawed(place: Place, text: &str, cause: impl Display) -> Note {
    match text.trim() {
        "" => Note::new(place, "the value is missing"),
        _ => Note::new(place, format_args!("{} {cause}", quote(text))),
    }
}

#[derive(Debug, Default)]
pub struct Draft {
    pub containers: Vec<ContainerDraft>,
    pub items: Vec<ItemDraft>,
    /// Of two for one field and material, the later holds.
    pub rules: Vec<RuleDraft>,
    pub is_partial: bool,
    /// The unit that the parts file states for all its lengths.
    pub header_unit: Option<Unit>,
    /// Whether a file's totals have given that unit, and not its header.
    pub is_unit_by_totals: bool,
    /// The marks of DSTV parts that are plates, and so are left out.
    pub plates: Vec<String>,
    /// Whether some parts come from a table that was saved for people, and not from a fixed format.
    pub has_guessed_table: bool,
    /// Whether the user has not said which column of such a table holds the lengths.
    pub has_guessed_lengths: bool,
    /// The tables whose entries are rows, which an option can leave out.
    pub tables: Vec<(Arc<str>, List)>,
    /// The rules that a stock file gives, and that are not taken from it, with that file's name.
    pub unused_rules: Vec<(Field, Arc<str>)>,
    /// What the user should know about how the input was read.
    pub notes: Vec<Note>,
}

#[derive(Clone, Debug)]
pub struct RuleDraft {
    pub field: Field,
    /// `None` is every material.
    pub material: Option<Arc<str>>,
    pub setting: Setting<Located<Length>>,
    /// Whether a unit is written with the value itself, and not only for its whole file.
    pub has_own_unit: bool,
    pub place: Place,
}

#[derive(Debug)]
pub struct ContainerDraft {
    pub length: Located<Length>,
    /// `None` is unlimited.
    pub available: Option<u64>,
    /// `None` is the length.
    pub cost: Option<Located<Price>>,
    pub weight: Option<Located<Weight>>,
    pub label: String,
    pub material: Option<Arc<str>>,
}

impl ContainerDraft {
    pub fn new(length: Located<Length>) -> Self {
        let (available, cost, weight, material) = (None, None, None, None);
        Self { length, available, cost, weight, label: String::new(), material }
    }
}

#[derive(Debug)]
pub struct ItemDraft {
    pub length: Located<Length>,
    /// `None` is 1.
    pub quantity: Option<Located<u64>>,
    /// How many of those pieces are made already. They are taken off after the table's audit, as
    /// the list's own totals count them.
    pub done: u64,
    /// `None` is the quantity. The rare values are boxed to keep long lists small.
    pub max_quantity: Option<Box<Located<u64>>>,
    /// `None` is the length.
    pub value: Option<Box<Located<Number>>>,
    pub label: String,
    pub material: Option<Arc<str>>,
    /// Of one piece, or of a length of its section.
    pub weight: Option<Box<Located<Weight>>>,
    /// At each end; empty where none is given. An end's angles in several planes are joined by `/`,
    /// with `-` for a plane that has none: `45`, `-/30`, `45/30`.
    pub angles: Option<Box<[String; 2]>>,
    /// The angle that the part's own file gives a square end, if its format fixes one.
    pub square: Option<u8>,
    /// Its section, if its angles come from a DSTV file.
    pub dstv: Option<Box<Profile>>,
    /// Its ends with their savings, where the input states those in place of angles.
    pub mitres: Option<Box<StatedEnds<Located<Length>>>>,
    /// Whether the user has said which unit its list is in.
    pub is_unit_stated: bool,
}

impl ItemDraft {
    pub fn new(length: Located<Length>) -> Self {
        Self {
            length,
            quantity: None,
            done: 0,
            max_quantity: None,
            value: None,
            label: String::new(),
            material: None,
            weight: None,
            angles: None,
            square: None,
            dstv: None,
            mitres: None,
            is_unit_stated: false,
        }
    }

    pub fn count(&self) -> u64 {
        self.quantity.as_ref().map_or(1, |quantity| quantity.value)
    }
}

/// A material's name as an entry keeps it. A blank one is no material.
pub fn material(name: &str) -> Option<Arc<str>> {
    Some(name.trim()).filter(|name| !name.is_empty()).map(Arc::from)
}

impl Draft {
    /// Adds the entries of `other`, whose rules override these.
    pub fn extend(&mut self, other: Self) {
        self.containers.extend(other.containers);
        self.items.extend(other.items);
        self.rules.extend(other.rules);
        self.unused_rules.extend(other.unused_rules);
        self.plates.extend(other.plates);
        self.tables.extend(other.tables);
        self.is_unit_by_totals |= other.is_unit_by_totals;
        self.has_guessed_table |= other.has_guessed_table;
        self.has_guessed_lengths |= other.has_guessed_lengths;
    }

    /// Drops each rule that a later one for the same material overrides.
    pub fn drop_overridden_rules(&mut self) {
        let mut seen = HashSet::new();
        self.rules.reverse();
        self.rules.retain(|rule| seen.insert((rule.field as u8, rule.material.clone())));
        self.rules.reverse();
    }

    pub fn part_lengths(&self) -> impl Iterator<Item = &Located<Length>> + Clone {
        self.items.iter().map(|item| &item.length)
    }

    pub fn stock_lengths(&self) -> impl Iterator<Item = &Located<Length>> + Clone {
        self.containers.iter().map(|container| &container.length)
    }

    fn rule_lengths(&self, is_kerf: bool) -> impl Iterator<Item = &Located<Length>> + Clone {
        let rules = self.rules.iter().filter(move |rule| (rule.field == Field::Kerf) == is_kerf);
        rules.flat_map(|rule| rule.setting.lengths())
    }

    /// The general kerf and those of materials.
    pub fn kerfs(&self) -> impl Iterator<Item = &Located<Length>> + Clone {
        self.rule_lengths(true)
    }

    /// The lengths of the rules, apart from the kerfs.
    pub fn margins(&self) -> impl Iterator<Item = &Located<Length>> + Clone {
        self.rule_lengths(false)
    }

    /// Every length, the parts first.
    pub fn lengths(&self) -> impl Iterator<Item = &Located<Length>> + Clone {
        self.part_lengths().chain(self.stock_lengths()).chain(self.kerfs()).chain(self.margins())
    }
}
