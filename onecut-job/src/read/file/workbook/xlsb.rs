//! Excel's binary workbooks, xlsb: the parts of an xlsx as streams of records ([MS-XLSB]).
//!
//! [MS-XLSB]: https://learn.microsoft.com/openspecs/office_file_formats/ms-xlsb

use std::io::{BufRead, Read};

use super::binary::{self, Fields};
use super::book::{Book, Content, Sheet};
use super::budget::{Budget, ITEM};
use super::cells::{self, Shared};
use super::fault::{Outcome, damaged};
use super::filler::{Calculation, Filler};
use super::package::{Package, Part};
use crate::read::file::grid::Cell;

const ROW: u32 = 0x00;
const BLANK: u32 = 0x01;
const SHORT_NUMBER: u32 = 0x02;
const ERROR: u32 = 0x03;
const BOOLEAN: u32 = 0x04;
const NUMBER: u32 = 0x05;
const TEXT: u32 = 0x06;
const SHARED_TEXT: u32 = 0x07;
const TEXT_FORMULA: u32 = 0x08;
const NUMBER_FORMULA: u32 = 0x09;
const BOOLEAN_FORMULA: u32 = 0x0a;
const ERROR_FORMULA: u32 = 0x0b;
/// From here come `BLANK` to `SHARED_TEXT` again, for a cell that follows the last and has no column.
const NEXT_BLANK: u32 = 0x0c;
const NEXT_SHARED_TEXT: u32 = 0x12;
const STRING: u32 = 0x13;
const FORMAT: u32 = 0x2c;
const STYLE: u32 = 0x2f;
const COLUMNS: u32 = 0x3c;
const RICH_TEXT: u32 = 0x3e;
const END_OF_CELLS: u32 = 0x92;
const PROPERTIES: u32 = 0x99;
const SHEET: u32 = 0x9c;
const CALCULATION: u32 = 0x9d;
const MERGE: u32 = 0xb0;
const CELL_STYLES: u32 = 0x269;
const END_OF_CELL_STYLES: u32 = 0x26a;

struct Xlsb<'a> {
    package: Package<'a>,
    /// Of each sheet.
    parts: Vec<String>,
    shared: Shared,
}

pub fn open<'a>(package: Package<'a>, main: &str, budget: &Budget) -> Outcome<Book<'a>> {
    let links = package.links(main, budget)?;
    let (mut sheets, mut parts, mut shared) = (Vec::new(), Vec::new(), Shared::default());
    let mut calculation = Calculation::Unknown;
    walk(&package, main, budget, |kind, fields| {
        match kind {
            SHEET => {
                let is_hidden = fields.u32()? != 0;
                let (id, name) = (string(fields.skip(4)?)?, string(fields)?);
                if let Some(part) = links.worksheet(&id)? {
                    budget.keep(&name).and(budget.keep(part))?;
                    sheets.push(Sheet { name, is_hidden });
                    parts.push(part.into());
                }
            }
            PROPERTIES => shared.counts_from_1904 = fields.u8()? & 1 != 0,
            // Its wish to be calculated on opening tells nothing, as Excel itself sets that flag.
            CALCULATION => calculation = Calculation::Done,
            _ => {}
        }
        Ok(())
    })?;
    if let Some(part) = package.sole_part(&links, "styles", "bin") {
        let mut is_of_cells = false;
        walk(&package, &part, budget, |kind, fields| {
            match kind {
                FORMAT => shared.add_format(fields.u16()?.into(), &string(fields)?, budget)?,
                CELL_STYLES | END_OF_CELL_STYLES => is_of_cells = kind == CELL_STYLES,
                STYLE if is_of_cells => shared.add_style(fields.skip(2)?.u16()?.into(), budget)?,
                _ => {}
            }
            Ok(())
        })?;
    }
    if let Some(part) = package.sole_part(&links, "sharedStrings", "bin") {
        walk(&package, &part, budget, |kind, fields| match kind {
            STRING => shared.add_string(&string(fields.skip(1)?)?, budget),
            _ => Ok(()),
        })?;
    }
    Ok(Book { sheets, calculation, content: Box::new(Xlsb { package, parts, shared }) })
}

