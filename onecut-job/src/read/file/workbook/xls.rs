//! The workbooks of Excel 5 to 2003, xls: one stream of records in a compound file ([MS-XLS]).
//!
//! [MS-XLS]: https://learn.microsoft.com/openspecs/office_file_formats/ms-xls

use std::io::{Cursor, Read};

use super::binary::{self, Fields};
use super::book::{Book, Content, Sheet};
use super::budget::Budget;
use super::cells::{self, Shared};
use super::fault::{Fault, Outcome, damaged};
use super::filler::{Calculation, Filler, Position};
use crate::read::file::encoding::Encoding;
use crate::read::file::grid::Cell;

const FORMULA: u16 = 0x06;
const END: u16 = 0x0a;
const DATE_SYSTEM: u16 = 0x22;
const PASSWORD: u16 = 0x2f;
const CONTINUATION: u16 = 0x3c;
const CODE_PAGE: u16 = 0x42;
const COLUMNS: u16 = 0x7d;
const SHEET: u16 = 0x85;
const SHORT_NUMBERS: u16 = 0xbd;
const RICH_TEXT: u16 = 0xd6;
const STYLE: u16 = 0xe0;
const MERGES: u16 = 0xe5;
const STRINGS: u16 = 0xfc;
const SHARED_TEXT: u16 = 0xfd;
const CALCULATOR: u16 = 0x1c1;
const NUMBER: u16 = 0x203;
const TEXT: u16 = 0x204;
const BOOLEAN_OR_ERROR: u16 = 0x205;
const FORMULA_TEXT: u16 = 0x207;
const ROW: u16 = 0x208;
const SHORT_NUMBER: u16 = 0x27e;
const FORMAT: u16 = 0x41e;
const START: u16 = 0x809;

/// What Excel 3 and 4 called [`FORMULA`]. Some libraries still do.
const OLD_FORMULAS: [u16; 2] = [0x206, 0x406];

/// The version of Excel 5 and 95, whose text is in a code page.
const BEFORE_UNICODE: u16 = 0x500;

struct Xls {
    stream: Vec<u8>,
    /// Where each sheet starts in the stream.
    starts: Vec<usize>,
    shared: Shared,
    /// `None` is Unicode.
    code_page: Option<Encoding>,
}

pub fn open<'a>(bytes: &[u8], budget: &Budget) -> Outcome<Book<'a>> {
    let stream = stream(bytes)?;
    let (mut sheets, mut starts, mut shared) = (Vec::new(), Vec::new(), Shared::default());
    let (mut calculation, mut code_page) = (Calculation::Unknown, None);
    let mut records = Records::new(&stream);
    loop {
        let kind = records.advance()?;
        let fields = &mut records.fields;
        match kind {
            START if fields.u16()? == BEFORE_UNICODE => code_page = Encoding::numbered(1252),
            CODE_PAGE if code_page.is_some() => {
                code_page = Encoding::numbered(fields.u16()?).or(code_page);
            }
            PASSWORD => return Err(Fault::Password),
            DATE_SYSTEM => shared.counts_from_1904 = fields.u16()? == 1,
            CALCULATOR => calculation = Calculation::Done,
            STYLE => shared.add_style(fields.skip(2)?.u16()?.into(), budget)?,
            FORMAT => {
                let id = fields.u16()?;
                let count = if code_page.is_some() { fields.u8()?.into() } else { fields.u16()? };
                let code = records.string(count, code_page).unwrap_or_default();
                shared.add_format(id.into(), &code, budget)?;
            }
            SHEET => {
                let (start, [state, kind, count]) = (fields.u32()?, fields.array()?);
                let name = records.string(count.into(), code_page)?;
                if kind == 0 {
                    budget.keep(&name)?;
                    sheets.push(Sheet { name, is_hidden: state & 3 != 0 });
                    starts.push(start as usize);
                }
            }
            STRINGS => {
                fields.skip(8)?;
                while records.has_more()? {
                    let Ok(count) = records.fields.u16() else { break };
                    shared.add_string(&records.string(count, code_page)?, budget)?;
                }
            }
            END => break,
            _ => {}
        }
    }
    Ok(Book { sheets, calculation, content: Box::new(Xls { stream, starts, shared, code_page }) })
}

fn stream(bytes: &[u8]) -> Outcome<Vec<u8>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes))?;
    if file.is_stream("EncryptedPackage") {
        return Err(Fault::Password);
    }
    let name = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name));
    let name = name.ok_or_else(|| damaged("it is a document of another kind"))?;
    let mut stream = Vec::new();
    file.open_stream(name)?.take(bytes.len() as u64).read_to_end(&mut stream)?;
    Ok(stream)
}

impl Content for Xls {
    fn fill<'a>(&'a self, index: usize, filler: &mut Filler<'a>) -> Outcome<()> {
        let mut records = Records::new(self.stream.get(self.starts[index]..).unwrap_or_default());
        if records.advance()? != START {
            return Err(damaged("the sheet is missing"));
        }
        // A chart in the sheet has records of its own, from a start to an end.
        let mut depth = 1u32;
        // A formula whose value is text, which a later record holds.
        let mut waiting: Option<(Position, u16)> = None;
        while depth > 0 {
            let kind = records.advance()?;
            filler.budget.unpack(4 + records.fields.0.len() as u64)?;
            if let Some((at, _)) = waiting.take_if(|_| matches!(kind, FORMULA | END)) {
                filler.put_formula(at, "", None)?;
            }
            match kind {
                START => depth += 1,
                END => depth -= 1,
                _ if depth > 1 => {}
                FORMULA => {
                    let (at, style) = (position(&mut records.fields)?, records.fields.u16()?);
                    match self.saved_value(records.fields.array()?, style) {
                        None => waiting = Some((at, style)),
                        saved => filler.put_formula(at, "", saved)?,
                    }
                }
                FORMULA_TEXT => {
                    if let Some((at, style)) = waiting.take() {
                        filler.put_formula(at, "", Some(self.text(&mut records, style)?))?;
                    }
                }
                _ => self.put(kind, &mut records, filler)?,
            }
        }
        Ok(())
    }
}

