//! The text of a JSON file. Each value is read from its exact text, and keeps its place.

use std::borrow::Cow;
use std::collections::HashSet;
use std::fmt::{self, Display};
use std::sync::Arc;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::note::{Error, Place, Result};
use crate::option::File;
use crate::read::draft::{Located, flawed};
use crate::read::file::limits;
use crate::value::{Convention, Flaw, Parser};

pub struct Document<'a> {
    pub name: Arc<str>,
    pub text: &'a str,
    /// It is empty if the text was generated, and so has no lines that its user could see.
    line_starts: Vec<usize>,
}

/// An object's keys with their values, in the order of the file.
pub struct Object<'a>(pub Vec<(String, &'a RawValue)>);

impl<'a> Object<'a> {
    pub fn get(&self, key: &str) -> Option<&'a RawValue> {
        self.0.iter().find(|entry| entry.0 == key).map(|entry| entry.1)
    }
}

impl<'a> Document<'a> {
    pub fn new(file: &File, text: &'a str) -> Self {
        let starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1));
        let line_starts = if file.is_generated { Vec::new() } else { starts.collect() };
        Self { name: file.name.as_str().into(), text, line_starts }
    }

    pub fn is_generated(&self) -> bool {
        self.line_starts.is_empty()
    }

    /// Parses `part`, which is the whole text or a value in it.
    pub fn parse<T: Deserialize<'a>>(&self, part: &'a str, path: impl Display) -> Result<T> {
        serde_json::from_str(part).map_err(|error| {
            let message = error.to_string();
            let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
            let kind = if error.is_data() { "" } else { "not valid JSON: " };
            let lines_above = part.split_inclusive('\n').take(error.line().saturating_sub(1));
            let within =
                lines_above.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            Error::at(
                self.place_at(self.offset(part) + within, path),
                format_args!("{kind}{cause}"),
            )
        })
    }

    /// The entries of the list `part`, each still to be parsed.
    pub fn list(&self, part: &'a str, path: impl Display) -> Result<Vec<&'a RawValue>> {
        let entries: Vec<&RawValue> = self.parse(part, path)?;
        limits::ROWS.check(entries.len() as u64).map_err(|limit| self.refusal(limit))?;
        Ok(entries)
    }

    pub fn value<T>(
        &self,
        raw: &RawValue,
        path: impl Display,
        parser: Parser<T>,
    ) -> Result<Located<T>> {
        let text = text_of(raw);
        let place = self.place(raw, path);
        match parser(&text, Convention::AssumePoint) {
            Err(Flaw::Ambiguous) => {
                let cause = "is ambiguous; use a decimal point and no thousands separator";
                Err(flawed(place, &text, cause).into())
            }
            parsed => Located::parsed(place, &text, parsed),
        }
    }

    pub fn optional<T>(
        &self,
        raw: Option<&RawValue>,
        path: impl Display,
        parser: Parser<T>,
    ) -> Result<Option<Located<T>>> {
        raw.map(|raw| self.value(raw, path, parser)).transpose()
    }

    /// An error about the file as a whole.
    pub fn refusal(&self, cause: impl Display) -> Error {
        Error::at(Place::File(self.name.clone()), cause)
    }

    pub fn place(&self, raw: &RawValue, path: impl Display) -> Place {
        self.place_at(self.offset(raw.get()), path)
    }

    /// A raw value is a slice of the text, so its address gives its position.
    fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.text.as_ptr().addr()
    }

    fn place_at(&self, offset: usize, path: impl Display) -> Place {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let column = line.checked_sub(1).map_or(0, |at| offset - self.line_starts[at] + 1);
        Place::Json { file: self.name.clone(), line, column, path: path.to_string().into() }
    }
}

/// A string's content, or any other value as it stands.
pub fn text_of(raw: &RawValue) -> Cow<'_, str> {
    let raw = raw.get();
    let string = raw.starts_with('"').then(|| serde_json::from_str::<String>(raw).ok());
    string.flatten().map_or(Cow::Borrowed(raw), Cow::Owned)
}

impl<'de> Deserialize<'de> for Object<'de> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> std::result::Result<Self, D::Error> {
        from.deserialize_map(Object(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Object<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> std::result::Result<Self, A::Error> {
        let mut seen = HashSet::new();
        while let Some(key) = map.next_key::<String>()? {
            if !seen.insert(key.clone()) {
                return Err(serde::de::Error::custom(format_args!("duplicate field `{key}`")));
            }
            self.0.push((key, map.next_value()?));
        }
        Ok(self)
    }
}