impl Content for Xlsb<'_> {
    fn fill<'a>(&'a self, index: usize, filler: &mut Filler<'a>) -> Outcome<()> {
        let (mut row, mut next_column, mut is_whole) = (0u32, 0u32, false);
        walk(&self.package, &self.parts[index], filler.budget, |kind, fields| {
            match kind {
                ROW => {
                    (row, next_column) = (fields.u32()?, 0);
                    if fields.skip(7)?.u8()? & 0x10 != 0 {
                        filler.hide(row)?;
                    }
                }
                BLANK..=NEXT_SHARED_TEXT | RICH_TEXT => {
                    let (kind, column) = match kind {
                        NEXT_BLANK..=NEXT_SHARED_TEXT => (kind - NEXT_BLANK + BLANK, next_column),
                        _ => (kind, fields.u32()?),
                    };
                    next_column = column.saturating_add(1);
                    let cell = self.cell(kind, fields)?;
                    match kind {
                        TEXT_FORMULA..=ERROR_FORMULA => {
                            filler.put_formula((row, column), "", Some(cell))?;
                        }
                        _ => filler.put((row, column), cell)?,
                    }
                }
                COLUMNS => {
                    let (first, last, width) = (fields.u32()?, fields.u32()?, fields.u32()?);
                    if fields.skip(4)?.u8()? & 1 != 0 || width == 0 {
                        filler.hide_columns(first..=last)?;
                    }
                }
                END_OF_CELLS => is_whole = true,
                MERGE => {
                    let (top, bottom) = (fields.u32()?, fields.u32()?);
                    filler.merge((top, fields.u32()?), (bottom, fields.u32()?))?;
                }
                _ => {}
            }
            Ok(())
        })?;
        if is_whole { Ok(()) } else { Err(damaged("it is cut short")) }
    }
}

impl Xlsb<'_> {
    fn cell(&self, kind: u32, fields: &mut Fields<'_>) -> Outcome<Cell<'_>> {
        let style = fields.u32()? & 0xff_ffff;
        Ok(match kind {
            SHORT_NUMBER => self.shared.number(fields.short_number()?, style),
            NUMBER | NUMBER_FORMULA => self.shared.number(fields.f64()?, style),
            ERROR | ERROR_FORMULA => binary::error(fields.u8()?),
            BOOLEAN | BOOLEAN_FORMULA => cells::boolean(fields.u8()? != 0),
            TEXT | TEXT_FORMULA => self.shared.text(string(fields)?, style),
            RICH_TEXT => self.shared.text(string(fields.skip(1)?)?, style),
            SHARED_TEXT => self.shared.string(fields.u32()?, style)?,
            _ => cells::text(""),
        })
    }
}

fn string(fields: &mut Fields<'_>) -> Outcome<String> {
    const ABSENT: u32 = u32::MAX;
    let count = Some(fields.u32()?).filter(|&count| count != ABSENT).unwrap_or(0);
    Ok(String::from_utf16_lossy(&fields.wide(count as usize)?.collect::<Vec<u16>>()))
}

/// Visits the kind and the fields of each record of a part.
fn walk(
    package: &Package<'_>,
    name: &str,
    budget: &Budget,
    mut visit: impl FnMut(u32, &mut Fields<'_>) -> Outcome<()>,
) -> Outcome<()> {
    package.read(name, budget, |mut part| {
        let mut record = Vec::new();
        while !part.fill_buf()?.is_empty() {
            let (kind, size) = (header_field(&mut part)?, header_field(&mut part)?);
            ITEM.check(size.into())?;
            record.resize(size as usize, 0);
            part.read_exact(&mut record)?;
            visit(kind, &mut Fields(&record))?;
        }
        Ok(())
    })
}

/// A number of up to four bytes, with seven bits in each. The eighth says that another follows.
fn header_field(part: &mut Part<'_>) -> Outcome<u32> {
    let (mut value, mut byte) = (0, [0]);
    for shift in [0, 7, 14, 21] {
        part.read_exact(&mut byte)?;
        value |= u32::from(byte[0] & 0x7f) << shift;
        if byte[0] < 0x80 {
            break;
        }
    }
    Ok(value)
}
