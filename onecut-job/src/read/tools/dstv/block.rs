//! The block `ST` of a DSTV file, which has one field on each line. The blocks after it hold holes
//! and contours, which do not change what is sawn.

use std::sync::Arc;

use onecut_runtime::Number;

use crate::job::profile::Profile;
use crate::note::{Error, Note, Place, Remedy, Result, quote};
use crate::read::draft::{self, ItemDraft, Located, flawed};
use crate::value::material::name::JOINT;
use crate::value::{Convention, DecimalMark, Flaw, Length, Mass, Parser, Unit, Weight};
use crate::value::{angle, parse_count, parse_length};

/// The positions of the fields that are read.
pub const ORDER: usize = 0;
pub const DRAWING: usize = 1;
pub const PHASE: usize = 2;
pub const MARK: usize = 3;
const GRADE: usize = 4;
const QUANTITY: usize = 5;
const PROFILE: usize = 6;
const PROFILE_CODE: usize = 7;
const LENGTH: usize = 8;
/// Of a plate, this is the width.
const HEIGHT: usize = 9;
const FLANGE_WIDTH: usize = 10;
/// Of a plate, this is the thickness.
const WEB_THICKNESS: usize = 12;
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

/// The blocks of a file. There is at least one.
pub fn all<'a>(file: &'a Arc<str>, text: &'a str) -> Result<Vec<Block<'a>>> {
    let mut lines = lines(text);
    let mut blocks = Vec::new();
    while let Some((line, _)) = lines.find(|(_, line)| line.trim_end() == "ST") {
        let fields: Vec<(usize, &str)> = lines.by_ref().take(FIELDS).collect();
        if fields.len() < FIELDS {
            let cause = format_args!(
                "the DSTV block ST ends after {} of its {FIELDS} fields",
                fields.len()
            );
            return Err(Error::at(Place::Line { file: file.clone(), line }, cause));
        }
        blocks.push(Block { file, fields });
    }
    if blocks.is_empty() {
        return Err(Error::at(Place::File(file.clone()), "it is no DSTV file: it has no block ST"));
    }
    Ok(blocks)
}

pub struct Block<'a> {
    file: &'a Arc<str>,
    fields: Vec<(usize, &'a str)>,
}

