//! Puts together the name of each row's material, from its columns and the heading above it.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use crate::note::{Note, quote, quote_some};
use crate::option::Role;
use crate::read::file::Row;
use crate::read::table::cells::is_void;
use crate::read::table::columns::{Roles, Share};
use crate::read::table::layout::Table;
use crate::read::table::notes::Notes;
use crate::read::table::rows::Line;
use crate::read::table::rows::headings::Section;
use crate::value::label::unguard;
use crate::value::material::designation::{self, LONGEST_NAME};
use crate::value::material::name::{JOINT, key, signature};
use crate::vocabulary::Term;

/// Follows a table from the top.
pub struct Namer<'a> {
    table: &'a Table<'a>,
    roles: &'a Roles,
    /// Those that are still to come, the next one last.
    sections: Vec<Section>,
    heading: String,
    /// For each column of the material: whether a blank stands for the value above, and that value.
    carried: Vec<(bool, &'a str)>,
    /// The first spelling of each name that is put together here, by its signature: `45 x 70` and
    /// `70 x 45` are one stock, and so are `Oak 45x45` and `45x45 oak`.
    spellings: HashMap<String, String>,
    names: HashMap<String, Arc<str>>,
    /// Some of the words of descriptions that are left out of the names.
    other_words: BTreeSet<String>,
}

impl<'a> Namer<'a> {
    pub fn new(
        table: &'a Table<'a>,
        roles: &'a Roles,
        lines: &[Line],
        mut sections: Vec<Section>,
    ) -> Self {
        sections.reverse();
        let carried = roles.material.iter().map(|&(column, share)| {
            (share != Share::Described && !table.is_own && is_grouped(table, lines, column), "")
        });
        Self {
            table,
            roles,
            sections,
            heading: String::new(),
            carried: carried.collect(),
            spellings: HashMap::new(),
            names: HashMap::new(),
            other_words: BTreeSet::new(),
        }
    }

    /// Takes in a row of words at the position `at`, and says whether it names a material.
    pub fn pass(&mut self, at: usize, line: Line) -> bool {
        let mut is_used = false;
        while let Some(section) = self.sections.pop_if(|section| section.start <= at) {
            (self.heading, is_used) = (section.name, section.start == at);
            self.carried.iter_mut().for_each(|carried| carried.1 = "");
        }
        let row = &self.table.body[at];
        for (&(column, _), carried) in self.roles.material.iter().zip(&mut self.carried) {
            if line == Line::Words
                && carried.0
                && !row.cell(column).is_empty()
                && row.cell(column).text.len() <= LONGEST_NAME
            {
                (carried.1, is_used) = (&row.cell(column).text, true);
            }
        }
        is_used
    }

    /// The material of an entry of this `length`. `more` is a further part of the name.
    pub fn name(
        &mut self,
        row: &'a Row<'a>,
        length: f64,
        more: &str,
        notes: &mut Notes,
    ) -> Option<Arc<str>> {
        let texts = self.texts(row, notes);
        let mut parts: Vec<Cow<'_, str>> =
            vec![self.table.context.material.into(), self.heading.clone().into(), more.into()];
        let mut dimensions: Vec<Cow<'_, str>> = Vec::new();
        let mut place_of_size = None;
        for (&(column, share), text) in self.roles.material.iter().zip(texts) {
            match share {
                _ if text.is_empty() => {}
                _ if self.table.is_own => parts.push(text.into()),
                Share::Name => parts.push(designation::without_length(text, length)),
                Share::Quality => parts.push(text.into()),
                Share::Described => parts.push(self.described(text, length).into()),
                Share::Dimension if text == "0" => {}
                Share::Dimension => {
                    place_of_size.get_or_insert(parts.len());
                    dimensions.push(self.dimension(column, text));
                }
            }
        }
        if let Some(at) = place_of_size {
            parts.insert(at, self.size(&dimensions).into());
        }
        parts.retain(|part| !part.is_empty());
        // A heading may say what a column says again.
        if !(self.heading.is_empty() && self.table.context.material.is_empty()) {
            let mut seen: HashSet<String> = HashSet::new();
            parts.retain(|part| seen.insert(key(part)));
        }
        let name = parts.join(JOINT);
        if name.is_empty() {
            return None;
        }
        Some(self.names.entry(name).or_insert_with_key(|name| name.as_str().into()).clone())
    }

    /// Takes in an entry that gives no part, but may name the material of a group.
    pub fn carry(&mut self, row: &'a Row<'a>) {
        self.texts(row, &mut Notes::default());
    }

