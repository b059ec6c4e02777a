//! DSTV's NC files, in which steel detailing programs describe one part for the machines.
//!
//! The block `ST` has one field on each line. The blocks after it hold holes and contours, which do
//! not change what is sawn.

use std::sync::Arc;

use crate::note::{Error, Note, Place, Result, quote_some};
use crate::read::draft::{self, Draft, ItemDraft, Located};
use crate::value::material::name::JOINT;
use crate::value::{Convention, Flaw, Mass, Parser, Unit, Weight};
use crate::value::{angle, parse_count, parse_length};

/// The positions of the fields that are read.
const DRAWING: usize = 1;
const MARK: usize = 3;
const GRADE: usize = 4;
const QUANTITY: usize = 5;
const PROFILE: usize = 6;
const PROFILE_CODE: usize = 7;
const LENGTH: usize = 8;
const WEIGHT: usize = 14;
/// Of the web at the start and the end, and then of the flange.
const ANGLES: usize = 16;
const FIELDS: usize = 20;

/// Each line with its number, apart from comments.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines()).filter(|(_, line)| !line.starts_with("**"))
}

pub fn detect(text: &str) -> bool {
    let mut lines = lines(text).map(|(_, line)| line).skip_while(|line| line.trim().is_empty());
    lines.next().is_some_and(|line| line.trim_end() == "ST")
        && lines.any(|line| line.trim_end() == "EN")
}

pub fn read(file: &Arc<str>, text: &str, draft: &mut Draft) -> Result<()> {
    let (mut lines, mut is_found) = (lines(text), false);
    while let Some((line, _)) = lines.find(|(_, line)| line.trim_end() == "ST") {
        let fields: Vec<(usize, &str)> = lines.by_ref().take(FIELDS).collect();
        if fields.len() < FIELDS {
            let cause = format_args!(
                "the DSTV block ST ends after {} of its {FIELDS} fields",
                fields.len()
            );
            return Err(Error::at(Place::Line { file: file.clone(), line }, cause));
        }
        Block { file, fields }.read(draft)?;
        is_found = true;
    }
    draft.header_unit = Some(Unit::Mm);
    match is_found {
        true => Ok(()),
        false => {
            Err(Error::at(Place::File(file.clone()), "it is no DSTV file: it has no block ST"))
        }
    }
}

struct Block<'a> {
    file: &'a Arc<str>,
    fields: Vec<(usize, &'a str)>,
}

impl Block<'_> {
    fn read(&self, draft: &mut Draft) -> Result<()> {
        let mut marks = [MARK, DRAWING].into_iter().map(|field| self.text(field));
        let label = marks.find(|mark| !mark.is_empty()).unwrap_or(self.file).to_owned();
        if self.text(PROFILE_CODE) == "B" {
            draft.plates.push(label);
            return Ok(());
        }
        // A second length is the one to saw.
        let lengths =
            self.text(LENGTH).split(',').map(|text| self.parse(LENGTH, text, parse_length));
        let lengths = lengths.take(2).collect::<Result<Vec<_>>>()?;
        let Some(mut length) = lengths.iter().rfind(|it| !it.value.value.is_zero()).cloned() else {
            return Err(Error::at(self.place(LENGTH), "a length must be above zero"));
        };
        if lengths.len() == 2
            && lengths[1].value.value.to_f64() < 0.5 * lengths[0].value.value.to_f64()
            && !lengths[1].value.value.is_zero()
        {
            return Err(Error::at(
                self.place(LENGTH),
                "a DSTV length has a decimal point, not a comma",
            ));
        }
        length.value.unit = Some(Unit::Mm);
        let weight = Some(self.text(WEIGHT)).filter(|text| !text.is_empty());
        let weight = weight.map(|text| self.parse(WEIGHT, text, parse_length)).transpose()?;
        let weight = weight.filter(|it| !it.value.value.is_zero()).map(|weight| {
            weight.map(|it| Weight { amount: it.value, mass: Mass::Kg, per: Some(Unit::M) })
        });
        let names = [PROFILE, GRADE].map(|field| self.text(field));
        let names: Vec<&str> = names.into_iter().filter(|name| !name.is_empty()).collect();
        let angles = [self.end(0)?, self.end(1)?];
        draft.items.push(ItemDraft {
            quantity: Some(self.parse(QUANTITY, self.text(QUANTITY), parse_count)?),
            label,
            material: draft::material(&names.join(JOINT)),
            weight: weight.map(Box::new),
            angles: angles.iter().any(|angle| angle != "0").then(|| Box::new(angles)),
            square: Some(0),
            ..ItemDraft::new(length)
        });
        Ok(())
    }

    /// The web's angle at one end, and the flange's if that is slanted.
    fn end(&self, end: usize) -> Result<String> {
        let parser = |text: &str, _| match text {
            "" => Ok("0".into()),
            _ => angle::degrees(text).map(|_| angle::normalise(text)).ok_or(Flaw::NotANumber),
        };
        let angle = |field: usize| self.parse(field, self.text(field), parser).map(|it| it.value);
        let (web, flange) = (angle(ANGLES + end)?, angle(ANGLES + 2 + end)?);
        Ok(if flange == "0" { web } else { format!("{web}/{flange}") })
    }

    fn text(&self, field: usize) -> &str {
        self.fields[field].1.trim()
    }

    fn place(&self, field: usize) -> Place {
        Place::Line { file: self.file.clone(), line: self.fields[field].0 }
    }

    fn parse<T>(&self, field: usize, text: &str, parser: Parser<T>) -> Result<Located<T>> {
        Located::parsed(self.place(field), text, parser(text.trim(), Convention::Mark('.')))
    }
}

/// One note for all the plates that were left out.
pub fn plates(draft: &Draft) -> Option<Note> {
    let marks = quote_some(draft.plates.iter().map(String::as_str));
    let cause = format!("plates are not cut from bars, so these are left out: {marks}");
    (!draft.plates.is_empty()).then(|| Note::new(Place::Job, cause))
}
