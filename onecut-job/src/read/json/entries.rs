//! Reads the containers and the items of a JSON file.

use std::fmt::{self, Display};

use onecut_runtime::__private::{ContainerForm, EndsForm, ItemForm};
use serde_json::value::RawValue;

use super::document::{Document, text_of};
use crate::job::profile::Profile;
use crate::job::{StatedEnds, StatedMitre};
use crate::note::{Error, Result};
use crate::read::draft::{self, ContainerDraft, ItemDraft, Located, flawed};
use crate::value::{Convention, Flaw, Length, Notation, Unit, angle};
use crate::value::{
    parse_available, parse_cost, parse_count, parse_length, parse_price, parse_weight,
};

/// Reads the values of a document whose plain lengths are in `unit`.
#[derive(Clone, Copy)]
pub struct Reader<'d, 'a> {
    pub document: &'d Document<'a>,
    pub unit: Option<Unit>,
}

impl<'a> Reader<'_, 'a> {
    /// `list` is what paths call the list, whose text is `part`.
    pub fn containers(self, part: &'a str, list: &str) -> Result<Vec<ContainerDraft>> {
        let entries = self.document.list(part, list)?.into_iter().enumerate();
        entries.map(|(index, raw)| self.container(raw, Path { list, index, key: "" })).collect()
    }

    /// `list` is what paths call the list, whose text is `part`.
    pub fn items(self, part: &'a str, list: &str) -> Result<Vec<ItemDraft>> {
        let entries = self.document.list(part, list)?.into_iter().enumerate();
        entries.map(|(index, raw)| self.item(raw, Path { list, index, key: "" })).collect()
    }

    pub fn length(self, raw: &RawValue, path: impl Display) -> Result<Located<Length>> {
        let mut length = self.document.value(raw, path, written_length)?;
        length.value.unit = length.value.unit.or(self.unit);
        Ok(length)
    }

    fn container(self, raw: &'a RawValue, entry: Path<'_>) -> Result<ContainerDraft> {
        let document = self.document;
        let form: ContainerForm<&RawValue> = document.parse(raw.get(), entry)?;
        let path = |key: &'static str| Path { key, ..entry };
        let available = document.optional(form.available, path("available"), parse_available)?;
        Ok(ContainerDraft {
            length: self.length(form.length, path("length"))?,
            available: available.and_then(|count| count.value),
            cost: document.optional(form.cost, path("cost"), parse_price)?,
            weight: document.optional(form.weight, path("weight"), parse_weight)?,
            label: form.label.unwrap_or_default(),
            material: form.material.as_deref().and_then(draft::material),
        })
    }

    fn item(self, raw: &'a RawValue, entry: Path<'_>) -> Result<ItemDraft> {
        let document = self.document;
        let form: ItemForm<&RawValue> = document.parse(raw.get(), entry)?;
        let path = |key: &'static str| Path { key, ..entry };
        let length = self.length(form.length, path("length"))?;
        let most = document.optional(form.max_quantity, path("max_quantity"), parse_count)?;
        Ok(ItemDraft {
            quantity: document.optional(form.quantity, path("quantity"), parse_count)?,
            max_quantity: most.map(Box::new),
            value: document.optional(form.value, path("value"), parse_cost)?.map(Box::new),
            label: form.label.unwrap_or_default(),
            material: form.material.as_deref().and_then(draft::material),
            weight: document.optional(form.weight, path("weight"), parse_weight)?.map(Box::new),
            angles: form.angles.map(|ends| self.angles(ends, path("angles"))).transpose()?,
            square: document
                .optional(form.square, path("square"), angle::parse_square)?
                .map(|square| square.value),
            dstv: document
                .optional(form.dstv, path("dstv"), Profile::parse)?
                .map(|it| Box::new(it.value)),
            mitres: form.mitres.map(|ends| self.mitres(ends, path("mitres"))).transpose()?,
            ..ItemDraft::new(length)
        })
    }

    fn angles(self, ends: [Option<&RawValue>; 2], path: Path<'_>) -> Result<Box<[String; 2]>> {
        let [first, second] =
            ends.map(|end| match end {
                Some(raw) if raw.get().starts_with(['[', '{', 't', 'f']) => Err(Error::from(
                    flawed(self.document.place(raw, path), raw.get(), "is not an angle"),
                )),
                _ => Ok(end.map_or(String::new(), |raw| angle::normalise(&text_of(raw)))),
            });
        Ok(Box::new([first?, second?]))
    }

    fn mitres(
        self,
        ends: EndsForm<&RawValue>,
        path: Path<'_>,
    ) -> Result<Box<StatedEnds<Located<Length>>>> {
        let [first, second] = ends.map(|end| {
            let mitre = end.map(|end| {
                self.length(end.saving, path).map(|saving| StatedMitre { name: end.name, saving })
            });
            mitre.transpose()
        });
        Ok(Box::new([first?, second?]))
    }
}

/// A program writes `1/3` for want of a decimal, which is no wish to see fractions.
fn written_length(text: &str, convention: Convention) -> std::result::Result<Length, Flaw> {
    let length = parse_length(text, convention)?;
    let is_forced = length.notation == Notation::Fraction && !length.value.is_decimal();
    Ok(if is_forced { Length { notation: Notation::Decimal, ..length } } else { length })
}

/// The way to an entry, or to one of its keys: `items[0].length`.
#[derive(Clone, Copy)]
struct Path<'a> {
    list: &'a str,
    index: usize,
    key: &'static str,
}

impl Display for Path<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let point = if self.key.is_empty() { "" } else { "." };
        write!(f, "{}[{}]{point}{}", self.list, self.index, self.key)
    }
}