    /// The text of each column of the material. A group's first row speaks for the others.
    fn texts(&mut self, row: &'a Row<'a>, notes: &mut Notes) -> Vec<&'a str> {
        let columns = &self.roles.material;
        let is_blank = |share: Share| {
            columns
                .iter()
                .filter(|column| column.1 == share)
                .all(|column| row.cell(column.0).is_empty())
        };
        let starts_group = !is_blank(Share::Name) || !is_blank(Share::Dimension);
        let mut texts: Vec<&'a str> = Vec::with_capacity(columns.len());
        for (&(column, share), (is_grouped, above)) in columns.iter().zip(&mut self.carried) {
            let cell = row.cell(column);
            let may_carry = match share {
                Share::Name => true,
                Share::Dimension => is_blank(Share::Dimension),
                _ => {
                    !starts_group && columns.iter().any(|column| column.1 != Share::Quality)
                        || columns.len() == 1
                }
            };
            if cell.is_empty() && *is_grouped && may_carry && !above.is_empty() {
                notes.once("carried material", || {
                    let cause = format!(
                        "this row's material is blank, so it is {} as above; so are other blanks",
                        quote(above)
                    );
                    Note::new(self.table.places.row(row), cause)
                });
                texts.push(above);
                continue;
            }
            let text = if is_void(cell) && !self.table.is_own { "" } else { unguard(&cell.text) };
            *above = if text.len() <= LONGEST_NAME { text } else { "" };
            texts.push(text);
        }
        texts
    }

    fn described(&mut self, text: &str, length: f64) -> String {
        const MOST_WORDS: usize = 100;
        let text = designation::without_length(text, length);
        let Some(found) = designation::find(&text) else { return String::new() };
        let words = found.rest.iter().filter(|word| word.contains(char::is_alphabetic));
        let room = MOST_WORDS.saturating_sub(self.other_words.len());
        self.other_words.extend(words.take(room).map(|word| word.to_lowercase()));
        self.first_spelling(found.name)
    }

    /// Among other dimensions a diameter gets its sign, or a round bar would pass for a square one.
    fn dimension(&self, column: usize, text: &'a str) -> Cow<'a, str> {
        let is_other =
            |&(other, share): &(usize, Share)| share == Share::Dimension && other != column;
        let needs_sign = self.table.captions[column].is(Term::Diameter)
            && text.starts_with(|c: char| c.is_ascii_digit())
            && self.roles.material.iter().any(is_other);
        if needs_sign { format!("Ø{text}").into() } else { text.into() }
    }

    /// `70 x 45 mm` from `70 mm` and `45 mm`.
    fn size(&mut self, dimensions: &[Cow<'_, str>]) -> String {
        let unit = dimensions[0].rsplit_once(' ').map(|(_, unit)| unit);
        let unit = unit.filter(|unit| {
            unit.chars().all(char::is_alphabetic)
                && dimensions.iter().all(|text| text.ends_with(unit))
        });
        let amounts: Vec<&str> = dimensions
            .iter()
            .map(|text| text[..text.len() - unit.map_or(0, str::len)].trim_end())
            .collect();
        let size = amounts.join(" x ") + &unit.map_or(String::new(), |unit| format!(" {unit}"));
        if dimensions.len() == 2 && !size.starts_with('Ø') {
            self.first_spelling(size)
        } else {
            size
        }
    }

    fn first_spelling(&mut self, name: String) -> String {
        self.spellings.entry(signature(&name)).or_insert(name).clone()
    }

    /// Tells of the columns that were found by their look alone.
    pub fn finish(self, notes: &mut Notes) {
        let table = self.table;
        let is_guessed = |&&(column, _): &&(usize, Share)| {
            !self.roles.is_chosen(Role::Material)
                && table.header.is_some()
                && table.captions[column].material_term().is_none()
        };
        // Even with one name, the words that are left out may be grades that are not known.
        let is_telling = |&&(_, share): &&(usize, Share)| {
            self.names.len() > 1 || share == Share::Described && !self.other_words.is_empty()
        };
        for &(column, share) in self.roles.material.iter().filter(is_guessed).filter(is_telling) {
            let note = match quote_some(self.other_words.iter().map(String::as_str)) {
                words if share == Share::Described && !words.is_empty() => {
                    let cause = format!("is read as the material, without the words {words}");
                    table
                        .places
                        .remark(column, cause)
                        .with(table.places.choose(Role::Material, column))
                }
                _ => table.places.remark(column, "is read as the material"),
            };
            notes.push(note.with(table.places.choose_none(Role::Material)));
        }
    }
}

/// Whether a column of parts is filled only where its value changes, as merged cells are once they
/// are saved as text. Stock is never so: without a material, it serves any.
fn is_grouped(table: &Table<'_>, lines: &[Line], column: usize) -> bool {
    let cells = |kind: Line| {
        let rows = table.body.iter().zip(lines).filter(move |(_, line)| **line == kind);
        rows.map(move |(row, _)| row.cell(column))
    };
    let mut pairs = cells(Line::Entry).zip(cells(Line::Entry).skip(1));
    let repeats = pairs
        .any(|(above, below)| !above.is_empty() && above.text == below.text && !below.is_continued);
    let starts_filled = cells(Line::Entry).next().is_some_and(|cell| !cell.is_empty());
    (cells(Line::Words).any(|cell| !cell.is_empty()) || starts_filled && !table.context.is_stock())
        && !repeats
}