impl Xls {
    /// Hands over what a record says, if it is about plain cells or rows.
    fn put<'a>(
        &'a self,
        kind: u16,
        records: &mut Records<'_>,
        filler: &mut Filler<'a>,
    ) -> Outcome<()> {
        let fields = &mut records.fields;
        match kind {
            NUMBER | TEXT | RICH_TEXT | SHARED_TEXT | BOOLEAN_OR_ERROR => {
                let (at, style) = (position(fields)?, fields.u16()?);
                let cell = match kind {
                    NUMBER => self.shared.number(fields.f64()?, style.into()),
                    SHARED_TEXT => self.shared.string(fields.u32()?, style.into())?,
                    BOOLEAN_OR_ERROR => match fields.array()? {
                        [value, 0] => cells::boolean(value != 0),
                        [code, _] => binary::error(code),
                    },
                    _ => self.text(records, style)?,
                };
                filler.put(at, cell)?;
            }
            SHORT_NUMBER | SHORT_NUMBERS => {
                let (row, first) = position(fields)?;
                for column in (first..).take(fields.0.len() / 6) {
                    let style = fields.u16()?.into();
                    filler.put((row, column), self.shared.number(fields.short_number()?, style))?;
                }
            }
            ROW => {
                let row = fields.u16()?;
                if fields.skip(10)?.u8()? & 0x20 != 0 {
                    filler.hide(row.into())?;
                }
            }
            COLUMNS => {
                let ((first, last), width) = (position(fields)?, fields.u16()?);
                if fields.skip(2)?.u8()? & 1 != 0 || width == 0 {
                    filler.hide_columns(first..=last)?;
                }
            }
            MERGES => {
                for _ in 0..fields.u16()? {
                    let ((top, bottom), (left, right)) = (position(fields)?, position(fields)?);
                    filler.merge((top, left), (bottom, right))?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// A formula's value, unless it is text.
    fn saved_value(&self, bytes: [u8; 8], style: u16) -> Option<Cell<'static>> {
        Some(match bytes {
            [0, .., 0xff, 0xff] => return None,
            [1, _, value, .., 0xff, 0xff] => cells::boolean(value != 0),
            [2, _, code, .., 0xff, 0xff] => binary::error(code),
            [.., 0xff, 0xff] => cells::text(""),
            _ => self.shared.number(f64::from_le_bytes(bytes), style.into()),
        })
    }

    fn text(&self, records: &mut Records<'_>, style: u16) -> Outcome<Cell<'static>> {
        let count = records.fields.u16()?;
        Ok(self.shared.text(records.string(count, self.code_page)?, style.into()))
    }
}

fn position(fields: &mut Fields<'_>) -> Outcome<Position> {
    Ok((fields.u16()?.into(), fields.u16()?.into()))
}

/// A stream of records. What does not fit in one runs on in continuations.
struct Records<'a> {
    /// Of the current record.
    fields: Fields<'a>,
    rest: Fields<'a>,
}

impl<'a> Records<'a> {
    fn new(stream: &'a [u8]) -> Self {
        Self { fields: Fields(&[]), rest: Fields(stream) }
    }

    /// Moves to the next record, and returns its kind.
    fn advance(&mut self) -> Outcome<u16> {
        let (kind, size) = (self.rest.u16()?, self.rest.u16()?);
        self.fields = Fields(self.rest.bytes(size.into())?);
        Ok(if OLD_FORMULAS.contains(&kind) { FORMULA } else { kind })
    }

    /// Whether the record has more bytes. It moves to a continuation if they are there.
    fn has_more(&mut self) -> Outcome<bool> {
        while self.fields.0.is_empty() && self.rest.0.starts_with(&CONTINUATION.to_le_bytes()) {
            self.advance()?;
        }
        Ok(!self.fields.0.is_empty())
    }

    /// A string of `count` characters.
    fn string(&mut self, count: u16, code_page: Option<Encoding>) -> Outcome<String> {
        let count = usize::from(count);
        if let Some(code_page) = code_page {
            return Ok(code_page.decode(self.fields.bytes(count)?).0.into_owned());
        }
        if count == 0 && self.fields.0.is_empty() {
            return Ok(String::new());
        }
        let mut flags = self.fields.u8()?;
        let runs = if flags & 8 != 0 { self.fields.u16()? } else { 0 };
        let hints = if flags & 4 != 0 { self.fields.u32()? } else { 0 };
        let mut units: Vec<u16> = Vec::new();
        while units.len() < count {
            // Each continuation says anew whether its characters take one byte or two.
            if self.fields.0.is_empty() {
                self.has_more()?;
                flags = self.fields.u8()?;
            }
            let (missing, left) = (count - units.len(), self.fields.0.len());
            match flags & 1 {
                0 => units
                    .extend(self.fields.bytes(missing.min(left))?.iter().map(|&b| u16::from(b))),
                _ => units.extend(self.fields.wide(missing.min(left.div_ceil(2)))?),
            }
        }
        let mut extra = (4 * usize::from(runs)).saturating_add(hints as usize);
        while extra > 0 && self.has_more()? {
            extra -= self.fields.bytes(extra.min(self.fields.0.len()))?.len();
        }
        Ok(String::from_utf16_lossy(&units))
    }
}