impl Block<'_> {
    /// Some programs write the mark in the drawing's field, and name the file after it.
    pub fn label(&self) -> &str {
        let name = self.file.rsplit(['/', '\\']).next().unwrap_or_default();
        let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
        let [mark, drawing] = [MARK, DRAWING].map(|field| self.text(field));
        if stem.eq_ignore_ascii_case(drawing) && is_serial(mark) {
            return drawing;
        }
        [mark, drawing].into_iter().find(|text| !text.is_empty()).unwrap_or(self.file)
    }

    /// Flat bar has the code of a plate too.
    pub fn has_plate_code(&self) -> bool {
        self.text(PROFILE_CODE) == "B"
    }

    /// The width of a plate or of flat bar.
    pub fn width(&self) -> Option<f64> {
        let width = self.parse(HEIGHT, self.text(HEIGHT), parse_length).ok()?;
        Some(width.value.value.to_f64()).filter(|&width| width > 0.0)
    }

    /// The name of the section. A plate's may give only its thickness, and then gets its width, as
    /// strips of two widths cannot share a bar.
    pub fn profile(&self) -> String {
        let name = self.text(PROFILE);
        let has_two_sizes = name.split(['x', 'X', '*', '×', 'х']).filter(has_figure).count() > 1;
        match self.width().filter(|_| self.has_plate_code() && !has_two_sizes) {
            Some(width) => format!("{name}x{width}"),
            None => name.into(),
        }
    }

    /// The fields that say what is sawn, for comparing two blocks.
    pub fn shape(&self) -> String {
        let fields = [GRADE, PROFILE, LENGTH].into_iter().chain(ANGLES..FIELDS);
        fields.map(|field| self.text(field)).collect::<Vec<&str>>().join("\n")
    }

    /// The part. `decimal` is the mark that the user has stated.
    pub fn item(&self, decimal: Option<DecimalMark>, notes: &mut Vec<Note>) -> Result<ItemDraft> {
        let mut length = self.length(decimal, notes)?;
        length.value.unit = Some(Unit::Mm);
        // The weight of a plate is that of a square metre, or in some programs that of a metre.
        let weight =
            Some(self.text(WEIGHT)).filter(|text| !text.is_empty() && !self.has_plate_code());
        let weight = weight.map(|text| self.parse(WEIGHT, text, parse_length)).transpose()?;
        let weight = weight.filter(|it| !it.value.value.is_zero()).map(|weight| {
            weight.map(|it| Weight { amount: it.value, mass: Mass::Kg, per: Some(Unit::M) })
        });
        let profile = self.profile();
        let mut names = vec![profile.as_str(), self.text(GRADE)];
        names.retain(|name| !name.is_empty());
        let angles = [self.end(0)?, self.end(1)?];
        let has_angles = angles.iter().any(|angle| angle != "0");
        Ok(ItemDraft {
            quantity: Some(self.parse(QUANTITY, self.text(QUANTITY), parse_count)?),
            label: self.label().into(),
            material: draft::material(&names.join(JOINT)),
            weight: weight.map(Box::new),
            angles: has_angles.then(|| Box::new(angles)),
            dstv: has_angles.then(|| Box::new(self.section())),
            square: Some(0),
            ..ItemDraft::new(length)
        })
    }

    /// A size that cannot be read is 0, since only nesting needs it.
    fn section(&self) -> Profile {
        let size = |field: usize| {
            let size = self.parse(field, self.text(field), parse_length);
            size.map_or(Number::ZERO, |size| size.value.value)
        };
        let width = size(if self.has_plate_code() { WEB_THICKNESS } else { FLANGE_WIDTH });
        Profile::new(self.text(PROFILE_CODE), size(HEIGHT), width)
    }

    /// The field holds the length, and after a comma perhaps the saw length. The longer is cut, as
    /// the other is what is left of it once the ends are machined or the part is bent.
    fn length(
        &self,
        decimal: Option<DecimalMark>,
        notes: &mut Vec<Note>,
    ) -> Result<Located<Length>> {
        let text = self.text(LENGTH);
        let read = |text: &str| self.parse(LENGTH, text, parse_length);
        let size = |length: &Located<Length>| length.value.value.to_f64();
        let unclear = || {
            let cause = "is neither a length nor a length and a saw length, as in 2000.00,2010.00";
            Error::from(flawed(self.length_place(), text, cause))
        };
        let pieces: Vec<&str> = text.split(',').collect();
        let (first, second) = match pieces[..] {
            [_] | [_, ""] => (read(pieces[0])?, None),
            [whole, rest] if could_be_decimals(whole, rest) => {
                let (first, second) = (read(whole)?, read(rest)?);
                match self.is_comma_decimal(size(&first), size(&second), decimal, notes) {
                    true => (read(text)?, None),
                    false => (first, Some(second)),
                }
            }
            [first, second] => (read(first)?, Some(read(second)?)),
            [one, its_rest, other, rest] if !text.contains('.') => {
                (read(&format!("{one},{its_rest}"))?, Some(read(&format!("{other},{rest}"))?))
            }
            _ => return Err(unclear()),
        };
        let longer = match second.filter(|second| size(second) > 0.0) {
            None => first,
            Some(second) if size(&first) == 0.0 => second,
            Some(second) if !(0.5..=2.0).contains(&(size(&second) / size(&first))) => {
                return Err(unclear());
            }
            Some(second) if size(&second) < size(&first) => {
                let cause =
                    "has a second length that is shorter than the first, and the longer is cut";
                notes.push(flawed(self.length_place(), text, cause));
                first
            }
            Some(second) => second,
        };
        if longer.value.value.is_zero() {
            return Err(Error::at(self.length_place(), "a length must be above zero"));
        }
        Ok(longer)
    }

    /// Whether the comma between the whole numbers `first` and `second` starts decimals. The other
    /// numbers of the block may show that they have such a comma, or else the user may say.
    fn is_comma_decimal(
        &self,
        first: f64,
        second: f64,
        decimal: Option<DecimalMark>,
        notes: &mut Vec<Note>,
    ) -> bool {
        /// A saw length is at most this many times the length.
        const MAX_ALLOWANCE: f64 = 1.2;
        if second == 0.0 || (HEIGHT..FIELDS).any(|field| self.text(field).contains(',')) {
            return true;
        }
        if let Some(mark) = decimal {
            return mark == DecimalMark::Comma;
        }
        let is_decimal = !(first..=first * MAX_ALLOWANCE).contains(&second);
        let [taken, other] = ["one length with a decimal comma", "a length and a saw length"];
        let [taken, other] = if is_decimal { [taken, other] } else { [other, taken] };
        let cause =
            format!("{} is read as {taken}, but could be {other}", quote(self.text(LENGTH)));
        notes.push(Note::doubt(self.length_place(), cause).with(Remedy::StateDecimalMark));
        is_decimal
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

    pub fn text(&self, field: usize) -> &str {
        self.fields[field].1.trim()
    }

    /// Where the length is written, which tells a block from all others.
    pub fn length_place(&self) -> Place {
        self.place(LENGTH)
    }

    fn place(&self, field: usize) -> Place {
        Place::Line { file: self.file.clone(), line: self.fields[field].0 }
    }

    /// No number of a DSTV file separates its thousands, so a comma starts the decimals.
    fn parse<T>(&self, field: usize, text: &str, parser: Parser<T>) -> Result<Located<T>> {
        let mark = if text.contains(',') { ',' } else { '.' };
        Located::parsed(self.place(field), text, parser(text.trim(), Convention::Mark(mark)))
    }
}

/// Whether a mark is a bare number, which may count the parts of its drawing.
pub fn is_serial(mark: &str) -> bool {
    mark.bytes().all(|byte| byte.is_ascii_digit())
}

fn has_figure(text: &&str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}

/// Whether the two sides of a comma could be those of one number.
fn could_be_decimals(whole: &str, rest: &str) -> bool {
    rest.len() <= 3 && !whole.is_empty() && is_serial(whole) && is_serial(rest)
}
