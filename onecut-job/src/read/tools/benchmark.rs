//! Files of bare numbers: the BPPLIB formats, the format with several stocks, and VPSolver's.

use std::sync::Arc;

use onecut_runtime::Number;

use crate::note::{Error, Note, Place, Remedy, Result, quote};
use crate::option::InputFormat;
use crate::read::draft::{ContainerDraft, Draft, ItemDraft, Located};
use crate::read::file::limits;
use crate::value::{
    Convention, Flaw, Length, Parser, Price, parse_cost, parse_count, parse_length,
};

const WRAPPER: &str = "$INSTANCE";

/// The lines that are not blank, each with its number, and without VPSolver's wrapper.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let text = text.trim_end_matches(['\u{1a}', '\r', '\n']);
    let line_end = if text.contains('\n') { '\n' } else { '\r' };
    let lines = text.split(line_end).map(|line| {
        let line = line.trim_start();
        line.strip_prefix(WRAPPER).unwrap_or(line).trim_start().trim_start_matches('{').trim()
    });
    (1..).zip(lines).filter(|(_, line)| !line.is_empty())
}

/// How many words each of the first lines has.
fn shape(text: &str) -> Vec<usize> {
    lines(text).take(4).map(|(_, line)| line.split_whitespace().count()).collect()
}

/// The format that the first lines of `text` are in, if it is one of these.
pub fn detect(text: &str) -> Option<InputFormat> {
    if text.trim_start().starts_with(WRAPPER) {
        // VPSolver's files need no line ends, but only one format has the right number of words.
        let is_vbp = read(&Arc::default(), text, InputFormat::Vbp, &mut Draft::default()).is_ok();
        let format = by_shape(unwrap(text).0).filter(|&format| format != InputFormat::Bpplib);
        return format.or(Some(if is_vbp { InputFormat::Vbp } else { InputFormat::Mvp }));
    }
    by_shape(text)
}

fn by_shape(text: &str) -> Option<InputFormat> {
    let first: u64 = lines(text).next()?.1.trim().parse().ok()?;
    let is_bare =
        |line: &str| line.chars().all(|c| c.is_whitespace() || "0123456789.-".contains(c));
    if !lines(text).take(4).all(|(_, line)| is_bare(line)) {
        return None;
    }
    let is_dimensions = |words: usize| words as u64 == first;
    Some(match shape(text)[1..] {
        [capacities, 1, item] if is_dimensions(capacities) && item == capacities + 1 => {
            InputFormat::Vbp
        }
        [1, stock, _] if stock > 2 && is_dimensions(stock - 2) => InputFormat::Mvp,
        [1 | 3, ..] => InputFormat::Bpplib,
        _ => return None,
    })
}

pub fn read(source: &Arc<str>, text: &str, format: InputFormat, draft: &mut Draft) -> Result<()> {
    let (text, settings) = if format == InputFormat::Bpplib { (text, "") } else { unwrap(text) };
    check_settings(source, settings)?;
    let words = lines(text)
        .flat_map(|(number, line)| line.split_whitespace().map(move |word| (number, word)));
    let mut words = Words {
        source,
        words: Box::new(words),
        line: 0,
        keeps_to_lines: format == InputFormat::Bpplib,
    };
    match (format, &shape(text)[..]) {
        (InputFormat::Vbp, _) => vbp(&mut words, draft)?,
        (InputFormat::Mvp, _) => mvp(&mut words, draft)?,
        (_, [_, 3, ..]) => several_stocks(&mut words, draft)?,
        (_, shape) => bpplib(&mut words, shape.get(2).is_some_and(|&words| words > 1), draft)?,
    }
    match words.words.next() {
        Some((line, word)) => Err(miscounted(
            Place::Line { file: source.clone(), line },
            &format!("{} comes after the last entry that the file announces", quote(word)),
        )),
        None => Ok(()),
    }
}

/// A file whose counts are wrong may be no benchmark at all.
fn miscounted(place: Place, cause: &str) -> Error {
    let cause = format!("{cause}, and a plain list of lengths needs stock");
    Note::new(place, cause).with(Remedy::AddStock(None)).into()
}

/// Splits a file of VPSolver's into the instance and the settings that may follow it.
fn unwrap(text: &str) -> (&str, &str) {
    match text.trim_start().starts_with(WRAPPER) {
        true => text.split_once('}').unwrap_or((text, "")),
        false => text.split_at(text.find('$').unwrap_or(text.len())),
    }
}

/// Refuses a setting such as `$BINARY{1};` that makes it another problem.
fn check_settings(source: &Arc<str>, settings: &str) -> Result<()> {
    let is_gap = |c: char| c.is_whitespace() || ";\u{1a}".contains(c);
    for setting in settings.split('}').map(|text| text.trim_matches(is_gap)) {
        let (name, value) = setting.split_once('{').unwrap_or((setting, ""));
        match (name.trim(), value.trim()) {
            ("" | "$BINARY" | "$RELAX", "" | "0") | ("$VTYPE", "I") => {}
            // These steer VPSolver, and leave the least cost as it is.
            ("$CTYPE" | "$IDS" | "$METHOD" | "$SORT", _) => {}
            _ => {
                let cause = format!("onecut does not support {}", quote(&format!("{setting}}}")));
                return Err(Error::at(Place::File(source.clone()), cause));
            }
        }
    }
    Ok(())
}

