//! Reads a job in JSON. Each value is read from its exact text, and keeps its place.

use std::borrow::Cow;
use std::fmt::Display;
use std::sync::Arc;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::form::{ContainerForm, ItemForm, JobForm, RuleKeys};
use crate::job::rules::{Kind, RULES, Setting};
use crate::note::{Error, Note, Place, Result};
use crate::read::draft::{self, ContainerDraft, Draft, ItemDraft, Located, RuleDraft, flawed};
use crate::read::file::limits;
use crate::value::{Convention, Flaw, Length, Notation, Parser, Unit, angle};
use crate::value::{
    parse_available, parse_cost, parse_count, parse_length, parse_price, parse_weight,
};

pub fn read_problem(file: &Arc<str>, text: &str, draft: &mut Draft) -> Result<()> {
    let mut document = Document::new(file, text);
    if text.trim_start().starts_with('[') {
        return document.items(document.parse()?, draft);
    }
    let mut form: JobForm<&RawValue> = document.parse()?;
    let items = form.items.take().ok_or_else(|| document.lacks("items"))?;
    document.read_unit(form.unit)?;
    draft.header_unit = document.unit;
    document.containers(form.containers.take().unwrap_or_default(), draft)?;
    document.items(items, draft)?;
    document.rules(form.rules(), None, draft)?;
    document.check_count(form.materials.len())?;
    for (index, mut entry) in form.materials.into_iter().enumerate() {
        let Some(name) = draft::material(&entry.material) else {
            let cause = format_args!("materials[{index}] names no material");
            return Err(Error::at(Place::File(file.clone()), cause));
        };
        document.rules(entry.rules(), Some((index, name)), draft)?;
    }
    draft.partial = form.partial;
    Ok(())
}

/// Reads a list of containers, bare or under the key `containers`.
pub fn read_stock(file: &Arc<str>, text: &str, draft: &mut Draft) -> Result<()> {
    let mut document = Document::new(file, text);
    if text.trim_start().starts_with('[') {
        return document.containers(document.parse()?, draft);
    }
    let mut form: JobForm<&RawValue> = document.parse()?;
    document.read_unit(form.unit)?;
    let mut unused = Draft::default();
    if document.rules(form.rules(), None, &mut unused).is_err()
        || !unused.rules.is_empty()
        || !form.materials.is_empty()
        || form.items.is_some_and(|items| !items.is_empty())
        || form.partial.is_some()
    {
        let cause = "only the containers of a stock file are used";
        draft.notes.push(Note::new(Place::File(file.clone()), cause));
    }
    document.containers(form.containers.ok_or_else(|| document.lacks("containers"))?, draft)
}

/// A program writes `1/3` for want of a decimal, which is no wish to see fractions.
fn written_length(text: &str, convention: Convention) -> std::result::Result<Length, Flaw> {
    let length = parse_length(text, convention)?;
    let is_forced = length.notation == Notation::Fraction && !length.value.is_decimal();
    Ok(if is_forced { Length { notation: Notation::Decimal, ..length } } else { length })
}

/// A string's content, or any other value as it stands.
fn text_of(raw: &RawValue) -> Cow<'_, str> {
    let raw = raw.get();
    let string = raw.starts_with('"').then(|| serde_json::from_str::<String>(raw).ok());
    string.flatten().map_or(Cow::Borrowed(raw), Cow::Owned)
}

struct Document<'a> {
    file: &'a Arc<str>,
    text: &'a str,
    line_starts: Vec<usize>,
    /// The unit of lengths that state none.
    unit: Option<Unit>,
}