fn bpplib(words: &mut Words<'_>, has_quantities: bool, draft: &mut Draft) -> Result<()> {
    let count = words.entries("the number of items")?;
    draft.containers.push(words.unit_cost_container()?);
    words.items(count, has_quantities, draft)
}

fn several_stocks(words: &mut Words<'_>, draft: &mut Draft) -> Result<()> {
    for _ in 0..words.entries("the number of stocks")? {
        let length = words.length("a stock's length")?;
        let available = words.next(Start::SameLine, "the count in stock", available)?.value;
        let cost = Some(words.next(Start::SameLine, "a cost", parse_cost)?.map(Price::from));
        draft.containers.push(ContainerDraft { available, cost, ..ContainerDraft::new(length) });
    }
    let count = words.entries("the number of lengths")?;
    words.items(count, true, draft)
}

fn vbp(words: &mut Words<'_>, draft: &mut Draft) -> Result<()> {
    words.just_one("dimensions")?;
    draft.containers.push(words.unit_cost_container()?);
    let count = words.entries("the number of lengths")?;
    words.items(count, true, draft)
}

fn mvp(words: &mut Words<'_>, draft: &mut Draft) -> Result<()> {
    words.just_one("dimensions")?;
    for _ in 0..words.entries("the number of stocks")? {
        let length = words.length("a stock's length")?;
        let cost = Some(words.next(Start::SameLine, "a cost", parse_cost)?.map(Price::from));
        let available = words.next(Start::SameLine, "the count in stock", available)?.value;
        draft.containers.push(ContainerDraft { available, cost, ..ContainerDraft::new(length) });
    }
    for _ in 0..words.entries("the number of items")? {
        words.just_one("options for an item (multiple choice)")?;
        let quantity = Some(words.next(Start::SameLine, "a quantity", parse_count)?);
        let length = words.length("an item's length")?;
        draft.items.push(ItemDraft { quantity, ..ItemDraft::new(length) });
    }
    Ok(())
}

fn available(text: &str, convention: Convention) -> std::result::Result<Option<u64>, Flaw> {
    if text == "-1" { Ok(None) } else { parse_count(text, convention).map(Some) }
}

/// Where a value stands, relative to the one before it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Start {
    NewLine,
    SameLine,
}

struct Words<'a> {
    source: &'a Arc<str>,
    words: Box<dyn Iterator<Item = (usize, &'a str)> + 'a>,
    /// The line of the last word.
    line: usize,
    /// VPSolver reads a stream of words. In the other formats the lines tell the values apart.
    keeps_to_lines: bool,
}

impl Words<'_> {
    fn place(&self) -> Place {
        Place::Line { file: self.source.clone(), line: self.line }
    }

    fn next<T>(&mut self, start: Start, what: &str, parser: Parser<T>) -> Result<Located<T>> {
        let Some((line, word)) = self.words.next() else {
            let cause = format!("the file ends before {what} that it announces");
            return Err(miscounted(self.place(), &cause));
        };
        if self.keeps_to_lines && (start == Start::SameLine) != (line == self.line) {
            let cause = match start {
                Start::SameLine => format!("{what} is missing"),
                Start::NewLine => format!("{} is one value too many", quote(word)),
            };
            return Err(Error::at(self.place(), cause));
        }
        self.line = line;
        Located::parsed(self.place(), word, parser(word, Convention::AssumePoint))
    }

    fn length(&mut self, what: &str) -> Result<Located<Length>> {
        self.next(Start::NewLine, what, parse_length)
    }

    fn entries(&mut self, what: &str) -> Result<u64> {
        let count = self.next(Start::NewLine, what, parse_count)?.value;
        limits::ROWS.check(count).map_err(|limit| Error::at(self.place(), limit))?;
        Ok(count)
    }

    /// Reads how many there are of something that onecut has just one of.
    fn just_one(&mut self, what: &str) -> Result<()> {
        match self.next(Start::NewLine, "a count", parse_count)?.value {
            1 => Ok(()),
            count => {
                Err(Error::at(self.place(), format!("{count} {what}; onecut supports only 1")))
            }
        }
    }

    fn unit_cost_container(&mut self) -> Result<ContainerDraft> {
        let length = self.length("the capacity")?;
        let cost = Some(Located { value: Number::whole(1).into(), place: self.place() });
        Ok(ContainerDraft { cost, ..ContainerDraft::new(length) })
    }

    fn items(&mut self, count: u64, has_quantities: bool, draft: &mut Draft) -> Result<()> {
        for _ in 0..count {
            let length = self.length("an item")?;
            let quantity =
                has_quantities.then(|| self.next(Start::SameLine, "a quantity", parse_count));
            draft
                .items
                .push(ItemDraft { quantity: quantity.transpose()?, ..ItemDraft::new(length) });
        }
        Ok(())
    }
}