impl<'a> Document<'a> {
    fn new(file: &'a Arc<str>, text: &'a str) -> Self {
        let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1));
        Self { file, text, line_starts: line_starts.collect(), unit: None }
    }

    fn parse<T: Deserialize<'a>>(&self) -> Result<T> {
        serde_json::from_str(self.text).map_err(|error| {
            let (line, column, message) = (error.line(), error.column(), error.to_string());
            let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
            let kind = if error.is_data() { "" } else { "not valid JSON: " };
            let place = Place::Json { file: self.file.clone(), line, column, path: "".into() };
            Error::at(place, format_args!("{kind}{cause}"))
        })
    }

    fn lacks(&self, key: &str) -> Error {
        Error::at(Place::File(self.file.clone()), format_args!("the key \"{key}\" is missing"))
    }

    fn check_count(&self, entries: usize) -> Result<()> {
        limits::ROWS
            .check(entries as u64)
            .map_err(|limit| Error::at(Place::File(self.file.clone()), limit))
    }

    fn read_unit(&mut self, raw: Option<&RawValue>) -> Result<()> {
        let unit = |text: &str, _| Unit::from_word(text).ok_or(Flaw::NotAUnit);
        self.unit = self.optional(raw, "unit", unit)?.map(|unit| unit.value);
        Ok(())
    }

    fn containers(&self, forms: Vec<ContainerForm<&RawValue>>, draft: &mut Draft) -> Result<()> {
        self.check_count(forms.len())?;
        for (index, form) in forms.into_iter().enumerate() {
            let path = |key| Path { list: "containers", index, key };
            let available = self.optional(form.available, path("available"), parse_available)?;
            draft.containers.push(ContainerDraft {
                length: self.length(form.length, path("length"))?,
                available: available.and_then(|count| count.value),
                cost: self.optional(form.cost, path("cost"), parse_price)?,
                weight: self.optional(form.weight, path("weight"), parse_weight)?,
                label: form.label.unwrap_or_default(),
                material: form.material.as_deref().and_then(draft::material),
            });
        }
        Ok(())
    }

    fn items(&self, forms: Vec<ItemForm<&RawValue>>, draft: &mut Draft) -> Result<()> {
        self.check_count(forms.len())?;
        for (index, form) in forms.into_iter().enumerate() {
            let path = |key| Path { list: "items", index, key };
            let most = self.optional(form.max_quantity, path("max_quantity"), parse_count)?;
            let angle = |raw: Option<&RawValue>| match raw {
                Some(raw) if raw.get().starts_with(['[', '{', 't', 'f']) => {
                    Err(flawed(self.place(raw, path("angles")), raw.get(), "is not an angle"))
                }
                _ => Ok(raw.map_or(String::new(), |raw| angle::normalise(&text_of(raw)))),
            };
            let angles = match form.angles {
                Some([first, second]) => Some(Box::new([angle(first)?, angle(second)?])),
                None => None,
            };
            draft.items.push(ItemDraft {
                square: None,
                length: self.length(form.length, path("length"))?,
                quantity: self.optional(form.quantity, path("quantity"), parse_count)?,
                max_quantity: most.map(Box::new),
                value: self.optional(form.value, path("value"), parse_cost)?.map(Box::new),
                label: form.label.unwrap_or_default(),
                material: form.material.as_deref().and_then(draft::material),
                weight: self.optional(form.weight, path("weight"), parse_weight)?.map(Box::new),
                angles,
            });
        }
        Ok(())
    }

    /// Reads the job's rules, or those of the material at a position in `materials`.
    fn rules(
        &self,
        mut keys: RuleKeys<'_, &RawValue>,
        material: Option<(usize, Arc<str>)>,
        draft: &mut Draft,
    ) -> Result<()> {
        let (index, material) = material.unzip();
        let owner = index.map_or(String::new(), |index| format!("materials[{index}]."));
        for (field, key, kind) in RULES {
            let range = keys.range.as_ref().map(|range| (range.above, range.below));
            let Some(raw) = keys.of(field).map_or(range.map(|range| range.0), |raw| *raw) else {
                continue;
            };
            let path = format!("{owner}{key}{}", if kind == Kind::Range { ".above" } else { "" });
            let setting = match kind {
                Kind::Length => Setting::Length(self.length(raw, &path)?),
                Kind::Range => {
                    let below = range.and_then(|range| range.1);
                    let below = below.map(|raw| self.length(raw, format!("{owner}{key}.below")));
                    Setting::Range(self.length(raw, &path)?, below.transpose()?)
                }
                Kind::Count => Setting::Count(self.value(raw, &path, parse_count)?.value),
                Kind::Weight => Setting::Weight(self.value(raw, &path, parse_weight)?.value),
            };
            let (material, place) = (material.clone(), self.place(raw, path));
            draft.rules.push(RuleDraft { field, material, setting, place });
        }
        Ok(())
    }

    fn length(&self, raw: &RawValue, path: impl Display) -> Result<Located<Length>> {
        let mut length = self.value(raw, path, written_length)?;
        length.value.unit = length.value.unit.or(self.unit);
        Ok(length)
    }

    fn optional<T>(
        &self,
        raw: Option<&RawValue>,
        path: impl Display,
        parser: Parser<T>,
    ) -> Result<Option<Located<T>>> {
        raw.map(|raw| self.value(raw, path, parser)).transpose()
    }

    fn value<T>(
        &self,
        raw: &RawValue,
        path: impl Display,
        parser: Parser<T>,
    ) -> Result<Located<T>> {
        let (text, place) = (text_of(raw), self.place(raw, path));
        match parser(&text, Convention::AssumePoint) {
            Err(Flaw::Ambiguous) => {
                let cause = "is ambiguous; use a decimal point and no thousands separator";
                Err(flawed(place, &text, cause).into())
            }
            parsed => Located::parsed(place, &text, parsed),
        }
    }

    /// A raw value is a slice of the document, so its address gives its place.
    fn place(&self, raw: &RawValue, path: impl Display) -> Place {
        let offset = raw.get().as_ptr().addr() - self.text.as_ptr().addr();
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let column = offset - self.line_starts[line - 1] + 1;
        Place::Json { file: self.file.clone(), line, column, path: path.to_string().into() }
    }
}

/// The way to an entry's key: `items[0].length`.
struct Path {
    list: &'static str,
    index: usize,
    key: &'static str,
}

impl Display for Path {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}[{}].{}", self.list, self.index, self.key)
    }
}
